//! What the steppers of Fun and Core share. They follow "Grokking the Sequent Calculus".
//!
//! A program first loses its types, and gets the paper's notation. All that the rules need of a
//! type is whether it is passed by name, which stays behind as a mark that is not printed.

use pass_macros_core::Steps;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::primitives::Datum;
use crate::{Chirality, Type, arguments_for_main};

terminal! {
    /// Whether a producer is evaluated before it is bound.
    pub enum Passing { ByValue = "", ByName = "" }
}

pub fn main_of<T>(main: Option<T>) -> Result<T> {
    main.ok_or_else(|| Diagnostic::new("this program has no `main` to run").at(Span::NONE))
}

/// Each of `main`'s parameters, with its integer from the command line.
pub fn arguments(
    params: &[crate::Core::Param],
    steps: &Steps<'_, '_>,
) -> Result<Vec<(Name, i64)>, Halt> {
    if let Some(param) = params
        .iter()
        .find(|param| (param.chirality, param.ty) != (Chirality::Prd, Type::Int))
    {
        let message = "a parameter of `main` comes from the command line, so it must be an `i64`";
        return Err(Diagnostic::new(message).at(param.span()).into());
    }
    let names = Vec::from_iter(params.iter().map(|param| param.name));
    Ok(names
        .iter()
        .copied()
        .zip(arguments_for_main(steps.run(), &names)?)
        .collect())
}

/// Spells definitions apart once and for all. The printer would do so anew in each state.
pub struct Spellings(FxHashMap<Label, Label>);

impl Spellings {
    pub fn of(labels: impl Iterator<Item = Label>) -> Spellings {
        let mut labels = Vec::from_iter(labels);
        // Those that the user wrote come first, and keep their spelling.
        labels.sort();
        let mut taken = FxHashSet::default();
        let spelled = |label: Label| {
            let numbered = (1..).map(|number| Label::new(format!("{label}{number}")));
            let mut choices = std::iter::once(Label::new(label.text())).chain(numbered);
            Some((label, choices.find(|choice| taken.insert(*choice))?))
        };
        Spellings(labels.into_iter().filter_map(spelled).collect())
    }

    pub fn get(&self, label: Label) -> Label {
        self.0.get(&label).copied().unwrap_or(label)
    }
}

/// The values of primitive types that a stepper has met. A state shows each as a constant: `#1`.
#[derive(Default)]
pub struct Opaque(FxHashMap<Symbol, Datum>);

impl Opaque {
    pub fn add(&mut self, datum: Datum) -> Symbol {
        let tag = format!("#{}", self.0.len() + 1).into();
        self.0.insert(tag, datum);
        tag
    }

    pub fn get(&self, tag: Symbol) -> Option<Datum> {
        self.0.get(&tag).cloned()
    }
}
