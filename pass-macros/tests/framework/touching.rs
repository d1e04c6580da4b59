//! Holes that touch a word or another hole, and labels that are keywords.

use std::fmt::{self, Debug, Display};
use std::str::FromStr;

use pass_macros::prelude::*;
use pass_macros::{Cursor, Language, Terminal};

use crate::{parse, round_trip};

terminal! { enum Condition { Equal = "e", Unequal = "ne", Less = "l", AtMost = "le" } }
terminal! { enum Width { Quad = "q", Long = "l", Extended = "ex" } omit Quad }
terminal! { enum Operation { Add = "add", Shift = "sh", Below = "<", Until = "<=" } }

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Register(u8);

impl Display for Register {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.0)
    }
}

impl Terminal for Register {
    fn parse(input: &mut Cursor<'_>) -> Option<Register> {
        input.integer().map(Register)
    }
}

language! {
    Assembly {
        terminals { Condition, Operation, Register, Width }
        Code(lines: [Line]) => "{lines;}";
        Line {
            Start => "start",
            Place(name: Label) => "{name}:",
            Jump(cc: Condition, to: Label) => "j{cc} {to}",
            Choose(cc: Condition, width: Width) => "cmov{cc}{width}",
            Push(width: Width, value: Operand) => "push{?{width}} {value}",
            Pop(width: Width?, value: Operand) => "pop{width} {value}",
            ShiftLeft(value: Operand) => "shl {value}",
            Compute(op: Operation, width: Width, value: Operand) => "{op}{width} {value}",
            Update(op: Operation, value: Operand) => "{op}={value}",
            Clear(register: Register) => "clear r{register}d",
            Set(flag: Flag) => "set{flag}b",
            Get(value: Operand) => "get{value}",
            Pair(left: Operand, right: Operand) => "pair {left}{right}",
            Value(value: Operand) => "{value}",
            Call(f: Label, args: [Operand]) => "{f}({args,})",
            Print(value: Operand) => "print({value})",
        }
        Flag { Zero => "z", Carry => "c" }
        Operand { Var(x: Name) => "{x}", Int(n: i64) => "{n}" }
    }
}

use Assembly::*;

#[track_caller]
fn prints<T>(node: T, text: &str)
where
    T: FromStr<Err = Diagnostic> + Display + Debug + PartialEq,
{
    assert_eq!(node.to_string(), text);
    assert_eq!(parse::<T>(text), node);
}

fn var(text: &str) -> Operand {
    Var(Name::new(text))
}

#[test]
fn words_and_enumerations_print_as_written() {
    prints(Jump(Condition::Unequal, Label::new("exit")), "jne exit");
    prints(Choose(Condition::AtMost, Width::Long), "cmovlel");
    prints(Compute(Operation::Add, Width::Quad, Int(1)), "addq 1");
    prints(Push(Width::Long, var("x")), "pushl x");
    prints(Push(Width::Quad, var("x")), "push x");
    prints(Pop(Some(Width::Long), var("x")), "popl x");
    prints(Pop(None, var("x")), "pop x");
}

#[test]
fn other_holes_print_as_written_where_that_reads_back() {
    prints(Clear(Register(8)), "clear r8d");
}

#[test]
fn a_space_separates_what_would_read_as_something_else() {
    prints(Get(var("x")), "get x");
    prints(Get(Int(-1)), "get -1");
    prints(Set(Zero()), "set z b");
    prints(Pair(var("x"), var("y")), "pair x y");
    prints(Pair(Int(1), Int(2)), "pair 1 2");
    prints(Update(Operation::Below, Int(1)), "< =1");
    prints(Compute(Operation::Shift, Width::Long, Int(1)), "sh l 1");
    prints(Choose(Condition::Less, Width::Extended), "cmov l ex");
    round_trip::<Code>("jne exit; get x; shl 1");
}

#[test]
fn a_nonterminal_of_words_joins_its_neighbours() {
    prints(Flags::Branch(Flags::Zero(), Label::new("exit")), "jz exit");
}

language! {
    Flags {
        Line { Branch(flag: Flag, to: Label) => "j{flag} {to}" }
        Flag { Zero => "z", Carry => "c" }
    }
}

#[test]
fn names_avoid_the_words_that_a_notation_puts_together() {
    assert_eq!(Value(var("cmoveq")).to_string(), "cmoveq1");
    assert_eq!(parse::<Line>("pair jne 1"), Pair(var("jne"), Int(1)));
}

#[test]
fn a_word_comes_apart_only_where_its_parts_touch() {
    assert_eq!(parse::<Line>("j ne exit").to_string(), "jne exit");
    for wrong in ["jneexit 1", "jxx exit", "clearr8d 1"] {
        assert!(wrong.parse::<Line>().is_err(), "{wrong}");
    }
    assert!("jzexit".parse::<Flags::Line>().is_err());
    let error = "clear r8d; je start; push )".parse::<Code>().unwrap_err();
    assert!(error.to_string().ends_with("found `)`"), "{error}");
}

#[test]
fn a_label_keeps_a_text_that_is_a_keyword() {
    let [start, jne, e] = ["start", "jne", "e"].map(Label::new);
    let lines = [
        Start(),
        Place(start),
        Jump(Condition::Equal, start),
        Jump(Condition::Unequal, jne),
        Jump(Condition::Equal, e),
    ];
    prints(Code(lines), "start; start:; je start; jne jne; je e");
    assert_eq!(Place(start.refresh()).to_string(), "start1:");
}

#[test]
fn a_label_is_quoted_where_it_would_read_as_the_keyword() {
    let lines = [Call(Label::new("print"), [Int(1)]), Print(Int(1))];
    prints(Code(lines), "`print`(1); print(1)");
}

language! {
    #[print_only]
    Listing extends Assembly { Line { + Local(x: Name) => ".L{x}" } }
}

#[test]
fn a_language_that_is_only_shown_prints_as_written() {
    assert_eq!(Listing::Local(Name::new("x")).to_string(), ".Lx");
    let call = Listing::Call(Label::new("print"), [Int(1)]);
    assert_eq!(call.to_string(), "print(1)");
}

language! {
    #[parser(read_without_quotes)]
    Handwritten extends Assembly { Line { - Get } }
}

fn read_without_quotes(text: &str) -> Result<Handwritten::Code> {
    if text.contains('`') {
        fail!("this parser knows no quotes");
    }
    text.parse()
}

#[test]
fn a_parser_of_the_languages_own_meets_no_quoted_label() {
    let code = Handwritten::Code([Handwritten::Call(Label::new("print"), [Int(1)])]);
    let read = Handwritten::Code::read(&code.to_string()).unwrap();
    assert_eq!(read.to_string(), "print1(1)");
}
