//! Reads the Unicode Character Database in XML (UAX #42): flat or grouped, whole or partial.

use std::{borrow::Cow, io::BufRead, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    property_files::{VARIANTS, variations},
    unicodedata::expected_if_invalid,
};
use crate::{
    document::{
        Annotation, Block, Entry, EntryKind, Item, Located, Mapping, NamedSequence, Rule, SourceLocation, TitleLine,
    },
    error::Result,
    read::{
        collected::Collected,
        text::{
            Attributes, MAX_STREAM_BYTES, MAX_TEXT_BYTES, Node, attribute, check_expanded_size, explain_bad_code, xml,
        },
    },
    unicode::{
        CodePoint, CodeRange, Property, Scope, Sequence, decomposition_tag, has_derived_name, is_retired_value,
        long_name, short_name, spelt_value, standard_aliases, unicode_block,
    },
};

/// The limit on entries, which is the number of code points. Repeated ranges could otherwise create far more.
const MAX_ENTRIES: usize = 0x110000;
/// The longest range of new, unnamed characters that gets entries. A longer one is an area, such as private use.
const MAX_NAMELESS: usize = 256;

pub(crate) fn read(name: &str, stream: &mut dyn BufRead, collected: &mut Collected) -> Result<()> {
    let file: Arc<str> = name.into();
    collected.headerless_files.push(file.clone());
    let earlier_count = collected.unplaced.len();
    let mut ucd = UcdReader {
        collected,
        group: Vec::new(),
        current: None,
        entries: FxHashMap::default(),
        has_root: false,
        section: Section::Other,
        attribute_bytes: 0,
        entry_bytes: 0,
    };
    xml::walk(name, stream, |node, line| {
        let location = SourceLocation::new(file.clone(), line);
        match node {
            Node::Open(root, _) if !ucd.has_root && root != "ucd" => {
                return Err(format!("this is XML, but its root is `{root}` and not `ucd`").into());
            }
            Node::Open(element, attributes) => {
                ucd.has_root = true;
                if let Err(problem) = ucd.open(element, attributes, &location) {
                    ucd.collected.report(Rule::Syntax, &location, problem);
                }
            }
            Node::Close("repertoire" | "provisional-named-sequences", _) => ucd.section = Section::Other,
            Node::Close("group", _) => ucd.group.clear(),
            Node::Close("char" | "reserved" | "noncharacter" | "surrogate", _) => ucd.current = None,
            Node::Close("description", text) if ucd.collected.document.title().is_none() && !text.trim().is_empty() => {
                let value = TitleLine::Title(one_line(text));
                ucd.collected.document.title_page.push(Located { value, location });
            }
            Node::Close(..) => {}
        }
        check_expanded_size(ucd.attribute_bytes, MAX_STREAM_BYTES)?;
        check_expanded_size(ucd.entry_bytes, MAX_TEXT_BYTES)?;
        if ucd.collected.unplaced.len() > MAX_ENTRIES {
            return Err("there are more characters than code points; list each once".into());
        }
        Ok(())
    })?;
    // Groups may hold their characters in any order.
    collected.unplaced[earlier_count..].sort_by_key(|item| item.entry().map(|entry| entry.code));
    Ok(())
}

struct UcdReader<'a> {
    collected: &'a mut Collected,
    /// The attributes of the enclosing `group`, which its members inherit.
    group: Vec<(String, String)>,
    /// The codes of the element that is being read.
    current: Option<CodeRange>,
    /// The index of each code's entry in `collected.unplaced`.
    entries: FxHashMap<CodePoint, usize>,
    has_root: bool,
    section: Section,
    /// The total size of all attributes so far, including inherited ones.
    attribute_bytes: u64,
    /// The total size of the names and decompositions of all entries so far.
    entry_bytes: u64,
}

#[derive(PartialEq)]
enum Section {
    Repertoire,
    ProvisionalSequences,
    Other,
}

type ParseResult<T> = std::result::Result<T, String>;

fn one_line(text: &str) -> String {
    text.split(|c: char| c.is_control() || c == ' ').filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}

fn required<'a>(attributes: &'a Attributes, name: &str) -> ParseResult<&'a str> {
    let value = attribute(attributes, name).filter(|value| !value.trim().is_empty());
    value.ok_or(format!("this element has no `{name}`; add it"))
}

fn codes(attributes: &Attributes) -> ParseResult<CodeRange> {
    let code = |name: &str| {
        required(attributes, name).and_then(|text| text.parse::<CodePoint>().map_err(|_| explain_bad_code(text)))
    };
    if attribute(attributes, "first-cp").is_none() {
        return code("cp").map(CodeRange::single);
    }
    let range = CodeRange::new(code("first-cp")?, code("last-cp")?);
    let problem = "this range runs backwards; swap `first-cp` and `last-cp`";
    if range.first <= range.last { Ok(range) } else { Err(problem.into()) }
}

