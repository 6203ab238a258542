//! Parses a names list, and prints each block with its characters and their aliases.
//!
//! `cargo run --example walk_tree -- samples/proposal.txt`

use std::{env, error::Error, fs};

use codechart::tree::{self, AnnotationKind};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).ok_or("name a names list")?;
    let document = tree::parse(&path, fs::read(&path)?)?;
    for found in &document.diagnostics {
        eprintln!("{}:{}: {}", found.file, found.line, found.message);
    }
    for block in &document.blocks {
        println!("{:04X}..{:04X} {}", block.first, block.last, block.name);
        for entry in block.entries().filter(|entry| entry.is_character) {
            println!("  {:04X} {}", entry.code, entry.name);
            for alias in entry.annotations.iter().filter(|line| line.kind == AnnotationKind::Alias) {
                println!("    also called {}", alias.text);
            }
        }
    }
    Ok(())
}
