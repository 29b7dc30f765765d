use super::*;
use crate::rule::{EXAMPLE, parsed};

fn read(block: &str) -> String {
    let file = parsed(&format!("prune \"a\" {{ {block} }} match \"Core\" {{ tray() }}"));
    sentence(&file.rules[0], Terms::default()).to_string().replacen("Prune a plan if ", "", 1)
}

#[test]
fn the_sample_rules_are_one_sentence_each() {
    let sentences: Vec<String> = parsed(EXAMPLE.text).rules[..4]
        .iter()
        .map(|rule| sentence(rule, Terms::default()).to_string())
        .collect();
    assert_eq!(
        sentences,
        [
            "Prune a plan if it has a row of two 4′ trays.",
            "Prune a plan if it has a tray with a dense room at one end or both.",
            "Prune a plan if it has no 12′ tray with a dense room, and it has more than one 12′ tray without a machine.",
            "Prune a plan if some single-height tray is separated from every tray with a dense machine or a dense room \
             by at least two 12′ trays with no machine and an open room.",
        ]
    );
}

#[test]
fn the_two_readings_of_not_and_all_differ() {
    assert_eq!(read("not { tray(width: 8) }"), "it has no 8′ tray.");
    assert_eq!(
        read("neighbours { tray(width: 18) not { tray(width: 8) } }"),
        "it has an 18′ tray directly followed by a tray that is not 8′ wide."
    );
    assert_eq!(
        read("all { tray(width: 4) tray(bay: open) }"),
        "it has a 4′ tray, and it has a tray with an open bay."
    );
    assert_eq!(
        read("count x = 1 { all { tray(width: 4) use \"Core\" } }"),
        "it has exactly one tray that is part of a stretch that is all of these at once:
- a 4′ tray
- a stretch that matches “Core”"
    );
}

#[test]
fn denial_reaches_every_part() {
    assert_eq!(
        read("not { all { use \"Core\" count x mod 2 = 0 { tray() } } }"),
        "it does not match “Core”, or it does not have an even number of trays."
    );
    assert_eq!(
        read("not { symmetric { tray(public: false) end } }"),
        "it has no private tray at either end."
    );
}

#[test]
fn mixed_and_and_or_become_an_outline() {
    assert_eq!(
        read("all { any { tray(width: 4..8) tray(room_depth: 16..) } neighbours { beginning _ } }"),
        "all of these are true:
- it has a tray 4′ to 8′ wide, or it has a tray with a room zone at least 16′ deep
- it begins with a [block to fill in]"
    );
}

#[test]
fn no_sentence_has_a_double_negative() {
    let cases = [
        ("not { tray(bay: empty) }", "it has no tray without a bay."),
        ("not { count x = 0 { tray(width: 4) } }", "it has at least one 4′ tray."),
        (
            "count x != 2 { not { tray(bay: empty) } }",
            "it has more or fewer than two trays with an open bay.",
        ),
        (
            "count x != 0 { not { tray(room: dense) } }",
            "it has at least one tray without a dense room.",
        ),
        (
            "count x > 1 { not { tray(height: double) } }",
            "it has more than one tray that is not double-height.",
        ),
        (
            "count x > 2 { all { tray(width: 4) tray(machine: empty, bay: empty) } }",
            "it has more than two 4′ trays without a machine or a bay.",
        ),
    ];
    for (block, reading) in cases {
        assert_eq!(read(block), reading);
    }
}

#[test]
fn a_row_of_rooms_shows_which_claims_it_covers() {
    for (block, reading) in [
        (
            "along right of hall { all { room(label: kitchen) room(label: stair) } }",
            "right of the hall, it has a kitchen, and it has a stair.",
        ),
        (
            "all { along right of hall { room(label: kitchen) } room(label: stair) }",
            "it has a kitchen right of the hall, and it has a stair.",
        ),
        ("not { along back { room(label: pantry) } }", "it has no pantry along the back."),
        (
            "count x > 1 { room(label: pantry, window: false) }",
            "it has more than one pantry without a window.",
        ),
    ] {
        let file = parsed(&format!("style \"queen-anne\" prune \"a\" {{ {block} }}"));
        assert_eq!(
            sentence(&file.rules[0], file.terms()).to_string(),
            format!("Prune a plan if {reading}")
        );
    }
}
