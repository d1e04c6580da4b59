//! The syntax of `language!`.

use proc_macro2::Span;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::token::{Brace, Bracket, Paren};
use syn::{Attribute, Ident, Path, Result, Token, Visibility, braced, bracketed, parenthesized};

use super::words::Words;
use super::{Adjustment, Binding, Field, Production, Shape};

syn::custom_keyword!(extends);
syn::custom_keyword!(terminals);
syn::custom_keyword!(binds);
syn::custom_keyword!(omit);

/// A spec as written: a grammar, or changes to a parent's.
pub struct Definition {
    pub attributes: Vec<Attribute>,
    pub visibility: Visibility,
    pub name: Ident,
    pub parent: Option<Path>,
    pub words: Words,
    pub terminals: Vec<(Ident, Path)>,
    pub removed_terminals: Vec<Ident>,
    pub entries: Vec<Entry>,
}

/// One nonterminal, or a change to one.
pub struct Entry {
    pub docs: Vec<Attribute>,
    pub edit: Edit,
    pub name: Ident,
    pub body: Body,
}

pub enum Body {
    Record(Production),
    Alternatives(Vec<(Edit, Production)>),
}

#[derive(Clone, Copy)]
pub enum Edit {
    None,
    Add(Span),
    Remove(Span),
    Replace(Span),
}

impl Parse for Definition {
    fn parse(input: ParseStream<'_>) -> Result<Definition> {
        let attributes = input.call(Attribute::parse_outer)?;
        let visibility = input.parse()?;
        let name = input.parse()?;
        let parent = match input.parse::<Option<extends>>()? {
            Some(_) => Some(input.call(Path::parse_mod_style)?),
            None => None,
        };
        let content;
        braced!(content in input);
        if !input.is_empty() {
            return Err(input.error("a `language!` holds one language; put the next in its own"));
        }
        let (mut terminals, mut removed_terminals, mut entries) =
            (Vec::new(), Vec::new(), Vec::new());
        let mut words = Words::default();
        while !content.is_empty() {
            if content.parse::<Option<terminals>>()?.is_some() {
                let list;
                braced!(list in content);
                let edited = |input: ParseStream<'_>| Ok((input.parse()?, terminal(input)?));
                for (edit, (name, path)) in list.parse_terminated(edited, Token![,])? {
                    match edit {
                        Edit::Remove(_) => removed_terminals.push(name),
                        _ => terminals.push((name, path)),
                    }
                }
            } else if Words::peek(&content) {
                if words.is_stated() {
                    return Err(content.error("`words` is stated twice; merge the two"));
                }
                words = content.parse()?;
            } else {
                entries.push(content.parse()?);
            }
            content.parse::<Option<Token![;]>>()?;
            content.parse::<Option<Token![,]>>()?;
        }
        Ok(Definition {
            attributes,
            visibility,
            name,
            parent,
            words,
            terminals,
            removed_terminals,
            entries,
        })
    }
}

/// `path::Type` or `Alias = path::Type`.
fn terminal(input: ParseStream<'_>) -> Result<(Ident, Path)> {
    if input.peek2(Token![=]) {
        let name = input.parse()?;
        input.parse::<Token![=]>()?;
        return Ok((name, input.parse()?));
    }
    let path: Path = input.parse()?;
    let last = path.segments.last().expect("a path has a segment");
    Ok((last.ident.clone(), path))
}

impl Parse for Edit {
    fn parse(input: ParseStream<'_>) -> Result<Edit> {
        Ok(if let Some(sign) = input.parse::<Option<Token![+]>>()? {
            Edit::Add(sign.span)
        } else if let Some(sign) = input.parse::<Option<Token![-]>>()? {
            Edit::Remove(sign.span)
        } else if let Some(sign) = input.parse::<Option<Token![~]>>()? {
            Edit::Replace(sign.span)
        } else {
            Edit::None
        })
    }
}

impl Parse for Entry {
    fn parse(input: ParseStream<'_>) -> Result<Entry> {
        let docs = input.call(Attribute::parse_outer)?;
        let edit = input.parse()?;
        if !input.peek2(Brace) {
            let record = production(input, docs.clone())?;
            return Ok(Entry {
                docs,
                edit,
                name: record.name.clone(),
                body: Body::Record(record),
            });
        }
        let name = input.parse()?;
        let content;
        braced!(content in input);
        let alternatives = content.parse_terminated(alternative, Token![,])?;
        Ok(Entry {
            docs,
            edit,
            name,
            body: Body::Alternatives(alternatives.into_iter().collect()),
        })
    }
}

fn alternative(input: ParseStream<'_>) -> Result<(Edit, Production)> {
    let docs = input.call(Attribute::parse_outer)?;
    Ok((input.parse()?, production(input, docs)?))
}

