//! Terms in brace notation.
//!
//! ```text
//! term    = term ("+" | "-") term | term ("*" | "/" | "%") term | operand
//! operand = "-" operand | primary ("." "case" types? clauses | "." name types? args?)*
//! primary = "(" term ")" | "-"? digits | name args? | Name args? | "new" clauses
//!         | "if" term comparison term block "else" block
//!         | "label" name block | "goto" name "(" term ")" | "exit" term
//!         | "let" name (":" type)? "=" term ";" term | output "(" term ")" ";" term
//! clauses = "{" (tag ("(" name,* ")")? "=>" term),* "}"
//! args    = "(" term,* ")"
//! block   = "{" term "}"
//! ```
//!
//! A form that ends in a term reaches as far to the right as it can.

use pass_macros::prelude::*;
use pass_macros::with_stack;

use super::{CURLY, Kind, Parser, ROUND, Token};
use crate::Fun::{self, Term};
use crate::{Comparison, Operator, Output, Polarity};

/// From the loosest to the tightest. All of them group to the left.
const OPERATORS: [&[(&str, Operator)]; 2] = [
    &[("+", Operator::Add), ("-", Operator::Sub)],
    &[
        ("*", Operator::Mul),
        ("/", Operator::Div),
        ("%", Operator::Rem),
    ],
];

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", Comparison::Eq),
    ("!=", Comparison::Ne),
    ("<", Comparison::Lt),
    ("<=", Comparison::Le),
    (">", Comparison::Gt),
    (">=", Comparison::Ge),
];

const OUTPUTS: [(&str, Output); 2] = [
    ("print_i64", Output::Print),
    ("println_i64", Output::PrintLine),
];

impl Parser<'_> {
    pub(super) fn block(&mut self) -> Result<Term> {
        self.within(CURLY, Self::term)
    }

    fn term(&mut self) -> Result<Term> {
        self.operations(&OPERATORS)
    }

    fn operations(&mut self, levels: &[&[(&str, Operator)]]) -> Result<Term> {
        let [loosest, tighter @ ..] = levels else {
            return self.operand();
        };
        let first = self.peek();
        let mut left = self.operations(tighter)?;
        while let Some(op) = self.eat_one_of(loosest) {
            left = Fun::Op(op, left, self.operations(tighter)?).at(self.span_from(first));
        }
        Ok(left)
    }

    /// Every cycle among the rules for terms passes through here.
    fn operand(&mut self) -> Result<Term> {
        with_stack(|| {
            let first = self.peek();
            let mut term = if self.at("(") {
                self.within(ROUND, Self::term)?
            } else {
                self.primary()?.at(self.span_from(first))
            };
            while self.eat(".") {
                term = self.postfix(term)?.at(self.span_from(first));
            }
            Ok(term)
        })
    }

    fn postfix(&mut self, subject: Term) -> Result<Term> {
        if self.eat("case") {
            let types = self.type_arguments()?;
            return Ok(Fun::Case(subject, types, self.clauses(Polarity::Data)?));
        }
        let tag = self.word(Kind::Lowercase, "`case` or a destructor")?;
        let types = self.type_arguments()?;
        Ok(Fun::Dtor(subject, tag, types, self.arguments()?))
    }

    fn primary(&mut self) -> Result<Term> {
        let first = self.peek();
        let is_negated = self.eat("-");
        Ok(if let Some(digits) = self.eat_kind(Kind::Digits) {
            self.literal(first, is_negated, digits)?
        } else if is_negated {
            Fun::Op(Operator::Sub, Fun::Lit(0).at(first.span()), self.operand()?)
        } else if let Some(name) = self.eat_kind(Kind::Lowercase) {
            if self.at("(") {
                Fun::Call(Label::new(name), self.arguments()?)
            } else {
                Fun::Var(Name::new(name))
            }
        } else if let Some(tag) = self.eat_kind(Kind::Capitalised) {
            Fun::Ctor(tag, self.arguments()?)
        } else if self.eat("new") {
            Fun::New(self.clauses(Polarity::Codata)?)
        } else if self.eat("if") {
            self.conditional()?
        } else if self.eat("label") {
            Fun::Label(self.name()?, self.block()?)
        } else if self.eat("goto") {
            Fun::Goto(self.name()?, self.within(ROUND, Self::term)?)
        } else if self.eat("exit") {
            Fun::Exit(self.term()?)
        } else if self.eat("let") {
            self.binding()?
        } else if let Some(output) = self.eat_one_of(&OUTPUTS) {
            let value = self.within(ROUND, Self::term)?;
            self.expect(";")?;
            Fun::Print(output, value, self.term()?)
        } else {
            return Err(self.expected("a term"));
        })
    }

    /// The sign is part of the literal, since the least integer has no positive twin.
    fn literal(&self, first: Token<'_>, is_negated: bool, digits: &str) -> Result<Term> {
        let text = format!("{}{digits}", if is_negated { "-" } else { "" });
        text.parse().map(Fun::Lit).map_err(|_| {
            Diagnostic::new(format!("`{text}` does not fit in 64 bits"))
                .at(self.span_from(first))
                .help(format!("integers range from {} to {}", i64::MIN, i64::MAX))
        })
    }

    fn conditional(&mut self) -> Result<Term> {
        let left = self.term()?;
        let Some(test) = self.eat_one_of(&COMPARISONS) else {
            return Err(self.expected("a comparison such as `==` or `<`"));
        };
        let (right, then) = (self.term()?, self.block()?);
        self.expect("else")?;
        Ok(Fun::If(test, left, right, then, self.block()?))
    }

    fn binding(&mut self) -> Result<Term> {
        let x = self.name()?;
        let ty = self.eat(":").then(|| self.ty()).transpose()?;
        self.expect("=")?;
        let value = self.term()?;
        self.expect(";")?;
        Ok(Fun::Let(x, ty, value, self.term()?))
    }

    fn arguments(&mut self) -> Result<Vec<Term>> {
        self.optional_list(ROUND, Self::term)
    }

    fn clauses(&mut self, polarity: Polarity) -> Result<Vec<Fun::Clause>> {
        self.list(CURLY, |this| {
            let first = this.peek();
            let tag = this.tag(polarity)?;
            let params = this.optional_list(ROUND, Self::name)?;
            this.expect("=>")?;
            Ok(Fun::Clause(tag, params, this.term()?).at(this.span_from(first)))
        })
    }
}
