//! Has krilla draw the pages that have colour glyphs, and copies them from its PDF.

use rustc_hash::FxHashMap;

use crate::{
    frame::{Frame, FrameItem},
    pdf::{
        file::FileBuilder,
        with_krilla::{Objects, references, split_stream},
    },
};

pub(super) fn has_colour_glyph(drawing: &Frame) -> bool {
    let mut is_found = false;
    if drawing.faces().any(|face| face.art().may_have_colour()) {
        drawing.for_each_item(|item| {
            if let FrameItem::Text(run) = item {
                is_found |= run.glyphs.iter().any(|glyph| !run.face.art().is_plain(glyph.id));
            }
        });
    }
    is_found
}

/// Copies into `file` all that the pages of krilla's `pdf` refer to, and makes `page_tree` their parent.
/// Returns the dictionary of each page, without its closing brackets. `None` if `pdf` has an unexpected form.
pub(super) fn copy_pages(pdf: &[u8], file: &mut FileBuilder, page_tree: usize) -> Option<Vec<Vec<u8>>> {
    let bodies = Objects::of(pdf)?.bodies;
    let old_tree = bodies.iter().position(|body| body.starts_with(b"<</Type/Pages/"))? + 1;
    let mut copier = Copier { file, new_numbers: FxHashMap::from_iter([(old_tree, page_tree)]), pending: Vec::new() };
    let pages = bodies.iter().filter(|body| body.starts_with(b"<</Type/Page/"));
    let pages = pages.map(|page| Some(copier.renumbered(page.strip_suffix(b">>")?))).collect();
    while let Some((old, new)) = copier.pending.pop() {
        let (value, stream) = split_stream(bodies.get(old.checked_sub(1)?)?);
        let object = [&copier.renumbered(value), stream].concat();
        copier.file.write(new, &object);
    }
    pages
}

struct Copier<'a> {
    file: &'a mut FileBuilder,
    new_numbers: FxHashMap<usize, usize>,
    /// The old and new numbers of the objects that are still to be copied.
    pending: Vec<(usize, usize)>,
}

impl Copier<'_> {
    /// `value` with the new number of each object that it refers to.
    fn renumbered(&mut self, value: &[u8]) -> Vec<u8> {
        let (mut out, mut copied) = (Vec::new(), 0);
        for (old, digits) in references(value) {
            let new = self.new_numbers.entry(old).or_insert_with(|| {
                let new = self.file.reserve();
                self.pending.push((old, new));
                new
            });
            out.extend([&value[copied..digits.start], new.to_string().as_bytes()].concat());
            copied = digits.end;
        }
        out.extend(&value[copied..]);
        out
    }
}