impl UcdReader<'_> {
    fn open(&mut self, element: &str, attributes: &Attributes, location: &SourceLocation) -> ParseResult<()> {
        let declared = attributes.iter().filter_map(|(name, value)| Some((name.strip_prefix("xmlns:")?, value)));
        self.collected.data.namespaces.extend(declared.map(|(prefix, value)| (prefix.into(), value.to_string())));
        match element {
            "repertoire" => self.section = Section::Repertoire,
            "provisional-named-sequences" => self.section = Section::ProvisionalSequences,
            "group" => {
                self.group = attributes.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect()
            }
            "char" | "reserved" | "noncharacter" | "surrogate" => self.code_points(element, attributes, location)?,
            "name-alias" => self.alias(attributes, location)?,
            "block" => {
                let block = Block::new(codes(attributes)?, one_line(required(attributes, "name")?), location.clone());
                self.collected.data_blocks.push(block);
            }
            "named-sequence" => {
                let (codes, name) = (required(attributes, "cps")?.parse()?, one_line(required(attributes, "name")?));
                let is_provisional = self.section == Section::ProvisionalSequences;
                let sequence = NamedSequence { codes, name, is_provisional, location: location.clone() };
                self.collected.sequences.push(sequence);
            }
            "standardized-variant" => self.variant(attributes, location)?,
            _ if self.section == Section::Repertoire => {
                return Err(format!(
                    "`{element}` has no meaning in a repertoire; write char, reserved, noncharacter, surrogate or group"
                ));
            }
            _ => {}
        }
        Ok(())
    }

    fn code_points(&mut self, element: &str, attributes: &Attributes, location: &SourceLocation) -> ParseResult<()> {
        let range = codes(attributes)?;
        self.current = Some(range);
        let inherited = self.group.iter().filter(|(name, _)| attribute(attributes, name).is_none());
        let own = attributes.iter().map(|(name, value)| (*name, Cow::from(&**value)));
        let all = Vec::from_iter(own.chain(inherited.map(|(name, value)| (name.as_str(), value.into()))));
        self.attribute_bytes += all.iter().map(|(name, value)| (name.len() + value.len()) as u64).sum::<u64>();
        let is_property = |name: &str| !["cp", "first-cp", "last-cp"].contains(&name) && !name.starts_with("xmlns");
        let is_new = element == "char" && !range.first.is_encoded();
        let scope = match element {
            "char" if is_new && range.count() == 1 && attribute(&all, "gc").is_some() => Scope::Character,
            "char" => Scope::Any,
            _ => Scope::Reserved,
        };
        self.collected.note_line(scope, range, location);
        for (name, value) in all.iter().filter(|(name, _)| is_property(name)) {
            read_attribute(self.collected, name, range, value, is_new, location);
        }
        let given = attribute(&all, "na").map(one_line).filter(|name| !name.is_empty());
        let name_of = |code: CodePoint| match (element, &given) {
            ("noncharacter", _) => Some("<not a character>".to_owned()),
            ("char", Some(name)) => Some(name.replace('#', &code.to_string())),
            ("char", None) if code.is_control() => Some("<control>".into()),
            ("char", None) if range.count() <= if range.first.is_encoded() { 1 } else { MAX_NAMELESS } => {
                code.standard_name().or(Some("<no name>".into()))
            }
            ("char", None) => code.standard_name(),
            _ => None,
        };
        if element == "reserved" {
            return Ok(());
        } else if name_of(range.first).is_none_or(|name| has_derived_name(range.first, &name)) {
            if given.is_some() && !range.first.is_encoded() && attribute(&all, "gc").is_none() {
                self.collected.data.set("gc", range, "Lo");
            }
            self.add_unnamed_range(range, location);
            return Ok(());
        }
        let expanded_size = |text: &str| (text.len() + 5 * text.matches('#').count()) as u64;
        self.entry_bytes +=
            ["na", "dm"].iter().filter_map(|name| attribute(&all, name)).map(expanded_size).sum::<u64>()
                * range.count() as u64;
        // Stop at the size limit. The caller then rejects the file.
        for code in range.codes().take_while(|_| self.entry_bytes <= MAX_TEXT_BYTES) {
            let name = name_of(code).unwrap_or("<no name>".into());
            let kind = match element {
                "noncharacter" => EntryKind::Noncharacter,
                _ if code.is_control() => EntryKind::Control,
                _ => EntryKind::Character,
            };
            let annotations = Vec::from_iter(decomposition(&all, code)?.map(|value| Located::new(value, location)));
            self.entries.insert(code, self.collected.unplaced.len());
            self.collected.unplaced.push(Item::Entry(Entry { annotations, ..Entry::new(code, name, kind, location) }));
        }
        Ok(())
    }

    /// Records a range of characters that get no entries. Extends the previous range if both are in one block.
    fn add_unnamed_range(&mut self, range: CodeRange, location: &SourceLocation) {
        let shares_block = |code| unicode_block(code).is_some_and(|(block, _)| block.contains(range.last));
        let Collected { unnamed_ranges, block_names, .. } = self.collected;
        match unnamed_ranges.last_mut().map(|last| &mut last.value.0) {
            Some(last) if shares_block(last.first) && last.last < range.first => last.last = range.last,
            _ => unnamed_ranges.push(Located::new((range, block_names.untitled.clone()), location)),
        }
    }

    fn add_annotation(&mut self, code: CodePoint, value: Annotation, location: &SourceLocation) {
        let item = self.entries.get(&code).and_then(|index| self.collected.unplaced.get_mut(*index));
        if let Some(Item::Entry(entry)) = item {
            // As in a names list, the decomposition comes last.
            let before = entry.annotations.partition_point(|annotation| {
                !matches!(annotation.value, Annotation::Decomposition(_) | Annotation::Compatibility(_))
            });
            entry.annotations.insert(before, Located::new(value, location));
        }
    }

    fn alias(&mut self, attributes: &Attributes, location: &SourceLocation) -> ParseResult<()> {
        let range = self.current.ok_or("a name alias belongs inside a `char` element; move it there")?;
        if range.count() > 1 {
            return Err("an alias names one character; give that one a `char` element of its own".into());
        }
        let alias = one_line(required(attributes, "alias")?);
        let standard = || standard_aliases(range.first).find(|(_, known)| *known == alias).map(|(kind, _)| kind);
        let kind = attribute(attributes, "type").or_else(standard).unwrap_or("correction");
        self.collected.data.add_alias(range.first, kind, &alias);
        let is_formal = ["correction", "alternate"].contains(&kind);
        let annotation = if is_formal { Annotation::FormalAlias(alias) } else { Annotation::Alias(alias) };
        self.add_annotation(range.first, annotation, location);
        Ok(())
    }

    fn variant(&mut self, attributes: &Attributes, location: &SourceLocation) -> ParseResult<()> {
        let [base, selector] = required(attributes, "cps")?.parse::<Sequence>()?.0[..] else {
            return Err("`cps` must be a character and its selector".into());
        };
        self.collected.note_line(Scope::Property(VARIANTS.into()), CodeRange::single(base), location);
        let label = one_line(attribute(attributes, "desc").unwrap_or_default());
        for variation in variations([base, selector], &label, attribute(attributes, "when").unwrap_or_default()) {
            if self.entries.contains_key(&base) {
                self.add_annotation(base, Annotation::Variation(variation), location);
            } else {
                self.collected.unplaced_variations.push(Located::new(variation, location));
            }
        }
        Ok(())
    }
}

