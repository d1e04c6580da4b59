//! Chooses among a variant's productions, and keeps the nodes that were read.

use std::any::Any;
use std::cell::Cell;
use std::ops::{Range, RangeInclusive};

use rustc_hash::FxHashMap;

use super::super::reading::Reading;
use super::notation::{self, Left};
use super::{Hole, Host, Part, StandIn, Tree, Variant};
use crate::analysis::embed::{Graft, embed_with};
use crate::grammar::{Adjustment, Field, Nonterminal, Piece};
use crate::syntax::parsed::Parsed;
use crate::syntax::reflect::{AnyNode, View};
use crate::{Diagnostic, Node, Result, Symbol};

/// What a [`Host`] has read of a variant's own productions in one text.
pub struct Forms<'a> {
    pub(super) variant: &'a Variant,
    pub(super) text: &'a str,
    nodes: FxHashMap<Symbol, Parsed>,
    /// The same nodes by their other key.
    parents: FxHashMap<Symbol, Parsed>,
    /// Each with the root's list that it goes in.
    items: Vec<(&'static Field, Parsed)>,
    /// How many items a list has at a position, if a last item follows it.
    pub(super) lengths: FxHashMap<(*const Field, usize), usize>,
    /// The error for a node of the host's that the variant lacks. No other reading can mend that.
    lacking: Cell<Option<Diagnostic>>,
    /// Which reading won at a place. Trying all again on each return would take exponential time.
    choices: FxHashMap<Place, Option<Reading>>,
    /// The tokens and the precedence of the latest node.
    latest: (Range<usize>, u8),
    furthest: Option<Diagnostic>,
    /// For each word, the tokens of the fields that a later binder of it reaches back into.
    pub(super) bound_later: FxHashMap<Symbol, Vec<Range<usize>>>,
    bound_ahead: FxHashMap<Symbol, Vec<Range<usize>>>,
}

/// A nonterminal, the first and the next token, and the least precedence.
type Place = (*const Nonterminal, usize, usize, u8);

