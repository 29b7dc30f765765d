//! This module tries seeded runs of random changes.

use super::*;
use crate::editor::piece::Piece;
use crate::editor::store::Saved;
use crate::oracle::random::Random;
use crate::oracle::text;
use crate::plan::{Feature, Length, Unit};
use crate::rule::edit::{MovingBlocks, Placement};
use crate::rule::{Clipping, Fate, Form, Setting};

const WORDS: [&str; 6] = ["a", "Tom's", "é \"q\" \\", "two\nlines", "# not a comment", "<b>"];

fn select_something(document: &mut RulesDocument, random: &mut Random) {
    document.select_rule(random.within(0..=document.file().rules.len()));
    if let Some(rule) = document.rule().cloned() {
        let paths = rule.block.paths();
        let first = Selection::from(random.pick(&paths));
        document.select(if random.one_in(3) {
            first.toggled(&rule.block, &random.pick(&paths))
        } else {
            first
        });
    }
}

fn some_change(document: &RulesDocument, random: &mut Random) -> Change {
    let Some(rule) = document.rule() else { return Change::Blocks(Edit::Add(Form::Any)) };
    let (file, selection) = (document.file(), document.selection());
    let other = random.within(0..=file.rules.len() - 1);
    let form = match random.pick(&Piece::ALL) {
        Piece::Use => Form::Use(file.rules[other].name.clone()),
        piece => piece.form(),
    };
    let through_text = |clipping: Clipping| {
        Change::Paste(parse_clipping(&clipping.to_string(), &crate::plan::TRAYS).unwrap())
    };
    match random.within(0..=22) {
        0..=2 => Change::Blocks(Edit::Add(form)),
        3..=6 => {
            let load = random.pick(&[
                MovingBlocks::Moved,
                MovingBlocks::Copied(selection.blocks(&rule.block)),
                MovingBlocks::Fresh(Block::fresh(form).into()),
            ]);
            let places = Placement::all(&rule.block, selection, &load);
            Change::Blocks(if places.is_empty() {
                Edit::Remove
            } else {
                Edit::Drop(load, random.pick(&places))
            })
        }
        7..=9 => Change::Blocks(random.pick(&[
            Edit::Duplicate,
            Edit::Unwrap,
            Edit::Earlier,
            Edit::Later,
            Edit::Remove,
        ])),
        10 => Change::Blocks(Edit::Wrap(form)),
        11 => Change::Blocks(Edit::Become(form)),
        12 => through_text(Clipping::of_blocks(file, selection.blocks(&rule.block))),
        13 => through_text(Clipping::of_rule(file, other)),
        14 => random.pick(&[Change::Extract, Change::empty_rule(), Change::DuplicateRule]),
        15 => Change::RemoveRule,
        16 => random.pick(&[
            Change::MoveRule(other),
            Change::Switch(other),
            Change::SwitchGroup(other),
            Change::Group(None),
            Change::Group(Some("a".to_owned())),
            Change::Group(Some("b \"".to_owned())),
            Change::RenameGroup("a".to_owned()),
        ]),
        17 => Change::Rename(random.pick(&WORDS).to_owned()),
        18 => Change::Note(if random.one_in(2) {
            String::new()
        } else {
            random.pick(&WORDS).to_owned()
        }),
        19 => Change::Kind(random.pick(&Kind::ALL)),
        20 => random.pick(&[
            Change::Unit(Unit::Metres),
            Change::Space(Setting::Trays(2..=5)),
            Change::Space(Setting::Lengths(Measure::WIDTH, vec![Length::whole(5)])),
            Change::Space(Setting::Choices(Feature::BAY, Feature::BAY.choices()[..1].into())),
        ]),
        21 => {
            let plans =
                crate::plan::from_oracle(&Random::new(random.within(0..=2) as u64).plans(1, 1..=3));
            Change::Pin(plans.plan(0), random.pick(&[Some(Fate::Kept), Some(Fate::Pruned), None]))
        }
        _ => Change::Text(format!("{}\n# typed\n", document.text()).into()),
    }
}

fn seen(document: &RulesDocument) -> (Arc<str>, Arc<RuleFile>, usize, Selection) {
    (
        document.text().clone(),
        document.file().clone(),
        document.position(),
        document.selection().clone(),
    )
}

#[test]
fn after_any_changes_the_file_reloads_equal_and_undo_restores_each_step() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("random.rules");
    let mut steps = 0;
    for seed in 0..120 {
        let mut random = Random::new(seed);
        let count = random.within(0..=4);
        let start = text::untidy_rules(&random.rules(count, 3), &mut random);
        std::fs::write(&path, &start).unwrap();
        let mut document = RulesDocument::new(Opened::surely(Original::read(&path).unwrap()));

        let mut past = Vec::new();
        for step in 0..40 {
            select_something(&mut document, &mut random);
            let (before, change) = (seen(&document), some_change(&document, &mut random));
            let is_made = document.apply(&change).is_ok();
            if (document.text(), document.file()) != (&before.0, &before.1) {
                assert!(is_made);
                past.push(before);
            }
            let reread = parsed(document.text());
            if reread != **document.file() {
                let [held, read] = [document.file(), &reread].map(|file| format!("{file:#?}"));
                panic!(
                    "seed {seed}, step {step}:\n{}",
                    similar::TextDiff::from_lines(&held, &read).unified_diff()
                );
            }
        }

        let Saved::As(saved) = document.original().save(&path, document.text()).unwrap() else {
            panic!("seed {seed}")
        };
        document.rebase(saved);
        let end = document.text().clone();
        assert_eq!(
            RulesDocument::new(Opened::surely(Original::read(&path).unwrap())).file(),
            document.file(),
            "seed {seed}"
        );

        steps += past.len();
        while let Some(before) = past.pop() {
            document.undo();
            assert_eq!(seen(&document), before, "seed {seed}");
        }
        assert!(!document.can_undo() && **document.text() == start, "seed {seed}");
        while document.can_redo() {
            document.redo();
        }
        assert!(*document.text() == end && !document.is_edited(), "seed {seed}");
    }
    assert!(steps > 3000, "most changes should be accepted, not {steps}");
}
