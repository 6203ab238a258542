//! Lays out the names list of a block as groups of lines.

use rayon::prelude::*;

use super::spacing::{LineKind, distance};
use crate::{
    document::{Annotation, Block, EncodedCharacter, Entry, EntryKind, Item, Located, NamedSequence},
    font::Repertoire,
    frame::{Frame, PagePart, Point, RegionKind, Role},
    layout::{
        context::{Context, describe_range},
        flow::{Line, LineGroup, SidebarLine, sidebar_lines},
        inline::{Align, DrawGlyphs, DrawText, GlyphSlot, Paragraph, Symbol, annotation_paragraph, sequence_paragraph},
        style::Style,
    },
    template::{Colour, Pt},
    unicode::{CodePoint, CodeRange},
};

pub(super) fn add_list(
    out: &mut impl Extend<LineGroup>,
    context: Context,
    block: &Block,
    repertoire: &Repertoire,
    width: Pt,
) {
    /// The result does not depend on this number.
    const ITEMS_AT_ONCE: usize = 2048;
    if !context.template.parts.list {
        return;
    }
    let mut list = ListBuilder::new(context, width);
    if let Some(page) = &block.code_page {
        page.characters.iter().for_each(|(byte, encoded)| list.encoded(&page.bytes_in_hex(*byte), encoded));
    }
    let items: Vec<(usize, &Item)> = block.items.iter().enumerate().collect();
    let build_section = |items| {
        let mut section = ListBuilder::new(context, width);
        section.section(items, block, repertoire);
        section
    };
    for items in items.chunks(ITEMS_AT_ONCE) {
        let mut sections = items.chunk_by(|_, (_, next)| !matches!(next, Item::Subheader(_)));
        list.section(sections.next().unwrap_or_default(), block, repertoire);
        let sections: Vec<ListBuilder> =
            Vec::from_iter(sections).into_par_iter().with_max_len(1).map(build_section).collect();
        sections.into_iter().for_each(|section| list.append(section));
        // The last group may still get sidebars.
        out.extend(list.groups.drain(..list.groups.len().saturating_sub(1)));
    }
    let strings = &context.template.strings;
    for (title, is_provisional) in [(&strings.sequences, false), (&strings.provisional_sequences, true)] {
        let sequences = block.sequences.iter().filter(|sequence| sequence.is_provisional == is_provisional);
        list.sequences(title, &Vec::from_iter(sequences));
    }
    out.extend(list.finish());
}

/// The lines of an entry's name and annotations, which go under its row of sources.
pub(super) fn entry_text_lines(context: Context, block: &Block, entry: &Entry, width: Pt) -> Vec<Line> {
    let mut list = ListBuilder::new(context, width);
    list.add_name(context.template.strings.name(&entry.name));
    list.mark_lines(0, PagePart::Note);
    list.tint_lines(0, context.tints(entry.code));
    list.annotations(block, entry);
    list.lines
}

/// The lines of properties that go under the sources of an ideograph that has no entry.
pub(super) fn property_lines(context: Context, code: CodePoint, width: Pt) -> Vec<Line> {
    let mut list = ListBuilder::new(context, width);
    list.properties(code);
    list.lines
}

/// The line groups for the subheaders and notices among `items`. Entries are skipped.
pub(super) fn heading_groups(context: Context, items: &[Item], width: Pt) -> Vec<LineGroup> {
    let mut list = ListBuilder::new(context, width);
    items.iter().enumerate().for_each(|(index, item)| list.heading(item, index));
    list.finish()
}

struct ListBuilder<'a> {
    context: Context<'a>,
    width: Pt,
    scale: f32,
    groups: Vec<LineGroup>,
    /// The lines of the group being built.
    lines: Vec<Line>,
    previous: LineKind,
    previous_size: Pt,
    /// The code of the last entry under this subheader.
    previous_code: Option<CodePoint>,
    /// The sidebars that will go beside the next line.
    sidebars: Vec<SidebarLine>,
    starts_column: bool,
    is_past_introduction: bool,
}

impl<'a> ListBuilder<'a> {
    fn new(context: Context<'a>, width: Pt) -> Self {
        Self {
            context,
            width,
            scale: context.template.list_scale(),
            groups: Vec::new(),
            lines: Vec::new(),
            previous: LineKind::Name,
            previous_size: Pt::ZERO,
            previous_code: None,
            sidebars: Vec::new(),
            starts_column: false,
            is_past_introduction: false,
        }
    }

