//! Writes a document as a names list.

use crate::document::{Annotation, Block, Item, Located, Mapping, Summary, SummaryKind, TitleLine};

pub(crate) fn names_list(title_page: &[Located<TitleLine>], blocks: &[Block]) -> String {
    let mut list = ListWriter { text: "; charset=UTF-8\n".into(), after_notice: false };
    for line in title_page {
        match &line.value {
            TitleLine::Title(text) => list.line(&format!("@@@\t{text}")),
            TitleLine::Subtitle(text) => list.line(&format!("@@@+\t{text}")),
            TitleLine::Subheader(text) => list.line(&format!("@\t\t{text}")),
            TitleLine::Annotation(annotation) => list.annotation(annotation),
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

struct ListWriter {
    text: String,
    after_notice: bool,
}

impl ListWriter {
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
                    entry.annotations.iter().for_each(|annotation| self.annotation(&annotation.value));
                }
                Item::Subheader(title) => self.line(&format!("@\t\t{}", title.value)),
                Item::Annotation(annotation) => self.annotation(&annotation.value),
                Item::ColumnBreak => self.line("@@"),
            }
        }
    }

    fn annotation(&mut self, annotation: &Annotation) {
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

fn annotation_line(annotation: &Annotation) -> String {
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
