//! A program that uses every public item of release 9fe858e. It must keep passing unchanged.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::path::{Path, PathBuf};

use chumsky::prelude::*;
use precedent::analysis::*;
use precedent::queries::{self, Db, FileId, Module, Site};
use precedent::{
    Associativity, Cancelled, Code, Declaration, Declarations, Diagnostic, Edit, Element, Error,
    Fix, Fixity, FoldError, Group, Import, Language, Level, Location, Name, Operands, Operator,
    OperatorToken, Project, ProjectOptions, Related, Relation, Rules, Severity, Snapshot, Table,
    TableError, Work, Workspace,
};

/// Compiles only if the type has these fields, and can be cloned, compared and shown.
macro_rules! fields {
    ($($type:ty { $($field:ident: $of:ty),* })*) => {$(
        let _ = |value: $type| {
            let _ = (format!("{value:?}"), value == value.clone());
            $(let _: $of = value.$field;)*
        };
    )*};
}

/// Compiles only if each type has the traits.
macro_rules! traits {
    ($([$($bounds:tt)*] $($type:ty),*;)*) => {$({
        fn check<T: $($bounds)*>() {}
        $(check::<$type>();)*
    })*};
}

#[test]
fn types_keep_their_fields_and_traits() {
    fields! {
        Work { files_parsed: usize, sequences_folded: usize }
        Import { module: Name, reexport: bool, optional: bool }
        Group { name: Name, associativity: Associativity, assignment: bool, repeatable: bool, statement: bool, default: bool }
        Operator { name: Name, fixity: Fixity, cast: bool }
        Module { name: Name, files: Vec<FileId>, prelude: Option<usize> }
        Site { file: FileId, declaration: usize, clause: Option<usize> }
        Diagnostic<u8> { severity: Severity, code: Code, message: String, location: u8, label: String, related: Vec<Related<u8>>, notes: Vec<String>, fixes: Vec<Fix<u8>> }
        Related<u8> { message: String, location: u8 }
        Fix<u8> { message: String, edits: Vec<Edit<u8>>, safe: bool }
        Edit<u8> { location: u8, text: String }
        FoldError<u8, String> { diagnostics: Vec<Diagnostic<String>>, tree: Option<u8>, malformed: Option<usize> }
        TableError<u8> { diagnostics: Vec<Diagnostic<u8>> }
        Candidate { location: Location, signature: String, fixity: Fixity, module: Name, container: Option<Name>, requirement: bool, implements: Option<(Name, Location)> }
        Step { message: String, location: Location }
        Subject { name: Name, fixity: Option<Fixity>, group: Option<Name>, location: Option<Location> }
        Precedence { left: Subject, right: Subject, relation: Relation, associativity: Option<Associativity>, proof: Vec<Step>, remedy: Option<String> }
        Grouping { location: Location, expression: String, certain: bool, reasons: Vec<Precedence> }
        OperatorInfo { name: Name, fixity: Fixity, group: Option<Name>, module: Name, location: Location }
        Resolution { winner: Option<OperatorInfo>, route: Vec<Step>, others: Vec<OperatorInfo> }
        Conflict { kind: ConflictKind, name: Name, message: String, declarations: Vec<Step> }
        GroupGraph { groups: Vec<GroupNode>, edges: Vec<(usize, usize)>, junctions: Vec<Junction>, implied: Vec<ImpliedRelation>, planar: bool, cyclic: bool }
        GroupNode { name: Name, equals: Vec<Name>, module: Name, associativity: Associativity, repeatable: bool, operators: Vec<(Name, Fixity)>, location: Location }
        Junction { higher: Vec<usize>, lower: Vec<usize> }
        ImpliedRelation { higher: usize, lower: usize, via: usize, location: Location }
        ModuleNode { name: Name, dependency: bool, files: usize, imports: Vec<ImportEdge>, operators: Vec<(Name, Fixity)> }
        ImportEdge { name: Name, target: Option<usize>, reexport: bool }
        Diff { expressions: Vec<Regrouping>, changes: Vec<Change>, breaking: bool }
        Regrouping { location: Location, before: String, after: String, error: Option<String> }
        Change { kind: ChangeKind, subject: String, others: Vec<String>, message: String }
    }
    traits! {
        [Copy + Debug + Eq + Hash + Ord + Display] Code, Fixity, Severity;
        [Copy + Debug + Eq + Hash + Ord] FileId, Site;
        [Copy + Debug + Eq + Hash] Language, Relation, Rules, Associativity;
        [Copy + Debug + Eq] Level, Work, Cancelled, Migration, ConflictKind, ChangeKind;
        [Copy] Analysis<'_>, Scope<'_>;
        [Clone + Debug + Eq] Declarations, Declaration, Element<u8, u8>, Operands<u8>, Operation, FileFix, Location, Error;
        [Clone + Debug + Send + Sync] Table, Folds, Fixes, ProjectOptions, Location, Declarations;
        [Clone + Send + Sync] Snapshot;
        [Send] Workspace, Project;
        [Default] Workspace, Work, Rules, Migration, Declarations, Group, Name, Associativity;
        [Display] Location, Folds, Expression<'_>, Rules, Associativity;
        [std::error::Error + Send + Sync] Error, Cancelled, Diagnostic<u8>, FoldError<u8, u8>, TableError<u8>;
        [Hash + Ord + Display + std::borrow::Borrow<str> + From<String> + for<'a> From<&'a String>] Name;
        [OperatorToken] &str, String, (String, u8);
    }
    let side = |side| match side {
        Associativity::Left => 'l',
        Associativity::Right => 'r',
        Associativity::None => 'n',
    };
    assert_eq!(side(Associativity::default()), 'n');
    assert_ne!(
        [Relation::Higher, Relation::Lower, Relation::Equal],
        [Relation::Unordered, Relation::Cyclic, Relation::Cyclic]
    );
}

