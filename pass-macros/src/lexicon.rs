//! What counts as a word in a dump. The printer and the parser both ask here.

use rustc_hash::FxHashSet;

use crate::grammar::Nonterminal;

/// The words and signs that a grammar keeps for itself.
#[derive(Default)]
pub struct Lexicon {
    tokens: FxHashSet<&'static str>,
    terminal_words: FxHashSet<&'static str>,
}

impl Lexicon {
    pub fn of(root: &'static Nonterminal) -> Lexicon {
        Lexicon {
            tokens: root.tokens(),
            terminal_words: root.terminal_words(),
        }
    }

    pub fn allows_symbol(&self, word: &str) -> bool {
        is_word(word) && !self.tokens.contains(word) && !self.starts_with_sign(word)
    }

    pub fn allows_name(&self, word: &str) -> bool {
        self.allows_symbol(word) && !self.terminal_words.contains(word)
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

/// White space, and the invisible characters that come with text pasted from a PDF or a web page.
pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}')
}

pub fn is_word(text: &str) -> bool {
    text.starts_with(|c: char| c.is_alphabetic() || c == '_') && text.chars().all(is_word_part)
}

/// Puts `text` between two `quote`s, as [`Cursor::quoted`](crate::Cursor::quoted) reads it.
pub fn quote(text: &str, quote: char) -> String {
    let mut quoted = String::from(quote);
    for c in text.chars() {
        match c {
            '\n' => quoted.push_str("\\n"),
            '\\' => quoted.push_str("\\\\"),
            c if c == quote || c.is_control() => quoted.extend(c.escape_unicode()),
            c => quoted.push(c),
        }
    }
    quoted.push(quote);
    quoted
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
