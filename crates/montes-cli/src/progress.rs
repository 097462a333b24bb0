//! The progress bar on standard error.

use std::sync::{Arc, Mutex, OnceLock};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use montes::Monitor;

/// The bar appears only after this long.
const PATIENCE: Duration = Duration::from_millis(400);

/// The step that some worker last reported.
#[derive(Clone, Default)]
pub struct Stage(Arc<Mutex<Step>>);

#[derive(Clone, Default)]
struct Step {
    name: String,
    done: u64,
    total: Option<u64>,
}

impl Stage {
    /// A monitor whose computations report here. They never wait to do so.
    pub fn monitor(&self) -> Monitor {
        let stage = self.clone();
        Monitor::new().on_progress(move |progress| {
            if let Ok(mut step) = stage.0.try_lock() {
                progress.stage.clone_into(&mut step.name);
                (step.done, step.total) = (progress.done, progress.total);
            }
        })
    }
}

/// Counts the records of the input, if that can be done without consuming them.
pub type Counter = Box<dyn FnOnce() -> Option<u64> + Send>;

pub struct Progress {
    batch: bool,
    stage: Stage,
    counter: Option<Counter>,
    total: Arc<OnceLock<u64>>,
    started: Instant,
    hidden_since: Instant,
    /// The count of records at the last change, and its time.
    advanced: (u64, Instant),
    bar: Option<ProgressBar>,
}

impl Progress {
    /// A bar for a batch if there is a `counter`, and otherwise for one field.
    pub fn new(counter: Option<Counter>) -> Progress {
        let now = Instant::now();
        Progress {
            batch: counter.is_some(),
            stage: Stage::default(),
            counter,
            total: Arc::default(),
            started: now,
            hidden_since: now,
            advanced: (0, now),
            bar: None,
        }
    }

    pub fn stage(&self) -> Stage {
        self.stage.clone()
    }

    /// Clears the bar to make way for other text. It returns after a pause.
    pub fn hide(&mut self) {
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
        self.hidden_since = Instant::now();
    }

    /// Shows that `records` are done.
    pub fn show(&mut self, records: u64) {
        if self.hidden_since.elapsed() < PATIENCE {
            return;
        }
        if let Some(count) = self.counter.take() {
            let total = Arc::clone(&self.total);
            // Without the count, the bar is a spinner.
            std::thread::Builder::new().spawn(move || count().map(|count| total.set(count))).ok();
        }
        if records != self.advanced.0 {
            self.advanced = (records, Instant::now());
        }
        let step = self.stage.0.lock().map(|step| step.clone()).unwrap_or_default();
        let (done, total, template) = match (self.batch, self.total.get(), step.total) {
            (true, Some(&total), _) => (
                records,
                total,
                "{elapsed_precise} [{bar:30}] {human_pos}/{human_len} fields, {eta} left {wide_msg}",
            ),
            (true, None, _) => (records, 0, "{elapsed_precise} {spinner} {human_pos} fields {wide_msg}"),
            (false, _, Some(total)) => {
                (step.done, total, "{elapsed_precise} [{bar:30}] {percent}% {wide_msg}")
            }
            (false, _, None) => (step.done, 0, "{elapsed_precise} {spinner} {wide_msg}"),
        };
        let message = match step {
            _ if self.batch && self.advanced.1.elapsed() < PATIENCE => String::new(),
            Step { name, .. } if name.is_empty() => "computing".to_owned(),
            Step { name, done: 0, total: None } => name,
            Step { name, done, total: None } => format!("{name}: {done}"),
            Step { name, done, total: Some(total) } => format!("{name}: {done}/{total}"),
        };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        let bar = self.bar.get_or_insert_with(|| {
            let bar = ProgressBar::no_length().with_elapsed(self.started.elapsed()).with_position(done);
            bar.reset_eta();
            bar
        });
        bar.set_style(style.progress_chars("=> "));
        bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        bar.set_message(message);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.hide();
    }
}
