//! The text of a list as it was typed. A template may hide parts of it, and fonts may lack its characters.

use crate::{
    compile::LoadedChart,
    diff::contents::{EntryText, Heading, ScannedContents},
    document::{Annotation, Block, Item, Mapping, SummaryKind, TitleLine, Variation},
    font::Feature,
    frame::MappedBlock,
    template::Pattern,
    unicode::{CodePoint, CodeRange, Sequence},
};

/// Gives each character its typed entry, and replaces the blocks that were read from the pages.
pub(crate) fn add_typed(contents: &mut ScannedContents, chart: &LoadedChart) {
    contents.blocks.clear();
    for block in chart.blocks() {
        let (name, CodeRange { first, last }) = (chart.context().block_name(block).into(), block.shown);
        contents.headings_of(&MappedBlock { name, first, last, has_names: block.has_names }).extend(headings(block));
        for entry in block.entries() {
            let character = contents.characters.entry(entry.code).or_default();
            character.is_character |= entry.is_character();
            if character.entry_text.name.is_empty() {
                character.entry_text.name.clone_from(&entry.name);
            }
            let typed = character.typed.get_or_insert_default();
            typed.name.clone_from(&entry.name);
            typed.annotations.extend(entry.iso_comment.clone());
            typed.annotations.extend(entry.annotation_values().map(line));
        }
        let mut add_line = |code: CodePoint, text: String| {
            if block.shown == block.range || block.shown.contains(code) {
                let typed: &mut EntryText = contents.characters.entry(code).or_default().typed.get_or_insert_default();
                if !typed.annotations.contains(&text) {
                    typed.annotations.push(text);
                }
            }
        };
        block.other_variations.iter().for_each(|own| add_line(own.base, variation_line(own)));
        for (code, all) in &block.standardized {
            all.iter().for_each(|own| add_line(*code, variation_line(own)));
        }
        for (base, all) in &block.registered {
            all.iter()
                .for_each(|own| add_line(*base, format!("{} {} {}", own.selector, own.collection, own.identifier)));
        }
    }
}

fn variation_line(variation: &Variation) -> String {
    format!("⁓ {} {} {}", variation.base, variation.selector, variation.description())
}

/// An annotation with the marker that the published charts give it.
fn line(annotation: &Annotation) -> String {
    let mapping = |marker, Mapping { tag, text }: &Mapping| match tag {
        Some(tag) => format!("{marker} <{tag}> {text}"),
        None => format!("{marker} {text}"),
    };
    match annotation {
        Annotation::Alias(text) => format!("= {text}"),
        Annotation::FormalAlias(text) => format!("※ {text}"),
        Annotation::Comment { bulleted: true, text } | Annotation::Notice { bulleted: true, text } => {
            format!("• {text}")
        }
        Annotation::Comment { text, .. } | Annotation::Notice { text, .. } => text.clone(),
        Annotation::CrossReference { target, name: Some(name) } => format!("→ {target} {name}"),
        Annotation::CrossReference { target, name: None } => format!("→ {target}"),
        Annotation::FreeCrossReference(text) => format!("→ {text}"),
        Annotation::Decomposition(value) => mapping('≡', value),
        Annotation::Compatibility(value) => mapping('≈', value),
        Annotation::Variation(variation) => variation_line(variation),
        Annotation::Sidebar(text) => format!(";; {text}"),
        Annotation::Unreadable(text) => format!("?? {text}"),
    }
}

fn add_items(headings: &mut Vec<Heading>, items: &[Item]) {
    for item in items {
        match item {
            Item::Entry(entry) => Heading::close_all(headings, entry.code),
            Item::Subheader(title) => headings.push(Heading::new("subheader", title.value.clone())),
            Item::Annotation(annotation) => headings.push(Heading::new("notice", line(&annotation.value))),
            Item::ColumnBreak => headings.push(Heading::new("layout", "column break")),
        }
    }
}

fn headings(block: &Block) -> Vec<Heading> {
    let mut headings = Vec::new();
    add_items(&mut headings, &block.items);
    let mut add = |kind, text: String| headings.push(Heading::new(kind, text));
    if let Some(iso_name) = &block.iso_name {
        add("names", format!("{} ({iso_name})", block.name));
    }
    if block.index_tab {
        add("layout", "thumb tab".into());
    }
    for sequence in &block.sequences {
        let status = if sequence.is_provisional { " (provisional)" } else { "" };
        add("sequence", format!("{} {}{status}", sequence.codes, sequence.name));
    }
    if let Some(page) = &block.code_page {
        for (byte, own) in &page.characters {
            add("bytes", format!("{} {} {}", page.bytes_in_hex(*byte), own.codes, own.name));
        }
    }
    for summary in &block.summaries {
        let mut text = String::from(match summary.kind {
            SummaryKind::Alternates => "alternate glyphs",
            SummaryKind::Variations => "variation sequences",
            SummaryKind::Mixed => "variation sequences and alternate glyphs",
        });
        text.extend(summary.title.iter().map(|title| format!(": {title}")));
        text.extend(summary.hidden_selectors.iter().map(|selector| format!(", without {selector}")));
        text.extend(summary.suppressed.then_some(", not printed"));
        headings.push(Heading::new("summary", text));
        add_items(&mut headings, &summary.items);
    }
    headings
}

/// What a chart says outside its blocks. Of the title page, a selection of blocks has only the titles.
pub(crate) fn front_matter(chart: &LoadedChart, is_whole: bool) -> Vec<Heading> {
    let mut headings = Vec::new();
    let mut add = |kind, text: String| headings.push(Heading::new(kind, text));
    for title_line in &chart.content.document.title_page {
        match &title_line.value {
            TitleLine::Title(text) => add("title", text.clone()),
            TitleLine::Subtitle(text) => add("subtitle", text.clone()),
            _ if !is_whole => {}
            TitleLine::Subheader(text) => add("subheader", text.clone()),
            TitleLine::Annotation(annotation) if annotation.is_generation_date() => {}
            TitleLine::Annotation(annotation) => add("notice", line(annotation)),
            TitleLine::PageBreak => add("layout", "page break".into()),
        }
    }
    for sample in &chart.settings.style.samples {
        let mut text = Sequence(sample.text.chars().map(CodePoint::from).collect()).to_string();
        text.extend(sample.caption.iter().map(|caption| format!(" {caption}")));
        text.extend(sample.right_to_left.map(|is_so| if is_so { ", right to left" } else { ", left to right" }));
        text.extend(sample.features.iter().map(|Feature((tag, value))| format!(", {}={value}", tag.escape_ascii())));
        add("sample", text);
    }
    for rule in &chart.settings.style.sort_order {
        add("sort_order", rule.value.to_string());
    }
    for (code, shown) in chart.settings.style.look_alikes.iter().map(|choice| &choice.value) {
        add("look_alikes", format!("{code} beside {shown}"));
    }
    // The comparison of pages skips these lines, since they may hold a page number or a date.
    let template = &chart.design.template;
    let mut add_wording = |kind, pattern: &Pattern| {
        let words = pattern.fill(|_| "…".into());
        if words.contains(char::is_alphanumeric) {
            add(kind, words);
        }
    };
    for (kind, running) in [("header", &template.header), ("footer", &template.footer)] {
        [&running.left, &running.centre, &running.right].into_iter().for_each(|pattern| add_wording(kind, pattern));
    }
    add_wording("footer", &template.strings.copyright);
    template.cover.text.iter().filter(|_| template.parts.cover).for_each(|pattern| add_wording("cover", pattern));
    headings
}
