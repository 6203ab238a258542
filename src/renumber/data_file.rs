//! Renumbers the text files of the UCD, its XML, and files of codes.

use super::{
    blocks::block_range,
    list_line::{replace_every_code, replace_in_name},
    moves::Moves,
    text_file::TextFile,
};
use crate::unicode::{CodePoint, CodeRange, Sequence, name_key};

/// Whether the line starts with codes and a semicolon.
pub(super) fn is_data_line(line: &str) -> bool {
    line.split_once(';').is_some_and(|(codes, _)| {
        codes.trim().len() >= 4 && (codes.parse::<CodeRange>().is_ok() || codes.parse::<Sequence>().is_ok())
    })
}

/// A line for a range becomes several if only a part of the range moves. Remarks stay as they are.
pub(super) fn renumber_data(file: &TextFile, moves: &Moves) -> String {
    let mut text = String::new();
    for (line, end) in file.lines() {
        let (data, remark) = line.split_at(line.find('#').unwrap_or(line.len()));
        text.extend(renumber_fields(data, moves).into_iter().map(|data| data + remark + end));
    }
    text
}

fn renumber_fields(data: &str, moves: &Moves) -> Vec<String> {
    let mut fields = Vec::from_iter(data.split(';').map(str::to_owned));
    let typed = fields[0].trim().to_owned();
    if let Ok(range) = typed.parse::<CodeRange>()
        && typed.contains(['.', '-'])
    {
        let is_named =
            |name: &str| fields.get(1).is_some_and(|field| name_key(field) == name_key(name)) && fields.len() == 2;
        let is_block =
            moves.chart.content.document.blocks_over(range).any(|block| block.range == range && is_named(&block.name));
        // The standard's files give defaults to whole areas. Those stay where they are.
        let is_of_list = [range.first, range.last].iter().any(|end| moves.own_entry(*end).is_some());
        let ranges = if is_block {
            vec![block_range(moves, range)]
        } else if is_of_list {
            moves.ranges(range)
        } else {
            vec![range]
        };
        return ranges
            .iter()
            .map(|new| if *new == range { data.into() } else { data.replacen(&typed, &new.to_string(), 1) })
            .collect();
    }
    let code = typed.parse::<CodePoint>().ok();
    for (index, field) in fields.iter_mut().enumerate() {
        *field = match (index, code) {
            // The code, the decomposition and the three case mappings of UnicodeData.txt.
            (0 | 5 | 12..=14, _) => replace_every_code(field, moves),
            (1, Some(code)) => replace_in_name(field, code, moves),
            _ => continue,
        };
    }
    vec![fields.join(";")]
}

/// Replaces the codes in the attributes that hold them, in UCD XML and in LDML.
pub(super) fn renumber_xml(text: &str, moves: &Moves) -> String {
    #[rustfmt::skip]
    const WITH_CODES: [&str; 14] = ["cp", "cps", "na", "dm", "suc", "slc", "stc", "uc", "lc", "tc", "scf", "cf", "bmg", "bpb"];
    let renumber_tag = |tag: &str| {
        let content = tag.split('>').next().filter(|_| !tag.starts_with(['!', '?'])).unwrap_or_default();
        let element = quick_xml::events::BytesStart::from_content(
            content,
            content.find(char::is_whitespace).unwrap_or(content.len()),
        );
        let attributes = Vec::from_iter(element.attributes().with_checks(false).flatten());
        let end = |name: &str| {
            attributes.iter().find(|own| own.key.0 == name).and_then(|own| own.value.parse::<CodePoint>().ok())
        };
        let range = end("first-cp")
            .zip(end("last-cp"))
            .map(|(first, last)| CodeRange::new(first, last))
            .filter(|range| range.first <= range.last);
        let range = range.map(|range| {
            if element.local_name().as_ref() == "block" {
                block_range(moves, range)
            } else {
                CodeRange::new(moves.apply(range.first), moves.apply(range.last))
            }
        });
        attributes.iter().fold(tag.to_owned(), |tag, attribute| {
            let (name, old) = (attribute.key.0, &attribute.value);
            let new = match (name, range) {
                ("first-cp", Some(range)) => range.first.to_string(),
                ("last-cp", Some(range)) => range.last.to_string(),
                _ if WITH_CODES.contains(&name) => replace_every_code(old, moves),
                _ => return tag,
            };
            ['"', '\''].iter().fold(tag, |tag, quote| {
                tag.replacen(&format!("{name}={quote}{old}{quote}"), &format!("{name}={quote}{new}{quote}"), 1)
            })
        })
    };
    Vec::from_iter(text.split('<').map(renumber_tag)).join("<")
}
