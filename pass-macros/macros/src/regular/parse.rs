//! Reads a regular expression with `regex-syntax`, which is built without its tables of Unicode.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, ClassPerl, ClassPerlKind, ClassSetItem};
use regex_syntax::hir::{self, Hir};

/// An error goes on from "this regular expression".
pub fn parse(text: &str) -> Result<Hir, String> {
    let not_valid = |problem: &dyn ToString| format!("is not valid: {}", problem.to_string());
    let tree = ast::parse::Parser::new().parse(text);
    let tree = tree.map_err(|error| not_valid(error.kind()))?;
    let mut text = text.to_string();
    for (bytes, class) in ast::visit(&tree, AsciiClasses::default())?
        .into_iter()
        .rev()
    {
        text.replace_range(bytes, &class);
    }
    regex_syntax::parse(&text).map_err(|error| match error {
        regex_syntax::Error::Translate(error) => match error.kind() {
            hir::ErrorKind::UnicodeCaseUnavailable => {
                "can ignore only the case of ASCII letters; write `(?i-u:…)`".to_string()
            }
            kind => not_valid(kind),
        },
        error => not_valid(&error),
    })
}

/// Where `\d`, `\s` and `\w` stand, each with the class of ASCII characters to put there.
#[derive(Default)]
struct AsciiClasses(Vec<(Range<usize>, String)>);

const NO_TABLES: &str = r"names a class of Unicode; list its ranges, as in `[α-ω]`";

impl AsciiClasses {
    fn add(&mut self, class: &ClassPerl) {
        let name = match class.kind {
            ClassPerlKind::Digit => "digit",
            ClassPerlKind::Space => "space",
            ClassPerlKind::Word => "word",
        };
        let not = if class.negated { "^" } else { "" };
        let bytes = class.span.start.offset..class.span.end.offset;
        self.0.push((bytes, format!("[[:{not}{name}:]]")));
    }
}

impl ast::Visitor for AsciiClasses {
    type Output = Vec<(Range<usize>, String)>;
    type Err = String;

    fn finish(self) -> Result<Self::Output, String> {
        Ok(self.0)
    }

    fn visit_pre(&mut self, tree: &Ast) -> Result<(), String> {
        match tree {
            Ast::ClassPerl(class) => self.add(class),
            Ast::ClassUnicode(_) => return Err(NO_TABLES.to_string()),
            _ => {}
        }
        Ok(())
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), String> {
        match item {
            ClassSetItem::Perl(class) => self.add(class),
            ClassSetItem::Unicode(_) => return Err(NO_TABLES.to_string()),
            _ => {}
        }
        Ok(())
    }
}
