//! The assembler's name for each label.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;
use crate::machine::label;
use crate::runtime::ENTRY;

/// The labels that a target's preamble may define.
const PREAMBLE: [&str; 10] = [
    "_start",
    "_on_stack",
    "_signal_action",
    "_on_signal",
    "_after_signal",
    "_linux_openat",
    "_linux_read",
    "_linux_close",
    "_linux_ppoll",
    "_linux_rt_sigprocmask",
];

#[derive(Default)]
pub struct Symbols {
    names: FxHashMap<Label, String>,
    /// How many labels have each text.
    counts: FxHashMap<String, usize>,
}

impl Symbols {
    /// Checks that each label is defined, which the runtime's are only by a whole program.
    pub fn of(program: &Machine::Program) -> Result<Symbols> {
        let mut symbols = Symbols::default();
        let functions = program.functions.iter().map(|function| function.name);
        let mut labels: Vec<Label> = functions.chain(program.data.iter().map(label)).collect();
        // Those that are not fresh come first, since the preamble refers to some by their text.
        labels.sort_by_key(|&label| label != Label::new(label.text()));
        // Debuggers look for `main`, which has often been inlined into the entry.
        let (entry, main) = (Label::new(ENTRY), Label::new("main"));
        let entry_text = if labels.iter().any(|label| label.text() == main.text()) {
            entry
        } else {
            main
        };
        for label in PREAMBLE.map(Label::new).into_iter().chain(labels) {
            symbols.define(label, if label == entry { entry_text } else { label })?;
        }
        let mut used = program.descendants::<Label>();
        match used.find(|label| !symbols.names.contains_key(label)) {
            Some(label) => {
                Err(Diagnostic::new(format!("`@{label}` is not defined")).at(Span::NONE))
            }
            None => Ok(symbols),
        }
    }

    fn define(&mut self, label: Label, spelled_as: Label) -> Result<()> {
        let text = spelled_as
            .text()
            .as_str()
            .replace(|c: char| !c.is_alphanumeric() && c != '.', "_");
        let text = if text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            text
        } else {
            format!("_{text}")
        };
        let count = self.counts.entry(text.clone()).or_default();
        let name = if *count == 0 {
            text
        } else {
            format!("{text}${count}")
        };
        *count += 1;
        match self.names.insert(label, name) {
            Some(_) => Err(Diagnostic::new(format!("`@{label}` is defined twice")).at(Span::NONE)),
            None => Ok(()),
        }
    }

    pub fn get(&self, label: Label) -> &str {
        &self.names[&label]
    }
}
