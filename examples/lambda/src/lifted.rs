use pass_macros::prelude::*;

use crate::Joins;

language! {
    /// Every function is at the top level, and takes what it captured before its parameters.
    #[machine(crate::evaluate::machine)]
    pub Lifted extends Joins {
        ~ Program(definitions: binds [Definition] in (definitions, main), main: Expr)
            => "{definitions\n\n}\n\nmain =\n  {main}";

        + Definition(
            name: binds Name,
            captured: binds [Name] in body,
            params: binds [Name] in body,
            body: Expr,
        ) => "def {name}[{captured,}]({params,}) =\n  {body}";

        Expr { - LetRec }

        Atom { + Closure(f: Name, captured: [Name]) => "{f}[{captured,}]" }
    }
}
