//! Tries the rules on encoded scripts, each left out of the precedents. The program cannot leave a script out, so
//! these are unit tests of `src/compile/`.

use std::{fs, path::Path, process::Command};

use serde_json::{Value, json};

use super::{Input, LoadedChart, NamedBytes, PROJECT_FILE, Settings, ShapedLine, chart_as_ucd, load_chart};
use crate::{
    layout::Sample,
    system::system_project_world,
    unicode::{Property, Sequence, encoded_script},
};

fn load_without(script: Option<&str>, input: Input, ucd: Option<&Path>) -> LoadedChart {
    let mut settings = Settings::default();
    (settings.lists.inputs, settings.fonts.no_installed) = (vec![input], true);
    settings.data.ucd.extend(ucd.map(Into::into));
    settings.data.precedents.without = script.map(|name| encoded_script(name).unwrap());
    load_chart(&system_project_world(), &settings).unwrap().0
}

#[test]
fn a_script_can_be_left_out_of_the_precedents() {
    let list = "@@\t15800\tTova\t1583F\n15800\tTOVA LETTER KA\n15801\tTOVA VOWEL SIGN AA\n15802\tTOVA SIGN WIGNYAN\n";
    let [with, without] = [None, Some("Javanese")].map(|script| {
        let chart =
            load_without(script, Input::Bytes(NamedBytes { name: "list.txt".into(), bytes: list.into() }), None);
        chart.derivations()[2].values.iter().find(|(property, _)| *property == Property::Syllabic).unwrap().1.clone()
    });
    assert_eq!((&*with.value, with.is_doubtful, without.is_doubtful), ("Visarga", false, true));
}

/// Writes what `export --to ucd` and `shape` would give into `results` in the draft's folder, named after its script.
fn write_results(draft: &Path) {
    let load = |ucd| load_without(draft.file_name().unwrap().to_str(), Input::File(draft.join(PROJECT_FILE)), ucd);
    let (from_names, with_properties) = (load(None), load(Some(&draft.join("truth"))));
    let results = draft.join("results");
    fs::create_dir(&results).unwrap();
    for (name, text) in chart_as_ucd(&from_names).unwrap() {
        text.into_iter().for_each(|text| fs::write(results.join(name), text).unwrap());
    }
    let words: Vec<Value> = serde_json::from_slice(&fs::read(draft.join("words.json")).unwrap()).unwrap();
    let shaped = |chart: &LoadedChart| {
        let texts = words.iter().map(|word| Sequence::text_of(word["text"].as_str().unwrap()));
        let sample = |text| Sample {
            text,
            caption: None,
            right_to_left: None,
            features: Vec::new(),
            location: Default::default(),
        };
        Vec::from_iter(texts.map(|text| ShapedLine::of(chart, &sample(text))))
    };
    let runs = json!({"words_from_names": shaped(&from_names), "words_with_properties": shaped(&with_properties)});
    fs::write(results.join("runs.json"), runs.to_string()).unwrap();
}

/// `SCORE_OPTIONS` may hold `--all` and `--verbose` for `score_scripts.py`.
#[test]
#[ignore = "needs the corpus, uharfbuzz, fontTools, unicode-data and the fonts of `.ci/sweep_fonts`"]
fn real_scripts_score_as_documented() {
    let (root, drafts) = (Path::new(env!("CARGO_MANIFEST_DIR")), tempfile::tempdir().unwrap());
    let python = |step: &str| {
        let mut python = Command::new("python3");
        python.current_dir(root).args(["-B", "tests/unencode/score_scripts.py", step, "target/noto-fonts"]);
        python.arg(drafts.path()).args(std::env::var("SCORE_OPTIONS").unwrap_or_default().split_whitespace());
        let output = python.stderr(std::process::Stdio::inherit()).output().unwrap();
        assert!(output.status.success(), "{step}");
        String::from_utf8(output.stdout).unwrap()
    };
    python("make");
    fs::read_dir(drafts.path()).unwrap().for_each(|draft| write_results(&draft.unwrap().path()));
    let mut invariants = Command::new("python3");
    let shared = std::env::var_os("CODECHART_SHARED").map_or(root.join("../shared"), Into::into);
    invariants.current_dir(root).args(["-B", "tests/unencode/invariants.py"]).arg(shared.join("corpus/ucd-18.0.0"));
    let results = fs::read_dir(drafts.path()).unwrap().map(|draft| draft.unwrap().path().join("results"));
    let output = invariants.args(results).output().unwrap();
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "");
    // Two drafts repeat a name, since their first words are cut off. No derived value can mend that.
    let broken = String::from_utf8(output.stdout).unwrap();
    let broken = Vec::from_iter(broken.lines().filter(|line| !line.contains("is used twice")));
    let (table, page) = (python("score"), fs::read_to_string(root.join("docs/properties.md")).unwrap());
    print!("{table}");
    assert!(broken.is_empty(), "{broken:#?}");
    assert_eq!(table.lines().count(), 8);
    table.lines().for_each(|line| assert!(page.contains(line), "docs/properties.md does not say: {line}"));
}
