//! Edits a font list of Unibook, so that each font goes on drawing the same characters.

use crate::{
    edit::{glyphs::split_maps, plan::Plan, splices::Splices},
    read::FontLine,
    unicode::{CodeMap, CodePoint, CodeRange},
};

pub(crate) fn edit_font_list(text: &mut Splices, lines: &[FontLine], plan: &Plan) {
    let typed_lines = Vec::from_iter(text.source.line_texts());
    for line in lines {
        let font =
            plan.chart.fonts.given.iter().find(|font| font.named_at.is_none() && font.face.has_name(&line.family));
        let (Some(font), Some(typed)) = (font, typed_lines.get(line.location.line as usize - 1)) else { continue };
        let holds = |ranges: &[CodeRange], code| ranges.iter().any(|range| range.contains(code));
        let is_for = |code: CodePoint| !holds(&line.excluded, code) || holds(&line.included, code);
        let draws = |code: CodePoint| is_for(code) && font.face.glyph(code).is_some();
        let is_unmapped = |code: CodePoint| draws(code) && line.maps.iter().all(|map| !map.to.contains(code));
        let leaving = plan.moves.characters().filter(|(from, _)| is_unmapped(*from));
        let in_font = |code| *font.face.moved_from.get(&code).unwrap_or(&code);
        let added = CodeMap::joined(leaving.map(|(from, to)| CodeMap::single(in_font(from), to)));
        // The glyphs stay at their old codes too, so the line must give those up.
        let is_given_up = |code| is_unmapped(code) || (line.maps.is_empty() && is_for(code) && !added.is_empty());
        let touched = plan.moves.characters().flat_map(|(from, to)| [from, to]);
        let given_up = CodeRange::of_codes(touched.filter(|code| is_given_up(*code)));
        let maps = split_maps(&line.maps, &font.face, plan);
        if given_up.is_empty() && maps == line.maps {
            continue;
        }
        let typed = typed.split(';').next().unwrap_or(typed).trim_end();
        let (head, switches) =
            typed.split_once('/').map_or((typed, ""), |(head, switches)| (head.trim_end(), switches));
        let is_rewritten = |switch: &str| switch.starts_with(['Q', 'R', 'I', 'q', 'r', 'i']);
        let kept = switches.split('/').map(str::trim).filter(|switch| !switch.is_empty() && !is_rewritten(switch));
        let span = |letter: char, range: &CodeRange| format!(" /{letter}={}-{}", range.first, range.last);
        let mapped = |maps: &[CodeMap]| {
            String::from_iter(maps.iter().map(|map| format!(" /Q={}{}", map.to.first, span('R', &map.from))))
        };
        let taken = Vec::from_iter(given_up.iter().copied().chain(line.maps.iter().map(|map| map.to)));
        let mut new = head.to_owned() + &mapped(&CodeMap::joined(maps.iter().copied()));
        new.extend(kept.map(|switch| format!(" /{switch}")));
        let included = CodeRange::without(&CodeRange::merged(line.included.clone()), &taken);
        new.extend(included.iter().map(|range| span('I', range)));
        // Without a mapping, a line draws all that it does not exclude.
        if line.maps.is_empty() {
            new.extend(given_up.iter().map(|range| span('X', range)));
        } else if maps.is_empty() {
            new += &span('X', &CodeRange::ALL);
        }
        text.replace(typed, new);
        if !added.is_empty() {
            text.insert_line_after(typed, &(head.to_owned() + &mapped(&added)));
        }
    }
}
