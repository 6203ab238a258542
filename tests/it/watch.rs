//! `render --watch`.

use std::fs;

use crate::support::{
    Exits, Folder, GREEK, OGHAM,
    draft::{NA, pinched_font, sample_file},
    running::Running,
};

fn watch(folder: &Folder, arguments: &str) -> Running {
    let running = folder.start(&format!("render --watch -o live.pdf {arguments}"));
    running.stderr.until("Watching");
    running
}

/// Waits until the watched output is what a plain run gives.
#[track_caller]
fn catches_up(folder: &Folder, running: &Running, arguments: &str) {
    folder.render(&format!("-o plain.pdf {arguments}")).exits(0);
    while folder.read("live.pdf") != folder.read("plain.pdf") {
        running.stdout.until("wrote live.pdf");
    }
}

#[test]
fn each_save_is_rendered_and_a_broken_one_leaves_the_output() {
    let folder = Folder::with_list(GREEK);
    let running = watch(&folder, "list.txt");
    folder.write("list.txt", OGHAM);
    catches_up(&folder, &running, "list.txt");
    let good = folder.read("live.pdf");
    folder.save("list.txt", "; nothing yet\n");
    running.stderr.until("list.txt: there are no blocks or characters here");
    assert!(folder.read("live.pdf") == good);
    folder.save("list.txt", GREEK);
    catches_up(&folder, &running, "list.txt");
}

#[test]
fn a_font_s_folder_may_be_removed_and_built_again() {
    let folder = Folder::with_list("E007\tILVARI LETTER NA\n");
    folder.write("build/fonts/draft.ttf", sample_file("ilvari.ttf"));
    let arguments = "list.txt --font build/fonts/draft.ttf";
    let running = watch(&folder, arguments);
    for font in [pinched_font(NA), sample_file("ilvari.ttf")] {
        fs::remove_dir_all(folder.path("build")).unwrap();
        running.stderr.until("draft.ttf");
        folder.write("build/fonts/draft.ttf", font);
        catches_up(&folder, &running, arguments);
    }
}

#[test]
fn a_template_that_was_broken_when_first_extended_is_watched() {
    let folder = Folder::with_list(GREEK);
    folder.write("mine.toml", "");
    let running = watch(&folder, "list.txt --template mine.toml");
    folder.write("base.toml", "page.papre = 'a5'");
    folder.save("mine.toml", "extends = 'base.toml'");
    running.stderr.until("papre");
    folder.save("base.toml", "page.paper = 'a5'");
    catches_up(&folder, &running, "list.txt --template mine.toml");
}

#[test]
fn a_font_that_a_template_names_before_it_exists_is_waited_for() {
    let folder = Folder::with_list(GREEK);
    folder.write("mine.toml", "");
    let running = watch(&folder, "list.txt --template mine.toml");
    folder.save("mine.toml", "text.name.font = 'later.ttc'");
    running.stderr.until("later.ttc");
    folder.save("later.ttc", sample_file("ilvari.ttf"));
    catches_up(&folder, &running, "list.txt --template mine.toml");
}

#[test]
fn a_file_that_a_project_names_before_it_exists_is_waited_for() {
    let folder = Folder::with_list(GREEK);
    folder.write("codechart.toml", "inputs = ['list.txt']");
    let running = watch(&folder, "");
    running.stdout.until("wrote live.pdf");
    for (keys, name, content) in [
        ("inputs = ['list.txt']\n[[fonts]]\nfont = 'fonts/both.ttc#0'", "fonts/both.ttc", sample_file("ilvari.ttf")),
        ("inputs = ['list.txt', 'more/ogham.txt']", "more/ogham.txt", OGHAM.into()),
    ] {
        folder.save("codechart.toml", keys);
        running.stderr.until(name);
        folder.write(name, content);
        running.stdout.until("wrote live.pdf");
    }
    catches_up(&folder, &running, "");
}

#[test]
#[cfg(unix)]
fn ctrl_c_ends_it_cleanly() {
    let folder = Folder::with_list(GREEK);
    assert_eq!(watch(&folder, "list.txt").interrupt(), Some(0));
    assert_eq!(folder.names_in(""), ["list.txt", "live.pdf"]);
}

#[test]
#[cfg(unix)]
fn ctrl_c_in_a_plain_run_gives_status_130() {
    let folder = Folder::new();
    folder.tool("mkfifo", "list.txt").exits(0);
    let mut running = folder.start("render list.txt");
    // This returns once the program is reading, which it then does for as long as the pipe is open.
    let _pipe = fs::File::create(folder.path("list.txt")).unwrap();
    assert_eq!(running.interrupt(), Some(130));
    assert_eq!(folder.names_in(""), ["list.txt"]);
}
