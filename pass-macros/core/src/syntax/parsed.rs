//! Values between the parser and their types.

use std::any::Any;
use std::rc::Rc;

/// What the parser read for a field, before it has the field's type.
#[derive(Clone, Debug)]
pub enum Parsed {
    One(Rc<dyn Any>),
    Many(Vec<Parsed>),
}

impl Parsed {
    pub fn one(value: impl Any) -> Parsed {
        Parsed::One(Rc::new(value))
    }

    pub fn get<T: Any + Clone>(&self) -> T {
        let value = match self {
            Parsed::One(value) => value.downcast_ref::<T>(),
            Parsed::Many(_) => None,
        };
        value.expect("the parser follows the field's shape").clone()
    }

    pub fn items(&self) -> &[Parsed] {
        match self {
            Parsed::Many(items) => items,
            Parsed::One(_) => unreachable!("the parser follows the field's shape"),
        }
    }
}
