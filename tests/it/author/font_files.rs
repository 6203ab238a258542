//! Web fonts and sources as input, and `export --to font`.

use std::fs;

use super::oracle;
use crate::support::{Exits, Folder, assert_has, draft::sample_file, repository};

const MAP: &str = "--map E000..E01F=1E700";

fn web_font(ending: &str) -> Vec<u8> {
    fs::read(repository("tests/cases/fonts").join(format!("ilvari.{ending}"))).unwrap()
}

#[test]
fn a_web_font_draws_as_the_font_inside_it() {
    let folder = Folder::with_draft(sample_file("names.txt"));
    let plain = folder.page(&format!("list.txt --font draft.ttf {MAP}"), 2);
    for ending in ["woff", "woff2"] {
        folder.write(&format!("{ending}/draft.{ending}"), web_font(ending));
        assert_eq!(folder.page(&format!("list.txt --font {ending}/draft.{ending} {MAP}"), 2), plain);
        let mut by_family = folder.render(&format!("list.txt --font-dir {ending} {MAP} -o family.png --dpi 72"));
        by_family.args(["--font", "Ilvari Draft"]).exits(0);
        assert_eq!(folder.read("family-002.png"), plain);
        folder.write("cut.woff", &web_font(ending)[..900]);
        assert_has(&folder.render("list.txt --font cut.woff").exits(2).stderr, "this web font is damaged");
    }
}

#[test]
fn a_source_is_refused_with_the_way_to_export_it() {
    let folder = Folder::with_list(sample_file("names.txt"));
    for (file, content, given, advice) in [
        ("a.ufo/metainfo.plist", "", "a.ufo", "fontmake -u"),
        ("a.glyphs", "{\n.appVersion = 3;", "a.glyphs", "File > Export in Glyphs"),
        ("a.glyphspackage/fontinfo.plist", "", "a.glyphspackage", "File > Export in Glyphs"),
        ("renamed.ttf", "SplineFontDB: 3.2", "renamed.ttf", "File > Generate Fonts"),
        ("a.svg", "<svg/>", "a.svg", "give the folder"),
    ] {
        folder.write(file, content);
        assert_has(&folder.render(&format!("list.txt --font {given}")).exits(2).stderr, advice);
    }
}

#[test]
fn the_exported_font_draws_the_chart_without_a_mapping() {
    let folder = Folder::with_samples(&["kelavi"]);
    assert_has(&folder.exported("kelavi -o new.ttf --strict", "font"), "family Kelavi Proposal");
    let (list, map) = ("kelavi/names.txt", "--font kelavi/kelavi.ttf --map E000..E02F=11E00");
    assert_eq!(folder.page(&format!("{list} --font new.ttf --strict"), 2), folder.page(&format!("{list} {map}"), 2));
    let shaped =
        |font: &str| folder.codechart(&format!("shape {list} {font} --text 11E03,11E16,11E0E,11E11")).exits(0).stdout;
    assert_eq!(shaped("--font new.ttf"), shaped(map));
    let mut same_name = folder.codechart("export kelavi --to font -o new.ttf --family");
    assert_has(&same_name.arg("Kelavi Draft").exits(2).stderr, "installing one would replace the other");
}

#[test]
fn the_glyphs_of_a_second_font_are_added_with_a_warning_about_its_rules() {
    let folder = Folder::with_samples(&["kelavi", "ilvari"]);
    folder.write("list.txt", "@@\t15800\tX\t1580F\n15800\tX LETTER A\n15801\tX LETTER B\n15802\tX LETTER C\n");
    folder.project("[[fonts]]\nfont = 'kelavi/kelavi.ttf'\nmap = ['E000..E001=15800']\n[[fonts]]\nfont = 'ilvari/ilvari.ttf'\nmap = ['E003=15802']");
    assert_has(&folder.codechart("export --to font -o new.ttf").exits(0).stderr, "warning[exported-font]");
    folder.codechart("check list.txt --font new.ttf --strict").exits(0);
}

#[test]
fn an_export_without_glyphs_or_real_codes_is_refused() {
    let folder = Folder::with_samples(&["tevani"]);
    assert_has(&folder.codechart("export tevani --to font -o a.ttf").exits(2).stderr, "XX00 is a placeholder");
    assert_has(&folder.codechart("export tevani/letters.csv --to font -o a.ttf").exits(2).stderr, "none of your fonts");
}

#[test]
#[ignore = "needs opentype-sanitizer, fontTools, uharfbuzz and the fonts of `.ci/sweep_fonts`"]
fn exported_fonts_pass_the_sanitizer_and_keep_their_outlines() {
    print!(
        "{}",
        oracle(
            &Folder::with_samples(&["ilvari", "kelavi", "oshmal", "tevani"]),
            "exported_fonts.py",
            repository("target/sweep-fonts").to_str().unwrap()
        )
    );
}
