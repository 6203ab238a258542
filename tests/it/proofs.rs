//! `codechart proof`.

use crate::support::{
    Exits, Folder, assert_has,
    draft::{encoded_font, parked_font},
    picture::Picture,
    words::WHITE,
};

/// From `old.ttf` to `new.ttf`, 0391 stays, 0392 changes, 0393 goes, and 0394 and E000 come.
fn versions() -> Folder {
    let folder = Folder::new();
    folder.write("old.ttf", encoded_font(&[(0x391, 2), (0x392, 3), (0x393, 4)]));
    folder.write("new.ttf", encoded_font(&[(0x391, 2), (0x392, 5), (0x394, 6), (0xE000, 7)]));
    folder
}

#[track_caller]
fn summary(folder: &Folder, arguments: &str) -> String {
    folder.codechart(&format!("proof --no-system-fonts {arguments}")).exits(0).stdout
}

#[test]
fn a_proof_has_a_coverage_table_and_only_the_fonts_own_glyphs() {
    let folder = versions();
    assert_has(
        &summary(&folder, "new.ttf"),
        "wrote new.pdf (3 pages)\n3 of the 135 characters of 2 blocks, and 1 other code\n",
    );
    let pages = folder.pages("proof new.ttf");
    assert_has(&pages[0].text(), "0370..03FF Greek and Coptic 2% 3 132 – E000..F8FF Private Use Area – – 1");
    let grid = pages[1].text();
    assert!(grid.contains('Δ') && !grid.contains('Γ'));
    assert!(
        grid.contains("0393") && !grid.contains("03A2"),
        "a missing character has a code, and an unassigned one none"
    );
    assert_eq!(folder.tints("proof new.ttf", 2, ["0391", "0393"]), [WHITE, [0xDE; 3]]);
}

#[test]
fn compare_marks_what_is_new_changed_and_gone() {
    let folder = versions();
    assert_has(&summary(&folder, "new.ttf --compare old.ttf"), "; 2 new, 1 changed, 1 gone");
    assert_has(&summary(&folder, "new.ttf --compare new.ttf"), "; 0 new, 0 changed, 0 gone");
    folder.write("t.toml", "[colours]\nnew = '#00ff00'\nchanged = '#0000ff'\ngone = '#ff0000'");
    let tints = folder.tints("proof new.ttf --compare old.ttf --template t.toml", 2, ["0391", "0392", "0393", "0394"]);
    assert_eq!(tints, [WHITE, [0, 0, 255], [255, 0, 0], [0, 255, 0]]);
}

#[test]
fn the_colour_of_a_highlight_does_not_change_which_pages_there_are() {
    let folder = versions();
    let [red, blue] =
        ["red", "blue"].map(|colour| summary(&folder, &format!("new.ttf --highlight E000..F8FF={colour}")));
    assert_eq!(red, blue);
}

#[test]
fn a_proof_can_be_narrowed_and_given_names() {
    let folder = versions();
    assert_has(&summary(&folder, "new.ttf --block greek"), "3 of the 135 characters of 1 block, and 0 other codes");
    assert_has(&summary(&folder, "new.ttf --range 0391..0393"), "2 of the 3 characters");
    assert!(!folder.printed("proof new.ttf").contains("DELTA"));
    assert_has(&folder.printed("proof new.ttf --names"), "GREEK CAPITAL LETTER DELTA");
    folder.write("symbol.ttf", parked_font(3, 0, 0xF041));
    assert_has(&folder.printed("proof symbol.ttf --names"), "F044 \u{F044} ka");
}

#[test]
fn a_wrong_choice_is_refused_and_the_older_font_may_make_its_own() {
    let folder = versions();
    for (options, advice) in [
        ("--face 1", "choose from #0"),
        ("--instance wght=700", "not a variable font"),
        ("--font old.ttf", "`proof` does not take --font"),
    ] {
        assert_has(&folder.codechart(&format!("proof new.ttf {options}")).exits(2).stderr, advice);
    }
    assert_has(&summary(&folder, "new.ttf --face 0 --compare old.ttf#0"), "1 changed");
}

#[test]
#[ignore = "needs fonts-noto-cjk, fonts-inter-variable, fonts-noto-color-emoji and qpdf"]
fn faces_instances_and_colour_fonts_are_proofed() {
    let (folder, cjk) = (Folder::new(), "/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc");
    assert_has(&folder.printed(&format!("proof {cjk} --range 9AA8")), "Noto Sans CJK JP");
    assert_has(&summary(&folder, &format!("{cjk} --face 2 --compare {cjk}#0 --range 9AA8 --range 4E00")), " 1 changed");
    let inter = "/usr/share/fonts/truetype/inter-vf/InterDisplay.var.ttf";
    for (weight, changed) in [(700, 0), (400, 26)] {
        let arguments = format!("{inter} --instance Bold --compare {inter}#wght={weight} --range 0041..005A");
        assert_has(&summary(&folder, &arguments), &format!(" {changed} changed"));
    }
    summary(&folder, &format!("{inter} -o inter.pdf"));
    assert_has(&folder.tool("qpdf", "--json=2 --json-key=outlines inter.pdf").exits(0).stdout, "Latin Extended-A");
    summary(&folder, "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf --block Emoticons -o emoji.png --dpi 72");
    let pixels = Picture::decode(&folder.read("emoji-002.png")).pixels;
    assert!(pixels.iter().filter(|[red, _, blue]| *red > 240 && *blue < 100).count() > 10_000, "the faces are yellow");
}
