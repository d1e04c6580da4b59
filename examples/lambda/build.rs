//! Writes out the Rust files that the tutorial shows, so that they compile as a reader has them.

use std::path::Path;
use std::{env, fs};

#[path = "tests/pages/mod.rs"]
mod pages;

fn main() {
    println!("cargo::rerun-if-changed=../../docs/tutorial.md");
    let folder = Path::new(&env::var_os("OUT_DIR").unwrap()).join("src");
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir(&folder).unwrap();
    for (file, text) in pages::blocks(pages::TUTORIAL, "rust") {
        fs::write(folder.with_file_name(file), text).unwrap();
    }
}
