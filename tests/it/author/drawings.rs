//! A folder of SVG drawings as the font.

use super::{assert_start_with, findings, oracle};
use crate::support::{Exits, Folder, assert_has, picture::Picture};

const LIST: &str = "@@\t1E700\tVideha\t1E70F\n1E700\tVIDEHA LETTER KA\n1E701\tVIDEHA LETTER KHA\n";
const SQUARE: &str = "<rect x='10' y='20' width='60' height='60'/>";

fn svg(body: &str) -> String {
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' xmlns:xlink='http://www.w3.org/1999/xlink' viewBox='0 0 80 100'>{body}</svg>"
    )
}

fn with_drawings(list: &str, drawings: &[(&str, &str)]) -> Folder {
    let folder = Folder::with_list(list);
    drawings.iter().for_each(|(name, body)| folder.write(&format!("art/{name}.svg"), svg(body)));
    folder
}

/// The piece of one glyph, at 100 pixels to the em.
fn piece(folder: &Folder, arguments: &str, code: &str) -> Picture {
    folder.write("em.toml", "extends = 'unicode'\n[specimen]\nglyph_size = 100\n");
    folder.render(&format!("{arguments} --template em.toml --only glyphs --dpi 72 -o g.png")).exits(0);
    Picture::decode(&folder.read(&format!("g-{code}.png")))
}

fn ink(picture: &Picture) -> usize {
    (picture.pixels.iter().map(|pixel| 255 - usize::from(pixel[0])).sum::<usize>() + 127) / 255
}

#[test]
fn strokes_transforms_holes_and_clips_come_out_as_drawn() {
    for (body, area) in [
        (SQUARE, 3600),
        ("<path fill-rule='evenodd' d='M10 20h60v60h-60zM20 30h40v40h-40z'/>", 2000),
        ("<path d='M10 20h60v60h-60zM20 30h40v40h-40z'/>", 3600),
        ("<path d='M20 30h40v40h-40z' fill='none' stroke='black' stroke-width='10'/>", 1600),
        ("<g transform='scale(2 1)'><path d='M20 20v60' stroke='black' stroke-width='5'/></g>", 600),
        (
            "<rect width='80' height='100' fill='white'/><path d='M10 20h60v60h-60z'/><rect x='20' y='30' width='20' height='20' fill='#fff'/>",
            3200,
        ),
        (
            "<clipPath id='c'><rect width='40' height='100'/></clipPath><path clip-path='url(#c)' d='M10 20h60v60h-60z'/>",
            1800,
        ),
    ] {
        let folder = with_drawings(LIST, &[("1E700", body), ("1E701", SQUARE)]);
        assert!(ink(&piece(&folder, "list.txt --font art --strict", "1E700")).abs_diff(area) < 15, "{body}");
    }
}

#[test]
fn drawings_are_found_by_code_or_name_and_the_others_are_reported() {
    for name in ["1E701", "U+1E701", "u1e701", "1E701 kha", "VIDEHA LETTER KHA", "videha_letter_kha"] {
        let folder = with_drawings(LIST, &[("1E700", SQUARE), (name, SQUARE), ("._1E700", "")]);
        assert_start_with(&findings(&folder, "list.txt --font art"), &[]);
    }
    let folder = with_drawings(LIST, &[("1E700", SQUARE), ("1E700 copy", SQUARE), ("kha", SQUARE), ("1E701", "<g>")]);
    let expected = [
        "art/1E700 copy.svg drawing: art/1E700.svg is also a drawing of 1E700",
        "art/1E700 copy.svg drawing: this drawing is for no character",
        "art/1E701.svg drawing: this drawing is left out, because it is not well-formed",
        "art/kha.svg drawing: this drawing is for no character",
    ];
    assert_start_with(&findings(&folder, "list.txt --font art --allow missing-glyph"), &expected);
    folder.write("list.csv", "Code,Name,Drawing\n1E705,VIDEHA LETTER KHA,kha.svg\n");
    assert_eq!(ink(&piece(&folder, "list.csv --font art", "1E705")) / 100, 36);
}

#[test]
fn nothing_outside_a_drawing_is_loaded_and_every_loss_is_reported() {
    for (body, loss) in [
        ("<image href='../other.svg' width='80' height='100'/>", "a photo or scan"),
        ("<use xlink:href='../other.svg#a'/>", "another file"),
        ("<style>@import url(../other.css);</style>", "another file"),
        ("<circle cx='130' cy='50' r='20'/>", "outside the canvas"),
        ("<text y='20'>a</text>", "text"),
        ("<rect x='20' y='30' width='9' height='9' fill='cyan'/>", "pale"),
    ] {
        let folder = with_drawings(LIST, &[("1E700", &format!("{SQUARE}{body}")), ("1E701", SQUARE)]);
        folder.write("other.svg", svg("<rect id='a' width='80' height='100'/>"));
        folder.write("other.css", "rect { stroke: black; stroke-width: 9 }");
        assert_has(&findings(&folder, "list.txt --font art").concat(), loss);
        assert_eq!(
            piece(&folder, "list.txt --font art", "1E700").pixels,
            piece(&folder, "list.txt --font art", "1E701").pixels
        );
    }
    let deep = "<g>".repeat(50_000) + &"</g>".repeat(50_000);
    assert_has(&findings(&with_drawings(LIST, &[("1E700", &deep)]), "list.txt --font art").concat(), "nested deeper");
}

#[test]
fn the_drawings_share_a_scale_and_baseline_that_the_project_can_set() {
    let folder = with_drawings(LIST, &[("1E700", SQUARE), ("1E701", "<rect x='10' y='50' width='30' height='30'/>")]);
    let metrics = |keys: &str| {
        folder.project(&format!("specimen = true\n[[fonts]]\nfont = 'art'\n{keys}"));
        folder.render("--strict -o page.svg").exits(0);
        folder.text("page-002.svg")
    };
    let usual = metrics("");
    ["advance 1638/2048", "height 0 … 1229", "height 0 … 614"].iter().for_each(|text| assert_has(&usual, text));
    let set = metrics("em = 128\nbaseline = 70\nside_bearing = 2");
    ["advance 1024/2048", "height -160 … 800", "height -160 … 320"].iter().for_each(|text| assert_has(&set, text));
    folder.write("art/1E701.svg", svg(SQUARE).replace("80 100", "80 90"));
    assert_start_with(&findings(&folder, "list.txt --font art"), &["art drawing: the canvases differ in height"]);
}

#[test]
fn a_sign_that_is_drawn_above_or_below_the_letters_is_a_nonspacing_mark() {
    let folder = Folder::with_samples(&["tevani"]);
    let data = folder.exported("tevani --strict", "unicodedata");
    ["LETTER VA;Lo;", "SIGN I;Mn;", "SIGN U;Mn;", "STOP;Po;"].iter().for_each(|line| assert_has(&data, line));
    let shaped = folder.codechart("shape tevani --text XX01,XX0A").exits(0).stdout;
    assert_eq!(shaped.trim(), "[tevani_letter_ka=0+1434|tevani_vowel_sign_i=0+0]");
}

#[test]
#[ignore = "needs Chromium, Playwright, opentype-sanitizer and Pillow"]
fn freetype_draws_the_exported_glyphs_as_chromium_draws_the_drawings() {
    oracle(&Folder::new(), "drawings.py", "");
}
