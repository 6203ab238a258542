//! Help, the manual page and completions.

use std::fs;

use super::commands;
use crate::support::{
    Exits, Folder, GREEK, OGHAM, assert_has,
    draft::{NA, pinched_font},
    repository,
};

#[test]
fn every_command_has_examples_a_manual_section_and_completions() {
    let folder = Folder::new();
    let (commands, manual) = (commands(&folder), folder.codechart("man").exits(0).stdout);
    assert!(commands.len() >= 11, "{commands:?}");
    let scripts = ["bash", "zsh", "fish", "powershell"]
        .map(|shell| folder.codechart(&format!("completions {shell}")).exits(0).stdout);
    for command in commands {
        assert_has(
            &folder.codechart(&format!("{command} --help")).exits(0).stdout,
            &format!("Examples:\n  codechart {command}"),
        );
        assert_has(&manual, &format!(".SH \"CODECHART {}\"", command.to_uppercase()));
        scripts.iter().for_each(|script| assert_has(script, &command));
    }
    scripts.iter().for_each(|script| assert_has(script, "no-system-fonts"));
}

#[test]
fn a_command_refuses_an_option_that_would_do_nothing_and_its_help_shows_the_others() {
    let folder = Folder::with_list(GREEK);
    let shared = "block range font font-list source-font base base-font changed-only strict template paper highlight \
        highlight-ldml";
    for (command, refused) in [
        ("render", ""),
        ("check", "paper highlight-ldml"),
        ("shape", "source-font paper highlight highlight-ldml"),
        ("fonts", "paper highlight"),
        ("similar", "source-font highlight highlight-ldml"),
        ("export", "paper"),
        ("diff", "strict"),
        ("preview", "strict"),
        ("proof", "font font-list source-font base base-font changed-only"),
    ] {
        let help = folder.codechart(&format!("{command} --help")).exits(0).stdout;
        for name in shared.split(' ') {
            let (option, is_refused) = (format!("--{name}"), refused.split(' ').any(|own| own == name));
            let is_shown = help.lines().any(|line| line.split_whitespace().next() == Some(&option));
            assert_eq!(is_shown, !is_refused, "{command} {option}");
            if is_refused {
                let printed = folder.codechart(&format!("{command} list.txt {option} x")).exits(2).stderr;
                let advice = "leave it out, or use a command that does: render";
                assert_has(&printed, &format!("`{command}` does not take {option}; {advice}"));
            }
        }
    }
    assert_has(&folder.codechart("check list.txt --without-script Greek").exits(2).stderr, "unexpected argument");
}

#[test]
fn a_command_without_pages_takes_the_options_that_change_its_result() {
    let folder = Folder::with_samples(&["ilvari", "ideographs"]);
    folder.write("ogham.txt", OGHAM);
    folder.write("old.ttf", pinched_font(NA));
    folder.write("plain.txt", "15800\tQQ\n15801\tZZ\n");
    folder.write("words.toml", "[strings.blocks]\nuntitled = 'Nameless'\n");
    folder.write("art/9AA8.svg", "<svg");
    folder.write("art/9AA9.svg", fs::read(repository("samples/tevani/drawings/tevani-letter-a.svg")).unwrap());
    folder.write("faulty.txt", OGHAM.replace("BEITH", "beith"));
    let redrawn = "--base-font old.ttf --changed-only";
    for (command, options) in [
        ("check ilvari faulty.txt", redrawn),
        ("check ogham.txt", "--highlight 0370"),
        ("check ideographs/sources.txt", "--source-font K=art"),
        ("shape ilvari plain.txt --text a --explain", "--block 1E700"),
        ("shape ilvari plain.txt --text a --explain", "--range 1E700..1E701"),
        ("shape ilvari plain.txt --text a --explain", redrawn),
        ("fonts ilvari ogham.txt", redrawn),
        ("fonts plain.txt", "--template words.toml"),
        ("export ilvari ogham.txt --to nameslist", redrawn),
        ("export plain.txt --to nameslist", "--template words.toml"),
    ] {
        let [without, with] = ["", options].map(|options| {
            let printed = folder.codechart(&format!("{command} --no-system-fonts {options}")).finishes();
            printed.stdout + &printed.stderr
        });
        assert!(without != with, "{command} {options}");
    }
    for command in ["fonts", "export --to json", "shape --text a"] {
        let printed = folder.codechart(&format!("{command} ilvari --base-font old.ttf")).exits(2);
        assert_has(&printed.stderr, "--base-font would do nothing here; leave it out, or add --changed-only");
    }
}
