//! Each language's checker refuses what breaks one of its rules, and says which and where.

use cutpass::backend::Machine;
use cutpass::backend::unstable::{
    Allocated, Counted, Framed, Linear, Linked, Named, Placed, Selected,
};
use cutpass::languages::{AxCut, Core, CoreR, CoreS, CoreV, FunT};
use cutpass::{Language, Source};

/// Each case is the rest of a program, with texts that the report must hold.
#[track_caller]
fn refuses<L: Language + std::str::FromStr<Err: std::fmt::Debug>>(
    prelude: &str,
    cases: &[(&str, &[&str])],
) {
    for (rest, words) in cases {
        let text = format!("{prelude} {rest}");
        let error = text.parse::<L>().expect(rest).verify().expect_err(rest);
        let report = error.render(&Source::new("dump", &text));
        for word in words.iter().chain(&["dump:1:"]) {
            assert!(report.contains(word), "no `{word}` in:\n{report}");
        }
    }
}

const TYPES: &str = "data Box { Put(n: i64), Empty() } codata Lazy { get(r: cns Box) }";

#[test]
fn typed_fun() {
    refuses::<FunT::Program>(
        "data Box { Put(n: i64) } def f(x: i64, b: Box): i64",
        &[
            ("{ b }", &["(rule Var)", "in the definition `def f("]),
            ("{ goto x (1) }", &["(rule Goto)", "`cns i64` is needed"]),
            ("{ call f(1) }", &["(rule Call)", "takes 2 arguments"]),
            (
                "{ (b: Box).case { } }",
                &["(rule Case)", "no clause for `Put`"],
            ),
            (
                "{ (b: Box).case { Put(m: Box) => 1 } }",
                &["is declared as"],
            ),
            ("{ let y: Box = 1; x }", &["(rule Lit)"]),
        ],
    );
}

#[test]
fn core() {
    refuses::<Core::Program>(
        &format!("{TYPES} def f(x: i64, b: Box, α: cns i64) :="),
        &[
            (
                "⟨b | α⟩",
                &[
                    "(rule Var)",
                    "in the statement `⟨b | α⟩`",
                    "in the definition `def f(",
                ],
            ),
            ("⟨α | α⟩", &["(rule Var)", "is a `cns i64`"]),
            ("⟨b : Box | α⟩", &["(rule Covar)"]),
            ("⟨1 : Box | μ̃y.done x⟩", &["(rule Lit)"]),
            ("⟨y | α⟩", &["`y` is not in scope"]),
            ("⟨x | μ̃x.done x⟩", &["(rule MuTilde)", "bound twice"]),
            (
                "⟨Put() : Box | μ̃y.done x⟩",
                &["(rule Ctor)", "takes 1 arguments"],
            ),
            (
                "⟨cocase { } : Box | μ̃y.done x⟩",
                &["(rule Cocase)", "not a codata type"],
            ),
            (
                "⟨b : Box | case { Empty() => done x }⟩",
                &["(rule Case)", "no clause for `Put`"],
            ),
            (
                "⟨b : Box | case { Empty() => done x, Put(m: Box) => done x }⟩",
                &["`m` is a `prd Box`"],
            ),
            ("⟨μβ.done x : Lazy | get(α: cns i64)⟩", &["(rule Dtor)"]),
            (
                "⟨μβ.done x : Nothing | μ̃y.done x⟩",
                &["(rule Cut)", "not a declared type"],
            ),
            ("g()", &["(rule Call)", "`g` is not defined"]),
            ("+(x, b; α)", &["in the statement `+(x, b; α)`"]),
        ],
    );
}

