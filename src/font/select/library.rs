//! The fonts that the user did not name one by one: font folders, the bundled fonts and the installed ones.

use std::{
    collections::BTreeMap,
    sync::{Arc, OnceLock, PoisonError, RwLock},
};

use super::{
    bundled::{self, BundledFace},
    catalog::{FallbackCandidates, FontCatalog, InstalledFonts, style_distance},
    given::GivenFont,
    glyph_match::GlyphMatch,
    query::FontQuery,
};
use crate::{
    advice::{Advice, did_you_mean},
    error::{Error, Result},
    font::face::{Face, open_face},
    unicode::{CodePoint, CodeRange, unicode_block},
    world::World,
};

/// Finds a font by its name, and supplies the glyphs that the given fonts lack.
pub(crate) struct FontLibrary {
    world: Arc<dyn World>,
    folders: Vec<FontCatalog>,
    /// The installed fonts, or `None` if the user has turned them off.
    installed: Option<InstalledFonts>,
    /// A cache of rankings, by the first code of each block.
    rankings: RwLock<BTreeMap<CodePoint, Arc<Ranking>>>,
}

/// The fonts that have glyphs in one block, the best first.
/// Trying them in this order keeps the block's glyphs in one style.
struct Ranking {
    range: CodeRange,
    folders: Vec<FallbackCandidates>,
    bundled: Vec<&'static BundledFace>,
    installed: OnceLock<FallbackCandidates>,
    spares: OnceLock<Vec<&'static BundledFace>>,
}

impl FontLibrary {
    pub fn new(world: Arc<dyn World>, folders: Vec<FontCatalog>, installed: Option<InstalledFonts>) -> Self {
        Self { world, folders, installed, rankings: RwLock::default() }
    }

    pub fn world(&self) -> &dyn World {
        &*self.world
    }

    fn installed(&self) -> Option<&FontCatalog> {
        self.installed.as_ref().map(InstalledFonts::catalog)
    }

    /// Finds a font by its file, or by its family: in a font folder, among `given`, bundled or installed.
    pub fn find(&self, query: FontQuery, given: &[GivenFont]) -> Result<Arc<Face>> {
        if FontQuery::names_a_file(self.world(), query.name) {
            let face = open_face(self.world(), query.name)?;
            let face = if query.weight == 400 { Ok(face) } else { face.at_weight(query.weight) };
            return face.map(Arc::new).map_err(|problem| Error::font(problem).in_file(query.name));
        }
        let (name, style) = (query.name.to_string_lossy(), (query.weight, query.italic));
        let in_folders = self.folders.iter().filter_map(|folder| folder.named(&name, style));
        let given = given.iter().map(|font| &font.face).filter(|face| face.has_name(&name));
        let given = given.map(|face| (style_distance(face.style(), style), face));
        let bundled = std::iter::once_with(|| nearest_bundled(&name, style)).flatten();
        let mut nearest: Option<(u16, &Arc<Face>)> = None;
        let installed = std::iter::once_with(|| self.installed()?.named(&name, style)).flatten();
        for found in in_folders.chain(given).chain(bundled).chain(installed) {
            nearest = nearest.filter(|best| best.0 <= found.0).or(Some(found));
            if found.0 == 0 {
                break;
            }
        }
        nearest.map(|(_, face)| face.clone()).ok_or_else(|| {
            let bundled = Vec::from_iter(bundled::families());
            let mut families: Vec<&str> = bundled.iter().map(String::as_str).collect();
            families.extend(self.folders.iter().chain(self.installed()).flat_map(FontCatalog::families));
            let problem = format!("there is no font file or family `{name}`");
            match did_you_mean(&name, families) {
                hint if hint.is_empty() => Error::font(Advice::GiveFontPath.after(problem + "; ")),
                hint => Error::font(problem + &hint),
            }
        })
    }

    /// Finds a family in a font folder or among the installed fonts. Bundled faces are skipped, since they are subsets.
    pub fn find_installed(&self, query: FontQuery) -> Option<Arc<Face>> {
        let (name, style) = (query.name.to_string_lossy(), (query.weight, query.italic));
        let named = |fonts: &FontCatalog| fonts.named(&name, style).map(|(_, face)| face.clone());
        self.folders.iter().find_map(named).or_else(|| named(self.installed()?))
    }

    /// The ranking for the Unicode block that contains `code`, or for its column if it is in no block.
    fn ranking(&self, code: CodePoint) -> Arc<Ranking> {
        let rankings = self.rankings.read().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, ranking)) =
            rankings.range(..=code).next_back().filter(|(_, ranking)| ranking.range.contains(code))
        {
            return ranking.clone();
        }
        drop(rankings);
        let range = unicode_block(code).map_or(CodeRange::single(code).whole_columns(), |(range, _)| range);
        let counted = bundled::for_charts().map(|face| (face.count_in(range), face));
        let mut bundled: Vec<_> = counted.filter(|(count, _)| *count > 0).collect();
        bundled.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
        let ranking = Arc::new(Ranking {
            range,
            folders: self.folders.iter().map(|folder| folder.candidates(range)).collect(),
            bundled: bundled.into_iter().map(|(_, face)| face).collect(),
            installed: OnceLock::new(),
            spares: OnceLock::new(),
        });
        self.rankings.write().unwrap_or_else(PoisonError::into_inner).entry(range.first).or_insert(ranking).clone()
    }

    /// The first glyph for `code` that `accept` takes, from the font folders.
    pub fn search_folders<T>(&self, code: CodePoint, accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        let ranking = (!self.folders.is_empty()).then(|| self.ranking(code))?;
        let in_folders = self.folders.iter().zip(&ranking.folders);
        let in_folders = in_folders.flat_map(|(folder, candidates)| folder.matches(candidates, code));
        in_folders.map(|found| GlyphMatch { given: true, ..found }).find_map(accept)
    }

    /// The same from the bundled fonts. Their glyph at a private-use code is not the user's character.
    pub fn search_bundled<T>(&self, code: CodePoint, accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        let ranking = (!code.is_private_use()).then(|| self.ranking(code))?;
        ranking.bundled.iter().filter_map(|face| GlyphMatch::direct(face.open_for(code)?, code)).find_map(accept)
    }

    /// The first glyph for `code` that `accept` takes, from the installed fonts and then the spare bundled ones.
    pub fn search_others<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        let ranking = self.ranking(code);
        let in_installed = (!code.is_private_use()).then(|| self.installed()).flatten().and_then(|installed| {
            let candidates = ranking.installed.get_or_init(|| installed.candidates(ranking.range));
            installed.matches(candidates, code).find_map(&mut accept)
        });
        in_installed.or_else(|| {
            let covering = || bundled::spares().filter(|face| face.count_in(ranking.range) > 0).collect();
            let spares = ranking.spares.get_or_init(covering).iter();
            spares.filter_map(|face| GlyphMatch::direct(face.open_for(code)?, code)).find_map(accept)
        })
    }
}

/// The bundled face with this name that is nearest to `style`, and its [`style_distance`].
fn nearest_bundled<'a>(name: &str, style: (u16, bool)) -> Option<(u16, &'a Arc<Face>)> {
    let named = bundled::named(name).map(|face| (style_distance(face.info().style, style), face));
    named.min_by_key(|(distance, _)| *distance).map(|(distance, face)| (distance, face.open()))
}
