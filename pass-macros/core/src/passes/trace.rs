//! What a method under the `trace` option prints.

use std::cell::Cell;
use std::fmt::Display;

use crate::syntax::streams::note_captured;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
}

/// A traced call that has not yet returned.
pub struct Traced {
    depth: usize,
}

impl Traced {
    pub fn enter(method: &str, node: &dyn Display) -> Traced {
        let call = Traced {
            depth: DEPTH.replace(DEPTH.get() + 1),
        };
        call.print(&format!("{method}: {node}"));
        call
    }

    pub fn leave(self, result: &str) {
        self.print(&format!("=> {result}"));
    }

    pub fn list(nodes: &[impl Display]) -> String {
        let nodes: Vec<String> = nodes.iter().map(ToString::to_string).collect();
        format!("[{}]", nodes.join(", "))
    }

    fn print(&self, text: &str) {
        let margin = "| ".repeat(self.depth);
        (text.lines()).for_each(|line| note_captured(&format!("{margin}{line}\n")));
    }
}

impl Drop for Traced {
    fn drop(&mut self) {
        DEPTH.set(self.depth);
    }
}
