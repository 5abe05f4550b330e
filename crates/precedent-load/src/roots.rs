//! Looking upward for the project around a path.

use std::path::{Path, PathBuf};

use crate::disk::Disk;
use crate::paths::absolute;
use crate::{Request, config, package, xcode};

/// The folder around `path` that holds `.git`.
pub fn repository_of(path: &Path) -> Option<&Path> {
    path.ancestors().find(|folder| folder.join(".git").exists())
}

/// What stands in the folders from a path up to the root of its repository, nearest first.
#[derive(Default)]
pub(crate) struct Surroundings {
    /// The nearest folder with `precedent.toml`.
    pub(crate) config: Option<PathBuf>,
    /// The folders with a package or an Xcode project, in the order in which to try them.
    pub(crate) projects: Vec<PathBuf>,
    /// The folder whose `Sources` or `Tests` hold the path.
    pub(crate) conventional: Option<PathBuf>,
    pub(crate) repository: Option<PathBuf>,
}

impl Surroundings {
    pub(crate) fn of(disk: &Disk<'_>, path: &Path) -> Self {
        let mut this =
            Self { repository: repository_of(path).map(Path::to_owned), ..Self::default() };
        let folders = path.ancestors().skip(usize::from(!disk.is_folder(path)));
        let mut only_xcode = Vec::new();
        for folder in folders
            .take_while(|folder| this.repository.as_ref().is_none_or(|top| folder.starts_with(top)))
        {
            let (has_package, has_xcode) = (
                disk.is_file(&folder.join(package::FILE_NAME)),
                disk.peek(folder).iter().any(|child| xcode::is_bundle(child)),
            );
            this.projects.extend((has_package || has_xcode).then(|| folder.to_owned()));
            only_xcode.extend((has_package || has_xcode).then_some(!has_package));
            if this.config.is_none() && disk.exists(&folder.join(config::FILE_NAME)) {
                this.config = Some(folder.to_owned());
            }
            let holds =
                |name: &str| path.starts_with(folder.join(name)) && folder.join("Sources").is_dir();
            if this.conventional.is_none() && (holds("Sources") || holds("Tests")) {
                this.conventional = Some(folder.to_owned());
            }
        }
        // A package names all that it needs. An Xcode project may rely on a workspace further up.
        let reliant = only_xcode.iter().take_while(|&&only_xcode| only_xcode).count();
        this.projects[..reliant].reverse();
        this
    }

    /// Only what stands in `path` itself.
    pub(crate) fn isolated(disk: &Disk<'_>, path: &Path) -> Self {
        Self {
            config: disk.exists(&path.join(config::FILE_NAME)).then(|| path.to_owned()),
            ..Self::default()
        }
    }
}

/// The nearest folder around `file` that is laid out as a project, or else the file's own folder. It
/// is relative if `file` is.
pub fn enclosing_project(file: &Path) -> PathBuf {
    let request = Request {
        start: std::env::current_dir().unwrap_or_default(),
        paths: vec![file.parent().unwrap_or(file).to_owned()],
        ..Request::default()
    };
    let real = absolute(&request.start, file);
    let around = Surroundings::of(&Disk::new(&request), &real);
    let nearest = around
        .projects
        .into_iter()
        .take(1)
        .chain(around.config)
        .max_by_key(|folder| folder.as_os_str().len());
    let root =
        nearest.or(around.conventional).or(real.parent().map(Path::to_owned)).unwrap_or(real);
    crate::Naming::new(&request).show(&root)
}
