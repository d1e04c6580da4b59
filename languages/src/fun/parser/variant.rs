//! Where the productions of a variant of Fun join its syntax.
//!
//! The parser builds a tree of Fun, with a stand-in for each of the variant's nodes.
//! For plain Fun, each way in here costs one test.

use std::ops::{Range, RangeInclusive};

use pass_macros_core::open::{Forms, Hole, Host, Layout, Part, Tree, Variant};
use pass_macros_core::{Language, Node, prelude::*};

use super::stand_ins::Open;
use super::{Break, Gap, Gaps, Kind, Parser, Tokens};
use crate::{Fun, Polarity};

/// Reads a source file of `L`, which extends Fun: Fun's syntax, and `L`'s own notations.
/// If `L` is no [`Variant`] of Fun, its own parser reads the text.
pub fn parse_as<L: Language>(text: &str) -> Result<L> {
    match <Fun::Program as Language>::grammar().and_then(Variant::of::<L>) {
        Some(variant) => {
            let program = parse_variant(&variant, text)?.into_program();
            Ok(program.expect("it is a tree of this variant"))
        }
        None => L::read(text),
    }
}

/// The same as [`parse_as`], for a driver's `variants_with`, which does not know the type.
pub fn parse_variant(variant: &Variant, text: &str) -> Result<Tree> {
    Ok(parse_variant_with_gaps(variant, text, None)?.0)
}

pub fn parse_variant_with_gaps<'a>(
    variant: &'a Variant,
    text: &'a str,
    gaps: Option<Gaps>,
) -> Result<(Tree, Tokens<'a>, Gaps)> {
    let mut parser = Parser::new(text, gaps.clone(), Some(Forms::new(variant, text)))?;
    let mut program = parser.program();
    if let Some(forms) = parser.forms().again() {
        parser = Parser::new(text, gaps, Some(forms))?;
        program = parser.program();
    }
    let tree = parser.forms().finish(&program?)?;
    Ok((tree, parser.tokens, parser.gaps.unwrap_or_default()))
}

impl<'a> Parser<'a> {
    pub(super) fn variant(&self) -> Option<&'a Variant> {
        self.forms.as_ref().map(|forms| forms.variant())
    }

    #[inline]
    pub(super) fn own_prefix<N: Open>(&mut self, precedence: u8) -> Option<N> {
        self.forms.as_ref()?;
        Forms::prefix::<N>(self, precedence).map(N::standing_for)
    }

    #[inline]
    pub(super) fn own_infix<N: Open>(
        &mut self,
        first: usize,
        left: &N,
        precedences: RangeInclusive<u8>,
    ) -> Option<N> {
        self.forms.as_ref()?;
        Forms::infix(self, first, left, precedences).map(N::standing_for)
    }

    pub(super) fn own_item(&mut self) -> bool {
        self.forms.is_some() && Forms::item(self)
    }

    /// The error of a notation that got further than Fun's rules, if any did. Reading goes on there.
    pub(super) fn explain(&mut self, error: Diagnostic) -> Diagnostic {
        let Some(forms) = &mut self.forms else {
            return error;
        };
        let error = forms.explain(error);
        let start = error.span().bytes().map_or(0, |bytes| bytes.start);
        while self.peek().kind != Kind::End && self.peek().start < start {
            self.next += 1;
        }
        error
    }

    /// One of the variant's productions or else what `usual` reads, and then the variant's operators.
    pub(super) fn with_own<N: Open>(
        &mut self,
        precedence: u8,
        usual: fn(&mut Self) -> Result<N>,
    ) -> Result<N> {
        let first = self.next;
        self.chain(
            |this| this.own_prefix(precedence).map_or_else(|| usual(this), Ok),
            |this, left| Ok(this.own_infix(first, left, precedence..=u8::MAX)),
        )
    }

    /// If what was read from `first` on is a production of the variant, its precedence.
    pub(super) fn own_precedence(&self, first: usize) -> Option<u8> {
        self.forms.as_ref()?.precedence_of(first..self.next)
    }

    /// Whether the next token goes on with a notation, as the `and` of `a and b` does.
    pub(super) fn is_within_own_notation(&self) -> bool {
        let continues = |variant: &Variant| variant.continues_with(self.peek().text);
        self.variant().is_some_and(continues) && !self.is_at_own_name()
    }

    /// As in `0..n`.
    pub(super) fn is_at_own_dots(&self) -> bool {
        self.forms.is_some()
            && self.at(".")
            && self.tokens.get(self.next + 1).text == "."
            && self.is_within_own_notation()
    }

    /// Whether `word`, the token at `position`, is a variable.
    pub(super) fn is_variable(&self, word: Symbol, position: usize) -> bool {
        let is_ahead = |forms: &Forms<'_>| forms.is_bound_ahead(word, position);
        self.scope.is_local(word) || self.forms.as_deref().is_some_and(is_ahead)
    }

    fn part<N: Node>(
        &mut self,
        hole: Hole,
        read: impl FnOnce(&mut Self) -> Result<N>,
    ) -> Result<Option<Part>> {
        // A body after `:=` changes the notation, and one may lie within a term.
        let (is_paper, node) = (self.is_paper, read(self));
        self.is_paper = is_paper;
        self.forms().part(&node?, hole).map(Some)
    }
}

