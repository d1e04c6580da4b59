//! Random types and coercions.

use pass_macros_core::prelude::*;

use super::{Generator, data};
use crate::Fc;
use crate::sequent::{int, is_int, split_application};

#[matching(Fc)]
impl Generator {
    pub(super) fn any_type(&mut self, depth: usize) -> Type {
        if self.random.usize(..4) == 0 {
            int()
        } else {
            self.lifted(depth)
        }
    }

    /// A `∀a` goes on with `a →`, so that `a` has a term.
    pub(super) fn lifted(&mut self, depth: usize) -> Type {
        let less = depth.saturating_sub(1);
        match self.random.usize(..if depth == 0 { 6 } else { 16 }) {
            0..3 => data("Int", []),
            3 => data("Colour", []),
            4 | 5 => {
                let variables = self.scope.iter().filter(|(_, ty)| matches!(ty, TypeVar(_)));
                self.random
                    .choice(variables.collect::<Vec<_>>())
                    .map_or(data("Int", []), |found| found.1.clone())
            }
            6 | 7 => Arrow(self.any_type(less), self.any_type(less)),
            8 => data("Pair", [self.lifted(less), self.lifted(less)]),
            9 => data(
                "Wrap",
                [
                    data(["List", "Box"][self.random.usize(..2)], []),
                    self.lifted(less),
                ],
            ),
            10 => {
                let a = Name::fresh("a");
                let result =
                    self.under(&[Bound(a.refresh(), TypeVar(a))], |this| this.lifted(less));
                All(TypeParam(a, Star()), Arrow(TypeVar(a), result))
            }
            choice => data(
                ["List", "Some", "Rep", "Box", "Reader"][choice - 11],
                [self.lifted(less)],
            ),
        }
    }

    /// What a newtype wraps, and the coercion to that.
    pub(super) fn unwrapping(&mut self, ty: &Type) -> Option<(Type, Coercion)> {
        let (tag, args) = split_application(ty)?;
        let Newtype(_, params, inner) = self.context.declaration(tag).ok()? else {
            return None;
        };
        let inner = inner.substitute_all(params.binders().into_iter().zip(args.clone()));
        Some((inner, args.into_iter().fold(Axiom(tag), Inst)))
    }

    /// Another type, and a coercion from it.
    pub(super) fn coercion_to(&mut self, ty: &Type, depth: usize) -> (Type, Coercion) {
        if depth == 0 || is_int(ty) {
            return (ty.clone(), Refl(ty.clone()));
        }
        let assumed = self.scope.iter().find_map(|(c, proved)| match proved {
            Equal(left, right) if left == *ty => Some((right, Sym(CoVar(*c)))),
            Equal(left, right) if right == *ty && left.free_names().is_empty() => {
                Some((left, CoVar(*c)))
            }
            _ => None,
        });
        match (self.random.usize(..10), ty) {
            (0..3, _) if let Some(assumed) = assumed.clone() => assumed,
            (0..3, _) if let Some((inner, g)) = self.unwrapping(ty) => (inner, Sym(g)),
            (3, _) => {
                let (middle, h) = self.coercion_to(ty, depth - 1);
                let (from, g) = self.coercion_to(&middle, depth - 1);
                (from, Trans(g, h))
            }
            (4, _) => {
                let (from, g) = self.coercion_to(ty, depth - 1);
                let list = CoApplied(Refl(data("List", [])), Sym(g));
                (from, Nth(0_usize, Sym(list)))
            }
            (5.., Arrow(from, to)) => {
                let ((from, g), (to, h)) = (
                    self.coercion_to(&from, depth - 1),
                    self.coercion_to(&to, depth - 1),
                );
                (Arrow(from, to), CoArrow(g, h))
            }
            (5.., All(a, Arrow(from, to))) => {
                let (to, g) = self.coercion_to(&to, depth - 1);
                (
                    All(a.clone(), Arrow(from.clone(), to)),
                    CoAll(a, CoArrow(Refl(from), g)),
                )
            }
            (5.., Applied(f, arg)) => {
                let (arg, g) = self.coercion_to(&arg, depth - 1);
                (Applied(f.clone(), arg), CoApplied(Refl(f), g))
            }
            _ => (
                data("Box", [ty.clone()]),
                Inst(Axiom("Box".into()), ty.clone()),
            ),
        }
    }
}
