//! Where a job has come from, if it is not the user's own from the start.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    /// A program that came as a link.
    Shared,
    /// The rest have an exercise.
    Student,
    Lesson,
    /// It keeps an exercise for marking, with the reference program if it was made here.
    Teacher,
    /// A student's file, as the teacher looks at it.
    Replay,
}

/// Such a job lends no subprograms: a stranger's `O9001` must not become every program's tool change.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Origin {
    pub role: Role,
    /// The id of the link's content, or the name of the lesson.
    pub key: String,
    pub title: String,
    pub student: String,
    /// As its file has it.
    pub exercise: Option<String>,
}
