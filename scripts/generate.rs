//! Writes what is generated from the Rust side. `npm run build:wasm` and `npm run dictionary` call it.

use std::path::Path;
use std::{env, fs};
use step_inspector::internals;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    match &env::args().skip(1).collect::<Vec<_>>()[..] {
        [what] if what == "types" => print!("{}", internals::typescript()),
        [what] if what == "words" => print!("{}", internals::kind_words()),
        [what, folder] if what == "dictionary" => {
            let read = |name: &str| {
                let path = Path::new(folder).join(name);
                let bytes = fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
                String::from_utf8_lossy(&bytes).into_owned()
            };
            fs::write("dictionary/declarations.txt", internals::declarations(read)?)?;
            fs::write("dictionary/short-names.txt", internals::short_names(&read("short-names.tsv")))?;
        }
        _ => return Err("usage: generate types | generate words | generate dictionary FOLDER".into()),
    }
    Ok(())
}
