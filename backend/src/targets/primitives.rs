//! The instructions that primitives come with.

use cutpass_languages::primitives::{Primitive, Primitives};
use pass_macros::prelude::*;

use super::isa::Isa;
use super::languages::Selected;
use super::terminals::Mnemonic;
use crate::machine::bodies::within;

/// What the instructions call the value that they define.
const RESULT: &str = "result";

/// A primitive's instructions for one target.
#[derive(Clone)]
pub struct Template {
    parameters: Vec<Name>,
    instructions: Vec<Selected::Instruction>,
}

#[matching(Selected)]
impl Template {
    /// `None` if it has none for this target.
    pub fn of(primitive: &Primitive, isa: &Isa) -> Result<Option<Template>> {
        let Some((_, text)) = primitive
            .instructions()
            .filter(|each| each.0 == isa.name)
            .last()
        else {
            return Ok(None);
        };
        let text = format!("start: {text}\ngoto start");
        let wrong = |error: Diagnostic| within(&error, primitive.name(), &text);
        let instructions = text.parse::<Block>().map_err(wrong)?.body.clone();
        let parameters: Vec<Name> = primitive.parameters().map(Name::new).collect();
        let mut defined = parameters.clone();
        for instruction in &instructions {
            let mut unknown = None;
            instruction
                .for_each_use(|x| unknown = unknown.or((!defined.contains(&x)).then_some(x)));
            let twice = instruction
                .binders()
                .into_iter()
                .find(|x| defined.contains(x));
            if let Some(x) = unknown.or(twice) {
                let message =
                    format!("`{x}` must be a parameter or be written once, before it is read");
                return Err(wrong(Diagnostic::new(message).at(instruction.span())));
            }
            defined.extend(instruction.binders());
        }
        if !defined[parameters.len()..].contains(&Name::new(RESULT)) {
            return Err(wrong(
                Diagnostic::new(format!("nothing writes `->{RESULT}`")).at(Span::NONE),
            ));
        }
        Ok(Some(Template {
            parameters,
            instructions,
        }))
    }

    /// The instructions that compute `x` from `args`, at the current span.
    pub fn instance(&self, args: Vec<Name>, x: Name) -> Vec<Instruction> {
        let own = self
            .instructions
            .binders()
            .into_iter()
            .map(|own| (own, own.refresh()));
        let pairs = [(Name::new(RESULT), x)]
            .into_iter()
            .chain(self.parameters.iter().copied().zip(args))
            .chain(own);
        let pairs: Vec<(Name, Name)> = pairs.collect();
        let rename = |name: Name| {
            pairs
                .iter()
                .find(|pair| pair.0 == name)
                .map_or(name, |pair| pair.1)
        };
        let span = Span::current();
        let instructions = self
            .instructions
            .transform(rename)
            .transform(|operation: Operation| operation.at(span));
        instructions
            .into_iter()
            .map(|instruction| instruction.at(span))
            .collect()
    }
}

/// Whether some primitive has this instruction. Only the assembler then knows its operands.
pub fn is_of_a_primitive(mnemonic: Mnemonic, isa: &Isa) -> bool {
    let primitives = Primitives::beside([]);
    let mut templates = primitives
        .iter()
        .filter_map(|primitive| Template::of(primitive, isa).ok()?);
    templates.any(|template| {
        template
            .instructions
            .descendants()
            .any(|&each: &Mnemonic| each == mnemonic)
    })
}
