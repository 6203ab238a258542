//! A clone has the committed bytes, whatever line ends its owner prefers.

use std::process::Command;

use crate::support::{Exits, Folder, repository};

fn git(folder: &Folder, arguments: &str) -> Command {
    let mut command = folder.tool("git", arguments);
    // A git hook sets these variables, which would turn the commands on the real checkout.
    command.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE").env_remove("GIT_WORK_TREE");
    command
}

/// The files in `clone/` whose bytes are not those of its commit.
fn converted_files(folder: &Folder) -> Vec<String> {
    let tree = git(folder, "-C clone ls-tree -r -z HEAD").exits(0).stdout;
    let (committed, paths): (Vec<&str>, Vec<&str>) =
        tree.split_terminator('\0').map(|line| line.split_once('\t').unwrap()).unzip();
    let hashes =
        git(folder, "-C clone hash-object --no-filters --stdin-paths").write_stdin(paths.join("\n")).exits(0).stdout;
    assert_eq!(hashes.lines().count(), paths.len());
    let files = paths.into_iter().zip(committed).zip(hashes.lines());
    files.filter(|((_, committed), hash)| !committed.ends_with(hash)).map(|((path, _), _)| path.into()).collect()
}

#[test]
#[ignore = "needs git, and a checkout"]
fn a_clone_with_autocrlf_has_the_committed_bytes() {
    let folder = Folder::new();
    git(&folder, "clone --quiet -c core.autocrlf=true").arg(repository("")).arg("clone").exits(0);
    assert_eq!(converted_files(&folder), [""; 0]);

    // Without the attributes git must convert a file, or else the check above has proved nothing.
    git(&folder, "-C clone rm --quiet .gitattributes Cargo.toml").exits(0);
    git(&folder, "-C clone checkout HEAD -- Cargo.toml").exits(0);
    folder.write("clone/.gitattributes", git(&folder, "-C clone show HEAD:.gitattributes").exits(0).stdout);
    assert_eq!(converted_files(&folder), ["Cargo.toml"]);
}
