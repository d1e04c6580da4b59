//! Operators, application, and the terms that start with a name or a number.
//!
//! ```text
//! term    = term ("+" | "-") term | term ("*" | "/" | "%") term | "-" term | applied
//! applied = operand operand*                                          in paper notation
//! operand = primary ("." "case" types? arms | "." name types? args? | args)*
//! primary = "(" term ")" | "-"? digits | name | name types? args | Name args? | form
//! args    = "(" term,* (";" term,*)? ")"
//! ```
//!
//! Arguments that apply a function must follow it without a space. `f(x, y)` is then `f(x)(y)`.

use pass_macros_core::prelude::*;

use super::{Break, Gap, Kind, Parser, ROUND};
use crate::Fun::{self, Term};
use crate::Operator;

const SUMS: [(&str, Operator); 2] = [("+", Operator::Add), ("-", Operator::Sub)];
const PRODUCTS: [(&str, Operator); 3] = [
    ("*", Operator::Mul),
    ("/", Operator::Div),
    ("%", Operator::Rem),
];

impl Parser<'_> {
    pub(super) fn term(&mut self) -> Result<Term> {
        self.term_at(0)
    }

    /// A term without operators that bind less tightly than `precedence`.
    pub(super) fn term_at(&mut self, precedence: u8) -> Result<Term> {
        if precedence > self.levels.sum {
            return self.signed(precedence);
        }
        let first = self.next;
        self.chain(Self::product, |this, left| {
            if let Some(own) = this.own_infix(first, left, precedence..=this.levels.sum) {
                return Ok(Some(own));
            }
            this.operation(first, left, &SUMS, Self::product)
        })
    }

    pub(super) fn product(&mut self) -> Result<Term> {
        let (first, factor) = (self.next, |this: &mut Self| {
            this.signed(this.levels.sum + 1)
        });
        self.chain(factor, |this, left| {
            this.operation(first, left, &PRODUCTS, factor)
        })
    }

    /// They group to the left.
    fn operation(
        &mut self,
        first: usize,
        left: &Term,
        operators: &[(&str, Operator)],
        operand: fn(&mut Self) -> Result<Term>,
    ) -> Result<Option<Term>> {
        let Some(op) = self.eat_one_of(operators) else {
            return Ok(None);
        };
        let (sign, right) = (self.next - 1, operand(self)?);
        self.gap(sign, Gap::indented(first, Break::Fill(self.next)));
        Ok(Some(
            Fun::Op(op, left.clone(), right).at(self.span_from(first)),
        ))
    }

    fn signed(&mut self, precedence: u8) -> Result<Term> {
        let first = self.next;
        if self.at("-") {
            self.gap(first + 1, Gap::Tight);
        }
        if self.tokens.get(first + 1).kind != Kind::Digits && self.eat("-") {
            let operand = self.nested(|this| this.signed(precedence))?;
            return Ok(Fun::Negate(operand).at(self.span_from(first)));
        }
        self.chain(
            |this| this.operand_at(false, precedence),
            |this, function| {
                if !this.is_paper {
                    return Ok(None);
                } else if let Some(own) = this.own_infix(first, function, precedence..=u8::MAX) {
                    return Ok(Some(own));
                } else if this.own_precedence(first).is_some()
                    && let Some(term) = this.postfix(first, function, precedence)?
                {
                    return Ok(Some(term));
                } else if precedence > this.levels.application || !this.is_at_argument() {
                    return Ok(None);
                }
                let argument = this.filled(first, |this| this.operand(true))?;
                Ok(Some(
                    Fun::Apply(function.clone(), argument).at(this.span_from(first)),
                ))
            },
        )
    }

    pub(super) fn is_at_argument(&self) -> bool {
        let token = self.peek();
        match token.kind {
            Kind::Sign => matches!(token.text, "(" | "\\"),
            _ if self.is_within_own_notation() => false,
            Kind::Lowercase if token.text == "then" => {
                self.scope.is_local(token.symbol()) || self.scope.is_global(token.symbol())
            }
            Kind::Lowercase => !matches!(token.text, "in" | "of"),
            Kind::Capitalised | Kind::Digits | Kind::Own => true,
            _ => matches!(token.text, "new" | "case" | "label" | "goto" | "let" | "if"),
        }
    }

    /// In `f Nil (g x)` the brackets are not the constructor's, since that is an argument itself.
    pub(super) fn operand(&mut self, is_argument: bool) -> Result<Term> {
        self.operand_at(is_argument, self.levels.postfix)
    }

    fn operand_at(&mut self, is_argument: bool, precedence: u8) -> Result<Term> {
        let first = self.next;
        let least = if is_argument {
            self.levels.application + 1
        } else {
            precedence
        };
        self.nested(|this| {
            this.chain(
                |this| match this.own_prefix(least) {
                    Some(own) => Ok(own),
                    None => this.primary(is_argument, precedence),
                },
                |this, subject| match this.own_infix(first, subject, least..=u8::MAX) {
                    Some(own) => Ok(Some(own)),
                    None => this.postfix(first, subject, precedence),
                },
            )
        })
    }

    fn postfix(&mut self, first: usize, subject: &Term, precedence: u8) -> Result<Option<Term>> {
        let dot = self.next;
        let term = if precedence <= self.levels.application && self.touches("(") {
            self.applied(first, subject.clone())?
        } else if precedence > self.levels.postfix || self.is_at_own_dots() || !self.eat(".") {
            return Ok(None);
        } else if self.eat("case") {
            let types = self.type_arguments()?;
            Fun::Case(subject.clone(), types, self.arms(dot)?)
        } else {
            let tag = self.word(Kind::Lowercase, "`case` or a destructor")?;
            let (types, args) = (self.type_arguments()?, self.arguments()?);
            self.gap(dot, Gap::indented(first, Break::Fill(self.next)));
            Fun::Dtor(subject.clone(), tag, types, args)
        };
        Ok(Some(term.at(self.span_from(first))))
    }

    fn applied(&mut self, first: usize, function: Term) -> Result<Term> {
        let args = self.arguments()?;
        if args.is_empty() {
            let error = Diagnostic::new("a function takes an argument, but has none here");
            return Err(error
                .at(self.span_from(first))
                .help("only a definition is called with `()`"));
        }
        self.reach(self.deepest + args.len() - 1)?;
        let apply = |function, argument| Fun::Apply(function, argument).at(self.span_from(first));
        Ok(args.into_iter().fold(function, apply))
    }

    fn primary(&mut self, is_argument: bool, precedence: u8) -> Result<Term> {
        let (first, token) = (self.next, self.peek());
        let term = if self.at("(") {
            return self.within(ROUND, Self::term);
        } else if self.at("-") || token.kind == Kind::Digits {
            Fun::Lit(self.number()?)
        } else if let Some(form) = self.form()? {
            form
        } else if self.eat_kind(Kind::Lowercase).is_some() {
            self.named(first, token.symbol(), precedence)?
        } else if self.eat_kind(Kind::Capitalised).is_some() {
            let has_arguments = !is_argument || self.touches("(");
            Fun::Ctor(
                token.symbol(),
                if has_arguments {
                    self.arguments()?
                } else {
                    Vec::new()
                },
            )
        } else {
            return Err(self.expected("a term"));
        };
        Ok(term.at(self.span_from(first)))
    }

    /// A variable hides a definition in paper notation, and is hidden by one in brace notation.
    fn named(&mut self, first: usize, word: Symbol, precedence: u8) -> Result<Term> {
        let variable = Fun::Var(Name::new(word)).at(self.span_from(first));
        let is_variable =
            self.is_variable(word, first) && (self.is_paper || !self.scope.is_global(word));
        if is_variable && !self.is_paper && precedence <= self.levels.application && self.at("(") {
            self.applied(first, variable)
        } else if is_variable || !(self.at("(") || self.at("[")) {
            Ok(variable)
        } else {
            Ok(Fun::Call(
                Label::new(word),
                self.type_arguments()?,
                self.arguments()?,
            ))
        }
    }

    /// The sign is part of the literal, since the least integer has no positive twin.
    pub(super) fn number(&mut self) -> Result<i64> {
        let first = self.next;
        let sign = if self.eat("-") { "-" } else { "" };
        if !sign.is_empty() {
            self.gap(self.next, Gap::Tight);
        }
        let digits = self
            .eat_kind(Kind::Digits)
            .ok_or_else(|| self.expected("a number"))?;
        let text = format!("{sign}{}", digits.text.trim_matches(['⌜', '⌝']))
            .replace('−', "-")
            .replace("--", "");
        text.parse().map_err(|_| {
            Diagnostic::new(format!("`{text:.40}` does not fit in 64 bits"))
                .at(self.span_from(first))
                .help(format!("integers range from {} to {}", i64::MIN, i64::MAX))
        })
    }

    pub(super) fn arguments(&mut self) -> Result<Vec<Term>> {
        self.optional_list(ROUND, |this, _| this.term())
    }
}