#[test]
fn fragments_of_core() {
    let prelude = format!("{TYPES} def f(x: i64, b: Box) :=");
    refuses::<CoreV::Program>(
        &prelude,
        &[("f(b, x)", &["(rule Var)"]), ("f(x)", &["(rule Call)"])],
    );
    refuses::<CoreR::Program>(
        &prelude,
        &[
            ("⟨Put(b) : Box | μ̃y.done x⟩", &["is a `prd Box`"]),
            (
                "done x def g(α: cns i64) := g(α)",
                &["returned through `cont[i64]`"],
            ),
        ],
    );
    refuses::<CoreS::Program>(
        &prelude,
        &[
            ("[b]; done x", &["(rule Done)", "dropped"]),
            ("[x, x]; done x", &["(rule Substitute)", "kept twice"]),
            ("[b, x]; f(x, b)", &["(rule Call)", "must end in (x, b)"]),
            (
                "[y ↦ x, x, b]; f(x, b)",
                &["dropped without a substitution"],
            ),
            ("[b, x]; f(b, x)", &["is a `prd Box`"]),
        ],
    );
}

#[test]
fn axcut() {
    refuses::<AxCut::Program>(
        "data signature Box { Put(n: ext i64) } def f(b: Box, x: ext i64) :=",
        &[
            (
                "switch b { Put(m: ext i64) => done m }",
                &["(rule Switch)", "must end in (b)"],
            ),
            (
                "lit y = 1; jump f",
                &[
                    "(rule Jump)",
                    "in the statement `jump f`",
                    "in the definition",
                ],
            ),
            ("let c: Box = Put(x); done x", &["(rule Done)", "used up"]),
            (
                "substitute [b, b]; done x",
                &["(rule Substitute)", "kept twice"],
            ),
            (
                "substitute [x, b]; invoke b Put",
                &["(rule Invoke)", "needs a `cns`"],
            ),
        ],
    );
}

#[test]
fn machine() {
    refuses::<Machine::Program>(
        "function @f(x) { start:",
        &[
            (
                "y = add y, 1 return() }",
                &["(rule Compute)", "in the function `function @f(x)"],
            ),
            (
                "if x == 0 then a else b a: y = 1 goto b b: return(y) }",
                &["(rule Return)", "every path"],
            ),
            (
                "goto a(1) a: return() }",
                &["(rule Goto)", "takes 0 values"],
            ),
            ("goto x }", &["`x` is not a block"]),
            ("return(start) }", &["`start` is a block"]),
            ("x = 1 return() }", &["defined twice"]),
            ("return(@_or) }", &["has no address"]),
            ("jump @_or(x) }", &["number of arguments is 2"]),
            ("jump @f() }", &["(rule Jump)", "takes 1 argument,"]),
            ("return(@nowhere) }", &["`@nowhere` is not defined"]),
            ("y = div x, 0 return() }", &["divisor"]),
        ],
    );
}

#[test]
fn counted() {
    let prelude = "shape Box(word) freed by free def _entry() := done 0 def take(b: ref free) := release b; return(0) def f(b: ref free) :=";
    refuses::<Counted::Program>(
        prelude,
        &[
            ("return(0)", &["`b`"]),
            ("release b; release b; return(0)", &["`b`"]),
            ("release b; jump take(b)", &["`b`"]),
            ("share b; jump take(b)", &["`b`"]),
            (
                "jump take(b, 1)",
                &["`take` takes is 1, but here it gets 2"],
            ),
            (
                "release b; frame k { Ret(x) => return(x) }; goto k.Ret(1, 2)",
                &["`Ret` takes is 1"],
            ),
        ],
    );
    format!("{prelude} jump take(b)")
        .parse::<Counted::Program>()
        .unwrap()
        .verify()
        .unwrap();
}

#[test]
fn linked() {
    refuses::<Linked::Program>(
        "target \"x86-64\" function @f(x) { start:",
        &[
            ("jump @_exit(x) }", &["`@_exit` is not defined"]),
            ("return(y) }", &["`y`"]),
        ],
    );
}

