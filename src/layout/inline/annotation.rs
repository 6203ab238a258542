//! Turns each kind of annotation into a paragraph.

use super::{paragraph::Paragraph, symbol::Symbol};
use crate::{
    document::{Annotation, Mapping, Selector, Variation},
    layout::{context::Context, style::Style},
};

/// The paragraph for `annotation` as it is printed under a name: its marker, then its text.
pub(crate) fn annotation_paragraph<'a>(
    context: Context<'a>,
    annotation: &Annotation,
    style: &'a Style,
) -> Paragraph<'a> {
    let (mut paragraph, styles) = (Paragraph::new(context), context.text());
    let (marker_style, style) = match annotation {
        Annotation::Alias(_) => (style, style),
        Annotation::Unreadable(_) => (&styles.unreadable, &styles.unreadable),
        _ => (&styles.marker, style),
    };
    if let Some(marker) = context.template.list.markers.of(annotation) {
        paragraph.marker(marker, marker_style, style);
    }
    match annotation {
        Annotation::Alias(text)
        | Annotation::FormalAlias(text)
        | Annotation::Notice { text, .. }
        | Annotation::Unreadable(text) => paragraph.text(text, style),
        Annotation::Comment { text, .. } | Annotation::FreeCrossReference(text) => paragraph.expanded(text, style),
        Annotation::CrossReference { target, name } => {
            paragraph.citation(*target, style);
            if let Some(name) = name {
                paragraph.text(&format!(" {name}"), style);
            }
        }
        Annotation::Decomposition(Mapping { tag, text }) | Annotation::Compatibility(Mapping { tag, text }) => {
            if let Some(tag) = tag {
                paragraph.text(&format!("<{tag}> "), style);
            }
            paragraph.expanded(text, style);
        }
        Annotation::Variation(variation) => {
            add_sequence(&mut paragraph, context, variation, style);
            paragraph.text(&format!(" {}", variation.description()), style);
        }
        Annotation::Sidebar(text) => paragraph.text(text, &styles.sidebar),
    }
    paragraph
}

/// A variation line without its description.
pub(crate) fn sequence_paragraph<'a>(context: Context<'a>, variation: &Variation, style: &'a Style) -> Paragraph<'a> {
    let mut paragraph = Paragraph::new(context);
    paragraph.marker(&context.template.list.markers.variation, &context.text().marker, style);
    add_sequence(&mut paragraph, context, variation, style);
    paragraph
}

fn add_sequence<'a>(paragraph: &mut Paragraph<'a>, context: Context<'a>, variation: &Variation, style: &'a Style) {
    paragraph.code(variation.base, style);
    if let Selector::Code(selector) = variation.selector {
        paragraph.code(selector, style);
    }
    paragraph.spaced_symbol(Symbol::variant(context, variation), style);
}
