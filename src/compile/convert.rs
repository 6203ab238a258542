//! Writes a chart's document back as text.

use super::{chart::LoadedChart, content::Content, format::OutputFormat, proposal::NOTHING_PROPOSED};
use crate::{
    advice::Advice,
    collation::cldr_rules,
    document::{Block, Diagnostic, Rule},
    error::{Error, Result},
    read::{InputKind, PlainText},
    unicode::{CodeRange, long_name},
    world::{display_name, read_file},
    write::{
        Holder, LostValue, Records, Written, export_json, names_list, patch, spreadsheet, ucd_files, ucd_xml,
        unicode_data, with_stated_lines,
    },
};

pub(crate) fn chart_as_text(chart: &LoadedChart, format: OutputFormat) -> Result<String> {
    let (Content { document, properties, .. }, blocks) = (&chart.content, chart.blocks());
    let property = |name: &str, code| properties.value(name, code);
    if format != OutputFormat::Json {
        refuse_other_charts(chart)?;
    }
    Ok(match format {
        OutputFormat::UcdXml => ucd_xml(document.title(), blocks, properties),
        OutputFormat::Nameslist => names_list(&document.title_page, &with_stated_lines(blocks, properties)),
        OutputFormat::Unicodedata => unicode_data(blocks, &property),
        OutputFormat::Csv => {
            spreadsheet(document, &with_stated_lines(blocks, properties), properties).ok_or_else(|| {
                let problem = "a spreadsheet has a row for each named character, and there are none; ";
                Error::settings(Advice::ExportAsJson.after(problem))
            })?
        }
        OutputFormat::Json => format!("{:#}\n", export_json(document, blocks, properties, &wanted_codes(chart))),
        OutputFormat::Patch => chart_as_patch(chart)?,
        OutputFormat::Collation => chart_as_rules(chart)?,
        OutputFormat::Html
        | OutputFormat::Pdf
        | OutputFormat::Png
        | OutputFormat::Svg
        | OutputFormat::Ucd
        | OutputFormat::Font => {
            return Err(Error::output(format!("{format:?} is not a format for one text")));
        }
    })
}

/// The property files of the printed characters that the base lacks. A file that does not apply has no text.
pub(crate) fn chart_as_ucd(chart: &LoadedChart) -> Result<Vec<(&'static str, Option<String>)>> {
    refuse_other_charts(chart)?;
    let (Content { document, properties, changes, .. }, is_new) = (&chart.content, &|code| chart.is_proposed(code));
    Ok(ucd_files(&Records {
        document,
        blocks: chart.blocks(),
        base: chart.content.base(),
        changes,
        properties,
        is_new,
    }))
}

fn chart_as_rules(chart: &LoadedChart) -> Result<String> {
    let (order, _) = chart.sort_order();
    if order.chains.is_empty() {
        return Err(Error::settings(NOTHING_PROPOSED));
    } else if let Some(code) = order.links().flat_map(|link| &link.text.0).find(|code| code.is_placeholder()) {
        let problem = format!("rules for sorting need real codes, and {code} is a placeholder; ");
        return Err(Error::settings(Advice::RenumberToPrivateUse.after(problem)));
    }
    Ok(cldr_rules(&order, &chart.content.properties))
}

fn chart_as_patch(chart: &LoadedChart) -> Result<String> {
    let Some((base, path)) = chart.content.base().zip(chart.settings.lists.base_file()) else {
        return Err(Error::settings(Advice::GiveListAsBase.after("a patch changes a published list; ")));
    };
    let refusal = |problem: String| Err(Error::settings(problem).in_file(path));
    if let Some(entry) = chart.blocks().iter().flat_map(Block::entries).find(|entry| entry.code.is_placeholder()) {
        let problem = format!("{} is a placeholder, and a patch needs real codes; renumber it first", entry.code);
        return Err(Error::settings(problem).at(Some(&entry.location)));
    } else if chart.blocks().iter().any(|block| block.shown != block.range) {
        return Err(Error::settings("a patch changes whole blocks; choose blocks, and not ranges"));
    }
    let bytes = read_file(&*chart.world, path)?;
    let is_list = InputKind::of("", &bytes).is_none() && PlainText::open("", &bytes)?.kind == InputKind::NamesList;
    let text = String::from_utf8(bytes).ok().filter(|text| {
        is_list
            && !text.is_empty()
            && !text.contains('\0')
            && text.matches('\r').count() == text.matches("\r\n").count()
    });
    let Some(text) = text else {
        return refusal(
            "a patch needs the published names list itself, unpacked and in UTF-8; give that as the base".into(),
        );
    };
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let diff = patch(&name, &text, base, &with_stated_lines(chart.blocks(), &chart.content.properties));
    if diff.is_empty() {
        refusal("the draft changes no line of this list, so there is no patch".into())
    } else {
        Ok(diff)
    }
}

