//! What a module imports and exports.

use precedent::front_end::{DeclarationPlace, ParsedFile};
use precedent::{Import, Name};
use rustc_hash::FxHashSet;
use tree_sitter::Node;

use crate::bindings::{Bindings, BoundOperator};
use crate::header;
use crate::source::Source;
use crate::tree::{child_of_kind, children, field, without_brackets};

/// Declares the imports, and the operators of the top level.
pub(crate) fn declare<'t>(source: &'t Source<'_>, top_level: &[Node<'t>], file: &mut ParsedFile) {
    let own_name = header::module_name(source.text);
    let bindings = Bindings::of_declarations(source, top_level);
    let header = top_level.iter().copied().find(|node| node.kind() == "header");
    let exports = ExportList::read(source, header, &bindings, file);
    for written in imports(source, top_level, file) {
        // Each name comes with a qualifier, and unless the import says `qualified`, also without.
        if !written.is_qualified {
            file.declare(exports.pass_on_plain(&written), written.place.clone());
        }
        file.declare(exports.pass_on_qualified(&written), written.place);
    }
    for bound in bindings.operators(source, file) {
        // A module may put its own name before its own operators.
        let qualified = format!("{own_name}.{}", bound.operator.name);
        if source.writes(&qualified) {
            let mut copy = bound.operator.clone().private();
            copy.name = qualified.into();
            file.declare(copy, bound.place.clone());
        }
        let is_exported = exports.has_own(own_name, &bound);
        let operator = if is_exported { bound.operator } else { bound.operator.private() };
        file.declare(operator, bound.place);
    }
}

struct WrittenImport<'a> {
    /// With its list of names, and without a qualifier.
    import: Import,
    qualifier: &'a str,
    is_qualified: bool,
    place: DeclarationPlace,
}

/// The imports of a module, with that of `Prelude` if it is implied.
fn imports<'a>(
    source: &Source<'a>,
    top_level: &[Node<'_>],
    file: &mut ParsedFile,
) -> Vec<WrittenImport<'a>> {
    let mut imports = Vec::new();
    for &node in top_level.iter().filter(|node| node.kind() == "import") {
        imports.extend(read_import(source, node, file));
    }
    let has_implicit_prelude = !source.has_extension("NoImplicitPrelude")
        && !source.has_extension("RebindableSyntax")
        && imports.iter().all(|written| written.import.module != "Prelude");
    if has_implicit_prelude {
        let import = Import::new("Prelude");
        let place = (0..0).into();
        imports.push(WrittenImport { import, qualifier: "Prelude", is_qualified: false, place });
    }
    imports
}

fn read_import<'a>(
    source: &Source<'a>,
    node: Node<'_>,
    file: &mut ParsedFile,
) -> Option<WrittenImport<'a>> {
    let module = node.child_by_field_name("module")?;
    // It may be of a package whose sources are not here.
    let mut import = Import::new(source.text_of(module)).optional();
    if child_of_kind(node, "pragma").is_some_and(|pragma| source.text_of(pragma).contains("SOURCE"))
    {
        import = import.recursive();
    }
    if let Some(list) = node.child_by_field_name("names") {
        let is_hiding = child_of_kind(node, "hiding").is_some();
        let mut names = Vec::new();
        for entry in field(list, "name") {
            names.extend(names_in_entry(source, entry, file));
            // Only here does a bare `T` mean a constructor too.
            if is_hiding && entry.named_child_count() == 1 {
                names.extend(entry.named_child(0).map(|name| source.name(name).into()));
            }
        }
        import = if is_hiding { import.hiding(names) } else { import.only(names) };
    }
    Some(WrittenImport {
        import,
        qualifier: source.text_of(node.child_by_field_name("alias").unwrap_or(module)),
        is_qualified: child_of_kind(node, "qualified").is_some(),
        place: DeclarationPlace::new(module.byte_range()).within(node.byte_range()),
    })
}

