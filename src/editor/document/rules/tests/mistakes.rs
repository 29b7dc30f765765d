//! This module tries the mistakes that users of other block editors have reported.
//!
//! Lag in large files and rules is tested with the panes, and measured by the benchmark.

use super::*;
use crate::plan::{Feature, Field};
use crate::prolog::{Export, Host};
use crate::rule::Form;
use crate::rule::edit::{MovingBlocks, Placement};
use crate::rule::sentence::sentence;

fn exported(document: &RulesDocument) -> String {
    Export::new(document.file(), &Host::default()).unwrap().text
}

/// The predicates of rules that an export calls, but does not define.
fn undefined(prolog: &str) -> Vec<&str> {
    let code = prolog.lines().filter(|line| !line.starts_with('%'));
    let names = code.flat_map(|line| line.split(|c: char| !c.is_alphanumeric() && c != '_'));
    names
        .filter(|name| name.starts_with("pw_") && !prolog.contains(&format!("\n{name}(")))
        .collect()
}

#[test]
fn undo_puts_back_a_detached_child_and_all_of_several_deleted_blocks() {
    let text = "prune \"a\" { all { not { tray(width: 4) } tray(width: 8) any { tray() } tray(width: 12) } }";
    let mut document = opened(text);
    document.select(vec![0, 0].into());
    edit(&mut document, Edit::Drop(MovingBlocks::Moved, Placement::Insert(vec![2], 1)));
    assert!(document.rule().unwrap().block[[0, 0]].is_hole());
    document.undo();
    assert_eq!((&**document.text(), &document.selection().path), (text, &vec![0, 0]));

    let root = document.rule().unwrap().block.clone();
    let three = Selection::from(vec![0]).toggled(&root, &[2]).toggled(&root, &[3]);
    document.select(three.clone());
    edit(&mut document, Edit::Remove);
    assert_rules(&document, "prune \"a\" { all { tray(width: 8) } }");
    document.undo();
    assert_eq!((&**document.text(), document.selection()), (text, &three));
}

#[test]
fn a_value_that_is_not_among_the_choices_is_shown_and_kept() {
    let mut document = opened(
        "space { width: 4, 8 height: single } prune \"a\" { tray(width: 7.25, height: double) }",
    );
    assert_eq!(Entry::Bound(Measure::WIDTH, Limit::Low).text(&document), "7.25");
    let Form::Item(pattern) = &document.block().unwrap().form else { panic!() };
    let stepped = crate::editor::pane::inspector::stepped(
        pattern,
        Field::Feature(Feature::BAY),
        &document.file().space(),
    );
    edit(&mut document, Edit::Become(Form::Item(stepped)));
    type_into(&mut document, Entry::SpaceLengths(Measure::WIDTH), "12").unwrap();
    assert_rules(
        &document,
        "space { width: 12 height: single } prune \"a\" { tray(width: 7.25, height: double, bay: open) }",
    );
}

#[test]
fn a_rename_reaches_every_reference_and_the_export() {
    let rules = |name: &str| {
        format!(
            "match \"{name}\" {{ tray() }} prune \"a\" {{ not {{ use \"{name}\" }} }} off prune \"b\" {{ all {{ use \"{name}\" use \"{name}\" }} }}"
        )
    };
    let mut document = opened(&rules("Old"));
    type_into(&mut document, Entry::Name, "Fresh").unwrap();
    assert_rules(&document, &rules("Fresh"));
    let prolog = exported(&document);
    assert!(!prolog.contains("of_old") && undefined(&prolog).is_empty(), "{prolog}");
}

#[test]
fn a_part_that_is_off_and_several_parts_in_one_negation_export_whole() {
    let mut document = opened(
        "prune \"a\" { all { use \"b\" tray(width: 4) tray(width: 8) } } prune \"b\" { tray(bay: open) }",
    );
    document.apply(&Change::Switch(1)).unwrap();
    document.select(Selection::from(vec![0]).toggled(&document.rule().unwrap().block, &[1]));
    edit(&mut document, Edit::Wrap(Form::Not));
    assert_rules(
        &document,
        "prune \"a\" { all { not { all { use \"b\" tray(width: 4) } } tray(width: 8) } } off prune \"b\" { tray(bay: open) }",
    );
    let prolog = exported(&document);
    assert!(prolog.contains("fetch(A, bay, open)") && undefined(&prolog).is_empty(), "{prolog}");
    assert_eq!(undefined(&prolog.replace("\npw_member(", "\nother(")).first(), Some(&"pw_member"));
}

#[test]
fn odd_names_survive_the_file_the_clipboard_and_the_export() {
    for name in ["Tom's room", "A <b> & \"c\"", "Küche 居間", "back\\slash # % _", "X"] {
        let mut document = opened("match \"b\" { tray() } prune \"a\" { use \"b\" }");
        type_into(&mut document, Entry::Name, name).unwrap();
        assert_eq!(parsed(document.text()).rules[1].block.form, Form::Use(name.to_owned()));
        let clipping = rule::Clipping::of_rule(document.file(), 1);
        assert_eq!(parse_clipping(&clipping.to_string(), &crate::plan::TRAYS).unwrap(), clipping);
        let prolog = exported(&document);
        assert!(prolog.is_ascii() && undefined(&prolog).is_empty(), "{prolog}");
    }
}

#[test]
fn the_sentence_changes_with_every_negation_and_every_count() {
    use crate::oracle::{random::Random, text};
    for seed in 0..200 {
        let mut document = opened(&text::rules(&Random::new(seed).rules(1, 3)));
        let rule = document.rule().unwrap().clone();
        let reading = |document: &RulesDocument| {
            sentence(document.rule().unwrap(), document.file().terms()).to_string()
        };
        let before = reading(&document);
        for path in rule.block.paths() {
            document.select(path.clone().into());
            if document.apply(&Change::Blocks(Edit::Wrap(Form::Not))).is_ok() {
                assert_ne!(reading(&document), before, "seed {seed} at {path:?}");
                document.undo();
            }
            if rule.block[&path].form.condition().is_some() {
                type_into(&mut document, Entry::Formula, "x = 4321").unwrap();
                assert!(
                    reading(&document).contains("4321") || reading(&document).contains("4,321"),
                    "{}",
                    reading(&document)
                );
                document.undo();
            }
        }
    }
}

#[test]
fn settings_survive_a_trip_through_the_text_and_the_clipboard() {
    let text = "# top\n\nunit metres\nspace { trays: 2..4 # few\n width: 1.2, 3.6 bay: open }\n\
        off require \"a\" { note \"two\\nlines\" # why\n count x mod 3 = 1 { tray(room_depth: ..4.5) } }";
    let mut document = opened(text);
    let note = Entry::Note.text(&document);
    type_into(&mut document, Entry::Note, &format!("{note}!")).unwrap();
    let retyped = format!("{}\n", document.text());
    type_into(&mut document, Entry::Text, &retyped).unwrap();
    let cut = rule::Clipping::of_rule(document.file(), 0).to_string();
    document.apply(&Change::RemoveRule).unwrap();
    document.apply(&Change::Paste(parse_clipping(&cut, &crate::plan::TRAYS).unwrap())).unwrap();
    assert_rules(&document, &text.replace("lines", "lines!"));
}
