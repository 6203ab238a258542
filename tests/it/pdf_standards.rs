//! PDF/A-2b and PDF/UA-1.

use std::fs;

use crate::support::{
    Exits, Folder, GREEK, assert_has,
    corpus::{corpus_file, official},
};

const STANDARDS: [(&str, &str); 2] = [("a-2b", "2b"), ("ua-1", "ua1")];

#[test]
fn a_standard_changes_no_page_and_diff_reads_its_page_map() {
    let folder = Folder::with_list(GREEK);
    folder.write("new.txt", GREEK.replace("SMALL LETTER HETA", "SMALL LETTER HEETA"));
    folder.render("list.txt").exits(0);
    for (standard, _) in STANDARDS {
        folder.render(&format!("list.txt --pdf-standard {standard} -o a.pdf")).exits(0);
        folder.render(&format!("new.txt --pdf-standard {standard} -o b.pdf")).exits(0);
        folder.codechart("diff list.pdf a.pdf").exits(0);
        let report = folder.codechart("diff a.pdf b.pdf --format json").exits(1).json();
        assert_eq!(report["characters"][0]["code"], "0371", "{standard}");
    }
}

#[test]
fn the_project_key_gives_the_same_bytes_as_the_option_on_any_day() {
    let folder = Folder::with_list(GREEK);
    for (standard, _) in STANDARDS {
        folder.write("codechart.toml", format!("inputs = ['list.txt']\npdf_standard = '{standard}'"));
        folder.render("-o a.pdf").exits(0);
        folder
            .render(&format!("list.txt --pdf-standard {standard} -o b.pdf"))
            .env("SOURCE_DATE_EPOCH", "86400")
            .exits(0);
        folder.render("list.txt -o plain.pdf").exits(0);
        assert!(folder.read("a.pdf") == folder.read("b.pdf") && folder.read("a.pdf") != folder.read("plain.pdf"));
        let text = String::from_utf8_lossy(&folder.read("a.pdf")).into_owned();
        assert!(text.contains("<xmp:CreatorTool>"), "{standard}");
        assert!(!["Date>", "Date("].iter().any(|date| text.contains(date)), "{standard}");
    }
}

#[test]
fn a_wrong_standard_is_refused() {
    let folder = Folder::with_list(GREEK);
    assert_has(&folder.render("list.txt --pdf-standard a-1").exits(2).stderr, "a-2b");
    folder.write("codechart.toml", "inputs = ['list.txt']\npdf_standard = 'x'");
    assert_has(&folder.render("").exits(2).stderr, "codechart.toml:2");
}

/// The tags of `list.pdf` and their text, on one line.
fn tags(folder: &Folder) -> String {
    let tree = folder.tool("pdfinfo", "-struct-text list.pdf").exits(0).stdout;
    let lines = tree.lines().map(str::trim).filter(|line| !line.starts_with('/') && !line.starts_with("Object"));
    Vec::from_iter(lines).join(" ").replace(" (block)", "").replace(':', "")
}

