//! What a source chart or an IVD chart shows for each character. The data and the template decide it.

use std::sync::Arc;

use unicode_segmentation::UnicodeSegmentation;

use crate::{
    document::Block,
    font::{Face, RepresentativeGlyph, registered_glyph, representative_glyph, source_glyph},
    layout::context::Context,
    template::SourceScript,
    unicode::{CodePoint, SourceProperty},
};

pub(crate) struct SourceChart<'a> {
    pub(super) context: Context<'a>,
    pub(super) block: &'a Block,
    /// `None` for a chart of the block's IVD sequences.
    pub(super) script: Option<Script<'a>>,
}

pub(super) struct Script<'a> {
    pub style: &'a SourceScript,
    /// The sources that have references in the block.
    pub sources: Vec<SourceProperty<'a>>,
    strokes: Vec<String>,
    /// Whether the script has only one source, whose glyph is then the ordinary one.
    has_one_source: bool,
}

/// One source's reference or one sequence, with its glyph.
pub(crate) struct SourceItem<'a> {
    pub(super) name: &'a str,
    /// `None` if the source has no font.
    pub glyph: Option<RepresentativeGlyph>,
    /// The lines under the glyph.
    pub captions: Vec<String>,
}

/// A long caption is broken into lines, since it could not be read if it were shrunk to fit.
fn caption_lines(text: &str) -> Vec<String> {
    const MAX_LETTERS: usize = 16;
    if text.chars().count() <= MAX_LETTERS {
        return vec![text.into()];
    }
    let words = text.split_whitespace().map(|word| Vec::from_iter(word.graphemes(true)));
    words.flat_map(|letters| Vec::from_iter(letters.chunks(MAX_LETTERS).map(<[&str]>::concat))).collect()
}

impl<'a> Script<'a> {
    fn of(context: Context<'a>, block: &Block) -> Option<Self> {
        let (data, measures) = (&context.properties.data, &context.template.sources);
        let all = Vec::from_iter(data.properties().into_iter().filter_map(SourceProperty::parse));
        let is_charted = |source: &&SourceProperty| {
            measures.script(source.script).is_some_and(|style| style.chart) && data.has_in(source.property, block.range)
        };
        let sources = Vec::from_iter(all.iter().filter(is_charted).copied());
        let prefix = sources.first()?.script;
        let style = measures.script(prefix)?;
        let usual_strokes = ["RSUnicode", "Rad"].map(|ending| format!("k{prefix}_{ending}"));
        let count = all.iter().filter(|source| source.script == prefix).count();
        Some(Self {
            style,
            strokes: usual_strokes.into_iter().chain(style.strokes.iter().cloned()).collect(),
            has_one_source: count.max(style.order.len()).max(sources.len()) == 1,
            sources,
        })
    }

    /// The name under which a reference is placed and gets its font: its own start if the template has that, as in GS-2268.
    fn name_of(&self, source: &SourceProperty<'a>, reference: &'a str) -> &'a str {
        let is_subset = |start: &&str| {
            start.starts_with(source.name)
                && self.style.order.iter().any(|own| own == start)
                && self.sources.iter().all(|own| own.name != *start)
        };
        reference.split_once('-').map(|(start, _)| start).filter(is_subset).unwrap_or(source.name)
    }
}

impl<'a> SourceChart<'a> {
    /// The chart of the block's sources, and that of its IVD sequences, where it has them.
    pub fn all_of(context: Context<'a>, block: &'a Block) -> Vec<Self> {
        let has_sources = context.template.parts.sources && block.code_page.is_none();
        let sources = has_sources.then(|| Script::of(context, block)).flatten().map(Some);
        let sequences = (!block.registered.is_empty()).then_some(None);
        sources.into_iter().chain(sequences).map(|script| Self { context, block, script }).collect()
    }

    /// Whether the glyphs come from the fonts of sources or collections, and not from the ordinary fonts.
    pub fn has_own_fonts(&self) -> bool {
        self.script.as_ref().is_none_or(|script| !script.has_one_source)
    }

    pub fn is_ivd(&self) -> bool {
        self.script.is_none()
    }

    pub fn shows(&self, property: &str) -> bool {
        self.script.as_ref().is_some_and(|script| {
            script.sources.iter().any(|source| source.property == property)
                || script.strokes.iter().any(|own| own == property)
        })
    }

