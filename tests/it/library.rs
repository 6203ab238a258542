//! The public API, set against the program, which other tests check.

use std::{
    fmt::Debug,
    fs,
    panic::{RefUnwindSafe, UnwindSafe},
};

use codechart::{
    Chart, Diagnostic, Error, ErrorKind, MemoryWorld, Project, Rendering,
    comparison::{Change, PageStatus, compare},
    page_map::AreaKind,
    tree::{self, AnnotationKind, Item},
};

use crate::support::{Exits, Folder, GREEK, OGHAM, assert_has, bundled_font, repository};

const PRIVATE: &str = "@@\tE000\tDraft\tE00F\nE000\tDRAFT LETTER A\nE001\tDRAFT LETTER I\n";

fn in_memory(list: &str) -> Project {
    Project::new().world(MemoryWorld::new()).text("list.txt", list)
}

fn render(project: Project) -> Rendering {
    project.load().unwrap().render().unwrap()
}

fn failure(project: Project) -> Error {
    project.load().and_then(|chart| chart.render()).map(drop).unwrap_err()
}

fn draft_font() -> Vec<u8> {
    fs::read(repository("samples/ilvari/ilvari.ttf")).unwrap()
}

#[test]
fn a_program_for_the_first_release_still_compiles_and_runs() {
    fn is_plain_data<T: Send + Sync + Unpin + Clone + Debug + UnwindSafe + RefUnwindSafe + 'static>(_: &T) {}
    fn is_shareable<T: Send + Sync + Unpin + 'static>(_: &T) {}
    let folder = Folder::with_list(GREEK);
    let project = Project::default().input(folder.path("list.txt")).text("ogham.txt", OGHAM).block("Ogham");
    let project = project.font("Noto Sans Ogham").system_fonts(false).template("iso");
    let chart: Chart = project.load().unwrap();
    let rendering: Rendering = chart.render().unwrap();
    let error: Error = rendering.png(1, 10.0).unwrap_err();
    let found: [&[Diagnostic]; 2] = [chart.diagnostics(), rendering.diagnostics()];
    is_plain_data(&(project, rendering.clone(), error));
    is_shareable(&chart);
    assert_eq!((rendering.page_count(), &rendering.pdf()[..4], found), (1, &b"%PDF"[..], [&[][..]; 2]));
}

#[test]
fn bytes_give_the_same_pdf_and_svg_as_the_program_makes_from_files() {
    let template = "page.paper = 'a5'\nlist.properties = ['gc']";
    let data = "E001;DRAFT LETTER I;Mn;230;NSM;;;;;N;;;;;\n";
    let folder = Folder::with_list(PRIVATE);
    folder.write("draft.ttf", draft_font());
    folder.write("mine.toml", template);
    folder.write("data.txt", data);
    for output in ["x.pdf", "x.svg"] {
        folder.render(&format!("list.txt --font draft.ttf --template mine.toml --ucd data.txt -o {output}")).exits(0);
    }
    let without_data = in_memory(PRIVATE).font_bytes("draft.ttf", draft_font()).template_bytes("mine.toml", template);
    let rendering = render(without_data.clone().data_bytes("data.txt", data));
    assert!(rendering.pdf() == folder.read("x.pdf"));
    assert!(rendering.svg(0).unwrap() == folder.text("x-001.svg"));
    assert!(rendering.pdf() != render(without_data).pdf());
}

#[test]
fn bytes_under_a_name_that_is_taken_are_not_lost() {
    let two_fonts =
        in_memory(PRIVATE).font_bytes("font", bundled_font("NotoSansOgham")).font_bytes("font", draft_font());
    let findings = Vec::from_iter(render(two_fonts).diagnostics().iter().map(|found| found.message.clone()));
    assert!(matches!(&findings[..], [only] if only.contains("its glyphs are at 00A0, 1680")), "{findings:?}");
    let named_like_a_built_in = in_memory(GREEK).template_bytes(
        "iso",
        "page.paper = '200x300pt'\nlist.columns = 1\npage.margins = { inner = 9, outer = 9, top = 60, bottom = 50 }",
    );
    assert_eq!(render(named_like_a_built_in).page_map()[0].width, 200.0);
}

#[test]
fn a_world_in_memory_hides_the_computer() {
    let on_disk = repository("samples/proposal.txt");
    assert!(Project::new().input(&on_disk).load().is_ok());
    assert_eq!(failure(Project::new().world(MemoryWorld::new()).input(&on_disk)).kind(), ErrorKind::Io);
}

