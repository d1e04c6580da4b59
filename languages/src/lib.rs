//! The languages of the Cutpass compiler, in the order of "Compiling with the Sequent Calculus":
//! [`Fun`], its [stages](fun) down to [`FunT`], [`Core`], [`CoreV`], the optimiser's [`CoreN`], [`CoreR`], [`CoreS`] and [`AxCut`].
//! Beside them stand the lazy languages [`Fc`] and [`Seq`], with their [tools](sequent).

#![deny(missing_docs)]

mod axcut;
pub mod conventions;
mod core;
pub mod fun;
pub mod primitives;
mod running;
pub mod sequent;
mod stepping;
mod terminals;
mod type_table;
mod types;
mod typing;

pub use self::axcut::spec::AxCut;
pub use self::axcut::steps::step_axcut;
pub use self::core::core_n::CoreN;
pub use self::core::core_r::CoreR;
pub use self::core::core_s::CoreS;
pub use self::core::core_v::CoreV;
pub use self::core::declarations::Declarations;
pub use self::core::passes::focus::Focus;
pub use self::core::passes::restore_cuts::RestoreCuts;
pub use self::core::passes::translate_naively::{TranslateNaively, returning};
pub use self::core::spec::Core;
pub use self::core::steps::{step_core, step_translation};
pub use self::fun::spec::{Fun, FunC, FunF, FunL, FunM, FunO, FunS, FunT};
pub use self::fun::steps::step_fun;
pub use self::running::{arguments_for_main, division_by_zero};
pub use self::sequent::fc::Fc;
pub use self::sequent::seq::Seq;
pub use self::terminals::{
    Chirality, Comparison, Ending, Mode, Operator, Output, Polarity, Strategy,
};
pub use self::type_table::{Declared, TypeTable};
pub use self::types::Type;

/// What a pass can know at each node, through `#[pass(…, env = field)]`.
pub mod environments {
    pub use crate::core::ordered_context::{Context, OrderedContext};
    pub use crate::core::variable_types::{Types, VariableTypes};
}

/// What the passes on [`CoreN`] share. It is not stable yet.
pub mod core_n {
    pub use crate::core::core_n_tools::{Parameters, instance, is_within, size};
}
