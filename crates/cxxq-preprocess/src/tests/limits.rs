//! Input that would take too much time, memory or stack ends with an error that names a limit.

use super::*;

#[track_caller]
fn check_limit(project: Project, limit: Limit) {
    let unit = project.run();
    assert_eq!(unit.diagnostics.last().map(|it| &it.problem), Some(&Problem::LimitExceeded(limit)));
    assert!(!unit.is_complete);
}

#[test]
fn endless_inclusion() {
    check_limit(Project::new("#include __FILE__\n#include __FILE__"), Limit::IncludeDepth);
    let doubling = "#if __INCLUDE_LEVEL__ < 30\n#include __FILE__\n#include __FILE__\n#endif";
    check_limit(Project::new(doubling), Limit::Inclusions);
}

#[test]
fn doubling_macros() {
    let chain: String = (0..60).map(|level| format!("#define M{level} M{0} M{0}\n", level + 1)).collect();
    check_limit(Project::new(&format!("{chain}#define M60\nM0")), Limit::ExpansionSize);
    for (body, limit) in
        [("p p", Limit::ReplacementSize), ("p ## p", Limit::ExpansionSize), ("#p #p", Limit::ExpansionSize)]
    {
        let source = format!("#define g(p) {body}\n#define f(p) g(p)\n{}x{}", "f(".repeat(60), ")".repeat(60));
        check_limit(Project::new(&source), limit);
    }
}

#[test]
fn deep_nesting() {
    let nested = |open: &str, depth| format!("{}1{}", open.repeat(depth), ")".repeat(depth));
    check(&format!("#define f(p) p\n{}", nested("f(", 1000)), "1");
    check_limit(Project::new(&format!("#define f(p) p\n{}", nested("f(", 1100))), Limit::Nesting);
    check_limit(Project::new(&format!("#if {}\n#endif", nested("(", 100_000))), Limit::Nesting);
    check_limit(Project::new(&nested("__has_attribute(", 100_000)), Limit::Nesting);
    check_limit(Project::new(&"#if 1\n".repeat(2000)), Limit::Nesting);
}

#[test]
fn a_flood_of_errors() {
    check_limit(Project::new(&"#x\n".repeat(20_000)), Limit::Diagnostics);
}

#[test]
fn long_flat_input_is_within_the_limits() {
    check(&format!("#if 0{} == 100000\nyes\n#endif", "+1".repeat(100_000)), "yes");
    check(&format!("#if 0\n{}#else\nyes\n#endif", "#elif 0\n".repeat(5000)), "yes");
}
