//! The sheet of a font's glyphs, and the two ways to give a character a glyph: to pick one, or to drop a drawing.

use std::path::Path;

use rustc_hash::FxHashMap;

use super::rows::{is_encoded, own_characters};
use crate::{
    compile::LoadedChart,
    document::{Diagnostic, Request},
    edit::{AnnotationKind, Edit, FileRole},
    error::{Error, Result},
    font::{GivenFont, GlyphId},
    unicode::{CodePoint, parse_in_full},
    viewer::protocol::{FontGlyph, Reply},
    workspace::files::{Files, file_key, file_name, folder_of},
};

fn font_at(chart: &LoadedChart, index: usize) -> Result<&GivenFont> {
    chart.fonts.given.get(index).ok_or_else(|| Error::settings("the project has no such font; add it first"))
}

/// The glyphs at unassigned and private-use codes come first, then those without a code, and then the others.
pub(crate) fn font_glyphs(chart: &LoadedChart, index: usize, filter: &str, count: usize) -> Result<Reply> {
    let (font, filter) = (font_at(chart, index)?, filter.trim());
    let (face, codes) = (&font.face, font.unmapped.codes_by_glyph());
    let files = FxHashMap::from_iter(face.drawings.iter().flat_map(|drawings| drawings.files()));
    let name_of = |glyph: GlyphId| match &face.drawings {
        Some(_) => files.get(&glyph)?.file_name()?.to_str(),
        None => face.glyph_name(glyph).filter(|name| face.find_glyph(name) == Some(glyph)),
    };
    let capitals = filter.to_uppercase();
    let exact = filter.parse::<char>().ok().map(CodePoint::from).or_else(|| parse_in_full(filter).ok());
    let is_wanted = |glyph: &GlyphId| {
        let is_its_character = |code: &CodePoint| {
            Some(*code) == exact
                || code.to_string().starts_with(&capitals)
                || (filter.len() > 2 && code.standard_name().is_some_and(|name| name.contains(&capitals)))
        };
        name_of(*glyph).is_some_and(|name| name.to_uppercase().contains(&capitals))
            || codes.get(glyph).is_some_and(is_its_character)
    };
    let mut wanted = Vec::from_iter((1..face.glyph_count()).map(GlyphId).filter(is_wanted));
    let rank = |code: &CodePoint| if Some(*code) == exact { 0 } else { 1 + 2 * u8::from(code.is_encoded()) };
    wanted.sort_by_key(|glyph| codes.get(glyph).map_or((2, None), |code| (rank(code), Some(*code))));
    let drawn = own_characters(chart).filter_map(|entry| Some((face.glyph(entry.code)?, entry.code)));
    let owners = FxHashMap::from_iter(Vec::from_iter(drawn).into_iter().rev());
    let described = |glyph: &GlyphId| {
        let (name, code, ink) =
            (name_of(*glyph), codes.get(glyph).copied(), face.ink(*glyph)?.scaled(face.units_per_em()));
        Some(FontGlyph {
            key: name.map(Into::into).or_else(|| Some(format!("U+{}", code?)))?,
            name: name.map(Into::into),
            code: code.filter(|_| face.drawings.is_none()),
            path: face.art().outlines.path((*glyph).into()).unwrap_or_default().to_svg(),
            ink: [ink.left, ink.bottom, ink.right, ink.top],
            owner: owners.get(glyph).copied(),
        })
    };
    let glyphs = Vec::from_iter(wanted.iter().filter_map(described).take(count));
    let count = if glyphs.len() < count { glyphs.len() } else { wanted.len() };
    Ok(Reply::FontGlyphs { count, units_per_em: face.units_per_em(), glyphs })
}

/// The path of the drawing that `code` has, with the index of its folder among the fonts.
fn drawing_of(chart: &LoadedChart, code: CodePoint) -> Option<(usize, String)> {
    let (index, font) = chart.fonts.given.iter().enumerate().find(|(_, font)| font.has(code))?;
    let (_, path) = font.face.drawings.as_ref()?.files().find(|(glyph, _)| font.face.glyph(code) == Some(*glyph))?;
    Some((index, file_key(path)))
}

