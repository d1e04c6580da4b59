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
        self.block_list(anchor, 2, Self::arm)
    }

    pub(super) fn arm(&mut self) -> Result<Fun::Arm> {
        if let Some(own) = self.own_prefix(0) {
            return Ok(own);
        }
        let (first, pattern) = (self.next, self.pattern()?);
        let body = self.clause_body(first, &pattern.binders())?;
        Ok(Fun::Arm(pattern, body).at(self.span_from(first)))
    }

    pub(super) fn methods(&mut self, anchor: usize) -> Result<Vec<Fun::Clause>> {
        self.block_list(anchor, 2, Self::method)
    }

    pub(super) fn method(&mut self) -> Result<Fun::Clause> {
        if let Some(own) = self.own_prefix(0) {
            return Ok(own);
        }
        let (first, tag) = (self.next, self.word(Kind::Lowercase, "a destructor")?);
        let params = self.optional_list(ROUND, |this, _| this.binder())?;
        let body = self.clause_body(first, &params)?;
        Ok(Fun::Clause(tag, params, body).at(self.span_from(first)))
    }

    fn clause_body(&mut self, first: usize, bound: &[Name]) -> Result<Fun::Term> {
        self.expect("=>")?;
        self.under(bound, |this| this.right_side(first))
    }

    fn pattern(&mut self) -> Result<Fun::Pattern> {
        self.pattern_at(0)
    }

    pub(super) fn pattern_at(&mut self, precedence: u8) -> Result<Fun::Pattern> {
        self.with_own(precedence, Self::simple_pattern)
    }

    fn simple_pattern(&mut self) -> Result<Fun::Pattern> {
        let first = self.next;
        // Only the patterns of a variant can need parentheses.
        if self.at("(") && self.variant().is_some_and(|own| own.changes("Pattern")) {
            return self.within(ROUND, |this| this.nested(Self::pattern));
        }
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
