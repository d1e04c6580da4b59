//! Fun, and one delta for each piece of sugar that a pass removes.

use pass_macros_core::language;

use crate::{Chirality, Comparison, Ending, Operator, Output, Polarity, Strategy};

crate::type_table::declared!(FunM);

language! {
    /// The surface language (definition 2.1), in either notation. Its dumps are source text.
    #[parser(crate::fun::stages::read_fun)]
    #[checker(crate::fun::stages::verify)]
    #[machine(crate::fun::stages::interpret)]
    pub Fun {
        terminals { Chirality, Comparison, Operator, Output, Polarity, Strategy }

        Program(strategy: Strategy, declarations: [Declaration], definitions: [Definition])
            => "{?#{strategy}\n\n}{declarations\n}\n\n{definitions\n\n}";

        Declaration(polarity: Polarity, name: Symbol, params: [Symbol], xtors: [Xtor])
            => "{polarity} {name}{?[{params,}]} {{ {xtors,} }}";

        /// A constructor, or a destructor with its result.
        Xtor(tag: Symbol, params: binds [Param] in (), result: Type?)
            => "{tag}{?({params,})}{?: {result}}";

        Definition(name: Label, generics: [Symbol], params: binds [Param] in body, result: Type, body: Body)
            => "def {name}{?[{generics,}]}({params,}): {result} {body}";

        /// A `main` in paper notation has its result printed.
        Body {
            Braces(term: Term) => "{{ {term} }}",
            Equation(term: Term) => ":={_}  {term};",
        }

        Param(name: binds Name, chirality: Chirality, ty: Type)
            => "{name}:{? {chirality}} {ty}";

        Type {
            Int => "i64",
            /// Left to inference.
            Unknown => "_",
            /// A declared type, or a type parameter.
            Named(name: Symbol, args: [Type]) => "{name}{?[{args,}]}",
            Arrow(from: Type, to: Type) => "{from:1} -> {to}" @ 0,
        }

        Term {
            /// A variable, or as an argument, a covariable.
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}" @ 4,
            Call(f: Label, types: [Type], args: [Term]) => "{f}{?[{types,}]}({args,})",
            Apply(function: Term, argument: Term) => "{function:5}({argument})" @ 5,
            Callcc(f: Term) => "callcc({f})",
            /// Felleisen's operator.
            Control(f: Term) => "𝒞({f})",
            Ifz(test: Term, then: Term, otherwise: Term) => "ifz({test}, {then}, {otherwise})",
            Ctor(tag: Symbol, args: [Term]) => "{tag}{?({args,})}" @ 3,
            New(methods: [Clause]) => "new {{ {methods,} }}" @ 3,
            Case(scrutinee: Term, types: [Type], arms: [Arm])
                => "{scrutinee:3}.case{?[{types,}]} {{ {arms,} }}" @ 3,
            Dtor(receiver: Term, tag: Symbol, types: [Type], args: [Term])
                => "{receiver:3}.{tag}{?[{types,}]}{?({args,})}" @ 3,
            Negate(operand: Term) => "-{operand:5}" @ 2,
            Op(op: Operator, left: Term, right: Term) => "{left:3} {op} {right:3}" @ 2,
            If(test: Comparison, left: Term, right: Term, then: Term, otherwise: Term)
                => "if {left:2} {test} {right:2} {{ {then} }} else {{ {otherwise} }}" @ 1,
            Label(a: binds Name in body, body: Term) => "label {a} {{ {body} }}" @ 1,
            /// Unless its body jumps, the body's value is the result of the program.
            LabelC(a: binds Name in body, body: Term) => "labelC {a} {{ {body} }}" @ 1,
            Letcc(k: binds Name in body, body: Term) => "letcc {k} {{ {body} }}" @ 1,
            Goto(a: Name, value: Term) => "goto {a} ({value})" @ 1,
            Exit(status: Term) => "exit {status:1}" @ 1,
            Lambda(x: binds Name in body, ty: Type?, body: Term) => "λ{x}{?: {ty}}. {body}" @ 0,
            Let(x: binds Name in body, ty: Type?, value: Term, body: Term)
                => "let {x}{?: {ty}} = {value:1};{_}{body}" @ 0,
            Print(output: Output, value: Term, next: Term) => "{output}({value});{_}{next}" @ 0,
        }

        Clause(tag: Symbol, params: binds [Name] in body, body: Term)
            => "{tag}{?({params,})} =>{_}  {body}";

        Arm(pattern: binds Pattern in body, body: Term) => "{pattern} =>{_}  {body}";

        Pattern {
            Any => "_",
            Bind(x: binds Name) => "{x}",
            Number(n: i64) => "{n}",
            Built(tag: Symbol, fields: binds [Pattern]) => "{tag}{?({fields,})}",
        }
    }
}

