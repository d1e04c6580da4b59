//! What callers do with their arguments, and definitions with their parameters.

use std::rc::Rc;

use cutpass_languages::{AxCut, Polarity, Type};
use pass_macros::graph::components;
use pass_macros::prelude::*;
use pass_macros::{Facts, Language};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lower::context::{self, Context};
use crate::lower::placement::Routine;

/// How many of the latest matches may offer their cell for reuse.
const RECENT: usize = 8;

/// Of a parameter.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fact {
    /// Some caller keeps the argument.
    Lent(Name),
    /// Some caller gives it up.
    Given(Name),
    /// The definition stores it, or builds a cell of the size of one that it matches.
    Wanted(Name),
}

/// An argument that its caller has no further use for.
pub struct Argument {
    pub param: Name,
    /// The caller's parameter that it is, or is part of.
    pub source: Option<Name>,
    edge: [Routine; 2],
}

#[derive(Clone, Copy)]
struct Variable {
    ty: Type,
    /// The same for all copies.
    identity: Name,
    /// What it was matched out of, or else itself.
    root: Name,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
enum Origin {
    Parameter,
    /// A number or a constructor without fields.
    Immediate,
    Static,
    Other,
}

#[derive(Clone)]
struct Path {
    within: Routine,
    /// The parameters that have been matched, each with the number of fields.
    matched: Vec<(Name, usize)>,
}

#[derive(Default)]
pub struct Survey {
    pub facts: Facts<Fact>,
    codata: FxHashSet<Type>,
    params: FxHashMap<Label, Vec<Name>>,
    /// What each continuation keeps alive.
    captured: FxHashMap<Name, Rc<[Name]>>,
    arguments: Vec<Argument>,
    edges: Vec<[Routine; 2]>,
}

impl Survey {
    pub fn of(program: &AxCut::Program) -> Result<Survey> {
        let mut survey = Survey::default();
        program.verify()?;
        survey.run(program.clone())?;
        Ok(survey)
    }

    pub fn is_codata(&self, ty: Type) -> bool {
        self.codata.contains(&ty)
    }

    /// Each with whether the callee may lead back to the caller.
    pub fn given_up(&self) -> impl Iterator<Item = (&Argument, bool)> {
        let mut numbers = FxHashMap::default();
        let mut successors: Vec<Vec<usize>> = Vec::new();
        for edge in &self.edges {
            let [from, to] = edge.map(|routine| {
                *numbers.entry(routine).or_insert_with(|| {
                    successors.push(Vec::new());
                    successors.len() - 1
                })
            });
            successors[from].push(to);
        }
        let components = components(&successors);
        self.arguments.iter().map(move |argument| {
            let [from, to] = argument.edge.map(|routine| components[numbers[&routine]]);
            (argument, from == to)
        })
    }
}

fn variable(name: Name, ty: Type, origin: Origin) -> (Name, Variable) {
    (
        name,
        Variable {
            ty,
            identity: name,
            root: name,
            origin,
        },
    )
}

#[pass(AxCut => _)]
impl Survey {
    fn program(&mut self, program: Program) {
        let codata = program
            .declarations
            .iter()
            .filter(|ty| ty.polarity == Polarity::Codata);
        self.codata = codata.map(|ty| ty.name).collect();
        self.params = program
            .definitions
            .iter()
            .map(|def| (def.name, def.params.binders()))
            .collect();
        self.each_definition(&program.definitions);
    }

    fn definition(&mut self, def: Definition) {
        let gamma = def
            .params
            .iter()
            .map(|param| variable(param.name, param.ty, Origin::Parameter));
        let path = Path {
            within: Routine::Definition(def.name),
            matched: Vec::new(),
        };
        self.statement(def.body.clone(), gamma.collect(), &path);
    }

    fn statement(&mut self, s: Statement, mut gamma: Context<Variable>, path: &Path) {
        let (bound, next) = match s {
            Substitute(moves, s) => {
                gamma = context::substitute(&gamma, &moves);
                return self.statement(s, gamma, path);
            }
            Let(v, ty, _, args, s) => {
                let fields = context::take(&mut gamma, args.len());
                (variable(v, ty, self.build(&fields, path)), s)
            }
            Switch(_, clauses) => {
                return self.switch(context::take(&mut gamma, 1)[0], &clauses, &gamma, path);
            }
            New(v, ty, env, clauses, s) => {
                let env = gamma.split_off(gamma.len() - env.len());
                self.close(v, ty, env, &clauses, path);
                (variable(v, ty, Origin::Other), s)
            }
            Invoke(..) => {
                let ty = context::take(&mut gamma, 1)[0].ty;
                self.edges.extend(
                    self.is_codata(ty)
                        .then_some([path.within, Routine::Methods(ty)]),
                );
                return self.store(&context::values(gamma));
            }
            Jump(f) => return self.jump(f, context::values(gamma), path.within),
            LetLit(_, x, s) => (variable(x, Type::Int, Origin::Immediate), s),
            Op(_, _, _, x, s) => (variable(x, Type::Int, Origin::Other), s),
            If(_, _, _, yes, no) => {
                self.statement(yes, gamma.clone(), path);
                return self.statement(no, gamma, path);
            }
            Print(_, _, s) => return self.statement(s, gamma, path),
            Done(_) => return,
        };
        gamma.push(bound);
        self.statement(next, gamma, path);
    }

