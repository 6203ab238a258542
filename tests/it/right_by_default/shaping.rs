//! Text is shaped as HarfBuzz shapes it.

use super::{case, script};
use crate::support::{Exits, Folder, assert_documented, assert_has, corpus::corpus_file, repository};

#[track_caller]
fn shaped(folder: &Folder, text: &str) -> String {
    folder.codechart("shape --strict --text").arg(text).exits(0).stdout.trim_end().into()
}

#[test]
fn recent_scripts_are_reordered_and_joined() {
    let folder = case("new-script-unshaped");
    assert_eq!(shaped(&folder, "11F12 11F3E"), "[sign_e=0+250|ka=0+600]");
    assert_eq!(shaped(&folder, "10F71 10F71"), "[beth.fina=1+600|beth.init=0+600]");
}

#[test]
fn each_script_of_a_text_gets_its_own_shaper() {
    // The font also draws A with the glyph of KA.
    let options = "names.txt --no-system-fonts --font kawi.ttf --map 11F12=0041 --map 11F12=11F12";
    let printed = case("new-script-unshaped").codechart(&format!("shape {options} --text 0041,11F12,11F3E")).exits(0);
    assert_eq!(printed.stdout, "[ka=0+600|sign_e=1+250|ka=1+600]\n");
}

#[test]
fn a_mark_that_is_drawn_in_place_stays_there() {
    assert_eq!(shaped(&case("drawn-marks-moved"), "1E700 1E701"), "[ka=0+600|dot=0+0]");
}

#[test]
fn only_stated_combining_classes_reorder() {
    let folder = case("mark-order");
    assert_eq!(shaped(&folder, "1E700 1E701 1E702"), "[ka_above=0+600|below=0+0]");
    let stated = "[[properties]]\ncodes = '1E701'\nccc = 230\n[[properties]]\ncodes = '1E702'\nccc = 220\n";
    folder.write("codechart.toml", folder.text("codechart.toml") + stated);
    assert_eq!(shaped(&folder, "1E700 1E701 1E702"), "[ka=0+600|below=0+0|above=0+0]");
}

#[test]
fn an_instance_has_its_own_kerning() {
    assert_eq!(shaped(&case("variable-gpos"), "1E700 1E701"), "[ka=0+500|kha=1+600]");
}

#[test]
fn graphite_rules_are_named_by_every_command_that_would_use_them() {
    let folder = case("graphite-only");
    for command in ["shape --text 1E700", "render -o chart.pdf", "check", "proof draft.ttf --no-system-fonts"] {
        let printed = folder.codechart(&format!("{command} --strict")).exits(1);
        assert_has(&(printed.stdout + &printed.stderr), "[unused-rules]: draft.ttf has Graphite rules");
        folder.codechart(&format!("{command} --strict --allow unused-rules")).exits(0);
    }
}

#[test]
#[ignore = "needs the fonts of `.ci/sweep_fonts`"]
fn rules_that_the_shaper_runs_wrongly_are_named_and_no_others() {
    let folder = Folder::with_list(crate::support::GREEK);
    let javanese = "target/noto-fonts/usr/share/fonts/truetype/noto/NotoSansJavanese-Regular.ttf";
    let padauk = "target/sweep-fonts/fonts-sil-padauk/usr/share/fonts/truetype/padauk/Padauk-Regular.ttf";
    for (font, text, is_named) in
        [(javanese, "A9A0 A9C0 A9AA A9BF", true), (javanese, "A9A0 A9BF", false), (padauk, "1000 1031", false)]
    {
        let mut shape = folder.codechart("shape list.txt --no-system-fonts --font");
        let printed = shape.arg(repository(font)).args(["--text", text]).exits(0);
        assert_eq!(printed.stderr.contains("[unused-rules]"), is_named, "{text}: {}", printed.stderr);
    }
}

#[test]
#[ignore = "needs the corpus, uharfbuzz, fontTools and the fonts of `.ci/sweep_fonts`"]
fn every_script_is_shaped_as_documented() {
    let data = ["Scripts", "UnicodeData", "IndicSyllabicCategory", "DerivedAge", "PropertyValueAliases"];
    let data = data.map(|name| corpus_file(&format!("ucd-18.0.0/{name}.txt")));
    let arguments = data.into_iter().chain([repository("target/noto-fonts")]);
    let printed = script(&Folder::new(), "shaping/every_script.py", arguments);
    println!("{}{}", printed.stdout, printed.stderr);
    let figures = Vec::from_iter(printed.stdout.lines().filter(|line| line.starts_with(|c: char| c.is_ascii_digit())));
    assert_eq!(figures.len(), 2);
    figures.into_iter().for_each(|figure| assert_documented("docs/shaping.md", figure));
}

#[test]
#[ignore = "needs the corpus, uharfbuzz and fontTools"]
fn a_draft_looks_as_its_maker_sees_it() {
    let files = [
        "sitelen-pona/sitelenselikiwenjuniko.ttf",
        "sitelen-pona/sitelen-pona.txt",
        "tahano-veno/Nuvenon.ttf",
        "tahano-veno/UnicodeData.txt",
        "tengwar/Constructium.ttf",
        "tengwar/tengwar-2001.txt",
    ];
    let files = files.map(|name| corpus_file(&format!("proposals/{name}")));
    assert_all_agree(&script(&Folder::new(), "shaping/draft_fonts.py", files).stdout);
}

#[test]
#[ignore = "needs uharfbuzz, fontTools, fonts-inter-variable and the fonts of `.ci/sweep_fonts`"]
fn instances_of_variable_fonts_have_their_own_positions() {
    let fonts = [
        "target/sweep-fonts/recursive/package/files/recursive-latin-full-normal.woff2",
        "target/sweep-fonts/roboto-flex/package/files/roboto-flex-latin-full-normal.woff2",
        "target/sweep-fonts/source-code-pro/package/target/VAR/SourceCodeVF-Roman.otf",
        "/usr/share/fonts/truetype/inter-vf/Inter.var.ttf",
    ];
    assert_all_agree(&script(&Folder::new(), "shaping/variable_fonts.py", fonts.map(repository)).stdout);
}

#[track_caller]
fn assert_all_agree(report: &str) {
    let words = Vec::from_iter(report.split_whitespace());
    assert!(matches!(words[..], [agree, "of", all, "texts", "agree"] if agree == all && all != "0"), "{report}");
}
