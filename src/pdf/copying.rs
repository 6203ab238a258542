//! Copies objects from a PDF that krilla wrote. hayro parses them, and pdf-writer writes them again.

use hayro::hayro_syntax::{
    Pdf,
    object::{Dict, MaybeRef, Name, Object, ObjectIdentifier},
};
use pdf_writer::{Null, Obj, Str};

use super::objects::{raw_stream, reference, value};
use crate::error::{Error, Result};

pub(super) fn unreadable() -> Error {
    Error::output("cannot read back a part of the PDF")
}

pub(super) fn read_object(pdf: &Pdf, number: usize) -> Result<Object<'_>> {
    pdf.xref().get(ObjectIdentifier::new(number as u32, 0)).ok_or_else(unreadable)
}

pub(super) fn has_type(object: &Object, types: &[&str]) -> bool {
    matches!(object, Object::Dict(dict) if dict.get::<Name>("Type").is_some_and(|own| types.contains(&own.as_str())))
}

#[derive(Clone, Copy)]
pub(super) struct Copier {
    /// What is added to the number of each object that a copy refers to.
    pub offset: usize,
}

impl Copier {
    pub fn object(self, object: Object) -> Vec<u8> {
        match object {
            // A tagged book has so many dictionaries that writing them again would be slow.
            Object::Dict(dict) if self.offset == 0 => dict.data().to_vec(),
            Object::Stream(stream) => raw_stream(&stream.raw_data(), |to| self.entries(stream.dict(), &["Length"], to)),
            other => value(|to| self.value(MaybeRef::NotRef(other), to)),
        }
    }

    pub fn entries(self, from: &Dict, except: &[&str], to: &mut pdf_writer::Dict) {
        for (key, value) in from.entries().filter(|(key, _)| !except.contains(&key.as_str())) {
            self.value(value, to.insert(pdf_writer::Name(&key)));
        }
    }

    fn value(self, from: MaybeRef<Object>, to: Obj) {
        match from {
            MaybeRef::Ref(target) => to.primitive(reference(target.obj_number as usize + self.offset)),
            MaybeRef::NotRef(object) => match object {
                Object::Boolean(truth) => to.primitive(truth),
                Object::Number(number) if number.as_f64().fract() == 0.0 => to.primitive(number.as_i64() as i32),
                Object::Number(number) => to.primitive(number.as_f32()),
                Object::String(text) => to.primitive(Str(text.as_bytes())),
                Object::Name(name) => to.primitive(pdf_writer::Name(&name)),
                Object::Dict(dict) => self.entries(&dict, &[], &mut to.dict()),
                Object::Array(items) => {
                    let mut array = to.array();
                    items.raw_iter().for_each(|item| self.value(item, array.push()));
                }
                // A stream is never inside another object.
                Object::Null(_) | Object::Stream(_) => to.primitive(Null),
            },
        }
    }
}
