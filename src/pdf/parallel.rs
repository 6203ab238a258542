//! Makes several PDFs at once.

use rayon::prelude::*;

/// The results are in the order of `jobs`, and the jobs are handed out in that order.
///
/// While krilla waits for a page to be compressed, it runs whatever else the thread pool has. With a parallel
/// iterator that would be the next job, and so on until the stack is full. A bridge gives a thread one job at a time.
pub(crate) fn run_in_parallel<J: Send, R: Send>(jobs: Vec<J>, run: impl Fn(J) -> R + Sync) -> Vec<R> {
    let mut done: Vec<_> = jobs.into_iter().enumerate().par_bridge().map(|(index, job)| (index, run(job))).collect();
    done.sort_by_key(|(index, _)| *index);
    done.into_iter().map(|(_, result)| result).collect()
}
