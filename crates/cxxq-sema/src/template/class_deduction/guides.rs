//! The guides of a class template: the written ones, and those that its constructors and elements imply.
//! [over.match.class.deduct], [temp.deduct.guide]

use cxxq_outline::IndexKey;

use super::{Deduction, Guide, Origin};
use crate::prelude::*;
use crate::{class, decl, init, lookup};

impl Deduction<'_> {
    /// `aggregate_elements` are the clauses from which an aggregate deduction candidate may be formed.
    pub(super) fn guides(&self, aggregate_elements: Option<&[Expr]>) -> Outcome<Vec<Guide>> {
        let (db, template) = (self.db, self.template);
        let of_function = |origin, function| {
            decl::signature(db, function).map(|it| Guide {
                origin,
                function: Some(function),
                ty: it.ty,
                required: it.required,
                inherited: None,
            })
        };
        let of_types = |origin, types: &[Type]| Guide {
            origin,
            function: None,
            ty: FunctionType::intern(FunctionTypeData::new(Type::VOID, types)),
            required: types.len(),
            inherited: None,
        };
        let entries = match template.scope {
            Scope::Namespace(namespace) => &lookup::entries(db, IndexKey::Guides(namespace, template.name))[..],
            Scope::Class(outer) => {
                class::members(db, outer)?.map_or(&[][..], |it| it.specializations(Name::Identifier(template.name)))
            }
            Scope::Block(_) => &[],
        };
        let written = entries
            .iter()
            .filter(|entry| {
                entry.kind == EntryKind::Guide && (template.scope.class().is_some() || self.point.sees(self.db, entry))
            })
            .map(|entry| Function::declared(Decl::new(template.scope, entry)));
        let mut guides = written.map(|function| of_function(Origin::Written, function)).collect::<Outcome<Vec<_>>>()?;
        let has_written = !guides.is_empty();
        let constructors = class::declared_functions(db, self.pattern, Name::Constructor)?;
        for constructor in constructors {
            let origin = if decl::is_function_template(db, constructor) {
                Origin::ConstructorTemplate
            } else {
                Origin::Constructor
            };
            guides.push(of_function(origin, constructor)?);
        }
        guides.push(of_types(Origin::Copy, &[self.pattern.ty()]));
        if constructors.is_empty() {
            guides.push(of_types(Origin::Constructor, &[]));
            if let Some(elements) =
                aggregate_elements.filter(|it| !has_written && !it.is_empty() && db.since(Edition::Cxx20))
            {
                guides.extend(self.aggregate_parameters(elements)?.map(|types| of_types(Origin::Aggregate, &types)));
            }
        }
        for (index, base) in self.bases.iter().enumerate() {
            guides.extend(base.deduction.guides(None)?.into_iter().map(|it| Guide { inherited: Some(index), ..it }));
        }
        Ok(guides)
    }

    /// The parameters of the aggregate deduction candidate; `None` if some clause has no element to initialize.
    fn aggregate_parameters(&self, elements: &[Expr]) -> Outcome<Option<Vec<Type>>> {
        let db = self.db;
        let Some(definition) = class::definition(db, self.pattern)? else { return Ok(None) };
        let mut members = Vec::new();
        let bases = decl::check_head(db, definition.decl, definition.args, |checker, _| {
            class::class_specifier(db, definition.decl)?.bases.iter().try_for_each(|base| {
                checker.expand(base.expansion.as_ref(), base.name.span, |this, stays| {
                    let ty = this.path_type(&base.name)?;
                    members.push((None, if stays { Type::new(TypeKind::Expansion(ty)) } else { ty }));
                    Ok(())
                })
            })
        });
        bases.result?;
        for &field in class::fields(db, self.pattern)? {
            let info = decl::field_info(db, field)?;
            if field.name().is_some() || info.bit_width.is_none() {
                members.push((field.name(), info.ty));
            }
        }
        let (mut types, mut rest) = (Vec::new(), &members[..]);
        let mut clauses = elements;
        while let Some(mut element) = clauses.first() {
            if let ExprKind::Designated { designators, value } = &element.kind
                && let [Designator::Field(name, _)] = designators[..]
            {
                (rest, element) = (&rest[rest.iter().position(|it| it.0 == Some(name)).unwrap_or(rest.len())..], value);
            }
            let Some((&(_, ty), later)) = rest.split_first() else { return Ok(None) };
            let mut taken = 1;
            match (ty.kind(), &element.kind) {
                (TypeKind::Expansion(_), _) if !later.is_empty() => taken = 0,
                _ if !ty.is_dependent() => {
                    taken = init::clauses_taken(db, ty, clauses)?;
                    types.extend(std::iter::repeat_n(ty, taken));
                }
                (TypeKind::Expansion(_), _) => return Ok(Some([types, vec![ty]].concat())),
                (TypeKind::Array(..), ExprKind::List(_)) => types.push(ty.rvalue_reference()),
                (TypeKind::Array(..), ExprKind::String(_)) => types.push(ty.qualified(Cv::CONST).lvalue_reference()),
                (TypeKind::Array(inner, Bound::Known(length)), _) => {
                    taken = clauses.len().min(length.max(1) as usize);
                    types.extend(std::iter::repeat_n(inner, taken));
                }
                _ => types.push(ty.decayed()),
            }
            (rest, clauses) = (later, &clauses[taken..]);
        }
        Ok(Some(types))
    }
}
