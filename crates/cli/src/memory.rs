//! What the tool does when memory is limited.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Write};
use std::num::NonZero;

/// What one thread may need for a small polygon with as many crossings as a repair takes on.
const BYTES_A_THREAD: u64 = 2 << 30;

/// One thread a core, but no more than a limit such as `ulimit -v` has room for.
pub(crate) fn default_threads() -> Option<NonZero<usize>> {
    let room = usize::try_from(limit()? / BYTES_A_THREAD).ok()?;
    let cores = std::thread::available_parallelism().ok()?;
    (room < cores.get()).then(|| NonZero::new(room).unwrap_or(NonZero::<usize>::MIN))
}

#[cfg(target_os = "linux")]
fn limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn limit() -> Option<u64> {
    None
}

/// The system's allocator, but when that has no more the tool ends with an error, not an abort.
struct Allocator;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

// SAFETY: each call goes to `System` unchanged, and none unwinds.
#[expect(unsafe_code, reason = "stable Rust has no other way to learn of a failed allocation")]
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(unsafe { System.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { System.dealloc(block, layout) }
    }
}

#[inline]
fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() { give_up() } else { block }
}

/// Standard error has no buffer, so this allocates nothing.
#[cold]
fn give_up() -> ! {
    let message = "polysect: error: out of memory; allow more, or try --threads 1, \
                   --format jsonl, or --strict to leave out polygons that need repair\n";
    let _ = io::stderr().write_all(message.as_bytes());
    std::process::exit(2)
}
