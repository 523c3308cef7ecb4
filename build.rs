//! Builds every file under `assets/` into the program, so that a new drill needs no Rust and no list to update.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-changed=assets");
    let mut files = Vec::new();
    for folder in ["", "drills/", "formations/", "profiles/"] {
        for entry in fs::read_dir(Path::new("assets").join(folder))? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            if name.ends_with(".ron") && !name.starts_with('.') {
                files.push(format!("{folder}{name}"));
            }
        }
    }
    files.sort();
    let mut table = String::from("&[\n");
    for file in files {
        let path = format!("/assets/{file}");
        writeln!(table, "({file:?}, include_bytes!(concat!(env!(\"CARGO_MANIFEST_DIR\"), {path:?}))),")
            .map_err(io::Error::other)?;
    }
    let out = env::var_os("OUT_DIR").ok_or_else(|| io::Error::other("cargo did not set OUT_DIR"))?;
    fs::write(Path::new(&out).join("built_in.rs"), table + "]")
}
