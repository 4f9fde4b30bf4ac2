//! The questions about a symbol or a type that take analysis.

use cxxq_sema::index::{self, Entity};

use super::{Access, Symbol, Symbols};
use crate::expression::Values;
use crate::{Error, Location, Snapshot, Type};

/// A direct base of a class.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Base {
    class: Symbol,
    access: Access,
    is_virtual: bool,
    offset: Option<u64>,
}

impl Base {
    /// The base class.
    pub fn class(&self) -> &Symbol {
        &self.class
    }

    /// Who may convert to it.
    pub fn access(&self) -> Access {
        self.access
    }

    /// Whether it is inherited virtually.
    pub fn is_virtual(&self) -> bool {
        self.is_virtual
    }

    /// Its place in a complete object of the derived class, in bytes. `None` in a template.
    pub fn offset(&self) -> Option<u64> {
        self.offset
    }
}

/// A parameter of a function.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    name: Option<&'static str>,
    ty: Type,
    has_default: bool,
}

impl Parameter {
    /// `None` if it is unnamed.
    pub fn name(&self) -> Option<&str> {
        self.name
    }

    /// As in the function's type: an array is a pointer, and a top-level `const` is gone.
    pub fn ty(&self) -> &Type {
        &self.ty
    }

    /// Whether a call may leave its argument out.
    pub fn has_default(&self) -> bool {
        self.has_default
    }
}

/// The room that an object takes on the unit's target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Layout {
    size: u64,
    alignment: u64,
}

impl Layout {
    /// What `sizeof` gives.
    pub fn size(self) -> u64 {
        self.size
    }

    /// What `alignof` gives.
    pub fn alignment(self) -> u64 {
        self.alignment
    }
}

/// Each of these answers as the snapshot's unit sees the symbol from its end, and gives nothing for a symbol of another
/// kind or one whose declaration has an error.
impl Snapshot {
    fn about<T: Default + Send>(
        &self,
        symbol: &Symbol,
        question: impl FnOnce(&mut Symbols<'_>, Entity) -> T + Send,
    ) -> Result<T, Error> {
        let entity = symbol.entity();
        self.ask(|analysis| entity.map(|entity| question(&mut Symbols::new(analysis), entity)).unwrap_or_default())
    }

    /// The declared type of a variable, member, enumerator or function, with `auto` deduced; or the type that a class,
    /// enumeration or alias names.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "struct Point { char tag; double x; };");
    /// let snapshot = host.snapshot("a.cpp")?;
    /// let point = snapshot.symbol_at(7)?.unwrap();
    /// let x = &snapshot.members(&point)?[1];
    /// assert_eq!(snapshot.type_of(x)?.unwrap().canonical(), "double");
    /// assert_eq!(snapshot.bit_offset(x)?, Some(64));
    /// assert_eq!(snapshot.layout(&snapshot.type_of(&point)?.unwrap())?.unwrap().size(), 16);
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn type_of(&self, symbol: &Symbol) -> Result<Option<Type>, Error> {
        self.about(symbol, |symbols, entity| entity.ty(symbols.analysis.db).map(Type))
    }

    /// Whether the type of a variable or a structured binding, or the result of a function, is left to `auto`.
    pub fn is_deduced(&self, symbol: &Symbol) -> Result<bool, Error> {
        self.about(symbol, |symbols, entity| entity.is_deduced(symbols.analysis.db))
    }

    /// The value of an enumerator or of a constant, as [`Expression::value`] spells it.
    ///
    /// [`Expression::value`]: crate::Expression::value
    pub fn value_of(&self, symbol: &Symbol) -> Result<Option<String>, Error> {
        self.about(symbol, |symbols, entity| {
            let constant = entity.constant(symbols.analysis.db)?;
            Values::new(symbols.analysis.db).spelling(&constant)
        })
    }

    /// Its name in the declaration that defines it, if the unit has that. For a specialization it is the explicit or
    /// partial one that applies.
    pub fn definition(&self, symbol: &Symbol) -> Result<Option<Location>, Error> {
        let defined = self.about(symbol, |symbols, entity| {
            Some(symbols.name_at(entity.definition_site(symbols.analysis.db)?)?.location)
        })?;
        Ok(if symbol.entity().is_some() { defined } else { symbol.location().cloned() })
    }

    /// The named namespace, class, enumeration or function that it is declared in.
    pub fn parent(&self, symbol: &Symbol) -> Result<Option<Symbol>, Error> {
        self.about(symbol, |symbols, entity| entity.parent().map(|parent| symbols.of(parent)))
    }

    /// The members that a class's definition declares, or the enumerators of an enumeration, in order.
    pub fn members(&self, symbol: &Symbol) -> Result<Vec<Symbol>, Error> {
        self.about(symbol, |symbols, it| it.members(symbols.analysis.db).into_iter().map(|it| symbols.of(it)).collect())
    }

    /// The direct bases of a class, in order. Those that depend on a template parameter are left out.
    pub fn bases(&self, symbol: &Symbol) -> Result<Vec<Base>, Error> {
        self.about(symbol, |symbols, entity| {
            let bases = entity.bases(symbols.analysis.db).into_iter();
            let base = |index::BaseClass { class, access, is_virtual, offset }| Base {
                class: symbols.of(Entity::Class(class)),
                access: Access::of(access),
                is_virtual,
                offset,
            };
            bases.map(base).collect()
        })
    }

    /// The virtual functions of bases that a member function overrides.
    pub fn overridden(&self, symbol: &Symbol) -> Result<Vec<Symbol>, Error> {
        self.about(symbol, |symbols, it| {
            it.overridden(symbols.analysis.db).into_iter().map(|it| symbols.of(it)).collect()
        })
    }

    /// The parameters of a function, with packs expanded.
    pub fn parameters(&self, symbol: &Symbol) -> Result<Vec<Parameter>, Error> {
        let parameter = |index::Parameter { name, ty, has_default }| Parameter {
            name: name.map(cxxq_base::Symbol::as_str),
            ty: Type(ty),
            has_default,
        };
        self.about(symbol, |symbols, entity| {
            entity.parameters(symbols.analysis.db).into_iter().map(parameter).collect()
        })
    }

    /// The place of a non-static data member in its class, in bits.
    pub fn bit_offset(&self, symbol: &Symbol) -> Result<Option<u64>, Error> {
        self.about(symbol, |symbols, entity| entity.bit_offset(symbols.analysis.db))
    }

    /// `None` unless the type is a complete object type that depends on no template parameter.
    pub fn layout(&self, ty: &Type) -> Result<Option<Layout>, Error> {
        self.ask(|analysis| index::extent_of(analysis.db, ty.0).map(|(size, alignment)| Layout { size, alignment }))
    }

    /// The class or enumeration that a type is, whatever its qualifiers.
    pub fn symbol_of(&self, ty: &Type) -> Result<Option<Symbol>, Error> {
        self.ask(|analysis| Entity::of_type(ty.0).map(|entity| Symbols::new(analysis).of(entity)))
    }
}
