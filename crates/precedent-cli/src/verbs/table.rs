//! `precedent table`.

use anyhow::{Result, bail};
use serde_json::json;

use crate::session::{Session, VerbStatus};

pub(crate) fn run(session: &mut Session, name: Option<&str>) -> Result<VerbStatus> {
    session.accept_formats(&[])?;
    match name {
        Some(name) => print_table(session, name)?,
        None => list_tables(session),
    }
    Ok(VerbStatus::Passed)
}

fn list_tables(session: &mut Session) {
    for (name, _) in session.options.languages.tables() {
        if session.is_json() {
            session.out.json(&json!({ "name": name }));
        } else {
            session.out.line(name);
        }
    }
}

fn print_table(session: &mut Session, name: &str) -> Result<()> {
    let tables = session.options.languages.tables();
    let Some((_, text)) = tables.iter().find(|(builtin, _)| *builtin == name) else {
        let names: Vec<&str> = tables.iter().map(|&(name, _)| name).collect();
        bail!("no built-in table named `{name}`; there are {}", names.join(", "));
    };
    if session.is_json() {
        session.out.json(&json!({ "name": name, "text": text }));
    } else {
        session.out.raw(text.as_bytes());
    }
    Ok(())
}
