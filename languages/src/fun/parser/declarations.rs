//! Programs, declarations, definitions and types.
//!
//! ```text
//! program     = (declaration | definition)*
//! declaration = "data" Name ("[" Name,* "]")? "{" (Name params?),* "}"
//!             | "codata" Name ("[" Name,* "]")? "{" (name params? ":" type),* "}"
//! definition  = "def" name params? ":" type block
//! params      = "(" (name ":" "cns"? type),* ")"
//! type        = "i64" | Name types?
//! types       = "[" type,* "]"
//! ```

use pass_macros::prelude::*;
use pass_macros::with_stack;

use super::{CURLY, Kind, Parser, ROUND, SQUARE};
use crate::{Chirality, Fun, Polarity};

const POLARITIES: [(&str, Polarity); 2] = [("data", Polarity::Data), ("codata", Polarity::Codata)];

impl Parser<'_> {
    pub(super) fn program(&mut self) -> Result<Fun::Program> {
        let first = self.peek();
        let (mut declarations, mut definitions) = (Vec::new(), Vec::new());
        while self.peek().kind != Kind::End {
            let keyword = self.peek();
            if let Some(polarity) = self.eat_one_of(&POLARITIES) {
                declarations.push(self.declaration(polarity)?.at(self.span_from(keyword)));
            } else if self.eat("def") {
                definitions.push(self.definition()?.at(self.span_from(keyword)));
            } else {
                return Err(self.expected("`def`, `data` or `codata`"));
            }
        }
        Ok(Fun::Program(declarations, definitions).at(self.span_from(first)))
    }

    fn declaration(&mut self, polarity: Polarity) -> Result<Fun::Declaration> {
        let name = self.word(Kind::Capitalised, "the name of a type")?;
        let params = self.optional_list(SQUARE, |this| {
            this.word(Kind::Capitalised, "a type parameter")
        })?;
        let xtors = self.list(CURLY, |this| this.xtor(polarity))?;
        Ok(Fun::Declaration(polarity, name, params, xtors))
    }

    fn xtor(&mut self, polarity: Polarity) -> Result<Fun::Xtor> {
        let first = self.peek();
        let tag = self.tag(polarity)?;
        let params = self.optional_list(ROUND, Self::param)?;
        let result = match polarity {
            Polarity::Data => None,
            Polarity::Codata => Some(self.annotation()?),
        };
        Ok(Fun::Xtor(tag, params, result).at(self.span_from(first)))
    }

    pub(super) fn tag(&mut self, polarity: Polarity) -> Result<Symbol> {
        match polarity {
            Polarity::Data => self.word(Kind::Capitalised, "a constructor"),
            Polarity::Codata => self.word(Kind::Lowercase, "a destructor"),
        }
    }

    fn definition(&mut self) -> Result<Fun::Definition> {
        let name = Label::new(self.word(Kind::Lowercase, "a name")?);
        let params = self.optional_list(ROUND, Self::param)?;
        let result = self.annotation()?;
        Ok(Fun::Definition(name, params, result, self.block()?))
    }

    fn param(&mut self) -> Result<Fun::Param> {
        let first = self.peek();
        let name = self.name()?;
        let (chirality, ty) = match self.eat_kind(Kind::ColonCns) {
            Some(_) => (Chirality::Cns, self.ty()?),
            None => (Chirality::Prd, self.annotation()?),
        };
        Ok(Fun::Param(name, chirality, ty).at(self.span_from(first)))
    }

    fn annotation(&mut self) -> Result<Fun::Type> {
        if !self.eat(":") {
            return Err(self.expected("`:` and a type"));
        }
        self.ty()
    }

    pub(super) fn ty(&mut self) -> Result<Fun::Type> {
        let first = self.peek();
        let ty = if self.eat("i64") {
            Fun::Int()
        } else if let Some(name) = self.eat_kind(Kind::Capitalised) {
            Fun::Named(name, with_stack(|| self.type_arguments())?)
        } else {
            return Err(self.expected("a type"));
        };
        Ok(ty.at(self.span_from(first)))
    }

    pub(super) fn type_arguments(&mut self) -> Result<Vec<Fun::Type>> {
        self.optional_list(SQUARE, Self::ty)
    }
}
