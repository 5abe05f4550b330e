//! Reports that show a chain of relations or imports.

use precedent_order::EdgeIndex;

use crate::diagnostic::{Diagnostic, Related};
use crate::order::group_order::GroupOrder;
use crate::prelude::*;
use crate::program::module_map::Site;

/// A report points at this many links of a chain, and counts the rest.
const MAX_LINKS_SHOWN: usize = 50;

/// A message spells out a path of up to this many steps.
const MAX_STEPS_SHOWN: usize = 12;

/// Adds each link of a chain as a related place. The one at the diagnostic itself becomes its label.
pub(super) fn with_links(
    mut diagnostic: Diagnostic<Site>,
    links: Vec<Related<Site>>,
) -> Diagnostic<Site> {
    let count = links.len();
    for link in links {
        if link.location == diagnostic.location {
            diagnostic.label = link.message;
        } else {
            diagnostic.related.push(link);
        }
    }
    if diagnostic.related.len() > MAX_LINKS_SHOWN {
        diagnostic.related.truncate(MAX_LINKS_SHOWN);
        diagnostic.notes.push(format!("the chain has {count} links; the first are shown"));
    }
    diagnostic
}

/// The clauses that declare `edges`, each in words.
pub(super) fn clause_links(order: &GroupOrder, edges: &[EdgeIndex]) -> Vec<Related<Site>> {
    let mut links = Vec::new();
    for &edge in edges {
        if let Some(origin) = order.origin(edge) {
            links.push(Related { location: origin.site, message: order.describe(edge) });
        }
    }
    links
}

/// Writes a path such as `A > B > A`, and leaves out the middle of a long one.
pub(super) fn path_text(start: &str, steps: &[String]) -> String {
    if steps.len() <= MAX_STEPS_SHOWN {
        return format!("{start} {}", steps.join(" "));
    }
    let first = steps[..8].join(" ");
    let last = steps[steps.len() - 2..].join(" ");
    format!("{start} {first} … {last}")
}
