//! Opens a font file at the face or instance that its name asks for.

use std::{path::Path, sync::Arc};

use ttf_parser::Tag;

use super::{
    bytes::number,
    font_face::{Face, same_name},
};
use crate::{
    error::{Error, Result},
    world::{SharedBytes, World, read_file},
};

/// Opens `FILE`, `FILE#2` or `FILE#Face Name` (of a collection), or `FILE#Bold` or `FILE#wght=700,wdth=80`.
pub(crate) fn open_face(world: &dyn World, spec: &Path) -> Result<Face> {
    let (path, choice) = split_choice(world, spec);
    let bytes = read_file(world, path)?;
    let count = ttf_parser::fonts_in_collection(&bytes).unwrap_or(1).min(1000);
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
    for setting in settings.split(',') {
        let (tag, value) = setting.split_once('=').unwrap_or((setting, ""));
        let axis = face
            .font()
            .variation_axes()
            .into_iter()
            .find(|axis| axis.tag == Tag::from_bytes_lossy(tag.trim().as_bytes()));
        match (axis, value.trim().parse::<f32>()) {
            (Some(axis), Ok(value)) if (axis.min_value..=axis.max_value).contains(&value) => {
                face.set_axis(axis.tag, value)
            }
            _ => {
                let describe =
                    |axis: ttf_parser::VariationAxis| format!("{}={}..{}", axis.tag, axis.min_value, axis.max_value);
                let axes: Vec<String> = face.font().variation_axes().into_iter().map(describe).collect();
                let axes = if axes.is_empty() {
                    "it is not a variable font".into()
                } else {
                    format!("its axes are {}", axes.join(", "))
                };
                return Err(format!("cannot set `{setting}`; {axes}"));
            }
        }
    }
    Ok(face)
}

/// Each named instance of a variable font, with its axis settings as text.
fn named_instances(face: &Face) -> Vec<(String, String)> {
    let table = face.font().raw_face().table(Tag::from_bytes(b"fvar")).unwrap_or_default();
    let word = |at: usize| number(table, at, 2).unwrap_or(0);
    let first = word(4) + word(8) * word(10);
    let instance = |start: usize| {
        let value = |index: usize| (number(table, start + 4 + 4 * index, 4).unwrap_or(0) as i32) as f32 / 65536.0;
        let axes: Vec<String> = face
            .font()
            .variation_axes()
            .into_iter()
            .enumerate()
            .map(|(index, axis)| format!("{}={}", axis.tag, value(index)))
            .collect();
        Some((face.name(word(start) as u16)?, axes.join(",")))
    };
    (0..word(12).min(1000)).filter_map(|index| instance(first + index * word(14))).collect()
}

/// Splits `FILE#choice`, unless a file has that whole name.
pub(crate) fn split_choice<'a>(world: &dyn World, spec: &'a Path) -> (&'a Path, Option<&'a str>) {
    match spec.to_str().and_then(|text| text.rsplit_once('#')) {
        Some((path, choice)) if !world.exists(spec) => (Path::new(path), Some(choice)),
        _ => (spec, None),
    }
}
