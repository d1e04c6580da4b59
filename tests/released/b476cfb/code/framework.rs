//! The framework by its own crate's paths: the syntax of its macros, and each of its methods.

use std::fmt;
use std::path::Path;

use pass_macros::grammar::{Grammar, Nonterminal, Production, Shape};
use pass_macros::prelude::*;
use pass_macros::{Case, Combine, Cursor, Executable, Facts, Interpreter, Language, LinkError};
use pass_macros::{Node, PipelineError, Source, Stage, Steps, Terminal, graph};

terminal! {
    pub enum Operator { Add = "+", Mul = "*" @ 1 }
}

/// A terminal written by hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Percent(u8);

impl fmt::Display for Percent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}%", self.0)
    }
}

impl Terminal for Percent {
    const KEYWORDS: &'static [&'static str] = &[];
    const HIGHEST_LEVEL: u8 = 0;

    fn parse(input: &mut Cursor<'_>) -> Option<Percent> {
        let n = input.integer()?;
        input.token("%").then_some(Percent(n))
    }

    fn omitted() -> Option<Percent> {
        Some(Percent(100))
    }
}

language! {
    #[parser(read_blocks)]
    pub Blocks {
        terminals { Operator, Share = Percent }

        Block(body: [Stmt]) => "{body;}";
        Stmt {
            Show(e: Expr, share: Share) => "show {e}{? at {share}}",
            Twice(s: Stmt) => "twice {{ {s} }}",
            Note(text: String, is_loud: bool, pair: (Symbol, Label), count: usize?),
        }
        Expr {
            Atom,
            Neg(e: Expr) => "neg({e})",
            Op(op: Operator, a: Expr, b: Expr) => "{a:1} {op} {b:2}" @ 1 + op,
            Lam(x: binds Name in e, e: Expr) => "λ{x+}.{/}{e}" @ 0,
            Let(bs: binds [Binding] in (bs, e), e: Expr) => "let {bs,} in{_}{e}" @ 0,
        }
        Atom {
            Var(x: Name) => "{x}",
            Lit(n: i64) => "{n}",
        }
        Binding(name: binds Name, value: Expr) => "{name} = {value}";
    }
}

fn read_blocks(text: &str) -> Result<Blocks::Block> {
    text.parse()
}

language! {
    pub Plain extends Blocks {
        Stmt { - Twice, - Note }
        Expr { - Neg }
    }
}

language! {
    #[root(Expr)]
    #[prune]
    #[print_only]
    pub Shown extends Plain {
        terminals { - Share }
        - Block
        - Stmt
        + Hole { Empty => "?" }
        ~ Atom { Hole, Lit(n: i64) => "{n}" }
    }
}

#[derive(Clone, Default)]
struct Desugar;

/// Removes sugar.
#[pass(Blocks => Plain, name = "remove-sugar")]
impl Desugar {
    fn stmt(&mut self, s: Stmt) -> Vec<Stmt> {
        match s {
            Twice(s) => [self.stmt(s.freshen()), self.stmt(s)].concat(),
            Note { .. } => Vec::new(),
        }
    }

    fn expr(&mut self, e: Expr) -> Expr {
        match e {
            Neg(Lit(n)) if n != i64::MIN => Lit(-n).into(),
            Neg(rec!(e)) => Op(Operator::Mul, Lit(-1), e),
        }
    }
}

struct LimitNesting;

#[pass(Blocks => Blocks, start = Expr)]
impl LimitNesting {
    fn expr(&mut self, e: Expr, #[initial(0)] depth: usize) -> Result<Expr> {
        match e {
            Lam(..) | Let(..) if depth == 1 => fail!("too deep"),
            Lam(..) | Let(..) => self.walk_expr(e, depth + 1),
        }
    }
}

#[derive(Debug, Default, PartialEq)]
struct Largest(i64);

impl Combine for Largest {
    fn combine(&mut self, other: Largest) {
        self.0 = self.0.max(other.0);
    }
}

struct FindLargest;

#[pass(Blocks => _)]
impl FindLargest {
    #[exhaustive]
    fn atom(&mut self, atom: Atom) -> Largest {
        match atom {
            Lit(n) => Largest(n),
            Var(_) => Largest(0),
        }
    }
}

struct CountLiterals;

