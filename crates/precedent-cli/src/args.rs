//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, ColorChoice, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use precedent::{Code, Level, Rules};

/// Checks, folds, draws and explains operator precedence in Swift, Carbon and `.prec` tables.
///
/// A PATH says what to report on. The Swift package, Xcode project or `precedent.toml` around it says
/// what to read. The default is `.`, and `-` is standard input.
#[derive(Parser)]
#[command(
    name = "precedent",
    version,
    after_help = "\
Example:\n  precedent check path/to/package\n\n\
Exit status: 0 for no errors, 1 for errors in the input, 2 for bad usage or an unreadable path."
)]
struct Cli {
    #[command(subcommand)]
    verb: Verb,
    #[command(flatten)]
    shared: Shared,
}

#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub(crate) struct Shared {
    /// The output format; every verb has `human` and `json`
    #[arg(long, global = true, value_enum, default_value = "human")]
    pub(crate) format: Format,
    /// `spec` or `swiftc` [default: `swiftc` with a Swift package or Xcode project, else `spec`]
    #[arg(long, global = true)]
    pub(crate) rules: Option<Rules>,
    /// The table under every module, in place of the language's own
    #[arg(long, global = true, value_name = "NAME|FILE")]
    pub(crate) table: Option<String>,
    /// A folder of `.swiftinterface` files, source modules or tables for imports to find
    #[arg(long, short = 'I', global = true, value_name = "PATH")]
    pub(crate) import_path: Vec<PathBuf>,
    /// Do not read these files and folders; without a slash, a glob matches at any depth
    #[arg(long, global = true, value_name = "GLOB")]
    pub(crate) exclude: Vec<String>,
    /// Read the paths alone, and look for no project around them
    #[arg(long, global = true)]
    pub(crate) isolated: bool,
    /// The file that standard input stands in for [default: stdin.swift]
    #[arg(long, global = true, value_name = "PATH")]
    pub(crate) stdin_filename: Option<PathBuf>,
    /// The Swift language mode: 4, 5 or 6 [default: that of the package or project]
    #[arg(long, global = true, value_name = "N", value_parser = swift_version)]
    pub(crate) swift_version: Option<u8>,
    /// Exit with 1 for warnings too
    #[arg(long, global = true)]
    pub(crate) deny_warnings: bool,
    /// Report on dependencies too
    #[arg(long, global = true)]
    pub(crate) check_dependencies: bool,
    /// Do not report this code
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',')]
    allow: Vec<Code>,
    /// Report this code as a warning; this turns on an opt-in check
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',')]
    warn: Vec<Code>,
    /// Report this code as an error
    #[arg(long, global = true, value_name = "CODE", value_delimiter = ',')]
    deny: Vec<Code>,
    /// The three above, in the order given.
    #[arg(skip)]
    pub(crate) levels: Vec<(Code, Level)>,
    /// The number of threads [default: one for each core]
    #[arg(long, short, global = true, value_name = "N")]
    pub(crate) jobs: Option<NonZeroUsize>,
    /// When to use colour; `auto` obeys NO_COLOR and pipes
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    pub(crate) color: ColorChoice,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// For people
    #[value(alias = "text")]
    Human,
    /// JSON Lines
    Json,
    /// One line for each diagnostic (check, watch)
    Short,
    /// SARIF 2.1.0 (check)
    Sarif,
    /// GitHub Actions annotations (check)
    Github,
    /// Lines that Xcode shows in its editor (check, watch)
    Xcode,
    /// Graphviz (graph)
    Dot,
    /// Mermaid (graph)
    Mermaid,
    /// SVG, with no Graphviz needed (graph)
    Svg,
}

#[derive(Subcommand)]
pub(crate) enum Verb {
    /// Report what is wrong with declarations and expressions
    #[command(after_help = "Example:\n  precedent check . --warn confusing-precedence")]
    Check(Check),
    /// Show how every expression groups
    #[command(after_help = "Examples:
  precedent fold Sources
  precedent fold -e 'a + b * c'")]
    Fold(Fold),
    /// Check again on every change, recomputing only what it concerns
    #[command(after_help = "Example:\n  precedent watch --format json")]
    Watch(Paths),
    /// Draw the precedence groups, or the modules
    #[command(after_help = "Example:\n  precedent graph --table carbon --format svg > carbon.svg")]
    Graph(Graph),
    /// Explain two operators or groups, one operator, a place in a file, or a diagnostic's code
    #[command(after_help = "Examples:
  precedent explain '+' '<<'
  precedent explain 'prefix -' '*' --table carbon
  precedent explain '<+>' --module App
  precedent explain Sources/App/main.swift:3:11
  precedent explain unordered-groups")]
    Explain(Explain),
    /// List the visible operators with their group, origin and number of uses
    #[command(after_help = "Example:\n  precedent operators --module App")]
    Operators(Scoped),
    /// List clashes that wait in the graph of modules
    #[command(after_help = "Example:\n  precedent conflicts path/to/package")]
    Conflicts(Paths),
    /// List the Swift functions that a use of an operator chooses among
    #[command(after_help = "Example:\n  precedent candidates '==' --module App")]
    Candidates(Candidates),
    /// Show what changes between two workspaces or tables, and which expressions it breaks
    #[command(after_help = "Examples:
  precedent diff v1.0 .
  precedent diff carbon-before-4075 carbon
  precedent diff swift swift-split Sources")]
    Diff(Diff),
    /// Print the fixes that keep the meaning as a unified diff, or apply them
    #[command(after_help = "Example:\n  precedent fix --write --warn redundant-parentheses")]
    Fix(Fix),
    /// Run the language server on standard input and output
    #[command(
        after_help = "Example, in Neovim:\n  vim.lsp.start({ name = 'precedent', cmd = { 'precedent', 'lsp' } })"
    )]
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a built-in table, or list them
    #[command(after_help = "Example:\n  precedent table swift > mine.prec")]
    Table { name: Option<String> },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <(precedent completions bash)")]
    Completions { shell: Shell },
}

