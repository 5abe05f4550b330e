//! `precedent operators`.

use anyhow::Result;
use precedent::analysis::OperatorInfo;
use precedent_lsp::builtin_table_of;

use crate::args::ScopeArgs;
use crate::json;
use crate::session::{Session, VerbStatus, scope_of};
use crate::stream::Stream;

const HEADINGS: [&str; 6] = ["operator", "fixity", "group", "module", "uses", "declared at"];

pub(crate) fn run(session: &mut Session, args: &ScopeArgs) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    let mut project = session.open_declarations(&args.input.paths)?;
    let operators = scope_of(project.workspace().analysis(), args.module.as_deref())?.operators();
    if session.is_json() {
        for (operator, uses) in operators {
            let mut line = json::operator(&operator);
            line["uses"] = uses.into();
            session.out.json(&line);
        }
    } else {
        print(&mut session.out, operators);
    }
    Ok(VerbStatus::Passed)
}

fn print(out: &mut Stream, mut operators: Vec<(OperatorInfo, usize)>) {
    // The project's own come first, and the built-in ones last.
    operators.sort_by_key(|(operator, _)| {
        let is_builtin = builtin_table_of(&operator.location).is_some();
        (operator.dependency, is_builtin)
    });
    let mut rows = vec![HEADINGS.map(str::to_owned)];
    for (operator, uses) in operators {
        rows.push([
            operator.name.to_string(),
            operator.fixity.to_string(),
            operator.group.as_deref().unwrap_or("-").to_owned(),
            operator.module.to_string(),
            uses.to_string(),
            operator.location.to_string(),
        ]);
    }
    out.columns(&rows);
}
