//! Namespaces, and the keys under which entries are found.

use super::*;

fn heads(layer: &Layer, entries: &[Entry]) -> Vec<String> {
    entries.iter().map(|entry| spell(&layer.item(entry.item).unwrap().head)).collect()
}

fn entries(layer: &Layer, key: IndexKey) -> Vec<Entry> {
    layer.entries(key).iter().map(|it| it.entry).collect()
}

fn namespace_of(layer: &Layer, text: &str) -> Namespace {
    let ItemParent::Namespace(namespace) = find(layer, text).id.parent else { panic!("{text} is a member") };
    namespace
}

#[test]
fn namespaces_are_extended() {
    let layer = user(
        "namespace [[x]] a { inline namespace v __attribute__((y)) { namespace d { int p; } int q; } namespace { int r; } }
         namespace a::d { int s; } namespace a::v { int t; } namespace a { namespace { int u; } }",
    );
    for (first, second) in [("p", "s"), ("q", "t"), ("r", "u")] {
        assert_eq!(namespace_of(&layer, first), namespace_of(&layer, second));
    }
    assert_eq!(layer.entries(IndexKey::Named(Namespace::global(), name("a"))).len(), 1);
    let transparent = layer.entries(IndexKey::Transparent(namespace_of(&layer, "v")));
    let expected = ["q", "r"].map(|member| EntryKind::Namespace(namespace_of(&layer, member)));
    assert_eq!(transparent.iter().map(|it| it.entry.kind).collect::<Vec<_>>(), expected);
}

#[test]
fn each_form_has_its_key() {
    let layer =
        user("T f(); T A::f(); template <> T f(); template <> T A::f(); extern template T f(); f() -> T; using N::f;");
    let under = |key| heads(&layer, &entries(&layer, key));
    let (global, f) = (Namespace::global(), name("f"));
    assert_eq!(under(IndexKey::Named(global, f)), ["T f ( ) ;", "using N :: f ;"]);
    assert_eq!(under(IndexKey::Qualified(f)), ["T A :: f ( ) ;", "template < > T A :: f ( ) ;"]);
    assert_eq!(under(IndexKey::Specializations(f)), ["template < > T f ( ) ;", "template < > T A :: f ( ) ;"]);
    assert_eq!(under(IndexKey::Instantiations(f)), ["extern template T f ( ) ;"]);
    assert_eq!(under(IndexKey::Guides(global, Symbol::new("f"))), ["f ( ) -> T ;"]);
    assert_eq!(layer.keys().count(), 5);
}

#[test]
fn the_qualifier_is_that_of_the_declared_name() {
    let item = find(&user("template <class T> N::R (*::A<T>::template B<T>::f(C::D))();"), "f");
    assert_eq!(spell(&item.head[item.qualifier.unwrap().range()]), ":: A < T > :: template B < T > ::");
}

#[test]
fn members_have_their_keys() {
    let layer =
        user("struct A { template <class T> struct B; template <class T> struct B<T *>; friend struct B; union {}; };");
    let members = layer.members(find(&layer, "A").id).unwrap();
    assert_eq!(heads(&layer, members.named(name("B"))), ["template < class T > struct B ;"]);
    assert_eq!(heads(&layer, members.specializations(name("B"))), ["template < class T > struct B < T * > ;"]);
    assert_eq!(heads(&layer, members.friends_named(name("B"))), ["friend struct B ;"]);
    assert_eq!(heads(&layer, members.transparent()), ["union { } ;"]);
}

#[test]
fn a_mention_in_a_member_belongs_to_the_namespace() {
    let layer = user("namespace n { struct A { struct B { struct X *p; }; }; struct X {}; }");
    let key = IndexKey::Named(namespace_of(&layer, "A"), name("X"));
    assert_eq!(heads(&layer, &entries(&layer, key)), ["struct X * p ;", "struct X { } ;"]);
    assert_eq!(Some(layer.entries(key)[0].order), layer.order(find(&layer, "A").id));
    assert!(layer.members(find(&layer, "B").id).unwrap().named(name("X")).is_empty());
}
