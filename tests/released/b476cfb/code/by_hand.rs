//! Public passes and functions, called without a pipeline.

use cutpass::backend::*;
use cutpass::languages::fun::*;
use cutpass::languages::sequent::{self as lazy, Context, Primitive, Tag};
use cutpass::languages::*;
use cutpass::passes::sequent::*;
use cutpass::passes::*;
use cutpass::{Halt, Language, Name, Pass, Result, Run, Stage, Steps, Symbol};

use super::released_passes::{backend, each_other_pass, each_pass_in_the_pipeline};
use super::released_passes::{languages, passes};
use super::{CLOSURES, CLOSURES_RESULT, RULES, RULES_RESULT, TARGETS, assert_result};
use crate::support::{Folder, runs_natively, shell};

#[test]
fn each_pass_keeps_its_name_source_and_target() {
    fn name_of<S, T, P: Pass<Source = S, Target = T> + Clone + Default>(_: P) -> &'static str {
        P::NAME
    }
    macro_rules! check {
        ($name:literal, $pass:expr, $source:ty, $target:ty) => {
            assert_eq!(name_of::<$source, $target, _>($pass), $name);
        };
    }
    each_pass_in_the_pipeline!(check);
    each_other_pass!(check);
}

fn sugarless(text: &str) -> Result<FunF::Program> {
    let fun: Fun::Program = ResolveNames.run(parse(text)?)?;
    let fun: FunL::Program = RemoveControl.run(ExpandShorthands.run(fun)?)?;
    let fun: FunO::Program = RemoveFunctions::default().run(DeclareBuiltIns.run(fun)?)?;
    CompilePatterns::default().run(CheckTypes.run(fun)?)
}

fn typed(text: &str) -> Result<FunT::Program> {
    let fun: FunS::Program = PrintResult::default().run(sugarless(text)?)?;
    EncodeByName::default().run(EncodeByValue::default().run(fun)?)
}

fn named(text: &str) -> Result<CoreV::Program> {
    NameArguments::default().run(TranslateToCore::default().run(typed(text)?)?)
}

fn axcut(core: CoreV::Program) -> Result<AxCut::Program> {
    let core: CoreR::Program = EliminateRedundancy::default().run(core)?;
    let core: CoreS::Program = InsertSubstitutions.run(core)?;
    TranslateToAxCut::default().run(core)
}

fn assert_executable_result(assembly: &Assembly) {
    let folder = Folder::new();
    let file = folder.write("linked", link(assembly).unwrap().bytes());
    // The shell makes the copy that runs: a file that a thread here holds open may not run.
    let copy = folder.word("program");
    shell(&format!("cp {file} {copy} && chmod +x {copy} && {copy} 3")).gives(CLOSURES_RESULT);
}

#[test]
fn the_papers_passes_lead_to_an_executable() -> Result<()> {
    let lowered: Machine::Program = LowerToMachine.run(axcut(named(CLOSURES)?)?)?;
    assert_result(&lowered, &["3"], CLOSURES_RESULT);
    let counted = ExpandCounts::default().run(lowered.clone())?;
    let checked = PassInMemory::default().run(CheckMemory.run(counted.clone())?)?;
    let expanded = PassInMemory::default().run(AllocateInline.run(counted)?)?;
    assert_result(&expanded, &["3"], CLOSURES_RESULT);
    // The emitter expands what the passes before it have left.
    for machine in [lowered, checked, expanded] {
        let assembly: Assembly = EmitAssembly::default().run(machine)?;
        if runs_natively() {
            assert_executable_result(&Assembly::read(&assembly.to_string())?);
        }
    }
    Ok(())
}

#[test]
fn the_optimisers_passes_keep_the_result() -> Result<()> {
    let core: CoreN::Program = NameCuts::default().run(named(CLOSURES)?)?;
    let core = RemoveDeadParameters::default().run(Simplify::default().run(core)?)?;
    let core = ExpandThunks::default().run(InlineDefinitions::default().run(core)?)?;
    let core = Simplify::default().run(Specialise::default().run(core)?)?;
    let core = HoistValues::default().run(SinkValues.run(UnrollLoops.run(core)?)?)?;
    assert_result(&core, &["3"], CLOSURES_RESULT);
    let core = ReturnWhole::default().run(languages::RestoreCuts::default().run(core)?)?;
    let machine = LowerToMachine.run(BorrowParameters::default().run(axcut(core)?)?)?;
    let machine = NumberValues::default().run(MergeBlocks::default().run(machine)?)?;
    let machine = LoopRecursion.run(RemoveDeadCode::default().run(machine)?)?;
    let machine = InlineFunctions::default().run(ReuseCells.run(machine)?)?;
    let machine = DivideByConstants.run(SelectValues::default().run(machine)?)?;
    let machine = ExpandCounts::default().run(GroupAllocations.run(machine)?)?;
    assert_result(&machine, &["3"], CLOSURES_RESULT);
    let machine = HoldFreeLists::default().run(AllocateInline.run(machine)?)?;
    let machine = PassInMemory::default().run(machine)?;
    let assembly = EmitAssembly::new(Target::default()).run(machine)?;
    if runs_natively() {
        assert_executable_result(&assembly);
    }
    Ok(())
}

