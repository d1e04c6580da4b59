//! Chooses how each name is written: its text, with a number only where that
//! would hide another name in scope or collide with a keyword.

use rustc_hash::FxHashMap;

use crate::syntax::lexicon::Lexicon;
use crate::syntax::reflect::{Value, View, preorder};
use crate::syntax::scope::{Scoped, free};
use crate::syntax::words::Kind;
use crate::{Label, Name, Symbol};

pub struct Speller {
    pub lexicon: Lexicon,
    labels: FxHashMap<Label, Symbol>,
    names: Scoped<Name, Symbol>,
    taken: Taken,
    pub has_keyword_label: bool,
}

/// The spellings in use, each with the last number tried after it.
#[derive(Default)]
struct Taken(Scoped<Symbol, u32>);

impl Speller {
    /// If it `keeps_labels`, one that was not drawn fresh keeps its text though that is a keyword.
    pub fn new(root: &dyn Value, lexicon: Lexicon, keeps_labels: bool) -> Speller {
        let mut labels: Vec<Label> = preorder(root)
            .filter_map(|value| match value.view() {
                View::Label(label) => Some(label),
                _ => None,
            })
            .collect();
        // The source's own labels sort first, and so keep their spelling.
        labels.sort_unstable();
        labels.dedup();
        let mut taken = Taken::default();
        let mut has_keyword_label = false;
        let labels = labels.iter().map(|&label| {
            let text = label.text();
            if keeps_labels && label == Label::new(text) && lexicon.is_keyword(text.as_str()) {
                has_keyword_label = true;
                return (label, text);
            }
            (label, taken.choose(text, Kind::Label, &lexicon))
        });
        let labels = labels.collect();
        let mut speller = Speller {
            lexicon,
            labels,
            names: Scoped::default(),
            // A notation may write a name and a label alike, so they share no spelling.
            taken,
            has_keyword_label,
        };
        free::of_value(root)
            .iter()
            .for_each(|name| speller.bind(name));
        speller
    }

    pub fn bind(&mut self, name: Name) {
        if self.names.get(name).is_none() {
            self.names.bind(
                name,
                self.taken.choose(name.text(), Kind::Name, &self.lexicon),
            );
        }
    }

    pub fn mark(&self) -> (usize, usize) {
        (self.names.mark(), self.taken.0.mark())
    }

    pub fn leave(&mut self, (names, taken): (usize, usize)) {
        self.names.leave(names);
        self.taken.0.leave(taken);
    }

    pub fn name(&self, name: Name) -> Symbol {
        match self.names.get(name) {
            Some(&spelling) => spelling,
            // A binder that was given no scope has nothing to collide with.
            None => Taken::default().choose(name.text(), Kind::Name, &self.lexicon),
        }
    }

    pub fn label(&self, label: Label) -> Symbol {
        self.labels[&label]
    }
}

impl Taken {
    fn choose(&mut self, text: Symbol, kind: Kind, lexicon: &Lexicon) -> Symbol {
        let stem = as_word(text, kind, lexicon);
        let mut number = match self.0.get(stem) {
            None if lexicon.allows(stem.as_str(), kind) => {
                self.0.bind(stem, 0);
                return stem;
            }
            last => last.copied().unwrap_or(0),
        };
        // The name `-` with a digit after it would be a number.
        let gap = if stem.as_str().ends_with(|c: char| c.is_ascii_digit()) || stem.as_str() == "-" {
            "_"
        } else {
            ""
        };
        loop {
            number += 1;
            let spelling = Symbol::from(format!("{stem}{gap}{number}"));
            if self.0.get(spelling).is_none() && lexicon.allows(spelling.as_str(), kind) {
                self.0.bind(stem, number);
                self.0.bind(spelling, 0);
                return spelling;
            }
        }
    }
}

/// A pass may give a name any text, but a dump has to be read back.
fn as_word(text: Symbol, kind: Kind, lexicon: &Lexicon) -> Symbol {
    let can_start = |word: &str| {
        lexicon.is_word(word)
            && !lexicon.starts_with_sign(word)
            && lexicon.has_right_case(word, kind)
    };
    if can_start(text.as_str()) {
        return text;
    }
    let word = text.as_str().replace(|c| !lexicon.is_word_part(c), "_");
    Symbol::from(if can_start(&word) {
        word
    } else if lexicon.is_capitalised(kind) {
        format!("X{word}")
    } else {
        format!("_{word}")
    })
}
