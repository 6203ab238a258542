//! The HTML report.

use super::{MAP, ilvari, long_block, pair};
use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has,
    draft::{NA, pinched_font},
    in_browser,
    picture::Picture,
};

const MARKUP: &str = "<img src=x onerror=alert(1)></script>";

/// A report with a change of each kind.
fn reported() -> Folder {
    let folder = Folder::with_draft(ilvari());
    let new = ilvari().replace("LETTER GA", "LETTER GHA").replace("when doubled", MARKUP).replace("Numbers", MARKUP);
    folder.write(
        "new.txt",
        format!("{}{}", new.replace("1E70F\tILVARI LETTER HA\n", ""), OGHAM.replace("Ogham", "\"><b>")),
    );
    folder.write("new.ttf", pinched_font(NA));
    let fonts = format!("--no-system-fonts --old-font draft.ttf --new-font new.ttf {MAP}");
    let printed = folder.codechart(&format!("diff list.txt new.txt {fonts} -o report")).exits(1);
    assert_has(&printed.stdout, "index.html");
    folder
}

/// The files that the page shows, sorted.
fn sources(folder: &Folder) -> Vec<String> {
    let html = folder.text("report/index.html").replace("&#x2f;", "/");
    let mut sources: Vec<String> =
        html.split(" src=\"").skip(1).map(|rest| rest.split('"').next().unwrap().into()).collect();
    sources.sort();
    sources.dedup();
    sources
}

#[test]
fn it_shows_its_own_pictures_and_keeps_text_as_text() {
    let folder = reported();
    let html = folder.text("report/index.html");
    assert!(!html.contains("<img src=x") && !html.contains("\"><b></") && !html.contains("://"));
    assert_has(&html, "&lt;img");
    assert_has(&html, "<del>GA</del><ins>GHA</ins>");
    let ink = |file: &str| {
        Picture::decode(&folder.read(&format!("report/{file}"))).pixels.iter().filter(|pixel| pixel[1] < 128).count()
    };
    // The close-up of a dot that was removed is rightly empty.
    let shown = sources(&folder);
    assert!(shown.iter().any(|file| file == "glyphs/1E707-0-old.png"), "{shown:?}");
    assert!(shown.iter().all(|file| ink(file) > 0 || file == "glyphs/00_1E707-0-new.png"));
    assert!(ink("glyphs/1E707-0-old.png") > ink("glyphs/1E707-0-new.png"));
}

#[test]
fn a_page_that_is_not_a_report_is_not_overwritten() {
    let folder = pair(GREEK, OGHAM, "");
    folder.write("site/index.html", "mine");
    assert_has(&folder.codechart("diff old.pdf new.pdf -o site").exits(2).stderr, "this is not a report");
    assert_eq!((folder.text("site/index.html"), folder.names_in("site").len()), ("mine".into(), 1));
}

#[test]
fn pictures_of_an_earlier_report_go_and_other_files_stay() {
    let folder = pair(GREEK, &(GREEK.to_owned() + OGHAM), "");
    folder.codechart("diff old.pdf new.pdf -o report").exits(1);
    assert_eq!(folder.names_in("report/glyphs"), ["1681-0-new.png", "1682-0-new.png"]);
    folder.write("report/pages/cover-new.png", "mine");
    folder.codechart("diff new.pdf old.pdf -o report").exits(1);
    assert_eq!(folder.names_in("report/glyphs"), ["1681-0-old.png", "1682-0-old.png"]);
    folder.codechart("diff old.pdf old.pdf -o report").exits(0);
    assert_has(&folder.text("report/index.html"), "No differences");
    assert_eq!(folder.names_in("report"), ["index.html", "pages"]);
    assert_eq!(folder.names_in("report/pages"), ["cover-new.png"]);
}

#[test]
fn a_large_block_that_only_one_side_has_is_listed_once() {
    let reserved = "A0BF\t<reserved>\n\tx A000\n";
    let folder = pair(GREEK, &(GREEK.replace("SMALL", "TINY") + &long_block(0xA0BF) + reserved), "");
    for (sides, change, side) in [("old.pdf new.pdf", "added", "new"), ("new.pdf old.pdf", "removed", "old")] {
        let summary = folder.codechart(&format!("diff {sides} -o report")).exits(1).stdout;
        assert_has(
            &summary,
            &format!("LETTER HETA\nYi: block {change}: A000..A0BF Yi\ncharacters: 191 {change}, 1 renamed"),
        );
        assert_has(&folder.text("report/index.html"), "191 characters on ");
        assert_eq!(folder.names_in("report/glyphs"), ["0371-0-new.png", "0371-0-old.png"]);
        assert_eq!(folder.names_in("report/pages"), ["1-new.png", "1-old.png", &format!("2-{side}.png")]);
    }
    folder.codechart("diff old.pdf new.pdf -o report --full-report").exits(1);
    assert_eq!(folder.names_in("report/glyphs").len(), 193);
}

#[test]
fn of_very_many_changes_some_of_each_block_get_pictures_and_the_others_are_named() {
    let entries = String::from_iter((0xF0000..0xF0000 + 1100).map(|code| format!("{code:X}\tSIGN-{code:X}\n")));
    let list = format!("@@\tF0000\tMany\tF044F\n{entries}@@\tF1000\tFew\tF100F\nF1000\tLAST SIGN\n");
    let folder = Folder::with_list(list);
    for (side, mark) in [("old", "?"), ("new", "!")] {
        let style = "parts.list = false\ngrid.most_columns = 1\npage.paper = 'a5'";
        folder.write(&format!("{side}.toml"), format!("{style}\nstrings.missing_glyph = '{mark}'"));
        folder.render(&format!("list.txt --template {side}.toml -o {side}.pdf")).exits(0);
    }
    assert_has(
        &folder.codechart("diff old.pdf new.pdf -o report").exits(1).stdout,
        "1101 with another glyph\npages: 70 changed",
    );
    let glyphs = folder.names_in("report/glyphs");
    assert_eq!(glyphs.iter().filter(|name| name.starts_with('F')).count(), 2000);
    assert!(glyphs.contains(&"F1000-0-new.png".into()));
    assert_eq!(folder.names_in("report/pages").len(), 100);
    for part in ["101 more", "F03E7..F044B", "page 50, 51,", "--full-report"] {
        assert_has(&folder.text("report/index.html"), part);
    }
}

#[test]
#[ignore = "needs Chromium and Playwright"]
fn it_can_be_filtered_and_used_from_the_keyboard() {
    in_browser(&reported(), "report.py", "small");
}

#[test]
#[ignore = "needs Chromium and Playwright"]
fn with_5000_changes_only_what_is_in_view_is_loaded() {
    let list = |name: &str| {
        let entries: String = (0x17000..0x17000 + 5000).map(|code| format!("{code:X}\t{name}-{code:X}\n")).collect();
        format!("@@\t17000\tTangut\t1838F\n{entries}")
    };
    let folder = pair(&list("IDEOGRAPH"), &list("SIGN"), "");
    assert_has(&folder.codechart("diff old.pdf new.pdf -o report").exits(1).stdout, "5000 renamed");
    in_browser(&folder, "report.py", "large");
}
