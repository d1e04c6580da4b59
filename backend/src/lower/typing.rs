//! Placed's invariants. They are AxCut's typing rules, without its ordered context:
//!
//! - Whatever takes arguments gets as many as it has parameters, each of the parameter's type.
//! - A `switch`, a closure and a frame have one clause for each constructor, with its parameters.
//! - Arithmetic, tests and output are on integers.
//! - A definition returns the data that it says, and a call goes to a frame for that.

use cutpass_languages::environments::Types;
use cutpass_languages::primitives::Primitives;
use cutpass_languages::{AxCut, Type, TypeTable};
use pass_macros::Language;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::languages::Placed;
use super::lay_out_values::LayOutValues;

pub fn check(program: &Placed::Program) -> Result<()> {
    program.check_scopes()?;
    Typing::default().run(program.clone())?;
    LayOutValues::default().run(program.clone())?.verify()
}

#[derive(Default)]
struct Typing {
    variables: Types,
    types: TypeTable<AxCut::Declaration>,
    definitions: FxHashMap<Label, Placed::Definition>,
}

#[pass(Placed => _, env = variables)]
impl Typing {
    fn program(&mut self, program: Program) -> Result<()> {
        self.types = program.declarations.iter().cloned().collect();
        self.definitions = program
            .definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect();
        self.each_definition(&program.definitions)
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        def.returns.map(|ty| self.types.get(ty)).transpose()?;
        self.statement(def.body.clone(), self.data(def.returns))
    }

    /// `returns` is what a `return` here must give, if that is known.
    fn statement(&mut self, s: Statement, returns: Option<Type>) -> Result<()> {
        self.rule(s.clone(), returns)?;
        match s {
            New(_, _, _, clauses, s) => self
                .each_clause(&clauses, None)
                .and_then(|()| self.statement(s, returns)),
            Unwind(_, s) => self.statement(s, None),
        }
    }

    fn rule(&self, s: Statement, returns: Option<Type>) -> Result<()> {
        match s {
            Let(_, ty, tag, args, _) => self.fields(ty, tag, &args),
            Goto(k, tag, args) => self.fields(self.type_of(k)?, tag, &args),
            Return(ty, tag, args) => {
                same("the result", ty, returns.unwrap_or(ty)).and(self.fields(ty, tag, &args))
            }
            Switch(v, ty, clauses) => self.has_type(v, ty).and(self.covers(ty, &clauses)),
            New(_, ty, _, clauses, _) | Frame(_, ty, clauses, _) => self.covers(ty, &clauses),
            Call(callee, args, k, _) => self.transfer(callee, &args, Some(self.type_of(k)?)),
            Jump(callee, args) => self.transfer(callee, &args, returns),
            Primitive(x, f, at, args, _) => {
                let types = args
                    .iter()
                    .map(|&arg| self.type_of(arg))
                    .collect::<Result<Vec<Type>>>()?;
                let found = Primitives::beside([])
                    .require(f)?
                    .instantiate(&types, x.ty)?;
                if !found.iter().map(|pair| pair.1).eq(at) {
                    fail!("the type arguments of `{f}` are not those of its arguments and result");
                }
                Ok(())
            }
            Op(_, x, y, ..) | If(_, x, y, ..) => {
                self.has_type(x, Type::Int).and(self.has_type(y, Type::Int))
            }
            Print(_, x, _) | Done(x) | Quit(x) | Unwind(Some(x), _) => self.has_type(x, Type::Int),
            _ => Ok(()),
        }
    }

    fn transfer(&self, callee: Callee, args: &[Argument], receiver: Option<Type>) -> Result<()> {
        let found = args.iter().map(|arg| {
            if let Given(x) = arg {
                self.type_of(x)
            } else {
                Ok(Type::Int)
            }
        });
        let found = found.collect::<Result<Vec<Type>>>()?;
        match callee {
            Method(closure, ty, tag) => {
                self.has_type(closure, ty)
                    .and(fit(tag, &found, &self.types.xtor(ty, tag)?.params))
            }
            Known(f) => {
                let Some(def) = self.definitions.get(&f) else {
                    fail!("`{f}` is not defined")
                };
                fit(f.text(), &found, &def.params)?;
                let both = self.data(def.returns).zip(receiver);
                both.map_or(Ok(()), |(given, wanted)| same("the result", given, wanted))
            }
        }
    }

    fn covers(&self, ty: Type, clauses: &[Clause]) -> Result<()> {
        for xtor in self.types.xtors(ty)? {
            let Some(clause) = clauses.iter().find(|clause| clause.tag == xtor.tag) else {
                fail!("there is no clause for `{}`", xtor.tag)
            };
            let found = Vec::from_iter(clause.params.iter().map(|param| param.ty));
            fit(xtor.tag, &found, &xtor.params).map_err(|error| error.at(clause.span()))?;
        }
        Ok(())
    }
}

impl Typing {
    /// Codata leaves it to each destructor what comes back.
    fn data(&self, returns: Option<Type>) -> Option<Type> {
        returns.filter(|&ty| !self.types.is_codata(ty))
    }

    fn fields(&self, ty: Type, tag: Symbol, args: &[Name]) -> Result<()> {
        let found = args
            .iter()
            .map(|&x| self.type_of(x))
            .collect::<Result<Vec<Type>>>()?;
        fit(tag, &found, &self.types.xtor(ty, tag)?.params)
    }

    fn type_of(&self, x: Name) -> Result<Type> {
        self.variables
            .of(x)
            .ok_or_else(|| Diagnostic::new(format!("`{x}` is not in scope")))
    }

    fn has_type(&self, x: Name, wanted: Type) -> Result<()> {
        same(&format!("`{x}`"), self.type_of(x)?, wanted)
    }
}

fn fit(taker: Symbol, found: &[Type], params: &[Placed::Param]) -> Result<()> {
    let wanted = Vec::from_iter(params.iter().map(|param| param.ty));
    let list = |types: &[Type]| Vec::from_iter(types.iter().map(Type::to_string)).join(", ");
    if found != wanted {
        fail!(
            "`{taker}` takes ({}), but here it has ({})",
            list(&wanted),
            list(found)
        );
    }
    Ok(())
}

fn same(what: &str, found: Type, wanted: Type) -> Result<()> {
    if found != wanted {
        fail!("{what} has the type `{found}`, but `{wanted}` is needed");
    }
    Ok(())
}