#[test]
fn names_keep_their_text() {
    use ChangeKind::*;
    use Code::*;
    let codes = [
        SyntaxError,
        UnknownOperator,
        AmbiguousOperator,
        DuplicateOperator,
        UnknownGroup,
        AmbiguousGroup,
        DuplicateGroup,
        UnorderedGroups,
        NonAssociative,
        UnaryNeedsParentheses,
        StatementOperator,
        MisplacedEffect,
        PrecedenceCycle,
        LowerThanSameModule,
        JoinsImportedGroups,
        EqualGroupsDiffer,
        ShadowsImported,
        ImportCycle,
        UnknownModule,
        InvalidDeclaration,
        DraftSpelling,
        LegacyOperatorBody,
        MeaningChanged,
        OperatorWhitespace,
        OperatorNotStatic,
        OperatorArity,
        OperatorFixity,
        OperatorNotDeclared,
        OperatorWithoutSelf,
        LocalOperatorFunction,
        LimitExceeded,
        UnreadableFile,
        InvalidEncoding,
        ComputedManifest,
        ConfusingPrecedence,
        RedundantParentheses,
        InfixAndPostfix,
        KeywordFixities,
        OverloadableKeyword,
        FixityPrecedence,
    ];
    let same = |text: &str, variant: &dyn Debug| {
        assert_eq!(text.replace('-', ""), format!("{variant:?}").to_lowercase())
    };
    for (position, code) in codes.into_iter().enumerate() {
        same(code.as_str(), &code);
        assert_eq!(
            (code.as_str().parse(), Code::ALL[position], code.is_opt_in()),
            (Ok(code), code, position >= 34)
        );
        assert!(!code.explanation().is_empty());
    }
    [
        GroupAdded,
        GroupRemoved,
        GroupChanged,
        OperatorAdded,
        OperatorRemoved,
        OperatorMoved,
        RelationAdded,
        RelationRemoved,
        RelationReversed,
    ]
    .iter()
    .for_each(|kind| same(kind.as_str(), kind));
    [ConflictKind::DeclaredDifferently, ConflictKind::HidesStandard, ConflictKind::RulesDiffer]
        .iter()
        .for_each(|kind| same(kind.as_str(), kind));
    [Fixity::Prefix, Fixity::Postfix, Fixity::Infix, Fixity::Ternary]
        .iter()
        .for_each(|fixity| same(fixity.as_str(), fixity));
    [Severity::Error, Severity::Warning]
        .iter()
        .for_each(|severity| same(&severity.to_string(), severity));
    assert_eq!(["spec", "swiftc"].map(str::parse), [Ok(Rules::Spec), Ok(Rules::Swiftc)]);
    assert!(
        Fixity::Prefix.is_unary()
            && Name::from("a").eq(&"a")
            && Name::from("a").as_str().len() == 1
    );
    assert_eq!(
        ["a.swift", "a.carbon", "a.prec"].map(Language::of_path),
        [Language::Swift, Language::Carbon, Language::Table].map(Some)
    );
}

