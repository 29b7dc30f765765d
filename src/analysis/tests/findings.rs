use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::*;
use crate::base::Problem;
use crate::engine::{Detail, Verdicts};
use crate::rule::{EXAMPLE, Trimming};
use crate::space::{Example, Origin, Sampling};

type Named = BTreeSet<(&'static str, Vec<usize>)>;

/// The findings that the language defines.
fn expected(listed: &Listed) -> Named {
    let mut findings = Named::new();
    let mut others = Vec::new();
    for rule in listed.of_kinds(&["prune", "require", "match"]) {
        match listed.matching[rule].len() {
            0 => drop(findings.insert(("never", vec![rule]))),
            all if all == listed.plans.len() => drop(findings.insert(("always", vec![rule]))),
            _ => others.push(rule),
        }
    }
    for (&a, &b) in others.iter().flat_map(|a| others.iter().map(move |b| (a, b))) {
        let (first, second) = (&listed.matching[a], &listed.matching[b]);
        findings.extend((first == second && a < b).then(|| ("equivalent", vec![a, b])));
        findings
            .extend((first != second && first.is_subset(second)).then(|| ("implies", vec![a, b])));
    }
    for rule in listed.pruners() {
        let (own, rest) = (listed.pruned(&[rule]), listed.pruned(&without(listed.pruners(), rule)));
        findings
            .extend((!own.is_empty() && own.is_subset(&rest)).then(|| ("redundant", vec![rule])));
    }
    findings
}

fn without(mut rules: Vec<usize>, rule: usize) -> Vec<usize> {
    rules.retain(|&other| other != rule);
    rules
}

fn named<'a>(findings: impl Iterator<Item = &'a Finding>) -> Named {
    let named = findings.map(|finding| (finding.claim.word(), finding.rules.clone()));
    named
        .filter(|(word, _)| {
            ["never", "always", "equivalent", "implies", "redundant"].contains(word)
        })
        .collect()
}

fn assert_smallest(
    chosen: &[usize],
    among: &[usize],
    works: impl Fn(&[usize]) -> bool,
    context: &str,
) {
    assert!(
        works(chosen) && chosen.iter().all(|rule| among.contains(rule)),
        "{chosen:?} {context}"
    );
    for mask in
        (0..1_usize << among.len()).filter(|mask| mask.count_ones() as usize == chosen.len() - 1)
    {
        let fewer: Vec<usize> = (0..among.len())
            .filter(|place| mask >> place & 1 == 1)
            .map(|place| among[place])
            .collect();
        assert!(!works(&fewer), "{fewer:?} is smaller than {chosen:?} {context}");
    }
}

fn assert_shortest_of(example: Option<&Example>, set: &Set, listed: &Listed, context: &str) {
    let shortest = set.first().map(|&plan| listed.plans[plan].len());
    assert_eq!(example.map(|example| example.plan.trays.len()), shortest, "{context}");
    assert!(
        example.is_none_or(|example| example.is_shortest
            && set.iter().any(|&plan| listed.plans[plan] == example.plan.trays)),
        "{context}"
    );
}

/// What each rule that is on matches in the whole space, by the ordinary evaluator.
fn evaluated(file: &RuleFile) -> Vec<crate::plan::PlanSet> {
    let library = Origin::Space(Sampling::default()).library(file, ALWAYS).unwrap();
    let verdicts = Verdicts::new(file, &library, Detail::ActiveRules, &[], ALWAYS).unwrap();
    file.active().map(|(rule, _)| (*verdicts.rule(rule).unwrap().matching).clone()).collect()
}

