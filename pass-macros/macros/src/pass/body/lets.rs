//! Rewrites the forms that have one pattern.
//!
//! ```text
//! written                   compiled
//! if let Neg(a) = e         if let Some((a,)) = test of Neg(a)
//! let Block(body) = b;      let Some((body,)) = test of Block(body) else { unreachable!() };
//! matches!(e, Lit(0))       (test of Lit(0)).is_some()
//! ```

use quote::quote;
use syn::parse::ParseStream;
use syn::visit_mut::VisitMut;
use syn::{Expr, Pat, Token, parse_quote};

use super::Body;
use crate::pass::coverage::{Test, uncovered};
use crate::pass::lower;

impl<'a> Body<'a, '_> {
    /// The `let` of an `if let` or a `while let`.
    pub(super) fn let_condition(&mut self, test: &mut syn::ExprLet) {
        self.visit_expr_mut(&mut test.expr);
        self.rewrite_let(&mut test.pat, &mut test.expr, None, true);
    }

    /// Without an `else`, the pattern must match every value.
    pub(super) fn let_statement(&mut self, statement: &mut syn::Local) {
        let Some(init) = &mut statement.init else {
            return;
        };
        let (written, has_else) = (statement.pat.clone(), init.diverge.is_some());
        let unmatched = self.rewrite_let(&mut statement.pat, &mut init.expr, None, has_else);
        if has_else {
            return;
        }
        if let Some(example) = unmatched {
            let example = example.show();
            let message = format!(
                "this pattern does not match `{example}`; write `let … else`, or a `match`"
            );
            self.errors.at(written, message);
        }
        init.diverge = Some((Default::default(), parse_quote!({ ::core::unreachable!() })));
    }

    /// `None` unless it is a `matches!` with a production in its pattern.
    pub(super) fn matches_macro(&mut self, call: &syn::Macro) -> Option<Expr> {
        let (mut value, mut pattern, mut guard) =
            call.parse_body_with(arguments_of_matches).ok()?;
        if !call.path.is_ident("matches") || !self.reader().mentions_production(&pattern) {
            return None;
        }
        self.visit_expr_mut(&mut value);
        if let Some(guard) = &mut guard {
            self.visit_expr_mut(guard);
        }
        self.rewrite_let(&mut pattern, &mut value, guard.as_ref(), true);
        Some(Expr::Verbatim(quote!(#value.is_some())))
    }

    /// Rewrites both sides of `let pattern = value`, and gives an example of what it does not match.
    fn rewrite_let(
        &self,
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
        if reader.has_failed {
            *value = Expr::Verbatim(lower::placeholder());
            return None;
        }
        let attempt = lower::with_subject(value, lower::attempt(&read, guard, &[]));
        *value = Expr::Verbatim(quote!((#attempt)));
        uncovered(&[Test::of(&read)], &Test::Any)
    }
}

/// `value, pattern if guard`
fn arguments_of_matches(input: ParseStream<'_>) -> syn::Result<(Expr, Pat, Option<Expr>)> {
    let value = input.parse()?;
    input.parse::<Token![,]>()?;
    let pattern = Pat::parse_multi_with_leading_vert(input)?;
    let guard = match input.parse::<Option<Token![if]>>()? {
        Some(_) => Some(input.parse()?),
        None => None,
    };
    input.parse::<Option<Token![,]>>()?;
    Ok((value, pattern, guard))
}
