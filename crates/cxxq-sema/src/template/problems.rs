//! What can go wrong with template arguments.

use crate::prelude::*;

problems! { Template: TemplateProblem {
    TooDeep { limit: u32 } => Error "instantiation-depth" "temp.inst" "instantiations are nested more deeply than the limit of {limit} (-ftemplate-depth)";
    TooMany { limit: usize } => Error "instantiation-count" "temp.inst" "the unit needs more than the limit of {limit} instantiations";
    TooManyNested { limit: usize } => Error "instantiation-count" "temp.inst" "one instantiation needs more than the limit of {limit} others";
    TooLong { limit: usize, what: &'static str } => Error "pack-length" "implimits" "this gives more than the limit of {limit} {what}";
    TooManyArguments {} => Error "template-argument-count" "temp.arg.general" "too many template arguments";
    TooFewArguments {} => Error "template-argument-count" "temp.arg.general" "too few template arguments";
    WrongKind { position: usize, wanted: &'static str } => Error "template-argument-kind" "temp.arg.general" "template argument {position} must be {wanted}";
    ValueType { ty: Type } => Error "template-parameter-type" "temp.param" "a template parameter cannot have the type {ty}";
    Malformed { why: &'static str } => Error "malformed-template" "temp.pre" "{why}";
    Shadowed { name: Symbol } => Error "shadowed-template-parameter" "temp.local" "{name} is the name of a template parameter here, and cannot be declared again";
    Undeducible { position: usize } => Error "undeducible-parameter" "temp.spec.partial.match" "parameter {position} of this partial specialization can never be deduced";
    Referent { what: &'static str } => Error "template-argument-value" "temp.arg.nontype" "a template argument cannot refer to {what}";
    TemplateMismatch { template: TemplateName } => Error "template-argument-kind" "temp.arg.template" "the parameters of {template} do not match those of the template template parameter";
    NoPack {} => Error "no-pack" "temp.variadic" "there is no pack to expand here";
    NotAPack { name: Symbol } => Error "no-pack" "expr.sizeof" "{name} is not a pack";
    PackLengths { first: usize, second: usize } => Error "pack-lengths" "temp.variadic" "packs that are expanded together have {first} and {second} elements";
    PackIndex { index: i128, length: usize } => Error "pack-index" "temp.variadic" "the index {index} is outside a pack of {length} elements";
    SequenceLength { length: i128, limit: i128 } => Error "sequence-length" "intseq.make" "cannot make a sequence of {length} integers; the length must be from 0 to {limit}";
    Mismatch { parameter: Type, argument: Type } => Note "deduction-failed" "temp.deduct.call" "{argument} does not match {parameter}";
    ArgumentCount { found: usize } => Note "deduction-failed" "temp.deduct.call" "it cannot take {found} arguments";
    NotConvertible { argument: Type, parameter: Type } => Note "deduction-failed" "temp.deduct.call" "{argument} does not convert to {parameter}";
    NotDeduced { position: usize } => Note "deduction-failed" "temp.deduct.type" "template argument {position} cannot be deduced";
    DeducedType { deduced: Type, wanted: Type } => Note "deduction-failed" "temp.deduct.type" "a value is deduced with the type {deduced}, not {wanted}";
    Unsatisfied {} => Error "unsatisfied-constraint" "temp.constr.constr" "the constraints are not satisfied";
    UnsatisfiedBy { concept: Decl, ty: Type } => Error "unsatisfied-constraint" "temp.constr.constr" "{ty} does not satisfy {concept}";
    FalseConstraint {} => Note "false-constraint" "temp.constr.atomic" "this is not satisfied";
    ConstraintType { ty: Type } => Error "constraint-type" "temp.constr.atomic" "a constraint must have the type 'bool', not {ty}";
    AmbiguousSpecialization { name: Name } => Error "ambiguous-specialization" "temp.spec.partial.match" "several partial specializations of {name} match, and none is the most specialized";
    NoTemplate { name: Name } => Error "no-matching-template" "temp.deduct.decl" "no template named {name} matches this declaration";
    AmbiguousTemplate { name: Name } => Error "ambiguous-specialization" "temp.deduct.decl" "several templates named {name} match this declaration";
    NotDeducible { template: TemplateName } => Error "cannot-deduce" "dcl.type.simple" "{template} needs template arguments: they are deduced only for a class template since C++17, and for an alias of one since C++20";
    NoGuide { template: TemplateName } => Error "cannot-deduce" "over.match.class.deduct" "the arguments of {template} cannot be deduced from this initializer";
    AmbiguousGuide { template: TemplateName } => Error "cannot-deduce" "over.match.class.deduct" "the arguments of {template} can be deduced in several ways";
    ExplicitGuide { template: TemplateName } => Error "explicit-guide" "over.match.class.deduct" "copy-initialization chooses an explicit deduction guide of {template}";
}}
