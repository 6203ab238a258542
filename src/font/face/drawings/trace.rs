//! Traces the ink of a picture, by marching squares.

use std::collections::BTreeMap;

use kurbo::{BezPath, Line, ParamCurveNearest, PathEl, Point, Shape};

use super::{
    palette::{INK, Palette},
    picture::Picture,
};

/// In pixels.
const TOLERANCE: f64 = 0.2;
const MIN_AREA: f64 = 1.5;

/// A pixel's column and row. It may lie just outside the picture.
type Pixel = (i32, i32);

pub(super) fn trace(picture: &Picture, palette: &Palette) -> BezPath {
    let (strengths, width, height) = (picture.strengths(palette), picture.width as i32, picture.height as i32);
    let strength = |(x, y): Pixel| {
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| strengths[(y * width + x) as usize])
    };
    // The outline passes between a pixel of ink and one of ground. Each such pair leads to the next.
    let mut steps = BTreeMap::<[Pixel; 2], [Pixel; 2]>::new();
    for (x, y) in (-1..height).flat_map(|y| (-1..width).map(move |x| (x, y))) {
        let corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)];
        let is_ink = corners.map(|corner| strength(corner).is_some_and(|strength| strength >= INK));
        for side in (0..4).filter(|side| is_ink[*side] && !is_ink[(side + 1) % 4]) {
            let next_ink = (side + 2..=side + 4).find(|corner| is_ink[corner % 4]).unwrap_or(side + 4);
            steps
                .insert([corners[side], corners[(side + 1) % 4]], [corners[next_ink % 4], corners[(next_ink - 1) % 4]]);
        }
    }
    let crossing = |[ink, ground]: [Pixel; 2]| {
        let centre = |(x, y): Pixel| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5);
        let share = strength(ink).zip(strength(ground)).map_or(0.5, |(ink, ground)| (ink - INK) / (ink - ground));
        centre(ink).lerp(centre(ground), share.into())
    };
    let mut path = BezPath::new();
    while let Some((first, mut next)) = steps.pop_first() {
        let mut points = vec![crossing(first), crossing(next)];
        while let Some(after) = steps.remove(&next) {
            points.push(crossing(after));
            next = after;
        }
        let lines = simplified(&points).into_iter().map(PathEl::LineTo);
        let contour =
            BezPath::from_iter([PathEl::MoveTo(points[0])].into_iter().chain(lines).chain([PathEl::ClosePath]));
        if contour.area().abs() >= MIN_AREA {
            path.extend(contour);
        }
    }
    picture.to_pixels.inverse() * path
}

/// The points after the first that are needed, by the method of Douglas and Peucker.
fn simplified(points: &[Point]) -> Vec<Point> {
    let (mut kept, mut spans) = (Vec::new(), vec![(0, points.len() - 1)]);
    while let Some((first, last)) = spans.pop() {
        let chord = Line::new(points[first], points[last]);
        let distances = (first + 1..last).map(|index| (chord.nearest(points[index], 0.0).distance_sq, index));
        match distances.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((square, index)) if square > TOLERANCE * TOLERANCE => spans.extend([(index, last), (first, index)]),
            _ => kept.push(points[last]),
        }
    }
    kept
}
