//! One pass for each piece of sugar, in the order in which they run.

mod choose_strategy;
mod compile_patterns;
mod declare_built_ins;
mod encode_by_name;
mod encode_by_value;
mod expand_shorthands;
mod print_result;
mod remove_control;
mod remove_functions;

pub use choose_strategy::choose_strategy;
pub use compile_patterns::CompilePatterns;
pub use declare_built_ins::DeclareBuiltIns;
pub use encode_by_name::EncodeByName;
pub use encode_by_value::EncodeByValue;
pub use expand_shorthands::ExpandShorthands;
pub use print_result::PrintResult;
pub use remove_control::RemoveControl;
pub use remove_functions::RemoveFunctions;

use pass_macros_core::prelude::*;

use crate::{Chirality, FunS, Type};

/// The destructor of functions.
pub(super) const APPLY: &str = "ap";

/// Renames `main`, and adds a new one whose body `entry` makes from a call of the old and its type.
#[matching(FunS)]
fn with_new_main(
    definitions: Vec<Definition>,
    entry: impl FnOnce(Term, Type) -> (Term, Type),
) -> Vec<Definition> {
    let (main, inner) = (Label::new("main"), Label::fresh("main"));
    let Some(old) = definitions.iter().find(|def| def.name == main) else {
        return definitions;
    };
    let new = old.span().enter(|| {
        let params: Vec<Param> = (old.params.iter())
            .map(|param| Param(param.name.refresh(), param.chirality, param.ty).at(param.span()))
            .collect();
        let (body, result) = entry(Call(inner, params.iter().map(passed_on)), old.result);
        Definition(main, params, result, body)
    });
    let mut definitions = definitions.transform(|f: Label| if f == main { inner } else { f });
    definitions.push(new);
    definitions
}

#[matching(FunS)]
fn passed_on(param: &Param) -> Argument {
    match param.chirality {
        Chirality::Prd => Value(Var(param.name), param.ty),
        Chirality::Cns => Covariable(param.name, param.ty),
    }
}
