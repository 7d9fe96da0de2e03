//! Prepares what the crate takes from `dictionary/`.

mod dictionary;
mod names;

use std::path::PathBuf;
use std::{env, fs};

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn main() -> Outcome {
    println!("cargo::rerun-if-changed=dictionary");
    println!("cargo::rerun-if-changed=src");
    let folder = PathBuf::from(env::var("OUT_DIR")?);
    let declarations = fs::read_to_string("dictionary/declarations.txt")?;
    for (name, bytes) in dictionary::pack(&declarations, &fs::read_to_string("dictionary/short-names.txt")?) {
        fs::write(folder.join(name), bytes)?;
    }
    let mut names = names::Names::new(&declarations);
    let mut folders = vec![PathBuf::from("src")];
    while let Some(inside) = folders.pop() {
        for path in fs::read_dir(inside)?.map(|entry| entry.map(|entry| entry.path())) {
            let path = path?;
            if path.is_dir() {
                folders.push(path);
            } else if path.extension().is_some_and(|ending| ending == "rs") {
                for (line, fault) in names.gather(&fs::read_to_string(&path)?) {
                    println!("cargo::error={}:{line}: {fault}", path.display());
                }
            }
        }
    }
    Ok(fs::write(folder.join("names.rs"), names.code())?)
}
