//! `codechart export`.

use serde_json::{Value, json};

use crate::support::{Exits, Folder, GREEK, assert_has};

#[test]
fn an_exported_list_gives_the_same_chart() {
    let folder = Folder::with_sample("every-line.txt");
    folder.exported("list.txt -o again.txt", "nameslist");
    for list in ["list.txt", "again.txt"] {
        folder.render(&format!("{list} --template iso")).exits(0);
    }
    assert!(folder.read("list.pdf") == folder.read("again.pdf"));
    assert_has(&folder.codechart("export list.txt --to json -o list.txt").exits(2).stderr, "never overwritten");
    assert_has(&folder.codechart("export list.txt --to csv -o x.xlsx").exits(0).stderr, "x.xlsx gets plain text");
}

#[test]
fn data_lines_come_back_as_they_were() {
    // 019B had no capital when this line was written.
    let data = "0007;<control>;Cc;0;BN;;;;;N;BELL;;;;\n00BD;VULGAR FRACTION ONE HALF;No;0;ON;<fraction> 0031 2044 0032;;;1/2;N;;;;;\n\
        019B;LATIN SMALL LETTER LAMBDA WITH STROKE;Ll;0;L;;;;;N;;;;;\n\
        3400;<CJK Ideograph Extension A, First>;Lo;0;L;;;;;N;;;;;\n4DBF;<CJK Ideograph Extension A, Last>;Lo;0;L;;;;;N;;;;;\n";
    assert_eq!(Folder::with_list(data).exported("list.txt", "unicodedata"), data);
}

#[test]
fn json_holds_the_tree_with_its_places() {
    let text = Folder::with_list(format!("{GREEK}\tx 0041\n")).exported("list.txt", "json");
    let block = &serde_json::from_str::<Value>(&text).unwrap()["blocks"][0];
    assert_eq!([&block["first"], &block["name"], &block["last"]], ["0370", "Greek", "037F"]);
    let note = json!({"type": "cross-reference", "target": "0041", "text": null, "file": "list.txt", "line": 4});
    let entry = json!({"type": "character", "code": "0371", "name": "GREEK SMALL LETTER HETA", "iso_comment": null,
        "annotations": [note], "file": "list.txt", "line": 3});
    assert_eq!(block["items"][1], entry);
}
