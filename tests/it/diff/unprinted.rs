//! What no page shows, or what the comparison of pages skips. The folders of `tests/cases/diff` each stand for a kind.

use codechart::{
    MemoryWorld, Project,
    comparison::{Change, compare, compare_charts},
};
use serde_json::json;

use super::{Found, assert_same, diff, pair};
use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, page::Page, repository};

const TOVA: &str = "; charset=UTF-8\n@@\t1E700\tTova\t1E70F\n1E700\tTOVA LETTER A\n1E701\tTOVA LETTER BA\n";

fn case(name: &str) -> Folder {
    let folder = Folder::new();
    for file in std::fs::read_dir(repository("tests/cases/diff").join(name)).unwrap().map(Result::unwrap) {
        folder.write(file.file_name().to_str().unwrap(), std::fs::read(file.path()).unwrap());
    }
    folder
}

/// What the lists give, which their PDFs must give too.
#[track_caller]
fn of_both(folder: &Folder, options: &str) -> Found {
    for side in ["old", "new"] {
        folder.render(&format!("{side}.txt {options} -o {side}.pdf")).exits(0);
    }
    let found = diff(folder, &format!("old.txt new.txt {options}"));
    assert_eq!(found, diff(folder, "old.pdf new.pdf"), "{options}");
    found
}

fn lists(old: &str, new: &str) -> Folder {
    let folder = Folder::new();
    folder.write("old.txt", old);
    folder.write("new.txt", new);
    folder
}

/// The lines of the summary before the counts, with single spaces.
#[track_caller]
fn listed(folder: &Folder, arguments: &str) -> Vec<String> {
    let summary = folder.codechart(&format!("diff --no-system-fonts {arguments}")).exits(1).stdout;
    let lines = summary.lines().take_while(|line| !line.starts_with("characters:"));
    lines.map(|line| Vec::from_iter(line.split_whitespace()).join(" ")).collect()
}

/// Two projects of `TOVA`, each with its settings.
fn projects(old: &str, new: &str) -> Folder {
    let folder = Folder::with_list(TOVA);
    for (side, settings) in [("old", old), ("new", new)] {
        folder.write(&format!("{side}.toml"), format!("inputs = ['list.txt']\n{settings}"));
    }
    folder
}

#[test]
fn a_title_that_only_the_footer_prints() {
    let (folder, expected) = (case("title"), ["title: Proposal for Tova > Revised proposal for Tova"]);
    folder.write("t.toml", "extends = 'proposal'\nparts.page_map = false");
    for options in ["--template proposal", "--block Tova", "--template t.toml"] {
        let found = of_both(&folder, options);
        assert_eq!((found.headings, found.pages), (expected.map(String::from).into(), vec![]), "{options}");
    }
    folder.render("old.txt --block Tova --pdf-standard a-2b -o old.pdf").exits(0);
    folder.render("new.txt --split -o new").exits(0);
    assert_eq!(diff(&folder, "old.pdf new").headings, expected);
}

#[test]
fn the_names_of_the_blocks_are_no_title() {
    let titled = |list: &str| format!("@@@\tNotes: Greek\n{list}");
    for (old, new) in [(GREEK.into(), [GREEK, OGHAM].concat()), (titled(GREEK), titled(&[GREEK, OGHAM].concat()))] {
        assert_eq!(of_both(&lists(&old, &new), "").headings, ["block: - > 1680..169F Ogham"]);
    }
    assert_eq!(of_both(&lists(GREEK, &titled(GREEK)), "--template proposal").headings, ["title: - > Notes: Greek"]);
}

