//! What the readers of JSON share.

/// Where in the text it failed, and why, without the place.
pub fn fault(text: &str, cause: &serde_json::Error) -> (usize, String) {
    let lines_before = text.split_inclusive('\n').take(cause.line().saturating_sub(1));
    let at = lines_before.map(str::len).sum::<usize>() + cause.column().saturating_sub(1);
    let message = cause.to_string();
    (at, message.rsplit_once(" at line ").map_or(&*message, |(message, _)| message).to_owned())
}
