//! The attributes that `#[pass]` reads on a method and on its parameters.

use syn::{Attribute, Expr, FnArg, ImplItemFn};

use super::signature::Method;
use crate::errors::Errors;
use crate::spec::options::{argument, name_among, refuse_arguments};

#[derive(Default)]
pub struct Marks {
    pub is_exhaustive: bool,
    pub is_traced: bool,
    pub shows_expansion: bool,
}

/// Takes a method's own options off it.
pub fn take(function: &mut ImplItemFn, errors: &Errors) -> Marks {
    let mut marks = Marks::default();
    function.attrs.retain(|attribute| {
        let names = ["exhaustive", "show_expansion", "trace"];
        let Some(name) = name_among(attribute, &names, errors) else {
            return true;
        };
        refuse_arguments(attribute, &name, errors);
        match name.as_str() {
            "exhaustive" => marks.is_exhaustive = true,
            "trace" => marks.is_traced = true,
            _ => marks.shows_expansion = true,
        }
        false
    });
    marks
}

/// Moves each `#[initial(value)]` from its parameter to the context that `method` records.
pub fn take_initial_values(function: &mut ImplItemFn, method: &mut Method, errors: &Errors) {
    let mut values = function
        .sig
        .inputs
        .iter_mut()
        .filter_map(|input| match input {
            FnArg::Typed(parameter) => Some(take_initial(&mut parameter.attrs, errors)),
            FnArg::Receiver(_) => None,
        });
    if let Some(Some(value)) = values.next() {
        errors.at(
            value,
            "only a context has an initial value; move this to a later parameter",
        );
    }
    for (context, value) in method.effects.contexts.iter_mut().zip(values) {
        context.initial = value;
    }
}

fn take_initial(attributes: &mut Vec<Attribute>, errors: &Errors) -> Option<Expr> {
    let is_initial = |each: &mut Attribute| name_among(each, &["initial"], errors).is_some();
    let attribute = attributes.extract_if(.., is_initial).last()?;
    let value = argument(&attribute, "initial(value)", errors);
    Some(value.unwrap_or_else(|| Expr::Verbatim(super::lower::placeholder())))
}
