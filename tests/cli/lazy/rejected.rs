//! A program against each typing and scope rule, with the place of its message between « and ».

use cutpass::Language;
use cutpass::languages::{Fc, Seq};

use super::*;

const PRELUDE: &str = "data Int = I# Int#; data List a = Nil | Cons a (List a);
    data Some = ∃a. Some a; newtype Age = Int; def main = I# 0;\n";

fn check<L: Language>(cases: &[(&str, &str)]) {
    let mut wrong = Vec::new();
    for (marked, message) in cases {
        let text = format!("{PRELUDE}{}", marked.replace(['«', '»'], ""));
        let error = L::read(&text)
            .and_then(|program| program.verify())
            .expect_err(marked);
        let bytes = error.span().bytes().expect(marked);
        let found = format!(
            "{}«{}»{}",
            &text[..bytes.start],
            &text[bytes.clone()],
            &text[bytes.end..]
        );
        if found != format!("{PRELUDE}{marked}") || !error.message().contains(message) {
            wrong.push(format!("{}: {error}", found.trim_start_matches(PRELUDE)));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn check_reports_each_definition_at_its_place() {
    let source = format!("{INT}def a : Int = 1;\ndef main : Int = a a;");
    let outcome = with("check", &Folder::new().write("two.fc", source));
    assert_fails(&outcome, 1, &["two.fc:2:15", "two.fc:3:20"]);
    assert_fails(
        &with("check", &Folder::new().write("none.seq", INT)),
        1,
        &["no definition of `main`"],
    );
}

#[test]
fn kinding() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        ("data T = K «Lisst»; data List = Nil;", "there is no type `Lisst`"),
        ("data T = K «a»;", "`a` is not in scope"),
        ("data T = K («Int Int»);", "takes no argument"),
        ("data T = K (List «List»);", "of kind `*`, but `List` has kind `* → *`"),
        ("data T = K (List «Int#»);", "`Int#` has kind `#`"),
        ("data T = K «List»;", "lacks an argument"),
        ("data T = K (Int ~ «List»);", "of kind `*`"),
        ("data T = K (Int → «Int ~ Int»);", "no term has the type"),
        ("data T = K (∀a. «List»);", "lacks an argument"),
        ("data T = K (List «?»);", "cannot be left out"),
        ("data T («a : #») = K;", "cannot stand for an unlifted type"),
        ("def f = λ(x : Int) (y : «x»). y;", "`x` is not a type"),
    ]);
}

#[test]
fn declarations() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        ("«data Int = Other;»", "`Int` is declared twice"),
        ("data T = K | «K»;", "`K` is declared twice"),
        ("«data Int# = K;»", "built in"),
        ("newtype N = «Int#»;", "of kind `*`"),
        ("«def n : Int# = 1;»", "cannot be defined at the top"),
        ("def f = «g»; def g = I# 1;", "needs a type annotation"),
        ("def f = I# 1; def «f = I# 2»;", "bound twice"),
    ]);
}

#[test]
fn terms() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        ("def f = «y»;", "`y` is not in scope"),
        ("def f : Int = «1»;", "expected `Int`, found `Int#`"),
        ("def f = I# (1 + «I# 2»);", "expected `Int#`, found `Int`"),
        ("def f = λ«x». x;", "the type of `x` is not known"),
        ("def f = λ(«X : Int»). 1;", "capital letter"),
        ("def f : Int → Int = λ(«x : Int#»). I# x;", "expected `Int`, found `Int#`"),
        ("def f : Int = λ«x». x;", "found a function"),
        ("def f : ∀a. a → a = λ«x». x;", "expected a type parameter"),
        ("def f : Int → Int = λ«@a». 1;", "found a type parameter"),
        ("def f : ∀(m : * → *). Int = λ«@a». I# 1;", "of kind `* → *`"),
        ("def f : ∀a b. a → b = λ@a @b x. «x»;", "expected `b`, found `a`"),
        ("def f = λ(x : Int). x «x»;", "not a function"),
        ("def f = λ(g : Int → Int). g «@Int»;", "expected a term of type `Int`"),
        ("def f = λ(g : ∀a. a). g «1»;", "expected a type argument"),
        ("def f = λ(g : ∀a. a). g @«Int#»;", "has kind `#`"),
        ("def f = λ@a. «a»;", "is a type"),
        ("def f = λ(c : Int ~ Int). «c»;", "is a coercion"),
        ("def f = λ(g : Int ~ Int → Int). g «1»;", "expected a coercion"),
        ("def f = λ(g : Age ~ Int → Int). g «~⟨Int⟩»;", "expected `Age ~ Int`, found `Int ~ Int`"),
        ("def f = «Nill»;", "there is no constructor `Nill`"),
        ("def f = «Cons (I# 1) Nil»;", "needs its type arguments"),
        ("def f : Int = «Nil»;", "found a constructor of `List`"),
        ("def f : List Int = Cons «1» Nil;", "expected `Int`, found `Int#`"),
        ("def f = let x : Int = «1» in x;", "expected `Int`"),
        ("def f = let rec { «n : Int# = n» } in I# n;", "cannot be recursive"),
        ("def f = «1» ▷ axiom Age;", "expected `Age`, found `Int#`"),
    ]);
}