/// Only the attributes of new characters get every check, since the standard's file has millions.
fn read_attribute(
    collected: &mut Collected,
    typed: &str,
    range: CodeRange,
    value: &str,
    is_new: bool,
    location: &SourceLocation,
) {
    let is_declared = |prefix: &str| prefix == "xml" || collected.data.namespaces.contains_key(prefix);
    if let Some((prefix, _)) = typed.split_once(':').filter(|(prefix, _)| !is_declared(prefix)) {
        let message = format!("the prefix of `{typed}` is not declared; add xmlns:{prefix}=\"...\" to the root");
        collected.report(Rule::Syntax, location, message);
    }
    let is_long = is_new && typed.starts_with(char::is_uppercase) && !["Name", "Block"].contains(&typed);
    let name = is_long.then(|| short_name(typed)).flatten().filter(|short| long_name(short) == typed);
    let name = name.unwrap_or(typed);
    let is_other = is_new && Property::with_short_name(name).is_none();
    let wanted = if is_other { spelt_value(name, value).err() } else { expected_if_invalid(name, value) };
    match wanted {
        Some(_) if collected.keeps_retired(name, range, value, location) => {}
        Some(_) if is_retired_value(name, value) => return,
        Some(wanted) => {
            let message = format!("`{typed}` is `{value}`; write {wanted}");
            return collected.report(Rule::PropertyValue, location, message);
        }
        None => {}
    }
    // Unicode 5.1 gave controls their label as a name.
    let is_label = name == "na" && value == "<control>";
    collected.data.set(name, range, if is_label { "" } else { value });
}

fn decomposition(attributes: &Attributes, code: CodePoint) -> ParseResult<Option<Annotation>> {
    let (kind, codes) =
        (attribute(attributes, "dt").unwrap_or("can"), attribute(attributes, "dm").unwrap_or_default().trim());
    if kind.eq_ignore_ascii_case("none") || ["", "#"].contains(&codes) {
        return Ok(None);
    }
    let text = codes.replace('#', &code.to_string()).parse::<Sequence>()?.to_string();
    let tag = decomposition_tag(kind)
        .ok_or(format!("`{kind}` is not a decomposition type; write one such as can, com or font"))?;
    Ok(Some(Mapping { tag: tag.map(Into::into), text }.into_annotation()))
}
