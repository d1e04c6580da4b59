//! Counted's invariants. On every path through a definition:
//!
//! - A reference is given away, released or consumed only while it is owned, and ends up so.
//! - It is used only while it is owned, borrowed, or a field of a cell that can be used.
//! - At a `goto` or a call, the function owns just what the frame or the call says that it holds.
//! - A definition and a clause of a frame get as many values as they take.

use pass_macros::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::languages::Counted;

pub fn check(program: &Counted::Program) -> Result<()> {
    program.check_scopes()?;
    Balance::default().run(program.clone())
}

#[derive(Default)]
struct Balance {
    definitions: FxHashMap<Label, Counted::Definition>,
    /// Each reference, with the cell that it is a field of.
    references: FxHashMap<Name, Option<Counted::Operand>>,
    borrowed: FxHashSet<Name>,
    /// What each frame holds, and its clauses.
    frames: FxHashMap<Name, (Vec<Name>, Vec<Counted::Clause>)>,
}

#[derive(Clone, Default)]
struct Path {
    /// Once for each reference.
    owned: Vec<Counted::Operand>,
    /// The references that a match has shown to be numbers.
    numbers: NameSet,
}

#[pass(Counted => _)]
impl Balance {
    fn program(&mut self, Program(_, _, _, definitions): Program) -> Result<()> {
        self.definitions = definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect();
        self.each_definition(&definitions)
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        self.borrowed = def.borrowed.iter().copied().collect();
        let mut path = Path::default();
        self.receive(&def.params, &mut path);
        self.statement(def.body.clone(), path)
            .map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement, path: Path) -> Result<()> {
        self.rule(s.clone(), path).map_err(|error| error.within(&s))
    }

    fn rule(&mut self, s: Statement, mut path: Path) -> Result<()> {
        let next = match s {
            Share(_, cell, s) => {
                self.check_usable(&cell, &path)?;
                path.owned
                    .extend(self.is_counted(&cell, &path).then_some(cell));
                s
            }
            Release(_, cell, s) => self.give([Value(cell)], &mut path).map(|()| s)?,
            Consume(cell, _, fields, s) => {
                self.give([Value(cell)], &mut path)?;
                for x in fields.free_names().iter() {
                    if self.references.get(&x) != Some(&Some(Value(cell))) {
                        fail!("`{x}` is no reference in a field of `{cell}`");
                    }
                    path.owned.push(Value(x));
                }
                s
            }
            Build(v, _, fields, s) => {
                self.give(fields, &mut path)?;
                self.references.insert(v, None);
                path.owned.push(Value(v));
                s
            }
            Primitive(x, _, args, s) => {
                self.give(
                    args.iter()
                        .filter_map(|arg| if let Consumed(y) = arg { Some(y) } else { None }),
                    &mut path,
                )?;
                for arg in args {
                    if let Borrowed(y) = arg {
                        self.check_usable(&y, &path)?;
                    }
                }
                self.receive(&[x], &mut path);
                s
            }
            Restore(values, s) => {
                self.receive(&values, &mut path);
                s
            }
            Frame(k, holds, clauses, s) => {
                self.give(holds.iter().copied().map(Value), &mut path.clone())?;
                self.frames.insert(k, (holds.clone(), clauses.clone()));
                for Clause(_, params, body) in clauses {
                    let mut inner = self.owning(&holds, &path);
                    self.receive(&params, &mut inner);
                    self.statement(body, inner)?;
                }
                s
            }
            Op(_, _, _, _, s) | Print(_, _, s) => s,
            If(_, _, _, yes, no) => self.statement(yes, path.clone()).map(|()| no)?,
            Match(v, cases) => {
                self.check_usable(&v, &path)?;
                return cases
                    .into_iter()
                    .try_for_each(|case| self.arm(case, &v, path.clone()));
            }
            Goto(k, tag, args) => {
                let holds = self.held_by(k)?;
                let clause = self.frames[&k].1.iter().find(|clause| clause.tag == tag);
                clause.map_or(Ok(()), |clause| {
                    same_count(tag, args.len(), clause.params.len())
                })?;
                return self.leave(args, &holds, path);
            }
            Return(values) | Unwind(_, _, values) => return self.leave(values, &[], path),
            Call(callee, args, holds, k, _) => {
                let labels = args
                    .iter()
                    .filter_map(|arg| if let LabelOf(k) = arg { Some(k) } else { None });
                for frame in labels.chain([k]) {
                    self.give(
                        self.held_by(frame)?.into_iter().map(Value),
                        &mut self.owning(&holds, &path),
                    )?;
                }
                return self.transfer(callee, &args, &holds, path);
            }
            Jump(callee, args) => return self.transfer(callee, &args, &[], path),
            Done(_) | Quit(_) => return self.leave(Vec::new(), &[], path),
            Unreachable => return Ok(()),
        };
        self.statement(next, path)
    }

