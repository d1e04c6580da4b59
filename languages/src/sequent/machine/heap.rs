//! How both machines bind, force and match.
//!
//! By need, whatever is bound goes on the heap, and a thunk is overwritten by its value. By name it
//! is substituted; only recursive bindings need the heap then, and they stay as they are.

use std::collections::BTreeSet;

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::division_by_zero;
use crate::sequent::Context;
use crate::sequent::check::Style;
use crate::sequent::either::Either;
use crate::sequent::type_arguments;

pub struct Heap {
    pub context: Context,
    pub style: Style,
    pub shares: bool,
    /// Those that the run has not been told of yet.
    pub allocations: u64,
    cells: FxHashMap<Name, Cell>,
    definitions: Vec<Name>,
}

struct Cell {
    ty: Either::Type,
    term: Either::Term,
    /// A black hole.
    is_entered: bool,
    /// Whether it is a definition as the program states it.
    is_original: bool,
}

pub enum Entry {
    Value(Either::Term),
    /// It must be [updated](Heap::update) once it has a value.
    Thunk(Either::Term),
}

#[matching(Either)]
impl Heap {
    pub fn new(program: &Program, style: Style, shares: bool) -> Heap {
        let (mut context, mut cells) = (Context::of(program), FxHashMap::default());
        for item in &program.items {
            if let Def(Val(x, ty, term)) = item {
                context.bind(&Bound(x, ty.clone()));
                cells.insert(
                    x,
                    Cell {
                        ty,
                        term,
                        is_entered: false,
                        is_original: true,
                    },
                );
            }
        }
        Heap {
            context,
            style,
            shares,
            allocations: 0,
            cells,
            definitions: program.items.binders(),
        }
    }

    pub fn len(&self) -> usize {
        self.cells.len()
    }

    pub fn type_of(&self, x: Name) -> Type {
        self.cells[&x].ty.clone()
    }

    fn store(&mut self, x: Name, ty: Type, term: Term) {
        self.cells.insert(
            x,
            Cell {
                ty,
                term,
                is_entered: false,
                is_original: false,
            },
        );
    }

    /// What is to stand for `x`.
    fn delay(&mut self, x: Name, ty: Type, term: Term) -> Result<Term, Halt> {
        match term {
            Prim(..) => return compute(&term).map(Lit),
            _ if is_atom(&term) => return Ok(term),
            _ => self.allocations += 1,
        }
        if !self.shares {
            return Ok(term);
        }
        let x = x.refresh();
        self.store(x, ty, term);
        Ok(Var(x))
    }

    pub fn bind<T: Syntax>(
        &mut self,
        params: &[Binder],
        args: &[Arg],
        body: &T,
    ) -> Result<T, Halt> {
        let (mut types, mut proofs, mut terms) = (Vec::new(), Vec::new(), Vec::new());
        for pair in params.iter().zip(args) {
            match pair {
                (Generic(a), TypeArg(ty)) => types.push((a.name, ty)),
                (Bound(c, _), Proof(g)) => proofs.push((c, self.context.simplify(&g).unwrap_or(g))),
                (Bound(x, ty), Term(term)) => {
                    terms.push((x, self.delay(x, ty.substitute_shared(types.clone()), term)?))
                }
                _ => fail!("this argument does not suit its parameter"),
            }
        }
        Ok(body
            .substitute_shared(types)
            .substitute_shared(proofs)
            .substitute_shared(terms))
    }

    /// Puts the values among `bindings` on the heap, and gives `scope` with their new names.
    pub fn bind_recursively<T: Syntax>(&mut self, bindings: &[Binding], scope: &T) -> T {
        let values = bindings.iter().filter_map(|binding| match binding {
            Val(x, ty, term) => Some(((x, x.refresh()), (ty, term))),
            Cont(..) => None,
        });
        let (names, contents): (Vec<_>, Vec<_>) = values.unzip();
        for (&(_, x), (ty, term)) in names.iter().zip(contents.rename_all(names.clone())) {
            self.allocations += 1;
            self.store(x, ty, term);
        }
        scope.rename_all(names)
    }

