//! AxCut's machine (section 8.2). Its environment is a list like the context, and
//! operands are found by their position in it.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::conventions::{RETURN, continuation_of, continued, main_label};
use crate::primitives::{Carrier, Datum, Primitives};
use crate::running::{self, Shared};
use crate::{AxCut, Mode, Type};

#[derive(Clone)]
pub enum Object {
    Integer(i64),
    /// A cell's third part is its address.
    Tagged(Shared<(Symbol, Vec<Object>, usize)>),
    Closure(Shared<(Vec<AxCut::Clause>, Env, usize, Type)>),
    Primitive(Datum),
}

running::carrier!();

type Env = Vec<(Name, Object)>;

pub struct Machine {
    definitions: FxHashMap<Label, AxCut::Definition>,
    primitives: Primitives,
    pub env: Env,
    allocated: usize,
}

pub enum Next {
    Run(AxCut::Statement),
    Print(String, AxCut::Statement),
    /// [`Machine::call`] goes on.
    Call(Label),
    End(i64),
}

pub fn machine(program: &AxCut::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    let mut machine = Machine::new(program);
    let mut s = machine.start(run)?;
    loop {
        running::step(run)?;
        match machine.step(&s)? {
            Next::Run(next) => s = next,
            Next::Print(text, next) => s = run.print(text).map(|()| next)?,
            Next::Call(primitive) => s = machine.call(primitive, run)?,
            Next::End(status) => return Ok(status as u8),
        }
    }
}

#[matching(AxCut)]
impl Machine {
    pub fn new(program: &Program) -> Machine {
        Machine {
            definitions: program
                .definitions
                .iter()
                .map(|def| (def.name, def.clone()))
                .collect(),
            primitives: Primitives::beside(program.definitions.iter().map(|def| def.name)),
            env: Vec::new(),
            allocated: 0,
        }
    }

    fn address(&mut self) -> usize {
        self.allocated += 1;
        self.allocated
    }

    pub fn start(&mut self, run: &Run<'_>) -> Result<Statement, Halt> {
        let main = self
            .definitions
            .get(&main_label())
            .ok_or_else(running::no_main)?
            .clone();
        let mut params = main.params.clone();
        let end =
            params.pop_if(|last| (last.mode, last.ty) == (Mode::Cns, continuation_of(Type::Int)));
        if params.iter().any(|param| param.mode != Mode::Ext) {
            return Err(running::wrong_main(main.span()));
        }
        let args = running::arguments_for_main(run, &params.binders())?;
        self.env = named(&params, args.into_iter().map(Object::Integer));
        let status = Name::fresh("status");
        let exit = Clause(RETURN, [Param(status, Mode::Ext, Type::Int)], Done(status));
        let closure = Object::Closure(Shared::new((
            vec![exit],
            Env::new(),
            self.address(),
            continuation_of(Type::Int),
        )));
        self.env.extend(end.map(|end| (end.name, closure)));
        Ok(main.body.clone())
    }

