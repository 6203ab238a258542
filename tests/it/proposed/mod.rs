//! A proposed script behaves as if it were encoded.

mod contradictions;
mod data_checks;
mod derived;
mod old_versions;
mod round_trips;
mod samples;
mod shaping;
mod tables;
mod ucd_export;

use serde_json::Value;

use crate::support::{Exits, Folder};

/// A draft that no rule objects to.
const TOVA: &str = "@@\t1E700\tTova\t1E70F\n1E700\tTOVA LETTER A\n1E701\tTOVA LETTER BA\n1E702\tTOVA LETTER KA\n";

/// UCD XML with these elements, the first on line 2.
fn xml(elements: &str) -> String {
    format!("<ucd xmlns='http://www.unicode.org/ns/2003/ucd/1.0'><repertoire>\n{elements}\n</repertoire></ucd>")
}

impl Folder {
    /// A copy of the Indic and the joining sample.
    fn with_invented_scripts() -> Self {
        Self::with_samples(&["kelavi", "oshmal"])
    }

    fn edit(&self, name: &str, old: &str, new: &str) {
        let text = self.text(name);
        assert!(text.contains(old), "{old:?} is not in {name}");
        self.write(name, text.replace(old, new));
    }

    #[track_caller]
    fn shaped_glyphs(&self, arguments: &str, text: &str) -> Vec<Value> {
        let mut command = self.codechart(&format!("shape --no-system-fonts --format json {arguments}"));
        command.args(["--text", text]).exits(0).json()["runs"][0]["glyphs"].as_array().unwrap().clone()
    }

    /// The names of the glyphs of `text`, from left to right.
    #[track_caller]
    fn shaped(&self, arguments: &str, text: &str) -> String {
        let glyphs = self.shaped_glyphs(arguments, text);
        Vec::from_iter(glyphs.iter().map(|glyph| glyph["name"].as_str().unwrap())).join(" ")
    }

    /// The values of these properties of `code`, with spaces between them. A doubtful one ends with `?`.
    #[track_caller]
    fn derived(&self, arguments: &str, code: &str, properties: &str) -> String {
        let command = format!("check --no-system-fonts --explain --format json {arguments}");
        let report = self.codechart(&command).finishes().json();
        let value = |property: &str| {
            let mut all = report["properties"].as_array().unwrap().iter();
            let Some(found) = all.find(|one| one["code"] == code && one["property"] == property) else {
                return "-".into();
            };
            assert!(!found["reason"].as_str().unwrap().is_empty());
            format!("{}{}", found["value"].as_str().unwrap(), if found["doubtful"] == true { "?" } else { "" })
        };
        Vec::from_iter(properties.split(' ').map(value)).join(" ")
    }
}
