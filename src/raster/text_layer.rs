//! The invisible text of an SVG page.

use std::fmt::Write;

use crate::{
    frame::{Frame, FrameItem},
    write::escape_xml,
};

/// The end of the layer's start tag, by which every release knows its own pictures.
pub(super) const LAYER_MARK: &str = "fill-opacity=\"0\" font-family=\"sans-serif\" xml:space=\"preserve\">\n";

/// Invisible SVG text over the drawn outlines, so that the text of a page can be searched and copied.
#[derive(Debug, Default)]
pub(crate) struct TextLayer(pub(super) String);

impl TextLayer {
    pub fn of(frame: &Frame) -> Self {
        // MuPDF ignores `fill-opacity`, and some other programs ignore `opacity`.
        let mut layer = format!("<g opacity=\"0\" {LAYER_MARK}");
        for item in frame.unpacked_items() {
            if let FrameItem::Text(run) = item {
                let (x, y, size, width) = (run.origin.x.0, run.origin.y.0, run.size.0, run.width.0.max(0.1));
                let position = format!("x=\"{x:.2}\" y=\"{y:.2}\" font-size=\"{size:.2}\" textLength=\"{width:.2}\"");
                writeln!(layer, "<text {position} lengthAdjust=\"spacingAndGlyphs\">{}</text>", escape_xml(&run.text))
                    .ok();
            }
        }
        Self(layer + "</g>\n")
    }
}
