//! These are the parts of the window that every workspace has.

pub mod code_row;
pub mod divider;
pub mod highlight;
mod menu_button;
mod sizes;
pub mod top_bar;
mod zoom;

pub use menu_button::{dropdown, menu_button};
pub use sizes::Sizes;
pub use zoom::zoom_tools;
