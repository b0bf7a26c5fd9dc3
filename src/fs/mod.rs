//! The file system's edge, for the command line and for build scripts. Nothing else opens a file.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::support::diagnostic::{Diagnostic, Error};
use crate::support::limits::{MAX_FILE_BYTES, check_file_bytes};

pub fn failure(verb: &str, path: &Path, why: &io::Error) -> Error {
    // The number that the system gave adds nothing to its words.
    let why = why.to_string();
    let why = why.split(" (os error").next().unwrap_or(&why).to_lowercase();
    Diagnostic::error("file-access", format!("cannot {verb} it: {why}")).in_file(&path.display().to_string()).into()
}

/// All of a stream, up to the limit on files.
pub fn read_stream(stream: impl Read, path: &Path) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    stream.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes).map_err(|why| failure("read", path, &why))?;
    check_file_bytes(bytes.len() as u64).map_err(|error| error.in_file(&path.display().to_string()))?;
    Ok(bytes)
}

/// Opens files, and remembers the inputs so that no output replaces one.
#[derive(Default)]
pub struct Files {
    inputs: Vec<PathBuf>,
}

impl Files {
    pub fn inputs(&self) -> &[PathBuf] {
        &self.inputs
    }

    pub fn open(&mut self, path: &Path) -> Result<File, Error> {
        let file = File::open(path).map_err(|why| failure("read", path, &why))?;
        let length = file.metadata().map_or(0, |metadata| metadata.len());
        check_file_bytes(length).map_err(|error| error.in_file(&path.display().to_string()))?;
        self.note_input(path);
        Ok(file)
    }

    pub fn note_input(&mut self, path: &Path) {
        self.inputs.push(path.to_owned());
    }

    pub fn read(&mut self, path: &Path) -> Result<Vec<u8>, Error> {
        read_stream(self.open(path)?, path)
    }

    /// Starts an output, which changes nothing until it is committed.
    pub fn create(&self, path: &Path) -> Result<Output, Error> {
        let refusal = |message: &str, help: &str| {
            Err(Diagnostic::error("output-refused", message)
                .in_file(&path.display().to_string())
                .with_help(help)
                .into())
        };
        let existing = fs::metadata(path).ok();
        match &existing {
            Some(metadata) if metadata.is_dir() => return refusal("this is a folder", "name a file"),
            Some(metadata) if metadata.is_file() && self.inputs.iter().any(|input| is_same_file(input, path)) => {
                return refusal("this is an input, and an input is never overwritten", "write to another file");
            }
            Some(metadata) if metadata.permissions().readonly() => {
                return refusal("this file is read-only", "make it writable, or write to another");
            }
            _ => {}
        }
        let target = followed(path);
        let in_place = existing.as_ref().is_some_and(|metadata| !metadata.is_file() || has_other_names(metadata))
            || is_stream_name(path);
        let mut builder = tempfile::Builder::new();
        builder.prefix(".cgrom-");
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let folder = target.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let is_device =
            in_place && (is_stream_name(path) || existing.as_ref().is_some_and(|metadata| !metadata.is_file()));
        let staged = if is_device { builder.tempfile() } else { builder.tempfile_in(folder) };
        // The library's message names the staging file, which means nothing to the user.
        let staged = staged.map_err(|why| match why.kind() {
            io::ErrorKind::NotFound => failure("write", path, &io::Error::other("its folder does not exist")),
            kind => failure("write", path, &kind.into()),
        })?;
        if let Some(metadata) = existing.filter(|_| !in_place) {
            staged.as_file().set_permissions(metadata.permissions()).map_err(|why| failure("write", path, &why))?;
        }
        Ok(Output { path: path.to_owned(), target, staged, in_place, is_device })
    }

    /// Writes all the files or none, and leaves those alone that would not change.
    pub fn write_all(&self, outputs: &[(PathBuf, Vec<u8>)]) -> Result<(), Error> {
        let stage = |(path, bytes): &(PathBuf, Vec<u8>)| {
            let mut output = self.create(path)?;
            output.append(bytes).map(|()| output)
        };
        let mut staged = Error::gather(outputs.iter().map(stage))?;
        // Only a write in place can still run out of room, so those go first.
        staged.sort_by_key(|output| !output.in_place);
        staged.into_iter().try_for_each(Output::commit)
    }

    /// As [`write_all`](Self::write_all), first making the folders that are missing.
    pub fn write_all_with_folders(&self, outputs: &[(PathBuf, Vec<u8>)]) -> Result<(), Error> {
        for (path, _) in outputs {
            path.parent().map_or(Ok(()), fs::create_dir_all).map_err(|why| failure("write", path, &why))?;
        }
        self.write_all(outputs)
    }
}

/// An output that is being staged in a temporary file.
pub struct Output {
    path: PathBuf,
    /// The file behind any symbolic links.
    target: PathBuf,
    staged: NamedTempFile,
    /// Set for a device, a pipe or a hard link, which a rename would replace.
    in_place: bool,
    is_device: bool,
}

impl Output {
    pub fn append(&mut self, bytes: &[u8]) -> Result<(), Error> {
        self.staged.as_file().write_all(bytes).map_err(|why| failure("write", &self.path, &why))
    }

    pub fn commit(self) -> Result<(), Error> {
        let Self { path, target, staged, in_place, is_device } = self;
        let finish = || {
            let mut content = staged.as_file();
            content.rewind()?;
            if !is_device && File::open(&target).and_then(|old| has_same_content(&old, content)).unwrap_or(false) {
                return Ok(());
            }
            if !in_place {
                return staged.persist(&target).map(drop).map_err(|refused| refused.error);
            }
            content.rewind()?;
            let mut file = OpenOptions::new().write(true).append(is_device).open(&path)?;
            let length = io::copy(&mut content, &mut file)?;
            if is_device { Ok(()) } else { file.set_len(length) }
        };
        finish().or_else(|why| {
            if why.kind() == io::ErrorKind::BrokenPipe { Ok(()) } else { Err(failure("write", &path, &why)) }
        })
    }
}

fn has_same_content(mut old: &File, mut new: &File) -> io::Result<bool> {
    let mut left = new.metadata()?.len();
    if old.metadata()?.len() != left {
        return Ok(false);
    }
    let mut blocks = [[0; 8192]; 2];
    while left > 0 {
        let length = left.min(8192) as usize;
        old.read_exact(&mut blocks[0][..length])?;
        new.read_exact(&mut blocks[1][..length])?;
        if blocks[0] != blocks[1] {
            return Ok(false);
        }
        left -= length as u64;
    }
    Ok(true)
}

/// Where symbolic links lead, even if nothing is there yet.
fn followed(path: &Path) -> PathBuf {
    const MAX_LINKS: usize = 40;
    let next = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    std::iter::successors(Some(path.to_owned()), next).take(MAX_LINKS).last().unwrap_or_default()
}

/// These stand for a stream that is already open, even where that is a plain file.
fn is_stream_name(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc/self/fd"].iter().any(|name| path.starts_with(name))
}

#[cfg(unix)]
fn has_other_names(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) > 1
}

#[cfg(not(unix))]
fn has_other_names(_: &Metadata) -> bool {
    false
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| {
        use std::os::unix::fs::MetadataExt;
        fs::metadata(path).ok().map(|metadata| (metadata.dev(), metadata.ino()))
    };
    #[cfg(not(unix))]
    let identity = |path: &Path| fs::canonicalize(path).ok();
    identity(a).is_some_and(|a| Some(a) == identity(b))
}
