//! Draft fonts, UnicodeData lines and specimens.

use crate::support::{
    Exits, Folder, GREEK, assert_has, bundled_font,
    draft::{parked_font, sample_file},
    picture::Picture,
    reference::assert_matches_reference,
    repository,
};

const LIST: &str = "; charset=UTF-8\n@@\t1E700\tIlvari\t1E70F\n1E700\tILVARI LETTER A\n\
    \t* not 1E701, as in \u{1E701}\u{1E700}\n\tx 1E701\n1E701\tILVARI LETTER I\n";
const MAPPED: &str = "list.txt --font draft.ttf --map E000..E001=1E700";
const FONT: &str = "[[fonts]]\nfont = 'draft.ttf'\n";

#[test]
fn the_worked_sample_is_clean_and_looks_right() {
    let folder = Folder::new();
    let sample = repository("samples/ilvari");
    assert_eq!(folder.codechart("check --strict").arg(&sample).exits(0).stdout, "0 errors, 0 warnings\n");
    folder.render("--strict -o x.pdf").arg(&sample).exits(0);
    assert_matches_reference("ilvari", &folder.path("x.pdf"));
}

#[test]
#[ignore = "needs fontTools"]
fn the_worked_sample_s_font_is_what_its_script_draws() {
    let folder = Folder::new();
    folder.write("make_font.py", sample_file("make_font.py"));
    folder.tool("python3", "make_font.py").exits(0);
    assert!(folder.read("ilvari.ttf") == sample_file("ilvari.ttf"));
}

#[test]
fn wherever_the_glyphs_are_parked_the_page_is_the_same() {
    let folder = Folder::with_draft(LIST);
    let mapped = folder.page(MAPPED, 1);
    assert!(mapped != folder.page("list.txt --font draft.ttf", 1));
    for (platform, encoding, first, from) in [
        (3, 1, 0x41, "0041..0042"),
        (3, 0, 0xF041, "0041..0042"),
        (3, 0, 0xF041, "F041..F042"),
        (1, 0, 0x61, "0061..0062"),
    ] {
        folder.write("old.ttf", parked_font(platform, encoding, first));
        assert!(folder.page(&format!("list.txt --font old.ttf --map {from}=1E700"), 1) == mapped, "{platform} {from}");
    }
    folder.project(&format!("{FONT}glyphs = {{ 1E700 = 'a', 1E701 = 'i' }}"));
    assert!(folder.page("", 1) == mapped);
    folder.write("fonts.cfl", "; a remark\nIlvari Draft, 22, /Q=1E700 /R=E000-E001\n");
    assert!(folder.page("list.txt --font-dir . --font-list fonts.cfl", 1) == mapped);
}

#[test]
fn letters_parked_on_ascii_do_not_replace_the_real_ones() {
    let folder =
        Folder::with_list("@@\t0000\tBasic Latin\t007F\n0041\tLATIN CAPITAL LETTER A\n0043\tLATIN CAPITAL LETTER C\n");
    folder.write("old.ttf", parked_font(3, 1, 0x41));
    assert!(folder.page("list.txt --font old.ttf --map 0041=1E700", 1) == folder.page("list.txt", 1));
}

#[test]
#[ignore = "needs poppler"]
fn the_text_of_the_pdf_has_the_proposed_codes() {
    let folder = Folder::with_draft(LIST);
    folder.render(MAPPED).exits(0);
    let text = folder.tool("pdftotext", "list.pdf -").exits(0).stdout;
    assert_eq!((text.matches('\u{1E700}').count(), text.matches('\u{1E701}').count()), (3, 5), "{text}");
    assert!(!text.contains(['\u{E000}', '\u{E001}']));
}

