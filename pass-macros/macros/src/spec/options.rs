//! The attributes of a language that `language!` reads itself.

use syn::{Attribute, Ident, Meta, Path};

use crate::errors::{Errors, nearest};

const NAMES: [&str; 9] = [
    "checker",
    "fragment_of",
    "lowering",
    "machine",
    "parser",
    "print_only",
    "prune",
    "root",
    "show_expansion",
];

#[derive(Default)]
pub struct Options {
    pub checker: Option<Path>,
    pub fragment_of: Option<Path>,
    pub lowering: Option<Path>,
    pub machine: Option<Path>,
    pub parser: Option<Path>,
    pub is_print_only: bool,
    pub prunes: bool,
    pub root: Option<Ident>,
    pub shows_expansion: bool,
    /// Doc comments and the like, which go on the language's module.
    pub others: Vec<Attribute>,
}

impl Options {
    pub fn read(attributes: &[Attribute], errors: &Errors) -> Options {
        let mut options = Options::default();
        for attribute in attributes {
            match name_among(attribute, &NAMES, errors).as_deref() {
                Some("checker") => {
                    options.checker = argument(attribute, "checker(function)", errors)
                }
                Some("machine") => {
                    options.machine = argument(attribute, "machine(function)", errors)
                }
                Some("lowering") => {
                    options.lowering = argument(attribute, "lowering(Pass)", errors)
                }
                Some("fragment_of") => {
                    options.fragment_of = argument(attribute, "fragment_of(Language)", errors)
                }
                Some("parser") => options.parser = argument(attribute, "parser(function)", errors),
                Some("root") => options.root = argument(attribute, "root(Nonterminal)", errors),
                Some(flag) => {
                    refuse_arguments(attribute, flag, errors);
                    options.is_print_only |= flag == "print_only";
                    options.prunes |= flag == "prune";
                    options.shows_expansion |= flag == "show_expansion";
                }
                None => options.others.push(attribute.clone()),
            }
        }
        if let (Some(_), Some(language)) = (&options.lowering, &options.fragment_of) {
            errors.at(
                language,
                "this language has a `#[lowering]` too; remove one",
            );
        }
        options
    }
}

/// Which of `names` an attribute has or, after an error, was meant to have.
pub fn name_among(attribute: &Attribute, names: &[&str], errors: &Errors) -> Option<String> {
    let written = attribute.path().get_ident()?;
    let meant = nearest(&written.to_string(), names)?;
    if *written != meant {
        errors.at(
            written,
            format!("there is no option `{written}`; did you mean `{meant}`?"),
        );
    }
    Some(meant)
}

pub fn refuse_arguments(attribute: &Attribute, name: &str, errors: &Errors) {
    if !matches!(attribute.meta, Meta::Path(_)) {
        errors.at(
            &attribute.meta,
            format!("this option takes no arguments; write `#[{name}]`"),
        );
    }
}

pub fn argument<T: syn::parse::Parse>(
    attribute: &Attribute,
    usage: &str,
    errors: &Errors,
) -> Option<T> {
    let refuse = |_| {
        errors.at(
            &attribute.meta,
            format!("this option takes one argument; write `#[{usage}]`"),
        )
    };
    attribute.parse_args().map_err(refuse).ok()
}