impl<'a> Forms<'a> {
    /// Nothing has been read of `text` yet.
    pub fn new(variant: &'a Variant, text: &'a str) -> Forms<'a> {
        Forms {
            variant,
            text,
            nodes: FxHashMap::default(),
            parents: FxHashMap::default(),
            items: Vec::new(),
            lengths: FxHashMap::default(),
            lacking: Cell::new(None),
            choices: FxHashMap::default(),
            latest: (0..0, u8::MAX),
            furthest: None,
            bound_later: FxHashMap::default(),
            bound_ahead: FxHashMap::default(),
        }
    }

    /// The language that is read.
    pub fn variant(&self) -> &'a Variant {
        self.variant
    }

    /// Reads one of the variant's own productions of `N` that has no left operand. It may bind
    /// less tightly than `precedence`, unless leaving out its sections would mend that.
    pub fn prefix<N: Node>(host: &mut impl Host<'a>, precedence: u8) -> Option<StandIn> {
        let (nonterminal, own) = host.forms().own(N::grammar().name)?;
        let fits = own.iter().copied().filter(|each| {
            each.precedence() >= precedence || each.production.adjustment != Adjustment::IfShown
        });
        let part = choose(host, nonterminal, fits, precedence, None)?;
        Some(host.forms().keep(part))
    }

    /// Reads the rest of one that starts with `left`, and has one of these `precedences`.
    /// `left` was read from the position `first` on.
    pub fn infix<N: Node>(
        host: &mut impl Host<'a>,
        first: usize,
        left: &N,
        precedences: RangeInclusive<u8>,
    ) -> Option<StandIn> {
        let (nonterminal, own) = host.forms().own(N::grammar().name)?;
        let value = &|forms: &Forms<'_>| forms.convert(left, nonterminal);
        let fits = (own.iter().copied()).filter(|each| precedences.contains(&each.precedence()));
        let left = Some(Left { first, value });
        let part = choose(host, nonterminal, fits, *precedences.start(), left)?;
        Some(host.forms().keep(part))
    }

    /// Reads an item of a list that the variant adds to the root, if one stands here.
    pub fn item(host: &mut impl Host<'a>) -> bool {
        let here = host.position();
        host.forms()
            .variant
            .lists
            .iter()
            .any(|&(list, nonterminal)| {
                let part = choose(host, nonterminal, Reading::all(nonterminal, 0), 0, None);
                let part = part.filter(|_| host.position() > here);
                part.map(|part| host.forms().items.push((list, part.value)))
                    .is_some()
            })
    }

    /// If these tokens are the variant's node that was read last, its precedence.
    pub fn precedence_of(&self, tokens: Range<usize>) -> Option<u8> {
        (self.latest.0 == tokens).then_some(self.latest.1)
    }

    /// A node of the host's, as the value for `hole`.
    pub fn part(&self, node: &impl Node, hole: Hole) -> Result<Part> {
        self.convert(node, hole.nonterminal)
    }

    /// The host's program, as one of the variant. It fails at a node that the variant lacks.
    pub fn finish(&self, program: &impl Node) -> Result<Tree> {
        let root = self.variant.grammar.nonterminals[0]();
        let program = self.convert(program, root)?;
        Ok(Tree((self.variant.typed)(&program.value)))
    }

    /// The better of the host's `error`, and that of a notation which got further before it failed.
    pub fn explain(&mut self, error: Diagnostic) -> Diagnostic {
        let further = self
            .furthest
            .take()
            .filter(|own| start(own) > start(&error));
        self.lacking.take().or(further).unwrap_or(error)
    }

    /// If some binder stood after its scope, as in `f(1) where f = …`, the state for a second
    /// reading, in which [`is_bound_ahead`](Forms::is_bound_ahead) knows of it.
    pub fn again(&mut self) -> Option<Forms<'a>> {
        (!self.bound_later.is_empty()).then(|| Forms {
            bound_ahead: std::mem::take(&mut self.bound_later),
            ..Forms::new(self.variant, self.text)
        })
    }

    /// Whether the token at `position` is in the scope of a binder of `word` that is still to come.
    pub fn is_bound_ahead(&self, word: Symbol, position: usize) -> bool {
        let mut scopes = self.bound_ahead.get(&word).into_iter().flatten();
        scopes.any(|scope| scope.contains(&position))
    }

    fn own(&self, name: &str) -> Option<(&'static Nonterminal, &'a [Reading])> {
        let (nonterminal, readings) = self.variant.own.iter().find(|own| own.0.name == name)?;
        Some((nonterminal, readings))
    }

    fn keep(&mut self, Part { value, binders }: Part) -> StandIn {
        // No word of a program has a space.
        let key = Symbol::from(format!("node {}", self.nodes.len()));
        let key_in_child = Symbol::from(format!("parent {}", self.nodes.len()));
        self.parents.insert(key_in_child, value.clone());
        self.nodes.insert(key, value);
        StandIn {
            key,
            key_in_child,
            binders,
        }
    }

    fn convert(&self, node: &impl Node, target: &'static Nonterminal) -> Result<Part> {
        let kept = |node: &dyn AnyNode| {
            let mut children = node.fields().filter_map(|field| match field.view() {
                View::Node(child) => Some(child),
                _ => None,
            });
            by_key(&self.nodes, node)
                .or_else(|| children.find_map(|child| by_key(&self.parents, child)))
        };
        let items = |field: &Field| {
            self.variant
                .lists
                .iter()
                .find(|list| std::ptr::eq(list.0, field))?;
            let items = self.items.iter().filter(|item| std::ptr::eq(item.0, field));
            Some(Parsed::Many(items.map(|item| item.1.clone()).collect()))
        };
        let graft = Graft {
            language: self.variant.grammar.name,
            node: &kept,
            field: &items,
        };
        let value = embed_with(node, target, graft)
            .inspect_err(|error| self.lacking.set(Some(error.clone())))?;
        let binders = node.binders();
        Ok(Part { value, binders })
    }

    /// A notation that fails at its first token, at the byte `from`, was not meant.
    pub(super) fn note(&mut self, error: Diagnostic, from: usize) {
        let known = self.furthest.as_ref().and_then(start);
        if start(&error) > Some(from) && start(&error) >= known {
            self.furthest = Some(error);
        }
    }
}

