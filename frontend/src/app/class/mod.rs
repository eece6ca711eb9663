//! Exercises, links and marks: what the page asks of the class worker, and what it does with the answers.

mod marking;
mod opening;
mod showing;

pub use opening::{Lesson, link_in};

use super::{App, Notice};
use crate::browser;
use crate::class::{Draft, Graded, Order};
use crate::link::Link;
use crate::view::Shell;
use crate::work::{Job, Role};
use std::{cell::RefCell, collections::VecDeque, rc::Rc};
use talas_machine::Cause;
use talas_messages::{Brief, CLASS, FromClass, Source, ToClass};
use talas_task::{Fault, Mark, Row, Task};
use web_sys::File;

/// Exercises that are kept unpacked.
const MOST_BRIEFS: usize = 6;

pub enum Msg {
    /// Nothing when the worker has crashed.
    Reply(Option<FromClass>),
    Cancel,
    /// The text of a link that was opened or pasted.
    Arrive(String),
    Lesson(Box<Lesson>),
    Share,
    Copy(String),
    Copied(bool),
    CloseLink,

    Check,
    Show(Fault),
    Enlarge(bool),
    HandIn(String),

    Make(Result<Task, Cause>),
    /// The key of one of the teacher's exercises. Without one, the form for a new exercise shows.
    Choose(Option<String>),
    /// These act on the chosen exercise.
    Revise,
    Try,
    SaveExercise,
    Take(Vec<File>),
    Sort(Order),
    Replay(usize),
    SaveMarks,
    ClearMarks,
}

impl From<Msg> for super::Msg {
    fn from(message: Msg) -> Self {
        Self::Class(message)
    }
}

/// What an answer is wanted for.
enum Purpose {
    /// A link, or the file of this name.
    Open(Role, Option<String>),
    Describe(String),
    Make(Vec<Source>),
    Lesson(String),
    Share,
    Check(String, Vec<Source>),
    HandIn(String),
    Grade(String),
}

pub struct Class {
    link: Link<ToClass, FromClass>,
    /// The first is with the worker.
    queue: VecDeque<(Purpose, ToClass)>,
    share: f64,
    /// A link that waits for the page to be ready for it.
    pending: Option<String>,
    /// Hand-ins that came together with their exercise, and wait for it.
    with_exercise: Vec<File>,
    briefs: Vec<Rc<Brief>>,
    /// Kept exercises that cannot be unpacked.
    unreadable: Vec<(String, Cause)>,
    /// With the exercise and the files that it is of.
    mark: Option<(String, Vec<Source>, Rc<Mark>)>,
    enlarged: bool,
    /// The name of the file that was last saved for the open job.
    handed_in: Option<String>,
    /// A program's link, on show.
    shared: Option<String>,
    copied: Option<bool>,
    draft: Rc<RefCell<Draft>>,
    /// Why the last exercise was not made.
    refusal: Vec<Fault>,
    /// None until the teacher has chosen; until then the latest is meant.
    chosen: Option<Option<String>>,
    graded: Vec<Graded>,
    order: Order,
}

