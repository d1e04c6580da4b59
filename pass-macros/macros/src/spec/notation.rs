//! The string after a production's `=>`.

use syn::ext::IdentExt;

use super::words::Words;
use super::{Production, Shape};
use crate::errors::suggestion;

/// Mirrors `pass_macros::grammar::Piece`.
#[derive(Clone, PartialEq, Eq)]
pub enum Piece {
    Token(String),
    Space,
    Newline,
    Break(&'static str),
    Fill,
    Hole {
        field: usize,
        precedence: u8,
        separator: Vec<Piece>,
        is_nested: bool,
    },
    Section {
        field: usize,
        pieces: Vec<Piece>,
    },
    Indented(usize, Vec<Piece>),
}

type Parsed<T> = Result<T, String>;

pub fn parse(production: &Production, words: &Words) -> syn::Result<Vec<Piece>> {
    let text = production
        .notation
        .as_ref()
        .map_or_else(|| default(production), syn::LitStr::value);
    let mut reader = Reader {
        production,
        words,
        rest: &text,
        shown: Vec::new(),
    };
    reader
        .whole()
        .map_err(|message| syn::Error::new(production.notation_span(), message))
}

/// `Name(field, [item, item])`
fn default(production: &Production) -> String {
    let holes = production.fields.iter().map(|field| match field.shape {
        Shape::List(_) | Shape::Optional(_) => {
            format!("[{{{}}}]", with_comma(&field.name, &field.shape))
        }
        _ => format!("{{{}}}", field.name),
    });
    let holes = holes.collect::<Vec<_>>().join(", ");
    match production.fields.as_slice() {
        _ if production.is_inclusion => holes,
        [] => production.name.to_string(),
        _ => format!("{}({holes})", production.name),
    }
}

fn with_comma(name: &syn::Ident, shape: &Shape) -> String {
    format!(
        "{}{}",
        name.unraw(),
        if let Shape::List(_) = shape { "," } else { "" }
    )
}

#[derive(Clone, Copy, PartialEq)]
enum Within {
    Top,
    Braces,
    Section,
}

struct Reader<'a> {
    production: &'a Production,
    words: &'a Words,
    rest: &'a str,
    shown: Vec<usize>,
}

impl Reader<'_> {
    fn whole(&mut self) -> Parsed<Vec<Piece>> {
        let pieces = self.pieces(Within::Top)?;
        let mut fields = self.production.fields.iter().enumerate();
        match fields.find(|(index, _)| !self.shown.contains(index)) {
            Some((_, field)) => Err(format!(
                "this notation omits `{}`, so a dump would lose it; add `{{{}}}`",
                field.name,
                with_comma(&field.name, &field.shape),
            )),
            None => Ok(pieces),
        }
    }

    fn eat(&mut self, prefix: &str) -> bool {
        self.rest
            .strip_prefix(prefix)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn pieces(&mut self, within: Within) -> Parsed<Vec<Piece>> {
        let mut pieces = Vec::new();
        loop {
            let is_closed = match within {
                Within::Top => self.rest.is_empty(),
                Within::Braces => self.eat("}}"),
                Within::Section => self.eat("}"),
            };
            if is_closed {
                return Ok(indent(pieces));
            } else if self.rest.is_empty() {
                let (open, close) = if within == Within::Braces {
                    ("{{", "}}")
                } else {
                    ("{?", "}")
                };
                return Err(format!(
                    "this notation opens `{open}` and lacks its `{close}`"
                ));
            } else if self.eat("{{") {
                pieces.extend(braces(self.pieces(Within::Braces)?));
            } else if self.eat("{?") {
                pieces.push(self.section()?);
            } else if self.eat("{_}") {
                pieces.push(Piece::Break(" "));
            } else if self.eat("{/}") {
                pieces.push(Piece::Break(""));
            } else if self.eat("{") {
                let before = pieces.iter().rfind(|piece| **piece != Piece::Space);
                let has_lines = within == Within::Braces || matches!(before, Some(Piece::Break(_)));
                pieces.push(self.hole(has_lines)?);
            } else if self.eat("}") {
                return Err(
                    "this `}` closes nothing; write literal braces as `{{ … }}`".to_string()
                );
            } else {
                pieces.push(literal(&mut self.rest, self.words)?);
            }
        }
    }

    fn section(&mut self) -> Parsed<Piece> {
        let before = self.shown.len();
        let pieces = self.pieces(Within::Section)?;
        match self.shown[before..] {
            [field] => Ok(Piece::Section { field, pieces }),
            _ => Err(
                "a `{? …}` section shows exactly one field, and is left out when that is empty"
                    .to_string(),
            ),
        }
    }

    /// A list that `has_lines` of its own gives each item one, unless all fit.
    fn hole(&mut self, has_lines: bool) -> Parsed<Piece> {
        let literal_braces = "write literal braces as `{{ … }}`";
        let (inside, rest) = self.rest.split_once('}').ok_or(format!(
            "this notation has an unclosed `{{`; close the hole with `}}`, or {literal_braces}"
        ))?;
        self.rest = rest;
        // In `{r#}`, the sign separates the items of a list `r`.
        let starts_name = |rest: &&str| rest.starts_with(|c: char| c.is_alphabetic() || c == '_');
        let inside = inside
            .strip_prefix("r#")
            .filter(starts_name)
            .unwrap_or(inside);
        let mut tail = inside.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        let name = &inside[..inside.len() - tail.len()];
        if name.is_empty() {
            return Err(format!(
                "a hole names a field, as in `{{body}}`; {literal_braces}"
            ));
        }
        let fields = &self.production.fields;
        let field = fields
            .iter()
            .position(|field| field.name.unraw() == name)
            .ok_or_else(|| {
                let advice = suggestion(name, fields.iter().map(|field| field.name.unraw()));
                format!("`{}` has no field `{name}`; {advice}", self.production.name)
            })?;
        if self.shown.contains(&field) {
            return Err(format!(
                "this notation shows `{name}` twice, so it cannot be parsed back; remove one"
            ));
        }
        self.shown.push(field);

        let mut precedence = 0;
        if let Some(level) = tail
            .strip_prefix(':')
            .filter(|level| level.starts_with(char::is_numeric))
        {
            tail = level.trim_start_matches(char::is_numeric);
            let level = &level[..level.len() - tail.len()];
            precedence = level
                .parse()
                .map_err(|_| "a precedence lies between 0 and 255")?;
        }
        let is_list = matches!(fields[field].shape, Shape::List(_));
        let is_nested = !is_list && tail == "+";
        if is_nested {
            tail = " ";
        } else if !is_list && !tail.is_empty() {
            return Err(format!(
                "`{name}` is not a list, so it takes no separator; write `{{{name}}}{tail}`"
            ));
        }
        let mut separator = Vec::new();
        while !tail.is_empty() {
            separator.push(literal(&mut tail, self.words)?);
        }
        if (is_list || is_nested) && separator.last() != Some(&Piece::Newline) {
            separator.pop_if(|last| *last == Piece::Space);
            separator.push(if has_lines {
                Piece::Break(" ")
            } else {
                Piece::Fill
            });
        }
        Ok(Piece::Hole {
            field,
            precedence,
            separator,
            is_nested,
        })
    }
}

