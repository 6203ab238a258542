//! Compares a PDF with its reference in `tests/pictures/`, by `codechart diff`.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use super::{Folder, repository};

fn reference(name: &str) -> PathBuf {
    repository(&format!("tests/pictures/{name}.pdf"))
}

/// Fails with what `diff` printed.
pub fn compare_with_reference(name: &str, pdf: &Path, report: &Path) -> Result<(), String> {
    let output = Folder::new().codechart("diff --footers -o").args([report, &reference(name), pdf]).output().unwrap();
    if output.status.success() {
        return Ok(());
    }
    Err(String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into())
}

/// If `CODECHART_REMAKE` is set, a reference that differs is replaced instead.
pub fn assert_matches_reference(name: &str, pdf: &Path) {
    let report = Path::new(env!("CARGO_TARGET_TMPDIR")).join("pictures").join(name);
    match compare_with_reference(name, pdf, &report) {
        Ok(()) => {}
        Err(_) if env::var_os("CODECHART_REMAKE").is_some() => _ = fs::copy(pdf, reference(name)).unwrap(),
        Err(printed) => panic!("{printed}if the new pages are right, set CODECHART_REMAKE=1"),
    }
}
