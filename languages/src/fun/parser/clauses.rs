//! The clauses of a match and of an object.
//!
//! ```text
//! arms    = "{" (pattern "=>" term),* "}"
//! pattern = "_" | name | "-"? digits | Name ("(" pattern,* ")")?
//! methods = "{" (name ("(" name,* ")")? "=>" term),* "}"
//! ```

use pass_macros_core::prelude::*;

use super::{Kind, Parser, ROUND};
use crate::Fun;

impl Parser<'_> {
    pub(super) fn arms(&mut self, anchor: usize) -> Result<Vec<Fun::Arm>> {
        self.block_list(anchor, 2, |this| {
            let (first, pattern) = (this.next, this.pattern()?);
            let body = this.clause_body(first, &pattern.binders())?;
            Ok(Fun::Arm(pattern, body).at(this.span_from(first)))
        })
    }

    pub(super) fn methods(&mut self, anchor: usize) -> Result<Vec<Fun::Clause>> {
        self.block_list(anchor, 2, |this| {
            let (first, tag) = (this.next, this.word(Kind::Lowercase, "a destructor")?);
            let params = this.optional_list(ROUND, |this, _| this.binder())?;
            let body = this.clause_body(first, &params)?;
            Ok(Fun::Clause(tag, params, body).at(this.span_from(first)))
        })
    }

    fn clause_body(&mut self, first: usize, bound: &[Name]) -> Result<Fun::Term> {
        self.expect("=>")?;
        self.under(bound, |this| this.right_side(first))
    }

    fn pattern(&mut self) -> Result<Fun::Pattern> {
        let first = self.next;
        let pattern = if self.eat("_") {
            Fun::Any()
        } else if self.at("-") || self.peek().kind == Kind::Digits {
            Fun::Number(self.number()?)
        } else if let Some(tag) = self.eat_kind(Kind::Capitalised) {
            Fun::Built(
                tag.symbol(),
                self.optional_list(ROUND, |this, _| this.nested(Self::pattern))?,
            )
        } else if let Some(x) = self.eat_kind(Kind::Lowercase) {
            Fun::Bind(Name::new(x.symbol()))
        } else {
            return Err(self.expected("a pattern"));
        };
        Ok(pattern.at(self.span_from(first)))
    }
}
