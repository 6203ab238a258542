//! Text that is copied from a PDF is the text that was typed.

use std::ffi::OsString;

use super::script;
use crate::support::{Exits, Folder, repository};

const SAMPLES: [&str; 13] = [
    "11E03 11E13 11E0D 11E10 11E09 11E11 0020 11E0A 11E14 11E08 11E12 11E15 11E17",
    "11E0E 11E0C 11E16 11E05 0020 11E00 11E03 11E16 11E0E 11E11",
    "11E03 11E05 11E06",
    "1EA03 1EA0C 1EA09 1EA0B 1EA01 0020 1EA08 1EA04 1EA00 1EA05",
    "1EA08 1EA06 1EA09 0020 1EA11 1EA19 1EA18 1EA12 0020 1EA02 1EA01",
    "05D0 05D1 05D2",
    "05E9 05B8 05C1 05DC 05D5 05B9 05DD 0020 05D3 05D4",
    "0633 0644 0627 0645 0020 0639 064E 0644 064A",
    "0915 093F 0924 093E 092C 0020 0930 094D 0915",
    "1E900 1E922 1E924 0020 1E925 1E944 1E926",
    "10900 10901 10902",
    "0078 0323 0302 0071 0301",
    // The font has the glyph of KA at this code too.
    "11E2F 11E06 11E03",
];
const COMMENTS: [&str; 8] = [
    "1EA02 1EA05 1EA07 0020 1EA09 1EA0C 1EA03",
    "1E923 1E927 1E928 0020 1E92B 1E92C",
    "10903 10904 0020 10905 10906",
    "05D5 05D6 05D7",
    "0643 062A 0644 0627 0628",
    "11E05 11E11 11E06 11E14",
    "0061 0328 0301 0062 0323 030A",
    "0915 094D 200D 0937 093F",
];
const PROJECT: &str = "inputs = ['list.txt', 'kelavi/names.txt', 'oshmal/names.txt']\n\
    [[fonts]]\nfont = 'kelavi/kelavi.ttf'\nmap = ['E000..E02E=11E00', 'E003=11E2F']\n\
    [[fonts]]\nfont = 'oshmal/oshmal.ttf'\nmap = ['E000..E01F=1EA00']\n\
    [[properties]]\ncodes = '1EA10..1EA19'\nlike = '0660..0669'\n";

#[test]
#[ignore = "needs poppler, pymupdf, pypdfium2, Node.js and pdfjs-dist in target/pdfjs"]
fn four_viewers_copy_samples_and_comments_as_they_were_typed() {
    let folder = Folder::with_samples(&["kelavi", "oshmal"]);
    let character = |code: &str| char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap();
    let entry = |(letter, codes): (char, &str)| {
        let text = String::from_iter(codes.split(' ').map(character));
        format!("{:04X}\tLATIN CAPITAL LETTER {letter}\n\t* as in {text} here\n", u32::from(letter))
    };
    folder.write(
        "list.txt",
        format!("@@\t0040\tBasic Latin\t004F\n{}", String::from_iter(('A'..).zip(COMMENTS).map(entry))),
    );
    let samples = SAMPLES.map(|codes| format!("[[samples]]\ntext = '{codes}'\n"));
    folder.write("codechart.toml", PROJECT.to_owned() + &samples.concat());
    for standard in ["", "--pdf-standard a-2b", "--pdf-standard ua-1"] {
        folder.render(&format!("-o chart.pdf {standard}")).exits(0);
        let texts = ["chart.pdf"].into_iter().chain(SAMPLES).chain(COMMENTS).map(OsString::from);
        let arguments = [repository("target/pdfjs/node_modules/pdfjs-dist").into()].into_iter().chain(texts);
        let printed = script(&folder, "copying/copied_text.py", arguments);
        assert_eq!(printed.stdout + &printed.stderr, "", "{standard}");
    }
}
