//! The gaps between tokens, which the parser marks and the formatter fills.

/// What stands before a token. Positions are indices of tokens.
#[derive(Clone, Copy, PartialEq)]
pub enum Gap {
    Tight,
    Space,
    /// The start of a declaration or a definition.
    Item,
    /// A break to the indentation of the line that has `anchor`, or to one step more.
    Line {
        anchor: usize,
        is_indented: bool,
        when: Break,
    },
    /// A break to below the `let` or the output at this position.
    Sequel(usize, Break),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Break {
    Always,
    /// Unless all from the anchor up to here fits on one line.
    Unless(usize),
    /// If what follows, up to here, fits better on a new line.
    Fill(usize),
}

impl Gap {
    pub fn indented(anchor: usize, when: Break) -> Gap {
        Gap::Line {
            anchor,
            is_indented: true,
            when,
        }
    }

    pub fn aligned(anchor: usize, when: Break) -> Gap {
        Gap::Line {
            anchor,
            is_indented: false,
            when,
        }
    }
}
