//! Puts a new `main` around a program's own.

use pass_macros_core::prelude::*;

use crate::conventions::{MAIN, main_label};
use crate::{Chirality, FunS, Type};

/// Renames `main`, and adds a new one whose body `entry` makes from a call of the old and its type.
#[matching(FunS)]
pub fn with_new_main(
    definitions: Vec<Definition>,
    entry: impl FnOnce(Term, Type) -> (Term, Type),
) -> Vec<Definition> {
    let (main, inner) = (main_label(), Label::fresh(MAIN));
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
