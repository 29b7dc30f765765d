use super::evaluate::Tuning;
use super::tape::Tape;
use super::*;
use crate::base::{ALWAYS, Problem, Progress};
use crate::oracle::random::Random;
use crate::oracle::{self, naive, text};
use crate::plan::{Builder, Lanes, Library, Measure, Plan, Tray, from_oracle};
use crate::rule::parsed;

/// Trays of these widths.
fn widths(row: &str) -> Vec<Tray> {
    let tray = |width: &str| {
        let mut tray = Tray::blank(&crate::plan::TRAYS);
        tray[Measure::WIDTH] = width.parse().unwrap();
        tray
    };
    row.split(' ').map(tray).collect()
}

fn library_of(row: &str) -> Library {
    let mut builder = Builder::new(&crate::plan::TRAYS);
    builder.push_plan(&Plan::of_trays("p", widths(row)));
    builder.finish()
}

fn look<'a>(program: &'a Program, rule: usize, row: &str) -> (PlanAnswers<'a>, NodeId) {
    let node = program.rule(rule).unwrap();
    (PlanEvaluator::new(program, [node]).look(&Plan::of_trays("p", widths(row))), node)
}

fn holds(program: &Program, rule: usize, row: &str) -> bool {
    let (sight, node) = look(program, rule, row);
    sight.holds(node)
}

/// A rule in which `T4`, `T8` and `T12` stand for trays of those widths.
fn program(block: &str) -> Program {
    let block = ["4", "8", "12"].iter().fold(block.to_owned(), |block, width| {
        block.replace(&format!("T{width}"), &format!("tray(width: {width})"))
    });
    Program::new(&parsed(&format!("match \"a\" {{ {block} }}")))
}

/// The widest vectors of this processor, none, and a circuit for nearly every rule.
fn tunings() -> [Tuning; 3] {
    let usual = Tuning::default();
    [usual, Tuning { run: Tape::run_plainly, ..usual }, Tuning { gates_in_a_circuit: 0, ..usual }]
}

