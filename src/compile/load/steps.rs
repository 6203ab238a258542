//! Runs the steps of loading, for a chart of lists and for a proof of a font.

use std::{borrow::Cow, sync::Arc};

use super::{
    data::read_properties,
    fonts::{check_source_names, find_font, load_font_set, open_library, redrawn_codes, remapped, uncompared_fonts},
    highlights::{change_highlights, read_exemplars, with_chosen_highlights},
    lists::read_content,
    proof::{ProofChoice, proof_content},
    proposal::{find_listed, settle},
    resolve::resolve,
    selection::keep_changed,
};
use crate::{
    advice::Advice,
    compile::{
        chart::{Design, LoadedChart},
        content::Log,
        settings::{FontSettings, IndexKind, OutputKeys, Settings, StyleSettings},
    },
    derive::record_changes,
    document::Document,
    error::{Error, Result},
    font::{CmapRemap, FontSet, InstalledFonts, SampleText, prepare_bundled_fonts},
    layout::{Highlight, Sample, Styles, load_styles},
    lint,
    template::{Template, load_template},
    unicode::{Database, Properties},
    world::{ProjectWorld, World, display_name},
};

/// Loads the chart of some lists. Faults in a list are diagnostics, not errors.
pub(crate) fn load_chart(world: &Arc<ProjectWorld>, settings: &Settings) -> Result<(LoadedChart, OutputKeys)> {
    prepare_bundled_fonts();
    // The font scan starts before the inputs are read, though a project file may still turn installed fonts off.
    let installed =
        (!settings.fonts.no_installed).then(|| InstalledFonts::new(world.clone())).inspect(InstalledFonts::prepare);
    let (mut settings, inputs, output_keys) = resolve(&**world, settings)?;
    let mut template = open_template(world, &settings)?;
    settings.data.wants_index = template.parts.index;
    let mut log = Log::default();
    let mut content = read_content(&**world, &settings, inputs, &template.strings.blocks, &mut log)?;
    template.parts.index |= !content.properties.data.index_terms.is_empty();
    let library = open_library(world, &settings.fonts, installed, &mut log)?;
    let derive = || content.evidence(&FontSet::new(Vec::new(), None), &settings.data).derivations();
    let load_fonts = |fonts: &FontSettings, log: &mut Log| {
        load_font_set(world, fonts, &library, &content.document, &derive, *template.grid.glyph_size, log)
    };
    let fonts = load_fonts(&settings.fonts, &mut log)?;
    let old_settings = || FontSettings { replacements: settings.fonts.base.clone(), ..settings.fonts.clone() };
    let old =
        (!settings.fonts.base.is_empty()).then(|| load_fonts(&old_settings(), &mut Log::default())).transpose()?;
    if old.is_some() && fonts.given.is_empty() {
        return Err(Error::settings(Advice::GiveAsFont.after("an older font needs a newer one to compare with; ")));
    }
    let (is_compared, redrawn) = (old.is_some(), old.as_ref().map(|old| redrawn_codes(old, &fonts)).transpose()?);
    log.diagnostics.extend(old.iter().flat_map(|old| uncompared_fonts(old, &fonts, &content.document)));
    let (derived, stated, guesses) = content.evidence(&fonts, &settings.data).values();
    log.guesses = guesses;
    let may_propose = content.base().is_none() && find_listed(&mut content) && settings.lists.base.is_none();
    let properties = Arc::make_mut(&mut content.properties);
    (properties.derived, properties.stated) = (derived, stated);
    record_changes(properties, &content.changes.listed);
    log.diagnostics.extend(settle(&mut content, &fonts, redrawn, may_propose));
    let fonts = Arc::new(fonts.shaping_by(content.properties.clone()));
    if settings.lists.changed_only {
        keep_changed(content.selected.as_mut().unwrap_or(&mut content.document.blocks), &content.changes, is_compared)?;
    }
    check_source_names(&settings.fonts.sources, &template, &content)?;
    let highlights = change_highlights(&content.changes, is_compared, &template);
    let styles = load_styles(&template, &library, &fonts)?;
    let mut design =
        load_design(&**world, &settings.style, template, styles, highlights, &content.properties, &mut log)?;
    design.old_fonts = Some(old.unwrap_or_else(|| FontSet::new(Vec::new(), Some(library))));
    for Sample { text, features, location, right_to_left, .. } in &settings.style.samples {
        let sample = SampleText::new(&fonts, text, *right_to_left, &content.properties).with_features(features);
        log.diagnostics.extend(lint::sample_findings(&sample, location));
    }
    Ok((LoadedChart::new(world.clone(), settings, content, fonts, design, log), output_keys))
}

