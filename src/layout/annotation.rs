//! What each kind of annotation prints.

use super::{Context, figure::Symbol, paragraph::Paragraph, text::Style};
use crate::{
    document::{Mapping, Note, Selector},
    template::Marker,
};

/// `note` as it stands under a name.
pub(super) fn annotation<'a>(context: Context<'a>, note: &Note, style: &'a Style) -> Paragraph<'a> {
    let (markers, styles) = (&context.template.list.markers, context.text());
    let mut paragraph = Paragraph::new(context);
    let mut mark = |marker: &Marker| paragraph.marker(marker, &styles.marker, style);
    match note {
        Note::Alias(text) => {
            paragraph.marker(&markers.alias, style, style);
            paragraph.text(text, style);
        }
        Note::FormalAlias(text) => {
            mark(&markers.formal_alias);
            paragraph.text(text, style);
        }
        Note::Comment { bulleted, text } => {
            if *bulleted {
                mark(&markers.comment);
            }
            paragraph.expanded(text, style);
        }
        Note::Notice { bulleted, text } => {
            if *bulleted {
                mark(&markers.comment);
            }
            paragraph.text(text, style);
        }
        Note::CrossReference { target, name } => {
            mark(&markers.cross_reference);
            paragraph.citation(*target, style);
            if let Some(name) = name {
                paragraph.text(&format!(" {name}"), style);
            }
        }
        Note::FreeCrossReference(text) => {
            mark(&markers.cross_reference);
            paragraph.expanded(text, style);
        }
        Note::Decomposition(Mapping { tag, text }) | Note::Compatibility(Mapping { tag, text }) => {
            mark(if matches!(note, Note::Decomposition(_)) { &markers.decomposition } else { &markers.compatibility });
            if let Some(tag) = tag {
                paragraph.text(&format!("<{tag}> "), style);
            }
            paragraph.expanded(text, style);
        }
        Note::Variation(variation) => {
            mark(&markers.variation);
            paragraph.code(variation.base, style);
            if let Selector::Code(selector) = variation.selector {
                paragraph.code(selector, style);
            }
            paragraph.spaced_symbol(Symbol::variant(context, variation), style);
            paragraph.text(&format!(" {}", variation.description()), style);
        }
        Note::Sidebar(text) => paragraph.text(text, &styles.sidebar),
        Note::Unreadable(text) => {
            paragraph.marker(&markers.unreadable, &styles.unreadable, &styles.unreadable);
            paragraph.text(text, &styles.unreadable);
        }
    }
    paragraph
}