#[test]
fn counts_findings_and_evidence_agree_with_brute_force() {
    let mut seen: BTreeMap<&str, usize> = BTreeMap::new();
    for seed in 0..130 {
        let mut random = if seed < 80 { Random::new(seed) } else { Random::measuring(seed) };
        let space = Space::random(&mut random, 400);
        let rules = space.rules(&mut random, 9);
        let (listed, text) = (Listed::new(&space, &rules), space.file(&rules));
        // With so small a sample, it is the diagrams that answer.
        let analysis = analysed(
            &text,
            Limits { sample: if seed % 2 == 0 { 1 } else { 300 }, ..Limits::default() },
        );
        assert_eq!(
            [&analysis.space, &analysis.kept],
            [listed.plans.len(), listed.kept().len()].map(Count::exact).each_ref(),
            "{text}"
        );
        for rule in listed.of_kinds(&["prune", "require", "match"]) {
            let (figures, matching) = (analysis.figures(rule).unwrap(), &listed.matching[rule]);
            assert_eq!(figures.matches, Count::exact(matching.len()), "{text}");
            assert_shortest_of(figures.matching.example(), matching, &listed, &text);
            assert_shortest_of(
                figures.other.example(),
                &(&listed.all() - matching),
                &listed,
                &text,
            );
        }
        assert_eq!(named(analysis.findings.iter()), expected(&listed), "{text}");

        let has = |word: &str| analysis.findings.iter().any(|finding| finding.claim.word() == word);
        assert_eq!(
            [has("contradiction"), has("prunes_everything")],
            [listed.plans.is_empty(), !listed.plans.is_empty() && listed.kept().is_empty()],
            "{text}"
        );
        for finding in &analysis.findings {
            *seen.entry(finding.claim.word()).or_default() += 1;
            assert!(finding.doubt.is_none() && finding.sentence(analysis.file()).ends_with('.'));
            assert_evidence(finding, &analysis, &space, &listed, &text);
        }
    }
    assert!(seen.len() == 8 && seen.values().all(|&times| times >= 3), "{seen:?}");
}

fn assert_evidence(
    finding: &Finding,
    analysis: &Analysis,
    space: &Space,
    listed: &Listed,
    text: &str,
) {
    let (rules, example) = (&finding.rules, finding.example.as_ref());
    match &finding.claim {
        Claim::Contradiction { is_smallest: true } => {
            let leave_none = |chosen: &[usize]| {
                space
                    .plans(
                        &chosen.iter().map(|&rule| listed.rules[rule].clone()).collect::<Vec<_>>(),
                    )
                    .is_empty()
            };
            assert_smallest(rules, &listed.of_kinds(&["generate"]), leave_none, text);
        }
        Claim::PrunesEverything { is_smallest: true } => assert_smallest(
            rules,
            &listed.pruners(),
            |chosen| listed.pruned(chosen) == listed.all(),
            text,
        ),
        Claim::Redundant { by } => {
            let own = listed.pruned(rules);
            assert_smallest(
                by,
                &without(listed.pruners(), rules[0]),
                |chosen| own.is_subset(&listed.pruned(chosen)),
                text,
            );
            assert_shortest_of(example, &own, listed, text);
        }
        Claim::Implies => assert_shortest_of(
            example,
            &(&listed.matching[rules[1]] - &listed.matching[rules[0]]),
            listed,
            text,
        ),
        Claim::Equivalent => assert_shortest_of(example, &listed.matching[rules[0]], listed, text),
        Claim::Idle { path, trimming } => {
            let (mut alone, mut trimmed) =
                (RuleFile::clone(analysis.file()), RuleFile::clone(analysis.file()));
            alone.rule_mut(rules[0]).block =
                trimming.apply(&alone.rules[rules[0]].block, path).unwrap();
            for other in analysis.findings.iter().rev().filter(|other| other.rules == *rules) {
                if let Claim::Idle { path, trimming } = &other.claim {
                    trimmed.rule_mut(rules[0]).block =
                        trimming.apply(&trimmed.rules[rules[0]].block, path).unwrap();
                }
            }
            assert!(
                [alone, trimmed].iter().all(|file| evaluated(file) == evaluated(analysis.file())),
                "{text}"
            );
        }
        Claim::Never | Claim::Always => {}
        claim => panic!("{claim:?} in a small space {text}"),
    }
}

#[test]
fn past_the_budget_what_is_called_exact_is_exact_and_estimates_keep_their_margins() {
    let mut score = Score::default();
    for seed in 100..130 {
        let mut random = Random::new(seed);
        let space = Space::random(&mut random, 2000);
        let rules = space.rules(&mut random, 6);
        let (listed, text) = (Listed::new(&space, &rules), space.file(&rules));
        let (analysis, estimates) = (analysed(&text, TIGHT), score.within + score.beyond);
        score.judge(&analysis.space, listed.plans.len(), &text);
        score.judge(&analysis.kept, listed.kept().len(), &text);
        for rule in listed.of_kinds(&["prune", "require", "match"]) {
            score.judge(
                &analysis.figures(rule).unwrap().matches,
                listed.matching[rule].len(),
                &text,
            );
        }
        let is_named =
            analysis.findings.iter().any(|finding| finding.claim.word() == "past_budget");
        assert!(is_named || score.within + score.beyond == estimates, "{text}");
        assert!(
            named(analysis.findings.iter().filter(|finding| finding.doubt.is_none()))
                .is_subset(&expected(&listed)),
            "{text}"
        );
        for finding in &analysis.findings {
            assert_eq!(
                finding.doubt.is_some(),
                finding.sentence(analysis.file()).contains("This is an estimate")
            );
        }
    }
    score.assert_sound();
}

