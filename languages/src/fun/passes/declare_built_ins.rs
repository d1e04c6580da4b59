//! The types of "Grokking the Sequent Calculus". A program has all of them if it has a definition in
//! paper notation, and otherwise only that of functions, if it uses any.
//!
//! ```text
//! declarations definitions  =  BUILT_INS declarations definitions
//! ```
//!
//! One is left out if the program declares any of its constructors or destructors. If only the
//! type's name is taken, it gets another.

use pass_macros_core::prelude::*;
use rustc_hash::FxHashSet;

use super::{ExpandShorthands, RemoveControl};
use crate::FunL;
use crate::conventions::APPLY;

const BUILT_INS: &str = "
    data List[A] { Nil, Cons(x: A, xs: List[A]) }
    data Pair[A, B] { Tup(x: A, y: B) }
    codata Stream[A] { hd: A, tl: Stream[A] }
    codata LPair[A, B] { fst: A, snd: B }
    codata Fun[A, B] { ap(x: A): B }";

/// Adds the built-in types to a program.
#[derive(Clone, Default)]
pub struct DeclareBuiltIns;

/// Declares lists, pairs, streams, lazy pairs and functions, where the program does not.
#[pass(FunL => FunL)]
impl DeclareBuiltIns {
    fn program(&mut self, program: Program) -> Result<Program> {
        let is_paper = (program.definitions.iter()).any(|def| matches!(def.body, Equation(_)));
        if !is_paper && !uses_functions(&program) {
            return Ok(program);
        }
        let own = &program.declarations;
        let tags: FxHashSet<Symbol> = own
            .iter()
            .flat_map(|ty| &ty.xtors)
            .map(|xtor| xtor.tag)
            .collect();
        let is_wanted = |ty: &&Declaration| {
            (is_paper || ty.xtors[0].tag.as_str() == APPLY)
                && ty.xtors.iter().all(|xtor| !tags.contains(&xtor.tag))
        };
        let names: FxHashSet<Symbol> = own.iter().map(|ty| ty.name).collect();
        let unused = |name: Symbol| {
            let numbered = (1..).map(|number| Symbol::from(format!("{name}{number}")));
            [name]
                .into_iter()
                .chain(numbered)
                .find(|name| !names.contains(name))
                .unwrap_or(name)
        };
        let all = RemoveControl.run(ExpandShorthands.run(crate::fun::parse(BUILT_INS)?)?)?;
        let added = all.declarations.iter().filter(is_wanted).map(|ty| {
            let renamed = |name: Symbol| if name == ty.name { unused(name) } else { name };
            without_spans(ty.transform(renamed))
        });
        let declarations: Vec<Declaration> = added.chain(own.iter().cloned()).collect();
        Ok(program.with_declarations(declarations))
    }
}

#[matching(FunL)]
fn uses_functions(program: &Program) -> bool {
    program
        .descendants()
        .any(|term: &Term| matches!(term, Lambda(..) | Apply(..)))
        || program
            .descendants()
            .any(|ty: &Type| matches!(ty, Arrow(..)))
}

/// Its spans point into no source file.
#[matching(FunL)]
fn without_spans(declaration: Declaration) -> Declaration {
    declaration
        .transform(|ty: Type| ty.at(Span::NONE))
        .transform(|param: Param| param.at(Span::NONE))
        .transform(|xtor: Xtor| xtor.at(Span::NONE))
        .at(Span::NONE)
}
