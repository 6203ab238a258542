//! A folder of SVG drawings as the font.

use kurbo::Shape;

use super::{
    assert_start_with, findings,
    font_files::{exported, outline, shaped},
    oracle,
};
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

/// Asserts the area of each drawing's glyph, and the words of its one warning. With no words it must have none.
#[track_caller]
fn assert_glyphs(cases: &[(&str, f64, &str)]) {
    let codes = || (0xE000_u32..).zip(cases);
    let folder = Folder::with_list(String::from_iter(codes().map(|(code, _)| format!("{code:X}\tSHAPE-{code:X}\n"))));
    codes().for_each(|(code, (body, ..))| {
        folder.write(&format!("art/{code:X}.svg"), svg(&body.replace("SQUARE", SQUARE)))
    });
    folder.write("other.svg", svg("<rect id='a' width='80' height='100'/>"));
    folder.write("other.css", "rect { stroke: black; stroke-width: 9 }");
    let (font, found) = (exported(&folder, "list.txt --font art"), findings(&folder, "list.txt --font art"));
    for (code, (body, area, words)) in codes() {
        let measured = -outline(&font, code).area() / (20.48 * 20.48);
        assert!((measured - area).abs() < 15.0, "{body} has the area {measured}");
        let own = Vec::from_iter(found.iter().filter(|finding| finding.starts_with(&format!("art/{code:X}.svg"))));
        assert!(
            own.len() == usize::from(!words.is_empty()) && own.iter().all(|one| one.contains(words)),
            "{body}: {own:?}"
        );
    }
}

#[test]
fn strokes_transforms_holes_and_clips_come_out_as_drawn() {
    assert_glyphs(&[
        ("SQUARE", 3600.0, ""),
        ("<path fill-rule='evenodd' d='M10 20h60v60h-60zM20 30h40v40h-40z'/>", 2000.0, ""),
        ("<path d='M10 20h60v60h-60zM20 30h40v40h-40z'/>", 3600.0, ""),
        ("<path d='M20 30h40v40h-40z' fill='none' stroke='black' stroke-width='10'/>", 1600.0, ""),
        ("<g transform='scale(2 1)'><path d='M20 20v60' stroke='black' stroke-width='5'/></g>", 600.0, ""),
        (
            "<path transform='scale(2 1)' d='M20 20v60' stroke='black' stroke-width='5' vector-effect='non-scaling-stroke'/>",
            300.0,
            "",
        ),
        ("<rect width='20' height='10' style='transform: translate(10px, 5px) scale(200%)'/>", 800.0, ""),
        ("<rect width='80' height='100' fill='white'/>SQUARE<path d='M20 30h20v20h-20z' fill='#fff'/>", 3200.0, ""),
        ("<clipPath id='c'><rect width='40' height='100'/></clipPath><g clip-path='url(#c)'>SQUARE</g>", 1800.0, ""),
    ]);
}

#[test]
fn every_form_of_colour_is_read() {
    let whites = [
        "color(display-p3 1 1 1)",
        "oklch(100% 0 0)",
        "rgb(255 255 255 / 1)",
        "#ffffff icc-color(CMYK, 0, 0, 0, 0)",
        "white; fill: no-colour",
        "var(--paper)",
        "var(--none, white)",
        "currentcolor; color: hwb(0 100% 0%)",
        "color-mix(in srgb, white 100%, black)",
    ];
    let hole = |white| {
        format!("<style>:root {{ --paper: #fff }}</style>SQUARE<path d='M20 30h20v20h-20z' style='fill: {white}'/>")
    };
    assert_glyphs(&whites.map(hole).each_ref().map(|body| (&**body, 3200.0, "")));
}

#[test]
fn backgrounds_overlays_and_guides_are_no_ink() {
    assert_glyphs(&[
        ("<rect width='80' height='100' fill='#E5E5E5'/>SQUARE", 3600.0, ""),
        ("<rect width='80' height='100' fill='#4a90d9'/>SQUARE", 3600.0, ""),
        ("SQUARE<rect width='80' height='100' fill='white' opacity='.1'/>", 3600.0, ""),
        ("<rect width='80' height='100'/>", 8000.0, ""),
        // A frame on a canvas that is cropped to it.
        ("<rect width='80' height='100'/><path d='M5 5h70v90h-70z' fill='white'/>", 1700.0, ""),
        ("<rect width='80' height='100' fill='#1e1e1e'/><g fill='white'>SQUARE</g>", 3600.0, "as the background"),
        ("<g fill='white'>SQUARE</g>", 3600.0, "only white"),
        ("<g fill='#d9d9d9'>SQUARE</g>", 3600.0, "only pale"),
        ("SQUARE<path d='M0 50h80' stroke='cyan'/>", 3600.0, "much paler"),
        ("SQUARE<path d='M0 90h80' stroke='red'/>", 3680.0, "several dark colours"),
    ]);
}

#[test]
fn patterns_masks_filters_and_blending_shape_the_glyph() {
    assert_glyphs(&[
        (
            "<pattern id='p' width='10' height='10' patternUnits='userSpaceOnUse'><rect width='5' height='10'/></pattern><g fill='url(#p)'>SQUARE</g>",
            1800.0,
            "",
        ),
        (
            "<mask id='m' style='mask-type:alpha'><rect width='40' height='100' fill='#D9D9D9'/></mask><g mask='url(#m)'>SQUARE</g>",
            1800.0,
            "",
        ),
        (
            "<mask id='m'><rect width='80' height='100' fill='white'/><rect width='30' height='100'/></mask><g mask='url(#m)'>SQUARE</g>",
            2400.0,
            "",
        ),
        // The shapes alone give another area for these, so the picture is traced.
        ("SQUARE<path d='M20 30h20v20h-20z' fill='white' style='mix-blend-mode:multiply'/>", 3600.0, ""),
        ("SQUARE<path d='M20 30h20v20h-20z' style='filter:invert(1)'/>", 3200.0, ""),
    ]);
}

