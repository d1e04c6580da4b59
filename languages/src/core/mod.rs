//! Core and its fragments CoreV, CoreN, CoreR and CoreS. Each fragment is checked and run by
//! lowering it to the one that it extends.

mod check;
pub mod check_contexts;
pub mod core_n;
pub mod core_n_tools;
pub mod core_r;
pub mod core_s;
pub mod core_v;
pub mod declarations;
mod machine;
pub mod ordered_context;
pub mod passes;
pub mod spec;
pub mod steps;
pub mod variable_types;
