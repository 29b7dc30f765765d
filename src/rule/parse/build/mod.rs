//! This module makes the tree from pest's pairs, and gathers every problem on the way.

mod blocks;
mod steps;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::comments::PendingComments;
use super::{Pair, Parts, Token, span, values};
use crate::base::{Problem, Span, words};
use crate::plan::{Field, Item, MAX_TRAYS, Plan, Quantity, ROOMS, Rooms, Schema, floors};
use crate::rule::name::check_name;
use crate::rule::{
    Clipping, Comments, Fate, Form, Kind, Label, Naming, Pattern, Pin, Rule, RuleFile, Space, Step,
    Style, Weight, pin, style,
};

/// This is a file that has been built, with the places of its empty blocks.
pub struct Built {
    pub file: RuleFile,
    /// Each `_`, with its step and the position of its rule there.
    pub holes: Vec<(Step, usize, Span)>,
}

/// The path of a grammar starts from the `folder`.
pub fn file(
    comments: PendingComments<'_>,
    items: Parts<'_>,
    folder: &Path,
) -> Result<Built, Vec<Problem>> {
    let mut builder = Builder::new(comments, schema(&items)?);
    // It comes first, wherever it stands, as it says what the blocks may speak of.
    let named = items.0.clone().find(|item| item.as_rule() == Token::style);
    builder.style =
        named.map(|item| style(item, folder)).transpose().map_err(|problem| vec![problem])?;
    let has_floors = items.0.clone().any(|item| item.as_rule() == Token::floors);
    builder.labels = labels(&items).map_err(|problem| vec![problem])?;
    builder.folder = folder.to_owned();
    builder.item =
        Some(if builder.style.is_some() || has_floors { Item::Room } else { Item::Tray });
    for (position, item) in items.0.enumerate() {
        builder.item(item, position == 0);
    }
    builder.check_references();
    builder.check_pins();
    builder.file.measure_pins();
    builder.share_unit();
    builder.file.settle_header();
    let Builder { file, holes, mut later_holes, problems, .. } = builder;
    later_holes.extend(holes.into_iter().map(|(rule, place)| (Step::Plans, rule, place)));
    if problems.is_empty() { Ok(Built { file, holes: later_holes }) } else { Err(problems) }
}

pub fn clipping(
    comments: PendingComments<'_>,
    mut items: Parts<'_>,
    trays: &'static Schema,
) -> Result<Clipping, Vec<Problem>> {
    let mut builder = Builder::new(comments, trays);
    let blocks = std::iter::from_fn(|| items.optional(Token::block))
        .map(|pair| builder.block(pair, 1))
        .collect();
    items.0.for_each(|item| builder.item(item, false));
    let Builder { file, problems, .. } = builder;
    if problems.is_empty() { Ok(Clipping { blocks, rules: file.rules }) } else { Err(problems) }
}

/// The fields are read first, as they say what everything else may speak of.
fn schema(items: &Parts<'_>) -> Result<&'static Schema, Vec<Problem>> {
    let (mut declarations, mut problems) = (Vec::new(), Vec::new());
    for line in items.0.clone().filter(|item| item.as_rule() == Token::declaration) {
        match values::declaration(line, &declarations) {
            Ok(declaration) => declarations.push(declaration),
            Err(problem) => problems.push(problem),
        }
    }
    if !problems.is_empty() {
        return Err(problems);
    }
    Schema::declaring(&declarations).map_err(|problem| vec![problem])
}

fn labels(items: &Parts<'_>) -> Result<Vec<Label>, Problem> {
    items.0.clone().filter(|item| item.as_rule() == Token::label).map(values::label_line).collect()
}

fn style(item: Pair<'_>, folder: &Path) -> Result<Style, Problem> {
    let name = item.into_inner().next_back().expect("the grammar requires a name");
    Style::read(&values::name(&name)?, folder).map_err(|error| {
        Problem::new("this style cannot be used").hint(error.brief()).at(span(&name))
    })
}

/// The builder turns pest's pairs into a file. After a problem it carries on with a stand-in, so
/// that one reading finds them all.
struct Builder<'a> {
    comments: PendingComments<'a>,
    file: RuleFile,
    style: Option<Style>,
    /// Like the style, these are read before the blocks that depend on them.
    labels: Vec<Label>,
    /// What its plans are made of, which a clipping does not say.
    item: Option<Item>,
    names: FxHashSet<String>,
    holes: Vec<(usize, Span)>,
    later_holes: Vec<(Step, usize, Span)>,
    /// The path of a file of tiles starts from here.
    folder: PathBuf,
    /// Each `use`: the position of its rule, and the name it gives.
    references: Vec<(usize, String, Span)>,
    /// These are the declared fields that pinned trays leave out.
    omitted: Vec<(Field, Span)>,
    /// This is where each pin has its id.
    pins: Vec<Span>,
    problems: Vec<Problem>,
}

