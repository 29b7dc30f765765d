//! Planwright lets architects draw design rules, see which house plans they prune, and export them
//! as Prolog.
//!
//! [`Rules`] checks plans and writes Prolog, and [`run`] is the whole program. Turn the default
//! features off to leave out the window.
//!
//! ```
//! let rules = planwright::Rules::parse(
//!     r#"space { trays: 2  width: 4, 8 }
//!        prune "Two narrow trays in a row" { neighbours { tray(width: 4) tray(width: 4) } }"#,
//! )?;
//! let summary = rules.check_sample(100_000, 1)?;
//! assert_eq!(summary.rules[0].prunes, summary.plans / 4);
//! assert!(rules.to_prolog()?.contains("prune_plan(Trays)"));
//! # Ok::<(), planwright::Error>(())
//! ```

// Drawing and editing have no caller when the editor is left out.
#![cfg_attr(not(feature = "editor"), allow(dead_code, unused_imports))]

// Each module uses only those listed before it.
mod base;

mod layout;

mod plan;

mod rule;

mod engine;

mod space;

mod review;

mod analysis;

mod suggest;

mod prolog;

mod verify;

mod estimate;

mod house;

mod model;

mod picture;

mod publish;

#[cfg(feature = "editor")]
mod editor;

mod cli;

mod api;

#[cfg(test)]
mod declared_fields_tests;

#[cfg(test)]
mod fuzz;

#[cfg(test)]
#[path = "../tests/oracle/mod.rs"]
mod oracle;

/// The benchmark measures these. They are no part of the public API.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    pub use crate::base::{ALWAYS, words::thousands};
    pub use crate::engine::{Detail, Verdicts};
    pub use crate::plan::floors::HOUSES;
    pub use crate::plan::{
        Choice, Dialect, Feature, Format, Length, Library, Measure, PlanSet, Tray,
    };
    pub use crate::prolog::{Export, Host};
    pub use crate::review::{Listing, Narrowing, Order, Outcome, Plans, Source};
    pub use crate::rule::{EXAMPLE, Fate, Form, Kind, RuleFile, Setting, parsed};
    pub use crate::space::{Origin, Sampling};
    pub use crate::suggest::Suggestions;
}

pub use api::{Error, RuleSummary, Rules, Summary};
pub use cli::run;
