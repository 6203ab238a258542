//! Reads, checks, renders and compares in memory. `.ci/core` runs this natively and as WebAssembly, and both must
//! give the same checksum.

use codechart::{
    MemoryWorld, Project,
    comparison::{Change, compare},
};

const LIST: &str = include_str!("../samples/ilvari/names.txt");

fn ilvari(list: &str) -> Project {
    let world = MemoryWorld::new()
        .file("codechart.toml", include_str!("../samples/ilvari/codechart.toml"))
        .file("ilvari.ttf", include_bytes!("../samples/ilvari/ilvari.ttf"))
        .file("names.txt", list);
    Project::new().world(world).input("codechart.toml")
}

/// A checksum of the PDFs and the SVG. A failed assertion stops WebAssembly with a trap.
#[unsafe(no_mangle)]
pub extern "C" fn checksum() -> u32 {
    let document = codechart::tree::parse("names.txt", LIST).unwrap();
    assert_eq!(document.entries().next().unwrap().name, "ILVARI LETTER A");

    let faulty = ilvari(&LIST.replace("LETTER GA", "LETTER KA")).load().unwrap();
    assert_eq!(Vec::from_iter(faulty.check().iter().map(|found| found.code)), ["duplicate-name"]);

    let old = ilvari(LIST).load().unwrap().render().unwrap();
    let svg = old.svg(0).unwrap();
    assert!(old.diagnostics().is_empty() && svg.contains("ILVARI LETTER KA"));
    assert!(old.png(0, 20.0).unwrap().starts_with(b"\x89PNG"));

    let changes = compare(old.pdf(), faulty.render().unwrap().pdf()).unwrap().characters;
    assert_eq!(
        Vec::from_iter(changes.iter().map(|one| (one.code, &one.changes[..]))),
        [(0x1E704, &[Change::Renamed][..])]
    );

    // This book is long enough to be written as volumes, and it asks the world for installed fonts.
    let blocks = (0..100).map(|index| format!("@@\t{0:X}0\tBlock\t{0:X}F\n{0:X}0\tSIGN-{0:X}\n", 0x220 + index));
    let long = Project::new()
        .world(MemoryWorld::new())
        .text("long.txt", String::from_iter(blocks))
        .load()
        .unwrap()
        .render()
        .unwrap();
    assert_eq!(long.page_count(), 100);

    let bytes = [old.pdf(), svg.as_bytes(), long.pdf()].concat();
    bytes.iter().fold(0, |sum: u32, byte| sum.wrapping_mul(31).wrapping_add((*byte).into()))
}

fn main() {
    println!("{}", checksum());
}
