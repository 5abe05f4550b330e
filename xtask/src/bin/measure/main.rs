//! The benchmarks. Every comparison is a ratio of figures from one run.

mod cold;
mod generate;
mod incremental;
mod limits;
mod lsp;
mod module_graphs;
mod pratt;
mod process;

use std::path::Path;

use anyhow::{Result, bail};

use crate::generate::Shape;

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let arguments: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match arguments.as_slice() {
        ["bench"] => all_benchmarks(),
        ["bench", "--editor", package, file] => {
            lsp::beside_sourcekit(Path::new(package), Path::new(file))
        }
        ["bench", folders @ ..] => {
            let folders: Vec<&Path> = folders.iter().map(Path::new).collect();
            cold::beside_peers(&folders)
        }
        ["limits"] => limits::run(""),
        ["limits", filter] => limits::run(filter),
        ["module-graphs"] => module_graphs::run(""),
        ["module-graphs", filter] => module_graphs::run(filter),

        // One benchmark alone.
        ["scaling"] => cold::scaling(),
        ["edit-times"] => incremental::edit_times(),
        ["edit-memory"] => incremental::edit_memory(),
        ["typing"] => lsp::while_typing(Shape::LARGE.files().write()?.path()),
        ["pratt"] => pratt::compare(),

        // What the benchmarks run in processes of their own.
        ["tree-sitter", list] => cold::parse_with_tree_sitter(Path::new(list)),
        ["copy-sources", scratch, folders @ ..] => cold::copy_sources(Path::new(scratch), folders),
        ["edits", count] => incremental::edit_repeatedly(count.parse()?),
        ["write-limit", name, scale, folder] => {
            limits::write_input(name, scale.parse()?, Path::new(folder))
        }
        _ => bail!("run this through `cargo xtask`"),
    }
}

fn all_benchmarks() -> Result<()> {
    let workspace = Shape::LARGE.files().write()?;
    cold::beside_peers(&[workspace.path()])?;
    cold::one_file(workspace.path())?;
    lsp::while_typing(workspace.path())?;
    cold::scaling()?;
    module_graphs::run("")?;
    incremental::edit_memory()?;
    pratt::compare()?;
    incremental::edit_times()
}