#[test]
fn patterns() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        ("def f = «case 1 of { }»;", "needs an alternative"),
        ("def f = case I# 1 of { «Nil» → 1 };", "is a constructor of `List`"),
        ("def f = case I# 1 of { «0» → 1 };", "expected `Int`, found `Int#`"),
        ("def f = case I# 1 of { «I# x y» → 1 };", "this pattern binds 2"),
        ("def f = case I# 1 of { I# («x : Int») → x };", "expected `Int#`, found `Int`"),
        ("def f = case 1 of { 0 → I# 0; _ → «1» };", "expected `Int`, found `Int#`"),
        ("def f = λ(s : Some). case s of { «Some @a x → x» };", "escapes its scope"),
        ("def f = λ(s : Some). case s of { Some «a» x → 1 };", "expected a type parameter"),
    ]);
}

#[test]
fn coercions() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        ("def f = λ(x : Int). x ▷ «x»;", "`x` is not a coercion"),
        ("def f = I# 1 ▷ ⟨List «Int#»⟩;", "has kind `#`"),
        ("def f = I# 1 ▷ «axiom Int»;", "not a newtype"),
        ("def f = I# 1 ▷ («axiom Age; axiom Age»);", "do not meet"),
        ("def f = «I# 1» ▷ sym (sym (axiom Age));", "expected `Age`, found `Int`"),
        ("def f = I# 1 ▷ «nth 0 (axiom Age)»;", "`nth` needs one data type"),
        ("def f = I# 1 ▷ «nth 1 ⟨List Int⟩»;", "has no argument 1"),
        ("newtype Tag a = Int; def f = I# 1 ▷ «nth 0 (axiom Tag @Int; sym (axiom Tag @Age))»;", "`nth` needs one data type"),
        ("def f = λ(c : (Int# → Int) ~ (Int → Int)). 1 ▷ «nth 0 c»;", "differ in kind"),
        ("def f = I# 1 ▷ «⟨Int⟩ @Int»;", "needs a `∀`"),
        ("def f = I# 1 ▷ ⟨∀a. a⟩ @«List»;", "of kind `*`"),
        ("def f = I# 1 ▷ «⟨Int⟩» ⟨Int⟩;", "takes no argument"),
        ("def f = I# 1 ▷ ⟨«List»⟩ → ⟨Int⟩;", "lacks an argument"),
        ("def f = I# 1 ▷ (⟨Int⟩ ~ ⟨«List»⟩);", "of kind `*`"),
        ("def f = I# 1 ▷ (∀a. ⟨«List»⟩);", "lacks an argument"),
    ]);
}

