//! `precedent graph`.

mod groups;
mod modules;
mod operator_flow;

use anyhow::Result;

use crate::args::{Format, GraphArgs};
use crate::session::{Session, VerbStatus, scope_of};

pub(crate) fn run(session: &mut Session, args: &GraphArgs) -> Result<VerbStatus> {
    session.accept_formats(&[Format::Dot, Format::Mermaid, Format::Svg])?;
    let mut project = session.open_declarations(&args.scope.input.paths)?;
    let analysis = project.workspace().analysis();
    if args.modules {
        modules::write(session, analysis, args)?;
        return Ok(VerbStatus::Passed);
    }
    let graph = scope_of(analysis, args.scope.module.as_deref())?.graph();
    groups::write(session, &graph);
    Ok(VerbStatus::passed_if(!graph.cyclic))
}
