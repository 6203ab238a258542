//! Commands that run until they are stopped.

use std::{
    fs,
    io::{BufRead, BufReader, Read},
    process::{Child, Command, Stdio},
    sync::mpsc::{self, Receiver},
    thread,
    time::Duration,
};

use super::Folder;

/// Only so that a broken program fails its test instead of hanging.
pub const PATIENCE: Duration = Duration::from_secs(60);

pub struct Running {
    child: Child,
    pub stdout: Lines,
    pub stderr: Lines,
}

pub struct Lines(Receiver<String>);

impl Lines {
    fn of(pipe: impl Read + Send + 'static) -> Self {
        let (sender, lines) = mpsc::channel();
        thread::spawn(move || {
            BufReader::new(pipe).lines().map_while(Result::ok).try_for_each(|line| sender.send(line))
        });
        Self(lines)
    }

    /// Waits for the next line that holds `part`.
    #[track_caller]
    pub fn until(&self, part: &str) -> String {
        let mut seen = Vec::new();
        while let Ok(line) = self.0.recv_timeout(PATIENCE) {
            if line.contains(part) {
                return line;
            }
            seen.push(line);
        }
        panic!("{part:?} never came, only {seen:#?}");
    }
}

impl Folder {
    pub fn start(&self, arguments: &str) -> Running {
        let mut command = Command::new(env!("CARGO_BIN_EXE_codechart"));
        command.current_dir(self.path("")).args(arguments.split_whitespace()).arg("--no-system-fonts");
        // Under `nohup`, the program would inherit an ignored SIGHUP.
        // SAFETY: `signal` may be called between `fork` and `exec`.
        #[cfg(unix)]
        unsafe {
            std::os::unix::process::CommandExt::pre_exec(&mut command, || {
                libc::signal(libc::SIGHUP, libc::SIG_DFL);
                Ok(())
            })
        };
        let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        let (stdout, stderr) = (Lines::of(child.stdout.take().unwrap()), Lines::of(child.stderr.take().unwrap()));
        Running { child, stdout, stderr }
    }

    /// Saves as careful editors do, by renaming a new file over the old.
    pub fn save(&self, name: &str, content: impl AsRef<[u8]>) {
        self.write("saving~", content);
        fs::rename(self.path("saving~"), self.path(name)).unwrap();
    }
}

impl Running {
    /// Presses Ctrl-C, and returns the exit status.
    #[cfg(unix)]
    pub fn interrupt(&mut self) -> Option<i32> {
        self.signal("INT").code()
    }

    /// Sends the signal of this name, and waits for the end.
    #[cfg(unix)]
    pub fn signal(&mut self, name: &str) -> std::process::ExitStatus {
        let kill = format!("kill -{name} {}", self.child.id());
        assert!(Command::new("sh").arg("-c").arg(kill).status().unwrap().success());
        let started = std::time::Instant::now();
        loop {
            if let Some(status) = self.child.try_wait().unwrap() {
                return status;
            }
            assert!(started.elapsed() < PATIENCE, "SIG{name} did not end the program");
            thread::sleep(Duration::from_millis(5));
        }
    }

    /// Waits until `condition` holds. The program must not end before that.
    #[cfg(unix)]
    pub fn wait_for(&mut self, condition: impl Fn() -> bool) {
        let started = std::time::Instant::now();
        while !condition() {
            assert!(self.child.try_wait().unwrap().is_none() && started.elapsed() < PATIENCE);
            thread::sleep(Duration::from_millis(5));
        }
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
