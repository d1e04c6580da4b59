//! From the machine IR to assembly text: what is the same for every target.
//!
//! For each function, `order` arranges the blocks, the target selects an instruction
//! template for each step, `regalloc2` gives the templates their registers, `code` fills them
//! in, `layout` joins the blocks, and `text` writes them down.

mod allocate;
mod code;
pub mod draft;
pub mod isa;
mod layout;
mod order;
mod selection;
mod symbols;
mod text;

use pass_macros::prelude::*;
use pass_macros::{Language, Source};

use crate::{AllocateInline, Assembly, ExpandCounts, Machine, Target, runtime};
use symbols::Symbols;

/// From the machine IR to assembly text, by default for the host.
#[derive(Clone, Default)]
pub struct EmitAssembly {
    target: Target,
}

impl EmitAssembly {
    /// The pass for this target.
    pub fn new(target: Target) -> EmitAssembly {
        EmitAssembly { target }
    }
}

/// Selects the target's instructions, allocates registers, and adds the runtime.
#[pass(Machine => _)]
impl EmitAssembly {
    fn program(&mut self, program: Program) -> Result<Assembly> {
        program.verify()?;
        let linked = AllocateInline.run(runtime::linked(
            &ExpandCounts::default().run(program.clone())?,
        ))?;
        let (isa, symbols) = (self.target.0, Symbols::of(&linked)?);
        let mut listing = text::Listing::new(self.target, Source::current());
        let mut allocator = allocate::Allocator::new(isa);
        let mut write = |listing: &mut text::Listing, function: &Machine::Function| {
            function.span().enter(|| {
                let selected = selection::select(isa, function, &symbols)?;
                listing.function(&code::Filler::new(
                    isa,
                    &selected,
                    allocator.run(&selected)?,
                ));
                Result::<()>::Ok(())
            })
        };
        let (runtime, own): (Vec<_>, Vec<_>) = linked
            .functions
            .iter()
            .partition(|function| runtime::owns(function.name));
        own.into_iter()
            .try_for_each(|function| write(&mut listing, function))?;
        listing.start_runtime();
        runtime
            .into_iter()
            .try_for_each(|function| write(&mut listing, function))?;
        listing.preamble();
        for data in &linked.data {
            listing.data(data, &symbols)?;
        }
        Ok(listing.finish())
    }
}
