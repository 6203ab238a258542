//! A `[[properties]]` table of a project file.

use crate::{
    advice::did_you_mean,
    derive::PropertyChoice,
    error::Result,
    read::{TomlFile, record_named},
    unicode::{CodePoint, CodeRange, Property},
};

/// Reads the table at this index of the file's `properties`.
pub(super) fn property_choice(toml: &TomlFile, index: usize, table: &toml::Table) -> Result<PropertyChoice> {
    let index = index.to_string();
    let error = |key: &str, problem: String| toml.error(&["properties", &index, key], &problem);
    let (mut codes, mut like, mut values, mut records) = (None, None, Vec::new(), Vec::new());
    for (key, value) in table {
        if let Some(kind) = record_named(key) {
            for item in value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice) {
                let text =
                    item.as_str().ok_or_else(|| error(key, "write this value as text, in quotation marks".into()))?;
                records.push((kind, text.to_owned()));
            }
            continue;
        }
        let text = match value {
            toml::Value::String(text) => text.clone(),
            toml::Value::Integer(_) | toml::Value::Boolean(_) if !["codes", "like"].contains(&key.as_str()) => {
                value.to_string()
            }
            _ => return Err(error(key, "write this value as text, in quotation marks".into())),
        };
        match (key.as_str(), Property::named(key)) {
            ("codes", _) => codes = Some(text.parse::<CodeRange>().map_err(|problem| error(key, problem))?),
            ("like", _) => like = Some(models(&text).map_err(|problem| error(key, problem))?),
            (_, Some(property)) => {
                let invalid = |wanted| error(key, format!("`{text}` is not a value; write {wanted}"));
                values.push((property, property.spelt(&text).map_err(invalid)?));
            }
            _ => {
                let names = Property::ALL.iter().flat_map(|property| [property.short(), property.long()]);
                let hint = did_you_mean(key, names.chain(["codes", "like"]));
                return Err(error(key, format!("there is no property `{key}` that a project can set{hint}")));
            }
        }
    }
    let missing =
        || toml.error(&["properties", &index], "say which characters this is for, as in `codes = \"1E700..1E70F\"`");
    let codes = codes.ok_or_else(missing)?;
    if let Some(like) = like.filter(|like: &CodeRange| like.count() != 1 && like.count() != codes.count()) {
        let problem = format!("{like} has {} codes, and {codes} has {}", like.count(), codes.count());
        return Err(error("like", problem + "; give one code, or the same number of codes"));
    }
    if !records.is_empty() && codes.count() > 1 {
        return Err(error("codes", format!("{} is for one character; give one code", records[0].0)));
    }
    Ok(PropertyChoice { codes, like, values, records, location: toml.location(&["properties", &index]) })
}

/// The encoded characters that `like` names: by code or range, by name, or as the character itself.
fn models(text: &str) -> std::result::Result<CodeRange, String> {
    let single = text.parse::<char>().ok().map(CodePoint::from).or_else(|| CodePoint::named(text));
    let range = single.map(CodeRange::single).or_else(|| text.parse().ok());
    let range = range.ok_or_else(|| {
        format!("`{text}` is not a code, a range or the name of a character; write one such as `093F`")
    })?;
    match range.codes().find(|code| !code.is_encoded()) {
        Some(code) => Err(format!("{code} is not an encoded character; name one that the standard has")),
        None => Ok(range),
    }
}