#[pass(Plain => Plain)]
impl CountLiterals {
    fn stmt(&mut self, s: Stmt) -> Stmt {
        match s {
            Show(rec!(e, count), _) => Show(e, Percent(count)),
        }
    }

    fn expr(&mut self, e: Expr) -> (Expr, u8) {
        match e {
            Lit(_) => (e, 1),
        }
    }
}

struct ShowAll;

#[pass(_ => Plain)]
impl ShowAll {
    fn block(&mut self, numbers: Vec<i64>) -> Block {
        Block(numbers.into_iter().map(|n| Show(Lit(n), Percent(100))))
    }
}

#[matching(Blocks)]
fn first_shown(Block(body): &Block) -> Option<Expr> {
    let [Show(e, _), ..] = body else {
        return None;
    };
    Some(e)
}

/// A language that is a plain value.
#[derive(Clone)]
struct Text(String);

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Language for Text {
    const NAME: &'static str = "text";
}

#[test]
fn passes_are_generated() -> Result<()> {
    let block = Blocks::Block::read("twice { show neg(7) + neg(2 * 3) at 5% }")?;
    let plain = "show -7 + -1 * (2 * 3) at 5%; show -7 + -1 * (2 * 3) at 5%";
    assert_eq!(Desugar.run(block.clone())?, plain.parse()?);
    assert_eq!(
        (Desugar::NAME, Desugar::SUMMARY),
        ("remove-sugar", "Removes sugar.")
    );
    assert!(Desugar::cases().iter().any(|case: &Case| case.fired > 0));
    assert_eq!(FindLargest.run(block.clone())?, Largest(7));
    assert_eq!(first_shown(&block), None);
    assert!(LimitNesting.run(r"\x. x".parse()?).is_ok());
    assert_eq!(
        LimitNesting.run("λx y. x".parse()?).unwrap_err().message(),
        "too deep"
    );
    assert_eq!(
        CountLiterals.run("show 1 + 2".parse()?)?,
        "show 1 + 2 at 2%".parse()?
    );
    assert_eq!(ShowAll.run(vec![1, 2])?, "show 1; show 2".parse()?);
    let _: Blocks::Block = r#"Note("a", true, (b, c), [1])"#.parse()?;
    Ok(())
}

#[test]
fn names_respect_scopes() -> Result<()> {
    use Blocks::*;
    let (x, y) = (Name::new("x"), Name::new("y"));
    let e: Expr = "λx. x + y".parse()?;
    let is = |e: Expr, text: &str| assert!(e.alpha_eq(&text.parse().unwrap()), "{e}");
    is(e.freshen(), "λz. z + y");
    is(e.rename(y, x), "λz. z + x");
    is(e.rename_all([(y, x)]), "λz. z + x");
    is(e.substitute(y, Var(x)), "λz. z + x");
    is(e.substitute_all([(y, Lit(1))]), "λz. z + 1");
    is(e.substitute_shared([(y, Lit(1))]), "λz. z + 1");
    is(e.transform(|_: Operator| Operator::Mul), "λz. z * y");
    assert!(e.check_scopes().is_err() && e.size() > 1);
    assert_eq!(e.descendants::<Atom>().count(), 2);
    assert_eq!(Binding(x, Lit(1)).binders(), [x]);
    let (variables, subject) = ([y], "λz. z + 5".parse()?);
    assert_eq!(
        e.matches(&variables, &subject).unwrap().get(y),
        Some(Lit(5))
    );

    let mut free: NameSet = e.free_names();
    assert!(free.contains(y) && free.len() == 1 && free.iter().eq([y]));
    free.insert(x);
    free.remove(y);
    assert!(free.without([x]).is_empty());
    assert!(x.refresh() != x && Name::fresh("x").text() == Symbol::new("x"));
    assert!(
        Label::new("f").refresh() != Label::fresh("f") && Label::new("f").text().as_str() == "f"
    );
    Ok(())
}

