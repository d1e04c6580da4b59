//! No text makes the front end panic. What parses can be formatted, and what is well typed
//! stays so, also through its dumps.

use cutpass_languages::{Fun, FunT, fun};
use pass_macros::{Language, Source};

/// Panics if `text` shows a fault.
pub fn check(text: &str) {
    let source = Source::new("input", text);
    let typed = fun::parse(source.text()).and_then(|program| {
        let formatted = fun::format(source.text()).expect("it parses");
        assert_eq!(fun::format(&formatted).expect("it still parses"), formatted);
        fun::front_end().run::<Fun::Program, FunT::Program>(program)
    });
    match typed {
        Ok(typed) => {
            let dump = Fun::Program::read(source.text())
                .expect("it parses")
                .to_string();
            Fun::Program::read(&dump)
                .and_then(|again| again.verify())
                .expect("its dump is well typed");
            FunT::Program::read(&typed.to_string())
                .and_then(|again| again.verify())
                .expect("it is well typed");
        }
        Err(error) => drop(error.render(&source)),
    }
}
