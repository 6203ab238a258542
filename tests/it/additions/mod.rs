//! Additions and changes to encoded blocks.

mod changes;
mod charts;
mod derived;
mod files;
mod rules;
mod shaping;

use std::{collections::BTreeMap, fs, path::PathBuf};

use crate::support::{Exits, Folder, repository};

/// A small base, in the form of the published list.
const BASE: &str = "; charset=UTF-8
@@@\tA base
@@\t0100\tLatin Extended-A\t017F
@\t\tLetters
0148\tLATIN SMALL LETTER N WITH CARON
\t* Czech
\t: 006E 030C
014A\tLATIN CAPITAL LETTER ENG
014B\tLATIN SMALL LETTER ENG
\t= engma, angma
\t* Sami, Mende
\t* velar nasal
\t; a remark of the editors
\tx (latin small letter n with long right leg - 019E)
@@\t0180\tLatin Extended-B\t024F
01A2\tLATIN CAPITAL LETTER OI
\t% LATIN CAPITAL LETTER GHA
@@\t0370\tGreek and Coptic\t03FF
@\t\tArchaic letters
0377\tGREEK SMALL LETTER PAMPHYLIAN DIGAMMA
0378\t<reserved>
\tx 0377
@\t\tIota subscript
037A\tGREEK YPOGEGRAMMENI
@@\t2200\tMathematical Operators\t22FF
2207\tNABLA
2229\tINTERSECTION
\t~ 2229 FE00 with serifs
";

const ENG: &str = "014B\tLATIN SMALL LETTER ENG\n";

/// The lines of each exported file by its stem, without remarks and spaces around the semicolons.
type Exported = BTreeMap<String, Vec<String>>;

impl Folder {
    /// A copy of one of `tests/cases/additions`.
    fn with_addition(case: &str) -> Self {
        let (folder, root, mut waiting) =
            (Self::new(), repository("tests/cases/additions").join(case), vec![PathBuf::new()]);
        while let Some(name) = waiting.pop() {
            match fs::read_dir(root.join(&name)) {
                Ok(entries) => waiting.extend(entries.map(|entry| name.join(entry.unwrap().file_name()))),
                Err(_) => folder.write(name.to_str().unwrap(), fs::read(root.join(&name)).unwrap()),
            }
        }
        folder
    }

    /// A folder that holds `list.txt` and `base.txt`.
    fn with_base(list: &str) -> Self {
        let folder = Self::with_list(list);
        folder.write("base.txt", BASE);
        folder
    }

    /// Exports to the folder `to`. Files without lines are left out.
    #[track_caller]
    fn ucd(&self, arguments: &str, to: &str) -> Exported {
        self.codechart(&format!("export --no-system-fonts --to ucd -o {to} {arguments}")).exits(0);
        let lines = |name: &str| {
            let text = self.text(&format!("{to}/{name}"));
            let data = text
                .lines()
                .map(|line| line.replacen("# remove: ", "-", 1).split('#').next().unwrap().trim().to_owned());
            Vec::from_iter(
                data.filter(|line| !line.is_empty())
                    .map(|line| Vec::from_iter(line.split(';').map(str::trim)).join(";")),
            )
        };
        let files = self.names_in(to).into_iter().map(|name| (name.replace(".txt", ""), lines(&name)));
        files.filter(|(_, lines)| !lines.is_empty()).collect()
    }

    /// The message of the only finding, which must be of this rule.
    #[track_caller]
    fn only_finding(&self, arguments: &str, rule: &str) -> String {
        let report = self.codechart(&format!("check --no-system-fonts --format json {arguments}")).finishes().json();
        let all = report["diagnostics"].as_array().unwrap();
        assert!(all.len() == 1 && all[0]["code"] == rule, "not one {rule}: {all:#?}");
        all[0]["message"].as_str().unwrap().into()
    }
}
