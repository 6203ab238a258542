//! `render --only`.

use super::oracle;
use crate::support::{Exits, Folder, assert_has, picture::Picture};

/// The width of the white margin at the top, the bottom, the left and the right, in pixels.
fn margins(picture: &Picture) -> [usize; 4] {
    let inked = || {
        picture
            .pixels
            .iter()
            .enumerate()
            .filter(|(_, pixel)| pixel[0] < 250)
            .map(|(at, _)| (at / picture.width, at % picture.width))
    };
    let (rows, columns) = (Vec::from_iter(inked().map(|at| at.0)), Vec::from_iter(inked().map(|at| at.1)));
    let ends = |all: &[usize], size: usize| [*all.iter().min().unwrap(), size - 1 - all.iter().max().unwrap()];
    [ends(&rows, picture.pixels.len() / picture.width), ends(&columns, picture.width)].concat().try_into().unwrap()
}

#[test]
fn every_piece_is_cropped_to_its_ink_and_none_is_cut() {
    for sample in ["kelavi", "oshmal", "tevani"] {
        let folder = Folder::with_samples(&[sample]);
        for part in ["grid", "names", "glyphs", "samples"] {
            folder.render(&format!("{sample} --only {part} --strict --dpi 216 -o out/{part}.png")).exits(0);
        }
        for name in folder.names_in("out") {
            let margins = margins(&Picture::decode(&folder.read(&format!("out/{name}"))));
            assert!(margins.iter().all(|margin| (1..=6).contains(margin)), "{sample} {name}: {margins:?}");
        }
    }
}

#[test]
fn a_piece_has_only_its_own_text_and_glyphs_and_samples_are_named_by_code() {
    let folder = Folder::with_samples(&["tevani"]);
    for part in ["grid", "names", "samples"] {
        folder.render(&format!("tevani --only {part} -o out/{part}.svg")).exits(0);
    }
    let names =
        ["grid-001.svg", "names-001.svg", "samples-XX01_XX0B_XX08_XX07_XX0F.svg", "samples-XX03_XX09_XX05_XX0A.svg"];
    assert_eq!(folder.names_in("out"), names);
    let [grid, list] = ["grid", "names"].map(|part| folder.text(&format!("out/{part}-001.svg")));
    assert!(
        grid.contains(">XX0<") && !grid.contains("LETTER") && list.contains("LETTER KA") && !list.contains(">XX0<")
    );
    assert!(!grid.contains("Tevani") && !list.contains("Tevani") && !list.contains(">1<"));
    // Without -o, a piece must not replace the chart.
    folder.write("tevani/codechart.toml", folder.text("tevani/codechart.toml").replace("../../output/tevani", "chart"));
    folder.render("tevani --only grid").exits(0);
    folder.render("tevani --only glyphs --range XX00..XX01").exits(0);
    assert_eq!(
        folder.names_in("tevani"),
        ["chart-glyphs", "chart-grid.pdf", "codechart.toml", "drawings", "letters.csv"]
    );
    assert_eq!(folder.names_in("tevani/chart-glyphs"), ["XX00.pdf", "XX01.pdf"]);
    assert_has(&folder.render("tevani --only glyphs --range XX00").exits(0).stderr, "did not write");
}

#[test]
fn a_glyph_that_no_font_has_gets_a_warning_and_no_file() {
    let folder = Folder::with_list("@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n0378\tGREEK LETTER NEW\n");
    assert_has(&folder.render("list.txt --only glyphs -o out").exits(0).stderr, "missing-glyph");
    assert_eq!(folder.names_in("out"), ["0370.pdf"]);
    assert_has(&folder.render("list.txt --only samples").exits(2).stderr, "there are no samples");
}

#[test]
#[ignore = "needs LaTeX, LibreOffice, MuPDF, librsvg2-bin and Pillow"]
fn pieces_look_the_same_in_other_programs_and_in_documents() {
    oracle(&Folder::with_samples(&["kelavi"]), "documents.py", "");
}