#[test]
fn what_is_hidden_is_neither_drawn_nor_reported() {
    let layer = "<image width='80' height='100' href='scan.jpg'/><text y='9'>ka</text><rect width='9' height='9' display='inline'/>";
    let ways = [
        "class='st0'",
        "display='none'",
        "style='display: none'",
        "visibility='hidden'",
        "opacity='0'",
        "requiredExtensions='x'",
    ];
    let bodies = ways.map(|way| format!("<style>.st0{{display:none;}}</style><g {way}>{layer}</g>SQUARE"));
    assert_glyphs(&bodies.each_ref().map(|body| (&**body, 3600.0, "")));
}

#[test]
fn a_number_in_a_catalogue_is_not_taken_for_a_code() {
    let folder = with_drawings(LIST, &[("0200", SQUARE), ("0201", SQUARE), ("U+0202", SQUARE)]);
    folder.write("list.csv", "Code,Name,Drawing\nU+1E700,TOVA LETTER KA,0200\n");
    assert_start_with(
        &findings(&folder, "list.csv --font art"),
        &["art/0201.svg drawing: this drawing is for no character"],
    );
    let font = exported(&folder, "list.csv --font art");
    assert_eq!([0x200, 0x201, 0x202, 0x1E700].map(|code| outline(&font, code).is_empty()), [true, true, false, false]);
    // A character that the list refers to is meant.
    let folder = with_drawings(&format!("{LIST}\tx 0201\n"), &[("1E700", SQUARE), ("1E701", SQUARE), ("0201", SQUARE)]);
    assert_start_with(&findings(&folder, "list.txt --font art"), &[]);
}

#[test]
fn a_mark_is_centred_on_a_letter_of_any_width() {
    let list = format!("{LIST}1E702\tVIDEHA LETTER GA\n1E703\tVIDEHA COMBINING DOT\n");
    let folder =
        with_drawings(&list, &[("1E700", SQUARE), ("1E701", SQUARE), ("1E703", "<path d='M35 5h10v10h-10z'/>")]);
    folder.write("art/1E702.svg", svg(SQUARE).replace("80 100", "160 100"));
    let font = exported(&folder, "list.txt --font art");
    for (text, width) in [("\u{1E700}\u{1E703}", 1638), ("\u{1E702}\u{1E703}", 3277)] {
        let [(_, advance, _), (_, 0, offset)] = shaped(&font, text)[..] else {
            panic!("{text} is not a letter and a mark")
        };
        let centre = f64::from(advance + offset) + outline(&font, 0x1E703).bounding_box().center().x;
        assert!(advance == width && (centre - f64::from(width) / 2.0).abs() < 2.0, "{advance} {centre}");
    }
    assert_has(&folder.codechart("shape list.txt --font art --text 1E702,1E703").exits(0).stdout, "@-820,0");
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
    assert_glyphs(&[
        ("SQUARE<image href='../other.svg' width='80' height='100'/>", 3600.0, "a photo or scan"),
        ("SQUARE<use xlink:href='../other.svg#a'/>", 3600.0, "another file"),
        ("SQUARE<style>@import url(../other.css);</style>", 3600.0, "another file"),
        ("SQUARE<circle cx='130' cy='50' r='20'/>", 3600.0, "outside the canvas"),
        ("<rect x='60' y='20' width='60' height='60'/>", 1200.0, "outside the canvas"),
        ("SQUARE<defs><text id='t' y='20'>a</text></defs><use href='#t'/>", 3600.0, "text"),
        ("<g style='clip-path: circle(20%)'>SQUARE</g>", 3600.0, "`clip-path: circle(20%)`"),
        ("SQUARE<rect width='2vw' height='5'/>", 3600.0, "2vw"),
        ("SQUARE<style>g ~ rect { fill: none }</style>", 3600.0, "`g ~ rect`"),
        ("<g id='a'>SQUARE<use href='#a'/></g><g style='--a: var(--b); --b: var(--a); fill: var(--a)'/>", 3600.0, ""),
    ]);
    let folder = with_drawings(LIST, &[("1E700", SQUARE)]);
    folder.write(
        "art/1E701.svg",
        svg("<rect x='60' width='60' height='60'/>").replace("viewBox", "overflow='visible' viewBox"),
    );
    assert_eq!(outline(&exported(&folder, "list.txt --font art --strict"), 0x1E701).bounding_box().x1, 2458.0);
    let chain = |length| String::from_iter((0..length).map(|at| format!("<use id='a{at}' href='#a{}'/>", at + 1)));
    let chain = |length| format!("<use href='#a0'/><defs>{}<g id='a{length}'>SQUARE</g></defs>", chain(length));
    assert_glyphs(&[(&chain(110), 3600.0, ""), (&chain(5000), 0.0, "simplify")]);
    let doubling = String::from_iter(
        (1..40).map(|at| format!("<g id='a{at}'><use href='#a{0}'/><use href='#a{0}'/></g>", at - 1)),
    );
    assert_has(&findings(&with_drawings(LIST, &[("1E700", &doubling)]), "list.txt --font art").concat(), "simplify");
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
