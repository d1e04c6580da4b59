//! Times a generated traversal beside the same one written by hand: `cargo bench --bench traversal`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use cutpass::prelude::*;

language! {
    pub Source {
        Expr {
            Lit(n: i64),
            Var(x: Name),
            Neg(e: Expr),
            Sub(a: Expr, b: Expr),
            Let(x: binds Name in body, value: Expr, body: Expr),
            Call(f: Label, args: [Expr]),
        }
    }
}

language! {
    pub Target extends Source { Expr { - Neg } }
}

struct RemoveNeg;

#[pass(Source => Target)]
impl RemoveNeg {
    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(rec!(e)) => Sub(Lit(0), e),
        }
    }
}

/// It keeps spans and survives any depth, as the generated one does.
fn by_hand(e: &Source::Expr) -> Target::Expr {
    e.span().enter(|| with_stack(|| cases(e, by_hand)))
}

/// It loses spans and overflows the stack on a deep tree.
fn bare(e: &Source::Expr) -> Target::Expr {
    cases(e, bare)
}

#[inline(always)]
fn cases(e: &Source::Expr, recur: impl Fn(&Source::Expr) -> Target::Expr) -> Target::Expr {
    use Source::ExprForm as Form;
    match e.form() {
        Form::Lit(n) => Target::Lit(*n),
        Form::Var(x) => Target::Var(*x),
        Form::Neg(e) => Target::Sub(Target::Lit(0), recur(e)),
        Form::Sub(a, b) => Target::Sub(recur(a), recur(b)),
        Form::Let(x, value, body) => Target::Let(*x, recur(value), recur(body)),
        Form::Call(f, args) => Target::Call(*f, args.iter().map(recur)),
    }
}

/// An irregular tree of about `size` nodes.
fn tree(size: usize, seed: &mut u64) -> Source::Expr {
    use Source::*;
    *seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1);
    let (choice, x) = (*seed >> 60, Name::new("x"));
    match (size, choice) {
        (0..=1, 0..8) => Lit(choice as i64),
        (0..=1, _) => Var(x),
        (_, 0..2) => Neg(tree(size - 1, seed)),
        (_, 2..8) => Sub(tree(size / 2, seed), tree(size / 2, seed)),
        (_, 8..12) => Let(x, tree(size / 4, seed), tree(size * 3 / 4, seed)),
        _ => Call(Label::new("f"), [0; 3].map(|_| tree(size / 3, seed))),
    }
}

type Traversal = fn(&Source::Expr) -> Target::Expr;

const ROUNDS: usize = 200;

fn main() {
    let input = tree(50_000, &mut 1);
    let generated = |e: &Source::Expr| RemoveNeg.run(e.clone()).expect("it cannot fail");
    let rivals: [(&str, Traversal); 3] = [
        ("generated", generated),
        ("by hand", by_hand),
        ("by hand, without spans or a stack check", bare),
    ];
    let mut best = [Duration::MAX; 3];
    for _ in 0..ROUNDS {
        for ((_, traversal), best) in rivals.iter().zip(&mut best) {
            let start = Instant::now();
            let _output = black_box(traversal(black_box(&input)));
            *best = start.elapsed().min(*best);
        }
    }
    println!("{} nodes, best of {ROUNDS} interleaved runs", input.size());
    for ((name, traversal), time) in rivals.iter().zip(best) {
        assert!(traversal(&input) == generated(&input));
        let ratio = best[0].as_secs_f64() / time.as_secs_f64();
        println!("{time:>10.2?}  generated takes {ratio:.2}×  {name}");
    }
}
