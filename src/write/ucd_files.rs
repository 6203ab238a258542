//! Writes the property files that a proposal needs, in the layout of the Unicode Character Database.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    character::{all_variations, is_assigned, ucd_blocks},
    unicodedata::unicode_data,
};
use crate::{
    document::{Block, Entry, Selector},
    unicode::{CodePoint, CodeRange, Properties, Property},
};

/// Ends the heading of each file but UnicodeData.txt, which has no comments.
pub(crate) const UCD_FILE_MARK: &str = "# Written by codechart.\n";

/// The files' names with their texts. A file that does not apply has none. Only `is_wanted` characters get lines.
pub(crate) fn ucd_files(
    blocks: &[Block],
    properties: &Properties,
    is_wanted: &dyn Fn(CodePoint) -> bool,
) -> Vec<(&'static str, Option<String>)> {
    let lookup = |name: &str, code| properties.value(name, code);
    let codes_of = |block: &Block| match block.entries().any(Entry::is_character) {
        true => Vec::from_iter(block.characters().map(|entry| entry.code)),
        false => Vec::from_iter(block.shown.codes().filter(|code| is_assigned(*code, &lookup))),
    };
    let mut codes = Vec::from_iter(blocks.iter().flat_map(codes_of).filter(|code| is_wanted(*code)));
    codes.sort_unstable();
    codes.dedup();
    let writer = Writer { properties, codes };
    let is_wanted_line = |line: &&str| line.split(';').next().and_then(CodePoint::from_hex).is_some_and(is_wanted);
    let data = unicode_data(blocks, &lookup).split_inclusive('\n').filter(is_wanted_line).collect();
    let always = [
        (
            "Blocks.txt",
            ucd_blocks(blocks, properties).iter().map(|(range, name)| format!("{range}; {}\n", field(name))).collect(),
        ),
        ("Scripts.txt", writer.by_value(Property::Script)),
        ("LineBreak.txt", writer.lines(15, 7, &writer.values(Property::LineBreak))),
        ("PropList.txt", writer.binary_properties()),
    ];
    // Without its file, a default that the author states would be derived again.
    let states = |property| writer.codes.iter().any(|code| properties.defies_rules(property, *code));
    let if_any = [
        ("ArabicShaping.txt", writer.joining_lines(), states(Property::JoiningType)),
        ("IndicSyllabicCategory.txt", writer.by_value(Property::Syllabic), states(Property::Syllabic)),
        ("IndicPositionalCategory.txt", writer.by_value(Property::Positional), states(Property::Positional)),
        ("StandardizedVariants.txt", writer.variant_lines(blocks), false),
    ];
    let always = always.into_iter().map(|(name, lines)| (name, Some(lines)));
    let if_any =
        if_any.into_iter().map(|(name, lines, is_stated)| (name, (is_stated || !lines.is_empty()).then_some(lines)));
    let with_heading =
        |(name, lines): (_, Option<String>)| (name, lines.map(|lines| format!("# {name}\n{UCD_FILE_MARK}\n{lines}")));
    [("UnicodeData.txt", Some(data))].into_iter().chain(always.chain(if_any).map(with_heading)).collect()
}

/// `text` without the characters that would end its field.
fn field(text: &str) -> String {
    text.replace(';', ",").replace('#', "")
}

struct Writer<'a> {
    properties: &'a Properties,
    codes: Vec<CodePoint>,
}

