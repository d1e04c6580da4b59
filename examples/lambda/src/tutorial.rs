mod anf;
mod lambda;
mod name_functions;
mod named;
mod translate_to_anf;

use pass_macros::prelude::*;

use anf::Anf;
use lambda::Lambda;
use named::Named;

fn main() -> std::process::ExitCode {
    let pipeline = Pipeline::new()
        .then(name_functions::NameFunctions)
        .then(translate_to_anf::TranslateToAnf);
    Driver::new(pipeline).main()
}
