//! The engine beside SWI-Prolog and the `regex` crate. Run it with `cargo bench --bench engine`.
//!
//! The engine is not part of the public API, so its source is compiled into this program.
#![allow(dead_code, unused_imports)]

#[path = "../../src/base/mod.rs"]
mod base;
#[path = "../../src/engine/mod.rs"]
mod engine;
#[path = "../../src/layout/mod.rs"]
mod layout;
#[path = "../../tests/oracle/mod.rs"]
mod oracle;
#[path = "../../src/plan/mod.rs"]
mod plan;
#[path = "../../src/prolog/mod.rs"]
mod prolog;
#[path = "../../src/review/mod.rs"]
mod review;
#[path = "../../src/rule/mod.rs"]
mod rule;
#[path = "../../src/space/mod.rs"]
mod space;

mod estimates;
mod peers;
mod process;
mod table;

use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use base::ALWAYS;
use engine::{Detail, Verdicts};
use oracle::random::Random;
use plan::Library;
use process::{ALL_CORES, ONE_CORE};
use review::{Listing, Narrowing, Order, Outcome, Plans, Source};
use rule::{Form, Kind, RuleFile, parsed};
use space::{Origin, Sampling};
use table::{Table, Target, median, timed};

const MILLION: usize = 1_000_000;
const SAMPLES: &str = include_str!("../../tests/data/cases/samples.rules");
const SAMPLES_BY_HAND: &str = include_str!("../../tests/data/cases/samples.pl");
/// The lengths that the random rules ask about. Without them, many blocks would fold to nothing.
const RANDOM_LENGTHS: &str = "width: 3.6, 3.601, 4, 8, 12 machine_depth: 6, 8.25";
const PLANS_ON_SCREEN: usize = 60;

type Part = fn(&mut Table);

fn main() -> ExitCode {
    let mut table = Table::start();
    let named: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let parts: [(&str, Part); 6] = [
        ("rules", rules),
        ("long", long_plans),
        ("files", files),
        ("rowhouses", estimates::rowhouses),
        ("queen-anne", estimates::queen_anne),
        ("apartments", estimates::apartments),
    ];
    let is_wanted = |name: &str| named.is_empty() || named.iter().any(|it| it == name);
    parts.into_iter().filter(|(name, _)| is_wanted(name)).for_each(|(_, part)| part(&mut table));
    table.status()
}

