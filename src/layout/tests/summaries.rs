//! Tests of the summaries of variation sequences and alternate glyphs.

use super::*;

const VARIATIONS: &str = "Standardized Variation Sequences";
const ALTERNATES: &str = "Selected Alternative Glyphs";

/// The titles and labels that follow the chart of a block that ends with `headers`.
fn summary_texts(headers: &str) -> Vec<String> {
    let variants = "\t~ 0030 FE00 slashed form\n\t~ 0030 FE0F emoji form\n\t~ 0030 ALT1 other form (final)\n";
    let book = book(&format!("@@\t0030\tDigits\t003F\n0030\tDIGIT ZERO\n{variants}{headers}\n"), "");
    let is_prose = |run: &&TextRun| run.origin.y > AREA.top && run.text.contains(|c: char| c.is_ascii_lowercase());
    frames(&book).skip(1).flat_map(runs).filter(is_prose).map(|run| run.text.clone()).collect()
}

#[test]
fn summaries_are_automatic() {
    assert_eq!(summary_texts(""), [ALTERNATES, "other form (final)", VARIATIONS, "slashed form", "emoji form"]);
}

#[test]
fn a_block_without_variants_has_none() {
    assert_eq!(book(&(header(1) + &entries(0..1, "") + "@~\tNothing\n"), "").pages.len(), 1);
}

#[test]
fn explicit_summaries_have_their_titles_notices_and_order() {
    let expected = ["First", "a notice", "slashed form", "emoji form", "Second", "other form (final)"];
    assert_eq!(summary_texts("@~\tFirst\n@+\ta notice\n@@~\tSecond"), expected);
}

#[test]
fn a_mixed_summary_takes_both_kinds() {
    assert_eq!(summary_texts("@@@~\tAll"), ["All", "slashed form", "emoji form", "other form (final)"]);
}

#[test]
fn an_exclamation_mark_suppresses_its_kind() {
    assert_eq!(summary_texts("@~\t!"), [ALTERNATES, "other form (final)"]);
    assert_eq!(summary_texts("@@~\t!"), [VARIATIONS, "slashed form", "emoji form"]);
    assert_eq!(summary_texts("@@@~\t!"), [""; 0]);
}

#[test]
fn a_list_of_selectors_hides_only_those() {
    assert_eq!(summary_texts("@@~\t!\n@~\t!{FE0E FE0F} Some"), ["Some", "slashed form"]);
    assert_eq!(summary_texts("@@~\t!\n@~\t!{}"), [VARIATIONS, "slashed form", "emoji form"]);
}

#[test]
fn a_long_summary_keeps_each_base_with_its_variants() {
    let entry = |offset| entries(offset..offset + 1, &format!("\t~ {0} FE00 one\n\t~ {0} FE01 two\n", draft(offset)));
    let book = book(&(header(2) + &(0..20).map(entry).collect::<String>()), "parts = { grid = false, list = false }");
    let (names, last_variants) = (find(&book, "LETTER"), find(&book, "two"));
    assert_eq!((book.pages.len(), names.len(), last_variants.len()), (2, 20, 20));
    for (name, variant) in names.into_iter().zip(last_variants) {
        assert_eq!(column(&book, name), column(&book, variant));
        assert!(variant.1.origin.y < AREA.bottom);
    }
}
