//! What the declaration of an operator or conversion function must look like.
//! [over.oper], [over.literal], [class.conv.fct], [basic.stc.dynamic]

use cxxq_syntax::hir::{Derivation, TypeSpecifier};

use super::OverloadProblem;
use crate::decl::{self, FunctionSyntax};
use crate::prelude::*;
use crate::template::{self, Sort, Templated};

/// What such a function must do, as the end of a sentence, if it does not.
type Fault = Option<&'static str>;

fn first_fault<const N: usize>(rules: [(bool, &'static str); N]) -> Fault {
    rules.into_iter().find_map(|(is_broken, requirement)| is_broken.then_some(requirement))
}

/// One written declaration of a function.
struct Declared<'db> {
    db: &'db Db,
    decl: Decl,
    function: Function,
    signature: &'db Signature,
    syntax: FunctionSyntax<'db>,
}

/// Checks a declarator whose name is no identifier. A friend or a definition with a qualified name repeats a
/// declaration that is checked where it stands.
pub(crate) fn check_declared_name(db: &Db, decl: Decl) -> Outcome<()> {
    let Some(name @ (Name::Operator(_) | Name::LiteralOperator(_) | Name::Conversion)) = decl.name else {
        return Ok(());
    };
    let function = Function::declared(decl);
    if let Ok(FunctionSyntax::Declared(_, specifiers, init)) = decl::function_syntax(db, function)
        && !matches!(init.declarator.derivations.last(), Some(Derivation::Function(_)))
        && (!init.declarator.derivations.is_empty() || matches!(specifiers.ty, TypeSpecifier::Fundamental(_)))
    {
        return Err(OverloadProblem::NotAFunction { name }.into());
    }
    // A signature that fails has its own error.
    let Ok(signature) = decl::signature(db, function) else { return Ok(()) };
    if decl::item(db, decl.item)?.qualifier.is_some() || template::specializes_function_template(db, decl) {
        return Ok(());
    }
    let declared = Declared { db, decl, function, signature, syntax: decl::function_syntax(db, function)? };
    let problem = match name {
        Name::Operator(operator @ (Operator::New | Operator::NewArray | Operator::Delete | Operator::DeleteArray)) => {
            declared.as_storage_function(operator).map(|must| OverloadProblem::BadStorageFunction { name, must })
        }
        Name::Operator(operator) => {
            declared.as_operator(operator).map(|must| OverloadProblem::BadOperator { name, must })
        }
        Name::LiteralOperator(_) => {
            declared.as_literal_operator()?.map(|must| OverloadProblem::BadLiteralOperator { name, must })
        }
        _ => declared.as_conversion_function().map(|must| OverloadProblem::BadConversionFunction { must }),
    };
    problem.map_or(Ok(()), |problem| Err(problem.into()))
}

impl Declared<'_> {
    fn is_member(&self) -> bool {
        self.function.class().is_some()
    }

    fn has_default_argument(&self) -> bool {
        self.syntax.parameters().iter().any(|parameter| parameter.default.is_some())
    }

    /// [over.oper.general] and its siblings.
    fn as_operator(&self, operator: Operator) -> Fault {
        use Operator::*;
        let (ty, is_cxx23) = (self.signature.ty, self.db.since(Edition::Cxx23));
        let operands = ty.parameters.len() + usize::from(self.signature.is(FunctionFlags::IMPLICIT_OBJECT));
        let takes_any = operator == Call || (operator == Subscript && is_cxx23);
        let is_user_type =
            |ty: &Type| ty.is_dependent() || ty.without_reference().is_class() || ty.without_reference().is_enum();
        let (is_allowed, count) = match operator {
            _ if takes_any || ty.parameters.iter().any(|it| it.is_expansion()) => (true, ""),
            Tilde | Bang | Arrow | CoAwait => (operands == 1, "take one operand"),
            Plus | Minus | Star | Amp | PlusPlus | MinusMinus => {
                (matches!(operands, 1 | 2), "take one or two operands")
            }
            _ => (operands == 2, "take two operands"),
        };
        let is_postfix = matches!(operator, PlusPlus | MinusMinus) && operands == 2;
        first_fault([
            (matches!(operator, Eq | Call | Subscript | Arrow) && !self.is_member(), "be a member function"),
            (self.is_member() && self.signature.is_static() && !takes_any, "not be static"),
            (
                !self.is_member() && !ty.parameters.iter().any(is_user_type),
                "have a parameter of class or enumeration type",
            ),
            (!takes_any && self.has_default_argument(), "not have default arguments"),
            (!takes_any && ty.variadic, "not have an ellipsis"),
            (!is_allowed, count),
            (
                is_postfix && ty.parameters.last().is_some_and(|&it| it != Type::INT && !it.is_dependent()),
                "take an 'int' to be the postfix operator",
            ),
        ])
    }

    /// [basic.stc.dynamic.allocation], [basic.stc.dynamic.deallocation]
    fn as_storage_function(&self, operator: Operator) -> Fault {
        let (ty, allocates) = (self.signature.ty, matches!(operator, Operator::New | Operator::NewArray));
        let first = ty.parameters.first().copied();
        let starts_with = |wanted: Type| first.is_some_and(|first| first == wanted || first.is_dependent());
        let is_destroying = self.is_member()
            && ty.parameters.get(1).is_some_and(|tag| {
                tag.is_dependent() || tag.class().is_some_and(|tag| tag.is_std(Symbol::new("destroying_delete_t")))
            });
        let is_tagged = is_destroying && !allocates && ty.parameters.iter().all(|it| !it.is_dependent());
        let is_usual = |extra: &Type| *extra == self.db.size_type() || extra.is_scoped_enum();
        let in_namespace = matches!(self.decl.scope, Scope::Namespace(namespace) if namespace != Namespace::global());
        let is_template = decl::is_function_template(self.db, self.function);
        first_fault([
            (in_namespace, "be a member of a class or of the global namespace"),
            (
                !self.is_member() && self.syntax.flags().contains(SpecifierFlags::STATIC),
                "not be static outside a class",
            ),
            (allocates && ty.result != Type::VOID.pointer() && !ty.result.is_dependent(), "return 'void *'"),
            (!allocates && ty.result != Type::VOID && !ty.result.is_dependent(), "return 'void'"),
            (allocates && !starts_with(self.db.size_type()), "take a 'std::size_t' first"),
            (!allocates && !is_destroying && !starts_with(Type::VOID.pointer()), "take a 'void *' first"),
            (
                allocates && self.syntax.parameters().first().is_some_and(|it| it.default.is_some()),
                "not have a default for the size",
            ),
            (is_tagged && operator == Operator::DeleteArray, "not be a destroying operator delete"),
            (
                is_tagged && first != self.function.class().map(|it| it.ty().pointer()),
                "take a pointer to its class first",
            ),
            (
                is_tagged && (ty.variadic || !ty.parameters[2..].iter().all(is_usual)),
                "take no more than a size and an alignment after 'std::destroying_delete_t'",
            ),
            (is_template && ty.parameters.len() < 2, "have two or more parameters to be a template"),
        ])
    }

    /// [over.literal]
    fn as_literal_operator(&self) -> Outcome<Fault> {
        let (db, ty) = (self.db, self.signature.ty);
        let is_character = |ty: Type| ty.is_character() && ty != Type::SIGNED_CHAR && ty != Type::UNSIGNED_CHAR;
        let is_text = |ty: Type| ty.pointee().is_some_and(|it| it.cv() == Cv::CONST && is_character(it.unqualified()));
        let is_template = decl::is_function_template(db, self.function);
        let has_literal_parameters = match *ty.parameters {
            _ if ty.parameters.iter().any(|it| it.is_dependent()) => true,
            [only] => {
                is_character(only)
                    || [Type::UNSIGNED_LONG_LONG, Type::LONG_DOUBLE, Type::CHAR.qualified(Cv::CONST).pointer()]
                        .contains(&only)
            }
            [text, length] => is_text(text) && length == db.size_type(),
            _ => false,
        };
        let has_literal_head = !is_template
            || match *template::parameters(db, Templated::Decl(self.decl))?.infos {
                [only] if only.is_pack => only.sort == Sort::Value(Type::CHAR),
                [only] => matches!(only.sort, Sort::Value(ty) if !ty.is_scalar()) && db.since(Edition::Cxx20),
                // GNU's `template <class C, C...>`, for strings.
                [first, rest] => {
                    first.sort == Sort::Type && !first.is_pack && rest.is_pack && matches!(rest.sort, Sort::Value(_))
                }
                _ => false,
            };
        Ok(first_fault([
            (self.is_member(), "be declared in a namespace, or as a friend"),
            (self.decl.flags.contains(ItemFlags::C_LINKAGE) && !self.decl.is_friend(), "have C++ linkage"),
            (
                is_template && (!ty.parameters.is_empty() || ty.variadic),
                "have no function parameters, as it is a template",
            ),
            (!has_literal_head, "have 'char...' or one object of class type as its template parameters"),
            (
                !is_template && (!has_literal_parameters || ty.variadic),
                "take the parameters of a number, a character or a string",
            ),
            (self.has_default_argument(), "not have default arguments"),
        ]))
    }

    /// [class.conv.fct]
    fn as_conversion_function(&self) -> Fault {
        let ty = self.signature.ty;
        let FunctionSyntax::Declared(_, specifiers, init) = self.syntax else { return None };
        let has_result = specifiers.ty != TypeSpecifier::None
            || !matches!(*init.declarator.derivations, [Derivation::Function(ref function)] if function.trailing_return.is_none());
        let is_template = decl::is_function_template(self.db, self.function);
        first_fault([
            (self.signature.is_static(), "be a non-static member function"),
            (has_result, "not have a return type"),
            (ty.parameters.len() > usize::from(self.syntax.has_explicit_object()) || ty.variadic, "have no parameters"),
            (ty.result.is_array() || ty.result.is_function(), "not convert to an array or a function"),
            (is_template && ty.result.has_placeholder(), "not have a deduced type if it is a template"),
        ])
    }
}

