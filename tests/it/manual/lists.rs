//! Writes the manual's lists of options and rules from the source, or checks that they are up to date.

use std::{env, fs};

use super::{commands, read};
use crate::support::{Exits, Folder, repository};

const MARK: &str = "<!-- `UPDATE_MANUAL=1 cargo test --test it manual` writes the rest. -->\n";

/// `list` must be all that follows the mark on the page.
fn assert_listed(page: &str, list: &str) {
    let text = read(page);
    let (start, old) = text.split_once(MARK).expect(MARK);
    if env::var_os("UPDATE_MANUAL").is_some() {
        fs::write(repository(page), [start, MARK, list].concat()).unwrap();
    } else {
        assert!(old == list, "{page} is out of date: {MARK}");
    }
}

/// An option or an argument, as clap prints it.
#[derive(PartialEq)]
struct Parameter {
    form: String,
    meaning: String,
    /// It stands under a heading such as "Fonts", and not under "Options" or "Arguments".
    is_grouped: bool,
}

impl Parameter {
    fn name(&self) -> &str {
        self.form.split(' ').next().unwrap()
    }

    fn item(&self) -> String {
        let meaning = self.meaning.replace(" (can be repeated)", "").replace("possible values: ", "");
        let dots = if self.meaning.contains("(can be repeated)") { "..." } else { "" };
        format!("- `{}{dots}`: {meaning}", self.form.replace(['<', '>'], ""))
    }
}

struct Help {
    command: String,
    summary: String,
    parameters: Vec<Parameter>,
}

impl Help {
    fn of(folder: &Folder, command: String) -> Self {
        let text = folder.codechart(&format!("{command} --help")).exits(0).stdout;
        let mut parameters = Vec::new();
        for (heading, lines) in text.split("\n\n").filter_map(|part| part.split_once(":\n")) {
            for line in lines.lines().map(str::trim).filter(|line| heading != "Examples" && !line.starts_with("-h,")) {
                let (form, meaning) = line.split_once("  ").expect(line);
                let is_grouped = !["Options", "Arguments"].contains(&heading);
                parameters.push(Parameter { form: form.into(), meaning: meaning.trim().into(), is_grouped });
            }
        }
        Self { command, summary: text.lines().next().unwrap().into(), parameters }
    }

    fn takes(&self, name: &str) -> bool {
        self.parameters.iter().any(|own| own.name() == name)
    }
}

#[test]
fn the_options_are_those_of_the_program() {
    let folder = Folder::new();
    let helps = Vec::from_iter(commands(&folder).into_iter().map(|command| Help::of(&folder, command)));
    let render = helps.iter().find(|help| help.command == "render").unwrap();
    let shared = Vec::from_iter(render.parameters.iter().filter(|own| own.is_grouped || own.name() == "[INPUT]..."));
    let mut list = String::from("\n## Shared options\n\n");
    shared.iter().for_each(|parameter| list += &format!("{}\n", parameter.item()));
    for help in &helps {
        list += &format!("\n## `{}`\n\n{}.", help.command, help.summary);
        let lacking = shared.iter().map(|own| own.name()).filter(|name| name.starts_with('-') && !help.takes(name));
        let lacking = Vec::from_iter(lacking);
        list += &match (help.takes("--block"), lacking.is_empty()) {
            (false, _) => " It takes no shared options.\n".into(),
            (true, false) => format!(" It refuses `{}`.\n", lacking.join("`, `")),
            (true, true) => "\n".to_string(),
        };
        let own = Vec::from_iter(help.parameters.iter().filter(|own| !shared.contains(own)).map(Parameter::item));
        if !own.is_empty() {
            list += &format!("\n{}\n", own.join("\n"));
        }
    }
    assert_listed("docs/commands.md", &list);
}

#[test]
fn the_rules_are_those_of_the_source() {
    let source = read("src/document/diagnostic.rs");
    let rules = source.split_once("\nrules! {\n").unwrap().1.split_once("\n}\n").unwrap().0;
    let (mut list, mut meaning) = (String::new(), String::new());
    for line in rules.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some(words) = line.strip_prefix("///") {
            meaning += words;
        } else if let Some(heading) = line.strip_prefix("// ") {
            list += &format!("\n### {heading}\n\n");
        } else {
            let severity = if line.ends_with(" Error,") { " (error)" } else { "" };
            list +=
                &format!("- `{}`{severity}:{}\n", line.split('"').nth(1).expect(line), std::mem::take(&mut meaning));
        }
    }
    assert_listed("docs/checks.md", &list);
}
