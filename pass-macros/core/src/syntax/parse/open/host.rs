//! What a hand-written parser does for the productions of a variant.

use std::ops::Range;

use super::{Forms, Part};
use crate::grammar::Nonterminal;
use crate::{Diagnostic, Name, Result};

/// A hand-written parser over a list of tokens. A position is the index of a token.
pub trait Host<'a>: Sized {
    /// All that must be undone when a notation turns out not to fit.
    type Mark: Copy;

    /// Where it keeps what has been read of the variant.
    fn forms(&mut self) -> &mut Forms<'a>;

    /// The position of the next token.
    fn position(&self) -> usize;

    /// A token's usual spelling and its place in the text. Past the last token, both are empty.
    fn token(&self, position: usize) -> (&'a str, Range<usize>);

    /// Moves past the next token.
    fn advance(&mut self);

    /// A point to which [`rewind`](Host::rewind) can go back.
    fn mark(&self) -> Self::Mark;

    /// Forgets all that was read and laid out since `mark`.
    fn rewind(&mut self, mark: Self::Mark);

    /// Whether the next token is a name of the program's, and so starts no notation.
    fn is_at_own_name(&self) -> bool;

    /// Reads a name, or the text of a label.
    fn read_name(&mut self, is_binder: bool) -> Result<Name>;

    /// Reads a node by its own rules, and gives it to [`Forms::part`]. Without a rule for the
    /// nonterminal it gives `None`, and the notations are followed.
    fn read_node(&mut self, hole: Hole) -> Result<Option<Part>>;

    /// Reads a field with `names` in scope. All recursion passes through here, so this is the
    /// place to limit its depth.
    fn read_field<T>(
        &mut self,
        names: &[Name],
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T>;

    /// The error for a next token that is not `what`.
    fn refuse(&self, what: &str) -> Diagnostic;

    /// Hears what a notation puts before the token at `position`. `node` has the tokens of the
    /// whole production.
    fn lay_out(&mut self, position: usize, layout: Layout, node: Range<usize>);
}

/// A place for a node in a notation.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Hole {
    /// What it holds.
    pub nonterminal: &'static Nonterminal,
    /// The `2` of `{left:2}`.
    pub precedence: u8,
    /// The precedence of the production, if that starts with a left operand.
    pub operator: Option<u8>,
}

/// What stands before a token. One of the last three may follow one of the first two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Layout {
    /// Nothing, within a line.
    Tight,
    /// A space, within a line.
    Space,
    /// A new line, if the tokens up to this position do not fit.
    Fill(usize),
    /// A new line, if the node does not fit on one.
    Break {
        /// Whether the line is indented further than the node.
        is_indented: bool,
    },
    /// A new line.
    Newline {
        /// Whether the line is indented further than the node.
        is_indented: bool,
    },
}
