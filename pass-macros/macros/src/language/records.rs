//! What a record has beyond other nonterminals: `with_FIELD`, and for a block, `BasicBlock`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;
use syn::ext::IdentExt;

use crate::spec::{Binding, Nonterminal, Production, Shape, Spec};

pub fn expand(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    if !nonterminal.is_record {
        return TokenStream::new();
    }
    let (setters, block) = (setters(spec, nonterminal), basic_block(spec, nonterminal));
    quote!(#setters #block)
}

/// They are methods of the form, so that a user's own method of that name on the node hides them.
fn setters(spec: &Spec, record: &Nonterminal) -> TokenStream {
    let (node, form, fields) = (&record.name, record.form(), &record.productions[0].fields);
    let value = Ident::new("value", proc_macro2::Span::mixed_site());
    let setters = fields.iter().map(|changed| {
        let name = format_ident!("with_{}", changed.name.unraw());
        let doc = format!("A new node that differs in its `{}`.", changed.name.unraw());
        let ty = spec.shape_type(&quote!(), &changed.shape);
        let values = fields.iter().map(|field| {
            let name = &field.name;
            match *name == changed.name {
                true => quote!(#name: #value),
                false => quote!(#name: ::core::clone::Clone::clone(&self.#name)),
            }
        });
        quote! {
            #[doc = #doc]
            #[inline]
            #[must_use]
            pub fn #name(&self, #value: #ty) -> #node {
                <#node as ::core::convert::From<#form>>::from(#form { #(#values),* })
            }
        }
    });
    quote!(impl #form { #(#setters)* })
}

fn basic_block(spec: &Spec, record: &Nonterminal) -> Option<TokenStream> {
    let (production, node, form) = (&record.productions[0], &record.name, record.form());
    let (instruction, exit) = block_parts(spec, production)?;
    let others = production.fields.iter().map(|field| &field.name);
    let others = others.filter(|name| !["params", "body", "exit"].iter().any(|part| *name == part));
    Some(quote! {
        impl __framework::analysis::BasicBlock for #node {
            type Instruction = #instruction;
            type Exit = #exit;

            fn parts(&self) -> (__framework::Name, &[__framework::Name], &[#instruction], &#exit) {
                (self.name, &self.params, &self.body, &self.exit)
            }

            fn rebuilt(&self, __params: ::std::vec::Vec<__framework::Name>, __body: ::std::vec::Vec<#instruction>, __exit: #exit) -> Self {
                let form = #form { #(#others: ::core::clone::Clone::clone(&self.#others),)* params: __params, body: __body, exit: __exit };
                self.span().enter(|| <Self as ::core::convert::From<#form>>::from(form))
            }
        }
    })
}

/// The nonterminals of its instructions and of its exit, if it has the fields of a block.
fn block_parts<'a>(spec: &Spec, record: &'a Production) -> Option<(&'a Ident, &'a Ident)> {
    let field = |name: &str| record.fields.iter().find(|field| field.name == name);
    let exported =
        |name: &str| field(name).filter(|field| matches!(field.binding, Binding::Exports));
    let sort = |shape: &'a Shape| match shape {
        Shape::Sort(sort) => Some(sort),
        _ => None,
    };
    let item = |shape: &'a Shape| match shape {
        Shape::List(item) => sort(item),
        _ => None,
    };
    let has_names =
        sort(&exported("name")?.shape)? == "Name" && item(&exported("params")?.shape)? == "Name";
    let (instruction, exit) = (
        item(&exported("body")?.shape)?,
        sort(&field("exit")?.shape)?,
    );
    let has_nodes = spec
        .nonterminal(instruction)
        .and(spec.nonterminal(exit))
        .is_some();
    (has_names && has_nodes).then_some((instruction, exit))
}
