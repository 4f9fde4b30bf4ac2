//! Declarations as one line of text. Types are given as they are written, which needs no instantiation and keeps the
//! names of typedefs; in a member of a specialization, the actual type is given where it reads well.

use std::ops::Range;

use cxxq_outline::Provenance;
use cxxq_syntax::{Token, TokenKind as T};

use crate::decl::{self, FunctionSyntax};
use crate::prelude::*;

/// A longer actual type says less than the written one, and a longer result type hides the parameters.
const LONG_TYPE: usize = 48;

/// Such as `int max(int a, int b)`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Label {
    pub text: String,
    /// Their bytes in `text`. An ellipsis is one, and an explicit object parameter is none.
    pub parameters: Vec<Range<usize>>,
    /// The last parameter takes any number of arguments.
    pub is_variadic: bool,
}

impl Label {
    /// `head` is followed by the parameters between the two `brackets`.
    pub fn new(head: String, brackets: [char; 2], parameters: impl IntoIterator<Item = String>) -> Self {
        let mut label = Self { text: head, ..Self::default() };
        label.text.push(brackets[0]);
        for parameter in parameters {
            label.text += if label.parameters.is_empty() { "" } else { ", " };
            label.parameters.push(label.text.len()..label.text.len() + parameter.len());
            label.text += &parameter;
            label.is_variadic = parameter.contains("...");
        }
        label.text.push(brackets[1]);
        label
    }

    /// For a function that has no declarator to show. `result` is `None` for a constructor.
    pub(super) fn of_type(name: &str, result: Option<Type>, ty: FunctionType) -> Self {
        let head = declaring(result.map(|it| it.spelling(Style::Readable)).unwrap_or_default(), name);
        let parameters = ty.parameters.into_iter().map(|it| it.spelling(Style::Readable));
        Self::new(head, ['(', ')'], parameters.chain(ty.variadic.then(|| "...".into())))
    }

    pub(super) fn of_function(db: &Db, function: Function) -> Option<Self> {
        let (name, has_result) = match (function.name(), function.class().and_then(Class::name)) {
            (Name::Constructor, class) => (class.map_or("", Symbol::as_str).into(), false),
            (name, _) => (name.spelling(Style::Readable), true),
        };
        let written = decl::function_syntax(db, function).ok().and_then(|it| Some((it, it.declarator()?)));
        let Some((syntax, declarator)) = written else {
            let ty = decl::signature(db, function).ok()?.ty;
            return Some(Self::of_type(&name, has_result.then_some(ty.result), ty));
        };
        let site = function.site()?;
        let writer = Writer::of(db, site)?;
        let is_specialized = function.scope().is_specialized();
        let actual = is_specialized.then(|| decl::signature(db, function).ok()).flatten().map(|it| it.ty);

        let result = match (actual.and_then(|it| readable(it.result)), &declarator.trailing_return, syntax) {
            _ if !has_result => String::new(),
            (Some(actual), ..) => actual,
            (_, Some(trailing), _) => writer.text(&[trailing.span]),
            (_, _, FunctionSyntax::Declared(_, specifiers, init)) => {
                let name = init.declarator.name.as_ref()?.span;
                writer.text(&[specifiers.span, Span { end: name.start, ..init.declarator.span }])
            }
            (_, _, FunctionSyntax::Lambda(..)) => "auto".into(),
        };
        let result = if result.len() > LONG_TYPE { "auto".into() } else { result };

        let types = actual.map(|it| it.parameters).filter(|it| it.len() == declarator.parameters.len());
        let parameters = declarator.parameters.iter().enumerate().map(|(index, parameter)| {
            let actual = types.filter(|_| parameter.declarator.pack.is_none()).and_then(|types| readable(types[index]));
            let Some(actual) = actual else { return writer.text(&[parameter.span]) };
            let name = decl::declared_identifier(&parameter.declarator).map(|name| writer.text(&[name.at.into()]));
            let default = parameter.default.as_ref().map(|value| format!(" = {}", writer.text(&[value.span])));
            declaring(actual, &name.unwrap_or_default()) + &default.unwrap_or_default()
        });
        let parameters = parameters.skip(usize::from(syntax.has_explicit_object())).filter(|it| it != "void");
        let parameters = parameters.chain(declarator.variadic.then(|| "...".into()));
        let mut label = Self::new(declaring(result, &name), ['(', ')'], parameters);
        label.text += if declarator.cv.contains(Cv::CONST) { " const" } else { "" };
        label.text += match declarator.ref_qualifier {
            RefQualifier::None => "",
            RefQualifier::Lvalue => " &",
            RefQualifier::Rvalue => " &&",
        };
        Some(label)
    }
}

