//! What a save does to the chart in view.

use serde_json::json;

use super::{Preview, character, first_page, ilvari, outline};
use crate::support::{
    assert_has,
    draft::{LOOPED_RA, NA, pinched_font},
};

const BLOCK: &str = "1E700";

#[test]
fn only_the_characters_that_a_save_changed_are_marked() {
    let folder = ilvari();
    let preview = Preview::of(&folder, "");
    assert_eq!(preview.json(outline(BLOCK))["changed"], json!([]));
    let list = folder.text("names.txt").replace("LETTER I\n", "LETTER I\n\t* which moves every later line\n");
    for (name, content, changed) in [
        ("names.txt", list.clone().into_bytes(), "1E701"),
        ("names.txt", list.replace("LETTER GA", "LETTER GHA").into_bytes(), "1E704"),
        ("ilvari.ttf", pinched_font(LOOPED_RA), "1E70B"),
        ("ilvari.ttf", folder.read("ilvari.ttf"), "1E70B"),
        ("ilvari.ttf", pinched_font(NA), "1E707"),
        (
            "names.txt",
            list.replace("GA\n1E705\tILVARI LETTER TA\n\t* forms a ligature when doubled", "GHA").into_bytes(),
            "1E705",
        ),
    ] {
        let before = preview.text(first_page(BLOCK));
        preview.after(|| folder.save(name, content));
        assert_eq!(preview.json(outline(BLOCK))["changed"], json!([changed]));
        assert_ne!(preview.text(first_page(BLOCK)), before);
    }
}

#[test]
fn the_project_and_a_template_that_it_comes_to_name_are_watched() {
    let folder = ilvari();
    folder.write("styles/mine.toml", "page.paper = '400x700pt'");
    let preview = Preview::of(&folder, "");
    let project = folder.text("codechart.toml").replace("\"proposal\"", "'styles/mine.toml'");
    preview.after(|| folder.save("codechart.toml", project));
    assert_eq!(preview.json(outline(BLOCK))["width"], 400.0);
    preview.after(|| folder.save("styles/mine.toml", "page.paper = '500x700pt'"));
    assert_eq!(preview.json(outline(BLOCK))["width"], 500.0);
}

#[test]
fn a_broken_or_half_written_file_leaves_the_last_good_chart() {
    let folder = ilvari();
    let preview = Preview::of(&folder, "");
    let (page, list, font) = (preview.text(first_page(BLOCK)), folder.text("names.txt"), folder.read("ilvari.ttf"));
    for (name, content, said) in [
        ("names.txt", list.replace("1E704\t", "1E7O4\t").as_bytes(), "1E7O4\\tILVARI LETTER GA"),
        ("names.txt", b"", "names.txt"),
        ("names.txt", &list.as_bytes()[..list.find("TER PA").unwrap()], "names.txt:17"),
        ("ilvari.ttf", b"", "ilvari.ttf"),
        ("ilvari.ttf", &font[..font.len() / 2], "ilvari.ttf"),
        ("ilvari.ttf", &font[..font.len() - 300], "ilvari.ttf"),
        ("codechart.toml", b"format = 1\ninputs = [", "codechart.toml:2"),
    ] {
        let good = folder.read(name);
        assert_eq!(preview.after(|| folder.save(name, content))["is_outdated"], true, "{said} {}", content.len());
        assert_has(&preview.text(json!({"ask": "problems"})), said);
        assert!(preview.text(first_page(BLOCK)) == page);
        assert_eq!(preview.after(|| folder.save(name, good))["is_outdated"], false);
        assert_eq!(preview.json(json!({"ask": "problems"}))["count"], 0);
        assert_eq!(preview.json(outline(BLOCK))["changed"], json!([]));
    }
}

#[test]
fn a_list_may_lose_its_last_lines_or_have_a_fault_that_can_be_drawn() {
    let folder = ilvari();
    let (preview, list) = (Preview::of(&folder, ""), folder.text("names.txt"));
    for content in [&list[..list.find("\n@\t\tPunctuation").unwrap()], &list.replace("LETTER GA", "LETTER KA")] {
        assert_eq!(preview.after(|| folder.save("names.txt", content))["is_outdated"], false);
    }
    assert_has(&preview.text(json!({"ask": "problems"})), "duplicate-name");
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_that_is_written_slowly_is_read_once_it_is_closed() {
    use std::{fs::File, io::Write, thread, time::Duration};
    let folder = ilvari();
    let (preview, list) = (Preview::of(&folder, ""), folder.text("names.txt").replace("LETTER GA", "LETTER GHA"));
    preview.after(|| {
        let mut file = File::create(folder.path("names.txt")).unwrap();
        for part in list.split_inclusive("LETTER HA\n") {
            file.write_all(part.as_bytes()).unwrap();
            thread::sleep(Duration::from_millis(150));
        }
    });
    assert_eq!(preview.json(outline(BLOCK))["changed"], json!(["1E704"]));
}

#[test]
fn a_changed_source_marks_only_its_ideograph() {
    let folder = crate::support::Folder::with_samples(&["ideographs"]);
    let font = |glyph| crate::support::draft::encoded_font(&[(0x9AA8, 2), (0x9AAA, glyph)]);
    folder.write("k.ttf", font(3));
    let preview = Preview::of(&folder, "ideographs/sources.txt --source-font K=k.ttf");
    assert_eq!(preview.json(outline("9AA8"))["changed"], json!([]));
    let sources = folder.text("ideographs/sources.txt").replace("T9-0004", "T9-0044");
    for (name, content, changed) in
        [("ideographs/sources.txt", sources.into_bytes(), "9AAB"), ("k.ttf", font(4), "9AAA")]
    {
        preview.after(|| folder.save(name, content));
        assert_eq!(preview.json(outline("9AA8"))["changed"], json!([changed]));
    }
}

#[test]
fn a_save_marks_the_changed_character_in_a_source_chart_and_an_ivd_chart() {
    for (section, list, old, code) in [
        ("17000", "U+17000\tkTGT_MergedSrc\tL-1\nU+17001\tkTGT_MergedSrc\tL-2\n", "L-2", "17001"),
        ("3402", "3402 E0100; Mine; M-1\n3405 E0100; Mine; M-2\n", "M-2", "3405"),
    ] {
        let folder = crate::support::Folder::with_list(list);
        let preview = Preview::of(&folder, "list.txt");
        let before = preview.text(first_page(section));
        preview.after(|| folder.save("list.txt", list.replace(old, "X-3")));
        assert_eq!(preview.json(outline(section))["changed"], json!([code]));
        assert_ne!(preview.text(first_page(section)), before);
        assert_has(&preview.text(character(code)), code);
    }
}

#[test]
fn characters_that_only_move_to_other_lines_are_not_marked() {
    let folder = ilvari();
    let preview = Preview::of(&folder, "");
    let list = folder.text("names.txt").replace("1E704\tILVARI LETTER GA", "; A remark.\n1E704\tILVARI LETTER GHA");
    preview.after(|| folder.save("names.txt", list));
    assert_eq!(preview.json(outline(BLOCK))["changed"], json!(["1E704"]));
}
