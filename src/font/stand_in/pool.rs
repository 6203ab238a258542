//! Chooses the encoded characters that can play a role.

use std::{cmp::Reverse, sync::LazyLock};

use icu_normalizer::properties::{CanonicalDecompositionBorrowed, Decomposed};
use icu_properties::{
    CodePointMapData, CodePointSetData,
    props::{DefaultIgnorableCodePoint, JoiningGroup, ModifierCombiningMark, Script},
};
use rustc_hash::FxHashSet;

use super::{
    host::Host,
    role::{Class, Role, Side},
};
use crate::{
    font::shape::SHAPER_AGE,
    unicode::{Age, CodePoint},
};

/// Scripts that together have every class, and in which the Universal Shaping Engine overrides no property.
#[rustfmt::skip]
const UNIVERSAL_SCRIPTS: [Script; 14] = [
    Script::Brahmi, Script::Newa, Script::Lepcha, Script::Sundanese, Script::MasaramGondi, Script::Soyombo,
    Script::Marchen, Script::Ahom, Script::Sharada, Script::GurungKhema, Script::PhagsPa, Script::Adlam,
    Script::Manichaean, Script::Nko,
];
/// Characters for the classes that those scripts lack: a vowel modifier below, and a final consonant on the right.
const OTHER_UNIVERSAL: [char; 2] = ['\u{0A51}', '\u{AA4D}'];

pub(super) struct Candidate {
    pub character: char,
    pub role: Role,
    script: Script,
    /// Whether the shaper may treat the character unlike others of its role.
    is_special: bool,
}

/// The characters that a shaper may compose with a neighbour.
static COMPOSING: LazyLock<FxHashSet<char>> = LazyLock::new(|| {
    let pair = |character| match CanonicalDecompositionBorrowed::new().decompose(character) {
        Decomposed::Expansion(first, second) => Some([first, second]),
        _ => None,
    };
    ('\u{C0}'..'\u{3400}').chain('\u{10000}'..'\u{20000}').filter_map(pair).flatten().collect()
});

pub(super) static UNIVERSAL: LazyLock<Vec<Candidate>> = LazyLock::new(|| {
    let characters = UNIVERSAL_SCRIPTS.into_iter().flat_map(characters_of).chain(OTHER_UNIVERSAL);
    characters.filter_map(candidate).filter(|found| found.role.class != Class::Mark).collect()
});

static GENERAL_MARKS: LazyLock<Vec<Candidate>> =
    LazyLock::new(|| characters_of(Script::Inherited).filter_map(candidate).collect());

fn characters_of(script: Script) -> impl Iterator<Item = char> {
    /// The ideographs and syllables beyond this number would add no role.
    const MAX_CHARACTERS: usize = 1500;
    let ranges = CodePointMapData::<Script>::new().iter_ranges_for_value(script);
    ranges.flatten().filter_map(char::from_u32).take(MAX_CHARACTERS)
}

fn is_ignorable(character: char) -> bool {
    CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(character)
}

fn candidate(character: char) -> Option<Candidate> {
    let code = CodePoint::from(character);
    let is_usable = Age::of(code)? <= SHAPER_AGE
        && !is_ignorable(character)
        && CanonicalDecompositionBorrowed::new().decompose(character) == Decomposed::Default;
    let group = CodePointMapData::<JoiningGroup>::new().get(character);
    let is_special = || {
        let has_special_ending = |name: String| [" RA", " RO", " NGA", " AM"].iter().any(|end| name.ends_with(end));
        COMPOSING.contains(&character)
            || CodePointSetData::new::<ModifierCombiningMark>().contains(character)
            || [JoiningGroup::Alaph, JoiningGroup::DalathRish].contains(&group)
            || code.standard_name().is_some_and(has_special_ending)
    };
    let script = CodePointMapData::<Script>::new().get(character);
    is_usable.then(|| Candidate { character, role: Role::built_in(code), script, is_special: is_special() })
}

/// The candidates for one host.
pub(super) struct Pool {
    host: Host,
    /// The characters of an encoded host, and of the scripts that share its shaper.
    own: Vec<Candidate>,
}

impl Pool {
    pub fn new(host: Host) -> Self {
        let scripts = match (host, host.family()) {
            (Host::Encoded(script), family) if family.is_empty() => vec![script],
            (_, family) => family,
        };
        Self { host, own: scripts.into_iter().flat_map(characters_of).filter_map(candidate).collect() }
    }

