//! What each kind of annotation prints.

use super::{Context, figure::Symbol, paragraph::Paragraph, text::Style};
use crate::document::{Mapping, Note, Selector};

/// `note` as it stands under a name.
pub(super) fn annotation<'a>(context: Context<'a>, note: &Note, style: &'a Style) -> Paragraph<'a> {
    let (mut paragraph, styles) = (Paragraph::new(context), context.text());
    let (marker_style, style) = match note {
        Note::Alias(_) => (style, style),
        Note::Unreadable(_) => (&styles.unreadable, &styles.unreadable),
        _ => (&styles.marker, style),
    };
    if let Some(marker) = context.template.list.markers.of(note) {
        paragraph.marker(marker, marker_style, style);
    }
    match note {
        Note::Alias(text) | Note::FormalAlias(text) | Note::Notice { text, .. } | Note::Unreadable(text) => {
            paragraph.text(text, style)
        }
        Note::Comment { text, .. } | Note::FreeCrossReference(text) => paragraph.expanded(text, style),
        Note::CrossReference { target, name } => {
            paragraph.citation(*target, style);
            if let Some(name) = name {
                paragraph.text(&format!(" {name}"), style);
            }
        }
        Note::Decomposition(Mapping { tag, text }) | Note::Compatibility(Mapping { tag, text }) => {
            if let Some(tag) = tag {
                paragraph.text(&format!("<{tag}> "), style);
            }
            paragraph.expanded(text, style);
        }
        Note::Variation(variation) => {
            paragraph.code(variation.base, style);
            if let Selector::Code(selector) = variation.selector {
                paragraph.code(selector, style);
            }
            paragraph.spaced_symbol(Symbol::variant(context, variation), style);
            paragraph.text(&format!(" {}", variation.description()), style);
        }
        Note::Sidebar(text) => paragraph.text(text, &styles.sidebar),
    }
    paragraph
}
