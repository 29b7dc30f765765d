//! This module writes plans as values of a diagram's variables: the bits of the first tray, then
//! the second, and so on.

use std::ops::RangeInclusive;

use biodivine_lib_bdd::{Bdd, BddPointer, BddVariableSet};

use super::budget::Budget;
use crate::engine::{Formula, Program};
use crate::plan::{Code, Field, Group, Length, Library, Measure, Part, Schema, Tray, Value};
use crate::rule::{Bounds, Pattern, RuleFile, Space, Test};

/// An encoding gives each bit of each tray a variable. It serves one space, or several that are to
/// be compared.
pub struct Encoding {
    pub code: Code,
    /// For each number of trays, fewest first. Every list of diagrams goes with this one.
    pub lengths: Vec<PlanLength>,
    /// Layouts are not spelled in bits, so nothing about them has a diagram.
    has_diagrams: bool,
}

/// This holds the variables for the plans of one number of trays.
pub struct PlanLength {
    pub trays: usize,
    pub variables: BddVariableSet,
}

impl Encoding {
    pub fn new(schema: &'static Schema, spaces: &[&Space]) -> Self {
        let scale = |measure| {
            let mut lengths: Vec<Length> =
                spaces.iter().flat_map(|space| occurring(schema, space, measure)).collect();
            lengths.sort_unstable();
            lengths.dedup();
            lengths
        };
        let code = Code::new(schema, schema.measures().map(scale).collect());
        let ranges: Vec<RangeInclusive<usize>> = spaces.iter().map(|space| space.trays()).collect();
        let lengths = (1..=crate::plan::MAX_TRAYS)
            .filter(|trays| ranges.iter().any(|range| range.contains(trays)))
            .map(|trays| {
                let variables =
                    u16::try_from(trays * code.bits()).expect("a tray has at most 128 bits");
                PlanLength { trays, variables: BddVariableSet::new_anonymous(variables) }
            });
        Self { lengths: lengths.collect(), code, has_diagrams: true }
    }

    pub fn of_layouts(library: &Library) -> Self {
        let length = |group: &Group| PlanLength {
            trays: group.trays,
            variables: BddVariableSet::new_anonymous(1),
        };
        Self {
            lengths: library.groups.iter().map(length).collect(),
            code: library.code.clone(),
            has_diagrams: false,
        }
    }

    /// The place of this number of trays among the lengths.
    pub fn position(&self, trays: usize) -> usize {
        self.lengths.partition_point(|length| length.trays < trays)
    }

    /// The part of some allowance that goes to one length, in step with its trays.
    pub fn share(&self, whole: usize, length: &PlanLength) -> usize {
        whole.saturating_mul(length.trays)
            / self.lengths.iter().map(|length| length.trays).sum::<usize>()
    }

    /// All rows of a space's trays, before any `generate` rule.
    pub fn rows(&self, space: &Space, length: &PlanLength, budget: &Budget<'_>) -> Option<Bdd> {
        if !space.trays().contains(&length.trays) {
            return Some(length.variables.mk_false());
        }
        budget.diagram(
            &Formula::of_trays(&self.choices(space), &self.code, length.trays),
            &length.variables,
        )
    }

    /// The plans that the first rule of an [excerpt](RuleFile::excerpt) matches.
    ///
    /// A rule that is past the budget at one length is not tried at longer ones.
    pub fn matching(&self, excerpt: &RuleFile, budget: &Budget<'_>) -> Vec<Option<Bdd>> {
        let (program, mut held) = (Program::new(excerpt), 0);
        let diagram = |length: &PlanLength| {
            let node = program.rule(0).filter(|_| self.has_diagrams && !budget.is_spent())?;
            let formula =
                Formula::of_block(&program, node, &self.code, length.trays, budget.nodes())?;
            let diagram = budget.diagram(&formula, &length.variables)?;
            held += diagram.size();
            (held <= budget.nodes()).then_some(Some(diagram))
        };
        let mut diagrams: Vec<Option<Bdd>> = self.lengths.iter().map_while(diagram).collect();
        diagrams.resize(self.lengths.len(), None);
        diagrams
    }

