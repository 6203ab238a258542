//! A folder of drawings: which character each one is for, and the font that they make.

use std::{
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
};

use kurbo::{Affine, Rect, Shape};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use skrifa::raw::types::{Fixed, LongDateTime, Tag};
use write_fonts::tables::{
    head::{Flags, Head},
    hhea::Hhea,
    post::Post,
};

use super::{
    drawing::Drawing,
    file_name::{bare_code, code_in_file_name},
    mark_rules::mark_tables,
    scale::{ASCENT, CommonScale, DrawingScale, UNITS_PER_EM},
};
use crate::{
    document::{Diagnostic, Document, Rule, SourceLocation},
    error::{Error, Result},
    font::{
        basics::GlyphId,
        face::{
            cmap::{VariantGlyphs, cmap_table},
            names::name_table,
            truetype::{Built, EXACT, Outline, font_of_outlines},
        },
    },
    unicode::{CodePoint, Sequence, name_key},
    world::{World, is_drawing, read_file},
};

/// The font starts with a missing-glyph box and a space.
const FIRST_GLYPH: u16 = 2;
const MAX_DRAWINGS: usize = 30_000;

pub(crate) struct Drawings {
    pub folder: PathBuf,
    /// In the order of their glyphs.
    files: Vec<(PathBuf, std::result::Result<Drawing, String>)>,
    /// The glyph of each file, by its name with and without the extension.
    by_name: FxHashMap<String, GlyphId>,
}

fn stem_of(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into()
}

fn finding(path: &Path, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Rule::Drawing, &SourceLocation::whole_file(&path.to_string_lossy()), message)
}

impl Drawings {
    pub fn read(world: &dyn World, folder: &Path) -> Result<Self> {
        let unreadable = |error| Error::io(format!("cannot read this folder: {error}")).in_file(folder);
        let mut paths = Vec::from_iter(world.list(folder).map_err(unreadable)?.into_iter().map(|entry| entry.path));
        paths.retain(|path| is_drawing(path) && world.is_file(path));
        paths.sort();
        if paths.is_empty() {
            return Err(Error::font("this folder holds no .svg drawings; name a font file, or a folder of drawings")
                .in_file(folder));
        } else if paths.len() > MAX_DRAWINGS {
            let problem = format!("this folder has more than the limit of {MAX_DRAWINGS} drawings; split it");
            return Err(Error::limit(problem).in_file(folder));
        }
        let read = |path: PathBuf| read_file(world, &path).map(|bytes| (path, Drawing::read(&bytes)));
        let files = paths.into_par_iter().map(read).collect::<Result<_>>()?;
        let mut drawings = Self { folder: folder.into(), files, by_name: FxHashMap::default() };
        for (glyph, (path, _)) in (FIRST_GLYPH..).zip(&drawings.files) {
            for name in [path.file_stem(), path.file_name()].into_iter().flatten() {
                drawings.by_name.entry(name.to_string_lossy().into()).or_insert(GlyphId(glyph));
            }
        }
        Ok(drawings)
    }

    /// The file of each glyph.
    pub fn files(&self) -> impl Iterator<Item = (GlyphId, &Path)> {
        (FIRST_GLYPH..).zip(&self.files).map(|(id, (path, _))| (GlyphId(id), path.as_path()))
    }

    /// The glyph of the drawing with this file name. The extension may be left out.
    pub fn glyph_of_file(&self, name: &str) -> Option<GlyphId> {
        self.by_name.get(name).copied()
    }

    /// The code that the name of a glyph's file seems to give, if that name may as well be a number in a catalogue.
    pub fn doubtful_code(&self, glyph: GlyphId) -> Option<CodePoint> {
        bare_code(&stem_of(&self.files.get(usize::from(glyph.0.checked_sub(FIRST_GLYPH)?))?.0))
    }

