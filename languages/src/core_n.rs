use pass_macros_core::Language;
use pass_macros_core::prelude::*;

use crate::{CoreV, Declarations};

language! {
    /// The fragment of CoreV that the optimiser works on, in which both sides of a cut are names.
    ///
    /// Dual forms are written alike, so each rewrite is stated once. A *value* is a producer of
    /// `i64` or data, or a consumer of codata. What *waits* for it is the other side: a
    /// continuation, or a closure.
    #[checker(check)]
    #[machine(machine)]
    pub CoreN extends CoreV {
        - Producer
        - Consumer
        Statement {
            - Cut,
            - Op,
            /// `⟨v | μ̃x.s⟩`, or `⟨μx.s | v⟩`
            + Let(x: binds Name in s, ty: Type, value: Value, s: Statement)
                => "let {x}{?: {ty}} = {value};\n{s}",
            /// `⟨μk.s | μ̃x.body⟩`, or `⟨μx.body | μ̃k.s⟩`
            + Wait(k: binds Name in s, x: binds Name in body, ty: Type, body: Statement, s: Statement)
                => "wait {k}({x}{?: {ty}}) {{ {body} }};\n{s}",
            /// `⟨x | k⟩`, or `⟨k | x⟩`
            + Send(x: Name, ty: Type, k: Name) => "send {x}{?: {ty}} to {k}",
            /// `⟨x | case clauses⟩`, or `⟨cocase clauses | x⟩`
            + Switch(x: Name, ty: Type, clauses: [Clause]) => "switch {x}: {ty} {{ {clauses,} }}",
        }

        + Value {
            Lit(n: i64) => "{n}",
            Compute(op: Operator, left: Name, right: Name) => "{left} {op} {right}",
            /// A constructor or a destructor.
            Build(tag: Symbol, args: [Name]) => "{tag}({args,})",
        }
    }
}

fn check(program: &CoreN::Program) -> Result<()> {
    RestoreCuts::default().run(program.clone())?.verify()
}

fn machine(program: &CoreN::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    crate::core_v::machine(&RestoreCuts::default().run(program.clone())?, run)
}

/// From CoreN back to CoreV.
#[derive(Clone, Default)]
pub struct RestoreCuts {
    types: Declarations,
}

/// Writes each statement as the cut that it stands for.
#[pass(CoreN => CoreV)]
impl RestoreCuts {
    fn program(&mut self, program: Program) -> Program {
        self.types = program.declarations.iter().cloned().collect();
        self.walk_program(program)
    }

    fn statement(&mut self, s: Statement) -> Statement {
        let is_codata = |ty| self.types.is_codata(ty);
        match s {
            Let(x, ty, Build(tag, args), Send(y, _, k)) if x == y => match is_codata(ty) {
                true => Cut(Var(k), ty, Dtor(tag, args)),
                false => Cut(Ctor(tag, args), ty, Covar(k)),
            },
            Let(x, ty, Build(tag, args), rec!(s)) if is_codata(ty) => {
                Cut(Mu(x, s), ty, Dtor(tag, args))
            }
            Let(x, ty, Build(tag, args), rec!(s)) => Cut(Ctor(tag, args), ty, MuTilde(x, s)),
            Let(x, ty, Lit(n), rec!(s)) => Cut(Lit(n), ty, MuTilde(x, s)),
            Let(x, _, Compute(op, y, z), rec!(s)) => Op(op, y, z, MuTilde(x, s)),

            Wait(k, x, ty, Switch(y, _, clauses), rec!(s))
                if x == y && !clauses.free_names().contains(x) =>
            {
                match (self.types.is_codata(ty), self.each_clause(&clauses)) {
                    (true, clauses) => Cut(Cocase(clauses), ty, MuTilde(k, s)),
                    (false, clauses) => Cut(Mu(k, s), ty, Case(clauses)),
                }
            }
            Wait(k, x, ty, rec!(body), rec!(s)) if is_codata(ty) => {
                Cut(Mu(x, body), ty, MuTilde(k, s))
            }
            Wait(k, x, ty, rec!(body), rec!(s)) => Cut(Mu(k, s), ty, MuTilde(x, body)),

            Send(x, ty, k) if is_codata(ty) => Cut(Var(k), ty, Covar(x)),
            Send(x, ty, k) => Cut(Var(x), ty, Covar(k)),
            Switch(x, ty, rec!(clauses)) if is_codata(ty) => Cut(Cocase(clauses), ty, Covar(x)),
            Switch(x, ty, rec!(clauses)) => Cut(Var(x), ty, Case(clauses)),
        }
    }
}
