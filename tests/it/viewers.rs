//! Each kind of font looks alike in poppler, MuPDF and our own PNG.

use crate::support::{Exits, Folder, picture::Picture, repository};

const INTER: &str = "/usr/share/fonts/truetype/inter-vf/Inter-roman.var.ttf";
/// Large glyphs and no lines, since viewers draw hairlines differently.
const TEMPLATE: &str = "page.paper = '300x1440pt'\nparts.list = false\ntext.base.colour = 'white'\n[grid]\n\
    cell_width = 80\ncell_height = 80\nglyph_size = 56\nglyph_baseline = 58\ncode_baseline = 78\n\
    thin_rule = 0\nheavy_rule = 0\nhatch_width = 0\n";
/// Of 255, in the mean colour of a tile.
const TOLERANCE: f32 = 32.0;

/// The mean colours of small squares, which smooths away the differences in antialiasing.
fn tiles(picture: &Picture) -> Vec<f32> {
    const SIDE: usize = 20;
    let mut sums = vec![[0.0; 3]; picture.pixels.len() / (SIDE * SIDE)];
    for (index, pixel) in picture.pixels.iter().enumerate() {
        let (column, row) = (index % picture.width / SIDE, index / picture.width / SIDE);
        for (sum, sample) in sums[row * (picture.width / SIDE) + column].iter_mut().zip(pixel) {
            *sum += f32::from(*sample) / (SIDE * SIDE) as f32;
        }
    }
    sums.into_flattened()
}

fn distance(a: &Picture, b: &Picture) -> f32 {
    assert_eq!((a.width, a.pixels.len()), (b.width, b.pixels.len()));
    tiles(a).into_iter().zip(tiles(b)).map(|(a, b)| (a - b).abs()).fold(0.0, f32::max)
}

/// Our picture of `characters` in `font`, once the other viewers are seen to agree with it.
fn alike_everywhere(folder: &Folder, characters: &str, font: &str) -> Picture {
    let line = |c: char| format!("{:04X}\t{}\n", u32::from(c), unicode_names2::name(c).unwrap());
    folder.write("list.txt", characters.chars().map(line).collect::<String>());
    folder.write("big.toml", TEMPLATE);
    let first = u32::from(characters.chars().next().unwrap());
    let options = format!("list.txt --template big.toml --range {:04X}..{:04X} --dpi 144", first & !15, first | 15);
    folder.render(&format!("{options} -o bundled.png")).exits(0);
    for output in ["ours.pdf", "ours.png"] {
        folder.render(&format!("{options} -o {output} --font")).arg(font).exits(0);
    }
    let complaints = folder.tool("pdftoppm", "-r 144 -png -singlefile ours.pdf poppler").exits(0).stderr;
    assert_eq!(complaints, "");
    folder.tool("mutool", "draw -r 144 -o mupdf.png ours.pdf").exits(0);
    let ours = Picture::decode(&folder.read("ours-001.png"));
    let [poppler, mupdf, bundled] = ["poppler.png", "mupdf.png", "bundled-001.png"]
        .map(|name| distance(&ours, &Picture::decode(&folder.read(name))));
    println!("{font}: poppler {poppler:.0}, MuPDF {mupdf:.0}, without the font {bundled:.0}");
    assert!(poppler < TOLERANCE && mupdf < TOLERANCE, "the viewers disagree");
    assert!(bundled > TOLERANCE * 2.0, "the font makes no difference");
    ours
}

fn count(picture: &Picture, test: fn([u8; 3]) -> bool) -> usize {
    picture.pixels.iter().filter(|pixel| test(**pixel)).count()
}

#[test]
#[ignore = "needs poppler, MuPDF and fonts-noto-cjk"]
fn a_cff_collection() {
    let in_face = |face: &str| {
        let font = format!("/usr/share/fonts/opentype/noto/NotoSansCJK-Regular.ttc#Noto Sans CJK {face}");
        alike_everywhere(&Folder::new(), "直相盾", &font)
    };
    assert!(distance(&in_face("JP"), &in_face("SC")) > TOLERANCE, "U+76F4 has regional forms");
}

#[test]
#[ignore = "needs poppler, MuPDF and fonts-inter-variable"]
fn a_variable_font() {
    let ink = |weight: u32| {
        count(&alike_everywhere(&Folder::new(), "ABG", &format!("{INTER}#wght={weight}")), |[red, ..]| red < 128)
    };
    assert!(ink(900) > ink(100) * 3);
}

#[test]
#[ignore = "needs poppler, MuPDF and fonts-noto-color-emoji"]
fn a_bitmap_colour_font() {
    let picture = alike_everywhere(&Folder::new(), "😀😈😍", "/usr/share/fonts/truetype/noto/NotoColorEmoji.ttf");
    assert!(count(&picture, |[red, green, blue]| red > 220 && green > 180 && blue < 100) > 2000, "yellow faces");
}

#[test]
#[ignore = "needs poppler, MuPDF and fontTools"]
fn a_layered_colour_font() {
    let folder = Folder::new();
    folder.tool("python3", "").arg(repository("tests/colr_font.py")).arg("colr.ttf").exits(0);
    let [layers, gradient] = ["A", "B"].map(|letter| alike_everywhere(&folder, letter, "colr.ttf"));
    assert!(count(&layers, |pixel| pixel == [255, 0, 0]) > 1000 && count(&layers, |pixel| pixel == [0, 0, 255]) > 1000);
    assert!(count(&gradient, |[red, green, blue]| red > 80 && green < 30 && blue > 80) > 1000, "purple between them");
}
