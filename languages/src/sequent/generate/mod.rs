//! Random well-typed programs. They end, since only a counter or a finite list drives recursion.

mod types;

use fastrand::Rng;
use pass_macros_core::prelude::*;

use super::types::applied;
use super::{Context, Primitive, Tag, function_type, int, is_int, split_application};
use crate::Fc;
use crate::conventions::MAIN;

/// The first constructor of each type suits any arguments, and is not recursive.
const PRELUDE: &str = r#"
    data Int = I# Int#;
    data Colour = Red | Green | Blue;
    data List a = Nil | Cons a (List a);
    data Pair a b = Pair a b;
    data Some a = ∃s. Some s (s → a);
    data Rep a = Other a | Exactly (a ~ Int) Int;
    data Wrap (f : * → *) a = Wrap (f a);
    newtype Box a = a;
    newtype Reader a = Int → a;
    def map : ∀a b. (a → b) → List a → List b =
      λ@a @b f xs. case xs of { Nil → Nil; Cons y ys → Cons (f y) (map @a @b f ys) };
    def fold : ∀a b. (a → b → b) → b → List a → b = λ@a @b f z.
      let rec { go : List a → b = λxs. case xs of { Nil → z; Cons y ys → f y (go ys) } } in go;
    rule "map/map" ∀@a @b @c (f : b → c) (g : a → b) (xs : List a).
      map @b @c f (map @a @b g xs) = map @a @c (λx. f (g x)) xs;"#;

/// A random program in Fc, without the annotations that can be inferred.
#[matching(Fc)]
pub fn generate(seed: u64) -> Program {
    let prelude: Fc::Program = PRELUDE.parse().expect("it is well formed");
    let mut generator = Generator {
        random: Rng::with_seed(seed),
        context: Context::of(&prelude),
        scope: Vec::new(),
    };
    let mut items = prelude.items.clone();
    for _ in 0..generator.random.usize(..3) {
        let ty = match generator.random.bool() {
            true => Arrow(generator.lifted(1), int()),
            false => generator.lifted(2),
        };
        let f = Name::fresh("f");
        items.push(Def(Val(f, ty.clone(), generator.term(&ty, 20))));
        generator.scope.push((f, ty));
    }
    let last = data("Pair", [generator.lifted(1), data("Int", [])]);
    let ty = data("Pair", [data("Int", []), last]);
    items.push(Def(Val(
        Name::new(MAIN),
        ty.clone(),
        generator.introduction(&ty, 100),
    )));
    Program(items)
}

struct Generator {
    random: Rng,
    context: Context,
    /// Each type variable has a term of its type here.
    scope: Vec<(Name, Fc::Type)>,
}

fn data<const N: usize>(tag: &str, args: [Fc::Type; N]) -> Fc::Type {
    applied(tag.into(), args)
}

fn call<const N: usize>(f: Fc::Term, args: [Fc::Arg; N]) -> Fc::Term {
    args.into_iter().fold(f, Fc::App)
}

#[matching(Fc)]
impl Generator {
    fn under<T>(&mut self, params: &[Binder], body: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        for param in params {
            if let Bound(x, ty) = param {
                self.scope.push((x, ty));
            }
        }
        let result = body(self);
        self.scope.truncate(outer);
        result
    }

    fn lambda(&mut self, params: &[Binder], body: impl FnOnce(&mut Self) -> Fc::Term) -> Term {
        params
            .iter()
            .rfold(self.under(params, body), |body, param| {
                Lam(param.clone(), body)
            })
    }

