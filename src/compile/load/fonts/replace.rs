//! Puts other versions of a project's fonts in their places, for comparing the versions.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use crate::{
    compile::settings::FontChoice,
    error::Result,
    font::{Face, same_name},
};

/// A font that the user named, and its face as it is in the file.
type NamedFont = (FontChoice, Arc<Face>);

/// Puts each replacement in the place of the font that it stands in for, with that font's settings.
/// A replacement that stands in for none goes to the front. Returns how many did.
pub(super) fn replace_fonts(
    named: &mut Vec<NamedFont>,
    replacements: &[PathBuf],
    find: &dyn Fn(&Path) -> Result<Arc<Face>>,
) -> Result<usize> {
    let (mut added, mut replaced) = (Vec::new(), Vec::new());
    for name in replacements {
        let face = find(name)?;
        let free = (0..named.len()).filter(|index| !replaced.contains(index));
        let Some(best) = best_match(named, free, &face) else {
            added.push((FontChoice::named(name.clone()), face));
            continue;
        };
        // A project may name one font several times, each time with other settings.
        let old_name = named[best].0.name.clone();
        // The face or instance is taken over too, unless the replacement names its own or lacks it.
        let choice = old_name.to_str().and_then(|old| old.rsplit_once('#'));
        let instance = choice.map(|(_, instance)| format!("{}#{instance}", name.display()));
        let face = instance.and_then(|instance| find(Path::new(&instance)).ok()).unwrap_or(face);
        for (index, (_, old)) in named.iter_mut().enumerate().filter(|(_, (choice, _))| choice.name == old_name) {
            *old = face.clone();
            replaced.push(index);
        }
    }
    let count = added.len();
    named.splice(..0, added);
    Ok(count)
}

pub(super) fn is_same_family(a: &Face, b: &Face) -> bool {
    same_name(a.family(), b.family())
}

/// The font that `face` is a version of: one of its family, or else the project file's font with the most similar codes.
/// A font from the command line serves both sides, so it is replaced only by one of its own family.
fn best_match(named: &[NamedFont], free: impl DoubleEndedIterator<Item = usize>, face: &Face) -> Option<usize> {
    let likeness = |index: &usize| {
        let old = &named[*index].1;
        let shared = face.codes().filter(|code| old.glyph(*code).is_some()).count();
        let either = face.codes().count() + old.codes().count() - shared;
        (is_same_family(old, face), shared * 1000 / either.max(1), old.style() == face.style())
    };
    let is_candidate = |index: &usize| {
        let (has_same_family, shared_codes, _) = likeness(index);
        has_same_family || (named[*index].0.location.is_some() && shared_codes > 0)
    };
    free.rev().filter(is_candidate).max_by_key(likeness)
}
