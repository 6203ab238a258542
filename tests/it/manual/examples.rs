//! Runs the commands of each page in turn, in a folder that holds `samples/`.
//!
//! A block with a label such as `toml mine.toml` is saved under that name. In a `console` block, the lines after a
//! command must be in its output.

use std::thread;

use super::{pages, read};
use crate::support::{Exits, Folder, Printed, assert_has};

/// The arguments of a line that runs codechart.
fn arguments_of(line: &str) -> Option<&str> {
    let arguments = line.strip_prefix("codechart ").or(line.strip_prefix("cargo run -- "));
    assert!(arguments.is_some() || !line.contains("codechart "), "this command would not be run: {line}");
    arguments.and_then(|arguments| arguments.split(" # ").next())
}

fn run(folder: &Folder, arguments: &str) -> Printed {
    let words = arguments.split('"').enumerate().flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    // Each example of `diff` shows a difference.
    folder.codechart("").args(words).exits(arguments.starts_with("diff ").into())
}

fn run_script_line(folder: &Folder, arguments: &str) {
    if arguments.starts_with("preview ") {
        folder.start(&format!("{arguments} --no-open --port 0")).stdout.until("http://127.0.0.1:");
    } else {
        run(folder, arguments);
    }
}

fn run_session(folder: &Folder, session: &str) {
    let mut lines = session.lines();
    let arguments = lines.next().and_then(arguments_of).expect(session);
    let Printed { stdout, stderr } = run(folder, arguments);
    lines.filter(|line| *line != "...").for_each(|line| assert_has(&format!("{stdout}{stderr}"), line));
}

/// Returns the number of commands.
fn run_page(page: &str) -> usize {
    let (text, mut count) = (read(page), 0);
    if !text.contains("```") {
        return 0;
    }
    let folder = Folder::with_samples_under("samples", &[""]);
    for (label, body) in text.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n')) {
        match label.split_once(' ') {
            Some((_, file)) => folder.write(file, body),
            // `diff::recipe` runs the one whole script.
            None if label == "sh" && !body.starts_with("#!") => {
                for arguments in body.lines().filter_map(arguments_of) {
                    run_script_line(&folder, arguments);
                    count += 1;
                }
            }
            None if label == "console" => {
                for session in body.split("$ ").skip(1) {
                    run_session(&folder, session);
                    count += 1;
                }
            }
            None => {}
        }
    }
    count
}

#[test]
fn every_command_of_the_manual_runs() {
    // A thread has the name of its page, so a failure names the page.
    let start = |page: String| thread::Builder::new().name(page.clone()).spawn(move || run_page(&page)).unwrap();
    let threads = Vec::from_iter(pages().into_iter().map(start));
    let counts = Vec::from_iter(threads.into_iter().map(|thread| thread.join()));
    let count: usize = counts.into_iter().map(|count| count.expect("a page failed")).sum();
    assert!(count >= 25, "only {count} commands were found");
}
