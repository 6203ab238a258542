//! Writes the property files that a proposal needs, in the layout of the Unicode Character Database.

use std::collections::{BTreeMap, BTreeSet};

use super::{
    character::{field, is_assigned, ucd_blocks},
    ucd_records::Records,
    unicodedata::{changed_line, unicode_data},
};
use crate::{
    document::{Block, Entry},
    read::REMOVAL,
    unicode::{CodePoint, CodeRange, Properties, Property, xml_value},
};

/// Ends the heading of each file but UnicodeData.txt, which has no comments.
pub(crate) const UCD_FILE_MARK: &str = "# Written by codechart.\n";

/// The files' names with their texts. A file that does not apply has none.
/// A character that `is_new` gets all its lines, and any other only those that change.
pub(crate) fn ucd_files(records: &Records) -> Vec<(&'static str, Option<String>)> {
    use Property::*;
    let Records { blocks, properties, is_new, .. } = *records;
    let lookup = |name: &str, code| properties.value(name, code);
    let codes_of = |block: &Block| match block.entries().any(Entry::is_character) {
        true => Vec::from_iter(block.characters().map(|entry| entry.code)),
        false => Vec::from_iter(block.shown.codes().filter(|code| is_assigned(*code, &lookup))),
    };
    let new = BTreeSet::from_iter(blocks.iter().flat_map(codes_of).filter(|code| is_new(*code)));
    let changed = properties.changed.iter().filter(|(code, _)| !new.contains(code) && records.is_asked_for(**code));
    let writer = Writer { properties, changed: changed.map(|(code, own)| (*code, &own[..])).collect(), new };
    let blocks_text =
        ucd_blocks(blocks, properties).iter().map(|(range, name)| format!("{range}; {}\n", field(name))).collect();
    let always = [
        ("Blocks.txt", blocks_text),
        ("Scripts.txt", writer.by_value(Script)),
        ("LineBreak.txt", writer.lines(15, 7, &writer.values(LineBreak))),
        ("EastAsianWidth.txt", writer.lines(15, 7, &writer.every_value(Width))),
        ("VerticalOrientation.txt", writer.lines(15, 7, &writer.every_value(Orientation))),
        ("PropList.txt", writer.binary_properties()),
    ];
    // Without its file, a default that the author states would be derived again.
    let states = |property| writer.new.iter().any(|code| properties.defies_rules(property, *code));
    let if_any = [
        ("ArabicShaping.txt", writer.joining_lines(), states(JoiningType)),
        ("IndicSyllabicCategory.txt", writer.by_value(Syllabic), states(Syllabic)),
        ("IndicPositionalCategory.txt", writer.by_value(Positional), states(Positional)),
        ("ScriptExtensions.txt", writer.script_extensions(), states(ScriptExtensions)),
        ("BidiMirroring.txt", writer.single_lines(MirroringGlyph, |_, other| format!("; {other}")), false),
        ("BidiBrackets.txt", writer.bracket_lines(), false),
        ("CaseFolding.txt", writer.folding_lines(), false),
        ("CompositionExclusions.txt", writer.single_lines(Exclusion, |_, _| String::new()), false),
        ("NameAliases.txt", records.alias_lines(), false),
        ("NamedSequences.txt", records.sequence_lines(false), false),
        ("NamedSequencesProv.txt", records.sequence_lines(true), false),
        ("DoNotEmit.txt", records.discouraged_lines(), false),
        ("StandardizedVariants.txt", records.variant_lines(), false),
    ];
    let always = always.into_iter().map(|(name, lines)| (name, Some(lines)));
    let if_any =
        if_any.into_iter().map(|(name, lines, is_stated)| (name, (is_stated || !lines.is_empty()).then_some(lines)));
    let with_heading =
        |(name, lines): (_, Option<String>)| (name, lines.map(|lines| format!("# {name}\n{UCD_FILE_MARK}\n{lines}")));
    let data = ("UnicodeData.txt", Some(writer.character_lines(blocks)));
    [data].into_iter().chain(always.chain(if_any).map(with_heading)).collect()
}

struct Writer<'a> {
    properties: &'a Properties,
    new: BTreeSet<CodePoint>,
    changed: BTreeMap<CodePoint, &'a [Property]>,
}

