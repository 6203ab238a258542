//! Whatever HarfBuzz draws from a font, we draw; and what cannot be drawn is named for what it is.

use crate::support::{Exits, Folder, assert_has, draft::sample_file, font_cases::MAP, repository};

const RED: [u8; 3] = [255, 0, 0];
/// The cases' boxes are 500 by 700 units, which is 11 by 15.4 pixels in a cell.
const BOX_PIXELS: std::ops::Range<usize> = 130..170;
const PLAIN_DRAFT: &str = "@@\t1E700\tDraft\t1E70F\n1E700\tDRAFT A\n1E701\tDRAFT B\n1E702\tDRAFT C\n1E703\tDRAFT D\n";

#[test]
fn rare_outlines_and_character_maps_are_drawn_and_copy_as_text() {
    let folder = Folder::with_font_cases("fonts");
    folder.write("plain.txt", PLAIN_DRAFT);
    for options in [
        format!("many-deltas.ttf {MAP}"),
        format!("seac.otf {MAP}"),
        format!("cff2static.otf {MAP}"),
        "symbol-and-stub.ttf --map 0041..0044=1E700".into(),
    ] {
        folder.render(&format!("plain.txt --strict -o x.svg --font {options}")).exits(0);
        let svg = folder.text("x-001.svg");
        assert!(('\u{1E700}'..='\u{1E703}').all(|character| svg.contains(character)), "{options}");
    }
    for font in ["many-deltas.ttf", "seac.otf", "cff2static.otf"] {
        assert!(folder.proof_summary(font).ends_with("and 4 other codes"), "{font}");
    }
}

#[test]
fn a_mapping_keeps_the_variants_of_every_selector() {
    let folder = Folder::with_font_cases("fonts");
    assert_eq!(folder.render(&format!("draft.txt --font selectors.ttf {MAP}")).exits(0).stderr, "");
    let lacking = folder.render(&format!("draft.txt --font mac-name.ttf {MAP}")).exits(0).stderr;
    assert_has(&lacking, "no glyph for a variant of 1E700");
}

#[test]
fn a_family_with_only_a_mac_name_is_found() {
    let folder = Folder::with_font_cases("fonts");
    folder.write("plain.txt", PLAIN_DRAFT);
    folder.write("own/a.ttf", folder.read("mac-name.ttf"));
    for source in ["--font mac-name.ttf", "--font-dir own"] {
        folder.render(&format!("plain.txt --strict {MAP} {source}")).args(["--font", "Café Draft"]).exits(0);
    }
}

#[test]
fn a_proof_shows_the_characters_of_old_and_many_to_one_character_maps() {
    let folder = Folder::with_font_cases("fonts");
    assert_eq!(folder.codes_in_proof("mac-roman.ttf"), "0041 00C4");
    let capitals = Vec::from_iter((0x41..=0x5A).map(|code| format!("{code:04X}")));
    assert_eq!(folder.codes_in_proof("cmap13.ttf"), capitals.join(" "));
}

#[test]
fn colour_layers_over_cff2_and_svg_drawings_are_drawn() {
    let folder = Folder::with_font_cases("fonts");
    for font in ["colr-cff2.otf", "svg.ttf"] {
        let count = folder.pixels_in_proof(font, RED);
        assert!(BOX_PIXELS.contains(&count), "{font}: {count}");
    }
}

#[test]
fn a_font_that_forbids_embedding_is_drawn_with_a_warning() {
    let folder = Folder::with_font_cases("fonts");
    folder.write("plain.txt", PLAIN_DRAFT);
    let options = format!("plain.txt --font restricted.ttf {MAP}");
    let warnings = folder.render(&format!("{options} --strict")).exits(1).stderr;
    assert_has(&warnings, "`fsType` forbids embedding it");
    assert_eq!(warnings.matches("warning").count(), 1, "{warnings}");
    assert_eq!(folder.findings(&options), ["0 restricted-font"]);
}

#[test]
fn a_font_of_another_kind_is_named_and_not_called_damaged() {
    let with_tag = |old: &[u8], new: &[u8]| {
        let mut font = sample_file("ilvari.ttf");
        let at = font.windows(4).position(|tag| tag == old).unwrap();
        font[at..at + 4].copy_from_slice(new);
        font
    };
    for (font, kind) in [
        (b"%!PS-AdobeFont-1.0".to_vec(), "Type 1"),
        (b"STARTFONT 2.1".to_vec(), "bitmap font"),
        (b"SplineFontDB: 3.2".to_vec(), "FontForge"),
        (with_tag(b"glyf", b"EBDT"), "only screen bitmaps"),
        (with_tag(b"glyf", b"hvgl"), "`hvgl` outlines"),
    ] {
        let folder = Folder::new();
        folder.write("x.ttf", font);
        let message = folder.codechart("proof x.ttf").exits(2).stderr;
        assert!(message.contains(kind) && !message.contains("damaged"), "{message}");
    }
}