impl Class {
    pub fn new(shell: &Shell) -> Self {
        Self {
            link: Link::new(CLASS, shell.on(Msg::Reply)),
            queue: VecDeque::new(),
            share: 0.0,
            pending: browser::address().filter(|address| link_in(&address.as_str().into())),
            with_exercise: Vec::new(),
            briefs: Vec::new(),
            unreadable: Vec::new(),
            mark: None,
            enlarged: false,
            handed_in: None,
            shared: None,
            copied: None,
            draft: Rc::default(),
            refusal: Vec::new(),
            chosen: None,
            graded: Vec::new(),
            order: Order::default(),
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.queue.is_empty() || self.pending.is_some()
    }

    fn ask(&mut self, purpose: Purpose, request: ToClass) {
        self.queue.push_back((purpose, request));
        if self.queue.len() == 1 {
            self.go_on();
        }
    }

    fn waiting(&self, is_it: fn(&Purpose) -> bool) -> usize {
        self.queue.iter().filter(|(purpose, _)| is_it(purpose)).count()
    }

    /// Gives up what has been asked for these purposes.
    fn drop_work(&mut self, is_it: fn(&Purpose) -> bool) {
        let is_begun = self.queue.front().is_some_and(|(purpose, _)| is_it(purpose));
        self.queue.retain(|(purpose, _)| !is_it(purpose));
        if is_begun {
            self.link.stop();
            self.go_on();
        }
    }

    fn go_on(&mut self) {
        self.share = 0.0;
        self.queue.front().into_iter().for_each(|(_, next)| self.link.send(next));
    }

    pub(super) fn brief(&self, job: &Job) -> Option<Rc<Brief>> {
        self.briefs.iter().find(|brief| Some(brief.packed.as_str()) == job.exercise()).cloned()
    }

    fn why_unreadable(&self, job: &Job) -> Option<&Cause> {
        self.unreadable.iter().find(|(packed, _)| Some(packed.as_str()) == job.exercise()).map(|own| &own.1)
    }

    fn remember(&mut self, brief: Brief) -> Rc<Brief> {
        self.briefs.retain(|known| known.packed != brief.packed);
        self.briefs.truncate(MOST_BRIEFS - 1);
        self.briefs.insert(0, Rc::new(brief));
        self.briefs[0].clone()
    }

    fn choose(&mut self, key: Option<String>) {
        self.drop_work(|purpose| matches!(purpose, Purpose::Grade(_)));
        (self.chosen, self.copied, self.graded) = (Some(key), None, Vec::new());
    }
}

/// Of a stranger's words, what every system takes in a file's name.
fn file_name(words: &str) -> String {
    let kept = words.chars().map(|own| if own.is_alphanumeric() || own == '-' { own } else { ' ' }).take(60);
    let name = kept.collect::<String>().split_whitespace().collect::<Vec<_>>().join(" ");
    if name.is_empty() { "talas".into() } else { name }
}

impl App {
    pub(super) fn on_class(&mut self, message: Msg) {
        match message {
            Msg::Reply(Some(FromClass::Working(share))) => self.class.share = share,
            Msg::Reply(reply) => {
                if reply.is_none() {
                    self.class.link.stop();
                }
                let Some((purpose, _)) = self.class.queue.pop_front() else { return };
                self.class.go_on();
                match reply {
                    Some(answer) => self.on_answer(purpose, answer),
                    None => self.on_worker_lost(purpose),
                }
            }
            Msg::Cancel => self.class.drop_work(|purpose| {
                matches!(purpose, Purpose::Make(_) | Purpose::Check(..) | Purpose::Grade(_))
            }),
            Msg::Arrive(link) => self.class.pending = Some(link),
            Msg::Lesson(lesson) => self.begin_lesson(*lesson),
            Msg::Share => {
                let request =
                    ToClass::Share { files: self.files_in_use(), setup: self.desk.job.setup.clone() };
                self.class.ask(Purpose::Share, request);
            }
            Msg::Copy(link) => self.shell.send_later(async move { Msg::Copied(browser::copy(&link).await) }),
            Msg::Copied(done) => self.class.copied = Some(done),
            Msg::CloseLink => (self.class.shared, self.class.copied) = (None, None),
            Msg::Check => self.check(),
            Msg::Show(fault) => self.show_fault(&fault),
            Msg::Enlarge(enlarged) => self.class.enlarged = enlarged,
            Msg::HandIn(student) => self.hand_in(student),
            Msg::Make(Err(cause)) => self.class.refusal = vec![cause.into()],
            Msg::Make(Ok(task)) => {
                let (files, setup) = (self.files_in_use(), self.desk.job.setup.clone());
                let request =
                    ToClass::Make { task, files: files.clone(), setup, machines: self.machines_in_force() };
                self.class.refusal.clear();
                self.class.ask(Purpose::Make(files), request);
            }
            Msg::Choose(key) if key.as_ref() == self.chosen().map(|(_, origin)| &origin.key) => {}
            Msg::Choose(key) => self.class.choose(key),
            Msg::Revise => self.revise(),
            Msg::Try => {
                self.chosen_brief().into_iter().for_each(|brief| self.take_up(&brief, Role::Student, None))
            }
            Msg::SaveExercise => {
                if let Some(brief) = self.chosen_brief() {
                    self.save_text(
                        &format!("{}.exercise.talas", file_name(&brief.task.title)),
                        &format!("{}\n", brief.packed),
                    );
                }
            }
            Msg::Take(files) => self.take_files(files),
            Msg::Sort(order) => self.class.order = order,
            Msg::Replay(row) => self.replay(row),
            Msg::SaveMarks => self.save_marks(),
            Msg::ClearMarks => self.class.choose(self.chosen().map(|(_, origin)| origin.key.clone())),
        }
    }

