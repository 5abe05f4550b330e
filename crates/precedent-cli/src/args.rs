//! The arguments. clap turns the doc comments into the help, where `{app}` is the program's name
//! and `{ext}` the extension of its first language.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{
    ArgMatches, Args, ColorChoice, Command, CommandFactory, FromArgMatches, Parser, Subcommand,
    ValueEnum,
};
use clap_complete::Shell;
use precedent::{Code, Language, Languages, Level, Rules};
use precedent_lsp::App;

use crate::swift;

#[derive(Parser)]
#[command(after_help = EXAMPLE_AND_STATUS)]
pub(crate) struct Invocation {
    #[command(subcommand)]
    pub(crate) verb: Verb,
    #[command(flatten)]
    pub(crate) options: SharedOptions,
}

const ABOUT_PATHS: &str = "\
A PATH says what to report on. The package, project or `precedent.toml` around it says what to read. \
The default is `.`, and `-` is standard input.";

const EXAMPLE_AND_STATUS: &str = "\
Example:
  {app} check path/to/package

Exit status: 0 for no errors, 1 for errors in the input, 2 for bad usage or an unreadable path.";

#[derive(Args)]
#[command(next_help_heading = "Shared options")]
pub(crate) struct SharedOptions {
    /// The output format; every verb that reports has `human` and `json`
    #[arg(long, global = true, value_enum, default_value = "human")]
    pub(crate) format: Format,
    /// `spec` or `swiftc` [default: spec]
    #[arg(long, global = true)]
    pub(crate) rules: Option<Rules>,
    /// The table under every module, in place of the language's own
    #[arg(long, global = true, value_name = "NAME|FILE")]
    pub(crate) table: Option<String>,
    /// A folder of source modules or tables for imports to find
    #[arg(long, short = 'I', global = true, value_name = "PATH")]
    pub(crate) import_path: Vec<PathBuf>,
    /// Do not read these files and folders; without a slash, a glob matches at any depth
    #[arg(long, global = true, value_name = "GLOB")]
    pub(crate) exclude: Vec<String>,
    /// Read the paths alone, and look for no project around them
    #[arg(long, global = true)]
    pub(crate) isolated: bool,
    /// The file that standard input stands in for
    #[arg(long, global = true, value_name = "PATH")]
    pub(crate) stdin_filename: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) swift: swift::VersionArgs,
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

impl Format {
    /// What it is called after `--format`.
    pub(crate) fn name(self) -> String {
        let value = self.to_possible_value().expect("no format is skipped");
        value.get_name().to_owned()
    }
}

#[derive(Subcommand)]
pub(crate) enum Verb {
    /// Report what is wrong with declarations and expressions
    #[command(after_help = "Example:\n  {app} check . --warn redundant-parentheses")]
    Check(CheckArgs),
    /// Show how every expression groups
    #[command(after_help = "Examples:
  {app} fold src
  {app} fold -e 'a + b * c'")]
    Fold(FoldArgs),
    /// Check again on every change, recomputing only what it concerns
    #[command(after_help = "Example:\n  {app} watch --format json")]
    Watch(PathArgs),
    /// Draw the precedence groups, or the modules
    #[command(after_help = "Example:\n  {app} graph --format svg > groups.svg")]
    Graph(GraphArgs),
    /// Explain two operators or groups, one operator, a place in a file, or a diagnostic's code
    #[command(after_help = "Examples:
  {app} explain '+' '<<'
  {app} explain 'prefix -' '*' --table python
  {app} explain '<+>' --module App
  {app} explain src/main.{ext}:3:11
  {app} explain unordered-groups")]
    Explain(ExplainArgs),
    /// List the visible operators with their group, origin and number of uses
    #[command(after_help = "Example:\n  {app} operators --module App")]
    Operators(ScopeArgs),
    /// List clashes that wait in the graph of modules
    #[command(after_help = "Example:\n  {app} conflicts path/to/package")]
    Conflicts(PathArgs),
    /// List the Swift functions that a use of an operator chooses among
    #[command(after_help = "Example:\n  {app} candidates '==' --module App")]
    #[cfg(feature = "swift-and-carbon")]
    Candidates(CandidatesArgs),
    /// Show what changes between two workspaces or tables, and which expressions it breaks
    #[command(after_help = "Examples:
  {app} diff v1.0 .
  {app} diff c python
  {app} diff old.prec new.prec src")]
    Diff(DiffArgs),
    /// Print the fixes that keep the meaning as a unified diff, or apply them
    #[command(after_help = "Example:\n  {app} fix --write --warn redundant-parentheses")]
    Fix(FixArgs),
    /// Run the language server on standard input and output
    #[command(
        after_help = "Example, in Neovim:\n  vim.lsp.start({ name = '{app}', cmd = { '{app}', 'lsp' } })"
    )]
    Lsp {
        /// Changes nothing; some editors pass it
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a built-in table, or list them
    #[command(after_help = "Example:\n  {app} table python > mine.prec")]
    Table { name: Option<String> },
    /// Print a completion script for a shell
    #[command(after_help = "Example:\n  source <({app} completions bash)")]
    Completions { shell: Shell },
}

