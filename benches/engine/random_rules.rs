//! Many random rules on long plans, and edits to them.

use std::sync::Arc;
use std::time::Duration;

use planwright::internals::{
    ALWAYS, Form, Kind, Library, Listing, Narrowing, Order, Outcome, Plans, RuleFile, Source,
    parsed,
};

use crate::oracle::{self, random::Random};
use crate::table::{Table, Target, alternating, median, timed};
use crate::{MILLION, evaluation};

/// The lengths that the random rules ask about. Without them, many blocks would fold to nothing.
const RANDOM_LENGTHS: &str = "width: 3.6, 3.601, 4, 8, 12 machine_depth: 6, 8.25";
const PLANS_ON_SCREEN: usize = 60;

pub fn long_plans(table: &mut Table) {
    let file = random_rules(60);
    let [short, half, long] = [9, 32, 64].map(|trays| evaluation(&file, &library(trays)));
    table.time("60 random rules, one thread", short);
    table.share(
        "the same on 64 trays, beside a second",
        long,
        Duration::from_secs(1),
        Target::AtMost(1.0),
    );
    table.share("the same beside 32 trays", long, half, Target::None);
}

/// This times the editor's work after a change to one tray of each rule in turn, and from nothing.
pub fn edits(table: &mut Table) {
    let (file, plans) = (Arc::new(random_rules(50)), Arc::new(Plans::new(library(9))));
    let review = |now: &Arc<RuleFile>, rule: usize, last: Option<&Outcome>| {
        let outcome = Outcome::new(now.clone(), Some(file.clone()), plans.clone(), last, ALWAYS)
            .expect("nothing stops it");
        let listing = Listing {
            source: Source::PrunedBy(rule),
            narrowing: Narrowing::default(),
            order: Order::AsListed,
        };
        let set = listing.set(&outcome);
        (listing.first(PLANS_ON_SCREEN.min(set.count()), &set, &outcome), outcome)
    };
    let (_, before) = review(&file, 0, None);
    let (mut edits, mut cards) = (Vec::new(), Vec::new());
    for rule in 0..file.rules.len() {
        let edited = Arc::new(with_a_tray_changed(&file, rule));
        let time = |last| timed(|| review(&edited, rule, last));
        edits.push(alternating(|| [time(Some(&before)), time(None)]));
        let (shown, outcome) = review(&edited, rule, Some(&before));
        let marks = |&plan: &u32| outcome.marks(rule, &[], &plans.library.plan(plan as usize));
        cards.push(median(|| timed(|| Vec::from_iter(shown.iter().map(marks)))));
    }
    edits.sort_by(|a, b| a[0].div_duration_f64(a[1]).total_cmp(&b[0].div_duration_f64(b[1])));
    for (measure, [edit, all]) in [
        ("an edit among 50 random rules beside evaluating all, the median", edits[edits.len() / 2]),
        ("the same for the slowest of the 50", edits[edits.len() - 1]),
    ] {
        table.share(measure, edit, all, Target::AtMost(0.2));
    }
    table.time(
        "after it, the reasons on 60 cards, the slowest",
        cards.into_iter().max().expect("there are rules"),
    );
}

fn library(trays: usize) -> Library {
    crate::library(&format!("trays: {trays} {RANDOM_LENGTHS}"), MILLION)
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
