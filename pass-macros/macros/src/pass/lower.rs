//! Turns a nested pattern into plain Rust.
//!
//! The tests run on references, and each variable is bound to a clone, which for
//! a node is a count. So a case that does not match has taken nothing apart.

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use syn::ext::IdentExt;
use syn::visit_mut::{self, VisitMut};
use syn::{BinOp, Expr, Ident, PatIdent};

use super::pattern::Pattern;
use crate::identifier::local;

/// The variable that refers to the value being matched.
pub fn subject() -> Ident {
    local("subject")
}

/// Runs `body` with the [`subject`] referring to `value`.
pub fn with_subject(value: &Expr, body: TokenStream) -> Expr {
    let subject = subject();
    Expr::Verbatim(quote!(match &(#value) { #subject => #body }))
}

/// The variables of the `let`s in a guard such as `let Some(x) = y && x > 0`.
pub fn bound_by(guard: &Expr) -> Vec<PatIdent> {
    struct Variables(Vec<PatIdent>);
    impl VisitMut for Variables {
        fn visit_pat_ident_mut(&mut self, variable: &mut PatIdent) {
            if !variable.ident.to_string().starts_with(char::is_uppercase) {
                self.0.push(PatIdent {
                    subpat: None,
                    ..variable.clone()
                });
            }
            visit_mut::visit_pat_ident_mut(self, variable);
        }
    }
    match guard {
        Expr::Binary(both) if matches!(both.op, BinOp::And(_)) => {
            [bound_by(&both.left), bound_by(&both.right)].concat()
        }
        Expr::Let(test) => {
            let mut variables = Variables(Vec::new());
            variables.visit_pat_mut(&mut test.pat.clone());
            variables.0
        }
        _ => Vec::new(),
    }
}

/// Each name once: the last that has it hides the others.
fn results(pattern: &Pattern<'_>, from_guard: &[PatIdent]) -> impl Iterator<Item = PatIdent> {
    let mut all = pattern.bindings();
    for variable in from_guard {
        all.retain(|earlier| earlier.ident != variable.ident);
        all.push(variable.clone());
    }
    all.into_iter()
}

/// The `Some((a, b))` that takes what [`attempt`] gives.
pub fn success(pattern: &Pattern<'_>, from_guard: &[PatIdent]) -> TokenStream {
    let bindings = results(pattern, from_guard).map(|binding| PatIdent {
        by_ref: None,
        ..binding
    });
    quote!(::core::option::Option::Some((#(#bindings,)*)))
}

/// An expression for the pattern's variables, if the [`subject`] matches and the guard holds.
pub fn attempt(
    pattern: &Pattern<'_>,
    guard: Option<&Expr>,
    from_guard: &[PatIdent],
) -> TokenStream {
    // A guard may hold a `matches!`, whose label must not shadow this one.
    let inner = quote!(#guard).to_string().matches("'matched").count();
    let label = syn::Lifetime::new(&format!("'matched{inner}"), Span::mixed_site());
    let names = results(pattern, from_guard).map(|binding| binding.ident);
    // Through a variable, since `syn` cannot read `break 'label ::path` back to format it.
    let found = local("found");
    let mut matched = quote! {
        let #found = ::core::option::Option::Some((#(#names,)*));
        break #label #found;
    };
    if let Some(guard) = guard {
        matched = quote!(if #guard { #matched });
    }
    let subject = subject();
    let tests = Lowering::default().test(pattern, quote!(#subject), matched);
    quote! {
        (#label: {
            #[allow(irrefutable_let_patterns, unreachable_code, unused_mut, clippy::all)]
            {
                #tests
                ::core::option::Option::None
            }
        })
    }
}

/// Keeps a variable that only the guard reads from being reported as unused.
pub fn uses_in_guard(
    pattern: &Pattern<'_>,
    guard: Option<&Expr>,
    from_guard: &[PatIdent],
) -> TokenStream {
    let words = quote!(#guard).to_string();
    let is_read = |name: &Ident| {
        words
            .split(|c: char| !c.is_alphanumeric() && c != '_')
            .any(|word| name.unraw() == word)
    };
    let names = results(pattern, from_guard)
        .map(|binding| binding.ident)
        .filter(is_read);
    quote!(#(let _ = &#names;)*)
}

/// Stands in for [`attempt`] after a mistake in the pattern, with variables of any type.
pub fn placeholder() -> TokenStream {
    quote!((::core::unreachable!()))
}

#[derive(Default)]
struct Lowering {
    temporaries: usize,
}

impl Lowering {
    fn temporaries(&mut self, count: usize) -> Vec<TokenStream> {
        let first = self.temporaries;
        self.temporaries += count;
        let names = (first..self.temporaries)
            .map(|number| format_ident!("_part{number}", span = Span::mixed_site()));
        names.map(|name| quote!(#name)).collect()
    }

    fn all<'p>(
        &mut self,
        patterns: impl DoubleEndedIterator<Item = (&'p Pattern<'p>, &'p TokenStream)>,
        then: TokenStream,
    ) -> TokenStream {
        patterns.rfold(then, |then, (pattern, value)| {
            self.test(pattern, value.clone(), then)
        })
    }

    /// Statements that run `then` if what `value` refers to matches.
    fn test(
        &mut self,
        pattern: &Pattern<'_>,
        value: TokenStream,
        then: TokenStream,
    ) -> TokenStream {
        let clone = quote!(::core::clone::Clone::clone);
        match pattern {
            Pattern::Any => then,
            Pattern::Bind(PatIdent { ident, by_ref, .. }, inner) => {
                let bound = if by_ref.is_some() {
                    value.clone()
                } else {
                    quote!(#clone(#value))
                };
                self.test(inner, value, quote!({ let #ident = #bound; #then }))
            }
            Pattern::Recurse(recursion) => {
                let name = &recursion.name;
                match recursion.is_borrowed {
                    true => quote!({ let #name = #value; #then }),
                    false => quote!({ let #name = #clone(#value); #then }),
                }
            }
            Pattern::Form(form, fields) => {
                let parts = self.temporaries(fields.len());
                let then = self.all(fields.iter().zip(&parts), then);
                let pattern =
                    form.nonterminal
                        .form_of(&form.language.prefix(), form.production, &parts);
                if form.may_be_included {
                    let (module, held) = (form.language.prefix(), form.nonterminal.form());
                    let held = quote!(#module __framework::__private::Holds::<#module #held>::held(#value));
                    return quote!(if let ::core::option::Option::Some(#pattern) = #held { #then });
                }
                let ty = form.language.sort_type(&form.nonterminal.name);
                quote!(if let #pattern = #ty::form(#value) { #then })
            }
            Pattern::Tuple(items) => {
                let parts = self.temporaries(items.len());
                let then = self.all(items.iter().zip(&parts), then);
                quote!({ let (#(#parts,)*) = #value; #then })
            }
            Pattern::Option(None) => quote!(if let ::core::option::Option::None = #value { #then }),
            Pattern::Option(Some(inner)) => {
                let part = self.temporaries(1).remove(0);
                let then = self.test(inner, part.clone(), then);
                quote!(if let ::core::option::Option::Some(#part) = #value { #then })
            }
            Pattern::List(before, rest) => {
                let (name, after) = rest
                    .as_ref()
                    .map_or((&None, &[][..]), |(name, after)| (name, after));
                let (first, last) = (
                    self.temporaries(before.len()),
                    self.temporaries(after.len()),
                );
                let middle = self.temporaries(1).remove(0);
                let bind = name.iter().map(|name| &name.ident);
                let then = quote!({ #(let #bind = #middle.to_vec();)* #then });
                let then = self.all(
                    before
                        .iter()
                        .chain(after)
                        .zip(first.iter().chain(&last))
                        .collect::<Vec<_>>()
                        .into_iter(),
                    then,
                );
                let rest = rest.is_some().then(|| quote!(#middle @ ..,));
                quote!(if let [#(#first,)* #rest #(#last,)*] = &#value[..] { #then })
            }
            Pattern::Or(alternatives) => {
                let tests = alternatives
                    .iter()
                    .map(|each| self.test(each, value.clone(), then.clone()));
                tests.collect()
            }
            Pattern::Plain(plain) => {
                let span = syn::spanned::Spanned::span(plain);
                let value = quote_spanned!(span=> ::core::clone::Clone::clone(#value));
                quote!(if let #plain = #value { #then })
            }
        }
    }
}
