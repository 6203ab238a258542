//! What PDF/A-2b and PDF/UA-1 ask of a file, other than its tags.

use krilla::configure::{Accessibility, Archival, Configuration, ConfigurationBuilder};
use pdf_writer::Name;
use xmp_writer::XmpWriter;

use crate::{
    pdf::{file::CREATOR, objects::raw_stream},
    template::PdfStandard,
};

pub(super) fn configuration(standard: PdfStandard) -> Configuration {
    let builder = ConfigurationBuilder::new();
    let builder = match standard {
        PdfStandard::Archival => builder.with_archival_validator(Archival::A2_B),
        PdfStandard::Accessible => builder.with_accessibility_validator(Accessibility::UA1),
    };
    builder.finish().unwrap_or_default()
}

/// The metadata stream of a PDF/A file. It replaces krilla's, which has a date that the standard does not ask for.
pub(super) fn archival_metadata(title: &str) -> Vec<u8> {
    let mut xmp = XmpWriter::new();
    xmp.title([(None, title)]).creator_tool(CREATOR).format("application/pdf").pdfa_part(2).pdfa_conformance("B");
    raw_stream(xmp.finish(None).as_bytes(), |dict| {
        dict.pair(Name(b"Type"), Name(b"Metadata")).pair(Name(b"Subtype"), Name(b"XML"));
    })
}
