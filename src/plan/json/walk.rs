//! This module splits a well-formed plan in one pass, and steps over the trays that are known.
//!
//! Every other value goes to `serde_json`. On anything odd it gives up, and leaves the message to that crate.

use super::value::{Json, Object};
use crate::plan::collector::{KnownTray, PlanCollector};

/// An item of `trays` comes with what its text was read as before, if anything.
pub type Item<'a> = (Json<'a>, Option<KnownTray>);

/// Returns the members of a plan, and the items of the one named `trays`.
pub fn plan<'a>(
    whole: Json<'a>,
    collector: &PlanCollector<'_>,
) -> Option<(Object<'a>, Vec<Item<'a>>)> {
    let (mut walk, mut members, mut trays) = (Walk { whole, rest: whole.text }, Vec::new(), None);
    walk.list(*b"{}", |walk| {
        let key = walk.value().filter(|key| key.text.starts_with('"'))?.word().ok()?;
        walk.sign(b':')?;
        let start = walk.rest;
        match &*key {
            "trays" => trays = Some(walk.trays(collector)?),
            _ => _ = walk.value()?,
        }
        members.push((key, whole.part(start[..start.len() - walk.rest.len()].trim_ascii_end())));
        Some(())
    })?;
    walk.rest.is_empty().then_some((Object::new(whole, members), trays?))
}

/// A walk has the rest of a value before it, without any spaces at its start.
struct Walk<'a> {
    whole: Json<'a>,
    rest: &'a str,
}

impl<'a> Walk<'a> {
    fn take(&mut self, bytes: usize) -> Json<'a> {
        let (taken, rest) = self.rest.split_at(bytes);
        self.rest = rest.trim_start_matches([' ', '\t', '\r', '\n']);
        self.whole.part(taken)
    }

    fn sign(&mut self, sign: u8) -> Option<()> {
        (self.rest.as_bytes().first() == Some(&sign)).then(|| _ = self.take(1))
    }

    fn value(&mut self) -> Option<Json<'a>> {
        let mut values = serde_json::Deserializer::from_str(self.rest).into_iter();
        let _: serde::de::IgnoredAny = values.next()?.ok()?;
        Some(self.take(values.byte_offset()))
    }

    /// Goes through one or more items between brackets.
    fn list(
        &mut self,
        [open, close]: [u8; 2],
        mut item: impl FnMut(&mut Self) -> Option<()>,
    ) -> Option<()> {
        self.sign(open)?;
        item(self)?;
        while self.sign(b',').is_some() {
            item(self)?;
        }
        self.sign(close)
    }

    fn trays(&mut self, collector: &PlanCollector<'_>) -> Option<Vec<Item<'a>>> {
        let mut trays = Vec::with_capacity(16);
        self.list(*b"[]", |walk| {
            // Only whole objects are known, so a text that is known is the next value.
            let text = Some(walk.rest.as_bytes()).filter(|rest| rest.starts_with(b"{"))?;
            let end = memchr::memchr(b'}', text)? + 1;
            let known = collector.known(&text[..end]);
            trays.push((if known.is_some() { walk.take(end) } else { walk.value()? }, known));
            Some(())
        })?;
        Some(trays)
    }
}
