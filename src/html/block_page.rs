//! The page of one block.

use std::fmt::Write;

use super::{
    glyphs::{PageGlyphs, SiteFile},
    grid::grid,
    list,
    page::{page, site_title, top_bar},
    site::Site,
    writer::BlockWriter,
};
use crate::{error::Result, write::escape_xml};

/// The page of the block at `index` and its fonts, each with its path. Also returns what the page draws and lacks.
pub(crate) fn block_page(site: &Site, index: usize) -> Result<(Vec<SiteFile>, PageGlyphs)> {
    let (context, block, mut writer) = (site.context, &site.blocks[index], BlockWriter::new(site, index));
    let (strings, name) = (&context.template.strings, context.block_name(block));
    // The list comes first, so that an entry and not its cell gets the anchor.
    let names = list::items(&mut writer, &block.items) + &list::unlisted(&mut writer);
    let grid = if site.has_grid(index) { grid(&mut writer) } else { String::new() };
    let mut body = top_bar(context) + "<main>\n";
    _ = writeln!(
        body,
        r#"<h1>{} <span class="code">{}–{}</span></h1>"#,
        writer.text(name),
        block.shown.first,
        block.shown.last
    );
    let to_names = (!grid.is_empty() && !names.is_empty())
        .then(|| format!(r##"<a href="#names">{} ↓</a>"##, escape_xml(&strings.site.names)));
    _ = writeln!(
        body,
        r#"<p class="legend">{}{}</p>"#,
        to_names.unwrap_or_default(),
        writer.labels(&Vec::from_iter(block.printed()))
    );
    if !grid.is_empty() {
        _ = writeln!(
            body,
            "<h2 class=\"unseen\">{}</h2>\n<div class=\"grid\">\n{grid}</div>",
            escape_xml(&strings.site.grid)
        );
    } else if site.charts[index].is_empty() {
        let reason = if block.shown.first.is_encoded() { &strings.no_glyphs } else { &strings.no_characters };
        _ = writeln!(body, "<p><i>{}</i></p>", escape_xml(reason));
    }
    if !names.is_empty() {
        _ = write!(body, "<h2 id=\"names\">{}</h2>\n{names}", escape_xml(&strings.site.names));
    }
    body += &(list::sequences(&mut writer) + "</main>\n<footer>");
    for (other, relation, before, after) in [(index.wrapping_sub(1), "prev", "← ", ""), (index + 1, "next", "", " →")]
    {
        if let Some(block) = site.blocks.get(other) {
            let name = escape_xml(context.block_name(block));
            _ = write!(body, r#"<a rel="{relation}" href="{}.html">{before}{name}{after}</a> "#, site.stems[other]);
        }
    }
    let (mut files, style) = writer.glyphs.fonts(&site.stems[index])?;
    let html =
        page(context, &format!("{name} – {}", site_title(context, site.document)), &style, &(body + "</footer>\n"));
    files.push((format!("{}.html", site.stems[index]), html.into_bytes()));
    Ok((files, writer.glyphs))
}
