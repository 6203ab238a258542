//! The host: the encoded script whose shaper sets a run, and under whose tag the font's rules are put.

use icu_properties::props::{NamedEnumeratedProperty, Script};

use crate::font::{
    basics::GlyphId,
    face::Face,
    shape::{Rules, ScriptRules},
};

/// The scripts of the Indic shaper, each with the tag of its present model.
const INDIC: [(Script, &[u8; 4]); 9] = [
    (Script::Devanagari, b"dev2"),
    (Script::Bengali, b"bng2"),
    (Script::Gurmukhi, b"gur2"),
    (Script::Gujarati, b"gjr2"),
    (Script::Oriya, b"ory2"),
    (Script::Tamil, b"tml2"),
    (Script::Telugu, b"tel2"),
    (Script::Kannada, b"knd2"),
    (Script::Malayalam, b"mlm2"),
];
/// The other scripts whose tag is not their ISO 15924 code.
const OTHER_TAGS: [(Script, &[u8; 4]); 6] = [
    (Script::Myanmar, b"mym2"),
    (Script::Lao, b"lao "),
    (Script::Nko, b"nko "),
    (Script::Vai, b"vai "),
    (Script::Yi, b"yi  "),
    (Script::Hiragana, b"kana"),
];

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Host {
    /// The plain shaper, for a new script that neither forms syllables nor joins.
    Plain { right_to_left: bool },
    /// The Universal Shaping Engine, for any other new script.
    Universal { right_to_left: bool, joins: bool },
    /// The shaper of the script to which the characters are added.
    Encoded(Script),
}

/// The tags whose rules a shaper takes, in this order, if the font has none for the script of the text.
const GENERAL_TAGS: [[u8; 4]; 3] = [*b"DFLT", *b"dflt", *b"latn"];

impl Host {
    /// The host of an encoded `script` that the shaper does not know. HarfBuzz gives each new script the universal
    /// engine, unless the font has its substitutions under a general tag alone.
    pub fn of_recent(script: Script, face: &Face, right_to_left: bool, joins: bool) -> Self {
        let scripts = face.shaper().rules().scripts(0, &[]);
        match chosen_for(script, &scripts).map(|index| &scripts[index].tag) {
            Some(b"DFLT" | b"latn") => Self::Plain { right_to_left },
            _ => Self::Universal { right_to_left, joins },
        }
    }

    pub fn script(self) -> Script {
        match self {
            Self::Plain { right_to_left: false } => Script::Latin,
            Self::Plain { right_to_left: true } => Script::Phoenician,
            Self::Universal { right_to_left: false, joins: false } => Script::Marchen,
            Self::Universal { right_to_left: true, joins: false } => Script::Kharoshthi,
            Self::Universal { right_to_left: false, joins: true } => Script::PhagsPa,
            Self::Universal { right_to_left: true, joins: true } => Script::Adlam,
            Self::Encoded(script) => script,
        }
    }

    /// The scripts whose characters the host's shaper classifies, if it is not the universal or the plain one.
    pub fn family(self) -> Vec<Script> {
        match self {
            _ if self.is_indic() => INDIC.map(|(script, _)| script).into(),
            Self::Encoded(script @ (Script::Khmer | Script::Myanmar | Script::Arabic | Script::Syriac)) => vec![script],
            _ => Vec::new(),
        }
    }

    pub fn is_indic(self) -> bool {
        INDIC.iter().any(|(script, _)| self == Self::Encoded(*script))
    }

    /// Whether the host's shaper may place a mark by its combining class, in a font without anchors.
    pub fn places_marks(self) -> bool {
        match self {
            Self::Plain { .. } => true,
            Self::Universal { .. } => false,
            Self::Encoded(script) => self.family().is_empty() || [Script::Arabic, Script::Syriac].contains(&script),
        }
    }

    /// The host's OpenType tags, the present one first.
    fn tags(self) -> [[u8; 4]; 2] {
        let code = self.script().short_name().to_ascii_lowercase().as_bytes().try_into().unwrap_or(*b"DFLT");
        let special = INDIC.into_iter().chain(OTHER_TAGS).find(|(script, _)| *script == self.script());
        [special.map_or(code, |(_, tag)| *tag), code]
    }

    pub fn has_rules_in(self, face: &Face) -> bool {
        face.shaper().rules().scripts(0, &[]).iter().any(|script| self.tags().contains(&script.tag))
    }

    /// Copies of the GSUB and GPOS tables whose only script has the host's tag. It has the rules that a shaper would
    /// take for the `encoded` script, or else those that act most on `glyphs`.
    /// A table that already has rules for an encoded host is left out.
    pub fn retagged_tables(self, face: &Face, glyphs: &[GlyphId], encoded: Option<Script>) -> Vec<([u8; 4], Vec<u8>)> {
        let retag = |(index, table): (usize, [u8; 4])| {
            let scripts = face.shaper().rules().scripts(index, glyphs);
            if matches!(self, Self::Encoded(_)) && scripts.iter().any(|script| self.tags().contains(&script.tag)) {
                return None;
            }
            let (best, _) = scripts.iter().enumerate().max_by_key(|(_, script)| {
                (script.lookups, &script.tag != b"latn", &script.tag != b"DFLT", script.tag[3] == b'2')
            })?;
            let best = encoded.and_then(|script| chosen_for(script, &scripts)).unwrap_or(best);
            Some((table, with_one_script(face.table(&table)?, best, self.tags()[0])?))
        };
        Rules::TABLES.into_iter().enumerate().filter_map(retag).collect()
    }
}

/// The index of the rules that a shaper takes for `script`.
fn chosen_for(script: Script, scripts: &[ScriptRules]) -> Option<usize> {
    let mut tags = Host::Encoded(script).tags().into_iter().chain(GENERAL_TAGS);
    tags.find_map(|tag| scripts.iter().position(|own| own.tag == tag))
}

/// A layout table whose script list has only the record at `index`, under `tag`. Nothing moves, so all offsets hold.
fn with_one_script(table: &[u8], index: usize, tag: [u8; 4]) -> Option<Vec<u8>> {
    const RECORD_BYTES: usize = 6;
    let list = usize::from(u16::from_be_bytes(*table.get(4..)?.first_chunk()?));
    let offset = table.get(list + 2 + index * RECORD_BYTES + tag.len()..)?.first_chunk::<2>()?;
    let mut copy = table.to_vec();
    copy.get_mut(list..list + 2 + RECORD_BYTES)?.copy_from_slice(&[&1_u16.to_be_bytes()[..], &tag, offset].concat());
    Some(copy)
}
