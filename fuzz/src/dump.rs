//! No text makes a generated parser or a checker panic, and what is accepted prints back as itself.
//! The dump's heading chooses the language.

use cutpass_languages::{AxCut, Core, CoreN, CoreS, Fc, FunM, Seq};
use pass_macros::{Language, Source};

fn read<L: Language>(source: &Source) {
    match L::read(source.text()).and_then(|program| program.verify().map(|()| program)) {
        Ok(program) => {
            let text = program.to_string();
            assert_eq!(L::read(&text).expect("it was printed").to_string(), text);
        }
        Err(error) => drop(error.render(source)),
    }
}

/// Panics if `text` shows a fault.
pub fn check(text: &str) {
    let source = Source::new("input", text);
    match text.split_whitespace().nth(4) {
        Some("FunM") => read::<FunM::Program>(&source),
        Some("CoreN") => read::<CoreN::Program>(&source),
        Some("CoreS") => read::<CoreS::Program>(&source),
        Some("AxCut") => read::<AxCut::Program>(&source),
        Some("Fc") => read::<Fc::Program>(&source),
        Some("Seq") => read::<Seq::Program>(&source),
        _ => read::<Core::Program>(&source),
    }
}
