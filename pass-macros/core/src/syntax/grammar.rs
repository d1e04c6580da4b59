//! A language's grammar as data.

use std::fmt;

use rustc_hash::FxHashSet;

// Not at the crate's root, where a glob import would clash with a production named `Float`.
pub use crate::syntax::float::Float;
use crate::syntax::parsed::Parsed;
use crate::syntax::terminal::TerminalInfo;
use crate::syntax::words::Words;

/// A nonterminal: one Rust type of a language.
#[derive(Debug)]
pub struct Nonterminal {
    /// Its name in the spec.
    pub name: &'static str,
    /// Whether it was written as one production under its own name.
    pub is_record: bool,
    /// Its alternatives, in the spec's order.
    pub productions: &'static [Production],
}

/// One form of a nonterminal.
#[derive(Debug)]
pub struct Production {
    /// Its name in the spec.
    pub name: &'static str,
    /// Its fields, in the spec's order.
    pub fields: &'static [Field],
    /// Whether it is the bare name of another nonterminal or a terminal, which is its one field.
    pub is_inclusion: bool,
    /// The production as a spec would state it.
    pub spec: &'static str,
    #[doc(hidden)]
    pub notation: &'static [Piece],
    #[doc(hidden)]
    pub precedence: u8,
    #[doc(hidden)]
    pub adjustment: Adjustment,
    #[doc(hidden)]
    pub is_omitted: bool,
    #[doc(hidden)]
    pub build: fn(&[Parsed]) -> Parsed,
    /// Its language's. They are kept here since users can build a `Nonterminal` and a `Grammar`.
    #[doc(hidden)]
    pub words: Option<&'static Words>,
}

/// How a node's precedence depends on its fields.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Adjustment {
    None,
    /// It binds tightest if all its sections are left out.
    IfShown,
    /// The level of the terminal in this field is added, to the precedences of its holes too.
    Plus(usize),
}

/// One field of a production.
#[derive(Debug)]
pub struct Field {
    /// Its name in the spec.
    pub name: &'static str,
    /// Its type.
    pub shape: Shape,
    /// Whether its names are bound here.
    pub role: Role,
    /// The positions of the fields whose binders are in scope in this one.
    pub scope: &'static [usize],
}

/// What a field does with the names in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Uses them.
    Plain,
    /// `binds … in …`: binds them in fields of the same production.
    Binds,
    /// `binds …`: leaves their scope to the production that holds this one.
    Exports,
}

