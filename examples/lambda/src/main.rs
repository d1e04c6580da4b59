use std::process::ExitCode;

use pass_macros::Driver;

fn main() -> ExitCode {
    Driver::new(lambda_to_ssa::pipeline()).main()
}
