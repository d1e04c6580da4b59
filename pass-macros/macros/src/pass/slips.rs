//! Finds the slips that would turn a nonterminal's method into a helper, and mends each
//! so that no second error follows from it.

use syn::visit_mut::{self, VisitMut};
use syn::{FnArg, Ident, Signature, Type, TypePath, parse_quote};

use super::header::Languages;
use super::signature::{method_name, same_name};
use crate::errors::{Errors, nearest};

pub fn mend(signature: &mut Signature, languages: &Languages<'_>, errors: &Errors) {
    let mut nonterminals = languages
        .source
        .iter()
        .flat_map(|source| &source.spec.nonterminals);
    let Some(sort) = nonterminals
        .find(|each| same_name(&signature.ident, &method_name("", &each.name)))
        .map(|each| &each.name)
    else {
        return;
    };
    let mut spelling = Spelling {
        sort,
        languages,
        errors,
    };
    let first = signature.inputs.iter_mut().find_map(|input| match input {
        FnArg::Typed(parameter) => Some(&mut *parameter.ty),
        FnArg::Receiver(_) => None,
    });
    let Some(first) = first else { return };
    spelling.visit_type_mut(first);
    let taken = match &*first {
        Type::Reference(reference) => &reference.elem,
        taken => taken,
    };
    if !matches!(taken, Type::Path(taken) if taken.path.is_ident(sort)) {
        return;
    }
    if languages.target.is_some() {
        spelling.visit_return_type_mut(&mut signature.output);
    }
    if signature.receiver().is_none() {
        let name = &signature.ident;
        errors.at(
            name,
            format!("generated cases call `{name}` on the pass; write `fn {name}(&mut self, …)`"),
        );
        signature.inputs.insert(0, parse_quote!(&mut self));
    }
}

/// Corrects the types that are nearly `sort`.
struct Spelling<'a> {
    sort: &'a Ident,
    languages: &'a Languages<'a>,
    errors: &'a Errors,
}

impl VisitMut for Spelling<'_> {
    fn visit_type_path_mut(&mut self, ty: &mut TypePath) {
        visit_mut::visit_type_path_mut(self, ty);
        let (Some(name), sort) = (ty.path.get_ident(), self.sort) else {
            return;
        };
        let is_known = self
            .languages
            .incoming()
            .any(|language| language.spec.origin(name).is_some());
        if !is_known && nearest(&name.to_string(), [sort]).is_some() {
            self.errors.at(name, format!("there is no nonterminal `{name}`; did you mean `{sort}`? For a type of your own, write `self::{name}`"));
            ty.path = Ident::new(&sort.to_string(), name.span()).into();
        }
    }
}