/// A field's type.
#[derive(Debug)]
#[non_exhaustive]
pub enum Shape {
    /// A [`Name`](crate::Name).
    Name,
    /// A [`Label`](crate::Label).
    Label,
    /// A [`Terminal`](crate::Terminal).
    Terminal(TerminalInfo),
    /// A nonterminal, behind a function because grammars are cyclic.
    Node(fn() -> &'static Nonterminal),
    /// `[T]`
    List(&'static Shape),
    /// `T?`
    Optional(&'static Shape),
    /// `(A, B)`
    Tuple(&'static [Shape]),
}

/// One step of a notation, which drives both the printer and the parser.
#[doc(hidden)]
#[derive(Debug)]
pub enum Piece {
    Token(&'static str),
    Space,
    Newline,
    /// A new line if the node does not fit on one, and otherwise this text.
    Break(&'static str),
    /// A space, or a new line if what follows does not fit.
    Fill,
    Hole {
        field: usize,
        precedence: u8,
        separator: &'static [Piece],
        /// Whether several values stand for as many nodes, each in the other field of the one before.
        is_nested: bool,
        /// The field and precedence of the next hole, if this list could take that for an item.
        last: Option<(usize, u8)>,
    },
    /// Left out when the field is empty or has its default value.
    Section {
        field: usize,
        pieces: &'static [Piece],
    },
    Indented(usize, &'static [Piece]),
}

impl Piece {
    /// The first that passes `test`, outside sections.
    pub(crate) fn find(
        pieces: &'static [Piece],
        test: &impl Fn(&Piece) -> bool,
    ) -> Option<&'static Piece> {
        pieces.iter().find_map(|piece| match piece {
            Piece::Indented(_, inner) => Piece::find(inner, test),
            _ => Some(piece).filter(|piece| test(piece)),
        })
    }

    fn each_token(pieces: &'static [Piece], visit: &mut impl FnMut(&'static str)) {
        for piece in pieces {
            match piece {
                Piece::Token(token) => visit(token),
                Piece::Hole {
                    separator: pieces, ..
                }
                | Piece::Section { pieces, .. }
                | Piece::Indented(_, pieces) => Piece::each_token(pieces, visit),
                Piece::Space | Piece::Newline | Piece::Break(_) | Piece::Fill => {}
            }
        }
    }
}

impl Shape {
    fn each_leaf(&'static self, visit: &mut impl FnMut(&'static Shape)) {
        match self {
            Shape::List(item) | Shape::Optional(item) => item.each_leaf(visit),
            Shape::Tuple(items) => items.iter().for_each(|item| item.each_leaf(visit)),
            leaf => visit(leaf),
        }
    }
}

impl Production {
    /// Whether the production is a name and nothing else, so that substitution can replace it.
    pub fn is_variable(&self) -> bool {
        matches!(self.notation, [Piece::Hole { .. }])
            && matches!(
                self.fields,
                [Field {
                    shape: Shape::Name,
                    role: Role::Plain,
                    ..
                }]
            )
    }

    /// The field that its notation repeats with `+`.
    pub(crate) fn nested_field(&self) -> Option<usize> {
        match Piece::find(self.notation, &|piece| {
            matches!(
                piece,
                Piece::Hole {
                    is_nested: true,
                    ..
                }
            )
        })? {
            Piece::Hole { field, .. } => Some(*field),
            _ => None,
        }
    }

    /// The nonterminal that it includes, if it is no more than that.
    pub(crate) fn included(&self) -> Option<&'static Nonterminal> {
        let ([Piece::Hole { .. }], [field]) = (self.notation, self.fields) else {
            return None;
        };
        match field.shape {
            Shape::Node(child) if child().name == self.name => Some(child()),
            _ => None,
        }
    }
}

impl Nonterminal {
    pub(crate) fn words(&self) -> Option<&'static Words> {
        self.productions.first()?.words
    }

    fn each_leaf(&self, mut visit: impl FnMut(&'static Shape)) {
        let fields = self
            .productions
            .iter()
            .flat_map(|production| production.fields);
        fields.for_each(|field| field.shape.each_leaf(&mut visit));
    }

    /// The inclusions that make a node of `inner` one of this nonterminal, innermost first.
    #[doc(hidden)]
    pub fn inclusions_of(&self, inner: &Nonterminal) -> Option<Vec<&'static Production>> {
        if std::ptr::eq(self, inner) {
            return Some(Vec::new());
        }
        let mut inclusions = self.productions.iter().filter(|each| each.is_inclusion);
        inclusions.find_map(|inclusion| {
            let Shape::Node(included) = inclusion.fields[0].shape else {
                return None;
            };
            let mut path = included().inclusions_of(inner)?;
            path.push(inclusion);
            Some(path)
        })
    }

    /// This nonterminal and all that its nodes can hold.
    pub fn reachable(&'static self) -> Vec<&'static Nonterminal> {
        let mut found = vec![self];
        let mut next = 0;
        while let Some(&nonterminal) = found.get(next) {
            nonterminal.each_leaf(|leaf| match leaf {
                Shape::Node(child) if !found.iter().any(|&seen| std::ptr::eq(seen, child())) => {
                    found.push(child());
                }
                _ => {}
            });
            next += 1;
        }
        found
    }

    fn delta_from(&self, base: &Nonterminal) -> Option<String> {
        let named =
            |owner: &Nonterminal, name| owner.productions.iter().find(|each| each.name == name);
        let removed = base
            .productions
            .iter()
            .filter(|old| named(self, old.name).is_none());
        let mut edits: String = removed
            .map(|old| format!("    - {},\n", old.name))
            .collect();
        edits.extend(
            self.productions
                .iter()
                .filter_map(|new| match named(base, new.name) {
                    None => Some(format!("    + {},\n", new.spec)),
                    Some(old) => (old.spec != new.spec).then(|| format!("    ~ {},\n", new.spec)),
                }),
        );
        (!edits.is_empty()).then(|| format!("{} {{\n{edits}}}", self.name))
    }

    /// The tokens of every notation that can occur within this nonterminal.
    pub(crate) fn tokens(&'static self) -> FxHashSet<&'static str> {
        let mut tokens = FxHashSet::default();
        for production in self.reachable().iter().flat_map(|each| each.productions) {
            Piece::each_token(production.notation, &mut |token| {
                tokens.insert(token);
            });
        }
        tokens
    }

    /// The spellings of every terminal that can occur within this nonterminal.
    #[doc(hidden)]
    pub fn terminal_words(&'static self) -> FxHashSet<&'static str> {
        let mut words = FxHashSet::default();
        for nonterminal in self.reachable() {
            nonterminal.each_leaf(|leaf| {
                if let Shape::Terminal(terminal) = leaf {
                    words.extend(terminal.keywords);
                }
            });
        }
        words
    }
}

impl fmt::Display for Nonterminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_record {
            return write!(f, "{};", self.productions[0].spec);
        }
        writeln!(f, "{} {{", self.name)?;
        for production in self.productions {
            writeln!(f, "    {},", production.spec)?;
        }
        write!(f, "}}")
    }
}

/// A whole language. It displays as the spec that would define it without `extends`.
#[derive(Debug)]
pub struct Grammar {
    /// The language's name.
    pub name: &'static str,
    /// The names that it lists under `terminals`.
    pub terminals: &'static [&'static str],
    /// Its nonterminals, the root first.
    pub nonterminals: &'static [fn() -> &'static Nonterminal],
}

impl Grammar {
    /// The nonterminals, the root first.
    pub fn nonterminals(&self) -> impl Iterator<Item = &'static Nonterminal> + use<> {
        self.nonterminals.iter().map(|nonterminal| nonterminal())
    }