    /// The glyph of each character that a file's name gives, and a warning for each second file for one character.
    pub fn codes(&self, document: &Document) -> (BTreeMap<Sequence, GlyphId>, Vec<Diagnostic>) {
        let characters = document.entries().filter(|entry| entry.is_character());
        let names = FxHashMap::from_iter(characters.map(|entry| (name_key(&entry.name), entry.code)));
        let readable = self.files().zip(&self.files).filter(|(_, (_, drawing))| drawing.is_ok());
        let mut files = Vec::from_iter(readable.map(|(file, _)| file));
        // `1E700.svg` comes before `1E700 copy.svg`.
        files.sort_by_key(|(_, path)| path.as_os_str().len());
        let (mut chosen, mut findings) = (BTreeMap::<Sequence, (GlyphId, &Path)>::new(), Vec::new());
        for (glyph, path) in files {
            let (stem, single) = (stem_of(path), |code| Sequence(vec![code]));
            let standard = || {
                CodePoint::named(&stem.replace(['_', '-'], " "))
                    .filter(|code| stem.contains(['_', '-', ' ']) && document.entry(*code).is_none())
            };
            let listed = names.get(&name_key(&stem)).copied().map(single);
            let Some(codes) = listed.or_else(|| Some(code_in_file_name(&stem)?.0)).or_else(|| standard().map(single))
            else {
                continue;
            };
            let (used, other) = *chosen.entry(codes.clone()).or_insert((glyph, path));
            if used != glyph {
                let problem = format!("{} is also a drawing of {codes}, and is the one that is used", other.display());
                findings.push(finding(path, problem + "; remove or rename one"));
            }
        }
        (chosen.into_iter().map(|(codes, (glyph, _))| (codes, glyph)).collect(), findings)
    }

    fn scale(&self, chosen: DrawingScale) -> CommonScale {
        CommonScale::of(&Vec::from_iter(self.files.iter().flat_map(|(_, drawing)| drawing)), chosen)
    }

    /// What the glyphs do not show as it was drawn, and the drawings for which `is_used` is false.
    pub fn findings(&self, scale: DrawingScale, is_used: &dyn Fn(GlyphId) -> bool) -> Vec<Diagnostic> {
        /// A font's points are at most this far from the origin.
        const REACH: Rect = Rect::new(-16383.0, -16383.0, 16383.0, 16383.0);
        let scale = self.scale(scale);
        let mut findings = Vec::from_iter(scale.doubt().map(|message| finding(&self.folder, message)));
        for ((glyph, path), (_, drawing)) in self.files().zip(&self.files) {
            let mut report = |message: &str| findings.push(finding(path, message));
            match drawing {
                Err(problem) => report(&format!("this drawing is left out, because {problem}")),
                Ok(_) if !is_used(glyph) => {
                    let encoded = bare_code(&stem_of(path)).filter(|code| code.is_encoded());
                    let or_else = encoded.map_or(String::new(), |code| {
                        format!(", or `U+{code}.svg` if it shows that encoded character")
                    });
                    report(&format!(
                        "this drawing is for no character of the list; name it by the code or the whole name of its character{or_else}"
                    ));
                }
                Ok(drawing) => {
                    for loss in &drawing.losses {
                        report(&format!("this drawing is not shown as drawn: {loss}"));
                    }
                    if !REACH.contains_rect(scale.outline(drawing).path.bounding_box()) {
                        report(
                            "this drawing reaches more than 8 ems from its origin, and is cut off; remove the stray shapes, or set a larger `em`",
                        );
                    }
                }
            }
        }
        findings
    }

