//! This module shows the space or the style as a form, and where the plans come from.

use std::path::PathBuf;
use std::sync::Arc;

use iced::widget::text::IntoFragment;
use iced::widget::{Column, column, row};
use iced::{Center, Element, Fill};

use super::inspector::{choice_words, columns};
use super::{Scene, fields, names};
use crate::base::words;
use crate::base::words::spoken;
use crate::editor::action::Action;
use crate::editor::command::FileCommand;
use crate::editor::document::{Change, Entry, Limit};
use crate::editor::id;
use crate::editor::style::Look;
use crate::editor::widget::Keys;
use crate::editor::widget::controls::{
    BODY, Choices, SMALL, heading, label, pressable, scrolled, worded,
};
use crate::house::SAMPLE;
use crate::layout::grammar::Grammar;
use crate::picture::Ink;
use crate::plan::{Choice, Feature, Field, Measure, Unit};
use crate::rule::{Setting, Space, Step, Style};
use crate::space::{Origin, Sampling};

const COUNTS: [usize; 3] = [100_000, 1_000_000, 10_000_000];

pub fn view(scene: Scene<'_>) -> Element<'_, Action> {
    if let Some(style) = &scene.document.file().style {
        return of_style(scene, style);
    } else if scene.document.step() != Step::Plans {
        return of_step(scene);
    } else if scene.document.file().has_floors() {
        return of_floors(scene);
    }
    let (space, schema) = (scene.document.file().space(), scene.document.file().schema());

    let ends = [Limit::Low, Limit::High].map(Entry::SpaceTrays);
    let fewest =
        Keys::around_field(|_| None).on(scene.input(ends[0], "", Ink::Text, false).id(id::TAB));
    let trays = row![fewest, label("to", SMALL, Ink::Muted), scene.field(ends[1], "")]
        .spacing(6)
        .align_y(Center);
    let length = |measure: Measure| lengths(scene, measure);
    let sizes = section("Sizes")
        .push(line("Trays in a plan", scene.checked(&ends, trays)))
        .extend(schema.measures().map(length));

    let form = row![
        sizes.push(line("Measured in", units(scene))),
        section("Values").extend(schema.features().map(|feature| values(&space, feature))),
        column![
            section("Fields of your own").extend(fields::view(scene)),
            section("Plans to try the rules on").extend(library(scene, &space)),
        ]
        .spacing(16)
        .width(Fill),
    ];
    scrolled(form.spacing(32).padding([12, 20])).into()
}

fn lengths(scene: Scene<'_>, measure: Measure) -> Element<'_, Action> {
    let entry = Entry::SpaceLengths(measure);
    line(Field::Measure(measure).title(), scene.checked(&[entry], scene.field(entry, "4, 8, 12")))
}

fn of_step(scene: Scene<'_>) -> Element<'_, Action> {
    let note =
        |words: String| section("What the rules are tried on").push(label(words, BODY, Ink::Muted));
    let form = match scene.document.step() {
Step::Sections => row![
section("Sections").push(lengths(scene, Measure::FLOORS)).push(values(&scene.document.file().space(), Feature::ROOF)).push(lengths(scene, Measure::PITCH)),
note("Each zone gets each of these roofs, at each pitch, which is the rise in a run of 12. The room zone has 1, 1.5 or 2 floors. The depths are those of the kept plans.".to_owned()),
],
_ => row![
note(format!("These are the drafts of up to {SAMPLE} kept plans, before they are furnished. A room's label is its use.")),
section("Uses in these drafts").max_width(620).push(names::table(scene)),
],
};
    scrolled(form.spacing(32).padding([12, 20])).into()
}

fn of_style<'a>(scene: Scene<'a>, style: &Style) -> Element<'a, Action> {
    let option = |(name, grammar): (&str, Arc<Grammar>)| {
        (
            words::capitalised(&grammar.title),
            name == style.name,
            Change::Style(Style::new(name, grammar)).into(),
        )
    };
    let styles = Choices::new(Grammar::styles().map(option)).id(Some(id::TAB));
    let rooms = words::list(style.grammar.words().iter().map(|it| spoken(it)), "and");
    let plans = format!(
        "The plans are the layouts of the grammar “{}”, at their typical sizes. Its rooms are {rooms}.",
        style.name
    );
    let back = matches!(scene.evaluation.origin, Origin::Files(..)).then(|| {
        pressable(
            worded("Use these layouts", Look::Outlined),
            Action::UsePlans(Origin::Space(Sampling::default())),
        )
    });
    let form = row![
        section("Style").push(styles.segments()).push(line("Measured in", units(scene))),
        section("Plans to try the rules on").push(label(plans, BODY, Ink::Muted)).push(back),
    ];
    scrolled(form.spacing(32).padding([12, 20])).into()
}

fn of_floors(scene: Scene<'_>) -> Element<'_, Action> {
    let (plans, back) = match &scene.evaluation.origin {
        Origin::Files(paths, _) => {
            let back = Action::UsePlans(Origin::Space(Sampling::default()));
            (format!("The plans come from {}.", listed(paths)), Some(pressable(worded("Use the traced houses", Look::Bare), back)))
        }
        _ => ("These are 59 ground floors from old pattern books, traced by a model. Drop IFC models, JSON files or a folder on the window to check your own.".to_owned(), None),
    };
    let read = pressable(
        worded("Read plans from a file…", Look::Outlined),
        Action::from(FileCommand::OpenPlans),
    );
    let source = section("Plans to try the rules on")
        .push(label(plans, BODY, Ink::Muted))
        .push(row![read, back].spacing(6));
    let form = row![
        source.push(line("Measured in", units(scene))),
        section("Names in these plans").max_width(620).push(names::table(scene))
    ];
    scrolled(form.spacing(32).padding([12, 20])).into()
}

fn listed(paths: &[PathBuf]) -> String {
    words::some_of(paths.iter().map(|path| path.display().to_string()).collect(), 3)
}

fn section<'a>(name: &str) -> Column<'a, Action> {
    Column::new().push(heading(name)).spacing(6).width(Fill).max_width(360)
}

fn units<'a>(scene: Scene<'_>) -> Element<'a, Action> {
    let option =
        |unit: Unit| (unit.word().to_owned(), unit == scene.unit(), Action::ChooseUnit(unit));
    Choices::new(Unit::ALL.map(option)).segments()
}

