//! What the fuzzer in `.fuzz/` runs. A unit test runs it too, but it is in no ordinary build.

use std::{
    io::{Cursor, Write},
    path::Path,
    sync::Arc,
};

use pdf_writer::{Name, Pdf, Rect, Ref};

use crate::{
    Project, Workspace,
    comparison::compare,
    compile::load_chart,
    document::{Quotes, expand, record_draft_names},
    edit::{Edit, apply, whole_project},
    frame::PAGE_MAP_KEY,
    lint,
    read::{EXEMPLAR_KINDS, Locale, Reader, read_font_list},
    template::{Colour, Paper, Pattern},
    unicode::{CodeMap, Properties, UnicodeSet},
    viewer::protocol::Request,
    world::{MemoryWorld, ProjectWorld},
    write::names_list,
};

/// One way of giving bytes to the program.
pub struct Target {
    /// The name by which the fuzzer's script selects it.
    pub name: &'static str,
    /// Patterns for the files of the repository that the fuzzer starts from, with spaces between them.
    pub seeds: &'static str,
    /// An input that is accepted.
    pub example: &'static [u8],
    /// Returns `None` if the input was refused.
    pub run: fn(&[u8]) -> Option<()>,
}

const LIST: &[u8] = b"@@\t1E700\tX\t1E71F\n1E700\tX LETTER A\n\t~ 1E700 FE00 other\n1E710\tX VOWEL SIGN I\n";
const LISTS: &str = "samples/**/*.txt tests/pictures/*.txt tests/cases/lists/*.txt";
const FONT: &[u8] = include_bytes!("../samples/ilvari/ilvari.ttf");
const PDF: &[u8] = include_bytes!("../tests/pictures/headings.pdf");
const PROJECT: &[u8] = b"inputs = ['names.txt']\ntemplate = 'template.toml'\nucd = ['data.txt']
fonts = [{ font = 'font.ttf', map = ['E000..E01F=1E700'] }]";
const DATA: &[u8] = b"# LineBreak.txt\n1E700..1E701;AL\n";
const CSV: &[u8] = b"Code,Name,Block,Subheader,Xrefs,Decomposition,Glyph,Other lines,gc
U+1E700,X LETTER A,1E700..1E71F X,Letters,0041,,E000,,Lo\n1E710,X VOWEL SIGN I,,,1E700,1E700 0301,,,Mn\n";

