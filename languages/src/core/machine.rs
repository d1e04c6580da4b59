//! Core's machine. Of the two sides of a cut, one is evaluated and the other waits for
//! its value: at `i64` and data the producer is evaluated, and at codata the consumer.
//! Arguments are evaluated likewise, from left to right.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::conventions::{RETURN, continuation_of, continued, main_label};
use crate::primitives::{Carrier, Datum, Primitives};
use crate::running::{self, Shared};
use crate::{Chirality, Core, Declarations, Type};

type Env = running::Env<Object>;

#[derive(Clone)]
enum Object {
    Integer(i64),
    /// A constructor or a destructor.
    Built(Shared<(Symbol, Vec<Object>)>),
    Waiting(Shared<Waiting>),
    Primitive(Datum),
}

running::carrier!();

enum Waiting {
    /// The consumer of `main`.
    End,
    Closure(Side, Env),
    /// For the next argument.
    Task(Task),
}

/// A producer or a consumer.
#[derive(Clone)]
enum Side {
    Named(Name),
    Number(i64),
    Binder(Name, Core::Statement),
    Applied(Symbol, Vec<Core::Argument>),
    Clauses(Vec<Core::Clause>),
}

/// Arguments that are being evaluated.
#[derive(Clone)]
struct Task {
    goal: Goal,
    args: Vec<Core::Argument>,
    values: Vec<Object>,
    env: Env,
}

#[derive(Clone)]
enum Goal {
    Finish(Core::Statement),
    Build(Symbol, Object),
}

enum State {
    Running(Core::Statement, Env),
    Evaluating(Side, Env, Object),
    Collecting(Task),
    Delivering(Object, Object),
    Ended(i64),
}

struct Machine {
    types: Declarations,
    definitions: FxHashMap<Label, Core::Definition>,
    primitives: Primitives,
}

pub fn machine(program: &Core::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let definitions = program
        .definitions
        .iter()
        .map(|def| (def.name, def.clone()));
    let machine = Machine {
        types: program.declarations.iter().cloned().collect(),
        definitions: definitions.collect(),
        primitives: Primitives::beside(program.definitions.iter().map(|def| def.name)),
    };
    let mut state = machine.start(run)?;
    loop {
        running::step(run)?;
        state = match state {
            State::Running(s, env) => machine.statement(s, env)?,
            State::Evaluating(side, env, waiting) => evaluate(side, env, waiting)?,
            State::Collecting(task) => machine.collect(task, run)?,
            State::Delivering(value, waiting) => deliver(value, &waiting)?,
            State::Ended(status) => return Ok(status as u8),
        };
    }
}

#[matching(Core)]
impl Machine {
    fn start(&self, run: &Run<'_>) -> Result<State, Halt> {
        let main = self
            .definitions
            .get(&main_label())
            .ok_or_else(running::no_main)?;
        let mut params = main.params.clone();
        // From CoreR on, an integer is returned as `Ret(x)`.
        let results = [Type::Int, continuation_of(Type::Int)];
        let end =
            params.pop_if(|last| last.chirality == Chirality::Cns && results.contains(&last.ty));
        if params
            .iter()
            .any(|param| (param.chirality, param.ty) != (Chirality::Prd, Type::Int))
        {
            return Err(running::wrong_main(main.span()));
        }
        let args = running::arguments_for_main(run, &params.binders())?;
        let env = Env::of(
            params
                .binders()
                .into_iter()
                .zip(args.into_iter().map(Object::Integer)),
        );
        let env = env.with(end.map(|end| (end.name, waiting(Waiting::End))));
        Ok(State::Running(main.body.clone(), env))
    }

    fn statement(&self, s: Statement, env: Env) -> Result<State> {
        let integer = |p| Prd(p, Type::Int);
        let args = match s {
            Cut(p, ty, c) if self.types.is_codata(ty) => {
                let waiting = close(producer(&p), &p, &env)?;
                return Ok(State::Evaluating(consumer(&c), env, waiting));
            }
            Cut(p, _, c) => {
                let waiting = close(consumer(&c), &c, &env)?;
                return Ok(State::Evaluating(producer(&p), env, waiting));
            }
            If(_, left, right, _, _) => vec![integer(left), integer(right)],
            Op(_, left, right, c) => vec![integer(left), integer(right), Cns(c, Type::Int)],
            Print(_, p, _) | Done(p) => vec![integer(p)],
            Call(_, args) => args,
        };
        Ok(task(Goal::Finish(s), args, env))
    }

    fn collect(&self, mut task: Task, run: &mut Run<'_>) -> Result<State, Halt> {
        while let Some(arg) = task.args.get(task.values.len()) {
            let (side, is_evaluated) = match arg {
                Prd(p, ty) => (producer(&p), !self.types.is_codata(ty)),
                Cns(c, ty) => (consumer(&c), self.types.is_codata(ty)),
            };
            if is_evaluated && matches!(side, Side::Binder(..) | Side::Applied(..)) {
                return Ok(State::Evaluating(
                    side,
                    task.env.clone(),
                    waiting(Waiting::Task(task)),
                ));
            }
            task.values.push(close(side, arg, &task.env)?);
        }
        match task.goal {
            Goal::Build(tag, to) => Ok(State::Delivering(
                Object::Built(Shared::new((tag, task.values))),
                to,
            )),
            Goal::Finish(s) => self.finish(s, task.values, task.env, run),
        }
    }

