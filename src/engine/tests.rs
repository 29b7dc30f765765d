use super::*;
use crate::oracle::random::Random;
use crate::oracle::{self, naive, text};
use crate::plan::{self, Library, Measure, Tray};
use crate::rule::parsed;

fn library(plans: &[oracle::Plan]) -> Library {
    let file = tempfile::Builder::new().suffix(".jsonl").tempfile().unwrap();
    std::fs::write(&file, text::plans(plans)).unwrap();
    plan::read(file.path()).unwrap()
}

/// A library of one plan, with trays of these widths.
fn widths(row: &str) -> Library {
    let mut library = Library::default();
    let tray = |width: &str| {
        let mut tray = Tray::blank();
        tray[Measure::Width] = width.parse().unwrap();
        library.intern(tray)
    };
    let trays: Vec<_> = row.split(' ').map(tray).collect();
    library.push("p", &trays);
    library
}

/// A rule in which `T4`, `T8` and `T12` stand for trays of those widths.
fn program(block: &str) -> Program {
    let block = ["4", "8", "12"].iter().fold(block.to_owned(), |block, width| {
        block.replace(&format!("T{width}"), &format!("tray(width: {width})"))
    });
    Program::new(&parsed(&format!("match \"a\" {{ {block} }}")))
}

fn agree_with_the_oracle(rules: &[oracle::Rule], plans: &[oracle::Plan]) {
    let file = parsed(&text::rules(rules));
    let library = library(plans);
    let (program, planes) = (Program::new(&file), Planes::new(&library));
    let verdicts = Verdicts::new(&file, &program, &planes, Detail::EveryBlock, ALWAYS).unwrap();
    for (index, rule) in rules.iter().enumerate() {
        let node = program.rule(index).unwrap();
        let probe = Probe::new(&program, node);
        let mut matching = 0;
        for (number, plan) in plans.iter().enumerate() {
            let context = || {
                format!(
                    "{}on {}",
                    text::rules(&rules[index..=index]),
                    text::plans(&plans[number..=number])
                )
            };
            let expected = naive::holds(&rule.block, plan);
            let on_planes = planes.contains(&verdicts.rule(index).unwrap().matches, number);
            assert_eq!(
                (probe.holds(library.plan(number)), on_planes),
                (expected, expected),
                "{}",
                context()
            );
            let marks = probe.marks(library.plan(number));
            assert!(
                (0..plan.len()).filter(|&tray| marks[tray]).eq(naive::marks(&rule.block, plan)),
                "{}",
                context()
            );
            matching += usize::from(expected);
        }
        assert_eq!(verdicts.holds_in(node), Some(matching));
    }
}

#[test]
fn single_plans_and_bit_planes_agree_with_the_naive_evaluator() {
    for seed in 0..12 {
        let mut random = Random::new(seed);
        agree_with_the_oracle(&random.rules(60, 4), &random.plans(40, 1..=9));
    }
}

#[test]
fn they_agree_on_the_longest_plans() {
    let mut random = Random::new(100);
    agree_with_the_oracle(&random.rules(50, 3), &random.plans(4, 63..=64));
}

#[test]
fn they_agree_across_several_batches_of_one_length() {
    let mut random = Random::new(200);
    agree_with_the_oracle(&random.rules(14, 2), &random.plans(2300, 3..=4));
}

#[test]
fn the_examples_in_the_language_reference_hold() {
    let examples: [(&str, &[&str], &[&str]); 8] = [
        ("not { T4 }", &["8 12"], &["8 4"]),
        ("all { T4 T12 }", &["4 8 12"], &["4 8"]),
        ("neighbours { T4 not { T8 } T4 }", &["4 12 4"], &["4 12 12 4"]),
        ("neighbours { T4 count x = 0 { T8 } T4 }", &["4 12 12 4", "4 4"], &["4 12 8 4", "4"]),
        ("count x = 3 { neighbours { T4 T4 } }", &["4 4 4 8 4"], &["4 4 8 4 4"]),
        ("symmetric { beginning T4 T8 }", &["12 8 4"], &["12 4 8"]),
        (
            "distance { from some { T4 } to every { T8 } between x >= 2 { T12 } }",
            &["4 12 12 8", "4 12"],
            &["8 4 12 12 8", "12 12"],
        ),
        (
            "distance { from every { T4 } to some { T8 } between x <= 1 { tray() } }",
            &["4 12 8 4"],
            &["4 12 12 8 4"],
        ),
    ];
    for (block, matching, others) in examples {
        let program = program(block);
        let probe = Probe::new(&program, program.rule(0).unwrap());
        for row in matching.iter().chain(others) {
            assert_eq!(
                probe.holds(widths(row).plan(0)),
                matching.contains(row),
                "{block} on {row}"
            );
        }
    }
}

#[test]
fn evidence_is_the_trays_that_decide() {
    let cases = [
        ("count x > 1 { T4 }", "4 8 4 12", "x.x."),
        ("not { T4 }", "8 4 12", ".x."),
        ("not { T4 }", "8 12", ".."),
        ("all { not { T8 } count x >= 1 { T12 } }", "4 12", ".x"),
        ("all { not { T8 } T12 }", "8 12", "x."),
        ("any { T4 count x >= 2 { T8 } }", "4 8", "x."),
        (
            "distance { from every { T4 } to some { T8 } between x = 0 { tray() } }",
            "4 8 12 4",
            "...x",
        ),
    ];
    for (block, row, expected) in cases {
        let program = program(block);
        let evidence = Probe::new(&program, program.rule(0).unwrap()).evidence(widths(row).plan(0));
        assert_eq!(
            evidence.iter().map(|&on| if on { 'x' } else { '.' }).collect::<String>(),
            expected,
            "{block}"
        );
    }
}

#[test]
fn nested_symmetric_and_use_do_not_multiply_nodes() {
    let nested = (0..100).fold("T4".to_owned(), |inner, _| format!("symmetric {{ T8 {inner} }}"));
    assert!(program(&nested).nodes().len() <= 3 * 100 + 2);

    let doubling = (1..5000).map(|n| {
        format!("match \"{n}\" {{ symmetric {{ use \"{0}\" tray() use \"{0}\" }} }}", n - 1)
    });
    let file =
        parsed(&("match \"0\" { tray(width: 4) }".to_owned() + &doubling.collect::<String>()));
    let program = Program::new(&file);
    assert!(program.nodes().len() <= 3 * 5000);
    let holds = |rule| {
        Probe::new(&program, program.rule(rule).unwrap()).holds(widths("4 8 4 8 4 8 4").plan(0))
    };
    assert_eq!([holds(2), holds(3), holds(4999)], [true, false, false]);
}

#[test]
fn a_draft_and_its_users_have_no_verdict_but_their_finished_blocks_are_counted() {
    let file =
        parsed(r#"prune "a" { all { tray() _ } } prune "b" { use "a" } off prune "c" { tray() }"#);
    let (program, planes) = (Program::new(&file), Planes::new(&widths("4")));
    let verdicts = Verdicts::new(&file, &program, &planes, Detail::EveryBlock, ALWAYS).unwrap();
    assert!(verdicts.rule(0).is_none() && verdicts.rule(1).is_none());
    assert_eq!(verdicts.holds_in(program.block(0, &[0]).unwrap()), Some(1));
    assert_eq!((verdicts.rule(2).unwrap().prunes_alone.count(), verdicts.kept.count()), (1, 1));
}
