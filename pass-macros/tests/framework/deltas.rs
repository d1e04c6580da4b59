//! Languages that extend others, their options, and grammars as text.

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::languages::{Plain, Script};
use crate::{check, parse};

language! {
    Logged extends Script {
        Stmt {
            - Skip,
            ~ Show(e: Message),
            + Halt,
        }
        + Message(text: String, value: Expr) => "{text}: {value}";
    }
}

language! {
    #[root(Expr)]
    #[prune]
    Bare extends Plain { Expr { - Let } }
}

language! {
    #[root(Unit)]
    #[parser(read_upper_case)]
    #[checker(refuse_empty)]
    Wrapped extends Script { + Unit(main: Block) => "main {{ {main} }}"; }
}

fn read_upper_case(text: &str) -> Result<Wrapped::Unit> {
    text.to_lowercase().parse()
}

fn refuse_empty(unit: &Wrapped::Unit) -> Result<()> {
    if unit.main.body.is_empty() {
        fail!("`main` is empty");
    }
    Ok(())
}

#[test]
fn a_pruned_grammar_prints_only_what_its_root_reaches() {
    let expected = r#"Bare {
    Expr {
        Lit(n: i64) => "{n}",
        Var(x: Name) => "{x}",
        Sub(a: Expr, b: Expr) => "({a} - {b})",
    }
}"#;
    assert_eq!(Bare::GRAMMAR.to_string(), expected);
}

#[test]
fn a_delta_prints_as_a_spec() {
    let expected = r#"Logged extends Script {
    Stmt {
        - Skip,
        ~ Show(e: Message) => "show {e}",
        + Halt,
    }
    + Message(text: String, value: Expr) => "{text}: {value}";
}"#;
    assert_eq!(Logged::GRAMMAR.delta_from(&Script::GRAMMAR), expected);
}

#[test]
fn any_two_grammars_have_a_delta() {
    let expected = "#[root(Expr)]
Bare extends Script {
    - Block
    - Stmt
    Expr {
        - Neg,
        - Let,
    }
}";
    assert_eq!(Bare::GRAMMAR.delta_from(&Script::GRAMMAR), expected);
}

#[test]
fn an_unchanged_nonterminal_is_the_type_of_the_parent() {
    let shown = Logged::Show(Logged::Message("one", Script::Lit(1)));
    assert_eq!(shown.to_string(), r#"show "one": 1"#);
}

struct Wrap;

#[pass(Script => Wrapped)]
impl Wrap {
    fn unit(&mut self, block: Block) -> Unit {
        Unit(block)
    }
}

#[test]
fn a_pass_goes_from_one_root_to_another() {
    check(Wrap, "skip", "main { skip }");
}

#[test]
fn a_language_can_have_its_own_parser_and_checker() {
    let unit = Wrapped::Unit::read("MAIN { SHOW UNBOUND }").unwrap();
    assert_eq!(unit.verify(), Ok(()));
    let error = parse::<Wrapped::Unit>("main {}").verify().unwrap_err();
    assert_eq!(error.message(), "`main` is empty");
}
