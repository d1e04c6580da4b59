//! The assembler's name for each label.

use pass_macros::Label;
use rustc_hash::FxHashMap;

use crate::runtime::{ENTRY, PREAMBLE};

#[derive(Clone, Default)]
pub struct Symbols {
    names: FxHashMap<Label, String>,
    /// How many labels have each text.
    counts: FxHashMap<String, usize>,
}

impl Symbols {
    /// For the labels of a program's functions and data.
    pub fn of(mut labels: Vec<Label>) -> Symbols {
        // Those that are not fresh come first, since the preamble refers to some by their text.
        labels.sort_by_key(|&label| label != Label::new(label.text()));
        // Debuggers look for `main`, which has often been inlined into the entry.
        let (entry, main) = (
            Label::new(ENTRY),
            cutpass_languages::conventions::main_label(),
        );
        let is_main_free = labels.iter().all(|label| label.text() != main.text());
        let mut symbols = Symbols::default();
        for label in PREAMBLE.map(Label::new).into_iter().chain(labels) {
            symbols.define(
                label,
                if label == entry && is_main_free {
                    main
                } else {
                    label
                },
            );
        }
        symbols
    }

    fn define(&mut self, label: Label, spelled_as: Label) {
        let mut text =
            (spelled_as.text().as_str()).replace(|c: char| !c.is_alphanumeric() && c != '.', "_");
        if !text.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            text.insert(0, '_');
        }
        let count = self.counts.entry(text.clone()).or_default();
        let name = if *count == 0 {
            text
        } else {
            format!("{text}${count}")
        };
        *count += 1;
        self.names.insert(label, name);
    }

    /// Names a label that debuggers need not see.
    pub fn define_local(&mut self, label: Label) {
        self.names
            .insert(label, format!(".Ltable.{}", self.names.len()));
    }

    pub fn get(&self, label: Label) -> Option<&str> {
        self.names.get(&label).map(String::as_str)
    }

    /// The address that lies `offset` bytes after the label.
    pub fn plus(&self, label: Label, offset: i32) -> Option<String> {
        let name = self.get(label)?;
        Some(match offset {
            0 => name.to_string(),
            _ => format!("{name}{offset:+}"),
        })
    }
}
