//! The places where symbols are declared and used.

mod collect;
mod macros;

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

pub(crate) use collect::{of_item, of_listed, placed_in_unit, sort};

use crate::selection::WHOLE;
use crate::symbol::Spelled;
use crate::{Error, Location, Snapshot, Symbol};

/// One declaration or use of a [`Symbol`].
///
/// A place can have several. The name of a constructor also refers to its class; a name in a macro has one for each
/// expansion; and a name in a template may mean one thing in each instantiation.
#[derive(Clone, PartialEq, Eq)]
pub struct Occurrence {
    location: Location,
    symbol: Symbol,
    role: Role,
    origin: Origin,
    invocation: Option<Location>,
    extent: Option<Location>,
    container: Option<Symbol>,
    /// The name and the whole of the container's declaration.
    surroundings: Option<Arc<[Location; 2]>>,
    is_modification: bool,
}

/// What an [`Occurrence`] does with its symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Role {
    /// It defines it. Each block of a namespace does, and so does a specialization with a body.
    Definition,
    /// It declares it without defining it.
    Declaration,
    /// It names it, or is an operator that calls it.
    Reference,
    /// It may mean it. Either it names several overloads and nothing has chosen one, as in a using-declaration or a
    /// call that depends on a template parameter; or it is a member of a class template under dependent arguments.
    Candidate,
    /// It calls it without naming it: a constructor, a conversion function, the `begin` of a range-based `for`.
    Implicit,
}

/// Where the characters of an [`Occurrence`] are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Origin {
    /// Where it stands: no macro made it.
    Direct,
    /// In an argument of a macro.
    MacroArgument,
    /// In the body of a macro's definition.
    MacroBody,
    /// Nowhere, as `##` made it. Its location is the invocation.
    Pasted,
}

impl Occurrence {
    /// With no extent and no container.
    fn new(Spelled { location, origin, invocation }: Spelled, symbol: Symbol, role: Role) -> Self {
        let (extent, container, surroundings) = (None, None, None);
        Self { location, symbol, role, origin, invocation, extent, container, surroundings, is_modification: false }
    }

    /// The name, where it is written. For an operator or an implicit call, one token.
    pub fn location(&self) -> &Location {
        &self.location
    }

    /// What it declares or refers to.
    pub fn symbol(&self) -> &Symbol {
        &self.symbol
    }

    /// What it does with the symbol.
    pub fn role(&self) -> Role {
        self.role
    }

    /// Whether it declares the symbol, with a definition or without.
    pub fn is_declaration(&self) -> bool {
        matches!(self.role, Role::Definition | Role::Declaration)
    }

    /// How macros took part.
    pub fn origin(&self) -> Origin {
        self.origin
    }

    /// The outermost macro invocation that made it.
    pub fn invocation(&self) -> Option<&Location> {
        self.invocation.as_ref()
    }

    /// For the declaration of anything but a local name, a template parameter or an enumerator: the whole of it.
    pub fn extent(&self) -> Option<&Location> {
        self.extent.as_ref()
    }

    /// The function, class, variable or other member of a namespace or class in whose declaration it is written.
    pub fn container(&self) -> Option<&Symbol> {
        self.container.as_ref()
    }

    /// The name in that declaration of the [`container`](Self::container), and the whole of the declaration.
    pub fn container_declaration(&self) -> Option<(&Location, &Location)> {
        self.surroundings.as_deref().map(|[name, extent]| (name, extent))
    }

    /// Whether the name is assigned to, incremented or decremented, by a built-in operator or an overloaded one.
    pub fn is_modification(&self) -> bool {
        self.is_modification
    }
}

impl fmt::Debug for Occurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} of {:?} at {:?}", self.role, self.symbol, self.location)
    }
}

impl Snapshot {
    /// The names that are written in the file, or that its macro invocations expand to, by file and place.
    ///
    /// Templates are read as they are written, so a member of a template parameter is not among them.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "int f(int); int f(char);\nint n = f('a');");
    /// let all = host.snapshot("a.cpp")?.occurrences()?;
    /// let call = all.iter().find(|it| it.role() == cxxq::Role::Reference).unwrap();
    /// assert_eq!(call.symbol().location().unwrap().start().to_string(), "1:17");
    /// assert_eq!(call.container().unwrap().name(), "n");
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn occurrences(&self) -> Result<Vec<Occurrence>, Error> {
        self.occurrences_in(WHOLE)
    }

    /// Those of [`occurrences`](Self::occurrences) that touch some offsets of the file, or whose macro invocations do.
    /// Only the declarations there are analysed.
    pub fn occurrences_in(&self, range: Range<usize>) -> Result<Vec<Occurrence>, Error> {
        self.ask_of_file(|analysis| collect::of_file(analysis, range))
    }

    /// Those of [`occurrences`](Self::occurrences) that are written at an offset of the file, or else end there. The
    /// one that a reader most likely means comes first.
    pub fn occurrences_at(&self, offset: usize) -> Result<Vec<Occurrence>, Error> {
        let mut near = self.occurrences_in(offset..offset)?;
        near.retain(|it| {
            let range = it.location.range();
            it.origin != Origin::Pasted
                && it.location.file() == self.file()
                && (range.start..=range.end).contains(&offset)
        });
        if near.iter().any(|it| it.location.range().end > offset && it.role != Role::Implicit) {
            near.retain(|it| it.location.range().end > offset);
        }
        near.sort_by_key(|it| it.role);
        Ok(near)
    }

    /// The symbol of the first of [`occurrences_at`](Self::occurrences_at).
    pub fn symbol_at(&self, offset: usize) -> Result<Option<Symbol>, Error> {
        Ok(self.occurrences_at(offset)?.into_iter().next().map(|it| it.symbol))
    }

    /// The names in all the unit's files but the system headers, with what each instantiation makes of those in
    /// templates; and the names by which the templates of system headers reach your symbols.
    ///
    /// It analyses the whole unit afresh.
    pub fn unit_occurrences(&self) -> Result<Vec<Occurrence>, Error> {
        self.ask(collect::of_unit)
    }
}
