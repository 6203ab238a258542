//! The charts of the standard's own blocks, made from the built-in names, so that all of Unicode can be browsed.

use super::files::Files;
use crate::{
    compile::PROJECT_FILE,
    error::{Error, Result},
    unicode::{CodePoint, CodeRange, has_derived_name, standard_aliases, standard_blocks, unicode_block},
    viewer::{
        Snapshot,
        protocol::{Reply, Section},
    },
};

/// The id of such a block's section is this and its first code.
const PREFIX: &str = "unicode-";

/// Keeps the chart of the block that was last asked for.
#[derive(Default)]
pub(super) struct StandardCharts(Option<(CodeRange, Snapshot)>);

pub(super) fn standard_sections() -> Reply {
    let section = |(range, name): (CodeRange, &str)| Section {
        id: format!("{PREFIX}{}", range.first),
        name: name.into(),
        file: format!("U{}.pdf", range.first),
        range: Some((range.first, range.last)),
    };
    Reply::Standard { sections: standard_blocks().map(section).collect() }
}

/// The first code of the standard's block that has this id.
pub(super) fn first_code(section: &str) -> Option<CodePoint> {
    section.strip_prefix(PREFIX)?.parse().ok()
}

impl StandardCharts {
    /// A chart that draws the glyphs of all blocks as the standard has them.
    pub fn any(&mut self, files: &Files) -> Result<&Snapshot> {
        self.of(self.0.as_ref().map_or(CodePoint::MIN, |(range, _)| range.first), files)
    }

    pub fn of(&mut self, code: CodePoint, files: &Files) -> Result<&Snapshot> {
        let (range, name) = unicode_block(code).ok_or_else(|| Error::input(format!("{code} is in no block")))?;
        let known = match self.0.take().filter(|(own, _)| *own == range) {
            Some(known) => known,
            None => {
                let mut files = files.emptied();
                files.put(PROJECT_FILE, "inputs = [\"Unicode\"]\ntemplate = \"proposal\"\nbase = \"none\"\n");
                files.put("Unicode", names_list(range, name));
                (range, Snapshot::showing(0, files.chart()?, None))
            }
        };
        Ok(&self.0.insert(known).1)
    }
}

fn names_list(range: CodeRange, block: &str) -> String {
    let mut text = format!("@@\t{}\t{block}\t{}\n", range.first, range.last);
    for code in range.codes().filter(|code| code.is_encoded() || code.is_noncharacter()) {
        let label = if code.is_control() { "<control>" } else { "<not a character>" };
        let name = code.standard_name().unwrap_or(label.into());
        if !has_derived_name(code, &name) {
            text += &format!("{code}\t{name}\n");
            let marker = |kind: &str| if kind == "correction" { '%' } else { '=' };
            text.extend(standard_aliases(code).map(|(kind, alias)| format!("\t{} {alias}\n", marker(kind))));
        }
    }
    text
}
