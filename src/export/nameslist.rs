//! A document as a names list.

use crate::document::{Block, Item, Located, Mapping, Note, Summary, SummaryKind, TitleLine};

pub(crate) fn names_list(title_page: &[Located<TitleLine>], blocks: &[Block]) -> String {
    let mut list = List { text: "; charset=UTF-8\n".into(), after_notice: false };
    for line in title_page {
        match &line.value {
            TitleLine::Title(text) => list.line(&format!("@@@\t{text}")),
            TitleLine::Subtitle(text) => list.line(&format!("@@@+\t{text}")),
            TitleLine::Subheader(text) => list.line(&format!("@\t\t{text}")),
            TitleLine::Note(note) => list.note(note),
            TitleLine::PageBreak => list.line("@@"),
        }
    }
    for block in blocks {
        let iso_name = block.iso_name.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        list.line(&format!("@@\t{}\t{}{iso_name}\t{}", block.range.first, block.name, block.range.last));
        if block.index_tab {
            list.line("@@+");
        }
        list.items(&block.items);
        for summary in &block.summaries {
            list.line(&summary_header(summary));
            list.items(&summary.items);
        }
    }
    list.text
}

struct List {
    text: String,
    after_notice: bool,
}

impl List {
    fn line(&mut self, line: &str) {
        self.text.push_str(line.trim_end());
        self.text.push('\n');
        self.after_notice = false;
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Entry(entry) => {
                    self.line(&format!(
                        "{}\t{} {}",
                        entry.code,
                        entry.name,
                        entry.iso_comment.as_deref().unwrap_or_default()
                    ));
                    entry.notes.iter().for_each(|note| self.note(&note.value));
                }
                Item::Subheader(title) => self.line(&format!("@\t\t{}", title.value)),
                Item::Note(note) => self.note(&note.value),
                Item::ColumnBreak => self.line("@@"),
            }
        }
    }

    fn note(&mut self, note: &Note) {
        if self.after_notice && matches!(note, Note::Comment { bulleted: false, .. } | Note::Unreadable(_)) {
            // Or it would be read as the rest of the notice.
            self.line("");
        }
        self.line(&note_line(note));
        self.after_notice = matches!(note, Note::Notice { .. });
    }
}

fn note_line(note: &Note) -> String {
    let bullet = |bulleted: &bool| if *bulleted { "* " } else { "" };
    let mapping = |marker: char, Mapping { tag, text }: &Mapping| match tag {
        Some(tag) => format!("\t{marker} <{tag}> {text}"),
        None => format!("\t{marker} {text}"),
    };
    match note {
        Note::Alias(text) => format!("\t= {text}"),
        Note::FormalAlias(text) => format!("\t% {text}"),
        Note::Comment { bulleted, text } => format!("\t{}{text}", bullet(bulleted)),
        Note::Notice { bulleted, text } => format!("@+\t{}{text}", bullet(bulleted)),
        Note::CrossReference { target, name: Some(name) } => format!("\tx ({name} - {target})"),
        Note::CrossReference { target, name: None } => format!("\tx {target}"),
        Note::FreeCrossReference(text) => format!("\tx {text}"),
        Note::Decomposition(value) => mapping(':', value),
        Note::Compatibility(value) => mapping('#', value),
        Note::Variation(variation) => {
            format!("\t~ {} {} {}", variation.base, variation.selector, variation.description().trim_start())
        }
        Note::Sidebar(text) => format!(";; {text}"),
        Note::Unreadable(text) => text.clone(),
    }
}

fn summary_header(summary: &Summary) -> String {
    let marker = match summary.kind {
        SummaryKind::Variations => "@~",
        SummaryKind::Alternates => "@@~",
        SummaryKind::Mixed => "@@@~",
    };
    let hidden: Vec<String> = summary.hidden_selectors.iter().map(ToString::to_string).collect();
    let switch = match (summary.suppressed, hidden.is_empty()) {
        (true, _) => "! ".into(),
        (false, false) => format!("!{{{}}} ", hidden.join(" ")),
        (false, true) => String::new(),
    };
    format!("{marker}\t{switch}{}", summary.title.as_deref().unwrap_or_default())
}

#[cfg(test)]
mod tests;