language! {
    /// Fun without shorthands.
    #[parser(crate::fun::stages::read_fun_c)]
    #[checker(crate::fun::stages::verify)]
    #[machine(crate::fun::stages::interpret)]
    pub FunC extends Fun {
        Term { - Ifz, - Negate }
    }
}

language! {
    /// Every continuation is a label.
    #[parser(crate::fun::stages::read_fun_l)]
    #[checker(crate::fun::stages::verify)]
    #[machine(crate::fun::stages::interpret)]
    pub FunL extends FunC {
        Term { - Letcc, - Callcc, - Control }
    }
}

language! {
    /// Every function is an object.
    #[parser(crate::fun::stages::read_fun_o)]
    #[checker(crate::fun::stages::verify)]
    #[machine(crate::fun::stages::interpret)]
    pub FunO extends FunL {
        Type { - Arrow }
        Term { - Lambda, - Apply }
    }
}

language! {
    /// Fun after type checking. Declarations and definitions are monomorphic, and a type is
    /// written wherever that of the enclosing term does not give it.
    #[checker(crate::fun::stages::verify)]
    #[machine(crate::fun::stages::interpret)]
    pub FunM extends FunO {
        - Type
        - Body
        terminals { crate::Type, Ending }

        ~ Program(strategy: Strategy, ending: Ending, declarations: [Declaration], definitions: [Definition])
            => "{?#{strategy}\n\n}{?#{ending}\n\n}{declarations\n}\n\n{definitions\n\n}";

        ~ Declaration(polarity: Polarity, name: Type, xtors: [Xtor])
            => "{polarity} {name} {{ {xtors,} }}";

        ~ Definition(name: Label, params: binds [Param] in body, result: Type, body: Term)
            => "def {name}({params,}): {result} {{ {body} }}";

        Term {
            ~ Call(f: Label, args: [Argument]) => "call {f}({args,})",
            ~ Ctor(tag: Symbol, args: [Argument]) => "{tag}({args,})" @ 3,
            ~ New(methods: [Method]),
            /// It has one clause for each constructor.
            ~ Case(scrutinee: Term, ty: Type, clauses: [Clause])
                => "({scrutinee}: {ty}).case {{ {clauses,} }}" @ 3,
            + Match(scrutinee: Term, ty: Type, result: Type, arms: [Arm])
                => "({scrutinee}: {ty}).match{?: {result}} {{ {arms,} }}" @ 3,
            ~ Dtor(receiver: Term, ty: Type, tag: Symbol, args: [Argument])
                => "({receiver}: {ty}).{tag}({args,})" @ 3,
            ~ LabelC(a: binds Name in body, body: Term, answer: Type)
                => "labelC {a} {{ {body}{?: {answer}} }}" @ 1,
            ~ Goto(a: Name, value: Term, ty: Type) => "goto {a} ({value}{?: {ty}})" @ 1,
            ~ Let(x: binds Name in body, ty: Type, value: Term, body: Term)
                => "let {x}: {ty} = {value:1};{_}{body}" @ 0,
            /// Evaluates an integer or data under every strategy.
            + Strict(x: binds Name in body, ty: Type, value: Term, body: Term)
                => "let !{x}: {ty} = {value:1};{_}{body}" @ 0,
        }

        + Argument {
            Value(term: Term, ty: Type) => "{term}{?: {ty}}",
            Covariable(a: Name, ty: Type) => "{a}: cns {ty}",
        }

        ~ Clause(tag: Symbol, params: binds [Param] in body, body: Term);

        + Method(tag: Symbol, params: binds [Param] in body, result: Type, body: Term)
            => "{tag}{?({params,})}: {result} =>{_}  {body}";

        Pattern { ~ Built(tag: Symbol, fields: binds [Pattern]) => "{tag}({fields,})" }
    }
}

language! {
    /// Every match is flat.
    #[fragment_of(FunM)]
    pub FunF extends FunM {
        - Arm
        - Pattern
        Term { - Match }
    }
}

language! {
    /// The result of `main` is the exit status.
    #[fragment_of(FunM)]
    pub FunS extends FunF {
        terminals { - Ending }
        ~ Program(strategy: Strategy, declarations: [Declaration], definitions: [Definition])
            => "{?#{strategy}\n\n}{declarations\n}\n\n{definitions\n\n}";
        Term { - LabelC }
    }
}

language! {
    /// The typed Fun of the paper, which is translated to Core. Codata is passed by name,
    /// and all else by value.
    #[fragment_of(FunM)]
    pub FunT extends FunS {
        terminals { - Strategy }
        ~ Program(declarations: [Declaration], definitions: [Definition])
            => "{declarations\n}\n\n{definitions\n\n}";
        Term { - Strict }
    }
}
