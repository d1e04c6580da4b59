//! Puts each continuation on the stack or on the heap, as `placement.rs` decides, and says how
//! control gets to it.
//!
//! ```text
//! new k = { … }   =   frame k { … }                       if k is on the stack
//!
//! where k is        invoke k.D(xs)              jump f(xs, k), and likewise a method's invoke
//! a local frame     goto k.D(xs)                call f(xs) to k
//! the caller        return D(xs)                jump f(xs)
//! a label           unwind to k; return D(xs)   unwind to k; jump f(xs)
//! on the heap       unwind; jump k.D(xs)        unwind; jump f(xs, k)
//! ```
//!
//! If `f` returns but `k` is on the heap, a frame takes the result and hands it to `k`. A function
//! with no frame below it has nothing to unwind. A destructor no longer holds its continuation.

mod placement;

use cutpass_languages::{Mode, Type};
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::languages::{Named, Placed, Unwinding};
use crate::analysis::Routine;
use placement::Placement;

#[derive(Clone, Default)]
pub struct PlaceContinuations {
    placement: Placement,
    /// For each continuation on the stack, and each destructor that carries one, where that is.
    positions: FxHashMap<Name, Position>,
    /// Those of them that are destructors, which are values as well.
    destructors: FxHashSet<Name>,
}

#[derive(Clone, Copy)]
enum Position {
    Local(Name, Type),
    Caller,
    /// An older frame, which this integer names.
    Label(Name),
}

