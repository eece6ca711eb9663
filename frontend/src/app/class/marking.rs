//! A student's checks and hand-in, and a teacher's marks.

use super::{Purpose, file_name};
use crate::app::{App, Notice};
use crate::work::{Origin, Role};
use std::rc::Rc;
use talas_messages::{Source, ToClass};
use talas_task::Mark;
use web_sys::File;

/// Of one table.
const MOST_ROWS: usize = 500;

impl App {
    pub(super) fn check(&mut self) {
        self.settle();
        let Some(exercise) = self.desk.job.exercise().map(str::to_owned) else { return };
        let files = self.desk.job.files.clone();
        self.class.drop_work(|purpose| matches!(purpose, Purpose::Check(..)));
        self.class.enlarged = false;
        self.class.ask(Purpose::Check(exercise.clone(), files.clone()), ToClass::Mark { exercise, files });
    }

    pub(super) fn on_mark(&mut self, exercise: String, files: Vec<Source>, mark: Mark) {
        self.class.mark = Some((exercise, files, Rc::new(mark)));
        if let Some((mark, true)) = self.mark() {
            self.show_result(&mark);
        }
    }

    /// The last of the open job's exercise, and whether it is of the text as it stands.
    pub(super) fn mark(&self) -> Option<(Rc<Mark>, bool)> {
        let (exercise, files, mark) = self.class.mark.as_ref()?;
        let is_fresh = *files == self.desk.job.files && !self.desk.is_edited();
        (self.desk.job.exercise() == Some(exercise)).then(|| (mark.clone(), is_fresh))
    }

    /// The name of the open lesson.
    pub(in crate::app) fn lesson(&self) -> Option<&str> {
        self.desk
            .job
            .origin
            .as_ref()
            .filter(|origin| origin.role == Role::Lesson)
            .map(|origin| origin.key.as_str())
    }

    /// The program in the editor has been checked, and is right.
    pub(in crate::app) fn has_passed(&self) -> bool {
        self.mark().is_some_and(|(mark, is_fresh)| is_fresh && mark.passed())
    }

    /// It is checked too, so that the student knows what the teacher will see.
    pub(super) fn hand_in(&mut self, student: String) {
        self.settle();
        let Some(Origin { title, student: known, exercise: Some(exercise), .. }) = &mut self.desk.job.origin
        else {
            return;
        };
        let name = format!("{} - {}.hand-in.talas", file_name(&student), file_name(title));
        known.clone_from(&student);
        let request =
            ToClass::HandIn { exercise: exercise.clone(), student, files: self.desk.job.files.clone() };
        self.class.ask(Purpose::HandIn(name), request);
        self.keep();
        if self.mark().is_none_or(|(_, is_fresh)| !is_fresh) {
            self.check();
        }
    }

    pub(super) fn grade(&mut self, files: Vec<File>) {
        let Some(Origin { key, exercise: Some(exercise), .. }) =
            self.chosen().map(|(_, origin)| origin.clone())
        else {
            return self.notify(Notice::new("class-notice.no-exercise", ""));
        };
        self.class.chosen = Some(Some(key));
        let room = MOST_ROWS.saturating_sub(self.class.graded.len() + self.class.queue.len());
        if files.len() > room {
            self.notify(Notice::new("class-notice.too-many", &MOST_ROWS.to_string()));
        }
        for file in files.into_iter().take(room) {
            let (name, exercise) = (file.name(), exercise.clone());
            self.class.ask(
                Purpose::Grade(name.clone()),
                ToClass::Grade { exercise, file: Source { name, text: file.into() } },
            );
        }
    }

    pub(super) fn save_marks(&mut self) {
        let rows: Vec<_> = self.class.graded.iter().map(|graded| graded.row.clone()).collect();
        let title = self.chosen().map_or("", |(_, origin)| &origin.title);
        self.save_text(&format!("{}.csv", file_name(title)), &talas_task::csv(&rows, &self.shell.texts));
    }
}
