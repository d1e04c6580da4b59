//! Name resolution, and one pass for each piece of sugar. [`front_end`](super::front_end) gives their order.

mod choose_strategy;
mod compile_patterns;
mod declare_built_ins;
mod encode_by_name;
mod encode_by_value;
mod expand_shorthands;
mod print_result;
mod remove_control;
mod remove_functions;
mod resolve_names;

pub use choose_strategy::choose_strategy;
pub use compile_patterns::CompilePatterns;
pub use declare_built_ins::DeclareBuiltIns;
pub use encode_by_name::EncodeByName;
pub use encode_by_value::EncodeByValue;
pub use expand_shorthands::ExpandShorthands;
pub use print_result::PrintResult;
pub use remove_control::RemoveControl;
pub use remove_functions::RemoveFunctions;
pub use resolve_names::ResolveNames;