fn production(input: ParseStream<'_>, docs: Vec<Attribute>) -> Result<Production> {
    let name = input.parse()?;
    let mut fields = Vec::new();
    if input.peek(Paren) {
        let content;
        parenthesized!(content in input);
        fields.extend(content.parse_terminated(Field::parse, Token![,])?);
    }
    if input.peek(Brace) {
        return Err(input.error(format!(
            "fields go in parentheses: write `{name}(field: Type)`"
        )));
    }
    if input.peek(syn::LitStr)
        || input.peek(Token![->])
        || input.peek(Token![=]) && !input.peek(Token![=>])
    {
        return Err(input.error("write `=>` before a notation"));
    }
    let notation = input
        .parse::<Option<Token![=>]>>()?
        .map(|_| input.parse())
        .transpose()?;
    let precedence = input
        .parse::<Option<Token![@]>>()?
        .map(|_| input.parse())
        .transpose()?;
    if let Some(level) = &precedence
        && syn::LitInt::base10_parse::<u8>(level).is_err()
    {
        return Err(syn::Error::new_spanned(
            level,
            "write a precedence between 0 and 255",
        ));
    }
    let adjustment = match precedence {
        Some(_) => adjustment(input, &fields)?,
        None => None,
    };
    let omit = input.parse::<Option<omit>>()?;
    if let Some(omit) = omit.filter(|_| !fields.is_empty()) {
        let message = "only a production without fields can stand for a section that is left out";
        return Err(syn::Error::new(omit.span, message));
    }
    Ok(Production {
        docs,
        name,
        fields,
        notation,
        precedence,
        adjustment,
        is_omitted: omit.is_some(),
        is_inclusion: false,
    })
}

fn adjustment(input: ParseStream<'_>, fields: &[Field]) -> Result<Option<Adjustment>> {
    if input.parse::<Option<Token![?]>>()?.is_some() {
        return Ok(Some(Adjustment::IfShown));
    }
    if input.parse::<Option<Token![+]>>()?.is_none() {
        return Ok(None);
    }
    let name: Ident = input.parse()?;
    if fields.iter().all(|field| field.name != name) {
        let message = "after `+`, name the field that holds the operator";
        return Err(syn::Error::new(name.span(), message));
    }
    Ok(Some(Adjustment::Plus(name)))
}

impl Parse for Field {
    fn parse(input: ParseStream<'_>) -> Result<Field> {
        if input.peek(Token![#]) {
            return Err(input.error(
                "a field takes no doc comment or attribute; describe it above its production",
            ));
        }
        if !input.peek2(Token![:]) {
            return Err(input.error("a field has a name and a type: write `name: Type`"));
        }
        if input.peek(Ident::peek_any) && !input.peek(Ident) {
            let name = input.call(Ident::parse_any)?;
            let advice = match name.to_string().as_str() {
                "_" | "Self" | "crate" | "self" | "super" => String::new(),
                _ => format!("write `r#{name}`, or "),
            };
            let message = format!("this is a keyword of Rust; {advice}give the field another name");
            return Err(syn::Error::new(name.span(), message));
        }
        let name = input.parse()?;
        input.parse::<Token![:]>()?;
        let is_binder = input.parse::<Option<binds>>()?.is_some();
        let shape = input.parse()?;
        let binding = match input.parse::<Option<Token![in]>>()? {
            Some(keyword) if !is_binder => {
                let message =
                    format!("only a binder has a scope: write `{name}: binds {shape} in …`");
                return Err(syn::Error::new(keyword.span, message));
            }
            Some(_) if input.peek(Paren) => {
                let content;
                parenthesized!(content in input);
                Binding::In(
                    content
                        .parse_terminated(Ident::parse, Token![,])?
                        .into_iter()
                        .collect(),
                )
            }
            Some(_) => Binding::In(vec![input.parse()?]),
            None if is_binder => Binding::Exports,
            None => Binding::Plain,
        };
        Ok(Field {
            name,
            shape,
            binding,
        })
    }
}

impl Parse for Shape {
    fn parse(input: ParseStream<'_>) -> Result<Shape> {
        let content;
        let mut shape = if input.peek(Bracket) {
            bracketed!(content in input);
            Shape::List(content.parse()?)
        } else if input.peek(Paren) {
            let parentheses = parenthesized!(content in input);
            let items = content.parse_terminated(Shape::parse, Token![,])?;
            if !(2..=4).contains(&items.len()) {
                let message = "a tuple has two to four items; for more, define a nonterminal";
                return Err(syn::Error::new(parentheses.span.join(), message));
            }
            Shape::Tuple(items.into_iter().collect())
        } else {
            Shape::Sort(sort(input)?)
        };
        while input.parse::<Option<Token![?]>>()?.is_some() {
            shape = Shape::Optional(Box::new(shape));
        }
        Ok(shape)
    }
}

fn sort(input: ParseStream<'_>) -> Result<Ident> {
    let sort: Ident = input.parse()?;
    let advice = match sort.to_string().as_str() {
        _ if input.peek(Token![::]) => {
            "list the path under `terminals { … }`, and write its last name here"
        }
        _ if !input.peek(Token![<]) => return Ok(sort),
        "Vec" => "write a list as `[T]`",
        "Option" => "write an optional field as `T?`",
        "Box" | "Rc" | "Arc" => "nodes are boxed already: write the nonterminal alone",
        _ => "give the type a name under `terminals { Alias = Type<…> }`, and write that here",
    };
    Err(syn::Error::new(sort.span(), advice))
}
