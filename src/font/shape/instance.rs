//! Prepares an instance of a variable font for rustybuzz, whose reader misses some of its variation.
//!
//! That reader loses the deltas of kerning between single glyphs, does not know version 2 of `avar`, and takes the
//! movement of a glyph's right side for the change of its advance.

use skrifa::{
    FontRef, MetadataProvider, Tag,
    instance::{Location, Size},
    raw::{
        FontData, TableProvider,
        tables::gpos::{PairPos, PairPosFormat1, PositionSubtables, Value, ValueContext, ValueFormat, ValueRecord},
    },
};
use write_fonts::FontBuilder;

pub(super) struct Instance {
    pub file: Vec<u8>,
    /// The values that lead to the instance in `file`, which has no `avar`.
    pub variations: Vec<([u8; 4], f32)>,
}

impl Instance {
    pub fn of(font: FontRef, variations: &[([u8; 4], f32)]) -> Self {
        let location = font.axes().location(variations.iter().map(|(tag, value)| (Tag::new(tag), *value)));
        let mut builder = FontBuilder::new();
        builder.add_raw(Tag::new(b"avar"), Vec::new());
        let advances = font.hvar().is_err().then(|| fixed_advances(&font, &location)).flatten();
        for (tag, table) in advances.into_iter().flatten().chain(fixed_pairs(&font, &location)) {
            builder.add_raw(Tag::new(tag), table);
        }
        let value = |(axis, normalised): (skrifa::Axis, &skrifa::instance::NormalizedCoord)| {
            // The reader rounds towards zero, so the value is put in the middle of its step.
            let steps = f32::from(normalised.to_bits()) + f32::from(normalised.to_bits().signum()) / 2.0;
            let end = if steps < 0.0 { axis.min_value() } else { axis.max_value() };
            (axis.tag().to_be_bytes(), axis.default_value() + (end - axis.default_value()) * steps.abs() / 16384.0)
        };
        let variations = font.axes().iter().zip(location.coords()).map(value).collect();
        Self { file: builder.copy_missing_tables(font).build(), variations }
    }
}

type Table = (&'static [u8; 4], Vec<u8>);

/// Tables with the advances of the instance, and an `HVAR` without deltas, which keeps the reader from adding to them.
fn fixed_advances(font: &FontRef, location: &Location) -> Option<[Table; 3]> {
    const NO_DELTAS: [u16; 16] = [1, 0, 0, 20, 0, 0, 0, 0, 0, 0, 1, 0, 8, 0, 0, 0];
    let (metrics, count) = (font.glyph_metrics(Size::unscaled(), location), font.maxp().ok()?.num_glyphs());
    let record = |glyph: u16| {
        let [advance, bearing] = [metrics.advance_width(glyph.into()), metrics.left_side_bearing(glyph.into())];
        [advance.unwrap_or(0.0).round() as u16, bearing.unwrap_or(0.0).round() as i16 as u16]
    };
    let hhea = font.hhea().ok()?;
    let header = hhea.offset_data().as_bytes().get(..hhea.number_of_h_metrics_byte_range().start)?;
    Some([
        (b"hmtx", (0..count).flat_map(record).flat_map(u16::to_be_bytes).collect()),
        (b"hhea", [header, &count.to_be_bytes()].concat()),
        (b"HVAR", NO_DELTAS.into_iter().flat_map(u16::to_be_bytes).collect()),
    ])
}

/// A copy of GPOS in which each pair of glyphs has the values of the instance. Nothing moves, so all offsets hold.
fn fixed_pairs(font: &FontRef, location: &Location) -> Option<Table> {
    let (gpos, store) = (font.gpos().ok()?, font.gdef().ok()?.item_var_store()?.ok()?);
    let context = ValueContext::new().with_coords(location.coords()).with_var_store(Some(store));
    let mut copy = TableCopy { original: gpos.offset_data().as_bytes(), bytes: gpos.offset_data().as_bytes().into() };
    for lookup in gpos.lookup_list().ok()?.lookups().iter().flatten() {
        let Ok(PositionSubtables::Pair(subtables)) = lookup.subtables() else { continue };
        for subtable in subtables.iter().flatten() {
            if let PairPos::Format1(pairs) = subtable {
                fix_subtable(&pairs, &context, &mut copy);
            }
        }
    }
    Some((b"GPOS", copy.bytes))
}

fn fix_subtable(pairs: &PairPosFormat1, context: &ValueContext, copy: &mut TableCopy) {
    // A record has up to four values, and then the offsets of their deltas. An offset without a value becomes one.
    let new_format = |format: ValueFormat| {
        let (values, deltas) = (format.bits() & 0xF, format.bits() >> 4 & 0xF);
        values | deltas | (values & deltas) << 4
    };
    let formats = [pairs.value_format1(), pairs.value_format2()].map(new_format);
    copy.write(pairs.offset_data(), pairs.value_format1_byte_range().start, formats);
    for set in pairs.pair_sets().iter().flatten() {
        let fields = |record: &ValueRecord, format: u16| {
            let own: Value = record.value(set.offset_data(), context).unwrap_or_default();
            let values = [
                (own.x_placement, own.x_placement_delta),
                (own.y_placement, own.y_placement_delta),
                (own.x_advance, own.x_advance_delta),
                (own.y_advance, own.y_advance_delta),
            ];
            let all = values.into_iter().map(|(value, delta)| value.wrapping_add(delta as i16) as u16).chain([0; 4]);
            all.enumerate().filter(move |(bit, _)| format >> bit & 1 == 1).map(|(_, field)| field)
        };
        let records = set.pair_value_records().iter().flatten().flat_map(|pair| {
            let values = fields(&pair.value_record1, formats[0]).chain(fields(&pair.value_record2, formats[1]));
            [pair.second_glyph().to_u16()].into_iter().chain(values)
        });
        copy.write(set.offset_data(), set.pair_value_records_byte_range().start, records);
    }
}

struct TableCopy<'a> {
    original: &'a [u8],
    bytes: Vec<u8>,
}

impl TableCopy<'_> {
    /// Overwrites the fields from `offset` on in `part`, which is a subtable of the original and reaches to its end.
    fn write(&mut self, part: FontData, offset: usize, fields: impl IntoIterator<Item = u16>) {
        let old = self.bytes.iter_mut().skip(self.original.len().saturating_sub(part.len()) + offset);
        old.zip(fields.into_iter().flat_map(u16::to_be_bytes)).for_each(|(old, new)| *old = new);
    }
}
