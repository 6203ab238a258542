//! Opens a font file at the face or instance that its name asks for.

use std::{io::Read, path::Path, sync::Arc};

use skrifa::{MetadataProvider, raw::CollectionRef};

use super::{
    drawings::{DrawingScale, Drawings},
    font_face::Face,
    names::same_name,
    web_font::unpack_web_font,
};
use crate::{
    document::Document,
    error::{Error, Result},
    world::{SharedBytes, World, is_drawing, is_font, read_file},
};

/// Opens `FILE`, `FILE#2` or `FILE#Face Name` (of a collection), or `FILE#Bold` or `FILE#wght=700,wdth=80`.
/// A folder of drawings also makes a face.
pub(crate) fn open_face(world: &dyn World, spec: &Path) -> Result<Face> {
    let (path, choice) = split_choice(world, spec);
    let fault = |problem: String| Error::font(problem).in_file(path);
    if let Some(advice) = advice_for_source(world, path) {
        return Err(Error::font(advice).in_file(path));
    } else if world.is_folder(path) {
        let drawings = Arc::new(Drawings::read(world, path)?);
        let (codes, _) = drawings.codes(&Document::default());
        return Face::of_drawings(&drawings, &codes, &Default::default(), DrawingScale::default()).map_err(fault);
    }
    let bytes = unpack_web_font(read_file(world, path)?).map_err(fault)?;
    let count = CollectionRef::new(&bytes).map_or(1, |collection| collection.len()).min(1000);
    let data: SharedBytes = Arc::new(bytes);
    let load = |index| Face::new(data.clone(), index, path.display().to_string()).map_err(fault);
    let Some(choice) = choice else { return load(0) };
    if choice.contains('=') {
        return at_axes(load(0)?, choice).map_err(fault);
    }
    let instances = named_instances(&load(0)?);
    if let Some((_, axes)) = instances.iter().find(|(name, _)| same_name(name, choice)) {
        return at_axes(load(0)?, axes).map_err(fault);
    }
    let mut faces = (0..count).map(load).collect::<Result<Vec<_>>>()?;
    if let Some(position) = faces.iter().position(|face| choice.parse() == Ok(face.index) || face.has_name(choice)) {
        return Ok(faces.swap_remove(position));
    }
    let names = faces.iter().map(|face| format!("#{} {}", face.index, face.family()));
    let names = Vec::from_iter(names.chain(instances.iter().map(|(name, _)| format!("#{name}"))));
    Err(fault(format!("there is no face `{choice}`; choose from {}", names.join(", "))))
}

/// If `path` is what a font editor saves, says how to export a font from it.
fn advice_for_source(world: &dyn World, path: &Path) -> Option<&'static str> {
    const UFO: &str = "this is a UFO source, not a font; export a font with File > Generate in your editor, or with `fontmake -u SOURCE.ufo -o ttf`, and give that file";
    const DESIGNSPACE: &str = "this is a designspace of UFO sources, not a font; export a font with `fontmake -m SOURCE.designspace -o variable`, and give that file";
    const GLYPHS: &str = "this is a Glyphs source, not a font; export a font with File > Export in Glyphs, or with `fontmake -g SOURCE.glyphs -o ttf`, and give that file";
    const FONTFORGE: &str = "this is a FontForge source, not a font; export a font with File > Generate Fonts in FontForge, and give that file";
    const OTHER: &str = "this is the source of a font editor, not a font; export a TrueType or OpenType font from that editor, and give that file";
    let mut start = Vec::new();
    // Only a plain file is looked into, since a pipe can be read only once.
    if let Some(Ok(file)) = world.is_file(path).then(|| world.open(path)) {
        file.take(64).read_to_end(&mut start).ok();
    }
    match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        _ if is_font(&start) || !world.exists(path) => None,
        _ if start.starts_with(b"SplineFontDB") => Some(FONTFORGE),
        _ if start.starts_with(b"{") && start.windows(11).any(|word| word == b".appVersion") => Some(GLYPHS),
        _ if world.is_folder(path) && world.is_file(&path.join("metainfo.plist")) => Some(UFO),
        "ufo" | "ufoz" => Some(UFO),
        "designspace" => Some(DESIGNSPACE),
        "glyphs" | "glyphspackage" => Some(GLYPHS),
        "sfd" | "sfdir" => Some(FONTFORGE),
        "vfb" | "vfc" | "vfj" | "fcp" | "birdfont" => Some(OTHER),
        _ if is_drawing(path) && !world.is_folder(path) => {
            Some("this is one drawing, not a font; give the folder that holds the drawings")
        }
        _ => None,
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
