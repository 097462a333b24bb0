//! What the targets that compute share.

use std::time::{Duration, Instant};

use montes::{Error, Monitor};

/// Runs `work` for a moment. It may be refused or interrupted, but no internal check may fail. Work that cannot be
/// interrupted shows as a timeout.
pub fn briefly(work: impl FnOnce() -> montes::Result<()>) {
    if let Err(error) = Monitor::new().deadline(Instant::now() + Duration::from_millis(50)).run(work) {
        assert!(!matches!(error, Error::Internal { .. }), "{error}");
    }
}

/// Asserts that a text which montes printed gave back its `value`, unless there was no time or room to read it.
#[track_caller]
pub fn reads_back<T: PartialEq + std::fmt::Debug>(read: montes::Result<T>, value: &T) {
    if !matches!(read, Err(Error::Interrupted | Error::TooLarge { .. })) {
        assert_eq!(read.as_ref(), Ok(value));
    }
}
