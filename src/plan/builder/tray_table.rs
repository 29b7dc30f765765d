//! This module numbers the values and the trays that have been met.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::plan::{Schema, Tray, Value};

/// Past so many trays, a table is full. It then still fits in the processor's cache.
const MOST_TRAYS: usize = 1 << 13;
const MOST_VALUES: usize = 1 << 17;

/// This stands for a tray of a table. A million plans often repeat a few hundred of them.
#[derive(Debug, Clone, Copy)]
pub struct TrayId(pub(super) u32);

/// This stands for a value of one field. The default is 0, or the field's first choice.
#[derive(Debug, Clone, Copy, Default)]
pub struct ValueId(pub(super) u32);

/// A draft has a value for each field of the schema, in their order.
pub type Draft = SmallVec<[ValueId; 16]>;

/// The table holds trays as the ids of their values. It may hold one tray several times.
pub struct TrayTable {
    pub(super) fields: Vec<Values>,
    /// These are the drafts, end to end.
    trays: Vec<ValueId>,
    len: usize,
}

/// These are the values of one field: thousandths for a measure, and ranks for a feature.
#[derive(Clone)]
pub(super) struct Values {
    pub numbers: Vec<u64>,
    ids: FxHashMap<u64, ValueId>,
}

impl Values {
    fn new() -> Self {
        Self { numbers: vec![0], ids: FxHashMap::from_iter([(0, ValueId::default())]) }
    }

    fn id(&mut self, number: u64) -> ValueId {
        *self.ids.entry(number).or_insert_with(|| {
            self.numbers.push(number);
            ValueId(self.numbers.len() as u32 - 1)
        })
    }
}

impl TrayTable {
    pub fn new(schema: &Schema) -> Self {
        Self { fields: vec![Values::new(); schema.fields.len()], trays: Vec::new(), len: 0 }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.len > MOST_TRAYS
    }

    /// Forgets the trays. Returns whether the values have gone too, because they were too many.
    pub(super) fn clear(&mut self) -> bool {
        self.trays.clear();
        self.len = 0;
        let has_too_many = self.fields.iter().any(|values| values.numbers.len() > MOST_VALUES);
        if has_too_many {
            self.fields.fill(Values::new());
        }
        has_too_many
    }

    #[inline]
    pub fn blank(&self) -> Draft {
        Draft::from_elem(ValueId::default(), self.fields.len())
    }

    /// Takes a value of the field at this position of the schema.
    pub fn value_id(&mut self, field: usize, value: Value) -> ValueId {
        self.fields[field].id(match value {
            Value::Length(_, length) => length.thousandths(),
            Value::Choice(feature, choice) => feature.rank(choice) as u64,
        })
    }

    /// Returns the thousandths or the rank that an id stands for.
    #[inline]
    pub fn number(&self, field: usize, ValueId(id): ValueId) -> u64 {
        self.fields[field].numbers[id as usize]
    }

    #[inline]
    pub fn add(&mut self, draft: &[ValueId]) -> TrayId {
        self.trays.extend_from_slice(draft);
        self.len += 1;
        TrayId(self.len as u32 - 1)
    }

    pub fn add_tray(&mut self, tray: &Tray) -> TrayId {
        let values = tray.values().enumerate();
        let draft = Draft::from_iter(values.map(|(field, value)| self.value_id(field, value)));
        self.add(&draft)
    }

    #[inline]
    pub fn get(&self, TrayId(id): TrayId) -> &[ValueId] {
        &self.trays[id as usize * self.fields.len()..][..self.fields.len()]
    }

    #[inline]
    pub fn value(&self, TrayId(id): TrayId, field: usize) -> ValueId {
        self.trays[id as usize * self.fields.len() + field]
    }

    /// Adds up the [numbers](Self::number) of one field.
    pub fn sum(&self, field: usize, trays: &[TrayId]) -> u64 {
        let numbers = &self.fields[field].numbers[..];
        trays.iter().map(|&tray| numbers[self.value(tray, field).0 as usize]).sum()
    }

    /// Returns how many different values a field has had.
    pub fn variety(&self, field: usize) -> usize {
        self.fields[field].numbers.len()
    }

    /// Returns some trays in a form that means the same to every table.
    pub fn export(&self, trays: &[TrayId]) -> Vec<u64> {
        let values = trays.iter().flat_map(|&tray| self.get(tray).iter().enumerate());
        values.map(|(field, &id)| self.number(field, id)).collect()
    }

    /// Adds the trays that [`Self::export`] gave.
    pub fn import(&mut self, numbers: &[u64]) -> Vec<TrayId> {
        let trays = numbers.chunks(self.fields.len()).map(|tray| {
            let values = self.fields.iter_mut().zip(tray);
            let draft = Draft::from_iter(values.map(|(values, &number)| values.id(number)));
            self.add(&draft)
        });
        trays.collect()
    }
}
