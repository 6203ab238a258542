//! The pages that lead to the blocks: the index with its search, and the names in alphabetical order.

use std::fmt::Write;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use serde_json::json;

use super::{
    page::{FOLDER, INDEX_PAGE, NAMES_PAGE, page, site_title, tint, top_bar},
    site::Site,
};
use crate::{
    document::{Annotation, Block, Document, TitleLine},
    font::Repertoire,
    layout::{BlockChanges, Context, aliases, given_terms, sort_key},
    unicode::CodePoint,
    write::escape_xml,
};

/// A block, the address of its file, and what changes in it.
type Row<'a> = (&'a Block, String, Option<&'a BlockChanges>);

fn table_of_blocks(context: Context, rows: &[Row]) -> String {
    let strings = &context.template.strings;
    let is_used = |kind: &usize| rows.iter().any(|(.., changes)| changes.is_some_and(|own| own.count(*kind) > 0));
    let (labels, kinds) = (BlockChanges::kinds(context.template), Vec::from_iter((0..3).filter(is_used)));
    let headings = strings.site.headings.iter().map(String::as_str).chain(kinds.iter().map(|kind| labels[*kind].0));
    let mut html = format!(
        "<table class=\"blocks\">\n<tr>{}</tr>\n",
        String::from_iter(headings.map(|text| format!(r#"<th scope="col">{}</th>"#, escape_xml(text))))
    );
    for (block, address, changes) in rows {
        let (range, name) =
            (format!("{}–<wbr>{}", block.shown.first, block.shown.last), escape_xml(context.block_name(block)));
        let remark = changes
            .filter(|own| own.is_new)
            .map(|_| format!(" ({})", escape_xml(&strings.new_block)))
            .unwrap_or_default();
        _ = write!(html, r#"<tr><td class="code">{range}</td><td><a href="{address}">{name}</a>{remark}</td>"#);
        html.extend(kinds.iter().map(|kind| match changes.map_or(0, |own| own.count(*kind)) {
            0 => "<td></td>".into(),
            count => format!("<td{}>{count}</td>", tint(&[labels[*kind].1])),
        }));
        html += "</tr>\n";
    }
    html + "</table>\n"
}

fn heading(context: Context, document: &Document) -> String {
    let subtitle = document.subtitle().map(|text| format!("<p>{}</p>\n", escape_xml(text)));
    format!("<h1>{}</h1>\n{}", escape_xml(site_title(context, document)), subtitle.unwrap_or_default())
}

/// The other lines of the title page.
fn notices(document: &Document) -> String {
    // A line with no marker goes on from the one above.
    let goes_on = |line: &TitleLine| matches!(line, TitleLine::Annotation(Annotation::Comment { bulleted: false, .. }));
    let text = |line: &TitleLine| match line {
        TitleLine::Subheader(text) => Some(format!("<b>{}</b><br>", escape_xml(text))),
        TitleLine::Annotation(Annotation::CrossReference { target, name }) => {
            Some(format!("→ {target} {}", escape_xml(name.as_deref().unwrap_or_default())))
        }
        TitleLine::Annotation(
            Annotation::Notice { text, .. }
            | Annotation::Comment { text, .. }
            | Annotation::Sidebar(text)
            | Annotation::Unreadable(text)
            | Annotation::FreeCrossReference(text),
        ) => Some(escape_xml(text)),
        _ => None,
    };
    let paragraphs = document.title_page.chunk_by(|_, next| goes_on(&next.value));
    let paragraphs =
        paragraphs.map(|lines| Vec::from_iter(lines.iter().filter_map(|line| text(&line.value))).join(" "));
    paragraphs.filter(|text| !text.is_empty()).map(|text| format!("<p class=\"notice\">{text}</p>\n")).collect()
}

/// The page that links the PDFs of `rows`.
pub(crate) fn pdf_index(context: Context, document: &Document, rows: &[Row]) -> String {
    let body = format!("<main>\n{}{}</main>\n", heading(context, document), table_of_blocks(context, rows));
    page(context, site_title(context, document), "", &body)
}

/// A character that the search finds.
struct Named {
    code: CodePoint,
    name: String,
    /// Its aliases, and its terms in Index.txt.
    other_names: Vec<String>,
    block: usize,
}

fn named(site: &Site) -> Vec<Named> {
    let mut terms = FxHashMap::<_, Vec<String>>::default();
    given_terms(site.context, site.blocks).for_each(|(term, code)| terms.entry(*code).or_default().push(term.clone()));
    let mut all = Vec::new();
    for (index, (block, Repertoire { glyphs, .. })) in site.blocks.iter().zip(&site.repertoires).enumerate() {
        let listed = block
            .characters()
            .map(|entry| (entry.code, entry.name.clone(), Vec::from_iter(aliases(entry, true).map(String::from))));
        let around =
            glyphs.iter().map(|(code, _)| *code).filter(|code| block.draws_left_out && block.entry(*code).is_none());
        for (code, name, mut other_names) in
            listed.chain(around.filter_map(|code| Some((code, code.standard_name()?, Vec::new()))))
        {
            other_names.extend(terms.remove(&code).unwrap_or_default());
            all.push(Named { code, name: site.context.template.strings.name(&name).into(), other_names, block: index });
        }
    }
    all
}

/// The reader's browser can search this page with no script.
fn names_page(site: &Site, named: &[Named]) -> String {
    let terms = named.iter().flat_map(|own| {
        Some(&own.name)
            .filter(|name| !name.starts_with('<'))
            .into_iter()
            .chain(&own.other_names)
            .map(move |term| (term, own))
    });
    let mut terms: Vec<_> =
        Vec::from_iter(terms).into_par_iter().map(|(term, own)| (sort_key(term), own.code, term, own.block)).collect();
    terms.par_sort_unstable();
    terms.dedup_by(|a, b| (&a.0, a.1) == (&b.0, b.1));
    let (title, mut initials, mut lists) = (&site.context.template.strings.index, String::new(), String::new());
    for (number, same) in terms.chunk_by(|a, b| a.0.chars().next() == b.0.chars().next()).enumerate() {
        let initial = escape_xml(&same[0].0.chars().next().unwrap_or('…').to_string());
        _ = write!(initials, r##"<a href="#n{number}">{initial}</a> "##);
        _ = writeln!(lists, "<h2 id=\"n{number}\">{initial}</h2>\n<ul class=\"terms\">");
        for (_, code, term, block) in same {
            _ = writeln!(
                lists,
                r#"<li><a href="{}.html#U{code}">{}</a> {code}</li>"#,
                site.stems[*block],
                escape_xml(term)
            );
        }
        lists += "</ul>\n";
    }
    let body = format!(
        "{}<main>\n<h1>{}</h1>\n<p class=\"initials\">{initials}</p>\n{lists}</main>\n",
        top_bar(site.context),
        escape_xml(title)
    );
    page(site.context, &format!("{title} – {}", site_title(site.context, site.document)), "", &body)
}

/// The files that are no block's, each with its path.
pub(crate) fn front_files(site: &Site) -> Vec<(String, Vec<u8>)> {
    let (context, named) = (site.context, named(site));
    let blocks = site.blocks.iter().zip(&site.stems).map(|(block, stem)| {
        let unnamed = (!block.has_names).then(|| [block.shown.first, block.shown.last].map(CodePoint::value));
        json!([stem, context.block_name(block), unnamed])
    });
    let characters = Vec::from_iter(named.iter().map(|own| (own.code, own.block, &own.name, &own.other_names)));
    // A page that is opened from the disk may load a script, but may not fetch data.
    let data = format!(
        "searchIn({}, {});\n",
        json!(Vec::from_iter(blocks)),
        serde_json::to_string(&characters).unwrap_or_default()
    );
    let (data_path, mut checksum) = (format!("{FOLDER}/search.js"), flate2::Crc::new());
    checksum.update(data.as_bytes());
    let row = |(index, block)| (block, format!("{}.html", site.stems[index]), site.changes.get(index));
    let (blocks, found) = (
        table_of_blocks(context, &Vec::from_iter(site.blocks.iter().enumerate().map(row))),
        escape_xml(&context.template.strings.site.found),
    );
    let results = format!(
        r#"<p id="count" role="status" data-label="{found}"></p><ul id="results" data-from="{data_path}?{:08x}"></ul>"#,
        checksum.sum()
    );
    let (top, title, script) = (top_bar(context), heading(context, site.document), include_str!("search.js"));
    let body = format!(
        "{top}<main>\n{title}{results}\n{blocks}{}</main>\n<script>\n{script}</script>\n",
        notices(site.document)
    );
    let index = page(context, site_title(context, site.document), "", &body);
    [(data_path, data), (NAMES_PAGE.into(), names_page(site, &named)), (INDEX_PAGE.into(), index)]
        .map(|(path, text)| (path, text.into_bytes()))
        .into()
}
