//! Writes a drawing again with only what a browser shows, and with every style as an attribute.
//!
//! A definition is written only once something visible refers to it. So whatever is lost here would have been seen.

use std::{
    collections::{BTreeMap, BTreeSet},
    rc::Rc,
};

use rustc_hash::FxHashMap;
use usvg::roxmltree::{Document, Node};

use super::{
    css::{Declaration, function, measure},
    non_scaling::{FIRST_STROKE, MeasuredStroke, MeasuredStrokes},
    style::{INHERITED, Sheet, Style, is_presentation_attribute},
};
use crate::{
    font::face::drawings::loss::{Loss, Losses, TOO_COMPLEX},
    write::escape_xml,
};

const SVG: &str = "http://www.w3.org/2000/svg";
const XLINK: &str = "http://www.w3.org/1999/xlink";
const XHTML: &str = "http://www.w3.org/1999/xhtml";
const SHAPES: [&str; 7] = ["path", "rect", "circle", "ellipse", "line", "polyline", "polygon"];
const GROUPS: [&str; 4] = ["svg", "g", "a", "switch"];
const DEFINITIONS: [&str; 7] = ["clipPath", "mask", "marker", "filter", "pattern", "linearGradient", "radialGradient"];
const MARKERS: [&str; 3] = ["marker-start", "marker-mid", "marker-end"];
/// How PNG, JPEG, GIF and WebP start in Base64.
const RASTER_STARTS: [&str; 4] = ["iVBOR", "/9j/", "R0lG", "UklG"];
/// The limits on what `use` can multiply a file into.
const MAX_BYTES: usize = 32 << 20;
const MAX_ELEMENTS: usize = 100_000;
const MAX_DEPTH: usize = 120;

type Values = BTreeMap<String, String>;

pub(super) struct PlainSvg {
    pub text: String,
    pub has_non_scaling_strokes: bool,
    /// Whether the root has `overflow: visible`.
    pub overflows: bool,
}

struct Writer<'a> {
    matched: Vec<Vec<Rc<[Declaration]>>>,
    by_id: FxHashMap<&'a str, Node<'a, 'a>>,
    strokes: Option<&'a MeasuredStrokes>,
    losses: &'a mut Losses,
    /// The copy of its target that each `use` gets, since variables are inherited through it.
    copies: String,
    wanted: Vec<Node<'a, 'a>>,
    known: BTreeSet<u32>,
    /// The elements that are being written, the outermost first.
    open: Vec<Node<'a, 'a>>,
    element_count: usize,
    byte_count: usize,
    stroke_count: u32,
}

/// Without `strokes`, the non-scaling strokes are written in the form in which they can be measured.
pub(super) fn plain_svg<'a>(
    document: &'a Document<'a>,
    strokes: Option<&'a MeasuredStrokes>,
    losses: &'a mut Losses,
) -> Result<PlainSvg, String> {
    let matched = Sheet::of(document, losses).declarations(document);
    let by_id = document.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let (copies, wanted, known, open, element_count, byte_count, stroke_count) = Default::default();
    let mut writer = Writer {
        matched,
        by_id,
        strokes,
        losses,
        copies,
        wanted,
        known,
        open,
        element_count,
        byte_count,
        stroke_count,
    };
    let root = document.root_element();
    let mut style = writer.style(root, &Style::initial());
    writer.losses.append(&mut style.losses);
    let mut values = writer.linked(&style);
    values.insert("xmlns".into(), SVG.into());
    let mut content = writer.children(root, &style)?;
    let mut definitions = String::new();
    while let Some(node) = writer.wanted.pop() {
        definitions += &writer.definition(node)?;
    }
    content += &format!("<defs>{definitions}{}</defs>", writer.copies);
    let overflows = style.get("overflow") == "visible";
    Ok(PlainSvg { text: tag("svg", &values, &content), has_non_scaling_strokes: writer.stroke_count > 0, overflows })
}

