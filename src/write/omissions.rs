//! Finds what the author states and a format has no place for.

use std::collections::BTreeSet;

use super::{character::is_assigned, csv::other_column, ucd_xml::is_attribute};
use crate::{
    document::{Annotation, Block, Document, Entry, Item, Selector, SourceLocation},
    read::VARIANTS,
    unicode::{
        CodePoint, CodeRange, Discouraged, Properties, Property, Scope, Statement, is_retired_value, is_value,
        spelt_value, standard_aliases,
    },
};

/// A format that cannot hold everything.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Holder {
    NamesList,
    Csv,
    UnicodeData,
    UcdFiles,
    UcdXml,
}

/// What is written, and in which format.
pub(crate) struct Written<'a> {
    pub holder: Holder,
    pub document: &'a Document,
    pub blocks: &'a [Block],
    pub properties: &'a Properties,
    pub base_file: Option<String>,
    /// The codes that the user asked for, sorted.
    pub wanted: &'a [CodeRange],
    /// Whether the files of the UCD get lines for a code.
    pub is_new: &'a dyn Fn(CodePoint) -> bool,
}

/// The first value of a property that is left out.
pub(crate) struct LostValue<'a> {
    pub name: &'a str,
    pub code: CodePoint,
    pub location: SourceLocation,
}

