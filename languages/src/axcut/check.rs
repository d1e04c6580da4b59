//! AxCut's typing rules (section 8.1). A context is a list, every statement takes
//! its operands from the end of it, and only `substitute` shares, drops or reorders.

use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::typing::{covers, distinct};
use crate::{AxCut, Mode, Type};

/// Checks a program's types and contexts.
pub fn check(program: &AxCut::Program) -> Result<()> {
    Checker::default().run(program.clone())?;
    program.check_scopes()
}

type Context = Vec<(Name, Mode, Type)>;

#[derive(Default)]
struct Checker {
    signatures: FxHashMap<Type, AxCut::Declaration>,
    definitions: FxHashMap<Label, Context>,
}

#[pass(AxCut => _)]
impl Checker {
    fn program(&mut self, program: Program) -> Result<()> {
        distinct(program.declarations.iter().map(|ty| (ty.name, ty.span())))?;
        distinct(program.definitions.iter().map(|def| (def.name, def.span())))?;
        for signature in &program.declarations {
            if signature.name == Type::Int {
                return Err(Diagnostic::new("`i64` cannot be declared").at(signature.span()));
            }
            distinct(signature.xtors.iter().map(|xtor| (xtor.tag, xtor.span())))?;
            self.signatures.insert(signature.name, signature.clone());
        }
        let definitions = program.definitions.iter();
        self.definitions = definitions
            .map(|def| (def.name, context(&def.params)))
            .collect();
        self.each_declaration(&program.declarations)?;
        self.each_definition(&program.definitions)
    }

    fn param(&mut self, param: Param) -> Result<()> {
        match (param.mode, param.ty) {
            (Mode::Ext, Type::Int) => Ok(()),
            (Mode::Ext, _) | (_, Type::Int) => fail!("`i64` is external, and no other type is"),
            (_, ty) => self.signature(ty).map(drop),
        }
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        self.each_param(&def.params)?;
        self.statement(def.body.clone(), context(&def.params))
            .map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement, gamma: Context) -> Result<()> {
        self.rule(&s, gamma).map_err(|error| error.within(&s))
    }

    fn rule(&mut self, s: &Statement, mut gamma: Context) -> Result<()> {
        match s {
            Substitute(moves, s) => {
                let old: FxHashMap<_, _> = gamma.drain(..).map(|entry| (entry.0, entry)).collect();
                let mut taken = FxHashSet::default();
                for entry in moves {
                    let (new, x) = match entry {
                        Keep(x) => (x, x),
                        Share(copy, x) => (copy, x),
                    };
                    let Some(&(_, mode, ty)) = old.get(&x) else {
                        fail!("`{x}` has been dropped or used up")
                    };
                    if !taken.insert(new) {
                        fail!("`{x}` is kept twice; a second use needs a name of its own");
                    }
                    gamma.push((new, mode, ty));
                }
                self.statement(s, gamma)
            }
            Let(v, ty, tag, args, s) => {
                agree(
                    &take(&mut gamma, &args)?,
                    &context(&self.method(ty, tag)?.params),
                    tag,
                )?;
                self.under(s, gamma, (v, Mode::Prd, ty))
            }
            Switch(v, clauses) => {
                let ty = take_one(&mut gamma, v, Mode::Prd)?;
                self.clauses(&clauses, ty, &gamma, &Vec::new())
            }
            New(v, ty, env, clauses, s) => {
                self.clauses(&clauses, ty, &Vec::new(), &take(&mut gamma, &env)?)?;
                self.under(s, gamma, (v, Mode::Cns, ty))
            }
            Invoke(v, tag) => {
                let ty = take_one(&mut gamma, v, Mode::Cns)?;
                agree(&gamma, &context(&self.method(ty, tag)?.params), tag)
            }
            Jump(f) => match self.definitions.get(&f) {
                Some(params) => agree(&gamma, params, f),
                None => fail!("`{f}` is not defined"),
            },
            LetLit(_, x, s) => self.under(s, gamma, (x, Mode::Ext, Type::Int)),
            Op(_, y, z, x, s) => {
                integers(&gamma, &[y, z])?;
                self.under(s, gamma, (x, Mode::Ext, Type::Int))
            }
            If(_, y, z, yes, no) => {
                integers(&gamma, &[y, z])?;
                self.statement(yes, gamma.clone())?;
                self.statement(no, gamma)
            }
            Print(_, x, s) => {
                integers(&gamma, &[x])?;
                self.statement(s, gamma)
            }
            Done(x) => integers(&gamma, &[x]),
        }
    }