#[test]
fn the_rest_of_the_title_page_and_the_words_of_a_footer() {
    let list = |word: &str, time: &str| {
        format!("@@@\tT\n@@@+\t{word} draft\n@+\tThe {word} note\n@+\tGeneration Date: {time}\n{OGHAM}")
    };
    let folder = lists(&list("First", "10:00"), &list("Second", "11:00"));
    let [subtitle, notice] = ["subtitle: First draft > Second draft", "notice: The First note > The Second note"];
    assert_eq!(diff(&folder, "old.txt new.txt --template proposal").headings, [subtitle, notice]);
    folder.write("t.toml", "footer.centre = '{subtitle}, page {page}'");
    assert_eq!(of_both(&folder, "--template t.toml --block Ogham").headings, [subtitle]);

    let folder = projects("template = 'a.toml'", "template = 'b.toml'");
    folder.write("a.toml", "strings.copyright = 'By A, {date}'");
    folder.write("b.toml", "strings.copyright = 'By B, {date}'\npage.first_number = 7");
    assert_eq!(listed(&folder, "old.toml new.toml"), ["footer changed: By A, … → By B, …"]);
}

#[test]
fn the_headings_of_a_block_that_moved_or_has_a_new_name() {
    let folder = case("moved-block");
    let inside = ["notice: Tova is written in rows. > Tova is written in columns.", "subheader: Letters > Consonants"];
    let new = folder.text("new.txt");
    for (list, block) in [
        (new.clone(), "1E740..1E74F Tova"),
        (new.replace("\tTova\t", "\tOld Tova\t"), "1E740..1E74F Old Tova"),
        (new.replace("1E74", "1E70").replace("@@\t1E700", "@@\t1E6F0"), "1E6F0..1E70F Tova"),
    ] {
        folder.write("new.txt", list);
        let found = of_both(&folder, "").headings;
        assert_eq!(found, [&format!("block: 1E700..1E70F Tova > {block}"), inside[0], inside[1]]);
    }
}

#[test]
fn a_subheader_that_now_stands_before_another_character() {
    let before = |code: &str| TOVA.replace(&format!("\n{code}"), &format!("\n@\t\tLetters\n{code}"));
    let found = of_both(&lists(&before("1E700"), &before("1E701")), "");
    assert_eq!(found.headings, ["subheader: Letters, before 1E700 > Letters, before 1E701"]);
    let found = of_both(&lists(&before("1E700"), &before("1E700").replace("1E700\tTOVA LETTER A\n", "")), "");
    assert_eq!((found.characters, found.headings), (vec!["1E700 removed".into()], vec![]));
}

#[test]
fn names_and_sources_in_a_source_chart() {
    let folder = case("source-rename");
    assert_eq!(of_both(&folder, "--ucd sources.txt").characters, ["1E701 renamed"]);
    assert_eq!(listed(&folder, "old.pdf new.pdf"), ["U+1E701 renamed TOVA LETTER BHA"]);

    let folder = case("source-change");
    assert_eq!(of_both(&folder, "").characters, ["1E701 sources"]);
    assert_eq!(
        listed(&folder, "old.txt new.txt"),
        ["U+1E701 sources kTOV_BookSrc: none → S-13; kTOV_StoneSrc: S-13 → none"]
    );
    assert_eq!(listed(&folder, "old.pdf new.pdf"), ["U+1E701 sources Stone: S-13 → none; Book: none → S-13"]);
    folder.write("new.txt", folder.text("old.txt").replace("1E70", "1E74"));
    assert_eq!(listed(&folder, "old.txt new.txt")[0], "2 moved: 1E700..1E701 to 1E740..1E741");
    folder.write("new.txt", folder.text("old.txt") + "U+1E701\tkTOV_Meaning\twater\n");
    assert_eq!(listed(&folder, "old.txt new.txt"), ["U+1E701 properties kTOV_Meaning: none → water"]);
}

