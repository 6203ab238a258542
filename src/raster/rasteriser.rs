//! Renders the pages of a PDF as PNG or SVG.

use std::sync::Arc;

use hayro::{
    PixmapSettings, RenderCache, RenderSettings,
    hayro_syntax::{Pdf, page::Page},
    vello_cpu::{Pixmap, color::palette::css::WHITE},
};

use super::{
    interpreter::interpreter_settings,
    text_layer::{LAYER_MARK, TextLayer},
};
use crate::{
    advice::Advice,
    error::{Error, Result},
    frame::Book,
    pdf::write_pdf,
};

const MAX_SIDE_PIXELS: f32 = 30_000.0;
const MAX_PIXELS: f32 = 150e6;
/// The keyword and the text with which a PNG names this program as its maker.
const PNG_MAKER: (&str, &str) = ("Software", "codechart");

pub(crate) struct Rasteriser {
    pdf: Pdf,
}

impl Rasteriser {
    pub fn of(pdf: Arc<Vec<u8>>) -> Result<Self> {
        Pdf::new(pdf).map(|pdf| Self { pdf }).map_err(|error| Error::output(format!("cannot read the PDF: {error:?}")))
    }

    pub fn page(&self, index: usize) -> Result<&Page<'_>> {
        self.pdf.pages().get(index).ok_or_else(|| Error::settings(format!("there is no page {}", index + 1)))
    }

    pub fn png(&self, index: usize, dpi: f32) -> Result<Vec<u8>> {
        let pixels = rasterise(self.page(index)?, dpi)?;
        encode_png(pixels.width().into(), pixels.height().into(), pixels.data_as_u8_slice(), dpi)
    }

    pub fn svg(&self, index: usize, text: &TextLayer) -> Result<String> {
        let settings = hayro_svg::SvgRenderSettings::default();
        let (width, height) = self.page(index)?.render_dimensions();
        let svg =
            hayro_svg::convert(self.page(index)?, &hayro_svg::RenderCache::new(), &interpreter_settings(), &settings);
        // Our own root element gives the size of the paper, and a background that every viewer draws.
        let body = svg.split_once('>').map_or("", |(_, rest)| rest.trim_end().trim_end_matches("</svg>"));
        let namespaces = r#"xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink""#;
        let root =
            format!(r#"<svg viewBox="0 0 {width} {height}" width="{width}pt" height="{height}pt" {namespaces}>"#);
        Ok(format!("{root}\n<rect width=\"{width}\" height=\"{height}\" fill=\"white\"/>{body}{}</svg>\n", text.0))
    }
}

/// The first page of `book` as SVG, without its text.
pub(crate) fn svg_of(book: Book) -> Result<String> {
    Rasteriser::of(Arc::new(write_pdf(book, &|| {})?))?.svg(0, &TextLayer::default())
}

fn rasterise<'a>(page: &'a Page<'a>, dpi: f32) -> Result<Pixmap> {
    let scale = dpi / 72.0;
    let (width, height) = page.render_dimensions();
    let (width, height) = (width * scale, height * scale);
    if width.max(height) > MAX_SIDE_PIXELS || width * height > MAX_PIXELS || width.min(height) < 1.0 {
        let limit = format!("the limit is {MAX_SIDE_PIXELS} on a side and {} million in all", MAX_PIXELS / 1e6);
        let problem = format!("at {dpi} dpi a page would be {width:.0} x {height:.0} pixels, and {limit}; ");
        return Err(Error::limit(Advice::ChangeResolution.after(problem)));
    }
    // The renderer rounds the size down. The extra 0.01 keeps a rounding error from losing a row of pixels.
    let [x_scale, y_scale] = [width, height].map(|side| scale * (side.round() + 0.01) / side);
    let pixmap = PixmapSettings { x_scale, y_scale, bg_color: WHITE };
    Ok(hayro::render(page, &RenderCache::new(), &interpreter_settings(), &RenderSettings::default(), &pixmap))
}

/// Encodes opaque `rgba` pixels as a PNG. A picture without colour is stored as greyscale, in a third of the space.
pub(crate) fn encode_png(width: u32, height: u32, rgba: &[u8], dpi: f32) -> Result<Vec<u8>> {
    let is_grey = rgba.chunks_exact(4).all(|pixel| pixel[0] == pixel[1] && pixel[1] == pixel[2]);
    let samples: Vec<u8> =
        rgba.chunks_exact(4).flat_map(|pixel| &pixel[..if is_grey { 1 } else { 3 }]).copied().collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width, height);
    encoder.set_color(if is_grey { png::ColorType::Grayscale } else { png::ColorType::Rgb });
    let per_metre = (dpi / 0.0254).round() as u32;
    encoder.set_pixel_dims(Some(png::PixelDimensions { xppu: per_metre, yppu: per_metre, unit: png::Unit::Meter }));
    let written = encoder
        .add_text_chunk(PNG_MAKER.0.into(), PNG_MAKER.1.into())
        .and_then(|()| encoder.write_header())
        .and_then(|mut writer| writer.write_image_data(&samples).and_then(|()| writer.finish()));
    written.map_err(|error| Error::output(format!("cannot make the PNG: {error}")))?;
    Ok(file)
}

/// Whether `file` is a PNG or SVG that this program wrote.
pub(crate) fn is_own_picture(file: &[u8]) -> bool {
    match png::Decoder::new(std::io::Cursor::new(file)).read_info() {
        Ok(png) => png.info().uncompressed_latin1_text.iter().any(|note| (&*note.keyword, &*note.text) == PNG_MAKER),
        Err(_) => file.starts_with(b"<svg viewBox=") && memchr::memmem::rfind(file, LAYER_MARK.as_bytes()).is_some(),
    }
}
