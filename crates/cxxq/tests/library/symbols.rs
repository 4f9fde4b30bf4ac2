//! The facts about a declared thing.

use cxxq::{Access, Snapshot, Symbol, SymbolKind, TypeKind};

use crate::host_with;

const TEXT: &str = "
struct Base { virtual long area(int scale, bool = true) const; char tag; };
struct Extra { int extra; };
/// A shape
/// with sides.
class Square : public Base, virtual Extra {
    unsigned low : 3, high : 5; ///< Two bit-fields.
  protected:
    static constexpr int sides = 2 + 2;
    long area(int, bool) const override;
};
long Square::area(int factor, bool) const { return factor; }
/* One of these. */
template <class T> struct Pair { T first, second; };
Pair<short> pairs[3];
auto deduced = 1.5f;
";

fn snapshot() -> Snapshot {
    host_with(&[("a.cpp", TEXT)]).snapshot("a.cpp").unwrap()
}

fn symbol(snapshot: &Snapshot, at: &str) -> Symbol {
    snapshot.symbol_at(TEXT.find(at).unwrap()).unwrap().unwrap()
}

#[test]
fn a_class_has_members_bases_and_a_layout() {
    let snapshot = snapshot();
    let square = symbol(&snapshot, "Square :");
    assert_eq!((square.kind(), square.documentation()), (SymbolKind::Class, Some("A shape\nwith sides.".into())));
    let members = snapshot.members(&square).unwrap();
    let facts: Vec<_> = members.iter().map(|it| (it.to_string(), it.kind(), it.access().unwrap())).collect();
    assert_eq!(
        facts,
        [
            ("Square::low".into(), SymbolKind::Field, Access::Private),
            ("Square::high".into(), SymbolKind::Field, Access::Private),
            ("Square::sides".into(), SymbolKind::Variable, Access::Protected),
            ("Square::area".into(), SymbolKind::Method, Access::Protected),
        ]
    );
    assert_eq!(members[1].documentation().as_deref(), Some("Two bit-fields."));
    assert_eq!(snapshot.bit_offset(&members[1]).unwrap(), Some(9 * 8 + 3));
    assert_eq!(snapshot.value_of(&members[2]).unwrap().as_deref(), Some("4"));
    assert_eq!(snapshot.parent(&members[2]).unwrap(), Some(square.clone()));
    let bases = snapshot.bases(&square).unwrap();
    let bases: Vec<_> = bases.iter().map(|it| (it.class().name(), it.access(), it.is_virtual(), it.offset())).collect();
    assert_eq!(bases, [("Base", Access::Public, false, Some(0)), ("Extra", Access::Private, true, Some(12))]);
    let layout = snapshot.layout(&snapshot.type_of(&square).unwrap().unwrap()).unwrap().unwrap();
    assert_eq!((layout.size(), layout.alignment()), (16, 8));
}

#[test]
fn a_function_has_parameters_a_definition_and_what_it_overrides() {
    let snapshot = snapshot();
    let area = symbol(&snapshot, "area(int, bool)");
    assert!(area.is_virtual() && area.is_const() && !area.is_static());
    assert_eq!(snapshot.definition(&area).unwrap().unwrap().start().line(), 12);
    let overridden = snapshot.overridden(&area).unwrap();
    assert_eq!(overridden, [symbol(&snapshot, "area(int scale")]);
    assert_eq!(snapshot.definition(&overridden[0]).unwrap(), None);
    let parameters = snapshot.parameters(&overridden[0]).unwrap();
    let parameters: Vec<_> = parameters.iter().map(|it| (it.name(), it.ty().kind(), it.has_default())).collect();
    assert_eq!(parameters, [(Some("scale"), TypeKind::Integer, false), (None, TypeKind::Bool, true)]);
}

#[test]
fn a_specialization_has_the_identity_of_its_template_and_its_own_types() {
    let snapshot = snapshot();
    let array = snapshot.type_of(&symbol(&snapshot, "pairs")).unwrap().unwrap();
    assert_eq!((array.kind(), array.length()), (TypeKind::Array, Some(3)));
    let element = array.inner().unwrap();
    assert_eq!(element.arguments()[0].canonical(), "short");
    let (pair, template) = (snapshot.symbol_of(&element).unwrap().unwrap(), symbol(&snapshot, "Pair {"));
    assert_eq!(pair.id(), template.id());
    assert_eq!(pair.documentation().as_deref(), Some("One of these."));
    assert_eq!(snapshot.type_of(&snapshot.members(&pair).unwrap()[1]).unwrap().unwrap().canonical(), "short");
    assert_eq!(snapshot.layout(&snapshot.type_of(&template).unwrap().unwrap()).unwrap(), None);
    assert_eq!(snapshot.type_of(&symbol(&snapshot, "deduced")).unwrap().unwrap().canonical(), "float");
}

#[test]
fn a_block_comment_after_a_declaration_may_hold_two_slashes() {
    let snapshot = host_with(&[("a.cpp", "int x; /* see a://b */")]).snapshot("a.cpp").unwrap();
    assert_eq!(snapshot.symbol_at(4).unwrap().unwrap().documentation().as_deref(), Some("see a://b"));
}
