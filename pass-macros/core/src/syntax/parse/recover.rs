//! Finds the syntax errors after the first, at no cost to a text that has none.
//!
//! A node that failed at the error is taken as read up to a likely end, such as its closing
//! bracket, and the text is parsed again without building a tree. The guess is kept if the parser
//! then gets a few tokens past that end. Where no guess is kept, nothing more is reported.

use std::ops::Range;

use super::{Failure, Key};
use crate::syntax::lexicon::Lexicon;
use crate::syntax::words::heading_length;
use crate::{Cursor, Diagnostic};

/// Each guess parses the text again, so a long text gets fewer.
const MOST_GUESSES: usize = 200;
const MOST_BYTES: usize = 2_000_000;
/// How many of the nodes around an error are tried, and how many ends for each.
const STARTS: usize = 4;
const ENDS: usize = 3;
/// How many tokens must be read after a guess.
const PROOF: usize = 2;

/// A node that is taken as read, and where it ends.
pub type Skip = (Key, usize);

/// What the parser notes while it tries a guess.
#[derive(Default)]
pub struct Trial {
    /// How often something has failed at the furthest position.
    pub failures: usize,
    /// The nodes that failed there, innermost first.
    pub failed: Vec<Key>,
}

/// Adds to `first` the later errors in `text`. `try_with` parses it, and gives its failure.
pub fn with_later_errors(
    first: Diagnostic,
    text: &str,
    lexicon: &Lexicon,
    try_with: impl Fn(&[Skip]) -> Option<Failure>,
) -> Diagnostic {
    let guesses = MOST_GUESSES.min(MOST_BYTES / text.len().max(1));
    let Some(tokens) = (guesses > 1)
        .then(|| balanced_tokens(text, lexicon))
        .flatten()
    else {
        return first;
    };
    let mut search = Search {
        text,
        tokens,
        skips: Vec::new(),
        guesses,
    };
    let mut errors = vec![first.clone()];
    let mut failure = try_with(&[]);
    while let Some(next) = failure.and_then(|failure| search.after(&failure, &try_with)) {
        errors.push(next.error.clone());
        failure = Some(next);
    }
    Diagnostic::all(errors).err().unwrap_or(first)
}

struct Search<'a> {
    text: &'a str,
    tokens: Vec<Range<usize>>,
    skips: Vec<Skip>,
    guesses: usize,
}

impl Search<'_> {
    fn after(
        &mut self,
        failure: &Failure,
        try_with: impl Fn(&[Skip]) -> Option<Failure>,
    ) -> Option<Failure> {
        let error = failure.position?;
        let mut starts = Vec::from_iter(failure.failed.iter().map(|&(_, start, _)| start));
        starts.sort_unstable();
        starts.dedup();
        let kept = self.skips.len();
        for &start in starts.iter().rev().take(STARTS) {
            for end in self.ends(start, error) {
                self.guesses = self.guesses.checked_sub(1)?;
                self.skips.truncate(kept);
                let nodes = failure.failed.iter().filter(|key| key.1 == start);
                self.skips.extend(nodes.map(|&key| (key, end)));
                let next = try_with(&self.skips)?;
                // An error at the end of the text is more likely the guess's than the author's.
                let reached = self.token_at(next.position?);
                if reached >= self.token_at(end) + PROOF && reached < self.tokens.len() {
                    return Some(next);
                }
            }
        }
        None
    }

    /// The index of the first token that starts at `position` or later.
    fn token_at(&self, position: usize) -> usize {
        self.tokens.partition_point(|token| token.start < position)
    }

    /// Where a node that has an `error` may end: at a bracket, a separator or the end of a line.
    fn ends(&self, start: usize, error: usize) -> Vec<usize> {
        let (mut ends, mut end, mut depth) = (Vec::new(), start, 0);
        for token in &self.tokens[self.token_at(start)..] {
            let next = &self.text[token.clone()];
            let is_likely = matches!(next, ";" | "," | ")" | "]" | "}")
                || end > start && self.text[end..token.start].contains('\n')
                || end > error && self.text[..end].ends_with([';', ')', ']', '}'])
                || end > error && self.token_at(start) + 1 == self.token_at(end);
            if depth == 0 && token.start >= error && is_likely {
                ends.push(end);
            }
            (end, depth) = (token.end, depth + nesting(next));
            if depth < 0 || ends.len() == ENDS {
                break;
            }
        }
        ends
    }
}

fn nesting(token: &str) -> isize {
    match token {
        "(" | "[" | "{" => 1,
        ")" | "]" | "}" => -1,
        _ => 0,
    }
}

/// The words, quoted texts and single signs. `None` if a bracket or a quote lacks its partner,
/// since whatever follows that would look wrong.
fn balanced_tokens(text: &str, lexicon: &Lexicon) -> Option<Vec<Range<usize>>> {
    let (mut input, mut tokens, mut depth) = (Cursor::new(text, lexicon), Vec::new(), 0);
    input.position = heading_length(text);
    while let Some(first) = input.rest().chars().next() {
        let (start, rest) = (input.start(), input.rest());
        if lexicon
            .words
            .is_some_and(|words| words.comment_at(rest).is_some())
        {
            return None;
        } else if matches!(first, '"' | '`' | '\'') {
            input.quoted(first)?;
        } else {
            let word = rest.len() - rest.trim_start_matches(|c| lexicon.is_word_part(c)).len();
            input.position = start + word.max(first.len_utf8());
        }
        depth += nesting(&text[start..input.position]);
        tokens.push(start..input.position);
    }
    (depth == 0).then_some(tokens)
}
