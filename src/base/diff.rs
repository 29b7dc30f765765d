//! This module shows how two texts differ.

use std::time::Duration;

use similar::TextDiff;

use super::words;

/// After this long, the search settles for a diff that is not the shortest.
const PATIENCE: Duration = Duration::from_secs(1);

/// The hunks of a unified diff, with nothing in them that a terminal would obey.
pub fn unified(old: &str, new: &str) -> String {
    let diff = TextDiff::configure().timeout(PATIENCE).diff_lines(old, new);
    let shown = |line: &str| line.split('\t').map(words::printable).collect::<Vec<_>>().join("\t");
    diff.unified_diff().to_string().split_terminator('\n').map(|line| shown(line) + "\n").collect()
}