#[test]
fn selected() {
    refuses::<Selected::Program>(
        "target \"x86-64\" function @f { start: receive [%rax->x]",
        &[
            (
                "mv(x, ->y) leave ret() }",
                &["`mv` is not among the instructions for x86-64"],
            ),
            (
                "leaq(x, ->y) leave ret() }",
                &["`leaq` takes (address: memory, target: a register)"],
            ),
            (
                "movq(%a0, ->y) leave ret() }",
                &["x86-64 has no register `%a0`"],
            ),
            (
                "movq(y, ->y) leave ret() }",
                &["`y` is not a value that every path"],
            ),
            ("movq(x, same) leave ret() }", &["`same` needs"]),
            (
                "{ movq(x, ->y); movq(x, ->z) } leave ret() }",
                &["one result"],
            ),
            (
                "movq(->y, [x]) leave ret() }",
                &["`movq` does not write `->y`"],
            ),
            ("addq(x, ->y) leave ret() }", &["reads this operand too"]),
            ("addq(1, x) leave ret() }", &["changes this operand"]),
            ("leave ret() with (x in %rsp) }", &["`%rsp` is not free"]),
            (
                "receive [%rbx->y, %rbx->z] leave ret() }",
                &["`%rbx` is not free"],
            ),
            ("leave jmp(@g) }", &["`@g` is not defined"]),
            ("leave jmp(->y) }", &["an exit defines nothing"]),
            ("goto start }", &["to which nothing leads"]),
            (
                "goto next next(y): leave ret() }",
                &["parameters of `next` is 1"],
            ),
            ("leave ret() other: leave ret() }", &["cannot be reached"]),
            (
                "if jmp(there) then a else b a: leave ret() b: leave ret() }",
                &["not a conditional jump"],
            ),
        ],
    );
}

#[test]
fn allocated_and_framed() {
    refuses::<Allocated::Program>(
        "target \"riscv64\" function @f slots 1 { start:",
        &[
            ("slot 1 = %a0 leave ret() }", &["says `slots 1`"]),
            (
                "%rax = slot 0 leave ret() }",
                &["riscv64 has no register `%rax`"],
            ),
            (
                "addi(%a0, %a0, %a0) leave ret() }",
                &["right: a number or an address", "dump:1:47"],
            ),
        ],
    );
    refuses::<Framed::Program>("target", &[("\"vax\"", &["there is no target `vax`"])]);
}

#[test]
fn linear() {
    refuses::<Linear::Program>(
        "target \"x86-64\" function @f { again:",
        &[
            ("ret() to again }", &["just if it goes `there`"]),
            ("jmp(there) }", &["just if it goes `there`"]),
        ],
    );
}

const SIGNATURES: &str =
    "data signature Box { Put(n: ext i64) } data signature Flag { Up(), Down() }";

#[test]
fn named() {
    refuses::<Named::Program>(
        &format!(
            "{SIGNATURES} def open(b: Box, k: cns Flag) := invoke (k: Flag).Up() def f(n: ext i64, b: Box, k: cns Flag) :="
        ),
        &[
            ("jump open(b)", &["but `Flag` is needed"]),
            (
                "jump open(n, k)",
                &["`open` takes (Box), but here it has (i64)"],
            ),
        ],
    );
}

#[test]
fn placed() {
    refuses::<Placed::Program>(
        &format!("{SIGNATURES} def f(n: ext i64, b: Box) returns"),
        &[
            (
                "Box := return Box.Put(n, n)",
                &["`Put` takes (i64), but here it has (i64, i64)"],
            ),
            (
                "Box := return Flag.Up()",
                &["the result has the type `Flag`"],
            ),
            ("Bx := quit n", &["`Bx`"]),
            ("Box := quit b", &["`b` has the type `Box`"]),
            (
                "Box := frame k: Flag { Up() => quit n }; goto k.Up()",
                &["no clause for `Down`"],
            ),
            (
                "Box := frame k: Flag { Up() => quit n, Down() => quit n }; call f(n, b) to k",
                &["`Flag` is needed"],
            ),
        ],
    );
}