#[test]
fn the_emitter_takes_each_target() -> Result<()> {
    let machine = LowerToMachine.run(axcut(named("def main(): i64 { 7 }")?)?)?;
    for name in TARGETS {
        let target = Target::named(name).unwrap();
        assert!(Target::ALL.contains(&target) && target.name() == name);
        let text = EmitAssembly::new(target).run(machine.clone())?.to_string();
        if crate::support::runs_on(name) {
            let folder = Folder::new();
            let file = folder.write("seven.asm", text);
            crate::support::cutpass(&format!("run {file}")).gives(("", 7));
        }
    }
    Ok(())
}

#[test]
fn the_naive_translation_keeps_the_result() -> Result<()> {
    let core = Focus::default().run(TranslateNaively.run(typed(CLOSURES)?)?)?;
    assert_result(&core, &["3"], CLOSURES_RESULT);
    Ok(())
}

#[test]
fn the_lazy_passes_keep_the_result() -> Result<()> {
    let fc = lazy::annotate_fc(Fc::Program::read(RULES)?)?;
    assert_result(&TranslateDefinitionally.run(fc.clone())?, &[], RULES_RESULT);
    let seq: Seq::Program = lazy::annotate_seq(TranslateToSeq.run(fc)?)?;
    let seq = SimplifySeq::default().run(Contify.run(seq)?)?;
    let seq = FloatInwards.run(DropRules.run(seq)?)?;
    assert_result(&TranslateToFc::default().run(seq)?, &[], RULES_RESULT);
    Ok(())
}

#[test]
fn the_steppers_print_what_the_program_does() -> Result<()> {
    fn output(step: impl FnOnce(&mut Steps<'_, '_>) -> Result<String, Halt>) -> String {
        let mut output = Vec::new();
        step(&mut Steps::new(
            &mut Run::new(&[], &mut output).max_steps(1000),
        ))
        .unwrap();
        String::from_utf8(output).unwrap()
    }
    let text = "def main(): i64 { println_i64(6 * 7); 0 }";
    let (fun, core) = (
        sugarless(text)?,
        TranslateToCore::default().run(typed(text)?)?,
    );
    let axcut = axcut(named(text)?)?;
    assert_eq!(output(|steps| step_fun(&fun, steps)), "42\n");
    assert_eq!(output(|steps| step_translation(&fun, steps)), "42\n");
    assert_eq!(
        output(|steps| step_core(&core, Strategy::Polarized, steps)),
        "42\n"
    );
    assert_eq!(output(|steps| step_axcut(&axcut, steps)), "42\n");
    Ok(())
}

/// The rest of the compiler's functions, with their types. It only has to compile.
fn helpers(core: &Core::Program, fc: &Fc::Program, run: &Run<'_>, steps: &mut Steps<'_, '_>) {
    let _: Result<String> = format("");
    let _: (Fun::Program, Fc::Program) = (generate(0), lazy::generate(0));
    let _: Stage = choose_strategy(Strategy::ALL[0].1);
    let _: Result<Vec<i64>, Halt> = arguments_for_main(run, &[Name::new("n")]);
    let _: Halt = division_by_zero();
    let _: [Option<i64>; 2] = [Operator::Add.apply(1, 2), Primitive::Add.apply(1, 2)];
    let _: [bool; 2] = [
        Comparison::Eq.holds(1, 2),
        Strategy::ByName.is_by_name(true),
    ];
    let _: (String, bool) = (Output::Print.text(1), Primitive::Div.is_total(None));

    let ty = Type::named("List", &[Type::Int]);
    let mut types: Declarations = core.declarations.iter().cloned().collect();
    let _: Result<Core::Declaration> = types.get(ty);
    let _: Result<Core::Xtor> = types.xtor(ty, Symbol::new("Nil"));
    let _: (bool, Type, Type) = (types.is_codata(ty), types.continuation(ty), types.thunk(ty));
    let _: usize = types.iter().count();
    let _: Core::Producer = TranslateToCore::default().term(FunT::Lit(1), Type::Int);
    let _: Core::Producer = TranslateNaively.term(FunT::Lit(1), Type::Int);

    let (tag, int) = (Tag::from("Int"), lazy::function_type(&[], lazy::int()));
    let (g, mut context) = (Fc::Refl(int.clone()), Context::of(fc));
    let _: (&str, bool) = (tag.as_str(), lazy::is_int(&int));
    let _: Option<(Tag, Vec<Fc::Type>)> = lazy::split_application(&int);
    context.bind(&Fc::Bound(Name::new("x"), int.clone()));
    let _: Option<Fc::Type> = context.type_of(Name::new("x"));
    let _: Result<Fc::Type> = context.built_by(tag, &[]);
    let _: Result<(Fc::Type, Fc::Type)> = context.coercion(&g);
    let _: Option<Fc::Coercion> = context.simplify(&g);
    let _: Option<Fc::Coercion> = context.past_type(&g, &int);
    let _: Option<Fc::Coercion> = context.cast_proof(&g, &g);
    let _: Option<(Fc::Coercion, Fc::Coercion)> = context.past_argument(&g);
    let _: Option<(Vec<Fc::Type>, Vec<Fc::Coercion>)> = context.into_constructor(&g, tag, &[]);
    let _: Result<String, Halt> = lazy::step_fc(fc, steps);
    let _: Result<String, Halt> = lazy::step_seq(&TranslateToSeq.run(fc.clone()).unwrap(), steps);
}
