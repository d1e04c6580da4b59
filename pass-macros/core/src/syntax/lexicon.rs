//! What counts as a word in a dump. The printer and the parser both ask here.

use rustc_hash::FxHashSet;

use crate::Symbol;
use crate::syntax::compound::Compounds;
use crate::syntax::words::{Kind, Words};

/// The words and signs that a grammar keeps for itself.
#[derive(Clone, Default)]
pub struct Lexicon {
    tokens: FxHashSet<&'static str>,
    terminal_words: FxHashSet<&'static str>,
    compounds: Compounds,
    /// The keywords that can be labels too.
    labels: Vec<Symbol>,
    /// Whether any word can come apart, where its parts touch in a notation.
    joins_words: bool,
    pub words: Option<&'static Words>,
}

impl Lexicon {
    pub fn new(
        tokens: FxHashSet<&'static str>,
        terminal_words: FxHashSet<&'static str>,
        compounds: Compounds,
        words: Option<&'static Words>,
    ) -> Lexicon {
        Lexicon {
            tokens,
            terminal_words,
            compounds,
            words,
            ..Lexicon::default()
        }
    }

    pub fn with_label(&self, keyword: Symbol) -> Lexicon {
        let mut looser = self.clone();
        looser.labels.push(keyword);
        looser
    }

    /// For `r1`, where a notation is `"r{register}"`.
    pub fn with_joined_words(&self) -> Option<Lexicon> {
        (!self.joins_words).then(|| Lexicon {
            joins_words: true,
            ..self.clone()
        })
    }

    /// For a text that has `jne` as a name, where a notation is `"j{cc}"`.
    pub fn without_compounds(&self) -> Option<Lexicon> {
        (!self.compounds.is_empty()).then(|| Lexicon {
            compounds: Compounds::default(),
            ..self.clone()
        })
    }

    fn is_compound(&self, word: &str) -> bool {
        self.compounds.contains(word)
            && !self.tokens.contains(word)
            && !self.terminal_words.contains(word)
    }

    pub fn is_unambiguous_compound(&self, word: &str) -> bool {
        self.is_compound(word) && self.compounds.is_unambiguous(word)
    }

    /// Whether `position` lies within a word of `text` that can be read in parts.
    pub fn can_cut(&self, text: &str, position: usize) -> bool {
        if !self.joins_words && self.compounds.is_empty() {
            return false;
        }
        let (before, after) = text.split_at(position);
        let word = || {
            let start = before.trim_end_matches(is_word_part).len();
            &text[start..text.len() - after.trim_start_matches(is_word_part).len()]
        };
        before.ends_with(|c: char| c.is_ascii() && is_word_part(c))
            && after.starts_with(is_word_part)
            && (self.joins_words || self.is_compound(word()))
    }

    pub fn has_token(&self, token: &str) -> bool {
        self.tokens.contains(token)
    }

    pub fn is_word_part(&self, c: char) -> bool {
        is_word_part(c) || self.words.is_some_and(|words| words.is_sign(c))
    }

    pub fn is_word(&self, text: &str) -> bool {
        match self.words {
            Some(words) => words.is_word(text),
            None => is_word(text),
        }
    }

    pub fn has_right_case(&self, word: &str, kind: Kind) -> bool {
        self.words
            .is_none_or(|words| words.has_right_case(word, kind))
    }

    pub fn is_capitalised(&self, kind: Kind) -> bool {
        self.words
            .is_some_and(|words| words.capitals.contains(&kind))
    }

    /// Whether it is a word for which no notation has a use.
    fn is_free(&self, word: &str) -> bool {
        self.is_word(word)
            && !self.tokens.contains(word)
            && !self.starts_with_sign(word)
            && !self.is_compound(word)
    }

    pub fn allows(&self, word: &str, kind: Kind) -> bool {
        self.is_free(word)
            && self.has_right_case(word, kind)
            && (kind == Kind::Symbol || !self.terminal_words.contains(word))
    }

    pub fn allows_symbol(&self, word: &str) -> bool {
        self.allows(word, Kind::Symbol)
    }

    pub fn allows_name(&self, word: &str) -> bool {
        self.allows(word, Kind::Name)
    }

    pub fn allows_label(&self, word: &str) -> bool {
        self.allows(word, Kind::Label) || self.labels.iter().any(|label| label.as_str() == word)
    }

    /// Whether it would do as a name, had the grammar no use for it.
    pub fn is_keyword(&self, word: &str) -> bool {
        self.is_word(word)
            && !self.starts_with_sign(word)
            && (!self.is_free(word) || self.terminal_words.contains(word))
    }

    /// Whether the word starts with a letter such as `λ`, which needs no space after it.
    pub fn starts_with_sign(&self, word: &str) -> bool {
        let first = word.chars().next().filter(|first| !first.is_ascii());
        first.is_some_and(|first| self.tokens.contains(&word[..first.len_utf8()]))
    }
}

pub fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'')
}

pub fn is_operator(c: char) -> bool {
    "!#$%&*+-/:<=>?@^|~".contains(c)
}

/// White space, and the invisible characters that come with text pasted from a PDF or a web page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

pub fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(is_word_part)
}

/// The Greek letters, with the names by which `\alpha` and the like spell them.
pub const GREEK: [(char, &str); 35] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('ο', "omicron"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Σ', "Sigma"),
    ('Υ', "Upsilon"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

/// The other signs that have an ASCII spelling.
pub const SIGNS: [(char, &str); 19] = [
    ('⟨', "<"),
    ('⟩', ">"),
    ('\u{303}', "~"),
    ('⇒', "=>"),
    ('→', "->"),
    ('←', "<-"),
    ('↦', "|->"),
    ('≔', ":="),
    ('≤', "<="),
    ('≥', ">="),
    ('≠', "!="),
    ('×', "*"),
    ('∣', "|"),
    ('▷', "|>"),
    ('∀', "forall"),
    ('∃', "exists"),
    ('‖', "||"),
    ('·', "."),
    ('λ', "\\"),
];
