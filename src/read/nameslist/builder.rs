//! Builds the tree from the lines of a names list. Where a line goes depends on the lines around it.

use super::{
    annotation,
    line::ParsedLine,
    syntax::ListLine,
    token::{LineFinding, Repairs},
};
use crate::{
    document::{Annotation, Block, Diagnostic, Item, Located, Rule, SourceLocation, TitleLine},
    read::collected::Collected,
    unicode::CodePoint,
};

/// Reads a whole list, or a part that starts with a block header.
pub(crate) fn read_lines<'a>(lines: impl Iterator<Item = (SourceLocation, &'a str)>, collected: &mut Collected) {
    let mut builder = Builder {
        collected,
        block: None,
        past_title_page: false,
        in_entry: false,
        in_notice: false,
        after_bad_line: false,
        last_unplaced: None,
    };
    for ListLine { text, location, parsed, repairs } in lines.map(ListLine::parse) {
        let outcome = parsed
            .or_else(|finding| builder.title_page_prose(text).ok_or(finding))
            .and_then(|line| builder.add(line, text, &location, &repairs));
        let mut findings = repairs.0.into_inner();
        if let Err(finding) = outcome {
            builder.add_unreadable(text, &location);
            findings = vec![finding];
        }
        findings.dedup_by_key(|finding| finding.rule);
        for LineFinding { rule, remaining, message } in findings {
            let before = text.get(..text.len().saturating_sub(remaining)).unwrap_or_default();
            let diagnostic = Diagnostic::new(rule, &location, message).at_column(before.chars().count() as u32 + 1);
            builder.collected.diagnostics.push(diagnostic);
        }
    }
    builder.close_block();
}

struct Builder<'a> {
    collected: &'a mut Collected,
    block: Option<Block>,
    past_title_page: bool,
    /// Whether the next annotation belongs to the last entry.
    in_entry: bool,
    /// Whether the previous line was a notice, which the next line may continue.
    in_notice: bool,
    /// Whether the next annotations belong to a name line that could not be read.
    after_bad_line: bool,
    /// The code of the last entry that came before any block header.
    last_unplaced: Option<CodePoint>,
}

fn misplaced(text: &str, message: &str) -> LineFinding {
    LineFinding { rule: Rule::MisplacedLine, ..LineFinding::syntax(text.trim_start(), message) }
}

