//! `words { … }`: the signs in a language's names, its comments and its capitals.

use std::fmt;

use syn::parse::{Parse, ParseStream};
use syn::token::Paren;
use syn::{Error, Ident, LitStr, Result, Token, braced, parenthesized};

use crate::errors::suggestion;

syn::custom_keyword!(words);

const KEYS: [&str; 5] = [
    "name_start",
    "name_part",
    "comment",
    "nested_comment",
    "capitals",
];

/// An entry that is `None` is the parent's, or the usual one.
#[derive(Clone, Default, PartialEq)]
pub struct Words {
    pub name_start: Option<String>,
    pub name_part: Option<String>,
    comments: Option<Vec<Comment>>,
    pub capitals: Option<Vec<Ident>>,
}

#[derive(Clone, PartialEq)]
pub struct Comment {
    pub open: String,
    pub close: Option<String>,
    pub nests: bool,
}

impl Words {
    /// Whether they come next, and not a nonterminal that is called `words`.
    pub fn peek(input: ParseStream<'_>) -> bool {
        let has_entry = |input: ParseStream<'_>| {
            input.parse::<words>()?;
            let content;
            braced!(content in input);
            content.parse::<Ident>()?;
            Result::Ok(
                content.peek(Token![:]) || content.peek(Token![=]) && !content.peek(Token![=>]),
            )
        };
        has_entry(&input.fork()).unwrap_or(false)
    }

    pub fn is_stated(&self) -> bool {
        *self != Words::default()
    }

    pub fn over(&self, parent: &Words) -> Words {
        let (own, parent) = (self.clone(), parent.clone());
        Words {
            name_start: own.name_start.or(parent.name_start),
            name_part: own.name_part.or(parent.name_part),
            comments: own.comments.or(parent.comments),
            capitals: own.capitals.or(parent.capitals),
        }
    }

    pub fn starts_name(&self, sign: char) -> bool {
        self.name_start.iter().any(|signs| signs.contains(sign))
    }

    pub fn is_in_name(&self, sign: char) -> bool {
        self.starts_name(sign) || self.name_part.iter().any(|signs| signs.contains(sign))
    }

    pub fn is_capitalised(&self, sort: &Ident) -> bool {
        self.capitals.iter().any(|sorts| sorts.contains(sort))
    }

    /// The longest opening comes first.
    pub fn comments(&self) -> Vec<Comment> {
        let usual = Comment {
            open: "//".to_string(),
            close: None,
            nests: false,
        };
        let mut comments = self.comments.clone().unwrap_or(vec![usual]);
        comments.sort_by_key(|comment| std::cmp::Reverse(comment.open.len()));
        comments
    }

    fn entry(&mut self, input: ParseStream<'_>) -> Result<()> {
        let key: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let is_repeated = match key.to_string().as_str() {
            "name_start" => self.name_start.replace(signs(input)?).is_some(),
            "name_part" => self.name_part.replace(signs(input)?).is_some(),
            "capitals" => self.capitals.replace(capitals(input)?).is_some(),
            "comment" | "nested_comment" => {
                let new = comment(input, key == "nested_comment")?;
                self.comments.get_or_insert_default().push(new);
                false
            }
            _ => {
                let advice = suggestion(&key, KEYS);
                return Err(Error::new(
                    key.span(),
                    format!("`words` has no entry `{key}`; {advice}"),
                ));
            }
        };
        match is_repeated {
            true => Err(Error::new(
                key.span(),
                format!("`{key}` is stated twice; merge the two"),
            )),
            false => Ok(()),
        }
    }
}

impl Parse for Words {
    fn parse(input: ParseStream<'_>) -> Result<Words> {
        input.parse::<words>()?;
        let content;
        braced!(content in input);
        let mut stated = Words::default();
        while !content.is_empty() {
            stated.entry(&content)?;
            if !content.is_empty() {
                content.parse::<Token![,]>()?;
            }
        }
        Ok(stated)
    }
}

fn signs(input: ParseStream<'_>) -> Result<String> {
    let signs: LitStr = input.parse()?;
    let is_refused =
        |c: &char| c.is_alphanumeric() || c.is_whitespace() || "()[]{},\"`\\".contains(*c);
    match signs.value().chars().find(is_refused) {
        Some(c) => Err(Error::new(
            signs.span(),
            format!(
                "{c:?} cannot be added to names; list signs one by one, as in \"-?!\", without brackets, quotes, commas or backslashes"
            ),
        )),
        None => Ok(signs.value()),
    }
}

/// `";"` or `"#|" .. "|#"`
fn comment(input: ParseStream<'_>, nests: bool) -> Result<Comment> {
    let first: LitStr = input.parse()?;
    let close = match input.parse::<Option<Token![..]>>()? {
        Some(_) => Some(input.parse::<LitStr>()?.value()),
        None => None,
    };
    let open = first.value();
    let is_sign = |c: char| !c.is_alphanumeric() && !c.is_whitespace() && !"_\"`".contains(c);
    let message = if !open.starts_with(is_sign) {
        "a comment starts with a sign, as in `comment = \";\"`"
    } else if close.as_ref().map_or(nests, String::is_empty) {
        "this comment needs an end, as in `\"(*\" .. \"*)\"`"
    } else {
        return Ok(Comment { open, close, nests });
    };
    Err(Error::new(first.span(), message))
}

/// `Symbol` or `(Symbol, Label)`
fn capitals(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let sorts = if input.peek(Paren) {
        let content;
        parenthesized!(content in input);
        Vec::from_iter(content.parse_terminated(Ident::parse, Token![,])?)
    } else {
        vec![input.parse()?]
    };
    let is_word = |sort: &Ident| sort == "Name" || sort == "Label" || sort == "Symbol";
    match sorts.iter().find(|sort| !is_word(sort)) {
        Some(sort) => Err(Error::new(
            sort.span(),
            "only a `Name`, a `Label` or a `Symbol` can be made to start with a capital",
        )),
        None => Ok(sorts),
    }
}

impl fmt::Display for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut entries = Vec::new();
        for (key, signs) in [
            ("name_start", &self.name_start),
            ("name_part", &self.name_part),
        ] {
            entries.extend(signs.iter().map(|signs| format!("{key} = {signs:?}")));
        }
        for Comment { open, close, nests } in self.comments.iter().flatten() {
            let key = if *nests { "nested_comment" } else { "comment" };
            let close = String::from_iter(close.iter().map(|close| format!(" .. {close:?}")));
            entries.push(format!("{key} = {open:?}{close}"));
        }
        if let Some(sorts) = &self.capitals {
            let sorts = Vec::from_iter(sorts.iter().map(Ident::to_string));
            entries.push(format!("capitals = ({})", sorts.join(", ")));
        }
        write!(f, "words {{ {} }}", entries.join(", "))
    }
}
