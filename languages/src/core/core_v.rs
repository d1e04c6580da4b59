//! The grammar of CoreV, and its lowering to Core. Where `f` takes a `prd T` and a `cns U`:
//!
//! ```text
//! f(x, α)  =  f(x: T, α: cns U)       and likewise for a constructor or a destructor
//! ```

use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::primitives::undefined;
use crate::typing::same_count;
use crate::{Chirality, Core, Declarations, Type};

language! {
    /// The fragment of Core in which every argument is a name (definition 5.1).
    #[lowering(AddArgumentTypes)]
    pub CoreV extends Core {
        - Argument
        Producer { ~ Ctor(tag: Symbol, args: [Name]) }
        Consumer { ~ Dtor(tag: Symbol, args: [Name]) }
        Statement {
            ~ If(test: Comparison, left: Name, right: Name, yes: Statement, no: Statement),
            ~ Op(op: Operator, left: Name, right: Name, c: Consumer),
            ~ Print(output: Output, value: Name, s: Statement),
            ~ Call(f: Label, args: [Name]),
            ~ Done(status: Name),
        }
    }
}

#[derive(Default)]
struct AddArgumentTypes {
    types: Declarations,
    definitions: FxHashMap<Label, CoreV::Definition>,
    /// The type of each name. Names are unique, so none is ever removed.
    sorts: FxHashMap<Name, Type>,
}

/// Gives each argument its parameter's type.
#[pass(CoreV => Core)]
impl AddArgumentTypes {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.types = program.declarations.iter().cloned().collect();
        let definitions = program.definitions.iter();
        self.definitions = definitions.map(|def| (def.name, def.clone())).collect();
        self.walk_program(program)
    }

    fn definition(&mut self, def: Definition) -> Result<Definition> {
        self.walk_definition(def.clone())
            .map_err(|error| error.within(&def))
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        self.lower(s.clone()).map_err(|error| error.within(&s))
    }

    fn lower(&mut self, s: Statement) -> Result<Statement> {
        Ok(match s {
            Cut(p, ty, c) => Cut(self.producer(p, ty)?, ty, self.consumer(c, ty)?),
            If(test, x, y, rec!(yes), rec!(no)) => If(test, Var(x), Var(y), yes, no),
            Op(op, x, y, c) => Op(op, Var(x), Var(y), self.consumer(c, Type::Int)?),
            Print(output, x, rec!(s)) => Print(output, Var(x), s),
            Call(f, args) => match self.definitions.get(&f) {
                Some(def) => Call(f, arguments(f.text(), args, &def.params)?),
                None => Call(f, self.primitive_arguments(f, args)?),
            },
            Done(x) => Done(Var(x)),
        })
    }

    fn param(&mut self, param: Param) -> Param {
        self.sorts.insert(param.name, param.ty);
        param
    }

    /// A primitive may be polymorphic, so its arguments go by their own types.
    fn primitive_arguments(&self, f: Label, mut args: Vec<Name>) -> Result<Vec<Argument>> {
        let type_of = |x: Name| {
            self.sorts
                .get(&x)
                .copied()
                .ok_or_else(|| Diagnostic::new(format!("`{x}` is not in scope")))
        };
        let consumer = args.pop().ok_or_else(|| undefined(f))?;
        let values = args.into_iter().map(|x| Ok(Prd(Var(x), type_of(x)?)));
        values
            .chain([type_of(consumer).map(|ty| Cns(Covar(consumer), ty))])
            .collect()
    }

    fn producer(&mut self, p: Producer, ty: Type) -> Result<Producer> {
        if let Mu(a, _) = p {
            self.sorts.insert(a, ty);
        }
        match p {
            Ctor(tag, args) => Ok(Ctor(
                tag,
                arguments(tag, args, &self.types.xtor(ty, tag)?.params)?,
            )),
        }
    }

    fn consumer(&mut self, c: Consumer, ty: Type) -> Result<Consumer> {
        if let MuTilde(x, _) = c {
            self.sorts.insert(x, ty);
        }
        match c {
            Dtor(tag, args) => Ok(Dtor(
                tag,
                arguments(tag, args, &self.types.xtor(ty, tag)?.params)?,
            )),
        }
    }
}

#[matching(Core)]
fn arguments(taker: Symbol, names: Vec<Name>, params: &[Param]) -> Result<Vec<Argument>> {
    same_count(taker, names.len(), params.len())?;
    let argument = |(name, param): (Name, &Param)| match param.chirality {
        Chirality::Prd => Prd(Var(name), param.ty),
        Chirality::Cns => Cns(Covar(name), param.ty),
    };
    Ok(names.into_iter().zip(params).map(argument).collect())
}