/// Every target.
pub const TARGETS: [Target; 25] = [
    Target { name: "names_list", seeds: LISTS, example: LIST, run: |bytes| document("", bytes) },
    Target {
        name: "unicode_data",
        seeds: "tests/cases/data/mismatch/UnicodeData.txt",
        example: b"3400;<X, First>;Lo;0;L;;;;;N;;;;;\n3410;<X, Last>;Lo;0;L;;;;;N;;;;;\n3400..34FF; X\n\
            00BD;HALF;No;0;ON;<fraction> 0031 2044 0032;;;1/2;N;OLD;;0041;0061;\n",
        run: |bytes| document("0041;A;Lu;0;L;;;;;N;;;;;\n", bytes),
    },
    Target {
        name: "data_files",
        seeds: "samples/ideographs/*.txt tests/cases/data/impossible/*.txt",
        example: b"3402 E0103; A; 4\n0030 FE00; short; medial\n0041..0042; Dash\n",
        run: data_files,
    },
    Target {
        name: "ucd_xml",
        seeds: "samples/ucd-xml/*.xml tests/cases/data/*.xml",
        example: b"<ucd><repertoire><char cp='0041' na='A'/></repertoire></ucd>",
        run: |bytes| document("", bytes),
    },
    Target {
        name: "charmap",
        seeds: "samples/charmap/* tests/cases/data/*.ucm tests/cases/data/*.charmap",
        example: b"CHARMAP\n<U0041>..<U0043> \\x41 A\nEND CHARMAP\n",
        run: |bytes| document("<code_set_name> X\n", bytes),
    },
    Target { name: "csv", seeds: "samples/*/*.csv", example: CSV, run: |bytes| document("", bytes) },
    Target {
        name: "ods",
        seeds: "",
        example: b"<body><spreadsheet><table table:name='A'><table-row><table-cell><p>Code</p></table-cell>\
            <table-cell><p>Name</p></table-cell></table-row>\
            <table-row table:number-rows-repeated='1'><table-cell office:value-type='float' office:value='11200'><p>11200</p></table-cell>\
            <table-cell table:number-columns-repeated='1' table:number-rows-spanned='2'><p>X<s text:c='1'/>A</p>\
            <annotation><p>x</p></annotation></table-cell><table-cell><p><tab/><line-break/></p></table-cell><covered-table-cell/></table-row></table></spreadsheet></body></document>",
        run: |bytes| {
            document("<?xml version='1.0'?><document mimetype='application/vnd.oasis.opendocument.spreadsheet'>", bytes)
        },
    },
    Target {
        name: "xlsx",
        seeds: "",
        example: b"<worksheet><sheetData><row r='1'><c r='A1' t='str'><v>Code</v></c><c r='B1' t='str'><v>Name</v></c></row>\
            <row r='2'><c r='A2'><v>1E+70</v></c><c r='B2' t='inlineStr'><is><t>X LETTER A</t></is></c></row>\
            <row r='3'><c r='A3'><v>11200</v></c><c r='B3' t='e'><v>#REF!</v></c></row></sheetData>\
            <mergeCells><mergeCell ref='B2:B3'/></mergeCells></worksheet>",
        run: xlsx,
    },
    Target {
        name: "font_list",
        seeds: "",
        example: b"; comment\nNoto Sans,22, /Q=E000 /R=1E700-1E71F /X=0041-005A /O=F000 /S=0020 /E=00FF /B /I\n",
        run: |bytes| read_font_list("input", bytes, &mut Vec::new()).ok().map(drop),
    },
    Target {
        name: "locale",
        seeds: "samples/highlights/**/*.xml tests/cases/data/annotations/*.xml",
        example: include_bytes!("../samples/highlights/main/qaa.xml"),
        run: locale,
    },
    Target { name: "notations", seeds: "", example: br"[[a-z{ch}\u0041\x{1E700}\N{DIGIT ONE}]-[:Lu:]&\p{sc=Latn}]", run: notations },
    Target { name: "sort_rule", seeds: "", example: b"q < 1E700 <<< 1E700 1E710 = 1E710 << ch", run: sort_rule },
    Target {
        name: "index",
        seeds: "",
        example: b"A, X LETTER\t1E700\nsign, vowel\t1E710\n",
        run: |bytes| render_with(small_project("Index.txt", bytes), "ucd = ['Index.txt']\nindexes = ['names']"),
    },
    Target { name: "chart", seeds: LISTS, example: LIST, run: |bytes| project("names.txt", bytes) },
    Target {
        name: "project",
        seeds: "samples/*/codechart.toml",
        example: PROJECT,
        run: |bytes| project("codechart.toml", bytes),
    },
    Target { name: "template", seeds: "templates/*.toml", example: b"", run: |bytes| project("template.toml", bytes) },
    Target {
        name: "font",
        seeds: "samples/*/*.ttf tests/cases/fonts/*.?tf tests/cases/fonts/*.woff*",
        example: FONT,
        run: |bytes| project("font.ttf", bytes),
    },
    Target {
        name: "drawing",
        seeds: "samples/*/drawings/*.svg",
        example: include_bytes!("../samples/tevani/drawings/tevani-letter-a.svg"),
        run: drawing,
    },
    Target { name: "edit_list", seeds: LISTS, example: LIST, run: |bytes| editing("names.txt", bytes) },
    Target { name: "edit_csv", seeds: "", example: CSV, run: |bytes| editing("names.txt", bytes) },
    Target {
        name: "edit_data",
        seeds: "samples/ideographs/*.txt tests/cases/data/impossible/*.txt",
        example: DATA,
        run: |bytes| editing("data.txt", bytes),
    },
    Target {
        name: "edit_project",
        seeds: "samples/*/codechart.toml",
        example: PROJECT,
        run: |bytes| editing("codechart.toml", bytes),
    },
    Target { name: "pdf", seeds: "tests/pictures/*.pdf", example: PDF, run: |bytes| compare(bytes, PDF).ok().map(drop) },
    Target {
        name: "page_map",
        seeds: "",
        example: br#"[{"left":9,"block":{"name":"X","first":"0040","last":"004F","has_names":true},"areas":[
            [{"Name":"0041"},0,0,2000,2000],["Symbol",0,0,400,400],["Note",0,0,9,9],["Continued",0,9,9,9],
            [{"Form":"0041 200D"},0,0,9,9],["Variation",0,0,9,9],["Furniture",0,1900,2000,100]]}]"#,
        run: page_map,
    },
    Target {
        name: "browser_files",
        seeds: "",
        example: b"x/codechart.toml\0inputs = ['a/names.txt']\nfonts = [{ font = 'd' }]\0x/names.txt\0E000\tA\n\0x/d/E000.svg\0<svg/>",
        run: browser_files,
    },
];

