//! A nonterminal's grammar as static data, which the framework interprets.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;

use crate::identifier::local;
use crate::spec::notation::{self, Piece};
use crate::spec::words::{Comment, Words};
use crate::spec::{Adjustment, Binding, Field, Nonterminal, Production, Shape, Spec, ambiguity};

pub fn expand(spec: &Spec, nonterminal: &Nonterminal) -> TokenStream {
    let Nonterminal {
        name, is_record, ..
    } = nonterminal;
    let text = name.to_string();
    let productions = nonterminal
        .productions
        .iter()
        .map(|each| production(spec, nonterminal, each));
    quote! {
        impl __framework::Node for #name {
            fn grammar() -> &'static __framework::grammar::Nonterminal {
                use __framework::grammar as __grammar;
                static TABLE: __grammar::Nonterminal = __grammar::Nonterminal {
                    name: #text,
                    is_record: #is_record,
                    productions: &[#(#productions),*],
                };
                &TABLE
            }
        }
    }
}

/// What each production of the language refers to, if it states its words.
pub fn words(words: &Words) -> Option<TokenStream> {
    if !words.is_stated() {
        return None;
    }
    let private = quote!(__framework::__private);
    let [start, part] =
        [&words.name_start, &words.name_part].map(|signs| signs.as_deref().unwrap_or_default());
    let comments = words
        .comments()
        .into_iter()
        .map(|Comment { open, close, nests }| {
            let close = option(close.map(|close| quote!(#close)));
            quote!(#private::Comment { open: #open, close: #close, nests: #nests })
        });
    let (capitals, text) = (words.capitals.iter().flatten(), words.to_string());
    Some(quote! {
        static __WORDS: #private::Words = #private::Words {
            name_start: #start,
            name_part: #part,
            comments: &[#(#comments),*],
            capitals: &[#(#private::Kind::#capitals),*],
            spec: #text,
        };
    })
}

fn option(value: Option<TokenStream>) -> TokenStream {
    match value {
        Some(value) => quote!(::core::option::Option::Some(#value)),
        None => quote!(::core::option::Option::None),
    }
}

fn production(spec: &Spec, nonterminal: &Nonterminal, production: &Production) -> TokenStream {
    let (name, text) = (production.name.to_string(), production.to_string());
    let fields = production
        .fields
        .iter()
        .map(|each| field(spec, production, each));
    let whole = notation::parse(production, &spec.words).unwrap_or_default();
    let last_item =
        |list: usize| ambiguity::last_item(spec, production, &whole, &production.fields[list]);
    let notation = pieces(&whole, &last_item);
    let words = option(spec.words.is_stated().then(|| quote!(&__WORDS)));
    let (precedence, is_inclusion) = (production.precedence(), production.is_inclusion);
    let adjustment = match &production.adjustment {
        None => quote!(None),
        Some(Adjustment::IfShown) => quote!(IfShown),
        Some(Adjustment::Plus(name)) => {
            let fields = production.fields.iter();
            let field = fields.take_while(|field| field.name != *name).count();
            quote!(Plus(#field))
        }
    };
    let is_omitted = production.is_omitted;
    let read = local("_fields");
    let values: Vec<_> = (0..production.fields.len())
        .map(|index| quote!(__framework::__private::Value::build(&#read[#index])))
        .collect();
    let (owner, form) = (
        &nonterminal.name,
        nonterminal.form_of(&quote!(), production, &values),
    );
    quote! {
        __grammar::Production {
            name: #name,
            fields: &[#(#fields),*],
            is_inclusion: #is_inclusion,
            spec: #text,
            notation: #notation,
            precedence: #precedence,
            adjustment: __grammar::Adjustment::#adjustment,
            is_omitted: #is_omitted,
            words: #words,
            build: {
                // A closure would be compiled twice: by itself, and as a function pointer.
                fn __build(#read: &[__framework::__private::Parsed]) -> __framework::__private::Parsed {
                    __framework::__private::Parsed::one(<#owner as ::core::convert::From<_>>::from(#form))
                }
                __build
            },
        }
    }
}

fn field(spec: &Spec, production: &Production, field: &Field) -> TokenStream {
    let (name, shape) = (field.name.unraw().to_string(), shape(spec, &field.shape));
    let role = match field.binding {
        Binding::Plain => quote!(Plain),
        Binding::Exports => quote!(Exports),
        Binding::In(_) => quote!(Binds),
    };
    let scope = production
        .fields
        .iter()
        .enumerate()
        .filter_map(|(index, binder)| {
            matches!(&binder.binding, Binding::In(scope) if scope.contains(&field.name))
                .then_some(index)
        });
    quote!(__grammar::Field { name: #name, shape: #shape, role: __grammar::Role::#role, scope: &[#(#scope),*] })
}

fn shape(spec: &Spec, of: &Shape) -> TokenStream {
    let variant = match of {
        Shape::Sort(sort) if spec.nonterminal(sort).is_some() => {
            quote!(Node(<#sort as __framework::Node>::grammar))
        }
        Shape::Sort(sort) if sort == "Name" || sort == "Label" => quote!(#sort),
        Shape::Sort(sort) => {
            let (name, ty) = (sort.to_string(), spec.sort_type(&quote!(), sort));
            quote_spanned!(sort.span()=> Terminal(__framework::TerminalInfo::of::<#ty>(#name)))
        }
        Shape::List(item) => {
            let item = shape(spec, item);
            quote!(List(&#item))
        }
        Shape::Optional(item) => {
            let item = shape(spec, item);
            quote!(Optional(&#item))
        }
        Shape::Tuple(items) => {
            let items = items.iter().map(|item| shape(spec, item));
            quote!(Tuple(&[#(#items),*]))
        }
    };
    quote!(__grammar::Shape::#variant)
}

fn pieces(notation: &[Piece], last_item: &dyn Fn(usize) -> Option<(usize, u8)>) -> TokenStream {
    let variants = notation.iter().map(|piece| match piece {
        Piece::Token(token) => quote!(Token(#token)),
        Piece::Space => quote!(Space),
        Piece::Newline => quote!(Newline),
        Piece::Break(flat) => quote!(Break(#flat)),
        Piece::Fill => quote!(Fill),
        Piece::Hole {
            field,
            precedence,
            separator,
            is_nested,
        } => {
            let separator = pieces(separator, last_item);
            let last = option(last_item(*field).map(|(field, precedence)| quote!((#field, #precedence))));
            quote!(Hole { field: #field, precedence: #precedence, separator: #separator, is_nested: #is_nested, last: #last })
        }
        Piece::Section {
            field,
            pieces: inner,
        } => {
            let inner = pieces(inner, last_item);
            quote!(Section { field: #field, pieces: #inner })
        }
        Piece::Indented(by, inner) => {
            let inner = pieces(inner, last_item);
            quote!(Indented(#by, #inner))
        }
    });
    quote!(&[#(__grammar::Piece::#variants),*])
}
