//! The page in Chromium. Each test is a function of `tests/browser/preview.py`.

use super::ilvari;
use crate::support::{
    GREEK, OGHAM,
    draft::{NA, pinched_font},
    in_browser,
};

fn run(name: &str) {
    let folder = ilvari();
    let blocks = format!("{GREEK}\tx (ogham letter luis - 1682)\n{OGHAM}@@\t1E700");
    folder.write("names.txt", folder.text("names.txt").replace("@@\t1E700", &blocks));
    folder.write("dotless.ttf", pinched_font(NA));
    in_browser(&folder, "preview.py", name);
}

macro_rules! in_chromium {
    ($($name:ident)*) => {$(
        #[test]
        #[ignore = "needs Chromium and Playwright"]
        fn $name() {
            run(stringify!($name));
        }
    )*};
}

in_chromium! {
    opening searching selecting following_a_cross_reference using_only_the_keyboard downloading editing_the_list
    editing_the_font recovering_from_a_broken_file keeping_markup_as_text fitting_a_narrow_window
}