#[derive(Args)]
pub(crate) struct PathArgs {
    /// Files and folders, or the name of a built-in table [default: .]
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct CheckArgs {
    #[command(flatten)]
    pub(crate) swift: swift::StrayArgs,
    #[command(flatten)]
    pub(crate) input: PathArgs,
}

#[derive(Args)]
pub(crate) struct ScopeArgs {
    #[command(flatten)]
    pub(crate) input: PathArgs,
    /// Look from this module [default: from all of them]
    #[arg(long, short)]
    pub(crate) module: Option<String>,
}

#[derive(Args)]
pub(crate) struct FoldArgs {
    /// Fold this expression, in the scope of PATH if one is given, else of the table alone
    #[arg(long, short, value_name = "EXPR", allow_hyphen_values = true)]
    pub(crate) expression: Option<String>,
    /// Write operators that map to an interface as calls
    #[arg(long)]
    pub(crate) desugar: bool,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

#[derive(Args)]
pub(crate) struct GraphArgs {
    /// Draw how operators flow between modules; with --module, only what that one depends on
    #[arg(long)]
    pub(crate) modules: bool,
    /// Keep every module and every import, and not only those that custom operators come through
    #[arg(long, requires = "modules")]
    pub(crate) all: bool,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

#[derive(Args)]
pub(crate) struct ExplainArgs {
    /// An operator, a group, FILE:LINE:COL or a code
    #[arg(allow_hyphen_values = true)]
    pub(crate) what: String,
    /// An operator or group to compare it with
    #[arg(allow_hyphen_values = true)]
    pub(crate) other: Option<String>,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

#[cfg(feature = "swift-and-carbon")]
#[derive(Args)]
pub(crate) struct CandidatesArgs {
    /// The operator
    #[arg(allow_hyphen_values = true)]
    pub(crate) operator: String,
    #[command(flatten)]
    pub(crate) scope: ScopeArgs,
}

#[derive(Args)]
pub(crate) struct DiffArgs {
    /// A path, a built-in table, or a git revision of the current folder
    pub(crate) old: String,
    /// The same, for the new side
    pub(crate) new: String,
    /// Also fail on any change that could regroup or break a client's code, and on a file that does not parse
    #[arg(long)]
    pub(crate) strict: bool,
    /// When OLD and NEW are tables, code to fold under each
    #[arg(value_name = "PATH")]
    pub(crate) paths: Vec<PathBuf>,
}

#[derive(Args)]
pub(crate) struct FixArgs {
    /// Change the files
    #[arg(long)]
    pub(crate) write: bool,
    #[command(flatten)]
    pub(crate) swift: swift::MigrationArgs,
    #[command(flatten)]
    pub(crate) input: PathArgs,
}

/// Reads the arguments of the process. If they are wrong, or ask for help, it prints and exits.
pub(crate) fn parse(app: App, languages: &Languages) -> Invocation {
    let arguments: Vec<OsString> = std::env::args_os().collect();
    parse_from(command(app, languages), &arguments).unwrap_or_else(|error| error.exit())
}

fn parse_from(mut command: Command, arguments: &[OsString]) -> Result<Invocation, clap::Error> {
    let matches = command.try_get_matches_from_mut(arguments)?;
    let mut invocation = Invocation::from_arg_matches(&matches)?;

    // If an option stands on both sides of the verb, clap keeps only its values after the verb. So
    // the lists are gathered from each side by itself.
    let options_alone = SharedOptions::augment_args(Command::new("options"));
    let before = options_alone.allow_external_subcommands(true).try_get_matches_from(arguments)?;
    let (verb, rest) = before.subcommand().expect("the first parse has found a verb");
    let mut from_verb = vec![arguments[0].clone(), verb.into()];
    from_verb.extend(rest.get_many::<OsString>("").into_iter().flatten().cloned());
    let after = command.try_get_matches_from(from_verb)?;

    let options = &mut invocation.options;
    options.import_path.clear();
    options.exclude.clear();
    for side in [&before, &after] {
        let given = SharedOptions::from_arg_matches(side)?;
        options.levels.extend(levels_in_order(side, &given));
        options.import_path.extend(given.import_path);
        options.exclude.extend(given.exclude);
    }
    Ok(invocation)
}

pub(crate) fn completion_script(app: App, languages: &Languages, shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command(app, languages), app.name, &mut script);
    script
}

/// The name of standard input, unless the user gives one. Its extension picks the language.
pub(crate) fn default_stdin_filename(languages: &Languages) -> String {
    format!("stdin.{}", first_extension(languages.first()))
}

fn first_extension(language: Language) -> &'static str {
    language.front_end().extensions().first().copied().unwrap_or_default()
}

fn command(app: App, languages: &Languages) -> Command {
    let fill_in_examples = |command: Command| {
        let Some(examples) = command.get_after_help() else { return command };
        let examples = examples.to_string().replace("{app}", app.name);
        command.after_help(examples.replace("{ext}", first_extension(languages.first())))
    };
    let extensions: Vec<String> =
        languages.iter().map(|language| format!("`.{}`", first_extension(language))).collect();
    let about = format!(
        "Checks, folds, draws and explains operator precedence in {} files",
        extensions.join(", ")
    );
    let stdin_help = format!(
        "The file that standard input stands in for [default: {}]",
        default_stdin_filename(languages)
    );
    let command = Invocation::command()
        .name(app.name)
        .version(app.version)
        .long_about(format!("{about}.\n\n{ABOUT_PATHS}"))
        .about(about)
        .mut_arg("stdin_filename", |option| option.help(stdin_help));
    swift::adapt_help(fill_in_examples(command).mut_subcommands(fill_in_examples), languages)
}

/// clap collects the values of each option apart. The last mention of a code counts, so the three
/// lists are merged by where each value stood among the arguments.
fn levels_in_order(matches: &ArgMatches, options: &SharedOptions) -> Vec<(Code, Level)> {
    let lists = [
        ("allow", &options.allow, Level::Allow),
        ("warn", &options.warn, Level::Warn),
        ("deny", &options.deny, Level::Deny),
    ];
    let mut by_position = BTreeMap::new();
    for (option, codes, level) in lists {
        let Some(positions) = matches.indices_of(option) else { continue };
        for (position, &code) in positions.zip(codes) {
            by_position.insert(position, (code, level));
        }
    }
    by_position.into_values().collect()
}
