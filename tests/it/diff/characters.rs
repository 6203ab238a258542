//! Each planted change is found, and nothing else is.

use super::{Found, MAP, assert_same, diff, ilvari, long_block, pair};
use crate::support::{
    Exits, Folder, GREEK, OGHAM,
    draft::{LOOPED_RA, NA, encoded_font, pinched_font, sample_file},
    pdf::Pdf,
    repository,
};

/// What the lists give, which their PDFs must give too.
#[track_caller]
fn of_lists(old: &str, new: &str) -> Found {
    let folder = pair(old, new, "");
    let found = diff(&folder, "old.txt new.txt");
    assert_eq!(found, diff(&folder, "old.pdf new.pdf"));
    found
}

/// The same for one list in two fonts. Leaves `old.pdf` and `new.pdf`.
#[track_caller]
fn of_fonts(folder: &Folder, old: &[u8], new: &[u8], options: &str) -> Found {
    for (side, font) in [("old", old), ("new", new)] {
        folder.write(&format!("{side}.ttf"), font);
        folder.render(&format!("list.txt --font {side}.ttf -o {side}.pdf {options}")).exits(0);
    }
    let found = diff(folder, &format!("list.txt list.txt --old-font old.ttf --new-font new.ttf {options}"));
    assert_eq!(found, diff(folder, "old.pdf new.pdf"));
    assert_eq!(found.headings, [""; 0]);
    found
}

fn letters(order: [u16; 16]) -> Vec<u8> {
    encoded_font(&(0xE000..).zip(order).collect::<Vec<_>>())
}

#[test]
fn a_dot_in_a_glyph() {
    let list = ilvari().replace("= wa", "= wa\n\tx 1E707\n\t* not 1E707, as in \u{1E707}\u{1E700}");
    let found = of_fonts(&Folder::with_list(list), &sample_file("ilvari.ttf"), &pinched_font(NA), MAP);
    assert_eq!(found.characters, ["1E707 glyph"]);
    assert_eq!(found.pages, ["changed 2 2"]);
}

#[test]
fn a_dot_in_a_glyph_of_a_list_without_a_grid() {
    let folder = Folder::with_list(ilvari());
    folder.write("t.toml", "parts.grid = false");
    let found = of_fonts(&folder, &sample_file("ilvari.ttf"), &pinched_font(NA), &format!("{MAP} --template t.toml"));
    assert_eq!(found.characters, ["1E707 glyph"]);
}

#[test]
fn swapped_glyphs() {
    let order = std::array::from_fn(|index| index as u16 + 2);
    let mut swapped = order;
    swapped.swap(3, 12);
    let found = of_fonts(&Folder::with_list(ilvari()), &letters(order), &letters(swapped), MAP);
    assert_eq!(found.characters, ["1E703 glyph", "1E70C glyph"]);
}

#[test]
fn a_variant_glyph() {
    let found = of_fonts(&Folder::with_list(ilvari()), &sample_file("ilvari.ttf"), &pinched_font(LOOPED_RA), MAP);
    assert_eq!(found.characters, ["1E70B glyph"]);
}

#[test]
fn the_sign_of_a_reserved_code_is_no_glyph_of_the_line_above() {
    let folder = Folder::with_list(
        ilvari()
            .replace("1E708\tILVARI LETTER PA\n", "")
            .replace("1E70C\tILVARI LETTER LA\n", "")
            .replace("\t* written as 1E710 at the end of a syllable\n", ""),
    );
    folder.write("t.toml", "parts.grid = false");
    let found = of_fonts(&folder, &sample_file("ilvari.ttf"), &pinched_font(NA), &format!("{MAP} --template t.toml"));
    assert_eq!(found.characters, ["1E707 glyph"]);
}