    fn finish(
        &self,
        s: Statement,
        values: Vec<Object>,
        env: Env,
        run: &mut Run<'_>,
    ) -> Result<State, Halt> {
        let integer = |index: usize| values[index].integer();
        Ok(match s {
            If(test, _, _, yes, no) => State::Running(
                if test.holds(integer(0)?, integer(1)?) {
                    yes
                } else {
                    no
                },
                env,
            ),
            Op(op, ..) => {
                let result = op
                    .apply(integer(0)?, integer(1)?)
                    .ok_or_else(running::division_by_zero)?;
                State::Delivering(Object::Integer(result), values[2].clone())
            }
            Print(output, _, next) => {
                running::print(run, output, integer(0)?)?;
                State::Running(next, env)
            }
            Done(_) => State::Ended(integer(0)?),
            Call(f, args) => {
                let Some(def) = self.definitions.get(&f) else {
                    return self.primitive(f, &args, values, run);
                };
                let params = def.params.iter().map(|param| param.name);
                State::Running(def.body.clone(), Env::of(params.zip(values)))
            }
            Cut(..) => unreachable!("a cut has no arguments"),
        })
    }

    fn primitive(
        &self,
        f: Label,
        args: &[Argument],
        mut values: Vec<Object>,
        run: &mut Run<'_>,
    ) -> Result<State, Halt> {
        let primitive = self.primitives.require(f)?;
        let (Some(Cns(_, ty)), Some(consumer)) = (args.last(), values.pop()) else {
            fail!("the primitive `{f}` has no consumer")
        };
        let result = Objects.call(primitive, &values, run)?;
        Ok(match continued(ty) {
            Some(_) => State::Delivering(
                Object::Built(Shared::new((RETURN.into(), vec![result]))),
                consumer,
            ),
            None if self.types.is_codata(ty) => State::Delivering(consumer, result),
            None => State::Delivering(result, consumer),
        })
    }
}

#[matching(Core)]
fn producer(p: &Producer) -> Side {
    match p {
        Var(x) => Side::Named(x),
        Lit(n) => Side::Number(n),
        Mu(a, s) => Side::Binder(a, s),
        Ctor(tag, args) => Side::Applied(tag, args),
        Cocase(clauses) => Side::Clauses(clauses),
    }
}

#[matching(Core)]
fn consumer(c: &Consumer) -> Side {
    match c {
        Covar(a) => Side::Named(a),
        MuTilde(x, s) => Side::Binder(x, s),
        Dtor(tag, args) => Side::Applied(tag, args),
        Case(clauses) => Side::Clauses(clauses),
    }
}

fn waiting(waiting: Waiting) -> Object {
    Object::Waiting(Shared::new(waiting))
}

fn task(goal: Goal, args: Vec<Core::Argument>, env: Env) -> State {
    let values = Vec::with_capacity(args.len());
    State::Collecting(Task {
        goal,
        args,
        values,
        env,
    })
}

/// A side that takes no step. `code` is what it was made from.
fn close(side: Side, code: &impl Syntax, env: &Env) -> Result<Object> {
    match side {
        Side::Named(name) => env.get(name),
        Side::Number(n) => Ok(Object::Integer(n)),
        side => Ok(waiting(Waiting::Closure(side, env.captured_by(code)?))),
    }
}

fn evaluate(side: Side, env: Env, to: Object) -> Result<State> {
    Ok(match side {
        Side::Named(name) => State::Delivering(env.get(name)?, to),
        Side::Number(n) => State::Delivering(Object::Integer(n), to),
        Side::Binder(name, s) => State::Running(s, env.with([(name, to)])),
        Side::Applied(tag, args) => task(Goal::Build(tag, to), args, env),
        Side::Clauses(_) => fail!("clauses stand where a value is needed"),
    })
}

fn deliver(value: Object, to: &Object) -> Result<State> {
    let Object::Waiting(to) = to else {
        fail!("two values are cut against each other")
    };
    Ok(match (&**to, value) {
        (Waiting::End, Object::Built(ret)) if ret.1.len() == 1 => State::Ended(ret.1[0].integer()?),
        (Waiting::End, status) => State::Ended(status.integer()?),
        (Waiting::Task(task), value) => {
            let mut task = task.clone();
            task.values.push(value);
            State::Collecting(task)
        }
        (Waiting::Closure(Side::Binder(name, s), env), value) => {
            State::Running(s.clone(), env.with([(*name, value)]))
        }
        (Waiting::Closure(Side::Clauses(clauses), env), Object::Built(built)) => {
            let (tag, fields) = &*built;
            let Some(clause) = clauses.iter().find(|clause| clause.tag == *tag) else {
                fail!("there is no clause for `{tag}`")
            };
            let params = clause.params.iter().map(|param| param.name);
            State::Running(
                clause.body.clone(),
                env.with(params.zip(fields.iter().cloned())),
            )
        }
        (Waiting::Closure(..), _) => fail!("the two sides of a cut do not fit"),
    })
}

impl Object {
    fn integer(&self) -> Result<i64> {
        match self {
            Object::Integer(n) => Ok(*n),
            _ => fail!("an integer is needed"),
        }
    }
}
