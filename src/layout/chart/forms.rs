//! Finds what the tables of forms show: joining forms, syllables and conjuncts.

use rayon::prelude::*;

use crate::{
    document::{Block, Entry},
    font::{GlyphId, shape_sequence},
    frame::FormCodes,
    layout::context::Context,
    template::Strings,
    unicode::{CodePoint, Property},
};

const JOINER: char = '\u{200D}';
/// The pairs of more consonants than this are not tried.
const MAX_CONSONANTS: usize = 200;

#[derive(Debug, Clone, Copy, PartialEq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum TableKind {
    Joining,
    Syllables,
    Conjuncts,
}

impl TableKind {
    pub fn title(self, strings: &Strings) -> &str {
        &strings.tables[self as usize]
    }

    pub fn why_empty(self) -> String {
        match self {
            Self::Joining => "there is no table of joining forms, since no letter joins; give the font `init`, `medi` and `fina` forms, or set `jt`".into(),
            Self::Syllables => "there is no table of syllables, since no script has both consonants and vowel signs with glyphs; set `InSC` for them".into(),
            Self::Conjuncts => format!("there is no table of conjuncts, since the font forms none, or a script has over {MAX_CONSONANTS} consonants; check the font's rules, and the `InSC` of the virama"),
        }
    }
}

pub(crate) struct FormTable {
    pub kind: TableKind,
    pub(super) columns: Vec<Heading>,
    /// Each row has a place for each column. Without columns, its forms flow from line to line.
    pub(super) rows: Vec<Row>,
}

pub(super) enum Heading {
    /// One of the four joining positions, by its index in the template.
    Position(usize),
    Sign(CodePoint),
}

pub(super) struct Row {
    pub code: CodePoint,
    /// The letter's name, without the words that it shares with the others.
    pub label: String,
    pub forms: Vec<Option<FormCodes>>,
}

/// The tables of these kinds for each script of `blocks`. Only forms with an `is_proposed` character are shown.
pub(crate) fn form_tables(
    context: Context,
    mut kinds: Vec<TableKind>,
    blocks: &[Block],
    is_proposed: &(dyn Fn(CodePoint) -> bool + Sync),
) -> Vec<FormTable> {
    kinds.dedup();
    let script_of = |entry: &Entry| context.properties.get(Property::Script, entry.code);
    let entries = blocks.iter().filter(|_| !kinds.is_empty()).flat_map(Block::characters);
    let mut entries = Vec::from_iter(entries.filter(|entry| context.fonts.plain_glyph(entry.code).is_some()));
    entries.sort_by_cached_key(|entry| script_of(entry));
    let mut scripts = Vec::from_iter(entries.chunk_by(|a, b| script_of(a) == script_of(b)));
    scripts.sort_by_key(|script| script[0].code);
    let table = |kind: TableKind, entries: &[&Entry]| {
        let script = ScriptForms { context, entries, is_proposed };
        let (columns, mut rows) = match kind {
            TableKind::Joining => script.joining(),
            TableKind::Syllables => script.syllables(),
            TableKind::Conjuncts => (Vec::new(), script.conjuncts()),
        };
        rows.retain(|row| row.forms.iter().any(Option::is_some));
        (!rows.is_empty()).then_some(FormTable { kind, columns, rows })
    };
    kinds.iter().flat_map(|kind| scripts.iter().filter_map(|entries| table(*kind, entries))).collect()
}

/// The drawn characters of one script.
struct ScriptForms<'a> {
    context: Context<'a>,
    entries: &'a [&'a Entry],
    is_proposed: &'a (dyn Fn(CodePoint) -> bool + Sync),
}

