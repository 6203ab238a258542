//! The result of `diff` as text for a terminal.

use crate::{
    advice::count_of,
    diff::{Change, Comparison, HeadingChange, PageChange, PageStatus, Scope, runs_of},
};

/// The word that the JSON has for `value`.
fn word(value: impl serde::Serialize) -> String {
    serde_json::json!(value).as_str().unwrap_or_default().to_owned()
}

pub(super) fn summary(comparison: &Comparison) -> String {
    const MAX_LINES: usize = 20;
    let shown = comparison.shown();

    let tally = |noun: &str, counts: Vec<(usize, String)>| {
        let parts: Vec<String> =
            counts.into_iter().filter(|(count, _)| *count > 0).map(|(count, kind)| format!("{count} {kind}")).collect();
        format!("{noun}: {}\n", if parts.is_empty() { "no changes".into() } else { parts.join(", ") })
    };
    let characters = shown.characters.iter().filter(|character| !character.is_folded).map(|character| {
        let name = character.new.as_ref().or(character.old.as_ref()).map_or("", |entry_text| &entry_text.name);
        let values = Vec::from_iter(character.properties.iter().map(ToString::to_string)).join("; ");
        let words =
            if name.is_empty() || values.is_empty() { name.to_owned() + &values } else { format!("{name}  {values}") };
        format!("U+{:<6} {:<12} {words}", character.code.to_string(), Change::words(&character.changes, ", "))
    });
    let sequences = shown.sequences.iter().map(|one| format!("{}  {}  {}", one.codes, word(one.changes[0]), one.name));
    let headings = comparison.headings.iter().map(|HeadingChange { block, kind, old, new, .. }| {
        let change = match (old, new) {
            (Some(old), Some(new)) => format!("changed: {} → {}", differing_part(old, new), differing_part(new, old)),
            (Some(old), None) => format!("removed: {}", differing_part(old, "")),
            (None, new) => format!("added: {}", differing_part(new.as_deref().unwrap_or_default(), "")),
        };
        if block.is_empty() { format!("{kind} {change}") } else { format!("{block}: {kind} {change}") }
    });
    let pages = comparison.pages.iter().filter(|page| page.status != PageStatus::Same).map(|page: &PageChange| {
        let file = page.file.as_ref().map(|file| format!("{file} ")).unwrap_or_default();
        let number = page.new.or(page.old).unwrap_or_default();
        format!("{file}page {number} {}  {}", word(page.status), page.block.as_deref().unwrap_or_default())
    });
    let mut lines: Vec<String> = characters.chain(sequences).collect();
    // Many characters must not crowd out the headings.
    let later = lines.split_off(lines.len().min(MAX_LINES - headings.len().min(MAX_LINES / 2)));
    lines.extend(headings.chain(later));
    if lines.is_empty() && comparison.moves.is_empty() {
        lines.extend(pages);
    }
    // Control characters are replaced, so that a PDF's text cannot send commands to the terminal.
    let printable = |line: &String| line.trim_end().replace(char::is_control, "\u{FFFD}") + "\n";
    let mut text = moves_line(comparison) + &String::from_iter(lines.iter().take(MAX_LINES).map(printable));
    if lines.len() > MAX_LINES {
        text += &format!("... and {} more; see them all with -o DIR or --format json\n", lines.len() - MAX_LINES);
    }
    if comparison.is_same() {
        text += &format!("no differences in {}\n", count_of(comparison.pages.len(), "page"));
    } else {
        let changes = Change::ALL;
        let counts = changes.map(|(change, kind)| (shown.count_characters(change), kind.into()));
        text += &tally("characters", [&[(comparison.moves.len(), "moved".into())], &counts[..]].concat());
        if !shown.sequences.is_empty() {
            let count = |change| shown.sequences.iter().filter(|one| one.changes.contains(&change)).count();
            text += &tally("sequences", changes.map(|(change, kind)| (count(change), kind.into())).into());
        }
        let statuses = [PageStatus::Changed, PageStatus::Added, PageStatus::Removed, PageStatus::Same];
        text += &tally("pages", statuses.map(|status| (comparison.count_pages(status), word(status))).into());
    }
    let note = comparison.note().filter(|_| comparison.scope != Scope::Text || comparison.is_same());
    text + &note.map(|note| format!("{note}\n")).unwrap_or_default()
}

/// `text`, or if it is long, the part where it begins to differ from `other`.
fn differing_part(text: &str, other: &str) -> String {
    const WIDTH: usize = 70;
    let (length, shared) = (text.chars().count(), text.chars().zip(other.chars()).take_while(|(a, b)| a == b).count());
    let start = if shared < WIDTH * 2 / 3 || length <= WIDTH { 0 } else { shared - WIDTH / 3 };
    let [before, after] = [start > 0, start + WIDTH < length].map(|is_cut| if is_cut { "..." } else { "" });
    format!("{before}{}{after}", String::from_iter(text.chars().skip(start).take(WIDTH)))
}

/// A line such as "60 moved: 1E700..1E73B to 1E701..1E73C", if any characters moved.
fn moves_line(comparison: &Comparison) -> String {
    const MAX_RUNS: usize = 6;
    let mut runs = runs_of(&comparison.moves).map(|(map, _)| format!("{} to {}", map.from, map.to));
    let listed = Vec::from_iter(runs.by_ref().take(MAX_RUNS)).join(", ");
    match comparison.moves.len() {
        0 => String::new(),
        count => format!("{count} moved: {listed}{}\n", if runs.next().is_some() { ", and others" } else { "" }),
    }
}
