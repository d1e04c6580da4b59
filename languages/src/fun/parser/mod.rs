//! A recursive-descent parser for source text. This file holds what every rule needs.
//!
//! There is one grammar, and the two notations can be mixed. A body after `:=` differs only in
//! that terms side by side are an application, and that a variable hides a definition.

mod clauses;
mod declarations;
mod forms;
mod levels;
mod scope;
mod stand_ins;
mod terms;
mod variant;

use pass_macros_core::open::Forms;
use pass_macros_core::prelude::*;

use super::gaps::{Break, Gap};
use super::lexer::{Kind, Token, Tokens};
use crate::Fun;
use levels::Levels;
use scope::Scope;
pub use variant::{parse_as, parse_variant, parse_variant_with_gaps};

/// The most bytes of source text.
const LARGEST: usize = 32 << 20;
/// How deeply terms, patterns and types may nest. Each operator of a chain is a level.
const DEEPEST: usize = 250_000;

/// Each gap, with the position of the token that follows it.
pub type Gaps = Vec<(usize, Gap)>;

/// Reads a source file. Names come out as written: not yet checked, and not yet unique.
pub fn parse(text: &str) -> Result<Fun::Program> {
    Parser::new(text, None, None)?.program()
}

/// The program, its tokens, and how those are set apart.
pub(super) fn parse_with_gaps(text: &str) -> Result<(Fun::Program, Tokens<'_>, Gaps)> {
    let mut parser = Parser::new(text, Some(Vec::new()), None)?;
    Ok((
        parser.program()?,
        parser.tokens,
        parser.gaps.unwrap_or_default(),
    ))
}

#[derive(Clone, Copy)]
struct Brackets(&'static str, &'static str);

const ROUND: Brackets = Brackets("(", ")");
const SQUARE: Brackets = Brackets("[", "]");
const CURLY: Brackets = Brackets("{", "}");

