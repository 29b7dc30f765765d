//! This module changes the fields that a file declares, and everything in the file that names them.

use std::sync::Arc;

use super::{Form, Pattern, Rule, RuleFile, Setting, Test};
use crate::base::Problem;
use crate::plan::{Choice, Declaration, Feature, Field, Measure, Quantity, Schema, Tray, Value};

/// A mapping says what becomes of the fields of one schema in another.
struct Mapping {
    schema: &'static Schema,
    /// This field takes the place of another, perhaps under a new name or with its choices reworded.
    replaced: Option<[Field; 2]>,
}

impl Mapping {
    fn field(&self, old: Field) -> Result<Field, Problem> {
        let replacement = self.replaced.filter(|[from, _]| *from == old).map(|[_, to]| to);
        replacement.or_else(|| self.schema.find(old.word())).ok_or_else(|| in_use(old.word()))
    }

    fn measure(&self, old: Measure) -> Result<Measure, Problem> {
        match self.field(Field::Measure(old))? {
            Field::Measure(measure) => Ok(measure),
            Field::Feature(_) => Err(in_use(old.0.name)),
        }
    }

    /// A choice that has been reworded is known by its position.
    fn choice(&self, old: Feature, choice: Choice) -> Result<(Feature, Choice), Problem> {
        let Field::Feature(new) = self.field(Field::Feature(old))? else {
            return Err(in_use(old.0.name));
        };
        let is_reworded = self.replaced.is_some() && new.choices().len() == old.choices().len();
        let reworded = is_reworded.then(|| new.choices()[old.rank(choice)]);
        let own = new.parse(choice.word()).ok().or(reworded);
        Ok((new, own.ok_or_else(|| in_use(choice.word()))?))
    }

    fn quantity(&self, old: Quantity) -> Result<Quantity, Problem> {
        if let Quantity::Field(old) = old {
            self.measure(old).map(Quantity::Field)
        } else {
            Ok(old)
        }
    }

    fn rule(&self, rule: &mut Rule) -> Result<(), Problem> {
        rule.weight.per = rule.weight.per.map(|per| self.quantity(per)).transpose()?;
        rule.block.change_forms(&|form| {
            if let Some(quantity) = form.quantity() {
                *form = form.with_quantity(self.quantity(quantity)?);
            } else if let Form::Item(pattern) = form {
                let with = |all: Pattern, &test: &Test| match test {
                    Test::Is(old, choice) => {
                        self.choice(old, choice).map(|(a, b)| all.with(Test::Is(a, b)))
                    }
                    Test::Within(old, bounds) => {
                        Ok(all.with(Test::Within(self.measure(old)?, bounds)))
                    }
                };
                *pattern = pattern.tests().iter().try_fold(Pattern::any(pattern.item), with)?;
            }
            Ok(())
        })
    }

    /// Returns nothing if the line has nothing left to say.
    fn setting(&self, old: &Setting) -> Option<Setting> {
        Some(match old {
            Setting::Trays(_) => old.clone(),
            Setting::Lengths(old, values) => {
                Setting::Lengths(self.measure(*old).ok()?, values.clone())
            }
            Setting::Choices(old, choices) => {
                let kept =
                    Vec::from_iter(choices.iter().flat_map(|&choice| self.choice(*old, choice)));
                Setting::Choices(kept.first()?.0, kept.iter().map(|&(_, choice)| choice).collect())
            }
        })
    }

    fn tray(&self, old: &Tray) -> Result<Tray, Problem> {
        let mut tray = Tray::blank(self.schema);
        for value in old.values().filter(|value| self.field(value.field()).is_ok()) {
            tray.set(match value {
                Value::Length(old, length) => Value::Length(self.measure(old)?, length),
                Value::Choice(old, choice) => {
                    self.choice(old, choice).map(|(a, b)| Value::Choice(a, b))?
                }
            });
        }
        Ok(tray)
    }
}

fn in_use(word: &str) -> Problem {
    Problem::new(format!("`{word}` is in use")).hint("take it out of the rules and pins first")
}

impl Rule {
    /// Returns the fields that the rule names itself.
    fn fields(&self) -> impl Iterator<Item = Field> {
        let tests = self.block.walk().flat_map(|block| match &block.form {
            Form::Item(pattern) => pattern.tests(),
            _ => &[],
        });
        let declared = |quantity| match quantity {
            Quantity::Field(measure) => Some(Field::Measure(measure)),
            _ => None,
        };
        tests.map(|test| test.field()).chain(self.quantities().filter_map(declared))
    }

    /// Returns what the rule adds up.
    pub fn quantities(&self) -> impl Iterator<Item = Quantity> {
        self.block.walk().filter_map(|block| block.form.quantity()).chain(self.weight.per)
    }
}

