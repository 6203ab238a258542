//! Arguments, exit statuses and messages.

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has};

#[test]
fn the_samples_render_without_a_warning() {
    for sample in ["proposal.txt", "every-line.txt"] {
        assert_eq!(Folder::with_sample(sample).render("list.txt --strict").exits(0).stderr, "");
    }
}

#[test]
fn the_output_is_named_after_the_input_and_lands_in_the_current_folder() {
    let folder = Folder::new();
    folder.write("lists/draft-1.2.txt", GREEK);
    assert_eq!(folder.render("lists/draft-1.2.txt").exits(0).stdout, "wrote draft-1.2.pdf (1 page)\n");
    assert!(folder.read("draft-1.2.pdf").starts_with(b"%PDF"));
    assert_eq!(folder.names_in("."), ["draft-1.2.pdf", "lists"]);
}

#[test]
fn a_dash_reads_standard_input() {
    let folder = Folder::with_list(GREEK);
    folder.render("list.txt").exits(0);
    folder.render("-").write_stdin(GREEK).exits(0);
    assert!(folder.read("chart.pdf") == folder.read("list.pdf"));
    assert_has(&folder.render("-").write_stdin(format!("{GREEK}oops\n")).exits(1).stderr, "<stdin>:4:1");
}

#[test]
fn several_inputs_make_one_document_in_code_order() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("greek.txt", GREEK);
    folder.write("ogham.txt", OGHAM);
    folder.render("list.txt").exits(0);
    folder.render("ogham.txt greek.txt -o both.pdf").exits(0);
    assert!(folder.read("both.pdf") == folder.read("list.pdf"));
}

#[test]
fn an_error_in_the_list_gives_status_1_and_still_a_chart() {
    let folder = Folder::with_list(format!("{GREEK}\tx (latin capital letter a - OO41)\n"));
    let printed = folder.render("list.txt").exits(1);
    assert_has(&printed.stderr, "list.txt:4:30");
    assert_has(&printed.stderr, "write 0041");
    assert!(!printed.stderr.contains('\u{1B}'), "colours are for terminals");
    assert!(folder.read("list.pdf").starts_with(b"%PDF"));
}

#[test]
fn a_warning_gives_status_1_only_under_strict() {
    let folder = Folder::with_list(GREEK.replace("0371\t", "0371 "));
    assert_has(&folder.render("list.txt").exits(0).stderr, "warning[separator]");
    assert_has(&folder.render("list.txt --strict").exits(1).stderr, "warning[separator]");
}

#[test]
fn a_job_that_cannot_be_done_gives_status_2_and_no_file() {
    let folder = Folder::with_list(GREEK);
    folder.write("empty.txt", "");
    folder.write("old.pdf", "%PDF-1.7");
    for (arguments, message) in [
        ("absent.txt", "absent.txt: cannot read"),
        ("empty.txt", "empty.txt: the file is empty"),
        ("old.pdf -o new.pdf", "this is a PDF"),
        ("list.txt -o chart.doc", ".pdf, .png or .svg"),
        ("list.txt --block Greak", "did you mean `Greek`?"),
        ("list.txt --range 2000..20FF", "no block of the input lies in 2000..20FF"),
        ("list.txt --range 03FF..0370", "write 0370..03FF"),
        ("list.txt --paper a9", "not a paper size"),
        ("list.txt --template boook", "did you mean `book`?"),
        ("list.txt -o chart.png --dpi 9000", "change --dpi"),
        ("list.txt --colour", "--colour"),
    ] {
        let printed = folder.render(arguments).exits(2);
        assert_has(&printed.stderr, message);
        assert_eq!(printed.stdout, "");
        assert_eq!(folder.names_in("."), ["empty.txt", "list.txt", "old.pdf"]);
    }
}

#[test]
fn a_block_is_chosen_by_a_loose_name_or_its_first_code() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("ogham.txt", OGHAM);
    folder.render("ogham.txt").exits(0);
    for selection in ["--block Ogham", "--block O-GHAM", "--block ogh", "--block 1680", "--range 1680..169F"] {
        folder.render(&format!("list.txt {selection}")).exits(0);
        assert!(folder.read("list.pdf") == folder.read("ogham.pdf"), "{selection}");
    }
}

#[test]
fn help_is_a_result_and_states_the_exit_statuses() {
    assert_has(&Folder::new().codechart("--help").exits(0).stdout, "Exit status: 0");
}

#[test]
fn advice_names_an_option_even_inside_another_message() {
    let folder = Folder::with_list(GREEK);
    folder.write("set.txt", "[:tone=2:]\n");
    folder.project("[[highlights]]\nset = 'set.txt'");
    let printed = folder.render("").exits(2).stderr;
    assert_has(&printed, "codechart.toml:3: set.txt:1: the property `tone` is not known");
    assert_has(&printed, "in your data, give that with --ucd");
}

#[test]
fn a_users_words_are_not_taken_for_advice() {
    let folder = Folder::with_list(GREEK);
    let printed = folder.render("list.txt --block").arg("export it as JSON").exits(2).stderr;
    assert_has(&printed, "no block `export it as JSON`");
}
