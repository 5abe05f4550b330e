//! Reports that show a chain of relations or imports.

use precedent_order::EdgeIndex;

use crate::diagnostic::Diagnostic;
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::Site;

/// A report lists at most this many links of a chain.
const MAX_LINKS: usize = 50;

/// Adds each link of a chain as a related place; the one at the diagnostic itself is its label.
pub(super) fn with_links(
    mut diagnostic: Diagnostic<Site>,
    links: Vec<(Site, String)>,
) -> Diagnostic<Site> {
    let count = links.len();
    for (site, message) in links {
        if site == diagnostic.location {
            diagnostic.label = message;
        } else if diagnostic.related.len() < MAX_LINKS {
            diagnostic = diagnostic.with_related(site, message);
        }
    }
    match count > MAX_LINKS + 1 {
        true => diagnostic.with_note(format!("the chain has {count} links; the first are shown")),
        false => diagnostic,
    }
}

/// The clauses that declare `edges`, each in words.
pub(super) fn clauses(order: &GroupOrder, edges: &[EdgeIndex]) -> Vec<(Site, String)> {
    edges
        .iter()
        .filter_map(|&edge| Some((order.origin(edge)?.site, order.describe(edge))))
        .collect()
}

/// Joins the steps of a path for a message, leaving out the middle of a long one.
pub(super) fn path_text(mut steps: Vec<String>) -> String {
    if steps.len() > 12 {
        steps.splice(8..steps.len() - 2, [" …".to_owned()]);
    }
    steps.concat()
}
