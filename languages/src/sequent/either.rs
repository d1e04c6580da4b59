//! The union of Fc and Seq, so that what they share is checked and run by the same code.

use pass_macros_core::prelude::*;

use crate::{Fc, Seq};

language! {
    #[print_only]
    pub Either extends Seq {
        Term {
            + App(f: Term, arg: Arg) => "{f:8}{_}  {arg:9}" @ 8,
            + Cast(term: Term, g: Coercion) => "{term:1} ▷ {g:1}" @ 1,
            + Let(binding: binds Binding in body, body: Term) => "let {binding} in{_}{body}" @ 0,
            + LetRec(bindings: binds [Binding] in (bindings, body), body: Term)
                => "let rec {{ {bindings;} }} in{_}{body}" @ 0,
            + Case(subject: Term, alts: [Alt]) => "case {subject} of {{ {alts;} }}" @ 0,
        }
        + Alt(pattern: binds Pattern in (pattern, body), body: Term) => "{pattern} →{_}  {body}";

        /// A machine's state, read as a term.
        + State(term: Term, heap: binds [Binding] in (term, heap)) => "{term}{?\nwhere {{ {heap;} }}}";
    }
}

pub struct FromFc;
pub struct FromSeq;
pub struct ToFc;
pub struct ToSeq;

#[pass(Fc => Either)]
impl FromFc {}

#[pass(Seq => Either)]
impl FromSeq {}

#[pass(Either => Fc)]
impl ToFc {
    fn term(&mut self, term: Term) -> Term {
        match term {
            Mu(..) => unreachable!("the checker keeps to the direct style"),
        }
    }

    fn binding(&mut self, binding: Binding) -> Binding {
        match binding {
            Cont(..) => unreachable!("the checker keeps to the direct style"),
        }
    }
}

#[pass(Either => Seq)]
impl ToSeq {
    fn term(&mut self, term: Term) -> Term {
        match term {
            App(..) | Cast(..) | Let(..) | LetRec(..) | Case(..) => {
                unreachable!("the checker keeps to the sequent style")
            }
        }
    }
}