#[test]
fn the_text_behind_a_missing_glyph_mark_or_a_quoted_glyph() {
    assert_eq!(of_both(&case("missing-glyph"), "").characters, ["1E700 annotations"]);
    let sides = |line: &str| {
        lists(
            &format!("{TOVA}{line}\n"),
            &format!("{TOVA}{}\n", line.replace('\u{1E790}', "\u{1E791}").replace("1E790", "1E791")),
        )
    };
    for line in ["\t= a\u{1E792}\u{1E790}", "\t* like \"1E790\""] {
        assert_eq!(of_both(&sides(line), "").characters, ["1E701 annotations"], "{line}");
    }
    assert_eq!(of_both(&sides("@\t\tThe \u{1E790}"), "").headings, ["subheader: The \u{1E790} > The \u{1E791}"]);
    let folder = sides(";; see \u{1E790}");
    folder.render("old.txt").exits(0);
    folder.render("new.txt").exits(0);
    assert_eq!(diff(&folder, "old.pdf new.pdf").pages, ["changed 1 1"]);
}

#[test]
fn what_a_template_hides() {
    for (old, new, expected) in [
        ("1E702\tTOVA LETTER KA (ka)", "1E702\tTOVA LETTER KA (kha)", "U+1E702 annotations TOVA LETTER KA"),
        ("1E702\tTOVA LETTER KA", "1E702\tTOVA LETTER GA", "U+1E702 renamed TOVA LETTER GA"),
        (";; one", ";; two", "U+1E701 annotations TOVA LETTER BA"),
        ("\t* a b", "\t* a  b", "U+1E701 annotations TOVA LETTER BA"),
        ("\t~ 1E701 FE00 round", "\t~ 1E701 FE01 round", "U+1E701 annotations TOVA LETTER BA"),
        ("", "1E702\tTOVA LETTER KA", "U+1E702 added TOVA LETTER KA"),
        ("@\t\tOne", "@\t\tTwo", "Tova: subheader changed: One → Two"),
        ("", "@~\tForms", "Tova: summary added: variation sequences: Forms"),
        ("", "@@+", "Tova: layout added: thumb tab"),
    ] {
        let folder = lists(&format!("{TOVA}{old}\n"), &format!("{TOVA}{new}\n"));
        folder.write("t.toml", "parts = { list = false, summaries = false, sidebars = false }");
        assert_eq!(listed(&folder, "old.txt new.txt --template t.toml"), [expected]);
    }
    let folder = lists(TOVA, &TOVA.replace("\tTova\t", "\tTova (Tovan)\t"));
    assert_eq!(listed(&folder, "old.txt new.txt"), ["Tova: names added: Tova (Tovan)"]);
}

#[test]
fn stated_and_derived_properties() {
    let folder = case("properties");
    assert_eq!(listed(&folder, "old.toml new.toml -o report"), ["U+1E701 properties TOVA LETTER BA jt: D → R"]);
    assert_has(&folder.text("report/index.html"), "jt: <del>D</del><ins>R</ins>");
    let report = folder.codechart("diff old.toml new.toml --format json").exits(1).json();
    assert_eq!(report["characters"][0]["properties"], json!([{"property": "jt", "old": "D", "new": "R"}]));
    assert_eq!(report["compared"], "lists");

    // This area is for right-to-left scripts.
    let folder = lists(TOVA, &TOVA.replace("1E70", "1EA0"));
    assert_has(&listed(&folder, "old.txt new.txt")[1], "U+1EA00 properties TOVA LETTER A bc: L → R");
}

#[test]
fn data_of_encoded_characters_counts_where_it_differs_from_the_standard() {
    let folder = projects("", "ucd = ['LineBreak.txt']");
    folder.write("list.txt", GREEK);
    folder.write("LineBreak.txt", "# LineBreak.txt\n0370..0371;AL\n1681;BA\n");
    assert_same(&folder, "old.toml new.toml");
    folder.write("LineBreak.txt", "# LineBreak.txt\n0370;AL\n0371;BA\n");
    assert_eq!(listed(&folder, "old.toml new.toml"), ["U+0371 properties GREEK SMALL LETTER HETA lb: AL → BA"]);
}