#[test]
fn a_world_in_memory_supplies_fonts_folders_the_date_and_the_paper() {
    let template = "page.paper = 'locale'\nfooter.left = 'on {date}'";
    let world = MemoryWorld::new().installed_font("fonts/a.ttf", draft_font()).paper("400x700pt");
    let project = in_memory(PRIVATE).font("Ilvari Draft").template_bytes("mine.toml", template);
    assert_has(&failure(project.clone().world(world.clone())).to_string(), "MemoryWorld::date");
    let rendering = render(project.world(world.clone().date("1 May")));
    let codes = Vec::from_iter(rendering.diagnostics().iter().map(|found| found.code));
    assert_eq!((codes, rendering.page_map()[0].width), (vec!["unused-glyph"], 400.0));
    assert_has(&rendering.svg(0).unwrap(), "on 1 May");

    let world = world.file("p/list.txt", PRIVATE).file("p/p.toml", "inputs = ['list.txt']\nfont_dirs = ['../fonts']");
    assert_eq!(render(Project::new().world(world).input("p/p.toml").system_fonts(false)).diagnostics(), []);
}

#[test]
fn an_error_has_a_kind_and_names_no_option() {
    let project_file = |keys: &str| {
        let world = MemoryWorld::new().file("list.txt", GREEK);
        Project::new().world(world).text("p.toml", format!("inputs = ['list.txt']\n{keys}"))
    };
    let rendering = render(in_memory(GREEK));
    for (error, kind) in [
        (failure(in_memory(GREEK).input("absent.txt")), ErrorKind::Io),
        (failure(in_memory("")), ErrorKind::Input),
        (failure(in_memory(GREEK).text("font", draft_font())), ErrorKind::Input),
        (failure(in_memory(GREEK).data_bytes("data.txt", GREEK)), ErrorKind::Input),
        (compare(rendering.pdf(), &rendering.pdf()[..900]).unwrap_err(), ErrorKind::Input),
        (failure(in_memory(GREEK).font("Qqq")), ErrorKind::Font),
        (failure(in_memory(GREEK).font_bytes("a.ttf", "no font")), ErrorKind::Font),
        (failure(in_memory(GREEK).template("qqq")), ErrorKind::Template),
        (failure(in_memory(GREEK).template_bytes("t.toml", "grid.top = 'x'")), ErrorKind::Template),
        (failure(in_memory(GREEK).block("Ogham")), ErrorKind::Settings),
        (failure(project_file("changed_only = true")), ErrorKind::Settings),
        (failure(project_file("colour = 1")), ErrorKind::Settings),
        (rendering.svg(1).unwrap_err(), ErrorKind::Settings),
        (rendering.png(0, 1e6).unwrap_err(), ErrorKind::Limit),
    ] {
        assert_eq!(error.kind(), kind, "{error}");
        assert!(!error.to_string().contains("--"), "{error}");
    }
}

#[test]
fn a_diagnostic_names_an_option_only_in_the_program() {
    let message = render(in_memory(PRIVATE)).diagnostics()[0].message.clone();
    assert!(message.contains("no glyph") && !message.contains("--"), "{message}");
    assert_has(&Folder::with_list(PRIVATE).render("list.txt").exits(0).stderr, "add a font with --font");
}

