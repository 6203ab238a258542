use std::path::Path;

use super::{
    load::{built_in_template, load_template},
    styles::{Margins, Template},
    values::{Colour, Pt},
};
use crate::world::MemoryWorld;

/// Loads the first of `files` as a template.
fn from_files(files: &[(&str, &str)]) -> Result<Template, String> {
    let world = files.iter().fold(MemoryWorld::new().paper("legal"), |world, (name, text)| world.file(name, *text));
    load_template(&world, Some(Path::new(files[0].0)), None).map_err(|error| error.to_string())
}

fn from_text(text: &str) -> Result<Template, String> {
    from_files(&[("mine.toml", text)])
}

fn named(name: &str, paper: Option<&str>) -> Template {
    load_template(&MemoryWorld::new(), Some(Path::new(name)), paper.map(|paper| paper.parse().unwrap())).unwrap()
}

#[track_caller]
fn assert_refused(outcome: Result<Template, String>, place: &str, advice: &str) {
    let message = outcome.map(drop).unwrap_err();
    assert!(message.starts_with(place) && message.contains(advice), "{message}");
}

#[test]
fn three_lines_make_a_template() {
    let template = from_text("format = 1\nextends = \"iso\"\npage.first_number = 7\n").unwrap();
    assert_eq!(template.page.first_number.0, 7);
    assert!(template.list.iso_style);
    assert_eq!(template.strings.reserved, "<reserved>");
}

#[test]
fn a_file_extends_another_from_its_own_folder_and_the_nearer_wins() {
    let template = from_files(&[
        ("mine.toml", "extends = 'house/style.toml'\npage.margins.top = 100"),
        ("house/style.toml", "extends = 'base.toml'\npage.margins = { top = 90, bottom = 90 }"),
        ("house/base.toml", "extends = 'book'\npage.margins = { bottom = 70, inner = 70 }"),
    ]);
    let Margins { top, bottom, inner, outer } = template.unwrap().page.margins;
    assert_eq!([top, bottom, inner, outer], [Pt(100.0), Pt(90.0), Pt(70.0), Pt(85.6)]);
}

#[test]
fn a_cycle_is_refused() {
    assert_refused(from_text("extends = 'mine.toml'"), "mine.toml:1:", "extend each other");
    let pair = [("a.toml", "extends = 'b.toml'"), ("b.toml", "\nextends = './a.toml'")];
    assert_refused(from_files(&pair), "b.toml:2:", "extend each other");
}

#[test]
fn a_fault_is_blamed_on_the_file_that_has_it() {
    let files = [("a.toml", "extends = 'b.toml'\ngrid.top = 20"), ("b.toml", "\n\ngrid.cell_width = 0")];
    assert_refused(from_files(&files), "b.toml:3: `grid.cell_width`", "not a usable length");
}

#[test]
fn an_unknown_key_gets_its_line_and_a_suggestion() {
    for (text, advice) in [
        ("\n[pgae]", "did you mean `page`?"),
        ("[page]\npapre = 'a4'", "did you mean `paper`?"),
        ("[text]\nheadre = { size = 9 }", "did you mean `header`?"),
        ("[text.name]\ncolor = 'red'", "did you mean `colour`?"),
        ("[tabs]\nzzz = 1", "use one of width, height"),
    ] {
        assert_refused(from_text(text), "mine.toml:2:", advice);
    }
}

#[test]
fn an_impossible_value_gets_its_line_and_advice() {
    for (line, advice) in [
        ("format = 2", "update codechart"),
        ("extends = 'boook'", "did you mean `book`?"),
        ("extends = 'absent.toml'", "cannot read"),
        ("page.paper = 'leter'", "did you mean `letter`?"),
        ("page.paper = '40x200mm'", "use wider paper"),
        ("page.paper = '200x40mm'", "use taller paper"),
        ("page.first_number = 0", "from 1 to"),
        ("page.mirror = 'yes'", "expected a boolean"),
        ("page.margins = 20", "set its keys"),
        ("page.margins.top = -1", "not a usable length"),
        ("page.margins.top = nan", "not a usable length"),
        ("page.margins.top = '2 furlongs'", "\"20mm\""),
        ("page.margins.inner = 500", "smaller margins"),
        ("header.distance = 200", "would stand in the text"),
        ("header.left = '{titel}'", "did you mean `title`?"),
        ("header.left = '{title'", "not closed"),
        ("list.columns = 0", "\"auto\" or a number"),
        ("list.columns = 9", "fewer columns"),
        ("text.base.size = 0", "not a usable length"),
        ("colours.rules = '#12'", "#RRGGBB"),
        ("abbreviations.XYZ = 'X'", "not a code point"),
        ("page.paper = a4", "not valid TOML"),
    ] {
        assert_refused(from_text(&format!("# remark\n{line}\n")), "mine.toml:2:", advice);
    }
}

#[test]
fn lengths_may_have_units() {
    let template = from_text("page.margins = { top = '1in', bottom = '25.4mm', inner = '2.54cm', outer = '72pt' }");
    let Margins { top, bottom, inner, outer } = template.unwrap().page.margins;
    assert!([top, bottom, inner, outer].iter().all(|length| (*length - Pt(72.0)).abs() < Pt(0.001)));
}

#[test]
fn a_role_takes_from_base_what_it_does_not_set() {
    let text = from_text("text.base = { size = 8, colour = '#f00' }").unwrap().text;
    assert_eq!([*text.name.size, *text.header.size], [Pt(8.0), Pt(11.0)]);
    assert_eq!(text.header.colour, Colour([255, 0, 0]));
}

#[test]
fn a_printed_built_in_template_loads_as_itself() {
    for name in ["unicode", "iso", "proposal", "book"] {
        let printed = from_text(built_in_template(name).unwrap()).unwrap();
        let copy = Template { font_locations: Default::default(), ..printed };
        assert_eq!(format!("{copy:?}"), format!("{:?}", named(name, None)));
    }
}

#[test]
fn margins_shrink_with_the_paper_unless_they_are_set_with_it() {
    assert!(named("unicode", Some("a5")).page.margins.inner < Pt(60.0));
    assert_eq!(named("unicode", Some("a3")).page.margins.inner, Pt(82.8));
    assert_eq!(from_text("page = { paper = 'a5', margins.inner = 70 }").unwrap().page.margins.inner, Pt(70.0));
}

#[test]
fn on_small_paper_the_header_and_footer_keep_room_for_their_text() {
    let Template { page, header, footer, .. } = named("unicode", Some("100x80mm"));
    let rooms = [header.distance, page.margins.top - header.distance, page.margins.bottom - footer.distance];
    assert_eq!(rooms.map(|room| room.to_string()), ["16.5 pt", "16.5 pt", "13.5 pt"]);
}

#[test]
fn the_number_of_columns_follows_the_paper() {
    assert_eq!(["a5", "a4", "a3"].map(|paper| named("unicode", Some(paper)).list_columns().0), [1, 2, 3]);
}

#[test]
fn the_locale_paper_comes_from_the_world() {
    assert_eq!(from_text("page.paper = 'locale'").unwrap().page.paper, "legal".parse().unwrap());
    assert_eq!(named("unicode", Some("locale")).page.paper, "a4".parse().unwrap());
}
