//! Structured bindings. [dcl.struct.bind]

use super::{DeclarationProblem, Initialized, check_head, declarator_of, field_info, item};
use crate::class::{self, MemberUse};
use crate::init::{Init, Subject};
use crate::lookup::{self, Binding, BindingData, BindingPart, Found, Holder};
use crate::prelude::*;
use crate::{consteval, template};

/// What one name of a structured binding declaration refers to.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Piece {
    /// A part of the unnamed variable, with its declared type.
    Part(Type, BindingPart),
    /// A reference of its own: the element's type, the reference's type and its initializer.
    Reference(Type, Type, Expr),
}

impl Checker<'_> {
    pub(super) fn copy_array_for_bindings(
        &mut self,
        cv: Cv,
        source: Expr,
        is_copy: bool,
        span: Span,
    ) -> Outcome<Initialized> {
        let ty = source.ty.qualified(cv);
        if source.is_prvalue() {
            return Ok(Initialized { ty, deduced: None, initializer: source });
        }
        Ok(Initialized { ty, deduced: None, initializer: self.copy_elements(ty, source, is_copy, span)? })
    }

    /// Initializes an object from a glvalue of its type, an array element by element.
    pub(crate) fn copy_elements(&mut self, ty: Type, source: Expr, is_copy: bool, span: Span) -> Outcome<Expr> {
        let (Some(to), Some(from)) = (ty.element(), source.ty.element()) else {
            return self.initialize(
                ty,
                if is_copy { Init::Copy(source) } else { Init::Direct(vec![source]) },
                Subject::Member,
                span,
            );
        };
        let element = self.copy_elements(to, Expr::new(ExprKind::Hole, from, source.category, span), is_copy, span)?;
        Ok(Expr::prvalue(ExprKind::ArrayCopy { source, element }, ty, span))
    }

    /// Splits `whole`, the lvalue that names the unnamed variable of type `declared`, into `count` pieces.
    pub(crate) fn decompose(&mut self, whole: Expr, declared: Type, count: usize, span: Span) -> Outcome<Vec<Piece>> {
        let ty = whole.ty;
        self.require_complete(ty, span)?;
        let expect = |parts: u64| {
            if parts == count as u64 {
                Ok(())
            } else {
                Err(DeclarationProblem::BindingCount { ty, parts, names: count })
            }
        };
        if let TypeKind::Array(element, Bound::Known(parts)) = ty.kind() {
            expect(parts)?;
            return Ok((0..parts).map(|index| Piece::Part(element, BindingPart::Element(index))).collect());
        }
        if let Some(parts) = self.tuple_size(ty, span)? {
            expect(parts)?;
            let object = if declared.is_lvalue_reference() {
                whole
            } else {
                whole.converted(Conversion::Qualification, ty, Category::Xvalue)
            };
            return (0..parts).map(|index| self.tuple_piece(object.clone(), index, span)).collect();
        }
        let naming_class =
            ty.class().filter(|class| !class.is_closure()).ok_or(DeclarationProblem::NotDecomposable { ty })?;
        let fields = self.decomposed_fields(naming_class)?.ok_or(DeclarationProblem::NotDecomposable { ty })?;
        expect(fields.len() as u64)?;
        let piece = |field: Field| {
            let (decl, info) = (field.decl().ok_or_else(Failure::silent)?, field_info(self.db, field)?);
            let name = decl.name.ok_or(DeclarationProblem::NotDecomposable { ty })?;
            self.check_access(MemberUse {
                name,
                naming_class,
                holder: field.class,
                access: decl.access,
                object: Some(naming_class),
            })?;
            let cv = if info.is_mutable { ty.cv() - Cv::CONST } else { ty.cv() };
            Ok(Piece::Part(info.ty.qualified(cv), BindingPart::Field(field)))
        };
        fields.into_iter().map(piece).collect()
    }

    /// The members of the one class in the hierarchy that has any. `None` if there are several, or it is a union.
    fn decomposed_fields(&self, class: Class) -> Outcome<Option<Vec<Field>>> {
        let mut found = Vec::new();
        for &owner in std::iter::once(&class).chain(class::all_bases(self.db, class)?) {
            let fields: Vec<_> = class::fields(self.db, owner)?
                .iter()
                .copied()
                .filter(|it| it.name().is_some() || it.is_anonymous_member())
                .collect();
            if class::is_union(self.db, owner)? || !fields.is_empty() && !found.is_empty() {
                return Ok(None);
            }
            found.extend(fields);
        }
        Ok(Some(found))
    }

    fn tuple_size(&mut self, ty: Type, span: Span) -> Outcome<Option<u64>> {
        let Some(template) = lookup::std_template(self.db, sym::TUPLE_SIZE)? else { return Ok(None) };
        let size =
            template::apply(self.db, TemplateName::Class(template), &[WrittenArg::Known(TemplateArg::Type(ty))])?;
        let (Some(class), true) = (size.class(), self.is_complete(size, span)?) else { return Ok(None) };
        let Some(member) = lookup::member(self.db, class, Name::Identifier(sym::VALUE))? else { return Ok(None) };
        let value = match member.found {
            Found::Variable(variable) => consteval::variable_value(self.db, variable)?.as_integer(),
            Found::Enumerator(enumerator) => Some(super::enumerator_value(self.db, enumerator)?.1),
            _ => None,
        };
        Ok(Some(value.ok_or(DeclarationProblem::NotDecomposable { ty })? as u64))
    }

    fn tuple_piece(&mut self, object: Expr, index: u64, span: Span) -> Outcome<Piece> {
        let (db, ty, name) = (self.db, object.ty, Name::Identifier(sym::GET));
        let index = WrittenArg::Expr(Expr::integer(index.into(), db.size_type(), span));
        let template = lookup::std_template(db, sym::TUPLE_ELEMENT)?
            .ok_or(DeclarationProblem::NeedsHeader { name: sym::TUPLE_ELEMENT })?;
        let holder = template::apply(
            db,
            TemplateName::Class(template),
            &[index.clone(), WrittenArg::Known(TemplateArg::Type(ty))],
        )?;
        let element = self.member_type(holder, sym::TYPE, span)?;
        let members = ty.class().map_or(Ok(List::EMPTY), |class| lookup::member_functions(db, class, name))?;
        let explicit = Some([index].into());
        let value = if members.iter().any(|it| template::starts_with_value_parameter(db, it.function)) {
            let set = Overloads {
                explicit,
                naming_class: ty.class(),
                object: Some(object),
                ..Overloads::new(name, members, span.start)
            };
            self.call_overloads(&set, Vec::new(), span)?
        } else {
            let arguments = vec![object];
            let functions = self.with_argument_dependent(List::EMPTY, name, &arguments)?;
            self.call_overloads(
                &Overloads { explicit, ..Overloads::new(name, functions, span.start) },
                arguments,
                span,
            )?
        };
        let reference = if value.is_lvalue() { element.lvalue_reference() } else { element.rvalue_reference() };
        Ok(Piece::Reference(
            element,
            reference,
            self.initialize(reference, Init::Copy(value), Subject::Variable, span)?,
        ))
    }

    /// `typename holder::name`.
    pub(crate) fn member_type(&mut self, holder: Type, name: Symbol, span: Span) -> Outcome<Type> {
        let context = self.context_of(holder, span)?;
        let resolution = self.lookup_declared(Some(context), Name::Identifier(name), lookup::Filter::Ordinary)?;
        let segment = hir::Segment {
            name: hir::SegmentName::Identifier(name),
            arguments: None,
            template_keyword: false,
            at: span.start,
        };
        self.found_type(&resolution, &segment)
    }
}

