//! Reads every form of CSS colour.

use color::{AlphaColor, ColorSpaceTag, DynamicColor, HueDirection, Srgb, parse_color};

use super::css::{function, measure, split, words};

const MAX_LENGTH: usize = 500;

/// The colour that `text` gives, in small letters. `current` is the value of `currentcolor`.
pub(super) fn colour_of(text: &str, current: DynamicColor) -> Option<DynamicColor> {
    let named = |name| parse_color(name).ok();
    match (text, function(text)) {
        _ if text.len() > MAX_LENGTH => None,
        ("currentcolor", _) => Some(current),
        ("canvas" | "field" | "window" | "buttonface", _) => named("white"),
        ("canvastext" | "fieldtext" | "windowtext" | "buttontext", _) => named("black"),
        (_, Some(("light-dark", arguments, ""))) => colour_of(split(arguments, &[',']).first()?, current),
        (_, Some(("color-mix", arguments, ""))) => mix(&split(arguments, &[',']), current),
        (_, Some((name, arguments, ""))) if arguments.starts_with("from ") => relative(name, arguments, current),
        _ => named(text),
    }
}

/// The form that usvg reads.
pub(super) fn hexadecimal(colour: DynamicColor) -> String {
    let colour: AlphaColor<Srgb> = colour.to_alpha_color();
    format!("#{:08x}", u32::from_be_bytes(colour.to_rgba8().to_u8_array()))
}

fn space(name: &str) -> Option<ColorSpaceTag> {
    Some(match name {
        "rgb" | "rgba" => ColorSpaceTag::Srgb,
        "hsl" | "hsla" => ColorSpaceTag::Hsl,
        "hwb" => ColorSpaceTag::Hwb,
        _ => name.parse().ok()?,
    })
}

fn mix(arguments: &[&str], current: DynamicColor) -> Option<DynamicColor> {
    let (method, first, second) = match arguments {
        [method, first, second] => (*method, first, second),
        [first, second] => ("in oklab", first, second),
        _ => return None,
    };
    let part = |text: &str| {
        let (shares, colours): (Vec<_>, Vec<_>) = words(text).into_iter().partition(|word| word.ends_with('%'));
        let share = shares.first().and_then(|share| measure(share, &[("%", 0.01)]));
        Some((colour_of(colours.first()?, current)?, share.map(|share| share as f32)))
    };
    let ((first, first_share), (second, second_share)) = (part(first)?, part(second)?);
    let first_share = first_share.unwrap_or(1.0 - second_share.unwrap_or(0.5));
    let total = Some(first_share + second_share.unwrap_or(1.0 - first_share)).filter(|total| *total > 0.0)?;
    let ["in", name] = words(method)[..] else { return None };
    let mixed = first.interpolate(second, space(name)?, HueDirection::Shorter).eval(1.0 - first_share / total);
    Some(mixed.multiply_alpha(total.min(1.0)))
}

/// A colour such as `rgb(from white r g b / 50%)`.
fn relative(name: &str, arguments: &str, current: DynamicColor) -> Option<DynamicColor> {
    let arguments = split(arguments, &[' ', '/']);
    let ["from", origin, channels @ ..] = &arguments[..] else { return None };
    let [x, y, z, alpha] = colour_of(origin, current)?.convert(space(name)?).components;
    // The letters of a function's name are the names of its channels.
    let (letters, scale) = (name.trim_start_matches("ok"), if name.starts_with("rgb") { 255.0 } else { 1.0 });
    let value = |word: &&str| match letters.find(word).filter(|_| word.len() == 1) {
        Some(index @ 0..3) => ([x, y, z][index] * scale).to_string(),
        _ if *word == "alpha" => alpha.to_string(),
        _ => word.to_string(),
    };
    let values = Vec::from_iter(channels.iter().chain(&["alpha"]).map(value));
    let [x, y, z, alpha, ..] = &values[..] else { return None };
    parse_color(&format!("{name}({x} {y} {z} / {alpha})")).ok()
}
