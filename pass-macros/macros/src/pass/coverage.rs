//! Which values a list of patterns leaves unmatched, by the algorithm of
//! "Warnings for Pattern Matching".

use syn::{Lit, Pat};

use super::pattern::{Form, Pattern};

/// A pattern reduced to what decides whether it matches.
#[derive(Clone)]
pub enum Test<'a> {
    Any,
    Is(Head<'a>, Vec<Test<'a>>),
    Or(Vec<Test<'a>>),
    /// Matches some values, but nothing is known of which, except that equal texts match the same.
    Opaque(Option<String>),
}

#[derive(Clone, Copy)]
pub enum Head<'a> {
    Form(Form<'a>),
    Tuple(usize),
    Bool(bool),
    Some(bool),
    /// Whether the list has a first item and a rest.
    Cons(bool),
}

impl<'a> Head<'a> {
    fn arity(self) -> usize {
        match self {
            Head::Form(form) => form.production.fields.len(),
            Head::Tuple(count) => count,
            Head::Bool(_) | Head::Some(false) | Head::Cons(false) => 0,
            Head::Some(true) => 1,
            Head::Cons(true) => 2,
        }
    }

    fn is(self, other: Head<'_>) -> bool {
        match (self, other) {
            (Head::Form(left), Head::Form(right)) => {
                left.production.name == right.production.name && self.arity() == other.arity()
            }
            (Head::Tuple(left), Head::Tuple(right)) => left == right,
            (Head::Bool(left), Head::Bool(right))
            | (Head::Some(left), Head::Some(right))
            | (Head::Cons(left), Head::Cons(right)) => left == right,
            _ => false,
        }
    }

    /// Every head of the same type.
    fn family(self) -> Vec<Head<'a>> {
        match self {
            Head::Form(form) => {
                let productions = form.nonterminal.productions.iter();
                productions
                    .map(|production| Head::Form(Form { production, ..form }))
                    .collect()
            }
            Head::Tuple(_) => vec![self],
            Head::Bool(_) => [false, true].map(Head::Bool).into(),
            Head::Some(_) => [false, true].map(Head::Some).into(),
            Head::Cons(_) => [false, true].map(Head::Cons).into(),
        }
    }

    pub fn any(self) -> Test<'a> {
        Test::Is(self, vec![Test::Any; self.arity()])
    }
}

