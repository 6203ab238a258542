//! Chooses the host of a script, and the role of each character that the shaper does not know.

use std::sync::Arc;

use icu_properties::{CodePointMapData, props::Script};

use super::{
    font::{FOURTH_FREE_SELECTOR, StandInFont},
    host::Host,
    role::{Class, Role, Side},
    runs::script_name,
    typed_order::{has_only_plain_rules, loses_rules},
};
use crate::{
    font::{
        face::Face,
        shape::{SHAPER_AGE, is_known_to_shaper},
    },
    unicode::{Age, CodePoint, Properties, Property, Sequence, encoded_script},
};

/// Whether the shaper would set `code` wrongly by itself.
pub(super) fn is_unknown(properties: &Properties, code: CodePoint, is_given: bool) -> bool {
    needs_stand_in(properties, code, is_given) || !is_known_to_shaper(script_of_code(code))
}

fn script_of_code(code: CodePoint) -> Script {
    CodePointMapData::<Script>::new().get32(code.value())
}

/// Whether `code` has properties that matter for shaping, and that the shaper does not know.
fn needs_stand_in(properties: &Properties, code: CodePoint, is_given: bool) -> bool {
    if !code.is_encoded() {
        return properties.category(code, is_given).is_some();
    }
    let has_new_role = || {
        // HarfBuzz's Indic shaper gives no class to a character above FFFF.
        let has_class = code.value() <= 0xFFFF || !Host::Encoded(script_of_code(code)).is_indic();
        let role = Role::built_in(code);
        role.combining_class != 0 || role.joins() || (role.is_indic() && has_class)
    };
    let shapes_otherwise = |changed: &Vec<Property>| {
        changed.iter().any(|own| {
            [Property::Category, Property::Syllabic, Property::Positional, Property::JoiningType].contains(own)
        })
    };
    (is_given && properties.is_draft(code))
        || properties.changed.get(&code).is_some_and(shapes_otherwise)
        || code == FOURTH_FREE_SELECTOR.into()
        || (Age::of(code) > Some(SHAPER_AGE) && has_new_role())
}

pub(super) struct Casting<'a> {
    pub face: &'a Arc<Face>,
    pub properties: &'a Arc<Properties>,
    /// Whether the face is the user's, and may reuse encoded codes.
    pub is_given: bool,
    /// Whether the runs have a proposed character.
    pub has_draft: bool,
}

