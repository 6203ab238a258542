use std::{collections::BTreeMap, env, fs, path::Path};

use ts_rs::{Config, TS, TypeVisitor};

use super::{Reply, Request};

/// The declaration of each type that has been visited, and of each type in it, by its name.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new().with_large_int("number");
        if T::output_path().is_some() {
            let declaration = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
            let earlier = self.0.insert(T::ident(&config), declaration.clone());
            match earlier {
                Some(earlier) => assert!(earlier == declaration, "two types have one name: {declaration}"),
                None => T::visit_dependencies(self),
            }
        }
    }
}

#[test]
fn the_page_has_the_present_types() {
    let mut declarations = Declarations::default();
    declarations.visit::<Request>();
    declarations.visit::<Reply>();
    let text = String::from_iter(declarations.0.into_values()).replace(" | { \"", "\n  | { \"").replace(" \n", "\n");
    let text =
        format!("// Written from src/viewer/protocol/ by `UPDATE_PROTOCOL=1 cargo test --lib protocol`.\n{text}");
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("web/protocol.d.ts");
    if env::var_os("UPDATE_PROTOCOL").is_some() {
        fs::write(&path, &text).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap().replace("\r\n", "\n");
    assert!(committed == text, "web/protocol.d.ts is out of date; its first line says how to write it again");
}
