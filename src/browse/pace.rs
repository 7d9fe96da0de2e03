//! Long work as a future that stops every little while, so that its caller can do something else, or give it up.

use std::cell::Cell;
use std::ops::Range;
use std::task::{Context, Poll, Waker};

/// So many entries are worked on between two stops.
const STRIDE: usize = 128;

#[derive(Default)]
pub(crate) struct Pace {
    /// How much of the work is done, from 0 to 1.
    pub done: Cell<f64>,
}

impl Pace {
    /// Calls `work` with each number below `count`. `share` is the stretch of `done` that this makes up.
    pub async fn each(&self, count: usize, share: Range<f64>, work: &mut dyn FnMut(usize)) {
        for start in (0..count).step_by(STRIDE) {
            (start..count.min(start + STRIDE)).for_each(&mut *work);
            self.done.set(share.start + (share.end - share.start) * start as f64 / count as f64);
            let mut has_stopped = false;
            let stop = |_: &mut Context| {
                if std::mem::replace(&mut has_stopped, true) { Poll::Ready(()) } else { Poll::Pending }
            };
            std::future::poll_fn(stop).await;
        }
    }
}

/// Goes on to the next stop. Nothing is waited for, so nothing needs waking.
pub(crate) fn step<T>(work: std::pin::Pin<&mut (impl Future<Output = T> + ?Sized)>) -> Poll<T> {
    work.poll(&mut Context::from_waker(Waker::noop()))
}

/// Does all of the work at once.
pub(super) fn at_once<T>(work: impl AsyncFnOnce(&Pace) -> T) -> T {
    let pace = Pace::default();
    let mut work = std::pin::pin!(work(&pace));
    loop {
        if let Poll::Ready(result) = step(work.as_mut()) {
            return result;
        }
    }
}
