//! Moves a pattern with a production out of a parameter or a `for`, into a `let` that can match it.
//!
//! ```text
//! fn block(Block(body): Block) { … }    fn block(parameter0: Block) { let Block(body) = parameter0; … }
//! ```

use syn::{Block, ExprClosure, ExprForLoop, FnArg, Pat, Signature, Stmt, parse_quote};

use crate::errors::Errors;
use crate::identifier::local;
use crate::pass::header::Languages;
use crate::pass::pattern::Reader;

pub fn hoist_parameters(
    signature: &mut Signature,
    block: &mut Block,
    languages: &Languages<'_>,
    errors: &Errors,
) {
    let reader = Reader::new(languages, errors);
    let inputs = signature.inputs.iter_mut().enumerate();
    let lets = inputs.filter_map(|(index, input)| match input {
        FnArg::Typed(parameter) => hoist(&reader, &mut parameter.pat, index),
        FnArg::Receiver(_) => None,
    });
    block.stmts.splice(..0, lets);
}

pub fn hoist_from_loop(reader: &Reader<'_>, each: &mut ExprForLoop) {
    each.body.stmts.splice(..0, hoist(reader, &mut each.pat, 0));
}

pub fn hoist_from_closure(reader: &Reader<'_>, closure: &mut ExprClosure) {
    let inputs = closure.inputs.iter_mut().enumerate();
    let lets: Vec<Stmt> = inputs
        .filter_map(|(index, input)| match input {
            Pat::Type(typed) => hoist(reader, &mut typed.pat, index),
            _ => hoist(reader, input, index),
        })
        .collect();
    if !lets.is_empty() {
        let body = &closure.body;
        closure.body = parse_quote!({ #(#lets)* #body });
    }
}

/// If `pattern` has a production, puts a variable in its place and gives the `let` that matches it.
fn hoist(reader: &Reader<'_>, pattern: &mut Pat, index: usize) -> Option<Stmt> {
    if !reader.mentions_production(pattern) {
        return None;
    }
    let name = local(&format!("parameter{index}"));
    let written = std::mem::replace(pattern, parse_quote!(#name));
    Some(parse_quote!(let #written = #name;))
}