/// The edit that asks for a new glyph, if `code` is encoded and does not ask yet.
fn new_glyph_request(chart: &LoadedChart, code: CodePoint) -> Option<Edit> {
    let annotations = Vec::from_iter(chart.own_entry(code).filter(|_| is_encoded(chart, code))?.annotation_values());
    let comments = annotations
        .iter()
        .filter_map(|own| AnnotationKind::with_text(own))
        .filter(|(kind, _)| *kind == AnnotationKind::Comment);
    let texts = ["new glyph".into()].into_iter().chain(comments.map(|(_, text)| text)).collect();
    let asks = annotations.iter().any(|own| own.request() == Some(Request::NewGlyph));
    (!asks).then_some(Edit::SetAnnotations { code, kind: AnnotationKind::Comment, texts })
}

pub(crate) fn pick(
    files: &mut Files,
    mut font: usize,
    glyphs: Vec<(CodePoint, String)>,
    selector: Option<CodePoint>,
) -> Result<Vec<Diagnostic>> {
    let chart = files.chart()?;
    let redrawn = glyphs.iter().map(|(code, _)| *code).filter(|_| selector.is_none());
    // A drawing in an earlier folder would hide the chosen glyph. It is kept where no chart reads it.
    let hiding =
        Vec::from_iter(redrawn.clone().filter_map(|code| drawing_of(&chart, code)).filter(|(index, _)| *index < font));
    for (_, path) in hiding {
        if files.contents.keys().filter(|other| folder_of(other) == folder_of(&path)).count() == 1 {
            files.edit(&Edit::RemoveFile(folder_of(&path).into()))?;
            font -= 1;
        }
        set_aside(files, &path);
    }
    let requests = Vec::from_iter(redrawn.filter_map(|code| new_glyph_request(&chart, code)));
    let picks = glyphs.into_iter().map(|(code, glyph)| Edit::SetGlyph { code, font, glyph, selector });
    files.edit(&Edit::Several(picks.chain(requests).collect()))
}

fn set_aside(files: &mut Files, path: &str) {
    let mut names = (1..).map(|number| format!("{}earlier/{number}-{}", files.project_folder(), file_name(path)));
    let name = names.find(|name| !files.contents.contains_key(name)).unwrap_or_default();
    let bytes = files.contents.remove(path);
    files.contents.extend(bytes.map(|bytes| (name, bytes)));
}

/// The drawing joins the first folder of drawings. If that would change the scale of the others, it gets its own.
pub(crate) fn draw(files: &mut Files, code: CodePoint, drawing: Vec<u8>) -> Result<Vec<Diagnostic>> {
    let (old, top) = (files.chart()?, files.project_folder().to_owned());
    let present = drawing_of(&old, code).map(|(_, path)| path);
    let first = old.fonts.given.first().and_then(|font| font.face.drawings.as_ref());
    let shared = first.map(|drawings| format!("{}/{code}.svg", file_key(&drawings.folder)));
    let is_free =
        |name: &String| !files.contents.keys().any(|path| Path::new(path).starts_with(format!("{top}{name}")));
    let folder = ["drawings".into()]
        .into_iter()
        .chain((2..).map(|number| format!("drawings-{number}")))
        .find(is_free)
        .unwrap_or_default();
    let places = present.clone().or(shared).map(|path| (path, None)).into_iter();
    let mut findings = Vec::new();
    for (path, new_folder) in places.chain([(format!("{top}{folder}/{code}.svg"), Some(folder))]) {
        let mut tried = files.clone();
        set_aside(&mut tried, &path);
        tried.put(&*path, &*drawing);
        let add = new_folder.map(|path| Edit::AddFile { path, role: FileRole::FirstFont });
        let notes = tried.edit(&Edit::Several(add.into_iter().chain(new_glyph_request(&old, code)).collect()))?;
        let new = tried.chart()?;
        let look = |chart: &LoadedChart, code| {
            chart.fonts.search_supplied(code, |found| Some(found.given.then(|| found.face.art().hash(found.glyph))))
        };
        let others_stay =
            own_characters(&old).all(|entry| entry.code == code || look(&old, entry.code) == look(&new, entry.code));
        let has_ink = new
            .fonts
            .plain_glyph(code)
            .is_some_and(|(face, glyph)| face.drawings.is_some() && face.ink(glyph).is_some());
        if others_stay && has_ink && drawing_of(&new, code).is_some_and(|(_, own)| own == path) {
            *files = tried;
            return Ok(notes);
        }
        findings =
            Vec::from_iter(new.log.diagnostics.iter().filter(|found| found.file.ends_with(file_name(&path))).cloned());
    }
    let problem = Error::input("this file has no drawing that can be printed; check it, and save it as plain SVG");
    Err(findings.first().map_or(problem, |found| Error::input(found.to_message())))
}
