//! What a compiled test cannot see: the documentation and the code that the macros show.

use proc_macro2::TokenStream;
use quote::quote;
use syn::parse::{ParseStream, Parser};

use crate::errors::Errors;
use crate::spec::options::Options;
use crate::spec::parse::Definition;
use crate::spec::{self, Spec, delta};
use crate::{language, pass, show};

/// The spec as another macro receives it, and its module as `show_expansion` prints it.
fn define(tokens: TokenStream, parent: Option<&Spec>) -> (Spec, String) {
    let (definition, errors): (Definition, _) = (syn::parse2(tokens).unwrap(), Errors::default());
    let options = Options::read(&definition.attributes, &errors);
    let origin = definition.name.to_string();
    let spec = delta::apply(&definition, &options, parent, &origin, &errors);
    let module = language::module(&spec, &definition, &options, &origin, &quote!(framework));
    (
        spec::decode.parse2(spec::encode(&spec)).unwrap(),
        show::formatted(&module),
    )
}

fn sums() -> Spec {
    let spec = quote! {
        Sums {
            /// A sum.
            Expr {
                /// A number.
                Lit(n: i64) => "{n}",
                Neg(e: Expr) => "-{e}",
            }
        }
    };
    define(spec, None).0
}

/// The doc comment above the line that starts with `item`.
fn docs_of(item: &str, code: &str) -> String {
    let (before, _) = code.split_once(item).expect("the item is generated");
    let is_about_item = |line: &&str| !matches!(line.trim(), "}");
    let mut lines: Vec<&str> = before.lines().rev().take_while(is_about_item).collect();
    lines.reverse();
    lines.join("\n")
}

#[test]
fn a_variant_documents_its_whole_grammar_and_inherits_doc_comments() {
    let variant = quote! {
        /// With zero.
        More extends Sums { Expr { + Zero => "0" } }
    };
    let (_, code) = define(variant, Some(&sums()));
    let (module, _) = code.split_once("mod More").unwrap();
    for line in [
        "With zero.",
        "# Grammar",
        r#"Neg(e: Expr) => "-{e}","#,
        r#"Zero => "0","#,
    ] {
        assert!(module.contains(line), "{module}");
    }
    assert!(docs_of("pub struct Expr ", &code).contains("A sum."));
    let constructor = docs_of("pub fn Lit(", &code);
    assert!(constructor.contains("A number.") && constructor.contains(r#"Lit(n: i64) => "{n}""#));
}

#[test]
fn the_expansion_of_a_pass_shows_its_generated_cases_as_formatted_rust() {
    let input = quote! {
        (Sums => Sums, show_expansion)
        impl Clear {
            fn expr(&mut self, e: Expr) -> Expr {
                match e { Lit(_) => Lit(0) }
            }
        }
    };
    let expand = |input: ParseStream<'_>| pass::resume("pass", &[sums()], input);
    let code = show::formatted(&expand.parse2(input).unwrap());
    let starts_a_line = |text| code.lines().any(|line| line.trim().starts_with(text));
    assert!(starts_a_line("Sums::ExprForm::Neg(_e) =>"), "{code}");
    assert!(starts_a_line("let _e = self.expr("), "{code}");
}