impl RuleFile {
    /// Returns the declared fields that no rule that is on reads, even by way of another.
    pub fn unread_fields(&self) -> Vec<Field> {
        let mut unread = self.trays.declared().to_vec();
        if !unread.is_empty() {
            let is_needed = self.uses().needed_by(self.active().map(|(position, _)| position));
            let needed = self.rules.iter().zip(is_needed).filter(|(_, is_needed)| *is_needed);
            for field in needed.flat_map(|(rule, _)| rule.fields()) {
                unread.retain(|other| *other != field);
            }
        }
        unread
    }

    /// Replaces the declaration at a position, or removes it. Past the last, this adds one.
    pub fn set_field(&mut self, at: usize, new: Option<Declaration>) -> Result<(), Problem> {
        let (mut declarations, old) = (self.trays.declarations(), self.trays.declared().get(at));
        let place = at.min(declarations.len())..declarations.len().min(at.saturating_add(1));
        let is_removal = new.is_none();
        declarations.splice(place.clone(), new);
        let schema = Schema::declaring(&declarations)?;
        let replaced = old.filter(|_| !is_removal).map(|&old| [old, schema.declared()[at]]);
        if is_removal {
            // Nothing that the user wrote is lost.
            let comments = self.field_comments.drain(place).flat_map(|line| line.into_lines());
            self.footer.extend(comments.filter(|line| !line.is_empty()));
        }
        self.follow(&Mapping { schema, replaced })
    }

    /// Returns the same rules over the fields of another schema, which must have all that they read.
    pub fn with_schema(&self, schema: &'static Schema) -> Result<Self, Problem> {
        let mut file = self.clone();
        if schema != self.trays {
            file.follow(&Mapping { schema, replaced: None })?;
        }
        Ok(file)
    }

    /// Gives two files the fields of both, so that they can be compared. A field that only one
    /// declares takes the same values in the other's space.
    pub fn with_common_schema(files: [&Self; 2]) -> Result<[Self; 2], Problem> {
        let mut declarations = files[1].trays.declarations();
        for old in files[0].trays.declarations() {
            match declarations.iter_mut().find(|new| new.name == old.name) {
                None => declarations.push(old),
                Some(new) if new.choices.is_empty() != old.choices.is_empty() => {
                    let problem =
                        format!("`{}` is a number in one file and a choice in the other", old.name);
                    return Err(Problem::new(problem).hint("give one of the two another name"));
                }
                Some(new) => {
                    let more = Vec::from_iter(
                        old.choices.into_iter().filter(|word| !new.choices.contains(word)),
                    );
                    new.choices.extend(more);
                }
            }
        }
        let schema = Schema::declaring(&declarations)?;
        let mapping = Mapping { schema, replaced: None };
        let widened = |own: &Self, other: &Self| {
            let mut file = own.with_schema(schema)?;
            for name in schema.declared().iter().map(|field| field.word()) {
                let source = if own.trays.find(name).is_some() { own } else { other };
                let setting = source.trays.find(name).map(|field| source.space().setting(field));
                setting
                    .iter()
                    .flat_map(|line| mapping.setting(line))
                    .for_each(|line| file.set_space(line));
            }
            Ok::<Self, Problem>(file)
        };
        Ok([widened(files[0], files[1])?, widened(files[1], files[0])?])
    }

    fn follow(&mut self, mapping: &Mapping) -> Result<(), Problem> {
        let declared = self.trays.declared();
        for rule in &mut self.rules {
            if rule.fields().any(|field| declared.contains(&field)) {
                mapping.rule(Arc::make_mut(rule))?;
            }
        }
        for tray in Arc::make_mut(&mut self.pins).iter_mut().flat_map(|pin| &mut pin.plan.trays) {
            *tray = mapping.tray(tray)?;
        }
        for space in self.space.iter_mut() {
            space
                .lines
                .retain_mut(|(line, _)| mapping.setting(line).map(|new| *line = new).is_some());
        }
        self.trays = mapping.schema;
        self.field_comments.resize(self.trays.declared().len(), Default::default());
        Ok(())
    }

    /// Refuses a field or a measure that these plans do not have.
    pub(super) fn check_fields(&self) -> Result<(), Problem> {
        if self.item() == crate::plan::Item::Room && !self.trays.declared().is_empty() {
            return Err(super::style::no_fields());
        }
        let schema = self.schema();
        let is_foreign = |field: &Field| !schema.fields.contains(field);
        for rule in &self.rules {
            rule.quantities().try_for_each(|own| Quantity::parse(own.word(), schema).map(drop))?;
            if let Some(field) = rule.fields().find(is_foreign) {
                let (word, item) = (field.word(), schema.item.word());
                return Err(Problem::new(format!("a {item} of this file has no such `{word}`")));
            }
        }
        Ok(())
    }
}
