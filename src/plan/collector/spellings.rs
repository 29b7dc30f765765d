//! This module remembers what some texts were read as, so that each is read once.

use std::hash::Hasher;
use std::ops::Range;

use hashbrown::HashTable;
use rustc_hash::{FxHashMap, FxHasher};

/// Past this many bytes of texts, they are forgotten and learnt again.
const MOST_BYTES: usize = 4 << 20;

/// This is a map from texts to their meanings, which may forget them.
#[derive(Clone)]
pub struct Spellings<T> {
    /// Most cells are short, and are compared as numbers.
    short: FxHashMap<u64, T>,
    meanings: HashTable<(Range<u32>, T)>,
    texts: Vec<u8>,
}

impl<T> Default for Spellings<T> {
    fn default() -> Self {
        Self { short: FxHashMap::default(), meanings: HashTable::new(), texts: Vec::new() }
    }
}

impl<T: Copy> Spellings<T> {
    #[inline(always)]
    pub fn get(&self, text: &[u8]) -> Option<T> {
        if let Some(key) = short_key(text) {
            return self.short.get(&key).copied();
        } else if self.meanings.is_empty() {
            return None;
        }
        let found = self.meanings.find(hash(text), |(span, _)| part(&self.texts, span) == text);
        found.map(|&(_, meaning)| meaning)
    }

    pub fn insert(&mut self, text: &[u8], meaning: T) {
        if self.texts.len() + 8 * self.short.len() > MOST_BYTES {
            self.clear();
        }
        if let Some(key) = short_key(text) {
            self.short.insert(key, meaning);
            return;
        }
        let Self { meanings, texts, .. } = self;
        let span = texts.len() as u32..(texts.len() + text.len()) as u32;
        texts.extend_from_slice(text);
        meanings.insert_unique(hash(text), (span, meaning), |(span, _)| hash(part(texts, span)));
    }

    pub fn clear(&mut self) {
        self.short.clear();
        self.meanings.clear();
        self.texts.clear();
    }
}

/// Returns the length and all bytes of a text that has at most seven.
#[inline(always)]
fn short_key(text: &[u8]) -> Option<u64> {
    let (length, four) = (text.len(), |bytes: &[u8; 4]| u64::from(u32::from_le_bytes(*bytes)));
    let bytes = match (text.first_chunk(), text.last_chunk()) {
        _ if length > 7 => return None,
        (Some(first), Some(last)) => four(first) | four(last) << (8 * (length - 4)),
        _ if length == 0 => 0,
        _ => {
            u64::from(text[0])
                | u64::from(text[length / 2]) << 8
                | u64::from(text[length - 1]) << 16
        }
    };
    Some(bytes << 8 | length as u64)
}

#[inline]
fn part<'a>(texts: &'a [u8], span: &Range<u32>) -> &'a [u8] {
    &texts[span.start as usize..span.end as usize]
}

#[inline]
fn hash(text: &[u8]) -> u64 {
    let mut hasher = FxHasher::default();
    hasher.write(text);
    hasher.finish()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn texts_that_differ_in_one_byte_or_in_length_are_told_apart() {
        let changed = |length: usize| {
            (0..=length)
                .map(move |at| Vec::from_iter((0..length).map(|place| u8::from(place == at))))
        };
        let (texts, mut known) = (Vec::from_iter((0..20).flat_map(changed)), Spellings::default());
        for (number, text) in texts.iter().enumerate() {
            assert_eq!(known.get(text), None);
            known.insert(text, number);
        }
        assert!(texts.iter().enumerate().all(|(number, text)| known.get(text) == Some(number)));
    }
}