#[test]
fn a_glyph_that_is_gone_while_its_equivalent_remains() {
    let folder = Folder::with_list(
        "00C5\tLATIN CAPITAL LETTER A WITH RING ABOVE\n03A9\tGREEK CAPITAL LETTER OMEGA\n2126\tOHM SIGN\n",
    );
    let all = [(0x41, 2), (0xC5, 2), (0x30A, 1), (0x3A9, 5), (0x2126, 5)];
    for gone in [0xC5, 0x2126] {
        let rest: Vec<_> = all.into_iter().filter(|(code, _)| *code != gone).collect();
        let found = of_fonts(&folder, &encoded_font(&all), &encoded_font(&rest), "--base none");
        assert_eq!(found.characters, [format!("{gone:04X} glyph")]);
    }
}

#[test]
fn a_glyph_of_a_block_without_names() {
    let folder = Folder::with_list("@@\tE000\tPrivate Use Area\tE01F\n");
    let found = of_fonts(&folder, &sample_file("ilvari.ttf"), &pinched_font(NA), "");
    assert_eq!(found.characters, ["E007 glyph"]);
}

#[test]
fn cells_are_found_by_their_printed_codes_when_there_is_no_map() {
    let folder = Folder::with_list(ilvari());
    folder.write("less.txt", ilvari().replace("1E70F\tILVARI LETTER HA\n", ""));
    folder.write("t.toml", "parts.page_map = false");
    folder.write("old.ttf", sample_file("ilvari.ttf"));
    folder.write("new.ttf", pinched_font(NA));
    folder.render(&format!("list.txt --font old.ttf {MAP} -o mapped.pdf")).exits(0);
    folder.render(&format!("list.txt --font old.ttf {MAP} --template t.toml -o old.pdf")).exits(0);
    folder.render(&format!("less.txt --font new.ttf {MAP} --template t.toml -o new.pdf")).exits(0);
    for old in ["old.pdf", "mapped.pdf"] {
        assert_eq!(diff(&folder, &format!("{old} new.pdf")).characters, ["1E707 glyph", "1E70F removed"], "{old}");
    }
    assert_same(&folder, "mapped.pdf old.pdf");
}

#[test]
fn lists_are_compared_in_full_even_if_their_template_makes_no_map() {
    let folder = pair(GREEK, &GREEK.replace("SMALL", "TINY"), "");
    folder.write("t.toml", "parts.page_map = false");
    assert_eq!(diff(&folder, "old.txt new.txt --template t.toml").characters, ["0371 renamed"]);
}

#[test]
fn a_rename() {
    let found = of_lists(&ilvari(), &ilvari().replace("LETTER GA", "LETTER GHA"));
    assert_eq!((found.characters, found.headings), (vec!["1E704 renamed".into()], vec![]));
}

#[test]
fn a_removed_comment() {
    let found = of_lists(&ilvari(), &ilvari().replace("\t* forms a ligature when doubled\n", ""));
    assert_eq!((found.characters, found.headings), (vec!["1E705 annotations".into()], vec![]));
}

#[test]
fn every_kind_of_annotation_counts() {
    let lines = ["= b", "% B", "* b", "b", "x 0042", "x (b - 0042)", ": 0042", "# 0042", "# <font> 0042"];
    let list = |edit: fn(&str) -> String| {
        let entries =
            (0xA000..).zip(lines).map(|(code, line)| format!("{code:04X}\tYI {code:04X}\n\t{}\n", edit(line)));
        entries.collect::<String>()
    };
    let found = of_lists(&list(str::to_owned), &list(|line| line.replace(['b', 'B'], "D").replace("42", "44")));
    assert_eq!(found.characters, (0..lines.len()).map(|index| format!("A00{index} annotations")).collect::<Vec<_>>());
}

#[test]
fn a_character_quoted_in_a_comment_counts() {
    let list = |quoted: char| format!("; charset=UTF-8\n{GREEK}\t* looks like {quoted} at times\n");
    for (old, new) in [('þ', 'ð'), ('ᚁ', 'ᚂ')] {
        assert_eq!(of_lists(&list(old), &list(new)).characters, ["0371 annotations"], "{old}");
    }
}

#[test]
fn a_new_entry_that_reflows_a_long_block() {
    let (old, new) = (long_block(0xA003) + OGHAM, long_block(0) + OGHAM);
    let found = of_lists(&old, &new);
    assert_eq!((found.characters, found.headings), (vec!["A003 added".into()], vec![]));
    assert!(found.pages.len() > 3 && found.pages.iter().all(|page| page.starts_with("changed")), "{:?}", found.pages);
    assert_eq!(of_lists(&new, &old).characters, ["A003 removed"]);
}

