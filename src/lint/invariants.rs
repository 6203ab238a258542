//! The rules that Unicode keeps between the properties of a character.

use rustc_hash::FxHashSet;

use super::context::Lint;
use crate::{
    derive::{Facts, Requirement, canonical_parts, line_break_classes, number_in_name, required_flag},
    document::Rule,
    unicode::{
        CodePoint,
        Property::{self, *},
        Sequence, area_direction, is_value,
    },
};

/// The properties as they will be once the proposal is accepted.
pub(super) struct Data<'a> {
    lint: &'a Lint<'a>,
    second_parts: FxHashSet<CodePoint>,
}

impl<'a> Data<'a> {
    pub fn new(lint: &'a Lint<'a>, codes: impl Iterator<Item = CodePoint>) -> Self {
        let data = Self { lint, second_parts: FxHashSet::default() };
        Self { second_parts: codes.filter_map(|code| canonical_parts(&data, code).get(1).copied()).collect(), lint }
    }

    fn exists(&self, code: CodePoint) -> bool {
        code.is_encoded()
            || self.lint.document.has_character(code)
            || self.lint.entry(code).is_some_and(|entry| entry.is_character())
            || self.lint.own_name(code).is_some()
    }
}

impl Facts for Data<'_> {
    fn get(&self, property: Property, code: CodePoint) -> String {
        self.lint.properties.get_or_default(property, code)
    }

    fn name(&self, code: CodePoint) -> String {
        self.lint.properties.name(code).unwrap_or_default()
    }

    fn is_new(&self, code: CodePoint) -> bool {
        self.lint.properties.is_draft(code)
    }

    fn is_second_part(&self, code: CodePoint) -> bool {
        self.second_parts.contains(&code)
    }
}

pub(super) struct Fault {
    pub rule: Rule,
    /// The property whose line is shown.
    pub property: Property,
    pub message: String,
}

fn fault(rule: Rule, property: Property, message: String) -> Option<Fault> {
    Some(Fault { rule, property, message })
}

pub(super) struct Character<'a> {
    pub data: &'a Data<'a>,
    pub code: CodePoint,
}

