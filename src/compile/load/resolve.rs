//! The first step: reads the inputs, and merges the project files among them into the settings.

use std::path::Path;

use crate::{
    compile::settings::{Input, NamedBytes, OutputKeys, ProjectFile, Settings},
    error::{Error, Result},
    read::InputKind,
    world::World,
};

/// The settings of the caller and of the project files, and the inputs, which have moved out of those settings.
pub(super) fn resolve(world: &dyn World, settings: &Settings) -> Result<(Settings, Vec<NamedBytes>, OutputKeys)> {
    let (mut settings, mut inputs, mut output_keys) = (settings.clone(), Vec::new(), OutputKeys::default());
    let given = std::mem::take(&mut settings.lists.inputs);
    let is_only_input = given.len() == 1;
    for input in given {
        let input = match input {
            Input::File(path) => NamedBytes::read(world, &path)?,
            Input::Bytes(input) => input,
        };
        let name = &input.name;
        if InputKind::of(name, &input.bytes) != Some(InputKind::Project) {
            inputs.push(input);
            continue;
        }
        let file = ProjectFile::parse(world, Path::new(name), &input.bytes)?;
        let paths = file.inputs()?;
        file.add_to(&mut settings)?;
        file.add_output_keys(&mut output_keys);
        if paths.is_empty() && is_only_input {
            return Err(Error::settings(format!("{name}: this project names no list; add `inputs = [\"list.txt\"]`")));
        }
        for path in paths {
            let inner = NamedBytes::read(world, &path)?;
            if InputKind::of(&inner.name, &inner.bytes) == Some(InputKind::Project) {
                let problem = format!("{name}: its input {} is another project", inner.name);
                return Err(Error::settings(problem + "; name that project's lists instead"));
            }
            inputs.push(inner);
        }
    }
    Ok((settings, inputs, output_keys))
}
