//! Code page charts from charmaps.

use std::{collections::BTreeMap, fs, io::Write};

use serde_json::Value;

use crate::support::{Exits, Folder, assert_has, repository};

const SAMPLE: &str = "charmap/TINY-GREEK";

/// The codes for each sequence of bytes, all in hex.
fn mapping(json: &str) -> BTreeMap<String, String> {
    let document: Value = serde_json::from_str(json).unwrap();
    let all = document["blocks"].as_array().unwrap().iter().flat_map(|block| block["encoded"].as_array().unwrap());
    let codes = |one: &Value| {
        Vec::from_iter(one["codes"].as_array().unwrap().iter().map(|code| code.as_str().unwrap())).join(" ")
    };
    all.map(|one| (one["bytes"].as_str().unwrap().into(), codes(one))).collect()
}

#[test]
fn every_form_of_symbol_byte_and_range_is_read() {
    let folder = Folder::with_samples(&["charmap"]);
    assert_eq!(folder.findings(SAMPLE), [""; 0]);
    let all = mapping(&folder.exported(SAMPLE, "json"));
    assert_eq!(all.len(), 48);
    let some = ["20", "21", "3E", "39", "5A", "E3", "F0", "8044"].map(|bytes| all[bytes].as_str());
    assert_eq!(some, ["0020", "0021", "003E", "0039", "005A", "03B3", "03B1 0301", "2193"]);
}

#[test]
fn a_gzipped_charmap_may_declare_other_characters_and_carry_into_the_lead_byte() {
    let mut packed = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packed
        .write_all(b"<escape_char> !\n<comment_char> ;\nCHARMAP\n; none\n<U0041>..<U0042> !d129!377\nEND CHARMAP\n")
        .unwrap();
    let all = mapping(&Folder::with_list(packed.finish().unwrap()).exported("list.txt", "json"));
    assert_eq!(all, [("81FF".into(), "0041".into()), ("8200".into(), "0042".into())].into());
}

#[test]
fn each_lead_byte_gets_a_grid_and_a_list() {
    let folder = Folder::with_samples(&["charmap"]);
    let pages = folder.pages(&format!("render {SAMPLE}"));
    let centre = |text: &str| pages[0].word(text).left + pages[0].word(text).width / 2.0;
    assert!((centre("E_") - centre("03B2")).abs() < 0.5 && (centre("8_") - centre("lead")).abs() < 0.5);
    assert_has(&pages[1].text(), "E2 β U+03B2 GREEK SMALL LETTER BETA");
    assert_has(&pages[2].text(), "8042 ↑ U+2191 UPWARDS ARROW");
    for selection in ["--block 80", "--range 2190"] {
        let text = folder.printed(&format!("render {SAMPLE} {selection}"));
        assert!(text.contains("TINY-GREEK, after 80") && !text.contains("BETA"), "{text}");
    }
}

#[test]
fn a_repertoire_map_may_be_another_input() {
    let folder = Folder::with_samples(&["charmap"]);
    folder.write("alone", folder.read(SAMPLE));
    assert_eq!(folder.findings("alone"), ["10 charmap"]);
    assert_eq!(mapping(&folder.exported("alone charmap/tiny.rep", "json")), mapping(&folder.exported(SAMPLE, "json")));
}

#[test]
fn a_faulty_line_is_reported_and_the_rest_is_kept() {
    for line in ["<U0042> /x100", "<U0042> 42", "U0042 /x42", "<U0043>..<U0042> /x42", "<U0042>..<U0043> /xff"] {
        let folder = Folder::with_list(format!("CHARMAP\n{line}\n<U0041> /x41\nEND CHARMAP\n"));
        assert_eq!(folder.findings("list.txt"), ["2 syntax"], "{line}");
        assert_eq!(mapping(&folder.codechart("export list.txt --to json").exits(1).stdout)["41"], "0041");
    }
}

#[test]
fn too_many_grids_are_refused_unless_narrowed() {
    let lines: String =
        (0..2000).map(|n| format!("<U{:04X}> /d{}/d{}/x41\n", 0x4E00 + n, 128 + n / 100, n % 100)).collect();
    let folder = Folder::with_list(format!("CHARMAP\n{lines}"));
    assert_has(&folder.render("list.txt").exits(2).stderr, "needs 2021 grids, and the limit is 2000");
    assert_eq!(folder.pages("render list.txt --range 4E00..4E01").len(), 2);
}

#[test]
#[ignore = "needs locales, Python and the GNU C library"]
fn every_charmap_of_the_system_renders_and_single_bytes_agree_with_iconv() {
    let (folder, mut ours, mut refused) = (Folder::new(), BTreeMap::new(), Vec::new());
    for path in fs::read_dir("/usr/share/i18n/charmaps").unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let output = folder.render("-o chart.pdf").arg(&path).output().unwrap();
        if !output.status.success() {
            assert_eq!(output.status.code(), Some(2), "{name}");
            assert_has(&String::from_utf8_lossy(&output.stderr), "grids, and the limit is 2000");
            folder.render("-o chart.pdf --range 0900..097F").arg(&path).exits(0);
            refused.push(name);
            continue;
        }
        let own = mapping(&folder.exported(path.to_str().unwrap(), "json"));
        if own.keys().all(|bytes| bytes.len() <= 2) {
            ours.insert(name, own);
        }
    }
    refused.sort();
    assert_eq!(refused, ["GB18030", "UTF-8"]);
    let printed = folder.tool("python3", "").arg(repository("tests/iconv_bytes.py")).args(ours.keys()).exits(0);
    let iconv: BTreeMap<String, BTreeMap<String, String>> = serde_json::from_str(&printed.stdout).unwrap();
    let mut differences = Vec::new();
    for (name, table) in &iconv {
        for byte in (0..=u8::MAX).map(|byte| format!("{byte:02X}")) {
            let [own, theirs] = [&ours[name], table].map(|table| table.get(&byte).map_or("", String::as_str));
            if own != theirs {
                differences.push(format!("{name} {byte}: {own}, and iconv {theirs}"));
            }
        }
    }
    println!("{} single-byte charmaps were compared", iconv.len());
    assert!(iconv.len() >= 184, "iconv knows 184 of the single-byte charmaps of Debian 12");
    // The GNU C library reads this name as MAC-UK, against its own charmap, which has the cent sign.
    assert_eq!(differences, ["MAC-CYRILLIC A2: 00A2, and iconv 0490"]);
}
