//! Files as people save them give the result of a clean file.

use crate::Folder;

const SOURCE: &str = "// caf\u{e9}\n#define N 2\n\x0c\n/* \u{fc} */\tint x = absent + N;";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{feff}{text}").encode_utf16().flat_map(unit).collect()
}

fn variants(text: &str) -> Vec<Vec<u8>> {
    vec![
        text.into(),
        format!("\u{feff}{text}\n").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        text.chars().map(|character| u8::try_from(character).unwrap()).collect(),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ]
}

#[test]
fn diagnostics_and_text_survive_every_encoding() {
    let folder = Folder::with(&[]);
    for bytes in variants(SOURCE) {
        folder.write("\u{e9}t\u{e9} 1.cpp", &bytes);
        assert_eq!(folder.run("check '\u{e9}t\u{e9} 1.cpp'").ends_with(1).errors(), ["\u{e9}t\u{e9} 1.cpp:4:17"]);
        assert_eq!(folder.run("syntax --source '\u{e9}t\u{e9} 1.cpp'").bytes, bytes);
    }
}

#[test]
fn offsets_count_the_stored_bytes() {
    let folder = Folder::with(&[]);
    for bytes in variants("/* \u{e9} */\nint x = 7;") {
        folder.write("a.cpp", &bytes);
        let seven = &folder.run("exprs --format json a.cpp").ends_with(0).objects()[0];
        let [start, end] = ["start", "end"].map(|key| seven[key].as_u64().unwrap() as usize);
        assert_eq!(String::from_utf8_lossy(&bytes[start..end]).trim_matches('\0'), "7");
    }
}

#[test]
fn a_charset_can_be_named() {
    let folder = Folder::with(&[]);
    folder.write("a.cpp", b"static_assert(U'\xe4' == 0x434);");
    folder.run("check a.cpp -- -finput-charset=cp1251").ends_with(0);
    folder.run("check a.cpp").ends_with(1);
}

#[test]
fn databases_and_response_files_are_decoded_too() {
    let folder = Folder::with(&[("a.cpp", "#include <b.h>"), ("\u{e9} x/b.h", "")]);
    let database = "[\n{\"directory\": \".\", \"file\": \"a.cpp\", \"command\": \"c++ @\u{e9}.rsp\"}\n]";
    for (database, flags) in variants(database).into_iter().zip(variants("-c\n-I\"\u{e9} x\"")) {
        folder.write("compile_commands.json", database);
        folder.write("\u{e9}.rsp", flags);
        folder.run("check").ends_with(0);
    }
}
