//! What callers do with their arguments, and definitions with their parameters.
//!
//! ```text
//! jump f       each argument is lent if the continuation keeps it too, and otherwise given
//! let, invoke  the arguments are stored
//! new          a codata closure stores what it captures
//! switch p { K(xs) => … let v = L(ys) … }   p's cell is wanted if ys are as many as xs
//! ```
//!
//! The copies that substitutions make of a variable count as that variable.

use cutpass_languages::environments::Context;
use cutpass_languages::{AxCut, Type, TypeTable};
use indexmap::IndexSet;
use pass_macros::Facts;
use pass_macros::analysis::Graph;
use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Routine;

/// How many of the latest matches may offer their cell for reuse, and how many continuations are
/// searched for an argument.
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
    /// The caller and the callee.
    edge: [Routine; 2],
}

/// Where a value comes from, if that matters.
#[derive(Clone, Copy, PartialEq)]
enum Origin {
    /// It is this parameter, or was matched out of it.
    Parameter(Name),
    /// It was matched out of this other value.
    PartOf(Name),
    /// A number, or a constructor without fields.
    Immediate,
    /// A cell of constants.
    Static,
}

/// How the current statement was reached.
#[derive(Clone)]
struct Path {
    within: Routine,
    /// The values that have been matched, each with the number of fields.
    matched: Vec<(Name, usize)>,
}

#[derive(Default)]
pub struct Arguments {
    pub facts: Facts<Fact>,
    pub types: TypeTable<AxCut::Declaration>,
    context: Context,
    params: FxHashMap<Label, Vec<Name>>,
    origins: FxHashMap<Name, Origin>,
    /// What each closure keeps alive.
    captured: FxHashMap<Name, Vec<Name>>,
    given_up: Vec<Argument>,
    calls: Vec<[Routine; 2]>,
}

#[pass(AxCut => _, env = context)]
impl Arguments {
    fn program(&mut self, program: Program) {
        self.types = program.declarations.iter().cloned().collect();
        self.params = program
            .definitions
            .iter()
            .map(|def| (def.name, def.params.binders()))
            .collect();
        self.each_definition(&program.definitions);
    }

    fn definition(&mut self, def: Definition) {
        self.origins.extend(
            def.params
                .iter()
                .map(|param| (param.name, Origin::Parameter(param.name))),
        );
        let path = Path {
            within: Routine::Definition(def.name),
            matched: Vec::new(),
        };
        self.statement(def.body.clone(), &path);
    }

    fn statement(&mut self, s: Statement, path: &Path) {
        match s {
            LetLit(_, x, s) => {
                self.origins.insert(x, Origin::Immediate);
                self.statement(s, path);
            }
            Let(v, _, _, args, s) => {
                self.build(v, &self.originals(&args), path);
                self.statement(s, path);
            }
            Switch(v, clauses) => {
                for clause in clauses {
                    let path =
                        self.take_apart(self.context.original(v), &clause.params.binders(), path);
                    self.clause(clause, &path);
                }
            }
            New(v, ty, env, clauses, s) => {
                let env = self.originals(&env);
                self.captured.insert(v, env.clone());
                match self.types.is_codata(ty) {
                    true => self.methods(ty, &env, &clauses),
                    false => self.each_clause(&clauses, path),
                }
                self.statement(s, path);
            }
            Invoke(v, _) => {
                let ty = self
                    .context
                    .type_of(v)
                    .filter(|&ty| self.types.is_codata(ty));
                self.calls
                    .extend(ty.map(|ty| [path.within, Routine::Methods(ty)]));
                let mut args = self.originals(self.context.names());
                args.pop();
                self.store(&args);
            }
            Jump(f) => self.jump(f, &self.originals(self.context.names()), path.within),
        }
    }

    /// Methods run later, and get what they captured from the closure's cell.
    fn methods(&mut self, ty: Type, env: &[Name], clauses: &[Clause]) {
        self.store(env);
        let hidden: Vec<(Name, Origin)> = env
            .iter()
            .filter_map(|x| self.origins.remove_entry(x))
            .collect();
        self.each_clause(
            clauses,
            &Path {
                within: Routine::Methods(ty),
                matched: Vec::new(),
            },
        );
        self.origins.extend(hidden);
    }
}

impl Arguments {
    pub fn of(program: &AxCut::Program) -> Result<Arguments> {
        let mut arguments = Arguments::default();
        arguments.run(program.clone())?;
        Ok(arguments)
    }