    fn add(&mut self, paragraph: Paragraph, style: &Style, kind: LineKind, indent: Pt, hang: Pt, is_expanded: bool) {
        let (template, indent, hang) = (self.context.template, indent * self.scale, hang * self.scale);
        let list = &template.list;
        for (index, line) in paragraph.lines(self.width - indent, hang).into_iter().enumerate() {
            let kind = match kind {
                _ if index == 0 => kind,
                LineKind::Name => LineKind::WrappedName,
                LineKind::Subheader => LineKind::WrappedSubheader,
                LineKind::Notice => LineKind::Notice,
                _ => LineKind::Wrapped { with_glyph: is_expanded && line.has_symbol },
            };
            let mut frame = line.frame;
            frame.shift(Point::new(if index == 0 { indent } else { indent + hang }, Pt::ZERO));
            let from_top =
                if kind == LineKind::Subheader { list.first_subheader_baseline } else { list.first_baseline };
            let distance = self.distance_to(kind, style);
            let sidebars = std::mem::take(&mut self.sidebars);
            self.lines.push(Line { sidebars, ..Line::new(frame, distance, from_top * (style.size / *list.for_size)) });
            (self.previous, self.previous_size) = (kind, style.size);
        }
    }

    fn add_name(&mut self, name: &str) {
        let (style, indent) = (&self.context.text().name, self.context.template.list.text_indent);
        self.add(Paragraph::of(self.context, name, style), style, LineKind::Name, indent, Pt::ZERO, false);
    }

    /// The distance from the last baseline to that of a new line of `kind`.
    fn distance_to(&self, kind: LineKind, style: &Style) -> Pt {
        let template = self.context.template;
        // The distance depends mostly on this line's ascenders, and partly on the descenders of the line above.
        let size = style.size.max(style.size * 0.75 + self.previous_size * 0.25);
        distance(template, self.previous, kind) * (size / *template.list.for_size)
    }

    /// Appends a `section` that was built separately and starts with a subheader.
    fn append(&mut self, mut section: Self) {
        if let Some(group) = section.groups.first_mut()
            && let Some(line) = group.lines.first_mut()
        {
            line.distance = self.distance_to(LineKind::Subheader, &self.context.text().subheader);
            line.sidebars = std::mem::take(&mut self.sidebars);
            group.starts_column = self.starts_column;
        }
        self.groups.append(&mut section.groups);
        *self = Self { groups: std::mem::take(&mut self.groups), ..section };
    }

    /// Marks the line at `start` as `part` for the page map, and the lines after it as its continuation.
    fn mark_lines(&mut self, start: usize, part: PagePart) {
        for (index, line) in self.lines[start..].iter_mut().enumerate() {
            let part = if index == 0 { part.clone() } else { PagePart::Continued };
            line.frame.describe_line(part, self.width, self.previous_size);
        }
    }

    fn tint_lines(&mut self, start: usize, tints: Vec<Colour>) {
        self.lines[start..].iter_mut().for_each(|line| line.tints.clone_from(&tints));
    }

    /// Ends the current group. `group` gives its settings, except for its lines and `starts_column`.
    fn close_group(&mut self, group: LineGroup) {
        if !self.lines.is_empty() {
            let (lines, starts_column) = (std::mem::take(&mut self.lines), std::mem::take(&mut self.starts_column));
            self.groups.push(LineGroup { lines, starts_column, ..group });
        }
    }

    fn finish(mut self) -> Vec<LineGroup> {
        match self.groups.last_mut().and_then(|group| group.lines.last_mut()) {
            Some(line) => line.sidebars.append(&mut self.sidebars),
            None if self.sidebars.is_empty() => {}
            None => {
                self.add_name("");
                self.close_group(LineGroup::default());
            }
        }
        self.groups
    }

    /// Adds items that stand under one subheader. Each item comes with its index in the block.
    fn section(&mut self, items: &[(usize, &Item)], block: &Block, repertoire: &Repertoire) {
        // Among a few additions, the reserved codes would stand without the characters between them.
        let is_addition =
            |entry: &Entry| entry.is_character() && !entry.code.is_encoded() && !entry.code.is_private_use();
        let is_sparse = block.draws_left_out || (!block.left_out.is_empty() && block.entries().any(is_addition));
        for &(index, item) in items {
            match item {
                Item::Entry(entry) => {
                    let shows_gap = block.has_names && !is_sparse && block.range.contains(entry.code);
                    if let Some(previous) = self.previous_code.filter(|code| shows_gap && code.step(1) < entry.code) {
                        let gap = CodeRange::new(previous.step(1), entry.code.step(-1));
                        CodeRange::without(&[gap], &block.left_out)
                            .into_iter()
                            .for_each(|gap| self.reserved_lines(gap));
                    }
                    self.entry(block, entry, repertoire);
                    self.previous_code = Some(entry.code);
                }
                // An unreadable line may be the missing entry, so the gap after it gets no reserved lines.
                Item::Subheader(_) | Item::Annotation(Located { value: Annotation::Unreadable(_), .. }) => {
                    self.previous_code = None;
                    self.heading(item, index);
                }
                _ => self.heading(item, index),
            }
        }
    }

