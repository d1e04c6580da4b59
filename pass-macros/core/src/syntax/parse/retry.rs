//! Reads a text again by looser rules, where the usual ones fail.
//!
//! A text that the usual rules read is never read in another way.

use super::failure::Failure;
use crate::syntax::lexicon::Lexicon;

/// Keeps in `lexicon` each looser rule with which `read` gets further, and gives the furthest failure.
pub fn until_read<T>(
    lexicon: &mut Lexicon,
    read: impl Fn(&Lexicon) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut failure = match read(lexicon) {
        Ok(tree) => return Ok(tree),
        Err(failure) => failure,
    };
    'further: while !failure.is_too_deep {
        let looser = [
            failure.keyword.map(|keyword| lexicon.with_label(keyword)),
            lexicon.without_compounds(),
            lexicon.with_joined_words(),
        ];
        for looser in looser.into_iter().flatten() {
            match read(&looser) {
                Ok(tree) => return Ok(tree),
                Err(later) if later.is_too_deep || later.position > failure.position => {
                    (*lexicon, failure) = (looser, later);
                    continue 'further;
                }
                Err(_) => {}
            }
        }
        break;
    }
    Err(failure)
}
