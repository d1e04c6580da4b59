//! AxCut: its grammar, checker, machine and stepper.

mod check;
mod machine;
pub mod spec;
pub mod steps;
