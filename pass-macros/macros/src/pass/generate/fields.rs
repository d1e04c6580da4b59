//! The translation of one field, down to a call for each node in it.
//!
//! ```text
//! field            generated
//! n: i64           n.clone()
//! e: Expr          self.expr(e)
//! es: [Expr]       { let mut items = Vec::new(); for item in es { items.push(self.expr(item)) } items }
//! e: Expr?         match e { Some(item) => Some(self.expr(item)), None => None }
//! p: (Name, Expr)  (p.0.clone(), self.expr(p.1))
//! ```

use proc_macro2::TokenStream;
use quote::quote;

use super::{Caller, Generator, borrowing_name};
use crate::identifier::local;
use crate::pass::route::{Route, Router};
use crate::spec::Shape;

impl Generator<'_> {
    /// Translates what `value` refers to, or without `to` only visits it.
    /// The caller has checked that the shapes convert.
    pub fn translate(
        &self,
        caller: Caller<'_>,
        from: &Shape,
        to: Option<&Shape>,
        value: TokenStream,
    ) -> TokenStream {
        let item = local("item");
        match (from, to) {
            (_, Some(_)) if self.is_unchanged(from, to) => {
                quote!(::core::clone::Clone::clone(#value))
            }
            (_, None) if self.is_unchanged(from, to) => quote!(()),
            (Shape::Sort(_), _) => {
                let route = self.route_of_sort(from, to).expect("the shapes convert");
                self.one_node(caller, route, value)
            }
            (Shape::List(from), Some(Shape::List(to))) => self.list(caller, from, to, &value),
            (Shape::Optional(from), Some(Shape::Optional(to))) => {
                let inner = self.translate(caller, from, Some(to), quote!(#item));
                quote!(match #value {
                    ::core::option::Option::Some(#item) => ::core::option::Option::Some(#inner),
                    ::core::option::Option::None => ::core::option::Option::None,
                })
            }
            (Shape::List(from) | Shape::Optional(from), _) => {
                let visit = self.translate(caller, from, None, quote!(#item));
                quote!(for #item in #value.iter() { #visit; })
            }
            (Shape::Tuple(from), Some(Shape::Tuple(to))) => {
                let parts = (from.iter().zip(to).enumerate()).map(|(index, (from, to))| {
                    self.translate(caller, from, Some(to), part(&value, index))
                });
                quote!((#(#parts),*))
            }
            (Shape::Tuple(from), _) => {
                let visits = (from.iter().enumerate())
                    .map(|(index, from)| self.translate(caller, from, None, part(&value, index)));
                quote!({ #(#visits;)* })
            }
        }
    }

    /// Whether no method has anything to do within a value of this shape.
    pub(super) fn is_unchanged(&self, from: &Shape, to: Option<&Shape>) -> bool {
        let keys = Router::keys(from, to).unwrap_or_default();
        (keys.iter()).all(|key| matches!(self.router.route(key), Some(Route::Unchanged)))
    }

    /// `None` for a list, an option or a tuple.
    fn route_of_sort(&self, from: &Shape, to: Option<&Shape>) -> Option<Route<'_>> {
        match from {
            Shape::Sort(_) => self.router.route(Router::keys(from, to)?.first()?),
            _ => None,
        }
    }

    /// `from` and `to` are the shapes of the items. Only here can a method give many nodes for one.
    fn list(
        &self,
        caller: Caller<'_>,
        from: &Shape,
        to: &Shape,
        list: &TokenStream,
    ) -> TokenStream {
        let (item, items) = (local("item"), local("items"));
        let add = match self.route_of_sort(from, Some(to)) {
            Some(Route::Written(method)) if method.splices => {
                let many = self.call(caller, method, &method.name, quote!(#item));
                quote!(::core::iter::Extend::extend(&mut #items, #many))
            }
            _ => {
                let one = self.translate(caller, from, Some(to), quote!(#item));
                quote!(#items.push(#one))
            }
        };
        quote!({
            let mut #items = ::std::vec::Vec::with_capacity(#list.len());
            for #item in #list { #add; }
            #items
        })
    }

    fn one_node(&self, caller: Caller<'_>, route: Route<'_>, node: TokenStream) -> TokenStream {
        match route {
            Route::Unchanged => quote!(::core::clone::Clone::clone(#node)),
            Route::Included(inner) => {
                let inner = self.one_node(caller, *inner, node);
                quote!(::core::convert::Into::into(#inner))
            }
            Route::Written(method) if method.splices => {
                let name = &method.name;
                let case = match caller.case {
                    Some(case) => format!("`{}`", case.pattern()),
                    None => "this case".to_string(),
                };
                let message = format!(
                    "`{name}` returns any number of nodes, but {case} has room for one; write that case, call `{name}` in it, and make one node of them"
                );
                self.refuse(caller.at, message)
            }
            Route::Written(method) => self.call(caller, method, &method.name, node),
            Route::Generated(key) => {
                self.want(&key);
                let method = self.method(&key).borrowing();
                self.call(caller, &method, &borrowing_name(&method), node)
            }
        }
    }
}

/// A reference to one part of a tuple.
fn part(tuple: &TokenStream, index: usize) -> TokenStream {
    let index = syn::Index::from(index);
    quote!((&#tuple.#index))
}
