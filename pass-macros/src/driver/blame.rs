//! Runs a program after every pass, and names the first pass that changes what it does.

use std::time::{Duration, Instant};

use super::arguments::Trial;
use super::behaviour::{Behaviour, End};
use super::failure::Failure;
use super::native::{self, Executable, LinkError};
use super::suspects::Suspects;
use super::watch::{Objection, Observer};
use super::{Linker, messages};
use crate::machine::Invocation;
use crate::program::Program;
use crate::{Halt, Stage};

/// A later machine may take this many times the first one's steps, and some more.
const SLOWDOWN: u64 = 500;
const SPARE_STEPS: u64 = 1_000_000;
const SPARE_TIME: Duration = Duration::from_secs(10);

pub struct Blame<'a> {
    trial: &'a Trial,
    invocation: Invocation<'a>,
    /// What the first machine did, and how long it took.
    reference: Option<(Behaviour, Duration)>,
    /// Where the program last ran as it should.
    last_place: String,
    /// That version, and the passes since then.
    suspects: Option<Suspects>,
    findings: Findings,
}

/// What was seen of one program.
#[derive(Default)]
pub struct Findings {
    pub runs: usize,
    /// How they ended. `None` if no language has a machine.
    pub end: Option<End>,
    /// The passes that ran, in order.
    pub ran: Vec<&'static str>,
    /// Those of them that lie between two runs.
    pub compared: Vec<&'static str>,
}

impl<'a> Blame<'a> {
    pub fn new(trial: &'a Trial, invocation: Invocation<'a>) -> Blame<'a> {
        Blame {
            trial,
            invocation,
            reference: None,
            last_place: String::new(),
            suspects: None,
            findings: Findings::default(),
        }
    }

    pub fn findings(self) -> Findings {
        Findings {
            end: self.reference.map(|(behaviour, _)| behaviour.end),
            ..self.findings
        }
    }

    fn interpret(&mut self, program: &Program) -> Result<Option<Objection>, Failure> {
        let Some((reference, _)) = &self.reference else {
            return self.first_run(program).map(|()| None);
        };
        let max_steps = match reference.end {
            End::Unfinished => reference.steps,
            _ => reference
                .steps
                .saturating_mul(SLOWDOWN)
                .saturating_add(SPARE_STEPS),
        };
        let behaviour = Behaviour::on_machine(program, self.invocation, max_steps);
        Ok(behaviour.and_then(|behaviour| self.compare(program, behaviour)))
    }

    fn first_run(&mut self, program: &Program) -> Result<(), Failure> {
        let (start, max_steps) = (Instant::now(), self.trial.max_steps.unwrap_or(u64::MAX));
        let Some(behaviour) = Behaviour::on_machine(program, self.invocation, max_steps) else {
            return Ok(());
        };
        // There is nothing to compare with.
        match &behaviour.end {
            End::Halted(Halt::Stuck(diagnostic)) => return Err(diagnostic.clone().into()),
            End::Halted(Halt::Usage(message)) => return Err(Failure::Usage(message.clone())),
            _ => {}
        }
        self.passed(program, behaviour.place.clone());
        self.reference = Some((behaviour, start.elapsed()));
        Ok(())
    }

    fn passed(&mut self, program: &Program, place: String) {
        self.last_place = place;
        let since = Suspects::since(program, self.findings.ran.last().copied());
        if let Some(cleared) = self.suspects.replace(since) {
            self.findings.compared.extend(cleared.passes);
        }
        self.findings.runs += 1;
    }

    fn compare(&mut self, program: &Program, behaviour: Behaviour) -> Option<Objection> {
        let (reference, _) = self.reference.as_mut()?;
        if behaviour.agrees_with(reference) {
            self.passed(program, behaviour.place);
            return None;
        }
        reference.place = self.last_place.clone();
        let evidence = behaviour.difference_from(reference);
        self.object(evidence, "changed what the program does")
    }

    fn object(&self, evidence: String, charge: &str) -> Option<Objection> {
        Some(Objection {
            evidence,
            charge: charge.to_string(),
            suspects: self.suspects.clone()?,
        })
    }

    /// Runs the executable, unless this host cannot make one.
    pub fn finish(
        &mut self,
        program: &Program,
        linker: Option<&Linker>,
    ) -> Result<Option<Objection>, Failure> {
        let linker = linker.filter(|linker| linker.language == program.language());
        let (Some(linker), Some((reference, time))) = (linker, &self.reference) else {
            return Ok(None);
        };
        if matches!(reference.end, End::Unfinished) {
            return Ok(None);
        }
        Ok(
            match (linker.link)(program).and_then(Executable::runnable) {
                Ok(executable) => {
                    let run =
                        native::capture(&executable, self.invocation.args, *time * 2 + SPARE_TIME)?;
                    let runner = run
                        .runner
                        .first()
                        .map(|runner| format!(", unless `{runner}` cannot run it"));
                    self.compare(program, Behaviour::native(run))
                        .map(|objection| Objection {
                            charge: objection.charge + &runner.unwrap_or_default(),
                            ..objection
                        })
                }
                Err(LinkError::Unavailable(reason)) => {
                    static WARNING: std::sync::Once = std::sync::Once::new();
                    WARNING.call_once(|| messages::warning(format!("not run natively: {reason}")));
                    None
                }
                Err(error @ LinkError::Missing(_)) => {
                    return Err(Failure::Environment(error.into()));
                }
                Err(LinkError::Failed(message)) => {
                    self.object(message + "\n", "wrote code that does not link")
                }
            },
        )
    }
}

impl Observer for Blame<'_> {
    fn start(&mut self, program: &Program) -> Result<(), Failure> {
        // A wrong input is left to the passes, which explain it best.
        match program.verify() {
            Ok(()) => self.first_run(program),
            Err(_) => Ok(()),
        }
    }

    fn wants(&mut self, stage: &Stage, next: Option<&Stage>) -> bool {
        self.findings.ran.push(stage.name);
        if let Some(suspects) = &mut self.suspects {
            suspects.passes.push(stage.name);
        }
        let is_last_of_language = next.is_none_or(|next| next.target != stage.target);
        !self.trial.quick || is_last_of_language && !stage.is_inner()
    }

    fn after(&mut self, output: &Program) -> Result<Option<Objection>, Failure> {
        self.interpret(output)
    }
}
