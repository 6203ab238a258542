//! A copy of a font in which stand-ins lead to the glyphs of proposed characters.
//!
//! A proposed character is shaped as its stand-in with a variation selector. The copy's character map sends that pair to
//! the proposed glyph, and the shaper then drops the selector. So one stand-in serves many characters, and the
//! stand-in's own glyph stays as it is.

use std::sync::Arc;

use icu_properties::props::GeneralCategory;
use rustc_hash::FxHashMap;

use super::{
    host::Host,
    normalise::Normaliser,
    pool::{Pool, selectors},
    role::Role,
};
use crate::{
    font::{
        basics::GlyphId,
        face::Face,
        shape::{ADDED_CIRCLE, Circles, ShapedGlyph, Shaper, ShapingOptions},
    },
    unicode::{CodePoint, Properties, Property},
};

const CIRCLE: char = '\u{25CC}';
/// rustybuzz does not know that this Mongolian selector is invisible.
pub(super) const FOURTH_FREE_SELECTOR: char = '\u{180F}';

/// A character, and the variation selector after it if the font has a glyph for the two.
type Spelling = (char, Option<char>);

pub(crate) struct StandInFont {
    shaper: Shaper,
    has_circle: bool,
    host: Host,
    right_to_left: Option<bool>,
    /// The stand-in and the selector for each proposed character or variation sequence.
    stand_ins: FxHashMap<Spelling, [char; 2]>,
    /// The glyphs of proposed variation selectors, which are not shown in text.
    hidden: Vec<GlyphId>,
    normaliser: Normaliser,
}

impl StandInFont {
    /// A font for trying out rules before the properties are known. It neither reorders nor joins.
    /// `characters` come with their general categories.
    pub fn plain(face: &Arc<Face>, characters: &[(CodePoint, &str)], right_to_left: bool) -> Option<Self> {
        let role = |category: &str| Role::new(|property| (property == Property::Category).then(|| category.into()));
        let roles = characters.iter().filter_map(|(code, category)| Some((code.to_char()?, role(category))));
        let host = Host::Plain { right_to_left };
        let glyphs = Vec::from_iter(characters.iter().filter_map(|(code, _)| face.glyph(*code)));
        Self::new(
            face,
            Arc::default(),
            &Vec::from_iter(roles),
            host,
            host.retagged_tables(face, &glyphs, None),
            Some(right_to_left),
        )
    }

    /// `tables` hold the rules of the script that is shaped, under the tag of `host`.
    pub(super) fn new(
        face: &Arc<Face>,
        properties: Arc<Properties>,
        roles: &[(char, Role)],
        host: Host,
        mut tables: Vec<([u8; 4], Vec<u8>)>,
        right_to_left: Option<bool>,
    ) -> Option<Self> {
        let (pool, own_variants) = (Pool::new(host), face.variant_glyphs());
        let (mut variants, mut stand_ins, mut free_pairs) =
            (own_variants.clone(), FxHashMap::default(), FxHashMap::default());
        for (character, role) in roles {
            let code = CodePoint::from(*character);
            let sequences =
                own_variants.iter().filter_map(|(selector, bases)| Some((selector.to_char(), *bases.get(&code)?)));
            let pairs = free_pairs.entry(role).or_insert_with(|| {
                pool.ranked(role).flat_map(|stand_in| selectors().map(move |selector| [stand_in, selector]))
            });
            for (selector, glyph) in face.glyph(code).map(|glyph| (None, glyph)).into_iter().chain(sequences) {
                let pair = pairs.find(|[stand_in, selector]| {
                    variants.get(&(*selector).into()).is_none_or(|bases| !bases.contains_key(&(*stand_in).into()))
                })?;
                variants.entry(pair[1].into()).or_default().insert(pair[0].into(), glyph);
                stand_ins.insert((*character, selector), pair);
            }
        }
        // Without a circle in the font the shaper would not show a broken syllable, so the copy gets one.
        let circle = face.glyph(CIRCLE.into()).is_none().then_some((CIRCLE.into(), ADDED_CIRCLE));
        tables.extend(glyph_classes(face, roles).map(|table| (*b"GDEF", table)));
        let shaper = face.shaper_with(circle, &variants, tables).ok()?;
        let is_selector =
            |code: &CodePoint| properties.draft_names.get(code).is_some_and(|name| name.contains("VARIATION SELECTOR"));
        let hidden = face.codes().filter(is_selector).filter_map(|code| face.glyph(code)).collect();
        let normaliser = Normaliser::new(face.clone(), properties, roles.iter().map(|(character, _)| *character));
        Some(Self { shaper, has_circle: circle.is_none(), host, right_to_left, stand_ins, hidden, normaliser })
    }

