//! This module holds a row of trays that is being drawn, and the edits that it takes.

use crate::plan::{Choice, Field, Length, MAX_TRAYS, Tray, Value};
use crate::rule::Space;

/// This is the row with its selected tray. It is empty only before anything has been drawn.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct DrawnRow {
    pub trays: Vec<Tray>,
    pub selected: usize,
}

/// An edit is to the selected tray, unless it says otherwise.
#[derive(Debug, Clone)]
pub enum Edit {
    Select(usize),
    /// A copy follows it.
    Add,
    Remove,
    Move(isize),
    Set(Value),
    /// A field gets the next value that the space has.
    Step(Field),
    Replace(Vec<Tray>),
}

impl DrawnRow {
    /// Returns the row after an edit, unless that cannot be made.
    pub fn after(&self, edit: Edit, space: &Space) -> Option<Self> {
        let (mut trays, mut selected) = (self.trays.clone(), self.selected);
        match edit {
            Edit::Select(position) => selected = position,
            Edit::Replace(new) => trays = new,
            Edit::Add => {
                trays.insert(selected, trays.get(selected)?.clone());
                selected += 1;
            }
            Edit::Remove => drop((selected < trays.len()).then(|| trays.remove(selected))),
            Edit::Move(by) => {
                selected = selected.checked_add_signed(by).filter(|&to| to < trays.len())?;
                trays.swap(self.selected, selected);
            }
            Edit::Set(value) => trays[selected] = self.with_value(value, space)?,
            Edit::Step(field) => {
                let tray = trays.get(selected)?;
                let values = space.values(tray, field);
                let next = values
                    .iter()
                    .position(|&own| own == tray.value(field))
                    .map_or(0, |now| now + 1);
                trays[selected] = self.with_value(*values.get(next).or(values.first())?, space)?;
            }
        }
        (1..=MAX_TRAYS)
            .contains(&trays.len())
            .then(|| Self { selected: selected.min(trays.len() - 1), trays })
    }

    /// A zone that is emptied loses its depth. One that is filled gets the depth that others have.
    fn with_value(&self, value: Value, space: &Space) -> Option<Tray> {
        let mut tray = self.trays.get(self.selected)?.clone();
        tray.set(value);
        if let Value::Choice(zone, fill) = value
            && let Some(depth) = zone.0.depth
        {
            let mut known = [&self.trays[self.selected]]
                .into_iter()
                .chain(&self.trays)
                .map(|tray| tray[depth])
                .chain(space.lengths(depth));
            tray[depth] = known
                .find(|&known| known > Length::ZERO && fill != Choice::EMPTY)
                .unwrap_or_default();
        }
        Some(tray)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plan::{Feature, Measure, Plan, TRAYS};

    #[test]
    fn edits_keep_the_row_in_the_space() {
        let space = Space::default();
        let mut row = DrawnRow { trays: vec![space.plain_tray(&TRAYS); 3], selected: 0 };
        for (step, &field) in TRAYS.fields.iter().cycle().take(60).enumerate() {
            row = row
                .after(Edit::Select(step % 3), &space)
                .unwrap()
                .after(Edit::Step(field), &space)
                .unwrap();
            assert_eq!(space.objection(&Plan::of_trays("", row.trays.clone())), None);
        }
    }

    #[test]
    fn a_filled_zone_takes_its_neighbours_depth_and_the_last_tray_stays() {
        let space = Space::default();
        let one = DrawnRow { trays: vec![space.plain_tray(&TRAYS)], selected: 0 };
        assert_eq!(one.after(Edit::Remove, &space), None);
        let (deeper, machine) = (
            Edit::Step(Field::Measure(Measure::MACHINE_DEPTH)),
            Edit::Step(Field::Feature(Feature::MACHINE)),
        );
        let edits = [deeper, Edit::Add, machine.clone(), machine];
        let row = edits.into_iter().fold(one, |row, edit| row.after(edit, &space).unwrap());
        assert_eq!((row.selected, row.trays[1][Measure::MACHINE_DEPTH]), (1, Length::whole(8)));
    }
}
