//! The benchmarks. Every comparison is a ratio of figures from one run.

mod cold;
mod generate;
mod incremental;
mod limits;
mod lsp;
mod pratt;
mod process;

use std::path::PathBuf;

use anyhow::{Result, bail};

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["bench"] => {
            let folder = generate::Shape::LARGE.files().write()?;
            cold::beside_peers(&[folder.path().to_owned()])?;
            cold::one_file(folder.path())?;
            lsp::while_typing(folder.path())?;
            cold::scaling()?;
            incremental::edit_memory()?;
            pratt::compare()?;
            incremental::edit_times()
        }
        ["bench", "--editor", package, file] => {
            lsp::beside_sourcekit(package.as_ref(), file.as_ref())
        }
        ["bench", ref folders @ ..] => {
            cold::beside_peers(&folders.iter().map(PathBuf::from).collect::<Vec<_>>())
        }
        ["limits", ref filter @ ..] => limits::run(filter.first().unwrap_or(&"")),
        // One benchmark alone.
        ["scaling"] => cold::scaling(),
        ["edit-times"] => incremental::edit_times(),
        ["edit-memory"] => incremental::edit_memory(),
        ["typing"] => lsp::while_typing(generate::Shape::LARGE.files().write()?.path()),
        ["pratt"] => pratt::compare(),
        // What the benchmarks run in processes of their own.
        ["tree-sitter", list] => cold::tree_sitter(list.as_ref()),
        ["copy-sources", scratch, ref folders @ ..] => {
            cold::copy_sources(scratch.as_ref(), folders)
        }
        ["edits", count] => incremental::edit_repeatedly(count.parse()?),
        ["write-limit", name, scale, folder] => {
            limits::write(name, scale.parse()?, folder.as_ref())
        }
        _ => bail!("run this through `cargo xtask`"),
    }
}
