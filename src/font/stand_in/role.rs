//! What a shaper needs to know about a character.

use crate::unicode::{CodePoint, Property};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Side {
    Before,
    Above,
    Below,
    After,
}

/// The classes of the Universal Shaping Engine, which orders a syllable by them.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Class {
    Other,
    Base,
    Repha,
    ConsonantWithStacker,
    JoiningNumber,
    NumberJoiner,
    Virama,
    Stacker,
    Subjoined,
    ConsonantModifier(Side),
    Medial(Side),
    Vowel(Side),
    VowelModifier(Side),
    Final(Side),
    FinalModifier(Side),
    /// A mark that has no syllabic category.
    Mark,
}

/// Characters with equal roles can have the same stand-in.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub(super) struct Role {
    pub class: Class,
    pub category: String,
    pub combining_class: u8,
    pub joining_type: String,
    pub syllabic: String,
    pub position: String,
    /// An encoded character that would suit best.
    pub model: Option<CodePoint>,
    /// Whether this is a mark that the shaper must not move, although the font has no anchors.
    pub is_drawn_in_place: bool,
    /// Whether this is a mark that loses its advance only if the font itself calls it a mark.
    pub keeps_advance: bool,
    /// Whether this is a mark that the universal engine leaves out of its letter's syllable.
    pub has_no_class: bool,
}

impl Role {
    pub fn new(property: impl Fn(Property) -> Option<String>) -> Self {
        let or = |wanted: Property, default: &str| property(wanted).unwrap_or_else(|| default.into());
        let (category, syllabic) = (or(Property::Category, "Lo"), or(Property::Syllabic, "Other"));
        let position = or(Property::Positional, "NA");
        let is_transparent = ["Mn", "Me", "Cf"].contains(&category.as_str());
        let joining_type = or(Property::JoiningType, if is_transparent { "T" } else { "U" });
        Self {
            class: class_of(&category, &syllabic, &position, &joining_type),
            combining_class: property(Property::CombiningClass).and_then(|class| class.parse().ok()).unwrap_or(0),
            category,
            joining_type,
            syllabic,
            position,
            model: None,
            is_drawn_in_place: false,
            keeps_advance: false,
            has_no_class: false,
        }
    }

    pub fn built_in(code: CodePoint) -> Self {
        Self::new(|property| property.built_in(code))
    }

    pub fn is_mark(&self) -> bool {
        self.category.starts_with('M')
    }

    pub fn joins(&self) -> bool {
        ["D", "R", "L"].contains(&self.joining_type.as_str())
    }

    pub fn is_indic(&self) -> bool {
        !["Other", "Number"].contains(&self.syllabic.as_str())
    }
}

fn class_of(category: &str, syllabic: &str, position: &str, joining_type: &str) -> Class {
    let side = match position {
        // This medial starts on the left of its consonant, but is not moved there.
        "Bottom_And_Left" if syllabic == "Consonant_Medial" => Side::Below,
        _ if position.contains("Left") => Side::Before,
        _ if position.contains("Top") => Side::Above,
        _ if position.contains("Bottom") || position == "Overstruck" => Side::Below,
        _ if position == "Right" || category == "Mc" => Side::After,
        _ => Side::Above,
    };
    match syllabic {
        "Consonant_Preceding_Repha" | "Consonant_Prefixed" => Class::Repha,
        "Consonant_With_Stacker" => Class::ConsonantWithStacker,
        "Brahmi_Joining_Number" => Class::JoiningNumber,
        "Consonant_Dead" | "Modifying_Letter" if !category.starts_with('M') => Class::Other,
        "Other" if !category.starts_with(['L', 'M']) && category != "Nd" && ["U", "T"].contains(&joining_type) => {
            Class::Other
        }
        _ if !category.starts_with('M') => Class::Base,
        "Virama" => Class::Virama,
        "Invisible_Stacker" => Class::Stacker,
        "Number_Joiner" => Class::NumberJoiner,
        "Consonant_Subjoined" => Class::Subjoined,
        "Nukta" | "Gemination_Mark" | "Consonant_Killer" | "Reordering_Killer" => {
            Class::ConsonantModifier(if side == Side::Above { side } else { Side::Below })
        }
        "Consonant_Medial" | "Consonant_Initial_Postfixed" => Class::Medial(side),
        "Vowel" | "Vowel_Dependent" | "Pure_Killer" => Class::Vowel(side),
        "Consonant_Final" | "Consonant_Succeeding_Repha" if side != Side::Before => Class::Final(side),
        "Syllable_Modifier" if side == Side::After => Class::Final(side),
        "Syllable_Modifier" if side != Side::Before => Class::FinalModifier(side),
        "Other" => Class::Mark,
        _ => Class::VowelModifier(side),
    }
}
