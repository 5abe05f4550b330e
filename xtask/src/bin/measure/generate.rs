//! Generated workspaces.

use std::path::Path;

use anyhow::Result;
use fastrand::Rng;
use tempfile::TempDir;

const LINES_PER_FILE: usize = 500;
const LINES_PER_FUNCTION: usize = 10;

/// Modules come in families of ten, in which each imports the one before and adds an operator.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) modules: usize,
    pub(crate) files_per_module: usize,
}

/// Paths with their texts. They are made one at a time to keep this process small, since the peak
/// memory of a process that it starts is counted from its own.
pub(crate) struct Files(pub(crate) Box<dyn Iterator<Item = (String, String)>>);

impl Shape {
    /// 1,000,000 lines.
    pub(crate) const LARGE: Self = Self { modules: 200, files_per_module: 10 };
    /// 100,000 lines.
    pub(crate) const SMALL: Self = Self { modules: 20, files_per_module: 10 };

    pub(crate) fn files(self) -> Files {
        let files_of = move |module| {
            let path = move |file| format!("Sources/M{module}/F{file}.swift");
            (0..self.files_per_module).map(move |file| (path(file), source(module, file)))
        };
        Files(Box::new((0..self.modules).flat_map(files_of)))
    }
}

impl Files {
    pub(crate) fn single(name: &str, text: String) -> Self {
        Self(Box::new([(name.to_owned(), text)].into_iter()))
    }

    pub(crate) fn write(self) -> Result<TempDir> {
        let folder = TempDir::new()?;
        self.write_to(folder.path())?;
        Ok(folder)
    }

    pub(crate) fn write_to(self, folder: &Path) -> Result<()> {
        for (path, text) in self.0 {
            let path = folder.join(path);
            std::fs::create_dir_all(path.parent().unwrap_or(folder))?;
            std::fs::write(path, text)?;
        }
        Ok(())
    }
}

/// A distinct operator for each number: a symbol for each digit, in angle brackets.
pub(crate) fn operator(number: usize) -> String {
    const SYMBOLS: [char; 10] = ['+', '-', '%', '&', '|', '^', '~', '=', '!', '<'];
    let symbol = |digit: u8| SYMBOLS[usize::from(digit - b'0')];
    let symbols: String = number.to_string().bytes().map(symbol).collect();
    format!("<{symbols}>")
}

/// One file of a module: a type whose functions mix calls, closures, strings and operators.
pub(crate) fn source(module: usize, file: usize) -> String {
    let own = operator(module);
    let mut text = String::new();
    if !module.is_multiple_of(10) {
        text += &format!("import M{}\n", module - 1);
    }
    if file == 0 {
        let clauses = "higherThan: AdditionPrecedence lowerThan: MultiplicationPrecedence";
        text += &format!("precedencegroup G{module} {{ associativity: left {clauses} }}\n");
        text += &format!("infix operator {own} : G{module}\n");
    }
    text += &format!("public struct Type{module}x{file} {{\n");

    // Functions and blank lines fill the file up to its last line, which closes the type.
    let free_lines = LINES_PER_FILE - text.lines().count() - 1;
    let mut rng = Rng::with_seed((module * 1000 + file) as u64);
    let choices = ["+", "-", "*", "/", "&", &own];
    for step in 0..free_lines / LINES_PER_FUNCTION {
        let operators = std::array::from_fn(|_| choices[rng.usize(..choices.len())]);
        text += &function(step, operators);
    }
    text += &"\n".repeat(free_lines % LINES_PER_FUNCTION);
    text + "}\n"
}

fn function(step: usize, [first, second, third, fourth]: [&str; 4]) -> String {
    format!(
        "    /// Combines the values of step {step}.
    func step{step}(_ input: [Int], limit: Int) -> Int {{
        let total = input.count {first} limit {second} {step}
        guard let first = input.first, total > 0 && first != limit else {{ return 0 }}
        let scaled = input.map {{ $0 {third} first }}.filter(isValid)
        logger.debug(\"step {step} has \\(scaled.count) values\")
        for value in scaled {{ record(value, label: \"scaled\") }}
        return scaled.isEmpty ? total : combine(scaled, with: first) {fourth} 1
    }}

"
    )
}

/// `groups` groups in a ladder of diamonds, with an expression that compares its ends.
pub(crate) fn ladder(groups: usize) -> Files {
    let rungs = groups / 3;
    let mut text = String::from("precedencegroup T0 {}\n");
    for rung in 1..=rungs {
        let below = rung - 1;
        text += &format!("precedencegroup L{rung} {{ higherThan: T{below} }}\n");
        text += &format!("precedencegroup R{rung} {{ higherThan: T{below} }}\n");
        text += &format!("precedencegroup T{rung} {{ higherThan: L{rung}, R{rung} }}\n");
    }
    text += &format!("infix operator <+> : T0\ninfix operator <*> : T{rungs}\n");
    text += "let x = a <+> b <*> c\n";
    Files::single("ladder.swift", text)
}

/// Modules that each re-export the one before, add a higher group, and use the first module's.
pub(crate) fn chain(modules: usize) -> Files {
    let file = |module| (format!("Sources/M{module}/a.swift"), link_of_chain(module));
    Files(Box::new((0..modules).map(file)))
}

fn link_of_chain(module: usize) -> String {
    let group = match module.checked_sub(1) {
        Some(below) => format!(
            "@_exported import M{below}\nprecedencegroup G{module} {{ higherThan: G{below} }}"
        ),
        None => "precedencegroup G0 { associativity: left }".to_owned(),
    };
    let own = operator(module);
    let first = operator(0);
    format!("{group}\ninfix operator {own} : G{module}\nlet x = a {first} b {own} c\n")
}
