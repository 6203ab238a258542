//! The alphabetical index of names.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{
    document::{Annotation, Block},
    frame::{Frame, LinkTarget, Point, RegionKind},
    layout::{
        context::Context,
        flow::{Line, LineGroup, PageBody, columns_across, flow},
        inline::{Align, DrawText, Paragraph},
    },
    template::Pt,
    unicode::CodePoint,
};

/// The key that sorts `name` in the index. It ignores accents, case, and punctuation other than hyphens.
fn sort_key(name: &str) -> String {
    let plain = icu_normalizer::DecomposingNormalizerBorrowed::new_nfd().normalize(name);
    plain.chars().filter(|c| c.is_alphanumeric() || *c == ' ' || *c == '-').flat_map(char::to_uppercase).collect()
}

/// The pages of the index. `pages` gives the page number of each character.
pub(super) fn pages(context: Context, blocks: &[Block], pages: &FxHashMap<CodePoint, usize>) -> Vec<PageBody> {
    let mut names: Vec<(String, &str, CodePoint)> = Vec::new();
    for entry in blocks.iter().flat_map(Block::characters) {
        let is_unnamed = entry.name.starts_with('<');
        let aliases = entry.annotation_values().filter_map(|annotation| match annotation {
            Annotation::FormalAlias(alias) => Some(alias),
            Annotation::Alias(alias) if is_unnamed => Some(alias),
            _ => None,
        });
        let all = (!is_unnamed).then_some(&entry.name).into_iter().chain(aliases);
        names.extend(all.map(|name| (sort_key(name), name.as_str(), entry.code)));
    }
    names.par_sort_unstable();
    let (count, width) = context.template.columns_near(*context.template.index.column_width);
    let lines: Vec<LineGroup> =
        names.par_iter().map(|(_, name, code)| index_entry(context, name, *code, pages.get(code), width)).collect();
    let (mut groups, mut letter, heading) = (Vec::new(), None, &context.text().subheader);
    for ((key, ..), group) in names.iter().zip(lines) {
        let initial = key.chars().next();
        if std::mem::replace(&mut letter, initial) != initial {
            let text = String::from_iter(initial);
            let frame = Paragraph::single_line(context, &text, heading, width).frame;
            let title = LineGroup::of(vec![Line::new(frame, heading.size * 1.7, heading.size)]).kept_with_next();
            groups.push(LineGroup { region: Some(RegionKind::Heading(text.into())), ..title });
        }
        groups.push(group);
    }
    flow(groups, &columns_across(context, (count, width)))
}

fn index_entry(context: Context, name: &str, code: CodePoint, page: Option<&usize>, width: Pt) -> LineGroup {
    let style = &context.text().index;
    let code_style = context.text().entry_code.sized(style.size);
    let (code_width, page_width) = (style.size * 2.9, style.size * 2.5);
    // The list's gap between columns is too narrow to separate a page number from the next column's name.
    let width = width - style.size;
    let (mut lines, mut name_end) = (Vec::new(), Pt::ZERO);
    let name = Paragraph::of(context, name, style).lines(width - code_width - page_width, style.size);
    for (row, text) in name.into_iter().enumerate() {
        let mut frame = Frame::default();
        let indent = if row == 0 { Pt::ZERO } else { style.size };
        name_end = indent + text.width;
        frame.place(text.frame, Point::new(indent, Pt::ZERO));
        lines.push(Line::new(frame, style.line_height(), style.size));
    }
    if let Some(Line { frame, .. }) = lines.last_mut() {
        let end = Point::new(width - page_width, Pt::ZERO);
        let label_width = frame.label(context, &code.to_string(), &code_style, end, Align::Right, code_width);
        frame.leader(style, name_end, end.x - label_width);
        if let Some(page) = page {
            frame.label(context, &page.to_string(), style, Point::new(width, Pt::ZERO), Align::Right, page_width);
        }
        frame.region(style.line_area(width), RegionKind::Link(LinkTarget::Character(code)));
    }
    LineGroup::of(lines)
}
