pass_macros::language! {
    Calc {
        Expr { Lit(n: i64), Call }
        Call(f: Expr, args: [Expr]) => "{f}({args,})";
    }
}

fn main() {}