    /// Each with whether the callee may lead back to the caller.
    pub fn given_up(&self) -> impl Iterator<Item = (&Argument, bool)> {
        let routines: IndexSet<Routine> = self.calls.iter().flatten().copied().collect();
        let mut successors = vec![Vec::new(); routines.len()];
        let ends = move |edge: [Routine; 2]| {
            edge.map(|routine| routines.get_index_of(&routine).unwrap_or_default())
        };
        for [from, to] in self.calls.iter().copied().map(&ends) {
            successors[from].push(to);
        }
        let components = Graph::new(successors).components();
        self.given_up.iter().map(move |argument| {
            let [from, to] = ends(argument.edge);
            (argument, components[from] == components[to])
        })
    }

    fn originals(&self, names: &[Name]) -> Vec<Name> {
        names.iter().map(|&x| self.context.original(x)).collect()
    }

    fn origin(&self, x: Name) -> Option<Origin> {
        self.origins.get(&x).copied()
    }

    /// The outermost value that `x` was matched out of, or else itself.
    fn whole(&self, x: Name) -> Name {
        match self.origin(x) {
            Some(Origin::Parameter(whole) | Origin::PartOf(whole)) => whole,
            _ => x,
        }
    }

    fn store(&mut self, values: &[Name]) {
        for &x in values {
            if self.origin(x) == Some(Origin::Parameter(x)) {
                self.facts.assert(Fact::Wanted(x));
            }
        }
    }

    fn build(&mut self, v: Name, fields: &[Name], path: &Path) {
        if fields
            .iter()
            .all(|&x| matches!(self.origin(x), Some(Origin::Immediate | Origin::Static)))
        {
            self.origins.insert(
                v,
                if fields.is_empty() {
                    Origin::Immediate
                } else {
                    Origin::Static
                },
            );
            return;
        }
        self.store(fields);
        for &(whole, _) in path
            .matched
            .iter()
            .filter(|matched| matched.1 == fields.len())
        {
            self.facts.assert(Fact::Wanted(whole));
        }
    }

    /// Gives the path into the clause that binds `fields`.
    fn take_apart(&mut self, v: Name, fields: &[Name], path: &Path) -> Path {
        let whole = self.whole(v);
        // A field of a constant is no constant to the code that loads it.
        let origin = self
            .origin(v)
            .filter(|&origin| origin == Origin::Parameter(whole));
        self.origins.extend(
            fields
                .iter()
                .map(|&x| (x, origin.unwrap_or(Origin::PartOf(whole)))),
        );
        let recent = &path.matched[path.matched.len().saturating_sub(RECENT)..];
        Path {
            within: path.within,
            matched: [recent, &[(whole, fields.len())]].concat(),
        }
    }

    fn jump(&mut self, f: Label, args: &[Name], within: Routine) {
        let (edge, kept) = (
            [within, Routine::Definition(f)],
            self.kept_by(args.last().copied()),
        );
        self.calls.push(edge);
        for (&param, &arg) in self.params.get(&f).into_iter().flatten().zip(args) {
            let (origin, is_kept) = (
                self.origin(arg),
                kept.contains(&arg) || kept.contains(&self.whole(arg)),
            );
            match origin {
                Some(Origin::Immediate) => {}
                _ if is_kept || origin == Some(Origin::Static) => {
                    self.facts.assert(Fact::Lent(param))
                }
                Some(Origin::Parameter(source)) => {
                    self.facts.imply(Fact::Lent(source), Fact::Lent(param));
                    self.facts.imply(Fact::Given(source), Fact::Given(param));
                    self.given_up.push(Argument {
                        param,
                        source: Some(source),
                        edge,
                    });
                }
                _ => {
                    self.facts.assert(Fact::Given(param));
                    self.given_up.push(Argument {
                        param,
                        source: None,
                        edge,
                    });
                }
            }
        }
    }

    /// What a continuation has captured, and what the continuations among that have.
    fn kept_by(&self, continuation: Option<Name>) -> FxHashSet<Name> {
        let (mut kept, mut pending) = (FxHashSet::default(), Vec::from_iter(continuation));
        for _ in 0..RECENT {
            let captured = pending
                .pop()
                .and_then(|k| self.captured.get(&k))
                .into_iter()
                .flatten();
            pending.extend(captured.filter(|&&x| kept.insert(x) && self.captured.contains_key(&x)));
        }
        kept
    }
}
