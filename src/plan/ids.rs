//! This module stores the ids of a library's plans.

use std::borrow::Cow;

/// These are the ids of a library's plans. Generated plans are `p1`, `p2` and so on, which takes no
/// memory.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Ids {
    /// How many plans at the start have such a name.
    pub(super) numbered: usize,
    /// The other ids, end to end, and where each stops.
    pub(super) text: String,
    pub(super) ends: Vec<usize>,
}

impl Ids {
    pub(super) fn push(&mut self, id: &str) {
        if self.ends.is_empty() && place_of(id) == Some(self.numbered) {
            self.numbered += 1;
        } else {
            self.text += id;
            self.ends.push(self.text.len());
        }
    }

    pub(super) fn extend(&mut self, later: &Self) {
        (0..later.numbered + later.ends.len()).for_each(|index| self.push(&later.get(index)));
    }

    pub fn get(&self, index: usize) -> Cow<'_, str> {
        index
            .checked_sub(self.numbered)
            .map_or_else(|| usual(index).into(), |listed| self.listed(listed).into())
    }

    pub fn are_ascii(&self) -> bool {
        self.text.is_ascii()
    }

    /// The first plan with this id.
    pub fn find(&self, id: &str) -> Option<usize> {
        let listed = || {
            (0..self.ends.len())
                .find(|&listed| self.listed(listed) == id)
                .map(|listed| self.numbered + listed)
        };
        place_of(id).filter(|&index| index < self.numbered).or_else(listed)
    }

    pub(super) fn listed(&self, listed: usize) -> &str {
        &self.text[listed.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[listed]]
    }
}

fn usual(index: usize) -> String {
    format!("p{}", index + 1)
}

fn place_of(id: &str) -> Option<usize> {
    let digits = id
        .strip_prefix('p')
        .filter(|digits| digits.starts_with(|first| ('1'..='9').contains(&first)))?;
    digits.parse::<usize>().ok().map(|number| number - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_that_only_look_numbered_keep_their_spelling() {
        for odd in ["p03", "p+3", "p0", "P3", "p4", "p3 ", ""] {
            let mut ids = Ids::default();
            ["p1", "p2", odd, "p1", "p5"].into_iter().for_each(|id| ids.push(id));
            assert_eq!([0, 1, 2, 3, 4].map(|index| ids.get(index)), ["p1", "p2", odd, "p1", "p5"]);
            assert_eq!(
                ["p1", odd, "p5", "p3"].map(|id| ids.find(id)),
                [Some(0), Some(2), Some(4), None]
            );
        }
    }
}
