//! This module draws the plan, the fields of its selected tray, and what the rules make of it.

use iced::mouse::Interaction;
use iced::widget::text::Wrapping;
use iced::widget::{Column, Row, column, container, row, space};
use iced::{Center, Element, Fill};

use super::{DrawnPlan, Edit, Event, MOST_MENDED, plain_trays};
use crate::base::words;
use crate::editor::command::PlanCommand;
use crate::editor::command::as_shown;
use crate::editor::evaluation::Explanation;
use crate::editor::id;
use crate::editor::pane::inspector::choice_words;
use crate::editor::pane::{Scene, plan_tools};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{
    BODY, CONTROL, Choices, SMALL, advice, button, hairline, heading, label, pressable, scrolled,
    tipped, titled, worded,
};
use crate::editor::widget::{Keys, Pointer, Sheet};
use crate::engine;
use crate::picture::{Floor, Hue, Ink, Pen, Picture, Size, Type, frame};
use crate::plan::{Field, Plan, Value};
use crate::review::Changes;
use crate::rule::{Fate, Kind};
use crate::space::Nearest;

const SIDE: f32 = 250.0;
/// The foot has one height whatever it shows, so that the plan stays still.
const FOOT: f32 = 236.0;
const GAP: f32 = 8.0;
/// More lengths than this are gone through by their key.
const MOST_BUTTONS: usize = 24;

impl DrawnPlan {
    pub fn view<'a>(&'a self, scene: Scene<'a>, size: Size) -> Element<'a, Event> {
        let Some(plan) = self.plan(scene.document.file()) else {
            let words = if scene.document.file().has_floors() {
                advice(
                    "Floor plans cannot be drawn here",
                    "Drop an IFC model or a folder of them on the window.",
                )
            } else {
                advice("Layouts cannot be drawn here", "They come from the style's grammar.")
            };
            return Keys::pane(id::TAB, |_| None).on(words);
        };
        let explanation = self.explanation.as_deref();
        let mut picture = Picture::default();
        let floor = self.draw(&mut picture, &plan, scene.unit());
        let reason = explanation
            .filter(|own| own.plan.trays == plan.trays)
            .and_then(|own| own.broken.get(self.shown_reason));
        reason
            .into_iter()
            .for_each(|(_, reason)| floor.outline(&mut picture, &reason.trays, Ink::PRUNED));
        picture.outline(
            floor.area(self.row.selected).round().inflate(-3.0, 8.0),
            4.0,
            Ink::SELECTED,
            Pen::solid(2.0),
        );
        let paper = Pointer::new(Event::Paper)
            .placed(self.paper)
            .showing(Interaction::Pointer)
            .on(Sheet::new([picture]));

        let foot = match explanation {
            _ if self.is_mending => self.mended(scene, &plan, size.width - SIDE - 28.0),
            Some(explanation) => self.verdict(explanation),
            None => space().into(),
        };
        let main = column![
            container(tools(scene, &plan)).padding([6, 10]),
            Keys::pane(id::TAB, |_| None).on(container(paper).padding([4, 14])),
            hairline(),
            container(foot).padding([8, 14]).height(FOOT.min(size.height * 0.42)),
        ];
        let side =
            container(scrolled(self.fields(scene, &plan).padding(14))).width(SIDE).height(Fill);
        row![main.width(Fill), side.style(style::ground(Ink::Panel))].into()
    }

