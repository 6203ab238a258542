//! Templates on the command line.

use crate::support::{Exits, Folder, GREEK, assert_has, bundled_font, picture::Picture};

#[test]
fn a_printed_template_gives_the_same_chart_as_its_name() {
    let folder = Folder::with_sample("proposal.txt");
    for name in ["unicode", "iso", "proposal", "book"] {
        folder.write("mine.toml", folder.codechart(&format!("template {name}")).exits(0).stdout);
        folder.render("list.txt --template mine.toml -o mine.pdf").exits(0);
        folder.render(&format!("list.txt --template {name}")).exits(0);
        assert!(folder.read("mine.pdf") == folder.read("list.pdf"), "{name}");
    }
}

#[test]
fn paper_overrules_each_template() {
    let folder = Folder::with_list(GREEK);
    for (name, own_size) in
        [("unicode", (612, 792)), ("iso", (595, 841)), ("proposal", (595, 841)), ("book", (612, 792))]
    {
        for (option, (width, height)) in [("", own_size), ("--paper 5x7in", (360, 504)), ("--paper legal", (612, 1008))]
        {
            folder.render(&format!("list.txt --template {name} {option} --dpi 72 -o x.png")).exits(0);
            let picture = Picture::decode(&folder.read("x-001.png"));
            assert_eq!(picture.width, width, "{name} {option}");
            assert!((picture.pixels.len() / width).abs_diff(height) <= 1, "{name} {option}");
        }
    }
}

#[test]
fn a_date_honours_source_date_epoch() {
    let folder = Folder::with_list(GREEK);
    folder.write("dated.toml", "footer.centre = 'Printed {date}'");
    let render = || folder.render("list.txt --template dated.toml -o x.svg");
    // Late in the day in UTC, and already tomorrow in that zone.
    render().env("SOURCE_DATE_EPOCH", "1700000000").env("TZ", "Asia/Tokyo").exits(0);
    assert_has(&folder.text("x-001.svg"), ">Printed 2023-11-14<");
    assert_has(&render().env("SOURCE_DATE_EPOCH", "yesterday").exits(2).stderr, "SOURCE_DATE_EPOCH is `yesterday`");
}

#[test]
fn a_font_file_is_found_from_the_templates_folder() {
    let folder = Folder::with_list(GREEK);
    folder.write("style/house.toml", "[text] # a font: serif.ttf\nname.font = 'serif.ttf'");
    assert_has(&folder.render("list.txt --template style/house.toml").exits(2).stderr, "house.toml:2: ");
    folder.write("style/serif.ttf", bundled_font("NotoSerif"));
    folder.render("list.txt --template style/house.toml").exits(0);
}

#[test]
fn a_template_that_prints_nothing_is_refused() {
    let folder = Folder::with_list(GREEK);
    folder.write("none.toml", "parts = { grid = false, list = false }");
    assert_has(&folder.render("list.txt --template none.toml").exits(2).stderr, "nothing to print");
}
