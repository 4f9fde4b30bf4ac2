//! The rules, asked directly.

use cxxq::{CastKind, Category, ConversionKind, ErrorKind, Host, Operand, Rank, Snapshot, Type};

use crate::host_with;

struct Unit(Host);

impl Unit {
    fn new() -> Self {
        let text = "struct B {}; struct D : B {}; struct P : private B {};
            struct Two { operator int(); operator char(); }; struct Heavy { Heavy(const Heavy &); Heavy(Heavy &&); };
            template <class T> struct Box { T inner; };
            #define TWICE(x) ((x) + (x))\n";
        Self(host_with(&[("a.cpp", text)]))
    }

    fn ty(&mut self, spelling: &str) -> Type {
        self.0.parse_type("a.cpp", spelling).unwrap()
    }

    fn lvalue(&mut self, spelling: &str) -> Operand {
        Operand::new(&self.ty(spelling), Category::Lvalue)
    }

    fn snapshot(&mut self) -> Snapshot {
        self.0.snapshot("a.cpp").unwrap()
    }
}

#[test]
fn conversions_have_ranks_and_steps() {
    use ConversionKind::*;
    let mut unit = Unit::new();
    let snapshot = unit.snapshot();
    let mut steps = |from: &str, to: &str| {
        let found = snapshot.conversion(&unit.lvalue(from), &unit.ty(to)).unwrap()?;
        let steps: Vec<_> = found.steps().iter().map(|it| (it.kind(), it.is_narrowing())).collect();
        Some((found.rank(), steps, found.error().is_some()))
    };
    assert_eq!(steps("int[2]", "int *"), Some((Rank::ExactMatch, vec![(ArrayToPointer, false)], false)));
    assert_eq!(steps("long", "int"), Some((Rank::Conversion, vec![(LvalueToRvalue, false), (Integral, true)], false)));
    assert_eq!(steps("D", "B &"), Some((Rank::Conversion, vec![(DerivedToBase, false)], false)));
    assert_eq!(steps("P", "B &"), Some((Rank::Conversion, vec![], true)));
    assert_eq!(steps("Two", "long"), Some((Rank::UserDefined, vec![], true)));
    assert_eq!(steps("int", "int *"), None);
    assert!(snapshot.conversion(&Operand::zero(), &unit.ty("int *")).unwrap().is_some());
    let (from, base, void) = (unit.lvalue("D *"), unit.ty("B *"), unit.ty("void *"));
    assert!(snapshot.compare_conversions(&from, &void, &base).unwrap().is_gt());
}

#[test]
fn a_move_is_no_copy() {
    let mut unit = Unit::new();
    let (snapshot, heavy) = (unit.snapshot(), unit.ty("Heavy"));
    let last = |category| {
        let found = snapshot.conversion(&Operand::new(&heavy, category), &heavy).unwrap().unwrap();
        found.steps().last().map(|step| step.kind())
    };
    assert_eq!(
        [Category::Lvalue, Category::Xvalue].map(last),
        [Some(ConversionKind::Copy), Some(ConversionKind::Move)]
    );
    assert!(!snapshot.is_trivially_copyable(&heavy).unwrap());
    assert!(snapshot.is_trivially_copyable(&unit.ty("Box<int>")).unwrap());
}

#[test]
fn composite_pointer_types() {
    let mut unit = Unit::new();
    let snapshot = unit.snapshot();
    let mut composite = |a: &str, b: &str| {
        snapshot.composite_pointer_type(&unit.lvalue(a), &unit.lvalue(b)).unwrap().map(|ty| ty.canonical())
    };
    assert_eq!(composite("int **", "const int **").as_deref(), Some("const int *const *"));
    assert_eq!(composite("const D[3]", "B *").as_deref(), Some("const B *"));
    assert_eq!(composite("int *", "char *"), None);
    assert_eq!(composite("int", "int"), None);
}

#[test]
fn casts_are_tested_and_cast_notation_is_read() {
    use CastKind::*;
    let mut unit = Unit::new();
    let snapshot = unit.snapshot();
    let mut test = |kind, from: &str, to: &str| snapshot.test_cast(kind, &unit.lvalue(from), &unit.ty(to)).unwrap();
    assert_eq!(test(Notation, "const B *", "D *").named_casts(), [Static, Const]);
    assert_eq!(test(Notation, "int *", "long").named_casts(), [Reinterpret]);
    let to_private_base = test(Notation, "P *", "B *");
    assert_eq!((to_private_base.error(), to_private_base.named_casts()), (None, &[][..]));
    assert!(test(Static, "const B *", "D *").error().unwrap().contains("const"));
}

#[test]
fn text_is_evaluated_or_refused_with_the_reason() {
    let Unit(mut host) = Unit::new();
    assert_eq!(host.evaluate("a.cpp", " TWICE(sizeof(Box<long long>)) ").unwrap().value(), Some("16"));
    let error = host.evaluate("a.cpp", "missing + 1").unwrap_err();
    assert!(error.kind() == ErrorKind::Invalid && error.to_string().contains("missing"), "{error}");
    assert_eq!(host.parse_type("a.cpp", "1 + 1").unwrap_err().kind(), ErrorKind::Invalid);
}

#[test]
fn a_call_lists_its_written_arguments() {
    let text = "void f(int, char, int = 0); void g(long n) { f(n + 1, 'a'); }";
    let all = host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap().expressions().unwrap();
    let call = all.iter().find(|it| it.location().text().starts_with("f(")).unwrap();
    assert_eq!(call.arguments().iter().map(|it| it.text()).collect::<Vec<_>>(), ["n + 1", "'a'"]);
    assert_eq!(call.symbol().unwrap().name(), "f");
}

#[test]
fn a_name_is_resolved_from_any_place() {
    use cxxq::SymbolKind::*;
    let text = "int f(int), f(char), f(int); namespace a { int v; } namespace b { int v; }
        template <class T> struct S { int m; void g() { using L = T; using namespace a; using namespace b; f(1); } };";
    let snapshot = host_with(&[("a.cpp", text)]).snapshot("a.cpp").unwrap();
    let kinds = |name| {
        let found = snapshot.resolve(name, text.find("1);").unwrap()).map_err(|error| error.kind())?;
        Ok(found.iter().map(|it| it.kind()).collect::<Vec<_>>())
    };
    assert_eq!(kinds("f"), Ok(vec![Function, Function]));
    assert_eq!(
        ["m", "T", "L", "::a::v"].map(kinds),
        [Field, TemplateParameter, TypeAlias, Variable].map(|it| Ok(vec![it]))
    );
    assert_eq!(kinds("absent"), Ok(vec![]));
    assert_eq!(["v", "absent::v", "1 + v"].map(kinds), [const { Err(ErrorKind::Invalid) }; 3]);
}

#[test]
fn a_system_header_lists_its_expressions() {
    let header = "#pragma GCC system_header\ninline int three() { return 1 + 2; }";
    let mut host = host_with(&[("library.h", header), ("a.cpp", "#include \"library.h\"")]);
    host.snapshot("a.cpp").unwrap();
    let all = host.snapshot("library.h").unwrap().expressions().unwrap();
    assert_eq!(all.iter().map(|it| it.location().text()).collect::<Vec<_>>(), ["1 + 2", "1", "2"]);
}