    fn heading(&mut self, item: &Item, index: usize) {
        let (context, styles, list) = (self.context, self.context.text(), &self.context.template.list);
        let mut group = LineGroup { keep_with_next: true, ..LineGroup::default() };
        match item {
            Item::Entry(_) => {}
            Item::ColumnBreak => self.starts_column = index > 0,
            Item::Subheader(title) => {
                let paragraph = Paragraph::of(context, &title.value, &styles.subheader);
                self.add(paragraph, &styles.subheader, LineKind::Subheader, Pt::ZERO, Pt::ZERO, false);
                group.region = Some(RegionKind::Heading(title.value.clone()));
                self.is_past_introduction = true;
            }
            Item::Annotation(annotation) => match &annotation.value {
                Annotation::Notice { .. } | Annotation::Comment { .. } => {
                    let paragraph = annotation_paragraph(context, &annotation.value, &styles.notice);
                    self.add(paragraph, &styles.notice, LineKind::Notice, Pt::ZERO, Pt::ZERO, false);
                }
                Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => {
                    let (kind, indent) = match self.is_past_introduction {
                        true => (LineKind::Marked, list.text_indent),
                        false => (LineKind::BlockReference, list.block_reference_indent),
                    };
                    let paragraph = annotation_paragraph(context, &annotation.value, &styles.annotation);
                    self.add(paragraph, &styles.annotation, kind, indent, list.hanging_indent, false);
                }
                Annotation::Unreadable(_) => {
                    let paragraph = annotation_paragraph(context, &annotation.value, &styles.annotation);
                    self.add(paragraph, &styles.unreadable, LineKind::Name, Pt::ZERO, list.hanging_indent, false);
                    group.keep_with_next = false;
                }
                other => self.annotation(other),
            },
        }
        self.mark_lines(0, if matches!(item, Item::Subheader(_)) { PagePart::Subheader } else { PagePart::Notice });
        self.close_group(group);
    }

    fn annotation(&mut self, annotation: &Annotation) {
        let (context, list) = (self.context, &self.context.template.list);
        let (kind, hang) = match annotation {
            Annotation::Sidebar(_) if !context.template.parts.sidebars => return,
            Annotation::Sidebar(text) => match sidebar_lines(context, text) {
                Some(sidebars) => return self.sidebars.extend(sidebars),
                None => (LineKind::PlainNote, Pt::ZERO),
            },
            Annotation::Alias(_) => (LineKind::Alias, list.hanging_indent),
            Annotation::Comment { bulleted: true, .. } => (LineKind::Marked, list.comment_hanging_indent),
            Annotation::Comment { .. } | Annotation::Notice { bulleted: false, .. } => (LineKind::PlainNote, Pt::ZERO),
            Annotation::Notice { .. } | Annotation::Compatibility(_) | Annotation::Decomposition(_) => {
                (LineKind::Marked, Pt::ZERO)
            }
            _ => (LineKind::Marked, list.hanging_indent),
        };
        let style = &context.text().annotation;
        let is_expanded = matches!(
            annotation,
            Annotation::Comment { .. } | Annotation::Compatibility(_) | Annotation::Decomposition(_)
        );
        self.add(annotation_paragraph(context, annotation, style), style, kind, list.text_indent, hang, is_expanded);
    }

    fn name_lines(&mut self, code: impl std::fmt::Display, symbol: &Symbol, name: &str) {
        let (context, list, styles) = (self.context, &self.context.template.list, self.context.text());
        self.add_name(name);
        let (centre, gap) = (list.glyph_centre * self.scale, list.gap * self.scale / 2.0);
        let mut frame = Frame::default();
        let room = (centre - gap * 4.0).max(Pt(1.0));
        let code = code.to_string();
        let code_width = frame.label(context, &code, &styles.entry_code, Point::default(), Align::Left, room);
        let slot = GlyphSlot::in_list(context).between(code_width + gap, list.text_indent * self.scale - gap);
        // A named sequence has no code, and all the room before its name.
        let origin = if code.is_empty() { slot.origin } else { Point::new(centre, Pt::ZERO) };
        frame.symbol(context, symbol, GlyphSlot { origin, ..slot });
        if let Some(first) = self.lines.first_mut() {
            frame.place(std::mem::take(&mut first.frame), Point::default());
            first.frame = frame;
        }
        self.is_past_introduction = true;
    }

