//! This module writes the blocks that add up a quantity.
//!
//! Floats are not exact, so each tray's amount is a whole number of millionths. Only the result
//! becomes a float, and one that compares with any number of three decimals as the exact one does.

use super::runs::plan;
use super::{Writer, Written, condition, helper};
use crate::plan::{Choice, Field, Item, Measure, Quantity, Value};
use crate::prolog::host;
use crate::prolog::term::{Goal, Term, atom, call, compound, infix, test, variable};
use crate::rule::{Block, Bounds, Condition, Form, Test};

fn settings(block: &Block) -> (Quantity, &Condition) {
    block.form.quantity().zip(block.form.condition()).expect("the block adds something up")
}

fn noun(quantity: Quantity) -> &'static str {
    match quantity {
        Quantity::Length => "Length",
        Quantity::Area | Quantity::ZoneArea(_) => "Area",
        Quantity::Items(_) | Quantity::Field(_) => "Total",
    }
}

impl<'a> Writer<'a> {
    /// Tests a `total` or a `share` whose parts are about single trays.
    pub(super) fn sum(&mut self, block: &'a Block) -> Written<Goal> {
        let (quantity, wanted) = settings(block);
        let mut arguments = vec![
            self.trays(),
            self.measure(quantity)?,
            self.tray_test("counted", &block.parts[0])?,
        ];
        let (name, x) = match (&block.form, block.parts.get(1)) {
            (Form::Total(..), _) => ("total", self.fresh(noun(quantity))),
            (_, None) => ("share", self.fresh("Percent")),
            (_, Some(whole)) => {
                arguments.push(self.tray_test("whole", whole)?);
                ("share_of", self.fresh("Percent"))
            }
        };
        arguments.push(x.clone());
        Ok(Goal::and([helper(name, arguments), condition::passes(wanted, &x)]))
    }

    /// Tests one with any parts.
    pub(super) fn sum_holds(&mut self, block: &'a Block) -> Written<Goal> {
        let arguments = [self.condition(settings(block).1), self.gauge(block, false)?, plan()];
        Ok(helper("gauge_holds", arguments))
    }

    pub(super) fn sum_runs(&mut self, block: &'a Block, mirrored: bool) -> Written<Term> {
        let arguments =
            vec![self.condition(settings(block).1), self.gauge(block, mirrored)?, plan()];
        Ok(self.result("Stretches", "gauged", arguments))
    }

    /// Returns the term from which the helpers read the total or the share of any run.
    fn gauge(&mut self, block: &'a Block, mirrored: bool) -> Written<Term> {
        let (quantity, part) = (settings(block).0, self.runs(&block.parts[0], mirrored)?);
        let whole = match (&block.form, block.parts.get(1)) {
            (Form::Total(..), _) => {
                return Ok(compound("total", [self.running_sums(quantity, part)?]));
            }
            (_, None) => self.result("Everything", "everything", vec![plan()]),
            (_, Some(whole)) => self.runs(whole, mirrored)?,
        };
        let both = self.result("Both", "both", vec![part, whole.clone()]);
        let sums = vec![self.running_sums(quantity, both)?, self.running_sums(quantity, whole)?];
        Ok(compound("share", sums))
    }

    pub(super) fn running_sums(&mut self, quantity: Quantity, runs: Term) -> Written<Term> {
        let arguments = vec![self.measure(quantity)?, runs, plan()];
        Ok(self.result("Sums", "sums", arguments))
    }

    /// Returns the arguments and the body of a clause that adds up the trays that a block marks.
    pub(super) fn marked_amount(
        &mut self,
        block: &'a Block,
        quantity: Quantity,
    ) -> Written<(Vec<Term>, Goal)> {
        let amount = variable("Millionths");
        let body = if self.pieces.is_local(block) {
            helper(
                "sum",
                [
                    self.trays(),
                    self.measure(quantity)?,
                    self.tray_test("counted", block)?,
                    amount.clone(),
                ],
            )
        } else {
            let runs = self.runs(block, false)?;
            let last = helper("last_sum", [self.running_sums(quantity, runs)?, amount.clone()]);
            Goal::and([helper("plan", [self.trays(), plan()]), self.workings(), last])
        };
        Ok((vec![self.trays(), amount], body))
    }

    /// Returns the name of a predicate that gives the quantity of a tray, in millionths.
    fn measure(&mut self, quantity: Quantity) -> Written<Term> {
        let (tray, amount) = (self.tray(), variable("Millionths"));
        let body = self.in_new_clause(|writer| -> Written<Goal> {
            let main = match quantity {
                Quantity::Items(_) => {
                    return Ok(test(amount.clone(), "=", Term::Integer(1_000_000)));
                }
                Quantity::Field(measure) => measure,
                Quantity::Area if writer.item == Item::Room => Measure::AREA,
                Quantity::Length | Quantity::Area | Quantity::ZoneArea(_) => Measure::WIDTH,
            };
            let value = writer.fresh(&writer.stem(Field::Measure(main)));
            let (mut goals, mut depths) =
                (vec![writer.thousandths(main, &tray, &value)?], Vec::new());
            for &(fill, depth) in quantity.zones().iter().filter(|_| main == Measure::WIDTH) {
                let (own, empty) = (
                    writer.fresh(&writer.stem(Field::Measure(depth))),
                    Test::Is(fill, Choice::EMPTY),
                );
                let stated = writer.thousandths(depth, &tray, &own)?;
                // An engine without a word for an empty zone has no such zones.
                goals.push(
                    match writer
                        .field(empty, &tray)
                        .ok()
                        .filter(|_| fill.choices().contains(&Choice::EMPTY))
                    {
                        Some(is_empty) => Goal::If(
                            vec![[is_empty, test(own.clone(), "=", Term::Integer(0))]],
                            Some(Box::new(stated)),
                        ),
                        None => stated,
                    },
                );
                depths.push(own);
            }
            goals.push(match depths.into_iter().reduce(|sum, depth| infix(sum, "+", depth)) {
                Some(depth) => helper("product", [value, depth, amount.clone()]),
                None => test(amount.clone(), "is", infix(value, "*", Term::Integer(1000))),
            });
            Ok(Goal::and(goals))
        })?;
        let noun = if let Quantity::Length | Quantity::Area | Quantity::ZoneArea(_) = quantity {
            quantity.word()
        } else {
            "measure"
        };
        Ok(atom(self.name(noun, vec![tray, amount], body)))
    }

    /// Fetches a measure of a tray as a whole number of thousandths.
    fn thousandths(&mut self, measure: Measure, tray: &Term, into: &Term) -> Written<Goal> {
        let (host, field) = (self.host, Field::Measure(measure));
        let fetch = |value: Term| call(host.accessor(), [tray.clone(), host.field(field), value]);
        let Some(words) = host.vocabulary.words(field) else {
            let stated = self.fresh("Stated");
            return Ok(Goal::and([
                fetch(stated.clone()),
                helper("thousandths", [stated, into.clone()]),
            ]));
        };
        let arms = Vec::from_iter(words.filter_map(|(word, value)| {
            let Value::Length(_, length) = value else { return None };
            Some([
                fetch(host::term(word)),
                test(into.clone(), "=", Term::Integer(length.thousandths() as i64)),
            ])
        }));
        let any = Test::Within(measure, Bounds::AtLeast(Default::default()));
        if arms.is_empty() { Err(any) } else { Ok(Goal::If(arms, None)) }
    }
}
