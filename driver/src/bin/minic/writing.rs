//! Writes users' files, and loses nothing of them.

use std::fs::{self, File, Metadata};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::ops::{Bound, RangeBounds};
use std::path::{Path, PathBuf};

/// How many symlinks are followed in search of a descriptor.
const MAX_LINKS: usize = 16;

/// The number of the open descriptor that `path` leads to, as `/dev/stdout` and `/dev/fd/3` do.
pub fn descriptor(path: &Path) -> Option<u32> {
    let followed = |path: &PathBuf| Some(path.parent()?.join(fs::read_link(path).ok()?));
    let own = ["/dev/fd", "/proc/thread-self/fd"].map(|folder| fs::canonicalize(folder).ok());
    std::iter::successors(std::path::absolute(path).ok(), followed).take(MAX_LINKS).find_map(|path| {
        let folder = fs::canonicalize(path.parent()?).ok()?;
        own.contains(&Some(folder)).then(|| path.file_name()?.to_str()?.parse().ok())?
    })
}

/// Makes the file or replaces it whole. A device, a pipe or an open descriptor is written through.
pub fn write(path: &Path, content: &mut (impl Read + Seek)) -> io::Result<()> {
    match descriptor(path) {
        // Whoever opened it has emptied it already, or wants it kept.
        Some(_) => copy(content, .., &mut File::options().append(true).open(path)?),
        None if path.is_file() => replace(path, content),
        None => copy(content, .., &mut File::create(path)?),
    }
}

/// Puts `content` in the file that `path` leads to. If that fails, the file is as it was.
pub fn replace(path: &Path, content: &mut (impl Read + Seek)) -> io::Result<()> {
    let target = fs::canonicalize(path)?;
    let metadata = fs::metadata(&target)?;
    if !metadata.is_file() {
        return Err(io::Error::other("it is not a regular file"));
    }
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // A rename asks only the folder for leave, so ask the file too.
    let file = File::options().write(true).open(&target)?;
    let Ok(mut twin) = empty_twin(&target, &file, &metadata) else { return overwrite(&target, file, content) };
    copy(content, .., &mut twin)?;
    twin.as_file().sync_all()?;
    // A file that is mounted on its name cannot be renamed over.
    twin.persist(&target).map(drop).or_else(|_| overwrite(&target, file, content))
}

/// A new file beside `target`, with its owner, its permissions and its extended attributes, ACL included.
fn empty_twin(target: &Path, file: &File, metadata: &Metadata) -> io::Result<tempfile::NamedTempFile> {
    let twin = tempfile::Builder::new().prefix(".minic").tempfile_in(target.parent().unwrap_or(target))?;
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};

        use xattr::FileExt;

        let names = |file: &File| match file.list_xattr() {
            Err(error) if error.kind() == io::ErrorKind::Unsupported => Ok(Vec::new()),
            listed => listed.map(Vec::from_iter),
        };
        let (new, wanted) = (twin.as_file(), names(file)?);
        fchown(new, Some(metadata.uid()), Some(metadata.gid()))?;
        // The folder may have given the new file an ACL that the old one does not have.
        names(new)?.iter().filter(|name| !wanted.contains(name)).try_for_each(|name| new.remove_xattr(name))?;
        for name in &wanted {
            file.get_xattr(name)?.iter().try_for_each(|value| new.set_xattr(name, value))?;
        }
    }
    #[cfg(not(unix))]
    let _ = file;
    twin.as_file().set_permissions(metadata.permissions())?;
    Ok(twin)
}

/// Where no twin can be made, the file itself keeps all that it has. What does not fit its old length is written first,
/// so a full disk stops this before anything is overwritten.
fn overwrite(path: &Path, mut file: File, content: &mut (impl Read + Seek)) -> io::Result<()> {
    let (length, new_length, mut old) = (file.metadata()?.len(), content.seek(SeekFrom::End(0))?, Vec::new());
    _ = File::open(path).and_then(|mut file| file.read_to_end(&mut old));
    let written = file.seek(SeekFrom::End(0)).and_then(|_| copy(content, length.., &mut file)).and_then(|()| {
        let overwritten = file.rewind().and_then(|()| copy(content, ..length, &mut file));
        overwritten.inspect_err(|_| _ = file.rewind().and_then(|()| file.write_all(&old)))
    });
    file.set_len(if written.is_ok() { new_length } else { length })?;
    written.and_then(|()| file.sync_all())
}

/// Writes a range of `content` to `out`.
pub fn copy(content: &mut (impl Read + Seek), range: impl RangeBounds<u64>, out: &mut impl Write) -> io::Result<()> {
    let start = if let Bound::Included(&start) = range.start_bound() { start } else { 0 };
    let end = if let Bound::Excluded(&end) = range.end_bound() { end } else { u64::MAX };
    content.seek(SeekFrom::Start(start))?;
    io::copy(&mut content.take(end - start), out).map(drop)
}
