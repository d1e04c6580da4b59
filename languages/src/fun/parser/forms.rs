//! The terms that start with a keyword. One that ends in a term reaches as far right as it can.
//!
//! ```text
//! form  = "let" name (":" type)? "=" term (";" | "in") term | output "(" term ")" ";" term
//!       | "if" term comparison term block "else" (block | if) | "ifz" "(" term "," term "," term ")"
//!       | "case" term "of" arms | ("new" | "cocase") methods
//!       | "\" (name (":" type)? | "(" name ":" type ")")+ ("=>" | "." | "->") term
//!       | ("label" | "labelC") name block | "goto" name "(" term ")" | "goto" "(" term ";" name ")"
//!       | "letcc" name (block | "in"? term) | ("callcc" | "C") operand | "exit" term
//! block = "{" term "}"
//! ```

use pass_macros_core::prelude::*;

use super::{Break, CURLY, Gap, Kind, Parser, ROUND};
use crate::Fun::{self, Term};
use crate::fun::lexer::IFZ;
use crate::{Comparison, Output};

const COMPARISONS: [(&str, Comparison); 6] = [
    ("==", Comparison::Eq),
    ("!=", Comparison::Ne),
    ("<", Comparison::Lt),
    ("<=", Comparison::Le),
    (">", Comparison::Gt),
    (">=", Comparison::Ge),
];

