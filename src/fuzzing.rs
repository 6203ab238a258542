//! The parsers, for the targets in `.fuzz/`. Not part of any ordinary build.

use std::{path::Path, sync::Arc};

use crate::{
    Project,
    compile::load_chart,
    document::{Quotes, expand, record_draft_names},
    lint,
    read::{EXEMPLAR_KINDS, Locale, Reader, read_font_list},
    renumber::{Moves, renumber, verify, whole_project},
    template::{Colour, Paper, Pattern},
    unicode::{CodeMap, Properties, UnicodeSet},
    world::{MemoryWorld, ProjectWorld},
    write::names_list,
};

/// Reads `bytes` after `opening`, which settles their format, and checks and exports the result.
pub fn document(opening: &str, bytes: &[u8]) {
    let world = MemoryWorld::new();
    let mut reader = Reader::new(&world);
    if reader.read("input", [opening.as_bytes(), bytes].concat()).is_ok() {
        let mut properties = Properties { data: reader.take_data(), ..Properties::default() };
        let (document, _) = reader.finish();
        record_draft_names(&mut properties, &document, &document.blocks);
        lint::check_list(&document.blocks, &document, None, &properties);
        names_list(&document.title_page, &document.blocks);
    }
}

pub fn font_list(bytes: &[u8]) {
    read_font_list("input", bytes, &mut Vec::new()).ok();
}

/// Everything that is parsed from one line of text.
pub fn notations(text: &str) {
    UnicodeSet::parse(text, &Properties::default()).ok();
    expand(text, &Quotes::default());
    text.parse::<Pattern>().ok();
    text.parse::<Paper>().ok();
    text.parse::<Colour>().ok();
    text.parse::<CodeMap>().ok();
}

pub fn locale(bytes: &[u8]) {
    if let Ok(locale) = Locale::open(&MemoryWorld::new().file("xx.xml", bytes), Path::new("xx.xml")) {
        locale.quotes(&Quotes::default());
        locale.annotations('a'.into());
        for (set, _) in EXEMPLAR_KINDS.iter().filter_map(|kind| locale.exemplars(kind)) {
            UnicodeSet::parse(set, &Properties::default()).ok();
        }
    }
}

/// A small project, in which `bytes` takes the place of the file `name`.
fn small_project(name: &str, bytes: &[u8]) -> MemoryWorld {
    let project = "inputs = ['names.txt']\ntemplate = 'template.toml'\nfonts = [{ font = 'font.ttf', map = ['E000..E01F=1E700'] }]";
    MemoryWorld::new()
        .file("codechart.toml", project)
        .file("template.toml", "")
        .file("names.txt", "@@\t1E700\tX\t1E71F\n1E700\tX LETTER A\n\t~ 1E700 FE00 other\n1E710\tX VOWEL SIGN I\n")
        .file("font.ttf", *include_bytes!("../samples/ilvari/ilvari.ttf"))
        .file(name, bytes)
}

/// Loads, checks and renders the small project.
pub fn project(name: &str, bytes: &[u8]) {
    if let Ok(chart) = Project::new().world(small_project(name, bytes)).input("codechart.toml").load() {
        chart.check();
        // A project may ask for all of Unicode, which is slow and no fault.
        if name != "codechart.toml" {
            chart.render().ok();
        }
    }
}

pub fn drawing(bytes: &[u8]) {
    // The reader catches a panic of the path library. The fuzzer still sees those that nothing catches.
    std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
    let world = small_project("drawings/1E700.svg", bytes);
    Project::new().world(world).input("names.txt").font("drawings").load().ok();
}

/// Moves a part of the list `bytes`, and reads the result.
pub fn renumbering(bytes: &[u8]) -> Option<()> {
    let (mut world, settings) = (small_project("names.txt", bytes), whole_project(vec!["codechart.toml".into()]));
    let load = |world: &MemoryWorld| load_chart(&ProjectWorld::long_lived(Arc::new(world.clone())), &settings).ok();
    let (chart, _) = load(&world)?;
    let asked = ["1E700..1E71F=1E740".parse().ok()?];
    let moves = Moves::new(&chart, &asked).ok()?;
    for (path, bytes) in renumber(Path::new("codechart.toml"), &moves, &Path::to_path_buf).ok()?.files {
        world = world.file(path, bytes);
    }
    verify(&moves, &load(&world)?.0);
    Some(())
}
