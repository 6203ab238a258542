//! Reads one SVG file. Nothing that it refers to outside itself is loaded.

use std::{collections::BTreeSet, io::Read};

use kurbo::{Affine, BezPath, Size};
use quick_xml::events::Event;
use usvg::{ImageHrefResolver, Tree, roxmltree};

use super::ink::ink_of;
use crate::read;

const MAX_BYTES: u64 = 8 << 20;
const MAX_DEPTH: usize = 100;

/// A drawing in pixels, with y down from the top of its canvas.
pub(super) struct Picture {
    /// Closed contours that do not cross.
    pub path: BezPath,
    pub canvas: Size,
    /// The pixels in one unit of the `viewBox`.
    pub unit: f64,
    /// What the glyph cannot show, each with advice.
    pub losses: BTreeSet<&'static str>,
}

pub(super) fn read_svg(bytes: &[u8]) -> Result<Picture, String> {
    let text = unpack(bytes)?;
    check_depth(&text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: 100_000, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&text, options)
        .map_err(|error| format!("it is not well-formed XML ({error})"))?;
    let image_href_resolver =
        ImageHrefResolver { resolve_string: Box::new(|_, _| None), resolve_data: Box::new(|_, _, _| None) };
    let tree = Tree::from_xmltree(&document, &usvg::Options { image_href_resolver, ..Default::default() })
        .map_err(|error| error.to_string())?;
    let canvas = Size::new(tree.size().width().into(), tree.size().height().into());
    let view_box = document.root_element().attribute("viewBox").unwrap_or_default();
    let numbers = Vec::from_iter(view_box.split([' ', ',', '\n', '\t']).filter_map(|word| word.parse::<f64>().ok()));
    let unit = match numbers[..] {
        [_, _, width, height] if width > 0.0 && height > 0.0 => (canvas.width / width).min(canvas.height / height),
        _ => 1.0,
    };
    let mut losses = BTreeSet::from_iter(document.descendants().filter_map(loss_in));
    // Tolerances are fixed, so the shapes are worked out at one size.
    let scale = 1000.0 / canvas.height;
    let path = Affine::scale(scale.recip())
        * ink_of(tree.root(), Affine::scale(scale), (canvas * scale).to_rect(), &mut losses)?;
    Ok(Picture { path, canvas, unit, losses })
}

fn unpack(bytes: &[u8]) -> Result<String, String> {
    let mut plain = Vec::new();
    let stream: Box<dyn Read> =
        if infer::archive::is_gz(bytes) { Box::new(flate2::read::GzDecoder::new(bytes)) } else { Box::new(bytes) };
    stream.take(MAX_BYTES + 1).read_to_end(&mut plain).map_err(|error| error.to_string())?;
    if plain.len() as u64 > MAX_BYTES {
        return Err(format!("it is larger than the limit of {} MiB", MAX_BYTES >> 20));
    }
    Ok(read::decode(&plain, Some(read::declared_encoding(&plain))).0.trim_start().into())
}

/// The parsers call themselves for each level, so a deep file would overflow the stack.
fn check_depth(text: &str) -> Result<(), String> {
    let (mut reader, mut depth) = (quick_xml::Reader::from_str(text), 0_usize);
    loop {
        match reader.read_event().map_err(|error| format!("it is not well-formed XML ({error})"))? {
            Event::Start(_) if depth == MAX_DEPTH => {
                return Err(format!("its elements are nested deeper than the limit of {MAX_DEPTH}"));
            }
            Event::DocType(declarations) if declarations.matches('<').count() > MAX_DEPTH => {
                return Err("it declares too many entities".into());
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// What is lost of `node`. usvg drops these without a word.
fn loss_in(node: roxmltree::Node) -> Option<&'static str> {
    const OUTSIDE: &str =
        "it refers to another file, which is not loaded; put all its shapes and styles into this file";
    let style_of = |node: roxmltree::Node| node.attribute("style").unwrap_or_default().replace(' ', "");
    let is_hidden =
        |node: roxmltree::Node| node.attribute("display") == Some("none") || style_of(node).contains("display:none");
    let refers_outside = |text: &str| {
        text.split("url(").skip(1).any(|target| !target.trim_start_matches(['"', '\'', ' ']).starts_with('#'))
    };
    let has_outer_link = node
        .attributes()
        .any(|own| (own.name() == "href" && !own.value().starts_with('#')) || refers_outside(own.value()));
    let loss = match node.tag_name().name() {
        _ if node.pi().is_some_and(|instruction| instruction.target == "xml-stylesheet") => OUTSIDE,
        "image" => "it has a photo or scan, which is left out; trace that into paths, or hide it",
        "text" | "flowRoot"
            if node.descendants().any(|part| part.is_text() && !part.text().unwrap_or_default().trim().is_empty()) =>
        {
            "it has text, which is left out; convert the text to paths, or hide it"
        }
        "style" if node.text().is_some_and(|text| text.contains("@import")) => OUTSIDE,
        name if has_outer_link && name != "a" => OUTSIDE,
        _ if node.attribute("vector-effect") == Some("non-scaling-stroke")
            || style_of(node).contains("non-scaling-stroke") =>
        {
            "it has a non-scaling stroke, which is scaled here; convert the stroke to a path"
        }
        _ => return None,
    };
    (!node.ancestors().any(is_hidden)).then_some(loss)
}