    /// The characters that get an entry.
    pub fn codes(&self) -> Vec<CodePoint> {
        let Block { shown, range, registered, has_names, .. } = self.block;
        match self.script {
            None => registered.keys().copied().filter(|code| shown == range || shown.contains(*code)).collect(),
            Some(_) if *has_names => self.block.characters().map(|entry| entry.code).collect(),
            Some(_) => self
                .block
                .unnamed_codes()
                .filter(|code| code.is_encoded() || self.references(*code).next().is_some())
                .collect(),
        }
    }

    pub(super) fn references(&self, code: CodePoint) -> impl Iterator<Item = (&SourceProperty<'a>, &'a str)> {
        let (sources, data) = (self.script.iter().flat_map(|script| &script.sources), &self.context.properties.data);
        sources
            .filter_map(move |source| Some((source, data.get(source.property, code).filter(|text| !text.is_empty())?)))
    }

    /// The values of the radical and the strokes, such as `120.5`.
    pub fn strokes(&self, code: CodePoint) -> Vec<&'a str> {
        let mut properties = self.script.iter().flat_map(|script| &script.strokes);
        let value = properties.find_map(|property| self.context.properties.data.get(property, code));
        value.unwrap_or_default().split_whitespace().collect()
    }

    fn font(&self, names: &[&str]) -> Option<&'a Arc<Face>> {
        let fonts = self.context.fonts;
        names.iter().find_map(|name| fonts.source_font(name)).or_else(|| fonts.regional_font(names.last()?))
    }

    /// The sources or sequences of `code`, in the order in which they are printed.
    pub fn items(&self, code: CodePoint) -> Vec<SourceItem<'a>> {
        let Some(script) = &self.script else { return self.sequences(code) };
        let Context { fonts, properties, .. } = self.context;
        let ordinary = || representative_glyph(fonts, code, properties);
        let item = |(source, reference): (&SourceProperty<'a>, &'a str)| {
            let name = script.name_of(source, reference);
            let font = self.font(&[name, source.name, source.property]);
            let own = font.map(|face| source_glyph(face, code, fonts, properties));
            let glyph = own.or_else(|| script.has_one_source.then(ordinary));
            SourceItem { name, glyph, captions: caption_lines(reference) }
        };
        let mut items = Vec::from_iter(self.references(code).map(item));
        items.sort_by_key(|item| script.style.order.iter().position(|name| name == item.name).unwrap_or(usize::MAX));
        // A character is still shown if no source can show it. Its glyph then stands over no reference.
        let has_ordinary_glyph =
            script.has_one_source || fonts.is_given(code) || items.is_empty() || self.block.has_names;
        if has_ordinary_glyph && items.iter().all(|item| item.glyph.is_none()) {
            items.insert(0, SourceItem { name: "", glyph: Some(ordinary()), captions: Vec::new() });
        }
        items
    }

    fn sequences(&self, base: CodePoint) -> Vec<SourceItem<'a>> {
        let sequences = self.block.registered.get(&base).into_iter().flatten();
        Vec::from_iter(sequences.map(|own| {
            let glyph = self.font(&[&own.collection]).map(|face| registered_glyph(face, base, own.selector));
            let captions =
                [&own.selector.to_string(), &own.collection, &own.identifier].map(|text| caption_lines(text));
            SourceItem { name: &own.collection, glyph, captions: captions.concat() }
        }))
    }

    /// The names of the printed sources or collections that have no font. A name may come more than once.
    pub fn without_font(&self) -> Vec<&'a str> {
        let Some(script) = &self.script else {
            let sequences = self.codes().into_iter().filter_map(|base| self.block.registered.get(&base)).flatten();
            return sequences.map(|own| own.collection.as_str()).filter(|name| self.font(&[name]).is_none()).collect();
        };
        let is_printed =
            |source: &&SourceProperty| self.context.properties.data.has_in(source.property, self.block.shown);
        let printed = script.sources.iter().filter(|_| !script.has_one_source).filter(is_printed);
        let lacking = printed.filter(|source| self.font(&[source.name, source.property]).is_none());
        lacking.map(|source| source.name).collect()
    }
}