    fn term(&mut self, ty: &Type, size: usize) -> Term {
        let half = size / 2;
        let chosen = match self.random.usize(..24) {
            _ if size == 0 => self.use_variable(ty, 0),
            0..5 => self.use_variable(ty, size),
            5..10 => Some(self.case(size, &mut |this| this.term(ty, size / 3))),
            10 | 11 => {
                let (x, bound) = (Name::fresh("x"), self.any_type(2));
                let value = self.term(&bound, half);
                Some(Let(
                    Val(x, Unknown(), value),
                    self.under(&[Bound(x, bound)], |this| this.term(ty, half)),
                ))
            }
            12 => {
                let from = self.any_type(1);
                Some(App(
                    self.term(&Arrow(from.clone(), ty.clone()), half),
                    self.term(&from, half),
                ))
            }
            13 => Some(self.instantiation(ty, size)),
            14 | 15 => {
                let (from, g) = self.coercion_to(ty, 3);
                Some(Cast(self.term(&from, size - 1), g))
            }
            16 => Some(self.join(ty, size)),
            17 => Some(self.counted_loop(ty, size)),
            18 if !is_int(ty) => Some(self.traversal(ty, size)),
            19 if self.random.bool() => Some(self.cycle(ty, size)),
            19 if !is_int(ty) => Some(self.assumption(ty, size)),
            _ => None,
        };
        chosen.unwrap_or_else(|| self.introduction(ty, size))
    }

    fn introduction(&mut self, ty: &Type, size: usize) -> Term {
        let less = size.saturating_sub(1);
        match ty {
            _ if is_int(ty) => self.arithmetic(size),
            Arrow(from, to) => self.lambda(&[Bound(Name::fresh("x"), from)], |this| {
                this.term(&to, less)
            }),
            All(a, Arrow(_, to)) => {
                let b = a.name.refresh();
                let params = [
                    Generic(TypeParam(b, Star())),
                    Bound(Name::fresh("x"), TypeVar(b)),
                ];
                self.lambda(&params, |this| this.term(&to.rename(a.name, b), less))
            }
            _ => match split_application(ty) {
                Some((tag, args)) => self.construction(tag, args, less),
                None => self
                    .use_variable(ty, 0)
                    .expect("a type variable has a term"),
            },
        }
    }

    fn arithmetic(&mut self, size: usize) -> Term {
        use Primitive::*;
        let op = [
            Add, Add, Sub, Sub, Mul, Mul, Div, Rem, Eq, Ne, Lt, Le, Gt, Ge,
        ][self.random.usize(..14)];
        if size == 0 || self.random.usize(..4) == 0 {
            return Lit(if self.random.usize(..20) == 0 {
                self.random.i64(..)
            } else {
                self.random.i64(-2..9)
            });
        }
        let right = match op.is_total(None) || self.random.usize(..4) == 0 {
            true => self.term(&int(), size / 2),
            false => Lit(self.random.i64(1..5)),
        };
        Prim(op, self.term(&int(), size / 2), right)
    }

    fn construction(&mut self, tag: Tag, mut types: Vec<Type>, size: usize) -> Term {
        let constructors = match self.context.declaration(tag).expect("it is declared") {
            Data(_, _, constructors) => constructors,
            Newtype(..) => {
                let (inner, g) = self
                    .unwrapping(&applied(tag, types))
                    .expect("it is a newtype");
                return Cast(self.term(&inner, size), Sym(g));
            }
        };
        let is_exact =
            |ty: &Fc::Type| [data("Int", []), data("Box", [data("Int", [])])].contains(ty);
        let has_choice = size > 0 && (tag.as_str() != "Rep" || is_exact(&types[0]));
        let constructor = &constructors[if has_choice {
            self.random.usize(..3).min(constructors.len() - 1)
        } else {
            0
        }];
        types.extend(constructor.hidden.iter().map(|_| self.lifted(1)));
        let fields = self
            .context
            .signature(constructor.tag)
            .expect("it is declared")
            .fields_at(&types);
        let args = fields.iter().map(|field| match field {
            Equal(left, _) => Proof(self.unwrapping(&left).map_or(Refl(left), |found| found.1)),
            _ => self.term(field, size / fields.len()).into(),
        });
        Ctor(constructor.tag, types.into_iter().map(TypeArg).chain(args))
    }

