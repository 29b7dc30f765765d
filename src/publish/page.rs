//! This module lays out pictures of rules and plans, with their titles, on one page.

use crate::engine::Program;
use crate::picture::diagram::Diagram;
use crate::picture::{
    Align, Ink, Picture, Size, Type, Vector, dimensioned, frame, point, size, vector,
};
use crate::plan::Plan;
use crate::review::{Failure, Marks, explain};
use crate::rule::sentence::sentence;
use crate::rule::{Rule, RuleFile};

const MARGIN: f32 = 24.0;
const COLUMN: f32 = 560.0;
const PLAN_HEIGHT: f32 = 300.0;
/// A longer plan gets a wider place, so that its figures fit.
const TRAY_WIDTH: f32 = 34.0;
const TITLE: Type = Type::bold(17.0);
const BODY: Type = Type::regular(13.5);

/// A page holds pictures at their places.
#[derive(Default)]
pub struct Page {
    /// For those who cannot see it.
    pub title: String,
    pub size: Size,
    /// Each with the place of its top left corner.
    pub pictures: Vec<(Vector, Picture)>,
}

impl Page {
    pub fn single(title: impl Into<String>, picture: Picture, size: Size) -> Self {
        Self { title: title.into(), size, pictures: vec![(Vector::zero(), picture)] }
    }

    /// The blocks of a rule alone.
    pub fn blocks(rule: &Rule, file: &RuleFile) -> Self {
        let (diagram, picture) = Diagram::whole(&rule.block, file.unit());
        // Outlines reach a little past a diagram's edge.
        Self::single(&rule.name, picture, diagram.size()).framed(2.0)
    }

    pub fn of(file: &RuleFile, rules: &[usize], plans: &[Plan]) -> Self {
        let program = Program::new(file);
        let mut parts: Vec<Self> =
            rules.iter().map(|&rule| Self::rule(&file.rules[rule], file)).collect();
        parts.extend(plans.iter().map(|plan| Self::plan(plan, file, &program, rules)));
        Self::arranged(parts, rules.len())
    }

    /// In rows, with a new one after the `first` so many.
    pub fn arranged(parts: Vec<Self>, first: usize) -> Self {
        let title = Vec::from_iter(parts.iter().map(|part| part.title.as_str())).join(", ");

        // Rows are filled so that the whole is roughly square.
        let area: f32 = parts.iter().map(|part| part.size.area()).sum();
        let width = (1.4 * area.sqrt()).max(COLUMN);
        let (mut page, mut pen) = (Self { title, ..Self::default() }, Vector::zero());
        for (index, part) in parts.into_iter().enumerate() {
            if index == first && index > 0 || pen.x > 0.0 && pen.x + part.size.width > width {
                pen = vector(0.0, page.size.height + 1.5 * MARGIN);
            }
            let next = pen + vector(part.size.width + 1.5 * MARGIN, 0.0);
            page.put(part, std::mem::replace(&mut pen, next));
        }
        page.framed(MARGIN)
    }

    pub fn titled(title: &str, remark: &str, picture: Picture, size: Size) -> Self {
        let mut page = Self { title: title.to_owned(), ..Self::default() };
        page.write(&TITLE.fit(title, size.width), 0.0, size.width, TITLE, Ink::Text);
        page.write(&BODY.fit(remark, size.width), 0.0, size.width, BODY, Ink::Muted);
        page.put(Self::single("", picture, size), vector(0.0, page.size.height));
        page
    }

    fn rule(rule: &Rule, file: &RuleFile) -> Self {
        let (mut page, blocks) =
            (Self { title: rule.name.clone(), ..Self::default() }, Self::blocks(rule, file));
        let width = blocks.size.width.max(COLUMN);
        page.write(&rule.name, 0.0, width, TITLE, Ink::Text);

        let note = rule.note.iter().map(|note| format!(" · {note}"));
        page.write(&(rule.kind_words() + &note.collect::<String>()), 0.0, width, BODY, Ink::Muted);
        page.put(blocks, vector(0.0, page.size.height + 10.0));
        page.size.height += 10.0;
        for (depth, line) in sentence(rule, file.terms()).lines() {
            let bullet = if depth > 0 { "• " } else { "" };
            page.write(
                &format!("{bullet}{line}"),
                (14.0 * depth as f32).min(width / 2.0),
                width,
                BODY,
                Ink::Text,
            );
        }
        page
    }

    fn plan(plan: &Plan, file: &RuleFile, program: &Program, rules: &[usize]) -> Self {
        let Size { width, height, .. } = Self::room_for(plan);
        let pruning = explain::pruning(file, &explain::verdicts(program, file.rules.len(), plan));
        let fate = match &*pruning {
            [] => "kept".to_owned(),
            rules => format!("pruned by {}", file.names(rules)),
        };
        let mut picture = Picture::default();
        let floor = dimensioned(&mut picture, plan, frame(0.0, 0.0, width, height), file.unit());
        for (rule, reason) in rules
            .iter()
            .filter_map(|&rule| Some((rule, explain::reason(file, program, rule, plan)?)))
        {
            floor.mark(&mut picture, &Marks::of_reason(Some(&reason), pruning.contains(&rule)));
        }
        let remark = format!("{} · {fate}", file.unit().area(plan.area()));
        Self::titled(&plan.id, &remark, picture, size(width, height))
    }

    /// A floor plan with more rooms gets more space, so that they can be named.
    fn room_for(plan: &Plan) -> Size {
        match plan.floor_plan() {
            Some(_) => size(COLUMN, 400.0) * (plan.len() as f32 / 12.0).sqrt().clamp(1.0, 3.0),
            None => size((TRAY_WIDTH * plan.trays.len() as f32).max(COLUMN), PLAN_HEIGHT),
        }
        .round()
    }

    /// Draws a plan with the rooms that break one rule, and the way that was measured.
    pub fn failure(failure: &Failure, file: &RuleFile) -> Self {
        let (mut picture, size) = (Picture::default(), Self::room_for(&failure.plan));
        let floor = dimensioned(
            &mut picture,
            &failure.plan,
            frame(0.0, 0.0, size.width, size.height),
            file.unit(),
        );
        floor.mark(&mut picture, &Marks::of_reason(Some(&failure.reason), true));
        Self::single(
            format!("{}: {}", failure.plan.id, file.rules[failure.rule].name),
            picture,
            size,
        )
    }

    /// Adds lines of text at the foot.
    fn write(&mut self, text: &str, indent: f32, width: f32, face: Type, ink: Ink) {
        let (mut picture, line_height) = (Picture::default(), (face.size * 1.45).round());
        let lines = face.wrap(text, width - indent);
        let height = lines.len() as f32 * line_height;
        for (number, line) in lines.into_iter().enumerate() {
            picture.label(
                line,
                point(indent, (number as f32 + 0.5) * line_height),
                Align::Left,
                face,
                ink,
            );
        }
        self.put(Self::single("", picture, size(width, height)), vector(0.0, self.size.height));
    }

    pub fn put(&mut self, part: Self, corner: Vector) {
        let corner = corner.round();
        self.size = self.size.max(part.size + corner.to_size()).ceil();
        self.pictures.extend(part.pictures.into_iter().map(|(at, picture)| (at + corner, picture)));
    }

    pub fn framed(self, margin: f32) -> Self {
        let mut page = Self { title: self.title.clone(), ..Self::default() };
        page.put(self, vector(margin, margin));
        page.size += size(margin, margin);
        page
    }
}
