//! Reads a text again by looser rules, where the usual ones fail.
//!
//! A text that the usual rules read is never read in another way.

use super::Failure;
use crate::Result;
use crate::syntax::lexicon::Lexicon;
use crate::syntax::parsed::Parsed;

/// Keeps each looser rule with which `read` gets further, and reports the furthest failure.
pub fn until_read(
    mut lexicon: Lexicon,
    read: impl Fn(&Lexicon) -> Result<Parsed, Failure>,
) -> Result<Parsed, Failure> {
    let mut failure = match read(&lexicon) {
        Ok(tree) => return Ok(tree),
        Err(failure) => failure,
    };
    'further: while let Some(position) = failure.position {
        let looser = [
            failure.keyword.map(|keyword| lexicon.with_label(keyword)),
            lexicon.without_compounds(),
            lexicon.with_joined_words(),
        ];
        for looser in looser.into_iter().flatten() {
            match read(&looser) {
                Ok(tree) => return Ok(tree),
                Err(later) if later.position.is_none_or(|later| later > position) => {
                    (lexicon, failure) = (looser, later);
                    continue 'further;
                }
                Err(_) => {}
            }
        }
        break;
    }
    Err(failure)
}
