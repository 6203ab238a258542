//! The index page of `--split`, the indexes of names and of radicals, and the summary of a delta chart.

use std::collections::BTreeSet;

use super::printed;
use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has,
    corpus::{corpus_file, official},
};

const LINKED: &str =
    "@@\t0370\tGreek <b>\t037F\n0370\tGREEK CAPITAL LETTER HETA\n\tx (ogham letter luis - 1682)\n\tx 2C75\n";

#[test]
fn split_links_its_files_and_keeps_an_index_page_that_is_not_its_own() {
    let folder = Folder::with_list(format!("{LINKED}{OGHAM}"));
    for selection in ["", "--block 0370"] {
        folder.render(&format!("list.txt --split -o out {selection}")).exits(0);
        assert_has(&folder.text("out/index.html"), r#"<a href="U0370.pdf">Greek &#60;b&#62;</a>"#);
        assert_has(&folder.text("out/index.html"), r#"<a href="U1680.pdf">Ogham</a>"#);
    }
    folder.render("list.txt --split -o one --block 0370").exits(0);
    assert!(!folder.text("one/index.html").contains("Ogham"));
    folder.write("out/index.html", "mine");
    assert_has(&folder.render("list.txt --split -o out").exits(0).stderr, "index.html is left as it is");
    assert_eq!(folder.text("out/index.html"), "mine");
}

#[test]
#[ignore = "needs poppler-utils"]
fn a_cross_reference_leads_to_its_place_in_another_file() {
    let folder = Folder::with_list(format!("{LINKED}{OGHAM}"));
    for options in ["", "--pdf-standard ua-1", "--block 0370"] {
        folder.render(&format!("list.txt --split -o out {options}")).exits(0);
        let links = folder.tool("pdfinfo", "-url out/U0370.pdf").exits(0).stdout;
        let links = Vec::from_iter(links.lines().skip(1).filter_map(|line| line.split_whitespace().last()));
        assert_eq!(links, ["U1680.pdf#nameddest=U1682"], "{options}");
        assert_has(&folder.tool("pdfinfo", "-dests out/U1680.pdf").exits(0).stdout, "\"U1682\"");
    }
}

#[test]
fn the_index_has_aliases_significant_words_and_the_terms_of_a_file() {
    let folder = Folder::with_list(
        "00C1\tLATIN CAPITAL LETTER A WITH ACUTE\n00D7\tMULTIPLICATION SIGN\n\t= times, cross (x, y)\n",
    );
    folder.write("wide.toml", "index.column_width = 400");
    let index = printed(&folder, "list.txt --base none --template wide.toml --index names").pop().unwrap();
    let terms = [
        "A WITH ACUTE, LATIN CAPITAL LETTER 00C1 2",
        "ACUTE, LATIN CAPITAL LETTER A WITH 00C1 2",
        "cross (x, y) 00D7",
        "WITH ACUTE 00C1",
        "MULTIPLICATION SIGN",
        "times 00D7",
    ];
    assert!(terms.map(|term| index.find(term).expect(&index)).is_sorted(), "{index}");
    assert_eq!((index.matches("00C1").count(), index.matches("00D7").count()), (3, 3), "{index}");
    folder.write("ucd/Index.txt", "product, cartesian\t00D7\r\nTIMES\t00D7\r\nOgham\t1680\r\n");
    for arguments in ["ucd/Index.txt", "--ucd ucd/Index.txt", "--ucd ucd --index names"] {
        let index = printed(&folder, &format!("list.txt --base none {arguments}")).pop().unwrap();
        assert!(index.contains("product, cartesian 00D7 2") && !index.contains("Ogham"), "{index}");
        assert_eq!(index.matches("00D7").count(), 4, "{index}");
    }
}

#[test]
#[ignore = "needs the corpus and poppler-utils"]
fn the_index_finds_names_by_the_words_that_the_ucd_does() {
    let (folder, file) = (Folder::new(), corpus_file("ucd-18.0.0/Index.txt"));
    folder.write("wide.toml", "index.column_width = 400\nparts = { grid = false, list = false, summaries = false }");
    let ranges = "--range 0000..03FF --range 2000..22FF --template wide.toml";
    folder.render(&format!("{ranges} --index names -o x.pdf")).arg(official("17.0")).exits(0);
    let text = folder.tool("pdftotext", "-layout x.pdf -").exits(0).stdout;
    let key = |line: &str| {
        let words = Vec::from_iter(line.split_whitespace());
        let code = words.iter().rfind(|word| word.len() == 4 && u16::from_str_radix(word, 16).is_ok())?;
        Some((words[0].trim_end_matches(',').to_uppercase(), code.to_string()))
    };
    let ours = BTreeSet::from_iter(text.lines().filter_map(key));
    let theirs = std::fs::read_to_string(&file).unwrap();
    let of_names = theirs
        .lines()
        .filter(|line| !line.contains(char::is_lowercase) && line.rsplit('\t').next().unwrap().len() == 4);
    let theirs = Vec::from_iter(
        of_names.filter_map(key).filter(|(_, code)| code.as_str() < "0400" || ("2000".."2300").contains(&&**code)),
    );
    let found = theirs.iter().filter(|term| ours.contains(term)).count();
    // Most of the rest start with a word such as ABOVE or LEFT, which we leave out.
    assert!(theirs.len() > 1000 && found * 100 >= theirs.len() * 90, "{found} of {}", theirs.len());
    assert!(!folder.render("--block Ogham -o x.pdf").arg(official("17.0")).arg(file).exits(0).stderr.contains("error"));
}

#[test]
fn the_radical_index_is_in_order_and_says_what_it_lacks() {
    let folder = Folder::with_list(GREEK);
    let values = [("17000", "2.10"), ("17001", "10.3 2.4"), ("17002", "2.9"), ("17003", "")];
    let line = |(code, value): (&str, &str)| {
        let strokes = if value.is_empty() { String::new() } else { format!("U+{code}\tkTGT_RSUnicode\t{value}\n") };
        format!("U+{code}\tkTGT_MergedSrc\tL2008-0008\n{strokes}")
    };
    folder.write("sources.txt", values.map(line).concat());
    let index = printed(&folder, "sources.txt --index radicals").pop().unwrap();
    let words = Vec::from_iter(index.split(' ').filter(|word| word.contains('.') || word.starts_with("170")));
    assert_eq!(words, ["2.4", "17001", "2.9", "17002", "2.10", "17000", "10.3", "17001"], "{index}");
    assert!(index.contains("\u{18801}") && index.contains("\u{17002}"), "{index}");
    assert_has(&folder.render("sources.txt --index radicals").exits(0).stderr, "lacks 1 character (17003)");
    assert_has(&folder.render("list.txt --index radicals").exits(0).stderr, "there is no radical-stroke index");
}

#[test]
fn a_delta_chart_opens_with_its_changes() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    let changed = "0371\tGREEK SMALL LETTER HETA\n\t= new alias\n0378\tGREEK LETTER ONE\n0379\tGREEK LETTER TWO\n";
    folder.write("new.txt", format!("@@\t0370\tGreek\t037F\n{changed}@@\t15800\tZoru\t1580F\n15800\tZORU LETTER A\n"));
    let summary = printed(&folder, "new.txt --base list.txt --changed-only").remove(0);
    for part in ["Total New 3 Changed 1", "Greek 1 New 2 0378..0379 Changed 1 0371", "Zoru (new block) 2 New 1 15800"] {
        assert_has(&summary, part);
    }
    assert!(!printed(&folder, "new.txt --base list.txt")[0].contains("Summary"));
}
