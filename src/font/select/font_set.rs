//! All the fonts of a run, and the choice of one for each character.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock, PoisonError, RwLock},
};

use super::{
    bundled,
    catalog::{FallbackCandidates, FontCatalog, SystemFonts, style_distance},
    given::GivenFont,
    glyph_match::GlyphMatch,
    query::FontQuery,
};
use crate::{
    advice::{Advice, did_you_mean},
    document::Diagnostic,
    error::{Error, Result},
    font::{
        basics::GlyphId,
        face::{Face, open_face},
    },
    unicode::{CodePoint, CodeRange, SOURCES, unicode_block},
};

/// The Noto CJK faces that follow a source's conventions.
const NOTO_REGIONS: [(&str, &str); 5] = [("G", "SC"), ("H", "HK"), ("T", "TC"), ("J", "JP"), ("K", "KR")];

pub(crate) struct FontSet {
    /// Searched first, in order.
    pub given: Vec<GivenFont>,
    /// In a proof, no other font draws characters.
    pub is_proof: bool,
    /// For each source of ideographs.
    pub sources: [OnceLock<Option<Arc<Face>>>; SOURCES.len()],
    folders: Vec<FontCatalog>,
    /// `None` if system fonts are not wanted.
    system: Option<SystemFonts>,
    rankings: RwLock<BTreeMap<CodePoint, Arc<Ranking>>>,
}

/// The fonts that have glyphs in one block, the best first. Taking them in this
/// order makes the block look of a piece.
struct Ranking {
    range: CodeRange,
    folders: Vec<FallbackCandidates>,
    bundled: Vec<&'static Arc<Face>>,
    system: OnceLock<FallbackCandidates>,
}

impl FontSet {
    pub fn new(system: Option<SystemFonts>) -> Self {
        Self {
            given: Vec::new(),
            is_proof: false,
            sources: Default::default(),
            folders: Vec::new(),
            system,
            rankings: RwLock::default(),
        }
    }

    /// Returns the fonts in it.
    pub fn add_folder(&mut self, path: &Path, diagnostics: &mut Vec<Diagnostic>) -> Result<Vec<PathBuf>> {
        let folder = FontCatalog::folder(path, diagnostics)?;
        let files = folder.paths().map(Into::into).collect();
        self.folders.push(folder);
        Ok(files)
    }

    /// Whether one of the given fonts has a glyph for `code`.
    pub fn is_given(&self, code: CodePoint) -> bool {
        self.given.iter().any(|font| font.has(code))
    }

    fn system(&self) -> Option<&FontCatalog> {
        self.system.as_ref().map(SystemFonts::get)
    }

    pub fn find(&self, query: FontQuery) -> Result<Arc<Face>> {
        if FontQuery::names_a_file(query.name) {
            let face = open_face(query.name)?;
            return Ok(Arc::new(if query.weight == 400 { face } else { face.at_weight(query.weight) }));
        }
        let (name, style) = (query.name.to_string_lossy(), (query.weight, query.italic));
        let fit = |face: &Face| style_distance(face.style(), style);
        let in_folders = self.folders.iter().filter_map(|folder| folder.named(&name, style));
        let mut loaded: Vec<&Arc<Face>> = bundled::all().collect();
        loaded.splice(..0, self.given.iter().map(|font| &font.face));
        let mut nearest: Option<(u16, &Arc<Face>)> = None;
        let in_system = std::iter::once_with(|| self.system()?.named(&name, style)).flatten();
        for found in in_folders
            .chain(loaded.into_iter().filter(|face| face.answers_to(&name)).map(|face| (fit(face), face)))
            .chain(in_system)
        {
            nearest = nearest.filter(|best| best.0 <= found.0).or(Some(found));
            if found.0 == 0 {
                break;
            }
        }
        nearest.map(|(_, face)| face.clone()).ok_or_else(|| {
            let mut families: Vec<&str> = bundled::all().map(|face| face.family()).collect();
            families.extend(self.folders.iter().chain(self.system()).flat_map(FontCatalog::families));
            let hint = did_you_mean(&name, families);
            let hint = if hint.is_empty() { format!("; {}", Advice::GiveFontPath) } else { hint };
            Error::font(format!("there is no font file or family `{name}`{hint}"))
        })
    }

