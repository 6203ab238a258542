//! Checks the law before an edit is handed out: it did what it says, and each character is otherwise as it was.

use super::{
    intent::{AnnotationKind, Edit},
    mentions::{codes_of, in_name, in_value},
    plan::Plan,
    splices::changed,
};
use crate::{
    compile::LoadedChart,
    document::{Annotation, Diagnostic, Entry, Item, Rule, Selector, Severity},
    error::{Error, Result},
    font::{Face, RepresentativeGlyph, variant_glyph},
    read::ListLine,
    unicode::{CodePoint, CodeRange, Property},
};

pub(super) fn verify(plan: &Plan, new: &LoadedChart) -> Result<()> {
    let [before, after] = [plan.chart, new]
        .map(|chart| Vec::from_iter(chart.log.diagnostics.iter().filter(|found| found.severity == Severity::Error)));
    let added = after.iter().find(|found| before.iter().all(|old| old.message != found.message));
    if let Some(found) = added.filter(|_| after.len() > before.len()) {
        return Err(found.to_error("\nthe edit would make this fault, so nothing was changed"));
    }
    let properties = plan.chart.content.properties.data.properties();
    // The base's characters leave the chart with their block, and of two entries for one code only one can be found.
    let base = plan.chart.content.base();
    let in_base = |entry: &Entry| base?.entry(entry.code).filter(|old| old.location == entry.location);
    let is_kept = |entry: &&Entry| {
        let is_removed = matches!(plan.edit_of(entry.code), Some(Edit::RemoveCharacter { .. }));
        !is_removed && in_base(entry).is_none() && plan.entry(entry.code).is_some_and(|own| std::ptr::eq(own, *entry))
    };
    for entry in plan.document.entries().filter(is_kept) {
        if let Some(problem) = loss(entry, &properties, plan, new) {
            let message = format!("{} {} would {problem}", entry.code, entry.name);
            let found = Diagnostic::new(Rule::NotRenumbered, &entry.location, message);
            return Err(found.to_error(&format!("\nnothing was changed [{}]", found.code)));
        }
    }
    let document = &new.content.document;
    let has_heading = match plan.edit {
        Edit::SetTitle(title) => document.title().unwrap_or_default() == title,
        Edit::RenameBlock { code, name } => document.block_of(*code).is_some_and(|block| block.name == *name),
        _ => true,
    };
    if !has_heading {
        return Err(Error::settings("nothing was changed, because the list cannot hold this heading; check its text"));
    }
    let undone = plan.by_character.iter().find(|(code, edit)| !is_done(**code, edit, plan, new));
    let Some((&code, _)) = undone else { return Ok(()) };
    let reason = match plan.edit {
        _ if plan.entry(code).is_some_and(|entry| in_base(entry).is_some()) => {
            "it is in the base, which is never edited; copy its lines to your list"
        }
        Edit::SetProperty { .. } => "a data file gives this property; change it in the data file itself",
        Edit::SetGlyph { .. } => "an earlier font draws it; choose the glyph there",
        _ => "its list cannot hold this text; check the text, or export the list as a names list or as CSV",
    };
    Err(Error::settings(format!("nothing was changed for {code}, because {reason}")))
}

