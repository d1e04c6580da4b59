//! Fun's machine: the reference for what a program means. It has its own arithmetic, matching,
//! printing and strategies, and uses nothing that the translation does.
//!
//! A term's operands are evaluated from left to right, and then it takes its step. An operand that
//! the strategy passes by name is delayed instead, and runs at each use.

mod matching;
mod printing;

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::conventions::main_label;
use crate::primitives::{Carrier, Datum, Primitives};
use crate::running::{self, Shared};
use crate::{Chirality, Comparison, Ending, FunM, Operator, Strategy, Type, TypeTable};
use matching::Matching;
use printing::Pieces;

type Env = running::Env<Object>;
type Stack = Shared<Frame>;

#[derive(Clone)]
enum Object {
    Integer(i64),
    Data(Shared<(Symbol, Vec<Object>)>),
    /// By value, the term is always a `new`.
    Delayed(Shared<(FunM::Term, Env)>),
    Continuation(Stack),
    Primitive(Datum),
}

running::carrier!();

enum Frame {
    Bottom,
    /// Waits for a term's next operand.
    Operands(Pending),
    /// Waits for a `new`.
    Destructor(Symbol, Vec<Object>, Stack),
    /// Waits for a field that a pattern tests.
    Matching(Matching, matching::Field),
    /// Waits for a part of the result, of this type.
    Printing(Type, Pieces),
}

#[derive(Clone)]
struct Pending {
    term: FunM::Term,
    values: Vec<Object>,
    env: Env,
    stack: Stack,
}

enum Operand {
    /// As the strategy says.
    Passed(FunM::Argument),
    /// Evaluated under any strategy.
    Needed(FunM::Term),
}

enum State {
    Evaluating(FunM::Term, Env, Stack),
    Returning(Object, Stack),
    Printing(Pieces),
    Ended(i64),
}

struct Machine {
    strategy: Strategy,
    ending: Ending,
    types: TypeTable<FunM::Declaration>,
    definitions: FxHashMap<Label, FunM::Definition>,
    primitives: Primitives,
}

pub fn machine(program: &FunM::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let machine = Machine {
        strategy: program.strategy,
        ending: program.ending,
        primitives: Primitives::beside(program.definitions.iter().map(|def| def.name)),
        types: program.declarations.iter().cloned().collect(),
        definitions: program
            .definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect(),
    };
    let mut state = machine.start(run)?;
    loop {
        running::step(run)?;
        state = match state {
            State::Evaluating(term, env, stack) => {
                let values = Vec::new();
                machine.operands(
                    Pending {
                        term,
                        values,
                        env,
                        stack,
                    },
                    run,
                )?
            }
            State::Returning(value, stack) => match &*stack {
                Frame::Bottom => State::Ended(value.integer()?),
                Frame::Operands(pending) => {
                    let mut pending = pending.clone();
                    pending.values.push(value);
                    machine.operands(pending, run)?
                }
                Frame::Destructor(tag, ..) => fail!("the receiver of `{tag}` is not codata"),
                Frame::Matching(matching, field) => {
                    matching.clone().knowing(*field, value).step()?
                }
                Frame::Printing(ty, rest) => {
                    State::Printing(machine.pieces(value, *ty, rest.clone())?)
                }
            },
            State::Printing(pieces) => machine.print(pieces, run)?,
            State::Ended(status) => return Ok(status.rem_euclid(256) as u8),
        };
    }
}

#[matching(FunM)]
impl Machine {
    fn start(&self, run: &Run<'_>) -> Result<State, Halt> {
        let main = self
            .definitions
            .get(&main_label())
            .ok_or_else(running::no_main)?;
        let is_integer = |param: &Param| (param.chirality, param.ty) == (Chirality::Prd, Type::Int);
        if self.ending == Ending::Status && main.result != Type::Int
            || !main.params.iter().all(is_integer)
        {
            return Err(running::wrong_main(main.span()));
        }
        let args = running::arguments_for_main(run, &main.params.binders())?;
        let env = bound(
            &Env::of([]),
            &main.params,
            args.into_iter().map(Object::Integer),
        );
        Ok(self.conclude(main.body.clone(), env, main.result))
    }

    fn is_by_name(&self, ty: Type) -> bool {
        match self.strategy {
            Strategy::Polarized => self.types.is_codata(ty),
            Strategy::ByValue => false,
            Strategy::ByName => true,
        }
    }

    fn operands(&self, mut pending: Pending, run: &mut Run<'_>) -> Result<State, Halt> {
        for operand in self
            .operands_of(&pending.term)
            .into_iter()
            .skip(pending.values.len())
        {
            let (term, is_by_name) = match operand {
                Operand::Passed(argument) => match argument {
                    Covariable(a, _) => (Var(a), false),
                    Value(term, ty) => (term, self.is_by_name(ty)),
                },
                Operand::Needed(term) => (term, false),
            };
            let known = match term {
                Var(x) => Some(pending.env.get(x)?),
                Lit(n) => Some(Object::Integer(n)),
                _ => None,
            };
            let value = match known {
                Some(value) if matches!(value, Object::Delayed(_)) == is_by_name => value,
                _ if is_by_name => delayed(term, &pending.env)?,
                _ => {
                    let env = pending.env.clone();
                    return Ok(State::Evaluating(
                        term,
                        env,
                        Shared::new(Frame::Operands(pending)),
                    ));
                }
            };
            pending.values.push(value);
        }
        self.step(pending, run)
    }

