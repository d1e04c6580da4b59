//! The Rust types of one nonterminal, and its constructors.

use proc_macro2::TokenStream;
use quote::quote;
use syn::Path;
use syn::ext::IdentExt;

use super::{records, tables};
use crate::identifier::identifier;
use crate::spec::options::Options;
use crate::spec::{Field, Nonterminal, Production, Shape, Spec};

/// With `shared_with`, the nonterminal is unchanged and keeps that parent's types.
pub fn expand(
    spec: &Spec,
    nonterminal: &Nonterminal,
    options: &Options,
    shared_with: Option<&Path>,
) -> TokenStream {
    let (name, form) = (&nonterminal.name, nonterminal.form());
    let (docs, form_doc) = (node_doc(nonterminal), form_doc(nonterminal));
    let constructors = (nonterminal.productions.iter())
        .filter(|production| !production.is_inclusion)
        .map(|production| constructor(spec, nonterminal, production));
    let types = match shared_with {
        Some(parent) => quote! {
            #docs
            pub type #name = #parent::#name;
            #form_doc
            pub type #form = #parent::#form;
        },
        None => {
            let parts = [
                form_type,
                node_type,
                inclusions,
                included_forms,
                records::expand,
                tables::expand,
            ];
            let parts = parts.iter().map(|part| part(spec, nonterminal));
            parts
                .chain([reflection(spec, nonterminal, options)])
                .collect()
        }
    };
    quote!(#types #(#constructors)*)
}

fn field_type(spec: &Spec, field: &Field) -> TokenStream {
    spec.shape_type(&quote!(), &field.shape)
}

fn node_doc(nonterminal: &Nonterminal) -> TokenStream {
    let docs = &nonterminal.docs;
    let is_documented = docs.iter().any(|each| each.path().is_ident("doc"));
    let default = (!is_documented).then(|| quote!(#[doc = "A nonterminal of the language."]));
    quote!(#default #(#docs)*)
}

fn form_doc(nonterminal: &Nonterminal) -> TokenStream {
    let doc = format!("What a [`{0}`](type@{0}) holds.", nonterminal.name.unraw());
    quote!(#[doc = #doc])
}

fn production_doc(production: &Production) -> TokenStream {
    let (docs, spec) = (&production.docs, format!("\n```text\n{production}\n```"));
    quote!(#(#docs)* #[doc = #spec])
}

fn form_type(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let (form, doc) = (nonterminal.form(), form_doc(nonterminal));
    let definition = if nonterminal.is_record {
        let fields = &nonterminal.productions[0].fields;
        let names = fields.iter().map(|field| &field.name);
        let types = fields.iter().map(|field| field_type(spec, field));
        let docs = fields.iter().map(|field| format!("`{field}`"));
        quote!(pub struct #form { #(#[doc = #docs] pub #names: #types),* })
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
        #doc
        #[::core::prelude::v1::derive(::core::clone::Clone, ::core::fmt::Debug, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
        #definition
    }
}

fn node_type(_: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let (name, form, docs) = (&nonterminal.name, nonterminal.form(), node_doc(nonterminal));
    quote! {
        #docs
        #[::core::prelude::v1::derive(::core::clone::Clone, ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash)]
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
            #[inline]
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
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                ::core::fmt::Debug::fmt(&self.node, f)
            }
        }

        impl ::core::fmt::Display for #name {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                __framework::__private::display(self, f)
            }
        }

        impl ::core::str::FromStr for #name {
            type Err = __framework::Diagnostic;

            #[inline]
            fn from_str(text: &str) -> __framework::Result<Self> {
                __framework::__private::parse(text)
            }
        }
    }
}

fn reflection(spec: &Spec, nonterminal: &Nonterminal, options: &Options) -> TokenStream {
    let name = &nonterminal.name;
    let private = quote!(__framework::__private);
    let reader = if options.parser.is_some() && spec.root().name == *name {
        quote!(Own)
    } else if options.is_print_only {
        quote!(None)
    } else {
        quote!(generated::<Self>())
    };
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

            fn __reader(&self) -> #private::Reader {
                #private::Reader::#reader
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
                    _ => #private::impossible(),
                }
            }

            fn __field_mut(&mut self, index: usize) -> &mut dyn #private::Value {
                match (self.node.form_mut(), index) {
                    #(#fields)*
                    _ => #private::impossible(),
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
                #[inline]
                fn from(value: #included) -> Self {
                    <Self as ::core::convert::From<#form>>::from(#form::#variant(::core::convert::From::from(value)))
                }
            }
        })
    });
    conversions.collect()
}

/// `Holds` for the nonterminal itself, and for each one that it includes, directly or not.
fn included_forms(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let (form, holds) = (nonterminal.form(), quote!(__framework::__private::Holds));
    let implementations = spec.nonterminals.iter().filter_map(|inner| {
        let (path, held) = (spec.inclusion_path(&nonterminal.name, &inner.name)?, inner.form());
        let body = match path.first() {
            Some((_, inclusion)) => {
                let variant = &inclusion.name;
                quote! {
                    let Self::#variant(included) = self else { return ::core::option::Option::None };
                    #holds::held(included)
                }
            }
            None => quote!(::core::option::Option::Some(self)),
        };
        Some(quote! {
            impl #holds<#held> for #form {
                #[inline]
                fn held(&self) -> ::core::option::Option<&#held> { #body }
            }
        })
    });
    implementations.collect()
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
        let name = identifier(
            &field.name.unraw().to_string(),
            proc_macro2::Span::mixed_site(),
        );
        let ty = field_type(spec, field);
        let (parameter, value) = match &field.shape {
            Shape::List(item) => {
                let item = spec.shape_type(&quote!(), item);
                let list = quote!(::core::iter::FromIterator::from_iter(#name));
                (quote!(impl ::core::iter::IntoIterator<Item = #item>), list)
            }
            Shape::Sort(sort) if converts_into(spec, sort) => (
                quote!(impl ::core::convert::Into<#ty>),
                quote!(::core::convert::Into::into(#name)),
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
            <#owner as ::core::convert::From<_>>::from(#form)
        }
    }
}

fn converts_into(spec: &Spec, sort: &syn::Ident) -> bool {
    match spec.nonterminal(sort) {
        Some(nonterminal) => nonterminal.inclusions().next().is_some(),
        None => sort == "Symbol" || sort == "String" || spec.is_built_in(sort, "f64"),
    }
}
