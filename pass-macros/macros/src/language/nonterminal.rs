//! The Rust types of one nonterminal, and its constructors.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Path;

use super::tables;
use crate::spec::{Field, Nonterminal, Production, Shape, Spec};

/// With `shared_with`, the nonterminal is unchanged and keeps that parent's types.
pub fn expand(spec: &Spec, nonterminal: &Nonterminal, shared_with: Option<&Path>) -> TokenStream {
    let Nonterminal { docs, name, .. } = nonterminal;
    let form = nonterminal.form();
    let constructors = (nonterminal.productions.iter())
        .filter(|production| !production.is_inclusion)
        .map(|production| constructor(spec, nonterminal, production));
    let types = match shared_with {
        Some(parent) => quote! {
            #(#docs)*
            pub type #name = #parent::#name;
            pub type #form = #parent::#form;
        },
        None => {
            let parts = [form_type, node_type, reflection, inclusions, tables::expand];
            parts.iter().map(|part| part(spec, nonterminal)).collect()
        }
    };
    quote!(#types #(#constructors)*)
}

fn field_type(spec: &Spec, field: &Field) -> TokenStream {
    spec.shape_type(&quote!(), &field.shape)
}

fn production_doc(production: &Production) -> TokenStream {
    let (docs, spec) = (&production.docs, format!("\n```text\n{production}\n```"));
    quote!(#(#docs)* #[doc = #spec])
}

fn form_type(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let form = nonterminal.form();
    let doc = format!("What a [`{0}`](struct@{0}) holds.", nonterminal.name);
    let definition = if nonterminal.is_record {
        let fields = &nonterminal.productions[0].fields;
        let names = fields.iter().map(|field| &field.name);
        let types = fields.iter().map(|field| field_type(spec, field));
        quote!(pub struct #form { #(pub #names: #types),* })
    } else {
        let variants = nonterminal.productions.iter().map(|production| {
            let (doc, name) = (production_doc(production), &production.name);
            let types = production
                .fields
                .iter()
                .map(|field| field_type(spec, field));
            let fields = (!production.fields.is_empty()).then(|| quote!((#(#types),*)));
            quote!(#doc #name #fields)
        });
        quote!(pub enum #form { #(#variants),* })
    };
    quote! {
        #[doc = #doc]
        #[derive(Clone, Debug, PartialEq, Eq, Hash)]
        #definition
    }
}

fn node_type(_: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let Nonterminal { docs, name, .. } = nonterminal;
    let form = nonterminal.form();
    quote! {
        #(#docs)*
        #[derive(Clone, PartialEq, Eq, Hash)]
        pub struct #name {
            node: __framework::__private::Node<#form>,
        }

        impl #name {
            /// Its production and fields.
            #[inline]
            pub fn form(&self) -> &#form {
                self.node.form()
            }

            /// The place in the input that it came from.
            #[inline]
            pub fn span(&self) -> __framework::Span {
                self.node.span()
            }

            /// The same node, as if it came from `span`.
            #[must_use]
            pub fn at(mut self, span: __framework::Span) -> Self {
                self.node.set_span(span);
                self
            }
        }

        impl ::core::convert::From<#form> for #name {
            #[inline]
            fn from(form: #form) -> Self {
                Self { node: __framework::__private::Node::new(form) }
            }
        }

        impl ::core::ops::Deref for #name {
            type Target = #form;

            #[inline]
            fn deref(&self) -> &#form {
                self.node.form()
            }
        }

        impl ::core::fmt::Debug for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.node, f)
            }
        }

        impl ::core::fmt::Display for #name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __framework::__private::display(self, f)
            }
        }

        impl ::core::str::FromStr for #name {
            type Err = __framework::Diagnostic;

            fn from_str(text: &str) -> __framework::Result<Self> {
                __framework::__private::parse(text)
            }
        }
    }
}

