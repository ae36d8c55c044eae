//! Listing folders, and saving files atomically.

use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Result, ensure};

use crate::run::Context;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    Folder,
    File { bytes: u64 },
}

#[derive(Clone, Debug)]
pub(crate) struct Child {
    pub name: String,
    pub path: PathBuf,
    pub kind: Kind,
}

/// What a typed path means, relative to `base` and with `~` for the home folder.
pub(crate) fn resolve(base: &Path, typed: &str) -> PathBuf {
    match (Path::new(typed).strip_prefix("~"), env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ if base.as_os_str().is_empty() && typed.is_empty() => PathBuf::from("."),
        _ => base.join(typed),
    }
}

/// Folders, then files, each by name. Pipes and devices are left out, since reading one may never end.
pub(crate) fn children(folder: &Path, ctx: &Context) -> Result<Vec<Child>> {
    let mut children = Vec::new();
    for entry in fs::read_dir(folder)?.flatten() {
        ctx.checkpoint()?;
        let path = entry.path();
        let kind = match fs::metadata(&path) {
            Ok(metadata) if metadata.is_dir() => Kind::Folder,
            Ok(metadata) if metadata.is_file() => Kind::File { bytes: metadata.len() },
            _ => continue,
        };
        children.push(Child { name: entry.file_name().to_string_lossy().into_owned(), path, kind });
    }
    children.sort_by_cached_key(|child| (child.kind != Kind::Folder, child.name.to_lowercase()));
    Ok(children)
}

/// The path itself, or a folder's visible files by name.
pub(crate) fn files_at(path: &Path, ctx: &Context) -> Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let is_visible_file = |child: &Child| child.kind != Kind::Folder && !child.name.starts_with('.');
    let mut files: Vec<PathBuf> =
        children(path, ctx)?.into_iter().filter(is_visible_file).map(|child| child.path).collect();
    ensure!(!files.is_empty(), "the folder holds no files");
    files.sort();
    Ok(files)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Existing {
    Keep,
    Replace,
}

/// Writes beside `path` and renames, so that the file is always whole. A file that is kept gives `AlreadyExists`.
pub(crate) fn save(path: &Path, text: &str, existing: Existing) -> io::Result<()> {
    // Saving through a link changes the file it points to, not the link.
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    match (&old, existing) {
        (Some(old), _) if old.is_dir() => return Err(io::Error::other("it is a folder")),
        // A pipe or a device cannot be replaced, only written to.
        (Some(old), Existing::Replace) if !old.is_file() => return fs::write(path, text),
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut draft = tempfile::Builder::new().make_in(folder, |path| fs::File::create_new(path))?;
    if let Some(old) = old {
        if old.permissions().readonly() {
            return Err(io::Error::other("it is read-only"));
        }
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.write_all(text.as_bytes())?;
    draft.as_file().sync_all()?;
    match existing {
        Existing::Keep => draft.persist_noclobber(&path)?,
        Existing::Replace => draft.persist(&path)?,
    };
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saving_keeps_a_file_unless_told_and_leaves_no_draft() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("group.g");
        save(&path, "first", Existing::Keep).unwrap();
        assert_eq!(save(&path, "second", Existing::Keep).unwrap_err().kind(), io::ErrorKind::AlreadyExists);
        assert_eq!(fs::read_to_string(&path).unwrap(), "first");
        save(&path, "third", Existing::Replace).unwrap();
        assert_eq!(fs::read_to_string(&path).unwrap(), "third");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }
}
