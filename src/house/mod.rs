//! This module takes a row of trays to a whole house.
//!
//! A [`search`] goes through the steps. It generates [`totems`] and [`sections`], joins them into forms, and asks
//! [`functions`] for a few drafts of each, which give every [`space`] a use. The rules of each step prune and
//! score its choices, and the best draft gets its [`finish`] from the [`tiles`]. The house is then a floor plan
//! like any other. Lengths are in feet.

mod designer;
mod finish;
mod floor_plan;
mod functions;
mod great_room;
mod library;
mod links;
mod machines;
mod memo;
mod refusal;
mod result;
mod roofs;
mod row;
mod search;
mod sections;
mod space;
mod stair;
mod survey;
pub mod tiles;
mod totems;
mod upstairs;
mod wing;

pub use designer::Designer;
pub use library::{KeptPlans, SAMPLE, library};
pub use result::{Design, House};
pub use survey::{Passed, Survey};