#[test]
fn idle_parts_are_named_unless_a_rule_that_uses_them_needs_them() {
    let text = r#"
        generate "Open" { not { tray(width: 4, room: dense) } }
        prune "a" { any { tray(width: 4, room: open) neighbours { tray(width: 4) tray(bay: open) } } }
        match "b" { symmetric { tray(width: 8) tray(width: 8) } }
        match "c" { any { tray(width: 12) neighbours { tray(width: 12) tray(bay: open) } } }
        match "d" { count x = 3 { use "c" } }"#;
    let analysis = analysed(text, Limits::default());
    let idle =
        analysis.findings.iter().filter(|finding| matches!(finding.claim, Claim::Idle { .. }));
    let sentences: Vec<String> =
        idle.map(|finding| finding.sentence(analysis.file()).replace('\u{a0}', " ")).collect();
    assert_eq!(
        sentences,
        [
            "In “a”, asking for “room: open” changes nothing. That is in part 1 of `any` (a 4′ tray with an open room).",
            "In “a”, part 2 of `any` (neighbours) changes nothing.",
            "In “b”, the mirror image changes nothing."
        ]
    );
    assert!(Trimming::Block.apply(&analysis.file().rules[1].block, &[]).is_none());
}

#[test]
fn the_papers_rules_are_counted_exactly_at_64_trays() {
    let samples = include_str!("../../../tests/data/cases/samples.rules");
    let analysis = analysed(&format!("space {{ trays: 64 }} {samples}"), Limits::default());
    let power = |base: u32| BigUint::from(base).pow(64);
    // Of the 288 trays, 96 are narrow, 144 have a dense room, 48 are wide and dense, and 16 are
    // wide and open with no machine.
    let start = (BigUint::from(1_u8), BigUint::ZERO);
    let (other_last, narrow_last) =
        (0..64).fold(start, |(other, narrow), _| ((&other + narrow) * 192_u8, other * 96_u8));
    let expected = [
        power(288) - other_last - narrow_last,
        power(288) / 4_u8 * 3_u8,
        power(240) - power(224) - power(224) / 224_u8 * 16_u8 * 64_u8,
    ];
    assert_eq!(
        [0, 1, 2].map(|rule| analysis.figures(rule).unwrap().matches.clone()),
        expected.map(Count::exact)
    );
    assert!(analysis.figures(3).unwrap().matches.is_exact() && analysis.kept.is_exact());
    assert_eq!(analysis.space, Count::exact(power(288)));
}

#[test]
fn an_analysis_after_an_edit_reuses_the_other_rules_and_gives_what_a_fresh_one_would() {
    let before = analysed(EXAMPLE.text, Limits::default());
    let text = format!("prune \"New\" {{ tray(width: 4, height: double) }}\n{}", EXAMPLE.text);
    let (after, fresh) = (
        Analysis::new(Arc::new(parsed(&text)), Some(&before), Limits::default(), ALWAYS).unwrap(),
        analysed(&text, Limits::default()),
    );
    assert!(std::ptr::eq(before.figures(0).unwrap(), after.figures(1).unwrap()));
    let told = |analysis: &Analysis| {
        (
            analysis.kept.clone(),
            analysis
                .findings
                .iter()
                .map(|finding| finding.sentence(analysis.file()))
                .collect::<Vec<_>>(),
        )
    };
    assert!(told(&after) == told(&fresh) && after.kept != before.kept);
}

#[test]
fn an_analysis_that_is_stopped_at_any_point_gives_no_result() {
    let file = Arc::new(parsed(include_str!("../../../tests/data/cases/small-space.rules")));
    let run = |allowed: usize| {
        let asked = std::sync::atomic::AtomicUsize::new(0);
        let proceed = |_| {
            if asked.fetch_add(1, std::sync::atomic::Ordering::Relaxed) < allowed {
                Ok(())
            } else {
                Err(Problem::new("enough").into())
            }
        };
        (Analysis::new(file.clone(), None, Limits::default(), &proceed).is_ok(), asked.into_inner())
    };
    let (is_done, questions) = run(usize::MAX);
    assert!(is_done && (0..questions).step_by(questions / 40).all(|allowed| !run(allowed).0));
}
