//! The order of the steps that assemble a document.

use super::{arrange::arrange, attach};
use crate::{
    document::{Diagnostic, Document, leave_out_unmentioned},
    read::collected::Collected,
};

pub(crate) fn assemble_document(collected: Collected) -> (Document, Vec<Diagnostic>) {
    let Collected { mut document, mut unplaced, headerless_files, mut diagnostics, .. } = collected;
    diagnostics.extend(attach::other_blocks(&document.blocks, &collected.data_blocks));
    attach::add_data_blocks(&mut document, collected.data_blocks, collected.unnamed_ranges);
    let mut variations = attach::drop_repeated_data(&document, &mut unplaced, &headerless_files);
    variations.extend(collected.unplaced_variations);
    arrange(&mut document, unplaced, &headerless_files, &collected.block_names, &mut diagnostics);
    leave_out_unmentioned(&mut document, &collected.mentioned);
    attach::add_summaries(&mut document, collected.unplaced_summaries);
    attach::add_variations(&mut document, variations);
    attach::add_registered(&mut document, collected.registered);
    attach::add_sequences(&mut document, collected.sequences);
    (document, diagnostics)
}