impl Builder<'_> {
    fn items(&mut self) -> &mut Vec<Item> {
        match &mut self.block {
            Some(Block { summaries, items, .. }) => summaries.last_mut().map_or(items, |summary| &mut summary.items),
            None => &mut self.collected.unplaced,
        }
    }

    fn close_block(&mut self) {
        self.block.iter_mut().for_each(|block| block.items.shrink_to_fit());
        self.collected.document.blocks.extend(self.block.take());
    }

    fn add_to_title_page(&mut self, value: TitleLine, location: &SourceLocation) {
        self.collected.document.title_page.push(Located::new(value, location));
    }

    /// Reads an indented title page line as plain text. Before the first block, only the `*` marker has a meaning.
    fn title_page_prose<'a>(&self, text: &'a str) -> Option<ParsedLine<'a>> {
        let body = text.trim_start();
        let is_prose = !self.past_title_page && body.len() < text.len() && annotation::marker(body).is_some();
        is_prose.then(|| ParsedLine::Annotation(Annotation::Comment { bulleted: false, text: body.into() }))
    }

    fn add(
        &mut self,
        line: ParsedLine,
        text: &str,
        location: &SourceLocation,
        repairs: &Repairs,
    ) -> Result<(), LineFinding> {
        let continues_notice = std::mem::take(&mut self.in_notice);
        let on_title_page = !self.past_title_page;
        if !matches!(line, ParsedLine::Ignored | ParsedLine::Annotation(_) | ParsedLine::Unmarked { .. }) {
            self.in_entry &= matches!(line, ParsedLine::IndexTab | ParsedLine::Break);
            self.after_bad_line = false;
        }
        match line {
            ParsedLine::Ignored => {}
            ParsedLine::Title(title) if on_title_page => {
                self.add_to_title_page(TitleLine::Title(title.into()), location)
            }
            ParsedLine::Subtitle(title) if on_title_page => {
                self.add_to_title_page(TitleLine::Subtitle(title.into()), location)
            }
            ParsedLine::Title(_) | ParsedLine::Subtitle(_) => {
                return Err(misplaced(text, "a title must come before the first block; move it to the top"));
            }
            ParsedLine::Subheader(title) if on_title_page => {
                self.add_to_title_page(TitleLine::Subheader(title.into()), location)
            }
            ParsedLine::Subheader(title) => self.items().push(Item::Subheader(Located::new(title.into(), location))),
            ParsedLine::Break if on_title_page => self.add_to_title_page(TitleLine::PageBreak, location),
            ParsedLine::Break => self.items().push(Item::ColumnBreak),
            ParsedLine::BlockHeader(block) => {
                self.close_block();
                self.block = Some(block);
                self.past_title_page = true;
            }
            ParsedLine::IndexTab => self.current_block(text)?.index_tab = true,
            ParsedLine::SummaryHeader(summary) => match &mut self.block {
                Some(block) => block.summaries.push(summary),
                None => {
                    let too_early = || misplaced(text, "a summary follows the entries of a block; move it down");
                    let code = self.last_unplaced.ok_or_else(too_early)?;
                    self.collected.unplaced_summaries.push((code, summary));
                }
            },
            ParsedLine::Entry(entry) => {
                self.leave_title_page(location);
                match &mut self.block {
                    Some(block) => {
                        // An entry follows, so the items under the summary header belong to the block, before this
                        // entry.
                        let under_summary = block.summaries.last_mut().map(|summary| summary.items.drain(..));
                        block.items.extend(under_summary.into_iter().flatten());
                        block.items.push(Item::Entry(entry));
                    }
                    None => {
                        self.last_unplaced = Some(entry.code);
                        self.collected.unplaced.push(Item::Entry(entry));
                    }
                }
                self.in_entry = true;
            }
            ParsedLine::Unmarked { text: more, .. } if continues_notice => self.continue_notice(more, repairs),
            ParsedLine::Annotation(Annotation::Comment { bulleted: false, .. })
                if continues_notice && !on_title_page && !self.in_entry =>
            {
                self.continue_notice(text.trim_start(), repairs);
            }
            ParsedLine::Unmarked { indented: true, text: comment } if self.in_entry || on_title_page => {
                repairs.tab(text);
                self.add_annotation(Annotation::Comment { bulleted: false, text: comment.into() }, location);
            }
            ParsedLine::Unmarked { text, .. } => {
                let advice = "this line has no marker; start a notice with `@+<tab>`, a comment with `<tab>* ` or a remark with `;`, and write names in capitals after `CODE<tab>`";
                return Err(LineFinding::syntax(text, advice));
            }
            ParsedLine::Annotation(annotation) => self.place_annotation(annotation, text, location)?,
        }
        Ok(())
    }

    fn current_block(&mut self, text: &str) -> Result<&mut Block, LineFinding> {
        self.block.as_mut().ok_or_else(|| {
            misplaced(text, "this line needs a block header above it; add `@@<tab>FIRST<tab>Name<tab>LAST`")
        })
    }

    fn place_annotation(
        &mut self,
        annotation: Annotation,
        text: &str,
        location: &SourceLocation,
    ) -> Result<(), LineFinding> {
        let stands_alone =
            matches!(annotation, Annotation::Notice { .. } | Annotation::Sidebar(_) | Annotation::Comment { .. });
        let is_reference = matches!(annotation, Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_));
        self.in_notice = matches!(annotation, Annotation::Notice { .. });
        if !stands_alone && !self.past_title_page {
            self.add_annotation(Annotation::Comment { bulleted: false, text: text.trim_start().into() }, location);
        } else if stands_alone || is_reference || self.in_entry || self.after_bad_line {
            self.add_annotation(annotation, location);
        } else {
            let message = "this line describes a character, but no name line stands above it; move it under one";
            return Err(misplaced(text, message));
        }
        Ok(())
    }

    fn add_annotation(&mut self, value: Annotation, location: &SourceLocation) {
        if !self.past_title_page {
            return self.add_to_title_page(TitleLine::Annotation(value), location);
        }
        let annotation = Located::new(value, location);
        match self.current_entry_annotations() {
            Some(annotations) => {
                // Most entries have one annotation, and `push` would make room for four.
                annotations.reserve_exact(usize::from(annotations.is_empty()));
                annotations.push(annotation)
            }
            None => self.items().push(Item::Annotation(annotation)),
        }
    }

    fn current_entry_annotations(&mut self) -> Option<&mut Vec<Located<Annotation>>> {
        let in_entry = self.in_entry;
        let items = self.block.as_mut().map_or(&mut self.collected.unplaced, |block| &mut block.items);
        match items.last_mut() {
            Some(Item::Entry(entry)) if in_entry => Some(&mut entry.annotations),
            _ => None,
        }
    }

    fn continue_notice(&mut self, more: &str, repairs: &Repairs) {
        repairs.record(Rule::WrappedLine, more, "read as the rest of the notice above; keep a notice on one line");
        self.in_notice = true;
        let last = if !self.past_title_page {
            self.collected.document.title_page.last_mut().and_then(|line| match &mut line.value {
                TitleLine::Annotation(annotation) => Some(annotation),
                _ => None,
            })
        } else if self.current_entry_annotations().is_some() {
            self.current_entry_annotations().and_then(|all| Some(&mut all.last_mut()?.value))
        } else {
            self.items().last_mut().and_then(|item| match item {
                Item::Annotation(annotation) => Some(&mut annotation.value),
                _ => None,
            })
        };
        if let Some(Annotation::Notice { text, .. }) = last {
            text.push(' ');
            text.push_str(more);
        }
    }

    fn add_unreadable(&mut self, text: &str, location: &SourceLocation) {
        let has_code_field = text.split_once('\t').is_some_and(|(field, _)| !field.is_empty() && !field.contains(' '));
        let was_name_or_header = has_code_field || text.starts_with(|c| matches!(c, '@' | '0'..='9' | 'A'..='F'));
        if was_name_or_header {
            // The annotations of the unreadable line must not be added to the previous character.
            self.in_entry = false;
            self.after_bad_line = true;
        }
        if text.contains('\t') && was_name_or_header {
            self.leave_title_page(location);
        }
        self.in_notice = false;
        self.add_annotation(Annotation::Unreadable(text.trim_start().into()), location);
    }

    /// Ends the title page when there is no block header. Its last subheader and the annotations after that move to the
    /// first entry, as its introduction.
    fn leave_title_page(&mut self, location: &SourceLocation) {
        if std::mem::replace(&mut self.past_title_page, true) {
            return;
        }
        let lines = &mut self.collected.document.title_page;
        let file_start =
            lines.iter().rposition(|line| line.location.file != location.file).map_or(0, |index| index + 1);
        let tail = (file_start..lines.len()).rfind(|index| !matches!(lines[*index].value, TitleLine::Annotation(_)));
        let start = match tail {
            Some(index) if matches!(lines[index].value, TitleLine::Subheader(_)) => index,
            Some(_) => lines.len(),
            None => file_start,
        };
        self.collected.unplaced.extend(lines.drain(start..).filter_map(|Located { value, location }| match value {
            TitleLine::Subheader(value) => Some(Item::Subheader(Located { value, location })),
            TitleLine::Annotation(value) => Some(Item::Annotation(Located { value, location })),
            _ => None,
        }));
    }
}
