//! The settings of hayro's PDF interpreter.

use std::sync::Arc;

use hayro::hayro_interpret::{InterpreterSettings, RenderContent, font::FontQuery, hayro_cmap};

use crate::font::{FONTS_ARE_FETCHED, fetch_font};

/// hayro's defaults. The browser edition fetches the 14 standard fonts, which only the PDFs of other programs need.
pub(crate) fn interpreter_settings() -> InterpreterSettings {
    if !FONTS_ARE_FETCHED {
        return InterpreterSettings::default();
    }
    InterpreterSettings {
        font_resolver: Arc::new(|query| {
            let font = match query {
                FontQuery::Standard(font) => *font,
                FontQuery::Fallback(wanted) => wanted.pick_standard_font(),
            };
            Some((Arc::new(fetch_font(font.postscript_name())), 0))
        }),
        cmap_resolver: Arc::new(hayro_cmap::load_embedded),
        warning_sink: Arc::new(|_| {}),
        render_content: RenderContent::all(),
    }
}
