//! Writes the JavaScript that calls the WebAssembly module, and packs the module.
//! The full `wasm-bindgen` program takes minutes to build, and it would not follow the version in `Cargo.lock`.

use std::{env, error::Error, fs, io::Write, path::PathBuf};

use lzma_rust2::{XzOptions, XzWriter};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let [module, folder, preset] = &Vec::from_iter(env::args_os().skip(1).map(PathBuf::from))[..] else {
        return Err("usage: codechart-bind MODULE.wasm FOLDER XZ_PRESET".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).out_name("core").web(true)?.remove_name_section(true).omit_default_module_path(true);
    bindgen.generate(folder)?;
    // With gzip, the module alone would be over 5 MB.
    let mut packer = XzWriter::new(Vec::new(), XzOptions::with_preset(preset.to_string_lossy().parse()?))?;
    packer.write_all(&fs::read(folder.join("core_bg.wasm"))?)?;
    Ok(fs::write(folder.join("core.wasm.xz"), packer.finish()?)?)
}