#[derive(Args)]
pub(crate) struct Paths {
    /// Files and folders, or the name of a built-in table [default: .]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Check {
    /// List the Swift files that belong to no target, and check nothing
    #[arg(long)]
    pub(crate) list_strays: bool,
    #[command(flatten)]
    pub(crate) input: Paths,
}

#[derive(Args)]
pub(crate) struct Scoped {
    #[command(flatten)]
    pub(crate) input: Paths,
    /// Look from this module [default: from all of them]
    #[arg(long, short)]
    pub(crate) module: Option<String>,
}

#[derive(Args)]
pub(crate) struct Fold {
    /// Fold this expression, in the scope of PATH if one is given, else of the table alone
    #[arg(long, short, value_name = "EXPR", allow_hyphen_values = true)]
    pub(crate) expression: Option<String>,
    /// Write operators that map to an interface as calls
    #[arg(long)]
    pub(crate) desugar: bool,
    #[command(flatten)]
    pub(crate) scoped: Scoped,
}

#[derive(Args)]
pub(crate) struct Graph {
    /// Draw the imports between modules; with --module, only what that one depends on
    #[arg(long)]
    pub(crate) modules: bool,
    /// Keep system modules, and imports that others imply
    #[arg(long, requires = "modules")]
    pub(crate) all: bool,
    #[command(flatten)]
    pub(crate) scoped: Scoped,
}

#[derive(Args)]
pub(crate) struct Explain {
    /// An operator, a group, FILE:LINE:COL or a code
    #[arg(allow_hyphen_values = true)]
    pub(crate) what: String,
    /// An operator or group to compare it with
    #[arg(allow_hyphen_values = true)]
    pub(crate) other: Option<String>,
    #[command(flatten)]
    pub(crate) scoped: Scoped,
}

#[derive(Args)]
pub(crate) struct Candidates {
    /// The operator
    #[arg(allow_hyphen_values = true)]
    pub(crate) operator: String,
    #[command(flatten)]
    pub(crate) scoped: Scoped,
}

#[derive(Args)]
pub(crate) struct Diff {
    /// A path, a built-in table, or a git revision of the current folder
    pub(crate) old: String,
    /// The same, for the new side
    pub(crate) new: String,
    /// Also fail on any change that could regroup or break a client's code
    #[arg(long)]
    pub(crate) strict: bool,
    /// When OLD and NEW are tables, code to fold under each
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct Fix {
    /// Change the files
    #[arg(long)]
    pub(crate) write: bool,
    /// Drop the bodies of Swift 2 operator declarations, which leaves them in the default group
    #[arg(long)]
    pub(crate) default_group: bool,
    #[command(flatten)]
    pub(crate) input: Paths,
}

fn swift_version(text: &str) -> Result<u8, &'static str> {
    let major = text.split('.').next().and_then(|major| major.parse().ok());
    major.filter(|major| (4..=6).contains(major)).ok_or("expected 4, 5 or 6")
}

pub(crate) fn parse() -> (Verb, Shared) {
    let matches = Cli::command().get_matches();
    let Cli { verb, mut shared } =
        Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let given = [
        ("allow", &shared.allow, Level::Allow),
        ("warn", &shared.warn, Level::Warn),
        ("deny", &shared.deny, Level::Deny),
    ];
    let mut levels: Vec<_> = given
        .into_iter()
        .flat_map(|(id, codes, level)| {
            matches
                .indices_of(id)
                .into_iter()
                .flatten()
                .zip(codes)
                .map(move |(at, &code)| (at, code, level))
        })
        .collect();
    levels.sort_by_key(|(at, ..)| *at);
    shared.levels = levels.into_iter().map(|(_, code, level)| (code, level)).collect();
    (verb, shared)
}

pub(crate) fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "precedent", &mut script);
    script
}
