//! This module has trays, rooms, plans and libraries of plans, and the files that hold them.

pub mod alignment;
mod builder;
mod built_in;
mod code;
mod collector;
mod compact;
mod declared;
mod facts;
mod field;
mod file;
pub mod floors;
mod ids;
mod json;
mod lanes;
mod length;
mod library;
mod number;
mod planes;
mod quantity;
mod room;
mod rooms;
mod row;
mod scan;
mod schema;
pub mod section;
mod set;
mod sizes;
pub mod spelling;
mod stream;
mod table;
#[cfg(test)]
mod tests;
mod text_writer;
mod tray;
mod vocabulary;

pub use alignment::Difference;
pub use builder::Builder;
pub use built_in::{ROOMS, TRAYS, ZONES};
pub use code::{Code, Scale};
pub use declared::{Declaration, MOST_FIELDS};
pub use field::{Choice, Dimension, Feature, Field, Measure, Phrase, Value};
#[cfg(test)]
pub use file::read;
pub use file::{Format, read_all, read_floors, read_start};
pub use ids::Ids;
pub use json::to_json;
pub use lanes::{Lanes, WORD_BITS};
pub use length::{Length, Total, Unit};
pub use library::{Group, Library};
pub use number::Number;
pub use quantity::Quantity;
pub use room::{FieldSlot, Link, Room, label_key};
pub use rooms::{RoomSource, Rooms, Row};
pub use row::Plan;
pub use schema::{Item, Part, Schema};
pub use set::{PlanSet, Slot};
pub use sizes::{Figures, Sizes};
pub use tray::Tray;
pub use vocabulary::{Dialect, Storage, Vocabulary, Word};

/// The most trays in a plan.
pub const MAX_TRAYS: usize = 64;

/// The reference's plans, by way of their text.
#[cfg(test)]
pub fn from_oracle(plans: &[crate::oracle::Plan]) -> Library {
    let file = tempfile::Builder::new().suffix(".jsonl").tempfile().unwrap();
    std::fs::write(&file, crate::oracle::text::plans(plans)).unwrap();
    let declared = crate::oracle::text::preamble(plans.iter().flatten().next()).lines();
    let declared = declared.filter_map(|line| line.strip_prefix("field ")?.split_once(": "));
    let declare =
        |(name, values): (&str, &str)| Declaration::new(name, &Vec::from_iter(values.split(", ")));
    let schema = Schema::declaring(&Vec::from_iter(declared.map(declare))).unwrap();
    read(file.path(), &Dialect { schema, ..Dialect::default() }, crate::base::ALWAYS).unwrap()
}
