//! The files of the viewer's web page.

/// The address, media type and text of each file. `web/build --preview` writes the script and the style from `web/viewer/`.
pub(crate) const PAGE_FILES: [(&str, &str, &str); 3] = [
    ("/", "text/html; charset=utf-8", include_str!("page/index.html")),
    ("/style.css", "text/css; charset=utf-8", include_str!("page/style.css")),
    ("/preview.js", "text/javascript; charset=utf-8", include_str!("page/preview.js")),
];
