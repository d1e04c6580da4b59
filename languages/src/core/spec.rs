//! The grammar of Core.

use pass_macros_core::language;

use super::{check, machine};
use crate::{Chirality, Comparison, Operator, Output, Polarity, Type};

crate::type_table::declared!(Core);

language! {
    /// Producers, consumers, and the statements that cut one against the other
    /// (definition 3.1). A type that is not written is `i64`.
    #[checker(check::check)]
    #[machine(machine::machine)]
    pub Core {
        terminals { Chirality, Comparison, Operator, Output, Polarity, Type }

        /// It starts at the definition `main`, whose consumer ends the program.
        Program(declarations: [Declaration], definitions: [Definition])
            => "{declarations\n}\n\n{definitions\n\n}";

        Declaration(polarity: Polarity, name: Type, xtors: [Xtor])
            => "{polarity} {name} {{ {xtors,} }}";

        /// A constructor or a destructor.
        Xtor(tag: Symbol, params: binds [Param] in ()) => "{tag}({params,})";

        Definition(name: Label, params: binds [Param] in body, body: Statement)
            => "def {name}({params,}) :=\n  {body}";

        Param(name: binds Name, chirality: Chirality, ty: Type) => "{name}:{? {chirality}} {ty}";

        Producer {
            Var(x: Name)                              => "{x}",
            Lit(n: i64)                               => "{n}",
            Mu(a: binds Name in s, s: Statement)      => "μ{a}.{/}  {s}",
            Ctor(tag: Symbol, args: [Argument])       => "{tag}({args,})",
            Cocase(clauses: [Clause])                 => "cocase {{ {clauses,} }}",
        }

        Consumer {
            Covar(a: Name)                            => "{a}",
            MuTilde(x: binds Name in s, s: Statement) => "μ̃{x}.{/}{s}",
            Dtor(tag: Symbol, args: [Argument])       => "{tag}({args,})",
            Case(clauses: [Clause])                   => "case {{ {clauses,} }}",
        }

        Statement {
            Cut(p: Producer, ty: Type, c: Consumer)   => "⟨{p}{? : {ty}} | {c}⟩",
            If(test: Comparison, left: Producer, right: Producer, yes: Statement, no: Statement)
                => "if {left} {test} {right} {{ {yes} }} else {{ {no} }}",
            Op(op: Operator, left: Producer, right: Producer, c: Consumer)
                => "{op}({left}, {right}; {c})",
            Print(output: Output, value: Producer, s: Statement) => "{output}({value});{_}{s}",
            Call(f: Label, args: [Argument])          => "{f}({args,})",
            Done(status: Producer)                    => "done {status}",
        }

        Argument {
            Prd(p: Producer, ty: Type)                => "{p}{?: {ty}}",
            Cns(c: Consumer, ty: Type)                => "{c}: cns {ty}",
        }

        Clause(tag: Symbol, params: binds [Param] in body, body: Statement)
            => "{tag}({params,}) =>{_}  {body}";
    }
}