impl Parser<'_> {
    pub(super) fn form(&mut self) -> Result<Option<Term>> {
        let (first, keyword) = (self.next, self.keyword());
        Ok(Some(match keyword {
            "let" => self.binding(first)?,
            "print_i64" => self.print(first, Output::Print)?,
            "println_i64" => self.print(first, Output::PrintLine)?,
            "if" => self.conditional(first, false)?,
            IFZ => match <[Term; 3]>::try_from(self.arguments()?) {
                Ok([test, then, otherwise]) => Fun::Ifz(test, then, otherwise),
                Err(args) => {
                    let message = format!("`ifz` takes 3 arguments, but has {} here", args.len());
                    return Err(Diagnostic::new(message).at(self.span_from(first)));
                }
            },
            "case" => {
                let scrutinee = self.term()?;
                self.expect("of")?;
                Fun::Case(scrutinee, [], self.arms(first)?)
            }
            "new" | "cocase" => Fun::New(self.methods(first)?),
            "\\" => self.lambda(first)?,
            "label" | "labelC" | "letcc" => self.labelled(first, keyword)?,
            "goto" => self.goto()?,
            "callcc" => Fun::Callcc(self.sole_argument()?),
            "C" => Fun::Control(self.sole_argument()?),
            "exit" => Fun::Exit(self.term_at(self.levels.status)?),
            _ => {
                self.next = first;
                return Ok(None);
            }
        }))
    }

    /// Reads a token, and gives its usual spelling unless it is a name of the program's.
    fn keyword(&mut self) -> &'static str {
        #[rustfmt::skip]
        const RESERVED: [&str; 10] = ["let", "print_i64", "println_i64", "if", "case", "new", "\\", "label", "goto", "exit"];
        let [token, second, third] = [0, 1, 2].map(|ahead| self.tokens.get(self.next + ahead));
        self.next += 1;
        let is_free =
            || !self.scope.is_local(token.symbol()) && !self.scope.is_global(token.symbol());
        let has_argument = || self.at("(") || self.is_paper && self.is_at_argument();
        let keyword = match token.text {
            "let" | "call" if (second.text, third.text) == ("/", "cc") && is_free() => {
                (self.next..self.next + 2).for_each(|index| self.gap(index, Gap::Tight));
                self.next += 2;
                return if token.text == "let" {
                    "letcc"
                } else {
                    "callcc"
                };
            }
            "𝒞" => return "C",
            "C" if has_argument() => "C",
            "callcc" => "callcc",
            IFZ if self.at("(") => IFZ,
            "cocase" => "cocase",
            "letcc" => "letcc",
            "labelC" | "label_C" => "labelC",
            text => {
                return RESERVED
                    .into_iter()
                    .find(|&word| word == text)
                    .unwrap_or("");
            }
        };
        if is_free() { keyword } else { "" }
    }

    pub(super) fn block(&mut self, anchor: usize) -> Result<Term> {
        let (opening, term) = (self.next, self.within(CURLY, Self::term)?);
        self.lay_out_block(anchor, [opening, self.next], Break::Unless(self.next));
        Ok(term)
    }

    fn lay_out_block(&mut self, anchor: usize, [opening, end]: [usize; 2], when: Break) {
        self.gap(opening + 1, Gap::indented(anchor, when));
        self.gap(end - 1, Gap::aligned(anchor, when));
    }

    /// The term after `=`, `=>` or `:=`. A sequence starts on a line of its own.
    pub(super) fn right_side(&mut self, anchor: usize) -> Result<Term> {
        self.right_side_at(anchor, 0)
    }

    fn right_side_at(&mut self, anchor: usize, precedence: u8) -> Result<Term> {
        let (first, is_sequence) = (
            self.next,
            matches!(self.peek().text, "let" | "print_i64" | "println_i64"),
        );
        let term = self.filled(anchor, |this| this.term_at(precedence))?;
        if is_sequence {
            self.gap(first, Gap::indented(anchor, Break::Unless(self.next)));
        }
        Ok(term)
    }

    fn binding(&mut self, first: usize) -> Result<Term> {
        let (x, ty) = (self.binder()?, self.annotation()?);
        self.expect("=")?;
        let value = self.right_side_at(first, self.levels.value)?;
        let is_statement = !self.eat("in");
        if is_statement && !self.eat(";") {
            return Err(self.expected(if self.is_paper { "`in`" } else { "`;`" }));
        }
        let (rest, body) = (self.next, self.under(&[x], Self::term)?);
        self.gap(
            rest,
            Gap::Sequel(
                first,
                if is_statement {
                    Break::Always
                } else {
                    Break::Unless(self.next)
                },
            ),
        );
        Ok(Fun::Let(x, ty, value, body))
    }

    fn print(&mut self, first: usize, output: Output) -> Result<Term> {
        self.gap(self.next, Gap::Tight);
        let value = self.within(ROUND, Self::term)?;
        self.expect(";").map_err(|error| {
            error.help("printing gives no value, so `;` and another term must follow")
        })?;
        self.gap(self.next, Gap::Sequel(first, Break::Always));
        Ok(Fun::Print(output, value, self.term()?))
    }

    /// Both blocks are on one line with the test, or neither is.
    fn conditional(&mut self, anchor: usize, is_chained: bool) -> Result<Term> {
        let left = self.term_at(self.levels.compared)?;
        let Some(test) = self.eat_one_of(&COMPARISONS) else {
            return Err(self.expected("a comparison such as `==` or `<`"));
        };
        let right = self.term_at(self.levels.compared)?;
        let (opening, then) = (self.next, self.within(CURLY, Self::term)?);
        let mut blocks = vec![[opening, self.next]];
        self.expect("else")
            .map_err(|error| error.help("an `if` gives a value, so it needs both branches"))?;
        let (second, goes_on) = (self.next, self.eat("if"));
        let otherwise = if goes_on {
            self.nested(|this| this.conditional(anchor, true))?
                .at(self.span_from(second))
        } else {
            let otherwise = self.within(CURLY, Self::term)?;
            blocks.push([second, self.next]);
            otherwise
        };
        let when = if is_chained || goes_on {
            Break::Always
        } else {
            Break::Unless(self.next)
        };
        blocks
            .into_iter()
            .for_each(|block| self.lay_out_block(anchor, block, when));
        Ok(Fun::If(test, left, right, then, otherwise))
    }

    fn lambda(&mut self, first: usize) -> Result<Term> {
        let param = |this: &mut Self| Ok((this.binder()?, this.annotation()?));
        let (x, ty) = if self.at("(") {
            self.within(ROUND, param)?
        } else {
            param(self)?
        };
        let body = self.under(&[x], |this| {
            if this.eat("=>") || this.eat("->") || this.eat(".") {
                this.gap(this.next, Gap::Space);
                this.right_side(first)
            } else if this.peek().kind == Kind::Lowercase || this.at("_") || this.at("(") {
                let next = this.next;
                Ok(this
                    .nested(|this| this.lambda(first))?
                    .at(this.span_from(next)))
            } else {
                Err(this.expected("`=>`"))
            }
        })?;
        Ok(Fun::Lambda(x, ty, body))
    }

    fn labelled(&mut self, first: usize, keyword: &str) -> Result<Term> {
        let a = self.binder()?;
        let body = self.under(&[a], |this| {
            if keyword != "letcc" || this.at("{") {
                return this.block(first);
            }
            this.eat("in");
            this.right_side(first)
        })?;
        Ok(match keyword {
            "label" => Fun::Label(a, body),
            "labelC" => Fun::LabelC(a, body),
            _ => Fun::Letcc(a, body),
        })
    }

    fn goto(&mut self) -> Result<Term> {
        if !self.at("(") {
            return Ok(Fun::Goto(self.name()?, self.within(ROUND, Self::term)?));
        }
        self.gap(self.next, Gap::Tight);
        self.within(ROUND, |this| {
            let value = this.term()?;
            this.expect(";")
                .map_err(|error| error.help("write `goto(value; label)`"))?;
            Ok(Fun::Goto(this.name()?, value))
        })
    }

    fn sole_argument(&mut self) -> Result<Term> {
        if !self.at("(") {
            return self.operand(true);
        }
        self.gap(self.next, Gap::Tight);
        self.within(ROUND, Self::term)
    }
}
