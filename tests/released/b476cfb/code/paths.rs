//! Every public path of the five library crates. Each block is a scope of its own.

#![allow(unused_imports)]

const _: () = {
    use pass_macros::{
        Case, Combine, Cursor, Diagnostic, Driver, Executable, Facts, Halt, Interpreter, Label,
        Language, LinkError, Matched, Name, NameSet, Node, Pass, Pipeline, PipelineError, Result,
        Run, Source, Span, Stage, Steps, Symbol, Syntax, Terminal, TerminalInfo, fail, grammar,
        graph, language, matching, nearest, pass, prelude, terminal, with_stack, with_warnings,
    };
};

const _: () = {
    use pass_macros::grammar::{Field, Grammar, Nonterminal, Production, Role, Shape};
};

const _: () = {
    use pass_macros::graph::{components, reverse_postorder};
};

const _: () = {
    use pass_macros::prelude::{
        Diagnostic, Driver, Halt, Label, Name, NameSet, Pass, Pipeline, Result, Run, Span, Symbol,
        Syntax, fail, language, matching, pass, terminal, with_stack,
    };
};

const _: () = {
    use cutpass_languages::{
        AxCut, Chirality, Comparison, Core, CoreN, CoreR, CoreS, CoreV, Declarations, Ending, Fc,
        Fun, FunC, FunF, FunL, FunM, FunO, FunS, FunT, Mode, Operator, Output, Polarity,
        RestoreCuts, Seq, Strategy, Type, arguments_for_main, division_by_zero, fun, sequent,
        step_axcut,
    };
};

const _: () = {
    use cutpass_languages::fun::{
        CheckTypes, CompilePatterns, DeclareBuiltIns, EncodeByName, EncodeByValue,
        ExpandShorthands, PrintResult, RemoveControl, RemoveFunctions, ResolveNames,
        choose_strategy, format, front_end, generate, parse,
    };
};

const _: () = {
    use cutpass_languages::sequent::{
        Context, Primitive, Tag, annotate_fc, annotate_seq, function_type, generate, int, is_int,
        split_application, step_fc, step_seq,
    };
};

