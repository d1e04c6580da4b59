//! Core's typing rules (figure 2), and that names are unique. Each rule has its production's name.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::Type::{self, Int};
use crate::conventions::continued;
use crate::primitives::Primitives;
use crate::typing::{Context, Sort, covers, distinct, same, same_count};
use crate::{Chirality, Core, Polarity, TypeTable};

pub fn check(program: &Core::Program) -> Result<()> {
    Checker::default().run(program.clone())
}

#[derive(Default)]
struct Checker {
    types: TypeTable<Core::Declaration>,
    definitions: FxHashMap<Label, Core::Definition>,
    primitives: Primitives,
    gamma: Context,
}

#[pass(Core => _)]
impl Checker {
    fn program(&mut self, program: Program) -> Result<()> {
        let Program(declarations, definitions) = program;
        distinct(declarations.iter().map(|ty| (ty.name, ty.span())))?;
        distinct(definitions.iter().map(|def| (def.name, def.span())))?;
        self.types = declarations.iter().cloned().collect();
        self.definitions = definitions
            .iter()
            .map(|def| (def.name, def.clone()))
            .collect();
        self.primitives = Primitives::beside(self.definitions.keys().copied());
        self.each_declaration(&declarations)?;
        self.each_definition(&definitions)
    }

    fn declaration(&mut self, ty: Declaration) -> Result<()> {
        if ty.name == Int {
            fail!("`i64` cannot be declared");
        }
        distinct(ty.xtors.iter().map(|xtor| (xtor.tag, xtor.span())))?;
        self.each_xtor(&ty.xtors).map_err(|error| error.within(&ty))
    }

    fn param(&mut self, param: Param) -> Result<()> {
        self.known(param.ty)
    }

    fn definition(&mut self, def: Definition) -> Result<()> {
        let checked = self.each_param(&def.params);
        let checked = checked.and_then(|()| self.under(&sorts(&def.params), &def.body));
        checked.map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement) -> Result<()> {
        self.statement_rule(&s).map_err(|error| error.within(&s))
    }

    fn statement_rule(&mut self, s: &Statement) -> Result<()> {
        match s {
            Cut(p, ty, c) => {
                self.known(ty)?;
                self.produces(&p, ty)?;
                self.consumes(&c, ty)
            }
            If(_, left, right, yes, no) => {
                self.produces(&left, Int)?;
                self.produces(&right, Int)?;
                self.statement(yes)?;
                self.statement(no)
            }
            Op(_, left, right, c) => {
                self.produces(&left, Int)?;
                self.produces(&right, Int)?;
                self.consumes(&c, Int)
            }
            Print(_, p, s) => self.produces(&p, Int).and_then(|()| self.statement(s)),
            Call(f, args) => match self.definitions.get(&f).cloned() {
                Some(def) => self.arguments(f.text(), &args, &def.params),
                None => self.primitive(f, &args),
            },
            Done(p) => self.produces(&p, Int),
        }
    }

    /// Its last argument takes the result, as it is or through `cont[T]`.
    fn primitive(&mut self, f: Label, args: &[Argument]) -> Result<()> {
        let primitive = self.primitives.require(f)?.clone();
        let Some((Cns(c, ty), values)) = args.split_last() else {
            fail!("the last argument of the primitive `{f}` is the consumer of its result")
        };
        let value = |arg: &Argument| match arg {
            Prd(p, ty) => self
                .known(ty)
                .and_then(|()| self.produces(&p, ty))
                .map(|()| ty),
            Cns(..) => fail!("the primitive `{f}` takes one consumer"),
        };
        let types = values.iter().map(value).collect::<Result<Vec<Type>>>()?;
        primitive.instantiate(&types, continued(ty).unwrap_or(ty))?;
        self.known(ty).and_then(|()| self.consumes(&c, ty))
    }

    fn produces(&mut self, p: &Producer, ty: Type) -> Result<()> {
        let checked = match p {
            Var(x) => self.gamma.expect(x, (Chirality::Prd, ty)),
            Lit(n) => same(n, (Chirality::Prd, Int), (Chirality::Prd, ty)),
            Mu(a, s) => self.under(&[(a, (Chirality::Cns, ty))], &s),
            Ctor(tag, args) => self.applied(Polarity::Data, ty, tag, &args),
            Cocase(clauses) => self.clauses(Polarity::Codata, ty, &clauses),
        };
        checked.map_err(|error| error.within(p))
    }

    fn consumes(&mut self, c: &Consumer, ty: Type) -> Result<()> {
        let checked = match c {
            Covar(a) => self.gamma.expect(a, (Chirality::Cns, ty)),
            MuTilde(x, s) => self.under(&[(x, (Chirality::Prd, ty))], &s),
            Dtor(tag, args) => self.applied(Polarity::Codata, ty, tag, &args),
            Case(clauses) => self.clauses(Polarity::Data, ty, &clauses),
        };
        checked.map_err(|error| error.within(c))
    }

    fn applied(
        &mut self,
        polarity: Polarity,
        ty: Type,
        tag: Symbol,
        args: &[Argument],
    ) -> Result<()> {
        self.types.declared_as(polarity, ty)?;
        let xtor = self.types.xtor(ty, tag)?.clone();
        self.arguments(tag, args, &xtor.params)
    }

    fn arguments(&mut self, taker: Symbol, args: &[Argument], params: &[Param]) -> Result<()> {
        same_count(taker, args.len(), params.len())?;
        for (arg, param) in args.iter().zip(params) {
            let wanted = (param.chirality, param.ty);
            match arg {
                Prd(p, ty) => {
                    same(&p, (Chirality::Prd, ty), wanted).and_then(|()| self.produces(&p, ty))?
                }
                Cns(c, ty) => {
                    same(&c, (Chirality::Cns, ty), wanted).and_then(|()| self.consumes(&c, ty))?
                }
            }
        }
        Ok(())
    }

    fn clauses(&mut self, polarity: Polarity, ty: Type, clauses: &[Clause]) -> Result<()> {
        let declaration = self.types.declared_as(polarity, ty)?;
        let tags = clauses.iter().map(|clause| (clause.tag, clause.span()));
        covers(
            tags.collect(),
            declaration.xtors.iter().map(|xtor| xtor.tag),
        )?;
        for clause in clauses {
            let (params, wanted) = (
                sorts(&clause.params),
                sorts(&self.types.xtor(ty, clause.tag)?.params),
            );
            same_count(clause.tag, params.len(), wanted.len())?;
            for (&(name, sort), &(_, wanted)) in params.iter().zip(&wanted) {
                same(name, sort, wanted)?;
            }
            self.under(&params, &clause.body)?;
        }
        Ok(())
    }

    fn under(&mut self, bound: &[(Name, Sort)], s: &Statement) -> Result<()> {
        bound
            .iter()
            .try_for_each(|&(name, sort)| self.gamma.bind(name, sort))?;
        self.statement(s.clone())?;
        bound.iter().for_each(|&(name, _)| self.gamma.unbind(name));
        Ok(())
    }

    fn known(&self, ty: Type) -> Result<()> {
        if ty == Int || self.primitives.type_of(ty).is_some() {
            Ok(())
        } else {
            self.types.get(ty).map(drop)
        }
    }
}

fn sorts(params: &[Core::Param]) -> Vec<(Name, Sort)> {
    let sort = |param: &Core::Param| (param.name, (param.chirality, param.ty));
    params.iter().map(sort).collect()
}