/// Loads the chart of what the first given font covers. Its cells are drawn by a font set with no fallback.
pub(crate) fn load_proof(
    world: &Arc<ProjectWorld>,
    mut settings: Settings,
    choice: &ProofChoice,
) -> Result<LoadedChart> {
    prepare_bundled_fonts();
    let mut template = open_template(world, &settings)?;
    // A proof needs no title page, since its title is above the coverage table. Source charts would show other fonts.
    (template.parts.title_page, template.parts.sources) = (false, false);
    // A proof follows the character map alone.
    settings.fonts.given.iter_mut().for_each(|font| font.remap.ignores_glyph_names = true);
    let mut log = Log::default();
    let (properties, _) = read_properties(&**world, &settings.data, Database::default(), &mut log)?;
    let library = open_library(world, &settings.fonts, Some(InstalledFonts::new(world.clone())), &mut log)?;
    let glyph_size = *template.grid.glyph_size;
    let text_fonts =
        load_font_set(world, &settings.fonts, &library, &Document::default(), &Vec::new, glyph_size, &mut log)?;
    let font = &text_fonts.given.first().ok_or_else(|| Error::settings("a proof needs a font"))?.face;
    let remap = CmapRemap { maps: settings.fonts.maps.clone(), ignores_glyph_names: true, ..CmapRemap::default() };
    let old = choice.compare.as_ref().map(|name| remapped(&find_font(world, &library, name)?, &remap)).transpose()?;
    let (content, highlights) =
        proof_content(font, old.as_ref(), choice, &settings.lists, properties, &template, &mut log)?;
    let fonts = Arc::new(FontSet::new(text_fonts.given.clone(), None).shaping_by(content.properties.clone()));
    let styles = load_styles(&template, &library, &Arc::new(text_fonts))?;
    let design = load_design(&**world, &settings.style, template, styles, highlights, &content.properties, &mut log)?;
    Ok(LoadedChart::new(world.clone(), settings, content, fonts, design, log))
}

fn open_template(world: &ProjectWorld, settings: &Settings) -> Result<Template> {
    // These names are recorded now, so that they are watched even if loading fails before it reads them.
    let fonts = settings.fonts.given.iter().map(|font| &font.name);
    settings.style.template.iter().chain(fonts).for_each(|name| world.record(name));
    let mut template = load_template(world, settings.style.template.as_deref(), settings.style.paper)?;
    template.parts.index |= settings.style.indexes.contains(&IndexKind::Names);
    template.parts.radical_index |= settings.style.indexes.contains(&IndexKind::Radicals);
    Ok(Template { pdf_standard: settings.style.pdf_standard, ..template })
}

/// Completes the design with the highlights that the user chose. They follow `highlights`.
fn load_design(
    world: &dyn World,
    settings: &StyleSettings,
    template: Template,
    styles: Styles,
    highlights: Vec<Highlight>,
    properties: &Properties,
    log: &mut Log,
) -> Result<Design> {
    let template_name = settings.template.as_deref().map(display_name).unwrap_or_default();
    log.diagnostics.extend(lint::unknown_properties(&template.list.properties, &template_name, properties));
    let exemplars = read_exemplars(world, &settings.exemplar_files, properties)?;
    let properties = if settings.highlights.is_empty() { Cow::Borrowed(properties) } else { properties.with_stated() };
    let highlights =
        with_chosen_highlights(highlights, world, &settings.highlights, &exemplars, &template, &properties)?;
    Ok(Design { template, styles, highlights, exemplars, old_fonts: None })
}
