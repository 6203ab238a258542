//! The syntax tree of an XML file: the nodes that its readers get, each with its place in the text.

use quick_xml::events::BytesStart;

use super::{
    source::Source,
    xml::{Node, walk_utf8},
};
use crate::error::Result;

pub(crate) struct Element<'a> {
    /// The name without its prefix.
    pub name: String,
    /// The element as it was typed, from its start tag to its end tag.
    pub text: &'a str,
    /// The name of each attribute, with its value as it was typed and as it is read.
    pub attributes: Vec<(String, &'a str, String)>,
    /// What stands between the tags, as it was typed and as it is read.
    pub content: (&'a str, String),
}

impl<'a> Element<'a> {
    /// The elements of `source`, each after those inside it.
    pub fn all_of(source: &'a Source) -> Result<Vec<Self>> {
        let (text, mut open, mut closed) = (source.text.as_str(), Vec::new(), Vec::new());
        walk_utf8(&source.name, &mut text.as_bytes(), &mut |node, _, span| {
            match node {
                Node::Open(_, attributes) => {
                    let inside = text[span.clone()].trim_start_matches('<').trim_end_matches(['/', '>']);
                    let tag =
                        BytesStart::from_content(inside, inside.find(char::is_whitespace).unwrap_or(inside.len()));
                    let mut typed = tag.attributes();
                    let typed = typed.with_checks(false).flatten().map(|typed| &text[source.span(&typed.value)]);
                    let all = attributes.iter().zip(typed);
                    let all = all.map(|((name, value), typed)| (name.to_string(), typed, value.to_string()));
                    open.push((span, all.collect()));
                }
                Node::Close(name, value) => {
                    let Some((tag, attributes)) = open.pop() else { return Ok(()) };
                    let content = (&text[tag.end..span.start], value.into());
                    closed.push(Self { name: name.into(), text: &text[tag.start..span.end], attributes, content });
                }
            }
            Ok(())
        })?;
        Ok(closed)
    }

    /// The value of an attribute, as it was typed and as it is read.
    pub fn attribute(&self, name: &str) -> Option<(&'a str, &str)> {
        self.attributes.iter().find(|(own, ..)| own == name).map(|(_, typed, value)| (*typed, value.as_str()))
    }
}