/// Keeps continuations on the stack where it can, and tells calls, returns and jumps apart.
#[pass(Named => Placed)]
impl PlaceContinuations {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.placement.run(program.clone())?;
        self.walk_program(program)
    }

    fn declaration(&mut self, ty: Declaration) -> Declaration {
        let without_frame = |Xtor(tag, mut params): &Xtor| {
            params.pop_if(|last| last.mode == Mode::Cns);
            Xtor(tag, params)
        };
        match self.placement.returns_on_stack(ty.name) {
            true => ty.with_xtors(ty.xtors.iter().map(without_frame).collect()),
            false => ty,
        }
    }

    fn definition(
        &mut self,
        Definition(f, params, mut borrowed, body): Definition,
    ) -> Result<Definition> {
        let (returns, params) = (
            self.result_type(&params),
            self.params(&params, Position::Caller),
        );
        // The caller must know what comes back, to release the argument in between.
        let can_borrow = returns.is_some_and(|ty| !self.placement.types.is_codata(ty));
        borrowed.retain(|x| can_borrow && !self.positions.contains_key(x));
        let (unwinding, body) = (
            self.unwinding(Routine::Definition(f)),
            self.statement(body, returns.is_some())?,
        );
        Ok(Definition(f, params, borrowed, returns, unwinding, body))
    }

    fn statement(&mut self, s: Statement, has_caller: bool) -> Result<Statement> {
        match s {
            New(k, ty, _, clauses, s) if self.placement.is_on_stack(k) => {
                self.positions.insert(k, Position::Local(k, ty));
                let clauses = self.clauses(&clauses, Position::Caller, has_caller)?;
                Ok(Frame(k, ty, clauses, self.statement(s, has_caller)?))
            }
            New(v, ty, env, clauses, rec!(s)) => {
                let clauses = self.clauses(
                    &clauses,
                    Position::Caller,
                    self.placement.returns_on_stack(ty),
                )?;
                Ok(New(v, ty, env, clauses, s))
            }
            Let(v, ty, tag, mut args, s)
                if let Some(position) = args.last().and_then(|&k| self.position(k)) =>
            {
                args.pop_if(|k| !self.destructors.contains(k));
                self.positions.insert(v, position);
                self.destructors.insert(v);
                Ok(Let(v, ty, tag, args, self.statement(s, has_caller)?))
            }
            Switch(v, ty, clauses) => {
                let carried = self.position(v).unwrap_or(Position::Caller);
                Ok(Switch(v, ty, self.clauses(&clauses, carried, has_caller)?))
            }
            Invoke(k, ty, tag, args) if let Some(position) = self.position(k) => {
                Ok(match position {
                    Position::Local(k, own) if own == ty => Goto(k, tag, args),
                    // This is the clause of another destructor than the one that carries `k`.
                    Position::Local(..) => Unreachable(),
                    Position::Caller => Return(ty, tag, args),
                    Position::Label(label) => Unwind(Some(label), Return(ty, tag, args)),
                })
            }
            Invoke(v, ty, tag, args) => {
                let last = self.placement.types.xtor(ty, tag)?.params.last();
                let returns = last
                    .filter(|_| self.placement.returns_on_stack(ty))
                    .map(|last| last.ty);
                self.transfer(Method(v, ty, tag), args, returns, has_caller)
            }
            Jump(f, args) => self.transfer(
                Known(f),
                args,
                self.result_type(self.placement.params(f)?),
                has_caller,
            ),
            Done(status) if has_caller => Ok(Quit(status)),
        }
    }

    /// `principal` is where the continuation in a clause's last parameter is, if it is on the stack.
    fn clauses(
        &mut self,
        clauses: &[Clause],
        principal: Position,
        has_caller: bool,
    ) -> Result<Vec<Clause>> {
        let clause = |clause: &Named::Clause| {
            let params = self.params(&clause.params, principal);
            let body = self.statement(clause.body.clone(), has_caller)?;
            Ok(Clause(clause.tag, params, body).at(clause.span()))
        };
        clauses.iter().map(clause).collect()
    }

    /// The parameters that are values. A label is an integer.
    fn params(&mut self, params: &[Param], principal: Position) -> Vec<Param> {
        let mut values = Vec::new();
        for (index, param) in params.iter().enumerate() {
            let Param(x, mode, _) = param;
            if !self.placement.takes_frame(param) {
                values.push(param.clone());
            } else if index + 1 < params.len() {
                self.positions.insert(x, Position::Label(x));
                values.push(Param(x, Mode::Ext, Type::Int));
            } else {
                self.positions.insert(x, principal);
                if mode == Mode::Prd {
                    self.destructors.insert(x);
                    values.push(param.clone());
                }
            }
        }
        values
    }

    /// If the callee `returns`, its last argument says where to.
    fn transfer(
        &self,
        callee: Placed::Callee,
        mut args: Vec<Name>,
        returns: Option<Type>,
        has_caller: bool,
    ) -> Result<Statement> {
        let principal = args.pop_if(|_| returns.is_some());
        let position = principal.and_then(|k| self.position(k));
        let argument = |x: Name| match (self.position(x), position) {
            (None, _) => Given(x),
            // Once the stack is unwound, the only label that can be passed is that frame itself.
            (Some(Position::Caller), _) | (_, Some(Position::Label(_))) => LabelOfCaller(),
            (Some(Position::Label(label)), _) => Given(label),
            (Some(Position::Local(k, _)), _) => LabelOf(k),
        };
        let destructor = principal.filter(|k| self.destructors.contains(k));
        let args: Vec<Placed::Argument> = args
            .into_iter()
            .map(argument)
            .chain(destructor.map(Given))
            .collect();
        let on_empty_stack = |s: Placed::Statement| if has_caller { Unwind(None, s) } else { s };
        Ok(match (position, principal.zip(returns)) {
            (Some(Position::Local(k, _)), _) => self.call(callee, args, k),
            (Some(Position::Caller), _) => Jump(callee, args),
            (Some(Position::Label(label)), _) => Unwind(Some(label), Jump(callee, args)),
            (None, None) => on_empty_stack(Jump(callee, args)),
            (None, Some((closure, ty))) => {
                let (k, clauses) = (Name::fresh("k"), self.clauses_that_invoke(closure, ty)?);
                on_empty_stack(Frame(k, ty, clauses, self.call(callee, args, k)))
            }
        })
    }

    fn call(&self, callee: Placed::Callee, args: Vec<Placed::Argument>, k: Name) -> Statement {
        let routine = match callee {
            Known(f) => Routine::Definition(f),
            Method(_, ty, _) => Routine::Methods(ty),
        };
        Call(callee, args, k, self.unwinding(routine))
    }

    /// `{ D(xs) => jump closure.D(xs), … }`
    fn clauses_that_invoke(&self, closure: Name, ty: Type) -> Result<Vec<Clause>> {
        let clause = |Xtor(tag, params): &Xtor| {
            let params: Vec<Param> = params
                .iter()
                .map(|param| param.with_name(param.name.refresh()))
                .collect();
            let args = params.binders().into_iter().map(Given);
            Clause(tag, params, Jump(Method(closure, ty, tag), args))
        };
        Ok(self.placement.types.xtors(ty)?.iter().map(clause).collect())
    }

    fn position(&self, k: Name) -> Option<Position> {
        self.positions.get(&k).copied()
    }

    /// The type of the last parameter, if that is a continuation on the stack.
    fn result_type(&self, params: &[Param]) -> Option<Type> {
        let last = params
            .last()
            .filter(|last| self.placement.takes_frame(last));
        last.map(|last| last.ty)
    }

    fn unwinding(&self, routine: Routine) -> Unwinding {
        match self.placement.may_unwind(routine) {
            true => Unwinding::Maybe,
            false => Unwinding::Never,
        }
    }
}
