// Compiling makes and drops small nodes all the time, which this allocator does quickly.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cutpass::main(cutpass::pipeline())
}