fn rules(table: &mut Table) {
    let (nine, varied) =
        (library("trays: 9", MILLION), library(&format!("trays: 9 {RANDOM_LENGTHS}"), MILLION));
    let (samples, random) = (parsed(SAMPLES), random_rules(60));

    let by_hand = peers::swipl(SAMPLES_BY_HAND, &samples, &nine, 100_000);
    let ours = evaluation(&samples, &nine, 1);
    table.faster(
        "four sample rules, one thread, beside SWI-Prolog",
        ours,
        by_hand.every_rule,
        Target::AtLeast(2000.0),
    );
    table.faster(
        "the same, if Prolog stops at the first rule that prunes",
        ours,
        by_hand.first_to_prune,
        Target::None,
    );

    let export = peers::swipl(&exported(&samples), &samples, &nine, 100_000);
    table.share(
        "in SWI-Prolog, their export beside the hand-written rules",
        export.every_rule,
        by_hand.every_rule,
        Target::AtMost(2.0),
    );
    table.share(
        "the same, if both stop at the first rule that prunes",
        export.first_to_prune,
        by_hand.first_to_prune,
        Target::AtMost(2.0),
    );

    let one_thread = evaluation(&random, &varied, 1);
    let exported = peers::swipl(&exported(&random), &random, &varied, 2000).every_rule;
    table.faster(
        "60 random rules, one thread, beside SWI-Prolog",
        one_thread,
        exported,
        Target::AtLeast(1000.0),
    );
    table.faster(
        "60 random rules, two threads beside one",
        evaluation(&random, &varied, 2),
        one_thread,
        Target::AtLeast(1.7),
    );

    for (name, block, theirs) in peers::regexes(&nine) {
        table.faster(
            &format!("{name}, beside `regex`"),
            evaluation(&block, &nine, 1),
            theirs,
            Target::AtLeast(20.0),
        );
    }

    let check = process::check(SAMPLES, &nine);
    table.faster(
        "whole `check` of a `.plans` file, one core, beside SWI-Prolog",
        check.time,
        by_hand.every_rule,
        Target::AtLeast(200.0),
    );
    table.memory("peak memory of that `check`", check.megabytes, Target::AtMost(150.0));
    let generating = process::cost(ONE_CORE, &with_trays(SAMPLES, 9..=9), &["check"]);
    table.time("whole `check` that generates its plans, one core", generating.time);
    table.memory("peak memory of that `check`", generating.megabytes, Target::AtMost(150.0));

    let ten = process::check(SAMPLES, &library("trays: 9", 10 * MILLION));
    table.share(
        "ten million plans beside one: time of `check`",
        ten.time,
        check.time,
        Target::AtMost(12.0),
    );
    table.more_memory(
        "ten million plans beside one: memory of `check`",
        ten.megabytes,
        check.megabytes,
        Target::AtMost(12.0),
    );

    let (all, mut edits) = edits(varied);
    edits.sort();
    table.share(
        "an edit among 50 rules beside evaluating all, median",
        edits[edits.len() / 2],
        all,
        Target::AtMost(0.2),
    );
    table.share(
        "the same for the slowest of the 50 to edit",
        edits[edits.len() - 1],
        all,
        Target::AtMost(0.2),
    );

    whole_space(table, by_hand.every_rule / 10);
}

fn long_plans(table: &mut Table) {
    let (samples, random) = (parsed(SAMPLES), random_rules(60));
    let (long, long_varied) =
        (library("trays: 64", MILLION), library(&format!("trays: 64 {RANDOM_LENGTHS}"), MILLION));
    let by_hand = peers::swipl(SAMPLES_BY_HAND, &samples, &long, 10_000).every_rule;
    table.faster(
        "64 trays: four sample rules, beside SWI-Prolog",
        evaluation(&samples, &long, 1),
        by_hand,
        Target::None,
    );
    table.time("64 trays: 60 random rules, one thread", evaluation(&random, &long_varied, 1));
    let check = process::check(SAMPLES, &long);
    table.faster("64 trays: whole `check`, beside SWI-Prolog", check.time, by_hand, Target::None);
    table.memory("64 trays: peak memory of that `check`", check.megabytes, Target::None);
}

fn whole_space(table: &mut Table, prolog_on_100_000: Duration) {
    let example = rule::EXAMPLE.text;
    let commands = [
        (
            "`generate` a million of the example",
            example.to_owned(),
            &["generate", "-o", "a.plans"][..],
        ),
        ("`analyse` the example at 3 to 16 trays", with_trays(example, 3..=16), &["analyse"]),
    ];
    for (name, rules, arguments) in commands {
        let cost = process::cost(ALL_CORES, &rules, arguments);
        table.faster(
            &format!("{name}, beside SWI-Prolog on 100,000"),
            cost.time,
            prolog_on_100_000,
            Target::AtLeast(1.0),
        );
        table.memory("its peak memory", cost.megabytes, Target::AtMost(500.0));
    }
    let long =
        process::cost(ALL_CORES, &with_trays(SAMPLES, 1..=64), &["analyse", "--format", "json"]);
    assert!(!long.printed.contains("_margin"), "a count is an estimate");
    table.time("`analyse` the four sample rules at 1 to 64 trays, exactly", long.time);
}

