//! The compiler of docs/tutorial.md, which `build.rs` takes from the page.

include!(concat!(env!("OUT_DIR"), "/src/main.rs"));
