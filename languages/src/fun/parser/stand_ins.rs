//! The nodes of Fun that keep the place of a variant's, until the whole tree is converted.

use pass_macros_core::open::StandIn;
use pass_macros_core::{Label, Name, Node};

use crate::{Chirality, Fun, Polarity};

/// A nonterminal that a variant can change.
pub trait Open: Node {
    fn standing_for(node: StandIn) -> Self;
}

macro_rules! open {
    ($($nonterminal:ident: |$node:ident| $body:expr;)+) => {$(
        impl Open for Fun::$nonterminal {
            fn standing_for($node: StandIn) -> Self {
                $body
            }
        }
    )+};
}

open! {
    Declaration: |node| Fun::Declaration(Polarity::Data, node.key, [], []);
    Xtor: |node| Fun::Xtor(node.key, [], None);
    Definition: |node| {
        let (result, body) = (Fun::Named(node.key_in_child, []), Fun::Braces(Fun::Lit(0)));
        Fun::Definition(Label::new(node.key), [], [], result, body)
    };
    Body: |node| Fun::Braces(Fun::Ctor(node.key_in_child, []));
    Param: |node| {
        let name = node.binders.first().copied().unwrap_or(Name::new(node.key));
        Fun::Param(name, Chirality::Prd, Fun::Named(node.key_in_child, []))
    };
    Type: |node| Fun::Named(node.key, []);
    Term: |node| Fun::Ctor(node.key, []);
    Clause: |node| Fun::Clause(node.key, [], Fun::Lit(0));
    Arm: |node| Fun::Arm(Fun::Any(), Fun::Ctor(node.key_in_child, []));
    Pattern: |node| Fun::Built(node.key, node.binders.into_iter().map(Fun::Bind));
}
