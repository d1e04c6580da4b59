//! What a generated method or case returns.
//!
//! For a method that gives `Result<(Expr, Vec<Name>)>`, the code around a `node` is:
//!
//! ```text
//! let mut extra = Vec::<Name>::default();    start_extra
//! …                                          the calls, which combine into `extra`
//! Ok((node, extra))                          finish
//! ```

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use super::Generator;
use crate::identifier::local;
use crate::pass::signature::Method;

/// Declares `extra`, if the method has a second result.
pub fn start_extra(method: &Method) -> Option<TokenStream> {
    let (extra, ty) = (local("extra"), method.effects.extra.as_ref()?);
    let start = quote_spanned!(ty.span()=> <#ty as ::core::default::Default>::default());
    Some(quote!(#[allow(unused_mut)] let mut #extra = #start;))
}

/// The method's result, from the node that it built.
pub fn finish(method: &Method, node: TokenStream) -> TokenStream {
    let extra = local("extra");
    let result = match (&method.output, &method.effects.extra) {
        (Some(_), Some(_)) => quote!((#node, #extra)),
        (None, Some(_)) => quote!(#extra),
        (_, None) => node,
    };
    match method.effects.can_fail {
        true => quote!(::core::result::Result::Ok(#result)),
        false => result,
    }
}

impl Generator<'_> {
    /// What `method` returns when it does not fail.
    pub fn result_type(&self, method: &Method) -> TokenStream {
        let node = match (&method.output, self.router.target) {
            (Some(sort), Some(target)) => Some(target.sort_type(sort)),
            _ => None,
        };
        let nodes = node.map(|node| match method.splices {
            true => quote!(::std::vec::Vec<#node>),
            false => node,
        });
        match (nodes, &method.effects.extra) {
            (Some(nodes), Some(extra)) => quote!((#nodes, #extra)),
            (Some(nodes), None) => nodes,
            (None, Some(extra)) => quote!(#extra),
            (None, None) => quote!(()),
        }
    }
}