#[test]
fn a_new_block() {
    let found = of_lists(&format!("{GREEK}{}", long_block(0)), &format!("{GREEK}{OGHAM}{}", long_block(0)));
    assert_eq!(found.characters, ["1681 added", "1682 added"]);
    assert_eq!(found.headings, ["block: - > 1680..169F Ogham"]);
    assert_eq!(found.pages, ["added - 2"]);
}

#[test]
fn subheaders_and_notices() {
    let found = of_lists(&ilvari(), &ilvari().replace("Numbers", "Digits").replace("in fives", "in tens"));
    assert_eq!(found.characters, [""; 0]);
    assert_eq!(
        found.headings,
        ["subheader: Numbers > Digits", "notice: Ilvari counts in fives. > Ilvari counts in tens."]
    );
}

#[test]
fn other_paper_changes_pages_but_no_character() {
    let folder = Folder::with_sample("every-line.txt");
    folder.render("list.txt -o old.pdf").exits(0);
    for look in ["--paper a4", "--paper a5", "--template book"] {
        folder.render(&format!("list.txt -o new.pdf {look}")).exits(0);
        let found = diff(&folder, "old.pdf new.pdf");
        assert_eq!((found.characters, found.headings), (vec![], vec![]), "{look}");
        assert!(!found.pages.is_empty());
    }
}

#[test]
fn what_is_drawn_counts_and_not_what_is_attached() {
    let folder = pair(OGHAM, OGHAM, "");
    let pdf = Pdf::new(folder.read("old.pdf"));
    // The first glyph of the chart's size is U+1681.
    let erase = |_, content: &str| {
        let (before, rest) = content.split_once(" 22 Tf").unwrap();
        format!("{before} 22 Tf 3 Tr{}", rest.replacen(")Tj", ")Tj 0 Tr", 1))
    };
    folder.write("new.pdf", pdf.edited(erase));
    let found = diff(&folder, "old.pdf new.pdf");
    assert_eq!((found.characters, found.pages), (vec!["1681 glyph".into()], vec!["changed 1 1".into()]));
}

#[test]
#[ignore = "needs fontTools and fonts-noto-color-emoji"]
fn colour_glyphs() {
    let folder =
        Folder::with_list("0041\tLATIN CAPITAL LETTER A\n0042\tLATIN CAPITAL LETTER B\n0043\tLATIN CAPITAL LETTER C\n");
    folder.tool("python3", "").arg(repository("tests/colr_font.py")).arg("colr.ttf").exits(0);
    let old = folder.read("colr.ttf");
    let mut new = old.clone();
    let palette = old.windows(8).position(|colours| colours == [0, 0, 255, 255, 255, 0, 0, 255]).unwrap();
    new[palette + 1] = 128;
    assert!(of_fonts(&folder, &old, &old, "").is_nothing());
    assert_eq!(of_fonts(&folder, &old, &new, "").characters, ["0041 glyph", "0042 glyph"]);
    folder.write("shifted.pdf", Pdf::new(folder.read("old.pdf")).shifted(0.05));
    assert_same(&folder, "old.pdf shifted.pdf");

    folder.write(
        "list.txt",
        "1F600\tGRINNING FACE\n1F601\tGRINNING FACE WITH SMILING EYES\n1F602\tFACE WITH TEARS OF JOY\n",
    );
    let emoji = "list.txt --base none --font /usr/share/fonts/truetype/noto/NotoColorEmoji.ttf";
    folder.render(&format!("{emoji} -o old.pdf")).exits(0);
    folder.render(&format!("{emoji} --map 1F603..1F603=1F601 -o new.pdf")).exits(0);
    assert_eq!(diff(&folder, "old.pdf new.pdf").characters, ["1F601 glyph"]);
    folder.write("shifted.pdf", Pdf::new(folder.read("old.pdf")).shifted(0.05));
    assert_same(&folder, "old.pdf shifted.pdf");
}