/// Reads `bytes` after `opening`, which settles their format, and checks and exports the result.
fn document(opening: &str, bytes: &[u8]) -> Option<()> {
    let world = MemoryWorld::new();
    let mut reader = Reader::new(&world);
    reader.read("input", [opening.as_bytes(), bytes].concat()).ok()?;
    let mut properties = Properties { data: reader.take_data(), ..Properties::default() };
    let (document, _) = reader.finish();
    record_draft_names(&mut properties, &document, &document.blocks);
    lint::check_list(&document.blocks, &Default::default(), &document, None, &properties);
    names_list(&document.title_page, &document.blocks);
    (!document.blocks.is_empty()).then_some(())
}

/// Reads `bytes` as Unihan, as the IVD, as variants and as three files of one property.
fn data_files(bytes: &[u8]) -> Option<()> {
    const OPENINGS: [&str; 6] = [
        "U+4E00\tkIRG_GSource\tG0-1\n",
        "3402 E0100; A; 1\n3402 E0101; A; 2\n3402 E0102; A; 3\n",
        "# StandardizedVariants.txt\n",
        "# LineBreak.txt\n",
        "# ArabicShaping.txt\n",
        "# PropList.txt\n",
    ];
    OPENINGS.iter().map(|opening| document(opening, bytes)).fold(None, Option::or)
}

/// The fuzzer cannot make the checksums of a zip, so its bytes are packed here.
fn zipped<'a>(files: impl IntoIterator<Item = (&'a str, &'a [u8])>) -> Option<Vec<u8>> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (path, bytes) in files {
        zip.start_file(path, stored).ok()?;
        zip.write_all(bytes).ok()?;
    }
    Some(zip.finish().ok()?.into_inner())
}

fn xlsx(sheet: &[u8]) -> Option<()> {
    let relationship = |kind: &str, target: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!("<Relationships><Relationship Id='a' Type='{kind}' Target='{target}'/></Relationships>")
    };
    let workbook = zipped([
        ("_rels/.rels", relationship("officeDocument", "xl/workbook.xml").as_bytes()),
        ("xl/workbook.xml", b"<workbook><sheets><sheet name='A' r:id='a'/></sheets></workbook>"),
        ("xl/_rels/workbook.xml.rels", relationship("worksheet", "worksheets/a.xml").as_bytes()),
        ("xl/worksheets/a.xml", sheet),
    ]);
    document("", &workbook?)
}

/// Everything that is parsed from one line of text.
fn notations(bytes: &[u8]) -> Option<()> {
    let text = str::from_utf8(bytes).ok()?;
    expand(text, &Quotes::default());
    _ = (text.parse::<Pattern>(), text.parse::<Paper>(), text.parse::<Colour>(), text.parse::<CodeMap>());
    UnicodeSet::parse(text, &Properties::default()).ok().map(drop)
}

fn locale(bytes: &[u8]) -> Option<()> {
    let locale = Locale::open(&MemoryWorld::new().file("xx.xml", bytes), Path::new("xx.xml")).ok()?;
    locale.quotes(&Quotes::default());
    locale.annotations('a'.into());
    let sets = EXEMPLAR_KINDS.iter().filter_map(|kind| locale.exemplars(kind));
    sets.map(|(set, _)| notations(set.as_bytes())).fold(None, Option::or)
}

/// A small project, in which `bytes` takes the place of the file `name`.
fn small_project(name: &str, bytes: &[u8]) -> MemoryWorld {
    MemoryWorld::new()
        .file("codechart.toml", PROJECT)
        .file("template.toml", "")
        .file("names.txt", LIST)
        .file("data.txt", DATA)
        .file("font.ttf", FONT)
        .file(name, bytes)
}

/// Loads, checks and renders the small project.
fn project(name: &str, bytes: &[u8]) -> Option<()> {
    render(small_project(name, bytes))
}

fn sort_rule(bytes: &[u8]) -> Option<()> {
    let rules = Vec::from_iter(str::from_utf8(bytes).ok()?.lines());
    render_with(small_project("data.txt", DATA), &format!("sort_order = {}", toml::Value::from(rules)))
}

/// Renders the small project's list with other `settings`.
fn render_with(world: MemoryWorld, settings: &str) -> Option<()> {
    render(world.file("codechart.toml", format!("inputs = ['names.txt']\n{settings}")))
}

