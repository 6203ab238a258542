//! Packs the links and tags of krilla's PDF into compressed object streams, which krilla does not write.
//! Without packing, the links are nearly half of the PDF of the whole standard.

use hayro::hayro_syntax::{
    Pdf,
    object::{Dict, Object},
};
use pdf_writer::{Name, Ref};
use rayon::prelude::*;

use crate::{
    error::Result,
    pdf::{
        copying::{Copier, has_type, read_object, unreadable},
        file::{FileBuilder, OBJECTS_PER_STREAM, ObjectStream},
        objects::{reference, value},
    },
};

const COPIER: Copier = Copier { offset: 0 };

/// The objects of `pdf` as a new file, and its catalogue. Each of `additions` is a key of the catalogue and its object.
pub(super) fn compacted(pdf: Pdf, additions: Vec<(&str, Vec<u8>)>) -> Result<(FileBuilder, Ref)> {
    let root = pdf.xref().root_id().obj_number as usize;
    let catalogue = read_object(&pdf, root)?.into_dict().ok_or_else(unreadable)?;
    let mut file = FileBuilder::default();
    let numbers = Vec::from_iter(file.reserve(pdf.len()));
    let groups = numbers.par_chunks(OBJECTS_PER_STREAM).map(|numbers| copy_group(&pdf, numbers));
    for (plain, packed) in groups.collect::<Result<Vec<_>>>()? {
        plain.into_iter().for_each(|(number, object)| file.set(number, object));
        packed.into_iter().for_each(|stream| file.pack(stream));
    }
    let mut entries = Vec::new();
    for (key, object) in additions {
        match catalogue.get_ref(key) {
            Some(old) => file.set(old.obj_number as usize, object),
            None => entries.push((Name(key.as_bytes()), file.add(object))),
        }
    }
    // Some viewers parse the whole catalogue for every page, so the named destinations move to their own object.
    if let Some(names) = catalogue.get::<Dict>("Names") {
        entries.push((Name(b"Names"), file.add_packed(names.data())?));
    }
    file.set(root, value(|obj| COPIER.entries(&catalogue, &["Names"], obj.dict().pairs(entries))));
    Ok((file, reference(root)))
}

type Numbered = Vec<(usize, Vec<u8>)>;

/// The objects that a viewer needs to draw a page are not packed, so that it can read them directly.
fn copy_group(pdf: &Pdf, numbers: &[usize]) -> Result<(Numbered, Option<ObjectStream>)> {
    let (mut plain, mut packed) = (Vec::new(), Vec::new());
    for &number in numbers {
        let object = read_object(pdf, number)?;
        let group = match &object {
            _ if has_type(&object, &["Annot", "PageLabel", "StructElem"]) => &mut packed,
            // The new file gets its own document information.
            Object::Dict(info) if info.contains_key("Creator") => continue,
            Object::Dict(bookmark) if bookmark.contains_key("Title") => &mut packed,
            Object::Array(_) => &mut packed,
            _ => &mut plain,
        };
        group.push((number, COPIER.object(object)));
    }
    Ok((plain, (!packed.is_empty()).then(|| ObjectStream::of(packed)).transpose()?))
}
