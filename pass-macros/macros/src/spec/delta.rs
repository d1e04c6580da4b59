//! Turns a definition, and its parent's grammar if it has one, into a whole grammar.

use proc_macro2::Span;
use syn::Ident;

use super::options::Options;
use super::parse::{Body, Definition, Edit, Entry};
use super::{Binding, Field, Nonterminal, Production, Shape, Spec, Terminal, UNRESERVED};
use crate::errors::{Errors, suggestion};

pub fn apply(
    definition: &Definition,
    options: &Options,
    parent: Option<&Spec>,
    origin: &str,
    errors: &Errors,
) -> Spec {
    let mut spec = Spec {
        name: definition.name.clone(),
        words: parent.map_or(definition.words.clone(), |parent| {
            definition.words.over(&parent.words)
        }),
        terminals: parent.map_or(Vec::new(), |parent| parent.terminals.clone()),
        nonterminals: parent.map_or(Vec::new(), |parent| parent.nonterminals.clone()),
    };
    let delta = Delta {
        parent,
        root: options
            .root
            .as_ref()
            .or(parent.map(|parent| &parent.root().name)),
        origin,
        errors,
    };
    delta.terminals(&mut spec.terminals, definition);
    for entry in &definition.entries {
        delta.entry(&mut spec.nonterminals, entry);
    }
    delta.put_root_first(&mut spec.nonterminals);
    mark_inclusions(&mut spec);
    claim_dependents(&mut spec, parent, origin);
    if options.prunes {
        prune(&mut spec);
    }
    spec
}

struct Delta<'a> {
    parent: Option<&'a Spec>,
    /// `None` if it is simply the first nonterminal.
    root: Option<&'a Ident>,
    origin: &'a str,
    errors: &'a Errors,
}

impl Delta<'_> {
    fn terminals(&self, terminals: &mut Vec<Terminal>, definition: &Definition) {
        for name in &definition.removed_terminals {
            match terminals.iter().position(|each| each.name == *name) {
                Some(position) => drop(terminals.remove(position)),
                None => {
                    let advice = match terminals.is_empty() {
                        true => "delete this entry".to_string(),
                        false => suggestion(name, terminals.iter().map(|each| &each.name)),
                    };
                    self.errors.at(
                        name,
                        format!("there is no terminal `{name}` to remove; {advice}"),
                    );
                }
            }
        }
        for (name, path) in &definition.terminals {
            let earlier = terminals.extract_if(.., |each| each.name == *name).next();
            if earlier.is_some_and(|earlier| earlier.path.is_some()) {
                self.errors.at(name, format!("`{name}` is listed twice; remove one, or rename it with `Alias = path::{name}`"));
            }
            terminals.push(Terminal {
                name: name.clone(),
                path: Some(path.clone()),
                is_alias: path.segments.last().is_some_and(|last| last.ident != *name),
                origin: self.origin.to_string(),
            });
        }
    }

    fn put_root_first(&self, nonterminals: &mut [Nonterminal]) {
        let Some(root) = self.root else { return };
        match nonterminals.iter().position(|each| each.name == *root) {
            Some(position) => nonterminals[..=position].rotate_right(1),
            None => {
                let advice = suggestion(root, nonterminals.iter().map(|each| &each.name));
                self.errors.at(
                    root,
                    format!("there is no nonterminal `{root}` to be the root; {advice}"),
                );
            }
        }
    }

    fn entry(&self, nonterminals: &mut Vec<Nonterminal>, entry: &Entry) {
        let name = &entry.name;
        let position = nonterminals.iter().position(|each| each.name == *name);
        let Some(parent) = self.parent else {
            self.refuse_sign(entry.edit);
            match position {
                Some(_) => self
                    .errors
                    .at(name, format!("`{name}` is defined twice; merge the two")),
                None => nonterminals.push(self.whole(entry, None)),
            }
            return;
        };
        let parent = &parent.name;
        match (entry.edit, position, &entry.body) {
            (Edit::Add(_), None, _) => nonterminals.push(self.whole(entry, None)),
            (Edit::Add(_), Some(_), _) => {
                self.errors.at(
                    name,
                    format!("{parent} has `{name}` already; to replace it, write `~ {name}`"),
                );
            }
            (Edit::Remove(_), Some(_), _) if self.root == Some(name) => {
                self.errors.at(
                    name,
                    format!("`{name}` is the root; replace it with `~ {name}`, or choose another with `#[root(…)]` on the language"),
                );
            }
            (Edit::Remove(_), Some(position), _) => drop(nonterminals.remove(position)),
            (Edit::Replace(_), Some(position), _) => {
                nonterminals[position] = self.whole(entry, Some(&nonterminals[position]));
            }
            (Edit::None, Some(position), Body::Alternatives(edits))
                if !nonterminals[position].is_record =>
            {
                let nonterminal = &mut nonterminals[position];
                nonterminal.name = name.clone();
                nonterminal.origin = self.origin.to_string();
                if !entry.docs.is_empty() {
                    nonterminal.docs = entry.docs.clone();
                }
                for (edit, production) in edits {
                    self.production(nonterminal, *edit, production);
                }
            }
            (Edit::None, Some(_), _) => {
                self.errors.at(
                    name,
                    format!("to replace {parent}'s `{name}`, write `~ {name}`"),
                );
            }
            (edit, None, _) => {
                let advice = suggestion(name, nonterminals.iter().map(|each| &each.name));
                let adding = match edit {
                    Edit::None => format!(" (to add it, write `+ {name}`)"),
                    _ => String::new(),
                };
                self.errors.at(
                    name,
                    format!("{parent} has no nonterminal `{name}`{adding}; {advice}"),
                );
            }
        }
    }

    fn refuse_sign(&self, edit: Edit) {
        if let Edit::Add(sign) | Edit::Remove(sign) | Edit::Replace(sign) = edit {
            self.errors.at_span(sign, match self.parent {
                None => "this sign changes a parent language: remove it, or write `extends Parent` after the name",
                Some(_) => "this nonterminal is given whole, so its productions take no sign; remove it",
            });
        }
    }

    fn whole(&self, entry: &Entry, replaced: Option<&Nonterminal>) -> Nonterminal {
        let productions = match &entry.body {
            Body::Record(record) => vec![record],
            Body::Alternatives(alternatives) => {
                alternatives
                    .iter()
                    .for_each(|(edit, _)| self.refuse_sign(*edit));
                alternatives
                    .iter()
                    .map(|(_, production)| production)
                    .collect()
            }
        };
        let earlier = |name: &Ident| replaced?.productions.iter().find(|each| each.name == *name);
        let inherited_docs = replaced
            .filter(|_| entry.docs.is_empty())
            .map(|each| &each.docs);
        Nonterminal {
            docs: inherited_docs.unwrap_or(&entry.docs).clone(),
            name: entry.name.clone(),
            is_record: matches!(entry.body, Body::Record(_)),
            productions: productions
                .into_iter()
                .map(|each| inherit(each, earlier(&each.name)))
                .collect(),
            origin: self.origin.to_string(),
        }
    }

    fn production(&self, nonterminal: &mut Nonterminal, edit: Edit, production: &Production) {
        let (owner, name) = (&nonterminal.name, &production.name);
        let productions = &mut nonterminal.productions;
        match (edit, productions.iter().position(|each| each.name == *name)) {
            (Edit::Add(_), None) => productions.push(production.clone()),
            (Edit::Remove(_), Some(position)) => drop(productions.remove(position)),
            (Edit::Replace(_), Some(position)) => {
                productions[position] = inherit(production, Some(&productions[position]));
            }
            (Edit::Add(_) | Edit::None, Some(_)) => {
                self.errors.at(
                    name,
                    format!("`{owner}` has `{name}` already; to replace it, write `~ {name}`"),
                );
            }
            (Edit::None, None) => {
                self.errors
                    .at(name, format!("to add this production, write `+ {name}`"));
                productions.push(production.clone());
            }
            (Edit::Remove(_) | Edit::Replace(_), None) => {
                let advice = match self.parent.and_then(|parent| parent.production(name)) {
                    Some((other, _)) if other.name != *owner => {
                        format!("move this into `{} {{ … }}`", other.name)
                    }
                    _ => suggestion(name, productions.iter().map(|each| &each.name)),
                };
                self.errors.at(
                    name,
                    format!("`{owner}` has no production `{name}`; {advice}"),
                );
            }
        }
    }
}

