//! A spec as text, in the syntax that `language!` reads.

use std::fmt::{self, Display, Write};

use quote::ToTokens;
use syn::Attribute;

use super::{Adjustment, Binding, Field, Production, Shape, Spec};

fn commas<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(", ")
}

impl Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Shape::Sort(sort) => write!(f, "{sort}"),
            Shape::List(item) => write!(f, "[{item}]"),
            Shape::Optional(item) => write!(f, "{item}?"),
            Shape::Tuple(items) => write!(f, "({})", commas(items)),
        }
    }
}

impl Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Field {
            name,
            shape,
            binding,
        } = self;
        match binding {
            Binding::Plain => write!(f, "{name}: {shape}"),
            Binding::Exports => write!(f, "{name}: binds {shape}"),
            Binding::In(scope) if scope.len() == 1 => {
                write!(f, "{name}: binds {shape} in {}", scope[0])
            }
            Binding::In(scope) => write!(f, "{name}: binds {shape} in ({})", commas(scope)),
        }
    }
}

impl Display for Production {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.name)?;
        if !self.is_inclusion && !self.fields.is_empty() {
            write!(f, "({})", commas(&self.fields))?;
        }
        if let Some(notation) = &self.notation {
            write!(f, " => {}", notation.token())?;
        }
        if let Some(precedence) = &self.precedence {
            write!(f, " @ {precedence}")?;
        }
        match &self.adjustment {
            Some(Adjustment::IfShown) => f.write_str("?")?,
            Some(Adjustment::Plus(field)) => write!(f, " + {field}")?,
            None => {}
        }
        f.write_str(if self.is_omitted { " omit" } else { "" })
    }
}

impl Production {
    /// The pattern that matches it and names each field as the spec does.
    pub fn pattern(&self) -> String {
        match self.fields.as_slice() {
            [] => self.name.to_string(),
            fields => format!(
                "{}({})",
                self.name,
                commas(fields.iter().map(|field| &field.name))
            ),
        }
    }
}

impl Spec {
    pub fn with_docs(&self) -> String {
        self.text(|docs| {
            docs.iter()
                .map(|doc| format!("{} ", doc.to_token_stream()))
                .collect()
        })
    }

    pub fn without_docs(&self) -> String {
        self.text(|_| String::new())
    }

    fn text(&self, docs: impl Fn(&[Attribute]) -> String) -> String {
        let mut text = format!("{} {{\n", self.name);
        let mut line =
            |line: String| writeln!(text, "    {line}").expect("a string takes any text");
        if self.words.is_stated() {
            line(self.words.to_string());
        }
        if !self.terminals.is_empty() {
            line(format!(
                "terminals {{ {} }}",
                commas(self.terminals.iter().map(|each| &each.name))
            ));
        }
        for nonterminal in &self.nonterminals {
            let about = docs(&nonterminal.docs);
            if nonterminal.is_record {
                let record = &nonterminal.productions[0];
                let empty = if record.fields.is_empty() && record.notation.is_none() {
                    "()"
                } else {
                    ""
                };
                line(format!("{about}{record}{empty};"));
                continue;
            }
            line(format!("{about}{} {{", nonterminal.name));
            for production in &nonterminal.productions {
                line(format!("    {}{production},", docs(&production.docs)));
            }
            line("}".to_string());
        }
        text + "}"
    }
}
