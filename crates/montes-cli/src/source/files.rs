//! Input files, where `-` is standard input.

use std::fmt::Display;
use std::fs::{self, File, Metadata};
use std::io::{self, Read};
use std::os::fd::AsFd;
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use xxhash_rust::xxh3::Xxh3Default;

use crate::outcome::Stop;

/// The most that [`read_whole`] reads.
const MAX_WHOLE_BYTES: u64 = 256 << 20;

fn is_standard(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn unreadable(path: &Path, cause: impl Display) -> Stop {
    let name = if is_standard(path) { Path::new("standard input") } else { path };
    Stop::Refused(format!("cannot read {}: {cause}", name.display()))
}

pub fn open(path: &Path) -> Result<File, Stop> {
    let standard = || io::stdin().as_fd().try_clone_to_owned().map(File::from);
    if is_standard(path) { standard() } else { File::open(path) }.map_err(|error| unreadable(path, error))
}

pub fn read_whole(path: &Path) -> Result<Vec<u8>, Stop> {
    let mut bytes = Vec::new();
    open(path)?.take(MAX_WHOLE_BYTES + 1).read_to_end(&mut bytes).map_err(|error| unreadable(path, error))?;
    if bytes.len() as u64 > MAX_WHOLE_BYTES {
        return Err(unreadable(path, format_args!("it is over the limit of {} MB", MAX_WHOLE_BYTES >> 20)));
    }
    Ok(bytes)
}

/// On some systems a name such as /dev/stdin shares its position with the file that is open.
pub fn is_rereadable(path: &Path) -> bool {
    !is_standard(path) && !path.starts_with("/dev/fd") && path != Path::new("/dev/stdin") && path.is_file()
}

pub fn hash(path: &Path) -> io::Result<u64> {
    let mut hash = Xxh3Default::new();
    io::copy(&mut File::open(path)?, &mut hash).map(|_| hash.digest())
}

/// Whether writing to `written` would overwrite `other`, under any name.
pub fn is_same_file(other: &Path, written: &Path) -> bool {
    let identity = |metadata: Metadata| metadata.is_file().then(|| (metadata.dev(), metadata.ino()));
    match fs::metadata(written) {
        Ok(written) => {
            let standard = || open(other).ok()?.metadata().ok();
            let other = if is_standard(other) { standard() } else { fs::metadata(other).ok() };
            other.and_then(identity).is_some_and(|other| Some(other) == identity(written))
        }
        Err(_) => std::path::absolute(other).ok() == std::path::absolute(written).ok(),
    }
}
