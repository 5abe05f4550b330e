//! Threads that answer requests, so that the main loop stays free for edits.

use std::sync::mpsc::{Receiver, Sender, channel};
use std::sync::{Arc, Mutex};

use lsp_server::RequestId;
use precedent::Cancelled;

use crate::reply::{Reply, catch_panic};
use crate::server_event::ServerEvent;

/// There are several, so that one slow request does not hold up the next.
const THREADS: usize = 3;

/// Computes a reply from snapshots, unless an edit cancels those.
pub(crate) type Job = Box<dyn FnOnce() -> Result<Reply, Cancelled> + Send>;

type JobQueue = Mutex<Receiver<(RequestId, Job)>>;

pub(crate) struct Workers {
    jobs: Sender<(RequestId, Job)>,
}

impl Workers {
    pub(crate) fn new(events: &Sender<ServerEvent>) -> Self {
        let (jobs, queue) = channel();
        let queue = Arc::new(Mutex::new(queue));
        for _ in 0..THREADS {
            let queue = Arc::clone(&queue);
            let events = events.clone();
            std::thread::spawn(move || work(&queue, &events));
        }
        Self { jobs }
    }

    /// The result comes back as [`ServerEvent::Finished`].
    pub(crate) fn run(&self, id: RequestId, job: Job) {
        _ = self.jobs.send((id, job));
    }
}

fn work(queue: &JobQueue, events: &Sender<ServerEvent>) {
    while let Some((id, job)) = next_job(queue) {
        let result = match catch_panic(job) {
            Ok(result) => result,
            Err(panic) => Ok(Err(panic)),
        };
        _ = events.send(ServerEvent::Finished(id, result));
    }
}

/// It is a function of its own so that the lock is released before the job runs.
fn next_job(queue: &JobQueue) -> Option<(RequestId, Job)> {
    queue.lock().ok()?.recv().ok()
}

#[cfg(test)]
mod tests {
    use lsp_server::ErrorCode;

    use super::*;

    #[test]
    fn a_panic_is_an_error_reply_and_costs_no_worker() {
        let (sender, events) = channel();
        let workers = Workers::new(&sender);
        for id in 0..2 * THREADS as i32 {
            workers.run(id.into(), Box::new(|| panic!("on purpose")));
            let Ok(ServerEvent::Finished(_, Ok(Err(error)))) = events.recv() else {
                panic!("no error reply")
            };
            assert_eq!(error.code, ErrorCode::InternalError as i32);
            assert_eq!(error.message, "the server has a bug: on purpose");
        }
    }
}
