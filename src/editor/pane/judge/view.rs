//! This module draws the plan in question, and the suggested rules beside it.

use iced::widget::text::Wrapping;
use iced::widget::{Column, column, container, row, space};
use iced::{Center, Element, Fill};

use super::{Event, Judge};
use crate::base::words::{counted, thousands};
use crate::editor::command::PlanCommand;
use crate::editor::id;
use crate::editor::pane::{Scene, plan_tools};
use crate::editor::style::{self, Look};
use crate::editor::widget::controls::{
    BODY, SMALL, advice, button, heading, label, plain, pressable, scrolled,
};
use crate::editor::widget::{Keys, Layer, Sheet};
use crate::picture::{self, Hue, Ink, Picture, Size, Type, frame, vector};
use crate::rule::{Fate, sentence};
use crate::suggest::Suggestions;

const MARGIN: f32 = 14.0;
/// A suggestion is drawn no larger than this.
const DRAWING_HEIGHT: f32 = 128.0;

/// Makes a button that shows its key.
fn keyed<'a>(
    words: &'static str,
    key: String,
    look: Look,
    event: Option<Event>,
) -> Element<'a, Event> {
    let content = row![
        plain(words, Type::bold(13.0)).wrapping(Wrapping::None),
        plain(key, Type::regular(12.0))
    ];
    pressable(button(content.spacing(10).align_y(Center), look).padding([6, 14]), event)
}

impl Judge {
    pub fn view<'a>(&'a self, scene: Scene<'a>, size: Size) -> Element<'a, Event> {
        if scene.document.file().style.is_some() {
            let words = advice(
                "Layouts cannot be judged here",
                "Pick rooms in a layout to prune those like it.",
            );
            return Keys::pane(id::TAB, |_| None).on(words);
        }
        let side = (size.width * 0.42).clamp(360.0, 520.0).round();
        let question =
            self.question(scene, Size::new(size.width - side - 2.0 * MARGIN, size.height));
        let question = Keys::pane(id::TAB, |_| None)
            .on(container(question).padding(MARGIN).width(Fill).height(Fill));
        let offers = container(self.offers(scene, side - 2.0 * MARGIN)).width(side).height(Fill);
        row![question, offers.style(style::ground(Ink::Panel))].into()
    }

    fn question<'a>(&'a self, scene: Scene<'a>, size: Size) -> Element<'a, Event> {
        let plan = match (&self.asked, scene.evaluation.failure()) {
            (_, Some(failure)) => return advice("There are no plans to judge", failure.brief()),
            (Some(plan), _) => plan,
            _ if self.is_current(scene) => {
                return advice(
                    "No kept plan is left to ask about",
                    "Loosen a rule, or choose other plans in the Space tab.",
                );
            }
            _ => return advice("Choosing a plan…", ""),
        };
        let (mut picture, height) = (Picture::default(), (size.height - 190.0).clamp(120.0, 420.0));
        picture::dimensioned(&mut picture, plan, frame(0.0, 0.0, size.width, height), scene.unit());
        let answer = |words, key: &str, hue, fate| {
            keyed(
                words,
                key.to_owned(),
                Look::Tinted(hue),
                Some(Event::Action(PlanCommand::Pin(Some(fate)).into())),
            )
        };
        let answers = row![
            answer("Keep", "K", Hue::Green, Fate::Kept),
            answer("Not this", "N", Hue::Orange, Fate::Pruned),
            keyed("Skip", "S".to_owned(), Look::Bare, Some(Event::Skip)),
        ];
        let pins = &scene.document.file().pins;
        let [kept, pruned] =
            Fate::ALL.map(|fate| thousands(pins.iter().filter(|pin| pin.must_be == fate).count()));
        column![
            label("Would you keep this plan?", Type::bold(18.0), Ink::Text),
            label(
                format!("{}: {}", BODY.fit(&plan.id, 160.0), plan.size_words(scene.unit())),
                BODY,
                Ink::Muted
            ),
            Sheet::new([picture]).sized(Fill, height),
            answers.spacing(10),
            label(
                format!("So far {kept} to keep, and {pruned} not. Undo takes an answer back."),
                SMALL,
                Ink::Muted
            ),
            plan_tools::view(plan, None).map(Event::Action),
        ]
        .spacing(7)
        .align_x(Center)
        .into()
    }

    fn offers<'a>(&'a self, scene: Scene<'a>, width: f32) -> Element<'a, Event> {
        let (file, suggestions) =
            match self.found.as_deref().map(|found| (&found.outcome.file, &found.suggestions)) {
                Some((file, Ok(suggestions))) => (file, suggestions),
                Some((_, Err(error))) => return advice("No rule can be suggested", error.brief()),
                None => return advice("Looking for rules…", ""),
            };
        let shortfall = suggestions.shortfall(file);
        if suggestions.unexplained == 0 {
            return advice(
                shortfall.unwrap_or_default(),
                "Say “Not this” of a plan, and the simplest rules that fit your answers appear here.",
            );
        }
        let cards =
            (0..suggestions.rules.len()).map(|place| self.card(scene, suggestions, place, width));
        let head = column![
            heading("Rules that fit your answers"),
            shortfall.map(|words| label(words, BODY, Ink::DRAFT))
        ];
        scrolled(Column::new().push(head.spacing(5)).extend(cards).spacing(8).padding(MARGIN))
            .into()
    }

    fn card<'a>(
        &self,
        scene: Scene<'_>,
        suggestions: &Suggestions,
        place: usize,
        width: f32,
    ) -> Element<'a, Event> {
        let (offered, (size, picture)) = (&suggestions.rules[place], &self.drawings[place]);
        let zoom = ((width - 24.0) / size.width).min(DRAWING_HEIGHT / size.height).min(0.85);
        let drawing = Layer { picture: picture.clone(), zoom, shift: vector(2.0, 2.0) };
        let drawing = Sheet::new([drawing])
            .sized((size.width * zoom).ceil() + 4.0, (size.height * zoom).ceil() + 4.0);
        let is_current = self.is_current(scene);
        let share = match &self.shares {
            Some(shares) => shares.pruned[place].share_of(&shares.space),
            None => "…".to_owned(),
        };
        let among =
            if scene.document.file().has_floors() { "these plans" } else { "possible ones" };
        let effect = format!(
            "Prunes {} of {}, {} of those now kept, and {share} of all {among}.",
            thousands(offered.explains),
            counted(suggestions.unexplained, "unwanted plan"),
            thousands(offered.prunes_kept),
        );
        let look = if place == 0 { Look::Solid } else { Look::Outlined };
        let adopt = keyed(
            "Adopt",
            (place + 1).to_string(),
            look,
            is_current.then_some(Event::Adopt(place)),
        );
        let sentence = label(
            sentence::sentence(&offered.rule, scene.document.file().terms()).to_string(),
            BODY,
            if is_current { Ink::Text } else { Ink::Muted },
        );
        let foot = row![label(effect, SMALL, Ink::Muted).width(Fill), space().width(8), adopt]
            .align_y(Center);
        // A narrow drawing leaves room for the sentence beside it.
        let top: Element<'a, Event> = match size.width * zoom < width / 2.0 {
            true => row![drawing, sentence].spacing(12).align_y(Center).into(),
            false => column![drawing, sentence].spacing(6).into(),
        };
        container(column![top, foot].spacing(6))
            .padding(10)
            .width(Fill)
            .style(style::card(Ink::Card, Ink::Line))
            .into()
    }
}
