//! Inputs past the limits are refused, and extreme ones below them are printed whole.

use std::io::Write;

use crate::support::{Exits, Folder, GREEK, assert_has, bundled_font};

const DRAFT: &str = "@@\tE000\tDraft\tE00F\nE000\tDRAFT LETTER A\n";

#[track_caller]
fn refused(input: impl AsRef<[u8]>, reason: &str) {
    let folder = Folder::with_list(input);
    let printed = folder.render("list.txt").exits(2);
    assert_has(&printed.stderr, "list.txt");
    assert_has(&printed.stderr, reason);
    assert_eq!(folder.names_in("."), ["list.txt"]);
}

#[test]
fn an_empty_file_says_so() {
    refused("", "the file is empty");
}

#[test]
fn text_past_the_limits_is_refused() {
    let line = format!("\t* {}", "x".repeat((4 << 20) - 2));
    refused(format!("{DRAFT}{line}"), "list.txt:3: this line is longer than the limit of 4 MiB");
    refused(";;\n".repeat(2_000_001), "limit of 2000000 lines");
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    (0..65).for_each(|_| packed.write_all(&[b';'; 1 << 20]).unwrap());
    refused(packed.finish().unwrap(), "limit of 64 MiB");
}

#[test]
fn xml_past_the_limits_is_refused() {
    refused(format!("<ucd>{}", "<a>".repeat(64)), "nested deeper than the limit of 64");
    let attributes: String = (0..1001).map(|index| format!(" a{index}='1'")).collect();
    refused(format!("<ucd><group{attributes}/></ucd>"), "limit of 1000 attributes");
    refused(format!("<ucd><!--{}", "x".repeat(5 << 20)), "longer than the limit of 4 MiB");
}

#[test]
fn what_ranges_repeat_counts_towards_the_limits() {
    let long = "A".repeat(8000);
    refused(format!("CHARMAP\n<U00000000>..<U000FFFFF> /x01/x00/x00 {long}\n"), "list.txt:2: with its ranges");
    let range = format!("<char first-cp='40000' last-cp='DFFFF' na='{long}-#'/>");
    refused(format!("<ucd><repertoire>{range}</repertoire></ucd>"), "list.txt:1: with its ranges");
    let zeros = "0".repeat(70_000);
    let folder = Folder::with_list(format!("CHARMAP\n<U0040> /x40\n<U{zeros}41>..<U{zeros}42> /x41\n"));
    assert_eq!(folder.findings("list.txt"), ["3 syntax"]);
}

#[test]
#[ignore = "slow without optimisation"]
fn title_pages_count_towards_the_limit_on_pages() {
    let folder = Folder::with_list(format!("@@@\tTitle\n{}{DRAFT}", "@+\tx\n@@\n".repeat(50_001)));
    assert_has(&folder.render("list.txt").exits(2).stderr, "limit of 50000 pages");
}

#[test]
fn summaries_past_the_limit_are_refused() {
    refused(
        format!("{DRAFT}{}", "@~\tVariants\n".repeat(101)),
        "list.txt:1: this block has more than the limit of 100 ",
    );
}

#[test]
fn a_name_that_starts_with_a_hyphen_is_a_finding_like_any_other() {
    let folder = Folder::with_list(format!("{DRAFT}\tx (-a - 0061)\nE001\t-A\n"));
    assert_eq!(folder.findings("list.txt"), ["3 reference-name", "4 name-syntax"]);
    assert_has(&folder.render(r"list.txt --highlight [\N{-A}]").exits(2).stderr, "no character is named");
}

#[test]
fn blocks_that_overlap_without_end_are_refused() {
    refused("@@\t0000\tAll\t10FFFF\n".repeat(100), "list.txt:5: the blocks cover all of Unicode");
}

#[test]
fn sets_pictures_and_pages_past_the_limits_are_refused() {
    let folder = Folder::with_list(GREEK);
    let nested = format!("list.txt --highlight {}a{}", "[".repeat(33), "]".repeat(33));
    assert_has(&folder.render(&nested).exits(2).stderr, "nested deeper than the limit of 32");
    assert_has(&folder.render("list.txt -o x.png --dpi 9000").exits(2).stderr, "change --dpi");
    assert_has(&folder.render("list.txt --paper 20x20mm").exits(2).stderr, "use wider paper");
    assert_has(&folder.render("list.txt --paper 9000x9000mm").exits(2).stderr, "from 1 to 5080 mm");
}