/// `name` after the type `ty`.
pub(super) fn declaring(ty: String, name: &str) -> String {
    if ty.is_empty() || name.is_empty() || ty.ends_with(['*', '&']) { ty + name } else { format!("{ty} {name}") }
}

/// Its spelling, if that is short, has no reserved name, and can stand before a name.
fn readable(ty: Type) -> Option<String> {
    let text = (!ty.is_dependent() && !ty.has_placeholder()).then(|| ty.spelling(Style::Readable))?;
    let mut words = text.split(|it: char| !it.is_alphanumeric() && it != '_');
    (text.len() <= LONG_TYPE && !text.contains(['(', '[']) && !words.any(|it| it.starts_with('_'))).then_some(text)
}

/// The type of a variable or data member. A dependent one is given as written, since its parameters have no names.
pub(super) fn declared_type(db: &Db, decl: Decl, actual: Option<Type>) -> String {
    let written = || {
        let (specifiers, init) = decl::declarator_of(db, decl).ok()?;
        let (whole, name) = (init.declarator.span, init.declarator.name.as_ref()?.span);
        let around = [specifiers.span, Span { end: name.start, ..whole }, Span { start: name.end, ..whole }];
        Some(Writer::of(db, decl.site())?.text(&around))
    };
    actual.filter(|ty| !ty.is_dependent()).map(|ty| ty.spelling(Style::Readable)).or_else(written).unwrap_or_default()
}

/// The template head of a declaration, such as `template <class T>`.
pub(super) fn template_head(db: &Db, decl: Decl) -> Option<String> {
    let head = decl::head(db, Source::head_of(decl)).ok()?.root.templates.last()?;
    let writer = Writer::of(db, decl.site())?;
    let parameters = head.parameters.iter().map(|parameter| writer.text(&[parameter.span]));
    Some(Label::new("template ".into(), ['<', '>'], parameters).text)
}

struct Writer<'db> {
    tokens: &'db [Token],
    is_library: bool,
}

impl<'db> Writer<'db> {
    fn of(db: &'db Db, site: Site) -> Option<Self> {
        let tokens = decl::tokens(db, site.item, site.part).ok()?;
        Some(Self { tokens, is_library: site.item.provenance == Provenance::Library })
    }

    /// Without attributes, specifiers that are no part of a type, and the underscores of the library's names.
    fn text(&self, spans: &[Span]) -> String {
        let mut tokens = spans.iter().filter_map(|span| self.tokens.get(span.range())).flatten().peekable();
        let (mut text, mut previous) = (String::new(), T::LParen);
        while let Some(token) = tokens.next() {
            let is_attribute = matches!(token.kind, T::AttributeKw | T::AlignasKw)
                || token.kind == T::LBracket && tokens.peek().is_some_and(|next| next.kind == T::LBracket);
            if is_attribute {
                let mut depth = i32::from(token.kind == T::LBracket);
                tokens.find(|it| {
                    depth += i32::from(matches!(it.kind, T::LParen | T::LBracket));
                    depth -= i32::from(matches!(it.kind, T::RParen | T::RBracket));
                    depth <= 0
                });
            } else if !is_left_out(token.kind) {
                let word = token.text.as_str();
                let bare = word.trim_start_matches('_');
                let is_uglified =
                    self.is_library && token.kind == T::Identifier && bare.starts_with(char::is_alphabetic);
                text += if is_spaced(previous, token.kind) { " " } else { "" };
                text += if is_uglified { bare } else { word };
                previous = token.kind;
            }
        }
        text
    }
}

#[rustfmt::skip]
fn is_left_out(kind: T) -> bool {
    matches!(
        kind,
        T::InlineKw | T::ConstexprKw | T::ConstevalKw | T::ConstinitKw | T::StaticKw | T::ExternKw | T::VirtualKw
            | T::ExplicitKw | T::FriendKw | T::MutableKw | T::ThreadLocalKw | T::ExtensionKw | T::RestrictKw
    )
}

fn is_spaced(previous: T, next: T) -> bool {
    let is_word = |kind: T| match kind.text() {
        Some(text) => text.starts_with(|first: char| first.is_alphabetic() || first == '_'),
        None => kind != T::GreaterJoined,
    };
    match (previous, next) {
        (T::Comma | T::Eq, _) | (_, T::Eq) => true,
        (_, T::Star | T::Amp | T::AmpAmp) => is_word(previous) || previous == T::Greater,
        (T::Greater | T::Ellipsis | T::RParen, _) => is_word(next),
        (T::ConstKw | T::TypenameKw, T::ColonColon) => true,
        _ => is_word(previous) && is_word(next),
    }
}
