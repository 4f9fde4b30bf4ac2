//! The text before a form feed is a header, and the rest includes it. Cached expansions must equal fresh ones, and
//! whatever comes out must have an outline.
#![no_main]

use std::path::Path;

use cxxq_base::{Dialect, Edition};
use cxxq_preprocess::{Cache, Config, FileId, FileIdentity, FileSource, ReadError, SourceFile, preprocess};

struct Files<'a>([&'a str; 2]);

impl FileSource for Files<'_> {
    fn read(&self, path: &Path) -> Result<SourceFile, ReadError> {
        let index = ["/h", "/main"].iter().position(|name| path == Path::new(name)).ok_or(ReadError::NotFound)?;
        let (id, identity) = (FileId(index as u32), FileIdentity(index as u128));
        Ok(SourceFile { id, identity, version: 0, text: self.0[index].into() })
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let (header, main) = text.split_once('\x0c').unwrap_or(("", text));
    let main = format!("#include \"h\"\n{main}");
    let (files, config, cache) = (Files([header, &main]), Config::new(Dialect::new(Edition::Cxx23)), Cache::default());
    let [fresh, cached] = [(); 2].map(|()| preprocess(Path::new("/main"), &config, &files, &cache).unwrap());
    assert!(fresh == cached);
    cxxq_outline::outline(&fresh.chunks, None, &cxxq_outline::Cache::default());
});
