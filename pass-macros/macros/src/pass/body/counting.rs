//! Counts how often each written case of a pass fires, for `--time-passes`.
//!
//! ```text
//! Neg(rec!(e)) => body        Neg(rec!(e)) => { __count_case(0); body }
//!                             and case 0 is listed as "expr: Neg(rec!(e))"
//! ```

use proc_macro2::TokenStream;
use quote::quote;
use syn::{Arm, Expr, Stmt};

use super::Body;

pub struct WrittenCase {
    pub method: String,
    /// With its guard.
    pub pattern: String,
}

impl Body<'_, '_> {
    /// Lists `arm` among the pass's cases, and gives the statement that counts it.
    pub(super) fn count(&mut self, arm: &Arm) -> Option<TokenStream> {
        let pass = self.pass.as_mut().filter(|_| !is_refusal(&arm.body))?;
        let (pattern, index) = (&arm.pat, pass.cases.len());
        pass.cases.push(WrittenCase {
            method: self.method.name.to_string(),
            pattern: as_written(quote!(#pattern)),
        });
        Some(quote!(__count_case(#index);))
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
