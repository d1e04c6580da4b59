//! A recursive-descent parser for source text. This file holds what every rule needs.

mod declarations;
mod terms;

use pass_macros::prelude::*;

use super::lexer::{Kind, Token, tokens};
use crate::Fun;

/// Reads a source file. Names come out as written: not yet checked, and not yet unique.
pub fn parse(text: &str) -> Result<Fun::Program> {
    let tokens = tokens(text);
    Parser { tokens, next: 0 }.program()
}

#[derive(Clone, Copy)]
struct Brackets(&'static str, &'static str);

const ROUND: Brackets = Brackets("(", ")");
const SQUARE: Brackets = Brackets("[", "]");
const CURLY: Brackets = Brackets("{", "}");

struct Parser<'a> {
    tokens: Vec<Token<'a>>,
    /// It never moves past the [`Kind::End`].
    next: usize,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token<'a> {
        self.tokens[self.next]
    }

    fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_here = self.at(text);
        self.next += usize::from(is_here);
        is_here
    }

    fn eat_kind(&mut self, kind: Kind) -> Option<&'a str> {
        let token = Some(self.peek()).filter(|token| token.kind == kind)?;
        self.next += 1;
        Some(token.text)
    }

    /// Reads one of these spellings, and gives its value.
    fn eat_one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let (_, choice) = choices.iter().find(|(text, _)| self.eat(text))?;
        Some(*choice)
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) {
            return Ok(());
        }
        Err(self.expected(&format!("`{text}`")))
    }

    fn word(&mut self, kind: Kind, what: &str) -> Result<Symbol> {
        let word = self.eat_kind(kind).map(Symbol::new);
        word.ok_or_else(|| match (kind, self.peek().kind) {
            (Kind::Lowercase, Kind::Capitalised) => {
                self.expected(what).help("start it with a small letter")
            }
            (Kind::Capitalised, Kind::Lowercase) => {
                self.expected(what).help("start it with a capital letter")
            }
            _ => self.expected(what),
        })
    }

    fn name(&mut self) -> Result<Name> {
        self.word(Kind::Lowercase, "a name").map(Name::new)
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = self.peek();
        Diagnostic::new(format!("expected {what}, found {found}")).at(found.span())
    }

    /// From the start of `first` to the end of the last token that was read.
    fn span_from(&self, first: Token<'_>) -> Span {
        let last = self.tokens[self.next.saturating_sub(1)];
        Span::new(first.start..last.end())
    }

    fn within<T>(
        &mut self,
        Brackets(open, close): Brackets,
        inside: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let opening = self.peek().span();
        self.expect(open)?;
        let inside = inside(self)?;
        self.expect(close)
            .map_err(|error| error.related(opening, "to close this"))?;
        Ok(inside)
    }

    /// Items with commas between them, and perhaps one after the last.
    fn list<T>(
        &mut self,
        brackets: Brackets,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let Brackets(_, close) = brackets;
        self.within(brackets, |this| {
            let mut items = Vec::new();
            let is_over = |this: &Self| this.at(close) || this.peek().kind == Kind::End;
            while !is_over(this) {
                items.push(item(this)?);
                if !this.eat(",") && !is_over(this) {
                    return Err(this.expected(&format!("`,` or `{close}`")));
                }
            }
            Ok(items)
        })
    }

    /// A [list](Self::list) that may be left out if it is empty.
    fn optional_list<T>(
        &mut self,
        brackets @ Brackets(open, _): Brackets,
        item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        if self.at(open) {
            self.list(brackets, item)
        } else {
            Ok(Vec::new())
        }
    }
}
