//! The parsers, for the targets in `.fuzz/`. Not part of any ordinary build.

use crate::{
    document::{Quotes, expand, record_draft_names},
    lint,
    read::{Reader, read_font_list},
    template::{Colour, Paper, Pattern},
    unicode::{CodeMap, Properties, UnicodeSet},
    world::MemoryWorld,
    write::names_list,
};

/// Reads `bytes` after `opening`, which settles their format, and checks and exports the result.
pub fn document(opening: &str, bytes: &[u8]) {
    let world = MemoryWorld::new();
    let mut reader = Reader::new(&world);
    if reader.read("input", [opening.as_bytes(), bytes].concat()).is_ok() {
        let mut properties = Properties { data: reader.take_data(), ..Properties::default() };
        let (document, _) = reader.finish();
        record_draft_names(&mut properties, &document, &document.blocks);
        lint::check_list(&document.blocks, &document, None, &properties);
        names_list(&document.title_page, &document.blocks);
    }
}

pub fn font_list(bytes: &[u8]) {
    read_font_list("input", bytes, &mut Vec::new()).ok();
}

/// Everything that is parsed from one line of text.
pub fn notations(text: &str) {
    UnicodeSet::parse(text, &Properties::default()).ok();
    expand(text, &Quotes::default());
    text.parse::<Pattern>().ok();
    text.parse::<Paper>().ok();
    text.parse::<Colour>().ok();
    text.parse::<CodeMap>().ok();
}
