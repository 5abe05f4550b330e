//! The modules of the toolchain and the SDKs.
//!
//! Their sources are never part of a project. So an import of one is not reported as missing, and
//! is not taken for the place where an unknown operator might be declared.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

pub(crate) fn is_system_module(name: &str) -> bool {
    static ALL: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
        let lines = include_str!("../tables/system-modules.txt").lines();
        lines.filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
    });
    ALL.contains(name)
}
