//! What a user can see of each character of a project. It comes from exports and pictures, not from the edit layer.

use std::{collections::BTreeMap, io::Read};

use codechart::{MemoryWorld, Project, page_map::AreaKind};
use serde_json::{Value, json};

use crate::support::{page::Page, picture::Picture};

/// Above this many characters, only the list is looked at.
const MAX_DRAWN: usize = 400;

#[derive(Debug, Clone, Default, PartialEq)]
pub struct Character {
    pub name: String,
    pub subheader: String,
    /// Each as its type and its JSON.
    pub annotations: Vec<(String, String)>,
    /// The advance and the ink of a glyph from the project's own fonts.
    pub glyph: Option<String>,
    /// The values that the author has stated.
    pub properties: BTreeMap<String, String>,
    pub tint: Option<[u8; 3]>,
}

pub struct State {
    pub characters: BTreeMap<String, Character>,
    /// The first and the last code of each block, and the codes of its entries.
    pub blocks: Vec<(String, String, Vec<String>)>,
    /// The notices and other lines that belong to no character.
    pub notices: Vec<String>,
    /// The picture of each sample.
    pub samples: Vec<Vec<u8>>,
}

fn text(value: &Value) -> String {
    value.as_str().unwrap_or_default().into()
}

fn without_place(value: &Value) -> String {
    let mut object = value.as_object().unwrap().clone();
    object.retain(|key, _| !["file", "line", "sheet", "cell", "column"].contains(&key.as_str()));
    Value::from(object).to_string()
}

impl State {
    pub fn of(page: &mut Page) -> Self {
        let export: Value = serde_json::from_slice(&page.download("json")).unwrap();
        let mut state =
            Self { characters: BTreeMap::new(), blocks: Vec::new(), notices: Vec::new(), samples: Vec::new() };
        for block in export["blocks"].as_array().unwrap() {
            let (mut subheader, mut codes) = (String::new(), Vec::new());
            for item in block["items"].as_array().unwrap() {
                if item["type"] == "subheader" {
                    subheader = text(&item["text"]);
                } else if let Some(annotations) = item["annotations"].as_array() {
                    let annotations = annotations.iter().map(|own| (text(&own["type"]), without_place(own))).collect();
                    let character = Character {
                        name: text(&item["name"]),
                        subheader: subheader.clone(),
                        annotations,
                        ..Default::default()
                    };
                    state.characters.insert(text(&item["code"]), character);
                    codes.push(text(&item["code"]));
                } else {
                    state.notices.push(without_place(item));
                }
            }
            state.blocks.push((text(&block["first"]), text(&block["last"]), codes));
        }
        if state.characters.len() <= MAX_DRAWN {
            state.add_details(page);
            state.add_tints(page);
            state.add_samples(page);
        }
        state
    }

    fn add_details(&mut self, page: &mut Page) {
        for (code, character) in &mut self.characters {
            let (details, _) = page.ask(json!({"ask": "character", "code": code}), Vec::new());
            let (file, metrics) = (text(&details["font"][1]), &details["font"][2]);
            let is_own =
                !file.is_empty() && page.files.keys().any(|path| path.starts_with(file.trim_start_matches("./")));
            character.glyph = is_own.then(|| format!("{} {}", metrics["advance"], metrics["ink"]));
            let is_stated = |own: &&Value| {
                text(&own["reason"]).starts_with("your data") || text(&own["reason"]).starts_with("the project")
            };
            let stated = details["derived"].as_array().unwrap().iter().filter(is_stated);
            character.properties.extend(stated.map(|own| (text(&own["label"]), text(&own["value"]))));
            let own = details["properties"].as_array().unwrap().iter().filter(|pair| text(&pair[0]).contains(':'));
            character.properties.extend(own.map(|pair| (text(&pair[0]), text(&pair[1]))));
        }
    }

    fn add_tints(&mut self, page: &Page) {
        if !page.files.values().any(|bytes| String::from_utf8_lossy(bytes).replace('\0', "").contains("highlight")) {
            return;
        }
        let world = page
            .files
            .iter()
            .fold(MemoryWorld::new().date("2026-01-31"), |world, (path, bytes)| world.file(path, bytes.clone()));
        let rendering = Project::new().world(world).input("codechart.toml").load().unwrap().render().unwrap();
        for (index, map) in rendering.page_map().iter().enumerate() {
            let cells = Vec::from_iter(map.areas.iter().filter(|area| area.kind == AreaKind::Cell));
            let Some(picture) = (!cells.is_empty()).then(|| Picture::decode(&rendering.png(index, 72.0).unwrap()))
            else {
                continue;
            };
            for cell in cells {
                let pixel = picture.pixels[(cell.top + 3.5) as usize * picture.width + (cell.left + 3.5) as usize];
                let character = self.characters.get_mut(&format!("{:04X}", cell.code.unwrap()));
                character.into_iter().for_each(|character| character.tint = Some(pixel));
            }
        }
    }

    fn add_samples(&mut self, page: &mut Page) {
        let (head, parts) =
            page.ask(json!({"ask": "download", "name": "x", "format": "png", "only": "samples"}), Vec::new());
        self.samples = parts;
        if text(&head["name"]).ends_with(".zip") {
            let mut zip = zip::ZipArchive::new(std::io::Cursor::new(self.samples.remove(0))).unwrap();
            for index in 0..zip.len() {
                self.samples.push(Vec::new());
                zip.by_index(index).unwrap().read_to_end(&mut self.samples[index]).unwrap();
            }
        }
    }
}
