//! Opens a font file at the face or instance that its name asks for.

use std::{path::Path, sync::Arc};

use skrifa::{MetadataProvider, raw::CollectionRef};

use super::{font_face::Face, names::same_name};
use crate::{
    error::{Error, Result},
    world::{SharedBytes, World, read_file},
};

/// Opens `FILE`, `FILE#2` or `FILE#Face Name` (of a collection), or `FILE#Bold` or `FILE#wght=700,wdth=80`.
pub(crate) fn open_face(world: &dyn World, spec: &Path) -> Result<Face> {
    let (path, choice) = split_choice(world, spec);
    let bytes = read_file(world, path)?;
    let count = CollectionRef::new(&bytes).map_or(1, |collection| collection.len()).min(1000);
    let data: SharedBytes = Arc::new(bytes);
    let load = |index| {
        Face::new(data.clone(), index, path.display().to_string()).map_err(|problem| Error::font(problem).in_file(path))
    };
    let Some(choice) = choice else { return load(0) };
    if choice.contains('=') {
        return at_axes(load(0)?, choice).map_err(|problem| Error::font(problem).in_file(path));
    }
    let instances = named_instances(&load(0)?);
    if let Some((_, axes)) = instances.iter().find(|(name, _)| same_name(name, choice)) {
        return at_axes(load(0)?, axes).map_err(|problem| Error::font(problem).in_file(path));
    }
    let mut faces = (0..count).map(load).collect::<Result<Vec<_>>>()?;
    match faces.iter().position(|face| choice.parse() == Ok(face.index) || face.has_name(choice)) {
        Some(position) => Ok(faces.swap_remove(position)),
        None => {
            let names: Vec<String> = faces
                .iter()
                .map(|face| format!("#{} {}", face.index, face.family()))
                .chain(instances.iter().map(|(name, _)| format!("#{name}")))
                .collect();
            Err(Error::font(format_args!("there is no face `{choice}`; choose from {}", names.join(", ")))
                .in_file(path))
        }
    }
}

/// Sets the axes of a variable font from `settings`, such as `wght=700,wdth=80`.
fn at_axes(mut face: Face, settings: &str) -> std::result::Result<Face, String> {
    let axes: Vec<skrifa::Axis> = face.font().axes().iter().collect();
    for setting in settings.split(',') {
        let (tag, value) = setting.split_once('=').unwrap_or((setting, ""));
        let axis = axes.iter().find(|axis| axis.tag().to_string().trim_end() == tag.trim());
        face = match (axis, value.trim().parse::<f32>()) {
            (Some(axis), Ok(value)) if (axis.min_value()..=axis.max_value()).contains(&value) => {
                face.with_axis(axis.tag(), value)?
            }
            _ if axes.is_empty() => return Err(format!("cannot set `{setting}`; it is not a variable font")),
            _ => {
                let ranges =
                    axes.iter().map(|axis| format!("{}={}..{}", axis.tag(), axis.min_value(), axis.max_value()));
                return Err(format!("cannot set `{setting}`; its axes are {}", Vec::from_iter(ranges).join(", ")));
            }
        };
    }
    Ok(face)
}

/// Each named instance of a variable font, with its axis settings as text.
fn named_instances(face: &Face) -> Vec<(String, String)> {
    let describe = |instance: skrifa::NamedInstance| {
        let settings = face.font().axes().iter().zip(instance.user_coords());
        let settings: Vec<String> = settings.map(|(axis, value)| format!("{}={value}", axis.tag())).collect();
        Some((face.name(instance.subfamily_name_id())?, settings.join(",")))
    };
    face.font().named_instances().iter().filter_map(describe).collect()
}

/// Splits `FILE#choice`, unless a file has that whole name.
pub(crate) fn split_choice<'a>(world: &dyn World, spec: &'a Path) -> (&'a Path, Option<&'a str>) {
    match spec.to_str().and_then(|text| text.rsplit_once('#')) {
        Some((path, choice)) if !world.exists(spec) => (Path::new(path), Some(choice)),
        _ => (spec, None),
    }
}
