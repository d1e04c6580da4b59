//! `jump` and `invoke`: as a `goto`, a return, a call or a tail call.
//!
//! A function returns the number of a constructor, if its signature has several,
//! and then that constructor's fields. The caller branches to the clause.

use cutpass_languages::Type;
use pass_macros::{Label, Name, Symbol};

use super::Lowering;
use super::counting::Owned;
use super::placement::Routine;
use super::value::{Frame, Hold, Kind, Value, Word};
use crate::Machine::{self, Address, Call, Constant, Goto, Jump, Operand, Place, Return};
use crate::machine::{Heat, Width};
use crate::runtime::{SHAPES, address, words};

/// Control and every value leave the current statement for good.
#[derive(Clone)]
pub struct Transfer {
    pub target: Target,
    /// Words, and labels. A method's closure is the first.
    pub args: Vec<Value>,
    pub principal: Principal,
}

#[derive(Clone, Copy)]
pub enum Target {
    Definition(Label),
    Method(Type, usize),
    /// A clause of the principal itself.
    Clause(Type, usize),
}

/// Where the target's result goes.
#[derive(Clone, Copy)]
pub enum Principal {
    Frame(Frame),
    /// The target returns, and the result is for this closure.
    Closure(Value),
    /// The target has all its continuations on the heap, and needs no stack.
    None,
}

impl Transfer {
    /// If the target `returns`, its last argument says where to.
    fn new(target: Target, mut args: Vec<Value>, returns: bool) -> Transfer {
        let principal = match args.pop_if(|_| returns) {
            Some(
                last @ Value {
                    frame: Some(frame), ..
                },
            ) => {
                args.extend(last.word.map(|_| Value {
                    frame: None,
                    ..last
                }));
                Principal::Frame(frame)
            }
            Some(closure) => Principal::Closure(closure),
            None => Principal::None,
        };
        Transfer {
            target,
            args,
            principal,
        }
    }

    pub fn words(&self) -> impl Iterator<Item = Word> {
        self.args.iter().filter_map(|arg| arg.word)
    }
}

impl Lowering {
    pub(super) fn jump(&mut self, f: Label, args: Vec<Value>) {
        let returns = self.definitions[&f].returns_to.is_some();
        self.transfer(Transfer::new(Target::Definition(f), args, returns));
    }

    pub(super) fn invoke(&mut self, tag: Symbol, mut args: Vec<Value>) {
        let Value { ty, frame, .. } = *args.last().expect("the context was checked");
        let position = self.layouts.position(ty, tag);
        self.transfer(if frame.is_some() {
            Transfer::new(Target::Clause(ty, position), args, true)
        } else {
            args.rotate_right(1);
            Transfer::new(
                Target::Method(ty, position),
                args,
                self.placement.returns_on_stack(ty),
            )
        });
    }

    pub(super) fn transfer(&mut self, transfer: Transfer) {
        match (transfer.principal, transfer.target) {
            // The clause of another destructor than the one that carries this continuation.
            (Principal::Frame(Frame::Local(local)), Target::Clause(ty, _))
                if self.current.locals[local].ty != ty =>
            {
                self.code.end(Machine::Unreachable());
            }
            (Principal::Frame(Frame::Local(local)), Target::Clause(_, position)) => {
                let local = &self.current.locals[local];
                self.code.hand_over(&transfer.args, &local.owned);
                self.code.end(Goto(
                    local.clauses[position].0,
                    transfer.words().map(Word::operand),
                ));
            }
            (Principal::Frame(Frame::Local(local)), _) => self.call(transfer, local),
            (Principal::Frame(Frame::Label(label)), _) => self.unwind(transfer, Some(label)),
            (Principal::Closure(_) | Principal::None, _) if self.current.has_caller => {
                self.unwind(transfer, None)
            }
            (Principal::Closure(closure), _) => {
                self.call_and_pass_on(transfer, closure.ty, Some(closure))
            }
            (Principal::Frame(Frame::Caller) | Principal::None, _) => self.tail(transfer),
        }
    }

    /// Hands the arguments over, but for those that the target borrows. Gives all that the function
    /// owns during the call: those, and `held`.
    fn pass(&mut self, transfer: &mut Transfer, mut held: Owned) -> Owned {
        let before = self.owned(&transfer.args);
        let borrows = self.borrows(transfer.target);
        let is_lent = |&(index, _): &(usize, &mut Value)| borrows.get(index) == Some(&true);
        let (lent, given): (Vec<_>, Vec<_>) =
            transfer.args.iter_mut().enumerate().partition(is_lent);
        held.extend(self.owned(lent.iter().map(|(_, value)| &**value)));
        self.secure(lent.into_iter().map(|(_, value)| value), &mut held, &before);
        self.code
            .hand_over(given.iter().map(|(_, value)| &**value), &held);
        held
    }

    fn borrows(&self, target: Target) -> Vec<bool> {
        match target {
            Target::Definition(f) => self.definitions[&f].borrows.clone(),
            Target::Method(..) | Target::Clause(..) => Vec::new(),
        }
    }

