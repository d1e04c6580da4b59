//! Keywords that a notation puts together, as `"j{cc}"` makes `jne` from a word and an enumeration.

/// Each run of words and enumerations that touch in some notation.
#[derive(Clone, Default)]
pub struct Compounds(Vec<Vec<Part>>);

#[derive(Clone, Copy, PartialEq)]
pub struct Part {
    pub spellings: &'static [&'static str],
    pub is_optional: bool,
}

impl Compounds {
    pub fn add(&mut self, run: Vec<Part>) {
        if !self.0.contains(&run) {
            self.0.push(run);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn contains(&self, word: &str) -> bool {
        self.0.iter().any(|run| splits(run, word) > 0)
    }

    /// Whether `word` comes apart in one way only, which the parser finds.
    pub fn is_unambiguous(&self, word: &str) -> bool {
        let ways: usize = self.0.iter().map(|run| splits(run, word)).sum();
        ways == 1 && self.0.iter().any(|run| splits_greedily(run, word))
    }
}

impl Part {
    /// What can be left of `word` after this part.
    fn rests(self, word: &str) -> impl Iterator<Item = &str> {
        let rests = self
            .spellings
            .iter()
            .filter_map(|spelling| word.strip_prefix(spelling));
        rests.chain(self.is_optional.then_some(word))
    }
}

fn splits(run: &[Part], word: &str) -> usize {
    match run {
        [] => usize::from(word.is_empty()),
        [first, others @ ..] => first.rests(word).map(|rest| splits(others, rest)).sum(),
    }
}

fn splits_greedily(run: &[Part], word: &str) -> bool {
    let rest = run.iter().try_fold(word, |word, part| {
        part.rests(word).min_by_key(|rest| rest.len())
    });
    rest == Some("")
}
