//! The course in the page: its files, the Lessons view, and what a lesson shows beside the work.

pub mod library;
mod list;
mod pane;
pub mod progress;
mod prose;

pub use list::lessons_view;
pub use pane::Teaching;
