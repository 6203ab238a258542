fn main() -> std::process::ExitCode {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    grow_the_heap_in_large_steps();
    codechart::run_command_line(std::env::args_os())
}

/// glibc grows a thread's heap by one page for each system call, which takes a tenth of a short run.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn grow_the_heap_in_large_steps() {
    // Setting the step stops glibc from raising the two thresholds by itself.
    for (option, mib) in [(libc::M_TOP_PAD, 4), (libc::M_MMAP_THRESHOLD, 8), (libc::M_TRIM_THRESHOLD, 32)] {
        // SAFETY: it takes no pointer, and no other thread runs yet.
        unsafe { libc::mallopt(option, mib << 20) };
    }
}