    fn fields<'a>(&self, scene: Scene<'_>, plan: &Plan) -> Column<'a, Event> {
        let (tray, space) = (&plan.trays[self.row.selected], scene.document.file().space());
        let field = |&field: &Field| {
            let (now, mut values) = (tray.value(field), space.values(tray, field));
            values.truncate(MOST_BUTTONS);
            values.extend((!values.contains(&now)).then_some(now));
            let worded = |value: &Value| match *value {
                Value::Length(measure, length) => measure.label(length, scene.unit()),
                Value::Choice(_, choice) => choice_words(choice),
            };
            let widest =
                values.iter().map(|value| CONTROL.width(&worded(value))).fold(0.0, f32::max);
            let options = values
                .iter()
                .map(|value| (worded(value), *value == now, Event::Edit(Edit::Set(*value))));
            let choices =
                Choices::new(options).columns((((SIDE - 32.0) / (widest + 10.0)) as usize).max(1));
            (values.len() > 1).then(|| titled(field.title(), choices.segments()))
        };
        // Depths come and go with their zones, so they stand last, where that moves nothing else.
        let is_depth = |field: &&Field| matches!(**field, Field::Measure(measure) if tray.schema().zone_of(measure).is_some());
        let (depths, others): (Vec<&Field>, Vec<&Field>) =
            tray.schema().fields.iter().partition(is_depth);
        column![heading(&format!("Tray {}", self.row.selected + 1))]
            .extend(others.into_iter().chain(depths).filter_map(field))
            .spacing(7)
    }

    fn verdict<'a>(&self, explanation: &Explanation) -> Element<'a, Event> {
        let Explanation { file, plan, broken, gains, .. } = explanation;
        let objection = file.space().objection(plan);
        let is_sound = broken.is_empty() && objection.is_none();
        let title = match broken.len() {
            _ if is_sound => "It breaks no rule".to_owned(),
            0 => "It is not in the space".to_owned(),
            rules => format!("It breaks {}", words::counted(rules, "rule")),
        };
        let score =
            (!gains.is_empty()).then(|| format!(", score {}", engine::score(gains).grouped()));
        let is_pinned = file.pin_of(plan).is_some_and(|pin| file.pins[pin].must_be == Fate::Kept);
        let keep = plan_tools::tool(
            if is_pinned { "Unpin it" } else { "Pin it to keep" },
            PlanCommand::Pin((!is_pinned).then_some(Fate::Kept)),
            Look::Outlined,
        );
        let head = row![
            label(title, Type::bold(15.0), Ink::of_fate(is_sound)).wrapping(Wrapping::None),
            label(plan.size_words(file.unit()) + &score.unwrap_or_default(), BODY, Ink::Muted)
                .wrapping(Wrapping::None)
                .width(Fill),
            keep.map(Event::Action),
            (!is_sound)
                .then(|| plan_tools::tool("Mend it", PlanCommand::Mend, Look::Solid)
                    .map(Event::Action)),
        ];
        let reasons = broken.iter().enumerate().map(|(place, (rule, reason))| {
            let look =
                if place == self.shown_reason { Look::Tinted(Hue::Orange) } else { Look::Bare };
            let kind = if file.rules[*rule].kind == Kind::Generate {
                " would not generate it"
            } else {
                ""
            };
            let words =
                label(format!("{}{kind}: {}.", file.name(*rule), reason.words), BODY, Ink::Text);
            button(words, look)
                .padding([4, 8])
                .width(Fill)
                .on_press(Event::ShowReason(place))
                .into()
        });
        let objection = objection.map(|objection| {
            container(label(words::sentence(&objection), BODY, Ink::Text)).padding([4, 8])
        });
        let list = Column::with_children(reasons)
            .push(objection)
            .spacing(2)
            .padding(iced::padding::right(10));
        column![head.spacing(10).align_y(Center), scrolled(list)].spacing(6).into()
    }

    fn mended<'a>(&self, scene: Scene<'_>, plan: &Plan, width: f32) -> Element<'a, Event> {
        let Nearest { plans, is_exact } = match self.mended.as_deref() {
            None => return advice("Searching the whole space…", "You can go on drawing."),
            Some(Err(error)) => return advice("It cannot be mended", error.brief()),
            Some(Ok(nearest)) if nearest.plans.is_empty() => {
                return advice(
                    "No plan is kept",
                    "So there is none to mend it into. See the Loosen tab.",
                );
            }
            Some(Ok(nearest)) => nearest,
        };
        let width = ((width + GAP) / MOST_MENDED as f32 - GAP).floor();
        let card = |(mended, number): (&Plan, usize)| {
            let (changes, mut picture) =
                (Changes::between(plan, mended, scene.document.file().terms()), Picture::default());
            let floor = Floor::new(mended, frame(6.0, 6.0, width - 28.0, 78.0), scene.unit());
            floor.draw(&mut picture);
            floor.outline(&mut picture, &changes.trays, Ink::SELECTED);
            let title = row![
                label(words::counted(changes.words.len(), "change"), CONTROL, Ink::Text)
                    .width(Fill),
                label(number.to_string(), SMALL, Ink::Muted)
            ];
            let content = column![
                Sheet::new([picture]).sized(Fill, 88),
                title,
                label(changes.brief(), Type::regular(11.5), Ink::Muted)
            ];
            let card = button(content.spacing(2), Look::Outlined).padding([4, 8]).width(width);
            pressable(card, Event::Edit(Edit::Replace(mended.trays.clone())))
        };
        let (lead, ink) = match is_exact {
            true => (
                "The nearest of all kept plans. Click one, or press its number, to take it.",
                Ink::Muted,
            ),
            false => (
                "The rules are too intricate to search the whole space, so a nearer plan may exist.",
                Ink::DRAFT,
            ),
        };
        column![
            label(lead, SMALL, ink),
            scrolled(Row::with_children(plans.iter().zip(1..).map(card)).spacing(GAP))
        ]
        .spacing(6)
        .into()
    }
}

fn tools<'a>(scene: Scene<'_>, plan: &Plan) -> Element<'a, Event> {
    let tool = |words: &'static str, tip: &'static str, key: &str, edit: Edit| {
        tipped(
            pressable(worded(words, Look::Bare).padding([3, 8]), Event::Edit(edit)),
            tip,
            as_shown(key),
        )
    };
    row![
        tool("+ Tray", "Add a copy of the selected tray", "T", Edit::Add),
        tool("Remove", "Remove the selected tray", "Delete", Edit::Remove),
        tool("←", "Move it to the left", "Ctrl+Left", Edit::Move(-1)),
        tool("→", "Move it to the right", "Ctrl+Right", Edit::Move(1)),
        tool(
            "Start afresh",
            "Start from plain trays",
            "",
            Edit::Replace(plain_trays(scene.document.file()))
        ),
        space::horizontal(),
        plan_tools::view(plan, Some(PlanCommand::Change)).map(Event::Action),
    ]
    .spacing(2)
    .align_y(Center)
    .into()
}
