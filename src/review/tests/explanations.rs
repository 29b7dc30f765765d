use super::*;
use crate::engine::Program;
use crate::plan::{Measure, Plan, Tray};
use crate::review::explain::{Finding, findings};
use crate::rule::{Form, Quantifier};

/// `T4` stands for a tray of that width, and the plan is a row of widths.
fn explained(block: &str, row: &str) -> Vec<Finding> {
    let block = ["4", "8", "12"].iter().fold(block.to_owned(), |block, width| {
        block.replace(&format!("T{width}"), &format!("tray(width: {width})"))
    });
    let file = parsed(&format!("match \"a\" {{ {block} }}"));
    let tray = |width: &str| {
        let mut tray = Tray::blank(&crate::plan::TRAYS);
        tray[Measure::WIDTH] = width.parse().unwrap();
        tray
    };
    findings(
        &file,
        &Program::new(&file),
        0,
        &Plan::of_trays("", row.split(' ').map(tray).collect()),
    )
}

#[test]
fn a_rule_is_explained_whether_it_matches_or_not() {
    let far = "distance { from some { T4 } to every { T8 } between x >= 2 { T12 } }";
    let near = "distance { from every { T4 } to some { T8 } between x <= 1 { tray() } }";
    let cases: [(&str, &str, &str, &[&[usize]]); 18] = [
        (
            "total length x > 20 { tray() }",
            "12 12",
            "24′ long, 4′ over, and needs more than 20′",
            &[],
        ),
        (
            "share trays x >= 50 { T4 }",
            "4 8 8",
            "1 of 3, which is 33.3%, 16.7 points under, but needs at least 50%",
            &[&[]],
        ),
        (
            "share length x < 50 { T4 } of { T12 }",
            "4 8",
            "there is no length to take a share of",
            &[&[]],
        ),
        ("T4", "8 12", "fits no tray; the nearest is tray 1, with width 8′", &[&[]]),
        ("not { T4 }", "4 8 4 4", "its part holds, on trays 1 and 3–4", &[&[]]),
        ("not { T4 }", "8", "its part does not hold", &[]),
        ("count x > 1 { T4 }", "4 8 4", "counts 2 (trays 1 and 3), and needs more than 1", &[]),
        ("count x mod 2 = 1 { T4 }", "8", "counts 0, but needs an odd number", &[&[]]),
        ("all { T4 any { T8 T12 } }", "4", "part 2 does not hold", &[&[1, 0], &[1, 1]]),
        ("neighbours { T4 T4 }", "4 4 4", "fits trays 1–2 and trays 2–3", &[]),
        (
            "neighbours { T4 T8 T4 }",
            "4 8 12 4",
            "the first 2 parts fit trays 1–2, but part 3 does not follow",
            &[&[2]],
        ),
        (
            "neighbours { T4 end }",
            "4 8",
            "part 1 fits tray 1, but the plan does not end there",
            &[&[]],
        ),
        ("symmetric { beginning T4 T8 }", "12 8 4", "fits trays 2–3, read from the far end", &[]),
        (
            "symmetric { beginning T4 T8 }",
            "12 12 4",
            "the first 2 parts fit tray 3, but part 3 does not follow, read from the far end",
            &[&[2]],
        ),
        (
            far,
            "8 12 12 4 12 12 12 8",
            "needs at least 2 to every target; from tray 4 it is 2 to tray 1 and 3 to tray 8",
            &[],
        ),
        (
            far,
            "8 4 12 12 8",
            "needs at least 2 to every target; from tray 2 it is 0 to tray 1",
            &[&[]],
        ),
        (far, "12 8", "there is no source", &[&[0]]),
        (
            near,
            "4 12 12 8 4",
            "needs at most 1 to some target; from tray 1 it is 2 to tray 4",
            &[&[]],
        ),
    ];
    for (block, row, remark, causes) in cases {
        let findings = explained(block, row);
        assert_eq!(
            (&*findings[0].remark, findings[0].holds),
            (remark, causes.is_empty()),
            "{block} on {row}"
        );
        assert_eq!(
            findings
                .iter()
                .filter(|finding| finding.is_cause)
                .map(|finding| &finding.path[..])
                .collect::<Vec<_>>(),
            causes,
            "{block} on {row}"
        );
    }
}

#[test]
fn the_parts_of_a_mirror_image_are_found_where_they_are_in_the_plan() {
    let findings = explained("symmetric { beginning neighbours { T4 T8 } }", "12 12 8 4");
    assert_eq!(findings[1].trays, [false, false, true, true]);
    assert_eq!(findings[2].remark, "fits tray 4");
}

