//! Makes each value a word, as `layouts.rs` says, and each closure a cell.
//!
//! ```text
//! lit x = n; s                   =   s, with n for x
//! let v = K(); s                 =   s, with K's number for v
//! let v = K(xs); s               =   let v = shape(xs); s      or a static cell, if all xs are constants
//! switch v { K(xs) => s, … }     =   match v { shape(xs) => s, number => s with it for v, … }
//! new v = (ys) { D(xs) => b }    =   let v = shape(ys),  def D(self, xs) := match self { shape(ys) => b }
//! primitive x = p[T](ys)         =   primitive x = p'(ys),  instance p' of p      unless p is on words
//! unwind; s                      =   unwind then code(ys),  def code() := restore (ys); s
//! ```
//!
//! A closure does not store the constants that it captures.

mod instances;
mod layouts;

use cutpass_languages::conventions::MAIN;
use cutpass_languages::{Mode, Type};
use indexmap::IndexSet;
use pass_macros::analysis::Env;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::languages::{LaidOut, Placed, Unwinding};
use crate::runtime::{ENTRY, FREE};
use layouts::{Layouts, Representation, in_memory_order};

#[derive(Clone, Default)]
pub struct LayOutValues {
    layouts: Layouts,
    values: Env<(LaidOut::Operand, LaidOut::Kind)>,
    statics: Vec<LaidOut::Static>,
    /// The current definition, and those that have been made from its parts.
    owner: String,
    lifted: Vec<LaidOut::Definition>,
}

/// Makes each value a number or a cell, and each clause of a closure a definition.
#[pass(Placed => LaidOut, env = values)]
impl LayOutValues {
    fn program(&mut self, Program(declarations, definitions): Program) -> Result<Program> {
        self.layouts = Layouts::new(
            &declarations,
            definitions
                .descendants()
                .chain(declarations.descendants())
                .copied(),
        );
        let definitions = self.each_definition(&definitions)?;
        Ok(Program(
            self.layouts.all_shapes()?,
            self.statics.drain(..),
            self.layouts.instances.all.values().cloned(),
            definitions,
        ))
    }

    fn definition(&mut self, def: Definition) -> Result<Vec<Definition>> {
        let Definition(f, params, borrowed, returns, unwinding, body) = def;
        self.owner = if f == Label::new(ENTRY) {
            MAIN.to_string()
        } else {
            f.to_string()
        };
        let returns = match returns.filter(|_| !borrowed.is_empty()) {
            Some(ty) => self.layouts.types.xtors(ty)?.to_vec(),
            None => Vec::new(),
        };
        let (returns, params) = (self.each_xtor(&returns).freshen(), self.bind(&params));
        let def = Definition(
            f,
            params,
            borrowed,
            returns,
            unwinding,
            self.statement(body)?,
        );
        Ok(self.lifted.drain(..).chain([def]).collect())
    }

    fn param(&mut self, Param(x, mode, ty): Param) -> Param {
        Param(x, self.layouts.kind(mode, ty))
    }

