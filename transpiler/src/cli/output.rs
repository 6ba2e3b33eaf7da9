//! Writing a result: a file gets all of it or stays as it was.

use std::fs::{self, Permissions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::error::{Error, cause_of};
use super::input::is_standard_stream;

/// How many symbolic links in a row are followed, as in Linux.
const MOST_LINKS: usize = 40;

pub fn write_stdout(bytes: &[u8]) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    (stdout.write_all(bytes).and_then(|()| stdout.flush())).map_err(Error::of_stdout)
}

/// Writes to a file, or to standard output for `-`.
pub fn write_file(path: &Path, bytes: &[u8]) -> Result<(), Error> {
    write_file_with(path, bytes, None)
}

/// Without `permissions`, a file that exists keeps its own.
pub fn write_file_with(
    path: &Path,
    bytes: &[u8],
    permissions: Option<Permissions>,
) -> Result<(), Error> {
    if is_standard_stream(path) {
        return write_stdout(bytes);
    }
    replace(path, bytes, permissions).map_err(|error| {
        let cause = match error.kind() {
            io::ErrorKind::NotFound => "its folder does not exist".to_owned(),
            _ => cause_of(&error),
        };
        Error::Failed(format!("cannot write `{}`: {cause}", path.display()))
    })
}

/// Fails if writing to `output` would destroy `input`, by whatever name.
pub fn protect_input(input: &Path, output: &Path) -> Result<(), Error> {
    let input = if is_standard_stream(input) {
        Path::new("/dev/stdin")
    } else {
        input
    };
    if output.is_file() && same_file::is_same_file(input, output).unwrap_or(false) {
        let output = output.display();
        return Err(Error::Usage(format!(
            "refusing to overwrite `{output}`: it is the input"
        )));
    }
    Ok(())
}

fn replace(path: &Path, bytes: &[u8], permissions: Option<Permissions>) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe is to be written to, not replaced.
        return fs::write(path, bytes);
    }
    let path = behind_links(path);
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let create = |temporary: &Path| fs::File::create_new(temporary);
    let mut new = tempfile::Builder::new().make_in(folder.unwrap_or(Path::new(".")), create)?;
    new.as_file_mut().write_all(bytes)?;
    if let Some(permissions) = permissions.or(old.map(|old| old.permissions())) {
        new.as_file().set_permissions(permissions)?;
    }
    new.persist(path).map(drop).map_err(|failure| failure.error)
}

fn behind_links(path: &Path) -> PathBuf {
    let follow = |link: &PathBuf| Some(link.parent()?.join(fs::read_link(link).ok()?));
    let chain = std::iter::successors(Some(path.to_owned()), follow);
    chain.take(MOST_LINKS).last().unwrap_or_default()
}