    /// Shapes `text` in the font's own script and direction. The glyph ids are those of the original font.
    pub fn shape(&self, text: &str, options: ShapingOptions) -> Vec<ShapedGlyph> {
        let units = self.normaliser.normalise(text, |character| self.stand_ins.contains_key(&(character, None)));
        // For each byte of `played`, the offset in `text` that it stands for.
        let (mut played, mut offsets) = (String::new(), Vec::new());
        let mut units = units.into_iter().peekable();
        while let Some((at, character)) = units.next() {
            let selector = units.next_if(|(_, next)| self.stand_ins.contains_key(&(character, Some(*next))));
            match self.stand_ins.get(&(character, selector.map(|(_, selector)| selector))) {
                Some(pair) => played.extend(pair),
                None if character == FOURTH_FREE_SELECTOR => {}
                None => played.push(character),
            }
            offsets.resize(played.len(), at);
        }
        let circles =
            if options.circles == Circles::IfInFont && !self.has_circle { Circles::Never } else { options.circles };
        let options =
            ShapingOptions { script: Some(self.host.script()), right_to_left: self.right_to_left, circles, ..options };
        let mut glyphs = self.shaper.shape(&played, options);
        glyphs.retain(|glyph| !self.hidden.contains(&glyph.id));
        for glyph in &mut glyphs {
            glyph.cluster = offsets.get(glyph.cluster).copied().unwrap_or_default();
            if glyph.id == ADDED_CIRCLE && circles != Circles::Always {
                glyph.id = GlyphId(0);
            }
        }
        glyphs
    }
}

/// A GDEF table for a font that has no glyph classes, and in which a proposed mark takes room in the line. Without
/// classes, the shaper would go by the stand-in, and take that room away.
fn glyph_classes(face: &Face, roles: &[(char, Role)]) -> Option<Vec<u8>> {
    const EMPTY_TABLE: &[u8] = &[0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    const CLASSES_OFFSET: std::ops::Range<usize> = 4..6;
    const LETTER: u16 = 1;
    const MARK: u16 = 3;
    let mut table = face.table(b"GDEF").unwrap_or(EMPTY_TABLE).to_vec();
    (table.get(CLASSES_OFFSET)? == [0, 0]).then_some(())?;
    let glyph_of = |(character, _): &(char, Role)| face.glyph((*character).into());
    let kept = roles.iter().filter(|(_, role)| role.keeps_advance && role.category == "Mn").filter_map(glyph_of);
    let spacing = Vec::from_iter(kept.filter(|glyph| face.advance(*glyph) != 0.0));
    spacing.first()?;
    let encoded = face.mappings().filter(|(code, _)| code.category() == GeneralCategory::NonspacingMark);
    let proposed = roles.iter().filter(|(_, role)| role.category == "Mn").filter_map(glyph_of);
    let mut classes = vec![LETTER; face.glyph_count().into()];
    for glyph in encoded.map(|(_, glyph)| glyph).chain(proposed).filter(|glyph| !spacing.contains(glyph)) {
        *classes.get_mut(usize::from(glyph.0))? = MARK;
    }
    let offset = u16::try_from(table.len()).ok()?;
    table.get_mut(CLASSES_OFFSET)?.copy_from_slice(&offset.to_be_bytes());
    // The format, the first glyph and the number of glyphs come before the classes.
    table.extend([1, 0, face.glyph_count()].into_iter().chain(classes).flat_map(u16::to_be_bytes));
    Some(table)
}
