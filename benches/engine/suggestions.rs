//! How well and how fast suggestions find a hidden rule, from random examples and from their own questions.

use std::time::Duration;

use planwright::internals::{
    ALWAYS, Fate, Library, Origin, PlanSet, RuleFile, Sampling, Suggestions, parsed,
};

use crate::oracle::simple::{KINDS, Simple};
use crate::table::{Table, Target, timed};
use crate::verdicts;

const PINS: usize = 40;
const FRESH: usize = 5000;
const MOST_ANSWERS: usize = 80;
const GOAL: f64 = 0.95;

/// A trial has a hidden rule, plans to ask about, and fresh ones to measure on.
struct Trial {
    library: Library,
    fresh: Library,
    hidden: RuleFile,
}

/// `PLANWRIGHT_TRIALS` sets the trials of each kind, and `PLANWRIGHT_SEED` chooses others.
fn trials(kind: usize, usual: u64) -> impl Iterator<Item = Trial> {
    let number = |name, usual| {
        std::env::var(name).map_or(usual, |text| text.parse().expect("it is a number"))
    };
    let first = number("PLANWRIGHT_SEED", 1) * 1_000_000 + kind as u64 * 10_000;
    (first..first + number("PLANWRIGHT_TRIALS", usual)).map(move |seed| {
        let draw = |seed| {
            Origin::Space(Sampling { count: FRESH, seed })
                .library(&parsed(""), ALWAYS)
                .expect("it has plans")
        };
        let (library, fresh, mut simple) = (draw(2 * seed), draw(2 * seed + 1), Simple::new(seed));
        // A rule that prunes nearly all or nearly none would be too easy to agree with.
        let is_telling = |file: &RuleFile| {
            (FRESH / 5..FRESH * 4 / 5).contains(&verdicts(file, &library).kept_count)
        };
        let mut rules =
            std::iter::repeat_with(|| parsed(&format!("prune \"a\" {{ {} }}", simple.block(kind))));
        let hidden = rules.find(is_telling).expect("the rules never end");
        Trial { library, fresh, hidden }
    })
}

impl Trial {
    fn suggest(&self, file: &RuleFile) -> Suggestions {
        Suggestions::new(file, &self.library, &self.library.everything(), ALWAYS)
            .expect("nothing stops it")
    }

    fn answer(&self, file: &mut RuleFile, plan: usize, kept: &PlanSet) {
        file.set_pin(
            &self.library.plan(plan),
            Some(Fate::of(kept.contains(self.library.slots()[plan]))),
        );
    }

    /// Without a suggestion, every plan is kept.
    fn agreement(&self, suggestions: &Suggestions) -> f64 {
        let text =
            suggestions.rules.first().map(|first| first.rule.to_string()).unwrap_or_default();
        let [meant, found] =
            [&self.hidden, &parsed(&text)].map(|file| verdicts(file, &self.fresh).kept);
        1.0 - (meant.without(&found).count() + found.without(&meant).count()) as f64 / FRESH as f64
    }

    /// Returns after how many answers the first suggestion first reaches the goal.
    fn answers_needed(&self, is_asking: bool) -> usize {
        let (mut file, kept, mut next) =
            (parsed(""), verdicts(&self.hidden, &self.library).kept, 0);
        let is_reached = |answers: &usize| {
            self.answer(&mut file, next, &kept);
            let suggestions = self.suggest(&file);
            let asked =
                suggestions.questions.first().and_then(|plan| self.library.ids.find(&plan.id));
            next = asked.filter(|_| is_asking).unwrap_or(*answers);
            self.agreement(&suggestions) >= GOAL
        };
        (1..MOST_ANSWERS).find(is_reached).unwrap_or(MOST_ANSWERS)
    }
}

pub fn suggestions(table: &mut Table) {
    let (mut all, mut slowest) = (Vec::new(), Duration::ZERO);
    for (kind, name) in KINDS.iter().enumerate() {
        let scores = Vec::from_iter(trials(kind, 40).map(|trial| {
            let (mut file, kept) = (parsed(""), verdicts(&trial.hidden, &trial.library).kept);
            (0..PINS).for_each(|plan| trial.answer(&mut file, plan, &kept));
            let mut found = None;
            slowest = slowest.max(timed(|| found = Some(trial.suggest(&file))));
            let share = kept.count() as f64 / FRESH as f64;
            [trial.agreement(&found.expect("it has run")), share.max(1.0 - share)]
        }));
        table.beside(
            &format!("agreement after {PINS} random pins, beside the commoner fate: {name}"),
            means(&scores),
            Target::None,
        );
        all.extend(scores);
    }
    table.beside("the same, all kinds", means(&all), Target::AtLeast(GOAL));
    table.share(
        "the slowest of those suggestions, beside a second",
        slowest,
        Duration::from_secs(1),
        Target::AtMost(1.0),
    );
}

pub fn questions(table: &mut Table) {
    let mut all = Vec::new();
    for (kind, name) in KINDS.iter().enumerate() {
        let needed = Vec::from_iter(
            trials(kind, 10)
                .map(|trial| [true, false].map(|asks| trial.answers_needed(asks) as f64)),
        );
        table.beside(
            &format!("answers to questions until 95%, beside random examples: {name}"),
            means(&needed),
            Target::None,
        );
        all.extend(needed);
    }
    table.beside("the same, all kinds", means(&all), Target::None);
}

fn means(pairs: &[[f64; 2]]) -> [f64; 2] {
    [0, 1].map(|side| pairs.iter().map(|pair| pair[side]).sum::<f64>() / pairs.len() as f64)
}
