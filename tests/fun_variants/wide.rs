//! A variant with declarations and levels of precedence of its own, and a variant of that.

use anyhow::{Context, Result, ensure};
use cutpass::languages::{Fun, fun};
use cutpass::open::Variant;
use cutpass::prelude::*;
use cutpass_testkit::{same_output, trial};
use libtest_mimic::Trial;

language! {
    pub FunWide extends Fun {
        ~ Program(strategy: Strategy, items: [Item], declarations: [Declaration], definitions: [Definition])
            => "{?#{strategy}\n\n}{items\n}\n\n{declarations\n}\n\n{definitions\n\n}";
        + Item {
            Import(path: String) => "import {path};",
            Synonym(name: Symbol, ty: Type) => "type {name} = {ty};",
            Extern(name: Label, params: binds [Param] in (), result: Type)
                => "extern def {name}({params,}): {result};",
            Inline(definition: Definition) => "inline {definition}",
        }
        ~ Arm(pattern: binds Pattern in (guard, body), guard: Term?, body: Term)
            => "{pattern}{? when {guard}} =>{_}  {body}";
        ~ Param(name: binds Name, chirality: Chirality, ty: Type, default: Term?)
            => "{name}:{? {chirality}} {ty}{? = {default}}";
        Term {
            + Or(a: Term, b: Term) => "{a:2} || {b:3}" @ 2,
            + And(a: Term, b: Term) => "{a:3} && {b:4}" @ 3,
            + Less(a: Term, b: Term) => "{a:5} < {b:5}" @ 4,
            + Shift(a: Term, b: Term) => "{a:5} << {b:6}" @ 5,
            + Not(a: Term) => "!{a:13}" @ 10,
            + Tried(a: Term) => "{a:11}?" @ 11,
            + Array(items: [Term]) => "[{items,}]",
            ~ If(test: Comparison, left: Term, right: Term, then: Term, otherwise: Term)
                => "if {left:5} {test} {right:5} {{ {then} }} else {{ {otherwise} }}" @ 1,
            ~ Op(op: Operator, left: Term, right: Term) => "{left:11} {op} {right:11}" @ 10,
            ~ Negate(operand: Term) => "-{operand:13}" @ 10,
            ~ Ctor(tag: Symbol, args: [Term]) => "{tag}{?({args,})}" @ 11,
            ~ New(methods: [Clause]) => "new {{ {methods,} }}" @ 11,
            ~ Case(scrutinee: Term, types: [Type], arms: [Arm])
                => "{scrutinee:11}.case{?[{types,}]} {{ {arms,} }}" @ 11,
            ~ Dtor(receiver: Term, tag: Symbol, types: [Type], args: [Term])
                => "{receiver:11}.{tag}{?[{types,}]}{?({args,})}" @ 11,
            ~ Lit(n: i64) => "{n}" @ 12,
            ~ Apply(function: Term, argument: Term) => "{function:13}({argument})" @ 13,
        }
    }
}

language! {
    pub FunWider extends FunWide {
        Item { + Assert(test: Term) => "assert {test};" }
        Term { - Goto }
    }
}

pub fn trials() -> [Trial; 4] {
    [
        trial("wide::operators_group_by_their_levels", operators),
        trial("wide::declarations_stand_anywhere", declarations),
        trial("wide::mistakes_have_their_place", mistakes),
        trial("wide::random_programs_read_back", random_programs),
    ]
}

fn read(text: &str) -> cutpass::Result<FunWider::Program> {
    fun::parse_as(text)
}

fn operators() -> Result<()> {
    for (bare, grouped) in [
        (
            "a || b && a < b << 1 + 2 * 3",
            "a || (b && (a < (b << (1 + (2 * 3)))))",
        ),
        (
            "a * 2 - 1 << b < a && b || a",
            "(((((a * 2) - 1) << b) < a) && b) || a",
        ),
        ("a << 1 << 2", "(a << 1) << 2"),
        ("!a && a.head? + 1", "(!a) && (((a.head)?) + 1)"),
        (
            "if a << 1 < b { [a || b] } else { [] }",
            "if (a << 1) < b { [(a || b)] } else { [] }",
        ),
    ] {
        for body in [|term| format!("{{ {term} }}"), |term| format!(":= {term};")] {
            let term = |term| read(&format!("def f(a, b) {}", body(term)));
            let program = term(bare)?;
            ensure!(
                program.alpha_eq(&term(grouped)?),
                "{bare} is read as {program}"
            );
            ensure!(program.alpha_eq(&read(&program.to_string())?), "{program}");
        }
    }
    Ok(())
}

const DECLARATIONS: &str = r#"import "std//list";

def first(l, n: i64 = 1 + 2 * 3) { l.case { Cons(g, _) when g(n) < 0 => 1, Nil => 0 } }

type Grid = List[List[i64]];

extern def root(x: i64): i64;

inline def twice(x) := x + x;

assert root(8) < 3;
"#;

fn declarations() -> Result<()> {
    let program = read(DECLARATIONS)?;
    ensure!(
        program.items.len() == 5 && program.definitions.len() == 1,
        "{program}"
    );
    let dump = program.to_string();
    for part in [
        "n: i64 = 1 + (2 * 3)",
        "when g(n) < 0",
        "inline def twice(x: _)",
    ] {
        ensure!(dump.contains(part), "{dump}");
    }
    ensure!(
        program.alpha_eq(&read(&dump)?) && program.check_scopes().is_ok(),
        "{dump}"
    );
    let variant = Variant::of::<FunWider::Program>(&Fun::GRAMMAR).context("it extends Fun")?;
    let cramped = DECLARATIONS.replace(" = ", "=").replace(": ", " :");
    same_output(DECLARATIONS, &fun::format_variant(&variant, &cramped)?)
}

fn mistakes() -> Result<()> {
    for (text, message, place) in [
        ("import 3;", "found `3`", "3"),
        ("extern def f(x: i64) i64;", "expected `:`", "i64"),
        ("def f(a) { a < a < a }", "found `<`", "<"),
        (
            "def f(a) { [goto a (1)] }",
            "has no `Goto` in FunWider",
            "goto a (1)",
        ),
        (
            "def f(a) { a && goto a (1) }",
            "has no `Goto` in FunWider",
            "goto a (1)",
        ),
    ] {
        let error = read(text).err().context(text)?;
        let bytes = error.span().bytes().context("it has a place")?;
        ensure!(
            error.message().contains(message) && &text[bytes] == place,
            "{text}: {error}"
        );
    }
    // Text that ends anywhere is read or refused with a place.
    for end in 0..DECLARATIONS.len() {
        let error = read(&DECLARATIONS[..end]).err();
        ensure!(
            error.is_none_or(|error| error.span().bytes().is_some()),
            "at {end}"
        );
    }
    Ok(())
}

fn random_programs() -> Result<()> {
    for seed in 0..20 {
        let text = fun::generate(seed).to_string();
        let expected: FunWide::Program = cutpass::analysis::embed(&fun::parse(&text)?)?;
        for text in [text, expected.to_string()] {
            let program: FunWide::Program = fun::parse_as(&text)?;
            ensure!(
                program.alpha_eq(&expected),
                "seed {seed} is another program"
            );
        }
    }
    Ok(())
}
