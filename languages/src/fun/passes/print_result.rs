//! Says what the program does with its result. For a `main` in paper notation:
//!
//! ```text
//! def main(xs) := t    =  def main'(xs) { t }    def main(xs) { finish(main'(xs)) }
//! labelC α { t }       =  label α { exit finish(t) }
//! def finish(x: T)     =  { show(x); print "\n"; 0 }
//! ```
//!
//! Each data type gets a definition that shows it. In brace notation `finish(t)` is `t`.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;

use crate::Chirality::{Cns, Prd};
use crate::Type::{self, Int};
use crate::fun::new_main::with_new_main;
use crate::{Ending, FunF, FunS, Output, Polarity, TypeTable};

/// From [`FunF`] to [`FunS`].
#[derive(Clone, Default)]
pub struct PrintResult {
    types: TypeTable<FunS::Declaration>,
    finish: Option<Label>,
    /// The definition that shows each data type.
    shows: IndexMap<Type, Label>,
}

/// Prints the result of a `main` in paper notation, and makes `labelC` end the program.
#[pass(FunF => FunS)]
impl PrintResult {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.finish = (program.ending == Ending::Printed).then(|| Label::fresh("finish"));
        let mut definitions = self.each_definition(&program.definitions);
        if let Some(finish) = self.finish {
            let mut added = Vec::new();
            definitions = with_new_main(definitions, |call, ty| {
                added = self.printers(finish, ty);
                (Call(finish, [Value(call, ty)]), Int)
            });
            definitions.extend(added);
        }
        Program(program.strategy, program.declarations.clone(), definitions)
    }

    fn term(&mut self, term: Term) -> Term {
        match term {
            LabelC(a, rec!(t), ty) => Label(
                a,
                Exit(self.finish.map_or(t.clone(), |f| Call(f, [Value(t, ty)]))),
            ),
        }
    }
}

#[matching(FunS)]
impl PrintResult {
    fn printers(&mut self, finish: Label, result: Type) -> Vec<Definition> {
        let x = Param(Name::fresh("x"), Prd, result);
        let mut definitions = vec![Definition(
            finish,
            [x.clone()],
            Int,
            self.show(&x, text("\n", Lit(0))),
        )];
        while let Some((&ty, &name)) = self.shows.get_index(definitions.len() - 1) {
            let ctors = self.types.xtors(ty).expect("`show` found it").to_vec();
            let x = Name::fresh("x");
            let body = match ctors.is_empty() {
                true => Strict(x.refresh(), ty, Var(x), Lit(0)),
                false => Case(Var(x), ty, ctors.iter().map(|ctor| self.constructor(ctor))),
            };
            definitions.push(Definition(name, [Param(x, Prd, ty)], Int, body));
        }
        definitions
    }

    fn constructor(&mut self, ctor: &Xtor) -> Clause {
        let fields = ctor.freshen().params.clone();
        let mut body = if fields.is_empty() {
            text(ctor.tag.as_str(), Lit(0))
        } else {
            text(")", Lit(0))
        };
        for (index, field) in fields.iter().enumerate().rev() {
            let before = if index == 0 {
                format!("{}(", ctor.tag)
            } else {
                ", ".to_string()
            };
            body = text(&before, self.show(field, body));
        }
        Clause(ctor.tag, fields, body)
    }

    fn show(&mut self, x: &Param, next: Term) -> Term {
        match self.types.find(x.ty).map(|ty| ty.polarity) {
            _ if x.chirality == Cns => text("<label>", next),
            None if x.ty == Int => Print(Output::Print, Var(x.name), next),
            None => Strict(
                x.name.refresh(),
                x.ty,
                Var(x.name),
                text(&format!("<{}>", x.ty.head()), next),
            ),
            Some(Polarity::Codata) => text(&format!("<{}>", x.ty.head()), next),
            Some(Polarity::Data) => {
                let show = self
                    .shows
                    .entry(x.ty)
                    .or_insert_with(|| Label::fresh(format!("show_{}", x.ty.head())));
                Strict(
                    Name::fresh("shown"),
                    Int,
                    Call(*show, [Value(Var(x.name), x.ty)]),
                    next,
                )
            }
        }
    }
}

/// Each integer holds whole characters.
#[matching(FunS)]
fn text(mut text: &str, mut next: Term) -> Term {
    while !text.is_empty() {
        let (rest, last) = text.split_at(text.ceil_char_boundary(text.len().saturating_sub(8)));
        let bytes = last
            .bytes()
            .rfold(0, |higher, byte| higher << 8 | i64::from(byte));
        (text, next) = (rest, Print(Output::PrintBytes, Lit(bytes), next));
    }
    next
}
