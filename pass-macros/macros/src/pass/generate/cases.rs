//! An arm for each production that no written case covers, or an error that lists what to write.
//!
//! ```text
//! production               generated arm
//! Sub(a: Expr, b: Expr)    Sub(a, b) => { let a = self.expr(a); let b = self.expr(b); Sub(a, b) }
//! Lit(n: i64)              Lit(n) => subject.clone(), if both languages have the same `Expr`
//! Neg(e: Expr)             none, if the target lacks it: "`expr` lacks this case: Neg(_) => …"
//! ```

use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};

use super::results::{finish, start_extra};
use super::{Caller, Generator};
use crate::pass::coverage::{Head, Test, uncovered};
use crate::pass::lower::subject;
use crate::pass::pattern::Form;
use crate::pass::route::Case;
use crate::pass::signature::method_name;
use crate::spec::Production;

/// A case that has to be written.
struct Missing {
    pattern: String,
    reason: String,
}

impl Generator<'_> {
    /// A `match` on the subject for every production that the `written` cases do not cover.
    /// They are `None` if the whole method is generated.
    pub fn cases(
        &self,
        caller: Caller<'_>,
        written: Option<&[Test<'_>]>,
        is_exhaustive: bool,
    ) -> TokenStream {
        let nonterminal = self.router.nonterminal(caller.sort());
        let (mut arms, mut missing) = (Vec::new(), Vec::new());
        let mut patterns_by_obstacle = BTreeMap::<String, Vec<String>>::new();
        for production in &nonterminal.productions {
            let head = Head::Form(Form {
                language: self.router.source,
                nonterminal,
                production,
                may_be_included: false,
            });
            let Some(example) = uncovered(written.unwrap_or_default(), &head.any()) else {
                continue;
            };
            let mut demand = |reason| {
                missing.push(Missing {
                    pattern: example.show(),
                    reason,
                })
            };
            match self.router.case(production, caller.method.output.as_ref()) {
                Ok(_) if is_exhaustive && !nonterminal.is_record => {
                    demand("`exhaustive` asks for it".to_string());
                }
                Ok(case) => arms.push(self.arm(caller, production, &case)),
                Err(reason) => demand(reason),
            }
            for obstacle in self.obstacles.take() {
                patterns_by_obstacle
                    .entry(obstacle)
                    .or_default()
                    .push(example.show());
            }
        }
        for (obstacle, patterns) in patterns_by_obstacle {
            self.report_obstacle(caller, &obstacle, &patterns);
        }
        if !missing.is_empty() {
            self.report_missing(caller, &missing, written.is_some());
        }
        let (subject, framework) = (subject(), self.framework());
        quote!(match #subject.form() {
            #(#arms)*
            #[allow(unreachable_patterns)]
            _ => #framework::__private::impossible(),
        })
    }

    fn arm(&self, caller: Caller<'_>, production: &Production, case: &Case<'_>) -> TokenStream {
        let (method, source) = (caller.method, self.router.source);
        let caller = Caller {
            collects: method.effects.extra.is_some(),
            case: Some(production),
            ..caller
        };
        let (nonterminal, names) = (
            self.router.nonterminal(caller.sort()),
            variables(production),
        );
        let pattern = nonterminal.form_of(&source.prefix(), production, &names);
        let (translations, mut node) = if self.keeps_node(caller, production, case) {
            let (subject, ty) = (subject(), source.sort_type(caller.sort()));
            (
                Vec::new(),
                quote!(<#ty as ::core::clone::Clone>::clone(#subject)),
            )
        } else {
            let fields = production.fields.iter().zip(&case.shapes).zip(&names);
            let translations = fields.map(|((field, to), name)| {
                let translated = self.translate(caller, &field.shape, to.as_ref(), name.clone());
                quote!(let #name = #translated;)
            });
            (translations.collect(), self.rebuilt(caller, case, &names))
        };
        if method.splices {
            node = quote!(::std::vec![#node]);
        }
        let (start, finish) = (start_extra(method), finish(method, node));
        quote!(#pattern => { #start #(#translations)* #finish })
    }

    /// Whether the node that came in can be the result, since nothing in it changes.
    fn keeps_node(&self, caller: Caller<'_>, production: &Production, case: &Case<'_>) -> bool {
        let output = caller.method.output.as_ref();
        let mut fields = production.fields.iter().zip(&case.shapes);
        output.is_some_and(|to| self.router.is_same_type(caller.sort(), to))
            && !production.is_inclusion
            && fields.all(|(field, to)| self.is_unchanged(&field.shape, to.as_ref()))
    }

    /// The result of a case, from the variables that hold its translated fields.
    fn rebuilt(&self, caller: Caller<'_>, case: &Case<'_>, fields: &[TokenStream]) -> TokenStream {
        match (case.builds, self.router.target) {
            (Some((owner, production)), Some(target)) => {
                let ty = target.sort_type(&owner.name);
                let form = owner.form_of(&target.prefix(), production, &variables(production));
                quote!(::core::convert::Into::into(<#ty as ::core::convert::From<_>>::from(#form)))
            }
            // An inclusion, whose one field has become the result already.
            _ if caller.method.output.is_some() => fields[0].clone(),
            _ => quote!(()),
        }
    }

    fn report_obstacle(&self, caller: Caller<'_>, obstacle: &str, patterns: &[String]) {
        let line = |pattern| format!("\n    {pattern} => …,");
        let cases: String = patterns.iter().map(line).collect();
        let these = these_cases(patterns.len());
        self.errors
            .at_span(caller.at, format!("{obstacle}, or write {these}:{cases}"));
    }

    fn report_missing(&self, caller: Caller<'_>, missing: &[Missing], is_written: bool) {
        let line =
            |Missing { pattern, reason }: &Missing| format!("\n    {pattern} => …,  // {reason}");
        let cases: String = missing.iter().map(line).collect();
        let (name, these) = (&caller.method.name, these_cases(missing.len()));
        let message = if is_written {
            format!("`{name}` lacks {these}, which cannot be generated:{cases}")
        } else if *name == method_name("walk_", caller.sort()) {
            format!("`{name}` cannot be generated; match on the node instead, with {these}:{cases}")
        } else {
            let (language, sort) = (&self.router.source.spec.name, caller.sort());
            let (name, output) = (method_name("", sort), caller.method.output.as_ref());
            let result = output.map_or(String::new(), |to| format!(" -> {to}"));
            format!(
                "this pass lacks a method for {language}'s `{sort}`; add `fn {name}(&mut self, node: {sort}){result}` that matches on `node`, with {these}:{cases}"
            )
        };
        self.errors.at_span(caller.at, message);
    }
}

/// A variable for each field. Fields of one name have the same in the source and in the target.
fn variables(production: &Production) -> Vec<TokenStream> {
    let fields = production.fields.iter();
    let names = fields.map(|field| format_ident!("_{}", field.name, span = Span::mixed_site()));
    names.map(|name| quote!(#name)).collect()
}

fn these_cases(count: usize) -> &'static str {
    match count {
        1 => "this case",
        _ => "these cases",
    }
}
