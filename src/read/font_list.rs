//! Reads Unibook's combined font lists, which have `family,size[,shift] [switches]` on each line.

use super::text::Source;
use crate::{
    document::{Diagnostic, Rule, SourceLocation},
    error::Result,
    unicode::{CodeMap, CodePoint, CodeRange},
};

#[derive(Debug, Default)]
pub(crate) struct FontLine {
    pub family: String,
    pub size: f32,
    pub shift: f32,
    pub excluded: Vec<CodeRange>,
    /// Ranges that the font is used for even if they are in `excluded`.
    pub included: Vec<CodeRange>,
    pub maps: Vec<CodeMap>,
    pub location: SourceLocation,
}

pub(crate) fn read_font_list(
    name: &str,
    bytes: &[u8],
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<(Vec<FontLine>, Source)> {
    let source = Source::decode(name, bytes, None).mended()?;
    let mut lines = Vec::new();
    for (location, line) in source.lines() {
        let text = line.split(';').next().unwrap_or_default().trim();
        let mut warn = |message: String| diagnostics.push(Diagnostic::new(Rule::FontList, &location, message));
        if !text.is_empty() {
            match font_line(text, &mut warn) {
                Ok(line) => lines.push(FontLine { location, ..line }),
                Err(problem) => {
                    warn(format!("{problem}, so the line is skipped; write `Family,22 /Q=1E6C0 /R=E000-E03F`"))
                }
            }
        }
    }
    Ok((lines, source))
}

fn font_line(text: &str, warn: &mut impl FnMut(String)) -> std::result::Result<FontLine, String> {
    let (family, rest) = text.split_once(',').ok_or("there is no comma after the family")?;
    let mut parts = rest.split('/');
    let numbers = parts.next().unwrap_or_default().split(',').map(str::trim).filter(|number| !number.is_empty());
    let read = |number: &str| {
        number.parse::<f32>().ok().filter(|value| value.abs() < 1000.0).ok_or(format!("`{number}` is not a size"))
    };
    let (size, shift) = match numbers.map(read).collect::<std::result::Result<Vec<_>, _>>()?[..] {
        [size] if size > 0.0 => (size, 0.0),
        [size, shift] if size > 0.0 => (size, shift),
        _ => return Err("a size, and at most a shift, must follow the family".into()),
    };
    let mut line = FontLine { family: family.trim().into(), size, shift, ..FontLine::default() };
    let (mut targets, mut sources) = (Vec::<CodePoint>::new(), Vec::<CodeRange>::new());
    for switch in parts.map(|switch| switch.trim_matches([' ', '\t', ','])) {
        let (letter, value) = switch.split_once('=').unwrap_or((switch, ""));
        match letter.trim().to_uppercase().as_str() {
            "X" => line.excluded.push(value.parse()?),
            "I" => line.included.push(value.parse()?),
            "Q" => targets.push(value.parse()?),
            "R" => sources.push(value.parse()?),
            _ => warn(format!(
                "the switch `/{switch}` is not known, and is ignored; the known ones are /X, /I, /Q and /R"
            )),
        }
    }
    if targets.len() != sources.len() {
        return Err("each /Q needs its /R".into());
    }
    for (to, from) in targets.into_iter().zip(sources) {
        line.maps.push(CodeMap::new(from, to)?);
        // Unibook puts the chart glyphs of Latin-1 at F000, to separate them from the glyphs of ordinary text.
        if (0xF000..0xF100).contains(&to.value()) && from.last.value() < 0x100 {
            line.maps.push(CodeMap::new(from, to.step(-0xF000))?);
        }
    }
    if !line.maps.is_empty() {
        line.excluded.push(CodeRange::ALL);
        line.included.extend(line.maps.iter().map(|map| map.to));
    }
    Ok(line)
}
