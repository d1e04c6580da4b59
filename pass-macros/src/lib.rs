//! A nanopass-style framework: IR languages and their traversals from compact specs.
