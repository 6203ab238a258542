#[cfg(feature = "mimalloc")]
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    let run = || codechart::run_command_line(std::env::args_os());
    // The limits on nesting in inputs were chosen for a stack of 8 MiB, and Windows gives the main thread 1 MiB.
    match cfg!(windows).then(|| std::thread::Builder::new().stack_size(8 << 20).spawn(run)) {
        Some(Ok(thread)) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        _ => run(),
    }
}
