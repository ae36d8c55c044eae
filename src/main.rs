fn main() -> std::process::ExitCode {
    groupiso::cli::main()
}