fn declarations() -> Declarations {
    let mut all = Declarations::new()
        .with(Group::new("Sum").left())
        .with(Group::new("Same").left().equal_to("Sum"));
    assert_eq!(
        all.push(Declaration::Group(Group::new("Sign").right().repeatable().higher_than("Sum"))),
        2
    );
    all.push(Declaration::Operator(Operator::new(Fixity::Prefix, "-").in_group("Sign")));
    all.with(Operator::infix("+", "Sum")).with(Operator::infix("as", "Sum").cast())
}

fn evaluate<O>(_: O, operands: Operands<i32>) -> i32 {
    match operands {
        Operands::Prefix(a) | Operands::Postfix(a) => -a,
        Operands::Infix(a, b) => a + b,
        Operands::Ternary(a, b, c) => a + b + c,
        _ => 0,
    }
}

const SEQUENCE: [Element<i32, &str>; 4] =
    [Element::Prefix("-"), Element::Operand(1), Element::Infix("+"), Element::Operand(3)];

#[test]
fn tables_fold() {
    let table: Table =
        Table::new(declarations()).map_err(|error: TableError<usize>| error).unwrap();
    assert_eq!(table.fold(SEQUENCE, evaluate).ok(), Some(2));
    assert!(Table::has_operator(&table, "+", Fixity::Infix));
    assert_eq!(
        (Table::group_of(&table, "-", Fixity::Prefix), Table::relation(&table, "Same", "Sum")),
        (Some("Sign"), Some(Relation::Equal))
    );
    let digit = one_of::<_, _, extra::Err<Rich<char>>>("13").map(|digit: char| digit as i32 - 48);
    let parser =
        table.parser(digit, one_of("+-").to_slice(), evaluate, |found: Diagnostic<&str>| {
            Rich::custom((0..0).into(), found.message)
        });
    assert_eq!(parser.parse("-1+3").into_result(), Ok(2));

    let error: TableError<Range<usize>> = Table::parse("infix operator + : B").unwrap_err();
    assert_eq!(error.diagnostics[0].clone().map(|range| range.start).location, 19);
    let below = Group::new("Low").lower_than("AdditionPrecedence");
    assert!(
        Table::new(
            Declarations::new()
                .with(Declaration::Import(Import::new("swift").reexported().optional()))
                .with(below)
        )
        .is_ok()
    );
    let others = [
        Element::LeadingTernary("if", 1, 2),
        Element::Operand(3),
        Element::Postfix("*"),
        Element::Ternary("?:", 4),
        Element::Operand(5),
    ];
    assert_eq!(
        Table::builtin("carbon").unwrap().fold(others, evaluate).unwrap_err().diagnostics[0]
            .location
            .name(),
        "?:"
    );
    assert!(precedent::builtin_tables().map(|(name, _)| name).take(7).eq([
        "swift",
        "swift-3",
        "swift-draft",
        "swift-split",
        "carbon",
        "carbon-before-4075",
        "carbon-2020"
    ]));
}

#[salsa::db]
#[derive(Clone)]
struct Compiler {
    storage: salsa::Storage<Self>,
    modules: Vec<Module>,
    files: [Declarations; 2],
}

#[salsa::db]
impl salsa::Database for Compiler {}

#[salsa::db]
impl Db for Compiler {
    fn modules(&self) -> &[Module] {
        &self.modules
    }

    fn declarations(&self, file: FileId) -> &Declarations {
        &self.files[file.0 as usize]
    }

    fn rules(&self) -> Rules {
        Rules::Swiftc
    }
}

#[test]
fn queries_run_in_a_host() {
    let modules =
        vec![Module::new("core", [FileId(0)]), Module::new("main", [FileId(1)]).with_prelude(0)];
    let db = Compiler {
        storage: Default::default(),
        modules,
        files: [declarations(), Declarations::new().with(Operator::infix("*", "Gone"))],
    };
    assert_eq!(queries::fold(&db, FileId(1), SEQUENCE, evaluate).ok(), Some(2));
    assert_eq!(queries::group_of(&db, FileId(1), "+", Fixity::Infix).unwrap(), "Sum");
    let found: &[Diagnostic<Site>] = queries::check_declarations(&db, FileId(1));
    assert_eq!((found[0].code, found[0].location.clause), (Code::UnknownGroup, Some(0)));
}

