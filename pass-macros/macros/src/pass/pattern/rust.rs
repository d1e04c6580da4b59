//! Questions about a pattern as it is written, which need no spec.
//!
//! ```text
//! pattern                 heads        variables    is_catch_all
//! Sub(a, _) | Neg(a)      Sub, Neg     a            no
//! (x, _)                  none         x            yes
//! ```

use syn::visit::{self, Visit};
use syn::{Ident, Pat, PatIdent, Path};

/// Rust parses `x` and `Nil` alike, so the first letter has to tell them apart.
pub fn is_variable(pattern: &PatIdent) -> bool {
    !pattern.ident.to_string().starts_with(char::is_uppercase)
}

/// The `x` of `x @ inner`.
pub fn binder(pattern: &PatIdent) -> PatIdent {
    PatIdent {
        subpat: None,
        ..pattern.clone()
    }
}

/// The variables that it binds, without any `ref`.
pub fn variables(pattern: &Pat) -> Vec<PatIdent> {
    struct Variables(Vec<PatIdent>);
    impl Visit<'_> for Variables {
        fn visit_pat_ident(&mut self, pattern: &PatIdent) {
            if is_variable(pattern) {
                self.0.push(PatIdent {
                    by_ref: None,
                    ..binder(pattern)
                });
            }
            visit::visit_pat_ident(self, pattern);
        }

        fn visit_pat_or(&mut self, pattern: &syn::PatOr) {
            self.visit_pat(&pattern.cases[0]);
        }
    }
    let mut variables = Variables(Vec::new());
    variables.visit_pat(pattern);
    variables.0
}

/// The path that a pattern applies, as `Cut` in `Cut(p, c)`.
pub fn head(pattern: &Pat) -> Option<Path> {
    match pattern {
        Pat::Ident(name) if !is_variable(name) => Some(name.ident.clone().into()),
        Pat::Path(pattern) => Some(pattern.path.clone()),
        Pat::TupleStruct(pattern) => Some(pattern.path.clone()),
        Pat::Struct(pattern) => Some(pattern.path.clone()),
        _ => None,
    }
}

/// The [`head`] of each alternative.
pub fn heads(pattern: &Pat) -> Vec<Path> {
    match pattern {
        Pat::Or(or) => or.cases.iter().flat_map(heads).collect(),
        Pat::Paren(inner) => heads(&inner.pat),
        Pat::Ident(name) if let Some((_, inner)) = &name.subpat => heads(inner),
        _ => head(pattern).into_iter().collect(),
    }
}

/// Whether some [`head`] passes `test`, at any depth.
pub fn has_head(pattern: &Pat, test: &dyn Fn(Path) -> bool) -> bool {
    struct Search<'a> {
        test: &'a dyn Fn(Path) -> bool,
        is_found: bool,
    }
    impl Visit<'_> for Search<'_> {
        fn visit_pat(&mut self, pattern: &Pat) {
            self.is_found |= head(pattern).is_some_and(self.test);
            visit::visit_pat(self, pattern);
        }
    }
    let mut search = Search {
        test,
        is_found: false,
    };
    search.visit_pat(pattern);
    search.is_found
}

/// The `Cut` of `Core::Cut`.
pub fn last_name(path: &Path) -> &Ident {
    &path.segments.last().expect("a path has a segment").ident
}

/// Whether it matches a value of any nonterminal, or any tuple of such.
pub fn is_catch_all(pattern: &Pat) -> bool {
    match pattern {
        Pat::Wild(_) | Pat::Rest(_) => true,
        Pat::Ident(name) => is_variable(name) && name.subpat.is_none(),
        Pat::Paren(inner) => is_catch_all(&inner.pat),
        Pat::Tuple(tuple) => tuple.elems.iter().all(is_catch_all),
        _ => false,
    }
}

/// `..` or `rest @ ..`
pub fn is_rest(pattern: &Pat) -> bool {
    match pattern {
        Pat::Ident(name) if let Some((_, inner)) = &name.subpat => is_rest(inner),
        _ => matches!(pattern, Pat::Rest(_)),
    }
}
