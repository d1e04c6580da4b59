//! `env = field`: what a pass knows of the names in scope.

use pass_macros::analysis::{Env, Environment, Scope, Site};
use pass_macros::prelude::*;

use crate::languages::{Lambda, Script};
use crate::{check, parse};

/// Replaces each variable that is bound to a number.
#[derive(Default)]
struct Propagate {
    numbers: Env<u8>,
}

#[pass(Lambda => Lambda, env = numbers)]
impl Propagate {
    fn term(&mut self, t: Term) -> Term {
        match t {
            Var(x) if let Some(&n) = self.numbers.get(x) => Num(n),
            Let(bindings, _) | LetRec(bindings, _) => {
                for binding in bindings {
                    if let Num(n) = binding.value {
                        self.numbers.bind(binding.name, n);
                    }
                }
                self.walk_term(t)
            }
            Arrow(Var(x), Arrow(Num(n), then)) => {
                self.numbers.refine(x, n);
                self.term(then)
            }
        }
    }
}

#[track_caller]
fn propagates(input: &str, expected: &str) {
    check(Propagate::default(), input, expected);
}

#[test]
fn a_binding_holds_only_where_the_spec_puts_it_in_scope() {
    propagates("(let x = 1, y = x in x) x", "(let x = 1, y = x in 1) x");
    propagates(
        "(letrec x = 1, y = x in x) x",
        "(letrec x = 1, y = 1 in 1) x",
    );
}

#[test]
fn an_outer_binding_shows_outside_the_scope_of_an_inner_one() {
    propagates(
        "let x = 1 in (let x = 2, y = x in x) x",
        "let x = 1 in (let x = 2, y = 1 in 2) 1",
    );
}

#[test]
fn a_binder_in_a_generated_case_hides_a_binding() {
    propagates("let x = 1 in (λx. x) x", "let x = 1 in (λx. x) 1");
    propagates(
        "let x = 1 in fun(y, x) { x }",
        "let x = 1 in fun(y, x) { x }",
    );
}

#[test]
fn a_refinement_ends_with_its_method() {
    propagates("(x → 3 → x + x) x", "(3 + 3) x");
}

/// Has patterns that go several nodes down, and may fail.
#[derive(Default)]
struct Resolve {
    values: Env<i64>,
}

#[pass(Script => Script, env = values, start = Expr)]
impl Resolve {
    fn expr(&mut self, e: &Expr) -> Result<Expr> {
        match e {
            Var(x) => Ok(self.values.get(x).map_or(e.clone(), |&n| Lit(n))),
            Lit(13) => fail!("unlucky"),
            Neg(Neg(Let(_, _, rec!(body)))) => Ok(body),
            Let(x, Lit(n), body) => {
                self.values.bind(x, n);
                self.expr(&body)
            }
            Sub(a, b) => Ok(Sub(self.expr(&a).unwrap_or(a), self.expr(&b)?)),
        }
    }
}

#[test]
fn a_nested_pattern_enters_each_scope_on_its_way() {
    check(
        Resolve::default(),
        "let x = 1 in (neg(neg(let x = y in x)) - x)",
        "(x - 1)",
    );
}

#[test]
fn a_method_that_fails_leaves_its_scopes() {
    check(
        Resolve::default(),
        "(let x = 1 in 13 - x)",
        "(let x = 1 in 13 - x)",
    );
}

#[test]
fn one_node_in_two_fields_has_the_scope_of_each() {
    let x = Name::new("x");
    let shared = Script::Var(x);
    let inner = Script::Let(x, shared.clone(), shared);
    let resolved = Resolve::default().run(Script::Let(x, Script::Lit(1), inner));
    assert_eq!(resolved, Ok(parse("let x = 1 in x")));
}

/// The fields that lead to the current node, each with the names that it brings into scope.
#[derive(Default)]
struct Path(Vec<String>);

impl Environment for Path {
    fn enter(&mut self, site: &Site<'_>) {
        let mut step = format!("{}.{}", site.production(), site.field());
        site.for_each_binder(|name, owner| {
            let value: &Lambda::Term = owner.get("value").unwrap();
            step += &format!("[{name} = {value}]");
        });
        self.0.push(step);
    }

    fn mark(&self) -> usize {
        self.0.len()
    }

    fn restore(&mut self, mark: usize) {
        self.0.truncate(mark);
    }
}

#[derive(Default)]
struct Locate {
    path: Scope<Path>,
}

#[pass(Lambda => _, env = path)]
impl Locate {
    fn term(&mut self, t: Term) -> Vec<String> {
        match t {
            Var(x) => vec![format!("{x}: {}", self.path.0.join(" "))],
        }
    }
}

#[test]
fn an_environment_of_ones_own_sees_each_field_and_its_binders() {
    let places = Locate::default().run(parse("let y = a in 1 + b")).unwrap();
    assert_eq!(
        places,
        ["a: Let.bs Binding.value", "b: Let.body[y = a] Add.b"]
    );
}
