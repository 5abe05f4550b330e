//! The third way in: a small language with its own chumsky parser and salsa database, whose modules
//! declare operators. precedent's queries run inside that database.

mod database;
mod syntax;

use salsa::Setter;

use crate::database::{Compiler, Program, Source, run};

const CORE: &str = "
    group Sum left;
    group Product left above Sum;
    infix + Sum = add;
    infix * Product = multiply;
";
const APP: &str = "
    import core;
    import extra;
    print 2 + 3 * 4;
    print 2 * 3 ^ 2;
    print 2 ^ 3 ^ 2;
";

fn extra(relation: &str) -> String {
    format!("import core; group Power right {relation}; infix ^ Power = power;")
}

/// Returns what the program prints, and the statements that had to be evaluated for it.
fn show(db: &Compiler, app: Source) -> (Vec<String>, Vec<usize>) {
    let output = run(db, app);
    let evaluated = db.take_evaluated();
    println!("printed {output:?}\n  after evaluating statements {evaluated:?}");
    (output, evaluated)
}

fn main() {
    let mut db = Compiler::default();
    let texts = [("core", CORE.into()), ("extra", extra("above Product")), ("app", APP.into())];
    let sources = texts.map(|(name, text)| Source::new(&db, name.into(), text));
    Program::new(&db, sources.into());
    let [_, extra_module, app] = sources;

    let (output, evaluated) = show(&db, app);
    assert_eq!(output, ["14", "18", "512"]);
    assert_eq!(evaluated, [0, 1, 2]);

    // Only the statement that compares `*` with `^` is evaluated again.
    extra_module.set_text(&mut db).to(extra("below Sum"));
    let (output, evaluated) = show(&db, app);
    assert_eq!(output, ["14", "36", "512"]);
    assert_eq!(evaluated, [1]);

    extra_module.set_text(&mut db).to(extra(""));
    let (output, evaluated) = show(&db, app);
    assert!(output[1].starts_with("app@73..74: error[unordered-groups]"));
    assert_eq!(evaluated, [1]);

    extra_module.set_text(&mut db).to(extra("above Prodcut"));
    assert!(show(&db, app).0[0].starts_with("extra@13..44: error[unknown-group]"));
}

#[test]
fn runs() {
    main();
}
