use super::figure::Figure;
use super::*;
use crate::base::ALWAYS;
use crate::oracle::simple::{KINDS, Simple};
use crate::plan::Number;
use crate::rule::{Comparator, Reading, parsed};
use crate::space::{Origin, Sampling};

fn library(space: &str, count: usize, seed: u64) -> Library {
    Origin::Space(Sampling { count, seed }).library(&parsed(space), ALWAYS).unwrap()
}

fn pruned_by(block: &str, library: &Library) -> PlanSet {
    let block = parsed(&format!("prune \"a\" {{ {block} }}")).rules[0].block.clone();
    matching(&RuleFile::default(), &[block], library, ALWAYS).unwrap().remove(0)
}

/// Returns a file in which the first plans are pinned as a hidden rule sorts them.
fn pinned(text: &str, hidden: &str, library: &Library, count: usize) -> RuleFile {
    let (mut file, pruned) = (parsed(text), pruned_by(hidden, library));
    for plan in 0..count {
        file.set_pin(&library.plan(plan), Some(Fate::of(!pruned.contains(library.slots()[plan]))));
    }
    file
}

fn suggested(file: &RuleFile, library: &Library) -> Suggestions {
    Suggestions::new(file, library, &library.everything(), ALWAYS).unwrap()
}

#[test]
fn each_figure_decides_its_block_as_the_engine_does() {
    let library = library("space { trays: 1..9 }", 27, 3);
    let plans = Vec::from_iter((0..library.len()).map(|plan| library.plan(plan)));
    let examples =
        Examples::new(&parsed(""), &Vec::from_iter(plans.iter().map(|plan| (plan, true))));
    let (mut blocks, mut expected) = (Vec::new(), Vec::new());
    for (index, (figure, _)) in Figure::all(&examples)
        .into_iter()
        .enumerate()
        .filter(|(index, _)| index % 61 == 0 || *index < 5000 && index % 7 == 0)
    {
        let (is_above, value) = (index % 2 == 0, |example| figure.of(&examples, example));
        let threshold = match figure {
            Figure::Row { .. } => u32::from(!is_above).into(),
            _ => Number::of(value(index % 27).to_f64().clamp(0.0, 5000.0).round()),
        };
        let comparator = if is_above { Comparator::MoreThan } else { Comparator::FewerThan };
        blocks.push(figure.block(
            &examples,
            is_above,
            Reading::Compared(comparator, threshold).into(),
        ));
        expected.push(library.set_of((0..27).filter(|&plan| {
            if is_above { value(plan) > threshold } else { value(plan) < threshold }
        })));
    }
    assert!(blocks.len() > 2000);
    for ((block, expected), found) in blocks
        .iter()
        .zip(expected)
        .zip(matching(&RuleFile::default(), &blocks, &library, ALWAYS).unwrap())
    {
        assert!(found == expected, "{block:?}");
    }
}

#[test]
fn suggestions_keep_the_contract_and_find_a_hidden_rule() {
    let (mut simple, mut agreements) = (Simple::new(7), Vec::new());
    let (library, fresh) = (library("", 2000, 1), library("", 2000, 2));
    for kind in (0..2 * KINDS.len()).map(|trial| trial % KINDS.len()) {
        let is_telling = |block: &String| (500..1500).contains(&pruned_by(block, &library).count());
        let hidden = std::iter::repeat_with(|| simple.block(kind)).find(is_telling).unwrap();
        let file = pinned("", &hidden, &library, 40);
        let suggestions = suggested(&file, &library);
        let mut ranks = Vec::new();
        for Suggestion { rule, explains, .. } in &suggestions.rules {
            let adopted = parsed(&format!("{file}\n{rule}"));
            let broken = Vec::from_iter(
                Pins::new(&adopted, None, ALWAYS).unwrap().broken().map(|(pin, _)| pin.must_be),
            );
            assert!(
                *explains > 0 && broken == vec![Fate::Pruned; suggestions.unexplained - explains],
                "{rule}"
            );
            ranks.push((Reverse(*explains), rule.block.size()));
        }
        assert!(ranks.is_sorted() && suggestions.shortfall(&file).is_none(), "{hidden}");
        assert!(suggestions.questions.iter().all(|plan| file.pin_of(plan).is_none()));
        let (meant, found) = (
            pruned_by(&hidden, &fresh),
            &matching(
                &RuleFile::default(),
                &[suggestions.rules[0].rule.block.clone()],
                &fresh,
                ALWAYS,
            )
            .unwrap()[0],
        );
        agreements.push(2000 - meant.without(found).count() - found.without(&meant).count());
    }
    assert!(agreements.iter().sum::<usize>() > 1850 * agreements.len(), "{agreements:?}");
}

#[test]
fn round_thresholds_and_ranges_are_found_among_more_pins_than_one_search_sees() {
    let library = library("", 2000, 1);
    for (hidden, name) in [
        ("total length x > 60 { tray() }", "More than 60′ long"),
        (
            "not { total length x >= 32 and x <= 56 { tray() } }",
            "Less than 32′ or more than 56′ long",
        ),
        (
            "symmetric { beginning tray(width: 4, room: dense) }",
            "A 4′ tray with a dense room at one end or both",
        ),
    ] {
        let suggestions = suggested(&pinned("", hidden, &library, 400), &library);
        assert_eq!(
            suggestions.rules[0].rule.block,
            parsed(&format!("prune \"\" {{ {hidden} }}")).rules[0].block
        );
        assert_eq!(suggestions.rules[0].rule.name, name);
    }
}

#[test]
fn it_is_said_when_there_is_nothing_to_explain_or_no_simple_rule_does() {
    let library = library("", 500, 1);
    let said = |file: &RuleFile| suggested(file, &library).shortfall(file).unwrap();
    assert_eq!(said(&parsed("")), "No plan is marked as unwanted yet.");
    let explained = pinned("prune \"a\" { tray(width: 4) }", "tray(width: 4)", &library, 20);
    assert_eq!(said(&explained), "The rules already prune every unwanted plan.");
    let parity = pinned("", "count x mod 2 = 0 { tray(bay: open) }", &library, 120);
    assert!(said(&parity).starts_with("No simple rule fits all "));
    let one = pinned("", "tray()", &library, 1).to_string();
    let both = parsed(&format!("{one}{}", one.replace("pin pruned", "pin kept")));
    assert_eq!(
        said(&both),
        "No simple rule fits: none tells the 1 unwanted plan from those to keep."
    );
}

#[test]
fn shares_are_those_of_the_whole_space() {
    let space = "space { trays: 2 height: single } generate \"g\" { tray(public: true) }";
    let library = library(space, 100_000, 1);
    let file = pinned(space, "tray(width: 4)", &library, 30);
    let suggestions = suggested(&file, &library);
    let shares = suggestions.shares(&file, None, ALWAYS).unwrap();
    assert_eq!(shares.space, Count::exact(library.len()));
    assert_eq!(
        shares.pruned,
        Vec::from_iter(suggestions.rules.iter().map(|rule| Count::exact(rule.prunes_kept)))
    );
    assert_eq!(suggestions.rules[0].prunes_kept * 9, library.len() * 5);
}
