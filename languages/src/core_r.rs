use pass_macros::language;

use crate::CoreV;

language! {
    /// The fragment of CoreV without redundant cuts (definition 6.1). Each cut
    /// that remains is a statement of its own.
    pub CoreR extends CoreV {
        - Producer
        - Consumer
        Statement {
            - Cut,
            + LetCtor(tag: Symbol, args: [Name], ty: Type, x: binds Name in s, s: Statement)
                => "⟨{tag}({args,}) : {ty} | μ̃{x}.{/}{s}⟩",
            + LetDtor(a: binds Name in s, s: Statement, ty: Type, tag: Symbol, args: [Name])
                => "⟨μ{a}.{/}  {s}{_}: {ty} | {tag}({args,})⟩",
            + SendCtor(tag: Symbol, args: [Name], ty: Type, a: Name)
                => "⟨{tag}({args,}) : {ty} | {a}⟩",
            + SendDtor(x: Name, ty: Type, tag: Symbol, args: [Name])
                => "⟨{x} : {ty} | {tag}({args,})⟩",
            + Case(x: Name, ty: Type, clauses: [Clause])
                => "⟨{x} : {ty} | case {{ {clauses,} }}⟩",
            + Cocase(clauses: [Clause], ty: Type, a: Name)
                => "⟨cocase {{ {clauses,} }} : {ty} | {a}⟩",
            + LetCase(a: binds Name in s, s: Statement, ty: Type, clauses: [Clause])
                => "⟨μ{a}.{s} : {ty} | case {{ {clauses,} }}⟩",
            + LetCocase(clauses: [Clause], ty: Type, x: binds Name in s, s: Statement)
                => "⟨cocase {{ {clauses,} }} : {ty} | μ̃{x}.{/}{s}⟩",
            + LetLit(n: i64, x: binds Name in s, s: Statement) => "⟨{n} | μ̃{x}.{/}{s}⟩",
            ~ Op(op: Operator, left: Name, right: Name, x: binds Name in s, s: Statement)
                => "{op}({left}, {right}; μ̃{x}.{/}{s})",
        }
    }
}
