//! What must hold for any input.

use proptest::{prelude::*, test_runner::RngSeed};

use super::{
    font_list::read_font_list,
    reader::{Reader, parse},
};
use crate::{
    document::Selection,
    unicode::{Properties, UnicodeSet},
    world::MemoryWorld,
};

/// Fragments of every format. They reach more of the readers' code than random bytes do.
const PIECES: &str = "\n|\r|\t| |@@|@+|@~|@|;|;;|0041|10FFFF|D800|..|x (|)| - |: |# |~ |ALT1|* |<|>|!{|}|é|\u{A0}|\\|\"|U+|, First>|, Last>\
    |<ucd>|<char cp=\"|\"/>| dm=\"|<group|&#|<code_set_name> |<U0041>|/x|/d|FF|...|[|]|[:|:]|-|&|{|=|,|/Q=|/R=|kIRG_GSource|XX00|1E+9";

fn bytes() -> impl Strategy<Value = Vec<u8>> {
    let piece = prop::sample::select(PIECES.split('|').map(|piece| piece.as_bytes().to_vec()).collect::<Vec<_>>());
    prop::collection::vec(prop_oneof![12 => piece, 1 => prop::collection::vec(any::<u8>(), 1..4)], 0..60)
        .prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 1500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_bytes_give_a_tidy_document_or_a_message_that_names_the_file(
        opening in prop::sample::select(vec!["", "0041\tA\n", "0041;A;Lu\n", "<ucd>", "CHARMAP\n", "Code,Name,Block,Xrefs,Glyph,Other lines,gc\n"]),
        bytes in bytes(),
    ) {
        let world = MemoryWorld::new();
        let mut reader = Reader::new(&world);
        match reader.read("any.txt", [opening.as_bytes(), &bytes].concat()) {
            Err(error) => prop_assert!(error.to_string().starts_with("any.txt"), "{error}"),
            Ok(_) => {
                for block in reader.finish().0.blocks {
                    prop_assert!(block.range.first <= block.range.last && block.entries().is_sorted_by_key(|entry| entry.code));
                    prop_assert!(block.entries().all(|entry| block.range.contains(entry.code)));
                }
            }
        }
        if let Ok((lines, _)) = read_font_list("any.cfl", &bytes, &mut Vec::new()) {
            prop_assert!(lines.iter().all(|line| line.size > 0.0));
        }
        if let Ok(set) = UnicodeSet::parse(&format!("[{}]", String::from_utf8_lossy(&bytes)), &Properties::default()) {
            prop_assert!(set.ranges.is_sorted_by(|a, b| a.last < b.first));
        }
    }
}

#[test]
fn leaving_unwanted_blocks_unread_changes_nothing_in_the_wanted_one() {
    let plain = "@@\t0000\tLatin\t007F\n@@+\n0041\tLATIN CAPITAL LETTER A\n";
    let with_gap = "@@\t0980\tBengali\t09FF\n0983\tBENGALI SIGN VISARGA\n\t* x\n0984\t<reserved>\n\tx 0983\n";
    let with_stray = "@@\t0080\tLatin-1\t00FF\n0372\tGREEK CAPITAL LETTER ARCHAIC SAMPI\n";
    let list = format!(
        "{plain}{with_stray}@@\t0370\tGreek\t03FF\n0370\tGREEK CAPITAL LETTER HETA\n@@\tE000\tDraft\tE00F\nE000\tDRAFT A\n{with_gap}"
    );
    let world = MemoryWorld::new();
    let mut reader = Reader::new(&world);
    reader.only = Some(Selection { blocks: vec!["Greek".into()], ..Selection::default() });
    reader.read("test.txt", list.clone().into()).unwrap();
    let (some, all) = (reader.finish().0.blocks, parse(&list).0.blocks);
    assert_eq!((some[0].items.len(), some[0].index_tab), (0, true));
    assert_eq!((&some[1..3], some[2].items.len(), &some[4]), (&all[1..3], 2, &all[4]));
    assert_eq!((&some[3].items[..], some[3].has_names), (&all[3].items[1..], true));
}

#[test]
fn lines_keep_their_numbers_in_every_block_whatever_ends_them() {
    let lines = ["; @@\t0000\tNo\t000F", "", "@@\t0040\tA\t004F", "0041\tA", "", "@@\t0060\tB\t006F", "0062\tB"];
    for ending in ["\n", "\r", "\r\n", "\n\r"] {
        let blocks = parse(lines.join(ending)).0.blocks;
        let numbers = blocks.iter().map(|block| (block.location.line, block.entries().next().unwrap().location.line));
        assert_eq!(Vec::from_iter(numbers), [(3, 4), (6, 7)], "{ending:?}");
    }
}

#[test]
fn the_limit_on_lines_holds_for_empty_ones_too() {
    let message =
        Reader::new(&MemoryWorld::new()).read("x.txt", ("\n".repeat(2_000_000) + "0041\tA\n").into()).err().unwrap();
    assert_eq!(message.to_string(), "x.txt: this has more than the limit of 2000000 lines; split it");
}

#[test]
fn the_same_words_on_another_line_are_another_entry_with_the_same_content() {
    let [first, moved] = ["", "\n"].map(|gap| parse(format!("{gap}0041\tA\n\t= alias\n")).0);
    let [first, moved] = [&first, &moved].map(|document| document.entries().next().unwrap());
    assert_ne!(first, moved);
    assert!(first.content() == moved.content());
}