    /// A variable, with the arguments that lead to `ty`.
    fn use_variable(&mut self, ty: &Type, size: usize) -> Option<Term> {
        let calls = self.scope.iter().filter_map(|(x, function)| {
            let (mut rest, mut params) = (function.clone(), Vec::new());
            while !rest.alpha_eq(ty) {
                let Arrow(from, to) = rest else { return None };
                params.push(from);
                rest = to;
            }
            (size > 0 || params.is_empty()).then_some((*x, params))
        });
        let (x, params) = self.random.choice(calls.collect::<Vec<_>>())?;
        Some(params.iter().fold(Var(x), |f, param| {
            App(f, self.term(param, size / (params.len() + 1)))
        }))
    }

    fn case(&mut self, size: usize, body: &mut dyn FnMut(&mut Self) -> Fc::Term) -> Term {
        let variables = self
            .scope
            .iter()
            .filter(|(_, ty)| split_application(ty).is_some());
        let (subject, of) = match self.random.choice(variables.cloned().collect::<Vec<_>>()) {
            Some((x, of)) if self.random.bool() => (Var(x), of),
            _ if size > 2 && self.random.usize(..3) == 0 => {
                let of = if self.random.bool() {
                    data("Colour", [])
                } else {
                    self.any_type(1)
                };
                (
                    self.case(size / 3, &mut |this: &mut Self| this.term(&of, size / 8)),
                    of,
                )
            }
            _ => {
                let of = self.any_type(2);
                (self.term(&of, size / 2), of)
            }
        };
        let mut patterns = self.patterns(&of);
        if patterns.is_empty() || is_int(&of) || self.random.usize(..5) == 0 {
            patterns.truncate(self.random.usize(..=patterns.len()));
            patterns.push(Otherwise(Bound(Name::fresh("y"), of)));
        }
        let alts = patterns.into_iter().map(|pattern| {
            let params: Vec<_> = pattern.descendants::<Binder>().cloned().collect();
            Alt(pattern, self.under(&params, &mut *body))
        });
        Case(subject, alts)
    }

    fn patterns(&mut self, of: &Type) -> Vec<Pattern> {
        if is_int(of) {
            return vec![Number(0), Number(self.random.i64(1..4))];
        }
        let Some((tag, args)) = split_application(of) else {
            return Vec::new();
        };
        let Some(Data(_, _, constructors)) = self.context.declaration(tag).ok() else {
            return Vec::new();
        };
        let pattern = |constructor: &Fc::Constructor| {
            let signature = self
                .context
                .signature(constructor.tag)
                .expect("it is declared");
            Built(
                constructor.tag,
                super::types::parameters_of(&signature.at(&args)),
            )
        };
        constructors.iter().map(pattern).collect()
    }

    /// `e @τ v`, where `e` takes each `τ` in `ty` as a variable.
    fn instantiation(&mut self, ty: &Type, size: usize) -> Term {
        let (a, instance) = (
            Name::fresh("a"),
            if !is_int(ty) && self.random.bool() {
                ty.clone()
            } else {
                self.lifted(0)
            },
        );
        let general =
            ty.transform(|part: Fc::Type| if part == instance { TypeVar(a) } else { part });
        let function = self.term(
            &All(TypeParam(a, Star()), Arrow(TypeVar(a), general)),
            size / 2,
        );
        call(
            function,
            [
                TypeArg(instance.clone()),
                self.term(&instance, size / 2).into(),
            ],
        )
    }

    /// A function that is only called last.
    fn join(&mut self, ty: &Type, size: usize) -> Term {
        let (j, a, of) = (Name::fresh("j"), Name::fresh("a"), self.lifted(1));
        let (params, types) = match self.random.bool() {
            true => (
                vec![
                    Generic(TypeParam(a, Star())),
                    Bound(Name::fresh("x"), TypeVar(a)),
                ],
                Some(TypeArg(of.clone())),
            ),
            false => (vec![Bound(Name::fresh("x"), of.clone())], None),
        };
        let function = self.lambda(&params, |this| this.term(ty, size / 2));
        let head = types.into_iter().fold(Var(j), App);
        Let(
            Val(j, Unknown(), function),
            self.case(size / 2, &mut |this| {
                App(head.clone(), this.term(&of, size / 6))
            }),
        )
    }

