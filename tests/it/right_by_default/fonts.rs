//! Each glyph has its size and its code, or a warning says what is lost.

use super::case;
use crate::support::{Exits, assert_has, picture::Picture};

#[test]
fn a_cff_font_without_a_matrix_is_drawn_at_its_own_em() {
    let folder = case("cff-matrix");
    folder.codechart("render -o plain.pdf").exits(0);
    folder.codechart("render -o archive.pdf --pdf-standard a-2b").exits(0);
    folder.codechart("diff plain.pdf archive.pdf").exits(0);
    folder.write("large.toml", "specimen.sample_size = 100\n");
    folder.codechart("shape --text 1E700 --template large.toml --dpi 72 -o glyph.png").exits(0);
    let picture = Picture::decode(&folder.read("glyph.png"));
    let inked_rows = picture.pixels.chunks(picture.width).filter(|row| row.contains(&[0; 3])).count();
    // The glyph is 800 units high, and the em has 2000.
    assert!((39..=41).contains(&inked_rows), "{inked_rows}");
}

#[test]
fn two_glyphs_for_one_code_are_reported() {
    let folder = case("map-overlap");
    for command in ["check", "render -o chart.pdf"] {
        let printed = folder.codechart(&format!("{command} --strict")).exits(1);
        let message = "[map-overlap]: draft.ttf has two glyphs for 1E701: 1E701 is drawn with the glyph at E001, and not with that at E010";
        assert_has(&(printed.stdout + &printed.stderr), message);
        folder.codechart(&format!("{command} --strict --allow map-overlap,unused-glyph")).exits(0);
    }
    // A mapping may also hide a glyph that the font already has at a proposed code.
    folder.codechart("export --to font -o own.ttf").exits(0);
    let found = folder.findings("names.txt --font own.ttf --map 1E700=1E701");
    assert!(found.contains(&"0 map-overlap".into()), "{found:?}");
    assert!(folder.findings("names.txt --font own.ttf --map 1E700=1E701 --map 1E701=1E700").is_empty());
}

#[test]
fn a_glyph_that_the_list_leaves_out_is_reported_by_render_too() {
    let folder = case("render-unused-glyph");
    let rendered = folder.codechart("render --strict -o chart.pdf").exits(1).stderr;
    assert_has(&rendered, "has 1 glyph at 1E702 that the list does not name");
    // The glyphs of another block are not left out, only not selected.
    folder.write("names.txt", folder.text("names.txt") + "@@\t1E710\tTova Supplement\t1E71F\n1E710\tTOVA LETTER GA\n");
    let options = "names.txt --no-system-fonts --font draft.ttf --map E000..E001=1E700 --map E002=1E710 --block 1E700";
    folder.codechart(&format!("render --strict -o chart.pdf {options}")).exits(0);
    folder.codechart(&format!("check --strict {options}")).exits(0);
}

#[test]
fn a_sparse_file_of_sources_prints_its_own_codes() {
    let folder = case("sparse-sources");
    folder.write("meanings.txt", "U+1700\tkDefinition\ta\nU+1710\tkDefinition\tsa\n");
    folder.write("nothing.txt", "@@\tF0000\tNothing\tF000F\nF0000\t<reserved>\n");
    for (file, codes) in [("sources.txt", "4E00 5E00 6E00"), ("meanings.txt", "1700 1710")] {
        assert_has(&folder.render(&format!("{file} -o chart.pdf")).exits(0).stdout, "(1 page)");
        let report = folder.codechart("diff nothing.txt chart.pdf --no-system-fonts --format json").exits(1).json();
        let printed = report["characters"].as_array().unwrap().iter().map(|one| one["code"].as_str().unwrap());
        assert_eq!(Vec::from_iter(printed).join(" "), codes);
    }
}
