//! This is the `planwright` program.

fn main() -> std::process::ExitCode {
    planwright::run()
}
