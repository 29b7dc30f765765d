//! This module writes plans as the bits that diagrams test: those of the first tray, then of the
//! second, and so on.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use super::budget::Budget;
use super::diagram::{Diagrams, Function, Id, NO_PLAN, Node, Store, ThresholdAdder};
use crate::engine::{Boolean, Inputs, Meaning, Needs, NodeId, Program, Question, Schedule};
use crate::plan::{Code, Field, Length, Library, Measure, Part, Schema, Tray, Value};
use crate::rule::{Bounds, Pattern, RuleFile, Space, Test};

/// A rule that needs more by itself could not be combined with any other.
const MOST_NODES_IN_A_RULE: usize = 2_500_000;

/// An encoding gives each bit of each tray a level. It serves one space, or several that are to be
/// compared.
pub struct Encoding {
    pub code: Code,
    /// These are the numbers of trays, fewest first. Every list of diagrams goes with this one.
    pub lengths: Vec<usize>,
    /// Layouts are not spelled in bits, so nothing about them has a diagram.
    has_diagrams: bool,
}

/// An evaluator runs the meaning of one program on diagrams, for plans of any length. It reads them
/// from their last tray, so it must be asked about mirror images.
pub struct Evaluator<'a, 'b> {
    pub adder: ThresholdAdder<'a, 'b>,
    store: &'a RefCell<Store<'b>>,
    code: &'a Code,
    program: &'a Program,
    questions: Vec<Question>,
    bits: Vec<Function<'a, 'b>>,
    budget: &'a Budget<'b>,
}

impl<'a, 'b> Evaluator<'a, 'b> {
    pub fn new(
        encoding: &'a Encoding,
        program: &'a Program,
        store: &'a RefCell<Store<'b>>,
        budget: &'a Budget<'b>,
    ) -> Self {
        let (code, longest) = (&encoding.code, encoding.lengths.last().copied().unwrap_or(0));
        let (questions, bits) = (
            Question::each(program.leaves(), code),
            Function::backwards(store, longest, code.bits()),
        );
        store.borrow_mut().room += bits.len();
        Self {
            adder: ThresholdAdder::new(store, code),
            store,
            code,
            program,
            questions,
            bits,
            budget,
        }
    }

    /// Works out what is needed of some nodes, unless that is past the budget.
    pub fn meaning(
        &self,
        nodes: impl IntoIterator<Item = (NodeId, Needs)>,
        trays: usize,
    ) -> Option<Meaning<Function<'a, 'b>>> {
        let Self { code, questions, bits, adder, program, .. } = self;
        let (row, mut meaning) =
            (Inputs { bits, code, questions, adder }, Meaning::new(program, trays));
        for (id, needs) in Schedule::of_each(program, nodes, |_| false).0 {
            // A block also goes through its runs where no new node comes of that.
            self.budget.charge(trays * trays);
            meaning.add(program, id, needs, &row);
            self.store.borrow_mut().step(0).then_some(())?;
        }
        Some(meaning)
    }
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
            .filter(|trays| ranges.iter().any(|range| range.contains(trays)));
        Self { lengths: lengths.collect(), code, has_diagrams: true }
    }

    pub fn of_layouts(library: &Library) -> Self {
        let lengths = library.groups.iter().map(|group| group.trays).collect();
        Self { lengths, code: library.code.clone(), has_diagrams: false }
    }

    /// The place of this number of trays among the lengths.
    pub fn position(&self, trays: usize) -> usize {
        self.lengths.partition_point(|&length| length < trays)
    }

    /// Returns the level of the first bit of the plans at a place among the lengths.
    pub fn top(&self, length: usize) -> u32 {
        (self.lengths[length] * self.code.bits()) as u32
    }

    /// All rows of a space's trays, before any `generate` rule.
    pub fn rows(&self, space: &Space, budget: &Budget<'_>) -> Diagrams {
        let (store, code) = (RefCell::new(Store::new(budget)), &self.code);
        let choices =
            Vec::from_iter(self.choices(space).iter().map(|list| Question::each(list, code)));
        let mut rows = vec![Function::constant(true)];
        for tray in
            Function::backwards(&store, *space.trays().end(), code.bits()).chunks(code.bits())
        {
            rows.push(Question::is_one_of(&choices, code, tray).and(&rows[rows.len() - 1]));
        }
        let root = |trays: &usize| {
            Some(if space.trays().contains(trays) { rows[*trays].id } else { NO_PLAN })
        };
        let roots = self.lengths.iter().map(root).collect();
        Diagrams::new(store.into_inner().into_nodes(), roots)
    }

    /// The plans that the first rule of an [excerpt](RuleFile::excerpt) matches.
    ///
    /// A rule that is past the budget at one length is not tried at longer ones.
    pub fn matching(&self, excerpt: &RuleFile, budget: &Budget<'_>) -> Diagrams {
        let (program, store) = (Program::new(excerpt), RefCell::new(Store::new(budget)));
        store.borrow_mut().room = budget.nodes().min(MOST_NODES_IN_A_RULE);
        let Some(node) = program.mirrored_rule(0).filter(|_| self.has_diagrams) else {
            return Diagrams::unknown(self.lengths.len());
        };
        let evaluator = Evaluator::new(self, &program, &store, budget);
        let root = |&trays: &usize| {
            Some(Some(evaluator.meaning([(node, Needs::HOLDS)], trays)?.holds(node).id))
        };
        let mut roots = Vec::from_iter(self.lengths.iter().map_while(root));
        roots.resize(self.lengths.len(), None);
        drop(evaluator);
        Diagrams::new(store.into_inner().into_nodes(), roots)
    }

    /// Returns whether the diagrams have a plan, if that is known for its length.
    pub fn contains(&self, diagrams: &Diagrams, trays: &[Tray]) -> Option<bool> {
        let length = self.position(trays.len());
        diagrams.roots[length]?;
        diagrams.contains(length, &self.code.spell(trays))
    }

    /// The plan of a diagram that is nearest to a row of plain trays, from its first tray on.
    /// What is not plain in it then tends to be what matters.
    pub fn plainest(&self, nodes: &[Node], mut id: Id, length: usize) -> Vec<Tray> {
        self.spelled(length, |level, plain| {
            let links = nodes[id as usize].links_at(level, id);
            let bit = plain != (links[usize::from(plain)] == NO_PLAN);
            id = links[usize::from(bit)];
            bit
        })
    }

    /// Makes a plan bit by bit. `choose` gets the level of each, and its value in a plain tray.
    pub fn spelled(&self, length: usize, mut choose: impl FnMut(u32, bool) -> bool) -> Vec<Tray> {
        let plain = self.code.spell(&[self.plain_tray()]);
        let levels = (1..=self.top(length)).rev().zip(plain.iter().cycle());
        let bits = Vec::from_iter(levels.map(|(level, &plain)| choose(level, plain)));
        bits.chunks(plain.len()).map(|tray| self.code.decode(|bit| tray[bit])).collect()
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
    pub fn choices(&self, space: &Space) -> Vec<Vec<Pattern>> {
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