    fn on_answer(&mut self, purpose: Purpose, answer: FromClass) {
        match (purpose, answer) {
            (Purpose::Open(role, file), answer) => self.on_opened(role, file, answer),
            (Purpose::Describe(packed), FromClass::Exercise(brief)) => {
                _ = self.class.remember(Brief { packed, ..*brief })
            }
            (Purpose::Make(files), FromClass::Exercise(brief)) => {
                let brief = self.class.remember(*brief);
                self.shelve(&brief, Some(files));
            }
            (Purpose::Lesson(key), FromClass::Exercise(brief)) => {
                let brief = self.class.remember(*brief);
                self.take_up(&brief, Role::Lesson, Some(key));
            }
            (Purpose::Share, FromClass::Packed(fragment)) => {
                let link = browser::link_to(&fragment);
                self.class.shared = Some(link.clone());
                self.on_class(Msg::Copy(link));
            }
            (Purpose::Check(exercise, files), FromClass::Marked(mark)) => self.on_mark(exercise, files, mark),
            (Purpose::HandIn(name), FromClass::Packed(text)) => {
                self.save_text(&name, &text);
                self.class.handed_in = Some(name);
            }
            (Purpose::Grade(_), FromClass::Graded(row, files)) => {
                self.class.graded.push(Graded { row, files })
            }
            (Purpose::Make(_), FromClass::Refused(faults)) => self.class.refusal = faults,
            (purpose, FromClass::Refused(faults)) => {
                let cause = faults.into_iter().next().map_or(Cause::ParcelDamaged, |fault| fault.cause);
                match purpose {
                    Purpose::Describe(packed) => self.class.unreadable.push((packed, cause)),
                    Purpose::Grade(file) => {
                        let (student, programs, digest, files) = Default::default();
                        self.class.graded.push(Graded {
                            row: Row { file, student, mark: Err(cause), programs, digest },
                            files,
                        });
                    }
                    _ => {
                        self.notify(Notice { cause: Some(cause), ..Notice::new("class-notice.refused", "") })
                    }
                }
            }
            _ => {}
        }
    }

    /// A file keeps its row, and an exercise is not tried again and again.
    fn on_worker_lost(&mut self, purpose: Purpose) {
        self.notify(Notice::new("class-notice.lost", ""));
        match purpose {
            Purpose::Grade(_) => {
                self.on_answer(purpose, FromClass::Refused(vec![Cause::TooLongToMark.into()]))
            }
            Purpose::Describe(_) => self.on_answer(purpose, FromClass::Refused(Vec::new())),
            _ => {}
        }
    }

    /// Opens a link once the page can, and has the exercises on show unpacked.
    pub(super) fn keep_class(&mut self) {
        self.open_pending();
        let chosen = self.chosen().filter(|_| self.view == super::View::Class).map(|(job, _)| job);
        let is_new = |job: &&Job| self.class.brief(job).is_none() && self.class.why_unreadable(job).is_none();
        let wanted = [&self.desk.job].into_iter().chain(chosen).filter(is_new).find_map(Job::exercise);
        if let Some(packed) =
            wanted.filter(|_| self.class.waiting(|own| matches!(own, Purpose::Describe(_))) == 0)
            && let Ok(content) = browser::blob_of(&packed.into())
        {
            self.class.ask(Purpose::Describe(packed.to_owned()), ToClass::Open(content));
        }
    }

    /// The job's own, and those that it calls of the user's other programs.
    fn files_in_use(&mut self) -> Vec<Source> {
        self.settle();
        self.desk.tabs().iter().filter_map(|tab| self.desk.source(tab.file)).cloned().collect()
    }

    fn save_text(&mut self, name: &str, text: &str) {
        match browser::blob_of(&text.into()) {
            Ok(content) => self.download(name, &content),
            Err(_) => self.notify(Notice::new("notice.download", name)),
        }
    }
}
