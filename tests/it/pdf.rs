//! What other programs find in the PDF: text, bookmarks, links and labels.

use serde_json::{Value, json};

use crate::support::{Exits, Folder, OGHAM, assert_has, in_browser, repository};

/// A title page, a grid and its list, and a block on one page.
const LIST: &str = "; charset=UTF-8\n@@@\tÉtude\n\
    @@\t0370\tGrec et copte – Ελληνικά\t03FF\n@\tMajuscules\n0394\tGREEK CAPITAL LETTER DELTA\n\
    \t* difficult office, “fluffy”\n\tx 10330\n\tx 2206\n@\tLettres archaïques\n03D8\tGREEK LETTER ARCHAIC KOPPA\n\
    @@\t10330\t𐌲𐌿𐍄\t1034F\n10330\tGOTHIC LETTER AHSA\n";

fn rendered(list: &str, options: &str) -> Folder {
    let folder = Folder::with_list(list);
    folder.write("late.toml", "page.first_number = 41");
    folder.write("plain.toml", "parts.links = false");
    folder.render(&format!("list.txt {options}")).exits(0);
    folder
}

fn structure(options: &str) -> Value {
    rendered(LIST, options).tool("qpdf", "--json=2 list.pdf").exits(0).json()
}

fn items(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().into_iter().flatten()
}

/// The object that `value` refers to, or else `value` itself.
fn follow<'a>(pdf: &'a Value, value: &'a Value) -> &'a Value {
    value.as_str().and_then(|name| pdf["qpdf"][1].get(format!("obj:{name}"))).map_or(value, |object| &object["value"])
}

/// The destinations of each page's links.
fn links(pdf: &Value) -> Value {
    let of_page = |page: &Value| -> Value {
        let annotations = items(&follow(pdf, &page["object"])["/Annots"]);
        annotations.map(|link| follow(pdf, link)["/Dest"].as_str().unwrap().trim_start_matches("u:")).collect()
    };
    items(&pdf["pages"]).map(of_page).collect()
}

#[test]
#[ignore = "needs poppler"]
fn text_copies_as_it_was_typed() {
    let text = rendered(LIST, "").tool("pdftotext", "-layout list.pdf -").exits(0).stdout;
    for part in ["Étude", "Grec et copte – Ελληνικά", "GREEK CAPITAL LETTER DELTA", "difficult office, “fluffy”"]
    {
        assert_has(&text, part);
    }
}

#[test]
#[ignore = "needs poppler"]
fn each_chart_glyph_copies_as_its_own_character() {
    // Pairs that look alike or are equivalent, marks, a two-part vowel, and a character beyond the BMP.
    let characters =
        "A\u{391}\u{C5}\u{212B}\u{3A9}\u{2126};\u{37E}\u{301}\u{341}\u{9CB}\u{2F00}\u{F900}\u{FB01}\u{10330}";
    let line = |c: char| format!("{:04X}\t{}\n", u32::from(c), unicode_names2::name(c).unwrap());
    let folder = Folder::with_list(characters.chars().map(line).collect::<String>());
    folder.write("grid.toml", "parts.list = false");
    folder.render("list.txt --template grid.toml").exits(0);
    let text = folder.tool("pdftotext", "-raw list.pdf -").exits(0).stdout;
    for character in characters.chars().filter(|&character| character != 'A') {
        assert_eq!(text.matches(character).count(), 1, "{character:?} in {text}");
    }
}

#[test]
#[ignore = "needs poppler"]
fn fonts_are_embedded_as_subsets() {
    let table = rendered(LIST, "").tool("pdffonts", "list.pdf").exits(0).stdout;
    assert_has(&table, "+NotoSansGothic");
    assert!(table.lines().skip(2).all(|font| font.contains("yes yes yes")), "{table}");
}

#[test]
#[ignore = "needs qpdf"]
fn bookmarks_nest_and_keep_their_titles() {
    fn tree(nodes: &Value) -> Value {
        items(nodes).map(|node| json!([node["title"], node["destpageposfrom1"], tree(&node["kids"])])).collect()
    }
    let expected = json!([
        ["Grec et copte – Ελληνικά", 2, [["Majuscules", 3, []], ["Lettres archaïques", 3, []]]],
        ["𐌲𐌿𐍄", 4, []],
    ]);
    assert_eq!(tree(&structure("")["outlines"]), expected);
}

