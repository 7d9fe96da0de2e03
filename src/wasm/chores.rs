//! The sorts, filters and searches that are under way. Each call does a few milliseconds of one, so that other
//! questions are answered in between. Callers that ask the same share the work.

use crate::browse::{AssignmentQuery, Pace, step};
use crate::file::StepFile;
use js_sys::Date;
use std::pin::Pin;
use std::rc::Rc;

const TURN_MILLISECONDS: f64 = 8.0;
/// A chore that nobody has asked for in so long has been given up.
const FORGOTTEN_MILLISECONDS: f64 = 10_000.0;

/// Each leaves its result in the file's cache.
#[derive(Clone, PartialEq)]
pub(super) enum Chore {
    Assignments(AssignmentQuery),
    Roles(AssignmentQuery),
    Search(String),
    FindProducts(String),
}

struct UnderWay {
    chore: Chore,
    pace: Rc<Pace>,
    work: Pin<Box<dyn Future<Output = ()>>>,
    last_asked: f64,
}

#[derive(Default)]
pub(super) struct Chores(Vec<UnderWay>);

impl Chores {
    /// Returns how much is done, from 0 to 1, unless all is.
    pub fn advance(&mut self, file: &Rc<StepFile>, chore: Chore) -> Option<f64> {
        let start = Date::now();
        let mut current = match self.0.iter().position(|it| it.chore == chore) {
            Some(found) => self.0.swap_remove(found),
            None => begin(file.clone(), chore),
        };
        self.0.retain(|it| start - it.last_asked < FORGOTTEN_MILLISECONDS);
        while step(current.work.as_mut()).is_pending() {
            current.last_asked = Date::now();
            // The clock may also be set back.
            if (current.last_asked - start).abs() >= TURN_MILLISECONDS {
                let done = current.pace.done.get();
                self.0.push(current);
                return Some(done);
            }
        }
        None
    }
}

fn begin(file: Rc<StepFile>, chore: Chore) -> UnderWay {
    let pace = Rc::new(Pace::default());
    let (own_chore, own_pace) = (chore.clone(), pace.clone());
    let work = async move {
        match own_chore {
            Chore::Assignments(query) => drop(file.select(&query, &own_pace).await),
            Chore::Roles(query) => drop(file.count_roles(&query, &own_pace).await),
            Chore::Search(text) => drop(file.matches(&text, &own_pace).await),
            Chore::FindProducts(key) => drop(file.products_known_as(&key, &own_pace).await),
        }
    };
    UnderWay { chore, pace, work: Box::pin(work), last_asked: 0.0 }
}