    /// All candidates, from the best for `role` to the worst.
    pub fn ranked(&self, role: &Role) -> impl Iterator<Item = char> + use<> {
        let family = self.host.family();
        let class = match (self.host, role.class) {
            _ if role.has_no_class => Class::Mark,
            // A mark must be in the syllable of its letter, or the font's rules would not see both.
            (Host::Universal { .. }, Class::Mark) if role.category == "Mc" => Class::VowelModifier(Side::After),
            (Host::Universal { .. }, Class::Mark) => Class::VowelModifier(Side::Above),
            (_, class) => class,
        };
        let general =
            if matches!(self.host, Host::Universal { .. }) && class != Class::Mark { &[] } else { &GENERAL_MARKS[..] };
        let mut candidates = Vec::from_iter(self.own.iter().chain(&*UNIVERSAL).chain(general));
        candidates.sort_by_cached_key(|found| {
            let own = &found.role;
            let is_in_family = family.contains(&found.script);
            // The text is put in canonical order beforehand, so a stand-in of class 0 keeps that order too.
            let keeps_order = own.combining_class == role.combining_class || own.combining_class == 0;
            Reverse([
                own.is_mark() == role.is_mark(),
                // A shaper that places marks by itself leaves those of class 0 alone.
                !(role.is_drawn_in_place && self.host.places_marks()) || own.combining_class == 0,
                own.class == class,
                own.joining_type == role.joining_type,
                is_in_family && own.syllabic == role.syllabic,
                is_in_family,
                keeps_order,
                (own.category == "Mn") == (role.category == "Mn"),
                role.model == Some(found.character.into()),
                !found.is_special,
                own.combining_class == role.combining_class,
                found.script == self.host.script(),
                own.position == role.position,
                own.category == role.category,
            ])
        });
        // No candidate is invisible, so an invisible character is played by its model.
        let invisible = role.model.and_then(CodePoint::to_char).filter(|model| is_ignorable(*model));
        Vec::from_iter(invisible.into_iter().chain(candidates.into_iter().map(|found| found.character))).into_iter()
    }
}

/// The variation selectors that tell apart the characters which share one stand-in.
pub(super) fn selectors() -> impl Iterator<Item = char> + Clone {
    '\u{E0100}'..='\u{E01EF}'
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::{
        font::{
            basics::GlyphId,
            face::Face,
            shape::{Circles, ShapingOptions},
        },
        unicode::{CodeRange, Property},
    };

    #[test]
    fn every_category_and_position_has_a_stand_in_of_its_class() {
        let all = CodeRange::new('\0'.into(), '\u{1FFFF}'.into()).codes().filter(|code| code.is_encoded());
        let categories = FxHashSet::from_iter(all.filter_map(|code| Property::Syllabic.built_in(code)));
        let classes = FxHashSet::from_iter(UNIVERSAL.iter().map(|found| found.role.class));
        for syllabic in categories.iter().filter(|category| *category != "Other") {
            for (category, position) in [("Lo", "NA"), ("Mn", "Top"), ("Mn", "Bottom"), ("Mc", "Left"), ("Mc", "Right")]
            {
                let values =
                    [(Property::Category, category), (Property::Positional, position), (Property::Syllabic, syllabic)];
                let role =
                    Role::new(|wanted| values.iter().find(|(own, _)| *own == wanted).map(|(_, value)| (*value).into()));
                assert!(classes.contains(&role.class), "{role:?}");
            }
        }
    }

    /// The engine's classes are private, but they show in where it puts dotted circles.
    #[test]
    fn the_engine_treats_all_stand_ins_of_a_class_alike() {
        let data = std::sync::Arc::new(include_bytes!("../../../samples/ilvari/ilvari.ttf").to_vec());
        let mut glyphs = BTreeMap::from_iter(UNIVERSAL.iter().map(|found| (found.character.into(), GlyphId(2))));
        glyphs.insert('\u{25CC}'.into(), GlyphId(3));
        let face = Face::new(data, 0, String::new()).unwrap().with_char_map(&glyphs, &BTreeMap::new()).unwrap();
        let host = Host::Universal { right_to_left: false, joins: false };
        let shaper = face.shaper_with(None, &BTreeMap::new(), host.retagged_tables(&face, &[], None)).unwrap();
        let mut first_of_class: Vec<&Candidate> = Vec::new();
        for found in UNIVERSAL.iter() {
            first_of_class
                .extend(first_of_class.iter().all(|first| first.role.class != found.role.class).then_some(found));
        }
        let options = ShapingOptions {
            script: Some(host.script()),
            right_to_left: Some(false),
            circles: Circles::IfInFont,
            features: &[],
        };
        // U+034F keeps the marks in their order.
        let circles = |a: char, b: char| {
            shaper.shape(&format!("\u{11013}{a}\u{34F}{b}"), options).iter().filter(|glyph| glyph.id.0 == 3).count()
        };
        let behaviour = |own: char| {
            Vec::from_iter(
                first_of_class.iter().map(|other| [circles(own, other.character), circles(other.character, own)]),
            )
        };
        let mut behaviours = FxHashSet::default();
        for first in &first_of_class {
            let expected = behaviour(first.character);
            // The letters are many, and only the first few are ever chosen.
            for found in UNIVERSAL.iter().filter(|found| found.role.class == first.role.class).take(80) {
                assert_eq!(
                    behaviour(found.character),
                    expected,
                    "{} {:?}",
                    CodePoint::from(found.character),
                    found.role
                );
            }
            behaviours.insert(expected);
        }
        assert!(behaviours.len() > 20, "{}", behaviours.len());
    }
}