fn agree_with_the_oracle(rules: &[oracle::Rule], plans: &[oracle::Plan]) {
    let file = parsed(&format!("{}{}", text::preamble(plans[0].first()), text::rules(rules)));
    let (program, library) = (Program::new(&file), from_oracle(plans));
    let scores = Scores::new(&file, &program, &library, ALWAYS).unwrap();
    for (number, plan) in plans.iter().enumerate() {
        let alone = score(&gains(&file, &program, &library.plan(number)));
        assert_eq!(
            [scores.of(library.slots()[number]).0, alone.0],
            [naive::score(rules, plan); 2],
            "{file}"
        );
    }
    let queries: Vec<Query> =
        (0..rules.len()).map(|rule| Query::listed(program.rule(rule).unwrap())).collect();
    let answers =
        tunings().map(|tuning| tuning.evaluate(&library, &program, &queries, &[], ALWAYS).unwrap());
    for (index, (rule, &Query { node, .. })) in rules.iter().zip(&queries).enumerate() {
        let probe = PlanEvaluator::new(&program, [node]);
        let mut matching = 0;
        for (number, plan) in plans.iter().enumerate() {
            let context = || {
                format!(
                    "{}on {}",
                    text::rules(&rules[index..=index]),
                    text::plans(&plans[number..=number])
                )
            };
            let (expected, sight) =
                (naive::holds(&rule.block, plan), probe.look(&library.plan(number)));
            let on_planes = answers.each_ref().map(|answer| {
                answer[index].plans.as_ref().unwrap().contains(library.slots()[number])
            });
            assert_eq!((sight.holds(node), on_planes), (expected, [expected; 3]), "{}", context());
            assert!(
                (0..plan.len())
                    .filter(|&tray| sight.marks(node)[tray])
                    .eq(naive::marks(&rule.block, plan)),
                "{}",
                context()
            );
            matching += usize::from(expected);
        }
        for answer in answers.iter().map(|answers| &answers[index]) {
            assert_eq!([answer.count, answer.plans.as_ref().unwrap().count()], [matching; 2]);
        }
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
fn they_agree_about_measures_fields_and_scores() {
    for seed in 0..12 {
        let mut random = Random::measuring(seed);
        agree_with_the_oracle(&random.rules(40, 3), &random.plans(40, 1..=8));
    }
    let mut random = Random::measuring(100);
    agree_with_the_oracle(&random.rules(16, 2), &random.plans(3, 63..=64));
}

#[test]
fn they_agree_on_thousands_of_distinct_widths() {
    let mut random = Random::measuring(300);
    let mut plans = random.plans(1500, 2..=4);
    for tray in plans.iter_mut().flatten() {
        tray.insert("width", oracle::Value::Length(random.within(1..=20_000) as f64 / 1000.0));
    }
    agree_with_the_oracle(&random.rules(14, 1), &plans);
}

#[test]
fn sums_are_exact() {
    for (block, row) in [
        ("total length x = 3.6 { tray() }", "1.2 2.4"),
        ("share trays x > 33.333 and x < 33.334 { T4 }", "4 8 8"),
        ("not { share length not x > 50 { T4 } of { T12 } }", "4 8"),
    ] {
        assert!(holds(&program(block), 0, row), "{block}");
    }
}

#[test]
fn they_agree_on_the_longest_plans() {
    let mut random = Random::new(100);
    agree_with_the_oracle(&random.rules(50, 3), &random.plans(4, 63..=64));
}

/// These are the counts that long plans keep in binary, or mark without their runs.
const LARGE_COUNTS: [&str; 5] = ["x = 9", "x != 10", "x > 11 or x < 1", "x mod 9 = 0", "x < 3"];

#[test]
fn shortcuts_for_large_counts_agree_with_the_plain_meaning() {
    let mut random = Random::new(7);
    let row = |random: &mut Random| {
        let odd_ones = random.within(2..=9);
        Vec::from_iter((0..20).map(|_| {
            if random.one_in(odd_ones) {
                random.pick(&["8", "12"])
            } else {
                random.pick(&["4", "4", "12"])
            }
        }))
        .join(" ")
    };
    let plans = Vec::from_iter((0..200).map(|_| Plan::of_trays("p", widths(&row(&mut random)))));
    let library = Library::of_plans(&crate::plan::TRAYS, &plans);
    let mut telling = 0;
    for count in LARGE_COUNTS.map(|condition| format!("count {condition} {{ T4 }}")) {
        for block in [
            count.clone(),
            format!("count x > 12 {{ {count} }}"),
            format!("neighbours {{ T8 not {{ any {{ {count} T12 }} }} }}"),
            format!("all {{ neighbours {{ beginning all {{ {count} }} T8 }} }}"),
            format!(
                "distance {{ from every {{ {count} }} to some {{ T8 }} between x = 0 {{ T12 }} }}"
            ),
        ] {
            let program = program(&block);
            let node = program.rule(0).unwrap();
            let answer =
                evaluate(&library, &program, &[Query::listed(node)], ALWAYS).unwrap().remove(0);
            let plain = PlanEvaluator::new(&program, [node]);
            assert!(
                *answer.plans.unwrap() == library.those(|plan| plain.look(plan).holds(node)),
                "{block}"
            );
            telling += usize::from((1..plans.len()).contains(&answer.count));
        }
    }
    assert!(telling >= 15, "only {telling} rules tell the plans apart");
}

#[test]
fn a_claim_that_is_known_is_not_worked_out_again() {
    let program = program("all { count x > 1 { T4 } T8 }");
    let (library, [whole, count]) =
        (library_of("4 8"), [&[][..], &[0]].map(|path| program.block(0, path).unwrap()));
    assert_eq!(program.costly_claims(), [count]);
    // Only a wrong answer shows that it was used.
    let everything = library.everything();
    let counts = [&[][..], &[(count, &everything)]].map(|known| {
        Tuning::default()
            .evaluate(&library, &program, &[Query::counted(whole)], known, ALWAYS)
            .unwrap()[0]
            .count
    });
    assert_eq!(counts, [0, 1]);
}

#[test]
fn they_agree_on_libraries_that_end_anywhere_in_a_batch() {
    for count in [1, 63, 65, 257, Lanes::WIDTH - 1, Lanes::WIDTH, Lanes::WIDTH + 1] {
        let mut random = Random::new(count as u64);
        agree_with_the_oracle(&random.rules(10, 2), &random.plans(count, 3..=3));
    }
}

#[test]
fn they_agree_when_threads_share_the_batches_of_several_lengths() {
    let mut random = Random::new(200);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
    let (rules, plans) = (random.rules(4, 2), random.plans(67_003, 1..=2));
    pool.install(|| agree_with_the_oracle(&rules, &plans));
}

#[test]
fn work_stops_when_told_to_and_a_block_beyond_the_limit_is_refused() {
    let program = program("not { neighbours { T4 count x >= 2 { T8 } T4 } }");
    let (library, queries) =
        (library_of("4 8 8 8 4 4"), [Query::counted(program.rule(0).unwrap())]);
    let stop = |_: Progress| Err(Problem::new("enough").into());
    assert_eq!(evaluate(&library, &program, &queries, &stop).unwrap_err().brief(), "Enough.");
    let strict = Tuning { gates_in_a_block: 5, ..Tuning::default() };
    assert!(
        strict
            .evaluate(&library, &program, &queries, &[], ALWAYS)
            .unwrap_err()
            .brief()
            .contains("plans of 6 trays")
    );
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
        for row in matching.iter().chain(others) {
            assert_eq!(holds(&program, 0, row), matching.contains(row), "{block} on {row}");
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
        let (sight, node) = look(&program, 0, row);
        let evidence = sight.evidence(node);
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
    assert!(program(&nested).nodes().len() <= 4 * 100 + 2);

    let doubling = (1..5000).map(|n| {
        format!("match \"{n}\" {{ symmetric {{ use \"{0}\" tray() use \"{0}\" }} }}", n - 1)
    });
    let file =
        parsed(&("match \"0\" { tray(width: 4) }".to_owned() + &doubling.collect::<String>()));
    let program = Program::new(&file);
    assert!(program.nodes().len() <= 3 * 5000);
    assert_eq!(
        [2, 3, 4999].map(|rule| holds(&program, rule, "4 8 4 8 4 8 4")),
        [true, false, false]
    );
}

#[test]
fn a_draft_and_its_users_have_no_verdict_but_their_finished_blocks_are_counted() {
    let file =
        parsed(r#"prune "a" { all { tray() _ } } prune "b" { use "a" } off prune "c" { tray() }"#);
    let verdicts = Verdicts::new(&file, &library_of("4"), Detail::EveryBlock, &[], ALWAYS).unwrap();
    assert!(verdicts.rule(0).is_none() && verdicts.rule(1).is_none());
    assert_eq!(verdicts.holds_in(0, &[0]), Some(1));
    assert_eq!((verdicts.rule(2).unwrap().prunes_alone, verdicts.kept_count), (1, 1));
}

#[test]
fn a_block_within_a_row_is_counted_where_it_marks_a_tray() {
    let file = parsed(
        r#"match "a" { all { count x = 1 { tray() } neighbours { count x = 1 { tray() } } } }"#,
    );
    let library = crate::plan::from_oracle(&Random::new(1).plans(10, 3..=3));
    let verdicts = Verdicts::new(&file, &library, Detail::EveryBlock, &[], ALWAYS).unwrap();
    assert_eq!([&[0][..], &[1, 0]].map(|path| verdicts.holds_in(0, path)), [Some(0), Some(10)]);
}
