use super::*;
use crate::oracle::random::Random;
use crate::oracle::text;
use crate::rule::{EXAMPLE, block, condition, parsed};

fn failure(text: &str) -> String {
    parse(Source::new("f", text)).expect_err(text).to_string()
}

#[test]
fn printing_then_parsing_gives_back_the_same_rules() {
    for seed in 0..30 {
        let file = parsed(&text::rules(&Random::new(seed).rules(20, 4)));
        assert_eq!(parsed(&file.to_string()), file);
    }
}

#[test]
fn comments_anywhere_survive_in_order_and_change_nothing_else() {
    let comments = |text: &str| {
        text.split("# c")
            .skip(1)
            .map(|rest| rest.split('.').next().unwrap().to_owned())
            .collect::<Vec<_>>()
    };
    let without_comments = |text: &str| {
        parsed(
            &text
                .lines()
                .map(|line| line.split("# c").next().unwrap())
                .collect::<Vec<_>>()
                .join("\n"),
        )
    };
    for seed in 0..60 {
        let mut random = Random::new(seed);
        let untidy = text::untidy_rules(&random.rules(8, 3), &mut random);
        let tidy = parsed(&untidy).to_string();
        assert_eq!(comments(&tidy), comments(&untidy), "{tidy}");
        assert_eq!(without_comments(&tidy), without_comments(&untidy));
        assert_eq!(parsed(&tidy).to_string(), tidy);
    }
}

#[test]
fn canonical_files_are_printed_as_they_are() {
    let everything = include_str!("../../../tests/data/formats/version-1.rules");
    for text in [everything, EXAMPLE.text, "", "# Only a comment.\n"] {
        assert_eq!(parsed(text).to_string(), text);
    }
}

#[test]
fn an_error_shows_the_line_points_at_the_place_and_says_what_to_do() {
    assert_eq!(
        failure("\nprune \"居間\" { tray(widht: 4) }"),
        "error: a tray has no field `widht`
 --> f:2:19
  |
2 | prune \"居間\" { tray(widht: 4) }
  |                     ^^^^^
  = help: did you mean `width`?"
    );
}

#[test]
fn each_kind_of_mistake_has_its_place_and_its_advice() {
    // `§` stands before the place that the error must point at.
    let in_rule = [
        ("§neighbors { tray() }", "did you mean `neighbours`?"),
        ("§Trey()", "did you mean `tray`?"),
        ("§kitchen", "a block starts with"),
        ("tray(machine: §open)", "write `dense` or `empty`"),
        ("tray(room: §empty)", "`room` cannot be `empty`"),
        ("tray(bay: §dense)", "`bay` cannot be `dense`"),
        ("tray(height: §duble)", "did you mean `double`?"),
        ("tray(width: §0)", "above 0"),
        ("tray(width: ..§0)", "above 0"),
        ("tray(width: §-4)", "below 0"),
        ("tray(width: §4.0001)", "three decimals"),
        ("tray(width: §12..8)", "write `8..12`"),
        ("tray(width: §wide)", "not a length"),
        ("tray(width: 4§ft)", "plain numbers"),
        ("tray(width: 4, §width: 8)", "given twice"),
        ("tray(room: §\"open\")", "without quotes"),
        ("count x mod §0 = 0 { tray() }", "divide by zero"),
        ("count x > §1.5 { tray() }", "whole number"),
        ("count x =§= 1 { tray() }", "single `=`"),
        ("count §{ tray() }", "a condition looks like"),
        ("count x > 1 §adn x < 3 { tray() }", "did you mean `and`?"),
        ("distance { from §evry { tray() } }", "did you mean `every`?"),
        ("distance { §to some { tray() } }", "three sections"),
        ("§all { }", "write `_`"),
        ("not { tray() §tray() }", "takes one block"),
        ("tray() §tray()", "a rule takes one block"),
        ("tray() §note \"late\"", "before its block"),
        ("§beginning", "directly inside"),
        ("neighbours { any { §end tray() } }", "directly inside"),
        ("neighbours { tray() §beginning }", "only stand first"),
        ("symmetric { §end tray() }", "only stand last"),
        ("neighbours { §beginning end }", "another block beside it"),
        ("use §\"a\"", "cycle"),
        ("note \"a§\\t\" tray()", "write two"),
    ];
    let in_file = [
        ("§prun \"a\" { _ }", "did you mean `prune`?"),
        ("prune §'a' { _ }", "straight double quotes"),
        ("prune §\"a\" { }", "needs a block"),
        ("prune §\"a { _ }\nprune \"b\" { _ }", "no closing quote"),
        ("prune \"a\" §{ tray()", "never closed"),
        ("prune \"a\" { all { _ } §prune \"b\" { _ }", "`}` is missing"),
        ("prune \"a\" { _ } §}", "closes nothing"),
        ("prune \"a\" { _ } match §\"a\" { _ }", "also named"),
        ("match \"Dense\" { _ } prune \"a\" { use §\"dense\" }", "did you mean \"Dense\"?"),
        ("match \"a\" { use §\"b\" } off match \"b\" { use \"a\" }", "\"a\" uses \"b\" uses \"a\""),
        ("unit §meters", "did you mean `metres`?"),
        ("space { } §space { }", "given twice"),
        ("space { trays: 3..§65 }", "1 to 64"),
        ("space { trays: §0 }", "1 to 64"),
        ("space { §trays: 3, 4 }", "one range"),
        ("space { §tray: 3 }", "did you mean `trays`?"),
        ("space { width: §4..8 }", "list each value"),
        ("space { width: 4 §width: 8 }", "given twice"),
        ("space { machine: §open }", "cannot be `open`"),
    ];
    let in_rule = in_rule.map(|(block, advice)| (format!("prune \"a\" {{ {block} }}"), advice));
    for (text, advice) in
        in_rule.into_iter().chain(in_file.map(|(text, advice)| (text.to_owned(), advice)))
    {
        let place = format!("f:1:{}\n", text.chars().position(|c| c == '§').unwrap() + 1);
        let shown = failure(&text.replace('§', ""));
        assert!(shown.contains(&place) && shown.contains(advice), "{text}\n{shown}");
    }
}

