//! The files that are installed beside the program.

use crate::Folder;

#[test]
fn completions_and_the_manual_have_every_verb() {
    let folder = Folder::with(&[]);
    let help = folder.run("--help").out;
    let listed = help.split_once("Commands:\n").unwrap().1.lines().map_while(|line| line.split_whitespace().next());
    let verbs: Vec<_> = listed.filter(|verb| *verb != "help").collect();
    assert!(verbs.contains(&"watch"));
    for what in ["bash", "fish", "zsh", "man"] {
        let text = folder.run(&format!("generate {what}")).ends_with(0).out.replace("\\-", "-");
        verbs.iter().chain([&"cache-dir"]).for_each(|word| assert!(text.contains(word), "{what} lacks {word}"));
    }
}
