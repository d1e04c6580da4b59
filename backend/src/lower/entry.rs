//! How a program starts: `main` gets integers from the command line, and a continuation that ends it.

use cutpass_languages::{AxCut, Mode, Type};
use pass_macros::prelude::*;

use crate::Machine::{self, Data, Function};
use crate::machine::{Convention, Heat, Width};
use crate::runtime::{ARGUMENT_COUNT, ARGUMENTS, ENTRY, USAGE, global, words};

/// `def start(xs) := new α = () { Ret(x) => done x }; jump main`
#[matching(AxCut)]
pub fn start(program: &Program) -> Result<Definition> {
    let Some(main) = program
        .definitions
        .iter()
        .find(|def| def.name == Label::new("main"))
    else {
        let error = Diagnostic::new("this program has no `main` to run").at(Span::NONE);
        return Err(error.help("add `def main(): i64 { … }`"));
    };
    let refuse = |message: &str, span| Err(Diagnostic::new(message).at(span));
    let mut params = main.params.clone();
    let consumer = params.pop_if(|last| last.mode != Mode::Ext);
    if let Some(param) = params.iter().find(|param| param.mode != Mode::Ext) {
        return refuse(
            "a parameter of `main` comes from the command line, so it must be an `i64`",
            param.span(),
        );
    }
    let mut body = Jump(main.name);
    if let Some(Param(_, mode, ty)) = consumer {
        // An `i64` is returned through `cont[i64]`, whose one constructor is `Ret`.
        if mode != Mode::Cns || ty != Type::named("cont", &[Type::Int]) {
            return refuse(
                "the result of `main` is the exit status, so it must be an `i64`",
                main.span(),
            );
        }
        let status = Name::fresh("status");
        let exit = Clause("Ret", [Param(status, Mode::Ext, Type::Int)], Done(status));
        body = New(Name::fresh("α"), ty, [], [exit], body);
    }
    let start = Definition(Label::fresh("main.start"), params, [], body).at(main.span());
    Ok(start.freshen().transform(|s: Statement| s.at(main.span())))
}

/// What the runtime needs to read the command line, and the function that it then calls.
pub fn interface(start: Label, params: &[AxCut::Param]) -> ([Data; 3], Function) {
    use Machine::*;
    let names: String = params
        .iter()
        .map(|param| format!(" <{}>", param.name))
        .collect();
    let explanation = match params.len() {
        0 => "this program takes no arguments",
        _ => "each argument is a 64-bit integer",
    };
    let data = [
        Text(Label::new(USAGE), format!("{names}\n{explanation}\n")),
        Words(Label::new(ARGUMENT_COUNT), [Constant(params.len() as i64)]),
        Zeroes(Label::new(ARGUMENTS), words(params.len()) as usize),
    ];
    let args: Vec<Name> = params.iter().map(|param| param.name.refresh()).collect();
    let loads = args
        .iter()
        .zip(0..)
        .map(|(&x, index)| Load(x, Width::Word, global(ARGUMENTS, words(index))));
    let block = Block(
        Heat::Hot,
        Name::fresh("start"),
        [],
        loads,
        Jump(Address(start), args.iter().copied().map(Value)),
    );
    (
        data,
        Function(Convention::Usual, Label::new(ENTRY), [], [block]),
    )
}
