//! What surrounds the body of a method that takes a node.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Ident;

use super::signature::Method;
use crate::identifier::local;

/// The variable that holds the span of the method's node.
pub fn span_variable() -> Ident {
    local("span")
}

/// Runs `body` with the node's span as the current one, and with room on the stack. If the pass
/// has an `env`, that is taken to the node and back. `body` may start with a result type.
///
/// The closure is kept out of line, or it would be optimised again as part of its caller, and
/// lose the method's name in a profile.
pub fn enter(
    framework: &TokenStream,
    method: &Method,
    node: &Ident,
    env: Option<&Ident>,
    body: &TokenStream,
) -> TokenStream {
    let (span, result) = (span_variable(), local("result"));
    let run = match (env, &method.receiver) {
        (Some(env), Some(receiver)) if method.can_change_pass => {
            let borrow = (!method.borrows_subject()).then(|| quote!(&));
            quote! {
                #framework::analysis::Scope::__arrive(&mut #receiver.#env, #borrow #node);
                let #result = #framework::__private::enter(#span, #[inline(never)] || #body);
                #framework::analysis::Scope::__depart(&mut #receiver.#env);
                #result
            }
        }
        _ => quote!(#framework::__private::enter(#span, #[inline(never)] move || #body)),
    };
    quote!(let #span = #node.span(); #run)
}
