//! Decides which continuations live on the machine stack.
//!
//! A continuation is a consumer in Core's sense: a closure of a data signature,
//! or a destructor of a codata signature, whose last field is the continuation
//! that it carries. The last parameter of a definition or a method is its
//! *principal* continuation, to which it returns. Any other is a *label*.
//!
//! A continuation goes to the heap if
//! - it is stored in a cell, or captured by a closure that is itself on the heap;
//! - it is passed for a parameter that is on the heap, or for a label together
//!   with one that is;
//! - it is passed as a label, and may be newer than the principal beside it.
//!
//! A principal parameter on the stack also takes one from the heap, so code that
//! never sees an escaping label is not slowed by its callers' labels. All the
//! destructors of one type are placed alike.

use cutpass_languages::{AxCut, Mode, Type, TypeTable};
use pass_macros::Facts;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use crate::analysis::Routine;
use crate::lower::languages::Named;

/// What is placed as one.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Class {
    Variable(Name),
    Destructors(Type),
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Origin {
    Principal,
    Label(Name),
    /// The current function made it.
    Local,
}

#[derive(Clone, Copy)]
struct Continuation {
    class: Class,
    origin: Origin,
}

#[derive(Clone, Default)]
pub struct Placement {
    pub types: TypeTable<AxCut::Declaration>,
    params: FxHashMap<Label, Vec<AxCut::Param>>,
    /// The variables that are continuations.
    continuations: FxHashMap<Name, Continuation>,
    on_heap: Facts<Class>,
    unwinding: Facts<Routine>,
    /// Each call's routine and principal, which unwinds the stack if that is on the heap.
    principals: Vec<(Routine, Class)>,
}

impl Placement {
    /// Whether a `new` of a data signature, or a parameter that takes one, is on the stack.
    pub fn is_on_stack(&self, name: Name) -> bool {
        !self.on_heap.holds(Class::Variable(name))
    }

    /// Whether `ty` is codata whose destructors leave their continuation on the stack.
    pub fn returns_on_stack(&self, ty: Type) -> bool {
        self.types.is_codata(ty) && !self.on_heap.holds(Class::Destructors(ty))
    }

    /// Whether the parameter takes a continuation that is on the stack.
    pub fn takes_frame(&self, param: &AxCut::Param) -> bool {
        self.class(param)
            .is_some_and(|class| !self.on_heap.holds(class))
    }

    /// Whether a call may come back on its way to an older frame.
    pub fn may_unwind(&self, routine: Routine) -> bool {
        self.unwinding.holds(routine)
    }

    pub fn params(&self, f: Label) -> Result<&[AxCut::Param]> {
        let undefined = || Diagnostic::new(format!("`{f}` is not defined"));
        Ok(self.params.get(&f).ok_or_else(undefined)?)
    }

    fn class(&self, param: &AxCut::Param) -> Option<Class> {
        match (param.mode, self.types.is_codata(param.ty)) {
            (Mode::Cns, false) => Some(Class::Variable(param.name)),
            (Mode::Prd, true) => Some(Class::Destructors(param.ty)),
            _ => None,
        }
    }

    fn get(&self, name: Name) -> Option<Continuation> {
        self.continuations.get(&name).copied()
    }

    fn define(&mut self, name: Name, class: Class, origin: Origin) {
        self.continuations
            .insert(name, Continuation { class, origin });
    }
}

#[pass(Named => _)]
impl Placement {
    fn program(&mut self, Program(declarations, definitions): Program) -> Result<()> {
        self.types = declarations.iter().cloned().collect();
        for ty in &declarations {
            let has_continuation = |xtor: &Xtor| {
                xtor.params
                    .last()
                    .and_then(|last| self.class(last))
                    .is_some()
            };
            if !ty.xtors.iter().all(has_continuation) {
                self.on_heap.assert(Class::Destructors(ty.name));
            }
        }
        self.params = definitions
            .iter()
            .map(|def| (def.name, def.params.clone()))
            .collect();
        self.each_definition(&definitions)?;
        for &(routine, principal) in &self.principals {
            if self.on_heap.holds(principal) {
                self.unwinding.assert(routine);
            }
        }
        Ok(())
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        if let Some((last, others)) = def.params.split_last() {
            let principal = self.class(last);
            principal.inspect(|&class| self.define(last.name, class, Origin::Principal));
            for param in others {
                let Some(label) = self.class(param) else {
                    continue;
                };
                self.define(param.name, label, Origin::Label(param.name));
                match (label, principal) {
                    (Class::Variable(_), Some(principal)) => self.on_heap.imply(principal, label),
                    _ => self.on_heap.assert(label),
                }
            }
        }
        self.statement(def.body.clone(), Routine::Definition(def.name))
    }

