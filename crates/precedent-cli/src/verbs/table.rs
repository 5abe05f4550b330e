//! `precedent table`.

use anyhow::Context;
use precedent::builtin_tables;
use serde_json::json;

use crate::{Outcome, Session};

pub(crate) fn run(session: &mut Session, name: Option<&str>) -> Outcome {
    session.accept(&[])?;
    let names = || builtin_tables().map(|(name, _)| name);
    let Some(name) = name else {
        names().for_each(|name| {
            if session.is_json() {
                session.out.json(&json!({ "name": name }))
            } else {
                session.out.line(name)
            }
        });
        return Ok(true);
    };
    let (_, text) = (builtin_tables().find(|(known, _)| *known == name)).with_context(|| {
        format!(
            "no built-in table named `{name}`; there are {}",
            names().collect::<Vec<_>>().join(", ")
        )
    })?;
    if session.is_json() {
        session.out.json(&json!({ "name": name, "text": text }));
    } else {
        session.out.raw(text.as_bytes());
    }
    Ok(true)
}
