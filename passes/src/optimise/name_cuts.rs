//! From CoreV to CoreN: both sides of a cut get names. At data, and dually at codata:
//!
//! ```text
//! ⟨x | α⟩     = send x to α                ⟨v | μ̃x.s⟩     = let x = v; s
//! ⟨v | α⟩     = let x = v; send x to α     ⟨x | case b⟩   = switch x b
//! ⟨μα.s | c⟩  = wait α(x) { ⟨x | c⟩ }; s   ⟨y | μ̃x.s⟩     = s[x ↦ y]
//! ```

use cutpass_languages::{CoreN, CoreV, Declarations, Type};
use pass_macros_core::analysis::Renaming;
use pass_macros_core::prelude::*;

/// From CoreV to CoreN.
#[derive(Clone, Default)]
pub struct NameCuts {
    types: Declarations,
    aliases: Renaming,
}

/// The side of a cut that waits for the other's value.
enum Waiting {
    Named(Name),
    Binder(Name, CoreV::Statement),
    Clauses(Vec<CoreV::Clause>),
}

/// Names both sides of every cut, and writes dual forms alike.
#[pass(CoreV => CoreN)]
impl NameCuts {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn name(&mut self, x: Name) -> Name {
        self.aliases.get(x)
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            Cut(p, ty, c) if self.types.is_codata(ty) => match c {
                Covar(a) => self.give(a, ty, closure(p)?),
                Dtor(tag, args) => self.build(tag, args, ty, closure(p)?),
                MuTilde(x, s) => self.wait(x, s, ty, closure(p)?),
                Case(_) => fail!("`{ty}` is not data"),
            },
            Cut(Var(x), ty, c) => self.give(x, ty, continuation(c)?),
            Cut(Lit(n), ty, c) => self.value(Lit(n), ty, continuation(c)?),
            Cut(Ctor(tag, args), ty, c) => self.build(tag, args, ty, continuation(c)?),
            Cut(Mu(a, s), ty, c) => self.wait(a, s, ty, continuation(c)?),
            Cut(Cocase(_), ty, _) => fail!("`{ty}` is not codata"),
            Op(op, rec!(y), rec!(z), c) => {
                self.value(Compute(op, y, z), Type::Int, continuation(c)?)
            }
        }
    }

    fn give(&mut self, x: Name, ty: Type, to: Waiting) -> Result<Statement> {
        let x = self.name(x);
        match to {
            Waiting::Named(k) => Ok(Send(x, ty, self.name(k))),
            Waiting::Clauses(clauses) => Ok(Switch(x, ty, self.each_clause(&clauses)?)),
            Waiting::Binder(y, s) => {
                self.aliases.insert(y, x);
                self.statement(s)
            }
        }
    }

    /// A name for the value, and what is then done with it.
    fn receive(&mut self, ty: Type, to: Waiting) -> Result<(Name, Statement)> {
        if let Waiting::Binder(x, s) = to {
            return Ok((x, self.statement(s)?));
        }
        let x = Name::fresh(if self.types.is_codata(ty) { "α" } else { "x" });
        Ok((x, self.give(x, ty, to)?))
    }

    fn value(&mut self, value: CoreN::Value, ty: Type, to: Waiting) -> Result<Statement> {
        let (x, s) = self.receive(ty, to)?;
        Ok(Let(x, ty, value, s))
    }

    fn build(&mut self, tag: Symbol, args: Vec<Name>, ty: Type, to: Waiting) -> Result<Statement> {
        let value = Build(tag, args.into_iter().map(|arg| self.name(arg)));
        self.value(value, ty, to)
    }

    fn wait(&mut self, k: Name, s: Statement, ty: Type, to: Waiting) -> Result<Statement> {
        if let Waiting::Named(other) = to {
            return self.give(other, ty, Waiting::Binder(k, s));
        }
        let (x, body) = self.receive(ty, to)?;
        Ok(Wait(k, x, ty, body, self.statement(s)?))
    }
}

#[matching(CoreV)]
fn continuation(c: Consumer) -> Result<Waiting> {
    match c {
        Covar(a) => Ok(Waiting::Named(a)),
        MuTilde(x, s) => Ok(Waiting::Binder(x, s)),
        Case(clauses) => Ok(Waiting::Clauses(clauses)),
        Dtor(..) => fail!("this cut puts data against codata"),
    }
}

#[matching(CoreV)]
fn closure(p: Producer) -> Result<Waiting> {
    match p {
        Var(x) => Ok(Waiting::Named(x)),
        Mu(a, s) => Ok(Waiting::Binder(a, s)),
        Cocase(clauses) => Ok(Waiting::Clauses(clauses)),
        Lit(_) | Ctor(..) => fail!("this cut puts data against codata"),
    }
}