    fn under(&mut self, s: Statement, mut gamma: Context, bound: (Name, Mode, Type)) -> Result<()> {
        gamma.push(bound);
        self.statement(s, gamma)
    }

    fn clauses(
        &mut self,
        clauses: &[Clause],
        ty: Type,
        before: &Context,
        after: &Context,
    ) -> Result<()> {
        let tags = clauses.iter().map(|clause| (clause.tag, clause.span()));
        covers(
            tags.collect(),
            self.signature(ty)?.xtors.iter().map(|xtor| xtor.tag),
        )?;
        for clause in clauses {
            let (params, method) = (context(&clause.params), self.method(ty, clause.tag)?);
            agree(&params, &context(&method.params), clause.tag)
                .map_err(|error| error.at(clause.span()))?;
            self.statement(clause.body.clone(), [&before[..], &params, after].concat())?;
        }
        Ok(())
    }

    fn signature(&self, ty: Type) -> Result<&Declaration> {
        self.signatures
            .get(&ty)
            .ok_or_else(|| Diagnostic::new(format!("`{ty}` is not a declared type")))
    }

    fn method(&self, ty: Type, tag: Symbol) -> Result<&Xtor> {
        let found = self
            .signature(ty)?
            .xtors
            .iter()
            .find(|xtor| xtor.tag == tag);
        found.ok_or_else(|| Diagnostic::new(format!("`{ty}` has no `{tag}`")))
    }
}

fn context(params: &[AxCut::Param]) -> Context {
    params
        .iter()
        .map(|param| (param.name, param.mode, param.ty))
        .collect()
}

fn show(gamma: &[(Name, Mode, Type)]) -> String {
    let entries = gamma
        .iter()
        .map(|&(name, mode, ty)| AxCut::Param(name, mode, ty).to_string());
    format!("({})", entries.collect::<Vec<_>>().join(", "))
}

fn take(gamma: &mut Context, names: &[Name]) -> Result<Context> {
    let end = gamma.split_off(gamma.len().saturating_sub(names.len()));
    if !end.iter().map(|entry| &entry.0).eq(names) {
        let names: Vec<String> = names.iter().map(Name::to_string).collect();
        fail!(
            "the context must end in ({}), but it ends in {}",
            names.join(", "),
            show(&end)
        );
    }
    Ok(end)
}

fn take_one(gamma: &mut Context, v: Name, wanted: Mode) -> Result<Type> {
    let (_, mode, ty) = take(gamma, &[v])?[0];
    if mode != wanted {
        fail!("`{v}` is `{mode} {ty}`, but this statement needs a `{wanted}`");
    }
    Ok(ty)
}

fn agree(given: &Context, wanted: &Context, taker: impl std::fmt::Display) -> Result<()> {
    let types = |&(_, mode, ty): &(Name, Mode, Type)| (mode, ty);
    if !given.iter().map(types).eq(wanted.iter().map(types)) {
        fail!(
            "`{taker}` takes {}, but here it has {}",
            show(wanted),
            show(given)
        );
    }
    Ok(())
}

fn integers(gamma: &Context, names: &[Name]) -> Result<()> {
    for &x in names {
        match gamma.iter().rfind(|entry| entry.0 == x) {
            Some((_, Mode::Ext, _)) => {}
            Some((_, _, ty)) => fail!("`{x}` is a `{ty}`, but this statement needs an integer"),
            None => fail!("`{x}` has been dropped or used up"),
        }
    }
    Ok(())
}
