//! Random tables with every attribute, in the form that `table!` gives its `const fn`s.

use fastrand::Rng;
use precedent_core::precedent_fold::internal::{
    Compiled, Label, Listed, Meeting, OperatorId, Section, StaticOrder, handle, rows,
};
use precedent_core::precedent_fold::{Affix, Handle, OperatorTable};
use precedent_core::{Associativity, Ties};

const GROUPS: [&str; 5] = ["A", "B", "C", "D", "E"];
const LEVELS: [&str; 3] = ["1", "2", "2.5"];

/// No token is two operators, so that a text can be read in only one way.
pub(crate) static OPERATORS: [Listed; 12] = [
    Listed { affix: Affix::Infix, spelling: "+" },
    Listed { affix: Affix::Infix, spelling: "*" },
    Listed { affix: Affix::Infix, spelling: "<" },
    Listed { affix: Affix::Infix, spelling: "=" },
    Listed { affix: Affix::Prefix, spelling: "-" },
    Listed { affix: Affix::Prefix, spelling: "not" },
    Listed { affix: Affix::Postfix, spelling: "!" },
    Listed { affix: Affix::Postfix, spelling: "%" },
    Listed { affix: Affix::Infix, spelling: "_ ? _ : _" },
    Listed { affix: Affix::Prefix, spelling: "if _ then _ else _" },
    Listed { affix: Affix::Prefix, spelling: "with _ ; _" },
    Listed { affix: Affix::Postfix, spelling: "_ @ _ end" },
];

const SECTIONS: usize = GROUPS.len() + OPERATORS.len();

/// Enough for every operator to have two floors.
const ROWS: usize = 1 + 3 * OPERATORS.len();

pub(crate) fn tokens_of(listed: &Listed) -> Vec<&'static str> {
    listed.spelling.split(' ').filter(|part| *part != "_").collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn one_in(rng: &mut Rng, chances: u8) -> bool {
    rng.u8(..chances) == 0
}

fn group_or_level(rng: &mut Rng) -> &'static str {
    if one_in(rng, 3) { pick(rng, &LEVELS) } else { pick(rng, &GROUPS) }
}

fn side(rng: &mut Rng) -> Option<&'static str> {
    match rng.u8(..14) {
        0 => Some("highest"),
        1 => Some(group_or_level(rng)),
        _ => None,
    }
}

fn with_attributes(rng: &mut Rng, mut section: Section) -> Section {
    if section.declares_group || one_in(rng, 2) {
        let all = [Associativity::None, Associativity::Left, Associativity::Right];
        section.associativity = Some(pick(rng, &all));
    }
    section.repeatable = one_in(rng, 3);
    section.chains = one_in(rng, 4);
    section.loose = one_in(rng, 6);
    section.cast = one_in(rng, 15);
    section.left_at = side(rng);
    section.right_at = side(rng);
    section.left_equal = one_in(rng, 8).then(|| rng.bool());
    section.right_equal = one_in(rng, 8).then(|| rng.bool());
    if one_in(rng, 8) {
        section.ties = Some(pick(rng, &[Ties::Left, Ties::Right, Ties::Earlier, Ties::Later]));
    }
    if one_in(rng, 5) {
        section.admits = vec![group_or_level(rng)].leak();
    }
    section
}

pub(crate) fn random_sections(rng: &mut Rng) -> Vec<Section> {
    let mut sections = Vec::new();
    for (position, name) in GROUPS.into_iter().enumerate() {
        let mut section = with_attributes(rng, Section::group(name));
        let mut lower: Vec<&str> = GROUPS[..position].to_vec();
        lower.retain(|_| !one_in(rng, 3));
        // The levels only meet the ends of the order, so that there is no cycle.
        match (position, rng.u8(..3)) {
            (0, 0) => section.equal_to = &["2"],
            (0, 1) => section.lower_than = &["1"],
            (3.., 0) => lower.push("2.5"),
            _ => {}
        }
        section.higher_than = lower.leak();
        sections.push(section);
    }
    for listed in &OPERATORS {
        let ungrouped =
            listed.affix != Affix::Infix && tokens_of(listed).len() < 3 && one_in(rng, 6);
        let head = Section::in_group(if ungrouped { "highest" } else { group_or_level(rng) });
        let mut section = if one_in(rng, 2) { with_attributes(rng, head) } else { head };
        match (tokens_of(listed).len(), rng.u8(..4)) {
            (2.., 0) => section.floors = vec![group_or_level(rng)].leak(),
            (3, 1) => section.floors = vec!["_", group_or_level(rng)].leak(),
            _ => {}
        }
        sections.push(section.operators(std::slice::from_ref(listed)));
    }
    sections
}

/// What `table!` makes of these sections, worked out at run time.
pub(crate) struct CompiledTable(Compiled<ROWS>);

impl CompiledTable {
    pub(crate) fn new(sections: &[Section]) -> Self {
        Self(Compiled::new(sections, &StaticOrder::<SECTIONS>::new(sections), &rows(sections)))
    }

    pub(crate) fn handle(token: &str) -> Handle {
        let Some(position) = OPERATORS.iter().position(|listed| tokens_of(listed)[0] == token)
        else {
            return Handle::NONE;
        };
        let id = OperatorId(position as u32 + 1);
        match OPERATORS[position].affix {
            Affix::Prefix => handle(id, OperatorId::NONE, OperatorId::NONE),
            Affix::Infix => handle(OperatorId::NONE, id, OperatorId::NONE),
            Affix::Postfix => handle(OperatorId::NONE, id, id),
        }
    }
}

impl OperatorTable for CompiledTable {
    type Base = Self;

    fn meeting(&self, earlier: OperatorId, later: OperatorId) -> Meeting {
        self.0.meeting(earlier, later)
    }

    fn is_postfix(&self, operator: OperatorId) -> bool {
        self.0.is_postfix(operator)
    }

    fn floor(&self, operator: OperatorId, inner: usize) -> OperatorId {
        self.0.floor(operator, inner)
    }

    fn label(&self, operator: OperatorId) -> Label<'_> {
        self.0.label(operator)
    }
}
