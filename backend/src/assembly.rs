//! The last language of the pipeline.

use std::fmt;

use pass_macros::{Language, Result};

/// A whole program, with its runtime, as text for the GNU assembler.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Assembly {
    pub(crate) text: String,
}

impl fmt::Display for Assembly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Language for Assembly {
    const NAME: &'static str = "asm";

    fn read(text: &str) -> Result<Assembly> {
        Ok(Assembly {
            text: text.to_string(),
        })
    }
}