/// The unnamed variable of a namespace's structured binding declaration.
pub(crate) fn binding_holder(db: &Db, binding: Decl) -> Outcome<Variable> {
    let first = item(db, binding.item)?
        .entries
        .iter()
        .find(|entry| entry.kind == EntryKind::Binding)
        .ok_or_else(Failure::silent)?;
    let decl = Decl::intern(DeclData {
        name: None,
        kind: EntryKind::Declarator,
        slot: Slot(0),
        at: TokenIndex(first.at.0.saturating_sub(1)),
        ..*binding
    });
    Ok(Variable::declared(decl))
}

query!(pub(crate) fn global_pieces(holder: Variable) -> Checked<Vec<Piece>> = compute_global_pieces);

fn compute_global_pieces(db: &Db, holder: Variable) -> Checked<Vec<Piece>> {
    check_head(db, holder.decl, None, |checker, _| {
        let (count, span) =
            (declarator_of(db, holder.decl)?.1.bindings.as_ref().map_or(0, |it| it.len()), holder.decl.at.into());
        let whole = checker.variable(holder, span)?;
        checker.decompose(whole, super::variable_info(db, holder)?.ty, count, span)
    })
}

fn global_piece(db: &Db, binding: Decl) -> Outcome<(Variable, &Piece)> {
    let holder = binding_holder(db, binding)?;
    Ok((
        holder,
        global_pieces(db, holder)
            .required(Need::Variable(holder))?
            .get(binding.slot.0 as usize)
            .ok_or_else(Failure::silent)?,
    ))
}

/// The type and initializer of the reference behind a namespace's binding to a tuple's element.
pub(super) fn binding_reference(db: &Db, binding: Decl) -> Outcome<(Type, Expr)> {
    match global_piece(db, binding)?.1 {
        Piece::Reference(_, reference, initializer) => Ok((*reference, initializer.clone())),
        Piece::Part(..) => Err(Failure::silent()),
    }
}

pub(crate) fn global_binding(db: &Db, decl: Decl) -> Outcome<Binding> {
    let (variable, declared, part) = match global_piece(db, decl)? {
        (holder, &Piece::Part(declared, part)) => (holder, declared, part),
        (_, &Piece::Reference(declared, ..)) => (Variable::declared(decl), declared, BindingPart::Whole),
    };
    Ok(Binding::intern(BindingData {
        site: decl.site(),
        declared,
        holder: Holder::Variable(variable),
        part,
        referent: None,
    }))
}
