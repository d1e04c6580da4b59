fn main() -> std::process::ExitCode {
    cutpass::main(cutpass::pipeline())
}