    /// The spec that would define this language by extending `base`.
    pub fn delta_from(&self, base: &Grammar) -> String {
        let named = |grammar: &Grammar, name| grammar.nonterminals().find(|each| each.name == name);
        let removed = base
            .nonterminals()
            .filter(|old| named(self, old.name).is_none());
        let words = self.words().filter(|&own| Some(own) != base.words());
        let mut entries = Vec::from_iter(words.map(String::from));
        entries.extend(self.terminals_delta_from(base));
        entries.extend(removed.map(|old| format!("- {}", old.name)));
        entries.extend(
            self.nonterminals()
                .filter_map(|new| match named(base, new.name) {
                    None => Some(format!("+ {new}")),
                    Some(old) if old.is_record || new.is_record => {
                        (old.to_string() != new.to_string()).then(|| format!("~ {new}"))
                    }
                    Some(old) => new.delta_from(old),
                }),
        );
        let lines: String = entries
            .iter()
            .flat_map(|entry| entry.lines())
            .map(|line| format!("    {line}\n"))
            .collect();
        let [root, base_root] = [self, base].map(|grammar| grammar.nonterminals[0]().name);
        let option = if root == base_root {
            String::new()
        } else {
            format!("#[root({root})]\n")
        };
        format!("{option}{} extends {} {{\n{lines}}}", self.name, base.name)
    }

    fn words(&self) -> Option<&'static str> {
        Some(self.nonterminals().next()?.words()?.spec)
    }

    fn terminals_delta_from(&self, base: &Grammar) -> Option<String> {
        let removed = base
            .terminals
            .iter()
            .filter(|old| !self.terminals.contains(old));
        let added = self
            .terminals
            .iter()
            .filter(|new| !base.terminals.contains(new));
        let edits: Vec<String> = (removed.map(|old| format!("- {old}")))
            .chain(added.map(|new| format!("+ {new}")))
            .collect();
        (!edits.is_empty()).then(|| format!("terminals {{ {} }}", edits.join(", ")))
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{} {{", self.name)?;
        if let Some(words) = self.words() {
            writeln!(f, "    {words}")?;
        }
        if !self.terminals.is_empty() {
            writeln!(f, "    terminals {{ {} }}", self.terminals.join(", "))?;
        }
        for nonterminal in self.nonterminals() {
            for line in nonterminal.to_string().lines() {
                writeln!(f, "    {line}")?;
            }
        }
        write!(f, "}}")
    }
}
