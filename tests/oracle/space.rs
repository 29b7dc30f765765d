//! Spaces small enough to list, and brute force over them.

use super::random::Random;
use super::{Plan, Rule, Tray, Value, naive, text};

#[derive(Debug, Clone)]
pub struct Space {
    pub trays: [usize; 2],
    pub lines: Vec<(&'static str, Vec<Value>)>,
}

impl Space {
    /// A few fields vary. The longest plans are as long as leaves at most about `most` of them.
    pub fn random(random: &mut Random, most: usize) -> Self {
        let lines = random
            .fields()
            .into_iter()
            .map(|(field, values)| (field, vec![random.pick(values)]))
            .collect();
        let mut space = Self { trays: [1, 1], lines };
        while space.kinds().len() < 4 {
            space.widen(random);
        }
        let longest = most.ilog(space.kinds().len()) as usize;
        Self { trays: [random.within(1..=longest), longest], ..space }
    }

    /// Adds a value to one line, unless it is there.
    pub fn widen(&mut self, random: &mut Random) {
        let line = random.within(0..=self.lines.len() - 1);
        let value = random.pick(random.fields()[line].1);
        if !self.lines[line].1.contains(&value) {
            self.lines[line].1.push(value);
        }
    }

    pub fn file(&self, rules: &[Rule]) -> String {
        let line = |(field, values): &(&str, Vec<Value>)| {
            format!(
                "{field}: {}\n",
                values.iter().map(|&it| text::value(it)).collect::<Vec<_>>().join(", ")
            )
        };
        let lines: String = self.lines.iter().map(line).collect();
        format!(
            "{}space {{\ntrays: {}..{}\n{lines}}}\n{}",
            text::preamble(self.kinds().first()),
            self.trays[0],
            self.trays[1],
            text::rules(rules)
        )
    }

    fn kinds(&self) -> Vec<Tray> {
        let mut trays = vec![Tray::new()];
        for (field, values) in &self.lines {
            let with = |tray: &Tray, value: &Value| {
                tray.clone().into_iter().chain([(*field, *value)]).collect()
            };
            trays = trays
                .iter()
                .flat_map(|tray| values.iter().map(|value| with(tray, value)))
                .collect();
        }
        let mut distinct = Vec::new();
        for mut tray in trays {
            for (zone, depth) in [("machine", "machine_depth"), ("bay", "bay_depth")] {
                if tray[zone] == Value::Word("empty") {
                    tray.insert(depth, Value::Length(0.0));
                }
            }
            if !distinct.contains(&tray) {
                distinct.push(tray);
            }
        }
        distinct
    }

    /// Those that match every `generate` rule, shortest first.
    pub fn plans(&self, rules: &[Rule]) -> Vec<Plan> {
        let (kinds, mut rows, mut plans) = (self.kinds(), vec![Plan::new()], Vec::new());
        for trays in 1..=self.trays[1] {
            rows = rows
                .iter()
                .flat_map(|row| {
                    kinds.iter().map(|tray| [&row[..], std::slice::from_ref(tray)].concat())
                })
                .collect();
            plans.extend(rows.iter().filter(|_| trays >= self.trays[0]).cloned());
        }
        let generating: Vec<&Rule> =
            rules.iter().filter(|rule| !rule.off && rule.kind == "generate").collect();
        plans.retain(|plan| generating.iter().all(|rule| naive::holds(&rule.block, plan)));
        plans
    }

    /// Random rules of all kinds. Most tell plans of this space apart, as few would by chance.
    pub fn rules(&self, random: &mut Random, count: usize) -> Vec<Rule> {
        let plans = self.plans(&[]);
        let mut rules: Vec<Rule> = Vec::new();
        while rules.len() < count {
            let depth = random.within(0..=3);
            let block = random.block(depth, &rules[..rules.len().min(3)]);
            let matches = (0..30).filter(|_| naive::holds(&block, &random.pick(&plans))).count();
            if (1..30).contains(&matches) || random.one_in(30) {
                let pruning = if matches < 15 { "prune" } else { "require" };
                let kind = random.pick(&[
                    pruning, pruning, pruning, pruning, pruning, "match", "match", "generate",
                ]);
                let rule = Rule::new(kind, format!("rule {}", rules.len()), block);
                rules.push(Rule { off: random.one_in(10), ..rule });
            }
        }
        rules
    }
}