#[test]
fn an_unencoded_glyph_is_found_by_its_name() {
    let folder = Folder::with_draft("@@\t0370\tGreek\t037F\n0378\tGREEK LETTER NEW\n");
    let mut font = sample_file("ilvari.ttf");
    let name = font.windows(5).position(|name| name == b"ta_ta").unwrap();
    font[name..name + 5].copy_from_slice(b"u0378");
    folder.write("named.ttf", font);
    folder.project(&format!("{FONT}glyphs.0378 = 'ta_ta'"));
    assert!(folder.page("list.txt --font named.ttf --strict", 1) == folder.page("--strict", 1));
}

/// The top and bottom rows of the pixels that differ.
fn rows_that_differ(one: &[u8], other: &[u8]) -> (usize, usize) {
    let (one, other) = (Picture::decode(one), Picture::decode(other));
    let differing = (0..one.pixels.len()).filter(|at| one.pixels[*at] != other.pixels[*at]);
    let rows: Vec<usize> = differing.map(|at| at / one.width).collect();
    (rows[0], rows[rows.len() - 1])
}

#[test]
fn size_and_shift_are_in_points_for_a_font_or_a_range() {
    let folder = Folder::with_draft("@@\tF0000\tOwn\tF000F\nF0000\tOWN LETTER I\n");
    folder.write("grid.toml", "parts.list = false");
    let page = |settings: &str| {
        folder.project(&format!("template = 'grid.toml'\n{FONT}map = ['E001=F0000']\n{settings}"));
        folder.page("", 1)
    };
    let speck = page("size = 1");
    let rows = |settings| rows_that_differ(&page(settings), &speck);
    let (usual, lowered, small) = (rows(""), rows("shift = 3"), rows("size = 11"));
    assert_eq!(lowered, (usual.0 + 3, usual.1 + 3));
    assert!((usual.1 - usual.0).abs_diff(2 * (small.1 - small.0)) <= 2, "{usual:?} {small:?}");
    assert!(page("ranges = [{ codes = 'F0000', size = 11 }]") == page("size = 11"));
    assert!(page("ranges = [{ codes = 'F0001', size = 11 }]") == page(""));
}

#[test]
fn data_lines_give_the_chart_of_the_same_list() {
    let (blocks, first, second) = (
        "1E700..1E70F; Ilvari\n",
        "1E700;ILVARI LETTER A;Lo;0;L;;;;;N;;;;;\n",
        "1E701;ILVARI LETTER I;Lo;0;L;<font> 1E700;;;;N;;;;;\n",
    );
    let folder = Folder::with_list(
        "@@\t1E700\tIlvari\t1E70F\n1E700\tILVARI LETTER A\n1E701\tILVARI LETTER I\n\t# <font> 1E700\n",
    );
    folder.write("blocks", blocks);
    folder.write("data", format!("{first}{second}"));
    folder.write("both", format!("@file Blocks.txt\n{blocks}@file UnicodeData.txt\n{first}{second}"));
    let page = folder.page("list.txt", 1);
    for inputs in ["both", "blocks data", "data blocks", "data", "list.txt data"] {
        assert!(folder.page(inputs, 1) == page, "{inputs}");
    }
}

#[test]
fn a_mark_is_known_by_its_data_font_or_name_unless_the_project_says_otherwise() {
    let folder = Folder::with_draft(
        "@@\t1E700\tIlvari\t1E70F\n1E700\tILVARI ONE\n1E701\tILVARI VOWEL SIGN I\n1E702\tILVARI NASAL\n",
    );
    folder.write("ucd/UnicodeData.txt", "1E700;ILVARI ONE;Mc;0;L;;;;;N;;;;;\n");
    let categories = |settings: &str| {
        folder.project(&format!("{settings}\n{FONT}map = ['E000..E001=1E700', 'E010=1E702']"));
        let data = folder.exported("", "unicodedata");
        (data.lines().map(|line| line.split(';').nth(2).unwrap()).collect::<Vec<_>>().join(" "), folder.page("", 1))
    };
    let [guessed, by_data, declared, denied] =
        ["", "ucd = ['ucd']", "marks = ['1E700']", "not_marks = ['1E701..1E702']"].map(categories);
    assert_eq!([&guessed.0, &by_data.0, &declared.0, &denied.0], ["Lo Mc Mn", "Mc Mc Mn", "Mc Mc Mn", "Lo Lo Lo"]);
    assert!(by_data.1 == declared.1 && by_data.1 != guessed.1 && denied.1 != guessed.1);
}