fn render(world: MemoryWorld) -> Option<()> {
    /// A few bytes may ask for all of Unicode, which is slow and no fault.
    const MAX_CODES: usize = 1024;
    let settings = whole_project(&["codechart.toml".into()]);
    let (chart, _) = load_chart(&ProjectWorld::long_lived(Arc::new(world)), &settings).ok()?;
    let count: usize = chart.blocks().iter().map(|block| block.shown.count()).sum();
    (count <= MAX_CODES).then_some(())?;
    crate::compile::Checks::check(&chart);
    crate::compile::render_pdf(&chart, &()).ok().map(drop)
}

fn drawing(bytes: &[u8]) -> Option<()> {
    let world = small_project("drawings/1E700.svg", bytes);
    Project::new().world(world).input("names.txt").font("drawings").load().ok().map(drop)
}

/// Edits the small project. The count of bytes chooses the edit.
fn editing(name: &str, bytes: &[u8]) -> Option<()> {
    let edits = [
        r#"{"move": ["1E700..1E71F=1E740"]}"#,
        r#"{"move": ["1E700..1E705=15800"]}"#,
        r#"{"make_room": "1E700"}"#,
        r#"{"add_character": {"code": "1E71E", "name": "X LETTER NEW"}}"#,
        r#"{"remove_character": {"code": "1E700"}}"#,
        r#"{"rename_character": {"code": "1E700", "name": "X LETTER NEW"}}"#,
        r#"{"set_annotations": {"code": "1E700", "kind": "comment", "texts": ["new"]}}"#,
        r#"{"set_subheader": {"code": "1E700", "title": "New"}}"#,
        r#"{"set_property": {"code": "1E700", "property": "lb", "value": "BA"}}"#,
    ];
    let edit: Edit = serde_json::from_str(edits[bytes.len() % edits.len()]).ok()?;
    apply(&(Arc::new(small_project(name, bytes)) as _), Path::new("codechart.toml"), &edit).ok().map(drop)
}

/// Compares a page that has the map `json` with a real chart. In a real PDF, the map is compressed.
fn page_map(json: &[u8]) -> Option<()> {
    let ([catalogue, pages, page, content, map], mut pdf) = ([1, 2, 3, 4, 5].map(Ref::new), Pdf::new());
    pdf.catalog(catalogue).pages(pages).pair(Name(PAGE_MAP_KEY.as_bytes()), map);
    pdf.pages(pages).kids([page]).count(1);
    let mut own = pdf.page(page);
    own.parent(pages).media_box(Rect::new(0.0, 0.0, 100.0, 100.0)).contents(content);
    let mut resources = own.resources();
    let entries = [("Type", "Font"), ("Subtype", "Type1"), ("BaseFont", "Helvetica")];
    let entries = entries.map(|(key, value)| (Name(key.as_bytes()), Name(value.as_bytes())));
    resources.fonts().insert(Name(b"f")).dict().pairs(entries);
    drop(resources);
    drop(own);
    pdf.stream(content, b"5 85 9 9 re f BT/f 9 Tf 9 50 Td(0041 NAME)Tj ET");
    pdf.stream(map, json);
    let found = compare(pdf.finish(), PDF).ok()?;
    found.limitation.is_none().then_some(())
}

/// Opens a zip in the browser edition, and changes a setting. Names and contents alternate, with a zero byte between.
fn browser_files(bytes: &[u8]) -> Option<()> {
    let parts = Vec::from_iter(bytes.split(|byte| *byte == 0));
    let zip = zipped(parts.chunks_exact(2).filter_map(|pair| Some((str::from_utf8(pair[0]).ok()?, pair[1]))))?;
    let mut workspace = Workspace::new(|_| Vec::new(), |_, _, _| {});
    let (head, files) = workspace.answer(r#"{"ask": "open", "paths": ["x.zip"], "intent": "open"}"#, vec![zip]);
    let head: serde_json::Value = serde_json::from_str(&head).ok()?;
    let update = serde_json::json!({
        "ask": "update", "version": 1, "environment": {"today": "2026-01-01", "locale": "en"},
        "paths": head.get("paths")?, "removed": [], "is_whole": true,
    });
    workspace.answer(&update.to_string(), files);
    for ask in [r#""tabs""#, r#""form""#, r#""edit", "edit": {"set_maps": {"font": 0, "maps": ["E000=1E700"]}}"#] {
        let request = format!(r#"{{"ask": {ask}}}"#);
        // A request that the protocol has lost would test nothing.
        serde_json::from_str::<Request>(&request).ok()?;
        workspace.answer(&request, Vec::new());
    }
    Some(())
}

#[test]
fn each_target_accepts_its_example() {
    let refusing = TARGETS.iter().filter(|target| (target.run)(target.example).is_none());
    assert_eq!(Vec::from_iter(refusing.map(|target| target.name)), [""; 0]);
}