struct Parser<'a> {
    tokens: Tokens<'a>,
    /// It never moves past the [`Kind::End`].
    next: usize,
    scope: Scope,
    is_paper: bool,
    depth: usize,
    /// The deepest level that the current chain of operators reaches.
    deepest: usize,
    /// For the formatter: what stands before a token, where that is not the usual.
    gaps: Option<Gaps>,
    /// Only for a variant of Fun.
    forms: Option<Box<Forms<'a>>>,
    levels: Levels,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, gaps: Option<Gaps>, forms: Option<Forms<'a>>) -> Result<Parser<'a>> {
        if text.len() > LARGEST {
            let message = format!(
                "this file is too large: the limit for source is {} MiB",
                LARGEST >> 20
            );
            return Err(Diagnostic::new(message).at(Span::NONE));
        }
        let tokens = Tokens::of(text, forms.as_ref().map(Forms::variant));
        Ok(Parser {
            scope: Scope::of(&tokens),
            tokens,
            next: 0,
            is_paper: false,
            depth: 0,
            deepest: 0,
            gaps,
            levels: Levels::of(forms.as_ref().map(Forms::variant)),
            forms: forms.map(Box::new),
        })
    }

    fn peek(&self) -> Token<'a> {
        self.tokens.get(self.next)
    }

    fn at(&self, text: &str) -> bool {
        self.peek().text == text
    }

    /// Whether this stands here with no space before it.
    fn touches(&self, text: &str) -> bool {
        self.at(text) && self.tokens.get(self.next.saturating_sub(1)).end == self.peek().start
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_here = self.at(text);
        self.next += usize::from(is_here);
        is_here
    }

    fn eat_kind(&mut self, kind: Kind) -> Option<Token<'a>> {
        let token = Some(self.peek()).filter(|token| token.kind == kind)?;
        self.next += 1;
        Some(token)
    }

    /// Reads one of these spellings, and gives its value.
    fn eat_one_of<T: Copy>(&mut self, choices: &[(&str, T)]) -> Option<T> {
        let text = self.peek().text;
        let (_, choice) = choices.iter().find(|choice| choice.0 == text)?;
        self.next += 1;
        Some(*choice)
    }

    fn expect(&mut self, text: &str) -> Result<()> {
        if self.eat(text) {
            return Ok(());
        }
        Err(self.expected(&format!("`{text}`")))
    }

    fn word(&mut self, kind: Kind, what: &str) -> Result<Symbol> {
        let word = self.eat_kind(kind).map(Token::symbol);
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

    fn binder(&mut self) -> Result<Name> {
        if self.eat("_") {
            Ok(Name::fresh("_"))
        } else if self.peek().kind == Kind::Capitalised
            && self.tokens.get(self.next + 1).text == "("
        {
            Err(self
                .expected("a name")
                .help("only the clauses of a `case` have patterns"))
        } else {
            self.name()
        }
    }

    fn expected(&self, what: &str) -> Diagnostic {
        let found = self.peek();
        let error = Diagnostic::new(format!("expected {what}, found {found}")).at(found.span());
        match found.text {
            ";" if !self.is_paper && what.contains("`}`") => {
                error.help("to run a term for its effects, write `let _ = …;`")
            }
            "=" if what.contains("`==`") => error.help("equality is written `==`"),
            "=" | "->" if what.contains("`=>`") => error.help("write `=>` here"),
            "=" if what.contains("`:=`") => error.help("write `:=` here"),
            "=>" if what.contains("`,`") => {
                error.help("if this starts a new clause, a `,` is missing before its pattern")
            }
            "then" => error.help("write `if a == b { … } else { … }`"),
            "#" => error.help("a comment starts with `//`"),
            _ => error,
        }
    }

    /// From the start of token `first` to the end of the last that was read.
    fn span_from(&self, first: usize) -> Span {
        let (start, end) = (
            self.tokens.get(first).start,
            self.tokens.get(self.next.saturating_sub(1)).end,
        );
        Span::new(start..end.max(start))
    }

    /// Every cycle among the rules passes through here.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.depth += 1;
        let result = self
            .reach(self.depth)
            .and_then(|()| with_stack(|| read(self)));
        self.depth -= 1;
        result
    }

    /// Reads a node, and then for as long as `extend` gives one, a node around the one before.
    fn chain<T: Clone>(
        &mut self,
        first: impl FnOnce(&mut Self) -> Result<T>,
        mut extend: impl FnMut(&mut Self, &T) -> Result<Option<T>>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let mut node = first(self)?;
        loop {
            let below = self.deepest;
            let Some(larger) = extend(self, &node)? else {
                break;
            };
            self.reach(below + 1)?;
            node = larger;
        }
        self.deepest = self.deepest.max(outer);
        Ok(node)
    }

    fn reach(&mut self, level: usize) -> Result<()> {
        self.deepest = self.deepest.max(level);
        if level > DEEPEST {
            let message = format!("this is nested too deeply: the limit is {DEEPEST} levels");
            return Err(Diagnostic::new(message).at(self.peek().span()));
        }
        Ok(())
    }

    fn gap(&mut self, before: usize, gap: Gap) {
        if let Some(gaps) = &mut self.gaps {
            gaps.push((before, gap));
        }
    }

    /// Reads something that moves to a line of its own if it fits only there.
    fn filled<T>(&mut self, anchor: usize, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let (first, item) = (self.next, read(self)?);
        self.gap(first, Gap::indented(anchor, Break::Fill(self.next)));
        Ok(item)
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

    /// Items with commas between them, and perhaps one after the last. In round brackets and in
    /// paper notation, a semicolon can stand for a comma; `item` hears whether one came before.
    fn separated<T>(
        &mut self,
        brackets: Brackets,
        mut item: impl FnMut(&mut Self, bool) -> Result<T>,
    ) -> Result<Vec<T>> {
        let Brackets(_, close) = brackets;
        let allows_semicolon = close == ")" || self.is_paper;
        self.within(brackets, |this| {
            let (mut items, mut is_past_semicolon) =
                (Vec::new(), allows_semicolon && this.eat(";"));
            let is_over = |this: &Self| this.at(close) || this.peek().kind == Kind::End;
            while !is_over(this) {
                items.push(item(this, is_past_semicolon)?);
                let is_semicolon = allows_semicolon && this.eat(";");
                is_past_semicolon |= is_semicolon;
                if !is_semicolon && !this.eat(",") && !is_over(this) {
                    return Err(this.expected(&format!("`,` or `{close}`")));
                }
            }
            Ok(items)
        })
    }

    /// A list in round or square brackets, which may be left out if it is empty.
    fn optional_list<T>(
        &mut self,
        brackets: Brackets,
        mut item: impl FnMut(&mut Self, bool) -> Result<T>,
    ) -> Result<Vec<T>> {
        let opening = self.next;
        if !self.at(brackets.0) {
            return Ok(Vec::new());
        }
        self.gap(opening, Gap::Tight);
        self.separated(brackets, |this, is_past_semicolon| {
            match this.next == opening + 1 || brackets.0 == "[" {
                true => item(this, is_past_semicolon),
                false => this.filled(opening, |this| item(this, is_past_semicolon)),
            }
        })
    }

    /// A list in braces. If it has more than `most_on_a_line` items, each gets a line.
    fn block_list<T>(
        &mut self,
        anchor: usize,
        most_on_a_line: usize,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let items = self.separated(CURLY, |this, _| Ok((this.next, item(this)?)))?;
        let when = if items.len() > most_on_a_line {
            Break::Always
        } else {
            Break::Unless(self.next)
        };
        items
            .iter()
            .for_each(|item| self.gap(item.0, Gap::indented(anchor, when)));
        if !items.is_empty() {
            self.gap(self.next - 1, Gap::aligned(anchor, when));
        }
        Ok(items.into_iter().map(|item| item.1).collect())
    }
}
