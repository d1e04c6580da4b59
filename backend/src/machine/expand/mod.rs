//! The passes that replace Machine's larger instructions by its smaller ones.

pub mod allocate_inline;
pub mod check_memory;
pub mod expand_counts;
pub mod pass_in_memory;
