//! Each test is a function of `tests/browser/site_opening.py`, `site_editing.py` or `site_keeping.py`.

use std::fs;

use crate::support::{Folder, corpus::official, in_browser};

macro_rules! in_chromium {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs Chromium, Playwright and the site that web/build writes"]
        fn $name() {
            in_browser(&Folder::new(), "edition.py", stringify!($name));
        }
    )*};
}

in_chromium! {
    the_first_pdf_needs_under_five_megabytes
    each_sample_gives_the_bytes_of_the_command_line
    the_other_downloads_are_those_of_the_command_line
    a_font_alone_starts_a_proposal
    settings_need_no_toml
    projects_open_from_a_zip_and_from_loose_files
    a_workbook_is_shown_and_can_be_replaced
    two_pdfs_are_compared
    lines_and_cells_lead_to_each_other
    findings_are_marked_on_their_lines
    an_edit_keeps_the_encoding_and_line_ends
    markup_stays_text
    work_survives_a_reload_and_a_crash
    two_tabs_lose_nothing
    stored_work_of_format_1_opens_and_a_later_format_is_left_alone
    undo_never_drops_later_typing
    no_step_loses_work_and_each_can_be_undone
    a_full_store_is_reported
    it_works_offline
    it_starts_offline_after_an_update
    the_keyboard_reaches_everything
    it_fits_a_phone_in_light_and_dark
}

#[test]
#[ignore = "needs the corpus, Chromium, Playwright and the site that web/build writes"]
fn the_whole_standard_opens_and_prints() {
    let folder = Folder::new();
    folder.write("NamesList.txt", fs::read(official("17.0")).unwrap());
    in_browser(&folder, "edition.py", "the_whole_standard_opens_and_prints");
}
