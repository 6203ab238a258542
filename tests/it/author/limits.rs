//! One input past each limit of the author's files. Each run has a cap on its memory and on its processor time.

use std::io::Write;

use flate2::{Compression, write::ZlibEncoder};

use super::spreadsheets::{ods, ods_row, xlsx};
use crate::support::{Exits, Folder, assert_has};

const LIST: &str = "@@\t1E700\tX\t1E70F\n1E700\tX LETTER A\n";

/// What the run says. It must end with `status`, within 1 GiB of data and 60 seconds of the processor.
#[track_caller]
fn capped(folder: &Folder, arguments: &str, status: i32) -> String {
    let script = format!("ulimit -d 1048576; ulimit -t 60; exec \"$0\" render --no-system-fonts {arguments}");
    let mut command = folder.tool("sh", "-c");
    command.args([&script, env!("CARGO_BIN_EXE_codechart")]).env("RAYON_NUM_THREADS", "2").exits(status).stderr
}

#[test]
fn spreadsheets_past_the_limits_are_refused() {
    let sheet = |rows: &str| ods(&format!("<table:table>{rows}</table:table>"));
    let repeated = |count: u32, cells: &[&str]| ods_row(&format!("table:number-rows-repeated='{count}'"), cells);
    for (workbook, limit) in [
        (sheet(&repeated(1_000_000, &[&"x".repeat(1000)])), "64 MiB"),
        (ods(&" ".repeat(65 << 20)), "64 MiB"),
        (xlsx(&format!("Code|Name\n1E700|{}", " ".repeat(65 << 20))), "64 MiB"),
        (sheet(&repeated(500_001, &["x"; 10])), "5000000 cells"),
        (sheet(&(repeated(1 << 20, &[""]) + &ods_row("", &["x"]))), "1048576 rows"),
        (format!("Code,Name\n1E700,A{}x\n", ",".repeat(1 << 14)).into_bytes(), "16384 columns"),
    ] {
        assert!(workbook.len() < 1 << 20);
        assert_has(&capped(&Folder::with_list(workbook), "list.txt", 2), limit);
    }
}

#[test]
fn a_web_font_past_the_limit_is_refused() {
    const SIZE: u32 = (128 << 20) + 4;
    let mut packer = ZlibEncoder::new(Vec::new(), Compression::fast());
    (0..SIZE / 4096).for_each(|_| packer.write_all(&[0; 4096]).unwrap());
    packer.write_all(&[0; 4]).unwrap();
    let mut table = packer.finish().unwrap();
    let packed = table.len() as u32;
    table.resize(table.len().next_multiple_of(4), 0);
    let tag = |tag: &[u8; 4]| u32::from_be_bytes(*tag);
    let header = [tag(b"wOFF"), 0x10000, 64 + table.len() as u32, 1 << 16, SIZE + 28, 0, 0, 0, 0, 0, 0];
    let words = header.into_iter().chain([tag(b"glyf"), 64, packed, SIZE, 0]);
    let folder = Folder::with_list(LIST);
    folder.write("a.woff", Vec::from_iter(words.flat_map(u32::to_be_bytes).chain(table)));
    assert_has(&capped(&folder, "list.txt --font a.woff", 2), "more than 128 MiB");
}

#[test]
fn drawings_past_the_limits_are_left_out_or_refused() {
    let svg = |body: &str| format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 999 999'>{body}</svg>");
    let plain = svg("<path d='M100 100h700v700z'/>");
    let crossing =
        String::from_iter((0..600_000).map(|step| format!("L{} {}", step * 7919 % 997, step * 104_729_u64 % 991)));
    for (drawing, problem) in [
        (svg(&" ".repeat(8 << 20)), "limit of 8 MiB"),
        (svg(&("<g>".repeat(100) + &"</g>".repeat(100))), "limit of 100"),
        (svg(&format!("<path d='M0 0{crossing}'/>")), "simplify"),
    ] {
        let folder = Folder::with_list(format!("{LIST}1E701\tX LETTER B\n"));
        folder.write("drawings/1E700.svg", drawing);
        folder.write("drawings/1E701.svg", &plain);
        assert_has(&capped(&folder, "list.txt --font drawings", 0), problem);
    }
    let folder = Folder::with_list(LIST);
    (0..=30_000).for_each(|number| folder.write(&format!("drawings/{number}.svg"), ""));
    assert_has(&capped(&folder, "list.txt --font drawings", 2), "limit of 30000 drawings");
}

#[test]
fn data_of_sources_and_sequences_past_the_limits_is_refused() {
    let many = |line: &str| line.repeat(2_000_001);
    for data in [many("3402 E0100;A;1\n"), many("U+4E00\tkX_Src\t1\n")] {
        assert_has(&capped(&Folder::with_list(data), "list.txt", 2), "limit of 2000000 lines");
    }
    let sources = String::from_iter((0..101).map(|number| format!("U+40000..BFFFD\tkX_N{number}Src\t1\n")));
    assert_has(&capped(&Folder::with_list(sources), "list.txt", 2), "limit of 100 sources");
    let references = String::from_iter((0..100).map(|number| format!("U+40000..BFFFD\tkX_N{number}Src\t1\n")));
    assert_has(&capped(&Folder::with_list(references), "list.txt", 2), "limit of 2000000 references");
}
