//! The names of blocks that the input does not name.

/// A template gives these names. The defaults are for reading with no template.
#[derive(Debug, Clone, PartialEq, serde::Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct BlockNames {
    pub untitled: String,
    /// For noncharacters that lie in no block of the standard.
    pub unassigned: String,
    /// For ideographs that lie in no block of the standard.
    pub ideographs: String,
    /// Stands between the name of a charmap and the lead bytes of one of its grids.
    pub before_lead_bytes: String,
}

impl Default for BlockNames {
    fn default() -> Self {
        Self {
            untitled: "Untitled Block".into(),
            unassigned: "Unassigned".into(),
            ideographs: "Ideographs".into(),
            before_lead_bytes: ", after ".into(),
        }
    }
}

/// Guesses a script's name from a character name: "Tahano Veno" from TAHANO VENO LETTER P.
pub(crate) fn script_name(character_name: &str) -> Option<String> {
    const KINDS: [&str; 13] = [
        "LETTER",
        "CAPITAL",
        "SMALL",
        "SIGN",
        "VOWEL",
        "CONSONANT",
        "DIGIT",
        "NUMBER",
        "SYLLABLE",
        "SYMBOL",
        "CHARACTER",
        "IDEOGRAPH",
        "MARK",
    ];
    let words: Vec<&str> = character_name.split(' ').collect();
    let script = &words[..words.iter().position(|word| KINDS.contains(word)).unwrap_or(0)];
    let capitalise = |word: &&str| -> String {
        word.chars().take(1).chain(word.chars().skip(1).flat_map(char::to_lowercase)).collect()
    };
    (!script.is_empty()).then(|| script.iter().map(capitalise).collect::<Vec<_>>().join(" "))
}
