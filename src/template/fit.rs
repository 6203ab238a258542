//! Fits a template to its paper.

use super::{paper::Paper, styles::Template, values::Pt};

/// Shrinks the margins in proportion if the paper is smaller than `original`, the paper they were chosen for.
pub(super) fn shrink_margins(template: &mut Template, original: Paper) {
    let Template { page, header, footer, sidebar, text, .. } = template;
    let x_scale = (page.paper.width / original.width).min(1.0);
    let y_scale = (page.paper.height / original.height).min(1.0);
    for length in [&mut page.margins.inner, &mut page.margins.outer, &mut sidebar.gap, &mut sidebar.edge] {
        *length = *length * x_scale;
    }
    // The header and footer keep their size, so they keep some room on both sides of their baselines.
    for (margin, distance, size) in [
        (&mut page.margins.top, &mut header.distance, *text.header.size),
        (&mut page.margins.bottom, &mut footer.distance, *text.footer.size),
    ] {
        let reduction = |room: Pt| room - (room * y_scale).max(room.min(size * 1.5));
        let (outside, inside) = (reduction(*distance), reduction((*margin - *distance).max(Pt::ZERO)));
        (*margin, *distance) = (*margin - outside - inside, *distance - outside);
    }
}

/// The paths of the template keys that may have caused a problem, in the order in which to blame them.
type SuspectKeys = &'static [&'static [&'static str]];

/// Checks that the template leaves enough room on the page to print on.
pub(super) fn check_room(template: &Template) -> std::result::Result<(), (SuspectKeys, String)> {
    const MIN_EMS_OF_TEXT: f32 = 6.0;
    const MIN_TEXT_HEIGHT: Pt = Pt(150.0);
    let (name_size, scale) = (*template.text.name.size, template.list_scale());
    let (count, width) = template.list_columns();
    let needed = (template.list.text_indent + template.list.hanging_indent) * scale + name_size * MIN_EMS_OF_TEXT;
    if width < needed {
        let suspects: SuspectKeys = &[
            &["list", "columns"],
            &["page", "margins"],
            &["page", "paper"],
            &["list"],
            &["text", "name", "size"],
            &["text", "base", "size"],
        ];
        let advice = if count > 1 { "fewer columns" } else { "smaller text" };
        let width = width.max(Pt::ZERO);
        let problem =
            format!("a column would be {width} wide and needs {needed}; use wider paper, smaller margins or {advice}");
        return Err((suspects, problem));
    }
    let height = template.text_height().max(Pt::ZERO);
    let needed = (MIN_TEXT_HEIGHT * scale).max(template.grid.top + MIN_TEXT_HEIGHT * 0.8);
    if height < needed {
        let problem =
            format!("the text area would be {height} high and needs {needed}; use taller paper or smaller margins");
        return Err((&[&["page", "margins"], &["page", "paper"], &["grid", "top"]], problem));
    }
    if template.grid.inset * 4.0 > template.text_width() {
        return Err((&[&["grid", "inset"]], "this leaves no room for the grid; give a smaller value".into()));
    }
    if template.header.distance > template.page.margins.top || template.footer.distance > template.page.margins.bottom {
        let problem = "the header or footer would stand in the text; make its `distance` less than the margin";
        return Err((&[&["header", "distance"], &["footer", "distance"], &["page", "margins"]], problem.into()));
    }
    Ok(())
}
