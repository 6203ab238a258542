//! Charts a list with a font and a template that are held in memory, and says where each character's cell is.
//!
//! `cargo run --example render_in_memory -- output/ilvari.svg`

use std::{env, error::Error, fs};

use codechart::{MemoryWorld, Project, page_map::AreaKind};

const LIST: &str = "@@\tE000\tIlvari\tE00F\nE000\tILVARI LETTER A\nE001\tILVARI LETTER I\n";
const FONT: &[u8] = include_bytes!("../samples/ilvari/ilvari.ttf");
const TEMPLATE: &str = "page.paper = 'a5'\nfooter.left = 'Draft of {date}'";

fn main() -> Result<(), Box<dyn Error>> {
    let output = env::args().nth(1).ok_or("name the SVG file to write")?;
    let project = Project::new()
        .world(MemoryWorld::new().date("2026-01-31"))
        .text("ilvari.txt", LIST)
        .font_bytes("ilvari.ttf", FONT)
        .template_bytes("small.toml", TEMPLATE);
    let rendering = project.load()?.render()?;
    for found in rendering.diagnostics() {
        eprintln!("{}:{}: {}", found.file, found.line, found.message);
    }
    for page in rendering.page_map() {
        for area in &page.areas {
            if let (AreaKind::Cell, Some(code)) = (area.kind, area.code) {
                println!("{code:04X} is on page {}, at {:.0} x {:.0} pt", page.label, area.left, area.top);
            }
        }
    }
    Ok(fs::write(output, rendering.svg(0)?)?)
}