    pub fn enter(&mut self, x: Name) -> Result<Entry, Halt> {
        let Some(cell) = self.cells.get_mut(&x) else {
            fail!("`{x}` is not on the heap");
        };
        let is_shared = |arg: &Either::Arg| !matches!(arg, Term(field) if !is_atom(&field));
        match &cell.term {
            _ if cell.is_entered => {
                Err(Halt::Error(format!("the value of `{x}` depends on itself")))
            }
            Lam(..) | Lit(_) => Ok(Entry::Value(cell.term.clone())),
            Ctor(_, args) if !self.shares || args.iter().all(is_shared) => {
                Ok(Entry::Value(cell.term.clone()))
            }
            _ => {
                cell.is_entered = true;
                Ok(Entry::Thunk(cell.term.clone()))
            }
        }
    }

    /// Ends the evaluation of `x`. Gives the value, whose fields it now shares with the heap.
    pub fn update(&mut self, x: Name, value: Term, cast: Option<&Coercion>) -> Result<Term, Halt> {
        if !self.shares {
            self.cells
                .entry(x)
                .and_modify(|cell| cell.is_entered = false);
            return Ok(value);
        }
        let value = match value {
            Ctor(tag, mut args) => {
                let types = type_arguments(&args);
                let fields = self.context.signature(tag)?.fields_at(&types);
                for (arg, ty) in args[types.len()..].iter_mut().zip(fields) {
                    if let Term(field) = &*arg {
                        *arg = self.delay(Name::new("field"), ty, field)?.into();
                    }
                }
                Ctor(tag, args)
            }
            _ => value,
        };
        let whole = self.cast(value.clone(), cast)?;
        self.store(x, self.type_of(x), whole);
        Ok(value)
    }

    /// The body of the first alternative that matches, with its variables bound.
    pub fn select<T: Syntax>(
        &mut self,
        value: Term,
        cast: Option<&Coercion>,
        alternatives: impl Iterator<Item = (Either::Pattern, T)>,
    ) -> Result<T, Halt> {
        for (pattern, body) in alternatives {
            match (pattern, &value) {
                (Number(m), Lit(n)) if m == n => return Ok(body),
                (Built(wanted, params), Ctor(tag, args)) if wanted == tag => {
                    return self.bind(&params, &args[args.len() - params.len()..], &body);
                }
                (Otherwise(param), _) if !body.free_names().contains(param.binders()[0]) => {
                    return Ok(body);
                }
                (Otherwise(param), _) => {
                    let whole = self.cast(value, cast)?;
                    return self.bind(&[param], &[whole.into()], &body);
                }
                _ => {}
            }
        }
        let head = if let Ctor(tag, _) = &value {
            tag.to_string()
        } else {
            value.to_string()
        };
        Err(Halt::Error(format!(
            "no alternative of a `case` matches `{head}`"
        )))
    }

    fn reachable(&self, mut pending: Vec<Name>, follows: impl Fn(&Cell) -> bool) -> BTreeSet<Name> {
        let mut found = BTreeSet::new();
        while let Some(x) = pending.pop() {
            if let Some(cell) = self.cells.get(&x).filter(|cell| follows(cell))
                && found.insert(x)
                && !(cell.is_entered && self.shares)
            {
                pending.extend(cell.term.free_names().iter());
            }
        }
        found
    }

    /// Frees every cell that neither these nor the definitions lead to.
    pub fn keep(&mut self, mut roots: Vec<Name>) {
        roots.extend(&self.definitions);
        let live = self.reachable(roots, |_| true);
        self.cells.retain(|x, _| live.contains(x));
    }

    /// The bindings that a state needs, beyond the program's own.
    pub fn shown(&self, term: &Term, mut running: Vec<Binding>) -> Vec<Binding> {
        let roots = (term.clone(), running.clone())
            .free_names()
            .iter()
            .collect();
        for x in self.reachable(roots, |cell| {
            !(cell.is_original || cell.is_entered && self.shares)
        }) {
            running.push(Val(x, self.type_of(x), self.cells[&x].term.clone()));
        }
        running
    }
}

/// What can be copied without copying work or needing room.
#[matching(Either)]
fn is_atom(term: &Term) -> bool {
    match term {
        Var(_) | Lit(_) => true,
        Ctor(_, args) => !args.iter().any(|arg| matches!(arg, Term(_))),
        _ => false,
    }
}

#[matching(Either)]
pub fn is_value(term: &Term) -> bool {
    matches!(term, Lit(_) | Lam(..) | Ctor(..))
}

#[matching(Either)]
pub fn compute(term: &Term) -> Result<i64, Halt> {
    match term {
        Lit(n) => Ok(n),
        Prim(op, left, right) => op
            .apply(compute(&left)?, compute(&right)?)
            .ok_or_else(division_by_zero),
        _ => fail!("this operand is not a number"),
    }
}