fn reflection(_: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let name = &nonterminal.name;
    let private = quote!(__framework::__private);
    let (mut indices, mut fields) = (Vec::new(), Vec::new());
    for (index, production) in nonterminal.productions.iter().enumerate() {
        let mut parts = vec![quote!(_); production.fields.len()];
        let pattern = nonterminal.form_of(&quote!(), production, &parts);
        indices.push(quote!(#pattern => #index,));
        for position in 0..parts.len() {
            parts[position] = quote!(field);
            let pattern = nonterminal.form_of(&quote!(), production, &parts);
            fields.push(quote!((#pattern, #position) => field,));
            parts[position] = quote!(_);
        }
    }
    quote! {
        impl #private::Value for #name {
            fn view(&self) -> #private::View<'_> {
                #private::View::Node(self)
            }

            fn view_mut(&mut self) -> #private::ViewMut<'_> {
                #private::ViewMut::Node(self)
            }

            fn build(parsed: &#private::Parsed) -> Self {
                parsed.get()
            }
        }

        impl #private::AnyNode for #name {
            fn __nonterminal(&self) -> &'static __framework::grammar::Nonterminal {
                <Self as __framework::Node>::grammar()
            }

            fn __production(&self) -> usize {
                match *self.node.form() { #(#indices)* }
            }

            fn __header(&self) -> &#private::Header {
                self.node.header()
            }

            fn __assign(&mut self, node: &#private::Parsed) {
                *self = node.get();
            }

            fn __field(&self, index: usize) -> &dyn #private::Value {
                match (self.node.form(), index) {
                    #(#fields)*
                    _ => ::core::unreachable!(),
                }
            }

            fn __field_mut(&mut self, index: usize) -> &mut dyn #private::Value {
                match (self.node.form_mut(), index) {
                    #(#fields)*
                    _ => ::core::unreachable!(),
                }
            }
        }
    }
}

/// `From` for each sort that the nonterminal includes, directly or not.
fn inclusions(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let (name, form) = (&nonterminal.name, nonterminal.form());
    let mut sorts: Vec<_> = spec
        .nonterminals
        .iter()
        .flat_map(Nonterminal::inclusions)
        .map(|each| &each.name)
        .collect();
    sorts.sort();
    sorts.dedup();
    let conversions = sorts.into_iter().filter_map(|sort| {
        let variant = &spec.inclusion_path(name, sort)?.first()?.1.name;
        let included = spec.sort_type(&quote!(), sort);
        Some(quote! {
            impl ::core::convert::From<#included> for #name {
                fn from(value: #included) -> Self {
                    Self::from(#form::#variant(::core::convert::From::from(value)))
                }
            }
        })
    });
    conversions.collect()
}

fn constructor(spec: &Spec, nonterminal: &Nonterminal, production: &Production) -> TokenStream {
    let (owner, name, doc) = (
        &nonterminal.name,
        &production.name,
        production_doc(production),
    );
    let (mut parameters, mut values) = (Vec::new(), Vec::new());
    for field in &production.fields {
        // Mixed-site, so that a field may share its name with a constant in scope.
        let name = format_ident!("{}", field.name, span = proc_macro2::Span::mixed_site());
        let ty = field_type(spec, field);
        let (parameter, value) = match &field.shape {
            Shape::List(item) => {
                let item = spec.shape_type(&quote!(), item);
                let list = quote!(::core::iter::FromIterator::from_iter(#name));
                (quote!(impl ::core::iter::IntoIterator<Item = #item>), list)
            }
            Shape::Sort(sort) if converts_into(spec, sort) => (
                quote!(impl ::core::convert::Into<#ty>),
                quote!(#name.into()),
            ),
            _ => (ty, quote!(#name)),
        };
        parameters.push(quote!(#name: #parameter));
        values.push(value);
    }
    let form = nonterminal.form_of(&quote!(), production, &values);
    quote! {
        #doc
        #[inline]
        pub fn #name(#(#parameters),*) -> #owner {
            #owner::from(#form)
        }
    }
}

fn converts_into(spec: &Spec, sort: &syn::Ident) -> bool {
    match spec.nonterminal(sort) {
        Some(nonterminal) => nonterminal.inclusions().next().is_some(),
        None => sort == "Symbol" || sort == "String",
    }
}
