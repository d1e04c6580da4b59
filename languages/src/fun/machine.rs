//! Fun's machine: the reference for what a program means. It has its own arithmetic,
//! and uses nothing that the translation does.
//!
//! A term's operands are evaluated from left to right, and then it takes its step. An
//! operand of a codata type is not evaluated but delayed, and runs when it meets a destructor.

use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::running::{self, Shared};
use crate::{Chirality, Comparison, FunT, Operator, Polarity, Type};

type Env = running::Env<Object>;
type Stack = Shared<Frame>;

#[derive(Clone)]
enum Object {
    Integer(i64),
    Data(Shared<(Symbol, Vec<Object>)>),
    Delayed(Shared<(FunT::Term, Env)>),
    Continuation(Stack),
}

enum Frame {
    Bottom,
    /// Waits for a term's next operand.
    Operands(Pending),
    /// Waits for a `new`.
    Destructor(Symbol, Vec<Object>, Stack),
}

#[derive(Clone)]
struct Pending {
    term: FunT::Term,
    values: Vec<Object>,
    env: Env,
    stack: Stack,
}

enum State {
    Evaluating(FunT::Term, Env, Stack),
    Returning(Object, Stack),
    Ended(i64),
}

struct Machine {
    codata: FxHashSet<Type>,
    definitions: FxHashMap<Label, FunT::Definition>,
}

pub fn machine(program: &FunT::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let codata = program
        .declarations
        .iter()
        .filter(|ty| ty.polarity == Polarity::Codata);
    let definitions = program
        .definitions
        .iter()
        .map(|def| (def.name, def.clone()));
    let machine = Machine {
        codata: codata.map(|ty| ty.name).collect(),
        definitions: definitions.collect(),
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
            },
            State::Ended(status) => return Ok(status.rem_euclid(256) as u8),
        };
    }
}

#[matching(FunT)]
impl Machine {
    fn start(&self, run: &Run<'_>) -> Result<State, Halt> {
        let main = self
            .definitions
            .get(&Label::new("main"))
            .ok_or_else(running::no_main)?;
        let is_integer = |param: &Param| (param.chirality, param.ty) == (Chirality::Prd, Type::Int);
        if main.result != Type::Int || !main.params.iter().all(is_integer) {
            return Err(running::wrong_main(main.span()));
        }
        let args = running::arguments(run, &main.params.binders())?;
        let env = bound(
            &Env::of([]),
            &main.params,
            args.into_iter().map(Object::Integer),
        );
        Ok(State::Evaluating(
            main.body.clone(),
            env,
            Shared::new(Frame::Bottom),
        ))
    }

    fn operands(&self, mut pending: Pending, run: &mut Run<'_>) -> Result<State, Halt> {
        for operand in operands(&pending.term).iter().skip(pending.values.len()) {
            let value = match operand {
                Covariable(x, _) | Value(Var(x), _) => pending.env.get(x)?,
                Value(Lit(n), _) => Object::Integer(n),
                Value(term, ty) if self.codata.contains(&ty) => {
                    let env = pending.env.captured_by(&term)?;
                    Object::Delayed(Shared::new((term, env)))
                }
                Value(term, _) => {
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

    fn step(&self, pending: Pending, run: &mut Run<'_>) -> Result<State, Halt> {
        let Pending {
            term,
            values,
            env,
            stack,
        } = pending;
        let integer = |index: usize| values[index].integer();
        Ok(match term {
            Var(x) => match env.get(x)? {
                Object::Delayed(delayed) => {
                    State::Evaluating(delayed.0.clone(), delayed.1.clone(), stack)
                }
                value => State::Returning(value, stack),
            },
            Lit(n) => State::Returning(Object::Integer(n), stack),
            Op(op, ..) => State::Returning(
                Object::Integer(calculate(op, integer(0)?, integer(1)?)?),
                stack,
            ),
            If(test, _, _, then, otherwise) => {
                let holds = compare(test, integer(0)?, integer(1)?);
                State::Evaluating(if holds { then } else { otherwise }, env, stack)
            }
            Let(x, _, _, body) => {
                State::Evaluating(body, env.with([x].into_iter().zip(values)), stack)
            }
            Call(f, _) => match self.definitions.get(&f) {
                Some(def) => State::Evaluating(
                    def.body.clone(),
                    bound(&Env::of([]), &def.params, values),
                    stack,
                ),
                None => fail!("`{f}` is not defined"),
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
            Dtor(receiver, _, tag, _) => State::Evaluating(
                receiver,
                env,
                Shared::new(Frame::Destructor(tag, values, stack)),
            ),
            New(methods) => {
                let Frame::Destructor(tag, args, rest) = &*stack else {
                    fail!("this `new` meets no destructor")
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

#[matching(FunT)]
fn operands(term: &Term) -> Vec<Argument> {
    match term {
        Op(_, left, right) | If(_, left, right, _, _) => {
            vec![Value(left, Type::Int), Value(right, Type::Int)]
        }
        Print(_, value, _) | Exit(value) => vec![Value(value, Type::Int)],
        Let(_, ty, value, _) | Case(value, ty, _) => vec![Value(value, ty)],
        Call(_, args) | Ctor(_, args) | Dtor(_, _, _, args) => args,
        Var(_) | Lit(_) | New(_) | Label(..) | Goto(..) => Vec::new(),
    }
}

fn bound(env: &Env, params: &[FunT::Param], values: impl IntoIterator<Item = Object>) -> Env {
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
    fn integer(&self) -> Result<i64> {
        match self {
            Object::Integer(n) => Ok(*n),
            _ => fail!("an integer is needed"),
        }
    }
}
