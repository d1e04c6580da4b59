//! Primitives: definitions whose body is not in the language.
//!
//! One is a call in every language from Fun to Machine. `docs/extending.md` in the repository has examples.

mod built_in;
mod datum;
mod signature;
mod table;
mod types;

use std::rc::Rc;

use pass_macros_core::prelude::*;

pub use built_in::{READ_BYTE, READ_I64};
pub(crate) use datum::Carrier;
pub use datum::Datum;
pub(crate) use signature::Signature;
pub use table::{Primitives, undefined};
pub use types::PrimitiveType;

use crate::Type;

/// What a primitive does besides giving its result. The optimiser goes by it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// Nothing. A call may be folded, dropped, or shared with another.
    Pure,
    /// It may end the program with an error. A call is folded if it succeeds, and otherwise stays where it is.
    MayFail,
    /// It reads, writes or changes something. Each call runs once, in the program's order.
    InputOutput,
}

type Meaning = dyn Fn(&[Datum], &mut Run<'_>) -> Result<Datum, Halt>;

/// All that the compiler knows of one primitive. Give it to `Pipeline::provide`.
#[derive(Clone)]
pub struct Primitive(Rc<Parts>);

#[derive(Clone)]
struct Parts {
    signature: Signature,
    effect: Effect,
    meaning: Rc<Meaning>,
    borrowed: Vec<Symbol>,
    types: Vec<PrimitiveType>,
    body: Option<String>,
    instructions: Vec<(String, String)>,
}

impl Primitive {
    /// The signature is as in Fun, without `def`: `"first[A](x: A, n: i64): A"`. Its types are `i64`,
    /// its own parameters, and primitive types. `meaning` is what it does on a machine.
    pub fn new(
        signature: &str,
        effect: Effect,
        meaning: impl Fn(&[Datum], &mut Run<'_>) -> Result<Datum, Halt> + 'static,
    ) -> Result<Primitive> {
        Ok(Primitive(Rc::new(Parts {
            signature: Signature::read(signature)?,
            effect,
            meaning: Rc::new(meaning),
            borrowed: Vec::new(),
            types: Vec::new(),
            body: None,
            instructions: Vec::new(),
        })))
    }

    /// Its code for any target: Machine text with a function of its name, and any data and
    /// functions that this needs.
    #[must_use]
    pub fn with_body(mut self, machine: &str) -> Primitive {
        Rc::make_mut(&mut self.0).body = Some(machine.to_string());
        self
    }

    /// Its code for one target, as in a `selected` dump: `"popcntq(x, ->result)"`. The instructions
    /// read the signature's parameters and define `result`. None of those may be counted or polymorphic.
    #[must_use]
    pub fn with_instructions(mut self, target: &str, instructions: &str) -> Primitive {
        Rc::make_mut(&mut self.0)
            .instructions
            .push((target.to_string(), instructions.to_string()));
        self
    }

    /// A type that comes with it, and that every other primitive may mention too.
    #[must_use]
    pub fn with_type(mut self, ty: PrimitiveType) -> Primitive {
        Rc::make_mut(&mut self.0).types.push(ty);
        self
    }

    /// Says that the caller keeps this argument. The body must release, store or return any other.
    pub fn borrowing(mut self, parameter: &str) -> Result<Primitive> {
        if !self.parameters().any(|each| each.as_str() == parameter) {
            fail!("`{}` has no parameter `{parameter}`", self.name());
        }
        Rc::make_mut(&mut self.0).borrowed.push(parameter.into());
        Ok(self)
    }

    /// The label by which programs call it.
    pub fn name(&self) -> Label {
        self.0.signature.name
    }

    /// What it does besides giving its result.
    pub fn effect(&self) -> Effect {
        self.0.effect
    }

    /// The names of its parameters.
    pub fn parameters(&self) -> impl Iterator<Item = Symbol> {
        self.0.signature.params.iter().map(|param| param.0)
    }

    /// The names of its type parameters.
    pub fn type_parameters(&self) -> impl Iterator<Item = Symbol> {
        self.0.signature.generics.iter().copied()
    }

    /// Whether the caller keeps the argument at this position.
    pub fn borrows(&self, position: usize) -> bool {
        self.parameters()
            .nth(position)
            .is_some_and(|name| self.0.borrowed.contains(&name))
    }

    /// The text of [`with_body`](Self::with_body).
    pub fn body(&self) -> Option<&str> {
        self.0.body.as_deref()
    }

    /// Each target that it has [instructions](Self::with_instructions) for, with their text.
    pub fn instructions(&self) -> impl Iterator<Item = (&str, &str)> {
        self.0
            .instructions
            .iter()
            .map(|(target, text)| (target.as_str(), text.as_str()))
    }

    /// What each of its type parameters is in a call with these types, or why they do not fit.
    pub fn instantiate(&self, args: &[Type], result: Type) -> Result<Vec<(Symbol, Type)>> {
        self.0.signature.instantiate(args, result)
    }

    /// Runs its meaning.
    pub fn apply(&self, args: &[Datum], run: &mut Run<'_>) -> Result<Datum, Halt> {
        crate::typing::same_count(self.name(), args.len(), self.0.signature.params.len())?;
        (self.0.meaning)(args, run)
    }

    /// Its result for these words, if that is a word which may stand in the place of the call.
    pub fn fold(&self, args: &[i64]) -> Option<i64> {
        if self.effect() == Effect::InputOutput {
            return None;
        }
        let args: Vec<Datum> = args.iter().copied().map(Datum::Word).collect();
        self.apply(&args, &mut Run::new(&[], &mut std::io::sink()))
            .ok()?
            .word()
            .ok()
    }

    pub(crate) fn signature(&self) -> &Signature {
        &self.0.signature
    }
}
