//! Help, the manual page and completions.

use crate::support::{Exits, Folder, assert_has};

fn commands(folder: &Folder) -> Vec<String> {
    let help = folder.codechart("--help").exits(0).stdout;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    listed.filter_map(|line| line.split_whitespace().next()).filter(|name| *name != "help").map(String::from).collect()
}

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
fn help_offers_only_the_options_that_apply_and_scripts_may_still_give_the_others() {
    let folder = Folder::with_list(crate::support::GREEK);
    let help = |command: &str| folder.codechart(&format!("{command} --help")).exits(0).stdout;
    for (command, offered, idle) in [
        ("check", "--base <", "--paper"),
        ("shape", "--map", "--block"),
        ("fonts", "--highlight-ldml", "--highlight <"),
        ("export", "--ucd", "--template"),
        ("diff", "--template", "--strict"),
        ("proof", "--block", "--font <"),
    ] {
        assert!(help(command).contains(offered) && !help(command).contains(idle), "{}", help(command));
        assert_has(&help("render"), idle);
    }
    folder.codechart("check list.txt --paper a4 --highlight 0370").exits(0);
}