#[test]
fn tints_samples_and_named_sequences() {
    let tint = |set: &str| format!("[[highlights]]\nset = '{set}'\nlabel = 'Rare'\ncolour = 'blue'");
    let folder = projects(&tint("1E700"), &tint("1E700..1E701"));
    assert_eq!(listed(&folder, "old.toml new.toml"), ["U+1E701 tint TOVA LETTER BA tint: none → Rare (#C5E3FF)"]);

    let sample = |more: &str| format!("specimen = false\n[[samples]]\ntext = '1E700 1E701'\n{more}");
    let folder = projects(&sample(""), &sample("features = ['ss01']"));
    assert_eq!(listed(&folder, "old.toml new.toml"), ["sample changed: 1E700 1E701 → 1E700 1E701, ss01=1"]);

    let folder = projects("", "");
    for (side, name) in [("old", "ABA"), ("new", "AB")] {
        let sequences =
            format!("<named-sequences><named-sequence cps='1E700 1E701' name='TOVA {name}'/></named-sequences>");
        folder.write(
            &format!("{side}.xml"),
            format!("<ucd xmlns='http://www.unicode.org/ns/2003/ucd/1.0'>{sequences}</ucd>"),
        );
        folder.write(&format!("{side}.toml"), format!("inputs = ['list.txt', '{side}.xml']"));
    }
    assert_eq!(
        listed(&folder, "old.toml new.toml"),
        ["Tova: sequence changed: 1E700 1E701 TOVA ABA → 1E700 1E701 TOVA AB"]
    );
}

#[test]
fn only_lists_are_called_the_same_without_a_note() {
    let folder = pair(GREEK, GREEK, "");
    assert_eq!(folder.codechart("diff old.txt new.txt").exits(0).stdout, "no differences in 1 page\n");
    for sides in ["old.pdf new.pdf", "old.pdf new.txt --no-system-fonts"] {
        assert_has(
            &folder.codechart(&format!("diff {sides} -o report")).exits(0).stdout,
            "A PDF holds only what is printed",
        );
        assert_has(&folder.text("report/index.html"), "A PDF holds only what is printed");
    }
}

/// `stored.pdf` is from a release whose page map had no labels. It must not be made again.
#[test]
fn a_stored_pdf_is_the_same_as_a_new_one_and_still_tells_its_title_and_names() {
    let folder = case("stored");
    let options = "--template proposal --ucd sources.txt";
    assert_same(&folder, &format!("stored.pdf list.txt {options} --footers"));
    folder.write("list.txt", folder.text("list.txt").replace("LETTER BA", "LETTER BHA").replace("First", "Second"));
    let found = diff(&folder, &format!("stored.pdf list.txt {options}"));
    assert_eq!(
        (found.characters, found.headings),
        (vec!["1E701 renamed".into()], vec!["title: First draft > Second draft".into()])
    );
}

#[test]
fn the_library_and_the_browser_edition_compare_projects() {
    let folder = case("properties");
    let [old, new] = ["old.toml", "new.toml"].map(|project| {
        let world = MemoryWorld::new().file("names.txt", folder.read("names.txt")).file(project, folder.read(project));
        Project::new().world(world).input(project).load().unwrap()
    });
    let found = compare_charts(&old, &new).unwrap();
    assert_eq!((found.characters[0].code, &found.characters[0].changes[..]), (0x1E701, &[Change::Properties][..]));
    assert_eq!(found.characters[0].properties[0].to_string(), "jt: D → R");
    assert!(compare(old.render().unwrap().pdf(), new.render().unwrap().pdf()).unwrap().is_same());

    let [mut old, mut new] = ["old.toml", "new.toml"].map(|project| {
        Page::with(
            [("names.txt".into(), folder.read("names.txt")), ("codechart.toml".into(), folder.read(project))].into(),
        )
    });
    let (_, zip) = old.ask(json!({"ask": "zip", "name": "old"}), Vec::new());
    let (head, report) = new.ask(json!({"ask": "compare", "paths": ["old.zip"]}), zip);
    assert_has(
        str::from_utf8(report.first().unwrap_or_else(|| panic!("{head}"))).unwrap(),
        "jt: <del>D</del><ins>R</ins>",
    );
}
