//! Lists and data that could be taken for something else: excerpts, stray signs, and dialects of charmaps and LDML.

use std::fs;

use crate::support::{Exits, Folder, assert_has, picture::Picture, repository};

fn case(path: &str) -> Folder {
    Folder::with_list(fs::read(repository("tests/cases").join(path)).unwrap())
}

#[test]
fn a_dash_between_code_and_name_is_a_separator() {
    let folder = case("lists/dash.txt");
    assert_eq!(folder.findings("list.txt --allow code-form,outside-block"), ["1 separator", "2 separator"]);
    assert_has(&folder.exported("list.txt", "nameslist"), "\tTova\tE00F\nE000\tTOVA LETTER A\nE001\tTOVA LETTER B\n");
}

#[test]
fn a_comment_that_starts_like_a_marker_is_printed_as_typed() {
    let folder = case("lists/unmarked.txt");
    assert_eq!(folder.findings("list.txt"), ["3 marker"]);
    let text = folder.printed("render list.txt");
    assert_has(&text, "#1 in frequency ~5 percent of texts x is a variable");
    assert_has(&text, "anti-0042 B and 0042 B");
}

/// The codes that the list calls reserved, and the codes among `cells` that the grid hatches.
fn reserved(list: &str, options: &str, cells: &[u32]) -> (Vec<String>, Vec<u32>) {
    let folder = Folder::with_list(list);
    folder.write("t.toml", "colours.hatching = '#ff0000'\ngrid.hatch_width = 6\nlist.most_reserved_lines = 99");
    let command = format!("render list.txt --template t.toml {options}");
    let pages = folder.pages(&command);
    let number = pages.iter().position(|page| page.words.iter().any(|word| word.text == "F")).unwrap();
    let text = Vec::from_iter(pages.iter().map(|page| page.text())).join(" ");
    let words = Vec::from_iter(text.split(' '));
    let lines = words.windows(2).filter(|pair| pair[1].contains("reserved")).map(|pair| pair[0].to_owned()).collect();
    let picture = Picture::decode(&folder.page(&command["render".len()..], number + 1));
    let is_hatched = |code: &u32| {
        let [column, row] = [format!("{:03X}", code >> 4), format!("{:X}", code & 15)];
        let (column, row) = (pages[number].word(&column), pages[number].word(&row));
        let [red, green, _] = picture.pixels[row.baseline as usize * picture.width + (column.left + 5.0) as usize];
        red > 200 && green < 100
    };
    (lines, cells.iter().copied().filter(is_hatched).collect())
}

const HETA: &str = "@@\t0370\tGreek\t037F\n0370\tGREEK CAPITAL LETTER HETA\n";
/// All that Unicode 4.0 had in this column. 0370..0373 and 0376 came in 5.1, 037B in 5.0, and 037F in 7.0.
const OLD_GREEK: &str = "@@\t0370\tGreek\t037F\n0374\tGREEK NUMERAL SIGN\n0375\tGREEK LOWER NUMERAL SIGN\n\
    037A\tGREEK YPOGEGRAMMENI\n037E\tGREEK QUESTION MARK\n";

#[test]
fn an_excerpt_calls_only_unassigned_codes_reserved() {
    assert_eq!(reserved(include_str!("../cases/lists/excerpt.txt"), "", &[0x40, 0x42, 0x4F]), (vec![], vec![]));
    assert_eq!(reserved("@@\t0041\tNarrow\t0041\n0041\tLATIN CAPITAL LETTER A\n", "", &[0x40, 0x42]).1, [0; 0]);
    let list = format!("{HETA}037A\tGREEK YPOGEGRAMMENI\n");
    let wanted = (vec!["0378".into(), "0379".into()], vec![0x378]);
    for list in [list.clone(), format!("@@@\tThe Unicode Standard 6.0.0\n{list}")] {
        assert_eq!(reserved(&list, "", &[0x371, 0x374, 0x378, 0x37F]), wanted);
    }
    let addition = "@@\t0370\tGreek\t037F\n0378\tGREEK LETTER NEW\n";
    assert_eq!(reserved(addition, "", &[0x370, 0x379]).1, [0x379]);
    assert_eq!(Folder::with_list(format!("{HETA}0371\t<reserved>\n")).findings("list.txt"), ["3 code-assigned"]);
}

