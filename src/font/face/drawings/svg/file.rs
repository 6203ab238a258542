//! Parses one SVG file. Nothing that it refers to outside itself is loaded.

use std::{io::Read, sync::Arc};

use kurbo::Size;
use quick_xml::events::Event;
use usvg::{ImageHrefResolver, ImageKind, Tree, roxmltree};

use super::{non_scaling::measure_strokes, plain::plain_svg};
use crate::{font::face::drawings::loss::Losses, read};

const MAX_BYTES: u64 = 8 << 20;
const MAX_DEPTH: usize = 100;

pub(crate) struct Svg {
    pub tree: Tree,
    /// In pixels.
    pub canvas: Size,
    /// The pixels in one unit of the `viewBox`.
    pub unit: f64,
    /// Whether a browser also shows what lies outside the canvas.
    pub overflows: bool,
}

pub(crate) fn read_svg(bytes: &[u8], losses: &mut Losses) -> Result<Svg, String> {
    let text = unpack(bytes)?;
    check_depth(&text)?;
    let options = roxmltree::ParsingOptions { allow_dtd: true, nodes_limit: 100_000, ..Default::default() };
    let document = roxmltree::Document::parse_with_options(&text, options)
        .map_err(|error| format!("it is not well-formed XML ({error})"))?;
    let root = document.root_element();
    if root.tag_name().name() != "svg" {
        return Err("it is not SVG; save it as SVG".into());
    }
    let plain = plain_svg(&document, None, losses)?;
    let mut tree = parse(&plain.text)?;
    if plain.has_non_scaling_strokes {
        tree = parse(&plain_svg(&document, Some(&measure_strokes(&tree)), losses)?.text)?;
    }
    let canvas = Size::new(tree.size().width().into(), tree.size().height().into());
    let view_box = root.attribute("viewBox").unwrap_or_default();
    let numbers = Vec::from_iter(view_box.split([' ', ',', '\n', '\t']).filter_map(|word| word.parse::<f64>().ok()));
    let unit = match numbers[..] {
        [_, _, width, height] if width > 0.0 && height > 0.0 => (canvas.width / width).min(canvas.height / height),
        _ => 1.0,
    };
    let has_no_size = numbers.is_empty() && root.attribute("height").is_none_or(|height| height.ends_with('%'));
    Ok(Svg { tree, canvas, unit, overflows: plain.overflows || has_no_size })
}

fn parse(text: &str) -> Result<Tree, String> {
    let image_href_resolver = ImageHrefResolver {
        resolve_string: Box::new(|_, _| None),
        resolve_data: Box::new(|_, data, _| raster_image(data)),
    };
    Tree::from_str(text, &usvg::Options { image_href_resolver, ..Default::default() })
        .map_err(|error| error.to_string())
}

/// Told by its content, since programs write wrong media types.
fn raster_image(data: Arc<Vec<u8>>) -> Option<ImageKind> {
    match &data[..] {
        bytes if infer::image::is_png(bytes) => Some(ImageKind::PNG(data)),
        bytes if infer::image::is_jpeg(bytes) => Some(ImageKind::JPEG(data)),
        bytes if infer::image::is_gif(bytes) => Some(ImageKind::GIF(data)),
        bytes if infer::image::is_webp(bytes) => Some(ImageKind::WEBP(data)),
        _ => None,
    }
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
            Event::DocType(entities) if entities.split('<').filter(|tag| !tag.starts_with('!')).count() > MAX_DEPTH => {
                return Err("its entities have too many elements".into());
            }
            Event::Start(_) => depth += 1,
            Event::End(_) => depth = depth.saturating_sub(1),
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}