fn tag(name: &str, values: &Values, content: &str) -> String {
    let (mut attributes, mut style) = (String::new(), String::new());
    for (key, value) in values.iter().map(|(key, value)| (key, escape_xml(value))) {
        match &**key {
            "mix-blend-mode" | "isolation" => style += &format!("{key}:{value};"),
            _ => attributes += &format!(" {key}=\"{value}\""),
        }
    }
    format!("<{name}{attributes} style=\"{style}\">{content}</{name}>")
}

fn with(values: &Values, changes: &[(&str, &str)]) -> Values {
    let mut values = values.clone();
    values.extend(changes.iter().map(|(name, value)| (name.to_string(), value.to_string())));
    values
}

fn name_of<'a>(node: Node<'a, 'a>) -> &'a str {
    let is_svg = matches!(node.tag_name().namespace(), None | Some(SVG));
    if is_svg { node.tag_name().name() } else { "" }
}

fn href<'a>(node: Node<'a, 'a>) -> Option<&'a str> {
    let is_plain = |one: &usvg::roxmltree::Attribute| one.name() == "href" && one.namespace().is_none();
    node.attributes().find(is_plain).map(|one| one.value()).or(node.attribute((XLINK, "href"))).map(str::trim)
}

/// Whether the conditions of an element hold in an English browser.
fn is_chosen(node: Node) -> bool {
    let is_english = |list: &str| list.split(',').any(|one| one.trim().split('-').next() == Some("en"));
    node.attribute("requiredExtensions").is_none_or(|extension| extension == XHTML)
        && node.attribute("systemLanguage").is_none_or(is_english)
}

