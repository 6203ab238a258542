//! Reads XML as a stream of elements with line numbers. Entities are never declared or fetched.

use std::{
    borrow::Cow,
    io::{self, BufRead, Read},
    ops::Range,
};

use encoding_rs::{Encoding, UTF_8};
use quick_xml::{
    XmlVersion,
    escape::{EscapeError, resolve_predefined_entity},
    events::Event,
};
use rustc_hash::FxHashSet;

use super::{archive::unreadable, encoding::decode, limits::read_whole};
use crate::{
    advice::Message,
    error::{Error, Result},
};

const MAX_DEPTH: usize = 64;
const MAX_ATTRIBUTES: usize = 1000;
/// The size limit of one tag, comment or run of text.
const MAX_EVENT_BYTES: usize = 4 << 20;

pub(crate) type Attributes<'a> = [(&'a str, Cow<'a, str>)];

pub(crate) enum Node<'a> {
    /// A start tag: the element's name without its prefix, and its attributes.
    Open(&'a str, &'a Attributes<'a>),
    /// An end tag: the element's name, and the text directly before the tag.
    Close(&'a str, &'a str),
}

pub(crate) fn attribute<'a>(attributes: &'a Attributes, name: &str) -> Option<&'a str> {
    attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| &**value)
}

pub(crate) fn is_xml(start: &[u8]) -> bool {
    let (text, _) = decode(&start[..start.len().min(512)], Some(UTF_8));
    let has_prefixed_root = |word: &str| word.starts_with('<') && word.trim_end_matches('>').ends_with(":ucd");
    ["<?xml", "<ucd", "<ldml", "<!--", "<!DOCTYPE"].iter().any(|opening| text.trim_start().starts_with(opening))
        || text.split_whitespace().next().is_some_and(has_prefixed_root)
}

/// The encoding that XML which starts with these bytes declares.
pub(crate) fn declared_encoding(start: &[u8]) -> &'static Encoding {
    let declared = || {
        let tag = str::from_utf8(start.split_inclusive(|byte| *byte == b'>').next()?).ok()?;
        let Ok(Event::Decl(declaration)) = quick_xml::Reader::from_str(tag).read_event() else { return None };
        // What can be read here is not UTF-16, whatever it says.
        Some(Encoding::for_label(declaration.encoding()?.ok()?.as_bytes())?.output_encoding())
    };
    Encoding::for_bom(start).map(|(encoding, _)| encoding).or_else(declared).unwrap_or(UTF_8)
}

/// Calls `visit` with each node and its line number, and adds that line to any error from `visit`. Skips elements that
/// are not in the root's namespace, and everything inside them.
pub(crate) fn walk(
    name: &str,
    stream: &mut dyn BufRead,
    mut visit: impl FnMut(Node, u32) -> std::result::Result<(), Message>,
) -> Result<()> {
    let start = stream.fill_buf().map_err(|error| unreadable(name, &error))?;
    let (encoding, mut visit) = (declared_encoding(start), |node: Node, line, _| visit(node, line));
    if encoding == UTF_8 {
        return walk_utf8(name, stream, &mut visit);
    }
    walk_utf8(name, &mut decode(&read_whole(name, stream)?, Some(encoding)).0.as_bytes(), &mut visit)
}

/// Takes a node, its line, and the span of its tag.
type Visit<'a> = dyn FnMut(Node, u32, Range<usize>) -> std::result::Result<(), Message> + 'a;

