//! The routes of `tests/browser/main_routes.py`, in each browser and each manner.

macro_rules! in_each_manner {
    ($($browser:ident)*) => {$(
        mod $browser {
            in_each_manner! { $browser: desk dark_phone keyboard }
        }
    )*};
    ($browser:ident: $($manner:ident)*) => {$(
        #[test]
        #[ignore = "needs the browser with its WebDriver, Selenium, Xvfb and the site that web/build writes"]
        fn $manner() {
            let arguments = concat!(stringify!($browser), " ", stringify!($manner));
            crate::support::in_browser(&crate::support::Folder::new(), "main_routes.py", arguments);
        }
    )*};
}

in_each_manner! { chromium firefox webkit }
