//! The order of files in a module and in a report.

use std::cmp::Ordering;
use std::path::{Path, is_separator};

/// Compares two paths folder by folder, as `Path::cmp` does. It is several times as quick, since it
/// does not take them apart.
pub(crate) fn compare_paths(a: &Path, b: &Path) -> Ordering {
    let a = a.as_os_str().as_encoded_bytes();
    let b = b.as_os_str().as_encoded_bytes();
    let shared = a.iter().zip(b).take_while(|(a, b)| a == b).count();
    rank(a.get(shared)).cmp(&rank(b.get(shared)))
}

/// At the first difference, the end of a path comes first, and then the end of a folder's name.
fn rank(byte: Option<&u8>) -> Option<u8> {
    byte.map(|&byte| if is_separator(byte.into()) { 0 } else { byte })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_that_of_the_standard_library() {
        let paths = ["a", "a/b", "a-b", "a.b/c", "a/b/c", "ab", "é"].map(Path::new);
        for a in paths {
            for b in paths {
                assert_eq!(compare_paths(a, b), a.cmp(b), "{a:?} and {b:?}");
            }
        }
    }
}
