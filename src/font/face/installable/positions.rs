//! Gives the kerning, anchors and carets of a variable font the values of its chosen instance.
//!
//! The numbers are changed where they stand. So no offset moves, and the table need not be packed again.

use rustc_hash::FxHashSet;
use skrifa::raw::{
    TableProvider,
    tables::variations::{DeltaSetIndex, ItemVariationStore},
    types::F2Dot14,
};

use crate::font::face::font_face::Face;

struct Instance<'a> {
    old: &'a [u8],
    new: Vec<u8>,
    store: ItemVariationStore<'a>,
    coordinates: &'a [F2Dot14],
    /// Many offsets may lead to one subtable.
    done: FxHashSet<usize>,
}

/// `None` if the table does not vary.
pub(super) fn static_gpos(face: &Face) -> Option<Vec<u8>> {
    let mut table = Instance::of(face, b"GPOS")?;
    for lookup in table.follow(0, 8).map(|list| table.list(list, 0)).unwrap_or_default() {
        for subtable in table.list(lookup, 4) {
            table.subtable(table.word(lookup), subtable);
        }
    }
    Some(table.new)
}

pub(super) fn static_gdef(face: &Face) -> Option<Vec<u8>> {
    let mut table = Instance::of(face, b"GDEF")?;
    for ligature in table.follow(0, 8).map(|list| table.list(list, 2)).unwrap_or_default() {
        table.list(ligature, 0).into_iter().for_each(|caret| table.point(caret, 1));
    }
    // Version 1.2 lacks the variations.
    table.set(2, 2);
    Some(table.new)
}

impl<'a> Instance<'a> {
    fn of(face: &'a Face, tag: &[u8; 4]) -> Option<Self> {
        let (old, store) = (face.table(tag)?, face.font().gdef().ok()?.item_var_store()?.ok()?);
        Some(Self {
            old,
            new: old.into(),
            store,
            coordinates: face.art().outlines.location.coords(),
            done: FxHashSet::default(),
        })
    }

    fn word(&self, at: usize) -> usize {
        self.old.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |bytes| u16::from_be_bytes(*bytes).into())
    }

    fn set(&mut self, at: usize, value: usize) {
        if let Some(bytes) = self.new.get_mut(at..at + 2) {
            bytes.copy_from_slice(&(value as u16).to_be_bytes());
        }
    }

    /// Where the offset that stands `field` bytes after `base` leads.
    fn follow(&self, base: usize, field: usize) -> Option<usize> {
        Some(self.word(base + field)).filter(|offset| *offset != 0).map(|offset| base + offset)
    }

    /// Where the offsets lead whose count stands `field` bytes after `base`.
    fn list(&self, base: usize, field: usize) -> Vec<usize> {
        self.records(base + field + 2, self.word(base + field), 2)
            .filter_map(|at| self.follow(base, at - base))
            .collect()
    }

    /// The start of each of `count` records, as far as they lie in the table.
    fn records(&self, first: usize, count: usize, size: usize) -> impl Iterator<Item = usize> + use<> {
        (first..self.old.len()).step_by(size.max(1)).take(count)
    }

    /// `value`, with the variation that `device` gives.
    fn varied(&self, value: usize, device: Option<usize>) -> usize {
        const VARIATION_INDEX: usize = 0x8000;
        let index = device.filter(|device| self.word(device + 4) == VARIATION_INDEX);
        let index = index.map(|at| DeltaSetIndex { outer: self.word(at) as u16, inner: self.word(at + 2) as u16 });
        let delta = index.and_then(|index| self.store.compute_delta(index, self.coordinates).ok());
        value.wrapping_add_signed(delta.unwrap_or(0) as isize)
    }

    /// An anchor has two `axes`, and a caret one. In format 3, an offset to a variation follows for each.
    fn point(&mut self, at: usize, axes: usize) {
        if self.word(at) == 3 {
            self.set(at, 1);
            for field in (1..=axes).map(|axis| 2 * axis) {
                self.set(at + field, self.varied(self.word(at + field), self.follow(at, field + 2 * axes)));
            }
        }
    }

    fn anchors(&mut self, base: usize, fields: impl Iterator<Item = usize>) {
        for field in fields {
            self.follow(base, field - base).into_iter().for_each(|anchor| self.point(anchor, 2));
        }
    }

    fn subtable(&mut self, kind: usize, at: usize) {
        if !self.done.insert(at) {
            return;
        }
        let formats = [self.word(at + 4), self.word(at + 6)];
        match (kind, self.word(at)) {
            (1, 1) => self.values(at, at + 6, 1, 0, &formats[..1]),
            (1, 2) => self.values(at, at + 8, self.word(at + 6), 0, &formats[..1]),
            (2, 1) => {
                for set in self.list(at, 8) {
                    self.values(set, set + 2, self.word(set), 2, &formats);
                }
            }
            (2, 2) => self.values(at, at + 16, self.word(at + 12) * self.word(at + 14), 0, &formats),
            (3, 1) => self.anchors(at, self.records(at + 6, 2 * self.word(at + 4), 2)),
            (4..=6, 1) => {
                let Some((marks, bases)) = self.follow(at, 8).zip(self.follow(at, 10)) else { return };
                self.anchors(marks, self.records(marks + 4, self.word(marks), 4));
                for matrix in if kind == 5 { self.list(bases, 0) } else { vec![bases] } {
                    self.anchors(matrix, self.records(matrix + 2, self.word(matrix) * self.word(at + 6), 2));
                }
            }
            (9, 1) if self.word(at + 2) != 9 => {
                self.subtable(self.word(at + 2), at.saturating_add(formats[0] << 16 | formats[1]).min(self.old.len()))
            }
            _ => {}
        }
        for (index, format) in formats.into_iter().enumerate().take(if matches!(kind, 1 | 2) { kind } else { 0 }) {
            self.set(at + 4 + 2 * index, static_format(format));
        }
    }

    /// Records of `key` bytes and one value record for each of `formats`. Their offsets count from `base`.
    fn values(&mut self, base: usize, first: usize, count: usize, key: usize, formats: &[usize]) {
        let size = |format: &usize| 2 * (format & 0xFF).count_ones() as usize;
        let count = if formats.iter().any(|format| format & 0xF0 != 0) { count } else { 0 };
        for record in self.records(first, count, key + formats.iter().map(size).sum::<usize>()) {
            let mut at = record + key;
            for format in formats {
                // Where a field stands in a record of some format.
                let field = |format: usize, bit: usize| {
                    (format >> bit & 1 == 1).then(|| at + size(&(format & ((1 << bit) - 1))))
                };
                for bit in 0..8 {
                    let value = field(*format, bit).filter(|_| bit < 4).map_or(0, |at| self.word(at));
                    let device = field(format & 0xFF, bit + 4).and_then(|at| self.follow(base, at - base));
                    field(static_format(*format), bit)
                        .into_iter()
                        .for_each(|at| self.set(at, self.varied(value, device)));
                }
                at += size(format);
            }
        }
    }
}

/// A format of the same size that has a field for each value that varies. The offsets that are left over become 0.
fn static_format(format: usize) -> usize {
    let (values, devices) = (format & 0xF, format >> 4 & 0xF);
    values | devices | (values & devices) << 4
}