    fn value(&mut self, x: Name) -> Operand {
        self.values
            .get(x)
            .map_or_else(|| Value(x), |value| value.0.clone())
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            LetLit(n, x, s) => self.let_constant(x, Constant(n), s),
            Op(op, rec!(left), rec!(right), x, s) => {
                self.values.bind(x, (Value(x), Plain()));
                Ok(Op(op, left, right, x, self.statement(s)?))
            }
            Let(v, ty, tag, args, s) => match self.layouts.constructor(ty, tag)? {
                Representation::Number(n) => self.let_constant(v, Constant(n), s),
                Representation::Cell(shape) => {
                    let kinds = self.layouts.fields(self.layouts.types.xtor(ty, tag)?);
                    let fields = in_memory_order(self.values(&args), &kinds);
                    self.let_cell((v, self.layouts.kind(Mode::Prd, ty)), shape, fields, s)
                }
            },
            Switch(v, ty, clauses) => {
                let mut cases = Vec::new();
                for clause in self.in_declared_order(clauses, ty)? {
                    match (self.value(v), self.layouts.constructor(ty, clause.tag)?) {
                        (Constant(m), Representation::Number(n)) if m == n => {
                            return self.statement(clause.body.clone());
                        }
                        (Constant(_), _) => {}
                        (_, representation) => cases.push(self.case(clause, v, representation)?),
                    }
                }
                Ok(Match(self.value(v), cases))
            }
            New(v, ty, env, clauses, s) => {
                let (captured, kinds) = self.captured(env);
                let clauses = self.in_declared_order(clauses, ty)?;
                let methods: Vec<Label> =
                    clauses.iter().map(|clause| self.part(clause.tag)).collect();
                let text = format!("{}.closure", self.owner).into();
                let shape = self
                    .layouts
                    .add_shape(text, kinds, methods.clone(), Label::new(FREE));
                for (clause, name) in clauses.into_iter().zip(methods) {
                    self.lift_method(clause, name, shape, &captured)?;
                }
                let fields = self.values(&captured);
                self.let_cell((v, self.layouts.kind(Mode::Cns, ty)), shape, fields, s)
            }
            Primitive(x, f, at, args, s) => {
                let primitive = self.layouts.primitives.require(f)?.clone();
                let used = |(position, arg)| {
                    if primitive.borrows(position) {
                        Borrowed(arg)
                    } else {
                        Consumed(arg)
                    }
                };
                let args: Vec<LaidOut::Use> = self
                    .values(&args)
                    .into_iter()
                    .enumerate()
                    .map(used)
                    .collect();
                let (f, x) = (
                    self.layouts.callee(&primitive, &at, x.ty),
                    self.bind(&[x]).remove(0),
                );
                Ok(Primitive(x, f, args, self.statement(s)?))
            }
            Frame(k, ty, clauses, rec!(s)) => {
                let clauses = self.in_declared_order(clauses, ty)?;
                Ok(Frame(k, self.each_clause(&clauses)?, s))
            }
            Return(ty, tag, args) => {
                let position = Constant(self.layouts.types.position(ty, tag)? as i64);
                let choice = (self.layouts.types.xtors(ty)?.len() > 1).then_some(position);
                Ok(Return(choice.into_iter().chain(self.values(&args))))
            }
            Unwind(rec!(label), s) => {
                let (captured, code) = (
                    self.captured(s.free_names().iter().collect()).0,
                    self.part("goto".into()),
                );
                let values = self.values(&captured);
                let body = Restore(self.reload(&captured), self.statement(s)?);
                self.lifted
                    .push(Definition(code, [], [], [], Unwinding::Never, body));
                Ok(Unwind(label, code, values))
            }
        }
    }

    fn clause(&mut self, Clause(tag, params, body): Clause) -> Result<Clause> {
        Ok(Clause(tag, self.bind(&params), self.statement(body)?))
    }

    fn callee(&mut self, callee: Callee) -> Result<Callee> {
        match callee {
            Method(rec!(closure), ty, tag) => {
                Ok(Method(closure, self.layouts.types.position(ty, tag)?))
            }
        }
    }

    fn case(&mut self, clause: Clause, v: Name, representation: Representation) -> Result<Case> {
        let params = self.bind(&clause.params);
        let shape = match representation {
            Representation::Cell(shape) => shape,
            Representation::Number(n) => {
                self.values.refine(v, (Constant(n), Plain()));
                return Ok(Tag(n, self.statement(clause.body.clone())?));
            }
        };
        let kinds: Vec<LaidOut::Kind> = params.iter().map(|param| param.kind.clone()).collect();
        Ok(Cell(
            shape,
            in_memory_order(params, &kinds),
            self.statement(clause.body.clone())?,
        ))
    }

    fn lift_method(
        &mut self,
        clause: Clause,
        name: Label,
        shape: Label,
        captured: &[Name],
    ) -> Result<()> {
        let this = Param(Name::fresh("self"), self.layouts.kind(Mode::Cns, Type::Int));
        let (params, fields) = (self.bind(&clause.params), self.reload(captured));
        let body = Match(
            Value(this.name),
            [Cell(shape, fields, self.statement(clause.body.clone())?)],
        );
        let params = [this].into_iter().chain(params);
        self.lifted
            .push(Definition(name, params, [], [], Unwinding::Never, body));
        Ok(())
    }

    fn let_constant(
        &mut self,
        x: Name,
        constant: LaidOut::Operand,
        s: Statement,
    ) -> Result<Statement> {
        self.values.bind(x, (constant, Plain()));
        self.statement(s)
    }

    fn let_cell(
        &mut self,
        (v, kind): (Name, LaidOut::Kind),
        shape: Label,
        fields: Vec<LaidOut::Operand>,
        s: Statement,
    ) -> Result<Statement> {
        if !fields.iter().any(|field| matches!(field, Value(_))) {
            let cell = self
                .statics
                .push_mut(Static(shape.refresh(), shape, fields))
                .name;
            return self.let_constant(v, Address(cell), s);
        }
        self.values.bind(v, (Value(v), kind));
        Ok(Build(v, shape, fields, self.statement(s)?))
    }

    fn bind(&mut self, params: &[Param]) -> Vec<Param> {
        let laid_out = |Param(x, mode, ty): &Placed::Param| {
            let kind = self.layouts.kind(mode, ty);
            self.values.bind(x, (Value(x), kind.clone()));
            Param(x, kind)
        };
        params.iter().map(laid_out).collect()
    }

    /// Those of `names` that are not constants, once each and in memory order, and their kinds.
    fn captured(&self, names: Vec<Name>) -> (Vec<Name>, Vec<Kind>) {
        let variables = IndexSet::<Name>::from_iter(names)
            .into_iter()
            .filter_map(|x| match self.values.get(x)? {
                (Value(_), kind) => Some((x, kind)),
                _ => None,
            });
        let (names, kinds): (Vec<Name>, Vec<LaidOut::Kind>) = variables.unzip();
        (in_memory_order(names, &kinds), kinds)
    }

    /// Gives captured variables the names that they have in a definition of their own.
    fn reload(&mut self, captured: &[Name]) -> Vec<Param> {
        let reloaded = |&x: &Name| {
            let (new, kind) = (x.refresh(), self.values.get(x)?.1.clone());
            self.values.refine(x, (Value(new), kind.clone()));
            Some(Param(new, kind))
        };
        captured.iter().filter_map(reloaded).collect()
    }

    fn values(&mut self, names: &[Name]) -> Vec<Operand> {
        names.iter().map(|&x| self.value(x)).collect()
    }

    fn in_declared_order(&self, clauses: Vec<Clause>, ty: Type) -> Result<Vec<Placed::Clause>> {
        let mut by_tag: FxHashMap<Symbol, Placed::Clause> = clauses
            .into_iter()
            .map(|clause| (clause.tag, clause))
            .collect();
        let take = |xtor: &Placed::Xtor| match by_tag.remove(&xtor.tag) {
            Some(clause) => Ok(clause),
            None => fail!("there is no clause for `{}`", xtor.tag),
        };
        self.layouts.types.xtors(ty)?.iter().map(take).collect()
    }

    /// The label of a part of the current definition.
    fn part(&self, text: Symbol) -> Label {
        Label::fresh(format!("{}.{text}", self.owner))
    }
}
