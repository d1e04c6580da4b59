//! The `trace` option: a method prints what it takes and what it gives.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Block, Expr, Ident, Stmt};

use super::signature::Method;
use crate::identifier::local;

/// Wraps a body that was rewritten already, and so has no `return` of its own.
pub fn wrap(block: &mut Block, method: &Method, subject: &Ident, framework: &TokenStream) {
    let [call, result, value] = ["call", "result", "value"].map(local);
    let private = quote!(#framework::__private);
    let nodes = |nodes: TokenStream| match method.splices {
        true => quote!(#private::Traced::list(&#nodes)),
        false => nodes,
    };
    let shown = match (&method.output, &method.effects.extra) {
        (Some(_), Some(_)) => {
            let nodes = nodes(quote!(#value.0));
            quote!(::std::format!("{}, {:?}", #nodes, #value.1))
        }
        (Some(_), None) => {
            let nodes = nodes(quote!(#value));
            quote!(::std::format!("{}", #nodes))
        }
        (None, _) => quote!(::std::format!("{:?}", #value)),
    };
    let arms = match method.effects.can_fail {
        true => quote! {
            ::core::result::Result::Ok(#value) => #shown,
            ::core::result::Result::Err(#value) => ::std::format!("error: {}", #value),
        },
        false => quote!(#value => #shown,),
    };
    let name = method.name.to_string();
    let traced = quote! {
        let #call = #private::Traced::enter(#name, &#subject);
        let #result = #block;
        #call.leave(&match &#result { #arms });
        #result
    };
    block.stmts = vec![Stmt::Expr(Expr::Verbatim(traced), None)];
}
