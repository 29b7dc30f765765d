//! This module writes the canonical text of a rules file. Parsing it gives back the same rules and
//! comments.

use std::fmt;

use super::name::spelled_label;
use super::{
    Block, Brief, Clipping, Comments, Distance, Form, Pin, Rule, RuleFile, Space, Step, pin,
};
use crate::base::quote::rule_string as quoted;
use crate::plan::floors;

const INDENT: &str = "  ";

/// A block with a single part stays on one line up to this many characters.
const LINE_WIDTH: usize = 100;

impl fmt::Display for RuleFile {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        printer.paragraph(|printer| printer.comments(&self.header));
        printer.content(self);
        printer.paragraph(|printer| printer.comments(&self.footer));
        out.write_str(&printer.text)
    }
}

impl RuleFile {
    /// The part of its text that gives the unit, the fields, and the space or style.
    pub fn space_text(&self) -> String {
        Printer::run(|printer| printer.unit_and_space(self))
    }

    /// Returns the word and the text of the brief, and of each later step.
    pub fn house_texts(&self) -> Vec<(&'static str, String)> {
        let brief =
            Printer::run(|printer| self.brief.iter().for_each(|brief| printer.brief(brief)));
        let step = |step: Step| {
            (
                step.word(),
                Printer::run(|printer| {
                    self.later[step as usize].iter().for_each(|own| printer.step(own))
                }),
            )
        };
        [("brief", brief)].into_iter().chain(Step::ALL.into_iter().skip(1).map(step)).collect()
    }

    pub fn pins_text(&self) -> String {
        Printer::run(|printer| self.pins.iter().for_each(|pin| printer.pin(pin)))
    }
}

impl fmt::Display for Rule {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Printer::run(|printer| printer.rule(self)))
    }
}

impl fmt::Display for Clipping {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut printer = Printer::default();
        self.blocks.iter().for_each(|block| printer.block(block, &block.comments));
        for rule in &self.rules {
            printer.paragraph(|printer| printer.rule(rule));
        }
        out.write_str(&printer.text)
    }
}

/// The printer holds the text so far, and the depth of its indentation.
#[derive(Default)]
struct Printer {
    text: String,
    depth: usize,
}

impl Printer {
    fn run(content: impl FnOnce(&mut Self)) -> String {
        let mut printer = Self::default();
        content(&mut printer);
        printer.text
    }

    /// Sets whatever `content` prints apart from what came before.
    fn paragraph(&mut self, content: impl FnOnce(&mut Self)) {
        let mut own = Self { text: String::new(), depth: self.depth };
        content(&mut own);
        let paragraph = own.text;
        if !self.text.is_empty() && !paragraph.is_empty() {
            self.text.push('\n');
        }
        self.text += &paragraph;
    }

    fn content(&mut self, file: &RuleFile) {
        self.unit_and_space(file);
        file.rules.iter().for_each(|rule| self.paragraph(|printer| printer.rule(rule)));
        file.pins.iter().for_each(|pin| self.paragraph(|printer| printer.pin(pin)));
        file.brief.iter().for_each(|brief| self.paragraph(|printer| printer.brief(brief)));
        file.later.iter().flatten().for_each(|step| self.paragraph(|printer| printer.step(step)));
    }

    fn brief(&mut self, brief: &Brief) {
        self.braced("brief", &brief.comments, |printer| {
            brief
                .lines
                .iter()
                .for_each(|(line, comments)| printer.simple(&line.to_string(), comments));
        });
    }

    fn step(&mut self, file: &RuleFile) {
        self.braced(file.step.word(), &file.step_comments, |printer| {
            let mut inner = Self { text: String::new(), depth: printer.depth };
            inner.content(file);
            inner.paragraph(|printer| printer.comments(&file.footer));
            printer.text += &inner.text;
        });
    }

    fn unit_and_space(&mut self, file: &RuleFile) {
        // A later step has the unit of its file, and its name says what it is about.
        let is_whole = file.step == Step::Plans;
        if let Some((unit, comments)) = file.unit.as_ref().filter(|_| is_whole) {
            self.paragraph(|printer| printer.simple(&format!("unit {}", unit.word()), comments));
        }
        self.paragraph(|printer| {
            for (declaration, comments) in
                file.trays.declarations().iter().zip(&file.field_comments)
            {
                printer.simple(&format!("field {declaration}"), comments);
            }
        });
        if let Some(style) = &file.style {
            self.paragraph(|printer| {
                printer.simple(&format!("style {}", quoted(&style.name)), &style.comments)
            });
        }
        if let Some(comments) = file.floors.as_ref().filter(|_| is_whole) {
            self.paragraph(|printer| printer.simple("floors", comments));
        }
        self.paragraph(|printer| {
            for line in &file.labels {
                let names = Vec::from_iter(line.names.iter().map(|name| quoted(name))).join(", ");
                printer.simple(
                    &format!("label {}: {names}", spelled_label(&line.word)),
                    &line.comments,
                );
            }
        });
        if let Some(space) = &file.space {
            self.paragraph(|printer| printer.space(space));
        }
    }

    fn line(&mut self, text: &str, comment: Option<&String>) {
        if !text.is_empty() {
            self.text += &INDENT.repeat(self.depth);
        }
        self.text += text;
        if let Some(comment) = comment {
            self.text += " ";
            self.text += comment;
        }
        self.text.push('\n');
    }

