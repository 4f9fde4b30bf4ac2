//! The `__builtin_ia32_` functions behind the x86 intrinsics headers, from a generated table.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::function::Typing;
use super::signature::{BuiltinSignature, Variables, resolve};
use crate::prelude::*;

fn rows() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("x86.txt").lines().filter(|line| !line.starts_with('#')).filter_map(|line| line.split_once(": "))
}

/// `name` is without its prefix.
pub(super) fn typing(name: &str) -> Option<Typing> {
    static SIGNATURES: LazyLock<FxHashMap<&str, (&str, Option<&str>)>> = LazyLock::new(|| {
        let mut all = FxHashMap::<_, (_, _)>::default();
        for (signature, names) in rows() {
            for name in names.split(' ') {
                all.entry(name).and_modify(|known| known.1 = Some(signature)).or_insert((signature, None));
            }
        }
        all
    });
    SIGNATURES.get(name).map(|&(first, second)| Typing::X86(first, second))
}

/// The signature with the right number of parameters, and then with the most of exactly their arguments' types.
pub(super) fn closest(
    db: &Db,
    first: &'static str,
    second: Option<&'static str>,
    arguments: &[Expr],
) -> BuiltinSignature {
    let fit = |signature: &BuiltinSignature| {
        let pairs = signature.parameters.iter().zip(arguments);
        let exact =
            pairs.filter(|(text, argument)| resolve(db, text, Variables::default()) == Some(argument.ty.decayed()));
        (signature.parameters.len() == arguments.len(), exact.count())
    };
    let first = BuiltinSignature::parse(first);
    second.map(BuiltinSignature::parse).filter(|second| fit(second) > fit(&first)).unwrap_or(first)
}
