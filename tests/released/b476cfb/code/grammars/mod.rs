//! Matches without a `_` arm, on `form()` and by patterns, with each field's name and type.
//! They stop compiling if a released language gains, loses or changes a production.

mod axcut;
mod core;
mod coren;
mod corer;
mod cores;
mod corev;
mod fc;
mod fun;
mod func;
mod funf;
mod funl;
mod funm;
mod funo;
mod funs;
mod funt;
mod machine;
mod seq;

/// Pins the types of the fields.
fn has<Fields>(_: Fields) {}
