//! Room to work in, and telling the lack of it from a bug.

use std::sync::atomic::{AtomicBool, Ordering};
use wasm_bindgen::prelude::*;

static PANICKED: AtomicBool = AtomicBool::new(false);

pub(super) fn watch_for_panics() {
    std::panic::set_hook(Box::new(|info| {
        PANICKED.store(true, Ordering::Relaxed);
        console_error_panic_hook::hook(info);
    }));
}

/// After a trap: whether it was a bug. The other cause is an allocation that failed, which skips the hook.
#[wasm_bindgen]
pub fn panicked() -> bool {
    PANICKED.load(Ordering::Relaxed)
}

/// Growing the memory costs V8 milliseconds each time, and the allocator asks for 64 KB at a time. Taking and freeing a
/// large block leaves it room to work in. Pages that are never touched take no real memory.
pub(super) fn keep_room(bytes: usize) {
    let pages = core::arch::wasm32::memory_size::<0>();
    take_and_free(bytes);
    // The files of a set come one by one, and each growth also brings on a garbage collection.
    if bytes < 2 * WORKING_ROOM && core::arch::wasm32::memory_size::<0>() > pages {
        take_and_free(pages * (PAGE_BYTES / 8));
    }
}

const PAGE_BYTES: usize = 1 << 16;

fn take_and_free(bytes: usize) {
    let mut block = Vec::<u8>::new();
    // Without the room it is only slower.
    let _ = block.try_reserve_exact(bytes);
    std::hint::black_box(&block);
}

/// What small allocations may use up between two calls of `keep_room`.
pub(super) const WORKING_ROOM: usize = 8 << 20;

#[wasm_bindgen(js_name = ownMemory)]
pub fn own_memory() -> JsValue {
    wasm_bindgen::memory()
}
