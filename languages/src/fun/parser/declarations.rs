//! Programs, declarations, definitions and types.
//!
//! ```text
//! program     = ("#" strategy)? (declaration | definition)*
//! declaration = "data" Name generics? "{" (Name params?),* "}"
//!             | "codata" Name generics? "{" (name params? ":" type),* "}"
//! definition  = "def" name generics? params? (":" type)? (block | ":=" term ";"?)
//! generics    = "[" Name,* "]"
//! params      = "(" param,* (";" param,*)? ")"
//! param       = name (":" ("prd" | "cns")? type)?
//! type        = ("i64" | "_" | Name types? | Name "(" type,* ")" | "(" type ")") ("->" type)?
//! types       = "[" type,* "]"
//! ```

use pass_macros_core::prelude::*;

use super::{Break, DEEPEST, Gap, Kind, Parser, ROUND, SQUARE};
use crate::{Chirality, Fun, Polarity, Strategy};

const POLARITIES: [(&str, Polarity); 2] = [("data", Polarity::Data), ("codata", Polarity::Codata)];
const ITEMS: [&str; 3] = ["def", "data", "codata"];

impl Parser<'_> {
    /// After an error it goes on at the next item.
    pub(super) fn program(&mut self) -> Result<Fun::Program> {
        let strategy = self.strategy()?;
        let (mut declarations, mut definitions, mut errors) = (Vec::new(), Vec::new(), Vec::new());
        while self.peek().kind != Kind::End
            && errors.len() < Diagnostic::MOST
            && self.deepest <= DEEPEST
        {
            let first = self.next;
            self.gap(first, Gap::Item);
            (self.is_paper, self.deepest) = (false, 0);
            let read = if self.own_item() {
                Ok(())
            } else if let Some(read) = self.any_declaration() {
                read.map(|each| declarations.push(each))
            } else if let Some(read) = self.any_definition() {
                read.map(|each| definitions.push(each))
            } else {
                Err(self
                    .expected("`def`, `data` or `codata`")
                    .suggest(self.peek().text, ITEMS))
            };
            if let Err(error) = read {
                errors.push(self.explain(error));
                while !self.is_at_item() {
                    self.next += 1;
                }
            }
        }
        Diagnostic::all(errors)?;
        Ok(Fun::Program(strategy, declarations, definitions).at(self.span_from(0)))
    }

    pub(super) fn any_declaration(&mut self) -> Option<Result<Fun::Declaration>> {
        self.own_prefix(0).map(Ok).or_else(|| {
            let (first, polarity) = (self.next, self.eat_one_of(&POLARITIES)?);
            let declaration = self.declaration(first, polarity);
            Some(declaration.map(|each| each.at(self.span_from(first))))
        })
    }

    pub(super) fn any_definition(&mut self) -> Option<Result<Fun::Definition>> {
        self.own_prefix(0).map(Ok).or_else(|| {
            let first = self.next;
            let definition = self.eat("def").then(|| self.definition(first))?;
            Some(definition.map(|each| each.at(self.span_from(first))))
        })
    }

    /// A keyword that is misused as a name is not followed by one.
    fn is_at_item(&self) -> bool {
        let is_named = matches!(
            self.tokens.get(self.next + 1).kind,
            Kind::Lowercase | Kind::Capitalised
        );
        self.peek().kind == Kind::End || is_named && ITEMS.contains(&self.peek().text)
    }

    fn strategy(&mut self) -> Result<Strategy> {
        let Some(directive) = self.eat_kind(Kind::Directive) else {
            return Ok(Strategy::Polarized);
        };
        let found = Strategy::ALL
            .iter()
            .find(|each| each.0 == &directive.text[1..]);
        found.map(|each| each.1).ok_or_else(|| {
            let error =
                Diagnostic::new(format!("{directive} names no strategy")).at(directive.span());
            error.help("write `#polarized`, `#by-value` or `#by-name`; a comment starts with `//`")
        })
    }

    fn declaration(&mut self, first: usize, polarity: Polarity) -> Result<Fun::Declaration> {
        let name = self.word(Kind::Capitalised, "the name of a type")?;
        let params = self.generics()?;
        let xtors = self.block_list(first, usize::MAX, |this| this.xtor(polarity))?;
        Ok(Fun::Declaration(polarity, name, params, xtors))
    }

    fn generics(&mut self) -> Result<Vec<Symbol>> {
        self.optional_list(SQUARE, |this, _| {
            this.word(Kind::Capitalised, "a type parameter")
        })
    }

    pub(super) fn xtor(&mut self, polarity: Polarity) -> Result<Fun::Xtor> {
        if let Some(own) = self.own_prefix(0) {
            return Ok(own);
        }
        let first = self.next;
        let tag = match polarity {
            Polarity::Data => self.word(Kind::Capitalised, "a constructor")?,
            Polarity::Codata => self.word(Kind::Lowercase, "a destructor")?,
        };
        let params = self.optional_list(ROUND, |this, is_past_semicolon| {
            if this.peek().kind != Kind::Capitalised && !this.at("i64")
                || this.tokens.get(this.next + 1).text == ":"
            {
                return this.param(is_past_semicolon);
            }
            Err(this
                .expected("a name")
                .help("a field has a name before its type, as in `x: Int`"))
        })?;
        let result = match polarity {
            Polarity::Data => None,
            Polarity::Codata => Some(
                self.annotation()?
                    .ok_or_else(|| self.expected("`:` and a type"))?,
            ),
        };
        Ok(Fun::Xtor(tag, params, result).at(self.span_from(first)))
    }

    fn definition(&mut self, first: usize) -> Result<Fun::Definition> {
        let name = Label::new(self.word(Kind::Lowercase, "a name")?);
        let (generics, mut starts) = (self.generics()?, Vec::new());
        let params = self.optional_list(ROUND, |this, is_past_semicolon| {
            starts.push(this.next);
            this.param(is_past_semicolon)
        })?;
        let closing = self.next - 1;
        let result = self
            .annotation()?
            .unwrap_or_else(|| Fun::Unknown().at(self.span_from(first)));
        if !starts.is_empty() {
            let when = Break::Unless(self.next);
            starts
                .into_iter()
                .for_each(|start| self.gap(start, Gap::indented(first, when)));
            self.gap(closing, Gap::aligned(first, when));
        }
        let body = self.under(&params.binders(), |this| this.body(first))?;
        Ok(Fun::Definition(name, generics, params, result, body))
    }

    pub(super) fn body(&mut self, definition: usize) -> Result<Fun::Body> {
        if let Some(own) = self.own_prefix(0) {
            return Ok(own);
        }
        let first = self.next;
        let body = if self.at("{") {
            Fun::Braces(self.block(definition)?)
        } else if self.eat(":=") {
            self.is_paper = true;
            let term = self.right_side(definition)?;
            // The papers themselves write no semicolon.
            if !self.eat(";") && !self.is_at_item() {
                return Err(self.expected("`;`"));
            }
            Fun::Equation(term)
        } else {
            return Err(self.expected("`{` or `:=`"));
        };
        Ok(body.at(self.span_from(first)))
    }

    pub(super) fn param(&mut self, is_past_semicolon: bool) -> Result<Fun::Param> {
        // A notation would not know that the semicolon makes it a consumer.
        if !is_past_semicolon && let Some(own) = self.own_prefix(0) {
            return Ok(own);
        }
        let (first, name) = (self.next, self.binder()?);
        let is_consumer = self.eat_kind(Kind::ColonCns).is_some();
        let ty = match is_consumer {
            true if self.at(",") || self.at(")") => None,
            true => Some(self.ty()?),
            false => self.annotation()?,
        };
        let chirality = if is_consumer || is_past_semicolon {
            Chirality::Cns
        } else {
            Chirality::Prd
        };
        let span = self.span_from(first);
        Ok(Fun::Param(
            name,
            chirality,
            ty.unwrap_or_else(|| Fun::Unknown().at(span)),
        )
        .at(span))
    }

    pub(super) fn annotation(&mut self) -> Result<Option<Fun::Type>> {
        if !self.eat(":") {
            return Ok(None);
        }
        self.eat("prd");
        self.ty().map(Some)
    }

    fn ty(&mut self) -> Result<Fun::Type> {
        self.type_at(0)
    }

    pub(super) fn type_at(&mut self, precedence: u8) -> Result<Fun::Type> {
        self.nested(|this| {
            let (first, from) = (this.next, this.with_own(precedence, Self::simple_type)?);
            if precedence > 0 || !this.eat("->") {
                return Ok(from);
            }
            let to = this.ty()?;
            Ok(Fun::Arrow(from, to).at(this.span_from(first)))
        })
    }

    fn simple_type(&mut self) -> Result<Fun::Type> {
        let first = self.next;
        let ty = if self.eat("i64") {
            Fun::Int()
        } else if self.eat("_") {
            Fun::Unknown()
        } else if self.at("(") {
            return self.within(ROUND, Self::ty);
        } else if let Some(name) = self.eat_kind(Kind::Capitalised) {
            let brackets = if self.at("(") { ROUND } else { SQUARE };
            Fun::Named(
                name.symbol(),
                self.optional_list(brackets, |this, _| this.ty())?,
            )
        } else if matches!(self.peek().text, "int" | "integer" | "i32" | "u64") {
            return Err(self
                .expected("a type")
                .help("integers have the type `i64`, or `Int`"));
        } else {
            return Err(self.expected("a type"));
        };
        Ok(ty.at(self.span_from(first)))
    }

    pub(super) fn type_arguments(&mut self) -> Result<Vec<Fun::Type>> {
        self.optional_list(SQUARE, |this, _| this.ty())
    }
}
