//! The statement that gives the variable of a `rec!` its translation, before the arm's body runs.
//!
//! ```text
//! written          generated
//! rec!(e)          let e = self.expr(e);
//! rec!(e, used)    let (e, used) = { let mut extra = T::default(); (translation of e, extra) };
//! rec!(e)          let e = { let mut extra = T::default(); visit of e; extra };    in an analysis
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::Type;

use super::{Caller, Generator};
use crate::identifier::local;
use crate::pass::pattern::Recursion;
use crate::pass::route::{Route, Router};
use crate::pass::signature::Method;
use crate::spec::Shape;

impl Generator<'_> {
    pub fn recursion(&self, method: &Method, recursion: &Recursion) -> TokenStream {
        let Recursion {
            name,
            mutability,
            shape,
            ..
        } = recursion;
        let to = self.result_shape(method, recursion);
        let to = to.as_ref();
        if !self.router.converts(shape, to) {
            let message = format!(
                "nothing says what a `{shape}` becomes; write a method for it, or bind `{name}` without `rec!`"
            );
            let stand_in = self.refuse(name.span(), message);
            return quote!(let #mutability #name = #stand_in;);
        }
        let caller = Caller {
            collects: to.is_none() || recursion.extra.is_some(),
            ..Caller::new(method, name.span())
        };
        let borrow = (!recursion.is_borrowed).then(|| quote!(&));
        let value = self.translate(caller, shape, to, quote!((#borrow #name)));
        let (extra, ty) = (local("extra"), self.extra_type(shape, to));
        let start = quote!(#[allow(unused_mut)] let mut #extra = <#ty as ::core::default::Default>::default(););
        match (to, &recursion.extra) {
            (None, _) => quote!(let #mutability #name = { #start #value; #extra };),
            (_, Some(pattern)) => {
                quote!(let (#mutability #name, #pattern) = { #start (#value, #extra) };)
            }
            (_, None) => quote!(let #mutability #name = #value;),
        }
    }

    /// What the target has in the same field if it can become that, or else what it usually
    /// becomes. `None` if it is only visited.
    fn result_shape(&self, method: &Method, recursion: &Recursion) -> Option<Shape> {
        let (router, shape) = (&self.router, &recursion.shape);
        let is_only_visited = |sort| router.default_output(sort).is_none();
        if method.output.is_none() && shape.sorts().into_iter().all(is_only_visited) {
            return None;
        }
        Some(match &recursion.counterpart {
            Some(to) if router.converts(shape, Some(to)) => to.clone(),
            _ => shape.map(&|sort| router.default_output(sort).unwrap_or(sort.clone())),
        })
    }

    /// The second result of the methods that the translation calls, or `()`.
    fn extra_type(&self, from: &Shape, to: Option<&Shape>) -> TokenStream {
        let mut keys = Router::keys(from, to).into_iter().flatten();
        let ty = keys.find_map(|key| self.extra_of(self.router.route(&key)?));
        ty.map_or(quote!(()), |ty| quote!(#ty))
    }

    fn extra_of(&self, route: Route<'_>) -> Option<Type> {
        match route {
            Route::Written(method) => method.effects.extra.clone(),
            Route::Generated(key) => self.router.effects(&key).extra,
            Route::Included(inner) => self.extra_of(*inner),
            Route::Unchanged => None,
        }
    }
}