impl<'a> Written<'a> {
    pub fn lost_values(&self) -> Vec<LostValue<'a>> {
        /// A longer range is judged by its start.
        const MAX_CODES: usize = 256;
        let (properties, statements) = (self.properties, self.properties.statements());
        let lost_in = |&Statement { name, codes, value }: &Statement<'a>, has_column| {
            let mut codes =
                codes.codes().take(MAX_CODES).filter(|code| CodeRange::single(*code).overlaps_any(self.wanted));
            let code = codes.find(|code| !self.is_spare(name, *code) && !self.holds(name, *code, value, has_column))?;
            let in_project =
                || properties.project.line_of(name, code).or_else(|| properties.project.line_of("like", code));
            let line = properties.in_own_data(name, code).map(|(_, line)| line).or_else(in_project);
            let location = line.map(Into::into).or_else(|| Some(self.document.entry(code)?.location.clone()))?;
            Some(LostValue { name, code, location })
        };
        let lost = statements.chunk_by(|a, b| a.name == b.name).filter_map(|all| {
            let has_column = self.holder == Holder::Csv && other_column(all[0].name).is_some();
            all.iter().find_map(|statement| lost_in(statement, has_column))
        });
        lost.collect()
    }

    /// Whether the value is for a code that has no character. That has its own warning.
    fn is_spare(&self, name: &str, code: CodePoint) -> bool {
        !code.is_encoded() && !self.document.has_character(code) && !self.is_of_reserved(name, code)
    }

    fn is_of_reserved(&self, name: &str, code: CodePoint) -> bool {
        self.properties.data.line_of(name, code).is_some_and(|line| line.scope == Scope::Reserved)
    }

    fn holds(&self, name: &str, code: CodePoint, value: &str, has_column: bool) -> bool {
        use Property::*;
        let lookup = |name: &str, code| self.properties.value(name, code);
        let has = |name: &str| lookup(name, code).is_some_and(|value| is_value(&value));
        let (entry, property) = (self.document.entry(code), Property::with_short_name(name));
        let has_line = match self.holder {
            Holder::NamesList | Holder::Csv => entry.is_some_and(Entry::is_character),
            Holder::UcdXml if self.is_of_reserved(name, code) => self.document.block_of(code).is_some(),
            Holder::UcdFiles if self.properties.changed.contains_key(&code) => true,
            Holder::UcdFiles if !(self.is_new)(code) => false,
            _ => self.document.has_character(code) && is_assigned(code, &lookup),
        };
        let has_mapping = || has("dm") || entry.and_then(Entry::decomposition).is_some();
        let is_letter = || lookup("gc", code).is_some_and(|category| category.starts_with('L') || category == "Nl");
        has_line
            && match (self.holder, property) {
                (_, Some(DecompositionType)) => (value != "none") == has_mapping(),
                (_, Some(Decomposition)) => !is_value(value) || lookup("dt", code).is_none_or(|kind| kind != "none"),
                (Holder::UcdXml, Some(_)) => true,
                (Holder::UcdXml, None) => is_attribute(name, &self.properties.data) && spelt_value(name, value).is_ok(),
                (Holder::NamesList | Holder::Csv, None)
                    if name == "isc" && entry.is_some_and(|own| own.iso_comment.is_some()) =>
                {
                    true
                }
                (Holder::Csv, _) if is_retired_value(name, value) => true,
                // Only XML can have a list of numbers, and the other formats have today's values alone.
                (_, Some(property)) if property.spelt(value).is_err() => false,
                (Holder::Csv, _) => property.is_some() || has_column,
                (Holder::NamesList, _) => false,
                (_, None) => ["na1", "isc"].contains(&name),
                (_, Some(NumericType)) => (value != "None") == has("nv"),
                (_, Some(Category | CombiningClass | BidiClass | Mirrored | NumericValue)) => true,
                (_, Some(Uppercase | Lowercase | Titlecase)) => true,
                (Holder::UnicodeData, _) => false,
                // Every letter is alphabetic, and the files have no line for what is unknown.
                (_, Some(Alphabetic)) => value == "Y" || !is_letter(),
                _ => !["XX", "Unknown"].contains(&value),
            }
    }

    /// False for a line of the base, if the format is for the author's lines alone.
    fn is_own(&self, location: &SourceLocation) -> bool {
        self.holder != Holder::UcdFiles || self.base_file.as_deref() != Some(&*location.file)
    }

    /// The kinds of lines of the list that are left out.
    pub fn lost_lines(&self) -> Vec<&'static str> {
        use Holder::*;
        let (holder, is_data) = (self.holder, matches!(self.holder, UnicodeData | UcdFiles | UcdXml));
        let has_aliases = matches!(holder, UcdXml | UcdFiles);
        let of_annotation = |annotation: &Annotation, code: Option<CodePoint>| match annotation {
            Annotation::Alias(text) => {
                let is_known = |code: CodePoint| {
                    let is_it = |(_, own): (&str, &str)| own.eq_ignore_ascii_case(text);
                    let is_listed =
                        || self.properties.data.aliases(code).any(is_it) || standard_aliases(code).any(is_it);
                    code.is_control() || (has_aliases && is_listed())
                };
                (!code.is_some_and(is_known)).then_some("aliases")
            }
            Annotation::FormalAlias(_) => (!has_aliases).then_some("formal aliases"),
            Annotation::Comment { .. } | Annotation::Notice { .. } | Annotation::Sidebar(_) => Some("comments"),
            Annotation::CrossReference { .. } | Annotation::FreeCrossReference(_) => Some("cross references"),
            Annotation::Variation(own) if matches!(own.selector, Selector::Alternate(_)) => Some("alternate glyphs"),
            Annotation::Variation(_) => (holder == UnicodeData).then_some("variation sequences"),
            _ => None,
        };
        let mut lost = BTreeSet::new();
        for item in self.blocks.iter().filter(|_| is_data).flat_map(|block| block.items.iter()) {
            match item {
                Item::Entry(entry) => {
                    let own = entry.annotations.iter().filter(|own| self.is_own(&own.location));
                    lost.extend(own.filter_map(|own| of_annotation(&own.value, Some(entry.code))));
                    let has_own = self.properties.new_aliases(entry.code).next().is_some();
                    lost.extend((has_own && !has_aliases).then_some("formal aliases"));
                }
                Item::Annotation(own) if self.is_own(&own.location) => lost.extend(of_annotation(&own.value, None)),
                Item::Subheader(own) if self.is_own(&own.location) => _ = lost.insert("subheaders"),
                _ => {}
            }
        }
        let is_wanted = |code| CodeRange::single(code).overlaps_any(self.wanted);
        let own_lines = self.properties.data.lines.iter().filter(|line| !line.is_standard);
        let mut bases =
            own_lines.filter(|line| line.scope == Scope::Property(VARIANTS.into())).map(|line| line.codes.first);
        let is_lost_base = |code: CodePoint| match holder {
            UcdXml => code.is_encoded() && self.document.block_of(code).is_none(),
            UcdFiles => false,
            UnicodeData => true,
            NamesList | Csv => self.document.entry(code).is_none_or(|entry| entry.variations().next().is_none()),
        };
        let has_iso_comment =
            |entry: &Entry| entry.iso_comment.is_some() && self.properties.data.get("isc", entry.code).is_none();
        let has_row =
            |line: &Discouraged| line.replacement.0.first().is_some_and(|code| self.document.entry(*code).is_some());
        let is_lost_line =
            |line: &Discouraged| !line.is_standard && holder != UcdFiles && !(holder == Csv && has_row(line));
        let title_lines =
            self.document.title_page.len() - usize::from(holder == UcdXml && self.document.title().is_some());
        let others = [
            ("comments", holder == UcdXml && self.blocks.iter().flat_map(Block::entries).any(has_iso_comment)),
            ("the title page", is_data && title_lines > 0),
            ("variation sequences", bases.any(|code| is_wanted(code) && is_lost_base(code))),
            ("named sequences", !has_aliases && self.blocks.iter().any(|block| !block.sequences.is_empty())),
            ("lines of DoNotEmit.txt", self.properties.data.discouraged.iter().any(is_lost_line)),
            (
                "choices of glyphs",
                holder != Csv && self.document.glyphs.iter().any(|own| is_wanted(own.value.character)),
            ),
        ];
        lost.extend(others.into_iter().filter(|(_, is_lost)| *is_lost).map(|(kind, _)| kind));
        lost.into_iter().collect()
    }
}