pub(super) fn walk_utf8(name: &str, stream: &mut dyn BufRead, visit: &mut Visit) -> Result<()> {
    let mut reader =
        quick_xml::Reader::from_reader(CountingReader { stream, line: 1, is_after_return: false, event_bytes: 0 });
    reader.config_mut().expand_empty_elements = true;
    let (mut buffer, mut text, mut depth) = (Vec::new(), String::new(), 0);
    let (mut root_namespace, mut foreign_depth) = (RootNamespace::default(), None);
    loop {
        buffer.clear();
        reader.get_mut().event_bytes = 0;
        let (line, start) = (reader.get_ref().line, reader.buffer_position() as usize);
        let fail = |problem: &dyn std::fmt::Display| Error::input(problem.to_string()).on_line(name, line);
        let rejected = |problem: Message| Error::input(problem).on_line(name, line);
        let malformed = |problem: &dyn std::fmt::Display| {
            fail(&format_args!("this XML cannot be read: {problem}; correct it at this place"))
        };
        let unknown_entity =
            |entity: &str| fail(&format_args!("entities such as `&{entity};` are never read; write the text itself"));
        let event = reader.read_event_into(&mut buffer).map_err(|error| malformed(&error))?;
        let span = start..reader.buffer_position() as usize;
        match event {
            Event::Start(element) => {
                depth += 1;
                if depth > MAX_DEPTH {
                    return Err(fail(&format_args!("elements are nested deeper than the limit of {MAX_DEPTH}")));
                }
                let (mut attributes, mut names) =
                    (Vec::new(), FxHashSet::with_capacity_and_hasher(element.len().min(2048) / 8, Default::default()));
                // The parser's own check for repeated attributes is quadratic.
                for attribute in element.attributes().with_checks(false) {
                    if attributes.len() == MAX_ATTRIBUTES {
                        let problem = format!("this element has more than the limit of {MAX_ATTRIBUTES} attributes");
                        return Err(fail(&problem));
                    }
                    let attribute = attribute.map_err(|error| malformed(&error))?;
                    if !names.insert(attribute.key.0) {
                        return Err(fail(&format_args!("`{}` is given twice; remove one", attribute.key.0)));
                    }
                    let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(|error| match error {
                        quick_xml::Error::Escape(EscapeError::UnrecognizedEntity(_, entity)) => unknown_entity(&entity),
                        other => malformed(&other),
                    })?;
                    attributes.push((attribute.key.0, value));
                }
                text.clear();
                if foreign_depth.is_some() || !root_namespace.includes(element.name().0, &attributes) {
                    foreign_depth.get_or_insert(depth);
                    continue;
                }
                visit(Node::Open(element.local_name().as_ref(), &attributes), line, span).map_err(rejected)?;
            }
            Event::End(element) => {
                if foreign_depth.is_none() {
                    visit(Node::Close(element.local_name().as_ref(), &text), line, span).map_err(rejected)?;
                }
                foreign_depth = foreign_depth.filter(|start| *start < depth);
                depth = depth.saturating_sub(1);
                text.clear();
            }
            Event::Text(more) => text.push_str(&more.xml10_content()),
            Event::CData(more) => text.push_str(&more.xml10_content()),
            Event::GeneralRef(reference) => {
                match (reference.resolve_char_ref().map_err(|error| malformed(&error))?, reference.xml10_content()) {
                    (Some(character), _) => text.push(character),
                    (None, entity) => {
                        text.push_str(resolve_predefined_entity(&entity).ok_or_else(|| unknown_entity(&entity))?)
                    }
                }
            }
            Event::Eof if depth > 0 => return Err(malformed(&"it ends inside an element")),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The namespace of the root element, and the prefixes that have been bound to it.
#[derive(Default)]
struct RootNamespace {
    namespace: Option<String>,
    prefixes: FxHashSet<String>,
}

impl RootNamespace {
    /// Whether `element` is in the root's namespace. The first element that is passed is the root.
    fn includes(&mut self, element: &str, attributes: &Attributes) -> bool {
        let prefix = element.split_once(':').map_or("", |(prefix, _)| prefix);
        let declared = attributes.iter().filter_map(|(name, value)| {
            let rest = name.strip_prefix("xmlns")?;
            Some((rest.strip_prefix(':').unwrap_or(rest), &**value))
        });
        let element_namespace = declared.clone().find(|(bound, _)| *bound == prefix).map(|(_, namespace)| namespace);
        let namespace = self.namespace.get_or_insert_with(|| {
            self.prefixes.insert(prefix.into());
            element_namespace.unwrap_or_default().into()
        });
        self.prefixes.extend(declared.filter(|(_, other)| other == namespace).map(|(prefix, _)| prefix.into()));
        element_namespace.map_or(self.prefixes.contains(prefix), |element_namespace| element_namespace == namespace)
    }
}

/// A reader that counts lines, and fails on an oversized XML event before it fills the memory.
struct CountingReader<'a> {
    stream: &'a mut dyn BufRead,
    line: u32,
    is_after_return: bool,
    event_bytes: usize,
}

impl Read for CountingReader<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for CountingReader<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.event_bytes > MAX_EVENT_BYTES {
            let problem = format!("a tag or text is longer than the limit of {} MiB", MAX_EVENT_BYTES >> 20);
            return Err(io::Error::other(problem));
        }
        self.stream.fill_buf().map(|bytes| &bytes[..bytes.len().min(1 << 16)])
    }

    fn consume(&mut self, count: usize) {
        let passed = self.stream.fill_buf().ok().and_then(|bytes| bytes.get(..count)).unwrap_or_default();
        let follows_return =
            |at: usize| at.checked_sub(1).map_or(self.is_after_return, |before| passed[before] == b'\r');
        let ends = memchr::memchr2_iter(b'\r', b'\n', passed).filter(|at| passed[*at] == b'\r' || !follows_return(*at));
        self.line = self.line.saturating_add(ends.count() as u32);
        self.is_after_return = passed.last().map_or(self.is_after_return, |last| *last == b'\r');
        self.event_bytes += count;
        self.stream.consume(count);
    }
}