fn line<'a>(name: impl IntoFragment<'a>, control: Element<'a, Action>) -> Element<'a, Action> {
    row![label(name, SMALL, Ink::Muted).width(100), control].align_y(Center).into()
}

fn values<'a>(space: &Space, feature: Feature) -> Element<'a, Action> {
    let option = |words: String, choices: Vec<Choice>| {
        (
            words,
            choices == space.choices(feature),
            Change::Space(Setting::Choices(feature, choices)).into(),
        )
    };
    let (now, has_many) = (space.choices(feature), feature.choices().len() > 2);
    // Among three or more, a click adds a choice or takes it away.
    let only = feature.choices().iter().map(|&choice| {
        let is_in = now.contains(&choice) && now != feature.choices();
        let toggled =
            feature.choices().iter().copied().filter(|own| now.contains(own) != (*own == choice));
        let toggles = has_many && now != feature.choices() && now != [choice];
        let (words, _, change) =
            option(choice_words(choice), if toggles { toggled.collect() } else { vec![choice] });
        (words, is_in, change)
    });
    let choices = Choices::new(
        [option(
            if feature.choices().len() == 2 { "both" } else { "all" }.to_owned(),
            feature.choices().into(),
        )]
        .into_iter()
        .chain(only),
    );
    line(Field::Feature(feature).title(), choices.columns(columns(feature, 1)).segments())
}

fn library<'a>(scene: Scene<'a>, space: &Space) -> [Element<'a, Action>; 3] {
    let (sampling, description) = match &scene.evaluation.origin {
        Origin::Space(sampling) => {
            let trays = words::counted(
                space.tray_count(scene.document.file().schema()) as usize,
                "different tray",
            );
            (
                Some(*sampling),
                format!(
                    "This space has {trays}. Up to {} are drawn from it at random.",
                    words::counted(sampling.count, "plan")
                ),
            )
        }
        Origin::Houses => (None, "The plans are the traced houses.".to_owned()),
        Origin::Files(paths, _) => (
            None,
            format!(
                "The plans come from {}. Choose a number to draw them from this space instead.",
                listed(paths)
            ),
        ),
    };
    let count = |count: usize| {
        let wanted = Sampling { count, ..sampling.unwrap_or_default() };
        (words::thousands(count), sampling == Some(wanted), Action::UsePlans(Origin::Space(wanted)))
    };
    [
        Choices::new(COUNTS.map(count)).segments(),
        label(description, BODY, Ink::Muted).into(),
        pressable(
            worded("Read plans from a file…", Look::Outlined),
            Action::from(FileCommand::OpenPlans),
        ),
    ]
}