    /// A family in a font folder or on the system. The bundled faces are only parts of theirs.
    pub fn find_installed(&self, query: FontQuery) -> Option<Arc<Face>> {
        let (name, style) = (query.name.to_string_lossy(), (query.weight, query.italic));
        let named = |fonts: &FontCatalog| fonts.named(&name, style).map(|(_, face)| face.clone());
        self.folders.iter().find_map(named).or_else(|| named(self.system()?))
    }

    /// Like `search`, for chart glyphs.
    pub fn search_for_chart<T>(&self, code: CodePoint, accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        if self.is_proof {
            self.given.iter().filter_map(|font| font.glyph_match(code)).find_map(accept)
        } else {
            self.search(code, accept)
        }
    }

    /// Of the standard's block that holds `code`, or else of its column.
    fn ranking(&self, code: CodePoint) -> Arc<Ranking> {
        let rankings = self.rankings.read().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, ranking)) =
            rankings.range(..=code).next_back().filter(|(_, ranking)| ranking.range.contains(code))
        {
            return ranking.clone();
        }
        drop(rankings);
        let range = unicode_block(code).map_or(CodeRange::single(code).whole_columns(), |(range, _)| range);
        let count_in = |face: &Face| {
            let cmap = face.cmap_ranges(range);
            cmap.into_iter().flat_map(CodeRange::codes).filter_map(|code| face.glyph(code)).count()
        };
        let counted = bundled::for_charts().map(|face| (count_in(face), face));
        let mut bundled: Vec<_> = counted.filter(|(count, _)| *count > 0).collect();
        bundled.sort_by_key(|(count, _)| std::cmp::Reverse(*count));
        let ranking = Arc::new(Ranking {
            range,
            folders: self.folders.iter().map(|folder| folder.candidates(range)).collect(),
            bundled: bundled.into_iter().map(|(_, face)| face).collect(),
            system: OnceLock::new(),
        });
        self.rankings.write().unwrap_or_else(PoisonError::into_inner).entry(range.first).or_insert(ranking).clone()
    }

    /// The first glyph for `code` that `accept` makes something of, trying the user's fonts,
    /// then the bundled ones, then the system's.
    pub fn search<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        self.search_supplied(code, &mut accept).or_else(|| {
            let system = (!code.is_private_use()).then(|| self.system())??;
            let ranking = self.ranking(code);
            system.matches(ranking.system.get_or_init(|| system.candidates(ranking.range)), code).find_map(accept)
        })
    }

    /// Like `search`, without the system's fonts.
    pub fn search_supplied<T>(&self, code: CodePoint, mut accept: impl FnMut(GlyphMatch) -> Option<T>) -> Option<T> {
        if let Some(found) = self.given.iter().filter_map(|font| font.glyph_match(code)).find_map(&mut accept) {
            return Some(found);
        }
        let ranking = self.ranking(code);
        let in_folders = self.folders.iter().zip(&ranking.folders);
        let in_folders = in_folders.flat_map(|(folder, candidates)| folder.matches(candidates, code));
        // What some other font keeps at a private-use code is not this character.
        let bundled =
            ranking.bundled.iter().filter(|_| !code.is_private_use()).filter_map(|face| GlyphMatch::direct(face, code));
        in_folders.map(|found| GlyphMatch { given: true, ..found }).chain(bundled).find_map(accept)
    }

    /// For how many codes of `range` the user's fonts have a glyph, and for how many any font does.
    pub fn count_covered(&self, range: CodeRange) -> (usize, usize) {
        let matches = range.codes().filter_map(|code| self.search(code, |found| Some(found.given)));
        matches.fold((0, 0), |(given, all), is_given| (given + usize::from(is_given), all + 1))
    }

    /// The font of the source with this place in `SOURCES`: the user's, or else an installed Noto face.
    pub fn source_font(&self, source: usize) -> Option<&Arc<Face>> {
        let noto = || {
            let (_, region) = NOTO_REGIONS.iter().find(|(own, _)| *own == SOURCES[source].0)?;
            let families = ["Serif CJK", "Sans CJK", "Serif", "Sans"].map(|style| format!("Noto {style} {region}"));
            families.iter().find_map(|family| self.find_installed(FontQuery::regular(Path::new(family))))
        };
        self.sources[source].get_or_init(noto).as_ref()
    }

    pub fn set_source_font(&mut self, source: usize, face: Arc<Face>) {
        self.sources[source] = Some(face).into();
    }

    /// The font's own glyph for `code`, with no circle or box.
    pub fn plain_glyph(&self, code: CodePoint) -> Option<(Arc<Face>, GlyphId)> {
        self.search(code, |found| Some((found.face, found.glyph)))
    }
}
