mod mistakes;
mod random;

use super::*;
use crate::editor::document::Opened;
use crate::plan::Measure;
use crate::rule::edit::Edit;
use crate::rule::{EXAMPLE, Kind, parse_clipping, parsed};

fn opened(text: &str) -> RulesDocument {
    RulesDocument::new(Opened::surely(Original::unsaved("test.rules", text)))
}

fn edit(document: &mut RulesDocument, edit: Edit) {
    document.apply(&Change::Blocks(edit)).unwrap();
}

fn type_into(document: &mut RulesDocument, entry: Entry, text: &str) -> Result<(), Problem> {
    document.apply_typed(&entry.change(text, document)?, Some(entry))
}

#[track_caller]
fn assert_rules(document: &RulesDocument, expected: &str) {
    assert_eq!(**document.text(), parsed(expected).to_string());
}

#[test]
fn a_change_that_is_taken_back_by_hand_restores_the_very_text() {
    let untidy = "prune   \"a\"{tray( )}#x\r\n";
    let mut document = opened(untidy);
    document.apply(&Change::Switch(0)).unwrap();
    assert_eq!(&**document.text(), "off prune \"a\" {\r\n  tray()\r\n} #x\r\n");
    document.apply(&Change::Switch(0)).unwrap();
    assert_eq!((&**document.text(), document.is_edited()), (untidy, false));
}

#[test]
fn typing_into_one_field_is_one_step() {
    let mut document = opened(EXAMPLE.text);
    for name in ["N", "Ne", "New"] {
        type_into(&mut document, Entry::Name, name).unwrap();
    }
    type_into(&mut document, Entry::Note, "").unwrap();
    document.undo();
    assert_eq!(document.rule().unwrap().name, "New");
    document.undo();
    assert!(!document.is_edited() && !document.can_undo());
}

#[test]
fn text_with_an_error_keeps_the_last_drawing_and_is_never_overwritten_by_it() {
    let mut document = opened("prune \"a\" { tray() }");
    let broken = "prune \"a\" {\n  trey() }";
    type_into(&mut document, Entry::Text, broken).unwrap();
    assert_eq!(
        document.error().unwrap().places(),
        [crate::base::Place { line: 1, characters: 2..6 }]
    );
    assert_eq!(**document.file(), parsed("prune \"a\" { tray() }"));
    assert!(document.apply(&Change::Kind(Kind::Match)).is_err());
    assert_eq!(&**document.text(), broken);

    type_into(&mut document, Entry::Text, "match \"b\" { _ } prune \"a\" { tray(width: 4) }")
        .unwrap();
    assert_eq!((document.error().is_none(), &*document.rule().unwrap().name), (true, "a"));
}

#[test]
fn fields_refuse_what_makes_no_sense_and_say_why() {
    let mut document =
        opened("prune \"a\" { count x >= 2 and x <= 4 { tray(width: 4..8) } } match \"b\" { _ }");
    let width = |limit| Entry::Bound(Measure::WIDTH, limit);
    let cases = [
        (&[][..], Entry::Name, " ", "needs a name"),
        (&[], Entry::Name, "b", "another rule has this name"),
        (&[], Entry::Number(Limit::Low), "two", "whole number"),
        (&[], Entry::Number(Limit::Low), "99999999999", "at most 4,294,967,295"),
        (&[], Entry::Number(Limit::High), "1", "2 is more than 1"),
        (&[], Entry::Formula, "x >", "expected"),
        (&[], Entry::SpaceTrays(Limit::High), "65", "64"),
        (&[], Entry::SpaceLengths(Measure::WIDTH), "4, 0", "width of 0"),
        (&[], Entry::SpaceLengths(Measure::WIDTH), "4 # 8", "`4 # 8` is not a length"),
        (&[], Entry::SpaceLengths(Measure::WIDTH), "3,6", "decimal point"),
        (&[0], width(Limit::High), "3", "4 is more than 3"),
        (&[0], width(Limit::High), "8.0001", "three decimals"),
    ];
    for (path, entry, typed, reason) in cases {
        document.select(path.to_vec().into());
        let refusal = type_into(&mut document, entry, typed).unwrap_err();
        assert!(format!("{refusal:?}").contains(reason), "{typed}: {refusal:?}");
    }
    assert!(!document.can_undo());

    type_into(&mut document, width(Limit::High), "").unwrap();
    type_into(&mut document, width(Limit::Low), " 6.5′").unwrap();
    document.select(Selection::default());
    type_into(&mut document, Entry::Number(Limit::Low), "7").unwrap();
    assert_rules(
        &document,
        "prune \"a\" { count x >= 7 and x <= 7 { tray(width: 6.5..) } } match \"b\" { _ }",
    );
}

#[test]
fn pasted_blocks_bring_the_rules_they_use_and_cannot_make_a_circle() {
    let source = parsed("prune \"a\" { not { use \"b\" } } prune \"b\" { tray() }");
    let copied =
        rule::Clipping::of_blocks(&source, vec![source.rules[0].block.clone()]).to_string();
    let paste = Change::Paste(parse_clipping(&copied, &crate::plan::TRAYS).unwrap());

    let mut document = opened("");
    document.apply(&paste).unwrap();
    assert_rules(&document, "prune \"New rule\" { not { use \"b\" } } match \"b\" { tray() }");
    document.select_rule(1);
    assert!(document.apply(&paste).unwrap_err().message.contains("would then use itself"));
}

#[test]
fn a_named_part_takes_the_selection_and_cannot_be_deleted_while_used() {
    let mut document = opened("prune \"a\" { not { tray(width: 4) } }");
    document.select(vec![0].into());
    document.apply(&Change::Extract).unwrap();
    type_into(&mut document, Entry::Name, "Narrow").unwrap();
    assert_rules(
        &document,
        "prune \"a\" { not { use \"Narrow\" } } match \"Narrow\" { tray(width: 4) }",
    );
    assert_eq!(document.apply(&Change::RemoveRule).unwrap_err().message, "“Narrow” is used by “a”");
}