/// A replacement keeps the docs of what it replaces, and its notation if the fields are the same.
fn inherit(production: &Production, replaced: Option<&Production>) -> Production {
    let mut production = production.clone();
    let Some(replaced) = replaced else {
        return production;
    };
    if production.docs.is_empty() {
        production.docs = replaced.docs.clone();
    }
    let same_fields = production.fields.len() == replaced.fields.len()
        && production
            .fields
            .iter()
            .all(|field| replaced.field(&field.name).is_some());
    if production.notation.is_none() && same_fields {
        production.notation = replaced.notation.clone();
        if production.precedence.is_none() {
            production.precedence = replaced.precedence.clone();
            production.adjustment = replaced.adjustment.clone();
        }
        if let Some(notation) = &mut production.notation {
            notation.set_span(production.name.span());
        }
    }
    production
}

fn mark_inclusions(spec: &mut Spec) {
    let known = spec.clone();
    let alternatives = spec.nonterminals.iter_mut().filter(|each| !each.is_record);
    for production in alternatives.flat_map(|each| &mut each.productions) {
        let is_bare = production.fields.is_empty() && production.notation.is_none();
        let is_keyword = UNRESERVED
            .iter()
            .any(|name| known.is_built_in(&production.name, name));
        if is_bare && !is_keyword && known.origin(&production.name).is_some() {
            production.is_inclusion = true;
            production.fields.push(Field {
                name: Ident::new("value", Span::call_site()),
                shape: Shape::Sort(production.name.clone()),
                binding: Binding::Plain,
            });
        }
    }
}

/// A nonterminal keeps its parent's Rust type only if nothing within it changed.
fn claim_dependents(spec: &mut Spec, parent: Option<&Spec>, origin: &str) {
    let Some(parent) = parent else { return };
    // A node prints and parses by the words of the language that defined its type.
    if spec.words != parent.words {
        for nonterminal in &mut spec.nonterminals {
            nonterminal.origin = origin.to_string();
        }
    }
    // The root is what a pipeline knows a language by.
    if let Some(root) = spec.nonterminals.first_mut() {
        root.origin = origin.to_string();
    }
    while let Some(position) = spec.nonterminals.iter().position(|each| {
        each.origin != origin
            && each
                .sorts()
                .any(|sort| spec.origin(sort) != parent.origin(sort))
    }) {
        spec.nonterminals[position].origin = origin.to_string();
    }
}

fn prune(spec: &mut Spec) {
    let mut reached: Vec<Ident> = spec
        .nonterminals
        .iter()
        .take(1)
        .map(|root| root.name.clone())
        .collect();
    let mut next = 0;
    while let Some(name) = reached.get(next) {
        for sort in spec
            .nonterminal(name)
            .into_iter()
            .flat_map(Nonterminal::sorts)
        {
            if !reached.contains(sort) {
                reached.push(sort.clone());
            }
        }
        next += 1;
    }
    spec.nonterminals
        .retain(|each| reached.contains(&each.name));
    spec.terminals.retain(|each| reached.contains(&each.name));
}
