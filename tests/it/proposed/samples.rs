//! The invented scripts of the guide, and real scripts that are turned back into drafts.

use crate::support::{Exits, Folder, reference::assert_matches_reference, repository};

#[test]
fn the_invented_scripts_are_clean_and_look_right() {
    let folder = Folder::with_invented_scripts();
    for script in ["kelavi", "oshmal"] {
        let printed = folder.codechart(&format!("check --strict {script}")).exits(0);
        assert_eq!((&*printed.stdout, &*printed.stderr), ("0 errors, 0 warnings\n", ""));
        folder.render(&format!("--strict -o x.pdf {script}")).exits(0);
        assert_matches_reference(script, &folder.path("x.pdf"));
    }
}

#[test]
#[ignore = "needs fontTools"]
fn their_fonts_are_what_their_scripts_draw() {
    let folder = Folder::with_samples(&["kelavi", "oshmal", "additions", "changes", "ilvari", "draft_font.py"]);
    for script in ["kelavi", "oshmal", "additions", "changes"] {
        let font = format!("{script}/{script}.ttf");
        let committed = folder.read(&font);
        folder.write(&font, "");
        folder.tool("python3", &format!("-B {script}/make_font.py")).exits(0);
        assert!(folder.read(&font) == committed, "{font}");
    }
}

#[test]
#[ignore = "needs uharfbuzz, fontTools, unicode-data and the fonts of `.ci/sweep_fonts`"]
fn additions_other_script_tags_and_new_characters_are_shaped_as_harfbuzz_does() {
    let folder = Folder::new();
    let mut python = folder.tool("python3", "-B");
    python.arg(repository("tests/unencode/other_drafts.py")).arg(env!("CARGO_BIN_EXE_codechart"));
    print!("{}", python.arg(repository("target/noto-fonts")).exits(0).stdout);
}
