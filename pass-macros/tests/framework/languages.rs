//! The languages that several topics share.

use pass_macros::prelude::*;

language! {
    pub Script {
        Block(body: [Stmt]) => "{body;}";
        Stmt {
            Show(e: Expr) => "show {e}",
            Group(body: [Stmt]) => "{{ {body;} }}",
            Skip => "skip",
        }
        Expr {
            Lit(n: i64) => "{n}",
            Var(x: Name) => "{x}",
            Neg(e: Expr) => "neg({e})",
            Sub(a: Expr, b: Expr) => "({a} - {b})",
            Let(x: binds Name in body, value: Expr, body: Expr) => "let {x} = {value} in {body}",
        }
    }
}

language! {
    pub Plain extends Script { Expr { - Neg } }
}

language! {
    /// Every kind of binder, with operators that group to the left and to the right.
    pub Lambda {
        Term {
            Var(x: Name) => "{x}",
            Num(n: u8) => "{n}",
            App(f: Term, arg: Term) => "{f:3} {arg:4}" @ 3,
            Add(a: Term, b: Term) => "{a:2} + {b:3}" @ 2,
            Arrow(a: Term, b: Term) => "{a:2} → {b:1}" @ 1,
            Lam(x: binds Name in body, body: Term) => "λ{x}. {body}" @ 0,
            Fun(xs: binds [Name] in body, body: Term) => "fun({xs,}) {{ {body} }}",
            Let(bs: binds [Binding] in body, body: Term) => "let {bs,} in{_}{body}" @ 0,
            LetRec(bs: binds [Binding] in (bs, body), body: Term) => "letrec {bs,} in{_}{body}" @ 0,
        }
        Binding(name: binds Name, value: Term) => "{name} = {value}";
    }
}
