//! Removes a program's own rewrite rules.
//!
//! ```text
//! items; rule "name" ∀xs. l = r; items  =  items; items
//! ```
//!
//! The simplifier does not inline what the left side of a rule names, or the rule could never match.
//! After this pass it may.

use cutpass_languages::Seq;
use pass_macros_core::prelude::*;

/// From [`Seq`] to itself.
#[derive(Clone, Default)]
pub struct DropRules;

/// Removes the rewrite rules, so that what they name can be inlined.
#[pass(Seq => Seq)]
impl DropRules {
    fn program(&mut self, Program(items): Program) -> Program {
        Program(items.into_iter().filter(|item| !matches!(item, Rule(..))))
    }
}
