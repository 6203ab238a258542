//! The grid of a block as tables.

use std::fmt::Write;

use super::{page::tint, writer::BlockWriter};
use crate::{
    font::Cell,
    unicode::{CodePoint, CodeRange},
    write::escape_xml,
};

/// A phone has room for this many.
const MAX_COLUMNS: usize = 8;

pub(super) fn grid(writer: &mut BlockWriter) -> String {
    let (block, repertoire) = (writer.block, &writer.site.repertoires[writer.index]);
    let mut columns = Vec::from_iter(block.printed().flat_map(|codes| codes.whole_columns().codes().step_by(16)));
    if !block.has_names {
        // A font for a few private-use characters should not give thousands of empty cells.
        let is_used = |code: CodePoint| {
            matches!(repertoire.cell(code), Cell::Character(_) | Cell::Noncharacter) || block.entry(code).is_some()
        };
        columns.retain(|first| CodeRange::new(*first, first.column_end()).codes().any(is_used));
    }
    let mut html = String::new();
    for part in columns.chunks(MAX_COLUMNS) {
        let label = format!("{}–{}", part[0], part[part.len() - 1].column_end());
        _ = write!(html, r#"<table aria-label="{label}"><tr><td></td>"#);
        html.extend(part.iter().map(|first| format!(r#"<th scope="col">{}</th>"#, first.column_label())));
        for row in 0..16 {
            _ = write!(html, "</tr>\n<tr><th scope=\"row\">{row:X}</th>");
            part.iter().for_each(|first| html += &cell(writer, first.step(row)));
        }
        html += "</tr></table>\n";
    }
    html
}

fn cell(writer: &mut BlockWriter, code: CodePoint) -> String {
    let (context, entry) = (writer.context, writer.block.entry(code));
    let strings = &context.template.strings;
    let (attributes, glyph, name) = match writer.site.repertoires[writer.index].cell(code) {
        Cell::Omitted => return "<td></td>".into(),
        Cell::Reserved => {
            return format!(r#"<td class="reserved" title="{code} {}"></td>"#, escape_xml(&strings.reserved));
        }
        Cell::Noncharacter => (r#" class="noncharacter""#.into(), String::new(), Some(strings.noncharacter.clone())),
        Cell::Blank => (tint(&context.tints(code)), String::new(), None),
        Cell::Character(_) => {
            let name = entry.map(|entry| strings.name(&entry.name).into()).or_else(|| context.properties.name(code));
            (tint(&context.tints(code)), writer.glyph(code), name)
        }
    };
    let title = name.map(|name| format!(r#" title="{}""#, escape_xml(&name))).unwrap_or_default();
    match entry {
        Some(_) => format!(r##"<td{attributes}><a href="#U{code}"{title}>{glyph} <small>{code}</small></a></td>"##),
        None => format!("<td{}{attributes}{title}>{glyph} <small>{code}</small></td>", writer.anchor(code)),
    }
}
