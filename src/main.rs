fn main() -> std::process::ExitCode {
    codechart::run_command_line(std::env::args_os())
}