#[test]
#[ignore = "needs fontTools"]
fn generated_fonts_with_rare_tables_are_read_as_python_reads_them() {
    let folder = Folder::new();
    folder.tool("python3", "-B").arg(repository("tests/odd_fonts.py")).arg(".").exits(0);
    let fonts = folder.names_in(".").into_iter().filter(|name| name.ends_with("tf"));
    let rules = folder.pixels_in_proof("red-empty-layer.ttf", [0; 3]);
    let mut count = 0;
    for font in fonts.inspect(|_| count += 1) {
        match font.split('-').next().unwrap() {
            "cmap" => assert_eq!(folder.codes_in_proof(&font), folder.text(&font.replace(".ttf", ".txt")), "{font}"),
            "red" => assert!(BOX_PIXELS.contains(&folder.pixels_in_proof(&font, RED)), "{font}"),
            _ => assert!(BOX_PIXELS.contains(&(folder.pixels_in_proof(&font, [0; 3]) - rules)), "{font}"),
        }
    }
    assert_eq!(count, 19);
}

#[test]
#[ignore = "needs poppler-utils"]
fn glyphs_that_are_embedded_as_a_copy_are_still_text_for_poppler() {
    let folder = Folder::with_font_cases("fonts");
    folder.render(&format!("draft.txt --font seac.otf {MAP} -o x.pdf")).exits(0);
    let printed = folder.tool("pdftotext", "x.pdf -").exits(0);
    assert!(('\u{1E700}'..='\u{1E703}').all(|character| printed.stdout.contains(character)));
    assert_eq!(folder.tool("pdftoppm", "-r 20 x.pdf page").exits(0).stderr, "");
}

#[test]
#[ignore = "needs uharfbuzz, fontTools, PyMuPDF and the fonts of `.ci/sweep_fonts`"]
fn real_fonts_have_the_codes_and_the_ink_that_harfbuzz_finds() {
    let mut sweep = Folder::new().tool("python3", "-B");
    sweep.current_dir(repository("")).args([
        "tests/font_sweep.py",
        env!("CARGO_BIN_EXE_codechart"),
        "target/sweep-fonts",
    ]);
    print!("{}", sweep.exits(0).stdout);
}

#[test]
fn a_font_whose_glyph_names_are_cut_short_still_draws() {
    let mut font = sample_file("ilvari.ttf");
    let record = font.windows(4).position(|tag| tag == b"post").unwrap();
    font[record + 12..record + 16].copy_from_slice(&36_u32.to_be_bytes());
    let start = u32::from_be_bytes(font[record + 8..record + 12].try_into().unwrap()) as usize;
    font[start + 32..start + 34].copy_from_slice(&[0xFF; 2]);
    let folder = Folder::with_list("@@\t1E700\tX\t1E70F\n1E700\tX LETTER A\n");
    folder.write("a.ttf", font);
    let survey = folder.codechart("fonts list.txt --font a.ttf --map E000=1E700 --format json").exits(0).json();
    assert_eq!(survey["characters"][0]["font"], "Ilvari Draft");
}

#[test]
fn a_font_whose_name_lies_outside_its_table_is_refused_by_name() {
    let mut font = sample_file("ilvari.ttf");
    let record = font.windows(4).position(|tag| tag == b"name").unwrap();
    let start = u32::from_be_bytes(font[record + 8..record + 12].try_into().unwrap()) as usize;
    // The length and the offset of the last name add up to more than 16 bits.
    let end = start + 6 + 12 * usize::from(font[start + 3]);
    font[end - 4..end].fill(0xFF);
    let folder = Folder::with_list("@@\t1E700\tX\t1E70F\n1E700\tX LETTER A\n");
    folder.write("a.ttf", font);
    let message = folder.render("list.txt --font a.ttf --map E000=1E700").exits(2).stderr;
    assert_has(&message, "a.ttf: this font cannot be embedded");
    assert_eq!(folder.names_in(""), ["a.ttf", "list.txt"]);
}
