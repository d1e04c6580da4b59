//! Compiles a match to flat cases and comparisons, along its [decision tree](crate::fun::decisions).
//!
//! ```text
//! t.match { arms }    =  let !x = t; ⟦tree⟧                     `let x` if t is codata
//! ⟦arm p => u⟧        =  u                                      with p's variables for their places
//! ⟦test of data x⟧    =  x.case { K(ys) => ⟦subtree⟧, … }
//! ⟦test of number x⟧  =  if x == n { ⟦subtree⟧ } else { … }     or by halves, among many numbers
//! ```
//!
//! No body is copied. An arm or a subtree with several ways to it becomes a definition of its free
//! variables, and each of those ways a tail call.

use pass_macros_core::analysis::Renaming;
use pass_macros_core::prelude::*;
use rustc_hash::FxHashMap;

use crate::Chirality::{self, Cns, Prd};
use crate::fun::decisions::{Decisions, Head, Node, Place, decide};
use crate::{Comparison, FunF, FunM, Type, TypeTable};

/// More numbers than this are searched by halves.
const LONGEST_CHAIN: usize = 4;

/// From [`FunM`] to [`FunF`].
#[derive(Clone, Default)]
pub struct CompilePatterns {
    types: TypeTable<FunF::Declaration>,
    /// Those of one constructor are the same in each instance of its type.
    siblings: FxHashMap<Symbol, FunF::Declaration>,
    /// Each name so far, as a parameter that would take it.
    sorts: FxHashMap<Name, (Chirality, Type)>,
    /// The name of the place that each pattern variable stands for.
    aliases: Renaming,
    shared: Vec<FunF::Definition>,
    current: String,
}

/// One match, while it is compiled.
struct Tree {
    decisions: Decisions,
    arms: Vec<FunM::Arm>,
    result: Type,
    names: FxHashMap<Place, Name>,
    /// How many ways lead to each node, and the call of one that has several.
    ways: Vec<usize>,
    calls: FxHashMap<usize, FunF::Term>,
}

/// Compiles nested patterns to decision trees.
#[pass(FunM => FunF)]
impl CompilePatterns {
    fn program(&mut self, program: Program) -> Result<Program> {
        for ty in &program.declarations {
            self.types.declare(ty.clone());
            self.siblings
                .extend(ty.xtors.iter().map(|xtor| (xtor.tag, ty.clone())));
        }
        let mut definitions = Vec::new();
        for def in &program.definitions {
            self.current = def.name.to_string();
            // A place has one name, which each branch that tests it binds anew.
            definitions.push(self.definition(def.clone())?.freshen());
            definitions.extend(self.shared.drain(..).map(|def| def.freshen()));
        }
        Ok(Program(
            program.strategy,
            program.ending,
            program.declarations.clone(),
            definitions,
        ))
    }

    fn term(&mut self, term: Term) -> Result<Term> {
        if let Let(x, ty, ..) | Strict(x, ty, ..) = term {
            self.sorts.insert(x, (Prd, ty));
        }
        match term {
            Match(rec!(scrutinee), ty, result, arms) => self.compile(ty, scrutinee, result, arms),
            Goto(a, rec!(value), ty) => Ok(Goto(self.label_of(a, ty), value, ty)),
        }
    }

    fn argument(&mut self, argument: Argument) -> Result<Argument> {
        match argument {
            Covariable(a, ty) => Ok(Covariable(self.label_of(a, ty), ty)),
        }
    }

    fn param(&mut self, param: Param) -> Param {
        self.sorts.insert(param.name, (param.chirality, param.ty));
        param
    }

    fn name(&mut self, x: Name) -> Name {
        self.aliases.get(x)
    }

    /// A label's type is written only where it is used.
    fn label_of(&mut self, a: Name, ty: Type) -> Name {
        let a = self.name(a);
        self.sorts.insert(a, (Cns, ty));
        a
    }

    fn compile(
        &mut self,
        ty: Type,
        scrutinee: FunF::Term,
        result: Type,
        arms: Vec<Arm>,
    ) -> Result<Term> {
        let patterns: Vec<FunM::Pattern> = arms.iter().map(|arm| arm.pattern.clone()).collect();
        let decisions = decide(&patterns, &|tag| self.heads(tag))?;
        let mut tree = Tree {
            ways: self.ways(&decisions),
            decisions,
            arms,
            result,
            names: FxHashMap::default(),
            calls: FxHashMap::default(),
        };
        for pattern in &patterns {
            self.alias(pattern, 0, &mut tree);
        }
        let whole = self.place(0, (Prd, ty), &mut tree).name;
        let tests = self.node(tree.ways.len() - 1, &mut tree)?;

        let is_named = patterns.iter().any(|pattern| matches!(pattern, Bind(_)));
        Ok(match (tree.decisions.nodes.last(), tests.form()) {
            (Some(Node::Test(..)), FunF::TermForm::Case(_, _, clauses)) if !is_named => {
                Case(scrutinee, ty, clauses.clone())
            }
            _ if self.types.is_codata(ty) => Let(whole, ty, scrutinee, tests),
            _ => Strict(whole, ty, scrutinee, tests),
        })
    }

    fn heads(&self, tag: Symbol) -> Vec<Head> {
        let xtors = self.siblings.get(&tag).into_iter().flat_map(|ty| &ty.xtors);
        xtors
            .map(|xtor| Head::Tag(xtor.tag, xtor.params.len()))
            .collect()
    }

