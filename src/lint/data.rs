//! Checks the user's property data as Unicode's reviewers would.

use std::collections::BTreeMap;

use super::context::Lint;
use crate::{
    derive::number_in_name,
    document::{Block, Rule, SourceLocation},
    unicode::{CodePoint, Property, Scope, Sequence, is_value},
};

/// The lines that give whole characters, by code. A later line overrules an earlier one.
fn character_lines(lint: &Lint) -> BTreeMap<CodePoint, SourceLocation> {
    let lines = lint.properties.data.lines.iter().filter(|line| line.scope == Scope::Character);
    lines.map(|line| (line.codes.first, line.into())).collect()
}

/// The name that the data gives to `code`, unless it is the standard's own.
fn own_name<'a>(lint: &Lint<'a>, code: CodePoint) -> Option<&'a str> {
    let name = lint.properties.data.get("na", code).filter(|name| !name.is_empty() && !name.contains('#'))?;
    code.standard_name().is_none_or(|standard| standard != name).then_some(name)
}

/// Reports the characters that have one name in the list and another in the data.
pub(super) fn check_names(lint: &mut Lint) {
    let data = &lint.properties.data;
    let mut lines = character_lines(lint);
    let others = data.own_runs("na").map(|(codes, _)| codes.first);
    lines.extend(others.filter_map(|code| Some((code, data.line_of("na", code)?.into()))));
    for (code, location) in lines {
        let listed =
            lint.document.entry(code).filter(|entry| entry.is_character() && entry.location.file != location.file);
        if let Some((entry, name)) = listed.filter(|_| !lint.properties.is_translated).zip(own_name(lint, code))
            && !entry.name.eq_ignore_ascii_case(name)
        {
            let message = format!(
                "{code} is {name} here, and {} in the list ({}); correct one of them",
                entry.name, entry.location
            );
            lint.report(Rule::DataName, &location, message);
        }
    }
}

/// Reports the proposed characters that the data lacks.
pub(super) fn check_codes(lint: &mut Lint, blocks: &[Block]) {
    let (properties, lines) = (lint.properties, character_lines(lint));
    for block in blocks {
        let mut own_lines =
            lines.range(block.range.first..=block.range.last).filter(|(code, _)| own_name(lint, **code).is_some());
        let Some((_, SourceLocation { file, .. })) = own_lines.next() else { continue };
        let proposed = block.entries().filter(|entry| properties.draft_names.contains_key(&entry.code));
        for entry in proposed.filter(|entry| !lines.contains_key(&entry.code) && entry.location.file != *file) {
            let message = format!("{file} has no line for {}, so its properties are derived; add the line", entry.code);
            lint.report(Rule::DataCodes, &entry.location, message);
        }
    }
}

/// Checks the values of each line that is not the standard's, and of each character that the project describes.
pub(super) fn check_values(lint: &mut Lint, blocks: &[Block]) {
    use Property::*;
    let properties = lint.properties;
    let mut characters = character_lines(lint);
    let checked = [Category, CombiningClass, BidiClass, NumericValue, Uppercase, Lowercase, Decomposition];
    let differs = |property: Property, code| {
        let value = properties.get(property, code).filter(|value| is_value(value));
        value.is_some() && value != property.built_in(code)
    };
    // Earlier versions of the standard broke some of these rules. In a copy of it, only a mapping to a new code is news.
    let is_old = |code: CodePoint| {
        let mut targets =
            [Uppercase, Lowercase].into_iter().filter_map(|case| CodePoint::from_hex(properties.given(case, code)?));
        properties.data.line_of("gc", code).is_some_and(|line| line.is_standard) && targets.all(CodePoint::is_encoded)
    };
    characters.retain(|code, _| {
        !code.is_encoded() || (!is_old(*code) && checked.iter().any(|property| differs(*property, *code)))
    });
    for entry in blocks.iter().flat_map(Block::entries).filter(|entry| properties.draft_names.contains_key(&entry.code))
    {
        characters.entry(entry.code).or_insert_with(|| entry.location.clone());
    }
    let mut broken_run: Option<CodePoint> = None;
    for (&code, location) in &characters {
        let character = Character { lint, code };
        let mut faults = Vec::from_iter(
            [character.case_pair(), character.number(), character.mark(), character.mapping()].into_iter().flatten(),
        );
        // One finding serves the digits of one column.
        if let Some(fault) = character.run_of_ten().filter(|_| broken_run != Some(code.column_start())) {
            broken_run = Some(code.column_start());
            faults.push(fault);
        }
        faults.into_iter().for_each(|(rule, message)| lint.report(rule, location, message));
    }
}

type Fault = Option<(Rule, String)>;

struct Character<'a> {
    lint: &'a Lint<'a>,
    code: CodePoint,
}

