//! Edits the UCD in XML, and the files of locales.

use quick_xml::escape::escape;

use crate::{
    document::SourceLocation,
    edit::{
        intent::Edit,
        mentions::{characters, in_prose, in_value, moved_set},
        plan::Plan,
        splices::{Splices, changed},
    },
    error::Result,
    read::Element,
    unicode::{CodePoint, CodeRange, UnicodeSet},
};

/// A new character gets an element only if the file `is_list`.
pub(crate) fn edit_xml(text: &mut Splices, is_list: bool, plan: &Plan) -> Result<()> {
    let (elements, location) = (Element::all_of(text.source)?, SourceLocation::whole_file(&text.source.name));
    for element in &elements {
        let code = |name: &str| element.attribute(name)?.1.parse::<CodePoint>().ok();
        let ends = code("first-cp").zip(code("last-cp")).or(code("cp").zip(code("cp")));
        let ends = ends.filter(|(first, last)| first <= last && element.name != "annotation");
        let range = ends.map(|(first, last)| CodeRange::new(first, last));
        for (name, typed, value) in &element.attributes {
            let is_number =
                ["nv", "ccc", "number"].contains(&&**name) || (name.starts_with('k') && !value.contains("U+"));
            let new = match (&*element.name, &**name) {
                ("annotation", "cp") if value.len() > 2 && UnicodeSet::is_notation(value) => moved_set(value, plan),
                ("annotation", "cp") => changed(value, |value| characters(value, plan, |_| true)),
                (_, "cp" | "first-cp" | "last-cp") if range.is_some() => None,
                _ if is_number || name.starts_with("xmlns") => None,
                // Nothing says what the author's own attributes hold.
                (_, name) if name.contains(':') || name == "desc" => {
                    changed(value, |value| in_prose(value, &[], plan, &location))
                }
                _ => changed(value, |value| in_value(value, plan)),
            };
            new.into_iter().for_each(|new| text.replace(typed, escape(&new)));
        }
        let (typed, content) = &element.content;
        let new_content = match &*element.name {
            "exemplarCharacters" => moved_set(content, plan),
            "description" => changed(content, |content| in_prose(content, &[], plan, &location)),
            _ => None,
        };
        new_content.into_iter().for_each(|new| text.replace(typed, escape(&new)));
        let sequence = element.attribute("cps").and_then(|(_, codes)| codes.parse().ok());
        if element.name == "standardized-variant" && sequence.is_some_and(|codes| plan.moves.drops_base(&codes)) {
            text.remove(element.text);
        }
        range.into_iter().for_each(|range| edit_range(text, element, range, plan));
    }
    let has_neighbour = |element: &Element| {
        let code = |name: &str| element.attribute(name).or(element.attribute("cp"))?.1.parse::<CodePoint>().ok();
        element.name == "char"
            && plan.neighbour.is_none_or(|near| code("first-cp") <= Some(near) && Some(near) <= code("last-cp"))
    };
    let takes_new = is_list && elements.iter().any(has_neighbour);
    let repertoire = elements.iter().find(|element| takes_new && element.name == "repertoire");
    for ((code, name), repertoire) in
        plan.added_beside(plan.neighbour).into_iter().filter_map(|new| Some((new, repertoire?)))
    {
        // Outside all groups, it inherits nothing from the other characters.
        let (inside, prefix) =
            (repertoire.content.0.trim_end(), repertoire.text[1..].split("repertoire").next().unwrap_or_default());
        let new = format!("{}<{prefix}char cp=\"{code}\" na=\"{}\"/>", joint(text, inside.trim_start()), escape(name));
        text.replace(&inside[inside.len()..], new);
    }
    Ok(())
}

/// The line end and the indent before `element`.
fn joint(text: &Splices, element: &str) -> String {
    let lines = text.lines_around(element);
    [text.line_end, &lines[..lines.len() - lines.trim_start().len()]].concat()
}

/// Writes an element once for each range that its codes now have, with the name that it has there.
fn edit_range(text: &mut Splices, element: &Element, range: CodeRange, plan: &Plan) {
    let edited = Vec::from_iter(plan.by_character.range(range.first..=range.last).map(|(code, _)| *code));
    let others = || {
        CodeRange::without(&[range], &CodeRange::of_codes(edited.iter().copied())).into_iter().map(|rest| (rest, None))
    };
    let (name_key, mut parts): (_, Vec<(CodeRange, Option<&str>)>) = match (&*element.name, plan.edit) {
        ("block", _) => {
            let Some(blocks) = plan.successors(range) else { return };
            ("name", blocks.iter().map(|block| (block.range, block.is_made.then_some(&*block.name))).collect())
        }
        ("char", Edit::RenameCharacter { .. }) if !edited.is_empty() => {
            ("na", others().chain(edited.iter().map(|code| (CodeRange::single(*code), plan.new_name(*code)))).collect())
        }
        ("reserved", Edit::AddCharacter { .. }) if !edited.is_empty() => ("na", others().collect()),
        _ => {
            // Here a range says which characters there are, so it must lose a code that becomes free inside it.
            let ranges = CodeRange::merged(plan.moves.parts(range).iter().map(|part| part.to));
            ("na", ranges.into_iter().map(|range| (range, None)).collect())
        }
    };
    if parts == [(range, None)] {
        return;
    }
    parts.sort();
    let tag_name = element.text.split(|c: char| c.is_whitespace()).next().unwrap_or_default();
    let old_name = element.attribute(name_key).map(|(typed, _)| (typed, text.print(typed)));
    let copy = |(new, name): &(CodeRange, Option<&str>)| {
        for (key, code) in [("cp", new.first), ("first-cp", new.first), ("last-cp", new.last)] {
            element.attribute(key).into_iter().for_each(|(typed, _)| text.replace(typed, code.to_string()));
        }
        match (&old_name, name.map(escape)) {
            (Some((typed, old)), name) if !typed.is_empty() => text.replace(typed, name.as_deref().unwrap_or(old)),
            (Some((typed, _)), name) => text.replace(typed, name.unwrap_or_default()),
            (None, name) => {
                text.replace(tag_name, name.map_or(tag_name.into(), |name| format!("{tag_name} {name_key}=\"{name}\"")))
            }
        }
        text.print(element.text)
    };
    let copies = Vec::from_iter(parts.iter().map(copy));
    text.repeat(element.text, &copies, &joint(text, element.text));
}
