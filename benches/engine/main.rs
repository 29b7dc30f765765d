//! The engine beside SWI-Prolog, Polars, NetworkX, IfcOpenShell and the `regex` crate. Run it with
//! `cargo bench --features internals --bench engine`.

#[path = "../../tests/oracle/mod.rs"]
mod oracle;

mod estimates;
mod floors;
mod houses;
mod measures;
mod peers;
mod process;
mod suggestions;
mod table;

use std::ops::RangeInclusive;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use oracle::random::Random;
use planwright::internals::{
    ALWAYS, Detail, EXAMPLE, Export, Form, Host, Kind, Library, Listing, Narrowing, Order, Origin,
    Outcome, Plans, RuleFile, Sampling, Setting, Source, Verdicts, parsed, thousands,
};
use process::ALL_CORES;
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
    let parts: [(&str, Part); 10] = [
        ("rules", rules),
        ("measures", measures::measures),
        ("suggestions", suggestions::suggestions),
        ("questions", suggestions::questions),
        ("floors", floors::floors),
        ("houses", houses::houses),
        ("commands", commands),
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
    let ours = evaluation(&samples, &nine);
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

    table.time("60 random rules, one thread", evaluation(&random, &varied));

    let leads =
        peers::regexes(&nine).into_iter().map(|(rule, theirs)| (evaluation(&rule, &nine), theirs));
    let lead = |(ours, theirs): &(Duration, Duration)| theirs.div_duration_f64(*ours);
    let (ours, theirs) = leads.min_by(|a, b| lead(a).total_cmp(&lead(b))).expect("there are rules");
    table.faster(
        "one rule beside `regex`, the closest of four",
        ours,
        theirs,
        Target::AtLeast(20.0),
    );

    table.time("an edit among 50 random rules, the slowest", slowest_edit(varied));
    let long = library(&format!("trays: 64 {RANDOM_LENGTHS}"), MILLION);
    table.time("60 random rules on plans of 64 trays, one thread", evaluation(&random, &long));
}

/// Whole processes.
fn commands(table: &mut Table) {
    let example = EXAMPLE.text;
    table.cost(
        "`generate` a million of the example",
        &process::cost(ALL_CORES, example, &["generate", "-o", "a.plans"]),
    );
    table.cost(
        "`analyse` the example at 3 to 16 trays",
        &process::cost(ALL_CORES, &with_trays(example, 3..=16), &["analyse"]),
    );
    // A sheet has room for no more than about 116,000 plans of nine trays.
    for (ending, plans) in [
        ("plans", MILLION),
        ("csv", MILLION),
        ("pl", MILLION),
        ("jsonl", MILLION),
        ("xlsx", MILLION / 10),
    ] {
        let cost = process::check_in(ending, SAMPLES, &library("trays: 9", plans));
        table.cost(&format!("`check` {} plans in `.{ending}`", thousands(plans)), &cost);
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
    Export::new(file, &Host::default()).expect("the rules are finished").text
}

fn verdicts(file: &RuleFile, library: &Library) -> Verdicts {
    Verdicts::new(file, library, Detail::ActiveRules, &[], ALWAYS).expect("nothing stops it")
}

/// From the parsed rules to every rule's plans and counts, compiling included.
fn evaluation(file: &RuleFile, library: &Library) -> Duration {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("threads start");
    pool.install(|| median(|| timed(|| verdicts(file, library))))
}

/// How long the editor's work takes after a change to one tray, for the dearest of the rules.
fn slowest_edit(library: Library) -> Duration {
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
        let marks = Vec::from_iter(
            shown.map(|plan| outcome.marks(rule, &[], &plans.library.plan(plan as usize))),
        );
        (outcome, marks)
    };
    let (before, _) = review(&file, 0, None);
    let edit = |rule: usize| {
        let edited = Arc::new(with_a_tray_changed(&file, rule));
        median(|| timed(|| review(&edited, rule, Some(&before))))
    };
    (0..file.rules.len()).map(edit).max().expect("there are rules")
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
    file.set_space(Setting::Trays(trays));
    file.to_string()
}
