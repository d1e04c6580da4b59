//! Returns data in one piece where taking it apart would cost a copy.
//!
//! Redundancy elimination hands a consumer the fields of a value. That suits a
//! `case`, for which nothing is then allocated. But `μ̃x.s` has to build the value
//! again, even one that was only passed on. So covariables that flow into each
//! other are grouped, and where a group `α: cns T` is better off with the whole
//! value it becomes `α: cns cont[T]`:
//!
//! ```text
//! ⟨p | α⟩     = ⟨p | μ̃x.⟨Ret(x) | α⟩⟩
//! ⟨μα.s | c⟩  = ⟨μα.s | case { Ret(x) ⇒ ⟨x | c⟩ }⟩
//! ```

use cutpass_languages::Chirality::{Cns, Prd};
use cutpass_languages::Type;
use cutpass_languages::conventions::RETURN;
use cutpass_languages::{CoreV, Declarations};
use pass_macros_core::analysis::UnionFind;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

/// Returns data in one piece where taking it apart would cost a copy.
#[derive(Clone, Default)]
pub struct ReturnWhole {
    flow: Flow,
}

/// Returns data in one piece where taking it apart would cost a copy.
#[pass(CoreV => CoreV)]
impl ReturnWhole {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.flow.run(program.clone())?;
        let declarations = self.each_declaration(&program.declarations);
        let definitions = self.each_definition(&program.definitions);
        let added = self.flow.types.iter().skip(declarations.len());
        Ok(Program(declarations.into_iter().chain(added), definitions))
    }

    fn param(&mut self, param: Param) -> Param {
        match param {
            Param(a, Cns, ty) if self.is_whole(a, ty) => {
                Param(a, Cns, self.flow.types.continuation(ty))
            }
        }
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Cut(Mu(a, rec!(s)), ty, c) if self.is_whole(a, ty) => {
                let receive = |x, s| Case([Clause(RETURN, [Param(x, Prd, ty)], s)]);
                let x = Name::fresh("x");
                let c = match self.consumer(c) {
                    Covar(b) => Covar(b),
                    MuTilde(x, s) => receive(x, s),
                    c => receive(x, Cut(Var(x), ty, c)),
                };
                Cut(Mu(a, s), self.flow.types.continuation(ty), c)
            }
            Cut(rec!(p), ty, Covar(a)) if self.is_whole(a, ty) => {
                let (x, wrapper) = (Name::fresh("x"), self.flow.types.continuation(ty));
                Cut(p, ty, MuTilde(x, Cut(Ctor(RETURN, [x]), wrapper, Covar(a))))
            }
        }
    }

    fn is_whole(&mut self, a: Name, ty: Type) -> bool {
        let group = self.flow.groups.find(a);
        let has = |what: Use| self.flow.uses.contains(&(group, what));
        // A recursive type is mostly returned into a bigger one of its kind.
        let prefers_whole =
            has(Use::PassesOn) || !has(Use::Matches) || self.flow.recursive.contains(&ty);
        !self.flow.types.is_opaque(ty)
            && !self.flow.types.is_codata(ty)
            && has(Use::Binds)
            && prefers_whole
    }
}

/// What happens to the values that a covariable receives.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Use {
    /// It stands for a `μ̃`.
    Binds,
    /// It stands for a `case`.
    Matches,
    /// It is handed a variable.
    PassesOn,
}

#[derive(Clone, Default)]
struct Flow {
    types: Declarations,
    recursive: FxHashSet<Type>,
    signatures: FxHashMap<Label, Vec<CoreV::Param>>,
    groups: UnionFind<Name>,
    /// Once the whole program has been seen, each use is under the name that stands for its group.
    uses: FxHashSet<(Name, Use)>,
}

#[pass(CoreV => _)]
impl Flow {
    fn program(&mut self, program: Program) -> Result<()> {
        self.types = program.declarations.iter().cloned().collect();
        let holds_itself = |ty: &Declaration| {
            ty.xtors
                .descendants::<Type>()
                .any(|field| *field == ty.name)
        };
        self.recursive = self
            .types
            .iter()
            .filter(holds_itself)
            .map(|ty| ty.name)
            .collect();
        self.signatures = program
            .definitions
            .iter()
            .map(|def| (def.name, def.params.clone()))
            .collect();
        self.each_definition(&program.definitions)?;
        let uses = self
            .uses
            .iter()
            .map(|&(a, what)| (self.groups.find(a), what));
        self.uses = uses.collect();
        Ok(())
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        match s {
            Cut(Mu(a, _), _, Covar(b)) => self.groups.merge(a, b),
            Cut(Mu(a, _), _, MuTilde(..)) => self.record(a, Use::Binds),
            Cut(Mu(a, _), _, Case(_)) => self.record(a, Use::Matches),
            Cut(Var(_), _, Covar(a)) => self.record(a, Use::PassesOn),
            Call(f, args) if let Some(params) = self.signatures.get(&f).cloned() => {
                self.pass(&args, &params)
            }
            // A primitive gives a whole value.
            Call(_, [.., a]) => self.record(a, Use::PassesOn),
            _ => {}
        }
        if let Cut(Ctor(tag, args), ty, _) | Cut(_, ty, Dtor(tag, args)) = s {
            self.pass(&args, &self.types.xtor(ty, tag)?.params);
        }
        if let Cut(Cocase(clauses), ty, _) | Cut(_, ty, Case(clauses)) = s {
            for Clause(tag, params, _) in clauses {
                self.pass(&params.binders(), &self.types.xtor(ty, tag)?.params);
            }
        }
        self.walk_statement(s)
    }

    fn record(&mut self, a: Name, what: Use) {
        self.uses.insert((a, what));
    }

    fn pass(&mut self, args: &[Name], params: &[Param]) {
        for (&arg, param) in args
            .iter()
            .zip(params)
            .filter(|(_, param)| param.chirality == Cns)
        {
            self.groups.merge(arg, param.name);
        }
    }
}
