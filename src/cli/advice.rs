//! Rewords the library's advice, so that it names the options of the command line.

use crate::advice::Advice;

const WITH_OPTIONS: [(Advice, &str); 22] = [
    (Advice::GiveProperty, "give that with --ucd"),
    (Advice::GiveAsFont, "give it with --font"),
    (Advice::GiveFontFolder, "give its folder with --font-dir"),
    (Advice::GiveFontPath, "give the path of its file, or its folder with --font-dir"),
    (Advice::GiveBase, "give its list with --base"),
    (Advice::MapGlyph, "say so with --map"),
    (
        Advice::AddFont,
        "add a font with --font or map your font's glyphs to these codes with --map, and see `codechart fonts` for the details",
    ),
    (Advice::GiveFullerSourceFont, "give that source a fuller font with --source-font"),
    (Advice::GiveSourceFonts, "give each source a font, as in --source-font SOURCE=FILE"),
    (Advice::GiveListAsBase, "give --base a names list"),
    (Advice::GiveData, "give --ucd UnicodeData lines, UCD XML or Unihan data"),
    (Advice::GiveAsTemplate, "give it with --template"),
    (Advice::GiveAsFontList, "give it with --font-list"),
    (Advice::GiveAsLocale, "give it with --highlight-ldml"),
    (Advice::AddBase, "--changed-only needs a list to compare with; add --base LIST"),
    (Advice::NothingChanged, "--changed-only leaves nothing to print"),
    (Advice::ChooseGrids, "choose some with --range 0900..097F, or by their lead bytes with --block"),
    (Advice::PrintInParts, "print it in parts with --block or --range"),
    (Advice::ChangeResolution, "change --dpi"),
    (Advice::AddFontToMap, "--map moves the glyphs of a font given with --font; add one"),
    (Advice::ExportAsJson, "export it with --to json"),
    (
        Advice::RenumberToPrivateUse,
        "first make a copy at private-use codes, as in `codechart renumber --move XX00..XX3F=E000 -o copy`, and export the copy",
    ),
];

/// `message` with each piece of [`Advice`] in the words of the command line.
pub(super) fn with_options(message: &str) -> String {
    WITH_OPTIONS.iter().fold(message.into(), |message, (advice, words)| message.replace(&advice.to_string(), words))
}

#[test]
fn each_piece_of_advice_is_reworded_whole_and_only_the_command_line_names_options() {
    for (index, (advice, words)) in WITH_OPTIONS.into_iter().enumerate() {
        assert_eq!(advice as usize, index, "the table skips some advice");
        assert_eq!(with_options(&format!("x; {advice}")), format!("x; {words}"));
        assert!(words.contains("--") && !advice.to_string().contains("--"));
    }
}
