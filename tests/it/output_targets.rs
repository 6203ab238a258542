//! What `-o` does with links, modes, pipes and devices, and what a signal leaves behind.

use std::{
    fs::{self, Permissions},
    os::unix::{
        fs::{FileTypeExt, PermissionsExt, symlink},
        process::ExitStatusExt,
    },
    thread,
};

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, bundled_font};

fn shell(folder: &Folder, script: &str) -> std::process::Command {
    let mut command = folder.tool("sh", "-c");
    command.arg(script).arg(env!("CARGO_BIN_EXE_codechart"));
    command
}

fn plain_pdf(folder: &Folder) -> Vec<u8> {
    folder.render("list.txt -o plain.pdf").exits(0);
    folder.read("plain.pdf")
}

#[test]
fn links_are_followed_and_stay() {
    let folder = Folder::with_list(GREEK);
    folder.write("real/old.pdf", "old");
    for (link, target) in [("real/hop", "old.pdf"), ("a.pdf", "real/hop"), ("b.pdf", "new/b.pdf"), ("dir", "later")] {
        symlink(target, folder.path(link)).unwrap();
    }
    let plain = plain_pdf(&folder);
    for (output, real) in [("a.pdf", "real/old.pdf"), ("b.pdf", "new/b.pdf"), ("dir/c.pdf", "later/c.pdf")] {
        assert_has(&folder.render(&format!("list.txt -o {output}")).exits(0).stdout, &format!("wrote {output}"));
        assert!(folder.read(real) == plain);
    }
    assert!(["a.pdf", "real/hop", "b.pdf", "dir"].iter().all(|link| folder.path(link).is_symlink()));
    symlink("loop.pdf", folder.path("loop.pdf")).unwrap();
    assert_has(&folder.render("list.txt -o loop.pdf").exits(2).stderr, "form a loop");
}

#[test]
fn no_detour_leads_over_an_input() {
    let folder = Folder::with_list(GREEK);
    symlink("list.txt", folder.path("link")).unwrap();
    symlink("absent/../list.txt", folder.path("dangling")).unwrap();
    for output in ["link", "dangling", "absent/../list.txt", "absent/../link"] {
        let refusal = folder.codechart(&format!("export list.txt --to json -o {output}")).exits(2).stderr;
        assert_has(&refusal, "never overwritten");
    }
    assert_eq!(folder.text("list.txt"), GREEK);
}

#[test]
fn a_file_keeps_its_mode_and_a_read_only_one_is_refused() {
    let folder = Folder::with_list(GREEK);
    for (mode, status) in [(0o600, 0), (0o666, 0), (0o750, 0), (0o444, 2)] {
        folder.write("x.pdf", "old");
        fs::set_permissions(folder.path("x.pdf"), Permissions::from_mode(mode)).unwrap();
        let printed = folder.render("list.txt -o x.pdf").exits(status);
        assert_eq!(folder.path("x.pdf").metadata().unwrap().permissions().mode() & 0o777, mode);
        assert_eq!([folder.read("x.pdf") == b"old", printed.stderr.contains("read-only")], [status == 2; 2]);
    }
}

#[test]
fn a_pipe_is_written_to_and_stays() {
    let folder = Folder::with_list(GREEK);
    folder.render("list.txt -o plain.svg").exits(0);
    let (pdf, svg) = (plain_pdf(&folder), folder.read("plain-001.svg"));
    for (name, expected) in [("pipe.pdf", &pdf), ("pipe", &pdf), ("pipe.svg", &svg)] {
        folder.tool("mkfifo", name).exits(0);
        let path = folder.path(name);
        let reader = thread::spawn(|| fs::read(path).unwrap());
        assert_has(&folder.render(&format!("list.txt -o {name}")).exits(0).stdout, &format!("wrote {name} "));
        assert!(folder.path(name).metadata().unwrap().file_type().is_fifo());
        assert!(reader.join().unwrap() == *expected);
    }
    folder.write("list.txt", format!("{GREEK}{OGHAM}"));
    assert_has(&folder.render("list.txt -o pipe.svg").exits(2).stderr, "there are 2 pages");
}

#[test]
fn standard_output_gets_the_chart_alone() {
    let folder = Folder::with_list(GREEK);
    let (plain, render) = (plain_pdf(&folder), "\"$0\" render list.txt --no-system-fonts -o");
    assert_has(&shell(&folder, &format!("{render} /dev/fd/1 | cat > piped")).exits(0).stderr, "wrote /dev/fd/1");
    assert!(folder.read("piped") == plain);
    shell(&folder, &format!("{{ printf a; {render} /dev/fd/1; printf z; }} > joined")).exits(0);
    assert!(folder.read("joined") == [b"a", &plain[..], b"z"].concat());
    shell(&folder, &format!("printf a > third; {render} /dev/fd/3 3>> third")).exits(0);
    assert!(folder.read("third") == [b"a", &plain[..]].concat());
    folder.write("ogham.ttf", bundled_font("NotoSansOgham"));
    let proof = folder.codechart("proof ogham.ttf --no-system-fonts -o /dev/fd/1").exits(0);
    assert!(proof.stdout.trim_end().ends_with("%%EOF"));
    assert_has(&proof.stderr, "characters of");
}

/// A folder in which `--split -o out` stages one file, and then waits for a reader of a pipe.
fn stalling() -> Folder {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("out/U0370.pdf", "old");
    folder.tool("mkfifo", "out/U1680.pdf").exits(0);
    folder
}

#[test]
fn a_signal_leaves_the_old_files_and_no_temporary_ones() {
    for (signal, status) in [("TERM", (None, Some(15))), ("HUP", (None, Some(1))), ("INT", (Some(130), None))] {
        let folder = stalling();
        let mut running = folder.start("render list.txt --split -o out");
        running.wait_for(|| folder.names_in("out").len() > 3);
        let ended = running.signal(signal);
        assert_eq!((ended.code(), ended.signal()), status);
        assert_eq!(folder.names_in("out"), ["U0370.pdf", "U1680.pdf"]);
        assert_eq!(folder.text("out/U0370.pdf"), "old");
    }
}

#[test]
fn the_next_run_removes_what_a_killed_run_left_and_nothing_of_a_running_one() {
    let folder = stalling();
    folder.write("out/.codechart-config", "mine");
    let hidden = || Vec::from_iter(folder.names_in("out").into_iter().filter(|name| name.starts_with('.')));
    let mut running = folder.start("render list.txt --split -o out");
    running.wait_for(|| hidden().len() > 2);
    let staged = hidden();
    folder.codechart("render list.txt -o out/chart.pdf").exits(0);
    running.signal("KILL");
    let left = hidden();
    assert!(staged.iter().all(|name| left.contains(name)), "{staged:?} {left:?}");
    folder.codechart("export list.txt --to csv -o out/list.csv").exits(0);
    assert_eq!(folder.names_in("out"), [".codechart-config", "U0370.pdf", "U1680.pdf", "chart.pdf", "list.csv"]);
}

#[test]
fn a_run_that_ignores_hangups_goes_on() {
    let folder = Folder::new();
    folder.tool("mkfifo", "list.txt").exits(0);
    folder.write("greek.txt", GREEK);
    // Opening the pipe returns once the program is reading it.
    let script = "trap '' HUP; \"$0\" render list.txt & { kill -HUP $!; cat greek.txt; } > list.txt; wait $!";
    assert_has(&shell(&folder, script).exits(0).stdout, "wrote list.pdf");
}
