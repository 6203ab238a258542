//! Runs the program in a folder of its own.

pub mod corpus;
pub mod draft;
pub mod font_cases;
pub mod page;
pub mod pdf;
pub mod picture;
pub mod reference;
pub mod running;
pub mod words;

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
    process::Command,
    thread,
};

use tempfile::TempDir;

/// A clean list of one page.
pub const GREEK: &str = "@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n0371\tGREEK SMALL LETTER HETA\n";
/// Another, which comes after it.
pub const OGHAM: &str = "@@\t1680\tOgham\t169F\n1681\tOGHAM LETTER BEITH\n1682\tOGHAM LETTER LUIS\n";

/// A file of this repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A bundled font as a file, by its name in `fonts/manifest.tsv`.
pub fn bundled_font(name: &str) -> Vec<u8> {
    codechart_fonts::FONTS.iter().find(|font| font.name == name).unwrap().data.to_vec()
}

pub struct Folder(TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// A folder that holds `list.txt`.
    pub fn with_list(list: impl AsRef<[u8]>) -> Self {
        let folder = Self::new();
        folder.write("list.txt", list);
        folder
    }

    /// A folder whose `list.txt` is one of `samples/`.
    pub fn with_sample(name: &str) -> Self {
        Self::with_list(fs::read(repository("samples").join(name)).unwrap())
    }

    /// A copy of these folders of `samples/`, under their names.
    pub fn with_samples(names: &[&str]) -> Self {
        Self::with_samples_under("", names)
    }

    /// The same, in the subfolder `parent`. An empty name stands for all the samples.
    pub fn with_samples_under(parent: &str, names: &[&str]) -> Self {
        let (folder, mut waiting) = (Self::new(), Vec::from_iter(names.iter().map(PathBuf::from)));
        while let Some(name) = waiting.pop() {
            let path = repository("samples").join(&name);
            match fs::read_dir(&path) {
                Ok(entries) => waiting.extend(entries.map(|entry| name.join(entry.unwrap().file_name()))),
                Err(_) => folder.write(Path::new(parent).join(name).to_str().unwrap(), fs::read(path).unwrap()),
            }
        }
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    /// The sorted names in a subfolder.
    pub fn names_in(&self, name: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(name)).unwrap();
        let mut names: Vec<String> = entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Any program, run in this folder. `arguments` are split at spaces.
    pub fn tool(&self, program: impl AsRef<Path>, arguments: &str) -> Command {
        let mut command = Command::new(program.as_ref());
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command
    }

    pub fn codechart(&self, arguments: &str) -> Command {
        let mut command = self.tool(env!("CARGO_BIN_EXE_codechart"), arguments);
        command.env_remove("SOURCE_DATE_EPOCH").env_remove("CLICOLOR_FORCE");
        command
    }

    /// `codechart render`, blind to the fonts of this computer.
    pub fn render(&self, arguments: &str) -> Command {
        self.codechart(&format!("render --no-system-fonts {arguments}"))
    }
}

/// Runs a script of `tests/browser/`, which finds the program in `CODECHART`.
#[track_caller]
pub fn in_browser(folder: &Folder, script: &str, arguments: &str) {
    let mut python = folder.tool("python3", "-B");
    python.arg(repository("tests/browser").join(script)).args(arguments.split_whitespace());
    python.env("CODECHART", env!("CARGO_BIN_EXE_codechart")).exits(0);
}

/// What a program printed.
pub struct Printed {
    pub stdout: String,
    pub stderr: String,
}

impl Printed {
    pub fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {}", self.stdout))
    }
}

pub trait Exits {
    /// Runs the command, which must end with `status`.
    fn exits(&mut self, status: i32) -> Printed;

    /// Gives the command `input` through a pipe.
    fn write_stdin(&mut self, input: impl Into<Vec<u8>>) -> &mut Self;

    /// Runs the command, which must do its job, with or without findings.
    fn finishes(&mut self) -> Printed;
}

impl Exits for Command {
    fn write_stdin(&mut self, input: impl Into<Vec<u8>>) -> &mut Self {
        let (input, (reader, mut writer)) = (input.into(), std::io::pipe().unwrap());
        thread::spawn(move || writer.write_all(&input));
        self.stdin(reader)
    }

    #[track_caller]
    fn exits(&mut self, status: i32) -> Printed {
        run(self, &[status])
    }

    #[track_caller]
    fn finishes(&mut self) -> Printed {
        run(self, &[0, 1])
    }
}

/// A command that a signal ended has no status, and so fails too.
#[track_caller]
fn run(command: &mut Command, statuses: &[i32]) -> Printed {
    let output = command.output().unwrap_or_else(|error| panic!("cannot run {:?}: {error}", command.get_program()));
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
    let is_expected = output.status.code().is_some_and(|status| statuses.contains(&status));
    assert!(is_expected, "{}, and not {statuses:?}: {:?}\n{stdout}{stderr}", output.status, command.get_args());
    Printed { stdout, stderr }
}

#[track_caller]
pub fn assert_has(text: &str, part: &str) {
    assert!(text.contains(part), "{part:?} is not in:\n{text}");
}

/// The docs are the one place for a figure, so that a test cannot be looser than what they claim.
#[track_caller]
pub fn assert_documented(page: &str, measured: &str) {
    let text = fs::read_to_string(repository(page)).unwrap();
    // The docs wrap their lines, and put commas in large numbers.
    let plain = |text: &str| Vec::from_iter(text.split_whitespace()).join(" ").replace(',', "");
    assert!(plain(&text).contains(&plain(measured)), "{page} does not say what was measured: {measured}");
}
