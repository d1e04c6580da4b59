//! Building types, and taking them apart.

use pass_macros_core::prelude::*;

use super::Tag;
use crate::Fc;

const INT: &str = "Int#";

/// `Int#`, the one type that needs no declaration.
pub fn int() -> Fc::Type {
    Fc::Named(INT.into())
}

/// Whether it is `Int#`.
#[matching(Fc)]
pub fn is_int(ty: &Type) -> bool {
    matches!(ty, Named(tag) if tag.as_str() == INT)
}

#[matching(Fc)]
pub(super) fn applied(tag: Tag, args: impl IntoIterator<Item = Fc::Type>) -> Type {
    args.into_iter().fold(Named(tag), Applied)
}

/// The `T` and the arguments of `T τ…`.
#[matching(Fc)]
pub fn split_application(ty: &Type) -> Option<(Tag, Vec<Type>)> {
    match ty {
        Named(tag) => Some((tag, Vec::new())),
        Applied(f, arg) => {
            let (tag, mut args) = split_application(&f)?;
            args.push(arg);
            Some((tag, args))
        }
        _ => None,
    }
}

/// The type of a function with these parameters and this result.
#[matching(Fc)]
pub fn function_type(params: &[Binder], result: Type) -> Type {
    params.iter().rfold(result, |result, param| match param {
        Bound(_, ty) => Arrow(ty, result),
        Generic(param) => All(param, result),
    })
}

#[matching(Fc)]
pub(super) fn for_all(params: &[TypeParam], body: Type) -> Type {
    params
        .iter()
        .rfold(body, |body, param| All(param.clone(), body))
}

#[matching(Fc)]
pub(super) fn variables(params: &[TypeParam]) -> Vec<Type> {
    params.iter().map(|param| TypeVar(param.name)).collect()
}

/// Fresh parameters for all that a function of this type takes.
#[matching(Fc)]
pub(super) fn parameters_of(function: &Type) -> Vec<Binder> {
    match function {
        Arrow(from, to) => [vec![Bound(Name::fresh("x"), from)], parameters_of(&to)].concat(),
        All(TypeParam(a, kind), body) => {
            let b = a.refresh();
            [
                vec![Generic(TypeParam(b, kind))],
                parameters_of(&body.rename(a, b)),
            ]
            .concat()
        }
        _ => Vec::new(),
    }
}
