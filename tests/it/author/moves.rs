//! `diff` and characters that moved.

use serde_json::json;

use crate::support::{
    Exits, Folder, assert_has,
    draft::{NA, pinched_font, sample_file},
    in_browser,
};

/// Projects `old` and `new`. Each has letters from 1E700 on, with these names and with the font's glyphs by `maps`.
fn projects(sides: [(&str, &str); 2]) -> Folder {
    let folder = Folder::new();
    for (side, (names, maps)) in ["old", "new"].into_iter().zip(sides) {
        let line = |(code, name): (u32, &str)| format!("{code:X}\tX {}\n", name.replace('#', &format!("{code:X}")));
        let lines = (0x1E700..).zip(names.split(' ')).filter(|(_, name)| *name != "-").map(line);
        folder.write(&format!("{side}/list.txt"), format!("@@\t1E700\tX\t1E73F\n{}", String::from_iter(lines)));
        folder.write(
            &format!("{side}/codechart.toml"),
            format!("inputs = ['list.txt']\n[[fonts]]\nfont = 'a.ttf'\nmap = [{maps}]"),
        );
        folder.write(&format!("{side}/a.ttf"), sample_file("ilvari.ttf"));
    }
    folder
}

fn summary(folder: &Folder) -> String {
    folder.codechart("diff old new --no-system-fonts -o report").exits(1).stdout
}

#[test]
fn sixty_letters_that_shift_by_one_are_sixty_moves_and_the_other_keys_stay() {
    let names = Vec::from_iter((0..60).map(|number| format!("LETTER-{number}"))).join(" ");
    let maps =
        |shift: u32| String::from_iter((0..4).map(|part| format!("'E000..E00E={:X}',", 0x1E700 + part * 15 + shift)));
    let folder = projects([(&names, &maps(0)), (&format!("- {names}"), &maps(1))]);
    assert!(summary(&folder).starts_with("60 moved: 1E700..1E73B to 1E701..1E73C\ncharacters: 60 moved\n"));
    assert_has(&folder.text("report/index.html"), "<h2>60 moved</h2>");
    let report = folder.codechart("diff old new --no-system-fonts --format json").exits(1).json();
    assert_eq!(
        (report["moves"].as_array().unwrap().len(), &report["moves"][5]),
        (60, &json!({"from": "1E705", "to": "1E706"}))
    );
    assert_eq!(
        (report["characters"].as_array().unwrap().len(), &report["characters"][5]["changes"]),
        (61, &json!(["renamed", "glyph"]))
    );
}

#[test]
fn what_else_changed_is_told_apart_from_the_moves() {
    let all = "'E000..E00F=1E700'";
    for (new, expected) in [
        (("A NEW B C", "'E000=1E700', 'E009=1E701', 'E001..E002=1E702'"), "characters: 2 moved, 1 added\n"),
        (("A C", "'E000=1E700', 'E002=1E701'"), "characters: 1 moved, 1 removed\n"),
        (("B A C", "'E001=1E700', 'E000=1E701', 'E002=1E702'"), "characters: 2 moved\n"),
        (("A B - C", "'E000..E001=1E700', 'E009=1E703'"), "characters: 1 moved, 1 with another glyph\n"),
        // The glyphs stayed, so the names were only exchanged.
        (("B A C", all), "characters: 2 renamed\n"),
    ] {
        assert_has(&summary(&projects([("A B C", all), new])), expected);
    }
    let by_glyph = projects([("SIGN-# SIGN-#", all), ("- SIGN-# SIGN-#", "'E000..E001=1E701'")]);
    assert_has(&summary(&by_glyph), "characters: 2 moved\n");
}

#[test]
fn a_small_change_of_a_glyph_gets_a_close_up() {
    let folder = projects([("A", "'E007=1E700'"); 2]);
    folder.write("new/a.ttf", pinched_font(NA));
    summary(&folder);
    assert_has(&folder.text("report/index.html"), "<figcaption>close-up</figcaption>");
    assert_ne!(folder.read("report/glyphs/00_1E700-0-old.png"), folder.read("report/glyphs/00_1E700-0-new.png"));
    folder.write("new/codechart.toml", folder.text("new/codechart.toml").replace("E007", "E002"));
    summary(&folder);
    assert_eq!(folder.names_in("report/glyphs"), ["1E700-0-new.png", "1E700-0-old.png"]);
}

#[test]
#[ignore = "needs Chromium, Playwright, fontTools and Pillow"]
fn a_browser_shows_a_moved_point_and_finds_glyph_names_and_placeholders() {
    in_browser(&Folder::with_samples(&["ilvari", "tevani"]), "author.py", "");
}