/// Before C++23, members with the same parameters either all have a ref-qualifier or none has. Since then, those
/// whose object parameters correspond still conflict. [basic.scope.scope]
pub(crate) fn mix_ref_qualifiers(db: &Db, a: Function, b: Function) -> Outcome<bool> {
    let (Ok(first), Ok(second)) = (decl::signature(db, a), decl::signature(db, b)) else { return Ok(false) };
    let (x, y) = (first.ty, second.ty);
    let both = first.flags & second.flags;
    if !both.contains(FunctionFlags::IMPLICIT_OBJECT)
        || (x.ref_qualifier == RefQualifier::None) == (y.ref_qualifier == RefQualifier::None)
        || (x.parameters, x.variadic) != (y.parameters, y.variadic)
        || (first.flags | second.flags).contains(FunctionFlags::CONSTRAINED)
        || (x.cv != y.cv && db.since(Edition::Cxx23))
    {
        return Ok(false);
    }
    match (decl::is_function_template(db, a), decl::is_function_template(db, b), Templated::of(a).zip(Templated::of(b)))
    {
        (false, false, _) => Ok(a.name() != Name::Conversion || x.result == y.result),
        (true, true, Some((a, b))) => {
            Ok(x.result == y.result && template::heads_match(db, a, b, template::Strictness::Exact)?)
        }
        _ => Ok(false),
    }
}