    fn statement(&mut self, s: Statement, within: Routine) -> Result<()> {
        match s {
            Let(v, ty, _, args, s) => {
                let (carried, class) = (self.store(args, ty), Class::Destructors(ty));
                carried.inspect(|carried| self.on_heap.equate(carried.class, class));
                if self.types.is_codata(ty) {
                    self.define(
                        v,
                        class,
                        carried.map_or(Origin::Local, |carried| carried.origin),
                    );
                }
                self.statement(s, within)
            }
            Switch(v, ty, clauses) => {
                let origin = self
                    .get(v)
                    .map_or(Origin::Principal, |destructor| destructor.origin);
                self.clauses(&clauses, ty, origin, within)
            }
            New(v, ty, env, clauses, s) => {
                let class = Class::Variable(v);
                for x in env {
                    self.get(x)
                        .inspect(|captured| self.on_heap.imply(class, captured.class));
                }
                if self.types.is_codata(ty) {
                    self.on_heap.assert(class);
                    self.clauses(&clauses, ty, Origin::Principal, Routine::Methods(ty))?;
                } else {
                    self.define(v, class, Origin::Local);
                    self.clauses(&clauses, ty, Origin::Principal, within)?;
                }
                self.statement(s, within)
            }
            Invoke(v, ty, _, args) => {
                let carried = self.store(args, ty);
                if let Some(carried) = carried {
                    self.on_heap.imply(Class::Destructors(ty), carried.class);
                    if let Class::Destructors(_) = carried.class {
                        self.on_heap.imply(carried.class, Class::Destructors(ty));
                    }
                }
                self.transfer(Routine::Methods(ty), self.get(v).or(carried), within);
                Ok(())
            }
            Jump(f, mut args) => {
                let params: Vec<_> = self
                    .params(f)?
                    .iter()
                    .map(|param| self.class(param))
                    .collect();
                let principal = args.pop().and_then(|last| self.get(last));
                if let Some((principal, &Some(param))) = principal.zip(params.last()) {
                    self.on_heap.imply(param, principal.class);
                }
                for (x, param) in args.into_iter().zip(params) {
                    if let Some((label, param)) = self.get(x).zip(param) {
                        self.pass_label(label, param, principal);
                    }
                }
                self.transfer(Routine::Definition(f), principal, within);
                Ok(())
            }
        }
    }

    /// Sends the fields of a `ty` to the heap, but for the continuation that a destructor carries.
    fn store(&mut self, mut fields: Vec<Name>, ty: Type) -> Option<Continuation> {
        let carried = fields.pop_if(|_| self.types.is_codata(ty));
        for x in fields {
            self.get(x)
                .inspect(|stored| self.on_heap.assert(stored.class));
        }
        self.get(carried?)
    }

    /// A clause takes out what [`Self::store`] put in.
    fn clauses(
        &mut self,
        clauses: &[Clause],
        ty: Type,
        origin: Origin,
        within: Routine,
    ) -> Result<()> {
        for Clause(_, params, body) in clauses {
            for (index, param) in params.iter().enumerate() {
                let Some(class) = self.class(param) else {
                    continue;
                };
                self.define(param.name, class, origin);
                match self.types.is_codata(ty) && index + 1 == params.len() {
                    true => self.on_heap.equate(class, Class::Destructors(ty)),
                    false => self.on_heap.assert(class),
                }
            }
            self.statement(body, within)?;
        }
        Ok(())
    }

    fn pass_label(&mut self, label: Continuation, param: Class, principal: Option<Continuation>) {
        self.on_heap.equate(label.class, param);
        let Some(principal) = principal else { return };
        self.on_heap.imply(principal.class, label.class);
        let may_be_newer = match principal.origin {
            Origin::Local => false,
            Origin::Principal => label.origin == Origin::Local,
            Origin::Label(_) => label.origin != principal.origin,
        };
        if may_be_newer {
            self.on_heap.assert(label.class);
        }
    }

    fn transfer(&mut self, callee: Routine, principal: Option<Continuation>, within: Routine) {
        self.unwinding.imply(callee, within);
        match principal.filter(|principal| !matches!(principal.origin, Origin::Label(_))) {
            Some(principal) => self.principals.push((within, principal.class)),
            None => self.unwinding.assert(within),
        }
    }
}
