//! The procedural macros of pass-macros.