/// A sheet has room for no more than about 116,000 plans of nine trays.
fn files(table: &mut Table) {
    for (ending, plans) in [
        ("csv", MILLION),
        ("tsv", MILLION),
        ("pl", MILLION),
        ("jsonl", MILLION),
        ("json", MILLION),
        ("xlsx", MILLION / 10),
    ] {
        let [many, few] = [plans, plans / 10]
            .map(|count| process::check_in(ending, SAMPLES, &library("trays: 9", count)));
        let name = format!(
            "`check` of `.{ending}`, {} plans beside a tenth",
            base::words::thousands(plans)
        );
        table.share(&format!("{name}: time"), many.time, few.time, Target::AtMost(12.0));
        table.more_memory("and memory", many.megabytes, few.megabytes, Target::AtMost(12.0));
    }
}

fn library(space: &str, count: usize) -> Library {
    Origin::Space(Sampling { count, seed: 1 })
        .library(&parsed(&format!("space {{ {space} }}")), ALWAYS)
        .expect("the space has plans")
}

/// Up to four levels deep, and all of them on and pruning.
fn random_rules(count: usize) -> RuleFile {
    let mut file = parsed(&oracle::text::rules(&Random::new(1).rules(count, 4)));
    for rule in 0..count {
        let rule = file.rule_mut(rule);
        (rule.off, rule.kind) = (false, Kind::Prune);
    }
    file
}

fn exported(file: &RuleFile) -> String {
    prolog::Export::new(file, &prolog::Host::default()).expect("the rules are finished").text
}

fn verdicts(file: &RuleFile, library: &Library) -> Verdicts {
    Verdicts::new(file, library, Detail::ActiveRules, &[], ALWAYS).expect("nothing stops it")
}

/// From the parsed rules to every rule's plans and counts, compiling included.
fn evaluation(file: &RuleFile, library: &Library, threads: usize) -> Duration {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("threads start");
    pool.install(|| median(|| timed(|| verdicts(file, library))))
}

/// How long the editor's work takes from nothing, and after a change to one tray of each rule in turn.
fn edits(library: Library) -> (Duration, Vec<Duration>) {
    let (file, plans) = (Arc::new(random_rules(50)), Arc::new(Plans::new(library)));
    let review = |now: &Arc<RuleFile>, rule: usize, last: Option<&Outcome>| {
        let outcome = Outcome::new(now.clone(), Some(file.clone()), plans.clone(), last, ALWAYS)
            .expect("nothing stops it");
        let listing = Listing {
            source: Source::PrunedBy(rule),
            narrowing: Narrowing::default(),
            order: Order::AsListed,
        };
        let set = listing.set(&outcome);
        let shown = listing.first(PLANS_ON_SCREEN.min(set.count()), &set, &outcome).into_iter();
        let outlines =
            outcome.outlines(rule, &[], shown.map(|plan| plans.library.plan(plan as usize)));
        (outcome, outlines)
    };
    let (before, _) = review(&file, 0, None);
    let edit = |rule: usize| {
        let edited = Arc::new(with_a_tray_changed(&file, rule));
        median(|| timed(|| review(&edited, rule, Some(&before))))
    };
    (median(|| timed(|| review(&file, 0, None))), (0..file.rules.len()).map(edit).collect())
}

/// The deepest tray of a rule gets a test that no other tray has, so that nothing above it can be reused.
fn with_a_tray_changed(file: &RuleFile, rule: usize) -> RuleFile {
    let mut edited = file.clone();
    let block = &mut edited.rule_mut(rule).block;
    let leaves = block
        .paths()
        .into_iter()
        .filter(|path| matches!(block[path].form, Form::Item(_) | Form::Use(_)));
    let deepest = leaves.max_by_key(Vec::len).expect("a rule has a leaf");
    block[deepest] =
        parsed("match \"a\" { tray(width: 3.7..11, public: true) }").rules[0].block.clone();
    edited
}

fn with_trays(rules: &str, trays: RangeInclusive<usize>) -> String {
    let mut file = parsed(rules);
    file.set_space(rule::Setting::Trays(trays));
    file.to_string()
}
