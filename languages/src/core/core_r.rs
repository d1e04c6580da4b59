//! The grammar of CoreR, and its lowering to CoreV: each statement is the cut that it prints as.

use pass_macros_core::Language;
use pass_macros_core::prelude::*;

use crate::{Chirality, CoreV, Declarations, Type};

language! {
    /// The fragment of CoreV without redundant cuts (definition 6.1). Each cut
    /// that remains is a statement of its own.
    #[checker(check)]
    #[lowering(WriteAsCuts)]
    pub CoreR extends CoreV {
        - Producer
        - Consumer
        Statement {
            - Cut,
            + LetCtor(tag: Symbol, args: [Name], ty: Type, x: binds Name in s, s: Statement)
                => "⟨{tag}({args,}) : {ty} | μ̃{x}.{/}{s}⟩",
            + LetDtor(a: binds Name in s, s: Statement, ty: Type, tag: Symbol, args: [Name])
                => "⟨μ{a}.{/}  {s}{_}: {ty} | {tag}({args,})⟩",
            + SendCtor(tag: Symbol, args: [Name], ty: Type, a: Name)
                => "⟨{tag}({args,}) : {ty} | {a}⟩",
            + SendDtor(x: Name, ty: Type, tag: Symbol, args: [Name])
                => "⟨{x} : {ty} | {tag}({args,})⟩",
            + Case(x: Name, ty: Type, clauses: [Clause])
                => "⟨{x} : {ty} | case {{ {clauses,} }}⟩",
            + Cocase(clauses: [Clause], ty: Type, a: Name)
                => "⟨cocase {{ {clauses,} }} : {ty} | {a}⟩",
            + LetCase(a: binds Name in s, s: Statement, ty: Type, clauses: [Clause])
                => "⟨μ{a}.{s} : {ty} | case {{ {clauses,} }}⟩",
            + LetCocase(clauses: [Clause], ty: Type, x: binds Name in s, s: Statement)
                => "⟨cocase {{ {clauses,} }} : {ty} | μ̃{x}.{/}{s}⟩",
            + LetLit(n: i64, x: binds Name in s, s: Statement) => "⟨{n} | μ̃{x}.{/}{s}⟩",
            ~ Op(op: Operator, left: Name, right: Name, x: binds Name in s, s: Statement)
                => "{op}({left}, {right}; μ̃{x}.{/}{s})",
        }
    }
}

/// CoreV's rules, and that no covariable takes a bare integer or value of a primitive type.
fn check(program: &CoreR::Program) -> Result<()> {
    let types: Declarations = program.declarations.iter().cloned().collect();
    let is_bare =
        |param: &&CoreR::Param| param.chirality == Chirality::Cns && types.is_opaque(param.ty);
    if let Some(param) = program.descendants().find(is_bare) {
        let error = match param.ty {
            Type::Int => Diagnostic::new("an integer is returned through `cont[i64]`"),
            ty => Diagnostic::new(format!(
                "`{ty}` is not a declared type, so it is returned through `cont[{ty}]`"
            )),
        };
        return Err(error.at(param.span()).within(param));
    }
    WriteAsCuts.run(program.clone())?.verify()
}

#[derive(Default)]
struct WriteAsCuts;

/// Writes each statement as a cut of CoreV.
#[pass(CoreR => CoreV)]
impl WriteAsCuts {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            LetCtor(tag, args, ty, x, rec!(s)) => Cut(Ctor(tag, args), ty, MuTilde(x, s)),
            LetDtor(a, rec!(s), ty, tag, args) => Cut(Mu(a, s), ty, Dtor(tag, args)),
            SendCtor(tag, args, ty, a) => Cut(Ctor(tag, args), ty, Covar(a)),
            SendDtor(x, ty, tag, args) => Cut(Var(x), ty, Dtor(tag, args)),
            Case(x, ty, rec!(clauses)) => Cut(Var(x), ty, Case(clauses)),
            Cocase(rec!(clauses), ty, a) => Cut(Cocase(clauses), ty, Covar(a)),
            LetCase(a, rec!(s), ty, rec!(clauses)) => Cut(Mu(a, s), ty, Case(clauses)),
            LetCocase(rec!(clauses), ty, x, rec!(s)) => Cut(Cocase(clauses), ty, MuTilde(x, s)),
            LetLit(n, x, rec!(s)) => Cut(Lit(n), Type::Int, MuTilde(x, s)),
            Op(op, y, z, x, rec!(s)) => Op(op, y, z, MuTilde(x, s)),
        }
    }
}
