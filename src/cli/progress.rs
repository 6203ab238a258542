//! The progress bar, which appears only on a terminal, and only after a short delay.

use std::{sync::Once, time::Duration};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::progress::Progress;

/// indicatif clears the bar when it is dropped.
pub(super) struct Bar {
    bar: ProgressBar,
    shown: Once,
}

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg:>14} [{bar:36}] {pos}/{len}")
            .unwrap_or_else(|_| ProgressStyle::default_bar());
        Self { bar: ProgressBar::hidden().with_style(style.progress_chars("=> ")), shown: Once::new() }
    }
}

impl Progress for Bar {
    fn begin(&self, stage: &'static str, steps: usize) {
        self.bar.set_message(stage);
        self.bar.set_position(0);
        self.bar.set_length(steps as u64);
    }

    fn step(&self) {
        if self.bar.elapsed() > Duration::from_millis(300) {
            self.shown.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(1);
    }
}
