//! The tests that pick an arm, as a decision tree in which equal subtrees are one.
//!
//! The next test is the first that the first possible arm still needs, from left to right and from
//! the outside in. Each place is tested at most once on the way to an arm.

use indexmap::IndexMap;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::FunM;

/// How much work one `case` may take. A few small patterns can need exponentially many tests.
const MOST_STEPS: usize = 10_000_000;
const MOST_EXAMPLES: usize = 3;

/// A part of the scrutinee, which is itself place 0.
pub type Place = usize;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Head {
    /// With its number of fields.
    Tag(Symbol, usize),
    Number(i64),
}

#[derive(Clone)]
pub enum Node {
    Arm(usize),
    Missing,
    /// The node for each head that a pattern has here, and for any other.
    Test(Place, IndexMap<Head, usize>, Option<usize>),
}

#[derive(Default)]
pub struct Decisions {
    /// Each comes after those that it leads to, so the root is last.
    pub nodes: Vec<Node>,
    /// The place of the first field, for a place that holds this constructor.
    pub fields: FxHashMap<(Place, Symbol), Place>,
    /// Patterns for some values that no arm takes.
    pub missing: Vec<String>,
}

/// An arm, and the tests that it still needs.
type Row = (usize, Vec<(Place, FunM::Pattern)>);

/// The patterns must be well typed. `siblings` gives all constructors of a constructor's type.
pub fn decide(arms: &[FunM::Pattern], siblings: &dyn Fn(Symbol) -> Vec<Head>) -> Result<Decisions> {
    let mut builder = Builder {
        siblings,
        decisions: Decisions::default(),
        known: FxHashMap::default(),
        path: FxHashMap::default(),
        places: 1,
        steps: 0,
    };
    let rows = arms
        .iter()
        .map(|pattern| tests(0, std::slice::from_ref(pattern)));
    builder.node(rows.enumerate().collect())?;
    Ok(builder.decisions)
}

struct Builder<'a> {
    siblings: &'a dyn Fn(Symbol) -> Vec<Head>,
    decisions: Decisions,
    /// An arm and a place determine a pattern, so these identify a list of rows.
    known: FxHashMap<Vec<(usize, Vec<Place>)>, usize>,
    /// What each tested place may hold on the way to the current node.
    path: FxHashMap<Place, Vec<Head>>,
    places: usize,
    steps: usize,
}

