//! Web fonts and sources as input, and `export --to font`.

use std::fs;

use kurbo::{BezPath, Shape};
use skrifa::{FontRef, MetadataProvider, instance::Size, outline::pen::SvgPen, raw::TableProvider, string::StringId};

use super::oracle;
use crate::support::{Exits, Folder, assert_has, draft::sample_file, repository};

const MAP: &str = "--map E000..E01F=1E700";

/// The font that `export --to font` writes.
#[track_caller]
pub(super) fn exported(folder: &Folder, arguments: &str) -> Vec<u8> {
    folder.exported(&format!("{arguments} -o exported.ttf"), "font");
    folder.read("exported.ttf")
}

/// It is empty if the font lacks the character.
pub(super) fn outline(font: &[u8], code: u32) -> BezPath {
    let (font, mut pen) = (FontRef::new(font).unwrap(), SvgPen::new());
    if let Some(glyph) = font.charmap().map(code) {
        font.outline_glyphs().get(glyph).unwrap().draw(Size::unscaled(), &mut pen).unwrap();
    }
    BezPath::from_svg(&pen).unwrap()
}

/// The id, advance and offset of each glyph, from a shaper that knows nothing of the proposal.
pub(super) fn shaped(font: &[u8], text: &str) -> Vec<(u32, i32, i32)> {
    let mut buffer = rustybuzz::UnicodeBuffer::new();
    buffer.push_str(text);
    let glyphs = rustybuzz::shape(&rustybuzz::Face::from_slice(font, 0).unwrap(), &[], buffer);
    let places = glyphs.glyph_infos().iter().zip(glyphs.glyph_positions());
    places.map(|(glyph, place)| (glyph.glyph_id, place.x_advance, place.x_offset)).collect()
}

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
fn the_rules_of_an_exported_font_apply_without_the_proposal() {
    let font = exported(&Folder::with_font_cases("fonts/font-script-tag"), "--strict");
    assert_eq!(shaped(&font, "\u{1E700}\u{1E701}").len(), 1);
    assert_eq!(shaped(&font, "\u{1E701}\u{1E700}")[0].1, shaped(&font, "\u{1E701}")[0].1 - 100);
    // This conjunct comes from a feature that shapers apply only to the scripts that they know.
    let conjunct = shaped(&exported(&Folder::with_samples(&["kelavi"]), "kelavi"), "\u{11E03}\u{11E16}\u{11E0E}");
    assert!(conjunct.len() < 3, "{conjunct:?}");
}

#[test]
fn an_exported_instance_has_its_own_kerning_and_no_axes() {
    let font = exported(&Folder::with_font_cases("defaults/variable-gpos"), "--strict");
    assert_eq!(shaped(&font, "\u{1E700}\u{1E701}")[0].1, 500);
    assert!(FontRef::new(&font).unwrap().axes().is_empty());
}

#[test]
fn the_tables_of_an_exported_font_describe_its_glyphs() {
    let bytes = exported(&Folder::with_font_cases("fonts/font-tables"), "");
    let font = FontRef::new(&bytes).unwrap();
    let (os2, hhea) = (font.os2().unwrap(), font.hhea().unwrap());
    assert_eq!((os2.us_win_ascent(), os2.us_win_descent()), (1300, 500));
    assert_eq!((hhea.ascender().to_i16(), hhea.descender().to_i16()), (1300, -500));
    let (greek, private_use) = (os2.ul_unicode_range_1() >> 7 & 1, os2.ul_unicode_range_2() >> (60 - 32) & 1);
    assert_eq!((greek, private_use), (1, 0));
    assert_eq!((os2.fs_selection().bits() & 0x61, font.head().unwrap().mac_style().bits()), (0x40, 0));
    assert_eq!((os2.us_weight_class(), font.post().unwrap().is_fixed_pitch()), (400, 0));
    assert!((0x380..=0x382).all(|code| outline(&bytes, code).area() < 0.0), "an outer contour goes anticlockwise");
}

#[test]
fn a_cff_font_without_a_matrix_keeps_its_size() {
    let font = exported(&Folder::with_font_cases("defaults/cff-matrix"), "");
    let em = FontRef::new(&font).unwrap().head().unwrap().units_per_em();
    assert_eq!(outline(&font, 0x1E700).bounding_box().height() / f64::from(em), 0.4);
}

#[test]
fn blocks_with_long_names_get_families_of_their_own() {
    let folder = Folder::with_font_cases("fonts/font-names");
    let names = |block: &str| {
        let font = exported(&folder, &format!("--block {block}"));
        let name = |id| FontRef::new(&font).unwrap().localized_strings(id).next().unwrap().to_string();
        [StringId::FAMILY_NAME, StringId::POSTSCRIPT_NAME].map(name)
    };
    assert_eq!(names("1E700"), ["Tova Hieroglyphs 1E700 Proposal", "TovaHieroglyphs1E700Proposal-Regular"]);
    assert_eq!(names("1E710"), ["Tova Hieroglyphs 1E710 Proposal", "TovaHieroglyphs1E710Proposal-Regular"]);
}

#[test]
fn an_export_without_glyphs_or_real_codes_is_refused() {
    let folder = Folder::with_samples(&["tevani"]);
    assert_has(&folder.codechart("export tevani --to font -o a.ttf").exits(2).stderr, "XX00 is a placeholder");
    assert_has(&folder.codechart("export tevani/letters.csv --to font -o a.ttf").exits(2).stderr, "none of your fonts");
}

#[test]
#[ignore = "needs opentype-sanitizer, fontbakery, fontTools, uharfbuzz and the fonts of `.ci/sweep_fonts`"]
fn exported_fonts_pass_the_sanitizer_and_fontbakery_and_keep_their_outlines_and_rules() {
    print!(
        "{}",
        oracle(
            &Folder::with_samples(&["ilvari", "kelavi", "oshmal", "tevani"]),
            "exported_fonts.py",
            repository("target/sweep-fonts").to_str().unwrap()
        )
    );
}
