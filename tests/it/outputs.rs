//! The files that `render` writes.

use std::io::Cursor;

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, bundled_font};

#[test]
fn missing_folders_are_made() {
    let folder = Folder::with_list(GREEK);
    folder.render("list.txt -o deep/down/chart.pdf").exits(0);
    assert_eq!(folder.names_in("deep/down"), ["chart.pdf"]);
}

#[test]
fn an_input_is_never_overwritten() {
    for (input, output) in
        [("a.pdf", ""), ("a.pdf", "-o ./a.pdf"), ("a-001.svg", "-o a.svg"), ("U0370.pdf", "--split -o .")]
    {
        let folder = Folder::new();
        folder.write(input, GREEK);
        assert_has(&folder.render(&format!("{input} {output}")).exits(2).stderr, "never overwritten");
        assert_eq!(folder.text(input), GREEK);
        assert_eq!(folder.names_in("."), [input]);
    }
}

#[test]
fn what_a_template_or_a_font_folder_brings_in_is_an_input_too() {
    let folder = Folder::with_list(GREEK);
    folder.write("mine.toml", "text.name.font = 'serif.ttf'\nstrings.quotes_from = 'fr.xml'");
    folder.write("fr.xml", "<ldml><quotationStart>«</quotationStart></ldml>");
    ["serif.ttf", "fonts/more.ttf"].iter().for_each(|name| folder.write(name, bundled_font("NotoSerif")));
    for output in ["serif.ttf", "fr.xml", "fonts/more.ttf"] {
        let arguments = format!("export list.txt --template mine.toml --font-dir fonts --to json -o {output}");
        assert_has(&folder.codechart(&arguments).exits(2).stderr, "never overwritten");
    }
}

#[test]
fn hundreds_of_blocks_are_split_on_a_small_stack() {
    let block = |code: u32| format!("@@\t{code:X}\tDraft {code:X}\t{:X}\n", code + 15);
    let folder = Folder::with_list((0xF0000..).step_by(16).take(300).map(block).collect::<String>());
    for threads in ["1", "2"] {
        let variables = [("RAYON_NUM_THREADS", threads), ("RUST_MIN_STACK", "1000000")];
        folder.render("list.txt --split -o out").envs(variables).exits(0);
    }
    assert_eq!(folder.names_in("out").len(), 301);
}

#[test]
fn a_failed_run_leaves_all_the_old_files_whole() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("out/U0370.pdf", "old");
    folder.write("out/U1680.pdf/in-the-way", "");
    folder.render("list.txt --split -o out").exits(2);
    assert_eq!(folder.text("out/U0370.pdf"), "old");
    assert_eq!(folder.names_in("out"), ["U0370.pdf", "U1680.pdf"]);
}

#[test]
fn split_writes_a_file_for_each_block_with_page_numbers_running_on() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.render("list.txt --split -o out").exits(0);
    assert_eq!(folder.names_in("out"), ["U0370.pdf", "U1680.pdf", "index.html"]);
    folder.write("second.toml", "page.first_number = 2");
    folder.render("list.txt --block Ogham --template second.toml").exits(0);
    assert!(folder.read("out/U1680.pdf") == folder.read("list.pdf"));
}

#[test]
fn png_gives_a_file_for_each_page_at_the_resolution_asked_for() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    for (option, size) in [("--dpi 144", (1224, 1584)), ("--dpi 36", (306, 396)), ("", (1275, 1650))] {
        folder.render(&format!("list.txt -o out/x.png {option}")).exits(0);
        assert_eq!(folder.names_in("out"), ["x-001.png", "x-002.png"]);
        let reader = png::Decoder::new(Cursor::new(folder.read("out/x-002.png"))).read_info().unwrap();
        assert_eq!(reader.info().size(), size);
    }
}

#[test]
fn svg_holds_outlines_and_escaped_text() {
    let folder = Folder::with_list(format!("{GREEK}@+\t</text><b>&amp;\n"));
    folder.render("list.txt -o x.svg").exits(0);
    let svg = folder.text("x-001.svg");
    assert_has(&svg, "<path");
    assert_has(&svg, ">GREEK SMALL LETTER HETA</text>");
    assert_has(&svg, "&#60;/text&#62;&#60;b&#62;&#38;amp;");
    assert!(!svg.contains("<b>"));
}

