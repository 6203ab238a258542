//! The names and style of a face in a catalog.

use skrifa::{
    raw::{
        FontData, FontRead,
        tables::{
            name::Name,
            os2::{Os2, SelectionFlags},
        },
    },
    string::{LocalizedString, StringId},
};

use crate::font::face::preferred_name;

pub(super) struct FaceInfo {
    /// The face's index in its font collection.
    pub index: u32,
    /// The family's name in each language, the preferred one first.
    pub families: Vec<String>,
    pub post_script_name: String,
    /// The weight, and whether the face is italic.
    pub style: (u16, bool),
    pub has_normal_width: bool,
}

impl FaceInfo {
    /// Reads a face's `name` and `OS/2` tables. `None` if the face has no name.
    pub fn read(index: u32, name_table: &[u8], os2_table: &[u8]) -> Option<Self> {
        const NORMAL_WIDTH: u16 = 5;
        let (table, os2) = (Name::read(FontData::new(name_table)).ok()?, Os2::read(FontData::new(os2_table)).ok());
        let translations = |id: StringId| {
            let records = table.name_record().iter().filter(move |record| record.name_id() == id);
            records.map(|record| LocalizedString::new(&table, record))
        };
        let families = [StringId::TYPOGRAPHIC_FAMILY_NAME, StringId::FAMILY_NAME].into_iter().find_map(|id| {
            let all = translations(id).map(|name| name.to_string());
            Some([preferred_name(translations(id))?].into_iter().chain(all).collect())
        });
        let slanted = SelectionFlags::ITALIC | SelectionFlags::OBLIQUE;
        let style = os2.as_ref().map(|os2| (os2.us_weight_class(), os2.fs_selection().intersects(slanted)));
        Some(Self {
            index,
            families: families?,
            post_script_name: preferred_name(translations(StringId::POSTSCRIPT_NAME)).unwrap_or_default(),
            style: style.unwrap_or((400, false)),
            has_normal_width: os2.is_none_or(|os2| os2.us_width_class() == NORMAL_WIDTH),
        })
    }
}
