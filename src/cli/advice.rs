//! Advice in the words of the command line.

use crate::advice::Advice;

pub(super) fn in_options(advice: Advice) -> &'static str {
    match advice {
        Advice::CheckPath
        | Advice::DrawGlyph
        | Advice::DrawVariant
        | Advice::NameGlyphs
        | Advice::StateProperty
        | Advice::AddSamples
        | Advice::AddTables
        | Advice::AskForChange => advice.in_settings(),
        Advice::GiveProperty => "give that with --ucd",
        Advice::GiveAsFont => "give it with --font",
        Advice::GiveFontFolder => "give its folder with --font-dir",
        Advice::GiveFontPath => "give the path of its file, or its folder with --font-dir",
        Advice::GiveBase => "give its list with --base",
        Advice::MapGlyph => "say so with --map",
        Advice::AddFont => {
            "add a font with --font or map your font's glyphs to these codes with --map, and see `codechart fonts` for the details"
        }
        Advice::GiveFullerSourceFont => "give that source a fuller font with --source-font",
        Advice::GiveSourceFonts => "give each source a font, as in --source-font SOURCE=FILE",
        Advice::GiveListAsBase => "give --base a names list",
        Advice::GiveData => "give --ucd UnicodeData lines, UCD XML or Unihan data",
        Advice::GiveAsTemplate => "give it with --template",
        Advice::GiveAsFontList => "give it with --font-list",
        Advice::GiveAsLocale => "give it with --highlight-ldml",
        Advice::AddBase => "--changed-only needs a list to compare with; add --base LIST",
        Advice::NothingChanged => "--changed-only leaves nothing to print",
        Advice::ChooseGrids => "choose some with --range 0900..097F, or by their lead bytes with --block",
        Advice::PrintInParts => "print it in parts with --block or --range",
        Advice::ChangeResolution => "change --dpi",
        Advice::AddFontToMap => "--map moves the glyphs of a font given with --font; add one",
        Advice::ExportAsJson => "export it with --to json",
        Advice::RenumberToPrivateUse => {
            "first make a copy at private-use codes, as in `codechart renumber --move XX00..XX3F=E000 -o copy`, and export the copy"
        }
    }
}
