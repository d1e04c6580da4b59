//! The call of one method from generated code.
//!
//! ```text
//! callee                                            call
//! fn expr(&mut self, e: Expr) -> Expr               self.expr(e.clone())
//! fn expr(…, depth: usize, seen: &mut Seen) -> …    self.expr(…, depth.clone(), &mut *seen)
//! fn expr(…) -> Result<Expr>                        self.expr(…)?
//! fn expr(…) -> (Expr, T)                           { let (node, more) = self.expr(…); extra.combine(more); node }
//! ```
//!
//! A caller that lacks the context, cannot fail, or has no `extra` is an error.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Ident, Type};

use super::{Caller, Generator};
use crate::identifier::local;
use crate::pass::signature::{Context, Method};
use crate::spec::BUILT_IN;

/// The error is what stands in for the call, after the mistake has been reported.
type Checked = Result<TokenStream, TokenStream>;

impl Generator<'_> {
    /// An expression for what `callee` makes of the node that `node` refers to.
    /// `function` is its name in the code, which messages need not show.
    pub(super) fn call(
        &self,
        caller: Caller<'_>,
        callee: &Method,
        function: &Ident,
        node: TokenStream,
    ) -> TokenStream {
        let call = self.invocation(caller, callee, function, node);
        let call = call.and_then(|call| self.with_extra_combined(caller, callee, call));
        call.unwrap_or_else(|stand_in| stand_in)
    }

    /// `self.callee(node, contexts…)`, with a `?` if it can fail.
    fn invocation(
        &self,
        caller: Caller<'_>,
        callee: &Method,
        function: &Ident,
        node: TokenStream,
    ) -> Checked {
        let (own, name) = (&caller.method.name, &callee.name);
        let mut arguments = vec![match callee.borrows_subject() {
            true => node,
            false => quote!(::core::clone::Clone::clone(#node)),
        }];
        for needed in &callee.effects.contexts {
            arguments.push(self.context(caller, name, needed)?);
        }
        if callee.effects.can_fail && !caller.method.effects.can_fail {
            let obstacle = format!(
                "generated code in `{own}` calls `{name}`, which can fail; let `{own}` return a `Result`"
            );
            return Err(self.refuse_call(caller, obstacle));
        }
        let receiver = &caller.method.receiver;
        let question = callee.effects.can_fail.then(|| quote!(?));
        Ok(quote!(#receiver.#function(#(#arguments),*) #question))
    }

    /// The argument for a context of the method `callee`: the caller's parameter of the same name.
    fn context(&self, caller: Caller<'_>, callee: &Ident, needed: &Context) -> Checked {
        let mut own_contexts = caller.method.effects.contexts.iter();
        let Some(Context { name, ty, .. }) = own_contexts.find(|each| each.is(needed)) else {
            let (own, needed) = (&caller.method.name, &needed.name);
            let mut obstacle = format!(
                "generated code in `{own}` calls `{callee}`, which needs `{needed}`; give `{own}` a parameter `{needed}`"
            );
            if caller.case.is_none() {
                obstacle += &format!(", or call `{callee}` yourself and pass one");
            }
            return Err(self.refuse_call(caller, obstacle));
        };
        if let Some((given, wanted)) = built_in(ty).zip(built_in(&needed.ty))
            && given != wanted
        {
            let message = format!(
                "`{name}` is handed on to `{callee}`, which takes it as `{wanted}`; write one type in both"
            );
            return Err(self.refuse(given.span(), message));
        }
        // If other types differ, Rust says so at the caller's parameter.
        let at = Span::call_site().located_at(name.span());
        Ok(match &needed.ty {
            Type::Reference(syn::TypeReference { mutability, .. }) => {
                quote_spanned!(at=> &#mutability *#name)
            }
            _ => quote_spanned!(at=> ::core::clone::Clone::clone(&#name)),
        })
    }

    /// Moves the callee's second result, if it has one, into the caller's `extra`.
    fn with_extra_combined(
        &self,
        caller: Caller<'_>,
        callee: &Method,
        call: TokenStream,
    ) -> Checked {
        let Some(ty) = &callee.effects.extra else {
            return Ok(call);
        };
        if !caller.collects {
            let (own, name) = (&caller.method.name, &callee.name);
            let ty = quote!(#ty).to_string().replace(' ', "");
            let obstacle = match caller.case {
                Some(_) => format!(
                    "a generated case of `{own}` would drop the `{ty}` that `{name}` returns, which `rec!(node, extra)` takes; let `{own}` return it too"
                ),
                None => format!(
                    "this would drop the `{ty}` that `{name}` returns; take it with `rec!(node, extra)`"
                ),
            };
            return Err(self.refuse_call(caller, obstacle));
        }
        let (framework, [node, more, extra]) =
            (self.framework(), ["node", "more", "extra"].map(local));
        let combine = quote!(<#ty as #framework::Combine>::combine(&mut #extra, #more));
        Ok(match callee.output {
            Some(_) => quote!({ let (#node, #more) = #call; #combine; #node }),
            None => quote!({ let #more = #call; #combine; }),
        })
    }

    /// Within a generated case the error is only noted, so that one message lists all cases that have it.
    fn refuse_call(&self, caller: Caller<'_>, obstacle: String) -> TokenStream {
        if caller.case.is_none() {
            return self.refuse(caller.at, obstacle);
        }
        self.obstacles.borrow_mut().insert(obstacle);
        quote!(::core::unreachable!())
    }
}

/// A type such as `usize`, whose name cannot be an alias of another.
fn built_in(ty: &Type) -> Option<&Ident> {
    let Type::Path(ty) = ty else { return None };
    let name = ty.path.get_ident()?;
    BUILT_IN.iter().any(|each| name == each).then_some(name)
}
