//! Reads the drawing of one glyph from a font's SVG table.

use std::io::Read;

use usvg::{ImageHrefResolver, Tree, roxmltree};

use crate::{font::basics::Bounds, write::escape_xml};

/// An SVG glyph may reach this many ems from its origin in each direction.
pub(crate) const SVG_REACH: f32 = 8.0;

/// The drawing of `glyph` in an SVG `document`, on a square canvas that has the glyph's origin in its middle.
/// `colour` is the colour of the text. An error says what is wrong with the document.
pub(crate) fn svg_glyph(document: &[u8], glyph: u32, units_per_em: f32, colour: [u8; 3]) -> Result<Tree, String> {
    let text = with_default_colours(&unpack(document)?);
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let parsed = roxmltree::Document::parse_with_options(&text, options).map_err(|error| error.to_string())?;
    let (root, id) = (parsed.root_element(), format!("glyph{glyph}"));
    if !root.descendants().any(|node| node.attribute("id") == Some(&id)) {
        return Err(format!("it has no element with the id `{id}`"));
    }
    // The format says that a glyph is drawn as if the whole document were in `defs`, and a `use` referred to the glyph.
    let prefixed = root.namespaces().filter_map(|one| Some((one.name()?, escape_xml(one.uri()))));
    let namespaces: String = prefixed.map(|(prefix, uri)| format!(" xmlns:{prefix}=\"{uri}\"")).collect();
    let attributes = root.attributes().filter(|one| !["viewBox", "width", "height"].contains(&one.name()));
    let attributes: String = attributes.map(|one| format!(" {}", &text[one.range()])).collect();
    let ends = root.first_child().zip(root.last_child());
    let content = ends.map_or("", |(first, last)| &text[first.range().start..last.range().end]);
    let numbers = root.attribute("viewBox").unwrap_or_default().split([' ', ',']).filter_map(|word| word.parse().ok());
    let [x, y, width, height] =
        <[f32; 4]>::try_from(Vec::from_iter(numbers)).unwrap_or([0.0, 0.0, units_per_em, units_per_em]);
    let (reach, scale, [red, green, blue]) = (SVG_REACH * units_per_em, units_per_em / width.max(height), colour);
    let canvas = format!(
        "{prolog}<svg xmlns=\"http://www.w3.org/2000/svg\"{namespaces} width=\"{side}\" height=\"{side}\" \
         color=\"rgb({red},{green},{blue})\"><defs><g{attributes}>{content}</g></defs>\
         <use href=\"#{id}\" transform=\"translate({reach} {reach}) scale({scale}) translate({left} {top})\"/></svg>",
        prolog = &text[..root.range().start],
        side = 2.0 * reach,
        left = -x,
        top = -y,
    );
    // A font must not be able to put a file of this computer into a chart.
    let image_href_resolver = ImageHrefResolver { resolve_string: Box::new(|_, _| None), ..Default::default() };
    Tree::from_str(&canvas, &usvg::Options { image_href_resolver, ..Default::default() })
        .map_err(|error| error.to_string())
}

/// The bounds of a drawing from [`svg_glyph`], in font units.
pub(super) fn svg_ink(drawing: &Tree) -> Option<Bounds> {
    // usvg's absolute bounds count the transform of a `use` twice.
    let (rect, middle) = (drawing.root().stroke_bounding_box(), drawing.size().width() / 2.0);
    let ink = Bounds { left: rect.left(), right: rect.right(), bottom: -rect.bottom(), top: -rect.top() };
    Some(ink.moved(-middle, middle)).filter(|ink| drawing.root().has_children() && ink.width() > 0.0)
}

fn unpack(document: &[u8]) -> Result<String, String> {
    const MAX_BYTES: u64 = 64 << 20;
    let mut text = String::new();
    let read = match document {
        [0x1F, 0x8B, ..] => flate2::read::GzDecoder::new(document).take(MAX_BYTES).read_to_string(&mut text),
        mut plain => plain.read_to_string(&mut text),
    };
    read.map(|_| text).map_err(|error| error.to_string())
}

/// Replaces each `var(--color0, red)`, which usvg does not read, with its default. That is the first palette's colour.
fn with_default_colours(text: &str) -> String {
    let mut parts = text.split("var(--");
    let mut result = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let mut depth = 1;
        let end = part.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        });
        let (arguments, rest) = end.map_or(("", part), |end| (&part[..end], &part[end + 1..]));
        result += arguments.split_once(',').map_or("currentColor", |(_, default)| default.trim());
        result += rest;
    }
    result
}
