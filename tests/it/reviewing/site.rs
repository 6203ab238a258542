//! `export --to html`.

use super::oracle;
use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, corpus::official, repository};

fn export(folder: &Folder, arguments: &str) -> std::process::Command {
    folder.codechart(&format!("export --to html --no-system-fonts {arguments}"))
}

#[test]
fn the_site_has_anchors_links_and_tints_and_the_same_bytes_each_time() {
    let folder = Folder::with_list(format!("{GREEK}\tx (ogham letter luis - 1682)\n\tx 0370\n\tx 2C75\n{OGHAM}"));
    export(&folder, "list.txt -o site --highlight 1681=green").exits(0);
    assert_eq!(folder.names_in("site"), ["U0370.html", "U1680.html", "codechart", "index.html", "names.html"]);
    let greek = folder.text("site/U0370.html");
    for part in [r#"<li id="U0371">"#, r#"href="U1680.html#U1682""#, r##"<a href="#U0370"><span class="code">"##] {
        assert_has(&greek, part);
    }
    assert!(!greek.contains("U2C75") && !greek.contains("<script"));
    assert_has(&folder.text("site/U1680.html"), r##"<td style="background:#c4efc4"><a href="#U1681""##);
    export(&folder, "list.txt -o again --highlight 1681=green").env("RAYON_NUM_THREADS", "1").exits(0);
    let fonts = folder.names_in("site/codechart").into_iter().map(|name| format!("codechart/{name}"));
    for name in fonts.chain(["U0370.html".into(), "index.html".into()]) {
        assert!(folder.read(&format!("site/{name}")) == folder.read(&format!("again/{name}")), "{name}");
    }
}

#[test]
fn nothing_of_the_user_is_overwritten_and_no_option_is_idle() {
    let folder = Folder::with_list(format!("{GREEK}{OGHAM}"));
    folder.write("mine/index.html", "mine");
    assert_has(&export(&folder, "list.txt -o mine").exits(2).stderr, "did not write this page");
    assert!(folder.text("mine/index.html") == "mine" && !folder.path("mine/U0370.html").exists());
    for arguments in ["list.txt", "list.txt -o x.html", "list.txt -o list.txt"] {
        assert_has(&export(&folder, arguments).exits(2).stderr, "give their folder with -o");
    }
    export(&folder, "list.txt -o site").exits(0);
    assert_has(
        &export(&folder, "list.txt -o site --block Greek").exits(0).stderr,
        "did not write site/U1680.html".replace('/', std::path::MAIN_SEPARATOR_STR).as_str(),
    );
    assert_has(&folder.codechart("export list.txt --to csv --highlight 0370").exits(2).stderr, "only --to html");
    folder.write("new.txt", "15800\tZORU LETTER A\n");
    assert_has(&export(&folder, "new.txt -o new --strict").exits(1).stderr, "no glyph for 1 character");
}

#[test]
#[ignore = "needs Chromium, Playwright, fontTools, PyMuPDF and the packages of web/"]
fn a_browser_shows_the_glyphs_of_the_pdf_and_the_text_as_text() {
    let folder = Folder::new();
    oracle(&folder, "python3", "site_in_browser.py").arg("samples").arg(repository("samples")).exits(0);
}

#[test]
#[ignore = "needs the corpus, Chromium, Playwright and fontTools"]
fn the_site_of_17_0_has_every_entry_and_no_dead_link() {
    let folder = Folder::new();
    oracle(&folder, "python3", "site_in_browser.py").arg("standard").arg(official("17.0")).exits(0);
}