    pub fn contains(&self, diagram: &Bdd, trays: &[Tray]) -> bool {
        let spelled: Vec<u128> = trays.iter().map(|tray| self.code.encode(tray)).collect();
        let (mut node, bits) = (diagram.root_pointer(), self.code.bits());
        while !node.is_terminal() {
            let variable = diagram.var_of(node).to_index();
            let is_set = spelled[variable / bits] >> (variable % bits) & 1 == 1;
            node = links(diagram, node)[usize::from(is_set)];
        }
        node.is_one()
    }

    /// The plan of a diagram that is nearest to a row of plain trays, from its first tray on.
    /// What is not plain in it then tends to be what matters.
    pub fn plainest(&self, diagram: &Bdd) -> Vec<Tray> {
        let (plain, bits) = (self.code.encode(&self.plain_tray()), self.code.bits());
        let mut spelled = vec![plain; usize::from(diagram.num_vars()) / bits];
        let mut node = diagram.root_pointer();
        while !node.is_terminal() {
            let variable = diagram.var_of(node).to_index();
            let (links, bit) = (links(diagram, node), variable % bits);
            let wanted = (plain >> bit & 1) as usize;
            let is_barred = links[wanted].is_zero();
            spelled[variable / bits] ^= u128::from(is_barred) << bit;
            node = links[wanted ^ usize::from(is_barred)];
        }
        spelled.into_iter().map(|tray| self.code.decode(|bit| tray >> bit & 1 == 1)).collect()
    }

    fn plain_tray(&self) -> Tray {
        let schema = self.code.schema();
        let mut tray = Tray::blank(schema);
        for feature in schema.features() {
            tray.set(Value::Choice(feature, feature.choices()[feature.0.plain]));
        }
        for measure in schema.measures() {
            tray[measure] = *self.code.scale(measure).ascending.last().expect("a line has a value");
        }
        tray
    }

    /// A tray belongs to the space if it fits a pattern of each list.
    fn choices(&self, space: &Space) -> Vec<Vec<Pattern>> {
        let is = |feature, choice| Pattern::default().with(Test::Is(feature, choice));
        let one_of = |pattern: Pattern, measure: Measure, lengths: Vec<Length>| {
            let is_listed = |length: &Length| lengths.binary_search(length).is_ok();
            let runs =
                self.code.scale(measure).ascending.chunk_by(|a, b| is_listed(a) == is_listed(b));
            runs.filter(|run| is_listed(&run[0]))
                .map(|run| {
                    pattern.with(Test::Within(measure, Bounds::Between(run[0], run[run.len() - 1])))
                })
                .collect::<Vec<_>>()
        };
        let patterns = |part| match part {
            Part::Single(Field::Feature(feature)) => {
                space.choices(feature).into_iter().map(|choice| is(feature, choice)).collect()
            }
            Part::Single(Field::Measure(measure)) => {
                one_of(Pattern::default(), measure, space.lengths(measure))
            }
            Part::Zone(fill, depth) => {
                let patterns =
                    |choice| one_of(is(fill, choice), depth, space.depths(depth, choice));
                space.choices(fill).into_iter().flat_map(patterns).collect()
            }
        };
        self.code.schema().parts().map(patterns).collect()
    }
}

/// Where a node leads if its variable is false, and if it is true.
pub fn links(diagram: &Bdd, node: BddPointer) -> [BddPointer; 2] {
    [diagram.low_link_of(node), diagram.high_link_of(node)]
}

fn occurring(schema: &Schema, space: &Space, measure: Measure) -> Vec<Length> {
    match schema.zone_of(measure) {
        Some(fill) => space
            .choices(fill)
            .into_iter()
            .flat_map(|choice| space.depths(measure, choice))
            .collect(),
        None => space.lengths(measure),
    }
}
