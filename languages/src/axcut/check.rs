//! AxCut's typing rules (section 8.1). A context is a list, every statement takes
//! its operands from the end of it, and only `substitute` shares, drops or reorders.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::conventions::{RETURN, continued};
use crate::core::check_contexts::check_moves;
use crate::environments::Context;
use crate::primitives::Primitives;
use crate::typing::{covers, distinct};
use crate::{AxCut, Mode, Type, TypeTable};

/// Checks a program's types and contexts.
pub fn check(program: &AxCut::Program) -> Result<()> {
    Checker::default().run(program.clone())?;
    program.check_scopes()
}

/// A variable of a context, or a parameter.
type Entry = (Name, Mode, Type);

#[derive(Default)]
struct Checker {
    signatures: TypeTable<AxCut::Declaration>,
    definitions: FxHashMap<Label, Vec<Entry>>,
    primitives: Primitives,
    context: Context,
}

#[pass(AxCut => _, env = context)]
impl Checker {
    fn program(&mut self, program: Program) -> Result<()> {
        distinct(program.declarations.iter().map(|ty| (ty.name, ty.span())))?;
        distinct(program.definitions.iter().map(|def| (def.name, def.span())))?;
        for signature in &program.declarations {
            if signature.name == Type::Int {
                return Err(Diagnostic::new("`i64` cannot be declared").at(signature.span()));
            }
            distinct(signature.xtors.iter().map(|xtor| (xtor.tag, xtor.span())))?;
            self.signatures.declare(signature.clone());
        }
        let definitions = program.definitions.iter();
        self.definitions = definitions
            .map(|def| (def.name, entries(&def.params)))
            .collect();
        self.primitives = Primitives::beside(self.definitions.keys().copied());
        self.walk_program(program)
    }

    fn param(&mut self, param: Param) -> Result<()> {
        match (param.mode, param.ty) {
            (Mode::Ext, Type::Int) => Ok(()),
            (Mode::Ext, _) | (_, Type::Int) => fail!("`i64` is external, and no other type is"),
            (Mode::Prd, ty) if self.primitives.type_of(ty).is_some() => Ok(()),
            (_, ty) => self.signatures.get(ty).map(drop),
        }
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        self.each_param(&def.params)?;
        self.statement(def.body.clone())
            .map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        self.rule(&s).map_err(|error| error.within(&s))?;
        self.walk_statement(s)
    }
}

#[matching(AxCut)]
impl Checker {
    /// What `s` itself asks of its context.
    fn rule(&self, s: &Statement) -> Result<()> {
        let gamma = self.context.names();
        match s {
            Substitute(moves, _) => check_moves(&moves, gamma),
            Let(_, ty, tag, args, _) => {
                self.ends_in(&args)?;
                agree(&self.entries(&args), &self.method(ty, tag)?, tag)
            }
            Switch(v, clauses) => self.clauses(&clauses, self.last_is(v, Mode::Prd)?),
            New(_, ty, env, clauses, _) => {
                self.ends_in(&env)?;
                self.clauses(&clauses, ty)
            }
            Invoke(v, tag) => {
                let ty = self.last_is(v, Mode::Cns)?;
                let args = self.entries(&gamma[..gamma.len() - 1]);
                agree(&args, &self.method(ty, tag)?, tag)
            }
            Jump(f) => match self.definitions.get(&f) {
                Some(params) => agree(&self.entries(gamma), params, f),
                None => self.primitive(f, self.entries(gamma)),
            },
            LetLit(..) => Ok(()),
            Op(_, y, z, ..) | If(_, y, z, ..) => self.integer(y).and_then(|()| self.integer(z)),
            Print(_, x, _) | Done(x) => self.integer(x),
        }
    }

