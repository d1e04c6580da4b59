//! The assembler's name for each label.

use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::Machine;

/// The labels that a target's preamble defines.
const PREAMBLE: [&str; 4] = ["_start", "_on_stack", "_on_signal", "_after_signal"];

#[derive(Default)]
pub struct Symbols {
    names: FxHashMap<Label, String>,
    /// How many labels have each text.
    counts: FxHashMap<String, usize>,
}

#[matching(Machine)]
impl Symbols {
    /// Checks that each label is defined once.
    pub fn of(parts: &[Program]) -> Result<Symbols> {
        let mut symbols = Symbols::default();
        PREAMBLE
            .into_iter()
            .try_for_each(|name| symbols.define(Label::new(name), Span::NONE))?;
        // The runtime comes last and is named first, since the preamble refers to it by its text.
        for part in parts.iter().rev() {
            part.functions
                .iter()
                .try_for_each(|function| symbols.define(function.name, function.span()))?;
            for data in &part.data {
                let (Words(name, _) | Text(name, _) | Zeroes(name, _)) = data;
                symbols.define(name, data.span())?;
            }
        }
        for (index, part) in parts.iter().enumerate() {
            if let Some(label) = part
                .descendants::<Label>()
                .find(|label| !symbols.names.contains_key(label))
            {
                let uses =
                    |operand: &&Operand| matches!(*operand, Address(other) if other == *label);
                let span = part
                    .descendants::<Operand>()
                    .find(uses)
                    .filter(|_| index == 0)
                    .map(Operand::span);
                return Err(Diagnostic::new(format!("`@{label}` is not defined"))
                    .at(span.unwrap_or(Span::NONE)));
            }
        }
        Ok(symbols)
    }

    fn define(&mut self, label: Label, span: Span) -> Result<()> {
        let text = label
            .text()
            .as_str()
            .replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "_");
        let text = if text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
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
            Some(_) => Err(Diagnostic::new(format!("`@{label}` is defined twice")).at(span)),
            None => Ok(()),
        }
    }

    pub fn get(&self, label: Label) -> &str {
        &self.names[&label]
    }
}
