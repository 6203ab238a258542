//! Loads the fonts that a Unibook font list names.

use std::{path::Path, sync::Arc};

use rustc_hash::FxHashMap;

use super::lookup::{find_font, remapped};
use crate::{
    advice::Advice,
    compile::{
        content::Log,
        settings::{Adjustment, NamedBytes},
    },
    document::{Diagnostic, Rule},
    error::Result,
    font::{CmapRemap, Face, FontLibrary, GivenFont},
    read::read_font_list,
    template::Pt,
    unicode::CodeRange,
    world::ProjectWorld,
};

/// The fonts of a Unibook font list. A family may be among `named`, in a font folder, or installed.
pub(super) fn fonts_of_list(
    world: &ProjectWorld,
    path: &Path,
    library: &FontLibrary,
    named: &[Arc<Face>],
    default_size: Pt,
    log: &mut Log,
) -> Result<Vec<GivenFont>> {
    let NamedBytes { name, bytes } = NamedBytes::read(world, path)?;
    let (lines, source) = read_font_list(&name, &bytes, &mut log.diagnostics)?;
    log.sources.push(source);
    let mut families: FxHashMap<&str, Option<Arc<Face>>> = FxHashMap::default();
    let mut given = Vec::new();
    for line in &lines {
        if !families.contains_key(line.family.as_str()) {
            let named_face = named.iter().find(|face| face.has_name(&line.family)).cloned();
            let face = named_face.or_else(|| find_font(world, library, Path::new(&line.family)).ok());
            if face.is_none() {
                let problem = format!("the family `{}` is not installed, so its lines are skipped", line.family);
                let message = Advice::GiveFontFolder.after(problem + "; install it, or ");
                log.diagnostics.push(Diagnostic::new(Rule::FontList, &line.location, message));
            }
            // One remapped copy serves all the lines of a family.
            let of_family = lines.iter().filter(|other| other.family == line.family);
            let maps = of_family.flat_map(|other| other.maps.iter().copied()).collect();
            let remap = CmapRemap { maps, keeps_sources: true, ..CmapRemap::default() };

            families.insert(&line.family, face.map(|face| remapped(&face, &remap)).transpose()?);
        }
        if let Some(face) = families[line.family.as_str()].clone() {
            let adjustment = Adjustment { codes: CodeRange::ALL, size: Some(Pt(line.size)), shift: Some(line.shift) };
            let placements = vec![adjustment.placement(default_size)];
            let (excluded, included) = (line.excluded.clone(), line.included.clone());
            given.push(GivenFont { unmapped: face.clone(), face, named_at: None, excluded, included, placements });
        }
    }
    Ok(given)
}
