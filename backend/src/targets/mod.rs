//! The processors to compile for. Each has a folder that fills in one [`Isa`]:
//! its instructions, registers, rules of selection, frames and syntax.

mod aarch64;
pub mod check;
pub mod draft;
pub mod isa;
pub mod languages;
pub mod primitives;
mod riscv64;
pub mod symbols;
mod table;
pub mod terminals;
mod x86_64;

use std::fmt;

use pass_macros::{Diagnostic, Result};

use isa::Isa;

/// A processor that runs Linux. The default is the host's, or x86-64 if that is none of them.
#[derive(Clone, Copy)]
pub struct Target(pub(crate) &'static Isa);

impl Target {
    /// Every target.
    pub const ALL: &[Target] = &[
        Target(&x86_64::ISA),
        Target(&riscv64::ISA),
        Target(&aarch64::ISA),
    ];

    /// The one that `--target` knows by this name.
    pub fn named(name: &str) -> Option<Target> {
        Target::ALL.iter().copied().find(|each| each.name() == name)
    }

    /// The one that a program says it is for.
    pub(crate) fn of(name: &str) -> Result<Target> {
        Target::named(name).ok_or_else(|| {
            Diagnostic::new(format!("there is no target `{name}`"))
                .help(format!("the targets are {:?}", Target::ALL))
        })
    }

    /// `x86-64`, `riscv64` or `aarch64`.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    fn has_host_processor(self) -> bool {
        self.0.architecture == std::env::consts::ARCH
    }

    /// Whether this machine runs the target's executables by itself.
    pub(crate) fn is_host(self) -> bool {
        cfg!(target_os = "linux") && self.has_host_processor()
    }
}

impl Default for Target {
    fn default() -> Target {
        let host = Target::ALL.iter().find(|each| each.has_host_processor());
        *host.unwrap_or(&Target::ALL[0])
    }
}

impl PartialEq for Target {
    fn eq(&self, other: &Target) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Target {}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
