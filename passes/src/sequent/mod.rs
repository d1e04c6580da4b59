//! The passes between Fc and Seq, after "Sequent Calculus as a Compiler Intermediate Language".

mod contify;
mod drop_rules;
mod float_inwards;
mod simplify;
mod translate_definitionally;
mod translate_to_fc;
mod translate_to_seq;

pub use contify::Contify;
pub use drop_rules::DropRules;
pub use float_inwards::FloatInwards;
pub use simplify::SimplifySeq;
pub use translate_definitionally::TranslateDefinitionally;
pub use translate_to_fc::TranslateToFc;
pub use translate_to_seq::TranslateToSeq;
