//! Lets a closure build nodes with the span of the method that it is written in. It may well be
//! called from a method that is at another node.
//!
//! ```text
//! |x| Neg(x)        |x| { let _span = Entered::new(span); Neg(x) }
//! ```

use quote::quote;
use syn::visit_mut::VisitMut;
use syn::{Expr, ExprClosure, ExprMethodCall};

use super::{Body, without_braces};
use crate::identifier::local;
use crate::pass::entering::span_variable;

impl Body<'_, '_> {
    pub(super) fn closure(&mut self, closure: &mut ExprClosure) {
        self.visit_expr_mut(&mut closure.body);
        if self.node().is_none() {
            return;
        }
        let (framework, span, entered) =
            (self.languages.framework(), span_variable(), local("_span"));
        let body = without_braces(&closure.body);
        *closure.body = Expr::Verbatim(quote!({
            let #entered = #framework::__private::Entered::new(#span);
            #body
        }));
    }

    /// The closure in `span.enter(|| …)` is to have that span, and so are the closures within it.
    pub(super) fn call_of_enter(&mut self, call: &mut ExprMethodCall) {
        self.visit_expr_mut(&mut call.receiver);
        for argument in &mut call.args {
            match argument {
                Expr::Closure(closure) => {
                    self.visit_expr_mut(&mut closure.body);
                    let (framework, span) = (self.languages.framework(), span_variable());
                    let body = without_braces(&closure.body);
                    *closure.body = Expr::Verbatim(quote!({
                        let #span = #framework::Span::current();
                        let _ = #span;
                        #body
                    }));
                }
                _ => self.visit_expr_mut(argument),
            }
        }
    }
}