/// Undoes the `%20` of an address.
fn unescaped(address: &str) -> String {
    let mut parts = address.split('%');
    let mut bytes = Vec::from(parts.next().unwrap_or_default());
    for part in parts {
        match part.split_at_checked(2).and_then(|(digits, rest)| Some((u8::from_str_radix(digits, 16).ok()?, rest))) {
            Some((byte, rest)) => bytes.extend([byte].into_iter().chain(rest.bytes())),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    String::from_utf8_lossy(&bytes).into()
}

impl<'a> Writer<'a> {
    fn style(&self, node: Node, parent: &Style) -> Style {
        Style::of(node, self.matched.get(node.id().get_usize()).map_or(&[], Vec::as_slice), parent)
    }

    fn target(&mut self, address: &str) -> Option<Node<'a, 'a>> {
        let address = address.trim_matches(['"', '\'', ' ']);
        let id = address.strip_prefix('#');
        self.losses.extend((id.is_none() && !address.is_empty()).then_some(Loss::OtherFile));
        self.by_id.get(id?).or_else(|| self.by_id.get(&*unescaped(id?))).copied()
    }

    /// The new address of a gradient, clip or other definition, which is then written too.
    fn link(&mut self, address: &str) -> Option<String> {
        let node = self.target(address)?;
        if !DEFINITIONS.contains(&name_of(node)) {
            self.losses.insert(Loss::unsupported(&format!("<{}>", node.tag_name().name())));
            return None;
        }
        self.wanted.extend(self.known.insert(node.id().get()).then_some(node));
        Some(format!("#d{}", node.id().get()))
    }

    /// The values of `style`, with the new address in each `url()`.
    fn linked(&mut self, style: &Style) -> Values {
        let mut values = style.values.clone();
        values.retain(|name, _| !matches!(&**name, "requiredExtensions" | "requiredFeatures" | "systemLanguage"));
        for (_, value) in
            values.iter_mut().filter(|(name, value)| is_presentation_attribute(name) && value.contains("url("))
        {
            let (mut linked, mut rest) = (String::new(), &**value);
            while let Some(start) = rest.find("url(")
                && let Some((_, address, after)) = function(&rest[start..])
            {
                linked += &rest[..start];
                linked.extend(self.link(address).map(|address| format!("url({address})")));
                rest = after;
            }
            *value = Some((linked + rest).trim().to_owned()).filter(|value| !value.is_empty()).unwrap_or("none".into());
        }
        values
    }

    /// A definition inherits from where it stands, and not from where it is used.
    fn definition(&mut self, node: Node<'a, 'a>) -> Result<String, String> {
        let (mut style, mut inherited) = (Style::initial(), Values::new());
        for ancestor in Vec::from_iter(node.ancestors().skip(1).filter(Node::is_element)).into_iter().rev() {
            style = self.style(ancestor, &style);
            // Drawing programs use such a definition, and Chromium does not.
            let is_hidden = style.get("display") == "none";
            self.losses
                .extend(is_hidden.then(|| Loss::unsupported(&format!("display: none around <{}>", name_of(node)))));
            inherited.extend(INHERITED.iter().filter_map(|(name, _)| style.values.remove_entry(*name)));
        }
        style.values = inherited;
        let content = self.element(node, &style, Some(format!("d{}", node.id().get())))?;
        Ok(tag("g", &self.linked(&style), &content))
    }

    fn children(&mut self, node: Node<'a, 'a>, style: &Style) -> Result<String, String> {
        let is_content = |child: &Node<'a, 'a>| match name_of(*child) {
            "use" | "image" | "text" | "foreignObject" => true,
            "" | "defs" | "symbol" | "style" | "title" | "desc" | "metadata" => false,
            name if name_of(node) == "switch" => SHAPES.contains(&name) || GROUPS.contains(&name),
            name => !DEFINITIONS.contains(&name),
        };
        let children = node.children().filter(|child| is_content(child) && is_chosen(*child));
        let count = if name_of(node) == "switch" { 1 } else { usize::MAX };
        children.take(count).map(|child| self.element(child, style, None)).collect()
    }

    fn is_in(&self, names: &[&str]) -> bool {
        self.open.first().is_some_and(|outermost| names.contains(&name_of(*outermost)))
    }

    fn element(&mut self, node: Node<'a, 'a>, parent: &Style, id: Option<String>) -> Result<String, String> {
        self.element_count += 1;
        if self.element_count > MAX_ELEMENTS || self.byte_count > MAX_BYTES || self.open.len() > MAX_DEPTH {
            return Err(TOO_COMPLEX.into());
        }
        let (name, mut style) = (name_of(node), self.style(node, parent));
        let is_clear = measure(style.get("opacity"), &[("%", 0.01)]).is_some_and(|opacity| opacity <= 0.0);
        let is_unseen = (is_clear && !self.is_in(&["clipPath"]))
            || (!style.is_visible && !GROUPS.contains(&name) && !matches!(name, "use" | "symbol"));
        let is_always_read = DEFINITIONS.contains(&name) || name == "stop" || name.starts_with("fe");
        if self.open.contains(&node) || (style.get("display") == "none" && !is_always_read) {
            return Ok(String::new());
        } else if is_unseen && !is_always_read {
            // An unseen shape still counts for the bounds of its group, from which a clip or a mask may be measured.
            style.values.retain(|_, value| !value.contains("url("));
            self.byte_count += style.values.values().map(String::len).sum::<usize>();
            let hidden = with(&style.values, &[("visibility", "hidden")]);
            return Ok(if SHAPES.contains(&name) { tag(name, &hidden, "") } else { String::new() });
        } else if matches!(name, "rect" | "circle" | "ellipse") {
            style.values.extend(MARKERS.map(|name| (name.into(), "none".into())));
        }
        self.losses.append(&mut style.losses);
        self.open.push(node);
        let written = self.visible_element(node, &style, id);
        self.open.pop();
        written
    }

    fn visible_element(&mut self, node: Node<'a, 'a>, style: &Style, id: Option<String>) -> Result<String, String> {
        let name = name_of(node);
        if let Some(loss) = loss_of(node) {
            self.losses.extend(loss);
            return Ok(String::new());
        }
        let mut values = self.linked(style);
        values.extend(id.map(|id| ("id".into(), id)));
        let address = match (name, href(node)) {
            ("image" | "feImage", Some(address)) if !address.starts_with('#') => self.image(address),
            ("use" | "feImage", Some(address)) => self.copy(address, style)?,
            (_, Some(address)) if DEFINITIONS.contains(&name) => self.link(address),
            _ => None,
        };
        values.extend(address.map(|address| ("href".into(), address)));
        self.byte_count += values.values().map(String::len).sum::<usize>();
        let content = self.children(node, style)?;
        if style.get("vector-effect") == "non-scaling-stroke" && SHAPES.contains(&name) && !self.is_in(&["clipPath"]) {
            let is_measurable = !self.is_in(&["mask", "pattern", "filter"]);
            self.losses.extend((!is_measurable).then(|| Loss::unsupported("vector-effect")));
            let number = FIRST_STROKE + self.stroke_count;
            self.stroke_count += 1;
            match self.strokes.map(|strokes| strokes.get(&number)) {
                None => _ = values.insert("stroke-miterlimit".into(), number.to_string()),
                Some(Some(stroke)) if !self.is_in(&["marker"]) => return Ok(with_own_stroke(name, values, stroke)),
                Some(_) => {}
            }
        }
        Ok(tag(if matches!(name, "switch" | "a") { "g" } else { name }, &values, &content))
    }

    fn image(&mut self, address: &str) -> Option<String> {
        let data = address.strip_prefix("data:").and_then(|data| data.split_once(";base64,"));
        let is_raster =
            data.is_some_and(|(_, data)| RASTER_STARTS.iter().any(|start| data.trim_start().starts_with(start)));
        self.losses.insert(if is_raster { Loss::TracedImage } else { Loss::LinkedImage });
        is_raster.then(|| address.into())
    }

    /// The address of a new copy of the element at `address`.
    fn copy(&mut self, address: &str, style: &Style) -> Result<Option<String>, String> {
        let Some(target) = self.target(address).filter(|target| !name_of(*target).is_empty()) else { return Ok(None) };
        let id = format!("c{}", self.element_count);
        let copy = self.element(target, style, Some(id.clone()))?;
        self.copies += &copy;
        Ok(Some(format!("#{id}")))
    }
}

/// For an element that is left out: what is lost with it, if anything.
fn loss_of(node: Node) -> Option<Option<Loss>> {
    let has_text =
        || node.descendants().any(|part| part.is_text() && !part.text().unwrap_or_default().trim().is_empty());
    let paints = |part: Node| {
        part.attribute("style").is_some_and(|style| style.contains("background")) || part.has_attribute("src")
    };
    let unsupported = || Loss::unsupported(&format!("<{}>", name_of(node)));
    match name_of(node) {
        "text" | "flowRoot" | "foreignObject" if has_text() => Some(Some(Loss::Text)),
        "foreignObject" => Some(node.descendants().any(paints).then(unsupported)),
        "text" | "flowRoot" => Some(None),
        "set" | "animate" | "animateTransform" | "animateMotion" => Some(Some(unsupported())),
        _ => None,
    }
}

/// A group of the shape without its stroke, and the stroke alone.
fn with_own_stroke(name: &str, mut values: Values, stroke: &MeasuredStroke) -> String {
    let of_group = ["id", "transform", "transform-origin", "clip-path", "mask", "filter", "opacity", "mix-blend-mode"];
    let group = of_group.iter().filter_map(|name| values.remove_entry(*name)).collect();
    let unmarked = MARKERS.map(|name| (name, "none"));
    let line =
        with(&with(&values, &unmarked), &[("fill", "none"), ("d", &stroke.data), ("transform", &stroke.transform)]);
    let mut parts = [tag(name, &with(&values, &[("stroke", "none")]), ""), tag("path", &line, "")];
    parts.rotate_left(stroke.is_under_fill.into());
    tag("g", &group, &parts.concat())
}
