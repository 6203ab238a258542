//! The glyphs of variation sequences, positional forms and alternates.

use super::{
    Cluster, Figure, Fonts, GlyphId,
    library::Pick,
    mark,
    shape::{FeatureSetting, Shaped, Shaping, script_of},
};
use crate::document::{CodePoint, Properties, Selector, Variation};

const JOINER: &str = "\u{200D}";

impl Fonts {
    /// `Figure::Missing` if the font lacks the variant.
    pub fn variant(&self, variation: &Variation, properties: &Properties) -> Figure {
        let in_font =
            |pick: &Pick| Some(Cluster { placement: pick.placement, ..variant_in(pick, variation, properties)? });
        let Some(first) = self.search(variation.base, Some) else { return Figure::Missing };
        // Another design's variant would misrepresent the user's font, and installed fonts are too many to try.
        let in_others =
            || self.search_supplied(variation.base, |pick| (pick.given == first.given).then(|| in_font(&pick))?);
        in_font(&first).or_else(in_others).map_or(Figure::Missing, Figure::Drawn)
    }
}

fn variant_in(pick: &Pick, variation: &Variation, properties: &Properties) -> Option<Cluster> {
    let (face, base, typed) = (&pick.face, variation.base.to_char()?, pick.typed?);
    let context = variation.context.as_deref().unwrap_or_default();
    let joined_before = if context.starts_with("medi") || context.starts_with("fin") { JOINER } else { "" };
    let joined_after = if context.starts_with("medi") || context.starts_with("init") { JOINER } else { "" };
    let is_joined = !joined_before.is_empty() || !joined_after.is_empty();
    let shape = |selector: &str, features: &[FeatureSetting]| {
        let shaping = Shaping { script: Some(script_of(base)), features, ..Shaping::default() };
        let mut glyphs = face.shape(&format!("{joined_before}{typed}{selector}{joined_after}"), shaping);
        glyphs.retain(|glyph| glyph.id.0 != 0 && face.ink(glyph.id).is_some());
        glyphs
    };
    let differs = |a: &[Shaped], b: &[Shaped]| !a.iter().map(|glyph| glyph.id).eq(b.iter().map(|glyph| glyph.id));
    let draw = |text: String, glyphs: &[Shaped]| match glyphs {
        [only] if pick.is_mark(variation.base, properties) => Some(Cluster {
            text,
            ..mark::on_circle(base, &Pick { glyph: only.id, typed: None, ..pick.clone() }, properties)?
        }),
        _ => Cluster::from_shaped(text, face, glyphs),
    };
    let plain = shape("", &[]);
    match variation.selector {
        Selector::Code(selector) => {
            let selector = selector.to_char()?;
            let text = format!("{base}{selector}");
            let mapped = face.font().glyph_variation_index(typed, selector).map(|glyph| GlyphId(glyph.0));
            if let Some(id) = mapped.filter(|_| !is_joined) {
                return draw(
                    text,
                    &[Shaped { id, cluster: 0, advance: face.advance(id), x_offset: 0.0, y_offset: 0.0 }],
                );
            }
            let mut selected = shape(selector.encode_utf8(&mut [0; 4]), &[]);
            selected.retain(|glyph| Some(glyph.id) != face.glyph(CodePoint::from(selector)));
            (mapped.is_some() || differs(&selected, &plain)).then(|| draw(text, &selected))?
        }
        // With a position, the first alternate is the form that the letter ordinarily takes there.
        Selector::Alternate(1) if !context.is_empty() => draw(base.into(), &plain),
        Selector::Alternate(number) => {
            let (value, digit) = (u32::from(number), b'0' + number);
            let settings =
                [(*b"salt", value), ([b's', b's', b'0', digit], 1), ([b'c', b'v', b'0', digit], 1), (*b"aalt", value)];
            let mut alternates =
                settings.into_iter().filter(|(tag, _)| face.has_feature(*tag)).map(|setting| shape("", &[setting]));
            draw(base.into(), &alternates.find(|glyphs| differs(glyphs, &plain))?)
        }
    }
}
