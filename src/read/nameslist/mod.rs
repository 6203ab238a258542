//! Names lists, from version 2.0 on: puts each line where its neighbours say it belongs.

mod line;
mod note;
mod parts;
#[cfg(test)]
mod tests;
mod token;

pub(super) use self::parts::read;
use self::{
    line::Line,
    token::{Finding, Guesses},
};
use super::Reader;
use crate::document::{Block, CodePoint, Diagnostic, Item, Located, Note, Place, Rule, TitleLine};

/// What is wrong with a word that should be a code.
pub(super) fn bad_code(word: &str) -> String {
    token::bad_code(word).message
}

/// Reads a whole list, or a part that starts with a block header.
fn read_lines<'a>(lines: impl Iterator<Item = (Place, &'a str)>, reader: &mut Reader) {
    let mut builder = Builder {
        reader,
        block: None,
        past_title_page: false,
        in_entry: false,
        in_notice: false,
        after_bad_line: false,
        last_homeless: None,
    };
    for (place, text) in lines {
        let text = text.trim_end();
        let guesses = Guesses::default();
        let outcome = line::line(text, &place, &guesses)
            .or_else(|finding| builder.title_page_prose(text).ok_or(finding))
            .and_then(|line| builder.add(line, text, &place, &guesses));
        let mut findings = guesses.0.into_inner();
        if let Err(finding) = outcome {
            builder.add_unreadable(text, &place);
            findings = vec![finding];
        }
        findings.dedup_by_key(|finding| finding.rule);
        for Finding { rule, remaining, message } in findings {
            let before = text.get(..text.len().saturating_sub(remaining)).unwrap_or_default();
            let diagnostic = Diagnostic::new(rule, &place, message).at_column(before.chars().count() as u32 + 1);
            builder.reader.diagnostics.push(diagnostic);
        }
    }
    builder.close_block();
}

struct Builder<'a> {
    reader: &'a mut Reader,
    block: Option<Block>,
    past_title_page: bool,
    /// Whether an annotation here belongs to the last entry.
    in_entry: bool,
    /// Whether the line above was a notice, which this one may continue.
    in_notice: bool,
    /// Whether annotations here belong to a name line that could not be read.
    after_bad_line: bool,
    /// The last entry before any block header.
    last_homeless: Option<CodePoint>,
}

fn misplaced(text: &str, message: &str) -> Finding {
    Finding { rule: Rule::MisplacedLine, ..Finding::syntax(text.trim_start(), message) }
}

