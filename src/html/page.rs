//! What every page has around its content.

use crate::{document::Document, layout::Context, template::Colour, write::escape_xml};

pub(crate) const INDEX_PAGE: &str = "index.html";
pub(super) const NAMES_PAGE: &str = "names.html";
/// The fonts and the data of the search.
pub(super) const FOLDER: &str = "codechart";
const MARK: &str = r#"<meta name="generator" content="codechart">"#;

/// Whether this program wrote `html`, so that it may be replaced.
pub(crate) fn is_own_page(html: &[u8]) -> bool {
    memchr::memmem::find(&html[..html.len().min(1024)], MARK.as_bytes()).is_some()
}

pub(super) fn site_title<'a>(context: Context<'a>, document: &'a Document) -> &'a str {
    document.title().unwrap_or(&context.template.strings.site.title)
}

/// A whole page. It has its style in it, so that a cache cannot keep an older one.
pub(super) fn page(context: Context, title: &str, own_style: &str, body: &str) -> String {
    let (language, title, style) =
        (escape_xml(&context.template.strings.language), escape_xml(title), include_str!("site.css"));
    format!(
        r#"<!doctype html>
<html lang="{language}">
<head>
<meta charset="utf-8">
{MARK}
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<link rel="icon" href="data:,">
<style>
{style}{own_style}</style>
<noscript><style>form {{ display: none }}</style></noscript>
</head>
<body>
{body}</body>
</html>
"#
    )
}

/// The links at the top of a page, and a field that searches on the index page.
pub(super) fn top_bar(context: Context) -> String {
    let strings = &context.template.strings;
    let [blocks, names, search, hint] =
        [&strings.site.blocks, &strings.index, &strings.site.search, &strings.site.search_hint]
            .map(|text| escape_xml(text));
    format!(
        r#"<header>
<nav aria-label="{blocks}"><a href="{INDEX_PAGE}">{blocks}</a> <a href="{NAMES_PAGE}">{names}</a></nav>
<form role="search" action="{INDEX_PAGE}"><input type="search" name="q" aria-label="{search}" placeholder="{hint}"> <button>{search}</button></form>
</header>
"#
    )
}

/// The attribute that gives an element these tints, side by side.
pub(super) fn tint(colours: &[Colour]) -> String {
    let hex = |Colour([red, green, blue]): &Colour| format!("#{red:02x}{green:02x}{blue:02x}");
    let stripe =
        |(index, colour): (usize, &Colour)| format!("{} 0 {}%", hex(colour), (index + 1) * 100 / colours.len());
    match colours {
        [] => String::new(),
        [colour] => format!(r#" style="background:{}""#, hex(colour)),
        _ => format!(
            r#" style="background:linear-gradient(90deg,{})""#,
            Vec::from_iter(colours.iter().enumerate().map(stripe)).join(",")
        ),
    }
}
