//! Draws a page of a tagged PDF, in which each item is marked as content or as an artifact.

use krilla::{
    page::Page,
    tagging::{Artifact, ArtifactType, ContentTag, SpanTag},
};

use super::{
    fonts::EmbeddedFonts,
    links::annotation,
    paint::paint,
    places::{PageRegions, Place},
    tags::{Leaf, LeafKind, Structure},
};
use crate::{
    error::Result,
    frame::{Book, FrameItem, Point},
    pdf::navigation::Navigation,
    template::Pt,
};

pub(super) struct TaggedPage<'a> {
    pub book: &'a Book,
    pub index: usize,
    pub navigation: &'a Navigation,
}

impl TaggedPage<'_> {
    pub fn draw(
        &self,
        page: &mut Page,
        mut items: Vec<FrameItem>,
        fonts: &mut EmbeddedFonts,
        structure: &mut Structure,
    ) -> Result<()> {
        let frame = &self.book.pages[self.index].frame;
        let starts = self.book.sections.iter().find(|section| section.pages.start == self.index);
        let unpacked = Vec::from_iter(frame.regions());
        let regions = PageRegions::new(&unpacked, starts.is_some());
        items.iter_mut().for_each(replace_forbidden_text);
        let (stretches, mut leaves, mut surface) = (stretches(&items, &regions), Vec::new(), page.surface());
        let ends = stretches.iter().skip(1).map(|next| next.start).chain([items.len()]);
        for (&Stretch { start, place, kind, starts_line }, end) in stretches.iter().zip(ends) {
            let artifact = |kind| ContentTag::Artifact(Artifact::with_kind(kind));
            let tag = match (place, kind) {
                (Place::Header, _) => artifact(ArtifactType::Header),
                (Place::Footer, _) => artifact(ArtifactType::Footer),
                (Place::Decoration, _) => artifact(ArtifactType::Layout),
                (_, LeafKind::Text) => ContentTag::Span(SpanTag::empty()),
                _ => ContentTag::Other,
            };
            let (is_content, id) = (!matches!(tag, ContentTag::Artifact(_)), surface.start_tagged(tag));
            let painted = paint(&mut surface, fonts, &items[start..end]);
            surface.end_tagged();
            painted?;
            leaves.extend(is_content.then_some(Leaf { place, kind, starts_line, id }));
        }
        surface.finish();
        for link in self.navigation.links(frame) {
            let Some(annotation) = annotation(&link, self.book) else { continue };
            let place = Some(regions.place_at(link.centre))
                .filter(|place| ![Place::Header, Place::Footer, Place::Title].contains(place));
            let id = page.add_tagged_annotation(annotation);
            leaves.push(Leaf { place: place.unwrap_or(Place::Prose), kind: LeafKind::Link, starts_line: false, id });
        }
        structure.add_page(&leaves, &unpacked, starts);
        Ok(())
    }
}

/// Items that get one mark. They reach from `start` to the start of the next stretch.
struct Stretch<'a> {
    start: usize,
    place: Place,
    kind: LeafKind<'a>,
    starts_line: bool,
}

fn stretches<'a>(items: &[FrameItem], regions: &PageRegions<'a>) -> Vec<Stretch<'a>> {
    /// A marker or a mark may stand this far from the baseline of its line.
    const SAME_LINE: Pt = Pt(3.0);
    let (mut all, mut baseline) = (Vec::<Stretch>::new(), None::<Pt>);
    for (start, item) in items.iter().enumerate() {
        let (place, kind, origin) = match (regions.glyph_of(item), item) {
            (Some((index, name)), _) => {
                (regions.place_at(regions.centre_of(index)), LeafKind::Glyph(index, name), None)
            }
            (None, FrameItem::Text(run)) => {
                let middle = Point::new(run.origin.x + run.width / 2.0, run.origin.y - run.size / 4.0);
                (regions.place_at(middle), LeafKind::Text, Some((run.origin.y, middle)))
            }
            (None, _) => (Place::Decoration, LeafKind::Text, None),
        };
        let is_new_line =
            origin.is_some_and(|(y, _)| baseline.replace(y).is_none_or(|last| (y - last).abs() > SAME_LINE));
        let starts_line = is_new_line && origin.is_some_and(|(_, middle)| !regions.is_continued(middle));
        if is_new_line || all.last().is_none_or(|last| (last.place, last.kind) != (place, kind)) {
            all.push(Stretch { start, place, kind, starts_line });
        }
    }
    all
}

/// PDF/UA lets no glyph stand for these three characters. The replacements have the same length in UTF-8.
fn replace_forbidden_text(item: &mut FrameItem) {
    if let FrameItem::Text(run) = item
        && run.text.contains(['\0', '\u{FEFF}', '\u{FFFE}'])
    {
        run.text = run.text.replace('\0', "?").replace(['\u{FEFF}', '\u{FFFE}'], "\u{FFFD}");
    }
}
