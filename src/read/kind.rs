//! Tells what a file is. The reader, the edit layer and the page all ask here.

use std::{io::Cursor, path::Path};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use infer::archive::{is_msi, is_pdf, is_rtf};
use zip::ZipArchive;

use super::{
    charmap::{is_charmap, is_repertoire},
    sheet::{is_workbook, separator_of},
    text::{Source, check_text_size, decode, is_packed, is_xml},
    ucd::{index, ivd, property_files, unicodedata, unihan},
};
use crate::{
    advice::{Advice, Message},
    document::{Diagnostic, Rule},
    error::{Error, Result},
    world::{has_extension, has_font_extension, is_drawing, is_font},
};

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum InputKind {
    Project,
    Template,
    /// A font, or the source of a font editor.
    Font,
    Drawing,
    FontList,
    Pdf,
    /// A file of a word processor, or a workbook that we cannot open.
    OfficeDocument,
    RichText,
    Workbook,
    /// gzip, bzip2 or zip.
    Archive,
    Locale,
    UcdXml,
    /// CSV or TSV, with its separator.
    Delimited(u8),
    /// Index.txt.
    Index,
    Ivd,
    Unihan,
    /// A file such as Scripts.txt, with the short name of its property.
    Property(&'static str),
    /// Lines of UnicodeData.txt or Blocks.txt.
    UnicodeData,
    Charmap,
    Repertoire,
    NamesList,
}

impl InputKind {
    /// `None` for plain text, whose kind [`PlainText::open`] tells from its lines.
    pub fn of(name: &str, bytes: &[u8]) -> Option<Self> {
        let (path, (start, _)) = (Path::new(name), decode(&bytes[..bytes.len().min(4096)], Some(UTF_8)));
        let is_named = |endings: &[&str]| has_extension(path, endings);
        let is_office_zip = || {
            let marks = ["[Content_Types].xml", "mimetype"];
            ZipArchive::new(Cursor::new(bytes))
                .is_ok_and(|zip| marks.iter().any(|mark| zip.index_for_name(mark).is_some()))
        };
        // A CSV file may start with `sep=;`.
        let is_key = |key: &str| !["", "sep"].contains(&key) && key.chars().all(|c| c.is_ascii_lowercase() || c == '_');
        let first_line = start.lines().map(str::trim).find(|line| !line.is_empty() && !line.starts_with('#'));
        Some(match () {
            _ if is_drawing(path) && (start.trim_start().starts_with('<') || is_packed(bytes)) => Self::Drawing,
            _ if is_font(bytes) || (has_font_extension(path) && start.contains('\0')) => Self::Font,
            _ if is_named(&["sfd", "glyphs", "vfc", "vfb"]) => Self::Font,
            // Further on, the signature may be a list's formal alias.
            _ if bytes.get(..4).is_some_and(is_pdf) => Self::Pdf,
            _ if is_rtf(bytes) => Self::RichText,
            _ if is_workbook(bytes) => Self::Workbook,
            // Installers share their container with .doc, .xls and every office file that has a password.
            _ if is_msi(bytes) || (is_packed(bytes) && is_office_zip()) => Self::OfficeDocument,
            _ if is_packed(bytes) => Self::Archive,
            _ if is_xml(bytes) && start.contains("<ldml") => Self::Locale,
            _ if is_xml(bytes) => Self::UcdXml,
            _ if is_named(&["cfl"]) => Self::FontList,
            _ if is_named(&["toml"]) || first_line?.split_once('=').is_some_and(|(key, _)| is_key(key.trim())) => {
                let table = decode(bytes, Some(UTF_8)).0.parse::<toml::Table>().unwrap_or_default();
                if table.contains_key("extends") || table.contains_key("page") { Self::Template } else { Self::Project }
            }
            _ => return None,
        })
    }

    fn of_text(source: &Source) -> Self {
        match separator_of(source) {
            _ if index::is_index(source) => Self::Index,
            Some(separator) => Self::Delimited(separator),
            None if ivd::is_ivd(source) => Self::Ivd,
            None if unihan::is_unihan(source) => Self::Unihan,
            None => match property_files::property_of(source) {
                Some(property) => Self::Property(property),
                None if unicodedata::is_data(source) => Self::UnicodeData,
                None if is_charmap(source) => Self::Charmap,
                None if is_repertoire(source) => Self::Repertoire,
                None => Self::NamesList,
            },
        }
    }

    /// The error for a file of this kind that was given as a list.
    pub fn is_no_list(self, name: &str) -> Error {
        let problem: Message = match self {
            Self::Project => "this is a project, not a list or a data file; give it as the input".into(),
            Self::Template => Advice::GiveAsTemplate.after("this is a template, not a project or a list; "),
            Self::Font => Advice::GiveAsFont.after("this is a font, not a list; "),
            Self::Drawing => Advice::GiveAsFont.after("this is a drawing, not a list; take its folder, and "),
            Self::FontList => Advice::GiveAsFontList.after("this is a font list, not a names list; "),
            Self::Locale => Advice::GiveAsLocale.after("this is locale data, not a list; "),
            Self::Pdf => "this is a PDF, not a list; give the names list that it was made from".into(),
            Self::RichText => "this is a Rich Text (Word) document, not a list; save it as plain text (.txt, UTF-8)".into(),
            Self::OfficeDocument => "this is a Word or other office document, not a list; save it as plain text (.txt, UTF-8), or a spreadsheet as .xlsx, .ods or CSV with no password".into(),
            _ => "this file is packed twice; unpack it, and give the list itself".into(),
        };
        Error::input(problem).at(Some(name))
    }
}

/// A list, a sheet or a data file as text.
pub(crate) struct PlainText {
    pub kind: InputKind,
    pub source: Source,
    /// What the user should know of its encoding and its invisible characters.
    pub warnings: Vec<Diagnostic>,
}

impl PlainText {
    pub fn open(name: &str, bytes: &[u8]) -> Result<Self> {
        check_text_size(name, bytes)?;
        let (declared, read_as) = (declared_charset(bytes), |encoding| Source::decode(name, bytes, encoding).mended());
        let mut source = read_as(declared)?;
        let mut doubt = None;
        // A declaration stays in a file that is saved in another encoding. Then no letter outside ASCII can be read.
        let is_false = source.form.is_damaged && source.text.chars().all(|c| c.is_ascii() || c == '\u{FFFD}');
        if let Some(declared) = declared.filter(|_| is_false && !source.form.has_mark) {
            source = read_as(None)?;
            let read = source.form.encoding.name();
            doubt = Some(format!("the file declares {} but is not, and was read as {read}", declared.name()));
        }
        let (kind, detected) = (InputKind::of_text(&source), source.form.encoding.name());
        let is_list = kind == InputKind::NamesList;
        if declared.is_none() && !source.form.has_mark && !source.text.is_ascii() {
            if source.form.encoding == UTF_8 {
                doubt = is_list.then(|| "read as UTF-8, which the file does not declare".into());
            } else if is_list && !bytes.iter().any(|byte| (0x80..0xA0).contains(byte)) {
                // The format of a names list declares Latin-1, which has no characters at those bytes.
                let guess = std::mem::replace(&mut source, read_as(Some(WINDOWS_1252))?);
                doubt = (guess.text != source.text).then(|| format!("read as Latin-1, but this may be {detected}"));
            } else {
                doubt = Some(format!("read as {detected}, since the file does not name its encoding"));
            }
        }
        let cure = match kind {
            InputKind::NamesList => "save it as UTF-8, with `; charset=UTF-8` as its first line",
            InputKind::Delimited(_) => "check its letters, and save it as CSV UTF-8",
            _ => "check its letters, and save it as UTF-8",
        };
        let warning = match source.text.find('\u{FFFD}').filter(|_| source.form.is_damaged) {
            Some(at) => Some((at, format!("the {detected} text is damaged here; retype the character"))),
            None => {
                doubt.and_then(|doubt| Some((source.text.find(|c: char| !c.is_ascii())?, format!("{doubt}; {cure}"))))
            }
        };
        let warning = warning.map(|(at, message)| source.finding_at(at, Rule::Encoding, message));
        Ok(Self { kind, warnings: warning.into_iter().chain(source.stray_warnings()).collect(), source })
    }
}

/// The encoding that a first line such as `; charset=UTF-8` names.
fn declared_charset(bytes: &[u8]) -> Option<&'static Encoding> {
    let remark = bytes.strip_prefix(b";")?.split(|byte| b"\r\n".contains(byte)).next()?.to_ascii_lowercase();
    let after = |word: &str| memchr::memmem::find(&remark, word.as_bytes()).map(|at| &remark[at + word.len()..]);
    after("utf-8").map(|_| UTF_8).or_else(|| Some(Encoding::for_label(after("charset=")?)?.output_encoding()))
}