#[test]
fn explanations_agree_with_the_naive_evaluator() {
    let mut figures = 0;
    for seed in 0..25 {
        let mut random = Random::new(seed);
        let (rules, plans) = (random.rules(30, 3), random.plans(8, 1..=8));
        let (file, library) = (parsed(&text::rules(&rules)), from_oracle(&plans));
        let program = Program::new(&file);
        for (index, (rule, (number, plan))) in rules.iter().enumerate().flat_map(|(index, rule)| {
            plans.iter().enumerate().map(move |plan| (index, (rule, plan)))
        }) {
            let findings = findings(&file, &program, index, &library.plan(number));
            let (whole, holds) = (&findings[0], naive::holds(&rule.block, plan));
            let context = format!("seed {seed}, rule {index}, plan {number}: {findings:#?}");
            assert_eq!(
                (whole.holds, findings.iter().any(|finding| finding.is_cause)),
                (holds, !holds),
                "{context}"
            );

            // The figure that is shown must be one that decides the matter.
            let Some(figure) = whole
                .figure
                .as_ref()
                .map(|figure| figure.split(' ').next().unwrap().parse::<u32>().unwrap())
            else {
                continue;
            };
            let form = &file.rules[index].block.form;
            assert_eq!(form.condition().unwrap().accepts(figure.into()), holds, "{context}");
            if let oracle::Block::Count(_, part) = &rule.block {
                assert_eq!(figure as usize, naive::marks(part, plan).len(), "{context}");
            }
            if matches!(form, Form::Distance(distance) if distance.from == Quantifier::Some && holds)
            {
                assert!(
                    (0..plan.len())
                        .filter(|&tray| whole.trays[tray])
                        .eq(naive::marks(&rule.block, plan)),
                    "{context}"
                );
            }
            figures += 1;
        }
    }
    assert!(figures > 800, "{figures}");
}

#[test]
fn explanations_of_measures_agree_with_the_naive_evaluator() {
    let mut random = Random::measuring(1);
    let (rules, plans) = (random.rules(150, 3), random.plans(8, 1..=8));
    let file = parsed(&format!("{}{}", text::FIELD_LINES, text::rules(&rules)));
    let (library, program) = (from_oracle(&plans), Program::new(&file));
    assert_eq!(parsed(&file.to_string()), file);
    for (index, rule) in rules.iter().enumerate() {
        assert!(
            !crate::rule::sentence::sentence(&file.rules[index], file.terms()).lines().is_empty()
        );
        for (number, plan) in plans.iter().enumerate() {
            let findings = findings(&file, &program, index, &library.plan(number));
            let has_cause = findings.iter().any(|finding| finding.is_cause);
            let holds = naive::holds(&rule.block, plan);
            assert_eq!((findings[0].holds, has_cause), (holds, !holds), "{findings:#?}");
        }
    }
}

#[test]
fn a_rule_like_some_rooms_matches_their_layout_and_is_explained_so() {
    let (file, mut random) = (parsed("style \"queen-anne\""), Random::new(1));
    let library = crate::space::Origin::Space(Default::default()).library(&file, ALWAYS).unwrap();
    for plan in (0..library.len()).map(|index| library.plan(index)) {
        let chosen = Vec::from_iter((0..plan.len()).map(|room| room == 1 || random.one_in(4)));
        let mut file = file.clone();
        file.add_rule(
            0,
            crate::rule::Kind::Prune,
            "a",
            crate::rule::Block::like(&plan, &chosen, &library, &crate::rule::RuleFile::default())
                .unwrap(),
        );
        let file = parsed(&file.to_string());
        assert!(findings(&file, &Program::new(&file), 0, &plan)[0].holds, "{file}");
    }
}

#[test]
fn explanations_of_room_rules_agree_with_the_naive_evaluator() {
    let rules = Random::of_rooms(7).rules(80, 3);
    let file = parsed(&format!("style \"queen-anne\" {}", text::rules(&rules)));
    let (library, program) = (
        crate::space::Origin::Space(Default::default()).library(&file, ALWAYS).unwrap(),
        Program::new(&file),
    );
    for plan in (0..library.len()).step_by(9).map(|index| library.plan(index)) {
        let reference = oracle::rooms::plan(&crate::plan::to_json(&plan));
        for (index, rule) in rules.iter().enumerate() {
            let (findings, holds) =
                (findings(&file, &program, index, &plan), naive::holds(&rule.block, &reference));
            assert_eq!(
                (findings[0].holds, findings.iter().any(|finding| finding.is_cause)),
                (holds, !holds),
                "{findings:#?}"
            );
            assert!(
                findings.iter().all(|finding| !finding.remark.contains("tray")),
                "{findings:#?}"
            );
        }
    }
}
