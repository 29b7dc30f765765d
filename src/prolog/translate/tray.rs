//! This module writes blocks about one tray, as tests that succeed at most once.

use super::{View, Writer, Written, helper};
use crate::base::words;
use crate::plan::Field;
use crate::prolog::room;
use crate::prolog::term::{Goal, Term, atom, call, list, test, variable};
use crate::rule::{Block, Bounds, Form, Storeys, Test};

/// A pattern with more fields gets a predicate of its own, which keeps clauses short.
const MOST_FIELDS_IN_PLACE: usize = 3;
/// So does any, once the clause has this many variables. GNU Prolog's compiler has a small stack.
const MOST_VARIABLES: usize = 24;

impl<'a> Writer<'a> {
    /// Succeeds when the block marks `tray`.
    pub(super) fn fits(&mut self, block: &'a Block, tray: &Term) -> Written<Goal> {
        let parts = block.parts.iter().map(|part| self.fits_briefly(part, tray));
        let parts: Vec<Goal> = parts.collect::<Written<_>>()?;
        Ok(match &block.form {
            Form::Item(pattern) => {
                let fields = pattern.tests().iter().map(|&wanted| self.field(wanted, tray));
                let fields = fields.collect::<Written<Vec<_>>>()?;
                let label = pattern.label.as_deref().map(|label| self.labelled(label, tray));
                let storey = (pattern.storeys != Storeys::ANY)
                    .then(|| self.on_storeys(pattern.storeys, tray));
                Goal::and(label.into_iter().chain(storey).chain(fields))
            }
            Form::Use(id) => call(self.used(id, View::Tray), [tray.clone()]),
            Form::Any => Goal::first(parts),
            Form::Not => Goal::and(parts).negated(),
            _ => Goal::and(parts),
        })
    }

    fn labelled(&mut self, label: &str, room: &Term) -> Goal {
        let fetch =
            |found: Term| call(self.host.accessor(), [room.clone(), atom(room::LABEL), found]);
        match &*self.naming.names(label) {
            [only] => fetch(room::label(only)),
            names => {
                let (found, names) =
                    (variable("Label"), list(names.iter().map(|name| room::label(name)), None));
                let body = Goal::and([
                    call(self.host.accessor(), [self.tray(), atom(room::LABEL), found.clone()]),
                    helper("member", [found, names]).once(),
                ]);
                call(self.name("label", vec![self.tray()], body), [room.clone()])
            }
        }
    }

    fn on_storeys(&mut self, Storeys { low, high }: Storeys, room: &Term) -> Goal {
        let found = self.fresh("Storey");
        let is = |(operator, end): (_, Option<i16>)| {
            Some(test(found.clone(), operator, Term::Integer(end?.into())))
        };
        let fetch = call(self.host.accessor(), [room.clone(), atom(room::STOREY), found.clone()]);
        Goal::and([fetch].into_iter().chain([(">=", low), ("=<", high)].into_iter().filter_map(is)))
    }

    /// The same, as one among other goals.
    pub(super) fn fits_briefly(&mut self, block: &'a Block, tray: &Term) -> Written<Goal> {
        let is_crowded = self.scope.variables.values().sum::<usize>() >= MOST_VARIABLES;
        match &block.form {
            Form::Item(pattern) if is_crowded || pattern.tests().len() > MOST_FIELDS_IN_PLACE => {
                Ok(call(self.name_tray_test("test", block)?, [tray.clone()]))
            }
            _ => self.fits(block, tray),
        }
    }

    pub(super) fn name_tray_test(
        &mut self,
        noun: &'static str,
        block: &'a Block,
    ) -> Written<String> {
        if let Form::Use(id) = &block.form {
            return Ok(self.used(id, View::Tray));
        }
        let tray = self.tray();
        let body = self.in_new_clause(|writer| writer.fits(block, &tray))?;
        Ok(self.name(noun, vec![tray], body))
    }

    /// Returns the start of a variable's name. That of a declared field must be like no other.
    pub(super) fn stem(&self, field: Field) -> String {
        let stem: String = field.word().split('_').map(words::capitalised).collect();
        if self.item.schema().find(field.word()).is_some() { stem } else { stem + "Value" }
    }

    pub(super) fn field(&mut self, wanted: Test, tray: &Term) -> Written<Goal> {
        let (host, field) = (self.host, wanted.field());
        let fetch = |value: Term| call(host.accessor(), [tray.clone(), host.field(field), value]);
        Ok(match (host.words(wanted), wanted) {
            (Some(words), _) if words.is_empty() => return Err(wanted),
            // A tray has one value, so at most one of them succeeds.
            (Some(words), _) => Goal::or(words.into_iter().map(fetch)),
            (None, Test::Is(_, choice)) => fetch(atom(choice.word())),
            (None, Test::Within(_, bounds)) => {
                let found = self.fresh(&self.stem(field));
                // Arithmetic, not unification, so that 12 equals 12.0.
                let is = |operator, length| test(found.clone(), operator, Term::Length(length));
                let within = match bounds {
                    Bounds::Exactly(only) => is("=:=", only),
                    Bounds::AtLeast(low) => is(">=", low),
                    Bounds::AtMost(high) => is("=<", high),
                    Bounds::Between(low, high) => Goal::and([is(">=", low), is("=<", high)]),
                };
                Goal::and([fetch(found), within])
            }
        })
    }
}
