//! Tunes glibc's allocator for the program. The library leaves that to its callers.

use std::alloc::{GlobalAlloc, Layout, System};

/// glibc grows a thread's heap by one page for each system call, which takes a tenth of a short run.
pub fn grow_in_large_steps() {
    // Setting the step stops glibc from raising the two thresholds by itself.
    for (option, mib) in [(libc::M_TOP_PAD, 4), (libc::M_MMAP_THRESHOLD, 8), (libc::M_TRIM_THRESHOLD, 64)] {
        // SAFETY: it takes no pointer, and no other thread runs yet.
        unsafe { libc::mallopt(option, mib << 20) };
    }
}

/// glibc never reuses freed heap for a huge block, such as a finished PDF. So this gives that heap back first.
struct Trimming;

#[global_allocator]
static ALLOCATOR: Trimming = Trimming;

// SAFETY: each method passes its arguments to the system's allocator, and `malloc_trim` touches no block in use.
unsafe impl GlobalAlloc for Trimming {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        const HUGE_BYTES: usize = 32 << 20;
        if layout.size() >= HUGE_BYTES {
            unsafe { libc::malloc_trim(0) };
        }
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        unsafe { System.realloc(block, layout, size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}
