//! The cascade: works out the properties of an element from its attributes, the style sheets and its own style.

use std::{collections::BTreeMap, rc::Rc};

use color::{DynamicColor, palette::css::BLACK};
use usvg::roxmltree::{Document, Node};

use super::{
    colour::{colour_of, hexadecimal},
    css::{Declaration, declarations, find, function, rules, split, without_comments, words},
    selector::Selector,
    transform::svg_transform,
};
use crate::font::face::drawings::loss::{Loss, Losses};

/// The properties that children inherit, each with its initial value.
pub(super) const INHERITED: [(&str, &str); 20] = [
    ("clip-rule", "nonzero"),
    ("color", "black"),
    ("color-interpolation-filters", "linearRGB"),
    ("fill", "black"),
    ("fill-opacity", "1"),
    ("fill-rule", "nonzero"),
    ("font-size", "16"),
    ("marker-end", "none"),
    ("marker-mid", "none"),
    ("marker-start", "none"),
    ("paint-order", "normal"),
    ("stroke", "none"),
    ("stroke-dasharray", "none"),
    ("stroke-dashoffset", "0"),
    ("stroke-linecap", "butt"),
    ("stroke-linejoin", "miter"),
    ("stroke-miterlimit", "4"),
    ("stroke-opacity", "1"),
    ("stroke-width", "1"),
    ("visibility", "visible"),
];
/// The other properties that are also attributes.
const NOT_INHERITED: &str = "clip-path display filter flood-color flood-opacity lighting-color mask mask-type opacity \
                             overflow stop-color stop-opacity transform-origin vector-effect";
/// The properties that only CSS can set, or that have another syntax as attributes.
const OF_CSS: &str = "background-color isolation mix-blend-mode transform transform-box translate rotate scale";
const GEOMETRY: &str = "cx cy d height r rx ry width x y";
/// The properties that change a picture in a browser, and are not read.
const UNSUPPORTED: &str = "animation animation-name background-image mask-image mask-mode offset-path zoom";
const MAX_VALUE_BYTES: usize = 10_000;

fn is_in(list: &str, name: &str) -> bool {
    list.split(' ').any(|listed| listed == name)
}

fn initial(name: &str) -> Option<&'static str> {
    INHERITED.iter().find(|(inherited, _)| *inherited == name).map(|(_, value)| *value)
}

pub(super) fn is_presentation_attribute(name: &str) -> bool {
    initial(name).is_some() || is_in(NOT_INHERITED, name)
}

/// Whether `value` is a formula, or a length in a unit that usvg does not know.
fn has_unknown_unit(value: &str) -> bool {
    let number = value.trim().trim_end_matches(|c: char| c.is_ascii_alphabetic());
    value.contains('(')
        || (number.parse::<f64>().is_ok() && !is_in(" px pt pc mm cm in em ex", &value.trim()[number.len()..]))
}

/// The rules of all style sheets, the weakest first.
pub(super) struct Sheet(Vec<(Selector, Rc<[Declaration]>)>);

impl Sheet {
    pub fn of(document: &Document, losses: &mut Losses) -> Self {
        let mut sheet = Self(Vec::new());
        for node in document.descendants() {
            losses.extend(node.pi().filter(|one| one.target == "xml-stylesheet").map(|_| Loss::OtherFile));
            if node.tag_name().name() == "style"
                && matches!(node.attribute("type"), None | Some("" | "text/css"))
                && applies(node.attribute("media").unwrap_or("all"), losses)
            {
                let text: String = node.children().filter(Node::is_text).filter_map(|part| part.text()).collect();
                sheet.add(&without_comments(&text), 0, losses);
            }
        }
        sheet.0.sort_by_cached_key(|(selector, _)| selector.specificity());
        sheet
    }

    fn add(&mut self, text: &str, depth: u8, losses: &mut Losses) {
        for (head, body) in rules(text) {
            let end = head.find([' ', '(', '"', '\'']).unwrap_or(head.len());
            match head.split_at(end) {
                ("@import", _) => _ = losses.insert(Loss::OtherFile),
                ("@font-face" | "@keyframes" | "@charset" | "@namespace" | "@color-profile" | "@page", _) => {}
                ("@media", query) if !applies(query, losses) => {}
                ("@supports", condition) if condition.trim().starts_with("not") => {}
                ("@media" | "@supports" | "@layer", _) if depth < 8 => self.add(body, depth + 1, losses),
                _ => {
                    let declarations = Rc::<[_]>::from(declarations(body));
                    losses.extend(find(body, '{').map(|_| Loss::unsupported(&format!("{head} {{{body}}}"))));
                    for source in split(head, &[',']) {
                        match Selector::parse(source) {
                            Some(selector) => self.0.push((selector, declarations.clone())),
                            None => _ = losses.insert(Loss::unsupported(source)),
                        }
                    }
                }
            }
        }
    }

