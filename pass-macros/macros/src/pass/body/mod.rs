//! Rewrites the body of a function, in a pass or under `#[matching]`.
//!
//! ```text
//! written                         compiled
//! fn is_zero(e: &Expr) -> bool {  fn is_zero(e: &Expr) -> bool {
//!     matches!(e, Lit(0))             use Language::*;
//! }                                   enter(e.span(), || a test of `e.form()`)
//!                                 }
//! ```
//!
//! This file visits the body and wraps it. What it finds goes to:
//!
//! | File | Rewrites |
//! |---|---|
//! | `arms` | a `match` on productions |
//! | `lets` | a production in `let`, `if let`, `while let` and `matches!` |
//! | `parameters` | a production in a parameter or a `for` |
//! | `closures` | a closure, to keep the span of its method |
//! | `counting` | an arm, to count how often it fires |

mod arms;
mod closures;
mod counting;
mod lets;
mod parameters;

use quote::quote;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{Block, Expr, Ident, ReturnType, Signature, Stmt, Token};

use super::generate::Generator;
use super::header::Languages;
use super::pattern::{Reader, Recursion, variables};
use super::signature::{self, Method};
use super::{construction, entering, lower};
use crate::errors::Errors;
pub use counting::WrittenCase;
pub use parameters::hoist_parameters;

/// Rewrites every function in an item under `#[matching]`.
pub struct Functions<'a> {
    pub languages: &'a Languages<'a>,
    pub errors: &'a Errors,
}

impl Functions<'_> {
    fn function(&self, signature: &mut Signature, block: &mut Block) {
        let Functions { languages, errors } = *self;
        hoist_parameters(signature, block, languages, errors);
        let mut body = Body {
            languages,
            errors,
            method: &signature::read(signature, languages),
            pass: None,
        };
        body.rewrite(signature, block);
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

/// Rewrites one function.
pub struct Body<'a, 'b> {
    pub languages: &'a Languages<'a>,
    pub errors: &'a Errors,
    pub method: &'a Method,
    pub pass: Option<InPass<'a, 'b>>,
}

/// What a method of a pass has beyond a function under `#[matching]`.
pub struct InPass<'a, 'b> {
    /// `None` if the pass starts from a plain value.
    pub generator: Option<&'a Generator<'a>>,
    pub is_exhaustive: bool,
    /// Those of the whole pass so far.
    pub cases: &'b mut Vec<WrittenCase>,
}

impl<'a> Body<'a, '_> {
    pub fn rewrite(&mut self, signature: &Signature, block: &mut Block) {
        let hides_node = |statement: &Stmt| match statement {
            Stmt::Local(local) => variables(&local.pat)
                .iter()
                .any(|x| Some(&x.ident) == self.node()),
            _ => false,
        };
        let (count, is_as_given) = (block.stmts.len(), !block.stmts.iter().any(hides_node));
        for (index, statement) in block.stmts.iter_mut().enumerate() {
            match statement {
                Stmt::Expr(last, None) if index + 1 == count => {
                    self.last_expression(last, is_as_given)
                }
                _ => self.visit_stmt_mut(statement),
            }
        }
        self.wrap(signature, block);
    }

    /// Gives the body the constructors, room on the stack, and the span of its node.
    fn wrap(&self, signature: &Signature, block: &mut Block) {
        let framework = self.languages.framework();
        // The body becomes a closure, which cannot state these two kinds of result.
        let result = match &signature.output {
            ReturnType::Type(_, ty) if quote!(#ty).to_string().contains("impl ") => quote!(),
            ReturnType::Type(_, ty) if matches!(**ty, syn::Type::Never(_)) => quote!(),
            result => quote!(#result),
        };
        let run = match self.node() {
            Some(node) => {
                let env = self.generator().and_then(|generator| generator.env);
                entering::enter(&framework, self.method, node, env, &quote!(#result #block))
            }
            None => quote!(#framework::with_stack(#[inline(never)] move || #result #block)),
        };
        let language = self.languages.outgoing().next();
        let language = language.expect("a header names a language").path;
        let run = Expr::Verbatim(quote!(#[allow(unused_imports)] use #language::*; #run));
        block.stmts = vec![Stmt::Expr(run, None)];
    }

    /// The first parameter, if it is a node.
    fn node(&self) -> Option<&'a Ident> {
        let subject = self.method.subject.as_ref()?;
        self.languages.source?.spec.nonterminal(&subject.sort)?;
        subject.name.as_ref()
    }

    fn generator(&self) -> Option<&'a Generator<'a>> {
        self.pass.as_ref()?.generator
    }

    fn reader(&self) -> Reader<'a> {
        Reader::new(self.languages, self.errors)
    }

    fn refuse_recursion(&self, recursion: &Recursion) {
        let message = "`rec!` needs a `match` in a pass's method; bind the child plainly, and call the method for it";
        self.errors.at(&recursion.name, message);
    }
}

/// What is within the braces of a block, which would draw a warning inside other braces.
fn without_braces(body: &Expr) -> proc_macro2::TokenStream {
    match body {
        Expr::Block(body) if body.label.is_none() => {
            let statements = &body.block.stmts;
            quote!(#(#statements)*)
        }
        _ => quote!(#body),
    }
}

impl VisitMut for Body<'_, '_> {
    fn visit_expr_mut(&mut self, expression: &mut Expr) {
        let reader = self.reader();
        let has_production = |arm: &syn::Arm| reader.mentions_production(arms::pattern_of(arm));
        match expression {
            Expr::Match(written) if written.arms.iter().any(has_production) => {
                *expression = self.match_expression(written, None, false);
            }
            Expr::Let(test) if reader.mentions_production(&test.pat) => self.let_condition(test),
            Expr::ForLoop(each) => {
                parameters::hoist_from_loop(&reader, each);
                self.visit_expr_for_loop_mut(each);
            }
            Expr::Closure(closure) => {
                parameters::hoist_from_closure(&reader, closure);
                self.closure(closure);
            }
            Expr::MethodCall(call) if call.method == "enter" => self.call_of_enter(call),
            Expr::Macro(call) => match self.matches_macro(&call.mac) {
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

    fn visit_local_mut(&mut self, statement: &mut syn::Local) {
        visit_mut::visit_local_mut(self, statement);
        if self.reader().mentions_production(&statement.pat) {
            self.let_statement(statement);
        }
    }

    /// Reaches into `vec![…]`, `assert!(…)` and other macros that take expressions.
    fn visit_macro_mut(&mut self, call: &mut syn::Macro) {
        let expressions = Punctuated::<Expr, Token![,]>::parse_terminated;
        let Ok(mut arguments) = call.parse_body_with(expressions) else {
            return;
        };
        let before = quote!(#arguments).to_string();
        for argument in &mut arguments {
            self.visit_expr_mut(argument);
        }
        if quote!(#arguments).to_string() != before {
            call.tokens = quote!(#arguments);
        }
    }

    /// A function within the body is no method of the pass.
    fn visit_item_mut(&mut self, item: &mut syn::Item) {
        let (languages, errors) = (self.languages, self.errors);
        Functions { languages, errors }.visit_item_mut(item);
    }
}