#[test]
fn several_problems_are_reported_together() {
    let shown = failure("prune \"a\" { tray(room: empty) }\nprune \"b\" { use \"c\" }\nunit yards");
    assert_eq!(shown.matches("error:").count(), 3, "{shown}");
}

#[test]
fn a_draft_is_refused_only_where_it_is_needed() {
    let finished = |text| parse_finished(Source::new("f", text)).map_err(|error| error.to_string());
    assert!(finished(r#"off prune "a" { _ } off match "b" { use "a" }"#).is_ok());
    assert!(finished(r#"match "a" { not { _ } }"#).unwrap_err().contains("f:1:19"));
    assert!(
        finished(r#"off prune "a" { _ } match "b" { use "a" }"#).unwrap_err().contains("f:1:17")
    );
}

#[test]
fn the_deepest_rule_can_be_formatted_and_anything_deeper_is_refused() {
    let rule = |blocks: usize, nots: usize| {
        let count = format!("count {} x = 1 {{ tray() }}", "not ".repeat(nots));
        let nested = (2..blocks).fold(count, |inner, _| {
            format!("distance {{ from some {{ {inner} }} to some {{ _ }} between x = 0 {{ _ }} }}")
        });
        format!("match \"a\" {{ {nested} }}")
    };
    let deepest = parsed(&rule(block::MAX_DEPTH, condition::MAX_DEPTH));
    assert_eq!(parsed(&deepest.to_string()), deepest);
    for text in [
        rule(block::MAX_DEPTH + 1, 0),
        rule(2, condition::MAX_DEPTH + 1),
        rule(2, 100_000),
        "{(".repeat(100_000),
    ] {
        assert!(failure(&text).contains("nested too deeply"));
    }
}

#[test]
fn damaged_text_is_refused_or_read_but_never_panics() {
    let mut random = Random::new(1);
    let original: Vec<char> =
        include_str!("../../../tests/data/formats/version-1.rules").chars().collect();
    let mut refused = 0;
    for _ in 0..3000 {
        let mut text = original.clone();
        for _ in 0..random.within(1..=3) {
            let at = random.within(0..=text.len() - 12);
            let junk = random.pick(&[
                "", "", "\"", "\\", "{", "}", "(", "#", "..", "é", "\r", "0", "_", " end ",
            ]);
            text.splice(at..at + random.within(0..=12), junk.chars());
        }
        match parse(Source::new("f", &String::from_iter(text))) {
            Ok(file) => assert_eq!(parsed(&file.to_string()).to_string(), file.to_string()),
            Err(error) => {
                assert!(error.to_string().contains("--> f:"), "{error}");
                refused += 1;
            }
        }
    }
    assert!((100..2900).contains(&refused));
}