    /// The declarations for each node of `document`, by its id, the weakest first.
    pub fn declarations(&self, document: &Document) -> Vec<Vec<Rc<[Declaration]>>> {
        let mut matched = vec![Vec::new(); document.descendants().count()];
        for (selector, declarations) in &self.0 {
            let matches = selector.matcher();
            for node in document.descendants().filter(|node| node.is_element() && matches(*node)) {
                matched[node.id().get_usize()].push(declarations.clone());
            }
        }
        matched
    }
}

/// Whether a media query holds on a screen with a light theme.
fn applies(query: &str, losses: &mut Losses) -> bool {
    let holds = |one: &str| {
        let mut is_negated = false;
        let all = words(one).into_iter().all(|word| match &*word.replace(' ', "") {
            "not" => !std::mem::replace(&mut is_negated, true),
            "all" | "screen" | "only" | "and" | "(prefers-color-scheme:light)" => true,
            "print" | "(prefers-color-scheme:dark)" | "(forced-colors:active)" => false,
            _ => {
                losses.insert(Loss::unsupported(&format!("@media {one}")));
                false
            }
        });
        all != is_negated
    };
    query.trim().is_empty() || split(&query.to_ascii_lowercase(), &[',']).into_iter().any(holds)
}

/// The custom properties of one element, and those of its ancestors. An invalid one has no value.
#[derive(Default)]
struct Variables {
    own: BTreeMap<String, Option<String>>,
    outer: Option<Rc<Variables>>,
}

impl Variables {
    fn new(mut pending: BTreeMap<&str, &str>, outer: Rc<Self>) -> Self {
        const MAX_CHAIN: usize = 16;
        let mut variables =
            Self { own: pending.keys().map(|name| (name.to_string(), None)).collect(), outer: Some(outer) };
        for _ in 0..MAX_CHAIN {
            let name_in =
                |call: &'_ str| call.split([',', ')']).next().is_some_and(|name| pending.contains_key(name.trim()));
            let ready = Vec::from_iter(
                pending.clone().into_iter().filter(|(_, value)| !value.split("var(").skip(1).any(name_in)),
            );
            for (name, value) in ready {
                variables.own.insert(name.into(), variables.substitute(value));
                pending.remove(name);
            }
        }
        variables
    }

    fn get(&self, name: &str) -> Option<&str> {
        std::iter::successors(Some(self), |scope| scope.outer.as_deref())
            .find_map(|scope| scope.own.get(name))?
            .as_deref()
    }

    fn substitute(&self, value: &str) -> Option<String> {
        let mut value = value.to_owned();
        while let Some(start) = value.find("var(") {
            let (_, arguments, rest) = function(&value[start..]).filter(|_| value.len() < MAX_VALUE_BYTES)?;
            let (name, fallback) =
                arguments.split_once(',').map_or((arguments, None), |(name, other)| (name, Some(other)));
            value = [&value[..start], self.get(name.trim()).or(fallback)?.trim(), rest].join(" ");
        }
        Some(value.trim().into())
    }
}

#[derive(Clone)]
pub(super) struct Style {
    /// The element's own attributes and properties, in the forms that usvg reads.
    pub values: BTreeMap<String, String>,
    pub is_visible: bool,
    /// What is lost if the element is shown.
    pub losses: Losses,
    colour: DynamicColor,
    variables: Rc<Variables>,
}

impl Style {
    /// What the root inherits.
    pub fn initial() -> Self {
        let (values, losses, variables) = Default::default();
        Self { values, is_visible: true, losses, colour: DynamicColor::from_alpha_color(BLACK), variables }
    }

    /// `matched` are the declarations of the style sheets for `node`.
    pub fn of(node: Node, matched: &[Rc<[Declaration]>], parent: &Self) -> Self {
        let mut style =
            Self { values: BTreeMap::new(), losses: Losses::new(), variables: parent.variables.clone(), ..*parent };
        let mut cascade = Vec::new();
        for attribute in node.attributes().filter(|attribute| attribute.namespace().is_none()) {
            let (name, value) = (attribute.name().to_owned(), attribute.value());
            if is_presentation_attribute(&name) {
                cascade.push(Declaration { name, value: value.trim().into(), is_important: false });
            } else if !is_in("id class style href background-color isolation mix-blend-mode transform-box", &name) {
                let is_odd = (name != "d" && is_in(GEOMETRY, &name) && has_unknown_unit(value))
                    || (name == "color-interpolation" && value == "linearRGB");
                style.losses.extend(is_odd.then(|| Loss::unsupported(&format!("{name}=\"{value}\""))));
                style.values.insert(name, value.into());
            }
        }
        cascade.extend(matched.iter().flat_map(|rule| rule.iter().cloned()));
        cascade.extend(declarations(&without_comments(node.attribute("style").unwrap_or_default())));
        // Other colours may refer to `color`, so it comes first.
        cascade.sort_by_key(|declaration| (declaration.name != "color", declaration.is_important));
        let (custom, cascade): (Vec<_>, Vec<_>) = cascade.iter().partition(|one| one.name.starts_with("--"));
        if !custom.is_empty() {
            let own = custom.iter().map(|one| (&*one.name, &*one.value)).collect();
            style.variables = Rc::new(Variables::new(own, parent.variables.clone()));
        }
        for Declaration { name, value, .. } in cascade {
            let value = style.variables.substitute(value).unwrap_or("unset".into());
            match &**name {
                "marker" => {
                    ["marker-start", "marker-mid", "marker-end"].iter().for_each(|name| style.set(name, &value, parent))
                }
                "background" => style.set("background-color", &value, parent),
                _ if is_in(GEOMETRY, name) && !is_in("rect circle ellipse path image", node.tag_name().name()) => {}
                _ => style.set(name, &value, parent),
            }
        }
        style.join_transforms();
        style.is_visible = match style.get("visibility") {
            "hidden" | "collapse" => false,
            value => value == "visible" || parent.is_visible,
        };
        style
    }