/// What the author states and an export leaves out.
#[derive(Default)]
pub(crate) struct Omissions {
    /// The properties that are missing from a format which is made for properties.
    pub findings: Vec<Diagnostic>,
    /// What the format never holds. The user has chosen it, so that is no finding.
    pub note: Option<String>,
}

pub(crate) fn omissions(chart: &LoadedChart, format: OutputFormat) -> Omissions {
    const MAX_NAMED: usize = 12;
    let holder = match format {
        _ if chart.settings.allowed.contains(&Rule::NotExported) => return Omissions::default(),
        OutputFormat::Nameslist | OutputFormat::Patch => Holder::NamesList,
        OutputFormat::Csv => Holder::Csv,
        OutputFormat::Unicodedata => Holder::UnicodeData,
        OutputFormat::Ucd => Holder::UcdFiles,
        OutputFormat::UcdXml => Holder::UcdXml,
        _ => return Omissions::default(),
    };
    let (Content { document, properties, .. }, wanted) = (&chart.content, wanted_codes(chart));
    let is_new = |code| chart.is_proposed(code);
    let base_file = chart.settings.lists.base_file().map(display_name);
    let written =
        Written { holder, document, blocks: chart.blocks(), properties, base_file, wanted: &wanted, is_new: &is_new };
    let (mut values, mut kinds) =
        (written.lost_values(), Vec::from_iter(written.lost_lines().into_iter().map(String::from)));
    kinds.extend(has_remarks(chart).then(|| "remarks that start with `;`".into()));
    if [Holder::NamesList, Holder::UnicodeData].contains(&holder) {
        let more = (values.len() > MAX_NAMED).then(|| "other properties".into());
        kinds.splice(
            ..0,
            values.drain(..).take(MAX_NAMED).map(|lost| format!("`{}` (of {})", lost.name, lost.code)).chain(more),
        );
    }
    let finding = |LostValue { name, code, location }: LostValue| {
        let problem = format!("this export has no place for the {} of {code}, so it is left out; ", long_name(name));
        Diagnostic::new(Rule::NotExported, &location, Advice::ExportAsJson.after(problem))
    };
    let note =
        (!kinds.is_empty()).then(|| format!("left out, since this format has no place for them: {}", kinds.join(", ")));
    Omissions { findings: values.into_iter().map(finding).collect(), note }
}

/// Whether an input has remarks. The document does not keep them.
fn has_remarks(chart: &LoadedChart) -> bool {
    let base = chart.settings.lists.base.as_deref().map(display_name);
    let is_remark = |line: &str| {
        let text = line.trim_start_matches('\t').strip_prefix(';').map(str::trim);
        text.is_some_and(|text| !text.is_empty() && !text.starts_with(';') && !text.starts_with("charset="))
    };
    let mut own = chart.log.sources.iter().filter(|source| Some(&*source.name) != base.as_deref());
    own.any(|source| source.line_texts().any(is_remark))
}

/// The codes that an export is asked for.
fn wanted_codes(chart: &LoadedChart) -> Vec<CodeRange> {
    match &chart.content.selected {
        Some(blocks) => CodeRange::merged(blocks.iter().flat_map(Block::printed)),
        None => vec![CodeRange::ALL],
    }
}

fn refuse_other_charts(chart: &LoadedChart) -> Result<()> {
    let content = if chart.blocks().iter().any(|block| block.code_page.is_some()) {
        "the bytes of a charmap"
    } else if chart.blocks().iter().any(|block| !block.registered.is_empty()) {
        "the sequences of the IVD"
    } else {
        return Ok(());
    };
    Err(Error::settings(Advice::ExportAsJson.after(format!("that format has no place for {content}; "))))
}
