//! Each test is a function of `tests/browser/site_NAME.py`, where NAME is its module here.

use std::fs;

use crate::support::{Folder, corpus::official, in_browser};

macro_rules! in_chromium {
    ($($module:ident: [$($name:ident)*])*) => {$(
        mod $module {$(
            #[test]
            #[ignore = "needs Chromium, Playwright and the site that web/build writes"]
            fn $name() {
                let arguments = concat!(stringify!($module), " ", stringify!($name));
                super::in_browser(&super::Folder::new(), "edition.py", arguments);
            }
        )*}
    )*};
}

in_chromium! {
    opening: [
        the_first_pdf_needs_under_five_megabytes
        each_sample_gives_the_bytes_of_the_command_line
        the_other_downloads_are_those_of_the_command_line
        a_font_alone_starts_a_proposal
        settings_need_no_toml
        projects_open_from_a_zip_and_from_loose_files
        a_workbook_is_shown_and_can_be_replaced
    ]
    editing: [
        lines_and_cells_lead_to_each_other
        findings_are_marked_on_their_lines
        an_edit_keeps_the_encoding_and_line_ends
        markup_stays_text
        work_survives_a_reload_and_a_crash
        two_tabs_lose_nothing
        stored_work_of_a_later_format_is_left_alone
        one_undo_covers_typing_forms_and_files
        a_full_store_is_reported
        it_works_offline
    ]
    losses: [
        a_mapping_and_then_a_move_keep_the_glyphs
        three_moves_make_one_block
        a_corrected_list_keeps_the_drawings
        a_font_and_then_its_list_are_one_project
        a_file_of_the_same_name_is_asked_about
        a_double_click_removes_one_file
        two_tabs_follow_a_reset_and_a_deletion
        drawings_of_several_folders_are_drawn
        a_change_over_a_base_goes_into_the_draft
        an_encoded_block_keeps_its_name
        a_bad_mapping_stays_marked_and_costs_no_other
        an_overlapping_mapping_is_refused
        a_move_onto_encoded_codes_is_refused
        it_starts_offline_after_an_update
        a_slow_sample_does_not_take_over
        block_pdf_is_of_the_chosen_block_and_has_its_warnings
        the_download_has_the_same_problems_as_the_page
        the_projects_of_an_earlier_build_open_whole
    ]
    reviewing: [
        look_alikes_are_found_chosen_and_printed
        the_sort_order_is_corrected_and_the_site_is_downloaded
    ]
    forms: [
        a_property_a_sample_and_a_table_have_controls
        room_is_made_in_one_step
        the_keys_of_the_font_work
        a_folder_is_chosen_with_a_button
        all_of_unicode_is_searched
        the_report_works_in_its_frame
        pieces_are_of_one_block_and_cropped
        problems_are_in_plain_words_and_have_buttons
        the_chart_keeps_most_of_a_small_window
        rows_are_pasted_dragged_and_drawn
        a_refused_text_leaves_nothing_of_its_start
        columns_are_filled_as_in_a_spreadsheet
        a_workbook_becomes_csv_at_its_first_edit
        five_thousand_rows_are_pasted_and_edited
        each_link_of_the_help_leads_somewhere
    ]
}

#[test]
#[ignore = "needs the corpus, Chromium, Playwright and the site that web/build writes"]
fn the_whole_standard_opens_and_prints() {
    let folder = Folder::new();
    folder.write("NamesList.txt", fs::read(official("17.0")).unwrap());
    in_browser(&folder, "edition.py", "opening the_whole_standard_opens_and_prints");
}