    pub fn step(&mut self, s: &Statement) -> Result<Next, Halt> {
        Ok(Next::Run(match s {
            Substitute(moves, s) => {
                let entry = |entry: &Move| match entry {
                    Keep(x) => Ok((x, self.get(x)?.clone())),
                    Share(copy, x) => Ok((copy, self.get(x)?.clone())),
                };
                self.env = moves.iter().map(entry).collect::<Result<_>>()?;
                s
            }
            Let(v, _, tag, args, s) => {
                let fields = self.take(args.len())?.into_iter().map(|entry| entry.1);
                let cell = Shared::new((tag, fields.collect(), self.address()));
                self.bind(v, Object::Tagged(cell), s)
            }
            Switch(v, clauses) => {
                let Some((_, Object::Tagged(tagged))) = self.env.pop() else {
                    fail!("`{v}` has no tag")
                };
                let clause = clause_for(&clauses, tagged.0)?;
                self.env
                    .extend(named(&clause.params, tagged.1.iter().cloned()));
                clause.body.clone()
            }
            New(v, ty, env, clauses, s) => {
                let cell = Shared::new((clauses, self.take(env.len())?, self.address(), ty));
                self.bind(v, Object::Closure(cell), s)
            }
            Invoke(v, tag) => {
                let Some((_, Object::Closure(closure))) = self.env.pop() else {
                    fail!("`{v}` is not a closure")
                };
                let clause = clause_for(&closure.0, tag)?;
                self.env = named(&clause.params, self.env.drain(..).map(|entry| entry.1));
                self.env.extend(closure.1.iter().cloned());
                clause.body.clone()
            }
            Jump(f) => {
                let Some(def) = self.definitions.get(&f) else {
                    return Ok(Next::Call(f));
                };
                self.env = named(&def.params, self.env.drain(..).map(|entry| entry.1));
                def.body.clone()
            }
            LetLit(n, x, s) => self.bind(x, Object::Integer(n), s),
            Op(op, y, z, x, s) => {
                let result = op.apply(self.integer(y)?, self.integer(z)?);
                self.bind(
                    x,
                    Object::Integer(result.ok_or_else(running::division_by_zero)?),
                    s,
                )
            }
            If(test, y, z, yes, no) => {
                if test.holds(self.integer(y)?, self.integer(z)?) {
                    yes
                } else {
                    no
                }
            }
            Print(output, x, s) => return Ok(Next::Print(output.text(self.integer(x)?), s)),
            Done(x) => return Ok(Next::End(self.integer(x)?)),
        }))
    }

    /// Runs a primitive on the environment, and gives the statement that hands its result over.
    pub fn call(&mut self, f: Label, run: &mut Run<'_>) -> Result<Statement, Halt> {
        let primitive = self.primitives.require(f)?;
        let Some((k, consumer)) = self.env.pop() else {
            fail!("the primitive `{f}` has no consumer")
        };
        let args: Vec<Object> = self.env.drain(..).map(|entry| entry.1).collect();
        let result = (Name::fresh("result"), Objects.call(primitive, &args, run)?);
        let (value, closure) = match &consumer {
            Object::Closure(closure) if continued(closure.3).is_some() => {
                self.env = vec![result, (k, consumer)];
                return Ok(Invoke(k, RETURN));
            }
            Object::Closure(_) => (result.1, (k, consumer)),
            _ => (consumer, result),
        };
        // A constructor meets a continuation's clauses, or a destructor a closure's.
        let Object::Tagged(tagged) = value else {
            fail!("the result of `{f}` does not fit its consumer")
        };
        self.env = tagged
            .1
            .iter()
            .map(|field| (Name::fresh("field"), field.clone()))
            .collect();
        Ok(Invoke(self.env.push_mut(closure).0, tagged.0))
    }

    fn bind(&mut self, name: Name, object: Object, next: Statement) -> Statement {
        self.env.push((name, object));
        next
    }

    fn take(&mut self, count: usize) -> Result<Env> {
        match self.env.len().checked_sub(count) {
            Some(start) => Ok(self.env.split_off(start)),
            None => fail!("the environment is too short"),
        }
    }

    fn get(&self, x: Name) -> Result<&Object> {
        match self.env.iter().rfind(|entry| entry.0 == x) {
            Some((_, object)) => Ok(object),
            None => fail!("`{x}` has been dropped or used up"),
        }
    }

    fn integer(&self, x: Name) -> Result<i64> {
        match self.get(x)? {
            Object::Integer(n) => Ok(*n),
            _ => fail!("`{x}` is not an integer"),
        }
    }
}

fn named(params: &[AxCut::Param], objects: impl Iterator<Item = Object>) -> Env {
    params.iter().map(|param| param.name).zip(objects).collect()
}

fn clause_for(clauses: &[AxCut::Clause], tag: Symbol) -> Result<&AxCut::Clause> {
    let found = clauses.iter().find(|clause| clause.tag == tag);
    found.ok_or_else(|| Diagnostic::new(format!("there is no clause for `{tag}`")))
}
