//! Writing a file whole or not at all.
//!
//! [`replaceable`] finds the file that a path leads to. The content goes to a [`Staged`] file in the
//! same folder, which is then linked or renamed into place. Until that step the old file stays.

use std::fs::{self, File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// The file that a path leads to, which need not exist. It is `None` for a pipe, a device or an
/// open descriptor, which can only be written to.
///
/// # Errors
/// The system's, if the path cannot be followed, or names a file that may not be written.
pub fn replaceable(path: &Path) -> io::Result<Option<PathBuf>> {
    match fs::metadata(path) {
        _ if is_device_of_windows(path) => return Ok(None),
        Ok(about) if !about.is_file() => return Ok(None),
        // Renaming would get round the file's own permissions, so they are tried here.
        Ok(_) => drop(OpenOptions::new().append(true).open(path)?),
        Err(error) if error.kind() == io::ErrorKind::NotFound => {}
        Err(error) => return Err(error),
    }
    // Writing through a link keeps the link. `metadata` has shown that the links end.
    let mut target = path.to_path_buf();
    loop {
        // An open descriptor, such as `/dev/stderr`, whose file is not ours to replace.
        let folder = target.with_file_name(".").canonicalize();
        if folder.is_ok_and(|folder| folder.starts_with("/proc") || folder.starts_with("/dev/fd")) {
            return Ok(None);
        }
        let Ok(next) = fs::read_link(&target) else { return Ok(Some(target)) };
        target = target.with_file_name(next);
    }
}

/// Whether the path is a device such as `NUL`, which has no metadata but a telling full name.
fn is_device_of_windows(path: &Path) -> bool {
    let full = std::path::absolute(path).unwrap_or_default();
    let name = full.to_str().and_then(|full| full.strip_prefix(r"\\.\"));
    name.is_some_and(|name| !name.contains('\\'))
}

/// A file that is being written, and takes its name in [`replace`](Self::replace).
pub enum Staged {
    /// It is in no folder yet, so nothing is left of it however the program ends.
    #[cfg(target_os = "linux")]
    Nameless(File),
    /// Where the system has no such files. A kill leaves this one behind.
    Hidden(NamedTempFile),
}

impl Staged {
    /// An empty file, with the permissions of the file that it will replace.
    ///
    /// # Errors
    /// The system's, if no file can be made in the folder of `target`.
    pub fn beside(target: &Path) -> io::Result<Self> {
        let staged = Self::create(target)?;
        if let Ok(old) = fs::metadata(target) {
            where_supported(staged.file().set_permissions(old.permissions()))?;
        }
        Ok(staged)
    }

    fn create(target: &Path) -> io::Result<Self> {
        #[cfg(target_os = "linux")]
        if let Some(file) = nameless::create(folder_of(target)) {
            return Ok(Self::Nameless(file));
        }
        // Made by hand, because the default would be private to the user and would ignore the umask.
        let create = |path: &Path| OpenOptions::new().write(true).create_new(true).open(path);
        hidden_beside(target, create).map(Self::Hidden)
    }

    /// The open file, to write the content to.
    pub fn file(&self) -> &File {
        match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => file,
            Self::Hidden(hidden) => hidden.as_file(),
        }
    }

    /// Flushes the file to the disk, as far as its file system can.
    ///
    /// # Errors
    /// The system's, if the content was not stored. Some file systems only tell of a full disk here.
    pub fn sync(&self) -> io::Result<()> {
        let synced = self.file().sync_all();
        // That asks a Mac to empty the drive's own cache. A share cannot, but has the plain `fsync`.
        #[cfg(target_vendor = "apple")]
        let synced = match synced {
            Err(error) if is_unsupported(&error) => {
                rustix::fs::fsync(self.file()).map_err(io::Error::from)
            }
            synced => synced,
        };
        where_supported(synced)
    }

    /// Flushes the file to the disk, and gives it the name `target` in one step.
    ///
    /// # Errors
    /// The system's, if either fails. The old file is then unchanged.
    pub fn replace(self, target: &Path) -> io::Result<()> {
        self.sync()?;
        let hidden = match self {
            #[cfg(target_os = "linux")]
            Self::Nameless(file) => match nameless::link(&file, target) {
                // A link cannot replace a file, so it has a hidden name until the next call.
                Err(error) if error.kind() == io::ErrorKind::AlreadyExists => {
                    hidden_beside(target, |path| nameless::link(&file, path))?.into_temp_path()
                }
                linked => return linked,
            },
            Self::Hidden(hidden) => hidden.into_temp_path(),
        };
        hidden.persist(target).map_err(|failed| failed.error)
    }
}

/// Forgives a step that the file system does not offer, since the file is whole without it.
fn where_supported(result: io::Result<()>) -> io::Result<()> {
    result.or_else(|error| if is_unsupported(&error) { Ok(()) } else { Err(error) })
}

/// Whether the error says that the file system lacks an operation, and not that the operation failed.
fn is_unsupported(error: &io::Error) -> bool {
    // `io::ErrorKind` has no kind for most of these.
    #[cfg(not(windows))]
    let codes = [libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOSYS, libc::ENOTTY, libc::EINVAL];
    #[cfg(windows)]
    let codes = {
        const ERROR_INVALID_FUNCTION: i32 = 1;
        const ERROR_NOT_SUPPORTED: i32 = 50;
        [ERROR_INVALID_FUNCTION, ERROR_NOT_SUPPORTED]
    };
    error.raw_os_error().is_some_and(|code| codes.contains(&code))
}

fn folder_of(target: &Path) -> &Path {
    target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn hidden_beside<F>(
    target: &Path,
    create: impl FnMut(&Path) -> io::Result<F>,
) -> io::Result<NamedTempFile<F>> {
    tempfile::Builder::new().prefix(".reachcert-").suffix(".tmp").make_in(folder_of(target), create)
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::{Path, PathBuf};

    use rustix::fs::{AtFlags, CWD, Mode, OFlags, linkat, open};

    /// `None` if the file system cannot make one, or if `/proc` is not there to name it later.
    pub fn create(folder: &Path) -> Option<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        let file = File::from(open(folder, flags, Mode::from_raw_mode(0o666)).ok()?);
        descriptor(&file).exists().then_some(file)
    }

    pub fn link(file: &File, path: &Path) -> io::Result<()> {
        Ok(linkat(CWD, descriptor(file), CWD, path, AtFlags::SYMLINK_FOLLOW)?)
    }

    fn descriptor(file: &File) -> PathBuf {
        format!("/proc/self/fd/{}", file.as_raw_fd()).into()
    }
}
