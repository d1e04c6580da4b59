//! Call-by-value, in a language that passes only data so. Each codata type `T` is wrapped in
//! `data value[T] { Value(object: T) }`.
//!
//! ```text
//! new { … }   =  Value(new { … })
//! t.d(us)     =  let xs = us; t.case { Value(object) => object.d(xs) }
//! ```

use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Chirality::Prd;
use crate::conventions::{VALUE, value_of};
use crate::{FunS, Polarity, Strategy, Type};

/// Turns a program whose strategy is `by-value` into a polarized one.
#[derive(Clone, Default)]
pub struct EncodeByValue {
    /// The wrapper of each codata type.
    wrappers: FxHashMap<Type, Type>,
    declared: FxHashSet<Type>,
}

/// Under `by-value`, wraps codata in data, so that it is evaluated before it is passed.
#[pass(FunS => FunS)]
impl EncodeByValue {
    fn program(&mut self, program: Program) -> Program {
        if program.strategy != Strategy::ByValue {
            return program;
        }
        self.declared = program.declarations.iter().map(|ty| ty.name).collect();
        let mut wrappers = Vec::new();
        for ty in program
            .declarations
            .iter()
            .filter(|ty| ty.polarity == Polarity::Codata)
        {
            let (name, object) = (
                value_of(ty.name),
                Param(Name::fresh("object"), Prd, ty.name),
            );
            self.wrappers.insert(ty.name, name);
            wrappers.push(Declaration(
                Polarity::Data,
                name,
                [Xtor(VALUE, [object], None)],
            ));
        }
        let declarations = [self.each_declaration(&program.declarations), wrappers].concat();
        Program(
            Strategy::Polarized,
            declarations,
            self.each_definition(&program.definitions),
        )
    }

    fn declaration(&mut self, declaration: Declaration) -> Declaration {
        declaration.with_xtors(self.each_xtor(&declaration.xtors))
    }

    fn r#type(&mut self, ty: Type) -> Type {
        match self.wrappers.get(&ty) {
            Some(&wrapper) => wrapper,
            None if ty == Type::Int || self.declared.contains(&ty) => ty,
            // What a primitive type holds is wrapped too.
            None => Type::named(
                ty.head(),
                &Vec::from_iter(ty.arguments().into_iter().map(|arg| self.r#type(arg))),
            ),
        }
    }

    fn definition(&mut self, Definition(f, params, ty, body): Definition) -> Definition {
        Definition(
            f,
            self.each_param(&params),
            self.r#type(ty),
            self.term(body, ty),
        )
    }

    fn method(&mut self, Method(tag, params, ty, body): Method) -> Method {
        Method(
            tag,
            self.each_param(&params),
            self.r#type(ty),
            self.term(body, ty),
        )
    }

    fn argument(&mut self, argument: Argument) -> Argument {
        match argument {
            Value(t, ty) => Value(self.term(t, ty), self.r#type(ty)),
        }
    }

    /// `ty` is the term's type, if that is codata.
    fn term(&mut self, term: Term, ty: Type) -> Term {
        match term {
            New(rec!(methods)) => Ctor(VALUE, [Value(New(methods), ty)]),
            Dtor(t, of, tag, rec!(args)) => {
                let mut args = args;
                let lets: Vec<_> = args.iter_mut().filter_map(name_argument).collect();
                let object = Name::fresh("object");
                let open = Clause(
                    VALUE,
                    [Param(object, Prd, of)],
                    Dtor(Var(object), of, tag, args),
                );
                let used = Case(self.term(t, of), self.r#type(of), [open]);
                lets.into_iter()
                    .rfold(used, |body, (x, ty, value)| Let(x, ty, value, body))
            }
            Let(x, of, t, rec!(body)) => Let(x, self.r#type(of), self.term(t, of), body),
            Goto(a, t, of) => Goto(a, self.term(t, of), self.r#type(of)),
        }
    }
}

/// Puts a fresh variable in the place of an argument that computes, and gives its binding.
#[matching(FunS)]
fn name_argument(argument: &mut FunS::Argument) -> Option<(Name, Type, Term)> {
    match argument.clone() {
        Covariable(..) | Value(Var(_) | Lit(_), _) => None,
        Value(term, ty) => {
            let x = Name::fresh("x");
            *argument = Value(Var(x), ty);
            Some((x, ty, term))
        }
    }
}
