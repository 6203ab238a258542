//! Writes a document as a names list.

use crate::document::{Annotation, Block, Entry, Item, Located, Mapping, Summary, SummaryKind, TitleLine};

pub(crate) fn names_list(title_page: &[Located<TitleLine>], blocks: &[Block]) -> String {
    let mut list = ListWriter { text: "; charset=UTF-8\n".into(), after_notice: false };
    list.title_page(title_page);
    blocks.iter().for_each(|block| list.block(block));
    list.text
}

#[derive(Default)]
pub(super) struct ListWriter {
    pub text: String,
    after_notice: bool,
}

/// The name of a block, with its ISO name.
pub(super) fn block_label(block: &Block) -> String {
    block.iso_name.as_ref().map_or(block.name.clone(), |iso_name| format!("{} ({iso_name})", block.name))
}

impl ListWriter {
    pub fn title_page(&mut self, lines: &[Located<TitleLine>]) {
        for line in lines {
            match &line.value {
                TitleLine::Title(text) => self.line(&format!("@@@\t{text}")),
                TitleLine::Subtitle(text) => self.line(&format!("@@@+\t{text}")),
                TitleLine::Subheader(text) => self.line(&format!("@\t\t{text}")),
                TitleLine::Annotation(annotation) => self.annotation(annotation),
                TitleLine::PageBreak => self.line("@@"),
            }
        }
    }

    pub fn block(&mut self, block: &Block) {
        self.header(block);
        self.index_tab(block);
        self.items(&block.items);
        self.summaries(block);
    }

    pub fn header(&mut self, block: &Block) {
        self.line(&format!("@@\t{}\t{}\t{}", block.range.first, block_label(block), block.range.last));
    }

    pub fn name_line(&mut self, entry: &Entry) {
        self.line(&format!("{}\t{} {}", entry.code, entry.name, entry.iso_comment.as_deref().unwrap_or_default()));
    }

    pub fn index_tab(&mut self, block: &Block) {
        if block.index_tab {
            self.line("@@+");
        }
    }

    pub fn summaries(&mut self, block: &Block) {
        for summary in &block.summaries {
            self.line(&summary_header(summary));
            self.items(&summary.items);
        }
    }

    fn line(&mut self, line: &str) {
        self.text.push_str(line.trim_end());
        self.text.push('\n');
        self.after_notice = false;
    }

    pub fn items(&mut self, items: &[Item]) {
        for item in items {
            match item {
                Item::Entry(entry) => {
                    self.name_line(entry);
                    entry.annotation_values().for_each(|annotation| self.annotation(annotation));
                }
                Item::Subheader(title) => self.line(&format!("@\t\t{}", title.value)),
                Item::Annotation(annotation) => self.annotation(&annotation.value),
                Item::ColumnBreak => self.line("@@"),
            }
        }
    }

    pub fn annotation(&mut self, annotation: &Annotation) {
        if self.after_notice
            && matches!(annotation, Annotation::Comment { bulleted: false, .. } | Annotation::Unreadable(_))
        {
            // Without a blank line, this annotation would be read as a continuation of the notice.
            self.line("");
        }
        self.line(&annotation_line(annotation));
        self.after_notice = matches!(annotation, Annotation::Notice { .. });
    }
}

pub(super) fn annotation_line(annotation: &Annotation) -> String {
    let bullet = |bulleted: &bool| if *bulleted { "* " } else { "" };
    let mapping = |marker: char, Mapping { tag, text }: &Mapping| match tag {
        Some(tag) => format!("\t{marker} <{tag}> {text}"),
        None => format!("\t{marker} {text}"),
    };
    match annotation {
        Annotation::Alias(text) => format!("\t= {text}"),
        Annotation::FormalAlias(text) => format!("\t% {text}"),
        Annotation::Comment { bulleted, text } => format!("\t{}{text}", bullet(bulleted)),
        Annotation::Notice { bulleted, text } => format!("@+\t{}{text}", bullet(bulleted)),
        Annotation::CrossReference { target, name: Some(name) } => format!("\tx ({name} - {target})"),
        Annotation::CrossReference { target, name: None } => format!("\tx {target}"),
        Annotation::FreeCrossReference(text) => format!("\tx {text}"),
        Annotation::Decomposition(value) => mapping(':', value),
        Annotation::Compatibility(value) => mapping('#', value),
        Annotation::Variation(variation) => {
            format!("\t~ {} {} {}", variation.base, variation.selector, variation.description().trim_start())
        }
        Annotation::Sidebar(text) => format!(";; {text}"),
        Annotation::Unreadable(text) => text.clone(),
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
