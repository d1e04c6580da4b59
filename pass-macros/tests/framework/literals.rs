//! Floats, characters, escapes, regular expressions and raw text.

use pass_macros::grammar::Float;
use pass_macros::prelude::*;

use crate::{check, parse, round_trip};

terminal! { pub struct Version = r"v\d+(\.\d+){1,2}(-(alpha|beta))?"; }
terminal! { pub struct Code = "<<" .. ">>"; }
terminal! { pub struct Note = "%" .. "\n"; }

language! {
    pub Data {
        terminals { Version, Code, Note }
        Item {
            Int(n: i64) => "{n}",
            Real(x: f64) => "{x}",
            Letter(c: char) => "{c}",
            Text(text: String) => "{text}",
            Var(x: Name) => "${x}",
            Version,
            Code,
            Note,
            List(items: [Item]) => "[{items}]",
        }
    }
}

use Data::*;

/// The message, and the text that it points at.
#[track_caller]
fn check_error(text: &str, message: &str, place: &str) {
    let error = text.parse::<Item>().unwrap_err();
    assert_eq!(
        (error.message(), &text[error.span().bytes().unwrap()]),
        (message, place)
    );
}

#[test]
fn every_float_is_read_back() {
    let extremes = [
        f64::MAX,
        5e-324,
        f64::INFINITY,
        f64::NEG_INFINITY,
        -f64::NAN,
    ];
    for x in [0.0, -0.0, 1.0, -2.5, 0.1 + 0.2, 1e21]
        .into_iter()
        .chain(extremes)
    {
        assert_eq!(Real(x), parse(&Real(x).to_string()));
    }
    assert_ne!(Real(0.0), Real(-0.0));
    assert_eq!(
        List([Int(1), Real(1.0), Real(150.0)]),
        parse("[1 1.0 1.5E+2]")
    );
    check_error("[-1e999]", "the number `-1e999` is out of range", "-1e999");
}

struct Halve;

#[pass(Data => Data)]
impl Halve {
    fn item(&mut self, item: Item) -> Item {
        match item {
            Real(x) => Real(x.get() / 2.0),
            Letter('a') => Letter('b'),
        }
    }
}

#[test]
fn a_pass_matches_and_builds_floats_and_characters() {
    check(Halve, "[3.0 'a' 'c']", "[1.5 'b' 'c']");
    assert_eq!(
        Vec::from_iter(Real(2.0).descendants::<Float>()),
        [&Float::from(2.0)]
    );
}

#[test]
fn strings_and_characters_have_the_usual_escapes() {
    assert_eq!(
        Text("\n\r\t\0\\\"'Aλ"),
        parse(r#""\n\r\t\0\\\"\'\x41\u{3bb}""#)
    );
    round_trip::<Item>(r#"["a\t\"b\"'\u{1b}" '\'' '"' '\n' 'λ' ' ']"#);
}

#[test]
fn an_error_says_what_is_wrong_with_a_token() {
    check_error(r#"[1 "abc]"#, "this string does not end", "\"");
    check_error(r#""abc\"#, "this string does not end", "\"");
    check_error("['a]", "this character does not end", "'");
    check_error(
        "['ab']",
        "these quotes must hold exactly one character",
        "'ab'",
    );
    check_error("[<<a>]", "this text does not end", "<<");
    for (text, place) in [
        (r#""a\λ""#, r"\λ"),
        (r#""\x80""#, r"\x"),
        (r#""\xaλ""#, r"\x"),
        (r"'\u{d800}'", r"\u"),
    ] {
        check_error(text, &format!("the escape `{place}` is not valid"), place);
    }
}

#[test]
fn a_regular_expression_reads_its_longest_match() {
    round_trip::<Item>("[v1.20 v1.2.3-beta]");
    for wrong in ["v1", "v1.2.3.4", "v1.2-gamma", "[v1.2v1.2]"] {
        assert!(wrong.parse::<Item>().is_err(), "{wrong}");
        assert_eq!(Version::new(wrong), None);
    }
}

terminal! { struct Odd = r"[^a-cb\s]*[x-]\.{2,}(?:\W|.z)"; }

#[test]
fn classes_and_counts_mean_what_they_usually_do() {
    for text in ["x..!", "λd-...az"] {
        assert_eq!(Odd::new(text).map(Odd::as_str), Some(text));
    }
    for text in ["cx..!", " x..!", "x.!", "x..a", "x..\nz", ""] {
        assert_eq!(Odd::new(text), None, "{text}");
    }
}

terminal! { struct Hex = r"(?i-u:0x[\da-f]+)(|λ|\x{3bc})"; }

#[test]
fn case_can_be_ignored_and_an_alternative_can_be_empty() {
    let is_hex = |text| Hex::new(text).is_some();
    assert_eq!(
        ["0XfF", "0x1λ", "0x1μ", "0xg", "0x٣"].map(is_hex),
        [true, true, true, false, false]
    );
}

#[test]
fn an_integer_out_of_range_is_shown_with_its_sign() {
    let error = "(- -99999999999999999999)"
        .parse::<crate::words::While::Expr>()
        .unwrap_err();
    assert_eq!(
        error.message(),
        "the number `-99999999999999999999` is out of range"
    );
}

#[test]
fn raw_text_is_kept_as_it_stands() {
    round_trip::<Item>("[<< \\q // \"\n  >x>> %a ]\n]");
    assert_eq!(parse::<Item>("% last"), Note::new(" last").unwrap().into());
    assert_eq!((Code::new("a>>b"), Code::new("a>")), (None, None));
}

language! {
    Types { Type { f64, char, Pointer(to: Type) => "*{to}" } }
}

#[test]
fn a_production_can_be_called_f64_or_char() {
    assert_eq!(Types::Pointer(Types::char()), parse("*char"));
    assert_eq!(Types::f64().to_string(), "f64");
}

/// What a crate could write before `f64` and `char` were built in.
mod own_names {
    use pass_macros::*;

    terminal! { pub enum Float { Half = "half" } }
    terminal! { pub enum Vowel { A = "a" } }

    language! {
        pub Own {
            terminals { Float, f64 = Float, char = Vowel }
            Item { char, Pair(x: f64, y: Float) => "{x} {y}" }
        }
    }

    language! { pub Derived extends Own { Item { + One(x: f64) => "one {x}" } } }

    #[test]
    fn a_spec_keeps_its_own_terminals() {
        assert_eq!(
            Own::Pair(Float::Half, Float::Half),
            crate::parse("half half")
        );
        assert_eq!(Own::Item::from(Vowel::A), crate::parse("a"));
        assert_eq!(Derived::One(Float::Half), crate::parse("one half"));
    }
}

mod two_globs {
    use Numbers::*;
    use pass_macros::*;

    language! { pub Numbers { Number { Float(x: f64) => "{x}" } } }

    #[test]
    fn a_production_can_be_called_float() {
        assert_eq!(Float(1.5).to_string(), "1.5");
    }
}