impl Character<'_> {
    pub fn faults(&self) -> Vec<Fault> {
        let mut all =
            Vec::from_iter([self.case_pair(), self.number(), self.mark(), self.mapping()].into_iter().flatten());
        // The other rules read values that only a character of the list has in full.
        if self.code.is_encoded() || self.data.lint.properties.draft_names.contains_key(&self.code) {
            let others = [self.decomposition(), self.direction(), self.mirroring(), self.folding(), self.script()];
            let flags = Property::ALL.iter().filter(|own| own.default_value() == "N").map(|own| self.flag(*own));
            all.extend(
                others.into_iter().chain([self.position(), self.joining(), self.line_break()]).chain(flags).flatten(),
            );
        }
        // An encoded character may be one of the standard's exceptions.
        let changed = self.data.lint.properties.changed.get(&self.code).filter(|_| !self.data.is_new(self.code));
        let is_news =
            |own: &Fault| own.rule != Rule::UnusualValue || changed.is_none_or(|all| all.contains(&own.property));
        all.retain(is_news);
        all
    }

    /// The value, which is empty for no number and no mapping.
    fn get(&self, property: Property) -> String {
        self.of(property, self.code)
    }

    fn of(&self, property: Property, code: CodePoint) -> String {
        Some(self.data.get(property, code)).filter(|value| is_value(value)).unwrap_or_default()
    }

    fn has(&self, property: Property, values: &[&str]) -> bool {
        values.contains(&self.get(property).as_str())
    }

    fn partner(&self, property: Property) -> Option<CodePoint> {
        CodePoint::from_hex(&self.get(property)).filter(|partner| self.data.exists(*partner))
    }

    fn case_pair(&self) -> Option<Fault> {
        let (code, category) = (self.code, self.get(Category));
        let directions = [
            (Uppercase, Lowercase, "uppercase", "lowercase", "Lu"),
            (Lowercase, Uppercase, "lowercase", "uppercase", "Ll"),
        ];
        directions.into_iter().find_map(|(there, back, case, other_case, own_category)| {
            let partner = self.partner(there)?;
            let returns_to = self.of(back, partner);
            // Several letters may share one partner, as the two small sigmas do.
            let is_variant = CodePoint::from_hex(&returns_to).is_some_and(|other| other.is_encoded() && self.of(there, other) == partner.to_string());
            let is_as_published = !self.data.is_new(code) && there.built_in(code) == Some(partner.to_string());
            let is_borrowed = code.is_encoded() && returns_to.is_empty() && !self.data.is_new(partner) && self.data.is_new(code);
            let message = match () {
                _ if category == own_category => format!("{code} is {case} itself; give {partner} as its {other_case}"),
                _ if is_variant && returns_to != code.to_string() && !code.is_encoded() => {
                    let message = format!("the {case} of {code} is {partner}, whose {other_case} is {returns_to} and can never change; check that {code} is not {returns_to} again");
                    return fault(Rule::UnusualValue, there, message);
                }
                _ if returns_to == code.to_string() || is_variant || is_as_published || is_borrowed => return None,
                _ if returns_to.is_empty() => format!("the {case} of {code} is {partner}, which has no {other_case}; give it {code}"),
                _ => format!("the {case} of {code} is {partner}, whose {other_case} is {returns_to}; make them point to each other"),
            };
            fault(Rule::CasePair, there, message)
        })
    }

    fn folding(&self) -> Option<Fault> {
        let (code, small) = (self.code, self.partner(Lowercase)?);
        let sequence = self.of(FullFolding, small);
        if !code.is_encoded() && !sequence.is_empty() && self.get(FullFolding).is_empty() {
            let message = format!(
                "{small} folds to {sequence}, since its capital is written with several characters; use those in place of {code}, or give {code} the same `cf`"
            );
            return fault(Rule::UnusualValue, Lowercase, message);
        }
        let folds = |code| [Folding, FullFolding].iter().any(|own| !self.of(*own, code).is_empty());
        (!folds(code) && !folds(small)).then_some(())?;
        fault(
            Rule::CasePair,
            Folding,
            format!("neither {code} nor {small} has a case folding; let one of them fold to the other"),
        )
    }

    fn number(&self) -> Option<Fault> {
        let (code, value, category) = (self.code, self.get(NumericValue), self.get(Category));
        let named = number_in_name(&self.data.name(code)).filter(|_| self.data.is_new(code));
        let (is_digit, is_decimal) = (category == "Nd", self.get(NumericType) == "De");
        let message = match named {
            _ if is_digit && (value.is_empty() || !is_decimal) => {
                format!("{code} is a decimal digit; give its value in fields 7, 8 and 9")
            }
            _ if is_decimal && !is_digit => {
                format!("{code} has a decimal value; give it the category Nd, or a value in field 9 alone")
            }
            Some(named) if !value.is_empty() && !is_same_number(&named, &value) => {
                format!("the value of {code} is {value}, but its name says {named}; correct one of them")
            }
            Some(named) if category.starts_with('N') && value.is_empty() => {
                format!("{code} has no value, but its name says {named}; give that in field 9")
            }
            None if category.starts_with('N') && value.is_empty() => {
                format!("{code} is {category}, and so needs a numeric value; give one, or another category")
            }
            _ => return None,
        };
        fault(Rule::DigitValue, NumericValue, message)
    }

    pub fn run_of_ten(&self) -> Option<Fault> {
        let digit = |code| self.of(NumericValue, code).parse::<u8>().ok().filter(|_| self.of(Category, code) == "Nd");
        let zero = self.code.step(-i32::from(digit(self.code)?));
        let gap = (0..10).find(|value: &u8| digit(zero.step((*value).into())) != Some(*value))?;
        let code = zero.step(gap.into());
        let category = self.of(Category, code);
        let advice = match category.starts_with('N') && self.of(NumericValue, code) == gap.to_string() {
            true => format!("{code} has the category {category}, so give it Nd too"),
            false => "complete the run".into(),
        };
        let message = format!(
            "decimal digits must be a run of ten codes, from zero to nine; {advice}, or give them the category No"
        );
        fault(Rule::DigitValue, Category, message)
    }

    fn mark(&self) -> Option<Fault> {
        let (code, [category, class, bidi]) =
            (self.code, [Category, CombiningClass, BidiClass].map(|own| self.get(own)));
        let is_nonspacing = self.has(Category, &["Mn", "Me"]);
        let (property, message) = if !self.has(Category, &["", "Mn", "Mc"]) && !self.has(CombiningClass, &["", "0"]) {
            (
                CombiningClass,
                format!(
                    "{code} is {category}, and only a mark that is Mn or Mc has a combining class; write 0 for {class}"
                ),
            )
        } else if is_nonspacing && bidi == "L" && self.has(Syllabic, &["Vowel_Dependent", "Virama"]) {
            let message = format!(
                "{code} is a nonspacing mark, and nearly all of those have the bidi class NSM; check that L is right"
            );
            return fault(Rule::UnusualValue, BidiClass, message);
        } else if is_nonspacing && !self.has(BidiClass, &["", "NSM"]) {
            (BidiClass, format!("{code} is a nonspacing mark; write NSM for its bidi class {bidi}"))
        } else if !is_nonspacing && bidi == "NSM" {
            (
                BidiClass,
                format!(
                    "{code} is {category}, and only a nonspacing mark is NSM; give it the bidi class of its letters"
                ),
            )
        } else {
            return None;
        };
        fault(Rule::MarkProperty, property, message)
    }

    fn mapping(&self) -> Option<Fault> {
        let (properties, code) = (self.data.lint.properties, self.code);
        // The mapping lines of the list are checked with its other references.
        let is_listed = properties.given(Decomposition, code).is_none()
            && self.data.lint.entry(code).is_some_and(|entry| entry.decomposition().is_some());
        let mappings =
            Property::ALL.iter().copied().filter(|own| own.is_mapping() && !(*own == Decomposition && is_listed));
        mappings.into_iter().find_map(|property| {
            let value = properties.given(property, code).map_or_else(|| self.get(property), Into::into);
            let target = value.parse::<Sequence>().ok()?.0.into_iter().find(|target| !self.data.exists(*target))?;
            fault(
                Rule::MappingTarget,
                property,
                format!("{code} maps to {target}, which is not a character; correct the code"),
            )
        })
    }

    fn decomposition(&self) -> Option<Fault> {
        let (code, parts) = (self.code, canonical_parts(self.data, self.code));
        if !code.is_encoded() && self.get(Category) == "Lm" && self.get(DecompositionType) == "com" {
            let message = format!(
                "{code} is a modifier letter, and their mappings have a tag; write `# <super> {0}` or `# <sub> {0}`",
                self.get(Decomposition)
            );
            return fault(Rule::UnusualValue, Decomposition, message);
        }
        let first =
            *parts.first().filter(|_| self.data.is_new(code) && parts.iter().all(|own| self.data.exists(*own)))?;
        let extends =
            |code| ["Mn", "Me"].contains(&&*self.of(Category, code)) || self.of(OtherGraphemeExtend, code) == "Y";
        let problem = match parts[1..] {
            [_, _, ..] => "has more than two parts; name a character for the first parts together".into(),
            [_] if self.of(CombiningClass, first) != "0" => {
                format!("starts with {first}, which has a combining class; make it a compatibility mapping")
            }
            [second] if !canonical_parts(self.data, second).is_empty() => {
                format!("ends with {second}, which decomposes again; only the first part may")
            }
            _ if self.has(Category, &["Mn", "Me"]) && !extends(first) => {
                format!("starts with {first}, which is not a nonspacing mark; correct one of the categories")
            }
            _ if self.get(BidiClass) != self.of(BidiClass, first) => {
                let message = format!(
                    "{code} must have the bidi class of {first}, with which its decomposition starts; write {}",
                    self.of(BidiClass, first)
                );
                return fault(Rule::Invariant, BidiClass, message);
            }
            _ if self.get(Exclusion) == "Y"
                && !self.data.lint.properties.is_stated(Exclusion, code)
                && !code.is_encoded()
                && !code.is_private_use() =>
            {
                let message = format!(
                    "{code} can be written with encoded characters already. The Normalization Stability Policy forbids composing it from them, so it \
                     needs a line in CompositionExclusions.txt, and Unicode seldom accepts such a character; propose a named sequence, or set `CE = \"Y\"`"
                );
                return fault(Rule::UnusualValue, Decomposition, message);
            }
            _ => return None,
        };
        fault(Rule::Invariant, Decomposition, format!("the canonical decomposition of {code} {problem}"))
    }

    fn direction(&self) -> Option<Fault> {
        let (code, class, area) = (self.code, self.get(BidiClass), area_direction(self.code));
        let is_settled = !code.is_placeholder()
            && !code.is_private_use()
            && BidiClass.built_in(code).is_some_and(|own| own != class);
        (is_settled && self.has(BidiClass, &["L", "R", "AL"]) && class != area).then_some(())?;
        // One finding serves a run of letters.
        let before = code.step(-1);
        (!self.data.is_new(before) || self.of(BidiClass, before) != class || !self.data.exists(before)).then_some(())?;
        let rule =
            if self.data.lint.properties.is_stated(BidiClass, code) { Rule::Invariant } else { Rule::UnusualValue };
        let message = format!(
            "{code} has the bidi class {class}, but its code is in an area for {area}; correct the class, or choose codes in an area for {class}"
        );
        fault(rule, BidiClass, message)
    }

    fn mirroring(&self) -> Option<Fault> {
        let (code, image, bracket) = (self.code, self.partner(MirroringGlyph), self.partner(PairedBracket));
        let (is_mirrored, is_bracket) = (self.get(Mirrored) == "Y", self.has(Category, &["Ps", "Pe"]));
        let kind = if self.get(Category) == "Ps" { "o" } else { "c" };
        let (property, message) = match (image, bracket) {
            (Some(image), _) if !is_mirrored => {
                (MirroringGlyph, format!("{code} has the mirror image {image}, but is not mirrored; set its `Bidi_M`"))
            }
            (Some(image), _) if self.of(MirroringGlyph, image) != code.to_string() => (
                MirroringGlyph,
                format!(
                    "the mirror image of {code} is {image}, which does not point back; make them point to each other"
                ),
            ),
            (None, _) if is_mirrored && is_bracket => {
                (Mirrored, format!("{code} is a mirrored bracket, and has no partner; give that as its `bmg`"))
            }
            (_, Some(_)) if !is_mirrored || !is_bracket => (
                PairedBracket,
                format!("{code} is not a mirrored Ps or Pe, so it cannot be a paired bracket; correct one of them"),
            ),
            (Some(image), _) if is_bracket && (bracket != Some(image) || self.get(BracketType) != kind) => (
                PairedBracket,
                format!("{code} is a mirrored bracket; its line in BidiBrackets.txt must be `{code}; {image}; {kind}`"),
            ),
            _ => return None,
        };
        fault(Rule::Invariant, property, message)
    }

    fn script(&self) -> Option<Fault> {
        let (code, is_nonspacing) = (self.code, self.has(Category, &["Mn", "Me"]));
        let message = match &*self.get(Script) {
            "Common" if is_nonspacing => {
                format!("{code} is a nonspacing mark, and so cannot be Common; write Inherited")
            }
            "Inherited" if !is_nonspacing && !self.has(Category, &["Cf"]) => {
                format!("{code} is not a nonspacing mark, and so cannot be Inherited; write Common")
            }
            "Unknown" if !code.is_private_use() => format!("{code} needs a script; write its script, or Common"),
            _ => return None,
        };
        fault(Rule::Invariant, Script, message)
    }

    fn position(&self) -> Option<Fault> {
        let (code, position, category) = (self.code, self.get(Positional), self.get(Category));
        let (is_right, wanted) = match position.contains("Left") || position.contains("Right") {
            true => (self.has(Category, &["Mc", "Lo", "Lm"]), "Mc, Lo or Lm"),
            false => (
                position == "NA"
                    || category == "Mn"
                    || self.has(Syllabic, &["Consonant_Preceding_Repha", "Consonant_Prefixed"]),
                "Mn",
            ),
        };
        let message = format!(
            "{code} is {category}, but a sign with the position {position} must be {wanted}; correct one of them"
        );
        (!is_right).then(|| fault(Rule::Invariant, Positional, message))?
    }

    fn joining(&self) -> Option<Fault> {
        (self.has(Category, &["Mn", "Me"])
            && self.data.lint.properties.is_stated(JoiningType, self.code)
            && self.get(JoiningType) != "T")
            .then_some(())?;
        fault(
            Rule::Invariant,
            JoiningType,
            format!("{} is a nonspacing mark, and joining passes over it; write T for its joining type", self.code),
        )
    }

    fn line_break(&self) -> Option<Fault> {
        let (code, class, category) = (self.code, self.get(LineBreak), self.get(Category));
        if class == "XX" && !code.is_private_use() {
            return fault(
                Rule::Invariant,
                LineBreak,
                format!("{code} needs a line break class other than XX; most characters have AL"),
            );
        }
        let classes =
            line_break_classes(&category).filter(|classes| !classes.contains(&class.as_str()) && class != "XX")?;
        let message = format!(
            "{code} is {category}, and such characters have the line break class {}; check that {class} is right",
            classes.join(" or ")
        );
        fault(Rule::UnusualValue, LineBreak, message)
    }

    fn flag(&self, property: Property) -> Option<Fault> {
        let Requirement { is_set, reason, has_exceptions } = required_flag(self.data, property, self.code)?;
        (is_set != (self.get(property) == "Y")).then_some(())?;
        let (rule, verb) = if has_exceptions { (Rule::UnusualValue, "should") } else { (Rule::Invariant, "must") };
        let (not, value) = if is_set { ("", "Y") } else { ("not ", "N") };
        let message = format!(
            "{} {verb} {not}be {}, since {reason}; set `{} = \"{value}\"`, or correct its line in the data",
            self.code,
            property.long(),
            property.short()
        );
        fault(rule, property, message)
    }
}

/// Whether two whole numbers or fractions are equal.
fn is_same_number(a: &str, b: &str) -> bool {
    let parse = |number: &str| {
        let (numerator, denominator) = number.split_once('/').unwrap_or((number, "1"));
        Some((i128::from(numerator.parse::<i64>().ok()?), i128::from(denominator.parse::<i64>().ok()?)))
    };
    parse(a).zip(parse(b)).is_none_or(|((a, by_a), (b, by_b))| a * by_b == b * by_a)
}