    fn arm(&mut self, case: Case, v: &Operand, mut path: Path) -> Result<()> {
        let (Tag(_, body) | Cell(_, _, body)) = case;
        if let Cell(_, fields, _) = case {
            for field in fields.iter().filter(|field| !matches!(field.kind, Plain)) {
                self.references.insert(field.name, Some(v.clone()));
            }
        } else {
            path.owned.retain(|owned| owned != v);
            path.numbers.extend(v.free_names().iter());
        }
        self.statement(body, path)
    }

    fn transfer(
        &self,
        callee: Callee,
        args: &[Argument],
        holds: &[Name],
        path: Path,
    ) -> Result<()> {
        let (mut given, borrows) = match callee {
            Method(closure, _) => (vec![closure], vec![false; args.len()]),
            Known(f) => match self.definitions.get(&f) {
                Some(def) => (
                    Vec::new(),
                    Vec::from_iter(
                        def.params
                            .iter()
                            .map(|param| def.borrowed.contains(&param.name)),
                    ),
                ),
                None => fail!("`{f}` is not defined"),
            },
        };
        same_count(&callee, args.len(), borrows.len())?;
        for (arg, is_lent) in args.iter().zip(borrows) {
            match arg {
                Given(value) if is_lent => self.check_usable(&value, &self.owning(holds, &path))?,
                Given(value) => given.push(value),
                _ => {}
            }
        }
        self.leave(given, holds, path)
    }

    fn leave(&self, given: Vec<Operand>, holds: &[Name], mut path: Path) -> Result<()> {
        self.give(
            given.into_iter().chain(holds.iter().copied().map(Value)),
            &mut path,
        )?;
        match path.owned.first() {
            Some(leaked) => fail!("`{leaked}` is never released"),
            None => Ok(()),
        }
    }

    fn give(&self, values: impl IntoIterator<Item = Operand>, path: &mut Path) -> Result<()> {
        for value in values {
            match path.owned.iter().rposition(|owned| *owned == value) {
                Some(position) => drop(path.owned.swap_remove(position)),
                None if self.is_counted(&value, path) => {
                    fail!("`{value}` is given up, but it is not owned here")
                }
                None => {}
            }
        }
        Ok(())
    }

    fn receive(&mut self, params: &[Param], path: &mut Path) {
        for param in params.iter().filter(|param| !matches!(param.kind, Plain)) {
            self.references.insert(param.name, None);
            path.owned
                .extend((!self.borrowed.contains(&param.name)).then(|| Value(param.name)));
        }
    }

    /// The same path, but owning only `holds`.
    fn owning(&self, holds: &[Name], path: &Path) -> Path {
        let held = holds.iter().copied().map(Value);
        Path {
            owned: held.filter(|value| self.is_counted(value, path)).collect(),
            numbers: path.numbers.clone(),
        }
    }

    fn held_by(&self, k: Name) -> Result<Vec<Name>> {
        let no_frame = || Diagnostic::new(format!("`{k}` is not a frame"));
        self.frames
            .get(&k)
            .map(|frame| frame.0.clone())
            .ok_or_else(no_frame)
    }

    fn is_counted(&self, value: &Operand, path: &Path) -> bool {
        match value {
            Value(x) => self.references.contains_key(&x) && !path.numbers.contains(x),
            Address(_) => true,
            Constant(_) => false,
        }
    }

    fn check_usable(&self, value: &Operand, path: &Path) -> Result<()> {
        let mut keeper = value.clone();
        while let Value(x) = keeper
            && self.is_counted(&keeper, path)
            && !self.borrowed.contains(&x)
            && !path.owned.contains(&keeper)
        {
            let Some(Some(cell)) = self.references.get(&x) else {
                fail!("`{value}` is used after its release");
            };
            keeper = cell.clone();
        }
        Ok(())
    }
}

fn same_count(taker: impl std::fmt::Display, found: usize, wanted: usize) -> Result<()> {
    if found != wanted {
        fail!("the number of values that `{taker}` takes is {wanted}, but here it gets {found}");
    }
    Ok(())
}