impl Writer<'_> {
    /// The characters that need a line for any of `properties`, in order.
    fn codes(&self, properties: &[Property]) -> Vec<CodePoint> {
        let changed = self.changed.iter().filter(|(_, own)| own.iter().any(|own| properties.contains(own)));
        let mut codes = Vec::from_iter(self.new.iter().chain(changed.map(|(code, _)| code)).copied());
        codes.sort();
        codes
    }

    /// The value, unless it is the default that the files leave out.
    fn get(&self, property: Property, code: CodePoint) -> Option<String> {
        self.properties.get(property, code).filter(|value| !property.is_default(value) && value != "Unknown")
    }

    /// A changed character gets a line even for the default, since it must overrule the published one.
    fn values(&self, property: Property) -> Vec<(CodePoint, String)> {
        let changed = |code| self.changed.contains_key(&code).then(|| self.properties.get_or_default(property, code));
        let value = |code| Some((code, self.get(property, code).or_else(|| changed(code))?));
        self.codes(&[property]).into_iter().filter_map(value).collect()
    }

    fn every_value(&self, property: Property) -> Vec<(CodePoint, String)> {
        self.codes(&[property]).into_iter().map(|code| (code, self.properties.get_or_default(property, code))).collect()
    }

    fn character_lines(&self, blocks: &[Block]) -> String {
        use Property::*;
        let lookup = |name: &str, code| self.properties.value(name, code);
        let code_of = |line: &str| line.split(';').next().and_then(CodePoint::from_hex);
        let all = unicode_data(blocks, &lookup);
        // The ends of an area of private use have lines too.
        let is_kept = |code: CodePoint| {
            self.new.contains(&code) || (code.is_private_use() && blocks.iter().all(|own| own.entry(code).is_none()))
        };
        let mut lines = Vec::from_iter(
            all.split_inclusive('\n').filter(|line| code_of(line).is_some_and(is_kept)).map(String::from),
        );
        let fields = [
            Category,
            CombiningClass,
            BidiClass,
            Mirrored,
            Decomposition,
            DecompositionType,
            NumericType,
            NumericValue,
            Uppercase,
            Lowercase,
            Titlecase,
        ];
        let changed = self.codes(&fields).into_iter().filter(|code| !self.new.contains(code));
        lines.extend(changed.map(|code| changed_line(code, &lookup)));
        lines.sort_by_cached_key(|line| code_of(line));
        lines.concat()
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

    /// A remark for each changed character that loses its line. `fields` follow the code.
    fn removals(&self, property: Property, fields: &str) -> String {
        let codes = self.codes(&[property]).into_iter().filter(|code| self.changed.contains_key(code));
        let lost = codes.filter(|code| self.get(property, *code).is_none());
        lost.map(|code| format!("{REMOVAL}{code}{fields} # {}\n", self.name(code))).collect()
    }

    /// A line for each character that has `property`. `fields` makes what follows the code.
    fn single_lines(&self, property: Property, fields: impl Fn(CodePoint, String) -> String) -> String {
        let line = |code| Some(format!("{code}{} # {}\n", fields(code, self.get(property, code)?), self.name(code)));
        String::from_iter(self.codes(&[property]).into_iter().filter_map(line)) + &self.removals(property, "")
    }

    fn binary_properties(&self) -> String {
        // Letters are alphabetic without being listed.
        let is_letter = |code| self.category(code).starts_with('L') || self.category(code) == "Nl";
        let section = |&property: &Property| {
            let name = if property == Property::Alphabetic { "Other_Alphabetic" } else { property.long() };
            let codes = self.codes(&[property]).into_iter().filter(|code| self.get(property, *code).is_some());
            let listed = codes.filter(|code| property != Property::Alphabetic || !is_letter(*code));
            self.lines(14, 5, &Vec::from_iter(listed.map(|code| (code, name.into()))))
                + &self.removals(property, &format!("; {name}"))
        };
        let sections = Property::ALL.iter().filter(|property| property.is_in_prop_list()).map(section);
        Vec::from_iter(sections.filter(|lines| !lines.is_empty())).join("\n")
    }

    fn script_extensions(&self) -> String {
        let own = |code| xml_value("sc", &self.properties.get_or_default(Property::Script, code));
        let mut values = self.values(Property::ScriptExtensions);
        values.retain(|(code, scripts)| *scripts != own(*code) || self.changed.contains_key(code));
        let defaults = values.iter_mut().filter(|(_, scripts)| Property::ScriptExtensions.is_default(scripts));
        defaults.for_each(|(code, scripts)| *scripts = own(*code));
        self.lines(14, 5, &values)
    }

    fn bracket_lines(&self) -> String {
        let kind = |code| self.properties.get_or_default(Property::BracketType, code);
        self.single_lines(Property::PairedBracket, |code, other| format!("; {other}; {}", kind(code)))
    }

    fn folding_lines(&self) -> String {
        let lines = |code: CodePoint| {
            let simple = self.get(Property::Folding, code);
            let full = self.get(Property::FullFolding, code).filter(|full| full.contains(' '));
            let status = if full.is_some() { 'S' } else { 'C' };
            let both = full.map(|full| ('F', full)).into_iter().chain(simple.map(|simple| (status, simple)));
            both.map(move |(status, folded)| format!("{code}; {status}; {folded}; # {}\n", self.name(code)))
        };
        self.codes(&[Property::Folding, Property::FullFolding]).into_iter().flat_map(lines).collect()
    }

    fn joining_lines(&self) -> String {
        let kind = |code| self.properties.get(Property::JoiningType, code).unwrap_or("U".into());
        let script = |code| self.properties.get(Property::Script, code);
        let codes = self.codes(&[Property::JoiningType, Property::JoiningGroup]);
        let joining = codes.iter().filter(|code| ["D", "R", "L"].contains(&&*kind(**code)));
        let joining_scripts = BTreeSet::from_iter(joining.map(|code| script(*code)));
        let line = |&code: &CodePoint| {
            let (category, kind) = (self.category(code), kind(code));
            let default = if ["Mn", "Me", "Cf"].contains(&&*category) { "T" } else { "U" };
            // The letters of a joining script are all listed, so that none seems forgotten.
            let group = self.get(Property::JoiningGroup, code);
            let is_listed = kind != default
                || group.is_some()
                || self.changed.contains_key(&code)
                || (category == "Lo" && joining_scripts.contains(&script(code)));
            let group = group.map_or("No_Joining_Group".into(), |group| group.to_uppercase().replace('_', " "));
            is_listed
                .then(|| format!("{code}; {}; {kind}; {group}\n", field(&self.name(code).replacen(" LETTER ", " ", 1))))
        };
        codes.iter().filter_map(line).collect()
    }
}
