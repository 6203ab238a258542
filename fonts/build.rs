//! Unpacks the bundled fonts, so that the crate is small and the program
//! spends no time decompressing them.

use std::{env, error::Error, fmt::Write, fs, path::PathBuf};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=manifest.tsv");
    println!("cargo::rerun-if-changed=files");
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    let mut table = String::from("&[\n");
    for row in fs::read_to_string("manifest.tsv")?.lines().skip(1) {
        let [name, role, ..] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("manifest.tsv: no role in {row:?}").into());
        };
        let packed = fs::read(format!("files/{name}.br"))?;
        let mut font = Vec::new();
        brotli_decompressor::BrotliDecompress(&mut packed.as_slice(), &mut font)?;
        let path = out_dir.join(name);
        fs::write(&path, font)?;
        writeln!(
            table,
            "BundledFont {{ name: {name:?}, for_charts: {}, data: include_bytes!({path:?}) }},",
            role == "chart"
        )?;
    }
    fs::write(out_dir.join("fonts.rs"), table + "]")?;
    Ok(())
}
