//! What every layer shares. It knows nothing of formulas or logics.

mod budget;
mod choices;
mod direction;
pub mod effort;
mod error;
mod prose;

pub use budget::{Budget, Stage, Stop, VerdictWatcher, Watcher, now};
pub use choices::{Convention, ModelChoice, Question, Strategy, Style};
pub use direction::Direction;
pub(crate) use error::Span;
pub use error::{Error, ErrorKind, Topic};
pub use prose::{capitalised, enumerate, excerpt};
