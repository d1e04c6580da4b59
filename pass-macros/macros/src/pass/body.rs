//! Rewrites the body of a function: its patterns, its stack, and the span that it builds with.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::parse::ParseStream;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, ExprMatch, Ident, Pat, ReturnType, Signature, Stmt, Token, parse_quote};

use super::coverage::{Test, uncovered};
use super::entering::{self, span_variable};
use super::generate::{Caller, Generator};
use super::header::Languages;
use super::pattern::{Pattern, Place, Reader, Recursion, is_catch_all};
use super::signature::{self, Method};
use super::{construction, lower};
use crate::errors::Errors;

/// Rewrites every function in an item under `#[matching]`.
pub struct Functions<'a> {
    pub languages: &'a Languages<'a>,
    pub errors: &'a Errors,
}

impl Functions<'_> {
    fn function(&self, signature: &mut Signature, block: &mut Block) {
        hoist_parameters(signature, block, self.languages, self.errors);
        let method = signature::read(signature, self.languages);
        let Functions { languages, errors } = *self;
        Body {
            languages,
            errors,
            method: &method,
            pass: None,
        }
        .rewrite(signature, block);
    }
}

impl VisitMut for Functions<'_> {
    fn visit_item_fn_mut(&mut self, function: &mut syn::ItemFn) {
        self.function(&mut function.sig, &mut function.block);
    }

    fn visit_impl_item_fn_mut(&mut self, function: &mut syn::ImplItemFn) {
        self.function(&mut function.sig, &mut function.block);
    }
}

pub struct Body<'a, 'b> {
    pub languages: &'a Languages<'a>,
    pub errors: &'a Errors,
    pub method: &'a Method,
    pub pass: Option<InPass<'a, 'b>>,
}

/// What a method of a pass has beyond a function under `#[matching]`.
pub struct InPass<'a, 'b> {
    pub generator: Option<&'a Generator<'a>>,
    pub is_exhaustive: bool,
    /// Each written case so far: its method and its pattern.
    pub cases: &'b mut Vec<(String, String)>,
}

/// Moves each parameter's pattern into a `let`, where productions can be matched.
pub fn hoist_parameters(
    signature: &mut Signature,
    block: &mut Block,
    languages: &Languages<'_>,
    errors: &Errors,
) {
    let reader = Reader::new(languages, errors);
    let lets = signature
        .inputs
        .iter_mut()
        .enumerate()
        .filter_map(|(index, input)| match input {
            syn::FnArg::Typed(parameter) => hoist(&reader, &mut parameter.pat, index),
            syn::FnArg::Receiver(_) => None,
        });
    block.stmts.splice(..0, lets);
}