fn by_key(kept: &FxHashMap<Symbol, Parsed>, node: &dyn AnyNode) -> Option<Parsed> {
    node.fields().find_map(|field| {
        let field: &dyn Any = field;
        kept.get(field.downcast_ref::<Symbol>()?).cloned()
    })
}

fn start(error: &Diagnostic) -> Option<usize> {
    error.span().bytes().map(|bytes| bytes.start)
}

/// A node for `hole`: by the host's rule if it has one, and otherwise by the notations alone.
pub(super) fn node<'a>(host: &mut impl Host<'a>, hole: Hole) -> Result<Part> {
    if let Some(part) = host.read_node(hole)? {
        return Ok(part);
    }
    let (first, nonterminal, precedence) = (host.position(), hole.nonterminal, hole.precedence);
    let all = || Reading::all(nonterminal, precedence);
    let has_levels = (nonterminal.productions.iter()).any(|each| each.precedence < u8::MAX);
    let mut left = match choose(host, nonterminal, all(), precedence, None) {
        Some(part) => part,
        None if has_levels && host.token(first).0 == "(" => {
            host.advance();
            let precedence = 0;
            let inner = host.read_field(&[], |host| node(host, Hole { precedence, ..hole }))?;
            notation::expect(host, ")")?;
            inner
        }
        None => return Err(host.refuse(&format!("`{}`", nonterminal.name))),
    };
    loop {
        let value = &|_: &Forms<'_>| Ok(left.clone());
        match choose(
            host,
            nonterminal,
            all(),
            precedence,
            Some(Left { first, value }),
        ) {
            Some(larger) => left = larger,
            None => return Ok(left),
        }
    }
}

/// Of the readings that fit here, the one that reads furthest wins, and the first of those.
fn choose<'a>(
    host: &mut impl Host<'a>,
    nonterminal: &'static Nonterminal,
    readings: impl Iterator<Item = Reading>,
    precedence: u8,
    left: Option<Left<'_>>,
) -> Option<Part> {
    let (here, mark) = (host.position(), host.mark());
    let first = left.map_or(here, |left| left.first);
    let (spelling, forms) = (host.token(here).0, host.forms());
    let (variant, has) = (forms.variant, forms.precedence_of(first..here));
    let mut readings: Vec<Reading> = readings
        .filter(|reading| match (reading.left_operand(nonterminal), left) {
            (Some(needs), Some(_)) => needs <= has.unwrap_or(u8::MAX),
            (needs, left) => needs.is_none() && left.is_none(),
        })
        .filter(|reading| {
            let pieces = reading
                .production
                .notation
                .iter()
                .skip(left.is_some().into());
            let mut shown = pieces.skip_while(|piece| matches!(piece, Piece::Space));
            !matches!(shown.next(), Some(Piece::Token(token)) if !variant.spells(spelling, token))
        })
        .collect();
    if readings.is_empty() {
        return None;
    }
    let place = (std::ptr::from_ref(nonterminal), first, here, precedence);
    if let Some(known) = forms.choices.get(&place) {
        readings = Vec::from_iter(*known);
    }
    let (mut best, mut last) = (None::<(Reading, usize)>, None);
    for reading in readings {
        host.rewind(mark);
        last = match notation::read(host, reading, here, left) {
            Ok(part) if host.position() > best.map_or(here, |best| best.1) => {
                best = Some((reading, host.position()));
                Some(part)
            }
            // A production may be empty, but not its part after a left operand.
            Ok(part) if best.is_none() && left.is_none() => {
                best = Some((reading, here));
                Some(part)
            }
            Ok(_) => None,
            Err(error) => {
                let from = host.token(here).1.start;
                host.forms().note(error, from);
                None
            }
        };
    }
    host.forms().choices.insert(place, best.map(|best| best.0));
    if last.is_none() {
        host.rewind(mark);
    }
    let (reading, end) = best?;
    let part = last.or_else(|| notation::read(host, reading, here, left).ok());
    match part {
        Some(_) => host.forms().latest = (first..end, reading.precedence()),
        None => host.rewind(mark),
    }
    part
}