impl Writer<'_> {
    /// The value, unless it is the default that the files leave out.
    fn get(&self, property: Property, code: CodePoint) -> Option<String> {
        self.properties.get(property, code).filter(|value| !property.is_default(value) && value != "Unknown")
    }

    fn values(&self, property: Property) -> Vec<(CodePoint, String)> {
        self.codes.iter().filter_map(|code| Some((*code, self.get(property, *code)?))).collect()
    }

    fn category(&self, code: CodePoint) -> String {
        self.properties.get(Property::Category, code).unwrap_or_default()
    }

    fn name(&self, code: CodePoint) -> String {
        let label = || format!("<{}-{code}>", if code.is_control() { "control" } else { "unnamed" });
        self.properties.name(code).unwrap_or_else(label)
    }

    /// A line for each run of `values` that has one value and one category. The widths are of columns.
    fn lines(&self, code_width: usize, count_width: usize, values: &[(CodePoint, String)]) -> String {
        let is_cased = |category: &str| ["Lu", "Ll", "Lt"].contains(&category);
        let rows = Vec::from_iter(values.iter().map(|(code, value)| (*code, value, self.category(*code))));
        let runs = rows
            .chunk_by(|a, b| a.0.step(1) == b.0 && a.1 == b.1 && (a.2 == b.2 || (is_cased(&a.2) && is_cased(&b.2))));
        let line = |run: &[(CodePoint, &String, String)]| {
            let ((first, value, category), last) = (&run[0], run[run.len() - 1].0);
            // LineBreak.txt keeps the category of a run that has only one case.
            let keeps_case = code_width == 15 && run.iter().all(|row| row.2 == *category);
            let category = if is_cased(category) && !keeps_case { "L&" } else { category };
            let (count, names) = match run.len() {
                1 => (String::new(), self.name(*first)),
                count => (format!("[{count}]"), format!("{}..{}", self.name(*first), self.name(last))),
            };
            let codes = CodeRange::new(*first, last).to_string();
            format!("{codes:<code_width$}; {value} # {category} {count:>count_width$} {names}\n")
        };
        runs.map(line).collect()
    }

    /// The lines of a property, in a section for each value.
    fn by_value(&self, property: Property) -> String {
        let mut values = self.values(property);
        values.sort_by(|a, b| a.1.cmp(&b.1));
        Vec::from_iter(values.chunk_by(|a, b| a.1 == b.1).map(|section| self.lines(14, 5, section))).join("\n")
    }

    fn binary_properties(&self) -> String {
        // Letters are alphabetic without being listed.
        let is_letter = |code| self.category(code).starts_with('L') || self.category(code) == "Nl";
        let section = |(property, name): (Property, &str)| {
            let codes = self.values(property).into_iter().map(|(code, _)| code);
            let listed = codes.filter(|code| property != Property::Alphabetic || !is_letter(*code));
            self.lines(14, 5, &Vec::from_iter(listed.map(|code| (code, name.into()))))
        };
        let all = [
            (Property::Alphabetic, "Other_Alphabetic"),
            (Property::Diacritic, "Diacritic"),
            (Property::Extender, "Extender"),
        ];
        Vec::from_iter(all.into_iter().map(section).filter(|lines| !lines.is_empty())).join("\n")
    }

    fn joining_lines(&self) -> String {
        let kind = |code| self.properties.get(Property::JoiningType, code).unwrap_or("U".into());
        let script = |code| self.properties.get(Property::Script, code);
        let joining = self.codes.iter().filter(|code| ["D", "R", "L"].contains(&&*kind(**code)));
        let joining_scripts = BTreeSet::from_iter(joining.map(|code| script(*code)));
        let line = |&code: &CodePoint| {
            let (category, kind) = (self.category(code), kind(code));
            let default = if ["Mn", "Me", "Cf"].contains(&&*category) { "T" } else { "U" };
            // The letters of a joining script are all listed, so that none seems forgotten.
            let group = self.get(Property::JoiningGroup, code);
            let is_listed =
                kind != default || group.is_some() || (category == "Lo" && joining_scripts.contains(&script(code)));
            let group = group.map_or("No_Joining_Group".into(), |group| group.to_uppercase().replace('_', " "));
            is_listed
                .then(|| format!("{code}; {}; {kind}; {group}\n", field(&self.name(code).replacen(" LETTER ", " ", 1))))
        };
        self.codes.iter().filter_map(line).collect()
    }

    fn variant_lines(&self, blocks: &[Block]) -> String {
        let all = blocks.iter().flat_map(all_variations);
        let mut contexts: BTreeMap<(CodePoint, CodePoint, &str), Vec<&str>> = BTreeMap::new();
        for variation in all.filter(|variation| self.codes.binary_search(&variation.base).is_ok()) {
            if let Selector::Code(selector) = variation.selector {
                let key = (variation.base, selector, variation.label.as_str());
                contexts.entry(key).or_default().extend(variation.context.as_deref());
            }
        }
        let line = |((base, selector, label), contexts): ((CodePoint, CodePoint, &str), Vec<&str>)| {
            let contexts = String::from_iter(contexts.iter().map(|context| field(context) + " "));
            format!("{base} {selector}; {}; {contexts}# {}\n", field(label), self.name(base))
        };
        contexts.into_iter().map(line).collect()
    }
}
