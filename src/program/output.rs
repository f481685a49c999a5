//! Standard output, and files that are written whole or not at all.
//!
//! A command prepares its `Destination` before any long work, so that a bad path fails at once. A
//! regular file is staged beside its target and then renamed, so a failure leaves the old file.

use std::fmt::Display;
use std::fs::{self, OpenOptions};
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use reachcert::__private::files::{Staged, replaceable};
use reachcert::Options;
use reachcert::formats::{Format, NamedAutomaton, write_all};
use same_file::Handle;

use crate::program::exit::{At, Failure, Fallible, note};
use crate::program::paths::{is_standard, shown};
use crate::program::{lists, progress, stale};

/// Buffered standard output that makes way on the terminal, and names itself in its errors.
pub type Stdout = BufWriter<NamedWriter<io::Stdout>>;

/// A writer whose errors say what was being written.
pub struct NamedWriter<W> {
    output: W,
    name: String,
    /// Whether the output shares a screen with the progress bar.
    is_terminal: bool,
}

pub fn stdout() -> Stdout {
    let is_terminal = io::stdout().is_terminal();
    let named = NamedWriter { output: io::stdout(), name: "standard output".into(), is_terminal };
    BufWriter::with_capacity(1 << 16, named)
}

static HAS_COLOUR: OnceLock<bool> = OnceLock::new();

/// Turns colour off, for a report that goes to standard error. Call this before [`painted`].
pub fn stop_painting() {
    HAS_COLOUR.get_or_init(|| false);
}

/// A short answer for standard output: on a terminal, green for yes and red for no.
pub fn painted(text: impl Display, yes: bool) -> String {
    let has_colour = HAS_COLOUR.get_or_init(|| {
        let variable = |name| std::env::var_os(name).filter(|value| !value.is_empty());
        io::stdout().is_terminal()
            && variable("NO_COLOR").is_none()
            && variable("TERM").is_none_or(|term| term != "dumb")
            && anstyle_query::windows::enable_ansi_colors() != Some(false)
    });
    let colour = if yes { 32 } else { 31 };
    if *has_colour { format!("\x1b[1;{colour}m{text}\x1b[0m") } else { text.to_string() }
}

impl<W> NamedWriter<W> {
    fn error(&self, error: io::Error) -> io::Error {
        io::Error::new(error.kind(), format!("writing {}: {error}", self.name))
    }
}

impl<W: Write> Write for NamedWriter<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.is_terminal {
            progress::clear();
        }
        self.output.write(bytes).map_err(|error| self.error(error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush().map_err(|error| self.error(error))
    }
}

/// Where `-o` points.
pub enum Destination<'a> {
    Standard,
    /// A pipe, a device or an open descriptor, which cannot be replaced.
    Special(&'a Path),
    /// The name as given, and the file that it leads to.
    Regular(&'a Path, PathBuf),
}

impl<'a> Destination<'a> {
    /// Checks, before any long work, that the path can be written and is none of the inputs.
    /// The files of lists always count among those.
    pub fn prepare(path: Option<&'a Path>, inputs: &[&Path]) -> Fallible<Self> {
        let Some(path) = path.filter(|path| !is_standard(path)) else { return Ok(Self::Standard) };
        Self::of_path(path, inputs).at(shown(path))
    }

    fn of_path(path: &'a Path, inputs: &[&Path]) -> Fallible<Self> {
        match fs::metadata(path) {
            Ok(about) if about.is_dir() => return Err(Failure::usage("this is a folder")),
            _ if ["/dev/stdout", "/dev/fd/1"].map(Path::new).contains(&path) => {
                return Ok(Self::Standard);
            }
            Ok(about) if about.is_file() => {
                let output = Handle::from_file(OpenOptions::new().append(true).open(path)?)?;
                let handle = |input: &Path| match fs::metadata(input) {
                    _ if is_standard(input) => Handle::stdin().ok(),
                    // Opening a named pipe would wait for its writer.
                    Ok(about) if about.is_file() => Handle::from_path(input).ok(),
                    _ => None,
                };
                let lists = lists::files_read();
                let inputs = inputs.iter().copied().chain(lists.iter().map(PathBuf::as_path));
                if inputs.filter_map(handle).any(|input| input == output) {
                    return Err(Failure::usage("the output would overwrite an input"));
                }
            }
            _ => {}
        }
        let Some(target) = replaceable(path)? else { return Ok(Self::Special(path)) };
        if target.exists() {
            stale::expect_new(path);
        }
        Staged::beside(&target)?;
        Ok(Self::Regular(path, target))
    }

    pub fn write_automata(
        &self,
        out: &mut Stdout,
        format: Format,
        automata: impl Iterator<Item = Fallible<NamedAutomaton>>,
    ) -> Fallible<()> {
        self.write(out, |file| write_automata(file, format, automata, &mut Vec::new()))
    }

    /// Writes `content` to the destination. `out` is used if that is standard output.
    pub fn write(
        &self,
        out: &mut Stdout,
        content: impl FnOnce(&mut dyn Write) -> Fallible<()>,
    ) -> Fallible<()> {
        self.stage(out, content)?.map_or(Ok(()), Written::put_in_place)
    }

    /// Like [`write`](Self::write), but leaves the last step to the caller if there is a file to
    /// replace. Files that belong together are all staged before any is put in place.
    pub fn stage(
        &self,
        out: &mut Stdout,
        content: impl FnOnce(&mut dyn Write) -> Fallible<()>,
    ) -> Fallible<Option<Written<'_>>> {
        match self {
            Self::Standard => content(out)?,
            Self::Special(path) => {
                // The console of Windows cannot be opened for appending.
                let file = OpenOptions::new().write(true).append(cfg!(unix)).open(path);
                write_buffered(&file.at(shown(path))?, path, content)?;
            }
            Self::Regular(path, target) => {
                let staged = Staged::beside(target).at(shown(path))?;
                write_buffered(staged.file(), path, content)?;
                // A full disk must show before any file of a group is put in place.
                staged.sync().at(shown(path))?;
                return Ok(Some(Written { staged, path, target }));
            }
        }
        Ok(None)
    }
}

/// A file that is whole and on the disk, but does not have its name yet.
pub struct Written<'a> {
    staged: Staged,
    path: &'a Path,
    target: &'a Path,
}

impl Written<'_> {
    pub fn put_in_place(self) -> Fallible<()> {
        self.staged.replace(self.target).at(shown(self.path))?;
        stale::mark_replaced(self.path);
        Ok(())
    }
}

/// Writes automata, and then warns of what the format does not keep, unless that is among `given`.
pub fn write_automata(
    file: &mut dyn Write,
    format: Format,
    automata: impl Iterator<Item = Fallible<NamedAutomaton>>,
    given: &mut Vec<String>,
) -> Fallible<()> {
    let warnings = write_all(automata, format, &mut *file, &Options::default())?;
    file.flush()?;
    for warning in warnings {
        if !given.contains(&warning) {
            note(format_args!("reachcert: warning: {warning}"));
            given.push(warning);
        }
    }
    Ok(())
}

fn write_buffered(
    file: &fs::File,
    path: &Path,
    content: impl FnOnce(&mut dyn Write) -> Fallible<()>,
) -> Fallible<()> {
    let named = NamedWriter { output: file, name: shown(path), is_terminal: false };
    let mut buffer = BufWriter::with_capacity(1 << 16, named);
    content(&mut buffer)?;
    Ok(buffer.flush()?)
}
