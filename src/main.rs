//! The `cgrom` command.

fn main() -> std::process::ExitCode {
    cgrom::cli::main()
}
