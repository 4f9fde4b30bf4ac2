//! The spellings of types that are built by hand.

use cxxq_outline::NamespaceKey;

use super::*;

fn namespace(parent: Namespace, name: Option<&str>, is_inline: bool) -> Namespace {
    Namespace::intern(NamespaceKey { parent: Some(parent), name: name.map(Symbol::new), is_inline })
}

fn specialization(scope: Namespace, name: &str, args: &[TemplateArg]) -> Type {
    let template = ClassTemplateData { scope: Scope::Namespace(scope), name: Symbol::new(name) };
    ClassTemplate::intern(template).specialization(List::new(args)).ty()
}

#[test]
fn declarators_nest_inside_out() {
    let b = Class::new(Scope::Namespace(Namespace::global()), Tag::Named(Symbol::new("B"))).ty();
    let row = Type::INT.array(Bound::Known(3));
    let text = Type::CHAR.qualified(Cv::CONST).pointer();
    let method = FunctionTypeData { cv: Cv::CONST, noexcept: Noexcept::Yes, ..FunctionTypeData::new(Type::INT, &[]) };
    let print = FunctionTypeData { variadic: true, ..FunctionTypeData::new(row.pointer(), &[text]) }.into_type();
    for (ty, expected) in [
        (text.qualified(Cv::CONST).pointer(), "const char *const *"),
        (row.array(Bound::Unknown).qualified(Cv::CONST), "const int[][3]"),
        (row.lvalue_reference(), "int (&)[3]"),
        (text.array(Bound::Known(2)), "const char *[2]"),
        (Type::INT.member_pointer(b).qualified(Cv::all()), "int B::*const volatile"),
        (method.into_type().member_pointer(b), "int (B::*)() const noexcept"),
        (print, "int (*(const char *, ...))[3]"),
        (print.pointer().array(Bound::Known(2)), "int (*(*[2])(const char *, ...))[3]"),
    ] {
        assert_eq!(ty.spelling(Style::Canonical), expected);
    }
}

#[test]
fn only_the_canonical_style_shows_every_namespace() {
    let inner = namespace(namespace(namespace(Namespace::global(), None, false), Some("n"), false), Some("v1"), true);
    let pack = TemplateArg::Pack(List::new(&[TemplateArg::Type(Type::CHAR), TemplateArg::Type(Type::LONG)]));
    let ty = specialization(inner, "X", &[TemplateArg::Type(Type::INT), pack, TemplateArg::Pack(List::new(&[]))]);
    assert_eq!(ty.spelling(Style::Canonical), "(anonymous namespace)::n::v1::X<int, char, long>");
    assert_eq!(ty.spelling(Style::Readable), "n::X<int, char, long>");
}

#[test]
fn people_do_not_read_the_standard_defaults() {
    let std = namespace(Namespace::global(), Some("std"), false);
    let of = |name, args: &[Type]| {
        specialization(std, name, &args.iter().map(|&ty| TemplateArg::Type(ty)).collect::<Vec<_>>())
    };
    let string = of("basic_string", &[Type::CHAR, of("char_traits", &[Type::CHAR]), of("allocator", &[Type::CHAR])]);
    let set = |key| of("set", &[string, of("less", &[key]), of("allocator", &[string])]).spelling(Style::Readable);
    assert_eq!(set(string), "std::set<std::string>");
    assert_eq!(set(Type::VOID), "std::set<std::string, std::less<void>>");
}

#[test]
fn a_type_that_doubles_is_cut_short() {
    let double = |ty, _| specialization(Namespace::global(), "P", &[TemplateArg::Type(ty), TemplateArg::Type(ty)]);
    assert!((0..64).fold(Type::INT, double).spelling(Style::Readable).len() < 2000);
}
