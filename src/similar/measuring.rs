//! Makes `shapes.bin` from the bundled fonts, and checks that it is up to date.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::{
    bundled::{WEIGHTS, bundled_records, code_of, record},
    key::Weights,
    shape::{EDGES, Shape},
};
use crate::{
    font::{GlyphMatch, bundled_faces},
    unicode::{CodePoint, Properties},
};

/// The glyphs of each character in the chart faces and in these text faces.
fn glyphs(text_faces: &[&str]) -> BTreeMap<CodePoint, Vec<GlyphMatch>> {
    let (mut glyphs, properties) = (BTreeMap::<_, Vec<_>>::new(), Properties::default());
    for face in bundled_faces(text_faces) {
        let drawn = face
            .mappings()
            .filter(|(code, id)| code.is_encoded() && !properties.is_invisible(*code) && face.ink(*id).is_some());
        drawn.for_each(|(code, _)| glyphs.entry(code).or_default().extend(GlyphMatch::direct(face, code)));
    }
    glyphs
}

fn mean<'a>(shapes: impl ExactSizeIterator<Item = &'a Shape> + Clone) -> [f64; EDGES] {
    std::array::from_fn(|edge| {
        shapes.clone().map(|shape| f64::from(shape.edges[edge])).sum::<f64>() / shapes.len() as f64
    })
}

/// How the edges of one character vary together from face to face, with some variance added to each.
fn covariance() -> Vec<[f64; EDGES]> {
    /// More faces than this have only such common signs as the digits, which would count too much.
    const MAX_FACES: usize = 13;
    const ADDED: f64 = 0.5;
    let text_faces =
        ["SourceSans3-Light", "SourceSans3-Regular", "SourceSans3-Italic", "SourceSans3-Bold", "CodechartLabel-Bold"];
    let mut sums = vec![[0.0; EDGES]; EDGES];
    for faces in glyphs(&text_faces).values().filter(|faces| (2..=MAX_FACES).contains(&faces.len())) {
        let shapes = Vec::from_iter(faces.iter().filter_map(Shape::of));
        let mean = mean(shapes.iter());
        for shape in &shapes {
            let offsets: [f64; EDGES] = std::array::from_fn(|edge| f64::from(shape.edges[edge]) - mean[edge]);
            for (row, first) in sums.iter_mut().zip(offsets) {
                row.iter_mut().zip(offsets).for_each(|(sum, second)| *sum += first * second);
            }
        }
    }
    let added = ADDED * (0..EDGES).map(|edge| sums[edge][edge]).sum::<f64>() / EDGES as f64;
    (0..EDGES).for_each(|edge| sums[edge][edge] += added);
    sums
}

/// The inverse of the Cholesky factor of that covariance, after which the faces differ equally in every direction.
fn weights(all: &[Shape]) -> Weights {
    let (covariance, mut factor, mut inverse) = (covariance(), vec![[0.0; EDGES]; EDGES], vec![[0.0; EDGES]; EDGES]);
    for row in 0..EDGES {
        for column in 0..=row {
            let rest =
                covariance[row][column] - (0..column).map(|at| factor[row][at] * factor[column][at]).sum::<f64>();
            factor[row][column] = if row == column { rest.sqrt() } else { rest / factor[column][column] };
        }
        inverse[row] = std::array::from_fn(|column| {
            (f64::from(row == column) - (0..row).map(|at| factor[row][at] * inverse[at][column]).sum::<f64>())
                / factor[row][row]
        });
    }
    let scale = (EDGES as f64 / inverse.as_flattened().iter().map(|own| own * own).sum::<f64>()).sqrt();
    let mean = mean(all.iter());
    let row = |factors: &[f64; EDGES]| {
        let start = -factors.iter().zip(mean).map(|(factor, mean)| factor * mean).sum::<f64>();
        std::array::from_fn(|at| (factors.get(at).unwrap_or(&start) * scale) as f32)
    };
    Weights(inverse.iter().map(row).collect())
}

#[test]
fn the_stored_shapes_are_those_of_the_bundled_fonts() {
    const ADVICE: &str = "run `UPDATE_SHAPES=1 cargo test --lib stored_shapes`";
    const MAX_FACES: usize = 3;
    // The sans-serif text face helps to find sans-serif letters.
    let glyphs = glyphs(&["SourceSans3-Regular"]).into_iter();
    let glyphs =
        Vec::from_iter(glyphs.flat_map(|(code, all)| all.into_iter().take(MAX_FACES).map(move |found| (code, found))));
    if std::env::var_os("UPDATE_SHAPES").is_some() {
        let shapes: Vec<Shape> = glyphs.par_iter().map(|(_, found)| Shape::of(found).unwrap()).collect();
        let weights = weights(&shapes);
        let mut file = Vec::from_iter(weights.0.as_flattened().iter().flat_map(|number| number.to_le_bytes()));
        file.par_extend(
            glyphs.par_iter().zip(&shapes).flat_map_iter(|((code, _), shape)| record(*code, shape, &weights)),
        );
        std::fs::write(concat!(env!("CARGO_MANIFEST_DIR"), "/src/similar/shapes.bin"), file).unwrap();
        panic!("the shapes are written; run the tests again");
    }
    assert!(glyphs.iter().map(|(code, _)| *code).eq(bundled_records().iter().map(code_of)), "{ADVICE}");
    for ((code, found), stored) in glyphs.iter().zip(bundled_records()).step_by(23) {
        assert!(record(*code, &Shape::of(found).unwrap(), &WEIGHTS) == *stored, "{code}: {ADVICE}");
    }
}
