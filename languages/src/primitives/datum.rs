//! The values that a primitive's meaning takes and gives.

use std::any::{Any, type_name};
use std::rc::Rc;

use pass_macros_core::prelude::*;

use super::Primitive;

/// A value on a machine.
#[derive(Clone)]
#[non_exhaustive]
pub enum Datum {
    /// An `i64`, or a value of a primitive type that is not counted.
    Word(i64),
    /// A value of a counted primitive type, or one of a type parameter, which can only be passed on.
    Object(Rc<dyn Any>),
}

impl Datum {
    /// A new value of a counted primitive type.
    pub fn new(contents: impl Any) -> Datum {
        Datum::Object(Rc::new(contents))
    }

    /// The word that it is.
    pub fn word(&self) -> Result<i64> {
        match self {
            Datum::Word(n) => Ok(*n),
            Datum::Object(_) => fail!("a primitive needs a word, but has an object"),
        }
    }

    /// What [`new`](Datum::new) was given.
    pub fn get<T: Any>(&self) -> Result<&T> {
        match self {
            Datum::Object(object) if let Some(contents) = object.downcast_ref() => Ok(contents),
            _ => fail!(
                "a primitive needs a `{}`, but has something else",
                type_name::<T>()
            ),
        }
    }
}

impl From<i64> for Datum {
    fn from(n: i64) -> Datum {
        Datum::Word(n)
    }
}

/// How a machine's values of type `V` stand for those of primitives.
pub(crate) trait Carrier<V: Clone + 'static> {
    /// `None` for one of the machine's own, which a primitive cannot look into.
    fn open(&self, value: &V) -> Option<Datum>;

    fn carry(&mut self, datum: Datum) -> V;

    fn call(&mut self, primitive: &Primitive, args: &[V], run: &mut Run<'_>) -> Result<V, Halt> {
        struct Own<V>(V);
        let datum = |value: &V| {
            self.open(value)
                .unwrap_or_else(|| Datum::new(Own(value.clone())))
        };
        let result = primitive.apply(&Vec::from_iter(args.iter().map(datum)), run)?;
        Ok(match &result {
            Datum::Object(object) if let Some(Own(value)) = object.downcast_ref::<Own<V>>() => {
                value.clone()
            }
            _ => self.carry(result),
        })
    }
}
