//! The parser goes on after a syntax error.

use std::fmt::Debug;
use std::str::FromStr;

use pass_macros::prelude::*;

use crate::literals::Data;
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
fn errors_are_found_after_a_bracket_without_its_partner() {
    check::<While::Expr>("(begin (+ 1 2 «(read)\n (not «@)\n «(begin (read)");
    check::<Definitions::Program>("def a = f(1«;\ndef b = 2«);\ndef c = «;");
}

#[test]
fn an_error_names_the_bracket() {
    let report = |text| {
        let error = While::Expr::from_str(text).unwrap_err();
        error.render(&pass_macros::Source::new("file", text))
    };
    for (text, words, place) in [
        (
            "(not (begin #| ) |# (read)",
            "this `(` is never closed",
            ":1:6",
        ),
        ("(read))", "this `)` closes nothing", ":1:7"),
        ("(let ([x 1)) x)", "this `[` is still open", ":1:11"),
    ] {
        let report = report(text);
        assert!(report.contains(words) && report.contains(place), "{report}");
    }
    check::<Data::Item>(r#"«[ "]" ']' <<]>> [1]"#);
}

#[test]
fn errors_are_found_after_a_wrong_token() {
    check::<Data::Item>(r#"["a«\q b c" «'ab' 1 «1e999 "«\z"]"#);
    check::<Data::Item>("[«\"a b\n 1 «'c\n 2 «@]");
    check::<While::Expr>("(begin «@ (read)\n «#| @ (+ 1)");
}

#[test]
fn a_string_without_its_end_does_not_turn_the_later_ones_inside_out() {
    check::<Data::Item>("[«\"a b\n \"c d\"\n \"e\" 1\n \"f\" «@]");
    check::<Data::Item>("[\"two\nlines\" \"and\nmore\"\n «@]");
}

#[test]
fn a_mistake_of_several_tokens_gets_one_error() {
    check::<While::Expr>("(begin («vector [1] [2] {3}) (read))");
    check::<While::Expr>("(begin «// so far, so good.\n (read))");
    check::<While::Expr>("(+ «\"one (two) three, four\" 1)");
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Matrix;

impl std::fmt::Display for Matrix {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("matrix[(1)(2)]")
    }
}

impl pass_macros::Terminal for Matrix {
    fn parse(input: &mut pass_macros::Cursor<'_>) -> Option<Matrix> {
        input.token("matrix[(1)(2)]").then_some(Matrix)
    }
}

language! {
    Grids {
        terminals { Matrix }
        Rows(rows: [Row]) => "{rows\n}";
        Row(matrix: Matrix, sizes: [(u8, u8)]) => "row {matrix} {sizes}";
    }
}

#[test]
fn nothing_is_read_from_the_middle_of_a_terminal() {
    check::<Grids::Rows>("row «matrx[(1)(2)] (1, 2) ]\nrow matrix[(1)(2)] (1«)");
}

#[test]
fn one_wrong_or_missing_token_gets_one_error() {
    let lisp = "(let ( [ x 1 ] ) \n (begin (set! x (- x ) ) \n (not #t ) \n (+ x (- 1 2 ) ) ) )";
    one_error_for_each_edit::<While::Expr>(lisp);
    let definitions = "def a = f ( 1 , g ( ) ) ; \n def b = ( 1 + 2 ) + 3 ; \n def c = 4 ;";
    one_error_for_each_edit::<Definitions::Program>(definitions);
}

fn one_error_for_each_edit<T: FromStr<Err = Diagnostic> + Debug>(text: &str) {
    text.parse::<T>().unwrap();
    let tokens = Vec::from_iter(text.split(' '));
    for index in 0..tokens.len() {
        for other in ["", "@", "(", ")", "]", "y", "7", ",", "+", "def"] {
            for end in [index, index + 1] {
                let edited = [&tokens[..index], &[other], &tokens[end..]]
                    .concat()
                    .join(" ");
                if let Err(errors) = edited.parse::<T>() {
                    assert_eq!(errors.iter().count(), 1, "{edited}");
                }
            }
        }
    }
}

language! {
    Calls {
        Expr {
            Lit(n: u8) => "{n}",
            App(f: Expr, arg: Expr) => "{f:1} {arg:2}" @ 1,
            Row(items: [Expr]) => "[{items}]",
        }
    }
}

/// Quadratic time would take hours.
#[test]
fn a_long_text_gets_all_its_errors() {
    let sum = "1 + ".repeat(5_000);
    let wrong = format!("def a = «+ {sum}1;\n{}", "def b = f(1);\n".repeat(2_000));
    check::<Definitions::Program>(&wrong.repeat(8));
    check::<Calls::Expr>(&format!("«@ {}\n «@", "1 ".repeat(50_000)));
    check::<While::Expr>(&format!("«{}", "@".repeat(1_000_000)));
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
