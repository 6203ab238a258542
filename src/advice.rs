//! Phrases that many messages share.

use std::fmt;

/// Advice that names a setting. Its text is for callers of the library. The command line replaces that text with
/// one that names its own options, so no two texts may contain each other.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Advice {
    GiveProperty,
    GiveAsFont,
    GiveFontFolder,
    GiveFontPath,
    GiveBase,
    MapGlyph,
    AddFont,
    GiveFullerSourceFont,
    GiveSourceFonts,
    GiveListAsBase,
    GiveData,
    GiveAsTemplate,
    GiveAsFontList,
    GiveAsLocale,
    AddBase,
    NothingChanged,
    ChooseGrids,
    PrintInParts,
    ChangeResolution,
    AddFontToMap,
    ExportAsJson,
    RenumberToPrivateUse,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::GiveProperty => "add that data to the project",
            Self::GiveAsFont => "add it to the project as a font",
            Self::GiveFontFolder => "add its folder to the project's `font_dirs`",
            Self::GiveFontPath => "give the path of its file, or its bytes",
            Self::GiveBase => "make its list the project's `base`",
            Self::MapGlyph => "say so in the font's `map` in a project file",
            Self::AddFont => {
                "add a font to the project, or map your font's glyphs to these codes with a `map` in a project file"
            }
            Self::GiveFullerSourceFont => "give that source a fuller font in the project's `source_fonts`",
            Self::GiveSourceFonts => "give each one a font in the project's `source_fonts`",
            Self::GiveListAsBase => "make a names list the project's `base`",
            Self::GiveData => "the project's data must be UnicodeData lines, UCD XML or Unihan data",
            Self::GiveAsTemplate => "make it the project's template",
            Self::GiveAsFontList => "add it to the project's `font_lists`",
            Self::GiveAsLocale => "add it to the project's `highlight_ldml`",
            Self::AddBase => "`changed_only` needs a list to compare with; add a `base` to the project",
            Self::NothingChanged => "`changed_only` leaves nothing to print",
            Self::ChooseGrids => "choose some as blocks, by their lead bytes",
            Self::PrintInParts => "print it in parts, a few blocks at a time",
            Self::ChangeResolution => "ask for another resolution",
            Self::AddFontToMap => "a mapping moves the glyphs of a given font; add one",
            Self::ExportAsJson => "export it as JSON",
            Self::RenumberToPrivateUse => {
                "make a copy of the project at private-use codes such as E000, and export that"
            }
        })
    }
}

/// Returns "; did you mean `x`?" if one of `known` is close to `typed`, and otherwise an empty string.
pub(crate) fn did_you_mean<'a>(typed: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let typed = typed.to_lowercase();
    known
        .into_iter()
        .map(|candidate| (strsim::jaro_winkler(&typed, &candidate.to_lowercase()), candidate))
        .filter(|(similarity, _)| *similarity > 0.8)
        .max_by(|a, b| a.0.total_cmp(&b.0))
        .map(|(_, best)| format!("; did you mean `{best}`?"))
        .unwrap_or_default()
}

/// A count with its noun, such as "1 block" or "2 blocks".
pub(crate) fn count_of(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
