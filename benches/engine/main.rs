//! The engine beside SWI-Prolog, Polars, DuckDB, NetworkX, IfcOpenShell and two crates. Run it with
//! `cargo bench --features internals --bench engine`.

#[path = "../../tests/oracle/mod.rs"]
mod oracle;

mod estimates;
mod floors;
mod houses;
mod measures;
mod peers;
mod process;
mod random_rules;
mod reading;
mod suggestions;
mod table;

use std::ops::RangeInclusive;
use std::process::ExitCode;

use std::time::Duration;

use planwright::internals::{
    ALWAYS, Detail, EXAMPLE, Export, Host, Library, Origin, RuleFile, Sampling, Setting, Verdicts,
    parsed,
};
use process::ALL_CORES;
use table::{Table, Target, median, timed};

const MILLION: usize = 1_000_000;
const SAMPLES: &str = include_str!("../../tests/data/cases/samples.rules");
const SAMPLES_BY_HAND: &str = include_str!("../../tests/data/cases/samples.pl");

type Part = fn(&mut Table);

fn main() -> ExitCode {
    let mut table = Table::start();
    let named: Vec<String> = std::env::args().skip(1).filter(|it| !it.starts_with('-')).collect();
    let parts: [(&str, Part); 13] = [
        ("rules", rules),
        ("long-plans", random_rules::long_plans),
        ("edits", random_rules::edits),
        ("reading", reading::reading),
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
    let nine = library("trays: 9", MILLION);
    let samples = parsed(SAMPLES);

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
}

fn library(space: &str, count: usize) -> Library {
    Origin::Space(Sampling { count, seed: 1 })
        .library(&parsed(&format!("space {{ {space} }}")), ALWAYS)
        .expect("the space has plans")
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

fn with_trays(rules: &str, trays: RangeInclusive<usize>) -> String {
    let mut file = parsed(rules);
    file.set_space(Setting::Trays(trays));
    file.to_string()
}