/// The values that one entry of an import list or an export list names, with their qualifiers.
fn names_in_entry(source: &Source<'_>, entry: Node<'_>, file: &mut ParsedFile) -> Vec<Name> {
    let head =
        ["variable", "operator", "type"].iter().find_map(|name| entry.child_by_field_name(name));
    let Some(head) = head else { return Vec::new() };
    let head = without_brackets(head);
    let bare = head.child_by_field_name("id").unwrap_or(head);

    // `T(..)` gives a name at once. The values that are listed one by one get theirs below.
    let mut values = Vec::new();
    let mut names = Vec::new();
    if let Some(members) = entry.child_by_field_name("children") {
        for member in field(members, "element") {
            if member.kind() == "all_names" {
                names.push(Import::members_of(source.text_of(bare)));
            } else if member.kind() != "associated_type" {
                values.push(member);
            }
        }
    } else {
        let is_value = match entry.child_by_field_name("namespace") {
            Some(namespace) => source.text_of(namespace) == "pattern",
            None => matches!(bare.kind(), "variable" | "operator"),
        };
        values.extend(is_value.then_some(head));
    }
    for value in values {
        let name = source.name(value);
        // Here a word has no backticks, so it is not written as the operator is.
        if !name.ends_with('`') {
            file.mention(&name, without_brackets(value).byte_range());
        }
        names.push(name.into());
    }
    names
}

/// The list after a module's name.
#[derive(Default)]
struct ExportList<'a> {
    /// Without one, a module exports all that it defines and nothing else.
    is_written: bool,
    /// The names in its `module M` entries.
    modules: FxHashSet<&'a str>,
    /// Its other entries, as they are written.
    names: FxHashSet<Name>,
    /// Those of them that can mean something imported.
    imported: Vec<Name>,
}

impl<'a> ExportList<'a> {
    fn read(
        source: &Source<'a>,
        header: Option<Node<'_>>,
        own: &Bindings<'_>,
        file: &mut ParsedFile,
    ) -> Self {
        let Some(written) = header.and_then(|header| header.child_by_field_name("exports")) else {
            return Self::default();
        };
        let mut list = Self { is_written: true, ..Self::default() };
        for entry in children(written) {
            if entry.kind() == "module_export" {
                list.modules
                    .extend(field(entry, "module").iter().map(|&name| source.text_of(name)));
            }
            for name in names_in_entry(source, entry, file) {
                if !own.has_value(&name) {
                    list.imported.push(name.clone());
                }
                list.names.insert(name);
            }
        }
        list
    }

    fn has_own(&self, own_name: &str, bound: &BoundOperator) -> bool {
        let name = &bound.operator.name;
        let members = bound.owner.as_deref().map(Import::members_of);
        !self.is_written
            || self.modules.contains(own_name)
            || self.names.contains(name)
            || self.names.contains(format!("{own_name}.{name}").as_str())
            || members.is_some_and(|members| self.names.contains(&members))
    }

    /// The import of names without a qualifier, with what the list passes on of them.
    fn pass_on_plain(&self, written: &WrittenImport<'_>) -> Import {
        let import = written.import.clone();
        if self.modules.contains(written.qualifier) {
            return import.reexported();
        }
        exporting(import, self.imported.clone())
    }

    /// The import of names with a qualifier, likewise.
    fn pass_on_qualified(&self, written: &WrittenImport<'_>) -> Import {
        let prefix = format!("{}.", written.qualifier);
        let mut names = Vec::new();
        for name in &self.imported {
            names.extend(name.strip_prefix(&prefix).map(Name::from));
            // `T(..)` exports the members of `T` however they are in scope.
            if name.ends_with("(..)") {
                names.push(name.clone());
            }
        }
        exporting(written.import.clone().qualified(written.qualifier), names)
    }
}

fn exporting(import: Import, names: Vec<Name>) -> Import {
    if names.is_empty() { import } else { import.exporting(names) }
}
