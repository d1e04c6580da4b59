//! Source text for the languages that extend one with a hand-written parser.

use super::Driver;
use crate::open::{Tree, Variant};
use crate::program::{LanguageInfo, Program};
use crate::{Diagnostic, Language, Result};

pub struct OpenSyntax {
    pub base: LanguageInfo,
    parse: fn(&Variant, &str) -> Result<Tree>,
    pub format: fn(&Variant, &str) -> Result<String>,
}

impl Driver {
    /// Lets `parse` read, and `format` lay out, each [`Variant`] of `L` that the pipeline takes
    /// to `L`. If it starts at one, a source file with `L`'s extension is in that variant too.
    pub fn variants_with<L: Language>(
        mut self,
        parse: fn(&Variant, &str) -> Result<Tree>,
        format: fn(&Variant, &str) -> Result<String>,
    ) -> Driver {
        let base = LanguageInfo::of::<L>();
        self.open_syntaxes.push(OpenSyntax {
            base,
            parse,
            format,
        });
        self
    }

    pub(super) fn variant(&self, language: LanguageInfo) -> Option<(&OpenSyntax, Variant)> {
        let stages = &self.pipeline.stages;
        let reader = stages.iter().position(|stage| stage.source == language);
        let later = self.pipeline.rest_of_chain(reader);
        self.open_syntaxes.iter().find_map(|syntax| {
            later.iter().find(|stage| stage.target == syntax.base)?;
            Some((syntax, (language.variant_of)((syntax.base.grammar)()?)?))
        })
    }

    pub(super) fn read(&self, language: LanguageInfo, text: &str) -> Result<Program> {
        self.read_noting(language, text, drop)
    }

    /// Gives `refused` the error of the hand-written parser, if the generated one reads the text.
    pub(super) fn read_noting(
        &self,
        language: LanguageInfo,
        text: &str,
        refused: impl FnOnce(Diagnostic),
    ) -> Result<Program> {
        let Some((syntax, variant)) = self.variant(language) else {
            return (language.read)(text);
        };
        match (syntax.parse)(&variant, text) {
            Ok(tree) => Ok((language.adopt)(tree).expect("it is a tree of this variant")),
            // It uses a production that was removed, which the generated parser might misread.
            Err(error) if (syntax.base.read)(text).is_ok() => Err(error),
            // The generated parser also reads what the other has no place for, such as `let X`.
            Err(error) => match (language.read)(text) {
                Ok(program) => {
                    refused(error);
                    Ok(program)
                }
                Err(_) => Err(error),
            },
        }
    }

    /// The language of a source file whose extension is that of `named`.
    pub(super) fn source_language(&self, named: LanguageInfo, text: &str) -> LanguageInfo {
        let first = self.pipeline.languages()[0];
        let variant = self.variant(first).filter(|found| found.0.base == named);
        // A file that only the base can read starts after the variant's pass.
        let is_in_variant = variant.is_some_and(|(syntax, variant)| {
            (syntax.parse)(&variant, text).is_ok() || (named.read)(text).is_err()
        });
        if is_in_variant { first } else { named }
    }
}
