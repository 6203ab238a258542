//! Gives krilla the bookmarks, links and named destinations of a book.

use krilla::{
    Document,
    action::LinkAction,
    annotation::{self, Annotation, LinkAnnotation},
    destination::{Destination, NamedDestination, XyzDestination},
    geom,
    outline::{Outline, OutlineNode},
};

use crate::{
    frame::Book,
    pdf::navigation::{Bookmark, Link, Navigation, Place, Target, bookmarks, link_name},
    template::PdfStandard,
};

fn destination(Place { page, x, y }: Place) -> XyzDestination {
    XyzDestination::new(page, geom::Point::from_xy(x, y))
}

pub(super) fn annotation(link: &Link, book: &Book) -> Option<Annotation> {
    let (target, in_words) = match link.target {
        Target::Character(code, place) => {
            let named = NamedDestination::new(link_name(code), destination(place));
            (annotation::Target::Destination(Destination::Named(named)), Some(link_name(code)))
        }
        Target::Block(block, place) => {
            let section = book.sections.iter().find(|section| section.block == Some(block));
            (
                annotation::Target::Destination(Destination::Xyz(destination(place))),
                section.map(|own| own.title.clone()),
            )
        }
        Target::Elsewhere(code, ref address) => {
            (annotation::Target::Action(LinkAction::new(address.clone()).into()), Some(link_name(code)))
        }
    };
    let [left, top, right, bottom] = link.edges;
    let link = LinkAnnotation::new(geom::Rect::from_ltrb(left, top, right, bottom)?, target);
    Some(Annotation::new_link(link, in_words.filter(|_| book.standard == Some(PdfStandard::Accessible))))
}

pub(super) fn add_names_and_bookmarks(document: &mut Document, book: &Book, navigation: &Navigation) {
    for (name, place) in navigation.names() {
        // This fails only for a name used twice.
        _ = document.register_named_destination(NamedDestination::new(name, destination(place)));
    }
    let node = |Bookmark { title, place }: Bookmark| OutlineNode::new(title, destination(place));
    let mut outline = Outline::new();
    for (section, headings) in bookmarks(book) {
        let mut section = node(section).with_open(book.sections.len() == 1);
        headings.into_iter().for_each(|heading| section.push_child(node(heading)));
        outline.push_child(section);
    }
    document.set_outline(outline);
}
