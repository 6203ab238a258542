//! Makes several PDFs at once.

use rayon::prelude::*;

/// Runs `run` on each job in parallel. The jobs are handed out, and the results returned, in the order of `jobs`.
///
/// While krilla waits for a page to be compressed, its thread runs other work from the thread pool. With a plain
/// parallel iterator that work would be the next job, and jobs would nest until the stack overflows.
/// `par_bridge` gives a thread only one job at a time.
pub(crate) fn run_in_parallel<J: Send, R: Send>(jobs: Vec<J>, run: impl Fn(J) -> R + Sync) -> Vec<R> {
    let mut done: Vec<_> = jobs.into_iter().enumerate().par_bridge().map(|(index, job)| (index, run(job))).collect();
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
