//! The built-in data comes from several crates and from the tables. All must be of one version of Unicode.

use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{ChangesWhenLowercased, ChangesWhenUppercased, GeneralCategory, NumericType},
};

use super::*;
use crate::unicode::{CodePoint, CodeRange, Properties, tables::UNICODE_VERSION, unicode_block};

fn code(hex: &str) -> CodePoint {
    hex.parse().unwrap()
}

#[test]
fn exactly_the_assigned_codes_have_an_age_a_block_and_a_name() {
    for code in CodeRange::ALL.codes() {
        let is_assigned = code.category() != GeneralCategory::Unassigned;
        assert_eq!(Age::of(code).is_some(), is_assigned || code.is_noncharacter(), "the age of {code}");
        assert_eq!(code.standard_name().is_some(), code.is_encoded() && !code.is_control(), "the name of {code}");
        assert!(!code.is_encoded() || unicode_block(code).is_some(), "the block of {code}");
    }
    assert_eq!(CodeRange::ALL.codes().filter_map(Age::of).max(), Age::parse(UNICODE_VERSION));
}

#[test]
fn every_name_and_alias_leads_back_to_its_code() {
    for code in CodeRange::ALL.codes().filter(|code| code.is_encoded()) {
        for name in code.standard_name().into_iter().chain(standard_aliases(code).map(|(_, alias)| alias.into())) {
            assert_eq!(CodePoint::named(&name), Some(code), "{name}");
        }
    }
    assert_eq!(CodePoint::named("rufiyaa_sign"), Some(code("20C2")));
    assert_eq!(CodePoint::named("jurchen character 18e00"), Some(code("18E00")));
    for name in ["JURCHEN CHARACTER-17000", "JURCHEN CHARACTER-19192", "E000", "é1234é", ""] {
        assert_eq!(CodePoint::named(name), None, "{name}");
    }
}

#[test]
fn numbers_cases_and_decompositions_agree_with_the_properties() {
    let normalizer = icu_normalizer::DecomposingNormalizerBorrowed::new_nfkd();
    for code in CodeRange::ALL.codes().filter(|code| code.is_encoded()) {
        let character = code.to_char().unwrap();
        let is_number = CodePointMapData::<NumericType>::new().get(character) != NumericType::None;
        assert_eq!(numeric_value(code).is_some(), is_number, "the value of {code}");
        let changes = !normalizer.is_normalized(character.encode_utf8(&mut [0; 4]));
        assert_eq!(decomposition(code).is_some(), changes, "the decomposition of {code}");
        let has_lowercase = CodePointSetData::new::<ChangesWhenLowercased>().contains(character);
        assert_eq!(simple_case(code, Case::Lower).is_some(), has_lowercase, "the lowercase of {code}");
        let changes = CodePointSetData::new::<ChangesWhenUppercased>().contains(character);
        assert!(changes || simple_case(code, Case::Upper).is_none(), "the uppercase of {code}");
    }
}

#[test]
fn values_are_those_of_the_standard() {
    for (property, hex, wanted) in [
        ("age", "20C1", Some("17.0")),
        ("age", "20C2", Some("18.0")),
        ("age", "D800", Some("2.0")),
        ("age", "0378", None),
        ("nv", "0F33", Some("-1/2")),
        ("nv", "216C", Some("50")),
        ("nv", "4E09", Some("3")),
        ("nt", "00B2", Some("Di")),
        ("suc", "00DF", None),
        ("suc", "1F80", Some("1F88")),
        ("slc", "0130", Some("0069")),
        ("slc", "0101", None),
        ("stc", "01C6", Some("01C5")),
        ("stc", "10D0", Some("10D0")),
        ("dt", "00A0", Some("nb")),
        ("dm", "1E08", Some("00C7 0301")),
    ] {
        assert_eq!(Properties::default().value(property, code(hex)).as_deref(), wanted, "{property} of {hex}");
    }
}