    fn tail(&mut self, mut transfer: Transfer) {
        let is_ours = |(arg, is_lent): (&Value, bool)| {
            is_lent && arg.reference().is_some() && arg.hold != Hold::Borrowed
        };
        if let Target::Definition(f) = transfer.target
            && let Some(ty) = self.definitions[&f].returns_to
            && transfer
                .args
                .iter()
                .zip(self.borrows(transfer.target))
                .any(is_ours)
        {
            return self.call_and_pass_on(transfer, ty, None);
        }
        self.pass(&mut transfer, Owned::default());
        let transfer = &transfer;
        let args = self.operands(transfer, &[]);
        let exit = match transfer.target {
            Target::Clause(ty, position) => {
                let has_choice = self.layouts.declaration(ty).xtors.len() > 1;
                Return(
                    has_choice
                        .then(|| Constant(position as i64))
                        .into_iter()
                        .chain(args),
                )
            }
            Target::Definition(f) if self.definitions[&f].function == self.current.name => {
                Goto(self.current.again, args)
            }
            _ => Jump(self.callee(transfer).0, args),
        };
        self.code.end(exit);
    }

    fn call(&mut self, mut transfer: Transfer, principal: usize) {
        // The locals that the callee can reach. A label names one by its place here.
        let mut reachable = vec![principal];
        for arg in &transfer.args {
            match arg.frame {
                Some(Frame::Local(local)) if !reachable.contains(&local) => reachable.push(local),
                _ => {}
            }
        }
        let held: Owned = reachable
            .iter()
            .flat_map(|&local| Owned::clone(&self.current.locals[local].owned))
            .collect();
        let held = self.pass(&mut transfer, held);
        let transfer = &transfer;
        let args = self.operands(transfer, &reachable);
        let (callee, routine) = self.callee(transfer);
        let results = self.emit_call(callee, args, principal);
        if self.placement.may_unwind(routine) {
            self.catch(&reachable, &held);
        }
        self.code
            .release_all_but(&held, &self.current.locals[principal].owned);
        self.receive(results, principal);
    }

    /// Calls with a local continuation that hands each result on to `closure`, or else returns it.
    fn call_and_pass_on(&mut self, transfer: Transfer, ty: Type, mut closure: Option<Value>) {
        let mut kept = self.owned(&closure);
        self.secure(&mut closure, &mut kept, &self.owned(&transfer.args));
        let local = self.new_local(ty, kept);
        self.call(transfer, local);
        for (position, xtor) in self.layouts.declaration(ty).xtors.iter().enumerate() {
            let register = |param: &cutpass_languages::AxCut::Param| {
                (
                    param.name.refresh(),
                    self.layouts.kind(param.mode, param.ty),
                )
            };
            let fields: Vec<(Name, Kind)> = xtor.params.iter().map(register).collect();
            let block = self.current.locals[local].clauses[position].0;
            self.code.begin(
                block,
                fields.iter().map(|field| field.0).collect(),
                Heat::Hot,
            );
            let fields = fields
                .iter()
                .zip(&xtor.params)
                .map(|(&(name, kind), param)| Value::of(param.ty, Word::Register(name, kind)));
            let target = if closure.is_some() {
                Target::Method(ty, position)
            } else {
                Target::Clause(ty, position)
            };
            self.tail(Transfer::new(
                target,
                closure.into_iter().chain(fields).collect(),
                false,
            ));
        }
    }

    /// Gives the words that come back for `principal`.
    pub(super) fn emit_call(
        &mut self,
        callee: Operand,
        args: Vec<Operand>,
        principal: usize,
    ) -> Vec<Name> {
        let clauses = &self.current.locals[principal].clauses;
        let widest = clauses.iter().map(|&(_, count)| count).max().unwrap_or(0);
        let choice = (clauses.len() > 1).then(|| Name::fresh("choice"));
        let results: Vec<Name> = choice
            .into_iter()
            .chain((0..widest).map(|_| Name::fresh("result")))
            .collect();
        self.code.emit(Call(results.clone(), callee, args));
        results
    }

    /// Goes to the clause that a call's results choose.
    pub(super) fn receive(&mut self, mut results: Vec<Name>, principal: usize) {
        let (clauses, heat) = (&self.current.locals[principal].clauses, self.code.heat);
        let choice = if clauses.len() > 1 {
            Machine::Value(results.remove(0))
        } else {
            Constant(0)
        };
        let edges: Vec<(i64, Name)> = (0..)
            .zip(clauses.iter().map(|(block, _)| block.refresh()))
            .collect();
        self.code.dispatch(choice, &edges);
        for (&(_, edge), &(block, count)) in edges.iter().zip(clauses) {
            self.code.begin(edge, Vec::new(), heat);
            self.code.end(Goto(
                block,
                results[..count].iter().copied().map(Machine::Value),
            ));
        }
    }

    fn operands(&mut self, transfer: &Transfer, reachable: &[usize]) -> Vec<Operand> {
        let operand = |arg: &Value| match arg.frame {
            Some(frame) => self.label(frame, reachable),
            None => arg.operand(),
        };
        transfer.args.iter().map(operand).collect()
    }

    fn callee(&mut self, transfer: &Transfer) -> (Operand, Routine) {
        match transfer.target {
            Target::Definition(f) => (
                Address(self.definitions[&f].function),
                Routine::Definition(f),
            ),
            Target::Method(ty, position) => {
                let shape = self
                    .code
                    .load(Width::Half, Place(transfer.args[0].operand(), None, 0));
                let method = self.code.load(
                    Width::Word,
                    Place(address(SHAPES), Some(shape), words(1 + position)),
                );
                (Machine::Value(method), Routine::Methods(ty))
            }
            Target::Clause(..) => unreachable!("a clause is reached by a `goto` or a return"),
        }
    }
}
