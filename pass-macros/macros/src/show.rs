//! The `show_expansion` option.

use proc_macro2::TokenStream;

/// Prints generated code while the crate compiles.
pub fn expansion(code: &TokenStream) {
    eprintln!("{}", formatted(code));
}

pub fn formatted(code: &TokenStream) -> String {
    match syn::parse2(code.clone()) {
        Ok(file) => prettyplease::unparse(&file),
        Err(_) => code.to_string(),
    }
}
