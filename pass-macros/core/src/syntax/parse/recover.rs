//! Finds all the syntax errors of a text that has one.
//!
//! After an error nothing is repaired or guessed. The token is passed over, and the rest is read as
//! the end of some program; where no program ends like that, there is another error. So each part
//! of the text is read once, and a text without errors never comes here.

use super::failure::{Failure, first_position};
use super::flaws::{flaw, runaway};
use super::suffix::Suffixes;
use super::tokens::{Survey, Tokens};
use super::{DEEPEST, brackets, retry};
use crate::syntax::grammar::Nonterminal;
use crate::syntax::keywords::lexicon_of;
use crate::syntax::lexicon::Lexicon;
use crate::{Diagnostic, Span};

/// After so many errors in a row that belong to one mistake, the rest is taken to be in another language.
const MOST_UNREPORTED: usize = 32;

pub struct Mistake {
    pub error: Diagnostic,
    /// Where to go on, if anywhere.
    pub end: Option<usize>,
}

/// `lexicon` is the one by which the text came to its first `failure`.
pub fn all_errors(
    root: &'static Nonterminal,
    text: &str,
    mut lexicon: Lexicon,
    failure: &Failure,
) -> Diagnostic {
    let (usual, suffixes) = (lexicon_of(root), Suffixes::new(root));
    let terminals = Vec::from_iter(suffixes.terminals());
    let beginning = first_position(&usual, text);
    let examine = |lexicon: &Lexicon, start, failure: &Failure, follows_report: bool| {
        let tokens = Tokens {
            text,
            lexicon,
            terminals: &terminals,
        };
        let before = tokens.survey(start..failure.position);
        let has_new_line = text[start..failure.position].contains('\n');
        let follows_ending = follows_report
            && text[..start].ends_with([')', ']', '}', ';'])
            && text[start..].starts_with([' ', ')']);
        let flaw = flaw(lexicon, text, failure);
        // One mistake can be several tokens long, so the next must stand apart from it.
        let is_separate = match before.tokens {
            0 => start < failure.position && flaw.is_some(),
            1 | 2 => has_new_line || flaw.is_some() || follows_ending,
            _ => has_new_line || flaw.is_some() || follows_ending || before.has_ending,
        };
        let is_first = start == beginning;
        let mistake = explain(&tokens, failure, before, flaw, is_first);
        (mistake, is_separate)
    };

    let (first, _) = examine(&lexicon, beginning, failure, false);
    let (mut errors, mut end, mut unreported) = (vec![first.error.clone()], first.end, 0);
    while let Some(start) = end
        && errors.len() < Diagnostic::MOST
        && unreported < MOST_UNREPORTED
    {
        lexicon = usual.clone();
        let read = |lexicon: &Lexicon| suffixes.read(lexicon, text, start);
        let Err(failure) = retry::until_read(&mut lexicon, read) else {
            break;
        };
        let (mistake, is_separate) = examine(&lexicon, start, &failure, unreported == 0);
        unreported = if is_separate { 0 } else { unreported + 1 };
        errors.extend(is_separate.then_some(mistake.error));
        end = mistake.end;
    }
    Diagnostic::all(errors).err().unwrap_or(first.error)
}

fn explain(
    tokens: &Tokens<'_>,
    failure: &Failure,
    before: Survey,
    flaw: Option<Mistake>,
    is_first: bool,
) -> Mistake {
    let position = failure.position;
    if failure.is_too_deep {
        let message = format!("this is nested too deeply: the limit is {DEEPEST} levels");
        let error = Diagnostic::new(message).at(Span::new(position..position));
        return Mistake { error, end: None };
    }
    let runaway = before.runaway.map(|string| runaway(tokens.text, string));
    runaway.or(flaw).unwrap_or_else(|| Mistake {
        error: brackets::error(tokens, failure, before.open.last(), is_first),
        end: tokens.next(position).map(|token| {
            match tokens.may_be_in_terminal(&failure.expected) {
                true => token.end + tokens.text[token.end..].lines().next().map_or(0, str::len),
                false => token.end,
            }
        }),
    })
}
