//! Names several cells, rows or columns in one message.

/// A message lists this many, and counts the rest.
const MAX_LISTED: usize = 12;

pub(super) fn listed(mut items: Vec<String>) -> String {
    let more = items.split_off(items.len().min(MAX_LISTED)).len();
    items.join(", ") + &if more > 0 { format!(" and {more} more") } else { String::new() }
}

/// `row 3 is`, or `rows 3, 5 are`.
pub(super) fn subject(noun: &str, items: Vec<String>) -> String {
    let (ending, verb) = if items.len() == 1 { ("", "is") } else { ("s", "are") };
    format!("{noun}{ending} {} {verb}", listed(items))
}
