//! Paths that a spec names, within its module.

use proc_macro2::Span;
use syn::Path;

/// A path that was written beside the module, as seen from inside it.
pub fn from_inside(path: &Path) -> Path {
    let mut path = path.clone();
    let first = &mut path.segments[0].ident;
    if first == "self" {
        *first = syn::Ident::new("super", first.span());
    } else if first == "super" {
        path.segments
            .insert(0, syn::Ident::new("super", Span::call_site()).into());
    }
    path
}