impl Character<'_> {
    fn get(&self, property: Property) -> String {
        self.of(property, self.code)
    }

    fn of(&self, property: Property, code: CodePoint) -> String {
        self.lint.properties.get(property, code).filter(|value| is_value(value)).unwrap_or_default()
    }

    fn exists(&self, code: CodePoint) -> bool {
        code.is_encoded()
            || self.lint.document.has_character(code)
            || self.lint.entry(code).is_some_and(|entry| entry.is_character())
            || own_name(self.lint, code).is_some()
    }

    fn case_pair(&self) -> Fault {
        let (code, category) = (self.code, self.get(Property::Category));
        let directions = [
            (Property::Uppercase, Property::Lowercase, "uppercase", "lowercase", "Lu"),
            (Property::Lowercase, Property::Uppercase, "lowercase", "uppercase", "Ll"),
        ];
        directions.into_iter().find_map(|(there, back, case, other_case, own_category)| {
            let partner = CodePoint::from_hex(&self.get(there)).filter(|partner| self.exists(*partner))?;
            let returns_to = self.of(back, partner);
            // A new letter may be the partner of an encoded one, whose line then changes with the proposal.
            let awaits_change = returns_to.is_empty() && partner.is_encoded() && self.lint.properties.given(back, partner).is_none();
            // Several letters may share one partner, as the two small sigmas do.
            let is_variant = CodePoint::from_hex(&returns_to).is_some_and(|other| other.is_encoded() && self.of(there, other) == partner.to_string());
            let message = match () {
                _ if category == own_category => format!("{code} is {case} itself; give {partner} as its {other_case}"),
                _ if returns_to == code.to_string() || awaits_change || is_variant => return None,
                _ if returns_to.is_empty() => format!("the {case} of {code} is {partner}, which has no {other_case}; give it {code}"),
                _ => format!("the {case} of {code} is {partner}, whose {other_case} is {returns_to}; make them point to each other"),
            };
            Some((Rule::CasePair, message))
        })
    }

    fn number(&self) -> Fault {
        let (code, value, category) = (self.code, self.get(Property::NumericValue), self.get(Property::Category));
        let named = self.lint.properties.name(code).and_then(|name| number_in_name(&name));
        let (is_digit, is_decimal) = (category == "Nd", self.get(Property::NumericType) == "De");
        let given = |property| self.lint.properties.given(property, code);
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
            Some(named) if category.starts_with('N') && given(Property::NumericType) == Some("None") => {
                format!("{code} has no value, but its name says {named}; give that in field 9")
            }
            _ => return None,
        };
        Some((Rule::DigitValue, message))
    }

    fn run_of_ten(&self) -> Fault {
        let digit = |code| {
            let value = self.of(Property::NumericValue, code).parse::<u8>().ok();
            value.filter(|_| self.of(Property::Category, code) == "Nd")
        };
        let zero = self.code.step(-i32::from(digit(self.code)?));
        let is_run = (0..10).all(|value: u8| digit(zero.step(value.into())) == Some(value));
        let message = "decimal digits must be a run of ten codes, from zero to nine; complete the run, or give them the category No";
        (!is_run).then(|| (Rule::DigitValue, message.into()))
    }

    fn mark(&self) -> Fault {
        let code = self.code;
        let [category, class, bidi] =
            [Property::Category, Property::CombiningClass, Property::BidiClass].map(|property| self.get(property));
        let is_nonspacing = ["Mn", "Me"].contains(&category.as_str());
        let message = if !category.starts_with('M') && !["", "0"].contains(&class.as_str()) {
            format!("{code} is {category}, and only a mark has a combining class; write 0 for {class}")
        } else if is_nonspacing && !["", "NSM"].contains(&bidi.as_str()) {
            format!("{code} is a nonspacing mark; write NSM for its bidi class {bidi}")
        } else if !is_nonspacing && bidi == "NSM" {
            format!("{code} is {category}, and only a nonspacing mark is NSM; give it the bidi class of its letters")
        } else {
            return None;
        };
        Some((Rule::MarkProperty, message))
    }

    fn mapping(&self) -> Fault {
        use Property::*;
        // The mapping lines of the list are checked with its other references.
        let given = |property| {
            self.lint.properties.given(property, self.code).is_some()
                || self.lint.entry(self.code).is_none_or(|entry| entry.decomposition().is_none())
        };
        let mappings = [Decomposition, Uppercase, Lowercase, Titlecase]
            .into_iter()
            .filter(|property| *property != Decomposition || given(*property));
        let value =
            |property| self.lint.properties.given(property, self.code).map_or_else(|| self.get(property), Into::into);
        let mut targets =
            mappings.filter_map(|property| value(property).parse::<Sequence>().ok()).flat_map(|codes| codes.0);
        let target = targets.find(|target| !self.exists(*target))?;
        let message = format!("{} maps to {target}, which is not a character; correct the code", self.code);
        Some((Rule::MappingTarget, message))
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
