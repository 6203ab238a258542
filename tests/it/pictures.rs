//! One feature a picture. `tests/pictures/NAME.txt` is drawn with the bundled fonts, and must give `NAME.png`.

use crate::support::{Exits, Folder, picture::assert_matches_reference, repository};

const SMALL_MARGINS: &str = "header.distance = 14\nfooter.distance = 5\n\
    page.margins = { top = 22, bottom = 16, inner = 8, outer = 8 }\n";

const GRID: &str = "page.paper = '140x540pt'\nparts = { list = false, summaries = false }";
const LIST: &str = "page.paper = '236x220pt'\nparts = { grid = false, summaries = false }";
const SUMMARY: &str = "page.paper = '236x240pt'\nparts = { grid = false, list = false }";
const MARGIN: &str = "page.paper = '300x220pt'\npage.margins.outer = 80\nparts.grid = false";
const TAB: &str = "page.paper = '300x220pt'\npage.margins.outer = 80\nparts = { grid = false, tabs = true }";
const CONTENTS: &str = "page.paper = '236x220pt'\nparts.contents = true";
const INDEX: &str = "page.paper = '300x220pt'\nparts = { grid = false, list = false, index = true }";

/// Compares the first page. The list must end the run with `status`.
fn check(name: &str, template: &str, status: i32) {
    let folder = Folder::new();
    folder.write("small.toml", SMALL_MARGINS);
    folder.write("page.toml", format!("extends = 'small.toml'\n{template}"));
    let list = repository(&format!("tests/pictures/{name}.txt"));
    folder.render("--template page.toml --dpi 144 -o x.png").arg(list).exits(status);
    assert_matches_reference(name, &folder.read("x-001.png"));
}

macro_rules! pictures {
    ($($template:ident: $($name:ident)*;)*) => {$($(
        #[test]
        fn $name() {
            check(stringify!($name), $template, 0);
        }
    )*)*};
}

pictures! {
    GRID: reserved_cells noncharacter_cells dashed_boxes combining_marks vowel_signs oversize_glyphs missing_glyphs
        variation_corners;
    LIST: annotations expanded_text headings reserved_lines wrapping text_fallback title_page range_page;
    SUMMARY: variation_summary positional_forms alternate_glyphs;
    MARGIN: sidebars;
    TAB: thumb_tab;
    CONTENTS: contents;
    INDEX: index;
}

#[test]
fn unreadable_line() {
    check("unreadable_line", LIST, 1);
}
