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
use crate::unicode::{Age, CodePoint};

/// The version of Unicode in rustybuzz's tables.
pub(super) const SHAPER_AGE: Age = Age(16, 0);

/// Scripts that together have every class, and in which the Universal Shaping Engine overrides no property.
#[rustfmt::skip]
const UNIVERSAL_SCRIPTS: [Script; 14] = [
    Script::Brahmi, Script::Newa, Script::Lepcha, Script::Sundanese, Script::MasaramGondi, Script::Soyombo,
    Script::Marchen, Script::Ahom, Script::Sharada, Script::GurungKhema, Script::PhagsPa, Script::Adlam,
    Script::Manichaean, Script::Nko,
];
/// The final consonant signs of Cham, for the one class that those scripts lack. The engine overrides others of its signs.
const CHAM_FINALS: [char; 2] = ['\u{AA4C}', '\u{AA4D}'];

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
    let characters = UNIVERSAL_SCRIPTS.into_iter().flat_map(characters_of).chain(CHAM_FINALS);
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

fn candidate(character: char) -> Option<Candidate> {
    let code = CodePoint::from(character);
    let is_usable = Age::of(code)? <= SHAPER_AGE
        && !CodePointSetData::new::<DefaultIgnorableCodePoint>().contains(character)
        && CanonicalDecompositionBorrowed::new().decompose(character) == Decomposed::Default;
    let group = CodePointMapData::<JoiningGroup>::new().get(character);
    let is_special = || {
        COMPOSING.contains(&character)
            || CodePointSetData::new::<ModifierCombiningMark>().contains(character)
            || [JoiningGroup::Alaph, JoiningGroup::DalathRish].contains(&group)
            || code
                .standard_name()
                .is_some_and(|name| [" RA", " RO", " NGA", " AM"].iter().any(|end| name.ends_with(end)))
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
            // A mark must be in the syllable of its letter, or the font's rules would not see both.
            (Host::Universal { .. }, Class::Mark) if role.category == "Mc" => Class::VowelModifier(Side::After),
            (Host::Universal { .. }, Class::Mark) => Class::VowelModifier(Side::Above),
            (_, class) => class,
        };
        let general = if matches!(self.host, Host::Universal { .. }) { &[] } else { &GENERAL_MARKS[..] };
        let mut candidates = Vec::from_iter(self.own.iter().chain(&*UNIVERSAL).chain(general));
        candidates.sort_by_cached_key(|found| {
            let own = &found.role;
            let is_in_family = family.contains(&found.script);
            // The text is put in canonical order beforehand, so a stand-in of class 0 keeps that order too.
            let keeps_order = own.combining_class == role.combining_class || own.combining_class == 0;
            Reverse([
                own.is_mark() == role.is_mark(),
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
        Vec::from_iter(candidates.into_iter().map(|found| found.character)).into_iter()
    }
}

/// The variation selectors that tell apart the characters which share one stand-in.
pub(super) fn selectors() -> impl Iterator<Item = char> + Clone {
    '\u{E0100}'..='\u{E01EF}'
}
