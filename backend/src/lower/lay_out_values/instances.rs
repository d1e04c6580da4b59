//! The shapes of counted primitive types, and the instances of the code that works on them.

use cutpass_languages::Type;
use cutpass_languages::primitives::Primitive;
use indexmap::IndexMap;
use pass_macros::prelude::*;
use rustc_hash::FxHashMap;

use super::layouts::Layouts;
use crate::lower::languages::LaidOut::{Instance, Kind, Plain, Reference, Shape};
use crate::lower::name_operands::mode_of_value;
use crate::machine::Form;

#[derive(Clone, Default)]
pub struct Instances {
    /// The name of each counted type, without its arguments, and its shape.
    shapes: FxHashMap<Type, (Symbol, Label)>,
    /// By what they are an instance of, and the types.
    pub all: IndexMap<(Label, Vec<Type>), Instance>,
}

impl Layouts {
    /// Gives `ty` a shape if it is a counted primitive type.
    pub(super) fn add_primitive_type(&mut self, ty: Type) {
        let is_new = self.types.find(ty).is_none() && !self.instances.shapes.contains_key(&ty);
        let Some(primitive) = self.primitives.type_of(ty).filter(|_| is_new).cloned() else {
            return;
        };
        let Some(words) = primitive.words() else {
            return;
        };
        let arguments = primitive.arguments(ty);
        arguments
            .iter()
            .for_each(|argument| self.add_primitive_type(argument.1));
        let (name, free) = (
            Label::fresh(primitive.name()),
            Label::fresh(format!("free.{ty}")),
        );
        self.kinds.insert(ty, Reference(Form::Cell, free));
        self.instances.shapes.insert(ty, (primitive.name(), name));
        let finaliser = primitive
            .finaliser()
            .map(|_| self.instance(Label::new(primitive.name()), &arguments, ty));
        self.shapes
            .push(Shape(name, vec![Plain(); words], [], finaliser, free));
    }

    /// What a call of the primitive calls, for these type arguments and this result.
    pub fn callee(&mut self, primitive: &Primitive, at: &[Type], result: Type) -> Label {
        if self.primitives.is_on_words(primitive) {
            return primitive.name();
        }
        let arguments: Vec<(Symbol, Type)> = primitive
            .type_parameters()
            .zip(at.iter().copied())
            .collect();
        self.instance(primitive.name(), &arguments, result)
    }

    /// The code may make cells of the type `made`.
    fn instance(&mut self, of: Label, arguments: &[(Symbol, Type)], made: Type) -> Label {
        let key = (of, arguments.iter().map(|argument| argument.1).collect());
        if let Some(known) = self.instances.all.get(&key) {
            return known.name;
        }
        let kinds = arguments
            .iter()
            .map(|&(name, ty)| (name, self.kind_of_value(ty)));
        let shapes = self.instances.shapes.get(&made).copied();
        let instance = Instance(of.refresh(), of, kinds, shapes);
        self.instances.all.entry(key).or_insert(instance).name
    }

    fn kind_of_value(&self, ty: Type) -> Kind {
        self.kind(mode_of_value(ty, &self.types), ty)
    }
}