#[test]
fn rules() {
    #[rustfmt::skip]
    check::<Fc::Program>(&[
        (r#"rule "r" ∀(x : Int). «x» = x;"#, "must be a call of a definition"),
        (r#"def f = I# 1; «rule "r" ∀(x : Int). f = x;»"#, "does not determine `x`"),
        (r#"def f = I# 1; rule "r" f = «1»;"#, "expected `Int`, found `Int#`"),
        (r#"def f = I# 1; rule "r" ∀(x : «a») @a. f = f;"#, "used before the list binds it"),
    ]);
}

#[test]
fn commands() {
    #[rustfmt::skip]
    check::<Seq::Program>(&[
        ("def f : Int = μret. ⟨«1» ‖ ret⟩;", "expected `Int`, found `Int#`"),
        ("def f : Int = «μret : Age. ⟨I# 1 ‖ ▷ sym (axiom Age) · ret⟩»;", "expected `Int`, found `Age`"),
        ("def f = λ(g : Int → Age). μret : Int. ⟨g ‖ (I# 1) · «ret»⟩;", "expected `Int`, found `Age`"),
        ("def f = μret. ⟨I# 1 ‖ «1» · ret⟩;", "not a function"),
        ("def f = λ(g : Int → Int). μret. ⟨g ‖ «1» · ret⟩;", "expected `Int`, found `Int#`"),
        ("def f = λ(g : ∀a. a). μret. ⟨g ‖ @«List» · ret⟩;", "of kind `*`"),
        ("def f = λ(g : Int → Int). μret. ⟨g ‖ (I# 1) · «▷ axiom Age · ret»⟩;", "expected `Age`, found `Int`"),
        ("def f = μret. ⟨1 ‖ «case of { }»⟩;", "needs an alternative"),
        ("def f = μret. ⟨1 ‖ case of { «Nil» → ⟨1 ‖ ret⟩ }⟩;", "is a constructor of `List`"),
        ("def f = λ(s : Some). μret. ⟨s ‖ case of { «Some @a x → ⟨x ‖ ret⟩» }⟩;", "escapes its scope"),
        ("def f = «μret. let rec { cont j = jump j } in jump j»;", "never returns"),
        ("def f = I# («1 / 0»);", "cannot be delayed"),
        ("def f = μret. let n = «μret. ⟨1 ‖ ret⟩» in ⟨I# n ‖ ret⟩;", "cannot be delayed"),
        ("def f = μret. let rec { «n : Int# = 1» } in ⟨I# n ‖ ret⟩;", "cannot be recursive"),
    ]);
}

#[test]
fn jumps() {
    #[rustfmt::skip]
    check::<Seq::Program>(&[
        ("def f = μret. let cont j (x : Int) = ⟨x ‖ ret⟩ in «jump j»;", "passes 0 arguments, but `j` takes 1"),
        ("def f = μret. let cont j (x : Int) = ⟨x ‖ ret⟩ in jump j «1»;", "expected `Int`, found `Int#`"),
        ("def f : Int = μret. let cont j @a (x : a) = ⟨I# 1 ‖ ret⟩ in jump j @Age («I# 1»);", "expected `Age`, found `Int`"),
        ("def f = μret. let «cont j @a (x : a) = ⟨x ‖ ret⟩» in jump j @Int (I# 1);", "escapes its scope"),
        ("def f = μret. let cont j «x» = ⟨x ‖ ret⟩ in jump j 1;", "the type of `x` is not known"),
        ("def f = λ(x : Int). μret. «jump x»;", "is not a join point"),
        ("def f = μret. let cont j = ⟨I# 1 ‖ ret⟩ in ⟨«j» ‖ ret⟩;", "only `jump` can use"),
    ]);
}

#[test]
fn exits() {
    #[rustfmt::skip]
    check::<Seq::Program>(&[
        ("def f : Int = μret. «jump j»;", "`j` is not in scope"),
        ("def f : Int = μret. let cont j = «jump j» in jump j;", "`j` is not in scope"),
        ("def f : Int = μret. ⟨1 ‖ case of { 0 → let cont j = ⟨f ‖ ret⟩ in jump j; _ → «jump j» }⟩;", "`j` is not in scope"),
        ("def f : Int = μret. let cont j = ⟨f ‖ ret⟩ in ⟨μret. «jump j» ‖ ret⟩;", "would leave the term"),
        ("def f : Int = μret. let cont j = ⟨f ‖ ret⟩ in let x : Int = μret. «jump j» in ⟨x ‖ ret⟩;", "would leave the term"),
        ("def f : Int → Int = μret. let cont j = ⟨f ‖ ret⟩ in ⟨λx. μret. «jump j» ‖ ret⟩;", "would leave the term"),
        ("def f : List Int = μret. let cont j = ⟨f ‖ ret⟩ in ⟨Cons (μret. «jump j») f ‖ ret⟩;", "would leave the term"),
        ("def f : Int = μret. let rec { x : Int = μret. «jump j»; cont j = ⟨x ‖ ret⟩ } in jump j;", "would leave the term"),
        ("«def cont j = ⟨1 ‖ ret⟩;»", "outside any `μret`"),
    ]);
}