#[test]
#[ignore = "needs qpdf"]
fn cells_and_references_link_to_entries_in_the_file() {
    assert_eq!(links(&structure("")), json!([[], ["U+0394", "U+03D8"], ["U+10330"], ["U+10330"]]));
    assert_eq!(links(&structure("--block 0370")), json!([["U+0394", "U+03D8"], []]));
    assert_eq!(links(&structure("--template plain.toml")), json!([[], [], [], []]));
}

#[test]
#[ignore = "needs poppler"]
fn named_destinations_lead_to_the_entries() {
    let table = rendered(LIST, "").tool("pdfinfo", "-dests list.pdf").exits(0).stdout;
    let rows = table.lines().skip(1).map(|row| row.split_whitespace().collect::<Vec<_>>());
    let mut pages: Vec<_> = rows.map(|row| (row[row.len() - 1].trim_matches('"'), row[0])).collect();
    pages.sort_unstable();
    assert_eq!(pages[..3], [("U+0394", "3"), ("U+03D8", "3"), ("U+10330", "4")]);
    assert_eq!(pages[3..], [("U0394", "3"), ("U03D8", "3"), ("U10330", "4")]);
}

#[test]
#[ignore = "needs Chromium and Playwright"]
fn chromium_opens_a_named_destination() {
    in_browser(&rendered(LIST, ""), "destinations.py", "list.pdf U0394 3");
}

#[test]
#[ignore = "needs FriBidi and MuPDF"]
fn text_in_two_directions_is_in_the_order_of_fribidi() {
    let (folder, script) = (Folder::new(), repository("tests/bidi_oracle.py"));
    folder.tool("python3", "").arg(script).args([env!("CARGO_BIN_EXE_codechart"), "100"]).exits(0);
}

#[test]
#[ignore = "needs qpdf"]
fn the_document_has_a_title_and_page_labels() {
    let pdf = structure("--template late.toml");
    assert_eq!(follow(&pdf, &pdf["qpdf"][1]["trailer"]["value"]["/Info"])["/Title"], "u:Étude");
    let labels: Value = items(&pdf["pages"]).map(|page| json!([page["label"]["/S"], page["label"]["/St"]])).collect();
    assert_eq!(labels, json!([["/r", 1], ["/D", 41], ["/D", 42], ["/D", 43]]));
}

#[test]
#[ignore = "needs qpdf and poppler"]
fn thousands_of_links_are_packed_and_still_work() {
    let entries: String = (0xF0000..0xF0C00).map(|code| format!("{code:X}\tDRAFT LETTER-{code:X}\n")).collect();
    let folder = rendered(&format!("@@\tF0000\tDraft\tF0BFF\n{entries}"), "");
    assert!(!String::from_utf8_lossy(&folder.read("list.pdf")).contains("/Link"));
    folder.tool("qpdf", "--check list.pdf").exits(0);
    let links = links(&folder.tool("qpdf", "--json=2 list.pdf").exits(0).json());
    assert_eq!((items(&links).flat_map(items).count(), &links[1][2]), (0xC00, &json!("U+F0102")));
    assert_has(&folder.tool("pdfinfo", "-dests list.pdf").exits(0).stdout, "\"U+F0BFF\"");
    assert_has(&folder.codechart("diff list.pdf list.txt --no-system-fonts").exits(0).stdout, "no differences");
}

/// A hundred and one pages, with a link from the first to the last. The second has glyphs in colour.
fn long_list() -> String {
    let block = |code: u32| format!("@@\t{code:X}\tDraft {code:X}\t{:X}\n{code:X}\tDRAFT LETTER-{code:X}\n", code + 15);
    let drafts: String = (0xF0000..).step_by(16).take(99).map(block).collect();
    let name = unicode_names2::name('\u{1CF00}').unwrap();
    format!("{OGHAM}\tx F0620\n@@\t1CF00\tZnamenny\t1CF0F\n1CF00\t{name}\n\tx 1681\n{drafts}")
}

