//! Whether a member or a base is accessible from the place being checked.
//! [class.access], [class.access.base], [class.friend], [class.protected]

use super::{ClassProblem, all_bases, bases, is_same_or_derived};
use crate::decl;
use crate::prelude::*;

/// A member as it is named at one place. [class.access.base]
#[derive(Clone, Copy, Debug)]
pub(crate) struct MemberUse {
    pub name: Name,
    pub naming_class: Class,
    /// Where lookup found it: the naming class or a base.
    pub holder: Class,
    /// As a member of `holder`.
    pub access: Access,
    /// For a non-static member: the class of the object, or the one named in `&C::m`. [class.protected]
    pub object: Option<Class>,
}

/// The access of a member as a member of some class on the way down to the naming class, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    /// The place may use it where it is declared, so only the accessibility of the bases since then matters.
    Granted(Access),
    Withheld(Access),
    Inaccessible,
}

impl Standing {
    const ACCESSIBLE: Self = Self::Granted(Access::Public);

    fn through_base(self, base: Access) -> Self {
        match self {
            Self::Granted(access) if access != Access::Private => Self::Granted(access.max(base)),
            Self::Withheld(access) if access != Access::Private => Self::Withheld(access.max(base)),
            _ => Self::Inaccessible,
        }
    }
}

/// One question about access.
struct Inquiry<'a, 'db> {
    checker: &'a Checker<'db>,
    member: MemberUse,
    /// Friend declarations are costly to match, so they are read only when membership is not enough.
    asks_friends: bool,
    /// The answers for the classes that several paths share.
    known: SmallVec<[(Class, Standing); 8]>,
}

impl Inquiry<'_, '_> {
    fn standing_in(&mut self, class: Class) -> Outcome<Standing> {
        if let Some(&(_, standing)) = self.known.iter().find(|it| it.0 == class) {
            return Ok(standing);
        }
        let (db, member) = (self.checker.db, self.member);
        let mut best = Standing::Inaccessible;
        if class == member.holder {
            let own =
                if member.access == Access::Public { Standing::ACCESSIBLE } else { Standing::Withheld(member.access) };
            best = self.with_privileges(class, own)?;
        } else {
            for base in bases(db, class)? {
                if best != Standing::ACCESSIBLE && is_same_or_derived(db, base.class, member.holder)? {
                    let standing = self.standing_in(base.class)?.through_base(base.access);
                    best = best.min(self.with_privileges(class, standing)?);
                }
            }
        }
        self.known.push((class, best));
        Ok(best)
    }

    fn with_privileges(&self, class: Class, standing: Standing) -> Outcome<Standing> {
        let is_privileged = match standing {
            Standing::Granted(Access::Public) | Standing::Inaccessible => false,
            Standing::Granted(Access::Private) | Standing::Withheld(Access::Private) => {
                self.is_member_or_friend(class)?
            }
            Standing::Granted(_) => self.may_use_protected(class, None)?,
            Standing::Withheld(_) => self.may_use_protected(class, self.member.object)?,
        };
        Ok(if is_privileged { Standing::ACCESSIBLE } else { standing })
    }

    fn is_member_or_friend(&self, class: Class) -> Outcome<bool> {
        let (db, env) = (self.checker.db, self.checker.env);
        if self.checker.privileged_classes().any(|it| it == class) {
            return Ok(true);
        }
        Ok(self.asks_friends
            && (try_any(self.checker.privileged_classes(), |friend| decl::befriends_class(db, class, friend))?
                || try_any(env.functions(), |friend| decl::befriends_function(db, class, friend))?))
    }

    /// For a protected member of `class`, which with an `object` must be reached through the class that has access.
    fn may_use_protected(&self, class: Class, object: Option<Class>) -> Outcome<bool> {
        let db = self.checker.db;
        let Some(object) = object else {
            return Ok(try_any(self.checker.privileged_classes(), |own| is_same_or_derived(db, own, class))?
                || self.is_member_or_friend(class)?
                || try_any(self.member.object, |object| self.may_use_protected(class, Some(object)))?);
        };
        let between = std::iter::once(&object).chain(all_bases(db, object)?);
        Ok(try_any(between, |&it| Ok(is_same_or_derived(db, it, class)? && self.is_member_or_friend(it)?))?
            || self.is_member_or_friend(class)?)
    }
}

impl Checker<'_> {
    /// The classes whose members' access this place has.
    fn privileged_classes(&self) -> impl Iterator<Item = Class> + use<> {
        self.deriving.into_iter().chain(self.env.classes())
    }

    /// In a template, access waits for the arguments, which may make it a friend or a derived class. Neither helps
    /// with a private member of a class that has no friends.
    fn is_private_whatever_the_arguments(&self, member: MemberUse) -> Outcome<bool> {
        let is_written = self.in_user_code() && !self.env.instantiated && !self.substituting && !self.unevaluated;
        if !is_written || member.access != Access::Private || member.naming_class != member.holder {
            return Ok(false);
        }
        Ok(!super::has_friends(self.db, member.holder)?)
    }

    fn is_accessible(&self, member: MemberUse) -> Outcome<bool> {
        if !self.db.dialect.access_control
            || self.access_exempt
            || member.access == Access::Public && member.naming_class == member.holder
            || member.naming_class.is_dependent()
            || self.env.dependent && !self.is_private_whatever_the_arguments(member)?
        {
            return Ok(true);
        }
        let is_accessible = |asks_friends| {
            let mut inquiry = Inquiry { checker: self, member, asks_friends, known: SmallVec::new() };
            Ok(inquiry.standing_in(member.naming_class)? == Standing::ACCESSIBLE)
        };
        try_any([false, true], is_accessible)
    }

    /// Passes in a dependent context.
    pub(crate) fn check_access(&mut self, member: MemberUse) -> Outcome<()> {
        if self.is_accessible(member)? {
            return Ok(());
        }
        let MemberUse { name, naming_class, holder, access, object } = member;
        let problem = match (name, object) {
            (Name::Constructor, _) => ClassProblem::InaccessibleSpecial { what: "constructor", access, class: holder },
            (Name::Destructor, _) => ClassProblem::InaccessibleSpecial { what: "destructor", access, class: holder },
            _ if self.substituting => ClassProblem::Inaccessible { name, access, class: holder },
            (_, Some(object)) if self.is_accessible(MemberUse { object: None, ..member })? => {
                ClassProblem::ProtectedObject { name, holder, object }
            }
            _ if self.is_accessible(MemberUse { naming_class: holder, object: None, ..member })? => {
                ClassProblem::InaccessibleThroughBase { name, holder, class: naming_class }
            }
            _ => ClassProblem::Inaccessible { name, access, class: holder },
        };
        Err(problem.into())
    }

    /// Whether an invented public member of `base` would be accessible as a member of `derived`.
    pub(crate) fn is_base_accessible(&mut self, derived: Class, base: Class) -> Outcome<bool> {
        let name = Name::Identifier(sym::EMPTY);
        self.is_accessible(MemberUse {
            name,
            naming_class: derived,
            holder: base,
            access: Access::Public,
            object: None,
        })
    }
}