#[test]
fn an_older_list_or_draft_keeps_its_reserved_codes() {
    let (lines, cells) = reserved(OLD_GREEK, "", &[0x370, 0x376, 0x37F]);
    assert_eq!((lines.join(" ").as_str(), cells), ("0376 0377 0378 0379 037B 037C 037D", vec![0x370, 0x376, 0x37F]));
    assert_eq!(reserved(OLD_GREEK, "--range 0375..037A", &[0x376]).1, [0x376]);
    let draft = OLD_GREEK.replace("037A", "0376\tGREEK LETTER MINE\n037A");
    assert_eq!(reserved(&draft, "", &[0x370, 0x37B]).1, [0x370, 0x37B]);
    let script = "@@\t18E00\tMine\t18E0F\n18E00\tMINE LETTER A\n18E02\tMINE LETTER C\n";
    assert_eq!(reserved(script, "", &[0x18E01]), (vec!["18E01".into()], vec![0x18E01]));
    let titled = format!("@@@\tThe Unicode Standard 4.0\n{}", OLD_GREEK.replace("@@\t0370\tGreek\t037F\n", HETA));
    assert_eq!(reserved(&titled, "", &[0x371]).1, [0x371]);
}

/// The bytes, codes and name of each character of a charmap.
fn encoded(folder: &Folder) -> Vec<String> {
    let document = folder.codechart("export list.txt --to json").exits(0).json();
    let all = document["blocks"].as_array().unwrap().iter().flat_map(|block| block["encoded"].as_array().unwrap());
    all.map(|one| format!("{} {} {}", one["bytes"], one["codes"], one["name"]).replace(['"', '[', ']'], "")).collect()
}

#[test]
fn a_ucm_file_shows_what_its_bytes_stand_for() {
    let folder = case("data/five.ucm");
    assert_eq!(folder.findings("list.txt"), [""; 0]);
    assert_eq!(encoded(&folder), ["41 0041 LATIN CAPITAL LETTER A", "42 1F600 GRINNING FACE"]);
    let folder = Folder::with_list(
        "<code_set_name> \"x\"\n<uconv_class> \"MBCS\"\n<subchar> \\x3F\n<icu:state> 0-7f\nCHARMAP\n\
        <UFF21> \\x41 |1\n<U0041> \\x41|0\n<U00A0> \\x1A |2\n<U0041> \\x42 |3\n<U10FFFD> \\x43 |0 # mine\n\
        <U0041>+<U0300> \\x81+\\x41 |0\nEND CHARMAP\n",
    );
    assert_eq!(folder.findings("list.txt"), [""; 0]);
    let wanted = [
        "41 0041 LATIN CAPITAL LETTER A",
        "42 0041 LATIN CAPITAL LETTER A",
        "43 10FFFD mine",
        "8141 0041,0300 <U0041><U0300>",
    ];
    assert_eq!(encoded(&folder), wanted);
    assert_eq!(Folder::with_list("CHARMAP\n<U0041> \\x41 |0\n<U0042> \\x42 |7\n").findings("list.txt"), ["3 syntax"]);
    let unknown = Folder::with_list("CHARMAP\n<what> \\x41\n").codechart("check list.txt").exits(0);
    assert_has(&(unknown.stdout + &unknown.stderr), "no code is known for this symbol; give its repertoire map");
}

#[test]
fn portable_names_need_no_repertoire_map() {
    let more = "<US> \\x1F\n<commercial-at> \\x40\n<grave-accent> \\x60\n<DEL> \\x7F\nEND";
    let folder = Folder::with_list(include_str!("../cases/data/portable.charmap").replace("END", more));
    assert_eq!(folder.findings("list.txt"), [""; 0]);
    let codes = Vec::from_iter(encoded(&folder).iter().map(|line| line[..7].to_owned()));
    assert_eq!(codes, [0, 0x1F, 0x20, 0x21, 0x30, 0x40, 0x41, 0x60, 0x61, 0x7F].map(|at| format!("{at:02X} {at:04X}")));
}

#[test]
fn an_annotation_may_have_a_set_or_no_value() {
    let folder = Folder::new();
    for name in ["codechart.toml", "de.xml", "names.txt"] {
        folder.write(name, fs::read(repository("tests/cases/data/annotations").join(name)).unwrap());
    }
    let root =
        "<annotation cp='F' type='tts'>hidden</annotation><annotation cp='[AB]' type='tts'>inherited</annotation>";
    folder.write("root.xml", format!("<ldml><annotations>{root}</annotations></ldml>"));
    let own = "<annotation cp='C'>own | from a set</annotation></annotations>";
    folder.write("de.xml", folder.text("de.xml").replace("</annotations>", own));
    let wanted = "A\n\t= inherited\n@+\t* single\n0042\tLATIN CAPITAL LETTER B\n\t= inherited\n@+\t* from a set\n\
        0043\tLATIN CAPITAL LETTER C\n@+\t* own, from a set\n0046\tLATIN CAPITAL LETTER F\n";
    let list = folder.exported("", "nameslist");
    assert!(list.ends_with(wanted), "{list}");
    folder.write("de.xml", folder.text("de.xml").replace("[B-C]", "[C-B]"));
    assert_has(&folder.render("").exits(2).stderr, "de.xml:3: in `cp`, the range at `C-B]` runs backwards");
}