impl Casting<'_> {
    /// The font that shapes the runs of the script with this name.
    pub fn font(&self, script: Option<String>, right_to_left: Option<bool>) -> Option<StandInFont> {
        let Self { face, properties, is_given, has_draft } = *self;
        let unknown = Vec::from_iter(face.codes().filter(|code| is_unknown(properties, *code, is_given)));
        let members = Vec::from_iter(unknown.iter().copied().filter(|code| script_name(properties, *code) == script));
        let played = unknown.iter().filter(|code| needs_stand_in(properties, **code, is_given));
        let mut roles = Vec::from_iter(played.filter_map(|code| Some((code.to_char()?, self.role(*code)))));
        if members.iter().any(|code| self.splits_below_first(*code)) {
            let below = roles.iter_mut().filter(|(_, role)| role.class == Class::Vowel(Side::Below));
            below.for_each(|(_, role)| role.class = Class::Vowel(Side::Above));
        }
        let glyphs = Vec::from_iter(members.iter().filter_map(|code| face.glyph(*code)));
        let font = |host: Host, own_script, direction| {
            let tables = host.retagged_tables(face, &glyphs, own_script);
            StandInFont::new(face, properties.clone(), &roles, host, tables, direction)
        };
        let is_right_to_left =
            || properties.is_right_to_left(&String::from_iter(members.iter().filter_map(|code| code.to_char())));
        let joins = members.iter().any(|code| self.role(*code).joins());
        match script.as_deref().and_then(encoded_script) {
            Some(script) if is_known_to_shaper(script) && has_draft => font(Host::Encoded(script), None, right_to_left),
            Some(script) if is_known_to_shaper(script) => {
                StandInFont::new(face, properties.clone(), &roles, Host::Encoded(script), Vec::new(), right_to_left)
            }
            Some(script) => font(Host::of_recent(script, face, is_right_to_left(), joins), Some(script), right_to_left),
            None => {
                let right_to_left = right_to_left.unwrap_or_else(is_right_to_left);
                let font = |host| font(host, None, Some(right_to_left));
                let plain = || font(Host::Plain { right_to_left });
                if let Some(host) = built_on(face, &members, right_to_left) {
                    return font(host);
                } else if !joins && !members.iter().any(|code| self.role(*code).is_indic()) {
                    return plain();
                }
                let universal = font(Host::Universal { right_to_left, joins })?;
                let plain = (!joins && has_only_plain_rules(face, &glyphs)).then(plain).flatten();
                plain.filter(|plain| self.is_made_for(plain, &universal, &members)).or(Some(universal))
            }
        }
    }

    /// Whether properties that are only derived would defeat rules which the font's maker wrote for the `plain` shaper.
    fn is_made_for(&self, plain: &StandInFont, universal: &StandInFont, members: &[CodePoint]) -> bool {
        let is_stated =
            |code| [Property::Syllabic, Property::Positional].iter().any(|own| self.properties.is_stated(*own, code));
        let (stated, derived): (Vec<CodePoint>, Vec<CodePoint>) = members.iter().partition(|code| is_stated(**code));
        let letters = Vec::from_iter(members.iter().copied().filter(|code| self.role(*code).class == Class::Base));
        !stated.iter().any(|code| self.role(*code).position.contains("Left"))
            && loses_rules(self.face, plain, universal, &letters, &derived)
    }

    /// Whether `code` decomposes to a vowel below and then one above. The engine expects the other order, and would
    /// need an override for this script. Giving both one class has the same effect.
    fn splits_below_first(&self, code: CodePoint) -> bool {
        let parts = self.properties.get(Property::Decomposition, code).and_then(|parts| parts.parse::<Sequence>().ok());
        let classes = parts.iter().flat_map(|parts| &parts.0).map(|part| self.role(*part).class);
        classes.eq([Class::Vowel(Side::Below), Class::Vowel(Side::Above)])
    }

    fn role(&self, code: CodePoint) -> Role {
        let Self { face, properties, .. } = *self;
        let mut role = Role::new(|property| match (property, properties.get(property, code)) {
            (Property::Category, Some(category)) => Some(match properties.declared_mark(code) {
                Some(true) if !category.starts_with('M') => "Mn".into(),
                Some(false) if category.starts_with('M') => "Lo".into(),
                _ => category,
            }),
            (_, value) => value,
        });
        let borrowed = face.moved_from.get(&code).copied().filter(|own| own.is_encoded());
        role.model = properties.derived.get("like", code).and_then(CodePoint::from_hex).or(borrowed);
        if code == FOURTH_FREE_SELECTOR.into() {
            role.model = Some('\u{180D}'.into());
        } else if !properties.is_draft(code) {
            role.has_no_class = role.class == Class::Mark;
        } else if role.is_mark() {
            // The font's maker sees the glyph at its code in the font, where it may be no mark at all.
            let as_seen = borrowed.map(Role::built_in).filter(Role::is_mark);
            if !properties.has_class_in_force(code) {
                role.combining_class = as_seen.as_ref().map_or(0, |seen| seen.combining_class);
            }
            role.is_drawn_in_place = as_seen.is_none() && !face.has_table(b"GPOS");
            role.keeps_advance = as_seen.is_none();
        }
        role
    }
}

/// The script on whose codes and rules the font was built, if that script has a shaper of its own. The author has
/// seen the font work with that shaper, and its rules rely on it.
fn built_on(face: &Face, members: &[CodePoint], right_to_left: bool) -> Option<Host> {
    let own_codes = members.iter().filter_map(|code| face.moved_from.get(code));
    let mut scripts = Vec::from_iter(own_codes.map(|own| script_of_code(*own)));
    scripts.sort_unstable();
    let script = *scripts.chunk_by(|a, b| a == b).find(|run| run.len() * 2 > members.len())?.first()?;
    let is_right_to_left = [Script::Arabic, Script::Syriac].contains(&script);
    Some(Host::Encoded(script))
        .filter(|host| !host.family().is_empty() && is_right_to_left == right_to_left && host.has_rules_in(face))
}
