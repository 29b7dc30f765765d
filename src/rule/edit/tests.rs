use super::*;
use crate::rule::{Comparator, Distance, Pattern, Quantifier, Reading, parsed};

fn block(text: &str) -> Block {
    parsed(&format!("match \"a\" {{ {} }}", text.replace('T', "tray()"))).rules[0].block.clone()
}

fn tray() -> Form {
    Form::Tray(Pattern::default())
}

const WALL: Form = Form::Edge(Edge::End);

/// Adds the forms one after another, each at the selection that the last one left.
fn build(forms: &[Form]) -> Block {
    let start = Drawing { root: Block::hole(), selected: Path::new() };
    forms
        .iter()
        .fold(start, |drawing, form| {
            apply(&drawing.root, &drawing.selected, &Edit::Add(form.clone())).unwrap()
        })
        .root
}

#[test]
fn choosing_blocks_in_reading_order_builds_the_sample_rules() {
    let two = || Reading::Compared(Comparator::AtLeast, 2).into();
    let distance =
        Form::Distance(Distance { from: Quantifier::Some, to: Quantifier::Every, between: two() });
    assert_eq!(build(&[Form::Neighbours, tray(), tray()]), block("neighbours { T T }"));
    assert_eq!(build(&[tray(), tray(), tray()]), block("neighbours { T T T }"));
    assert_eq!(build(&[Form::Symmetric, WALL, tray()]), block("symmetric { beginning T }"));
    assert_eq!(build(&[Form::Symmetric, tray(), WALL]), block("symmetric { T end }"));
    assert_eq!(
        build(&[Form::All, Form::Not, tray(), Form::Count(two()), tray()]),
        block("all { not { T } count x >= 2 { T } }")
    );
    assert_eq!(
        build(&[distance, tray(), tray(), Form::Any, tray(), tray()]),
        block("distance { from some { T } to every { any { T T } } between x >= 2 { T } }")
    );
}

#[test]
fn each_edit_does_what_it_says_or_is_refused() {
    let cases: [(&str, &[usize], Edit, Option<&str>); 19] = [
        ("T", &[], Edit::Add(Form::Not), Some("not { T }")),
        ("T", &[], Edit::Add(WALL), Some("neighbours { beginning T }")),
        ("_", &[], Edit::Add(WALL), Some("neighbours { beginning _ }")),
        ("neighbours { T end }", &[], Edit::Add(Form::Not), Some("neighbours { T not { _ } end }")),
        (
            "neighbours { T end }",
            &[1],
            Edit::Add(Form::Not),
            Some("neighbours { T not { _ } end }"),
        ),
        ("neighbours { beginning T end }", &[1], Edit::Add(WALL), None),
        (
            "neighbours { T end }",
            &[1],
            Edit::Become(Form::Edge(Edge::Beginning)),
            Some("neighbours { beginning T }"),
        ),
        ("neighbours { T end }", &[], Edit::Become(Form::Any), None),
        ("neighbours { T end }", &[1], Edit::Earlier, None),
        ("neighbours { T end }", &[1], Edit::Wrap(Form::Not), None),
        ("neighbours { T end }", &[0], Edit::Remove, Some("neighbours { _ end }")),
        ("all { T not { T } }", &[], Edit::Become(Form::Any), Some("any { T not { T } }")),
        ("all { T not { T } }", &[], Edit::Become(Form::Not), None),
        ("all { T not { T } }", &[0], Edit::Later, Some("all { not { T } T }")),
        ("all { T not { T } }", &[0], Edit::Remove, Some("all { not { T } }")),
        ("all { T not { T } }", &[1, 0], Edit::Remove, Some("all { T not { _ } }")),
        ("all { T not { T } }", &[1], Edit::Unwrap, Some("all { T T }")),
        ("all { any { T T } T }", &[0], Edit::Unwrap, Some("all { T T T }")),
        ("not { any { T T } }", &[0], Edit::Unwrap, None),
    ];
    for (before, selected, edit, after) in cases {
        let result = apply(&block(before), selected, &edit).map(|drawing| drawing.root);
        assert_eq!(result, after.map(block), "{edit:?} at {selected:?} in {before}");
    }
}