/// The other methods, with their types. It only has to compile.
fn methods(
    e: Blocks::Expr,
    mut cursor: Cursor<'_>,
    run: Run<'_>,
    steps: &mut Steps<'_, '_>,
) -> Result<(), Halt> {
    let span = Span::new(0..1);
    let _: (Option<std::ops::Range<usize>>, [Span; 2]) =
        (span.bytes(), [Span::NONE, Span::current()]);
    let _: Span = span.enter(|| with_stack(|| e.clone().at(span).span()));
    let source = Source::read(Path::new("a")).unwrap_or_else(|_| Source::new("a", ""));
    let _: (&str, &str, Option<(usize, &str)>) =
        (source.path(), source.text(), source.line_of(span));
    let _: Option<Source> = source.enter(Source::current);

    let error = Diagnostic::new("a")
        .at(span)
        .label("b")
        .related(span, "c")
        .note("d")
        .help("e");
    let error = error.within(&e).suggest("f", ["g"]);
    let _: (String, Span, usize) = (error.render(&source), error.span(), Diagnostic::MOST);
    let _: Result<()> = Diagnostic::all(error.iter().map(|each| each.clone()));
    let _: ((), Vec<Diagnostic>) = pass_macros::with_warnings(|| error.clone().warn());
    let _: Option<&str> = pass_macros::nearest("a", ["b"]);

    let _: (Option<Symbol>, Option<String>) = (cursor.word(), cursor.quoted('"'));
    let _: (Option<u8>, u8) = (cursor.one_of(&[("a", 1)]), Operator::Mul.level());
    let _ = Percent::DESCRIPTION;
    let mut facts = Facts::<usize>::default();
    facts.assert(1);
    facts.imply(1, 2);
    facts.equate(2, 3);
    let _: bool = facts.holds(3);
    let _: [Vec<usize>; 2] = [
        graph::components(&[vec![0]]),
        graph::reverse_postorder(&[vec![0]]),
    ];

    let grammar: &Grammar = &Plain::GRAMMAR;
    let _: (usize, String) = (
        grammar.nonterminals().count(),
        grammar.delta_from(&Blocks::GRAMMAR),
    );
    let expr: &'static Nonterminal = <Blocks::Expr as Node>::grammar();
    let Production {
        name,
        fields,
        is_inclusion,
        spec,
        ..
    } = &expr.reachable()[0].productions[0];
    let _: (&str, bool, &str, bool) =
        (name, *is_inclusion, spec, expr.productions[0].is_variable());
    let _: &str = match &fields[0].shape {
        Shape::Terminal(info) => info.name,
        Shape::Name | Shape::Label | Shape::Node(_) => "",
        Shape::List(_) | Shape::Optional(_) | Shape::Tuple(_) => "",
        _ => "",
    };
    let text = Text::read("")?;
    let _: (Option<&Grammar>, Option<Interpreter<Text>>) = (Text::grammar(), Text::machine());
    let _: (bool, Option<usize>) = (text.is_same(&text), text.node_count());
    let _: Vec<(std::ops::Range<usize>, Span)> = text.origins();

    let mut run = run.max_steps(1).options(&[]);
    let _: (Option<&str>, &[String]) = (run.option("a"), run.args());
    let _: (u64, Option<u64>, u64) = (run.steps(), run.allocations(), steps.run().steps());
    run.allocate(1);
    run.step().and(run.print(1))?;
    steps
        .state(&e, &e)
        .and(steps.rule("a"))
        .and(steps.print("b"))
        .and(steps.last(&e))?;
    let _ = [
        Halt::Error(String::new()),
        Halt::Usage(String::new()),
        Halt::OutOfSteps,
        Halt::Stuck(error),
    ];

    let pipeline = Pipeline::new()
        .then(Stage::optimisation(Desugar))
        .then_repeat(Pipeline::default())
        .beside(Pipeline::new())
        .offer(Stage::named("again", Desugar))
        .step_with("text", |text: &Text, _| Ok(text.0.clone()));
    let _: Result<(), PipelineError> = pipeline.check();
    let _: &[u8] = Executable::new(Vec::new())
        .run_through(Ok(Vec::new()))
        .bytes();
    let _ = [
        LinkError::Unavailable,
        LinkError::Missing,
        LinkError::Failed,
    ]
    .map(|error| error(String::new()));
    let _: std::process::ExitCode = Driver::new(pipeline)
        .check_through(Desugar::NAME)
        .generate_with(|seed: u64| Text(seed.to_string()))
        .format_with(|text| Ok(text.to_string()))
        .link_with(|text: &Text| Ok(Executable::new(text.0.clone().into_bytes())))
        .main();
    Ok(())
}
