//! Edits as a unified diff.

use std::ops::Range;
use std::path::Path;

use super::{Edits, FileEdits, Splice, spliced};
use crate::{Error, normalized_path};

const CONTEXT: usize = 3;

impl Edits {
    /// A unified diff, which `patch -p1` or `git apply` takes in the folder `root`. A file outside it has its absolute
    /// path.
    ///
    /// Its lines are in each file's own encoding, except that UTF-16 is shown as UTF-8. It fails with
    /// [`ErrorKind::BadEdit`](crate::ErrorKind::BadEdit) if an encoding lacks a character of the new text.
    pub fn diff(&self, root: impl AsRef<Path>) -> Result<Vec<u8>, Error> {
        let (root, mut out) = (cxxq_project::paths::real(&normalized_path(root)), Vec::new());
        for (path, edits) in &self.files {
            for (mark, side) in [("---", "a"), ("+++", "b")] {
                let name = path.strip_prefix(&root).map_or(path.clone(), |relative| Path::new(side).join(relative));
                out.extend(format!("{mark} {}\n", quoted(&name)).bytes());
            }
            let (old, splices) = edits.as_lines()?;
            hunks(&mut out, &old, &splices);
        }
        Ok(out)
    }
}

impl FileEdits {
    /// The old text and the edits, in bytes whose lines end with `\n`.
    fn as_lines(&self) -> Result<(Vec<u8>, Vec<Splice>), Error> {
        let stored = self.stored()?;
        if self.file.encode_piece("\n").is_some_and(|it| it == b"\n") {
            return Ok((self.file.stored_bytes().into(), stored));
        }
        let splices = self.edits.iter().map(|it| (it.location.range(), it.text.clone().into()));
        Ok((self.file.text().into(), splices.collect()))
    }
}

/// As `patch` and `git` read a name with spaces or odd bytes.
fn quoted(path: &Path) -> String {
    let escape = |&byte: &u8| match byte {
        b'"' | b'\\' | ..b' ' | 0x7f.. => format!("\\{byte:03o}"),
        _ => char::from(byte).into(),
    };
    match path.as_os_str().as_encoded_bytes().iter().map(escape).collect::<String>() {
        name if name.contains('\\') => format!("\"{name}\""),
        name if name.contains(' ') => name + "\t",
        name => name,
    }
}

fn lines(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split_inclusive(|&byte| byte == b'\n')
}

/// Each run of changed lines, with its new text. `starts` has the offset of each line, and then the end.
fn changes(old: &[u8], starts: &[usize], splices: &[Splice]) -> Vec<(Range<usize>, Vec<u8>)> {
    let count = starts.len() - 1;
    let line = |offset| starts[..count].partition_point(|&start| start <= offset).saturating_sub(1);
    let mut runs: Vec<(Range<usize>, Range<usize>)> = Vec::new();
    for (index, (range, _)) in splices.iter().enumerate() {
        let own = line(range.start)..count.min(line(range.end) + 1);
        match runs.last_mut().filter(|(lines, _)| own.start <= lines.end) {
            Some((lines, indices)) => (lines.end, indices.end) = (own.end, index + 1),
            None => runs.push((own, index..index + 1)),
        }
    }
    let change = |(lines, indices): (Range<usize>, Range<usize>)| {
        let new = spliced(old, starts[lines.start]..starts[lines.end], &splices[indices]);
        (lines, new)
    };
    runs.into_iter().map(change).collect()
}

fn hunks(out: &mut Vec<u8>, old: &[u8], splices: &[Splice]) {
    let mut starts = vec![0];
    lines(old).for_each(|line| starts.push(starts[starts.len() - 1] + line.len()));
    let mut growth = 0;
    for hunk in changes(old, &starts, splices).chunk_by(|(a, _), (b, _)| b.start - a.end <= 2 * CONTEXT) {
        let first = hunk[0].0.start.saturating_sub(CONTEXT);
        let end = (hunk[hunk.len() - 1].0.end + CONTEXT).min(starts.len() - 1);
        let (mut parts, mut kept) = (Vec::new(), first);
        let text = |lines: Range<usize>| &old[starts[lines.start]..starts[lines.end]];
        for (replaced, new) in hunk {
            parts.extend([(b' ', text(kept..replaced.start)), (b'-', text(replaced.clone())), (b'+', new)]);
            kept = replaced.end;
        }
        parts.push((b' ', text(kept..end)));
        let count = |other| parts.iter().filter(|(mark, _)| *mark != other).flat_map(|(_, text)| lines(text)).count();
        let (old_count, new_count) = (count(b'+'), count(b'-'));
        let old_line = first + usize::from(old_count > 0);
        let new_line = first.saturating_add_signed(growth) + usize::from(new_count > 0);
        growth += new_count as isize - old_count as isize;
        out.extend(format!("@@ -{old_line},{old_count} +{new_line},{new_count} @@\n").bytes());
        for (mark, line) in parts.iter().flat_map(|(mark, text)| lines(text).map(move |line| (mark, line))) {
            out.extend([mark].into_iter().chain(line));
            if !line.ends_with(b"\n") {
                out.extend(b"\n\\ No newline at end of file\n");
            }
        }
    }
}
