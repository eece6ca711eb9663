//! Folders as values.

use anyhow::{Context, Result};
use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;

/// Contents by relative path, with `/` between its parts.
pub type Files = BTreeMap<String, Vec<u8>>;

pub fn read_folder(folder: &Path) -> Result<Files> {
    let mut files = Files::new();
    for entry in folder.read_dir().with_context(|| format!("cannot read {}", folder.display()))? {
        let entry = entry?;
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if path.is_dir() {
            let inner = read_folder(&path)?;
            files.extend(inner.into_iter().map(|(inner, bytes)| (format!("{name}/{inner}"), bytes)));
        } else {
            files.insert(name, read(&path)?);
        }
    }
    Ok(files)
}

/// Makes the folder hold exactly these files. Those that are already right are not touched, so
/// that cargo does not build the command again for them.
pub fn write_folder(folder: &Path, files: &Files) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
    let present = read_folder(folder)?;
    for name in present.keys().filter(|name| !files.contains_key(*name)) {
        let path = folder.join(name);
        fs::remove_file(&path)?;
        // This stops at the first folder that is not empty.
        path.ancestors().skip(1).take_while(|own| *own != folder).try_for_each(fs::remove_dir).ok();
    }
    for (name, bytes) in files.iter().filter(|(name, bytes)| present.get(*name) != Some(bytes)) {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap_or(folder))?;
        fs::write(&path, bytes).with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}

pub(crate) fn read(path: &Path) -> Result<Vec<u8>> {
    fs::read(path).with_context(|| format!("cannot read {}", path.display()))
}

/// Does the work unless `stamp` shows that it was last done, to the end, for the same input.
pub(crate) fn unless_done(stamp: &Path, input: impl Hash, work: impl FnOnce() -> Result<()>) -> Result<()> {
    let mut hasher = DefaultHasher::new();
    input.hash(&mut hasher);
    let digest = hasher.finish().to_string();
    if fs::read_to_string(stamp).is_ok_and(|done| done == digest) {
        return Ok(());
    }
    if stamp.exists() {
        fs::remove_file(stamp)?;
    }
    work()?;
    fs::write(stamp, digest).with_context(|| format!("cannot write {}", stamp.display()))
}