#[test]
#[ignore = "needs poppler and qpdf"]
fn a_tagged_chart_has_headings_a_table_a_list_and_named_glyphs() {
    let folder = Folder::with_list(
        "@@@\tA Title\n@@\t0370\tGreek\t037F\n@\t\tArchaic letters\n0370\tGREEK CAPITAL LETTER HETA\n\t= tack\n",
    );
    folder.render("list.txt --pdf-standard ua-1").exits(0);
    let tree = tags(&folder);
    for part in [
        r#"H1 "Greek" "Greek" Table TR TH TH "037" TR TH "0" TD Figure "Ͱ" "0370""#,
        r#"H2 "Archaic letters" "Archaic letters" L LI Lbl "0370" LBody P Figure "Ͱ" "GREEK CAPITAL LETTER HETA" P"#,
    ] {
        assert_has(&tree, part);
    }
    assert_eq!(tree.matches(" TR ").count(), 17);
    assert_eq!(
        tree.matches(r#"H1 "A Title" "A Title""#).count() * 2,
        tree.matches("A Title").count(),
        "the footer is an artifact"
    );
    folder.tool("qpdf", "--qdf --object-streams=disable list.pdf open.pdf").exits(0);
    let objects = String::from_utf8_lossy(&folder.read("open.pdf")).into_owned();
    assert_eq!(objects.matches("/Alt (GREEK CAPITAL LETTER HETA)").count(), 2);
    ["/Header", "/Footer"].iter().for_each(|artifact| assert_has(&objects, artifact));
}

#[test]
#[ignore = "needs poppler"]
fn a_character_with_sources_is_one_item_and_each_reference_follows_its_glyph() {
    let folder = Folder::with_list(GREEK);
    folder.write("a.ttf", crate::support::bundled_font("NotoSerif"));
    folder.write("src.txt", "U+0370\tkX_ASrc\tA-1\nU+0370\tkX_BSrc\tB-1\n");
    folder.render("list.txt --ucd src.txt --source-font A=a.ttf --source-font B=a.ttf --pdf-standard ua-1").exits(0);
    let item =
        r#"LI Lbl "0370" LBody P Figure "Ͱ" P "A-1" Figure "Ͱ" "B-1" P "GREEK CAPITAL LETTER HETA" LI Lbl "0371""#;
    assert_has(&tags(&folder), item);
}

#[test]
#[ignore = "needs veraPDF, the corpus, unicode-data, fonts-noto-cjk and fonts-noto-color-emoji"]
fn verapdf_passes_every_kind_of_page_and_a_long_book() {
    let folder = Folder::with_samples(&["every-line.txt", "kelavi", "oshmal", "tevani", "charmap", "ideographs"]);
    folder.write("17.txt", fs::read(official("17.0")).unwrap());
    for name in ["StandardizedVariants.txt", "TangutSources.txt", "IVD_Sequences.txt"] {
        folder.write(name, fs::read(corpus_file(&format!("ucd/{name}"))).unwrap());
    }
    folder.write("cover.toml", "parts.cover = true\ncover.text = ['Some text.']\nstrings.copyright = '© Somebody'");
    let blocks =
        ["0000", "0600", "1800", "2000", "D800", "E000", "FE00", "FE70", "FFF0", "13430", "1F600", "20000", "10FF80"];
    let blocks = blocks.map(|block| format!("--block {block}")).join(" ");
    let commands = [
        "render 17.txt --range 0000..0CFF --template book".into(),
        format!("render 17.txt {blocks} --ucd StandardizedVariants.txt --template cover.toml"),
        "render 17.txt --range AC00..ACFF --template iso --highlight [:Lo:]".into(),
        "render 17.txt --range F900..F91F --ucd StandardizedVariants.txt".into(),
        "render 17.txt --range 17000..1707F --ucd TangutSources.txt".into(),
        "render 17.txt --range 1F600..1F60F --font /usr/share/fonts/truetype/noto/NotoColorEmoji.ttf".into(),
        "render IVD_Sequences.txt --range 3400..34FF".into(),
        "render ideographs/sources.txt".into(),
        "render every-line.txt".into(),
        "render kelavi/codechart.toml".into(),
        "render oshmal/codechart.toml".into(),
        "render tevani/codechart.toml".into(),
        "render kelavi/codechart.toml --only grid".into(),
        "render charmap/TINY-GREEK".into(),
        "proof kelavi/kelavi.ttf".into(),
    ];
    for (standard, flavour) in STANDARDS {
        for (index, command) in commands.iter().enumerate() {
            let printed =
                folder.codechart(&format!("{command} --pdf-standard {standard} -o {flavour}/{index}.pdf")).exits(0);
            let pages = printed.stdout.rsplit('(').next().and_then(|end| end.split(' ').next()?.parse::<usize>().ok());
            assert!(index > 0 || pages > Some(100), "{}", printed.stdout);
        }
        // The plain file shows that the check can fail.
        folder.render(&format!("every-line.txt -o {flavour}/plain.pdf")).exits(0);
        let report =
            folder.tool("verapdf", &format!("--flavour {flavour} --format text --verbose {flavour}")).exits(1).stdout;
        let failed = Vec::from_iter(report.lines().filter(|line| line.starts_with("FAIL")));
        assert!(failed.len() == 1 && failed[0].contains("plain.pdf"), "{report}");
        assert!(report.lines().filter(|line| line.starts_with("PASS")).count() >= commands.len(), "{report}");
    }
}
