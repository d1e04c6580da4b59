use pass_macros::prelude::*;

terminal! {
    /// A comparison gives 1 or 0.
    pub enum Operator { Add = "+", Sub = "-", Mul = "*", Div = "/", Less = "<", Equal = "==" }
}

language! {
    /// A call-by-value λ-calculus with integers. `if` takes any integer but 0 as true.
    #[machine(crate::evaluate::machine)]
    pub Lambda {
        terminals { Operator }

        Program(main: Expr) => "{main}";

        Expr {
            Atom,
            App(f: Expr, args: [Expr]) => "{f:2}({args,})" @ 2,
            Op(op: Operator, left: Expr, right: Expr) => "{left:2} {op} {right:2}" @ 1,
            Lam(params: binds [Name] in body, body: Expr) => "λ{params,}.{_}  {body}" @ 0,
            If(test: Expr, yes: Expr, no: Expr) => "if {test} then{_}  {yes}{_}else{_}  {no}" @ 0,
            Let(x: binds Name in body, value: Expr, body: Expr)
                => "let {x} = {value} in\n{body}" @ 0,
            LetRec(functions: binds [Function] in (functions, body), body: Expr)
                => "letrec {{ {functions;} }} in\n{body}" @ 0,
        }

        Atom {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
        }

        Function(name: binds Name, params: binds [Name] in body, body: Expr)
            => "{name}({params,}) ={_}  {body}";
    }
}
