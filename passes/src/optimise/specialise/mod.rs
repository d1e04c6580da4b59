//! Specialises a definition to what is known of its arguments. For `def f(x) := s`:
//!
//! ```text
//! f(x) = f'(ys)   where x = K(ys)                     def f'(ys) := let x = K(ys); s
//! f(k) = f'(ys)   where k(α) { b } has ys free        def f'(ys) := wait k(α) { b }; s
//! ```
//!
//! With a destructor for `K`, the first merges a definition with the destructor that its result
//! meets. The second is for a closure, or for a continuation that ignores the data that it is
//! sent, which the copy then need not build. Calls with the same knowledge share one copy, which ties the knot of a recursion.

mod demand;

use cutpass_languages::{Chirality, CoreN, Declarations, Type};
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use cutpass_languages::conventions::is_main;
use cutpass_languages::core_n::size;
use demand::demanded;

/// The most statements of a definition that is copied.
const LARGEST: usize = 200;
/// All copies may have as many statements as the program, and this many more.
const SPARE: usize = 1000;

/// Specialises definitions.
#[derive(Clone, Default)]
pub struct Specialise {
    types: Declarations,
    definitions: FxHashMap<Label, CoreN::Definition>,
    /// The parameters of which it pays to know more.
    demanded: FxHashSet<Name>,
    /// Every name in scope, as a parameter that would take it.
    sorts: FxHashMap<Name, (Chirality, Type)>,
    known: FxHashMap<Name, Known>,
    closures: Vec<Closure>,
    copies: FxHashMap<(Label, Vec<Option<Shape>>), Label>,
    added: Vec<CoreN::Definition>,
    budget: usize,
    /// A closure that a copy itself creates is left for a later run, or there might be no end.
    is_in_copy: bool,
}

#[derive(Clone)]
struct Known {
    shape: Shape,
    parts: Vec<Name>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Shape {
    Built(Symbol),
    Closure(usize),
}

#[derive(Clone)]
struct Closure {
    x: Name,
    body: CoreN::Statement,
    captured: Vec<Name>,
    /// Whether its clauses have been moved to definitions, which leaves little to copy.
    is_lifted: bool,
}

/// Specialises definitions to known closures, constructors and destructors.
#[pass(CoreN => CoreN)]
impl Specialise {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.definitions = program
            .definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect();
        self.demanded = demanded(&program, &self.types);
        self.budget = size(&program) + SPARE;
        let definitions = self.each_definition(&program.definitions);
        program.with_definitions([definitions, std::mem::take(&mut self.added)].concat())
    }

