//! Names the operands that AxCut takes from its ordered context. In the context `Γ`:
//!
//! ```text
//! substitute [y ↦ x, …]; s   =   s, with x for y
//! jump f                     =   jump f(Γ)
//! invoke v D                 =   invoke (v: T).D(Γ less v)
//! switch v { … }             =   switch v: T { … }
//! jump p, in Γ, k            =   primitive x = p(Γ); invoke k.Ret(x)      if p is a primitive
//! ```
//!
//! If `k` takes the fields of data and not a whole value, `x` is matched for it. Codata is dual.

use cutpass_languages::conventions::{RETURN, continued};
use cutpass_languages::environments::Context;
use cutpass_languages::primitives::Primitives;
use cutpass_languages::{AxCut, Mode, Type, TypeTable};
use pass_macros::prelude::*;

use super::languages::Named;

#[derive(Clone, Default)]
pub struct NameOperands {
    context: Context,
    types: TypeTable<AxCut::Declaration>,
    primitives: Primitives,
}

/// Names each statement's operands, so that substitutions can go.
#[pass(AxCut => Named, env = context)]
impl NameOperands {
    fn program(&mut self, program: Program) -> Result<Program> {
        self.types = program.declarations.iter().cloned().collect();
        self.primitives = Primitives::beside(program.definitions.iter().map(|def| def.name));
        self.walk_program(program)
    }

    fn name(&mut self, x: Name) -> Name {
        self.context.original(x)
    }

    fn statement(&mut self, s: Statement) -> Result<Statement> {
        match s {
            Substitute(_, rec!(s)) => Ok(s),
            Jump(p) if let Some(primitive) = self.primitives.get(p) => self.call(primitive),
            Jump(f) => Ok(Jump(f, self.operands())),
            Invoke(v, tag) => {
                let mut args = self.operands();
                args.pop();
                Ok(Invoke(self.name(v), self.type_of(v)?, tag, args))
            }
            Switch(v, rec!(clauses)) => Ok(Switch(self.name(v), self.type_of(v)?, clauses)),
        }
    }

    fn call(&self, primitive: &cutpass_languages::primitives::Primitive) -> Result<Statement> {
        let types = self.context.names().iter().map(|&x| self.type_of(x));
        let (mut types, mut args) = (types.collect::<Result<Vec<Type>>>()?, self.operands());
        let Some((k, of_k)) = args.pop().zip(types.pop()) else {
            fail!("the primitive `{}` has no consumer", primitive.name())
        };
        let (x, ty) = (Name::fresh("x"), continued(of_k).unwrap_or(of_k));
        let at = primitive
            .instantiate(&types, ty)?
            .into_iter()
            .map(|pair| pair.1);
        let rest = match self.types.is_codata(ty) {
            _ if ty != of_k => Invoke(k, of_k, RETURN, [x]),
            false => self.meet(x, k, ty)?,
            true => self.meet(k, x, ty)?,
        };
        Ok(Primitive(
            Param(x, mode_of_value(ty, &self.types), ty),
            primitive.name(),
            at,
            args,
            rest,
        ))
    }

    /// `switch value { K(ys) => invoke closure.K(ys), … }`
    fn meet(&self, value: Name, closure: Name, ty: Type) -> Result<Statement> {
        let clause = |Xtor(tag, params)| {
            Clause(
                tag,
                params.clone(),
                Invoke(closure, ty, tag, params.binders()),
            )
        };
        Ok(Switch(
            value,
            ty,
            self.types
                .xtors(ty)?
                .to_vec()
                .freshen()
                .into_iter()
                .map(clause),
        ))
    }

    fn operands(&self) -> Vec<Name> {
        let names = self.context.names().iter();
        names.map(|&x| self.context.original(x)).collect()
    }

    fn type_of(&self, v: Name) -> Result<Type> {
        let unbound = || Diagnostic::new(format!("`{v}` is not in scope"));
        self.context.type_of(v).ok_or_else(unbound)
    }
}

/// How AxCut holds what Core calls a producer of `ty`.
pub fn mode_of_value(ty: Type, types: &TypeTable<AxCut::Declaration>) -> Mode {
    match ty {
        Type::Int => Mode::Ext,
        _ if types.is_codata(ty) => Mode::Cns,
        _ => Mode::Prd,
    }
}
