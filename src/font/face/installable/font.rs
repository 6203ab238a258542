//! Puts the tables of the font together. It is always a static TrueType font, and the only one of its family.

use std::collections::{BTreeMap, BTreeSet};

use kurbo::BezPath;
use rustc_hash::FxHashSet;
use skrifa::{
    Tag,
    raw::{TableProvider, types::Fixed},
    string::StringId,
};
use write_fonts::FontBuilder;

use super::{
    features::layout_tables,
    glyphs::{Glyphs, is_redrawn, truetype_outline},
    headers::{Headers, looks_monospaced},
    kern::kern_table,
    positions::static_gdef,
};
use crate::{
    font::{
        basics::GlyphId,
        face::{
            cmap::{VariantGlyphs, cmap_table},
            font_face::Face,
            names::name_table,
            outline_copy::{REPLACED, with_tables_of},
            remap::code_in_name,
            truetype::{Built, Outline},
        },
    },
    unicode::CodePoint,
};

/// Tables that are wrong for a changed font: its signature, its languages, its family, and caches for each glyph.
const OUTDATED: [&[u8; 4]; 8] = [b"DSIG", b"meta", b"STAT", b"hdmx", b"LTSH", b"VDMX", b"PCLT", b"kern"];
const OF_VARIABLE_FONTS: [&[u8; 4]; 8] = [b"fvar", b"avar", b"gvar", b"cvar", b"HVAR", b"MVAR", b"VVAR", b"BASE"];
/// These have a fixed number of glyphs.
const OF_GRAPHITE: [&[u8; 4]; 5] = [b"Silf", b"Sill", b"Glat", b"Gloc", b"Feat"];

/// `face` under the name `family`. `blocks` are the proposed characters that it has, block by block.
/// Each of `borrowed` is a character whose outline comes from another font.
pub(crate) fn installable_font(
    face: &Face,
    blocks: &[&[CodePoint]],
    borrowed: &[(CodePoint, &Face)],
    family: &str,
) -> Built<Vec<u8>> {
    let mut repertoire =
        Repertoire { face, codes: face.mappings().collect(), variants: face.variant_glyphs(), added: Vec::new() };
    repertoire.borrow(borrowed)?;
    repertoire.add_spaces()?;
    let is_monospaced = looks_monospaced(&repertoire.widths());
    let Repertoire { codes, variants, added, .. } = repertoire;
    let (names, has_added) = (glyph_names(face, added.len(), &codes), !added.is_empty());
    let glyphs = Glyphs::of(face, added)?;
    let listed = blocks.iter().copied().flatten().chain(borrowed.iter().map(|(code, _)| code));
    let listed = Vec::from_iter(listed.filter_map(|code| codes.get(code).copied()));
    let (revision, kept_names) = kept_names(face)?;

    let mut builder = FontBuilder::new();
    let headers = Headers { face, glyphs: &glyphs, codes: &codes, listed: &listed, is_monospaced, revision };
    headers.add_to(&mut builder, &names)?;
    builder.add_table(&cmap_table(&codes, &variants))?.add_table(&name_table(family, kept_names))?;
    let reachable = codes.values().chain(variants.values().flat_map(BTreeMap::values)).copied().collect();
    let others = [(*b"GDEF", static_gdef(face)), (*b"kern", kern_table(face, reachable))];
    for (tag, table) in
        others.into_iter().filter_map(|(tag, table)| Some((tag, table?))).chain(layout_tables(face, blocks)?)
    {
        builder.add_raw(Tag::new(&tag), table);
    }
    glyphs.add_to(&mut builder, face)?;
    let mut dropped = Vec::from(OUTDATED);
    dropped.extend(OF_VARIABLE_FONTS.into_iter().filter(|_| face.has_table(b"fvar")));
    dropped.extend(REPLACED.into_iter().chain([b"cvt "]).filter(|_| is_redrawn(face)));
    dropped.extend(OF_GRAPHITE.into_iter().filter(|_| has_added));
    Ok(with_tables_of(face, builder, &dropped))
}

/// The characters of the new font, and the glyphs that it has beyond those of `face`.
struct Repertoire<'a> {
    face: &'a Face,
    codes: BTreeMap<CodePoint, GlyphId>,
    variants: VariantGlyphs,
    added: Vec<Outline>,
}