#[test]
fn the_bytes_do_not_depend_on_threads_clock_or_locale() {
    let render = |threads: &str, epoch: &str, locale: &str| {
        let folder = Folder::with_sample("every-line.txt");
        for output in ["-o x.pdf", "-o x.svg", "-o x.png --dpi 30", "--split -o ."] {
            let variables = [("RAYON_NUM_THREADS", threads), ("SOURCE_DATE_EPOCH", epoch), ("LC_ALL", locale)];
            folder.render(&format!("list.txt --template book {output}")).envs(variables).exits(0);
        }
        folder.names_in(".").into_iter().map(|name| (folder.read(&name), name)).collect::<Vec<_>>()
    };
    let (one, many) = (render("1", "0", "C"), render("7", "1700000000", "tr_TR.UTF-8"));
    assert_eq!(one.len(), many.len());
    for (one, many) in one.into_iter().zip(many) {
        assert!(one == many, "{} differs", one.1);
    }
}

#[test]
fn split_makes_no_folder_that_is_named_like_a_file() {
    let folder = Folder::with_list(GREEK);
    for output in ["y.pdf", "y.PNG", "list.txt"] {
        assert_has(&folder.render(&format!("list.txt --split -o {output}")).exits(2).stderr, "--split");
    }
    assert_eq!(folder.names_in("."), ["list.txt"]);
    folder.write("codechart.toml", "inputs = ['list.txt']\noutput = 'book.pdf'");
    folder.render("--split").exits(0);
    assert_eq!(folder.names_in("book"), ["U0370.pdf", "index.html"]);
}

#[test]
fn a_default_name_loses_only_an_extension() {
    let folder = Folder::new();
    for (input, output) in [("a.b.txt", "a.b"), ("names-17.0", "names-17.0"), ("draft.v2", "draft.v2")] {
        folder.write(input, GREEK);
        folder.write("codechart.toml", format!("inputs = ['{input}']"));
        for arguments in [input, ""] {
            assert_has(&folder.render(arguments).exits(0).stdout, &format!("wrote {output}.pdf "));
        }
    }
    folder.write("ogham-1.2.ttf", bundled_font("NotoSansOgham"));
    assert_has(&folder.codechart("proof ogham-1.2.ttf#0 --no-system-fonts").exits(0).stdout, "wrote ogham-1.2.pdf ");
}

#[test]
fn a_shorter_run_removes_its_own_later_pages_and_names_the_others() {
    for kind in ["png", "svg"] {
        let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
        let page = |number: &str| format!("out/x-{number}.{kind}");
        let render = |options: &str| folder.render(&format!("list.txt --dpi 20 -o out/x.{kind} {options}")).exits(0);
        assert_eq!(render("").stderr, "");
        // The user has a picture of their own, and two copies of a page.
        folder.write(&page("003"), "<svg viewBox=\"0 0 1 1\"/>");
        ["2024", "02"].iter().for_each(|number| folder.write(&page(number), folder.read(&page("002"))));
        let messages = render("--block Greek").stderr.replace('\\', "/");
        assert_has(&messages, &format!("removed {},", page("002")));
        assert_has(&messages, &format!("did not write {} to {} (2 files)", page("003"), page("2024")));
        assert_eq!(folder.names_in("out"), ["001", "003", "02", "2024"].map(|number| format!("x-{number}.{kind}")));
    }
}

#[test]
fn split_names_the_files_of_blocks_that_it_did_not_write() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("out/Unicode.pdf", "");
    assert_eq!(folder.render("list.txt --split -o out").exits(0).stderr, "");
    assert_has(&folder.render("list.txt --split -o out --block Greek").exits(0).stderr, "U1680.pdf (1 file)");
    assert_eq!(folder.names_in("out"), ["U0370.pdf", "U1680.pdf", "Unicode.pdf", "index.html"]);
}
