//! The attribute that `cutpass_testkit` exports as `test`.

use proc_macro::TokenStream;

/// Registers a function with `cutpass_testkit::run_tests`, in place of Rust's own `#[test]`.
#[proc_macro_attribute]
pub fn test(_: TokenStream, mut function: TokenStream) -> TokenStream {
    let tokens = function.clone().into_iter();
    let name = tokens.skip_while(|token| token.to_string() != "fn").nth(1);
    let registration = match name {
        Some(name) => format!("::cutpass_testkit::register!({name});"),
        None => r#"compile_error!("`#[test]` goes on a function");"#.to_owned(),
    };
    function.extend(registration.parse::<TokenStream>().expect("it is Rust"));
    function
}