    fn entry(&mut self, block: &Block, entry: &Entry, repertoire: &Repertoire) {
        let symbol = match (entry.kind, repertoire.glyph(entry.code)) {
            (EntryKind::Reserved, _) => Symbol::Reserved,
            (EntryKind::Noncharacter, _) => Symbol::Noncharacter,
            (_, Some(representative)) => Symbol::Character(entry.code, representative.clone()),
            (_, None) => Symbol::cited(self.context, entry.code),
        };
        let name = self.context.template.strings.name(&entry.name);
        match entry.iso_comment.as_ref().filter(|_| self.context.template.list.iso_style) {
            Some(comment) => self.name_lines(entry.code, &symbol, &format!("{name} {comment}")),
            None => self.name_lines(entry.code, &symbol, name),
        }
        let part = if entry.kind == EntryKind::Reserved { PagePart::Reserved } else { PagePart::Name };
        self.mark_lines(0, part(entry.code));
        self.tint_lines(0, self.context.tints(entry.code));
        self.annotations(block, entry);
        let region = Some(RegionKind::Entry(entry.code));
        self.close_group(LineGroup { code: Some(entry.code), region, ..LineGroup::default() });
    }

    /// Adds the properties that the template asks for, the entry's annotations, and a sequence that stands for it.
    fn annotations(&mut self, block: &Block, entry: &Entry) {
        let start = self.lines.len();
        if entry.is_character() {
            self.properties(entry.code);
        }
        self.tint_lines(start, self.context.annotation_tints(entry.code, None));
        for (index, annotation) in entry.shown_annotations() {
            let start = self.lines.len();
            self.annotation(annotation);
            let is_variation = matches!(annotation, Annotation::Variation(_));
            self.mark_lines(start, if is_variation { PagePart::Variation } else { PagePart::Note });
            self.tint_lines(start, self.context.annotation_tints(entry.code, Some(index)));
        }
        let (list, style) = (&self.context.template.list, &self.context.text().annotation);
        for variation in block.standardized.get(&entry.code).into_iter().flatten().filter(|own| own.base != entry.code)
        {
            // The label is left out, since it only repeats the entry's name.
            let (start, paragraph) = (self.lines.len(), sequence_paragraph(self.context, variation, style));
            self.add(paragraph, style, LineKind::Marked, list.text_indent, list.hanging_indent, false);
            self.mark_lines(start, PagePart::Variation);
            self.tint_lines(start, self.context.annotation_tints(entry.code, None));
        }
    }

    fn properties(&mut self, code: CodePoint) {
        let template = self.context.template;
        for name in &template.list.properties {
            if let Some(value) = self.context.properties.printed(name, code) {
                let start = self.lines.len();
                let text = format!("{}: {value}", template.property_labels.get(name).unwrap_or(name));
                self.annotation(&Annotation::Notice { bulleted: false, text });
                self.mark_lines(start, PagePart::Note);
            }
        }
    }

    /// Adds the entry for one character of a charmap.
    fn encoded(&mut self, bytes: &str, EncodedCharacter { codes, name, .. }: &EncodedCharacter) {
        let written: Vec<String> = codes.0.iter().map(|code| format!("U+{code} ")).collect();
        self.name_lines(bytes, &Symbol::sequence(self.context, &codes.0), &(written.concat() + name));
        self.tint_lines(0, codes.single().map(|code| self.context.tints(code)).unwrap_or_default());
        let region = codes.single().map_or(RegionKind::Role(Role::ListItem), RegionKind::Entry);
        self.close_group(LineGroup { region: Some(region), ..LineGroup::default() });
    }

    fn sequences(&mut self, title: &str, sequences: &[&NamedSequence]) {
        if let Some(first) = sequences.first() {
            self.heading(&Item::Subheader(Located { value: title.into(), location: first.location.clone() }), 1);
        }
        for NamedSequence { codes, name, .. } in sequences {
            self.name_lines("", &Symbol::sequence(self.context, &codes.0), name);
            self.annotation(&Annotation::Comment { bulleted: false, text: codes.to_string() });
            self.mark_lines(0, PagePart::Notice);
            self.close_group(LineGroup::default());
        }
    }

    /// Adds lines for the reserved code points between two entries. A long gap gets one line for its whole range.
    fn reserved_lines(&mut self, gap: CodeRange) {
        let template = self.context.template;
        let sidebars = std::mem::take(&mut self.sidebars);
        let mut add = |code, name: &str| {
            self.name_lines(code, &Symbol::Reserved, name);
            let region = Some(RegionKind::Role(Role::ListItem));
            self.close_group(LineGroup { code: Some(code), region, ..LineGroup::default() });
        };
        if gap.count() > template.list.most_reserved_lines.0.max(1) {
            add(gap.first, &describe_range(&template.strings.reserved_run, gap));
        } else {
            gap.codes().for_each(|code| add(code, &template.strings.reserved));
        }
        self.sidebars = sidebars;
    }
}
