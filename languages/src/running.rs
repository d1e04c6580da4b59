//! What the machines share: cells, environments, and how a program starts and prints.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

use pass_macros_core::prelude::*;

use crate::Output;

/// About 6 GB. Beyond it an endless recursion gets a message, and not the kernel's kill.
const MOST_CELLS: usize = 1 << 26;

thread_local! {
    static LIVE: Cell<usize> = const { Cell::new(0) };
    static DROP_DEPTH: Cell<usize> = const { Cell::new(0) };
    static POSTPONED: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// An `Rc` whose drop needs little stack, however long a chain it frees.
pub struct Shared<T: 'static>(Option<Rc<T>>);

impl<T> Shared<T> {
    pub fn new(value: T) -> Shared<T> {
        LIVE.set(LIVE.get() + 1);
        Shared(Some(Rc::new(value)))
    }
}

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Shared<T> {
        Shared(self.0.clone())
    }
}

impl<T> Deref for Shared<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("only a drop empties it")
    }
}

impl<T> Drop for Shared<T> {
    fn drop(&mut self) {
        const DEEPEST: usize = 32;
        let Some(last) = self.0.take().and_then(Rc::into_inner) else {
            return;
        };
        LIVE.set(LIVE.get() - 1);
        let depth = DROP_DEPTH.get();
        if depth == DEEPEST {
            return POSTPONED.with_borrow_mut(|postponed| postponed.push(Box::new(last)));
        }
        DROP_DEPTH.set(depth + 1);
        drop(last);
        while depth == 0 && POSTPONED.with_borrow_mut(Vec::pop).is_some() {}
        DROP_DEPTH.set(depth);
    }
}

/// Names with their values, newest first.
#[derive(Clone)]
pub struct Env<V: 'static>(Option<Shared<(Name, V, Env<V>)>>);

impl<V: Clone> Env<V> {
    pub fn of(bindings: impl IntoIterator<Item = (Name, V)>) -> Env<V> {
        Env(None).with(bindings)
    }

    pub fn with(&self, bindings: impl IntoIterator<Item = (Name, V)>) -> Env<V> {
        let bind = |rest, (name, value)| Env(Some(Shared::new((name, value, rest))));
        bindings.into_iter().fold(self.clone(), bind)
    }

    pub fn get(&self, name: Name) -> Result<V> {
        let mut entries = std::iter::successors(self.0.as_deref(), |entry| entry.2.0.as_deref());
        match entries.find(|entry| entry.0 == name) {
            Some(entry) => Ok(entry.1.clone()),
            None => fail!("`{name}` has no value"),
        }
    }

    /// A closure that kept more would make a loop's space grow.
    pub fn captured_by(&self, code: &impl Syntax) -> Result<Env<V>> {
        let mut captured = Env(None);
        for name in code.free_names().iter() {
            captured = captured.with([(name, self.get(name)?)]);
        }
        Ok(captured)
    }
}

pub fn step(run: &mut Run<'_>) -> Result<(), Halt> {
    if LIVE.get() > MOST_CELLS {
        return Err(Halt::Error("out of memory".to_string()));
    }
    run.step()
}

/// The run-time error.
pub fn division_by_zero() -> Halt {
    Halt::Error("division by zero".to_string())
}

pub fn print(run: &mut Run<'_>, output: Output, n: i64) -> Result<(), Halt> {
    run.print(output.text(n))
}

pub fn no_main() -> Diagnostic {
    let error = Diagnostic::new("this program has no `main` to run").at(Span::NONE);
    error.help("add `def main(): i64 { … }`")
}

pub fn wrong_main(span: Span) -> Halt {
    let message = "`main` takes integers from the command line and gives the exit status, so all must be `i64`";
    Diagnostic::new(message).at(span).into()
}

/// The command line's integers, one for each of `main`'s parameters.
pub fn arguments_for_main(run: &Run<'_>, params: &[Name]) -> Result<Vec<i64>, Halt> {
    let integers: Result<Vec<i64>, _> = run.args().iter().map(|arg| arg.parse()).collect();
    let fitting = integers.ok().filter(|all| all.len() == params.len());
    fitting.ok_or_else(|| {
        let names: String = params.iter().map(|name| format!(" <{name}>")).collect();
        Halt::Usage(format!(
            "usage: main{names}, with a 64-bit integer for each argument"
        ))
    })
}

/// Defines `Objects`, the [`Carrier`](crate::primitives::Carrier) for a machine whose `Object` has the
/// variants `Integer` and `Primitive`.
macro_rules! carrier {
    () => {
        struct Objects;

        impl Carrier<Object> for Objects {
            fn open(&self, object: &Object) -> Option<Datum> {
                match object {
                    Object::Integer(n) => Some(Datum::Word(*n)),
                    Object::Primitive(datum) => Some(datum.clone()),
                    _ => None,
                }
            }

            fn carry(&mut self, datum: Datum) -> Object {
                match datum {
                    Datum::Word(n) => Object::Integer(n),
                    _ => Object::Primitive(datum),
                }
            }
        }
    };
}
pub(crate) use carrier;
