//! Prints the characters that differ between two charts. The exit status is 1 if anything differs.
//!
//! `cargo run --example compare_pdfs -- old.pdf new.pdf`

use std::{env, error::Error, fs, process::ExitCode};

use codechart::comparison::{PageStatus, compare};

fn main() -> Result<ExitCode, Box<dyn Error>> {
    let (old, new) = env::args().nth(1).zip(env::args().nth(2)).ok_or("name the old and the new PDF")?;
    let comparison = compare(fs::read(old)?, fs::read(new)?)?;
    for character in &comparison.characters {
        println!("{:04X} {:?}", character.code, character.changes);
    }
    let differing = comparison.pages.iter().filter(|page| page.status != PageStatus::Same);
    println!("{} of {} pages differ", differing.count(), comparison.pages.len());
    if let Some(limitation) = &comparison.limitation {
        println!("{limitation}");
    }
    Ok(if comparison.is_same() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
