//! The notes that the rules take of the names that they resolve.

use cxxq_outline::Provenance;
use parking_lot::Mutex;
use rustc_hash::FxHashSet;

use crate::lookup::{Context, Filter, Found};
use crate::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Note {
    pub source: Source,
    pub at: TokenIndex,
    pub meaning: Meaning,
}

impl Note {
    pub(super) fn site(&self) -> Site {
        Site { item: self.source.item, part: self.source.part, span: self.at.into() }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Meaning {
    /// What lookup found.
    Found(Found),
    /// What overload resolution then chose. Where the token is not its name, the call is implicit.
    Chosen(Function),
    /// The class that a template's name denotes with its arguments.
    Specialized(Class),
    Declared(Decl),
    /// The declaration of a name in a block or a parameter list.
    Bound(Found),
    /// In that function.
    Label(Function),
    Goto(Function),
    /// The name is the operand of an assignment, an increment or a decrement.
    Modified,
    /// What an `auto` stands for.
    Deduced(Type),
}

/// Takes the notes of every check that runs on a database: those of instantiations and substitutions too, and those of
/// the library's code that concern the user's entities.
#[derive(Default)]
pub(crate) struct Sink {
    pub(super) notes: Mutex<FxHashSet<Note>>,
    pub(super) casts: Mutex<FxHashSet<super::CastUse>>,
    /// Instead, the library's code is indexed as it is written, like the user's.
    reads_library: bool,
}

impl Db {
    /// From here on, the library's items can be asked about like the user's. Nothing may have been asked before.
    pub fn index_library(&mut self) {
        self.sink = Some(Sink { reads_library: true, ..Sink::default() }.into());
    }

    pub(crate) fn indexes_library(&self) -> bool {
        self.sink.as_ref().is_some_and(|sink| sink.reads_library)
    }

    /// Whether the checks of the item keep its names and expressions.
    pub(crate) fn is_indexed(&self, item: ItemId) -> bool {
        item.provenance == Provenance::User || self.indexes_library()
    }
}

impl Meaning {
    /// Whether template arguments can have led a name in `source` to it, and it may be the user's concern.
    fn may_depend_on_arguments(self, source: Source) -> bool {
        let is_users = |item: ItemId| item.provenance == Provenance::User;
        let concerns = |decl: Option<Decl>| is_users(source.item) || decl.is_some_and(|decl| is_users(decl.item));
        match self {
            Self::Chosen(function) => concerns(function.decl()),
            Self::Found(found) => match found {
                Found::Field(field) => concerns(field.decl()),
                Found::Variable(variable) => concerns(Some(variable.decl)),
                Found::Alias(decl) | Found::VariableTemplate(decl) | Found::Template(TemplateName::Alias(decl)) => {
                    concerns(Some(decl))
                }
                Found::Functions(functions) => functions.iter().any(|it| concerns(it.function.decl())),
                Found::Tag(_) | Found::Enumerator(_) | Found::Injected(_) | Found::Template(_) => true,
                _ => is_users(source.item),
            },
            _ => is_users(source.item),
        }
    }
}

impl Checker<'_> {
    pub(crate) fn is_indexed(&self) -> bool {
        self.source.is_some_and(|source| self.db.is_indexed(source.item))
    }

    #[inline]
    pub(crate) fn note(&self, at: TokenIndex, meaning: Meaning) {
        if self.in_user_code() || self.db.sink.is_some() {
            self.keep_note(at, meaning);
        }
    }

    fn keep_note(&self, at: TokenIndex, meaning: Meaning) {
        let Some(source) = self.source else { return };
        let note = Note { source, at, meaning };
        if self.is_indexed() && self.is_as_written() {
            self.notes.borrow_mut().push(note);
        }
        if let Some(sink) =
            self.db.sink.as_ref().filter(|it| !it.reads_library && meaning.may_depend_on_arguments(source))
        {
            sink.notes.lock().insert(note);
        }
    }

    #[inline]
    pub(crate) fn note_found(&self, at: TokenIndex, found: Found) {
        self.note(at, Meaning::Found(found));
    }

    /// Gives the name at `to` the meanings that the one at `from` has got.
    pub(crate) fn repeat_notes(&self, from: TokenIndex, to: TokenIndex) {
        let earlier: Vec<_> = self.notes.borrow().iter().filter(|it| it.at == from).map(|it| it.meaning).collect();
        earlier.into_iter().for_each(|meaning| self.note(to, meaning));
    }

    /// For a name that has just been bound, if its meaning knows where it is declared.
    pub(crate) fn note_bound(&self, meaning: Found) {
        let site = match meaning {
            Found::Local(local, _) => local.site,
            Found::LocalPack { elements, .. } if let Some(first) = elements.first() => first.site,
            Found::Binding(binding) => binding.site,
            _ => return,
        };
        if self.source.is_some_and(|source| (source.item, source.part) == (site.item, site.part)) {
            self.note(site.span.start, Meaning::Bound(meaning));
        }
    }

    /// A member of the current instantiation is known before its type is. [temp.dep.type]
    pub(crate) fn note_dependent_member(&self, object: &Expr, arrow: bool, member: &hir::Path) {
        if !self.is_indexed() || !member.qualifier.is_empty() {
            return;
        }
        let class = if arrow { object.ty.pointee() } else { Some(object.ty) }.and_then(Type::class);
        let context = class.map(|class| match self.env.classes().any(|enclosing| enclosing == class) {
            true => Context::Class(class),
            false => Context::Dependent(class.ty()),
        });
        let (context, segment) = match &member.last.name {
            hir::SegmentName::Destructor(named) => (None, &**named),
            _ if context.is_some() => (context, &member.last),
            _ => return,
        };
        let _ = self.lookup_written(context, segment, Filter::Ordinary);
    }

    /// For the name that `expr` assigns to, increments or decrements, whatever its type.
    pub(crate) fn note_modified(&self, expr: &hir::Expr) {
        use hir::BinaryOperator::{Assign, CompoundAssign};
        use hir::UnaryOperator::{PostDecrement, PostIncrement, PreDecrement, PreIncrement};
        let (hir::ExprKind::Binary { operator: Assign | CompoundAssign(_), left: operand, .. }
        | hir::ExprKind::Unary {
            operator: PreIncrement | PreDecrement | PostIncrement | PostDecrement,
            operand,
            ..
        }) = &expr.kind
        else {
            return;
        };
        let mut operand = operand;
        while let hir::ExprKind::Paren(inner) = &operand.kind {
            operand = inner;
        }
        if let hir::ExprKind::Name(path) | hir::ExprKind::Member { member: path, .. } = &operand.kind {
            self.note(path.last.at, Meaning::Modified);
        }
    }

    pub(crate) fn note_deduced(&self, specifiers: &hir::Specifiers, ty: Type) {
        if let hir::TypeSpecifier::Placeholder { at, .. } = specifiers.ty {
            self.note(at, Meaning::Deduced(ty));
        }
    }

    pub(crate) fn note_label(&self, at: TokenIndex, meaning: fn(Function) -> Meaning) {
        self.env.functions().take(1).for_each(|function| self.note(at, meaning(function)));
    }

    /// For an operator or a call at `at` that turned out to be a call of an operator function.
    pub(crate) fn note_operator(&self, at: TokenIndex, expr: &Expr) {
        if let ExprKind::Call { function, .. } | ExprKind::Rewritten { function, .. } = expr.kind
            && let Name::Operator(_) = function.name()
        {
            self.note(at, Meaning::Chosen(function));
        }
    }
}