/// The part of the specimen that holds its one sample.
fn sample(folder: &Folder, font: &str, sample: &str) -> Vec<[u8; 3]> {
    folder.write("quiet.toml", "text.legend.colour = '#ffffff'");
    folder.project(&format!("template = 'quiet.toml'\n{font}\n[[samples]]\n{sample}"));
    let pixels = Picture::decode(&folder.page("--strict --allow unused-glyph", 2)).pixels;
    assert!(pixels.contains(&[0, 0, 0]));
    pixels
}

#[test]
fn proposed_letters_join_as_the_letters_whose_glyphs_they_borrow() {
    let folder = Folder::with_list(GREEK);
    folder.write("naskh.ttf", bundled_font("NotoNaskhArabic"));
    let word = |map: &str, text: &str| sample(&folder, &format!("[[fonts]]\nfont = 'naskh.ttf'\nmap = [{map}]"), text);
    let encoded = word("", "text = '0628 0650 0633 0644 0627 0645'");
    assert!(word("'0621..0652=1EA21'", "text = '1EA28 1EA50 1EA33 1EA44 1EA27 1EA45'") == encoded);
    assert!(word("'0621..0652=E021'", "text = 'E028 E050 E033 E044 E027 E045'\ndirection = 'rtl'") == encoded);
    assert!(word("'0633=1EA00'", "text = '0628 0650 1EA00 0644 0627 0645'") == encoded);
    assert!(word("", "text = '0628 0650 200C 0633 0644 0627 0645'") != encoded);
}

#[test]
fn rules_read_a_right_to_left_sample_from_its_start() {
    let folder = Folder::with_draft(GREEK);
    let font = format!("{FONT}map = ['E000..E01F=1EA00']\nglyphs.1EA20 = 'ta_ta'");
    // Of three TAs, the first two make the ligature.
    assert!(
        sample(&folder, &font, "text = '1EA05 1EA05 1EA05 1EA10'")
            == sample(&folder, &font, "text = '1EA20 1EA05 1EA10'")
    );
}

#[test]
fn a_sample_that_cannot_be_drawn_is_reported() {
    let folder = Folder::with_draft(LIST);
    folder.project(&format!("{FONT}map = ['E000..E001=1E700']\n[[samples]]\ntext = 'E000'"));
    assert_has(&folder.render("--strict").exits(1).stderr, "codechart.toml:7");
}

#[test]
fn tiny_glyphs_are_enlarged() {
    let names: String = (0..16).map(|index| format!("{:X}\tILVARI LETTER-{index}\n", 0x1E700 + index)).collect();
    let folder = Folder::with_draft(format!("@@\t1E700\tIlvari\t1E70F\n{names}"));
    let mut font = sample_file("ilvari.ttf");
    let record = font.windows(4).position(|tag| tag == b"head").unwrap();
    let units_per_em = u32::from_be_bytes(font[record + 8..record + 12].try_into().unwrap()) as usize + 18;
    font[units_per_em..units_per_em + 2].copy_from_slice(&2000u16.to_be_bytes());
    folder.write("tiny.ttf", font);
    let page = |font: &str, size: &str| {
        folder.project(&format!("[[fonts]]\nfont = '{font}'\nmap = ['E000..E00F=1E700']\n{size}"));
        folder.page("", 1)
    };
    assert!(page("tiny.ttf", "") == page("tiny.ttf", "size = 44"));
    assert!(page("tiny.ttf", "") != page("tiny.ttf", "size = 22"));
    assert!(page("draft.ttf", "") == page("draft.ttf", "size = 22"));
}
