//! The `show_expansion` option.

use proc_macro2::TokenStream;

/// Prints generated code while the crate compiles.
pub fn expansion(code: &TokenStream) {
    match syn::parse2(code.clone()) {
        Ok(file) => eprintln!("{}", prettyplease::unparse(&file)),
        Err(_) => eprintln!("{code}"),
    }
}