#[test]
fn impossible_codes_are_errors_and_the_rest_is_printed() {
    let folder = Folder::with_list(format!("{DRAFT}110000\tDRAFT LETTER B\n@@\tE1FF\tBackwards\tE100\n"));
    let printed = folder.render("list.txt").exits(1);
    assert_has(&printed.stderr, "codes end at 10FFFF");
    assert_has(&printed.stderr, "swap the two codes");
    assert_has(&printed.stdout, "wrote list.pdf");
}

/// The text of all the pages.
fn printed_text(list: String) -> String {
    let folder = Folder::with_list(list);
    folder.render("list.txt -o pages/x.svg").exits(0);
    let pages = folder.names_in("pages").into_iter().map(|name| folder.text(&format!("pages/{name}")));
    let texts = |page: String| {
        page.lines()
            .filter(|line| line.starts_with("<text"))
            .filter_map(|line| Some(line.split_once('>')?.1.replace("</text>", "")))
            .collect::<String>()
    };
    pages.map(texts).collect()
}

#[test]
fn a_word_wider_than_many_columns_loses_no_letter() {
    assert_eq!(printed_text(format!("{DRAFT}\t* {}\n", "q".repeat(20_000))).matches('q').count(), 20_000);
}

#[test]
#[ignore = "slow without optimisation"]
fn extreme_lists_are_printed_whole() {
    let notes: String = (0..10_000).map(|index| format!("\t* note q{index}\n")).collect();
    assert_eq!(printed_text(format!("{DRAFT}{notes}")).matches("note q").count(), 10_000);
    let folder = Folder::with_list(format!("{DRAFT}\t* {}\n", "word ".repeat(210_000)));
    folder.render("list.txt").exits(0);
    folder.write("all.txt", "@@\t0000\tAll\t10FFFF\n0041\tLATIN CAPITAL LETTER A\n");
    assert_has(&folder.render("all.txt").exits(0).stdout, "(4353 pages)");
}

#[test]
fn a_damaged_font_never_crashes_or_spoils_the_old_output() {
    let font = bundled_font("NotoSansOgham");
    let folder = Folder::with_list(crate::support::OGHAM);
    let mut refusals = 0;
    for case in 0..40 {
        let mut damaged = font.clone();
        let at = case * font.len() / 40;
        if case % 4 == 0 {
            damaged.truncate(at);
        } else {
            damaged[at..].iter_mut().take(48).for_each(|byte| *byte = !*byte);
        }
        folder.write("bad.ttf", damaged);
        folder.write("list.pdf", "old");
        let output = folder.render("list.txt --font bad.ttf").output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        if output.status.code() != Some(0) {
            assert_eq!(
                (output.status.code(), folder.read("list.pdf")),
                (Some(2), b"old".to_vec()),
                "{case}: {message}"
            );
            assert_has(&message, "bad.ttf");
            refusals += 1;
        }
    }
    assert!(refusals >= 10);
}

#[test]
fn a_place_that_cannot_be_written_is_named() {
    let folder = Folder::with_list(GREEK);
    assert_has(&folder.render("list.txt -o list.txt/x.pdf").exits(2).stderr, "x.pdf: cannot write this file");
}

#[cfg(unix)]
#[test]
fn a_write_that_fails_half_way_leaves_the_old_output() {
    let folder = Folder::with_list(GREEK);
    folder.write("list.pdf", "old");
    // A limit on the size of files fails a write just as a full disk does.
    let script = "trap '' XFSZ; ulimit -f 2; exec \"$0\" render list.txt --no-system-fonts";
    let printed = folder.tool("sh", "-c").args([script, env!("CARGO_BIN_EXE_codechart")]).exits(2);
    assert_has(&printed.stderr, "list.pdf: cannot write this file");
    assert_eq!((folder.text("list.pdf"), folder.names_in(".").len()), ("old".into(), 2));
}

#[test]
fn a_closed_pipe_is_no_fault() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        std::process::Command::new(env!("CARGO_BIN_EXE_codechart")).arg("template").stdout(writer).output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[cfg(unix)]
#[test]
fn ctrl_c_leaves_the_old_output_and_nothing_else() {
    let folder = Folder::with_list("@@\tE000\tDraft\tF8FF\nE000\tDRAFT LETTER A\n");
    folder.write("out/x-001.png", "old");
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_codechart"));
    let mut child = command
        .current_dir(folder.path("."))
        .args("render list.txt --no-system-fonts --dpi 400 -o out/x.png".split(' '))
        .spawn()
        .unwrap();
    while folder.names_in("out").len() == 1 {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(2));
    }
    folder.tool("sh", "-c").arg(format!("kill -INT {}", child.id())).exits(0);
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_eq!((folder.names_in("out"), folder.text("out/x-001.png")), (vec!["x-001.png".to_owned()], "old".into()));
}
