//! A Haskell-like program of several modules, resolved in its compiler's own salsa database.
//!
//! `glue.rs` is all that ties the compiler to precedent.

mod database;
mod glue;
mod syntax;

use salsa::Setter;

use crate::database::{Compiler, Program, Source, grouped};

const PRETTY: &str = "
infixl 6 <+>
infixr 5 </>
infixl 7 `beside`
";

const MAP: &str = "
infixl 9 !
infixr 2 <+>
infixl 1 </>
";

const MAIN: &str = "
import Pretty ( <+> `beside` )
import Map hiding ( <+> ! )
import qualified Map as M
a <+> b * c
a + m M.! k
a <+> b `beside` c
a * b `f` c
let infixr 8 <+> in a <+> b * c
a || b </> c
a <+> b <> c
";

/// Prints how each expression groups, and returns that with the positions of those that were folded.
fn show(db: &Compiler, main: Source) -> (Vec<String>, Vec<usize>) {
    let lines: Vec<String> = (0..7).map(|position| grouped(db, main, position).clone()).collect();
    let folded = std::mem::take(&mut *db.folded.lock().unwrap());
    println!("{}\nafter folding {folded:?}\n", lines.join("\n"));
    (lines, folded)
}

fn main() {
    let mut db = Compiler::default();
    let texts = [("Prelude", ""), ("Pretty", PRETTY), ("Map", MAP), ("Main", MAIN)];
    let sources = [0, 1, 2, 3].map(|file| {
        Source::new(&db, file, texts[file as usize].0.into(), texts[file as usize].1.into())
    });
    Program::new(&db, sources.into());
    let [_, pretty, map, main] = sources;

    let expected = [
        "(a <+> (b * c))",
        "(a + (m M.! k))",
        "(a <+> (b `beside` c))",
        "(a * (b `f` c))",
        "((a <+> b) * c)",
        "((a || b) </> c)",
        "error[non-associative]: `<+>` and `<>` need parentheses: they share a level, and differ in associativity",
    ];
    assert_eq!(show(&db, main).0, expected);

    // Only the users of a fixity are folded again. The `let` has its own `<+>`.
    map.set_text(&mut db).to(MAP.replace("infixl 9", "infixl 3"));
    let (lines, folded) = show(&db, main);
    assert_eq!((&*lines[1], &*folded), ("((a + m) M.! k)", &[1][..]));
    pretty.set_text(&mut db).to(PRETTY.replace("infixl 6", "infixr 6"));
    let (lines, folded) = show(&db, main);
    assert_eq!((&*lines[6], &*folded), ("(a <+> (b <> c))", &[0, 2, 6][..]));
}

#[test]
fn runs() {
    main();
}
