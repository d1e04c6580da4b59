//! The parser goes on after a syntax error.

use std::fmt::Debug;
use std::str::FromStr;

use pass_macros::prelude::*;

use crate::words::While;

language! {
    Definitions {
        Program(definitions: [Definition]) => "{definitions\n}";
        Definition(name: Label, value: Expr) => "def {name} = {value};";
        Expr {
            Lit(n: u8) => "{n}",
            Add(a: Expr, b: Expr) => "{a:1} + {b:2}" @ 1,
            Call(f: Label, args: [Expr]) => "{f}({args,})",
        }
    }
}

/// There is an error after each `«`, and nowhere else.
#[track_caller]
fn check<T: FromStr<Err = Diagnostic> + Debug>(marked: &str) {
    let mut text = marked.replace('«', "");
    let errors = text.parse::<T>().unwrap_err();
    for error in Vec::from_iter(errors.iter()).iter().rev() {
        text.insert(error.span().bytes().unwrap().start, '«');
    }
    assert_eq!(text, marked);
}

#[test]
fn each_wrong_form_gets_its_error() {
    check::<While::Expr>("(begin (+ 1«) («iff 1 2) ; (\n (+ 1 2 «3) (set! «1 2) (not «@) 4)");
    check::<While::Expr>("(let («x 1) (+ 1 2))");
    check::<While::Expr>("(let ([x (+«1 2)]) (begin x (eq? x«)))");
}

#[test]
fn each_wrong_definition_gets_its_error() {
    check::<Definitions::Program>(
        "def a = 1 +«;\ndef b = 2;\ndef c = f(1 «2);\ndef d = 4\n«def e = «256;\ndef «= 1;",
    );
}

#[test]
fn a_bracket_without_its_partner_gives_one_error() {
    check::<While::Expr>("(begin (+ (- 1)«) 2) (read))");
    check::<While::Expr>("(begin (+ 1 2 «(read) (+ 3 4))");
}

#[test]
fn the_errors_are_limited() {
    let text = "def a = +;\n".repeat(300);
    let errors = text.parse::<Definitions::Program>().unwrap_err();
    assert_eq!(errors.iter().count(), Diagnostic::MOST);
}

#[test]
fn every_error_in_a_damaged_text_has_a_place() {
    let text = "(let ([λ-1 #t]) #| é |# (begin (set! λ-1 (- 1)) ; c\n (eq? λ-1 -2)))";
    for (position, _) in text.char_indices() {
        for insertion in ["@", "()", "\"é\"", "`", "#|", "] ["] {
            let damaged = [&text[..position], insertion, &text[position..]].concat();
            let Err(errors) = damaged.parse::<While::Expr>() else {
                continue;
            };
            let has_place =
                |error: &Diagnostic| damaged.get(error.span().bytes().unwrap()).is_some();
            assert!(errors.iter().all(has_place), "{damaged}");
        }
    }
}
