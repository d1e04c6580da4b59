//! Call-by-name, in a language that passes only codata so. A variable of any other type `T` gets
//! the type `codata lazy[T] { force: T }`.
//!
//! ```text
//! x                  =  x.force
//! f(t), K(t), u.d(t) =  f(new { force => t }), and so on; a variable is passed as it is
//! let x = t; u       =  let x = new { force => t }; u
//! let !x = t; u      =  let x = t; u                       under every strategy
//! p(t)               =  p(t)                               for a primitive, which needs its arguments
//! ```

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Chirality::Prd;
use crate::conventions::{FORCE, is_main, lazy_of};
use crate::fun::new_main::with_new_main;
use crate::primitives::Primitives;
use crate::{FunS, FunT, Polarity, Strategy, Type};

/// From [`FunS`] to [`FunT`].
#[derive(Clone, Default)]
pub struct EncodeByName {
    is_by_name: bool,
    codata: FxHashSet<Type>,
    primitives: Primitives,
    wrappers: IndexMap<Type, Type>,
    /// The type that each delayed variable now has.
    delayed: FxHashMap<Name, Type>,
}

/// Under `by-name`, wraps integers and data in codata, so that they are passed unevaluated.
#[pass(FunS => FunT)]
impl EncodeByName {
    fn program(
        &mut self,
        Program(strategy, declarations, mut definitions): Program,
    ) -> Result<Program> {
        if strategy == Strategy::ByValue {
            fail!("a program whose strategy is `by-value` needs `encode-by-value` first");
        }
        if strategy == Strategy::ByName {
            let codata = declarations
                .iter()
                .filter(|ty| ty.polarity == Polarity::Codata);
            (self.is_by_name, self.codata) = (true, codata.map(|ty| ty.name).collect());
            self.primitives = Primitives::beside(definitions.iter().map(|def| def.name));
            definitions = with_new_main(definitions, |call, ty| (call, ty));
        }
        let (declarations, definitions) = (
            self.each_declaration(&declarations),
            self.each_definition(&definitions),
        );
        let wrapper = |(&ty, &name): (&Type, &Type)| {
            Declaration(Polarity::Codata, name, [Xtor(FORCE, [], Some(ty))])
        };
        Ok(Program(
            declarations
                .into_iter()
                .chain(self.wrappers.iter().map(wrapper)),
            definitions,
        ))
    }

    fn definition(&mut self, def: Definition) -> Definition {
        match def {
            // Its arguments come from the command line.
            Definition(f, params, ty, rec!(body)) if is_main(f) => Definition(f, params, ty, body),
        }
    }

    fn param(&mut self, param: Param) -> Param {
        match param {
            Param(x, chirality, ty) if chirality == Prd => Param(x, Prd, self.bind(x, ty)),
        }
    }

    fn argument(&mut self, argument: Argument) -> Argument {
        match argument {
            Value(t, ty) => Value(self.delay(t, ty), self.lazy(ty)),
        }
    }

    fn term(&mut self, term: Term) -> Term {
        match term {
            Var(x) if self.delayed.contains_key(&x) => Dtor(Var(x), self.delayed[&x], FORCE, []),
            Let(x, ty, t, u) => Let(x, self.bind(x, ty), self.delay(t, ty), self.term(u)),
            Strict(x, ty, rec!(t), rec!(u)) => Let(x, ty, t, u),
            Call(p, args) if self.primitives.get(p).is_some() => {
                Call(p, args.into_iter().map(|arg| self.walk_argument(arg)))
            }
        }
    }

    fn delay(&mut self, term: Term, ty: Type) -> Term {
        match term {
            _ if !self.needs_delay(ty) => self.term(term),
            Var(x) if self.delayed.contains_key(&x) => Var(x),
            _ => New([Method(FORCE, [], ty, self.term(term))]),
        }
    }

    fn needs_delay(&self, ty: Type) -> bool {
        self.is_by_name && !self.codata.contains(&ty)
    }

    fn bind(&mut self, x: Name, ty: Type) -> Type {
        let lazy = self.lazy(ty);
        self.delayed.extend((lazy != ty).then_some((x, lazy)));
        lazy
    }

    fn lazy(&mut self, ty: Type) -> Type {
        match self.needs_delay(ty) {
            true => *self.wrappers.entry(ty).or_insert_with(|| lazy_of(ty)),
            false => ty,
        }
    }
}
