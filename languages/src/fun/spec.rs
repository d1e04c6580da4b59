use pass_macros::language;

use crate::{Chirality, Comparison, Operator, Output, Polarity};

language! {
    /// The surface language (definition 2.1). Its dumps are source text.
    #[parser(crate::fun::read)]
    #[checker(crate::fun::verify)]
    #[machine(crate::fun::interpret)]
    pub Fun {
        terminals { Chirality, Comparison, Operator, Output, Polarity }

        Program(declarations: [Declaration], definitions: [Definition])
            => "{declarations\n}\n\n{definitions\n\n}";

        Declaration(polarity: Polarity, name: Symbol, params: [Symbol], xtors: [Xtor])
            => "{polarity} {name}{?[{params,}]} {{ {xtors,} }}";

        /// A constructor, or a destructor with its result.
        Xtor(tag: Symbol, params: binds [Param] in (), result: Type?)
            => "{tag}{?({params,})}{?: {result}}";

        Definition(name: Label, params: binds [Param] in body, result: Type, body: Term)
            => "def {name}({params,}): {result} {{ {body} }}";

        Param(name: binds Name, chirality: Chirality, ty: Type)
            => "{name}:{? {chirality}} {ty}";

        Type {
            Int => "i64",
            /// A declared type, or a parameter of the enclosing declaration.
            Named(name: Symbol, args: [Type]) => "{name}{?[{args,}]}",
        }

        Term {
            /// A variable, or as an argument, a covariable.
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
            Call(f: Label, args: [Term]) => "{f}({args,})",
            Ctor(tag: Symbol, args: [Term]) => "{tag}{?({args,})}" @ 3,
            New(methods: [Clause]) => "new {{ {methods,} }}" @ 3,
            Case(scrutinee: Term, types: [Type], clauses: [Clause])
                => "{scrutinee:3}.case{?[{types,}]} {{ {clauses,} }}" @ 3,
            Dtor(receiver: Term, tag: Symbol, types: [Type], args: [Term])
                => "{receiver:3}.{tag}{?[{types,}]}{?({args,})}" @ 3,
            Op(op: Operator, left: Term, right: Term) => "{left:4} {op} {right:4}" @ 2,
            If(test: Comparison, left: Term, right: Term, then: Term, otherwise: Term)
                => "if {left:2} {test} {right:2} {{ {then} }} else {{ {otherwise} }}" @ 1,
            Label(a: binds Name in body, body: Term) => "label {a} {{ {body} }}" @ 1,
            Goto(a: Name, value: Term) => "goto {a} ({value})" @ 1,
            Exit(status: Term) => "exit {status:1}" @ 1,
            Let(x: binds Name in body, ty: Type?, value: Term, body: Term)
                => "let {x}{?: {ty}} = {value:1};{_}{body}" @ 0,
            Print(output: Output, value: Term, next: Term) => "{output}({value});{_}{next}" @ 0,
        }

        Clause(tag: Symbol, params: binds [Name] in body, body: Term)
            => "{tag}{?({params,})} =>{_}  {body}";
    }
}

language! {
    /// Fun after type checking. Declarations are monomorphic, and a type is
    /// written wherever that of the enclosing term does not give it.
    #[checker(crate::fun::recheck::check)]
    #[machine(crate::fun::machine::machine)]
    pub FunT extends Fun {
        - Type
        terminals { crate::Type }

        ~ Declaration(polarity: Polarity, name: Type, xtors: [Xtor])
            => "{polarity} {name} {{ {xtors,} }}";

        Term {
            ~ Call(f: Label, args: [Argument]) => "call {f}({args,})",
            ~ Ctor(tag: Symbol, args: [Argument]) => "{tag}({args,})" @ 3,
            ~ New(methods: [Method]),
            ~ Case(scrutinee: Term, ty: Type, clauses: [Clause])
                => "({scrutinee}: {ty}).case {{ {clauses,} }}" @ 3,
            ~ Dtor(receiver: Term, ty: Type, tag: Symbol, args: [Argument])
                => "({receiver}: {ty}).{tag}({args,})" @ 3,
            ~ Goto(a: Name, value: Term, ty: Type) => "goto {a} ({value}{?: {ty}})" @ 1,
            ~ Let(x: binds Name in body, ty: Type, value: Term, body: Term)
                => "let {x}: {ty} = {value:1};{_}{body}" @ 0,
        }

        + Argument {
            Value(term: Term, ty: Type) => "{term}{?: {ty}}",
            Covariable(a: Name, ty: Type) => "{a}: cns {ty}",
        }

        ~ Clause(tag: Symbol, params: binds [Param] in body, body: Term);

        + Method(tag: Symbol, params: binds [Param] in body, result: Type, body: Term)
            => "{tag}{?({params,})}: {result} =>{_}  {body}";
    }
}
