pass_macros::terminal! { enum Sign { Plus = "+" } }

pass_macros::language! {
    Calc {
        terminals { Sign, Sign }
        Expr { Lit(sign: Sign) }
    }
}

fn main() {}
