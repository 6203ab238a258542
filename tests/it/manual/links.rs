//! Each link of the docs leads somewhere, and each page and picture is in use.

use std::{fs, path::Path};

use super::{files_in, pages, read};
use crate::support::repository;

/// The text outside the fenced blocks.
fn prose(text: &str) -> String {
    text.split("```").step_by(2).collect()
}

/// The targets of the links and pictures of a page.
pub(super) fn targets(page: &str) -> Vec<String> {
    let text = prose(&read(page));
    let between = |start, end| text.split(start).skip(1).map(move |rest: &str| rest.split(end).next().unwrap().into());
    between("](", ')').chain(between("src=\"", '"')).collect()
}

/// The anchors that GitHub and `web/site/help.js` give to the headings of a page.
fn anchors(page: &Path) -> Vec<String> {
    let text = prose(&fs::read_to_string(page).unwrap()).to_lowercase();
    let headings = text.lines().filter(|line| line.starts_with('#')).map(|line| line.trim_start_matches(['#', ' ']));
    headings
        .map(|words| words.replace(|c: char| !c.is_alphanumeric() && !" -".contains(c), "").replace(' ', "-"))
        .collect()
}

fn leads_somewhere(page: &str, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let path = if file.is_empty() { repository(page) } else { repository(page).with_file_name(file) };
    path.exists() && (anchor.is_empty() || anchors(&path).iter().any(|own| own == anchor))
}

#[test]
fn every_relative_link_leads_to_a_file_and_a_heading() {
    let pages = [pages(), ["CHANGELOG.md", "CONTRIBUTING.md", "fonts/README.md"].map(String::from).into()].concat();
    let links = pages.iter().flat_map(|page| targets(page).into_iter().map(move |target| (page, target)));
    let links = Vec::from_iter(links.filter(|(_, target)| !target.starts_with("https://")));
    let broken = Vec::from_iter(links.iter().filter(|(page, target)| !leads_somewhere(page, target)));
    assert!(links.len() > 100 && broken.is_empty(), "of {} links, these are broken: {broken:#?}", links.len());
}

/// The site's manual has only the pages that the README links.
#[test]
fn the_readme_links_every_page() {
    let linked = targets("README.md");
    assert_eq!(Vec::from_iter(files_in("docs", ".md").into_iter().filter(|page| !linked.contains(page))), [""; 0]);
}

#[test]
fn every_picture_is_shown_and_can_be_made_again() {
    let shown = Vec::from_iter(pages().iter().flat_map(|page| targets(page)));
    let scripts = read("docs/images/remake") + &read("docs/images/screenshots.py");
    for picture in files_in("docs/images", ".png") {
        let file = picture.trim_start_matches("docs/images/");
        assert!(shown.iter().any(|target| target.ends_with(&format!("images/{file}"))), "no page shows {picture}");
        let call = format!("\npicture {} ", file.trim_end_matches(".png"));
        assert!(scripts.contains(&call) || scripts.contains(file), "docs/images/remake does not make {picture}");
    }
}
