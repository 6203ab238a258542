//! Unpacks the bundled fonts, so that the crate is small and the program
//! spends no time decompressing them.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=manifest.tsv");
    println!("cargo::rerun-if-changed=files");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let (mut fonts, mut summaries) = (String::from("&[\n"), String::from("&[\n"));
    let included = |name: &str, bytes: &[u8]| {
        let path = out_dir.join(name);
        fs::write(&path, bytes).map(|()| format!("include_bytes!({path:?})"))
    };
    for row in fs::read_to_string("manifest.tsv")?.lines().skip(1) {
        let [name, role, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("manifest.tsv: no role in {row:?}").into());
        };
        let packed = fs::read(format!("files/{name}.br"))?;
        let mut font = Vec::new();
        brotli_decompressor::BrotliDecompress(&mut packed.as_slice(), &mut font)?;
        let fields = format!("name: {name:?}, for_charts: {}", ["chart", "spare"].contains(&role));
        writeln!(fonts, "BundledFont {{ {fields}, data: {} }},", included(name, &font)?)?;
        write!(summaries, "FontSummary {{ {fields}, is_spare: {}", role == "spare")?;
        for (field, tag) in [("cmap", b"cmap"), ("names", b"name"), ("os2", b"OS/2")] {
            let bytes = table(&font, tag).ok_or_else(|| format!("{name} has no table for `{field}`"))?;
            write!(summaries, ", {field}: {}", included(&format!("{name}.{field}"), bytes)?)?;
        }
        writeln!(summaries, " }},")?;
    }
    fs::write(out_dir.join("fonts.rs"), fonts + "]")?;
    fs::write(out_dir.join("summaries.rs"), summaries + "]")?;
    Ok(())
}

/// One table of a font. A crate that reads fonts would be compiled a second time for this script.
fn table<'a>(font: &'a [u8], tag: &[u8; 4]) -> Option<&'a [u8]> {
    let number = |bytes: &[u8]| bytes.iter().fold(0, |sum, byte| sum << 8 | usize::from(*byte));
    let mut records = font.get(12..)?.chunks_exact(16).take(number(font.get(4..6)?));
    let record = records.find(|record| record.starts_with(tag))?;
    font.get(number(&record[8..12])..)?.get(..number(&record[12..]))
}
