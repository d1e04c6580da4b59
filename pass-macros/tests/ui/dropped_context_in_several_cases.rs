use pass_macros::prelude::*;

language! {
    Cuts {
        Statement { Cut(p: Producer, q: Producer), Print(p: Producer), Exit(p: Producer), Skip }
        Producer { Lit(n: i64) }
    }
}

struct Rewrite;

#[pass(Cuts => Cuts)]
impl Rewrite {
    fn statement(&mut self, s: Statement) -> Statement {
        match s {
            Print(p) => Print(self.producer(p, 0)),
        }
    }

    fn producer(&mut self, _p: Producer, ty: i64) -> Producer {
        Lit(ty)
    }
}

fn main() {}
