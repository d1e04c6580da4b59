//! The union of Fc and Seq, so that what they share is checked and run by the same code.

use pass_macros_core::prelude::*;

use crate::Seq;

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
