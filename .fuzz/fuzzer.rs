//! Runs the target of `src/fuzzing.rs` that `FUZZ_TARGET` names. Without that variable, it lists the targets.

#![no_main]

use std::{env, fs, process, sync::LazyLock};

use codechart::fuzzing::{TARGETS, Target};

static TARGET: LazyLock<&Target> = LazyLock::new(|| {
    let name = env::var("FUZZ_TARGET").unwrap_or_default();
    TARGETS.iter().find(|target| target.name == name).unwrap_or_else(|| {
        TARGETS.iter().for_each(|target| println!("{} {}", target.name, target.seeds));
        process::exit(0)
    })
});

libfuzzer_sys::fuzz_target!(
    init: {
        let example = format!("corpus/{}/example", TARGET.name);
        fs::write(example, TARGET.example).expect("the script `run` makes this folder");
    },
    |bytes: &[u8]| {
        // The reader of drawings catches a panic of the path library. The fuzzer still sees those that nothing catches.
        if TARGET.name == "drawing" {
            std::panic::set_hook(Box::new(|panic| eprintln!("{panic}")));
        }
        (TARGET.run)(bytes);
    }
);
