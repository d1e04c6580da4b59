//! How far the printer departs from the notations, so that its text is read back.
//!
//! Nearly every tree is printed once. Only one with a doubtful joint, or with a label that is a
//! keyword, is printed and parsed until the same tree comes back.

use pretty::Arena;

use super::joints::Joint;
use super::{WIDTH, layout};
use crate::syntax::parse::parse_any;
use crate::syntax::reflect::{AnyNode, Reader, Value, View};

/// Each level departs in the ways of those before it too.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Care {
    AsWritten,
    /// `get x` for `"get{e}"`
    SeparateHoles,
    /// ``jump `start` ``
    QuoteLabels,
    /// `j ne` for `"j{cc}"`
    SeparateCompounds,
}

impl Care {
    pub fn separates(self, joint: Joint) -> bool {
        match joint {
            Joint::Other => self >= Care::SeparateHoles,
            Joint::Compound => self >= Care::SeparateCompounds,
        }
    }

    /// The least with which `node` is read back. If none helps, the notations stay as written.
    pub fn needed(root: &dyn Value, node: &dyn AnyNode) -> Care {
        let Reader::Generated(build) = node.__reader() else {
            return Care::AsWritten;
        };
        let plainest = text(root, Care::SeparateCompounds);
        let is_read_back = |care: &Care| {
            let read = parse_any(node.__nonterminal(), &text(root, *care));
            read.is_some_and(|read| text(&*build(&read), Care::SeparateCompounds) == plainest)
        };
        let levels = [
            Care::AsWritten,
            Care::SeparateHoles,
            Care::QuoteLabels,
            Care::SeparateCompounds,
        ];
        levels
            .into_iter()
            .find(is_read_back)
            .unwrap_or(Care::AsWritten)
    }
}

fn text(root: &dyn Value, care: Care) -> String {
    let View::Node(node) = root.view() else {
        unreachable!("only nodes are printed")
    };
    let arena = Arena::new();
    let (layout, _) = layout(&arena, root, node, false, care);
    layout.doc.pretty(WIDTH).to_string()
}