fn hoist(reader: &Reader<'_>, pattern: &mut Pat, index: usize) -> Option<Stmt> {
    let name = Ident::new(&format!("parameter{index}"), Span::mixed_site());
    let written = reader
        .mentions_production(pattern)
        .then(|| std::mem::replace(pattern, parse_quote!(#name)))?;
    Some(parse_quote!(let #written = #name;))
}

impl<'a> Body<'a, '_> {
    pub fn rewrite(&mut self, signature: &Signature, block: &mut Block) {
        let last = block.stmts.pop();
        self.visit_block_mut(block);
        block.stmts.extend(last.map(|mut last| {
            match &mut last {
                Stmt::Expr(tail, None) => self.tail(tail),
                other => self.visit_stmt_mut(other),
            }
            last
        }));

        let framework = self.languages.framework();
        let scope = self
            .languages
            .outgoing()
            .next()
            .expect("a header names a language")
            .path;
        let result = match &signature.output {
            ReturnType::Type(_, ty) if quote!(#ty).to_string().contains("impl ") => quote!(),
            ReturnType::Type(_, ty) if matches!(**ty, syn::Type::Never(_)) => quote!(),
            result => quote!(#result),
        };
        let run = match self.node() {
            Some(node) => {
                let env = self.pass.as_ref().and_then(|pass| pass.generator?.env);
                entering::enter(&framework, self.method, node, env, &quote!(#result #block))
            }
            None => quote!(#framework::with_stack(move || #result #block)),
        };
        let run = Expr::Verbatim(quote!(#[allow(unused_imports)] use #scope::*; #run));
        block.stmts = vec![Stmt::Expr(run, None)];
    }

    /// The first parameter, if it is a node.
    fn node(&self) -> Option<&'a Ident> {
        let subject = self.method.subject.as_ref()?;
        self.languages.source?.spec.nonterminal(&subject.sort)?;
        subject.name.as_ref()
    }

    fn reader(&self) -> Reader<'a> {
        Reader::new(self.languages, self.errors)
    }

    /// What is known of `scrutinee`, if it is the first parameter.
    fn place(&self, scrutinee: &Expr) -> Option<Place<'a>> {
        let Expr::Path(path) = scrutinee else {
            return None;
        };
        let sort = &self.method.subject.as_ref()?.sort;
        path.path
            .is_ident(self.node()?)
            .then_some(Place::of(self.languages.source?, sort))
    }

    /// A closing `match` on the first parameter is the one whose missing cases are generated.
    fn tail(&mut self, tail: &mut Expr) {
        let generator = self
            .pass
            .as_ref()
            .and_then(|pass| pass.generator)
            .filter(|generator| {
                let is_main = |subject: &signature::Subject| {
                    generator
                        .router
                        .main_method(&subject.sort)
                        .is_some_and(|main| main.name == self.method.name)
                };
                self.method.receiver.is_some()
                    && (self.method.output.is_some()
                        || self.method.subject.as_ref().is_some_and(is_main))
            });
        match (tail, generator) {
            (tail @ Expr::Match(_), Some(generator)) => {
                let Expr::Match(cases) = tail else {
                    unreachable!()
                };
                match self.place(&cases.expr) {
                    Some(_) => *tail = self.cases(cases, Some(generator)),
                    None => self.visit_expr_mut(tail),
                }
            }
            (tail, _) => self.visit_expr_mut(tail),
        }
    }

    fn cases(&mut self, cases: &mut ExprMatch, generator: Option<&Generator<'_>>) -> Expr {
        let mut reader = self.reader();
        let takes_the_rest = |arm: &syn::Arm| arm.guard.is_none() && is_catch_all(&arm.pat);
        reader.has_fallback = cases.arms.last().is_some_and(takes_the_rest);
        let patterns = || cases.arms.iter().map(|arm| &arm.pat);
        // Elsewhere the name may have been bound again, to another node.
        let own = self.place(&cases.expr).filter(|_| generator.is_some());
        let place = own
            .or_else(|| reader.common_place(patterns()))
            .or_else(|| self.place(&cases.expr));
        let patterns: Vec<Pattern<'_>> = patterns()
            .map(|pattern| reader.read(pattern, place.clone()))
            .collect();
        if reader.has_failed {
            return Expr::Verbatim(lower::placeholder());
        }
        let is_on_subject = self.place(&cases.expr).is_some();
        let mut covered: Vec<Test<'_>> = Vec::new();
        let mut arms = Vec::new();
        for (arm, pattern) in cases.arms.iter_mut().zip(&patterns) {
            let test = Test::of(pattern);
            let may_take_others = reader.looks_through_inclusions && is_catch_all(&arm.pat);
            if uncovered(&covered, &test).is_none() && !may_take_others {
                self.errors.at(&arm.pat, "this case can never fire: those above it match all that it does; remove it, or move it up");
            }
            if arm.guard.is_none() {
                covered.push(test);
            }
            arms.push(self.arm(arm, pattern, is_on_subject));
        }
        self.visit_expr_mut(&mut cases.expr);
        let at = cases.match_token.span;
        let otherwise = match (generator, uncovered(&covered, &Test::Any)) {
            (_, None) => quote!(::core::unreachable!()),
            (Some(generator), Some(_)) => {
                let is_exhaustive = self.pass.as_ref().is_some_and(|pass| pass.is_exhaustive);
                generator.cases(
                    Caller {
                        method: self.method,
                        at,
                        collects: false,
                        case: None,
                    },
                    Some(&covered),
                    is_exhaustive,
                )
            }
            (None, Some(example)) => {
                let message = format!(
                    "this `match` lacks a case; add `{} => …`, or `_ => …`",
                    example.show()
                );
                let hint = "\n(cases are generated only where a pass's method ends in a `match` on its first parameter)";
                self.errors
                    .at_span(at, message + if self.pass.is_some() { hint } else { "" });
                quote!(::core::unreachable!())
            }
        };
        with_subject(&cases.expr, quote!(#(#arms else)* { #otherwise }))
    }

    fn arm(
        &mut self,
        arm: &mut syn::Arm,
        pattern: &Pattern<'_>,
        is_on_subject: bool,
    ) -> TokenStream {
        let is_case = is_on_subject && !is_refusal(&arm.body);
        let count = self.pass.as_mut().filter(|_| is_case).map(|pass| {
            let (written, guard) = (
                &arm.pat,
                arm.guard
                    .as_ref()
                    .map(|(keyword, guard)| quote!(#keyword #guard)),
            );
            let index = pass.cases.len();
            pass.cases.push((
                self.method.name.to_string(),
                as_written(quote!(#written #guard)),
            ));
            quote!(__count_case(#index);)
        });
        let mut guard = arm.guard.take().map(|(_, guard)| *guard);
        let from_guard = guard.as_ref().map(lower::bound_by).unwrap_or_default();
        guard
            .iter_mut()
            .for_each(|guard| self.visit_expr_mut(guard));
        if self.pass.is_some() {
            construction::refuse_untranslated(&mut arm.body, pattern, self.languages, self.errors);
        }
        self.visit_expr_mut(&mut arm.body);
        let generator = self.pass.as_ref().and_then(|pass| pass.generator);
        let recursions = pattern
            .recursions()
            .into_iter()
            .map(|recursion| match generator {
                Some(generator) if self.method.receiver.is_some() => {
                    generator.recursion(self.method, recursion)
                }
                _ => self.refuse_recursion(recursion),
            });
        let (success, attempt) = (
            lower::success(pattern, &from_guard),
            lower::attempt(pattern, guard.as_ref(), &from_guard),
        );
        let used = lower::uses_in_guard(pattern, guard.as_ref(), &from_guard);
        let body = match &*arm.body {
            Expr::Block(syn::ExprBlock {
                label: None, block, ..
            }) => {
                let statements = &block.stmts;
                quote!(#(#statements)*)
            }
            body => quote!(#body),
        };
        quote!(if let #success = #attempt { #count #used #(#recursions)* #body })
    }

    fn refuse_recursion(&self, recursion: &Recursion) -> TokenStream {
        let Recursion {
            name, mutability, ..
        } = recursion;
        self.errors.at(name, "`rec!` needs a `match` in a pass's method; bind the child plainly, and call the method for it");
        quote!(let #mutability #name = ::core::unreachable!();)
    }

    /// Rewrites the two sides of `let pattern = value`, and gives a value that it does not match.
    fn single(
        &mut self,
        pattern: &mut Pat,
        value: &mut Expr,
        guard: Option<&Expr>,
        has_fallback: bool,
    ) -> Option<Test<'a>> {
        let mut reader = self.reader();
        reader.has_fallback = has_fallback;
        let read = reader.read(pattern, None);
        for recursion in read.recursions() {
            self.refuse_recursion(recursion);
        }
        *pattern = Pat::Verbatim(lower::success(&read, &[]));
        *value = match reader.has_failed {
            true => Expr::Verbatim(lower::placeholder()),
            false => {
                let attempt = with_subject(value, lower::attempt(&read, guard, &[]));
                Expr::Verbatim(quote!((#attempt)))
            }
        };
        uncovered(&[Test::of(&read)], &Test::Any).filter(|_| !reader.has_failed)
    }

    fn matches(&mut self, call: &syn::Macro) -> Option<Expr> {
        let (mut value, mut pattern, mut guard) =
            (call.parse_body_with(|input: ParseStream<'_>| {
                let value: Expr = input.parse()?;
                input.parse::<Token![,]>()?;
                let pattern = Pat::parse_multi_with_leading_vert(input)?;
                let guard = input
                    .parse::<Option<Token![if]>>()?
                    .map(|_| input.parse::<Expr>())
                    .transpose()?;
                input.parse::<Option<Token![,]>>()?;
                Ok((value, pattern, guard))
            }))
            .ok()
            .filter(|(_, pattern, _)| {
                call.path.is_ident("matches") && self.reader().mentions_production(pattern)
            })?;
        std::iter::once(&mut value)
            .chain(&mut guard)
            .for_each(|each| self.visit_expr_mut(each));
        self.single(&mut pattern, &mut value, guard.as_ref(), true);
        Some(Expr::Verbatim(quote!(#value.is_some())))
    }
}

/// An arm that only reports a wrong program is not counted among a pass's cases.
fn is_refusal(body: &Expr) -> bool {
    let is_refusing = |call: &syn::Macro| {
        ["fail", "panic", "unreachable"]
            .iter()
            .any(|name| call.path.is_ident(name))
    };
    match body {
        Expr::Macro(call) => is_refusing(&call.mac),
        Expr::Call(call) => matches!(&*call.func, Expr::Path(name) if name.path.is_ident("Err")),
        Expr::Block(body) => match &body.block.stmts[..] {
            [Stmt::Macro(call)] => is_refusing(&call.mac),
            [.., Stmt::Expr(last, _)] => is_refusal(last),
            _ => false,
        },
        _ => false,
    }
}

fn with_subject(value: &Expr, body: TokenStream) -> Expr {
    let subject = lower::subject();
    Expr::Verbatim(quote!(match &(#value) { #subject => #body }))
}

/// Undoes the spaces that printing tokens puts in.
fn as_written(tokens: TokenStream) -> String {
    let text = tokens
        .to_string()
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    let spaced = [
        (" (", "("),
        (",(", ", ("),
        ("|(", "| ("),
        (" ,", ","),
        ("rec !", "rec!"),
        (" :: ", "::"),
        (" . ", "."),
        (" ! ", " !"),
        ("(& ", "(&"),
        (", & ", ", &"),
        ("(* ", "(*"),
    ];
    spaced
        .iter()
        .fold(text, |text, (from, to)| text.replace(from, to))
}

impl VisitMut for Body<'_, '_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let reader = self.reader();
        match expression {
            Expr::Match(cases)
                if cases
                    .arms
                    .iter()
                    .any(|arm| reader.mentions_production(&arm.pat)) =>
            {
                *expression = self.cases(cases, None);
            }
            Expr::Let(test) if reader.mentions_production(&test.pat) => {
                self.visit_expr_mut(&mut test.expr);
                self.single(&mut test.pat, &mut test.expr, None, true);
            }
            Expr::ForLoop(each) => {
                each.body
                    .stmts
                    .splice(..0, hoist(&reader, &mut each.pat, 0));
                self.visit_expr_for_loop_mut(each);
            }
            Expr::Closure(closure) => {
                let inputs = closure.inputs.iter_mut().enumerate();
                let lets: Vec<Stmt> = inputs
                    .filter_map(|(index, input)| hoist(&reader, input, index))
                    .collect();
                let body = &closure.body;
                if !lets.is_empty() {
                    closure.body = parse_quote!({ #(#lets)* #body });
                }
                self.visit_expr_mut(&mut closure.body);
                // A continuation runs inside another method, but builds for the node of this one.
                if self.node().is_some() {
                    let (span, body, result) = (span_variable(), &closure.body, &closure.output);
                    let guard = Ident::new("_span", Span::mixed_site());
                    let body = match (result, &**body) {
                        (
                            _,
                            Expr::Block(syn::ExprBlock {
                                label: None, block, ..
                            }),
                        ) => {
                            let statements = &block.stmts;
                            quote!(#(#statements)*)
                        }
                        (_, body) => quote!(#body),
                    };
                    let framework = self.languages.framework();
                    *closure.body = Expr::Verbatim(
                        quote!({ let #guard = #framework::__private::Entered::new(#span); #body }),
                    );
                }
            }
            // `span.enter(|| …)` chooses the span itself.
            Expr::MethodCall(call) if call.method == "enter" => {
                self.visit_expr_mut(&mut call.receiver);
                for argument in &mut call.args {
                    match argument {
                        Expr::Closure(closure) => self.visit_expr_mut(&mut closure.body),
                        argument => self.visit_expr_mut(argument),
                    }
                }
            }
            Expr::Macro(call) => match self.matches(&call.mac) {
                Some(test) => *expression = test,
                None => self.visit_macro_mut(&mut call.mac),
            },
            Expr::Call(call) => match construction::check_call(call, self.languages) {
                Ok(()) => self.visit_expr_call_mut(call),
                Err(error) => {
                    self.errors.push(error);
                    *expression = Expr::Verbatim(lower::placeholder());
                }
            },
            _ => visit_mut::visit_expr_mut(self, expression),
        }
    }

    fn visit_local_mut(&mut self, local: &mut syn::Local) {
        visit_mut::visit_local_mut(self, local);
        let Some(init) = local
            .init
            .as_mut()
            .filter(|_| self.reader().mentions_production(&local.pat))
        else {
            return;
        };
        let written = local.pat.clone();
        let unmatched = self.single(&mut local.pat, &mut init.expr, None, init.diverge.is_some());
        if init.diverge.is_none() {
            if let Some(example) = unmatched {
                self.errors.at(
                    written,
                    format!(
                        "this pattern does not match `{}`; write `let … else`, or a `match`",
                        example.show()
                    ),
                );
            }
            init.diverge = Some((Default::default(), parse_quote!({ ::core::unreachable!() })));
        }
    }

    /// Reaches into `vec![…]`, `assert!(…)` and other macros that take expressions.
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        if let Ok(mut arguments) =
            call.parse_body_with(Punctuated::<Expr, Token![,]>::parse_terminated)
        {
            let before = quote!(#arguments).to_string();
            arguments
                .iter_mut()
                .for_each(|argument| self.visit_expr_mut(argument));
            if quote!(#arguments).to_string() != before {
                call.tokens = quote!(#arguments);
            }
        }
    }

    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        Functions {
            languages: self.languages,
            errors: self.errors,
        }
        .visit_item_mut(item);
    }
}
