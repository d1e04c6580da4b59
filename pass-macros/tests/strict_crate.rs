//! Generated code builds in a crate that has no prelude and documents every public item.
//!
//! This has no test harness, under which the compiler does not look for missing documentation.

#![no_implicit_prelude]
#![forbid(missing_docs)]

use ::pass_macros::prelude::*;

terminal! {
    /// A sign.
    pub enum Sign { Plus = "+" @ 1, Minus = "-" } omit Plus
}

language! {
    pub Source {
        terminals { Sign }
        Block(body: [Stmt], last: Expr?) => "{body;}{? = {last}}";
        Stmt { Show(e: Expr) => "show {e}", Twice(s: Stmt) => "twice {s}" }
        Expr { Atom, Signed(sign: Sign, e: Expr) => "{sign}{e}", Both(both: (Expr, Symbol)) }
        Atom { u8, Text(text: String) => "{text}" }
    }
}

language! {
    #[parser(read)]
    pub Target extends Source { Stmt { - Twice } }
}

fn read(text: &str) -> Result<Target::Block> {
    text.parse()
}

/// A pass with a context, a failure, a splice and each kind of pattern.
pub struct Unroll;

#[pass(Source => Target)]
impl Unroll {
    fn stmt(&mut self, s: Stmt, #[initial(0)] depth: u8) -> Result<::std::vec::Vec<Stmt>> {
        match s {
            Twice(_) if depth == 2 => fail!("too deep"),
            Twice(s) => self.each_stmt(&::std::vec![s; 2], depth + 1),
        }
    }
}

/// An analysis.
pub struct Count;

#[pass(Target => _, trace)]
impl Count {
    fn block(&mut self, block: Block) -> usize {
        match block {
            Block([Show(e), _rest @ ..], _) if matches!(e, Text(_)) => 0,
        }
    }

    fn atom(&mut self, _atom: Atom) -> usize {
        1
    }
}

fn main() -> Result<()> {
    let unrolled = Unroll.run("twice show -1 = 2".parse()?)?;
    ::std::assert_eq!(::std::format!("{unrolled}"), "show -1; show -1 = 2");
    ::std::assert_eq!(Count.run(unrolled)?, 3);
    ::core::result::Result::Ok(())
}
