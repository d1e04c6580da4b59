//! Each released pass: its name, a value of its type, its source and its target.
//! A unit struct is written as one.

pub use cutpass::backend::{Assembly, Machine};
pub use cutpass::languages::{Fun, FunC, FunL, FunO, FunM, FunF, FunS, FunT, Core, CoreV, CoreN, CoreR, CoreS, AxCut, Fc, Seq};
pub use cutpass::{backend, languages, passes};

/// Calls a macro on each, in the order of their first runs.
macro_rules! each_pass_in_the_pipeline {
    ($each:ident) => {
        $each!("resolve-names", languages::fun::ResolveNames, Fun::Program, Fun::Program);
        $each!("expand-shorthands", languages::fun::ExpandShorthands, Fun::Program, FunC::Program);
        $each!("remove-control", languages::fun::RemoveControl, FunC::Program, FunL::Program);
        $each!("declare-built-ins", languages::fun::DeclareBuiltIns, FunL::Program, FunL::Program);
        $each!("remove-functions", languages::fun::RemoveFunctions::default(), FunL::Program, FunO::Program);
        $each!("check-types", languages::fun::CheckTypes, FunO::Program, FunM::Program);
        $each!("compile-patterns", languages::fun::CompilePatterns::default(), FunM::Program, FunF::Program);
        $each!("print-result", languages::fun::PrintResult::default(), FunF::Program, FunS::Program);
        $each!("encode-by-value", languages::fun::EncodeByValue::default(), FunS::Program, FunS::Program);
        $each!("encode-by-name", languages::fun::EncodeByName::default(), FunS::Program, FunT::Program);
        $each!("translate-to-core", passes::TranslateToCore::default(), FunT::Program, Core::Program);
        $each!("name-arguments", passes::NameArguments::default(), Core::Program, CoreV::Program);
        $each!("name-cuts", passes::NameCuts::default(), CoreV::Program, CoreN::Program);
        $each!("simplify", passes::Simplify::default(), CoreN::Program, CoreN::Program);
        $each!("remove-dead-parameters", passes::RemoveDeadParameters::default(), CoreN::Program, CoreN::Program);
        $each!("inline-definitions", passes::InlineDefinitions::default(), CoreN::Program, CoreN::Program);
        $each!("expand-thunks", passes::ExpandThunks::default(), CoreN::Program, CoreN::Program);
        $each!("specialise", passes::Specialise::default(), CoreN::Program, CoreN::Program);
        $each!("unroll-loops", passes::UnrollLoops, CoreN::Program, CoreN::Program);
        $each!("sink-values", passes::SinkValues, CoreN::Program, CoreN::Program);
        $each!("hoist-values", passes::HoistValues::default(), CoreN::Program, CoreN::Program);
        $each!("restore-cuts", languages::RestoreCuts::default(), CoreN::Program, CoreV::Program);
        $each!("return-whole", passes::ReturnWhole::default(), CoreV::Program, CoreV::Program);
        $each!("eliminate-redundancy", passes::EliminateRedundancy::default(), CoreV::Program, CoreR::Program);
        $each!("insert-substitutions", passes::InsertSubstitutions, CoreR::Program, CoreS::Program);
        $each!("translate-to-axcut", passes::TranslateToAxCut::default(), CoreS::Program, AxCut::Program);
        $each!("borrow-parameters", backend::BorrowParameters::default(), AxCut::Program, AxCut::Program);
        $each!("lower-to-machine", backend::LowerToMachine, AxCut::Program, Machine::Program);
        $each!("merge-blocks", backend::MergeBlocks::default(), Machine::Program, Machine::Program);
        $each!("number-values", backend::NumberValues::default(), Machine::Program, Machine::Program);
        $each!("remove-dead-code", backend::RemoveDeadCode::default(), Machine::Program, Machine::Program);
        $each!("loop-recursion", backend::LoopRecursion, Machine::Program, Machine::Program);
        $each!("reuse-cells", backend::ReuseCells, Machine::Program, Machine::Program);
        $each!("inline-functions", backend::InlineFunctions::default(), Machine::Program, Machine::Program);
        $each!("select-values", backend::SelectValues::default(), Machine::Program, Machine::Program);
        $each!("divide-by-constants", backend::DivideByConstants, Machine::Program, Machine::Program);
        $each!("group-allocations", backend::GroupAllocations, Machine::Program, Machine::Program);
        $each!("expand-counts", backend::ExpandCounts::default(), Machine::Program, Machine::Program);
        $each!("allocate-inline", backend::AllocateInline, Machine::Program, Machine::Program);
        $each!("hold-free-lists", backend::HoldFreeLists::default(), Machine::Program, Machine::Program);
        $each!("pass-in-memory", backend::PassInMemory::default(), Machine::Program, Machine::Program);
        $each!("emit-assembly", backend::EmitAssembly::default(), Machine::Program, Assembly);
        $each!("translate-to-seq", passes::sequent::TranslateToSeq, Fc::Program, Seq::Program);
        $each!("contify", passes::sequent::Contify, Seq::Program, Seq::Program);
        $each!("simplify-seq", passes::sequent::SimplifySeq::default(), Seq::Program, Seq::Program);
        $each!("drop-rules", passes::sequent::DropRules, Seq::Program, Seq::Program);
        $each!("float-inwards", passes::sequent::FloatInwards, Seq::Program, Seq::Program);
        $each!("translate-to-fc", passes::sequent::TranslateToFc::default(), Seq::Program, Fc::Program);
    };
}
pub(super) use each_pass_in_the_pipeline;

/// The same for those that run only on request.
macro_rules! each_other_pass {
    ($each:ident) => {
        $each!("translate-naively", passes::TranslateNaively, FunT::Program, Core::Program);
        $each!("focus", passes::Focus::default(), Core::Program, Core::Program);
        $each!("translate-definitionally", passes::sequent::TranslateDefinitionally, Fc::Program, Seq::Program);
        $each!("check-memory", backend::CheckMemory, Machine::Program, Machine::Program);
    };
}
pub(super) use each_other_pass;