impl<'a> Builder<'a> {
    fn new(comments: PendingComments<'a>, trays: &'static Schema) -> Self {
        let file = RuleFile { trays, ..RuleFile::default() };
        let (names, holes, references, omitted, problems) = Default::default();
        Self {
            comments,
            file,
            style: None,
            labels: Vec::new(),
            pins: Vec::new(),
            later_holes: Vec::new(),
            folder: PathBuf::new(),
            item: None,
            names,
            holes,
            references,
            omitted,
            problems,
        }
    }

    fn naming(&self) -> Naming<'_> {
        Naming { lines: &self.labels, style: self.style.as_ref() }
    }

    fn accept<T>(&mut self, result: Result<T, Problem>) -> Option<T> {
        result.map_err(|problem| self.problems.push(problem)).ok()
    }

    fn item(&mut self, item: Pair<'_>, is_first: bool) {
        let place = span(&item);
        if item.as_rule() == Token::EOI {
            let rest = self.comments.last_before(usize::MAX);
            *(if is_first { &mut self.file.header } else { &mut self.file.footer }) = rest;
            return;
        }
        let mut above = self.comments.before(place.start);
        if is_first && let Some(blank) = above.iter().rposition(String::is_empty) {
            // These speak of the file, and must outlive its first rule.
            self.file.header = above.drain(..=blank).take(blank).collect();
        }
        let mut comments = Comments { above, ..Comments::default() };
        let repeated = match item.as_rule() {
            Token::unit => {
                let unit = self.accept(values::unit(&Parts::of(item).skip_to(Token::word)));
                self.surround(&mut comments, &place);
                self.file.unit.replace((unit.unwrap_or_default(), comments)).map(|_| "unit")
            }
            Token::style => {
                self.surround(&mut comments, &place);
                let style = self.style.clone().map(|style| Style { comments, ..style });
                std::mem::replace(&mut self.file.style, style).map(|_| "style")
            }
            Token::declaration => {
                self.surround(&mut comments, &place);
                self.file.field_comments.push(comments);
                let refusal = (self.item == Some(Item::Room)).then(|| style::no_fields().at(place));
                return self.problems.extend(refusal);
            }
            Token::floors if self.style.is_none() => {
                self.surround(&mut comments, &place);
                self.file.floors.replace(comments).map(|_| "floors")
            }
            Token::floors | Token::space if self.item == Some(Item::Room) => {
                let problem = match (&self.style, item.as_rule()) {
                    _ if self.file.step == Step::Rooms => "rooms have no space of their own",
                    (Some(_), Token::space) => "a file has a space or a style, and not both",
                    _ => "`floors` stands in place of a space or a style",
                };
                return self
                    .problems
                    .push(Problem::new(problem).hint("remove one of them").at(place));
            }
            Token::label if self.item == Some(Item::Room) => {
                self.surround(&mut comments, &place);
                let line = Label { comments, ..self.labels[self.file.labels.len()].clone() };
                self.accept(self.naming().check(&line).map_err(|problem| problem.at(place)));
                return self.file.labels.push(line);
            }
            Token::label => {
                let problem = Problem::new("only rooms have labels, and these plans have trays");
                return self
                    .problems
                    .push(problem.hint("for floor plans, add a line `floors`").at(place));
            }
            Token::brief | Token::step if self.item == Some(Item::Room) => {
                let problem =
                    Problem::new("houses are made from trays, and these plans have rooms");
                return self
                    .problems
                    .push(problem.hint("remove this, or the line `floors` or `style`").at(place));
            }
            Token::brief => {
                let brief = self.brief(item, comments);
                self.file.brief.replace(brief).map(|_| "brief")
            }
            Token::step => {
                let rules = Arc::new(self.step(item, comments));
                self.file.later[rules.step as usize]
                    .replace(rules.clone())
                    .map(|_| rules.step.word())
            }
            Token::space if self.file.step == Step::Totems => {
                let problem = Problem::new("totems have no space of their own");
                return self
                    .problems
                    .push(problem.hint("prune those that you do not want with a rule").at(place));
            }
            Token::pin
                if self.style.is_some()
                    || matches!(self.file.step, Step::Totems | Step::Sections) =>
            {
                return self.problems.push(style::no_pins().at(place));
            }
            Token::space => {
                let space = self.space(item, comments);
                self.file.space.replace(space).map(|_| "space")
            }
            Token::pin => {
                let pin = self.pin(item, comments);
                Arc::make_mut(&mut self.file.pins).push(pin);
                None
            }
            _ => {
                let rule = self.rule(item, comments);
                self.file.rules.push(Arc::new(rule));
                None
            }
        };
        self.problems.extend(repeated.map(|word| values::given_twice(word).at(place)));
    }

    /// Claims the comments of something that is printed on one line.
    fn surround(&mut self, comments: &mut Comments, place: &Span) {
        comments.above.extend(self.comments.before(place.end));
        comments.beside = self.comments.after(place.end);
    }

    /// Claims the comments up to the next opening brace, and beside it.
    fn open(&mut self, comments: &mut Comments, parts: &mut Parts<'_>) {
        let brace = span(&parts.skip_to(Token::open));
        comments.above.extend(self.comments.before(brace.end));
        comments.opening = self.comments.after(brace.end);
    }

    /// Claims the comments up to the next closing brace, and beside it.
    fn close(&mut self, comments: &mut Comments, parts: &mut Parts<'_>) {
        let brace = span(&parts.skip_to(Token::close));
        comments.closing = self.comments.last_before(brace.end);
        comments.beside = self.comments.after(brace.end);
    }

    fn space(&mut self, pair: Pair<'_>, comments: Comments) -> Space {
        let mut space = Space { lines: Vec::new(), comments };
        let mut parts = Parts::of(pair);
        self.open(&mut space.comments, &mut parts);
        while let Some(line) = parts.optional(Token::space_line) {
            let place = span(&line);
            let mut comments = Comments::default();
            self.surround(&mut comments, &place);
            let Some(setting) = self.accept(values::setting(line, self.file.trays)) else {
                continue;
            };
            if space.lines.iter().any(|(earlier, _)| earlier.word() == setting.word()) {
                self.problems.push(values::given_twice(setting.word()).at(place));
            }
            space.lines.push((setting, comments));
        }
        self.close(&mut space.comments, &mut parts);
        space
    }

    fn rule(&mut self, pair: Pair<'_>, mut comments: Comments) -> Rule {
        let mut parts = Parts::of(pair);
        let off = parts.optional(Token::off_word).is_some();
        let kind = values::keyword(&parts.take(), &Kind::ALL, Kind::word);
        let weight = if kind.is_preference() { self.weight(&mut parts) } else { Weight::default() };
        let quoted = parts.take();
        let name = self.name(&quoted);
        let group = parts.optional(Token::in_word).and_then(|_| self.limited(&parts.take()));
        self.open(&mut comments, &mut parts);

        let mut note_comments = Comments::default();
        let note = parts.optional(Token::note).and_then(|note| {
            self.surround(&mut note_comments, &span(&note));
            self.accept(values::string(&Parts::of(note).skip_to(Token::string)))
        });
        let block = self.only_part("a rule", span(&quoted), &mut parts, 1);
        self.close(&mut comments, &mut parts);
        Rule { kind, weight, off, name, group, note, block, comments, note_comments }
    }

    fn weight(&mut self, parts: &mut Parts<'_>) -> Weight {
        let points = self.accept(values::read(&parts.take(), Weight::parse_points));
        let per = parts.optional(Token::per_word).and_then(|_| self.quantity(&parts.take()));
        Weight { points: points.unwrap_or_default(), per }
    }

    fn quantity(&mut self, word: &Pair<'_>) -> Option<Quantity> {
        let schema = if self.item == Some(Item::Room) { &ROOMS } else { self.file.trays };
        // A clipping may be about either.
        let of_rooms = Quantity::parse(word.as_str(), &ROOMS).ok().filter(|_| self.item.is_none());
        of_rooms.or_else(|| self.accept(values::read(word, |word| Quantity::parse(word, schema))))
    }

    fn check_pins(&mut self) {
        let faults = self.file.pins.iter().zip(&self.pins).filter_map(|(pin, place)| {
            Some(self.file.check_pin(&pin.plan).err()?.at(place.clone()))
        });
        if self.problems.is_empty() {
            self.problems.extend(faults);
        }

        // Which rules are needed is known only if they are sound.
        if !self.problems.is_empty() {
            return;
        }
        let unread = self.file.unread_fields();
        let needed = self.omitted.iter().filter(|(field, _)| !unread.contains(field));
        self.problems.extend(needed.map(|(field, place)| {
            Problem::new(format!("this pinned tray lacks `{}`, which a rule reads", field.word()))
                .hint("a pin is one exact plan, so give that field too")
                .at(place.clone())
        }));
    }

    fn pin(&mut self, pair: Pair<'_>, mut comments: Comments) -> Pin {
        let mut parts = Parts::of(pair);
        let must_be = values::keyword(&parts.skip_to(Token::fate), &Fate::ALL, Fate::word);
        let quoted = parts.take();
        let mut plan =
            Plan::of_trays(self.accept(values::string(&quoted)).unwrap_or_default(), Vec::new());
        self.pins.push(span(&quoted));
        if let Some(json) = parts.optional(Token::floor_plan) {
            self.surround(&mut comments, &span(&json));
            let own = self.accept(floors::parse_one(json.as_str(), span(&json).start));
            plan.rooms = own.map(|own| Arc::new(Rooms::of_floor_plan(own, self.file.unit())));
            return Pin { must_be, plan, comments, tray_comments: Vec::new() };
        }
        self.open(&mut comments, &mut parts);
        let mut tray_comments = Vec::new();
        while let Some(tray) = parts.optional(Token::tray) {
            let (place, known_problems) = (span(&tray), self.problems.len());
            self.surround(tray_comments.push_mut(Comments::default()), &place);
            let pattern = self.pattern(tray);
            // A misspelt field has been reported, and is not missing as well.
            if self.problems.len() == known_problems {
                let declared = self.file.trays.declared().iter();
                let omitted = declared.filter(|&&field| pattern.test(field).is_none());
                self.omitted.extend(omitted.map(|&field| (field, place.clone())));
                plan.trays.extend(self.accept(
                    pin::tray_of(&pattern, self.file.trays).map_err(|problem| problem.at(place)),
                ));
            }
        }
        self.close(&mut comments, &mut parts);
        if !(1..=MAX_TRAYS).contains(&tray_comments.len()) {
            let problem = Problem::new(format!("this pin has {} trays", tray_comments.len()));
            self.problems
                .push(problem.hint(format!("a plan has 1 to {MAX_TRAYS} trays")).at(span(&quoted)));
        }
        Pin { must_be, plan, comments, tray_comments }
    }

    fn pattern(&mut self, tray: Pair<'_>) -> Pattern {
        let mut parts = Parts::of(tray);
        let word = parts.take();
        let blank =
            Pattern::any(values::keyword(&word, &[Item::Tray, Item::Room, Item::Zone], Item::word));
        if !self.admits(&Form::Item(blank.clone()), &word) {
            return blank;
        }
        let schema =
            if blank.item == self.file.trays.item { self.file.trays } else { blank.item.schema() };
        parts.all(Token::field).fold(blank, |pattern, field| {
            self.accept(values::field(field, &pattern, schema, self.naming())).unwrap_or(pattern)
        })
    }

    fn admits(&mut self, form: &Form, word: &Pair<'_>) -> bool {
        let checked = self.item.map_or(Ok(()), |item| style::check_item(form, item));
        self.accept(checked.map_err(|problem| problem.at(span(word)))).is_some()
    }

    /// Reads the name of a rule or of a group.
    fn limited(&mut self, quoted: &Pair<'_>) -> Option<String> {
        let name = self.accept(values::string(quoted))?;
        self.accept(check_name(&name).map_err(|problem| problem.at(span(quoted))));
        Some(name)
    }

    fn name(&mut self, quoted: &Pair<'_>) -> String {
        let Some(name) = self.limited(quoted) else { return String::new() };
        if !self.names.insert(name.clone()) {
            let problem = Problem::new(format!("an earlier rule is also named \"{name}\""));
            self.problems.push(problem.hint("give each rule a name of its own").at(span(quoted)));
        }
        name
    }

    fn check_references(&mut self) {
        let unknown = self.references.iter().filter(|(_, name, _)| !self.names.contains(name));
        for (index, (_, name, place)) in unknown.enumerate() {
            // Each suggestion reads every name, and only the first few problems are shown.
            let names =
                self.file.rules.iter().map(|rule| rule.name.as_str()).take_while(|_| index < 20);
            let hint = match words::closest(name, names) {
                Some(near) => format!("did you mean \"{near}\"?"),
                None => "write the name of a rule in this file".to_owned(),
            };
            let problem = Problem::new(format!("no rule is named \"{name}\"")).hint(hint);
            self.problems.push(problem.at(place.clone()));
        }

        let Some(cycle) = self.file.uses().cycle() else { return };
        let names: Vec<&str> =
            cycle.iter().chain(&cycle[..1]).map(|&rule| &*self.file.rules[rule].name).collect();
        let first =
            self.references.iter().find(|(rule, name, _)| *rule == cycle[0] && name == names[1]);
        self.problems.extend(first.map(|(.., place)| {
            Problem::new(format!(
                "a rule cannot use itself, and this is a cycle: \"{}\"",
                names.join("\" uses \"")
            ))
            .hint("remove one `use` from the cycle")
            .at(place.clone())
        }));
    }
}