impl Builder<'_> {
    fn items(&mut self) -> &mut Vec<Item> {
        match &mut self.block {
            Some(Block { summaries, items, .. }) => summaries.last_mut().map_or(items, |summary| &mut summary.items),
            None => &mut self.reader.homeless,
        }
    }

    fn close_block(&mut self) {
        self.reader.document.blocks.extend(self.block.take());
    }

    fn add_to_title_page(&mut self, value: TitleLine, place: &Place) {
        self.reader.document.title_page.push(Located { value, place: place.clone() });
    }

    /// Before the first block, markers other than `*` mean nothing.
    fn title_page_prose<'a>(&self, text: &'a str) -> Option<Line<'a>> {
        let body = text.trim_start();
        let is_prose = !self.past_title_page && body.len() < text.len() && note::marker(body).is_some();
        is_prose.then(|| Line::Note(Note::Comment { bulleted: false, text: body.into() }))
    }

    fn add(&mut self, line: Line, text: &str, place: &Place, guesses: &Guesses) -> Result<(), Finding> {
        let continues_notice = std::mem::take(&mut self.in_notice);
        let on_title_page = !self.past_title_page;
        if !matches!(line, Line::Ignored | Line::Note(_) | Line::Loose { .. }) {
            self.in_entry &= matches!(line, Line::IndexTab | Line::Break);
            self.after_bad_line = false;
        }
        match line {
            Line::Ignored => {}
            Line::Title(title) if on_title_page => self.add_to_title_page(TitleLine::Title(title.into()), place),
            Line::Subtitle(title) if on_title_page => self.add_to_title_page(TitleLine::Subtitle(title.into()), place),
            Line::Title(_) | Line::Subtitle(_) => {
                return Err(misplaced(text, "a title must come before the first block; move it to the top"));
            }
            Line::Subheader(title) if on_title_page => {
                self.add_to_title_page(TitleLine::Subheader(title.into()), place)
            }
            Line::Subheader(title) => {
                self.items().push(Item::Subheader(Located { value: title.into(), place: place.clone() }))
            }
            Line::Break if on_title_page => self.add_to_title_page(TitleLine::PageBreak, place),
            Line::Break => self.items().push(Item::ColumnBreak),
            Line::BlockHeader(block) => {
                self.close_block();
                self.block = Some(block);
                self.past_title_page = true;
            }
            Line::IndexTab => self.open_block(text)?.index_tab = true,
            Line::SummaryHeader(summary) => match &mut self.block {
                Some(block) => block.summaries.push(summary),
                None => {
                    let code = self
                        .last_homeless
                        .ok_or_else(|| misplaced(text, "a summary follows the entries of a block; move it down"))?;
                    self.reader.homeless_summaries.push((code, summary));
                }
            },
            Line::Entry(entry) => {
                self.leave_title_page(place);
                match &mut self.block {
                    Some(block) => {
                        // What stands under a summary header introduces this entry after all.
                        block
                            .items
                            .extend(block.summaries.last_mut().into_iter().flat_map(|summary| summary.items.drain(..)));
                        block.items.push(Item::Entry(entry));
                    }
                    None => {
                        self.last_homeless = Some(entry.code);
                        self.reader.homeless.push(Item::Entry(entry));
                    }
                }
                self.in_entry = true;
            }
            Line::Loose { text: more, .. } if continues_notice => self.continue_notice(more, guesses),
            Line::Note(Note::Comment { bulleted: false, .. })
                if continues_notice && !on_title_page && !self.in_entry =>
            {
                self.continue_notice(text.trim_start(), guesses);
            }
            Line::Loose { indented: true, text: comment } if self.in_entry || on_title_page => {
                guesses.tab(text);
                self.add_note(Note::Comment { bulleted: false, text: comment.into() }, place);
            }
            Line::Loose { text, .. } => {
                let advice = "this line has no marker; start a notice with `@+<tab>`, a comment with `<tab>* ` or a remark with `;`, and write names in capitals after `CODE<tab>`";
                return Err(Finding::syntax(text, advice));
            }
            Line::Note(note) => self.place_note(note, text, place)?,
        }
        Ok(())
    }

    fn open_block(&mut self, text: &str) -> Result<&mut Block, Finding> {
        self.block.as_mut().ok_or_else(|| {
            misplaced(text, "this line needs a block header above it; add `@@<tab>FIRST<tab>Name<tab>LAST`")
        })
    }

    fn place_note(&mut self, note: Note, text: &str, place: &Place) -> Result<(), Finding> {
        let stands_alone = matches!(note, Note::Notice { .. } | Note::Sidebar(_) | Note::Comment { .. });
        let refers = matches!(note, Note::CrossReference { .. } | Note::FreeCrossReference(_));
        self.in_notice = matches!(note, Note::Notice { .. });
        if !stands_alone && !self.past_title_page {
            self.add_note(Note::Comment { bulleted: false, text: text.trim_start().into() }, place);
        } else if stands_alone || refers || self.in_entry || self.after_bad_line {
            self.add_note(note, place);
        } else {
            return Err(misplaced(
                text,
                "this line describes a character, but no name line stands above it; move it under one",
            ));
        }
        Ok(())
    }

    fn add_note(&mut self, value: Note, place: &Place) {
        if !self.past_title_page {
            return self.add_to_title_page(TitleLine::Note(value), place);
        }
        let note = Located { value, place: place.clone() };
        match self.open_entry_notes() {
            Some(notes) => notes.push(note),
            None => self.items().push(Item::Note(note)),
        }
    }

    fn open_entry_notes(&mut self) -> Option<&mut Vec<Located<Note>>> {
        let in_entry = self.in_entry;
        let items = self.block.as_mut().map_or(&mut self.reader.homeless, |block| &mut block.items);
        match items.last_mut() {
            Some(Item::Entry(entry)) if in_entry => Some(&mut entry.notes),
            _ => None,
        }
    }

    fn continue_notice(&mut self, more: &str, guesses: &Guesses) {
        guesses.note(Rule::WrappedLine, more, "read as the rest of the notice above; keep a notice on one line");
        self.in_notice = true;
        let last = if !self.past_title_page {
            self.reader.document.title_page.last_mut().and_then(|line| match &mut line.value {
                TitleLine::Note(note) => Some(note),
                _ => None,
            })
        } else if self.open_entry_notes().is_some() {
            self.open_entry_notes().and_then(|notes| notes.last_mut()).map(|note| &mut note.value)
        } else {
            self.items().last_mut().and_then(|item| match item {
                Item::Note(note) => Some(&mut note.value),
                _ => None,
            })
        };
        if let Some(Note::Notice { text, .. }) = last {
            text.push(' ');
            text.push_str(more);
        }
    }

    fn add_unreadable(&mut self, text: &str, place: &Place) {
        let has_code_field = text.split_once('\t').is_some_and(|(field, _)| !field.is_empty() && !field.contains(' '));
        let was_name_or_header = has_code_field || text.starts_with(|c| matches!(c, '@' | '0'..='9' | 'A'..='F'));
        if was_name_or_header {
            // Its annotations must not be given to the character above.
            self.in_entry = false;
            self.after_bad_line = true;
        }
        if text.contains('\t') && was_name_or_header {
            self.leave_title_page(place);
        }
        self.in_notice = false;
        self.add_note(Note::Unreadable(text.trim_start().into()), place);
    }

    /// With no block header, the last subheader so far and its notes introduce the first entry.
    fn leave_title_page(&mut self, place: &Place) {
        if std::mem::replace(&mut self.past_title_page, true) {
            return;
        }
        let lines = &mut self.reader.document.title_page;
        let ours = lines.iter().rposition(|line| line.place.file != place.file).map_or(0, |index| index + 1);
        let tail =
            lines[ours..].iter().rposition(|line| !matches!(line.value, TitleLine::Note(_))).map(|index| ours + index);
        let start = match tail {
            Some(index) if matches!(lines[index].value, TitleLine::Subheader(_)) => index,
            Some(_) => lines.len(),
            None => ours,
        };
        self.reader.homeless.extend(lines.drain(start..).filter_map(|Located { value, place }| match value {
            TitleLine::Subheader(value) => Some(Item::Subheader(Located { value, place })),
            TitleLine::Note(value) => Some(Item::Note(Located { value, place })),
            _ => None,
        }));
    }
}