    fn store(&mut self, values: &[Variable]) {
        for value in values.iter().filter(|value| value.identity == value.root) {
            self.facts.assert(Fact::Wanted(value.root));
        }
    }

    fn build(&mut self, fields: &[Variable], path: &Path) -> Origin {
        if fields
            .iter()
            .all(|field| matches!(field.origin, Origin::Immediate | Origin::Static))
        {
            return if fields.is_empty() {
                Origin::Immediate
            } else {
                Origin::Static
            };
        }
        self.store(fields);
        for &(param, _) in path
            .matched
            .iter()
            .filter(|matched| matched.1 == fields.len())
        {
            self.facts.assert(Fact::Wanted(param));
        }
        Origin::Other
    }

    fn switch(
        &mut self,
        whole: Variable,
        clauses: &[Clause],
        gamma: &Context<Variable>,
        path: &Path,
    ) {
        for clause in clauses {
            let mut path = path.clone();
            path.matched
                .drain(..path.matched.len().saturating_sub(RECENT));
            path.matched.push((whole.root, clause.params.len()));
            // A field of a constant is no constant to the code that loads it.
            let origin = if whole.origin == Origin::Parameter {
                whole.origin
            } else {
                Origin::Other
            };
            let field = |param: &Param| {
                (
                    param.name,
                    Variable {
                        ty: param.ty,
                        identity: param.name,
                        root: whole.root,
                        origin,
                    },
                )
            };
            self.statement(
                clause.body.clone(),
                gamma
                    .iter()
                    .copied()
                    .chain(clause.params.iter().map(field))
                    .collect(),
                &path,
            );
        }
    }

    fn close(
        &mut self,
        v: Name,
        ty: Type,
        mut env: Context<Variable>,
        clauses: &[Clause],
        path: &Path,
    ) {
        let mut path = path.clone();
        if self.is_codata(ty) {
            self.store(&context::values(env.clone()));
            env = env
                .iter()
                .map(|&(name, captured)| variable(name, captured.ty, Origin::Other))
                .collect();
            path = Path {
                within: Routine::Methods(ty),
                matched: Vec::new(),
            };
        }
        self.captured.insert(
            v,
            env.iter().map(|(_, captured)| captured.identity).collect(),
        );
        for clause in clauses {
            let params = clause
                .params
                .iter()
                .map(|param| variable(param.name, param.ty, Origin::Other));
            self.statement(
                clause.body.clone(),
                params.chain(env.iter().copied()).collect(),
                &path,
            );
        }
    }

    fn jump(&mut self, f: Label, args: Vec<Variable>, within: Routine) {
        let edge = [within, Routine::Definition(f)];
        self.edges.push(edge);
        let mut kept: FxHashSet<Name> = FxHashSet::default();
        let mut continuations = Vec::from_iter(args.last().map(|last| last.identity));
        for _ in 0..RECENT {
            let captured = continuations
                .pop()
                .and_then(|k| self.captured.get(&k))
                .into_iter()
                .flat_map(|all| all.iter());
            continuations
                .extend(captured.filter(|&&x| kept.insert(x) && self.captured.contains_key(&x)));
        }
        for (&param, arg) in self.params[&f].iter().zip(args) {
            let source = (arg.origin == Origin::Parameter).then_some(arg.root);
            match source {
                _ if arg.origin == Origin::Immediate => continue,
                _ if arg.origin == Origin::Static
                    || kept.contains(&arg.identity)
                    || kept.contains(&arg.root) =>
                {
                    self.facts.assert(Fact::Lent(param));
                    continue;
                }
                Some(source) => {
                    self.facts.imply(Fact::Lent(source), Fact::Lent(param));
                    self.facts.imply(Fact::Given(source), Fact::Given(param));
                }
                None => self.facts.assert(Fact::Given(param)),
            }
            self.arguments.push(Argument {
                param,
                source,
                edge,
            });
        }
    }
}
