//! Writes the transforms of CSS as those of SVG, which have no units.

use super::css::{function, measure, split};

const LENGTHS: [(&str, f64); 5] =
    [("px", 1.0), ("pt", 96.0 / 72.0), ("in", 96.0), ("cm", 96.0 / 2.54), ("mm", 96.0 / 25.4)];
const ANGLES: [(&str, f64); 4] = [("deg", 1.0), ("grad", 0.9), ("rad", 180.0 / std::f64::consts::PI), ("turn", 360.0)];

/// `text` is a list of functions in small letters.
pub(super) fn svg_transform(text: &str) -> Option<String> {
    let (mut result, mut rest) = (String::new(), text);
    while !matches!(rest.trim(), "" | "none") {
        let (name, arguments, after) = function(rest.trim_start_matches([' ', ',']))?;
        let units = match name.get(..4)? {
            "tran" => &LENGTHS[..],
            "rota" | "skew" => &ANGLES,
            _ => &[("%", 0.01)],
        };
        let numbers = split(arguments, &[',', ' ']).into_iter().map(|word| measure(word, units));
        let tangent = |degrees: f64| degrees.to_radians().tan();
        result += &match (name, &numbers.collect::<Option<Vec<_>>>()?[..]) {
            ("matrix", [a, b, c, d, e, f]) => format!("matrix({a} {b} {c} {d} {e} {f})"),
            ("translate" | "translatex", [x]) => format!("translate({x})"),
            ("translatey", [y]) => format!("translate(0 {y})"),
            ("translate" | "translate3d", [x, y, ..]) => format!("translate({x} {y})"),
            ("translatez", _) => String::new(),
            ("scale", [both]) => format!("scale({both})"),
            ("scalex", [x]) => format!("scale({x} 1)"),
            ("scaley", [y]) => format!("scale(1 {y})"),
            ("scale" | "scale3d", [x, y, ..]) => format!("scale({x} {y})"),
            ("rotate" | "rotatez", [angle]) => format!("rotate({angle})"),
            ("skew" | "skewx", [angle]) => format!("skewX({angle})"),
            ("skewy", [angle]) => format!("skewY({angle})"),
            ("skew", [x, y]) => format!("matrix(1 {} {} 1 0 0)", tangent(*y), tangent(*x)),
            _ => return None,
        };
        rest = after;
    }
    Some(result)
}
