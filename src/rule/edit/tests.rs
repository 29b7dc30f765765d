use super::*;
use crate::oracle::random::Random;
use crate::oracle::text;
use crate::rule::{Comparator, Distance, Edge, Pattern, Quantifier, Reading, parsed};

fn block(text: &str) -> Block {
    parsed(&format!("match \"a\" {{ {} }}", text.replace('T', "tray()"))).rules[0].block.clone()
}

fn tray() -> Form {
    Form::Item(Pattern::default())
}

const WALL: Form = Form::Edge(Edge::End);

/// Adds the forms one after another, each at the selection that the last one left.
fn build(forms: &[Form]) -> Block {
    let start = Drawing { root: Block::hole(), selection: Selection::default() };
    forms
        .iter()
        .fold(start, |drawing, form| {
            apply(&drawing.root, &drawing.selection, &Edit::Add(form.clone())).unwrap()
        })
        .root
}

#[test]
fn choosing_blocks_in_reading_order_builds_the_sample_rules() {
    let two = || Reading::Compared(Comparator::AtLeast, 2.into()).into();
    let distance = Form::Distance(Distance {
        from: Quantifier::Some,
        to: Quantifier::Every,
        quantity: None,
        link: None,
        between: two(),
    });
    assert_eq!(build(&[Form::Neighbours, tray(), tray()]), block("neighbours { T T }"));
    assert_eq!(build(&[tray(), tray(), tray()]), block("neighbours { T T T }"));
    assert_eq!(build(&[Form::Symmetric, WALL, tray()]), block("symmetric { T end }"));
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
    let cases: [(&str, &[usize], Edit, Option<&str>); 23] = [
        (
            "T",
            &[],
            Edit::Drop(MovingBlocks::Fresh(block("T").into()), Placement::Fill(vec![])),
            None,
        ),
        (
            "T",
            &[],
            Edit::Drop(MovingBlocks::Fresh(block("T").into()), Placement::Fill(vec![3])),
            None,
        ),
        (
            "all { T }",
            &[],
            Edit::Drop(MovingBlocks::Fresh(block("T").into()), Placement::Insert(vec![], 2)),
            None,
        ),
        ("T", &[], Edit::Add(Form::Not), Some("not { T }")),
        ("T", &[], Edit::Add(WALL), Some("neighbours { T end }")),
        ("_", &[], Edit::Add(WALL), Some("neighbours { _ end }")),
        ("neighbours { T end }", &[0], Edit::Add(WALL), Some("neighbours { beginning T end }")),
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
        let result =
            apply(&block(before), &selected.to_vec().into(), &edit).map(|drawing| drawing.root);
        assert_eq!(result, after.map(block), "{edit:?} at {selected:?} in {before}");
    }
}

fn several(root: &Block, paths: &[&[usize]]) -> Selection {
    paths[1..]
        .iter()
        .fold(paths[0].to_vec().into(), |selection: Selection, path| selection.toggled(root, path))
}

#[test]
fn several_blocks_are_wrapped_moved_and_removed_together() {
    let root = block("all { tray(width: 1) tray(width: 2) tray(width: 3) any { T } }");
    let selection = several(&root, &[&[0], &[2]]);
    let cases = [
        (Edit::Wrap(Form::Not), "all { not { all { 1 3 } } 2 any { T } }"),
        (Edit::Wrap(Form::Any), "all { any { 1 3 } 2 any { T } }"),
        (Edit::Later, "all { 2 1 any { T } 3 }"),
        (Edit::Remove, "all { 2 any { T } }"),
        (Edit::Duplicate, "all { 1 2 3 1 3 any { T } }"),
        (Edit::Drop(MovingBlocks::Moved, Placement::Insert(vec![3], 0)), "all { 2 any { 1 3 T } }"),
    ];
    for (edit, after) in cases {
        let spelled = |letter: char| {
            if letter.is_ascii_digit() { format!("tray(width: {letter})") } else { letter.into() }
        };
        let after: String = after.chars().map(spelled).collect();
        assert_eq!(apply(&root, &selection, &edit).unwrap().root, block(&after), "{edit:?}");
    }
}

#[test]
fn a_selection_grows_and_shrinks_along_its_list() {
    let root = block("all { T T T }");
    let grown = Selection::from(vec![0]).extended(&root, &[1]).extended(&root, &[2]);
    assert_eq!(grown.paths(), [[0], [1], [2]]);
    assert_eq!(grown.extended(&root, &[1]).paths(), [[0], [1]]);
}

#[test]
fn the_lit_places_are_those_that_take_the_drop() {
    let mut lit = 0;
    for seed in 0..150 {
        let mut random = Random::new(seed);
        let root = parsed(&text::rules(&random.rules(1, 3))).rules[0].block.clone();
        let paths = root.paths();
        let selection =
            several(&root, &[&*random.pick(&paths), &*random.pick(&paths)][..random.within(1..=2)]);
        let fresh = [tray(), WALL, Form::Not, Form::Any]
            .map(|form| MovingBlocks::Fresh(Block::fresh(form).into()));
        for load in fresh
            .into_iter()
            .chain([MovingBlocks::Moved, MovingBlocks::Copied(selection.blocks(&root))])
        {
            let offered = Placement::all(&root, &selection, &load);
            lit += offered.len();
            let can_surround = matches!(&load, MovingBlocks::Fresh(block) if !block.form.is_leaf());
            for place in placement::candidates(&root, can_surround) {
                let taken = apply(&root, &selection, &Edit::Drop(load.clone(), place.clone()));
                // A move past an equal block is legal, though it changes nothing.
                let is_idle = load == MovingBlocks::Moved
                    && taken.is_none()
                    && !selection.covers(place.path())
                    && root.walk().filter(|it| **it == root[&selection.path]).count() > 1;
                assert!(
                    is_idle || offered.contains(&place) == taken.is_some(),
                    "seed {seed}: {load:?} at {place:?}"
                );
            }
        }
    }
    assert!(lit > 5000, "{lit}");
}
