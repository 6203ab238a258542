//! One feature a picture. `tests/pictures/NAME.txt` is drawn with the bundled fonts, and must give `NAME.pdf`.

use crate::support::{
    Exits, Folder, assert_has,
    reference::{assert_matches_reference, compare_with_reference},
    repository,
};

const SMALL_MARGINS: &str = "header.distance = 14\nfooter.distance = 5\n\
    page.margins = { top = 22, bottom = 16, inner = 8, outer = 8 }\n";

const GRID: &str = "page.paper = '140x540pt'\nparts = { list = false, summaries = false }";
const LIST: &str = "page.paper = '236x220pt'\nparts = { grid = false, summaries = false }";
const SUMMARY: &str = "page.paper = '236x240pt'\nparts = { grid = false, list = false }";
const MARGIN: &str = "page.paper = '300x220pt'\npage.margins.outer = 80\nparts.grid = false";
const TAB: &str = "page.paper = '300x220pt'\npage.margins.outer = 80\nparts = { grid = false, tabs = true }";
const CONTENTS: &str = "page.paper = '236x220pt'\nparts.contents = true";
const INDEX: &str = "page.paper = '300x220pt'\nparts = { grid = false, list = false, index = true }";

/// A folder with the list drawn as `x.pdf`. The run must end with `status`.
fn drawn(name: &str, template: &str, status: i32) -> Folder {
    let folder = Folder::new();
    folder.write("small.toml", SMALL_MARGINS);
    folder.write("page.toml", format!("extends = 'small.toml'\n{template}"));
    let list = repository(&format!("tests/pictures/{name}.txt"));
    folder.render("--template page.toml --base none -o x.pdf").arg(list).exits(status);
    folder
}

fn check(name: &str, template: &str, status: i32) {
    assert_matches_reference(name, &drawn(name, template, status).path("x.pdf"));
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

#[test]
fn slight_changes_do_not_match_the_reference() {
    for change in [
        "footer.distance = 5.5",
        "page.first_number = 2",
        "grid.thin_rule = 0.4",
        "grid.hatch_width = 0.4",
        "grid.glyph_size = 21.5",
        "colours.glyphs = '#202020'",
    ] {
        let folder = drawn("reserved_cells", &format!("{GRID}\n{change}"), 0);
        let outcome = compare_with_reference("reserved_cells", &folder.path("x.pdf"), &folder.path("report"));
        assert_has(&outcome.expect_err(change), "pages: 1 changed");
    }
}