/// What the edit would do to a character that it does not ask for, and what to do about that.
fn loss(entry: &Entry, properties: &[&str], plan: &Plan, new: &LoadedChart) -> Option<String> {
    let (old, code, is_named) = (plan.chart, plan.moves.apply(entry.code), plan.edit_of(entry.code).is_some());
    let name = changed(&entry.name, |name| in_name(name, entry.code, plan)).unwrap_or(entry.name.clone());
    let is_renamed = is_named && matches!(plan.edit, Edit::RenameCharacter { .. });
    let Some(now) = new.content.document.entry(code).filter(|now| now.name == name || is_renamed) else {
        return Some("lose its entry; write its code and its name in full".into());
    };
    let references = |entry: &Entry, moved: &dyn Fn(CodePoint) -> CodePoint| {
        let is_set = |own: &Annotation| {
            is_named && matches!(plan.edit, Edit::SetAnnotations { kind, .. } if AnnotationKind::of(own) == Some(*kind))
        };
        let kept = entry.annotations.iter().filter(|own| !is_set(&own.value));
        Vec::from_iter(kept.map(|own| Vec::from_iter(codes_of(&own.value).into_iter().map(moved))))
    };
    let [typed, now] = [(old, entry), (new, now)].map(|(chart, entry)| chart.own_entry(entry.code).unwrap_or(entry));
    if references(typed, &|code| plan.moves.apply(code)) != references(now, &|code| code) {
        return Some("get other annotations; write their codes in full".into());
    }
    let glyph = |chart: &LoadedChart, code| {
        chart.fonts.search_supplied(code, |found| Some(found.given.then(|| found.face.art().hash(found.glyph))))?
    };
    let has_own_fonts = !old.fonts.given.is_empty() || !old.settings.fonts.folders.is_empty();
    let is_redrawn = is_named && matches!(plan.edit, Edit::SetGlyph { .. });
    if has_own_fonts && !is_redrawn && glyph(old, entry.code).is_some_and(|own| Some(own) != glyph(new, code)) {
        return Some("lose its glyph; name the font in a `[[fonts]]` table, and map the glyph there".into());
    }
    let source_glyph = |face: &Face, code: CodePoint| face.glyph(code).map(|glyph| face.art().hash(glyph));
    let differs = |then, now| source_glyph(then, entry.code).is_some_and(|own| Some(own) != source_glyph(now, code));
    let mut sources = old.fonts.sources.iter().zip(&new.fonts.sources).filter(|_| !is_redrawn);
    if let Some(((source, _), _)) = sources.find(|((_, then), (_, now))| differs(then, now)) {
        return Some(format!("get another glyph in the source {source}; correct its `map` in `[source_fonts]`"));
    }
    // A move into or out of an encoded block brings or takes the first tints, those of a proposal.
    let mut tints =
        old.design.highlights.iter().rev().zip(new.design.highlights.iter().rev()).filter(|_| plan.edit.is_move());
    let [from, to] = [entry.code, code].map(CodeRange::single);
    if let Some((tint, _)) = tints.find(|(then, now)| then.overlaps(from) != now.overlaps(to)) {
        return Some(format!("gain or lose the tint `{}`; write that highlight as codes", tint.label));
    }
    let is_lost = |property: &&&str| {
        let [then, now] =
            [(old, entry.code), (new, code)].map(|(chart, code)| chart.content.properties.data.get(property, code));
        let moved = then.and_then(|value| changed(value, |value| in_value(value, plan)));
        let must_move = moved.is_some() && Property::named(property).is_some_and(Property::is_mapping);
        let is_right = (now == then && !must_move) || (now.is_some() && now == moved.as_deref());
        then.is_some() && !["na", "blk"].contains(property) && !is_right
    };
    let is_exempt = old.content.properties.is_of_standard(entry.code)
        || (is_named && matches!(plan.edit, Edit::SetProperty { .. }));
    let property = properties.iter().filter(|_| !is_exempt).find(is_lost)?;
    Some(format!("lose its `{property}`; give it a line of its own in the data"))
}

/// Whether the new chart has what the edit asks for.
fn is_done(code: CodePoint, edit: &Edit, plan: &Plan, new: &LoadedChart) -> bool {
    let Some((block, entry)) = new.content.document.block_of(code).zip(new.content.document.entry(code)) else {
        return matches!(edit, Edit::RemoveCharacter { .. });
    };
    let (own, was_own) = (new.own_entry(code), plan.chart.own_entry(code).is_some());
    let entry = own.unwrap_or(entry);
    match edit {
        Edit::RemoveCharacter { .. } => was_own && own.is_none(),
        Edit::AddCharacter { name, .. } | Edit::RenameCharacter { name, .. } => entry.name == *name,
        Edit::SetAnnotations { kind, texts, .. } => {
            let lines = Vec::from_iter(texts.iter().flat_map(|text| plan.annotation_lines(*kind, text)));
            let wanted = lines.iter().map(|line| ListLine::parse((Default::default(), line)).annotation().cloned());
            let found =
                entry.annotations.iter().map(|own| &own.value).filter(|own| AnnotationKind::of(own) == Some(*kind));
            found.map(|own| Some(codes_of(own))).eq(wanted.map(|own| own.as_ref().map(codes_of)))
        }
        Edit::SetSubheader { title, .. } => {
            let mut before = block.items[..block.items.index_of(code).unwrap_or(0)].iter().rev();
            let found = before.find_map(|item| if let Item::Subheader(own) = item { Some(&own.value) } else { None });
            title.is_empty() || found == Some(title)
        }
        Edit::SetGlyph { selector: Some(selector), .. } => {
            let own = entry.variations().find(|own| own.selector == Selector::Code(*selector));
            let drawn = own.map(|own| variant_glyph(&new.fonts, own, &new.content.properties));
            matches!(drawn, Some(RepresentativeGlyph::Drawn(_)))
        }
        Edit::SetGlyph { font, glyph, .. } => {
            let both = new.fonts.given.get(*font).zip(new.fonts.plain_glyph(code));
            let is_drawn = both.is_some_and(|(font, (face, drawn))| {
                font.face.origin == face.origin && font.find_glyph(glyph) == Ok(drawn)
            });
            glyph.is_empty() || is_drawn
        }
        Edit::SetProperty { property, value, .. } if !new.content.properties.is_draft(code) => {
            let now =
                |property: Property| property.spelt(value) == Ok(new.content.properties.get_or_default(property, code));
            value.is_empty() || Property::named(property).is_some_and(now)
        }
        Edit::SetProperty { property, value, .. } => {
            let both = new.derivation(code).zip(Property::named(property));
            let Some((derivation, property)) = both else { return false };
            let stated = derivation.get(property).filter(|own| own.is_stated);
            let unsaid = (property.is_sparse() && derivation.get(property).is_none()).then(|| property.default_value());
            value.is_empty()
                || property.spelt(value).is_ok_and(|value| Some(&*value) == stated.map(|own| &*own.value).or(unsaid))
        }
        _ => false,
    }
}
