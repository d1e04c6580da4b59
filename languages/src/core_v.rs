use pass_macros::language;

use crate::Core;

language! {
    /// The fragment of Core in which every argument is a name (definition 5.1).
    pub CoreV extends Core {
        - Argument
        Producer { ~ Ctor(tag: Symbol, args: [Name]) }
        Consumer { ~ Dtor(tag: Symbol, args: [Name]) }
        Statement {
            ~ If(test: Comparison, left: Name, right: Name, yes: Statement, no: Statement),
            ~ Op(op: Operator, left: Name, right: Name, c: Consumer),
            ~ Print(output: Output, value: Name, s: Statement),
            ~ Call(f: Label, args: [Name]),
            ~ Done(status: Name),
        }
    }
}
