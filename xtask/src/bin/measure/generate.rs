//! Generated workspaces.

use std::fmt::Write;
use std::path::Path;

use anyhow::Result;
use fastrand::Rng;
use tempfile::TempDir;

const LINES_PER_FILE: usize = 500;

/// Modules come in families of ten, in which each imports the one before and adds an operator.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub(crate) modules: usize,
    pub(crate) files_per_module: usize,
}

/// Paths with their texts, made one at a time: a child's peak memory starts at its parent's.
pub(crate) struct Files(pub(crate) Box<dyn Iterator<Item = (String, String)>>);

impl Shape {
    /// 1,000,000 lines.
    pub(crate) const LARGE: Self = Self { modules: 200, files_per_module: 10 };
    /// 100,000 lines.
    pub(crate) const SMALL: Self = Self { modules: 20, files_per_module: 10 };

    pub(crate) fn files(self) -> Files {
        let all = (0..self.modules)
            .flat_map(move |module| (0..self.files_per_module).map(move |file| (module, file)));
        Files(Box::new(all.map(|(module, file)| {
            (format!("Sources/M{module}/F{file}.swift"), source(module, file))
        })))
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

/// A distinct operator for each number.
pub(crate) fn operator(number: usize) -> String {
    let digits = number.to_string();
    format!(
        "<{}>",
        digits
            .bytes()
            .map(|digit| char::from(b"+-%&|^~=!<"[usize::from(digit - b'0')]))
            .collect::<String>()
    )
}

/// A type whose functions mix calls, closures, strings and operators.
pub(crate) fn source(module: usize, file: usize) -> String {
    let rng = &mut Rng::with_seed((module * 1000 + file) as u64);
    let (mut text, own) = (String::new(), operator(module));
    if !module.is_multiple_of(10) {
        _ = writeln!(text, "import M{}", module - 1);
    }
    if file == 0 {
        _ = writeln!(
            text,
            "precedencegroup G{module} {{ associativity: left \
             higherThan: AdditionPrecedence lowerThan: MultiplicationPrecedence }}"
        );
        _ = writeln!(text, "infix operator {own} : G{module}");
    }
    _ = writeln!(text, "public struct Type{module}x{file} {{");
    let header = text.lines().count();
    let functions = (LINES_PER_FILE - header - 1) / 10;
    for function in 0..functions {
        let mut pick = || ["+", "-", "*", "/", "&", &own][rng.usize(0..6)];
        _ = write!(
            text,
            "    /// Combines the values of step {function}.
    func step{function}(_ input: [Int], limit: Int) -> Int {{
        let total = input.count {} limit {} {function}
        guard let first = input.first, total > 0 && first != limit else {{ return 0 }}
        let scaled = input.map {{ $0 {} first }}.filter(isValid)
        logger.debug(\"step {function} has \\(scaled.count) values\")
        for value in scaled {{ record(value, label: \"scaled\") }}
        return scaled.isEmpty ? total : combine(scaled, with: first) {} 1
    }}

",
            pick(),
            pick(),
            pick(),
            pick(),
        );
    }
    text + &"\n".repeat(LINES_PER_FILE - header - 1 - 10 * functions) + "}\n"
}

/// `groups` groups in a ladder of diamonds, with an expression that compares its ends.
pub(crate) fn ladder(groups: usize) -> Files {
    let mut text = String::from("precedencegroup T0 {}\n");
    for rung in 1..=groups / 3 {
        let below = rung - 1;
        _ = writeln!(
            text,
            "precedencegroup L{rung} {{ higherThan: T{below} }}\n\
             precedencegroup R{rung} {{ higherThan: T{below} }}"
        );
        _ = writeln!(text, "precedencegroup T{rung} {{ higherThan: L{rung}, R{rung} }}");
    }
    _ = writeln!(
        text,
        "infix operator <+> : T0\ninfix operator <*> : T{}\nlet x = a <+> b <*> c",
        groups / 3
    );
    Files::single("ladder.swift", text)
}

/// Modules that each re-export the one before, add a higher group, and use the first module's.
pub(crate) fn chain(modules: usize) -> Files {
    Files(Box::new((0..modules).map(|module| {
        let (own, first) = (operator(module), operator(0));
        let head = match module.checked_sub(1) {
            Some(below) => format!(
                "@_exported import M{below}\nprecedencegroup G{module} {{ higherThan: G{below} }}"
            ),
            None => "precedencegroup G0 { associativity: left }".to_owned(),
        };
        (
            format!("Sources/M{module}/a.swift"),
            format!("{head}\ninfix operator {own} : G{module}\nlet x = a {first} b {own} c\n"),
        )
    })))
}