#[test]
fn workspaces_answer() -> Result<(), Error> {
    let mut workspace = Workspace::new();
    workspace.add_module("App", Language::Swift);
    workspace.add_dependency("Lib", Language::Swift);
    workspace.set_file(
        "Lib",
        "lib",
        "infix operator <> : AdditionPrecedence\npublic func <> (a: A, b: A) {}",
    )?;
    workspace.set_file(
        "App",
        Path::new("app"),
        String::from("import Lib\na?.x = a <> b * c\na < b < c"),
    )?;
    workspace.set_rules(Rules::Swiftc);
    workspace.set_table(Some("swift"))?;
    workspace.set_check_dependencies(false);
    [Level::Allow, Level::Deny, Level::Warn]
        .into_iter()
        .for_each(|level| workspace.set_level(Code::NonAssociative, level));
    let analysis: precedent::Analysis<'_> = workspace.analysis();
    assert_eq!(
        (analysis.rules(), analysis.modules().count(), analysis.files().last()),
        (Rules::Swiftc, 1, Some(Path::new("app")))
    );
    assert_eq!(analysis.file_diagnostics("app")?, analysis.diagnostics());
    let place = analysis.diagnostics().remove(0).location;
    assert_eq!(
        (place.path(), place.range(), place.start(), place.end()),
        (Path::new("app"), 35..36, (3, 7), (3, 8))
    );
    assert_eq!((place.text(), &place.source()[place.line_range()]), ("<", "a < b < c"));

    let folds = analysis.folds("app")?;
    let (first, expression) =
        (folds.operations().next().unwrap(), folds.expressions().next().unwrap());
    assert_eq!(
        (first.operator(), first.fixity(), first.group()),
        ("=", Fixity::Infix, Some("AssignmentPrecedence"))
    );
    assert_eq!(
        (first.at(), first.range(), first.is_certain(), first.optional_chain()),
        (16, 11..28, true, Some(13))
    );
    assert_eq!(
        (expression.operations().len(), expression.location().range(), expression.is_certain()),
        (3, 11..28, true)
    );
    assert_eq!(
        (expression.desugared()?, folds.desugared()?),
        (expression.to_string(), folds.to_string())
    );
    assert_eq!(analysis.all_folds().last().unwrap().path(), folds.path());
    assert_eq!(
        (
            analysis.grouping_at("app", 2, 10)?.reasons.len(),
            analysis.conflicts().len(),
            analysis.module_graph().len()
        ),
        (2, 0, 3)
    );
    assert!(!analysis.diff(analysis).breaking);

    for scope in [analysis.file("app")?, analysis.module("App")?, analysis.everything()] {
        let scope: precedent::Scope<'_> = scope;
        assert_eq!(
            (scope.fold("a <> b * c").0.to_string(), scope.compare("<>", "*")?.relation),
            ("a <> (b * c)".to_owned(), Relation::Lower)
        );
        assert_eq!(
            (scope.group_of("<>", Fixity::Infix).unwrap(), scope.resolve("<>")?.len()),
            (Name::from("AdditionPrecedence"), 1)
        );
        assert!(
            scope.operators().iter().any(|(info, uses)| info.name == "<>" && *uses == 1)
                && scope.graph().planar
                && scope.candidates("<>")[0].is_considered()
        );
    }
    assert_eq!(workspace.take_work().files_parsed, 2);
    let snapshot = workspace.snapshot();
    assert_eq!(snapshot.read(|analysis| analysis.diagnostics().len()), Ok(1));
    assert!(
        workspace.remove_file("app")
            && workspace.remove_module("App")
            && snapshot.read(|_| ()).is_err()
    );
    Ok(())
}

#[test]
fn projects_are_read_fixed_and_watched() -> Result<(), Error> {
    let folder = tempfile::Builder::new().prefix("released").tempdir().unwrap();
    let (file, mut options) = (folder.path().join("a.swift"), ProjectOptions::default());
    (options.rules, options.table, options.import_paths) =
        (Some(Rules::Spec), None::<String>, Vec::<PathBuf>::new());
    (options.levels, options.check_dependencies) = (vec![(Code::SyntaxError, Level::Deny)], true);
    assert!(Project::open([folder.path()], options.clone()).err().unwrap().is_no_sources());
    assert!(Project::open_revision(folder.path(), "nowhere", options.clone()).is_err());
    std::fs::write(&file, "infix operator <> {}").unwrap();
    assert_eq!(Project::root_of(&file), folder.path());

    let mut project = Project::open([folder.path()], options)?;
    project.reload()?;
    project.watch()?;
    assert_eq!(project.workspace().analysis().fixes(Migration::KeepPrecedence).remaining, []);
    let fix = project.workspace().analysis().fixes(Migration::DefaultGroup).files.remove(0);
    assert_eq!(
        (fix.path(), fix.before(), fix.after()),
        (&*file, "infix operator <> {}", "infix operator <>")
    );
    fix.write()?;
    let _: std::time::Instant = project.wait()??;
    assert_eq!(project.workspace().analysis().diagnostics(), []);
    Ok(())
}
