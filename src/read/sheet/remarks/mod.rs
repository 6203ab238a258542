//! Says where what is read differs from what the author sees or meant.

mod appearance;
mod listing;
mod report;
mod row_lengths;

pub(super) use report::remarks_on;