#[test]
fn a_long_book_has_the_pages_of_its_parts_and_the_same_bytes_on_any_number_of_threads() {
    let folder = Folder::with_list(long_list());
    for threads in ["1", "5"] {
        folder.render(&format!("list.txt -o {threads}.pdf")).env("RAYON_NUM_THREADS", threads).exits(0);
    }
    assert!(folder.read("1.pdf") == folder.read("5.pdf"));
    folder.render("list.txt --range 0000..F03EF -o part.pdf").exits(0);
    let report = folder.codechart("diff part.pdf 1.pdf --format json").exits(1).json();
    let statuses = Vec::from_iter(items(&report["pages"]).map(|page| page["status"].as_str().unwrap()));
    assert_eq!(statuses, [vec!["same"; 65], vec!["added"; 36]].concat());
}

#[test]
#[ignore = "needs qpdf and poppler"]
fn links_lead_across_a_long_book_whose_plain_pages_share_their_fonts() {
    let folder = rendered(&long_list(), "");
    folder.tool("qpdf", "--check list.pdf").exits(0);
    let pdf = folder.tool("qpdf", "--json=2 list.pdf").exits(0).json();
    assert!(items(&links(&pdf)[0]).any(|target| target == "U+F0620"));
    assert!(items(&links(&pdf)[1]).any(|target| target == "U+1681"));
    assert_eq!(pdf["outlines"][100]["destpageposfrom1"], 101);
    assert_has(&folder.tool("pdftotext", "-f 101 list.pdf -").exits(0).stdout, "DRAFT LETTER-F0620");
    let fonts = folder.tool("pdffonts", "list.pdf").exits(0).stdout;
    // The page in colour has its own subset.
    assert_eq!((fonts.matches("+SourceSans3-Regular ").count(), fonts.matches("Type 3").count()), (2, 1), "{fonts}");
}

#[test]
#[ignore = "needs PyMuPDF"]
fn a_plain_book_has_the_links_and_words_of_one_that_krilla_wrote() {
    let folder = rendered(&long_list(), "--template book --paper a4");
    // krilla writes all of a PDF that follows a standard.
    folder.render("list.txt --template book --paper a4 --pdf-standard a-2b -o whole.pdf").exits(0);
    let script = "import pymupdf, sys\n\
        pdf = pymupdf.open(sys.argv[1])\n\
        place = lambda point: [round(number, 2) + 0 for number in point]\n\
        print(sorted((name, to['page'], place(to['to'])) for name, to in pdf.resolve_names().items()))\n\
        for page in pdf: print([(place(link['from']), link['page'], place(link['to'])) for link in page.get_links()], page.get_text().split())";
    let [plain, whole] =
        ["list.pdf", "whole.pdf"].map(|pdf| folder.tool("python3", "-c").args([script, pdf]).exits(0).stdout);
    assert_has(&plain, "'UF0620'");
    assert_eq!(plain, whole);
    folder.codechart("diff --footers list.pdf whole.pdf").exits(0);
}

#[test]
#[ignore = "needs poppler"]
fn both_writers_draw_and_copy_every_sample_alike() {
    let folder = Folder::new();
    let inputs = ["samples/kelavi", "samples/oshmal", "samples/every-line.txt", "tests/cases/lists/right-to-left.txt"];
    for input in inputs {
        let [plain, archival] = ["-o plain.pdf", "-o archival.pdf --pdf-standard a-2b"].map(|options| {
            folder.render(options).arg(repository(input)).exits(0);
            folder.tool("pdftotext", &format!("-raw {} -", options.split(' ').nth(1).unwrap())).exits(0).stdout
        });
        assert!(!plain.is_ascii());
        assert_eq!(plain, archival, "{input}");
        folder.codechart("diff --footers plain.pdf archival.pdf").exits(0);
    }
}

#[test]
fn any_title_and_heading_stays_text_in_the_pdf() {
    let folder = Folder::with_list("@@@\ta) \\ (b\n@@\tE000\t)>> /X\tE00F\n@\t( endobj \\\nE000\tDRAFT LETTER A\n");
    folder.render("list.txt").exits(0);
    let pdf = hayro::hayro_syntax::Pdf::new(folder.read("list.pdf")).unwrap();
    let title_of = |object| {
        let hayro::hayro_syntax::object::Object::Dict(dict) = object else { return None };
        let title = dict.get::<hayro::hayro_syntax::object::String>("Title")?;
        Some(encoding_rs::WINDOWS_1252.decode(title.as_bytes()).0.into_owned())
    };
    let mut titles = Vec::from_iter(pdf.objects().into_iter().filter_map(title_of));
    titles.sort();
    assert_eq!(titles, ["( endobj \\", ")>> /X", "a) \\ (b: )>> /X"]);
}
