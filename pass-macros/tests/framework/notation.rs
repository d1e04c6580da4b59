//! Printing and parsing: precedence, layout, ASCII spellings and errors.

use pass_macros::prelude::*;
use pass_macros::{Language, Source};

use crate::languages::{Lambda, Script};
use crate::{parse, round_trip};

language! {
    Signs {
        Form {
            Var(x: Name) => "{x}",
            Cut(a: Form, b: Form) => "⟨{a} ∣ {b}⟩",
            Mu(x: binds Name in e, e: Form) => "μ{x} ⇒ {e}",
            MuTilde(x: binds Name in e, e: Form) => "μ̃{x} ↦ {e}",
            All(x: binds Name in e, e: Form) => "∀{x}. {e}",
            Tag(tag: Symbol) => "tag {tag}",
        }
    }
}

#[test]
fn only_needed_parentheses_are_printed() {
    round_trip::<Lambda::Term>("a + (b + c) → (d → e) → f (g h) (λx. x)");
    let term: Lambda::Term = parse("((a b) + c) → (d → (e))");
    assert_eq!(term.to_string(), "a b + c → d → e");
}

#[test]
fn braces_break_only_when_they_do_not_fit() {
    let long = format!("show {}", "x".repeat(60));
    round_trip::<Script::Block>(&format!("{{ {long} }}"));
    round_trip::<Script::Block>(&format!("{{\n  {long};\n  {long}\n}}"));
}

#[test]
fn every_sign_has_an_ascii_spelling() {
    let ascii = r"<mu \alpha => \alpha | mu~ x |-> forall x\beta. x> // a comment";
    assert_eq!(
        parse::<Signs::Form>(ascii).to_string(),
        "⟨μα ⇒ α ∣ μ̃x ↦ ∀xβ. x⟩"
    );
}

#[test]
fn keywords_are_respelled_as_names_and_quoted_as_symbols() {
    assert_eq!(Signs::Var(Name::new("tag")).to_string(), "tag1");
    assert_eq!(Signs::Tag("tag").to_string(), "tag `tag`");
    assert_eq!(Signs::Tag("tag"), parse("tag `tag`"));
}

#[test]
fn a_name_does_not_read_as_the_ascii_spelling_of_a_sign() {
    use Signs::*;
    for text in ["mu", "forall", "μ", "a b", "1", ""] {
        let x = Name::new(text);
        let form = Mu(x, Cut(Var(x), Tag(text)));
        assert!(form.alpha_eq(&parse(&form.to_string())), "{form}");
    }
}

#[track_caller]
fn check_error(text: &str, message: &str, place: &str) {
    let error = Script::Block::read(text).unwrap_err();
    assert_eq!(error.to_string(), message);
    let report = error.render(&Source::new("dump", text));
    assert!(report.contains(place), "{report}");
}

#[test]
fn a_wrong_dump_gets_a_located_error() {
    check_error("skip;\nshow (1 + 2)", "expected `-`, found `+`", "dump:2:9");
    check_error("show neg(1", "this `(` is never closed", "dump:1:9");
    check_error(
        "show let in = 1",
        "expected a name, found the keyword `in`",
        "dump:1:10",
    );
    check_error(
        "skip skip",
        "expected `;` or the end of the input, found `skip`",
        "dump:1:6",
    );
    check_error(
        "show let total = 1 in\n  totl",
        "`totl` is not in scope (did you mean `total`?)",
        "dump:2:3",
    );
}