#[test]
fn the_tree_has_every_kind_of_line_with_its_place() {
    let list = "@@@\tTitle\n@@\t0030\tDigits\t003F\n@\t\tZero\n@+\t\tA notice.\n0030\tDIGIT ZERO\n\t= nought\n\t% DIGIT NIL\n\
        \t* round\n\tx (latin capital letter o - 004F)\n\t: 0031 0338\n\t# <font> 004F letter o\n\t~ 0030 FE00 slashed\n\
        \t~ 0030 ALT1 dotted\n0031\t<reserved>\nnonsense\n";
    let document = tree::parse("digits.txt", list).unwrap();
    let block = &document.blocks[0];
    assert_eq!(
        (document.title.as_deref(), &*block.name, block.first, block.last),
        (Some("Title"), "Digits", 0x30, 0x3F)
    );
    let [Item::Subheader(subheader), Item::Annotation(notice), Item::Entry(zero), Item::Entry(reserved)] =
        &block.items[..]
    else {
        panic!("{:?}", block.items)
    };
    assert_eq!((&*subheader.text, notice.kind, &*notice.text), ("Zero", AnnotationKind::Notice, "A notice."));
    assert_eq!((&*zero.location.file, zero.is_character, reserved.is_character), ("digits.txt", true, false));
    let lines = zero
        .annotations
        .iter()
        .map(|one| (one.location.line, one.kind, &one.codes[..], one.tag.as_deref(), &*one.text));
    assert_eq!(
        Vec::from_iter(lines),
        [
            (6, AnnotationKind::Alias, &[][..], None, "nought"),
            (7, AnnotationKind::FormalAlias, &[], None, "DIGIT NIL"),
            (8, AnnotationKind::Comment, &[], None, "round"),
            (9, AnnotationKind::CrossReference, &[0x4F], None, "latin capital letter o"),
            (10, AnnotationKind::Decomposition, &[0x31, 0x338], None, ""),
            (11, AnnotationKind::Compatibility, &[0x4F], Some("font"), "letter o"),
            (12, AnnotationKind::Variation, &[0x30, 0xFE00], None, "slashed"),
            (13, AnnotationKind::Variation, &[0x30], Some("ALT1"), "dotted"),
        ]
    );
    assert_eq!(Vec::from_iter(document.diagnostics.iter().map(|found| (found.code, found.line))), [("syntax", 15)]);
}

#[test]
#[ignore = "needs Debian's unicode-data"]
fn the_tree_of_the_names_list_has_the_names_of_unicode_data() {
    let document = tree::parse("NamesList.txt", fs::read("/usr/share/unicode/NamesList.txt").unwrap()).unwrap();
    let data = fs::read_to_string("/usr/share/unicode/UnicodeData.txt").unwrap();
    let fields = data.lines().map(|line| Vec::from_iter(line.split(';')));
    let expected = fields.map(|fields| (u32::from_str_radix(fields[0], 16).unwrap(), fields[1]));
    let is_named = |(_, name): &(u32, &str)| !name.starts_with('<');
    let found = Vec::from_iter(document.entries().map(|entry| (entry.code, &*entry.name)).filter(is_named));
    assert!(found.len() > 30_000 && found == Vec::from_iter(expected.filter(is_named)));
}

#[test]
#[ignore = "needs poppler-utils"]
fn the_page_map_says_where_poppler_finds_each_code_and_name() {
    let (rendering, folder) = (render(in_memory(&format!("{GREEK}{OGHAM}"))), Folder::new());
    folder.write("x.pdf", rendering.pdf());
    let mut checked = 0;
    for (index, page) in rendering.page_map().iter().enumerate() {
        assert_eq!((page.label.parse(), page.block.as_deref()), (Ok(index + 1), Some(["Greek", "Ogham"][index])));
        for (area, code) in page.areas.iter().filter_map(|area| Some((area, area.code?))) {
            let crop = format!(
                "-x {:.0} -y {:.0} -W {:.0} -H {:.0}",
                area.left - 1.0,
                area.top,
                area.width + 2.0,
                area.height
            );
            let text = folder.tool("pdftotext", &format!("-f {0} -l {0} {crop} x.pdf -", index + 1)).exits(0).stdout;
            assert_has(&text, &format!("{code:04X}"));
            assert_eq!(text.matches("LETTER").count(), usize::from(area.kind == AreaKind::Name), "{text}");
            checked += 1;
        }
    }
    assert_eq!(checked, 8);
}

#[test]
fn a_comparison_names_the_characters_and_pages_that_differ() {
    let old = render(in_memory(&format!("{GREEK}{OGHAM}")));
    let new = render(in_memory(&format!("{GREEK}{}1683\tOGHAM LETTER FEARN\n", OGHAM.replace("LUIS", "LUS"))));
    assert!(compare(old.pdf(), old.pdf()).unwrap().is_same());
    let comparison = compare(old.pdf(), new.pdf()).unwrap();
    let characters =
        comparison.characters.iter().map(|one| (one.code, one.changes[0], &*one.new.as_ref().unwrap().name));
    assert_eq!(
        Vec::from_iter(characters),
        [(0x1682, Change::Renamed, "OGHAM LETTER LUS"), (0x1683, Change::Added, "OGHAM LETTER FEARN")]
    );
    let pages = comparison.pages.iter().map(|page| (page.old, page.new, page.status));
    assert_eq!(Vec::from_iter(pages), [(Some(0), Some(0), PageStatus::Same), (Some(1), Some(1), PageStatus::Changed)]);
    assert!(!comparison.is_same() && comparison.limitation.is_none());
}
