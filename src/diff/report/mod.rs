//! The HTML report: one page, and a folder of pictures.

mod close_up;
mod extent;
mod html;
mod pictures;

pub(crate) use html::{REPORT_PAGE, is_report_page, make_report};
pub(crate) use pictures::{PICTURE_FOLDERS, is_picture_name};
