//! A database of a compiler's own, which gives its modules one at a time.

use precedent::analysis::ConflictKind;
use precedent::queries::{self, Analyser, FileId, Module, Site, Visible, file_id, file_input};
use precedent::{Code, Declarations, Fixity, Group, Import, Name, Operator, Relation};
use salsa::Setter;

#[salsa::input]
struct File {
    name: Name,
    declarations: Declarations,
}

#[salsa::input(singleton)]
struct Files {
    all: Vec<File>,
}

#[salsa::db]
#[derive(Default)]
struct Host {
    storage: salsa::Storage<Self>,
}

#[salsa::db]
impl salsa::Database for Host {}

#[salsa::db]
impl queries::Db for Host {
    fn declarations(&self, file: FileId) -> &Declarations {
        file_input::<File>(file).declarations(self)
    }

    fn module_of_file(&self, file: FileId) -> Option<Name> {
        Some(file_input::<File>(file).name(self).clone())
    }

    fn module_named(&self, name: &str) -> Option<Module> {
        let file = Files::get(self).all(self).iter().find(|file| *file.name(self) == name)?;
        let module = Module::new(name, [file_id(*file)]);
        Some(if name == "core" { module } else { module.with_prelude_named("core") })
    }
}

/// Two libraries declare `^` differently, and the last file imports one of them and passes the other by.
fn files(db: &Host) -> Vec<File> {
    let core = Declarations::new().with(Group::new("Sum").left()).with(Operator::infix("+", "Sum"));
    let power = Declarations::new()
        .with(Group::new("Power").higher_than("Sum"))
        .with(Operator::infix("^", "Power"));
    let bits = Declarations::new().with(Operator::infix("^", "Sum"));
    let app =
        Declarations::new().with(Import::new("power")).with(Import::new("bits").hiding(["^"]));
    let all = [("core", core), ("power", power), ("bits", bits), ("app", app)];
    all.map(|(name, declarations)| File::new(db, name.into(), declarations)).into()
}

#[test]
fn an_import_follows_its_module_as_that_comes_and_goes() {
    let mut db = Host::default();
    let all = files(&db);
    let list = Files::new(&db, all.clone());
    let group = |db: &Host| queries::group_of(db, file_id(all[3]), "^", Fixity::Infix);
    assert_eq!(group(&db).unwrap(), "Power");
    list.set_all(&mut db).to(vec![all[0], all[2], all[3]]);
    assert_eq!(group(&db), None);
    list.set_all(&mut db).to(all.clone());
    assert_eq!(group(&db).unwrap(), "Power");
}

#[test]
fn the_analyses_answer_in_the_hosts_own_locations() {
    let db = Host::default();
    let all = files(&db);
    Files::new(&db, all.clone());
    let locate =
        |site: Site| format!("{}#{}", file_input::<File>(site.file).name(&db), site.declaration);
    let analyser = Analyser::new(Visible::in_file(&db, file_id(all[3])), locate);

    let answer = analyser.compare("^", "+").unwrap();
    assert_eq!(answer.relation, Relation::Higher);
    assert_eq!(answer.proof[0].location, "power#0");
    assert_eq!(analyser.resolve("^").unwrap().len(), 1);

    let graph = analyser.graph();
    assert_eq!(
        Vec::from_iter(graph.groups.iter().map(|group| &group.location)),
        ["core#0", "power#0"]
    );
    assert!(graph.to_dot().contains("n1 -> n0;"), "{}", graph.to_dot());

    let conflicts = analyser.conflicts();
    assert_eq!(
        Vec::from_iter(conflicts.iter().map(|one| one.kind)),
        [ConflictKind::DeclaredDifferently]
    );
}

#[test]
fn a_long_cycle_of_imports_is_found_without_a_list_of_modules() {
    const LENGTH: usize = 40;
    let mut db = Host::default();
    let name = |index: usize| format!("m{:02}", index % LENGTH);
    let mut all = Vec::new();
    for index in 0..LENGTH {
        let declarations = Declarations::new().with(Import::new(name(index + 1)));
        all.push(File::new(&db, name(index).into(), declarations));
    }
    Files::new(&db, all.clone());
    let codes = |db: &Host| {
        let found = all.iter().flat_map(|&file| queries::check_declarations(db, file_id(file)));
        Vec::from_iter(found.map(|diagnostic| diagnostic.code))
    };
    assert_eq!(codes(&db), [Code::ImportCycle]);
    all[LENGTH - 1].set_declarations(&mut db).to(Declarations::new());
    assert_eq!(codes(&db), []);
}