    fn param(&mut self, param: Param) -> Param {
        self.sorts.insert(param.name, (param.chirality, param.ty));
        param
    }

    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Let(x, ty, value, s) => {
                self.declare(x, ty, true);
                if let Build(tag, parts) = value {
                    self.known.insert(
                        x,
                        Known {
                            shape: Shape::Built(tag),
                            parts,
                        },
                    );
                }
                Let(x, ty, value, self.statement(s))
            }
            Wait(k, x, ty, body, s) => {
                self.declare(k, ty, false);
                self.declare(x, ty, true);
                let body = self.statement(body);
                let ignores_data = || !self.types.is_opaque(ty) && !body.free_names().contains(x);
                if !self.is_in_copy && (self.types.is_codata(ty) || ignores_data()) {
                    let captured: Vec<Name> = body.free_names().without([x]).iter().collect();
                    let known = Known {
                        shape: Shape::Closure(self.closures.len()),
                        parts: captured.clone(),
                    };
                    self.closures.push(Closure {
                        x,
                        body: body.clone(),
                        captured,
                        is_lifted: false,
                    });
                    self.known.insert(k, known);
                }
                Wait(k, x, ty, body, self.statement(s))
            }
            Call(f, args) => self.call(f, &args).unwrap_or(s),
        }
    }

    fn declare(&mut self, name: Name, ty: Type, is_value: bool) {
        let chirality = if is_value == self.types.is_codata(ty) {
            Chirality::Cns
        } else {
            Chirality::Prd
        };
        self.sorts.insert(name, (chirality, ty));
    }

    fn parameter(&mut self, like: Name) -> Param {
        let (chirality, ty) = self.sorts[&like];
        self.param(Param(like.refresh(), chirality, ty))
    }

    fn call(&mut self, f: Label, args: &[Name]) -> Option<Statement> {
        let def = self.definitions.get(&f).filter(|_| !is_main(f))?.clone();
        let knowledge = |(param, arg): (&Param, &Name)| {
            let known = self
                .known
                .get(arg)
                .filter(|_| self.demanded.contains(&param.name))?;
            (!known.parts.is_empty() || matches!(known.shape, Shape::Closure(_)))
                .then(|| known.clone())
        };
        let known: Vec<Option<Known>> = def.params.iter().zip(args).map(knowledge).collect();
        let shapes: Vec<Option<Shape>> = known
            .iter()
            .map(|each| Some(each.as_ref()?.shape))
            .collect();
        shapes.iter().flatten().next()?;
        let copy = match self.copies.get(&(f, shapes.clone())) {
            Some(&copy) => copy,
            None => {
                self.budget = self
                    .budget
                    .checked_sub(Some(size(&def)).filter(|&size| size <= LARGEST)?)?;
                let copy = f.refresh();
                self.copies.insert((f, shapes), copy);
                self.copy(copy, def.freshen(), &known);
                copy
            }
        };
        let parts =
            |(&arg, known): (&Name, Option<Known>)| known.map_or(vec![arg], |known| known.parts);
        Some(Call(copy, args.iter().zip(known).flat_map(parts)))
    }

    fn copy(&mut self, name: Label, def: Definition, known: &[Option<Known>]) {
        let mut params = Vec::new();
        for (param, known) in self.each_param(&def.params).into_iter().zip(known) {
            let Some(Known { shape, parts }) = known else {
                params.push(param);
                continue;
            };
            let parts: Vec<Param> = parts.iter().map(|&part| self.parameter(part)).collect();
            self.known.insert(
                param.name,
                Known {
                    shape: *shape,
                    parts: parts.binders(),
                },
            );
            params.extend(parts);
        }
        let outer = std::mem::replace(&mut self.is_in_copy, true);
        let mut body = self.statement(def.body.clone());
        self.is_in_copy = outer;
        for Param(v, _, ty) in &def.params {
            body = match self.known.get(&v).cloned() {
                Some(Known {
                    shape: Shape::Built(tag),
                    parts,
                }) => Let(v, ty, Build(tag, parts), body),
                Some(Known {
                    shape: Shape::Closure(index),
                    parts,
                }) => {
                    let Closure {
                        x,
                        body: code,
                        captured,
                        ..
                    } = self.lifted(index, def.name);
                    let y = x.refresh();
                    Wait(
                        v,
                        y,
                        ty,
                        code.freshen()
                            .rename_all(captured.into_iter().zip(parts).chain([(x, y)])),
                        body,
                    )
                }
                None => body,
            };
        }
        self.added.push(Definition(name, params, body));
    }

    fn lifted(&mut self, index: usize, user: Label) -> Closure {
        let Closure {
            x, body, is_lifted, ..
        } = self.closures[index].clone();
        if !is_lifted {
            self.closures[index].is_lifted = true;
            self.closures[index].body = match body {
                Switch(y, ty, clauses) if y == x => {
                    let lift = |Clause(tag, params, s)| {
                        let call = self.lift(&format!("{user}_{tag}"), &params.binders(), s);
                        Clause(tag, params, call)
                    };
                    Switch(x, ty, clauses.into_iter().map(lift))
                }
                _ => self.lift(&format!("{user}_force"), &[x], body),
            };
        }
        self.closures[index].clone()
    }

    /// A call that does what `s` does. `own` stay its last arguments.
    fn lift(&mut self, name: &str, own: &[Name], s: Statement) -> Statement {
        let captured = s.free_names().without(own.iter().copied());
        let args: Vec<Name> = captured.iter().chain(own.iter().copied()).collect();
        let params: Vec<Param> = args.iter().map(|&arg| self.parameter(arg)).collect();
        let (name, body) = (
            Label::fresh(name),
            s.freshen()
                .rename_all(args.iter().copied().zip(params.binders())),
        );
        self.added.push(Definition(name, params, body));
        Call(name, args)
    }
}
