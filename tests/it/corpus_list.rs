//! The list of the corpus, and the script that downloads its files.

use std::{fs, path::Path};

use crate::support::{
    Exits, Folder, assert_has,
    corpus::{corpus_file, listed},
    repository,
};

fn sha256(path: &Path) -> String {
    // On standard input, since `sha256sum` changes its output for some file names.
    Folder::new().tool("sha256sum", "").stdin(std::fs::File::open(path).unwrap()).exits(0).stdout[..64].into()
}

#[test]
#[ignore = "needs the corpus and sha256sum"]
fn every_listed_file_has_its_checksum() {
    let faults = Vec::from_iter(listed().filter_map(|row| match row.find() {
        Ok(path) => (sha256(&path) != row.sha256).then(|| format!("{} has another SHA-256", path.display())),
        Err(message) => Some(message),
    }));
    assert!(faults.is_empty(), "the corpus differs from tests/corpus.tsv:\n{}", faults.join("\n"));
}

#[test]
#[should_panic(expected = "official/../official/NamesList-17.0.0.txt is not listed in tests/corpus.tsv")]
fn an_unlisted_path_is_refused_even_if_the_file_is_there() {
    corpus_file("official/../official/NamesList-17.0.0.txt");
}

#[test]
fn no_test_reaches_the_corpus_except_through_its_list() {
    let (mut waiting, mut found) = (vec![repository("tests/it")], Vec::new());
    while let Some(path) = waiting.pop() {
        if path.is_dir() {
            waiting.extend(fs::read_dir(&path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension().is_some_and(|extension| extension == "rs") && !path.ends_with(file!()) {
            let source = fs::read_to_string(&path).unwrap();
            if ["CODECHART_CORPUS", "CODECHART_SHARED", "/shared"].iter().any(|way| source.contains(way)) {
                found.push(path);
            }
        }
    }
    assert_eq!(found, [repository("tests/it/support/corpus.rs")]);
}

#[test]
#[ignore = "needs Python and sha256sum"]
fn the_script_keeps_only_downloads_that_have_their_checksum() {
    let folder = Folder::new();
    folder.write("public/right", "right\r\n");
    folder.write("public/wrong", "wrong");
    let sum = sha256(&folder.path("public/right"));
    let get = |rows: &[(&str, &str)], status| {
        let mut list = String::from("path\tsha256\tlicence\taddress\tverified\tnote\n");
        for (name, verified) in rows {
            let address = format!("file://{}", folder.path("public").join(name).display());
            list += &format!("a/{name}\t{sum}\tMIT\t{address}\t{verified}\tEdit it.\n");
        }
        folder.write("list.tsv", list);
        folder
            .tool("python3", "")
            .arg(repository("tests/get_corpus.py"))
            .args(["--list", "list.tsv", "to"])
            .exits(status)
    };
    let errors = get(&[("wrong", "yes"), ("absent", "yes"), ("right", "yes")], 1).stderr;
    assert_has(&errors, "a/wrong: FAILED");
    assert_has(&errors, "a/absent: FAILED");
    assert_eq!((folder.names_in("to/a"), folder.text("to/a/right")), (vec!["right".into()], "right\r\n".into()));

    let printed = get(&[("right", "yes"), ("edited", "no")], 0).stdout;
    ["a/right: already there", "a/edited: NOT DOWNLOADED", "Edit it."]
        .iter()
        .for_each(|part| assert_has(&printed, part));

    folder.write("to/a/right", "changed");
    assert_has(&get(&[("right", "yes")], 1).stderr, "a/right: FAILED");
    assert_eq!(folder.text("to/a/right"), "changed");
}