    /// A TrueType font with the glyphs at `codes`. The glyphs in `marks` take no space, and stand over the letter before.
    pub fn font_file(
        &self,
        codes: &BTreeMap<Sequence, GlyphId>,
        marks: &BTreeSet<GlyphId>,
        scale: DrawingScale,
    ) -> Built<Vec<u8>> {
        let scale = self.scale(scale);
        let mut outlines = vec![missing_glyph_box(), Outline { advance: UNITS_PER_EM * 0.3, ..Outline::default() }];
        let drawings = self.files.iter().map(|(_, drawing)| drawing.as_ref());
        outlines.extend(drawings.map(|drawing| drawing.map(|own| scale.outline(own)).unwrap_or_default()));
        let letters = self.files().map(|(glyph, _)| glyph).filter(|glyph| !marks.contains(glyph));
        let letters =
            BTreeMap::from_iter(letters.map(|glyph| (glyph, outlines[usize::from(glyph.0)].advance.round() as u16)));
        let mut widths = Vec::from_iter(letters.values().copied());
        widths.sort_unstable();
        let usual_width = widths.get(widths.len() / 2).copied();
        // A program that applies no rules then centres a mark on a letter of usual width.
        for (_, mark) in (0..).zip(&mut outlines).filter(|(id, _)| marks.contains(&GlyphId(*id))) {
            let letter_width = usual_width.map_or(mark.advance, f64::from);
            mark.path.apply_affine(Affine::translate((-(letter_width + std::mem::take(&mut mark.advance)) / 2.0, 0.0)));
        }
        let (mut glyphs, mut variants) =
            (BTreeMap::from([' ', '\u{A0}'].map(|space| (space.into(), GlyphId(1)))), VariantGlyphs::new());
        for (codes, glyph) in codes {
            match codes.0[..] {
                [base, selector] => variants.entry(selector).or_default().insert(base, *glyph),
                _ => codes.0.first().and_then(|code| glyphs.insert(*code, *glyph)),
            };
        }
        let em = Rect::new(0.0, (ASCENT - 1.0) * UNITS_PER_EM, 1.0, ASCENT * UNITS_PER_EM);
        let reach = outlines.iter().fold(em, |all, outline| all.union(outline.path.bounding_box()));
        // The font is dated 1 January 2000, so that its bytes do not depend on the clock.
        let date = LongDateTime::new(3_029_529_600);
        let head = Head {
            created: date,
            modified: date,
            units_per_em: UNITS_PER_EM as u16,
            flags: Flags::from_bits_truncate(0b11),
            lowest_rec_ppem: 8,
            font_revision: Fixed::ONE,
            ..Head::default()
        };
        let hhea = Hhea {
            ascender: (reach.y1.ceil() as i16).into(),
            descender: (reach.y0.floor() as i16).into(),
            caret_slope_rise: 1,
            ..Hhea::default()
        };
        let mut names = vec![".notdef".into(), "space".into()];
        names.extend(self.files().map(|(_, path)| glyph_name(path)));
        let family = self.folder.file_name().map_or("Drawings".into(), |name| name.to_string_lossy());
        let mut builder = font_of_outlines(outlines.into_iter(), head, hhea, EXACT)?;
        builder.add_table(&cmap_table(&glyphs, &variants))?.add_table(&name_table(&family, Vec::new()))?;
        if let Some(width) = usual_width.filter(|_| !marks.is_empty() && widths.first() != widths.last()) {
            for (tag, table) in mark_tables(&letters, marks, -(width.div_ceil(2).min(0x7FFF) as i16)) {
                builder.add_raw(Tag::new(tag), table);
            }
        }
        Ok(builder.add_table(&Post::new_v2(names.iter().map(String::as_str)))?.build())
    }
}

/// The name of a drawing's glyph. It is never of the form `u1E700`, since [`Drawings::codes`] alone gives out codes.
fn glyph_name(path: &Path) -> String {
    let name: String =
        stem_of(path).chars().take(59).map(|c| if c.is_ascii_alphanumeric() { c } else { '_' }).collect();
    let prefix = if name.starts_with(|c: char| c.is_ascii_digit()) { "_" } else { "" };
    format!("{prefix}{name}{}", if code_in_file_name(&name).is_some() { ".svg" } else { "" })
}

fn missing_glyph_box() -> Outline {
    let outer = Rect::new(0.1, 0.0, 0.5, 0.7).scale_from_origin(UNITS_PER_EM);
    let mut path = outer.to_path(0.0).reverse_subpaths();
    path.extend(outer.inset(-UNITS_PER_EM / 20.0).to_path(0.0));
    Outline { path, advance: UNITS_PER_EM * 0.6 }
}