impl Repertoire<'_> {
    fn add(&mut self, outline: Outline) -> Built<GlyphId> {
        let id =
            u16::try_from(usize::from(self.face.glyph_count()) + self.added.len()).ok().filter(|id| *id < u16::MAX);
        self.added.push(outline);
        Ok(GlyphId(id.ok_or("it has no room for more glyphs")?))
    }

    fn borrow(&mut self, borrowed: &[(CodePoint, &Face)]) -> Built<()> {
        if !borrowed.is_empty() && self.face.has_table(b"sbix") {
            return Err("glyphs cannot be added to its `sbix` pictures".into());
        }
        let (em, mut variants) = (self.face.units_per_em(), BTreeMap::new());
        for (code, other) in borrowed {
            let Some(glyph) = other.glyph(*code) else { continue };
            let id = self.add(truetype_outline(other, glyph, em))?;
            self.codes.insert(*code, id);
            for (selector, bases) in
                &*variants.entry(std::ptr::from_ref(*other)).or_insert_with(|| other.variant_glyphs())
            {
                if let Some(variant) = bases.get(code) {
                    let id = self.add(truetype_outline(other, *variant, em))?;
                    self.variants.entry(*selector).or_default().insert(*code, id);
                }
            }
        }
        Ok(())
    }

    /// The advance of each character that takes space, in font units.
    fn widths(&self) -> BTreeMap<CodePoint, u16> {
        let width = |glyph: GlyphId| match glyph.0.checked_sub(self.face.glyph_count()) {
            Some(index) => self.added[usize::from(index)].advance.round() as u16,
            None if self.face.is_mark(glyph) => 0,
            None => (self.face.advance(glyph) * self.face.units_per_em()).round() as u16,
        };
        self.codes.iter().map(|(code, glyph)| (*code, width(*glyph))).filter(|(_, width)| *width > 0).collect()
    }

    /// Programs judge by its encoded characters whether a font is monospaced. Spaces of several widths show that it is not.
    fn add_spaces(&mut self) -> Built<()> {
        const SPACES: [(char, f64); 4] = [(' ', 0.3), ('\u{2002}', 0.5), ('\u{2003}', 1.0), ('\u{2009}', 0.2)];
        let is_fixed_pitch = self.face.font().post().is_ok_and(|post| post.is_fixed_pitch() != 0);
        let can_grow = self.face.glyph_count() < u16::MAX - 4
            && ![b"sbix", b"Silf", b"CBDT"].iter().any(|tag| self.face.has_table(tag));
        if can_grow && !is_fixed_pitch && looks_monospaced(&self.widths()) {
            for (space, ems) in SPACES {
                if !self.codes.contains_key(&space.into()) {
                    let id =
                        self.add(Outline { path: BezPath::new(), advance: ems * f64::from(self.face.units_per_em()) })?;
                    self.codes.insert(space.into(), id);
                }
            }
        }
        Ok(())
    }
}

/// The version, and with it the copyright, the licence, the makers, and the names that other tables refer to.
fn kept_names(face: &Face) -> Built<(Fixed, Vec<(StringId, String)>)> {
    let records = face.font().name().into_iter().flat_map(|table| table.name_record());
    let ids = records.map(|record| record.name_id()).filter(|id| matches!(id.to_u16(), 0 | 5 | 7..=14 | 256..));
    let names = BTreeSet::from_iter(ids).into_iter().filter_map(|id| Some((id, face.name(id)?)));
    let mut names = Vec::from_iter(names.filter(|(_, name)| !name.trim().is_empty()));
    // The `head` table must have the same version as the name.
    let version = face.version().unwrap_or_default();
    let mut numbers = version.split(' ').filter(|word| word.contains('.')).filter_map(|word| word.parse::<f64>().ok());
    if let Some(number) = numbers.next().filter(|number| (0.0..32767.0).contains(number)) {
        return Ok((Fixed::from_f64(number), names));
    }
    let revision = (face.font().head()?.font_revision().to_f64().abs() * 1000.0).round() / 1000.0;
    names.push((
        StringId::VERSION_STRING,
        format!("Version {revision:.3}; {version}").trim_end_matches([';', ' ']).into(),
    ));
    Ok((Fixed::from_f64(revision), names))
}

/// A distinct name for each glyph. A name such as `uE000` is corrected, since programs take the code from it.
fn glyph_names(face: &Face, added: usize, glyphs: &BTreeMap<CodePoint, GlyphId>) -> Vec<String> {
    let codes: BTreeMap<u16, CodePoint> = glyphs.iter().rev().map(|(code, glyph)| (glyph.0, *code)).collect();
    let mut taken = FxHashSet::default();
    let name = |id: u16| {
        let is_right = |name: &&str| {
            name.len() < 64
                && name.is_ascii()
                && code_in_name(name).is_none_or(|code| glyphs.get(&code) == Some(&GlyphId(id)))
        };
        let choices = [
            face.glyph_name(GlyphId(id)).filter(is_right).map(Into::into),
            (id == 0).then(|| ".notdef".into()),
            codes.get(&id).map(|code| format!("u{code}")),
        ];
        let free = choices.into_iter().flatten().find(|name: &String| taken.insert(name.clone()));
        free.unwrap_or_else(|| format!("glyph.{id}"))
    };
    (0..=u16::MAX).take(usize::from(face.glyph_count()) + added).map(name).collect()
}
