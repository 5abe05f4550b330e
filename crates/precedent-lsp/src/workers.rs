//! Threads that answer requests, so that the main loop stays free for edits.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc::{Sender, channel};
use std::sync::{Arc, Mutex};

use lsp_server::{ErrorCode, RequestId};
use precedent::Cancelled;

use crate::server::Event;
use crate::transport::{Reply, failure};

/// So that one slow request does not hold up the next.
const THREADS: usize = 3;

pub(crate) type Job = Box<dyn FnOnce() -> Result<Reply, Cancelled> + Send>;

pub(crate) struct Workers(Sender<(RequestId, Job)>);

impl Workers {
    pub(crate) fn new(events: &Sender<Event>) -> Self {
        let (sender, jobs) = channel::<(RequestId, Job)>();
        let jobs = Arc::new(Mutex::new(jobs));
        for _ in 0..THREADS {
            let (jobs, events) = (jobs.clone(), events.clone());
            std::thread::spawn(move || {
                while let Some((id, job)) = jobs.lock().ok().and_then(|jobs| jobs.recv().ok()) {
                    _ = events.send(Event::Finished(
                        id,
                        guarded(job).unwrap_or_else(|error| Ok(Err(error))),
                    ));
                }
            });
        }
        Self(sender)
    }

    pub(crate) fn run(&self, id: RequestId, job: Job) {
        _ = self.0.send((id, job));
    }
}

/// Turns a panic into an error.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> Result<T, lsp_server::ResponseError> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause = panic
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(panic.downcast_ref::<&str>().copied());
        failure(
            ErrorCode::InternalError,
            format!("precedent has a bug: {}", cause.unwrap_or("it panicked")),
        )
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_is_an_error_reply_and_costs_no_worker() {
        let (events, inbox) = channel();
        let workers = Workers::new(&events);
        for id in 0..2 * THREADS as i32 {
            workers.run(id.into(), Box::new(|| panic!("on purpose")));
            let Ok(Event::Finished(_, Ok(Err(error)))) = inbox.recv() else {
                panic!("no error reply")
            };
            assert_eq!((error.code, &*error.message), (-32603, "precedent has a bug: on purpose"));
        }
    }
}