impl<'a> Test<'a> {
    pub fn of(pattern: &Pattern<'a>) -> Test<'a> {
        let all = |patterns: &[Pattern<'a>]| patterns.iter().map(Test::of).collect::<Vec<_>>();
        match pattern {
            Pattern::Any | Pattern::Recurse(_) => Test::Any,
            Pattern::Bind(_, inner) => Test::of(inner),
            Pattern::Form(form, fields) => Test::Is(Head::Form(*form), all(fields)),
            Pattern::Tuple(items) => Test::Is(Head::Tuple(items.len()), all(items)),
            Pattern::Option(inner) => Test::Is(
                Head::Some(inner.is_some()),
                inner.iter().map(|inner| Test::of(inner)).collect(),
            ),
            Pattern::Or(alternatives) => Test::Or(all(alternatives)),
            Pattern::List(before, rest) => {
                let after = rest.as_ref().map(|(_, after)| all(after));
                if after
                    .iter()
                    .flatten()
                    .any(|item| !matches!(item, Test::Any))
                {
                    return Test::Opaque(None);
                }
                let end = if rest.is_some() {
                    Test::Any
                } else {
                    Head::Cons(false).any()
                };
                let items = all(before).into_iter().chain(after.into_iter().flatten());
                items.rfold(end, |rest, item| {
                    Test::Is(Head::Cons(true), vec![item, rest])
                })
            }
            Pattern::Plain(Pat::Lit(syn::ExprLit {
                lit: Lit::Bool(value),
                ..
            })) => Head::Bool(value.value).any(),
            Pattern::Plain(plain) => Test::Opaque(Some(quote::quote!(#plain).to_string())),
        }
    }

    /// As a pattern that the user could write.
    pub fn show(&self) -> String {
        let Test::Is(head, parts) = self else {
            return "_".to_string();
        };
        let shown = parts.iter().map(Test::show).collect::<Vec<_>>().join(", ");
        match head {
            Head::Form(form) if parts.iter().all(|part| matches!(part, Test::Any)) => {
                form.production.pattern()
            }
            Head::Form(form) => format!("{}({shown})", form.production.name),
            Head::Tuple(_) => format!("({shown})"),
            Head::Bool(value) => value.to_string(),
            Head::Some(false) => "None".to_string(),
            Head::Some(true) => format!("Some({shown})"),
            Head::Cons(false) => "[]".to_string(),
            Head::Cons(true) => match parts[1].show().as_str() {
                "_" => format!("[{}, ..]", parts[0].show()),
                "[]" => format!("[{}]", parts[0].show()),
                rest => format!("[{}, {}", parts[0].show(), &rest[1..]),
            },
        }
    }
}

/// A value that `candidate` matches and none of `earlier` does.
pub fn uncovered<'a>(earlier: &[Test<'a>], candidate: &Test<'a>) -> Option<Test<'a>> {
    let rows: Vec<Vec<Test<'a>>> = earlier.iter().map(|test| vec![test.clone()]).collect();
    witness(&rows, std::slice::from_ref(candidate))?.pop()
}

fn witness<'a>(rows: &[Vec<Test<'a>>], candidate: &[Test<'a>]) -> Option<Vec<Test<'a>>> {
    let Some((first, rest)) = candidate.split_first() else {
        return rows.is_empty().then(Vec::new);
    };
    let rows: Vec<Vec<Test<'a>>> = rows.iter().flat_map(|row| without_or(row)).collect();
    let starting_with = |first: Test<'a>| witness(&rows, &[&[first], rest].concat());
    match first {
        Test::Or(alternatives) => alternatives.iter().cloned().find_map(starting_with),
        Test::Is(head, parts) => {
            let narrowed = rows.iter().filter_map(|row| match &row[0] {
                Test::Is(other, parts) if head.is(*other) => Some([parts, &row[1..]].concat()),
                Test::Any => Some([&vec![Test::Any; head.arity()], &row[1..]].concat()),
                _ => None,
            });
            let mut parts = witness(&narrowed.collect::<Vec<_>>(), &[parts, rest].concat())?;
            let rest = parts.split_off(head.arity());
            Some([vec![Test::Is(*head, parts)], rest].concat())
        }
        Test::Any | Test::Opaque(_) => {
            let heads: Vec<Head<'a>> = (rows.iter())
                .filter_map(|row| {
                    if let Test::Is(head, _) = row[0] {
                        Some(head)
                    } else {
                        None
                    }
                })
                .collect();
            let family = heads.first().map_or(Vec::new(), |head| head.family());
            let missing = family
                .iter()
                .find(|head| !heads.iter().any(|seen| head.is(*seen)));
            if missing.is_none() && !family.is_empty() {
                return family.into_iter().map(Head::any).find_map(starting_with);
            }
            let wild = rows.iter().filter(|row| match (&row[0], first) {
                (Test::Opaque(Some(earlier)), Test::Opaque(Some(text))) => earlier == text,
                (earlier, _) => matches!(earlier, Test::Any),
            });
            let rest = witness(&wild.map(|row| row[1..].to_vec()).collect::<Vec<_>>(), rest)?;
            Some([vec![missing.map_or(Test::Any, |head| head.any())], rest].concat())
        }
    }
}

fn without_or<'a>(row: &[Test<'a>]) -> Vec<Vec<Test<'a>>> {
    match &row[0] {
        Test::Or(alternatives) => {
            let rows = alternatives
                .iter()
                .map(|first| [std::slice::from_ref(first), &row[1..]].concat());
            rows.flat_map(|row| without_or(&row)).collect()
        }
        _ => vec![row.to_vec()],
    }
}
