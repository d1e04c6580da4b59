//! Finds the places where two texts touch so that the parser might take them for one.

use crate::syntax::lexicon::{Lexicon, is_operator, is_word_part};

/// Where a text comes from.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    /// A word or a sign of a notation, or the spelling of an enumeration.
    Grammar,
    /// A name, a number or any other leaf.
    Program,
}

/// What touches at a joint.
#[derive(Clone, Copy, PartialEq)]
pub enum Joint {
    /// Words and enumerations of one notation, as in `jne`.
    Compound,
    Other,
}

/// Follows the end of the text while it is printed from left to right.
#[derive(Default)]
pub struct Joints {
    last: Option<char>,
    /// Whether the last text can go on as a compound.
    is_open: bool,
    /// The compound so far, and whether it has a joint yet.
    compound: (String, bool),
    is_doubtful: bool,
}

impl Joints {
    /// Takes in the next text, and gives the joint that it makes with the one before.
    pub fn push(&mut self, text: &str, origin: Origin, lexicon: &Lexicon) -> Option<Joint> {
        let (first, last) = (text.chars().next()?, text.chars().next_back()?);
        let is_fixed = origin == Origin::Grammar && text.chars().all(is_word_part);
        let joint = match self.last {
            _ if self.is_open && is_fixed => Some(Joint::Compound),
            Some(before) if run_together(before, first, origin, lexicon) => Some(Joint::Other),
            _ => None,
        };
        if joint == Some(Joint::Compound) {
            self.compound.1 = true;
        } else {
            self.end_compound(lexicon);
        }
        self.is_doubtful |= joint == Some(Joint::Other);
        // A letter such as `λ` is a sign, and needs no space after it.
        self.last = Some(last).filter(|last| origin == Origin::Program || last.is_ascii());
        self.is_open = is_fixed && self.last.is_some();
        if is_fixed {
            self.compound.0.push_str(text);
        }
        joint
    }

    /// At white space.
    pub fn separate(&mut self) {
        (self.last, self.is_open) = (None, false);
    }

    /// At the start and the end of a node, which no compound crosses.
    pub fn change_node(&mut self) {
        self.is_open = false;
    }

    pub fn is_in_word(&self) -> bool {
        self.last.is_some_and(is_word_part)
    }

    /// Whether some joint may not be read back.
    pub fn is_doubtful(&mut self, lexicon: &Lexicon) -> bool {
        self.end_compound(lexicon);
        self.is_doubtful
    }

    fn end_compound(&mut self, lexicon: &Lexicon) {
        let (word, has_joint) = &mut self.compound;
        self.is_doubtful |= std::mem::take(has_joint) && !lexicon.is_unambiguous_compound(word);
        word.clear();
    }
}

fn run_together(before: char, first: char, origin: Origin, lexicon: &Lexicon) -> bool {
    let may_be_negative = first == '-' && origin == Origin::Program;
    (lexicon.is_word_part(before) && lexicon.is_word_part(first))
        || lexicon
            .words
            .is_some_and(|words| words.may_open_comment(before, first))
        || (is_operator(before) && is_operator(first))
        || (may_be_negative && (is_word_part(before) || before == ')'))
}
