fn main() -> std::process::ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    grow_the_heap_in_large_steps();
    let run = || codechart::run_command_line(std::env::args_os());
    // The limits on nesting in inputs were chosen for a stack of 8 MiB, and Windows gives the main thread 1 MiB.
    match cfg!(windows).then(|| std::thread::Builder::new().stack_size(8 << 20).spawn(run)) {
        Some(Ok(thread)) => thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        _ => run(),
    }
}

/// glibc grows a thread's heap by one page for each system call, which takes a tenth of a short run.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn grow_the_heap_in_large_steps() {
    // Setting the step stops glibc from raising the two thresholds by itself.
    for (option, mib) in [(libc::M_TOP_PAD, 4), (libc::M_MMAP_THRESHOLD, 8), (libc::M_TRIM_THRESHOLD, 64)] {
        // SAFETY: it takes no pointer, and no other thread runs yet.
        unsafe { libc::mallopt(option, mib << 20) };
    }
}
