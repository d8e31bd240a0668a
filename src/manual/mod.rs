//! The manual, a page for each subject. It is also in the repository's `docs` folder.

// The features that `lib.rs` names for this module are only for testing its examples.
#![cfg_attr(docsrs, doc(auto_cfg = false))]

macro_rules! page {
    ($name:ident $(, $picture:literal)*) => {
        #[doc = include_str!(concat!("../../docs/", stringify!($name), ".md"))]
        $(#[doc = concat!(
            "<script type='text/plain' id='pictures/", $picture, ".svg'>",
            include_str!(concat!("../../docs/pictures/", $picture, ".svg")),
            "</script>"
        )])*
        #[doc = concat!("<script type='module'>", include_str!("links.mjs"), "</script>")]
        #[allow(rustdoc::invalid_html_tags, reason = "it takes the script for HTML")]
        pub mod $name {}
    };
}

page!(architecture);
page!(boards);
page!(buses);
page!(captures);
page!(chips);
page!(keys);
page!(main_loop);
page!(panels, "drawing", "font-7", "font-14", "segments");
page!(performance);
page!(protocol);
page!(testing, "thermostat");
page!(troubleshooting);
page!(wiring, "schematic");
page!(wizard);
