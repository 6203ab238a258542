//! The glyphs of variation sequences, positional forms and alternates.

use super::{
    cluster::Cluster,
    mark,
    representative::{RepresentativeGlyph, representative_glyph},
};
use crate::{
    document::{Selector, Variation},
    font::{
        select::{FontSet, GlyphMatch},
        shape::{FeatureSetting, ShapedGlyph, ShapingOptions, script_of},
    },
    unicode::{CodePoint, CodeRange, Properties},
};

const JOINER: &str = "\u{200D}";

/// The glyph of `variation`, or `RepresentativeGlyph::Missing` if the font lacks it.
pub(crate) fn variant_glyph(fonts: &FontSet, variation: &Variation, properties: &Properties) -> RepresentativeGlyph {
    // By its definition, such a sequence looks like the ideograph that it stands for.
    if let Some(RepresentativeGlyph::Drawn(cluster)) =
        variation.ideograph().map(|code| representative_glyph(fonts, code, properties))
    {
        return RepresentativeGlyph::Drawn(cluster);
    }
    let in_font = |found: &GlyphMatch| {
        Some(Cluster { placement: found.placement, ..variant_in(found, variation, fonts, properties)? })
    };
    // The user's font may have the variant alone.
    let alone = fonts.given.iter().take_while(|font| !font.has(variation.base)).find_map(|font| {
        let Selector::Code(selector) = variation.selector else { return None };
        let (base, selector) = variation.base.to_char().zip(selector.to_char())?;
        let glyph = font.face.variant_glyph(base, selector).filter(|glyph| font.face.ink(*glyph).is_some())?;
        let is_in_force = !CodeRange::single(variation.base).overlaps_any(&font.excluded) && font.included.is_empty();
        let shaped = [ShapedGlyph::plain(glyph, font.face.advance(glyph))];
        Cluster::from_shaped(format!("{base}{selector}"), &font.face, &shaped).filter(|_| is_in_force)
    });
    let Some(first) = fonts.search(variation.base, Some).filter(|_| alone.is_none()) else {
        return alone.map_or(RepresentativeGlyph::Missing, RepresentativeGlyph::Drawn);
    };
    // A variant from a fallback font would misrepresent the user's font. Installed fonts are too many to try.
    let in_others =
        || fonts.search_supplied(variation.base, |found| (found.given == first.given).then(|| in_font(&found))?);
    in_font(&first).or_else(in_others).map_or(RepresentativeGlyph::Missing, RepresentativeGlyph::Drawn)
}

/// Draws `variation` with the font of `found`. `None` if that font lacks the variant.
fn variant_in(found: &GlyphMatch, variation: &Variation, fonts: &FontSet, properties: &Properties) -> Option<Cluster> {
    let (face, base, typed) = (&found.face, variation.base.to_char()?, found.typed?);
    let context = variation.context.as_deref().unwrap_or_default();
    let joined_before = if context.starts_with("medi") || context.starts_with("fin") { JOINER } else { "" };
    let joined_after = if context.starts_with("medi") || context.starts_with("init") { JOINER } else { "" };
    let is_joined = !joined_before.is_empty() || !joined_after.is_empty();
    let shape = |selector: &str, features: &[FeatureSetting]| {
        let shaping = ShapingOptions { script: Some(script_of(base)), features, ..ShapingOptions::default() };
        let mut glyphs = fonts.shape(face, &format!("{joined_before}{typed}{selector}{joined_after}"), shaping);
        glyphs.retain(|glyph| glyph.id.0 != 0 && face.ink(glyph.id).is_some());
        glyphs
    };
    let differs =
        |a: &[ShapedGlyph], b: &[ShapedGlyph]| !a.iter().map(|glyph| glyph.id).eq(b.iter().map(|glyph| glyph.id));
    let draw = |text: String, glyphs: &[ShapedGlyph]| match glyphs {
        [only] if found.is_mark(variation.base, properties) => Some(Cluster {
            text,
            ..mark::on_circle(base, &GlyphMatch { glyph: only.id, typed: None, ..found.clone() }, fonts, properties)?
        }),
        _ => Cluster::from_shaped(text, face, glyphs),
    };
    let plain = shape("", &[]);
    match variation.selector {
        Selector::Code(selector) => {
            let selector = selector.to_char()?;
            let text = format!("{base}{selector}");
            let mapped = face.variant_glyph(typed, selector);
            if let Some(id) = mapped.filter(|_| !is_joined) {
                return draw(text, &[ShapedGlyph::plain(id, face.advance(id))]);
            }
            let mut selected = shape(selector.encode_utf8(&mut [0; 4]), &[]);
            selected.retain(|glyph| Some(glyph.id) != face.glyph(CodePoint::from(selector)));
            (mapped.is_some() || differs(&selected, &plain)).then(|| draw(text, &selected))?
        }
        // In a joining context, the first alternate is the form that the letter normally takes there.
        Selector::Alternate(1) if !context.is_empty() => draw(base.into(), &plain),
        Selector::Alternate(number) => {
            let (value, digit) = (u32::from(number), b'0' + number);
            let settings =
                [(*b"salt", value), ([b's', b's', b'0', digit], 1), ([b'c', b'v', b'0', digit], 1), (*b"aalt", value)];
            let in_font = settings.into_iter().filter(|(tag, _)| face.shaper().rules().substitutes_by(*tag));
            draw(base.into(), &in_font.map(|setting| shape("", &[setting])).find(|glyphs| differs(glyphs, &plain))?)
        }
    }
}
