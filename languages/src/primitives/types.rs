//! The types that primitives bring along.

use pass_macros_core::prelude::*;

use super::signature::{Scheme, Signature};
use crate::conventions::is_capitalised;
use crate::{FunO, Polarity, Type};

/// A type whose values only primitives make and read. It is passed by value, and never matched.
#[derive(Clone)]
pub struct PrimitiveType {
    name: Symbol,
    params: Vec<Symbol>,
    words: Option<usize>,
    finaliser: Option<String>,
}

/// A cell has to fit a page of the heap.
const MOST_WORDS: usize = 512;

impl PrimitiveType {
    /// A type such as `"Colour"`, whose values are plain words.
    pub fn word(name: &str) -> Result<PrimitiveType> {
        let wrong = || {
            Diagnostic::new(format!(
                "`{name}` is not a type's name, such as `Tally` or `Box[A]`"
            ))
        };
        let Scheme::Named(name, args) = Signature::read(&format!("f(): {name}"))
            .map_err(|_| wrong())?
            .result
        else {
            return Err(wrong());
        };
        let param = |arg: &Scheme| match arg {
            Scheme::Named(param, none) if none.is_empty() => Some(*param),
            _ => None,
        };
        let params: Option<Vec<Symbol>> = args.iter().map(param).collect();
        let params = params
            .filter(|_| is_capitalised(name.as_str()))
            .ok_or_else(wrong)?;
        Ok(PrimitiveType {
            name,
            params,
            words: None,
            finaliser: None,
        })
    }

    /// A type such as `"Tally"` or `"Box[A]"`, whose values are counted cells with room for this many words.
    pub fn counted(name: &str, words: usize) -> Result<PrimitiveType> {
        if !(1..=MOST_WORDS).contains(&words) {
            fail!("a cell of `{name}` must have from 1 to {MOST_WORDS} words");
        }
        Ok(PrimitiveType {
            words: Some(words),
            ..PrimitiveType::word(name)?
        })
    }

    /// Machine text with a function of the type's name. That gets each cell just before it is freed,
    /// and releases what the cell holds.
    #[must_use]
    pub fn with_finaliser(self, machine: &str) -> PrimitiveType {
        PrimitiveType {
            finaliser: Some(machine.to_string()),
            ..self
        }
    }

    /// Its name, without parameters.
    pub fn name(&self) -> Symbol {
        self.name
    }

    /// How many words a cell has after its header, if the type is counted.
    pub fn words(&self) -> Option<usize> {
        self.words
    }

    /// The text of [`with_finaliser`](Self::with_finaliser).
    pub fn finaliser(&self) -> Option<&str> {
        self.finaliser.as_deref()
    }

    /// What each of its parameters is in `ty`, which is an instance of it.
    pub fn arguments(&self, ty: Type) -> Vec<(Symbol, Type)> {
        self.params.iter().copied().zip(ty.arguments()).collect()
    }

    pub(super) fn has_instance(&self, ty: Type) -> bool {
        ty.head() == self.name.as_str() && ty.arguments().len() == self.params.len()
    }

    /// For Fun's type checker, it is data without constructors.
    pub(crate) fn declaration(&self) -> FunO::Declaration {
        FunO::Declaration(Polarity::Data, self.name, self.params.clone(), []).at(Span::NONE)
    }
}
