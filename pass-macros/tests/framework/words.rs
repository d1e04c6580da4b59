//! Languages that state their names, comments and capitals.

use pass_macros::Language;
use pass_macros::prelude::*;

use crate::{parse, round_trip};

terminal! {
    pub enum Operator { Add = "+", Sub = "-", Equal = "eq?", Less = "<", AtMost = "<=" }
}

language! {
    pub While {
        words { name_part = "-?!", comment = ";", nested_comment = "#|" .. "|#" }
        terminals { Operator }
        Expr {
            Atom,
            Read => "(read)",
            Neg(e: Expr) => "(- {e})",
            Not(e: Expr) => "(not {e})",
            Op(op: Operator, a: Expr, b: Expr) => "({op} {a} {b})",
            Let(x: binds Name in body, e: Expr, body: Expr) => "(let ([{x} {e}]){_}  {body})",
            Set(x: Name, e: Expr) => "(set! {x} {e})",
            Begin(effects: [Expr], last: Expr) => "(begin {effects} {last})",
        }
        Atom {
            Var(x: Name) => "{x}",
            Int(n: i64) => "{n}",
            True => "#t",
            False => "#f",
        }
    }
}

#[track_caller]
fn error(text: &str) -> String {
    text.parse::<While::Expr>().unwrap_err().to_string()
}

#[test]
fn names_keep_their_signs_and_stay_apart() {
    let text = "(let ([x-1 3]) (let ([x1 -4]) (let ([done? #f]) (set! done? (eq? x-1 (- x1))))))";
    assert_eq!(While::Expr::read(text).unwrap().to_string(), text);
}

#[test]
fn a_name_may_start_like_a_keyword() {
    for name in ["not-done", "set", "set!x", "eq", "read?", "t", "f"] {
        assert_eq!(
            parse::<While::Expr>(name),
            While::Var(Name::new(name)).into()
        );
    }
    assert!(error("(not-1)").ends_with("found `not-1`"));
    assert!(error("(set!x 1)").ends_with("found `set!x`"));
    assert!(error("(- set!)").ends_with("found the keyword `set!`"));
    assert!(error("(- # t)").ends_with("found `#`"));
}

#[test]
fn fresh_copies_and_keywords_are_read_back() {
    use While::*;
    for text in ["x-1", "done?", "set!", "eq?", "-", "a;b"] {
        let (x, copy) = (Name::new(text), Name::fresh(text));
        let tree = Let(
            x,
            Int(1),
            Let(copy, Int(2), Op(Operator::Sub, Var(x), Var(copy))),
        );
        assert!(tree.alpha_eq(&parse(&tree.to_string())), "{tree}");
    }
}

#[test]
fn an_operator_at_the_head_of_a_form_needs_its_space() {
    assert_eq!(error("(+1 2)"), "expected a space, found `1`");
    assert_eq!(error("(-1)"), "expected a space, found `1`");
    assert_eq!(
        parse::<While::Expr>("(+(read)(read))"),
        parse("(+ (read) (read))")
    );
    round_trip::<While::Expr>("(<= (- -1) (- 1 -2))");
}

#[test]
fn the_stated_comments_replace_the_usual_one_but_for_a_dumps_heading() {
    let text = "// dump format 1: While\n; one\n(-;two\n #| a #| b |# c |# 1) ; three";
    assert_eq!(parse::<While::Expr>(text), parse("(- 1)"));
    assert!(error("1 // one").ends_with("found `/`"));
    assert_eq!(
        error("(- #| a #| b |# 1)"),
        "this comment does not end (close it with `|#`)"
    );
}

language! {
    Looping extends While { Expr { + Repeat(e: Expr) => "(repeat-forever! {e})" } }
}

language! {
    Starred extends While {
        words { name_start = "*-", comment = "%" }
        Expr { + Floor(a: Expr, b: Expr) => "(// {a} {b})" }
    }
}

#[test]
fn a_delta_inherits_the_words_that_it_does_not_state() {
    assert_eq!(
        parse::<Looping::Expr>("(repeat-forever! x-1) ; c").to_string(),
        "(repeat-forever! x-1)"
    );
    assert_eq!(
        parse::<Starred::Expr>("(// *ok?* -1) % c").to_string(),
        "(// *ok?* -1)"
    );
    assert_eq!(
        parse::<Starred::Atom>("*x*"),
        Starred::Var(Name::new("*x*"))
    );
    assert_eq!(parse::<Starred::Atom>("-1"), Starred::Int(-1));
    let minus = Starred::Neg(Starred::Var(Name::new("-")));
    assert_eq!(minus.to_string(), "(- -_1)");
}

#[test]
fn grammars_and_deltas_show_their_words() {
    assert!(
        Looping::GRAMMAR
            .to_string()
            .contains(r#"words { name_part = "-?!", comment = ";","#)
    );
    assert!(
        !Looping::GRAMMAR
            .delta_from(&While::GRAMMAR)
            .contains("words")
    );
    assert!(
        Starred::GRAMMAR
            .delta_from(&While::GRAMMAR)
            .contains(r#"name_start = "*-""#)
    );
}

language! {
    Patterns {
        words { capitals = (Symbol, Label), name_part = "?", comment = "(*" .. "*)" }
        Pattern {
            Bind(x: Name) => "{x}",
            Tag(tag: Symbol) => "{tag}",
            Global(label: Label) => "@{label}",
            Maybe(x: Name) => "[{x}?]",
            Deref(x: Name) => "*{x}",
            Group(p: Pattern) => "({p})",
        }
    }
}

#[test]
fn a_capital_tells_a_symbol_from_a_name() {
    use Patterns::*;
    assert_eq!(Tag("Nil"), parse("Nil"));
    assert_eq!(Bind(Name::new("nil")), parse("nil"));
    assert_eq!(Tag("nil").to_string(), "`nil`");
    assert_eq!(Bind(Name::new("Nil")).to_string(), "_Nil");
    assert_eq!(Global(Label::new("main")).to_string(), "@Xmain");
    assert_eq!(
        "*Nil".parse::<Pattern>().unwrap_err().to_string(),
        "expected a name, found `Nil`, which starts with a capital"
    );
}

#[test]
fn the_printer_makes_no_longer_name_and_no_comment_by_accident() {
    use Patterns::*;
    let x = Name::new("x");
    assert_eq!(Maybe(x).to_string(), "[x ?]");
    assert_eq!(Group(Deref(x)).to_string(), "( *x)");
}

language! {
    Plain { words { One => "one", Two => "two" } }
}

#[test]
fn a_nonterminal_can_be_called_words() {
    round_trip::<Plain::words>("two");
}
