//! The grammar of Fc, and how it is read, checked and run.

use pass_macros_core::Steps;
use pass_macros_core::analysis::embed;
use pass_macros_core::prelude::*;

use super::check::{self, Style};
use super::machine::{self, Direct};
use super::{Primitive, Tag};

language! {
    /// GHC's Core in direct style: System Fω with data types, laziness and the coercions of System FC.
    #[parser(read)]
    #[checker(verify)]
    #[machine(run)]
    pub Fc {
        terminals { Tag, Primitive }

        Program(items: binds [Item] in items) => "{items\n}";

        Item {
            Declaration,
            Def(binding: binds Binding) => "def {binding};",
            /// The optimiser may replace an instance of the left side by the right side.
            Rule(name: String, params: binds [Binder] in (params, left, right), left: Term, right: Term)
                => "rule {name}{? ∀{params:1}.}{_}  {left:1} ={_}  {right};",
        }

        Declaration {
            Data(tag: Tag, params: binds [TypeParam] in constructors, constructors: [Constructor])
                => "data {tag}{? {params:1}} ={_}  {constructors |};",
            /// A type of its own, which `axiom` proves equal to `ty`.
            Newtype(tag: Tag, params: binds [TypeParam] in ty, ty: Type)
                => "newtype {tag}{? {params:1}} = {ty};",
        }

        Constructor(hidden: binds [TypeParam] in fields, tag: Tag, fields: [Type])
            => "{?∃{hidden:1}. }{tag}{? {fields:4}}";

        Kind {
            Star => "*" omit,
            /// Of `Int#` and of equalities. No type variable has it.
            Unlifted => "#",
            Higher(from: Kind, to: Kind) => "{from:1} → {to}" @ 0,
        }

        TypeParam(name: binds Name, kind: Kind) => "{name}{? : {kind}}" @ 0?;

        Type {
            Named(tag: Tag) => "{tag}",
            TypeVar(a: Name) => "{a}",
            Applied(f: Type, arg: Type) => "{f:3} {arg:4}" @ 3,
            Equal(left: Type, right: Type) => "{left:3} ~ {right:3}" @ 2,
            Arrow(from: Type, to: Type) => "{from:2} → {to}" @ 1,
            All(param: binds TypeParam in body, body: Type) => "∀{param:1+}. {body}" @ 0,
            /// An annotation that is left to the checker.
            Unknown => "?" omit,
        }

        /// A proof that two types are equal.
        Coercion {
            Refl(ty: Type) => "⟨{ty}⟩",
            CoVar(c: Name) => "{c}",
            Axiom(tag: Tag) => "axiom {tag}" @ 3,
            Sym(g: Coercion) => "sym {g:4}" @ 3,
            Nth(index: usize, g: Coercion) => "nth {index} {g:4}" @ 3,
            Inst(g: Coercion, ty: Type) => "{g:3} @{ty:4}" @ 3,
            CoApplied(g: Coercion, h: Coercion) => "{g:3} {h:4}" @ 3,
            CoEqual(g: Coercion, h: Coercion) => "{g:3} ~ {h:3}" @ 2,
            CoArrow(g: Coercion, h: Coercion) => "{g:2} → {h:1}" @ 1,
            CoAll(param: binds TypeParam in g, g: Coercion) => "∀{param:1+}. {g}" @ 0,
            Trans(g: Coercion, h: Coercion) => "{g:1}; {h}" @ 0,
        }

        Term {
            /// Its arguments are the data type's, then its hidden types, then its fields.
            Ctor(tag: Tag, args: [Arg]) => "{tag}{?{_}  {args:9}}" @ 8?,
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
            App(f: Term, arg: Arg) => "{f:8}{_}  {arg:9}" @ 8,
            Prim(op: Primitive, left: Term, right: Term) => "{left:2} {op} {right:3}" @ 2 + op,
            Cast(term: Term, g: Coercion) => "{term:1} ▷ {g:1}" @ 1,
            Lam(param: binds Binder in body, body: Term) => "λ{param:1+}.{_}  {body}" @ 0,
            Let(binding: binds Binding in body, body: Term) => "let {binding} in{_}{body}" @ 0,
            LetRec(bindings: binds [Binding] in (bindings, body), body: Term)
                => "let rec {{ {bindings;} }} in{_}{body}" @ 0,
            Case(subject: Term, alts: [Alt]) => "case {subject} of {{ {alts;} }}" @ 0,
        }

        Arg {
            Term,
            TypeArg(ty: Type) => "@{ty:4}",
            Proof(g: Coercion) => "~{g:4}",
        }

        Binder {
            /// It stands for a coercion if its type is an equality.
            Bound(x: binds Name, ty: Type) => "{x}{? : {ty}}" @ 0?,
            Generic(param: binds TypeParam) => "@{param:1}",
        }

        Binding {
            Val(x: binds Name, ty: Type, value: Term) => "{x}{? : {ty}} ={_}  {value}",
        }

        Pattern {
            Built(tag: Tag, params: binds [Binder]) => "{tag}{? {params:1}}",
            Number(n: i64) => "{n}",
            Otherwise(param: binds Binder) => "{param:1}",
        }

        Alt(pattern: binds Pattern in (pattern, body), body: Term) => "{pattern} →{_}  {body}";
    }
}

/// Checks a program whose names are unique, and fills in what its source may leave out: the types
/// of binders, the type arguments and last arguments of constructors, and a `case` for each
/// unboxed operand that is not cheap.
pub fn annotate_fc(program: Fc::Program) -> Result<Fc::Program> {
    embed(&check::annotate(&embed(&program)?, Style::Direct)?)
}

/// Runs a program step by step, and gives the text of its value.
pub fn step_fc(program: &Fc::Program, steps: &mut Steps<'_, '_>) -> Result<String, Halt> {
    machine::trace::<Direct>(&embed(program)?, steps)
}

fn read(text: &str) -> Result<Fc::Program> {
    check::read(text, annotate_fc)
}

fn verify(program: &Fc::Program) -> Result<()> {
    check::verify(&embed(program)?, Style::Direct)
}

fn run(program: &Fc::Program, run: &mut Run<'_>) -> Result<u8, Halt> {
    machine::run::<Direct>(&embed(program)?, run)
}