    /// One or two functions that count down, by tail calls or not.
    fn counted_loop(&mut self, ty: &Type, size: usize) -> Term {
        let names: Vec<_> = (0..self.random.usize(1..3))
            .map(|_| Name::fresh("loop"))
            .collect();
        let part = size / (2 + names.len());
        let nexts = names.iter().cycle().skip(1);
        let bindings: Vec<_> = (names.iter().zip(nexts))
            .map(|(&f, &next)| {
                let (n, state, r) = (Name::fresh("n"), Name::fresh("state"), Name::fresh("r"));
                let params = [Bound(n, int()), Bound(state, ty.clone())];
                let body = self.lambda(&params, |this| {
                    let mut again = call(
                        Var(next),
                        [
                            Prim(Primitive::Sub, Var(n), Lit(1)).into(),
                            this.term(ty, part).into(),
                        ],
                    );
                    if this.random.usize(..3) == 0 {
                        again = Let(
                            Val(r, Unknown(), again),
                            this.under(&[Bound(r, ty.clone())], |this| this.term(ty, part)),
                        );
                    }
                    Case(
                        Var(n),
                        [
                            Alt(Number(0), Var(state)),
                            Alt(Otherwise(Bound(Name::fresh("_"), int())), again),
                        ],
                    )
                });
                Val(f, function_type(&params, ty.clone()), body)
            })
            .collect();
        LetRec(
            bindings,
            call(
                Var(names[0]),
                [
                    Lit(self.random.i64(0..4)).into(),
                    self.term(ty, part).into(),
                ],
            ),
        )
    }

    /// `fold f z (map g (map h xs))`
    fn traversal(&mut self, ty: &Type, size: usize) -> Term {
        let mut item = self.lifted(0);
        let mut list = self.introduction(&data("List", [item.clone()]), size / 3);
        for _ in 0..self.random.usize(..3) {
            let next = self.lifted(0);
            let f = self.term(&Arrow(item.clone(), next.clone()), size / 6);
            list = call(
                Var(Name::new("map")),
                [TypeArg(item), TypeArg(next.clone()), f.into(), list.into()],
            );
            item = next;
        }
        let f = self.term(
            &Arrow(item.clone(), Arrow(ty.clone(), ty.clone())),
            size / 4,
        );
        call(
            Var(Name::new("fold")),
            [
                TypeArg(item),
                TypeArg(ty.clone()),
                f.into(),
                self.term(ty, size / 6).into(),
                list.into(),
            ],
        )
    }

    /// The second item of a list that is its own tail.
    fn cycle(&mut self, ty: &Type, size: usize) -> Term {
        let (item, cons) = (self.lifted(1), Tag::from("Cons"));
        let list = data("List", [item.clone()]);
        let [xs, x, ys, y, zs] = ["xs", "x", "ys", "y", "zs"].map(Name::fresh);
        let value = Ctor(cons, [self.term(&item, size / 2).into(), Var(xs).into()]);
        let body = self.under(&[Bound(y, item)], |this| this.term(ty, size / 2));
        let open = |list, head, tail, body| {
            Case(
                Var(list),
                [Alt(
                    Built(cons, [Bound(head, Unknown()), Bound(tail, Unknown())]),
                    body,
                )],
            )
        };
        LetRec(
            [Val(xs, list, value)],
            open(xs, x, ys, open(ys, y, zs, body)),
        )
    }

    /// A function of a coercion, which is itself cast.
    fn assumption(&mut self, ty: &Type, size: usize) -> Term {
        let ((middle, g), c) = (self.coercion_to(ty, 2), Name::fresh("c"));
        let (from, h) = self.coercion_to(&middle, 2);
        let function = self.lambda(&[Bound(c, Equal(from.clone(), ty.clone()))], |this| {
            Cast(this.term(&from, size - 1), CoVar(c))
        });
        App(
            Cast(
                function,
                CoArrow(CoEqual(h, Refl(ty.clone())), Refl(ty.clone())),
            ),
            Proof(g),
        )
    }
}