const _: () = {
    use cutpass_languages::AxCut::{
        Clause, ClauseForm, Declaration, DeclarationForm, Definition, DefinitionForm, Done,
        GRAMMAR, If, Invoke, Jump, Keep, Let, LetLit, Move, MoveForm, New, Op, Param, ParamForm,
        Print, Program, ProgramForm, Share, Statement, StatementForm, Substitute, Switch, Xtor,
        XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::AxCut::terminals::{
        Chirality, Comparison, Mode, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::Core::{
        Argument, ArgumentForm, Call, Case, Clause, ClauseForm, Cns, Cocase, Consumer,
        ConsumerForm, Covar, Ctor, Cut, Declaration, DeclarationForm, Definition, DefinitionForm,
        Done, Dtor, GRAMMAR, If, Lit, Mu, MuTilde, Op, Param, ParamForm, Prd, Print, Producer,
        ProducerForm, Program, ProgramForm, Statement, StatementForm, Var, Xtor, XtorForm,
        terminals,
    };
};

const _: () = {
    use cutpass_languages::Core::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::CoreN::{
        Build, Call, Clause, ClauseForm, Compute, Declaration, DeclarationForm, Definition,
        DefinitionForm, Done, GRAMMAR, If, Let, Lit, Param, ParamForm, Print, Program, ProgramForm,
        Send, Statement, StatementForm, Switch, Value, ValueForm, Wait, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::CoreN::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::CoreR::{
        Call, Case, Clause, ClauseForm, Cocase, Declaration, DeclarationForm, Definition,
        DefinitionForm, Done, GRAMMAR, If, LetCase, LetCocase, LetCtor, LetDtor, LetLit, Op, Param,
        ParamForm, Print, Program, ProgramForm, SendCtor, SendDtor, Statement, StatementForm, Xtor,
        XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::CoreR::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::CoreS::{
        Call, Case, Clause, ClauseForm, Cocase, Declaration, DeclarationForm, Definition,
        DefinitionForm, Done, GRAMMAR, If, Keep, LetCase, LetCocase, LetCtor, LetDtor, LetLit,
        Move, MoveForm, Op, Param, ParamForm, Print, Program, ProgramForm, SendCtor, SendDtor,
        Share, Statement, StatementForm, Substitute, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::CoreS::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::CoreV::{
        Call, Case, Clause, ClauseForm, Cocase, Consumer, ConsumerForm, Covar, Ctor, Cut,
        Declaration, DeclarationForm, Definition, DefinitionForm, Done, Dtor, GRAMMAR, If, Lit, Mu,
        MuTilde, Op, Param, ParamForm, Print, Producer, ProducerForm, Program, ProgramForm,
        Statement, StatementForm, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::CoreV::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::Fun::{
        Any, Apply, Arm, ArmForm, Arrow, Bind, Body, BodyForm, Braces, Built, Call, Callcc, Case,
        Clause, ClauseForm, Control, Ctor, Declaration, DeclarationForm, Definition,
        DefinitionForm, Dtor, Equation, Exit, GRAMMAR, Goto, If, Ifz, Int, Label, LabelC, Lambda,
        Let, Letcc, Lit, Named, Negate, New, Number, Op, Param, ParamForm, Pattern, PatternForm,
        Print, Program, ProgramForm, Term, TermForm, Type, TypeForm, Unknown, Var, Xtor, XtorForm,
        terminals,
    };
};

const _: () = {
    use cutpass_languages::Fun::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Strategy,
    };
};

const _: () = {
    use cutpass_languages::FunC::{
        Any, Apply, Arm, ArmForm, Arrow, Bind, Body, BodyForm, Braces, Built, Call, Callcc, Case,
        Clause, ClauseForm, Control, Ctor, Declaration, DeclarationForm, Definition,
        DefinitionForm, Dtor, Equation, Exit, GRAMMAR, Goto, If, Int, Label, LabelC, Lambda, Let,
        Letcc, Lit, Named, New, Number, Op, Param, ParamForm, Pattern, PatternForm, Print, Program,
        ProgramForm, Term, TermForm, Type, TypeForm, Unknown, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunC::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Strategy,
    };
};

const _: () = {
    use cutpass_languages::FunF::{
        Argument, ArgumentForm, Call, Case, Clause, ClauseForm, Covariable, Ctor, Declaration,
        DeclarationForm, Definition, DefinitionForm, Dtor, Exit, GRAMMAR, Goto, If, Label, LabelC,
        Let, Lit, Method, MethodForm, New, Op, Param, ParamForm, Print, Program, ProgramForm,
        Strict, Term, TermForm, Value, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunF::terminals::{
        Chirality, Comparison, Ending, Operator, Output, Polarity, Strategy, Type,
    };
};

const _: () = {
    use cutpass_languages::FunL::{
        Any, Apply, Arm, ArmForm, Arrow, Bind, Body, BodyForm, Braces, Built, Call, Case, Clause,
        ClauseForm, Ctor, Declaration, DeclarationForm, Definition, DefinitionForm, Dtor, Equation,
        Exit, GRAMMAR, Goto, If, Int, Label, LabelC, Lambda, Let, Lit, Named, New, Number, Op,
        Param, ParamForm, Pattern, PatternForm, Print, Program, ProgramForm, Term, TermForm, Type,
        TypeForm, Unknown, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunL::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Strategy,
    };
};

const _: () = {
    use cutpass_languages::FunM::{
        Any, Argument, ArgumentForm, Arm, ArmForm, Bind, Built, Call, Case, Clause, ClauseForm,
        Covariable, Ctor, Declaration, DeclarationForm, Definition, DefinitionForm, Dtor, Exit,
        GRAMMAR, Goto, If, Label, LabelC, Let, Lit, Match, Method, MethodForm, New, Number, Op,
        Param, ParamForm, Pattern, PatternForm, Print, Program, ProgramForm, Strict, Term,
        TermForm, Value, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunM::terminals::{
        Chirality, Comparison, Ending, Operator, Output, Polarity, Strategy, Type,
    };
};

const _: () = {
    use cutpass_languages::FunO::{
        Any, Arm, ArmForm, Bind, Body, BodyForm, Braces, Built, Call, Case, Clause, ClauseForm,
        Ctor, Declaration, DeclarationForm, Definition, DefinitionForm, Dtor, Equation, Exit,
        GRAMMAR, Goto, If, Int, Label, LabelC, Let, Lit, Named, New, Number, Op, Param, ParamForm,
        Pattern, PatternForm, Print, Program, ProgramForm, Term, TermForm, Type, TypeForm, Unknown,
        Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunO::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Strategy,
    };
};

const _: () = {
    use cutpass_languages::FunS::{
        Argument, ArgumentForm, Call, Case, Clause, ClauseForm, Covariable, Ctor, Declaration,
        DeclarationForm, Definition, DefinitionForm, Dtor, Exit, GRAMMAR, Goto, If, Label, Let,
        Lit, Method, MethodForm, New, Op, Param, ParamForm, Print, Program, ProgramForm, Strict,
        Term, TermForm, Value, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunS::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Strategy, Type,
    };
};

const _: () = {
    use cutpass_languages::FunT::{
        Argument, ArgumentForm, Call, Case, Clause, ClauseForm, Covariable, Ctor, Declaration,
        DeclarationForm, Definition, DefinitionForm, Dtor, Exit, GRAMMAR, Goto, If, Label, Let,
        Lit, Method, MethodForm, New, Op, Param, ParamForm, Print, Program, ProgramForm, Term,
        TermForm, Value, Var, Xtor, XtorForm, terminals,
    };
};

const _: () = {
    use cutpass_languages::FunT::terminals::{
        Chirality, Comparison, Operator, Output, Polarity, Type,
    };
};

const _: () = {
    use cutpass_languages::Fc::{
        All, Alt, AltForm, App, Applied, Arg, ArgForm, Arrow, Axiom, Binder, BinderForm, Binding,
        BindingForm, Bound, Built, Case, Cast, CoAll, CoApplied, CoArrow, CoEqual, CoVar, Coercion,
        CoercionForm, Constructor, ConstructorForm, Ctor, Data, Declaration, DeclarationForm, Def,
        Equal, GRAMMAR, Generic, Higher, Inst, Item, ItemForm, Kind, KindForm, Lam, Let, LetRec,
        Lit, Named, Newtype, Nth, Number, Otherwise, Pattern, PatternForm, Prim, Program,
        ProgramForm, Proof, Refl, Rule, Star, Sym, Term, TermForm, Trans, Type, TypeArg, TypeForm,
        TypeParam, TypeParamForm, TypeVar, Unknown, Unlifted, Val, Var, terminals,
    };
};

const _: () = {
    use cutpass_languages::Fc::terminals::{Primitive, Tag};
};

const _: () = {
    use cutpass_languages::Seq::{
        All, Applied, Arg, ArgForm, Arrow, Axiom, Binder, BinderForm, Binding, BindingForm, Bound,
        Branch, BranchForm, Built, CoAll, CoApplied, CoArrow, CoEqual, CoVar, Coerce, Coercion,
        CoercionForm, Command, CommandForm, Constructor, ConstructorForm, Cont, Ctor, Cut, Data,
        Declaration, DeclarationForm, Def, Define, DefineRec, Equal, GRAMMAR, Generic, Higher,
        Inst, Item, ItemForm, Jump, Kind, KindForm, Kont, KontForm, Lam, Lit, Match, Mu, Named,
        Newtype, Nth, Number, Otherwise, Pattern, PatternForm, Prim, Program, ProgramForm, Proof,
        Push, Refl, Ret, Rule, Star, Sym, Term, TermForm, Trans, Type, TypeArg, TypeForm,
        TypeParam, TypeParamForm, TypeVar, Unknown, Unlifted, Val, Var, terminals,
    };
};

const _: () = {
    use cutpass_languages::Seq::terminals::{Primitive, Tag};
};

const _: () = {
    use cutpass_passes::{
        EliminateRedundancy, ExpandThunks, Focus, HoistValues, InlineDefinitions,
        InsertSubstitutions, NameArguments, NameCuts, RemoveDeadParameters, RestoreCuts,
        ReturnWhole, Simplify, SinkValues, Specialise, TranslateNaively, TranslateToAxCut,
        TranslateToCore, UnrollLoops, sequent, step_core, step_fun, step_translation,
    };
};

const _: () = {
    use cutpass_passes::sequent::{
        Contify, DropRules, FloatInwards, SimplifySeq, TranslateDefinitionally, TranslateToFc,
        TranslateToSeq,
    };
};

const _: () = {
    use cutpass_backend::{
        AllocateInline, Assembly, BorrowParameters, CheckMemory, DivideByConstants, EmitAssembly,
        ExpandCounts, GroupAllocations, HoldFreeLists, InlineFunctions, LoopRecursion,
        LowerToMachine, Machine, MergeBlocks, NumberValues, PassInMemory, RemoveDeadCode,
        ReuseCells, SelectValues, Target, link, machine,
    };
};

const _: () = {
    use cutpass_backend::machine::{
        Arithmetic, Condition, Convention, Form, Heat, Machine, SystemCall, Width,
    };
};

const _: () = {
    use cutpass_backend::machine::Machine::{
        Address, Allocate, Assign, Block, BlockForm, Branch, Call, CallAside, CallerFrame, Compute,
        Constant, Data, DataForm, Exit, ExitForm, Function, FunctionForm, GRAMMAR, Goto, Increase,
        Instruction, InstructionForm, Jump, Load, Operand, OperandForm, OwnFrame, Place, PlaceForm,
        Program, ProgramForm, Recycle, Release, Return, Select, Share, Store, System, Table, Text,
        Unreachable, Value, Words, Zeroes, terminals,
    };
};

const _: () = {
    use cutpass_backend::machine::Machine::terminals::{
        Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width,
    };
};

const _: () = {
    use cutpass_backend::Machine::{
        Address, Allocate, Assign, Block, BlockForm, Branch, Call, CallAside, CallerFrame, Compute,
        Constant, Data, DataForm, Exit, ExitForm, Function, FunctionForm, GRAMMAR, Goto, Increase,
        Instruction, InstructionForm, Jump, Load, Operand, OperandForm, OwnFrame, Place, PlaceForm,
        Program, ProgramForm, Recycle, Release, Return, Select, Share, Store, System, Table, Text,
        Unreachable, Value, Words, Zeroes, terminals,
    };
};

const _: () = {
    use cutpass_backend::Machine::terminals::{
        Arithmetic, Condition, Convention, Form, Heat, SystemCall, Width,
    };
};

const _: () = {
    use cutpass::{
        Case, Combine, Cursor, Diagnostic, Driver, Executable, Facts, Halt, Interpreter, Label,
        Language, LinkError, Matched, Name, NameSet, Node, Pass, Pipeline, PipelineError, Result,
        Run, Source, Span, Stage, Steps, Symbol, Syntax, Terminal, TerminalInfo, backend, fail,
        grammar, graph, language, languages, main, matching, nearest, pass, passes, pipeline,
        prelude, terminal, with_stack, with_warnings,
    };
};

const _: () = {
    use cutpass::grammar::{Field, Grammar, Nonterminal, Production, Role, Shape};
};

const _: () = {
    use cutpass::graph::{components, reverse_postorder};
};

const _: () = {
    use cutpass::prelude::{
        Diagnostic, Driver, Halt, Label, Name, NameSet, Pass, Pipeline, Result, Run, Span, Symbol,
        Syntax, fail, language, matching, pass, terminal, with_stack,
    };
};

const _: () = {
    use cutpass::languages::{
        AxCut, Chirality, Comparison, Core, CoreN, CoreR, CoreS, CoreV, Declarations, Ending, Fc,
        Fun, FunC, FunF, FunL, FunM, FunO, FunS, FunT, Mode, Operator, Output, Polarity,
        RestoreCuts, Seq, Strategy, Type, arguments_for_main, division_by_zero, fun, sequent,
        step_axcut,
    };
};

const _: () = {
    use cutpass::languages::fun::{
        CheckTypes, CompilePatterns, DeclareBuiltIns, EncodeByName, EncodeByValue,
        ExpandShorthands, PrintResult, RemoveControl, RemoveFunctions, ResolveNames,
        choose_strategy, format, front_end, generate, parse,
    };
};

const _: () = {
    use cutpass::languages::sequent::{
        Context, Primitive, Tag, annotate_fc, annotate_seq, function_type, generate, int, is_int,
        split_application, step_fc, step_seq,
    };
};

const _: () = {
    use cutpass::passes::{
        EliminateRedundancy, ExpandThunks, Focus, HoistValues, InlineDefinitions,
        InsertSubstitutions, NameArguments, NameCuts, RemoveDeadParameters, RestoreCuts,
        ReturnWhole, Simplify, SinkValues, Specialise, TranslateNaively, TranslateToAxCut,
        TranslateToCore, UnrollLoops, sequent, step_core, step_fun, step_translation,
    };
};

const _: () = {
    use cutpass::passes::sequent::{
        Contify, DropRules, FloatInwards, SimplifySeq, TranslateDefinitionally, TranslateToFc,
        TranslateToSeq,
    };
};

const _: () = {
    use cutpass::backend::{
        AllocateInline, Assembly, BorrowParameters, CheckMemory, DivideByConstants, EmitAssembly,
        ExpandCounts, GroupAllocations, HoldFreeLists, InlineFunctions, LoopRecursion,
        LowerToMachine, Machine, MergeBlocks, NumberValues, PassInMemory, RemoveDeadCode,
        ReuseCells, SelectValues, Target, link, machine,
    };
};

const _: () = {
    use cutpass::backend::machine::{
        Arithmetic, Condition, Convention, Form, Heat, Machine, SystemCall, Width,
    };
};
