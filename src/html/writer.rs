//! Writes the glyphs, links and texts that the parts of a block's page share.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{glyphs::PageGlyphs, page::tint, site::Site};
use crate::{
    document::{Block, Span, expand},
    layout::{Context, Symbol},
    unicode::{CodePoint, CodeRange},
    write::escape_xml,
};

pub(super) struct BlockWriter<'a> {
    pub site: &'a Site<'a>,
    pub context: Context<'a>,
    pub index: usize,
    pub block: &'a Block,
    pub glyphs: PageGlyphs,
    /// The HTML of each character's glyph.
    known: FxHashMap<CodePoint, String>,
    anchored: FxHashSet<CodePoint>,
}

impl<'a> BlockWriter<'a> {
    pub fn new(site: &'a Site<'a>, index: usize) -> Self {
        let (glyphs, known, anchored) = Default::default();
        Self { site, context: site.context, index, block: &site.blocks[index], glyphs, known, anchored }
    }

    /// The attribute that makes an element the anchor of `code`, unless an earlier one is.
    pub fn anchor(&mut self, code: CodePoint) -> String {
        if self.anchored.insert(code) { format!(r#" id="U{code}""#) } else { String::new() }
    }

    pub fn glyph(&mut self, code: CodePoint) -> String {
        let draw = || {
            let own = self.site.repertoires[self.index].glyph(code).map(|glyph| Symbol::Character(code, glyph.clone()));
            self.glyphs.symbol(self.context, &own.unwrap_or_else(|| Symbol::cited(self.context, code)), &[code])
        };
        self.known.entry(code).or_insert_with(draw).clone()
    }

    /// `content` as a link to `code`, if the site has that.
    pub fn link(&self, code: CodePoint, content: String) -> String {
        match self.site.address(code, Some(self.index)) {
            Some(address) => format!(r#"<a href="{address}">{content}</a>"#),
            None => content,
        }
    }

    pub fn citation(&mut self, code: CodePoint) -> String {
        let glyph = self.glyph(code);
        self.link(code, format!(r#"<span class="code">{code}</span>&nbsp;{glyph}"#))
    }

    /// The user's text. The reader's fonts cannot draw a proposed character, so a word that has one gets our glyphs.
    pub fn text(&mut self, text: &str) -> String {
        let is_proposed = |c: char| !c.is_ascii() && self.context.properties.is_draft(c.into());
        if !text.contains(is_proposed) {
            return escape_xml(text);
        }
        let word = |word: &str| {
            if word.contains(is_proposed) { self.glyphs.word(self.context, word) } else { escape_xml(word) }
        };
        Vec::from_iter(text.split(' ').map(word)).join(" ")
    }

    /// `text` with the template's quotation marks, and with a glyph for each code that it cites.
    pub fn expanded(&mut self, text: &str) -> String {
        let spans = expand(text, &self.context.template.strings.quotes).into_iter().map(|span| match span {
            Span::Text(text) => self.text(&text),
            Span::Code(code) => self.citation(code),
            Span::Glyph(code) => self.glyph(code),
        });
        spans.collect()
    }

    /// The labels of the tints that `codes` have. They tell what a colour means, also to one who cannot see it.
    pub fn labels(&self, codes: &[CodeRange]) -> String {
        let own =
            self.context.highlights.iter().filter(|highlight| codes.iter().any(|range| highlight.overlaps(*range)));
        own.map(|own| format!(r#" <span class="label"{}>{}</span>"#, tint(&[own.colour]), escape_xml(&own.label)))
            .collect()
    }
}