    fn operands_of(&self, term: &Term) -> Vec<Operand> {
        use self::Operand::{Needed, Passed};
        match term {
            Op(_, left, right) | If(_, left, right, _, _) => vec![Needed(left), Needed(right)],
            Let(_, ty, value, _) => vec![Passed(Value(value, ty))],
            Match(value, ty, ..) if self.types.is_codata(ty) => vec![Passed(Value(value, ty))],
            Print(_, value, _)
            | Exit(value)
            | Strict(_, _, value, _)
            | Case(value, ..)
            | Match(value, ..) => vec![Needed(value)],
            Call(p, args) if self.primitives.get(p).is_some() => {
                let operand = |argument: Argument| match argument {
                    Value(term, ty) if !self.types.is_codata(ty) => Needed(term),
                    _ => Passed(argument),
                };
                args.into_iter().map(operand).collect()
            }
            Call(_, args) | Ctor(_, args) | Dtor(_, _, _, args) => {
                args.into_iter().map(Passed).collect()
            }
            Var(_) | Lit(_) | New(_) | Label(..) | LabelC(..) | Goto(..) => Vec::new(),
        }
    }

    fn step(&self, pending: Pending, run: &mut Run<'_>) -> Result<State, Halt> {
        let Pending {
            term,
            values,
            env,
            stack,
        } = pending;
        let integer = |index: usize| values[index].integer();
        Ok(match term {
            Var(x) => env.get(x)?.used(stack),
            Lit(n) => State::Returning(Object::Integer(n), stack),
            Op(op, ..) => State::Returning(
                Object::Integer(calculate(op, integer(0)?, integer(1)?)?),
                stack,
            ),
            If(test, _, _, then, otherwise) => {
                let holds = compare(test, integer(0)?, integer(1)?);
                State::Evaluating(if holds { then } else { otherwise }, env, stack)
            }
            Let(x, _, _, body) | Strict(x, _, _, body) => {
                State::Evaluating(body, env.with([x].into_iter().zip(values)), stack)
            }
            Call(f, _) => match self.definitions.get(&f) {
                Some(def) => State::Evaluating(
                    def.body.clone(),
                    bound(&Env::of([]), &def.params, values),
                    stack,
                ),
                None => Objects
                    .call(self.primitives.require(f)?, &values, run)?
                    .used(stack),
            },
            Ctor(tag, _) => State::Returning(Object::Data(Shared::new((tag, values))), stack),
            Case(_, _, clauses) => {
                let Object::Data(data) = &values[0] else {
                    fail!("the scrutinee is not data")
                };
                let Some(clause) = clauses.iter().find(|clause| clause.tag == data.0) else {
                    fail!("there is no clause for `{}`", data.0)
                };
                State::Evaluating(
                    clause.body.clone(),
                    bound(&env, &clause.params, data.1.clone()),
                    stack,
                )
            }
            Match(_, _, _, arms) => Matching::new(arms, values[0].clone(), env, stack).step()?,
            Dtor(receiver, _, tag, _) => State::Evaluating(
                receiver,
                env,
                Shared::new(Frame::Destructor(tag, values, stack)),
            ),
            New(methods) => {
                let Frame::Destructor(tag, args, rest) = &*stack else {
                    return Ok(State::Returning(delayed(term, &env)?, stack));
                };
                let Some(method) = methods.iter().find(|method| method.tag == *tag) else {
                    fail!("there is no clause for `{tag}`")
                };
                State::Evaluating(
                    method.body.clone(),
                    bound(&env, &method.params, args.clone()),
                    rest.clone(),
                )
            }
            Label(a, body) => State::Evaluating(
                body,
                env.with([(a, Object::Continuation(stack.clone()))]),
                stack,
            ),
            LabelC(a, body, answer) => {
                self.conclude(body, env.with([(a, Object::Continuation(stack))]), answer)
            }
            Goto(a, value, _) => match env.get(a)? {
                Object::Continuation(stack) => State::Evaluating(value, env, stack),
                _ => fail!("`{a}` is not a label"),
            },
            Print(output, _, next) => {
                running::print(run, output, integer(0)?)?;
                State::Evaluating(next, env, stack)
            }
            Exit(_) => State::Ended(integer(0)?),
        })
    }
}

fn delayed(term: FunM::Term, env: &Env) -> Result<Object> {
    let env = env.captured_by(&term)?;
    Ok(Object::Delayed(Shared::new((term, env))))
}

fn bound(env: &Env, params: &[FunM::Param], values: impl IntoIterator<Item = Object>) -> Env {
    env.with(params.iter().map(|param| param.name).zip(values))
}

/// Exactly, and then modulo 2⁶⁴.
fn calculate(op: Operator, left: i64, right: i64) -> Result<i64, Halt> {
    let (left, right) = (i128::from(left), i128::from(right));
    let exact = match op {
        Operator::Add => Some(left + right),
        Operator::Sub => Some(left - right),
        Operator::Mul => Some(left * right),
        Operator::Div => left.checked_div(right),
        Operator::Rem => left.checked_rem(right),
    };
    exact
        .map(|n| n as i64)
        .ok_or_else(running::division_by_zero)
}

fn compare(test: Comparison, left: i64, right: i64) -> bool {
    let order = left.cmp(&right);
    match test {
        Comparison::Eq => order.is_eq(),
        Comparison::Ne => order.is_ne(),
        Comparison::Lt => order.is_lt(),
        Comparison::Le => order.is_le(),
        Comparison::Gt => order.is_gt(),
        Comparison::Ge => order.is_ge(),
    }
}

impl Object {
    fn used(self, stack: Stack) -> State {
        match self {
            Object::Delayed(delayed) => {
                State::Evaluating(delayed.0.clone(), delayed.1.clone(), stack)
            }
            value => State::Returning(value, stack),
        }
    }

    fn integer(&self) -> Result<i64> {
        match self {
            Object::Integer(n) => Ok(*n),
            _ => fail!("an integer is needed"),
        }
    }
}
