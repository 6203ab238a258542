//! The computer that the program runs on, as a [`World`].

use std::{
    env, fs,
    io::{self, Read},
    path::{Path, PathBuf},
    sync::Arc,
};

use super::locale_paper::locale_paper;
use crate::{
    error::{Error, Result},
    world::{
        FolderEntry, MAX_FILE_BYTES, MemoryWorld, OpenFile, PathKind, ProjectWorld, STANDARD_INPUT, SharedBytes, World,
    },
};

#[derive(Debug)]
pub(crate) struct SystemWorld;

impl World for SystemWorld {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let source: Box<dyn Read> = if path == Path::new(STANDARD_INPUT) {
            Box::new(io::stdin())
        } else {
            let file = fs::File::open(path)?;
            let size = file.metadata()?.len();
            if size > MAX_FILE_BYTES {
                return Err(io::ErrorKind::FileTooLarge.into());
            }
            bytes.reserve_exact(size as usize + 1);
            Box::new(file)
        };
        source.take(MAX_FILE_BYTES + 1).read_to_end(&mut bytes)?;
        if bytes.len() as u64 > MAX_FILE_BYTES { Err(io::ErrorKind::FileTooLarge.into()) } else { Ok(bytes) }
    }

    fn open(&self, path: &Path) -> io::Result<Box<dyn OpenFile + '_>> {
        Ok(Box::new(fs::File::open(path)?))
    }

    #[allow(unsafe_code)]
    fn view(&self, path: &Path) -> io::Result<SharedBytes> {
        // SAFETY: the file must not change while it is mapped. Only large installed fonts stay mapped for long, and
        // installers replace such files instead of rewriting them. Commands that keep running make a copy.
        Ok(Arc::new(unsafe { memmap2::Mmap::map(&fs::File::open(path)?) }?))
    }

    fn kind(&self, path: &Path) -> Option<PathKind> {
        Some(match path.metadata().ok()? {
            metadata if metadata.is_file() => PathKind::File,
            metadata if metadata.is_dir() => PathKind::Folder,
            _ => PathKind::Other,
        })
    }

    fn list(&self, folder: &Path) -> io::Result<Vec<FolderEntry>> {
        let describe = |entry: fs::DirEntry| FolderEntry {
            path: entry.path(),
            is_plain_file: entry.file_type().is_ok_and(|kind| kind.is_file()),
        };
        fs::read_dir(folder)?.map(|entry| entry.map(describe)).collect()
    }

    fn canonical(&self, path: &Path) -> Option<PathBuf> {
        // Without the prefix that Windows adds, the path can be written into a project file.
        dunce::canonicalize(path).ok()
    }

    fn installed_fonts(&self) -> Vec<PathBuf> {
        let mut files = Vec::new();
        #[cfg(target_os = "linux")]
        for folder in super::fontconfig::folders() {
            use crate::world::{font_files_in, is_web_font};
            // A web font must be unpacked whole, which is too slow for a scan of every installed font.
            files.extend(font_files_in(self, &folder).into_iter().flatten().filter(|path| !is_web_font(path)));
        }
        if files.is_empty() {
            let mut database = fontdb::Database::new();
            database.load_system_fonts();
            files.extend(database.faces().filter_map(|face| match &face.source {
                fontdb::Source::File(path) | fontdb::Source::SharedFile(path, _) => Some(path.clone()),
                fontdb::Source::Binary(_) => None,
            }));
        }
        files.sort_by(|a, b| a.as_os_str().cmp(b.as_os_str()));
        files.dedup_by(|a, b| a.as_os_str() == b.as_os_str());
        files
    }

    /// Today in UTC, or the day of `SOURCE_DATE_EPOCH`.
    fn today(&self) -> Result<String> {
        let time = match env::var("SOURCE_DATE_EPOCH").ok().filter(|seconds| !seconds.is_empty()) {
            Some(seconds) => {
                let time = seconds.trim().parse().ok().and_then(|seconds| jiff::Timestamp::from_second(seconds).ok());
                time.ok_or_else(|| {
                    Error::settings(format!(
                        "SOURCE_DATE_EPOCH is `{seconds}`; set it to a number of seconds since 1970"
                    ))
                })?
            }
            None => jiff::Timestamp::now(),
        };
        Ok(time.strftime("%Y-%m-%d").to_string())
    }

    fn locale_paper(&self) -> String {
        locale_paper()
    }
}

/// The computer's world, for one loading of a project that has no files in memory.
pub(crate) fn system_project_world() -> Arc<ProjectWorld> {
    ProjectWorld::new(Arc::new(SystemWorld), MemoryWorld::new())
}
