//! The files of the viewer's web page.

const SCRIPT: &str = "text/javascript; charset=utf-8";

/// The address, media type and text of each file.
pub(crate) const PAGE_FILES: [(&str, &str, &str); 10] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("/preview.js", SCRIPT, include_str!("page/preview.js")),
    ("/backend.js", SCRIPT, include_str!("page/backend.js")),
    ("/main.js", SCRIPT, include_str!("page/main.js")),
    ("/common.js", SCRIPT, include_str!("page/common.js")),
    ("/pages.js", SCRIPT, include_str!("page/pages.js")),
    ("/character.js", SCRIPT, include_str!("page/character.js")),
    ("/search.js", SCRIPT, include_str!("page/search.js")),
    ("/panels.js", SCRIPT, include_str!("page/panels.js")),
];
