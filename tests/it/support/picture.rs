//! Decodes PNG files, and compares them with the reference pictures.

use std::{env, fs, io::Cursor, path::Path};

use super::repository;

pub struct Picture {
    pub width: usize,
    /// Row by row.
    pub pixels: Vec<[u8; 3]>,
}

impl Picture {
    pub fn decode(png: &[u8]) -> Self {
        let mut reader = png::Decoder::new(Cursor::new(png)).read_info().unwrap();
        let mut samples = vec![0; reader.output_buffer_size().unwrap()];
        let info = reader.next_frame(&mut samples).unwrap();
        let pixels = samples.chunks(info.color_type.samples()).map(|pixel| match *pixel {
            [red, green, blue, ..] => [red, green, blue],
            _ => [pixel[0]; 3],
        });
        Self { width: info.width as usize, pixels: pixels.collect() }
    }
}

/// Compares `png` with `tests/pictures/NAME.png`, or replaces that if `CODECHART_REMAKE` is set.
pub fn assert_matches_reference(name: &str, png: &[u8]) {
    /// Processors round the edges of shapes differently.
    const TOLERANCE: u8 = 16;
    let path = repository(&format!("tests/pictures/{name}.png"));
    if env::var_os("CODECHART_REMAKE").is_some() {
        return fs::write(path, png).unwrap();
    }
    let reference = fs::read(&path).expect("no reference picture; set CODECHART_REMAKE=1 to make it");
    let (old, new) = (Picture::decode(&reference), Picture::decode(png));
    let mut samples = old.pixels.as_flattened().iter().zip(new.pixels.as_flattened());
    if (old.width, old.pixels.len()) != (new.width, new.pixels.len())
        || samples.any(|(a, b)| a.abs_diff(*b) > TOLERANCE)
    {
        let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("{name}.png"));
        fs::write(&kept, png).unwrap();
        panic!("{} differs from {}; if it is right, set CODECHART_REMAKE=1", kept.display(), path.display());
    }
}
