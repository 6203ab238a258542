//! Charts that tint what differs from an older list or font, and their cover.

use crate::support::{
    Exits, Folder, GREEK, assert_has,
    draft::{NA, pinched_font, sample_file},
    picture::Picture,
    reference::assert_matches_reference,
    words::WHITE,
};

const NEW: [u8; 3] = [0xFF, 0xFF, 0x91];

fn with_new_letters() -> Folder {
    let folder =
        Folder::with_list("0372\tGREEK LETTER ONE\n0373\tGREEK LETTER TWO\n\t* a remark\n0374\tGREEK LETTER THREE\n");
    folder.write("base.txt", GREEK);
    folder
}

#[test]
fn a_new_entry_has_one_band_with_the_measured_height_and_gap() {
    let folder = with_new_letters();
    folder.write("t.toml", "parts.grid = false\npage.paper = '612x300pt'");
    let page = folder.pages("render list.txt --base base.txt --template t.toml").remove(0);
    folder.render("list.txt --base base.txt --template t.toml --dpi 720 -o x.png").exits(0);
    let (picture, code) = (Picture::decode(&folder.read("x-001.png")), page.word("0372"));
    let x = (code.left * 10.0) as usize + 1900;
    let is_tinted =
        Vec::from_iter(picture.pixels.chunks(picture.width).map(|row| row[x][2] < 0xC8 && row[x][0] == 0xFF));
    let top = ((code.baseline - 9.5) * 10.0) as usize;
    let runs = Vec::from_iter(is_tinted[top..].chunk_by(|a, b| a == b).map(|run| run.len() as f32 / 10.0));
    for (found, measured) in runs.iter().zip([1.0, 9.5, 1.1, 19.8, 1.1]) {
        assert!((found - measured).abs() < 0.35, "{runs:?}");
    }
    assert!(runs.len() > 5);
}

#[test]
fn glyphs_that_differ_from_the_older_font_are_tinted() {
    let folder = Folder::new();
    for name in ["codechart.toml", "names.txt", "ilvari.ttf"] {
        folder.write(name, sample_file(name));
    }
    folder.write("old.ttf", pinched_font(NA));
    let [same, changed] = folder.tints("render --base-font old.ttf", 1, ["1E706", "1E707"]);
    let [plain] = folder.tints("render --base-font ilvari.ttf", 1, ["1E707"]);
    assert!(same == plain && changed != plain && ![WHITE, NEW].contains(&changed), "{same:?} {changed:?}");
    assert_has(&folder.printed("render --base-font old.ttf"), "Changed glyph");
    folder.write("codechart.toml", format!("base_fonts = ['old.ttf']\n{}", folder.text("codechart.toml")));
    assert_eq!(folder.tints("render", 1, ["1E707"]), [changed]);
    folder.write("apart.ttf", crate::support::bundled_font("NotoSansOgham"));
    assert_has(&folder.render("--base-font apart.ttf").exits(0).stderr, "so no glyph was compared");
    assert_has(&folder.render("names.txt --base-font old.ttf").exits(2).stderr, "give it with --font");
}

#[test]
fn the_cover_explains_the_tints_and_every_page_has_the_copyright() {
    let folder = with_new_letters();
    let template = "page.paper = '612x260pt'\nparts = { cover = true, grid = false }\n\
        cover.text = ['New letters for {block}.']\nstrings.copyright = '© An Example Society'";
    folder.write("t.toml", template);
    let pages = folder.pages("render list.txt --base base.txt --template t.toml");
    assert_eq!(pages[0].text(), "Greek Range: 0370–037F New New letters for Greek. © An Example Society");
    assert_has(&pages[1].text(), "© An Example Society");
    assert!(!pages[1].text().contains("New"));
    folder.render("list.txt --base base.txt --template t.toml").exits(0);
    assert_matches_reference("cover_and_delta", &folder.path("list.pdf"));
    folder.write("t.toml", template.replace("New letters", "More letters"));
    folder.render("list.txt --base base.txt --template t.toml -o new.pdf").exits(0);
    assert_has(&folder.codechart("diff list.pdf new.pdf").exits(1).stdout, "pages: 1 changed, 1 same");
}