    fn comments(&mut self, lines: &[String]) {
        lines.iter().for_each(|line| self.line(line, None));
    }

    fn simple(&mut self, text: &str, comments: &Comments) {
        self.comments(&comments.above);
        self.line(text, comments.beside.as_ref());
    }

    fn braced(&mut self, head: &str, comments: &Comments, content: impl FnOnce(&mut Self)) {
        self.comments(&comments.above);
        self.line(&format!("{head} {{"), comments.opening.as_ref());
        self.depth += 1;
        content(self);
        self.comments(&comments.closing);
        self.depth -= 1;
        self.line("}", comments.beside.as_ref());
    }

    fn space(&mut self, space: &Space) {
        self.braced("space", &space.comments, |printer| {
            for (setting, comments) in &space.lines {
                printer.simple(&setting.to_string(), comments);
            }
        });
    }

    fn pin(&mut self, pin: &Pin) {
        self.braced(
            &format!("pin {} {}", pin.must_be.word(), quoted(&pin.plan.id)),
            &pin.comments,
            |printer| {
                pin.plan
                    .floor_plan()
                    .into_iter()
                    .flat_map(floors::print_lines)
                    .for_each(|line| printer.line(&line, None));
                for (tray, comments) in pin.plan.trays.iter().zip(&pin.tray_comments) {
                    printer.simple(&pin::spelled(tray).to_string(), comments);
                }
            },
        );
    }

    fn rule(&mut self, rule: &Rule) {
        let off = if rule.off { "off " } else { "" };
        let group = rule.group.as_deref().map(|group| format!(" in {}", quoted(group)));
        let head = format!(
            "{off}{} {}{}",
            rule.weighted_kind(),
            quoted(&rule.name),
            group.unwrap_or_default()
        );
        self.braced(&head, &rule.comments, |printer| {
            if let Some(note) = &rule.note {
                printer.simple(&format!("note {}", quoted(note)), &rule.note_comments);
            }
            printer.block(&rule.block, &rule.block.comments);
        });
    }

    fn block(&mut self, block: &Block, comments: &Comments) {
        match one_line(block).filter(|line| block.form.is_leaf() || self.fits(line)) {
            Some(line) => self.simple(&line, comments),
            None => self.braced(&head(&block.form), comments, |printer| match &block.form {
                Form::Distance(Distance { from, to, quantity, link, between }) => {
                    let word =
                        link.map(|link| link.word()).or(quantity.map(|quantity| quantity.word()));
                    let measure = word.map(|word| format!("{word} ")).unwrap_or_default();
                    printer
                        .section(&format!("from {}", from.word()), &block.parts[Distance::SOURCE]);
                    printer.section(&format!("to {}", to.word()), &block.parts[Distance::TARGET]);
                    printer.section(
                        &format!("between {measure}{between}"),
                        &block.parts[Distance::SEPARATOR],
                    );
                }
                Form::Share { has_whole: true, .. } => {
                    printer.block(&block.parts[0], &block.parts[0].comments);
                    printer.depth -= 1;
                    printer.line("} of {", None);
                    printer.depth += 1;
                    printer.block(&block.parts[1], &block.parts[1].comments);
                }
                _ => block.parts.iter().for_each(|part| printer.block(part, &part.comments)),
            }),
        }
    }

    /// One section of a `distance`. The comments around its part go around the whole section.
    fn section(&mut self, head: &str, part: &Block) {
        let Comments { above, opening, closing, beside } = part.comments.clone();
        let outer = Comments { above, beside, ..Comments::default() };
        let inner = Comments { opening, closing, ..Comments::default() };
        match one_line(part)
            .map(|part| format!("{head} {{ {part} }}"))
            .filter(|line| self.fits(line))
        {
            Some(line) => self.simple(&line, &outer),
            None => self.braced(head, &outer, |printer| printer.block(part, &inner)),
        }
    }

    fn fits(&self, line: &str) -> bool {
        self.depth * INDENT.len() + line.chars().count() <= LINE_WIDTH
    }
}

fn head(form: &Form) -> String {
    match form {
        Form::Item(pattern) => pattern.to_string(),
        Form::Use(name) => format!("use {}", quoted(name)),
        Form::Count(condition) => format!("count {condition}"),
        Form::Total(quantity, condition) | Form::Share { quantity, condition, .. } => {
            format!("{} {} {condition}", form.word(), quantity.word())
        }
        Form::Along(row) => {
            let label = row.label().map(|label| format!(" {}", spelled_label(label)));
            format!("along {}{}", row.keyword(), label.unwrap_or_default())
        }
        _ => form.word().to_owned(),
    }
}

/// The block on one line, unless it branches or has comments inside.
fn one_line(block: &Block) -> Option<String> {
    let uncommented = block.comments.opening.is_none() && block.comments.closing.is_empty();
    match &*block.parts {
        [] => Some(head(&block.form)),
        [part] if uncommented && part.comments == Comments::default() => {
            Some(format!("{} {{ {} }}", head(&block.form), one_line(part)?))
        }
        [part, whole] if uncommented && matches!(block.form, Form::Share { .. }) => {
            let [part, whole] = [part, whole]
                .map(|part| one_line(part).filter(|_| part.comments == Comments::default()));
            Some(format!("{} {{ {} }} of {{ {} }}", head(&block.form), part?, whole?))
        }
        _ => None,
    }
}
