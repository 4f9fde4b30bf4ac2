//! Remembers which functions of a large set are viable for arguments of the same shapes.
//!
//! Most candidates of an operator or of a much overloaded name fail, and in the same way at each use. Those that are
//! left are tested again with the real arguments, so the sieve decides nothing but what to leave out.

use super::candidate::{Call, Object, Restriction};
use super::candidate_set::{CandidateSet, Pass, Stop};
use crate::convert::Shape;
use crate::decl;
use crate::prelude::*;

/// Fewer functions than this are tested sooner than they are looked up.
const MANY: usize = 6;

cxxq_base::list_element!(Shape);

/// All of a [`Call`] that bears on viability.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct CallShape {
    object: ObjectShape,
    arguments: List<Shape>,
    restriction: Restriction,
    constructed: Option<Class>,
    allows_explicit: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum ObjectShape {
    Absent,
    Contrived,
    Given(Shape),
}

impl CallShape {
    fn of(db: &Db, call: &Call<'_>) -> Option<Self> {
        let &Call { object, arguments, explicit: None, restriction, constructed, allows_explicit, rewritten: _ } = call
        else {
            return None;
        };
        let shape = |expr| Shape::of(db, expr).ok().flatten();
        let object = match object {
            Object::Absent => ObjectShape::Absent,
            Object::Contrived => ObjectShape::Contrived,
            Object::Given(object) => ObjectShape::Given(shape(object)?),
        };
        let arguments = List::new(&arguments.iter().map(shape).collect::<Option<SmallVec<[_; 4]>>>()?);
        Some(Self { object, arguments, restriction, constructed, allows_explicit })
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Sifted {
    viable: List<Overload>,
    has_templates: bool,
}

query!(
    /// `None` after a hard error, which the caller then meets itself.
    fn sifted(overloads: List<Overload>, shape: CallShape, pass: Pass) -> Option<Sifted> = sift
);

fn sift(db: &Db, overloads: List<Overload>, shape: CallShape, pass: Pass) -> Option<Sifted> {
    let CallShape { object, arguments, restriction, constructed, allows_explicit } = shape;
    let given;
    let object = match object {
        ObjectShape::Absent => Object::Absent,
        ObjectShape::Contrived => Object::Contrived,
        ObjectShape::Given(shape) => {
            given = shape.stand_in();
            Object::Given(&given)
        }
    };
    let arguments: SmallVec<[_; 4]> = arguments.into_iter().map(Shape::stand_in).collect();
    let call = Call { restriction, constructed, allows_explicit, ..Call::new(object, &arguments) };
    let (mut set, mut viable) = (CandidateSet::in_pass(db, pass), SmallVec::<[_; 8]>::new());
    for overload in overloads {
        let is_template = decl::is_function_template(db, overload.function);
        if set.is_due(overload, is_template) {
            match set.test_function(overload, is_template, &call) {
                Ok(_) => viable.push(overload),
                Err(Stop::Rejected(_)) => {}
                Err(Stop::Failed(_)) => return None,
            }
            set.sequences.clear();
        }
    }
    Some(Sifted { viable: List::new(&viable), has_templates: set.has_templates })
}

impl CandidateSet<'_> {
    /// Those of `overloads` that may be viable in this pass. A recorded resolution gets them all.
    pub(super) fn sift<'a>(&mut self, overloads: &'a [Overload], call: &Call<'_>) -> &'a [Overload] {
        if overloads.len() >= MANY
            && self.rejected.is_none()
            && let Some(shape) = CallShape::of(self.db, call)
            && let Some(sifted) = sifted(self.db, List::new(overloads), shape, self.pass)
        {
            self.has_templates |= sifted.has_templates;
            return sifted.viable.as_slice();
        }
        overloads
    }
}
