//! What a method's signature says: what it maps, with what context, and with what effects.

use heck::ToSnakeCase;
use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{
    FnArg, GenericArgument, Ident, Pat, PathArguments, ReturnType, Signature, Type, parse_quote,
};

use super::header::{Language, Languages};
use crate::identifier::identifier;

#[derive(Clone)]
pub struct Method {
    pub name: Ident,
    /// `self` as the user wrote it: generated code must share its hygiene.
    pub receiver: Option<syn::token::SelfValue>,
    /// Whether the receiver is `&mut self`.
    pub can_change_pass: bool,
    pub subject: Option<Subject>,
    /// The target's sort that it returns.
    pub output: Option<Ident>,
    /// Whether it returns any number of `output`s, in a `Vec`.
    pub splices: bool,
    pub effects: Effects,
}

impl Method {
    /// The same, taking its node by reference.
    pub fn borrowing(&self) -> Method {
        let mut method = self.clone();
        if let Some(subject) = &mut method.subject {
            subject.is_borrowed = true;
        }
        method
    }

    /// Whether it takes its node by reference.
    pub fn borrows_subject(&self) -> bool {
        (self.subject.as_ref()).is_some_and(|subject| subject.is_borrowed)
    }
}

/// The first parameter, when it has one of the source's sorts.
#[derive(Clone)]
pub struct Subject {
    pub name: Option<Ident>,
    pub sort: Ident,
    pub is_borrowed: bool,
}

#[derive(Clone, Default)]
pub struct Effects {
    /// The parameters after the first.
    pub contexts: Vec<Context>,
    /// What is returned beside the node, or in place of one.
    pub extra: Option<Type>,
    pub can_fail: bool,
}

#[derive(Clone)]
pub struct Context {
    pub name: Ident,
    pub ty: Type,
    /// What the pass starts with, from `#[initial(…)]`.
    pub initial: Option<syn::Expr>,
}

impl Context {
    /// Contexts are matched by name, and `_env` is `env`.
    pub fn is(&self, other: &Context) -> bool {
        self.name.to_string().trim_start_matches('_')
            == other.name.to_string().trim_start_matches('_')
    }
}

/// The method that handles a sort unless another is asked for.
pub fn method_name(prefix: &str, sort: &Ident) -> Ident {
    let name = format!("{prefix}{}", sort.unraw().to_string().to_snake_case());
    identifier(&name, Span::call_site())
}

pub fn same_name(left: &Ident, right: &Ident) -> bool {
    left.unraw() == right.unraw()
}

/// Qualifies the nonterminals in `signature`, and reads it.
pub fn read(signature: &mut Signature, languages: &Languages<'_>) -> Method {
    Qualify {
        languages,
        is_incoming: false,
    }
    .visit_signature_mut(signature);
    let mut parameters = signature.inputs.iter().filter_map(|input| match input {
        FnArg::Typed(parameter) => Some(parameter),
        FnArg::Receiver(_) => None,
    });
    let name_of = |pattern: &Pat| match pattern {
        Pat::Ident(binding) => Some(binding.ident.clone()),
        _ => None,
    };
    let subject = parameters.next().and_then(|parameter| {
        let (ty, is_borrowed) = match &*parameter.ty {
            Type::Reference(reference) => (&*reference.elem, true),
            ty => (ty, false),
        };
        Some(Subject {
            name: name_of(&parameter.pat),
            sort: sort_of(ty, languages.source)?,
            is_borrowed,
        })
    });
    let contexts = parameters.map(|parameter| Context {
        name: name_of(&parameter.pat).unwrap_or_else(|| Ident::new("unnamed", Span::call_site())),
        ty: (*parameter.ty).clone(),
        initial: None,
    });
    let mut method = Method {
        name: signature.ident.clone(),
        receiver: signature.receiver().map(|receiver| receiver.self_token),
        can_change_pass: (signature.receiver()).is_some_and(|receiver| {
            matches!(receiver.kind, syn::ReceiverKind::Reference(_, _, Some(_)))
        }),
        subject,
        output: None,
        splices: false,
        effects: Effects {
            contexts: contexts.collect(),
            ..Effects::default()
        },
    };
    if let ReturnType::Type(_, ty) = &signature.output {
        read_result(&mut method, ty, languages.target);
    }
    method
}

fn read_result(method: &mut Method, ty: &Type, target: Option<Language<'_>>) {
    let success = argument_of(ty, "Result");
    method.effects.can_fail = success.is_some();
    let ty = success.unwrap_or(ty);
    let (node, extra) = match ty {
        Type::Tuple(tuple) if tuple.elems.is_empty() => return,
        Type::Tuple(tuple) if tuple.elems.len() == 2 => (&tuple.elems[0], Some(&tuple.elems[1])),
        _ => (ty, None),
    };
    let item = argument_of(node, "Vec");
    method.output = sort_of(item.unwrap_or(node), target);
    method.splices = item.is_some() && method.output.is_some();
    method.effects.extra = if method.output.is_some() {
        extra
    } else {
        Some(ty)
    }
    .cloned();
}

/// The `T` of `wrapper<T, …>`.
pub fn argument_of<'a>(ty: &'a Type, wrapper: &str) -> Option<&'a Type> {
    let Type::Path(path) = ty else { return None };
    let last = path
        .path
        .segments
        .last()
        .filter(|last| last.ident == wrapper)?;
    let PathArguments::AngleBracketed(arguments) = &last.arguments else {
        return None;
    };
    match arguments.args.first()? {
        GenericArgument::Type(ty) => Some(ty),
        _ => None,
    }
}

fn sort_of(ty: &Type, language: Option<Language<'_>>) -> Option<Ident> {
    let (Type::Path(syn::TypePath { path, .. }), language) = (ty, language?) else {
        return None;
    };
    let sort = &path.segments.last()?.ident;
    let is_sort = match language.spec.nonterminal(sort) {
        Some(_) => language.qualifies(path),
        None => language.spec.origin(sort).is_some(),
    };
    is_sort.then(|| sort.clone())
}

struct Qualify<'a> {
    languages: &'a Languages<'a>,
    is_incoming: bool,
}

impl VisitMut for Qualify<'_> {
    fn visit_pat_type_mut(&mut self, parameter: &mut syn::PatType) {
        Qualify {
            is_incoming: true,
            ..*self
        }
        .visit_type_mut(&mut parameter.ty);
    }

    /// What a closure parameter returns is something that the pass has built.
    fn visit_return_type_mut(&mut self, result: &mut ReturnType) {
        visit_mut::visit_return_type_mut(
            &mut Qualify {
                is_incoming: false,
                ..*self
            },
            result,
        );
    }

    fn visit_type_path_mut(&mut self, ty: &mut syn::TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
        let Some(name) = ty.path.get_ident() else {
            return;
        };
        let has_it = |language: &Language<'_>| language.spec.origin(name).is_some();
        let language = match self.is_incoming {
            true => self.languages.incoming().find(has_it),
            false => self.languages.outgoing().find(has_it),
        };
        let Some(Language { path, spec }) = language else {
            return;
        };
        let mut path = path.clone();
        path.segments
            .iter_mut()
            .for_each(|segment| segment.ident.set_span(name.span()));
        if spec.nonterminal(name).is_some() {
            ty.path = parse_quote!(#path::#name);
        } else if spec
            .terminals
            .iter()
            .any(|each| each.is_alias && each.name == *name)
        {
            ty.path = parse_quote!(#path::terminals::#name);
        }
    }
}
