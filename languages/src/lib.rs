//! The languages of the Cutpass compiler, in the order of "Compiling with the Sequent Calculus":
//! [`Fun`], its [stages](fun) down to [`FunT`], [`Core`], [`CoreV`], the optimiser's [`CoreN`], [`CoreR`], [`CoreS`] and [`AxCut`].
//! Beside them stand the lazy languages [`Fc`] and [`Seq`], with their [tools](sequent).

mod axcut;
pub mod conventions;
mod core;
mod core_n;
mod core_r;
mod core_s;
mod core_v;
mod declarations;
pub mod fun;
mod running;
pub mod sequent;
mod terminals;
mod type_table;
mod types;
mod typing;

pub use self::axcut::AxCut;
pub use self::axcut::steps::step_axcut;
pub use self::core::Core;
pub use self::core_n::{CoreN, RestoreCuts};
pub use self::core_r::CoreR;
pub use self::core_s::CoreS;
pub use self::core_v::CoreV;
pub use self::declarations::Declarations;
pub use self::fun::spec::{Fun, FunC, FunF, FunL, FunM, FunO, FunS, FunT};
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