impl ScriptForms<'_> {
    fn having(&self, property: Property, values: &[&str]) -> Vec<CodePoint> {
        let has =
            |code: &CodePoint| self.context.properties.get(property, *code).is_some_and(|own| values.contains(&&*own));
        self.entries.iter().map(|entry| entry.code).filter(has).collect()
    }

    fn form(&self, codes: &[CodePoint]) -> Option<FormCodes> {
        codes.iter().any(|code| *code != JOINER.into() && (self.is_proposed)(*code)).then(|| FormCodes::new(codes))?
    }

    fn row(&self, code: CodePoint, forms: impl IntoIterator<Item = Option<FormCodes>>) -> Row {
        Row { code, label: short_name(self.context, code), forms: forms.into_iter().collect() }
    }

    fn joining(&self) -> (Vec<Heading>, Vec<Row>) {
        let joiner = CodePoint::from(JOINER);
        let row = |code: CodePoint| {
            let kind = self.context.properties.get(Property::JoiningType, code).unwrap_or_default();
            let (before, after) = (kind != "L", kind != "R");
            let forms: [(bool, &[CodePoint]); 4] = [
                (true, &[code]),
                (before, &[joiner, code]),
                (before && after, &[joiner, code, joiner]),
                (after, &[code, joiner]),
            ];
            self.row(code, forms.map(|(exists, codes)| self.form(codes).filter(|_| exists)))
        };
        let letters = self.having(Property::JoiningType, &["D", "R", "L"]);
        ((0..4).map(Heading::Position).collect(), letters.into_iter().map(row).collect())
    }

    fn syllables(&self) -> (Vec<Heading>, Vec<Row>) {
        let consonants = self.having(Property::Syllabic, &["Consonant"]);
        let mut signs = self.having(Property::Syllabic, &["Vowel_Dependent", "Vowel"]);
        signs.retain(|sign| self.context.properties.is_mark(*sign, true) == Some(true));
        signs.retain(|sign| consonants.iter().any(|consonant| self.form(&[*consonant, *sign]).is_some()));
        let row = |&consonant: &CodePoint| self.row(consonant, signs.iter().map(|sign| self.form(&[consonant, *sign])));
        (signs.iter().copied().map(Heading::Sign).collect(), consonants.iter().map(row).collect())
    }

    fn glyphs(&self, codes: &[CodePoint]) -> Vec<GlyphId> {
        let text = String::from_iter(codes.iter().filter_map(|code| code.to_char()));
        let cluster = shape_sequence(self.context.fonts, &text, self.context.properties);
        cluster.iter().flat_map(|cluster| &cluster.glyphs).map(|glyph| glyph.id).collect()
    }

    /// The conjuncts of two consonants, and those of three that are one glyph. Without a virama, the ligatures.
    fn conjuncts(&self) -> Vec<Row> {
        let viramas = self.having(Property::Syllabic, &["Virama", "Invisible_Stacker"]);
        let subjoined = self.having(Property::Syllabic, &["Consonant_Subjoined", "Consonant_Medial"]);
        let mut consonants = self.having(Property::Syllabic, &["Consonant"]);
        if consonants.is_empty() {
            consonants = self.having(Property::Category, &["Lo", "Lu", "Ll"]);
        }
        if consonants.len() > MAX_CONSONANTS {
            return Vec::new();
        }
        let own_glyph = |code: CodePoint| self.context.fonts.plain_glyph(code).map(|(_, glyph)| glyph);
        let row = |&first: &CodePoint| {
            let mut forms = Vec::from_iter(subjoined.iter().map(|sign| vec![first, *sign]));
            for &second in &consonants {
                if viramas.is_empty() && self.glyphs(&[first, second]).len() == 1 {
                    forms.push(vec![first, second]);
                }
                for &virama in &viramas {
                    let (pair, glyphs) = ([first, virama, second], self.glyphs(&[first, virama, second]));
                    // A font may draw a consonant and its virama as one glyph, which is no conjunct yet.
                    let apart = [self.glyphs(&[first, virama, '\u{200C}'.into()]), self.glyphs(&[second])].concat();
                    let is_half_form = || self.glyphs(&[first, virama]).len() == 1 && self.has_half_forms(first);
                    if !glyphs.is_empty()
                        && own_glyph(virama).is_none_or(|own| !glyphs.contains(&own))
                        && (glyphs != apart || is_half_form())
                    {
                        forms.push(pair.into());
                        let thirds = consonants.iter().filter(|_| glyphs.len() == 1);
                        let triples = thirds.map(|third| vec![first, virama, second, virama, *third]);
                        forms.extend(triples.filter(|triple| self.glyphs(triple).len() == 1));
                    }
                }
            }
            self.row(first, forms.iter().map(|codes| self.form(codes)).filter(Option::is_some))
        };
        consonants.par_iter().map(row).collect()
    }

    fn has_half_forms(&self, code: CodePoint) -> bool {
        let own = self.context.fonts.plain_glyph(code);
        own.is_some_and(|(face, glyph)| face.shaper().rules().substitutes(*b"half", glyph))
    }
}

/// The part of a name after LETTER or SIGN, such as KA or VOCALIC R.
pub(super) fn short_name(context: Context, code: CodePoint) -> String {
    let name = context.properties.name(code).unwrap_or_default();
    let at_word = [" LETTER ", " SIGN ", " "].iter().find_map(|word| name.split_once(word));
    let (before, after) = at_word.unwrap_or(("", &name));
    // The two cases of a letter must not get the same label.
    if before.ends_with("SMALL") { after.to_lowercase() } else { after.into() }
}