/// Splits off white space, a word, a run of operator signs, or one other sign.
fn literal(text: &mut &str, words: &Words) -> Parsed<Piece> {
    let first = text.chars().next().expect("the caller checked");
    let is_word = |c: char| c.is_ascii_alphanumeric() || c == '_';
    let is_operator = |c: char| "!#$%&*+-/:<=>?@^|~".contains(c);
    let is_accent = |c: char| ('\u{300}'..='\u{36f}').contains(&c);
    let after_first = &text[first.len_utf8()..];
    // As one token, `#t` does not make a keyword of `t`.
    let is_tagged =
        words.is_stated() && first == '#' && after_first.starts_with(char::is_alphabetic);
    let rest = match first {
        c if is_word(c) || words.starts_name(c) || is_tagged => {
            after_first.trim_start_matches(|c| is_word(c) || words.is_in_name(c))
        }
        c if is_operator(c) => after_first.trim_start_matches(is_operator),
        _ => after_first.trim_start_matches(is_accent),
    };
    let token = &text[..text.len() - rest.len()];
    let opens = |open: &String| token.contains(open) || text.starts_with(open);
    let comment = words.comments().into_iter().find(|each| opens(&each.open));
    *text = rest;
    match token {
        "\n" => Ok(Piece::Newline),
        _ if first.is_whitespace() => Ok(Piece::Space),
        _ if let Some(comment) = comment => Err(format!(
            "`{}` starts a comment in a dump; choose another sign",
            comment.open
        )),
        _ => Ok(Piece::Token(token.to_string())),
    }
}

/// `{{ … }}` stays on one line if it fits, and is otherwise indented on lines of its own.
fn braces(mut inner: Vec<Piece>) -> Vec<Piece> {
    if let [Piece::Space, middle @ .., Piece::Space] = inner.as_slice() {
        let indented = [&[Piece::Break(" ")], middle].concat();
        inner = vec![Piece::Indented(2, indented), Piece::Break(" ")];
    }
    [
        vec![Piece::Token("{".into())],
        inner,
        vec![Piece::Token("}".into())],
    ]
    .concat()
}

/// Spaces after a line break indent what follows, up to the next break.
fn indent(pieces: Vec<Piece>) -> Vec<Piece> {
    let is_break = |piece: &Piece| matches!(piece, Piece::Newline | Piece::Break(_));
    let lines = pieces.chunk_by(|_, next| !is_break(next));
    let indented = lines.flat_map(|line| {
        let spaces = line[1..]
            .iter()
            .take_while(|piece| **piece == Piece::Space)
            .count();
        if is_break(&line[0]) && spaces > 0 {
            vec![Piece::Indented(
                spaces,
                [&line[..1], &line[1 + spaces..]].concat(),
            )]
        } else {
            line.to_vec()
        }
    });
    indented.collect()
}

/// The pieces in the order in which they are printed, with indentation undone.
pub fn flatten(pieces: &[Piece]) -> Vec<&Piece> {
    let nested = pieces.iter().flat_map(|piece| match piece {
        Piece::Indented(_, inner) => flatten(inner),
        piece => vec![piece],
    });
    nested.collect()
}