#[test]
fn the_template_words_all_that_the_readers_supply() {
    let folder = Folder::with_list(
        "<ucd><repertoire><char cp='0007'/><char cp='E000'/><char first-cp='50000' last-cp='50FFF'/>\
        <noncharacter cp='1FFFE'/></repertoire></ucd>",
    );
    folder.write("unihan.txt", "U+60000\tkDefinition\tnew\n");
    folder.write("map", "<code_set_name> SET\nCHARMAP\n<U0041> \\x81\\x41\n");
    folder.write(
        "t.toml",
        "[strings]\ncontrol = '<commande>'\nnoncharacter = '<non-car>'\nno_name = '<sans nom>'\n[strings.blocks]\n\
        untitled = 'Sans titre'\nunassigned = 'Libre'\nideographs = 'Sinogrammes'\nbefore_lead_bytes = ' suite '",
    );
    let [french, english] =
        ["--template t.toml", ""].map(|option| folder.printed(&format!("render list.txt unihan.txt map {option}")));
    for (word, default) in [
        ("commande", "control"),
        ("non-car", "not a character"),
        ("sans nom", "no name"),
        ("Sans titre", "Untitled Block"),
        ("Libre", "Unassigned"),
        ("Sinogrammes", "Ideographs"),
        ("SET suite 81", "SET, after 81"),
    ] {
        assert!(french.contains(word) && !french.contains(default) && english.contains(default), "{word}: {french}");
    }
}

#[test]
fn blocks_that_a_base_merges_keep_their_sequences() {
    let folder = Folder::with_list(
        "<ucd><repertoire><char cp='0378' na='GREEK ONE'/><char cp='0380' na='GREEK TWO'/></repertoire><blocks>\
        <block first-cp='0370' last-cp='037F' name='Greek'/><block first-cp='0380' last-cp='038F' name='More'/></blocks>\
        <named-sequences><named-sequence cps='0380 0301' name='GREEK TWO WITH ACUTE'/></named-sequences>\
        <standardized-variants><standardized-variant cps='0386 FE00' desc='tall form' when=''/></standardized-variants></ucd>",
    );
    folder.write(
        "base.xml",
        "<ucd><repertoire><char cp='0370'/></repertoire><named-sequences>\
        <named-sequence cps='0370 0301' name='HETA WITH ACUTE'/></named-sequences></ucd>",
    );
    let xml = folder.exported("list.txt --base base.xml", "ucd-xml");
    assert_eq!(xml.matches("<block ").count(), 1);
    ["GREEK TWO WITH ACUTE", "tall form", "HETA WITH ACUTE"].iter().for_each(|part| assert_has(&xml, part));
}

#[test]
fn a_code_page_is_read_rightly_with_a_warning_that_names_it() {
    use encoding_rs::{SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
    for (encoding, comment) in [
        (WINDOWS_1250, "Dvořák and Čech"),
        (WINDOWS_1251, "Первая буква алфавита"),
        (WINDOWS_1252, "première lettre, dite « a »"),
        (SHIFT_JIS, "最初の文字です"),
    ] {
        let folder =
            Folder::with_list(encoding.encode(&format!("Code,Name,Comments\nU+E000,X LETTER A,\"{comment}\"\n")).0);
        let printed = folder.codechart("export list.txt --to nameslist").exits(0);
        assert_has(&printed.stdout, &format!("\t* {comment}\n"));
        assert_has(&printed.stderr, &format!("read as {},", encoding.name()));
    }
}

#[test]
fn what_a_file_or_its_format_declares_counts_before_a_guess() {
    let read = |text: &str| {
        let folder = Folder::with_list(encoding_rs::WINDOWS_1250.encode(text).0);
        folder.codechart("export list.txt --to nameslist").exits(0)
    };
    let list = "@@\tE000\tX\tE00F\nE000\tX LETTER A\n\t* Dvořák and Čech\n";
    let xml = "<?xml version='1.0' encoding='windows-1250'?><ucd><description>Dvořák and Čech</description>\
        <repertoire><char cp='E000' na='X LETTER A'/></repertoire><blocks><block first-cp='E000' last-cp='E00F' name='X'/></blocks></ucd>";
    for declared in [read(&format!("; charset=windows-1250\n{list}")), read(xml)] {
        assert!(declared.stdout.contains("Dvořák and Čech") && declared.stderr.is_empty(), "{}", declared.stderr);
    }
    let undeclared = read(list);
    assert_has(&undeclared.stdout, "Dvoøák");
    assert_has(&undeclared.stderr, "read as Latin-1, but this may be windows-1250");
}
