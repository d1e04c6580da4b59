//! Values between the parser and their types.

use std::any::Any;
use std::rc::Rc;

use super::node::impossible;

/// What the parser read for a field, before it has the field's type.
#[derive(Clone, Debug)]
pub enum Parsed {
    One(Rc<dyn Any>),
    Many(Vec<Parsed>),
}

impl Parsed {
    #[inline(never)]
    pub fn one(value: impl Any) -> Parsed {
        Parsed::One(Rc::new(value))
    }

    #[inline(never)]
    pub fn get<T: Any + Clone>(&self) -> T {
        match self.value().downcast_ref::<T>() {
            Some(value) => value.clone(),
            None => impossible(),
        }
    }

    fn value(&self) -> &dyn Any {
        match self {
            Parsed::One(value) => &**value,
            Parsed::Many(_) => impossible(),
        }
    }

    pub fn items(&self) -> &[Parsed] {
        match self {
            Parsed::Many(items) => items,
            Parsed::One(_) => impossible(),
        }
    }
}
