//! Writes the table from which a viewer learns the text of each glyph.

use std::fmt::Write;

/// The ToUnicode CMap for `texts`, which are in the order of their glyph numbers.
pub(super) fn to_unicode(texts: &[(u16, &str)]) -> String {
    /// PDF allows no more in one list.
    const MAX_ENTRIES: usize = 100;
    // In a range, only the last byte may change, both of the glyph's number and of its text.
    let follows = |a: &(u16, &str), b: &(u16, &str)| {
        let is_next = |a: u32, b: u32| a + 1 == b && a >> 8 == b >> 8;
        is_next(a.0.into(), b.0.into()) && only_code(a.1).zip(only_code(b.1)).is_some_and(|(a, b)| is_next(a, b))
    };
    let (ranges, singles): (Vec<_>, Vec<_>) = texts.chunk_by(follows).partition(|run| run.len() > 1);
    let mut cmap = String::from(
        "/CIDInit/ProcSet findresource begin\n12 dict begin\nbegincmap\n\
         /CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def\n/CMapName/Adobe-Identity-UCS def\n\
         /CMapType 2 def\n1 begincodespacerange\n<0000> <FFFF>\nendcodespacerange\n",
    );
    for (kind, runs) in [("bfchar", singles), ("bfrange", ranges)] {
        for list in runs.chunks(MAX_ENTRIES) {
            _ = writeln!(cmap, "{} begin{kind}", list.len());
            for run in list {
                let ((first, text), (last, _)) = (run[0], run[run.len() - 1]);
                let range_end = if run.len() > 1 { format!(" <{last:04X}>") } else { String::new() };
                _ = writeln!(cmap, "<{first:04X}>{range_end} <{}>", utf16_hex(text));
            }
            _ = writeln!(cmap, "end{kind}");
        }
    }
    cmap + "endcmap\nCMapName currentdict/CMap defineresource pop\nend\nend\n"
}

fn utf16_hex(text: &str) -> String {
    text.encode_utf16().map(|unit| format!("{unit:04X}")).collect()
}

fn only_code(text: &str) -> Option<u32> {
    text.parse::<char>().ok().map(u32::from)
}

#[test]
fn a_range_ends_where_a_last_byte_would_overflow() {
    let texts = [(1, "þ"), (2, "ÿ"), (3, "Ā"), (4, "fi"), (0xFE, "𐌰"), (0xFF, "𐌱"), (0x100, "𐌲")];
    let lists = "3 beginbfchar\n<0003> <0100>\n<0004> <00660069>\n<0100> <D800DF32>\nendbfchar\n\
        2 beginbfrange\n<0001> <0002> <00FE>\n<00FE> <00FF> <D800DF30>\nendbfrange\n";
    assert!(to_unicode(&texts).contains(lists));
}