    pub fn get(&self, name: &str) -> &str {
        self.values.get(name).map_or("", String::as_str)
    }

    /// Leaves the property as it is if a browser would not accept `value`.
    fn set(&mut self, name: &str, value: &str, parent: &Self) {
        let small = value.to_ascii_lowercase();
        let is_read = is_presentation_attribute(name) || is_in(OF_CSS, name) || is_in(GEOMETRY, name);
        let plain = match (name, &*small) {
            (_, "" | "none" | "match-source" | "normal" | "1") if is_in(UNSUPPORTED, name) => return,
            _ if is_in(UNSUPPORTED, name) => None,
            _ if !is_read || value.is_empty() => return,
            ("color", "inherit" | "unset" | "currentcolor") => self.colour("color", "currentcolor", parent),
            (_, "inherit") if initial(name).is_none() => Some(parent.get(name).into()),
            (_, "inherit" | "unset" | "revert" | "revert-layer") => Some(String::new()),
            (_, "initial") => Some(initial(name).unwrap_or_default().into()),
            ("fill" | "stroke", "none" | "context-fill" | "context-stroke") | ("background-color", "none") => {
                Some(small.clone())
            }
            ("fill" | "stroke", _) if small.starts_with("url(") => function(value).map(|(_, address, fallback)| {
                let fallback = self.colour(name, &fallback.trim().to_ascii_lowercase(), parent);
                format!("url({address}) {}", fallback.as_deref().unwrap_or("none"))
            }),
            _ if is_in("fill stroke color", name) || (name.ends_with("-color")) => self.colour(name, &small, parent),
            ("color-interpolation-filters", _) => Some(if small == "srgb" { "sRGB" } else { "linearRGB" }.into()),
            ("d", _) => function(value).map(|(_, data, _)| data.trim_matches(['"', '\'']).into()),
            ("transform", _) => svg_transform(&small),
            ("translate" | "rotate" | "scale", "none") => Some(String::new()),
            ("translate" | "rotate" | "scale", _) => svg_transform(&format!("{name}({small})")),
            _ if small.contains("url(") => Some(value.replace("URL(", "url(")),
            ("filter", _) => Some(small.clone()),
            _ if has_unknown_unit(&small) => None,
            _ => Some(small.clone()),
        };
        match plain {
            Some(plain) if plain.is_empty() => _ = self.values.remove(name),
            Some(plain) => _ = self.values.insert(name.into(), plain),
            // A word that is no colour means nothing to a browser either.
            None if !small.contains('(') && (name.ends_with("color") || is_in("fill stroke", name)) => {}
            None => _ = self.losses.insert(Loss::unsupported(&format!("{name}: {value}"))),
        }
    }

    fn colour(&mut self, name: &str, value: &str, parent: &Self) -> Option<String> {
        // SVG 1.1 lets a colour of a profile follow the usual one.
        let value = words(value).into_iter().next()?;
        if name != "color" && value == "currentcolor" {
            return Some("currentColor".into());
        }
        let colour = colour_of(value, if name == "color" { parent.colour } else { self.colour })?;
        if name == "color" {
            self.colour = colour;
        }
        Some(hexadecimal(colour))
    }

    fn join_transforms(&mut self) {
        let parts =
            ["translate", "rotate", "scale"].map(|name| self.values.get(name).filter(|part| part.contains('(')));
        let all: String = parts.into_iter().flatten().map(String::as_str).chain([self.get("transform")]).collect();
        if !all.is_empty() {
            if !matches!(self.get("transform-box"), "" | "view-box") {
                self.losses.insert(Loss::unsupported(&format!("transform-box: {}", self.get("transform-box"))));
            }
            self.values.insert("transform".into(), all);
        }
    }
}