    fn clauses(&self, clauses: &[Clause], ty: Type) -> Result<()> {
        let tags = clauses.iter().map(|clause| (clause.tag, clause.span()));
        covers(
            tags.collect(),
            self.signatures.xtors(ty)?.iter().map(|xtor| xtor.tag),
        )?;
        for clause in clauses {
            agree(
                &entries(&clause.params),
                &self.method(ty, clause.tag)?,
                clause.tag,
            )
            .map_err(|error| error.at(clause.span()))?;
        }
        Ok(())
    }
}

impl Checker {
    /// It takes values, and then what waits for its result.
    fn primitive(&self, f: Label, mut given: Vec<Entry>) -> Result<()> {
        let primitive = self.primitives.require(f)?;
        let is_value =
            |&(_, mode, ty): &Entry| (mode == Mode::Cns) == self.signatures.is_codata(ty);
        let Some((_, _, ty)) = given
            .pop_if(|last| !is_value(last))
            .filter(|_| given.iter().all(is_value))
        else {
            fail!("the primitive `{f}` takes values, and then the consumer of its result")
        };
        let result = continued(ty).unwrap_or(ty);
        if result != ty {
            let fields = self.method(ty, RETURN.into())?;
            if !matches!(fields[..], [field] if field.2 == result && is_value(&field)) {
                fail!("`{ty}` must be declared with `{RETURN}` for one `{result}`");
            }
        }
        primitive
            .instantiate(&Vec::from_iter(given.iter().map(|entry| entry.2)), result)
            .map(drop)
    }

    fn method(&self, ty: Type, tag: Symbol) -> Result<Vec<Entry>> {
        Ok(entries(&self.signatures.xtor(ty, tag)?.params))
    }

    fn entry(&self, x: Name) -> Entry {
        let sort = self.context.mode_of(x).zip(self.context.type_of(x));
        let (mode, ty) = sort.expect("what is in the context is in scope");
        (x, mode, ty)
    }

    fn entries(&self, names: &[Name]) -> Vec<Entry> {
        names.iter().map(|&x| self.entry(x)).collect()
    }

    fn ends_in(&self, names: &[Name]) -> Result<()> {
        let gamma = self.context.names();
        let end = &gamma[gamma.len().saturating_sub(names.len())..];
        if end != names {
            let names = Vec::from_iter(names.iter().map(Name::to_string)).join(", ");
            let end = show(&self.entries(end));
            fail!("the context must end in ({names}), but it ends in {end}");
        }
        Ok(())
    }

    /// Gives the type of `v`.
    fn last_is(&self, v: Name, wanted: Mode) -> Result<Type> {
        self.ends_in(&[v])?;
        let (_, mode, ty) = self.entry(v);
        if mode != wanted {
            fail!("`{v}` is `{mode} {ty}`, but this statement needs a `{wanted}`");
        }
        Ok(ty)
    }

    fn integer(&self, x: Name) -> Result<()> {
        if !self.context.names().contains(&x) {
            fail!("`{x}` has been dropped or used up");
        }
        match self.entry(x) {
            (_, Mode::Ext, _) => Ok(()),
            (_, _, ty) => fail!("`{x}` is a `{ty}`, but this statement needs an integer"),
        }
    }
}

fn entries(params: &[AxCut::Param]) -> Vec<Entry> {
    let entry = |param: &AxCut::Param| (param.name, param.mode, param.ty);
    params.iter().map(entry).collect()
}

fn show(entries: &[Entry]) -> String {
    let shown = |&(name, mode, ty): &Entry| AxCut::Param(name, mode, ty).to_string();
    format!("({})", Vec::from_iter(entries.iter().map(shown)).join(", "))
}

fn agree(given: &[Entry], wanted: &[Entry], taker: impl std::fmt::Display) -> Result<()> {
    let sort = |&(_, mode, ty): &Entry| (mode, ty);
    if !given.iter().map(sort).eq(wanted.iter().map(sort)) {
        fail!(
            "`{taker}` takes {}, but here it has {}",
            show(wanted),
            show(given)
        );
    }
    Ok(())
}