impl<'a> Host<'a> for Parser<'a> {
    type Mark = (usize, usize);

    fn forms(&mut self) -> &mut Forms<'a> {
        (self.forms.as_mut()).expect("only the parser of a variant is a host")
    }

    fn position(&self) -> usize {
        self.next
    }

    fn token(&self, position: usize) -> (&'a str, Range<usize>) {
        let token = self.tokens.get(position);
        (token.text, token.start..token.end)
    }

    fn advance(&mut self) {
        self.next += 1;
    }

    fn mark(&self) -> (usize, usize) {
        (self.next, self.gaps.as_ref().map_or(0, Vec::len))
    }

    fn rewind(&mut self, (next, count): (usize, usize)) {
        self.next = next;
        self.gaps.iter_mut().for_each(|gaps| gaps.truncate(count));
    }

    /// The name of a definition counts only in a call.
    fn is_at_own_name(&self) -> bool {
        let token = self.peek();
        let is_called = matches!(self.tokens.get(self.next + 1).text, "(" | "[");
        match token.kind {
            Kind::Lowercase if self.is_variable(token.symbol(), self.next) => true,
            Kind::Lowercase => is_called && self.scope.is_unquoted_global(token.symbol()),
            Kind::Capitalised => self.scope.is_unquoted_global(token.symbol()),
            _ => false,
        }
    }

    fn read_name(&mut self, is_binder: bool) -> Result<Name> {
        // Otherwise `for {xs} in …` would take its keyword for one more name.
        if self.is_within_own_notation() {
            return Err(self.expected("a name"));
        }
        if is_binder {
            self.binder()
        } else {
            self.name()
        }
    }

    fn read_node(&mut self, hole: Hole) -> Result<Option<Part>> {
        let (name, precedence) = (hole.nonterminal.name, hole.precedence);
        let (first, sum) = (self.next, self.levels.sum);
        match name {
            // The spec has one precedence for `+` and `*`, where source text has two.
            "Term" if precedence == sum + 1 && hole.operator.is_some_and(|own| own <= sum) => {
                self.part(hole, Self::product)
            }
            "Term" => self.part(hole, |this| this.term_at(precedence)),
            "Type" => self.part(hole, |this| this.type_at(precedence)),
            "Pattern" => self.part(hole, |this| this.pattern_at(precedence)),
            "Param" => self.part(hole, |this| this.param(false)),
            "Arm" => self.part(hole, Self::arm),
            "Clause" => self.part(hole, Self::method),
            "Body" => self.part(hole, |this| this.body(first)),
            "Xtor" => self.part(hole, |this| match this.peek().kind {
                Kind::Lowercase => this.xtor(Polarity::Codata),
                _ => this.xtor(Polarity::Data),
            }),
            "Definition" => self.part(hole, |this| {
                this.is_paper = false;
                this.any_definition()
                    .unwrap_or_else(|| Err(this.expected("`def`")))
            }),
            "Declaration" => self.part(hole, |this| {
                let declaration = this.any_declaration();
                declaration.unwrap_or_else(|| Err(this.expected("`data` or `codata`")))
            }),
            _ => Ok(None),
        }
    }

    fn read_field<T>(
        &mut self,
        names: &[Name],
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.nested(|this| this.under(names, read))
    }

    fn refuse(&self, what: &str) -> Diagnostic {
        self.expected(what)
    }

    fn lay_out(&mut self, position: usize, layout: Layout, node: Range<usize>) {
        let closes = matches!(self.tokens.get(position).text, "}" | ")" | "]");
        let line = |is_indented, when| match is_indented {
            true => Gap::indented(node.start, when),
            false if closes => Gap::aligned(node.start, when),
            false => Gap::Sequel(node.start, when),
        };
        let gap = match layout {
            Layout::Tight => Gap::Tight,
            Layout::Fill(end) => Gap::indented(node.start, Break::Fill(end)),
            Layout::Break { is_indented } => line(is_indented, Break::Unless(node.end)),
            Layout::Newline { is_indented } => line(is_indented, Break::Always),
            _ => Gap::Space,
        };
        self.gap(position, gap);
    }
}
