//! Turns a `match` on productions into a chain of `if let`, and checks that its arms cover all.
//!
//! ```text
//! match e {                         if let Some((n,)) = test of Neg(Lit(n)) and of n > 0 {
//!     Neg(Lit(n)) if n > 0 => a,        a
//!     Neg(rec!(x)) => b,            } else if let Some((x,)) = test of Neg(x) {
//! }                                     let x = self.expr(x); b
//!                                   } else { the generated cases }
//! ```
//!
//! `lower` writes the tests.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Arm, Expr, ExprMatch, Pat};

use super::{Body, without_braces};
use crate::pass::coverage::{Test, uncovered};
use crate::pass::generate::{Caller, Generator};
use crate::pass::pattern::{Pattern, Place, Recursion, is_catch_all};
use crate::pass::{construction, lower};

impl<'a> Body<'a, '_> {
    /// If a method ends in a `match` on its first parameter, that one gets the generated cases.
    pub(super) fn last_expression(&mut self, last: &mut Expr, is_as_given: bool) {
        match (&mut *last, self.generator_of_cases()) {
            (Expr::Match(written), Some(generator)) if self.place_of(&written.expr).is_some() => {
                *last = self.match_expression(written, Some(generator), is_as_given);
            }
            _ => self.visit_expr_mut(last),
        }
    }

    /// Cases are generated for a method that returns a node or is named after the one that it takes.
    fn generator_of_cases(&self) -> Option<&'a Generator<'a>> {
        let (generator, method) = (self.generator()?, self.method);
        let main = generator.router.main_method(&method.subject.as_ref()?.sort);
        let is_main = main.is_some_and(|main| main.name == method.name);
        (method.receiver.is_some() && (method.output.is_some() || is_main)).then_some(generator)
    }

    /// What is known of `value`, if it is the first parameter.
    fn place_of(&self, value: &Expr) -> Option<Place<'a>> {
        let Expr::Path(value) = value else {
            return None;
        };
        let place = Place::of(self.languages.source?, &self.method.subject.as_ref()?.sort);
        value.path.is_ident(self.node()?).then_some(place)
    }

    /// With a `generator`, the productions that no arm covers get generated cases.
    /// `is_as_given` says that the value is the first parameter, and no `let` has hidden that.
    pub(super) fn match_expression(
        &mut self,
        written: &mut ExprMatch,
        generator: Option<&Generator<'_>>,
        is_as_given: bool,
    ) -> Expr {
        let mut reader = self.reader();
        let takes_the_rest = |arm: &Arm| guard_of(arm).is_none() && is_catch_all(pattern_of(arm));
        reader.has_fallback = written.arms.last().is_some_and(takes_the_rest);
        let patterns = written.arms.iter().map(pattern_of);
        let parameter = self.place_of(&written.expr);
        let is_on_parameter = parameter.is_some();
        let place = match generator {
            Some(_) => parameter,
            // The parameter's name may have been bound again, so the patterns are asked first.
            None => reader.common_place(patterns).or(parameter),
        };
        let read = |arm: &Arm| {
            // A guard may use the child, and another value than the parameter may borrow from the pass.
            reader.lends_children = is_as_given && guard_of(arm).is_none();
            reader.read(pattern_of(arm), place.clone())
        };
        let patterns: Vec<_> = written.arms.iter().map(read).collect();
        if reader.has_failed {
            return Expr::Verbatim(lower::placeholder());
        }

        let (mut covered, mut arms) = (Vec::new(), Vec::new());
        for (arm, pattern) in written.arms.iter_mut().zip(&patterns) {
            let test = Test::of(pattern);
            let may_take_others = reader.looks_through_inclusions && is_catch_all(pattern_of(arm));
            if uncovered(&covered, &test).is_none() && !may_take_others {
                let message = "this case can never fire: those above it match all that it does; remove it, or move it up";
                self.errors.at(pattern_of(arm), message);
            }
            if guard_of(arm).is_none() {
                covered.push(test);
            }
            let count = is_on_parameter.then(|| self.count(arm)).flatten();
            arms.push(self.arm(arm, pattern, count));
        }
        self.visit_expr_mut(&mut written.expr);
        let otherwise = self.otherwise(&covered, generator, written.match_token.span);
        lower::with_subject(&written.expr, quote!(#(#arms else)* { #otherwise }))
    }

    /// One `if let`. `count` is the statement that counts the arm.
    fn arm(
        &mut self,
        arm: &mut Arm,
        pattern: &Pattern<'_>,
        count: Option<TokenStream>,
    ) -> TokenStream {
        let mut guard = guard_of(arm).cloned();
        let from_guard = guard.as_ref().map(lower::bound_by).unwrap_or_default();
        if let Some(guard) = &mut guard {
            self.visit_expr_mut(guard);
        }
        if self.pass.is_some() {
            construction::refuse_untranslated(&mut arm.body, pattern, self.languages, self.errors);
        }
        self.visit_expr_mut(&mut arm.body);

        let success = lower::success(pattern, &from_guard);
        let attempt = lower::attempt(pattern, guard.as_ref(), &from_guard);
        let used = lower::uses_in_guard(pattern, guard.as_ref(), &from_guard);
        let recursions = pattern
            .recursions()
            .into_iter()
            .map(|each| self.recursion(each));
        let body = without_braces(&arm.body);
        quote!(if let #success = #attempt { #count #used #(#recursions)* #body })
    }

    fn recursion(&self, recursion: &Recursion) -> TokenStream {
        if let Some(generator) = self.generator().filter(|_| self.method.receiver.is_some()) {
            return generator.recursion(self.method, recursion);
        }
        self.refuse_recursion(recursion);
        let Recursion {
            name, mutability, ..
        } = recursion;
        quote!(let #mutability #name = ::core::unreachable!();)
    }

    /// What runs if no written arm matches.
    fn otherwise(
        &self,
        covered: &[Test<'_>],
        generator: Option<&Generator<'_>>,
        at: Span,
    ) -> TokenStream {
        match (uncovered(covered, &Test::Any), generator) {
            (Some(_), Some(generator)) => {
                let is_exhaustive = self.pass.as_ref().is_some_and(|pass| pass.is_exhaustive);
                return generator.cases(Caller::new(self.method, at), Some(covered), is_exhaustive);
            }
            (Some(example), None) => {
                let example = example.show();
                let mut message =
                    format!("this `match` lacks a case; add `{example} => …`, or `_ => …`");
                if self.pass.is_some() {
                    message += "\n(cases are generated only where a pass's method ends in a `match` on its first parameter)";
                }
                self.errors.at_span(at, message);
            }
            (None, _) => {}
        }
        quote!(::core::unreachable!())
    }
}

/// Without its guard.
pub fn pattern_of(arm: &Arm) -> &Pat {
    match &arm.pat {
        Pat::Guard(guarded) => &guarded.pat,
        pattern => pattern,
    }
}

fn guard_of(arm: &Arm) -> Option<&Expr> {
    match &arm.pat {
        Pat::Guard(guarded) => Some(&guarded.guard),
        _ => None,
    }
}