impl Builder<'_> {
    fn node(&mut self, mut rows: Vec<Row>) -> Result<usize> {
        if let Some(certain) = rows.iter().position(|row| row.1.is_empty()) {
            rows.truncate(certain + 1);
        }
        let places = |(arm, tests): &Row| (*arm, tests.iter().map(|test| test.0).collect());
        let key: Vec<(usize, Vec<Place>)> = rows.iter().map(places).collect();
        if let Some(&known) = self.known.get(&key) {
            return Ok(known);
        }
        let node = match rows.first() {
            None => {
                self.decisions.missing = self.examples();
                Node::Missing
            }
            Some((arm, tests)) if tests.is_empty() => Node::Arm(*arm),
            Some((_, tests)) => with_stack(|| self.test(tests[0].0, &rows))?,
        };
        self.decisions.nodes.push(node);
        self.known.insert(key, self.decisions.nodes.len() - 1);
        Ok(self.decisions.nodes.len() - 1)
    }

    fn test(&mut self, place: Place, rows: &[Row]) -> Result<Node> {
        let (mut branches, mut others) = (IndexMap::<Head, Vec<Row>>::new(), Vec::<Row>::new());
        for row @ (arm, needed) in rows {
            let position = needed.iter().position(|test| test.0 == place);
            let Some((position, (head, fields))) =
                position.and_then(|at| Some((at, split(&needed[at].1)?)))
            else {
                self.spend((branches.len() + 1) * (needed.len() + 1))?;
                branches
                    .values_mut()
                    .for_each(|branch| branch.push(row.clone()));
                others.push(row.clone());
                continue;
            };
            if !branches.contains_key(&head) {
                self.spend(others.iter().map(|row| row.1.len() + 1).sum())?;
            }
            self.spend(needed.len() + fields.len())?;
            let mut needed = needed.clone();
            needed.splice(
                position..=position,
                tests(self.first_field(place, head), &fields),
            );
            branches
                .entry(head)
                .or_insert_with(|| others.clone())
                .push((*arm, needed));
        }
        let unmatched: Vec<Head> = match branches.keys().next() {
            Some(&Head::Tag(tag, _)) => (self.siblings)(tag),
            _ => (0..).map(Head::Number).take(branches.len() + 1).collect(),
        };
        self.spend(unmatched.len())?;
        let unmatched: Vec<Head> = unmatched
            .into_iter()
            .filter(|head| !branches.contains_key(head))
            .collect();
        let mut under = |heads: Vec<Head>, rows| {
            self.path.insert(place, heads);
            let node = self.node(rows);
            self.path.remove(&place);
            node
        };
        let branches = branches
            .into_iter()
            .map(|(head, rows)| Ok((head, under(vec![head], rows)?)));
        let branches = branches.collect::<Result<_>>()?;
        let otherwise = (!unmatched.is_empty()).then(|| under(unmatched, others));
        Ok(Node::Test(place, branches, otherwise.transpose()?))
    }

    fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps += steps;
        if self.steps > MOST_STEPS {
            return Err(Diagnostic::new("these patterns need too many tests")
                .help("split the `case` into nested ones"));
        }
        Ok(())
    }

    fn first_field(&mut self, place: Place, head: Head) -> Place {
        let Head::Tag(tag, count) = head else {
            return place;
        };
        *self
            .decisions
            .fields
            .entry((place, tag))
            .or_insert_with(|| {
                self.places += count;
                self.places - count
            })
    }

    /// They differ in the last place that has a choice.
    fn examples(&self) -> Vec<String> {
        let has_choice = |(_, heads): &(&Place, &Vec<Head>)| {
            heads.len() > 1 && matches!(heads[0], Head::Tag(..))
        };
        let varied = self
            .path
            .iter()
            .filter(has_choice)
            .max_by_key(|entry| entry.0);
        let count = varied.map_or(1, |(_, heads)| heads.len().min(MOST_EXAMPLES));
        let choice = |index| varied.map(|(&place, _)| (place, index));
        (0..count)
            .map(|index| self.example(0, choice(index), 0))
            .collect()
    }

    fn example(&self, place: Place, choice: Option<(Place, usize)>, depth: usize) -> String {
        const DEEPEST: usize = 20;
        let index = choice
            .filter(|choice| choice.0 == place)
            .map_or(0, |choice| choice.1);
        match self.path.get(&place).map(|heads| heads[index]) {
            None => "_".to_string(),
            Some(_) if depth == DEEPEST => "…".to_string(),
            Some(Head::Number(n)) => n.to_string(),
            Some(Head::Tag(tag, 0)) => tag.to_string(),
            Some(Head::Tag(tag, count)) => {
                let first = self.decisions.fields.get(&(place, tag));
                let field = |offset| {
                    first.map_or("_".to_string(), |first| {
                        self.example(first + offset, choice, depth + 1)
                    })
                };
                format!(
                    "{tag}({})",
                    (0..count).map(field).collect::<Vec<_>>().join(", ")
                )
            }
        }
    }
}

/// Those of the patterns that can fail, each with its place.
fn tests(first: Place, patterns: &[FunM::Pattern]) -> Vec<(Place, FunM::Pattern)> {
    let placed = (first..).zip(patterns.iter().cloned());
    placed
        .filter(|(_, pattern)| split(pattern).is_some())
        .collect()
}

#[matching(FunM)]
fn split(pattern: &Pattern) -> Option<(Head, Vec<Pattern>)> {
    match pattern {
        Any | Bind(_) => None,
        Number(n) => Some((Head::Number(n), Vec::new())),
        Built(tag, fields) => Some((Head::Tag(tag, fields.len()), fields)),
    }
}
