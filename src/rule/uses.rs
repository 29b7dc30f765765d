//! This module finds which rules use which. Nothing here recurses, so a chain of `use` may be of
//! any length.

use rustc_hash::FxHashMap;

use super::Block;

/// This holds the `use` blocks of a file as a graph over the positions of its rules.
pub struct Uses {
    used: Vec<Vec<usize>>,
    users: Vec<Vec<usize>>,
}

impl Uses {
    /// Takes the name and the block of each rule. A `use` of an unknown name is left out.
    pub fn new(rules: &[(&str, &Block)]) -> Self {
        let positions: FxHashMap<&str, usize> =
            rules.iter().enumerate().map(|(index, &(name, _))| (name, index)).collect();
        let mut uses = Self { used: Vec::new(), users: vec![Vec::new(); rules.len()] };
        for (user, (_, block)) in rules.iter().enumerate() {
            let mut used: Vec<usize> =
                block.used_names().filter_map(|name| positions.get(name).copied()).collect();
            used.sort_unstable();
            used.dedup();
            used.iter().for_each(|&part| uses.users[part].push(user));
            uses.used.push(used);
        }
        uses
    }

    /// The rules that use this one directly.
    pub fn users(&self, rule: usize) -> impl Iterator<Item = usize> {
        self.users[rule].iter().copied()
    }

    /// For each rule, whether it is one of `rules` or is used by one, at any remove.
    pub fn needed_by(&self, rules: impl IntoIterator<Item = usize>) -> Vec<bool> {
        reach(&self.used, rules)
    }

    /// For each rule, whether it is one of `rules` or uses one, at any remove.
    pub fn needing(&self, rules: impl IntoIterator<Item = usize>) -> Vec<bool> {
        reach(&self.users, rules)
    }

    /// The rules, each after all that it uses. Those that lead into a cycle are left out.
    pub fn order(&self) -> Vec<usize> {
        let mut waiting: Vec<usize> = self.used.iter().map(Vec::len).collect();
        let mut order: Vec<usize> = (0..waiting.len()).filter(|&rule| waiting[rule] == 0).collect();
        let mut done = 0;
        while let Some(&rule) = order.get(done) {
            for user in self.users(rule) {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    order.push(user);
                }
            }
            done += 1;
        }
        order
    }

    /// Rules of which each uses the next, and the last uses the first.
    pub fn cycle(&self) -> Option<Vec<usize>> {
        let mut stuck = vec![true; self.used.len()];
        self.order().into_iter().for_each(|rule| stuck[rule] = false);

        // A stuck rule always uses another, so following them must come round.
        let mut rule = stuck.iter().position(|&stuck| stuck)?;
        let mut trail = Vec::new();
        let mut step_of = vec![None; stuck.len()];
        loop {
            if let Some(step) = step_of[rule].replace(trail.len()) {
                return Some(trail.split_off(step));
            }
            trail.push(rule);
            rule = self.used[rule].iter().copied().find(|&used| stuck[used])?;
        }
    }
}

fn reach(edges: &[Vec<usize>], from: impl IntoIterator<Item = usize>) -> Vec<bool> {
    let mut reached = vec![false; edges.len()];
    let mut waiting: Vec<usize> = from.into_iter().collect();
    while let Some(rule) = waiting.pop() {
        if !std::mem::replace(&mut reached[rule], true) {
            waiting.extend(&edges[rule]);
        }
    }
    reached
}
