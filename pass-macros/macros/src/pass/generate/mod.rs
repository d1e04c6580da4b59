//! Writes the cases and methods that a pass leaves out.
//!
//! ```text
//! written                                   compiled
//! fn expr(&mut self, e: Expr) -> Expr {     fn expr(&mut self, e: Expr) -> Expr {
//!     match e {                                 match e {
//!         Neg(rec!(a)) => Sub(Lit(0), a),           Neg(a) => Sub(Lit(0), self.expr(a)),
//!     }                                             Sub(a, b) => Sub(self.expr(a), self.expr(b)),
//! }                                                 Lit(n) => Lit(n),
//!                                               }
//!                                           }
//!                                           fn stmt(&mut self, node: Stmt) -> Stmt { … }
//! ```
//!
//! The [`Router`] decides what is to be done with each sort, and these files write the code for it.
//! Each uses those below it:
//!
//! | File | Writes |
//! |---|---|
//! | `methods` | a whole method |
//! | `cases` | an arm for each production that has none |
//! | `recursion` | the translation for a `rec!` |
//! | `fields` | the translation of one field, which may be a list, an option or a tuple |
//! | `calls` | the call of one method, with its contexts and its results |
//! | `results` | what a method returns |

mod calls;
mod cases;
mod fields;
mod methods;
mod recursion;
mod results;

use std::cell::RefCell;
use std::collections::BTreeSet;

use proc_macro2::{Span, TokenStream};
use quote::{format_ident, quote};
use syn::Ident;

use super::route::{Key, Router};
use super::signature::{Method, Subject, method_name, same_name};
use crate::errors::Errors;
use crate::identifier::local;
use crate::spec::Production;

pub struct Generator<'a> {
    pub router: Router<'a>,
    pub errors: &'a Errors,
    /// The field in `env = field`.
    pub env: Option<&'a Ident>,
    /// Where a mistake is reported if no written method has it.
    pub pass: Span,
    /// The generated methods that are called so far.
    pub wanted: RefCell<Vec<Key>>,
    /// Why the case that is being generated has to be written instead.
    pub obstacles: RefCell<BTreeSet<String>>,
}

/// The method that generated code stands in.
#[derive(Clone, Copy)]
pub struct Caller<'a> {
    method: &'a Method,
    /// Where its mistakes are reported.
    at: Span,
    /// Whether the variable `extra` is in scope, to take the children's second results.
    collects: bool,
    /// The production whose case is being generated, if one is.
    case: Option<&'a Production>,
}

impl<'a> Caller<'a> {
    pub fn new(method: &'a Method, at: Span) -> Caller<'a> {
        Caller {
            method,
            at,
            collects: false,
            case: None,
        }
    }

    /// The nonterminal that the method takes.
    fn sort(&self) -> &'a Ident {
        &self
            .method
            .subject
            .as_ref()
            .expect("it maps a nonterminal")
            .sort
    }
}

impl<'a> Generator<'a> {
    /// A generator for the same pass, whose errors go elsewhere.
    pub fn reporting_to(&self, errors: &'a Errors) -> Generator<'a> {
        let router = Router {
            reached: RefCell::default(),
            ..self.router
        };
        Generator {
            router,
            errors,
            env: self.env,
            pass: self.pass,
            wanted: RefCell::default(),
            obstacles: RefCell::default(),
        }
    }

    /// The signature of the generated method for `key`.
    pub fn method(&self, key: &Key) -> Method {
        Method {
            name: self.name_for(key),
            receiver: Some(Default::default()),
            can_change_pass: true,
            subject: Some(Subject {
                name: Some(local("node")),
                sort: key.0.clone(),
                is_borrowed: false,
            }),
            output: key.1.clone(),
            splices: false,
            effects: self.router.effects(key),
        }
    }

    /// `expr` for the usual translation of `Expr`, and `generated_expr_to_atom` for another.
    fn name_for(&self, (from, to): &Key) -> Ident {
        let usual = method_name("", from);
        let is_taken = (self.router.methods.iter()).any(|method| same_name(&method.name, &usual));
        match to {
            _ if !is_taken && *to == self.router.default_output(from) => usual,
            Some(to) => method_name(&format!("{}_to_", method_name("generated_", from)), to),
            None => method_name("generated_visit_", from),
        }
    }

    /// Notes that the generated method for `key` is called, so that it gets a definition.
    pub fn want(&self, key: &Key) {
        if !self.wanted.borrow().contains(key) {
            self.wanted.borrow_mut().push(key.clone());
        }
    }

    fn framework(&self) -> TokenStream {
        let path = self.router.source.path;
        quote!(#path::__framework)
    }

    /// Reports a mistake, and gives an expression of any type to stand in for the code.
    fn refuse(&self, at: Span, message: String) -> TokenStream {
        self.errors.at_span(at, message);
        quote!(::core::unreachable!())
    }
}

/// What generated code calls in place of a generated `method`.
fn borrowing_name(method: &Method) -> Ident {
    format_ident!("__borrowing_{}", method.name)
}
