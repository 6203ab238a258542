//! Matches CSS selectors. A pseudo-class is handed to simplecss as an attribute, since it knows few of them.

use simplecss::{AttributeOperator, Element, PseudoClass};
use usvg::roxmltree::Node;

use super::css::{find, function, split};

/// No attribute of a drawing starts with this.
const MARKER: &str = "pseudo-class-";
const MAX_LENGTH: usize = 500;

pub(super) struct Selector {
    text: String,
    classes: Vec<Class>,
}

enum Class {
    Root,
    /// A state that a picture is never in, such as `:hover`.
    Never,
    /// One of the selectors matches, or none does.
    Any {
        selectors: Vec<Selector>,
        is_negated: bool,
        counts: bool,
    },
    /// The element's place among its siblings is `step * n + first`.
    Nth {
        step: i64,
        first: i64,
        from_end: bool,
        of_type: bool,
    },
}

impl Selector {
    pub fn parse(source: &str) -> Option<Self> {
        let (mut text, mut classes, mut rest) = (String::new(), Vec::new(), source);
        while let Some(colon) = find(rest, ':') {
            let after = rest[colon..].trim_start_matches(':');
            let end = after.find(|c: char| !c.is_ascii_alphanumeric() && c != '-').unwrap_or(after.len());
            let (name, argument, next) =
                if after[end..].starts_with('(') { function(after)? } else { (&after[..end], "", &after[end..]) };
            text += &format!("{}[{MARKER}{}]", &rest[..colon], classes.len());
            classes.push((source.len() < MAX_LENGTH).then(|| Class::parse(name, argument))??);
            rest = next;
        }
        text += rest;
        simplecss::SelectorTokenizer::from(&*text).all(|token| token.is_ok()).then_some(())?;
        Some(Self { text, classes }).filter(|selector| selector.parsed().is_some())
    }

    fn parsed(&self) -> Option<simplecss::Selector<'_>> {
        simplecss::Selector::parse(&self.text)
    }

    /// A test of whether this selects an element.
    pub fn matcher(&self) -> impl Fn(Node) -> bool {
        let parsed = self.parsed();
        move |node| parsed.as_ref().is_some_and(|parsed| parsed.matches(&Candidate(node, &self.classes)))
    }

    pub fn specificity(&self) -> [u8; 3] {
        let mut total = self.parsed().map_or([0; 3], |parsed| parsed.specificity());
        for class in &self.classes {
            if let Class::Any { selectors, counts, .. } = class {
                let inner = selectors.iter().filter(|_| *counts).map(Self::specificity).max().unwrap_or_default();
                total[1] = total[1].saturating_sub(1);
                total = std::array::from_fn(|index| total[index].saturating_add(inner[index]));
            }
        }
        total
    }
}

impl Class {
    fn parse(name: &str, argument: &str) -> Option<Self> {
        Some(match name {
            "root" | "scope" => Self::Root,
            "hover" | "active" | "focus" | "visited" | "target" | "before" | "after" | "host" => Self::Never,
            "is" | "where" | "not" => {
                let selectors = split(argument, &[',']).into_iter().map(Selector::parse).collect::<Option<_>>()?;
                Self::Any { selectors, is_negated: name == "not", counts: name != "where" }
            }
            _ => {
                let of_type = name.strip_suffix("-of-type");
                let place = of_type.or(name.strip_suffix("-child"))?;
                let (step, first) = match (place, &*argument.replace(' ', "")) {
                    ("first" | "last", _) => (0, 1),
                    ("nth" | "nth-last", "odd") => (2, 1),
                    ("nth" | "nth-last", "even") => (2, 0),
                    ("nth" | "nth-last", formula) => {
                        let (step, first) = formula.split_once('n').unwrap_or(("0", formula));
                        let step = if matches!(step, "" | "+" | "-") { format!("{step}1") } else { step.into() };
                        (step.parse::<i32>().ok()?, if first.is_empty() { 0 } else { first.parse::<i32>().ok()? })
                    }
                    _ => return None,
                };
                let (from_end, of_type) = (place.ends_with("last"), of_type.is_some());
                Self::Nth { step: step.into(), first: first.into(), from_end, of_type }
            }
        })
    }

    fn matches(&self, node: Node) -> bool {
        match self {
            Self::Root => node.parent_element().is_none(),
            Self::Never => false,
            Self::Any { selectors, is_negated, .. } => selectors.iter().any(|one| one.matcher()(node)) != *is_negated,
            Self::Nth { step, first, from_end, of_type } => {
                let siblings = if *from_end { node.next_siblings() } else { node.prev_siblings() };
                let counts = |other: &Node| other.is_element() && (!of_type || other.tag_name() == node.tag_name());
                let enough = if *step > 0 { usize::MAX } else { first.unsigned_abs() as usize + 1 };
                let distance = siblings.filter(counts).take(enough).count() as i64 - first;
                distance == 0 || (distance.checked_rem(*step) == Some(0) && distance / step > 0)
            }
        }
    }
}

struct Candidate<'a>(Node<'a, 'a>, &'a [Class]);

impl Element for Candidate<'_> {
    fn parent_element(&self) -> Option<Self> {
        Some(Self(self.0.parent_element()?, self.1))
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        Some(Self(self.0.prev_sibling_element()?, self.1))
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        match name.strip_prefix(MARKER).and_then(|index| self.1.get(index.parse::<usize>().ok()?)) {
            Some(class) => class.matches(self.0),
            None => self.0.attribute(name).is_some_and(|value| operator.matches(value)),
        }
    }

    fn pseudo_class_matches(&self, _: PseudoClass) -> bool {
        false
    }
}