    fn ways(&self, decisions: &Decisions) -> Vec<usize> {
        let mut ways = vec![0; decisions.nodes.len()];
        for node in &decisions.nodes {
            let Node::Test(_, branches, otherwise) = node else {
                continue;
            };
            branches.values().for_each(|&next| ways[next] += 1);
            if let Some(next) = *otherwise {
                ways[next] += match branches.keys().next() {
                    Some(&Head::Tag(tag, _)) => {
                        self.heads(tag).len().saturating_sub(branches.len())
                    }
                    _ => branches.len().div_ceil(LONGEST_CHAIN),
                };
            }
        }
        ways
    }

    /// The first variable for a place gives it its name.
    fn alias(&mut self, pattern: &Pattern, place: Place, tree: &mut Tree) {
        match pattern {
            Bind(x) => self
                .aliases
                .insert(x, *tree.names.entry(place).or_insert(x)),
            Built(tag, fields) if tree.decisions.fields.contains_key(&(place, tag)) => {
                for (field, place) in fields.iter().zip(tree.decisions.fields[&(place, tag)]..) {
                    self.alias(field, place, tree);
                }
            }
            _ => {}
        }
    }

    fn place(
        &mut self,
        place: Place,
        (chirality, ty): (Chirality, Type),
        tree: &mut Tree,
    ) -> Param {
        let name = *tree.names.entry(place).or_insert_with(|| Name::fresh("x"));
        self.param(Param(name, chirality, ty))
    }

    fn node(&mut self, index: usize, tree: &mut Tree) -> Result<Term> {
        if let Some(call) = tree.calls.get(&index) {
            return Ok(call.clone());
        }
        let term = with_stack(|| match tree.decisions.nodes[index].clone() {
            Node::Arm(arm) => self.term(tree.arms[arm].body.clone()),
            Node::Missing => fail!("this match is not complete"),
            Node::Test(place, branches, otherwise) => {
                self.test(place, Vec::from_iter(branches), otherwise, tree)
            }
        })?;
        if tree.ways[index] <= 1 {
            return Ok(term);
        }
        let call = term.span().enter(|| self.share(term, tree.result));
        tree.calls.insert(index, call.clone());
        Ok(call)
    }

    fn test(
        &mut self,
        place: Place,
        branches: Vec<(Head, usize)>,
        otherwise: Option<usize>,
        tree: &mut Tree,
    ) -> Result<Term> {
        let x = tree.names[&place];
        let ty = self.sorts[&x].1;
        let Some(declaration) = self.types.find(ty).cloned() else {
            let number = |&(head, next): &(Head, usize)| match head {
                Head::Number(n) => Some((n, next)),
                Head::Tag(..) => None,
            };
            let mut numbers: Vec<(i64, usize)> = branches.iter().filter_map(number).collect();
            numbers.sort_unstable();
            let (n, otherwise) = (Name::fresh("n"), otherwise.expect("some number is left"));
            // By name, a field would be evaluated anew for each comparison.
            return match place {
                0 => self.search(x, &numbers, otherwise, tree),
                _ => Ok(Strict(
                    n,
                    ty,
                    Var(x),
                    self.search(n, &numbers, otherwise, tree)?,
                )),
            };
        };
        let (branches, mut clauses) = (FxHashMap::from_iter(branches), Vec::new());
        for xtor in &declaration.xtors {
            let next = branches
                .get(&Head::Tag(xtor.tag, xtor.params.len()))
                .copied();
            let first = tree.decisions.fields.get(&(place, xtor.tag)).copied();
            let params = xtor
                .params
                .iter()
                .enumerate()
                .map(|(offset, field)| match first {
                    Some(first) => self.place(first + offset, (field.chirality, field.ty), tree),
                    None => Param(field.name.refresh(), field.chirality, field.ty),
                });
            let params: Vec<FunF::Param> = params.collect();
            let body = self.node(
                next.or(otherwise).expect("each constructor has a way"),
                tree,
            )?;
            clauses.push(Clause(xtor.tag, params, body.clone()).at(body.span()));
        }
        Ok(Case(Var(x), ty, clauses))
    }

    fn search(
        &mut self,
        x: Name,
        numbers: &[(i64, usize)],
        otherwise: usize,
        tree: &mut Tree,
    ) -> Result<Term> {
        let (test, n, yes, no) = match *numbers {
            [] => return self.node(otherwise, tree),
            [(n, next), ref rest @ ..] if numbers.len() <= LONGEST_CHAIN => {
                (Comparison::Eq, n, self.node(next, tree)?, rest)
            }
            _ => {
                let (low, high) = numbers.split_at(numbers.len() / 2);
                (
                    Comparison::Lt,
                    high[0].0,
                    self.search(x, low, otherwise, tree)?,
                    high,
                )
            }
        };
        Ok(If(
            test,
            Var(x),
            Lit(n),
            yes,
            self.search(x, no, otherwise, tree)?,
        ))
    }

    /// A call of a new definition with this body.
    fn share(&mut self, body: FunF::Term, result: Type) -> Term {
        let param = |name: Name| Param(name, self.sorts[&name].0, self.sorts[&name].1);
        let params: Vec<FunF::Param> = body.free_names().iter().map(param).collect();
        let args = params.iter().map(|param| match param.chirality {
            Prd => Value(Var(param.name), param.ty),
            Cns => Covariable(param.name, param.ty),
        });
        let name = Label::fresh(format!("{}_arm", self.current));
        let call = Call(name, args);
        self.shared.push(Definition(name, params, result, body));
        call
    }
}
