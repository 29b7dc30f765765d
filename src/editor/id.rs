//! These are the names by which the focus is sent somewhere.

pub const SEARCH: &str = "search";
pub const RULES: &str = "rules";
pub const NAME: &str = "name";
pub const GROUP: &str = "group";
pub const NOTE: &str = "note";
pub const DRAWING: &str = "drawing";
pub const INSPECTOR: &str = "inspector";
/// The content of whichever tab is shown.
pub const TAB: &str = "tab";
pub const FIND: &str = "find";
pub const DIALOG: &str = "dialog";
pub const THRESHOLD: &str = "threshold";
pub const NEWEST_FIELD: &str = "newest field";
