//! A bar on the last line of a terminal, while several units are checked.

use std::io::{self, Write};

use crate::output;

pub struct Progress {
    pub done: usize,
    pub total: usize,
    shown: bool,
}

impl Progress {
    const WIDTH: usize = 30;

    pub fn new(done: usize, total: usize) -> Self {
        Self { done, total, shown: total > 1 && output::is_interactive(&io::stderr()) }
    }

    pub fn draw(&self) {
        if self.shown {
            let bar = "=".repeat(Self::WIDTH * self.done / self.total);
            let _ = write!(io::stderr(), "checking [{bar:0$}] {1}/{2}", Self::WIDTH, self.done, self.total);
        }
    }

    pub fn erase(&self) {
        if self.shown {
            let _ = write!(io::stderr(), "\r\x1b[K");
        }
    }
}
