//! A type as people read it at one place, and the type that an `auto` stands for.

use std::fmt;

use cxxq_outline::Site;
use cxxq_sema::index;
use cxxq_sema::types::{Naming, Spelling};
use cxxq_syntax::{Span, TokenKind};

use crate::selection::touches;
use crate::{Error, Location, Snapshot, Type};

/// A type in the words of one place. `Display` gives `Ids (aka std::vector<int>)`, or just the plain spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeName {
    written: Option<String>,
    plain: String,
}

impl TypeName {
    /// With the alias that the declarations named there use for it, if they use one.
    pub fn written(&self) -> Option<&str> {
        self.written.as_deref()
    }

    /// Without such an alias and without default template arguments. Template parameters have their declared names.
    pub fn plain(&self) -> &str {
        &self.plain
    }
}

impl fmt::Display for TypeName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.written {
            Some(written) => write!(f, "{written} (aka {})", self.plain),
            None => f.write_str(&self.plain),
        }
    }
}

impl Snapshot {
    /// A type as the code at a place of the file would write it.
    ///
    /// ```
    /// let mut host = cxxq::Host::new(cxxq::Options::new().flags(["-std=c++17"]).cache(false))?;
    /// host.set_text("a.cpp", "typedef long Id; Id next(); auto id = next();");
    /// let snapshot = host.snapshot("a.cpp")?;
    /// let call = snapshot.expression_at(42)?.unwrap();
    /// assert_eq!(snapshot.type_name(call.ty(), call.location())?.to_string(), "Id (aka long)");
    /// # Ok::<(), cxxq::Error>(())
    /// ```
    pub fn type_name(&self, ty: &Type, place: &Location) -> Result<TypeName, Error> {
        self.ask_of_file(|analysis| {
            let site = (place.file() == self.file()).then(|| analysis.site_of(&place.range())).flatten();
            let naming = Naming::at(analysis.db, site);
            TypeName { written: naming.written(ty.0), plain: ty.0.spelling_in(&naming) }
        })
    }

    /// The `auto` at an offset of the file, with the type that it stands for in a variable's or a function's
    /// declaration.
    pub fn deduction_at(&self, offset: usize) -> Result<Option<(Location, Type)>, Error> {
        self.ask_of_file(|analysis| {
            let (cursor, selection) = (offset..offset, analysis.select(&(offset..offset)));
            index::deductions(analysis.db, &|item| selection.contains(item)).into_iter().find_map(|(site, ty)| {
                // The site of `decltype(auto)` is its first token.
                let tokens = index::tokens_of(analysis.db, site.item, site.part).get(site.span.range().start..)?;
                let length = if tokens.first()?.kind == TokenKind::DecltypeKw { 4 } else { 1 };
                let site = Site { span: Span::new(site.span.range().start, site.span.range().start + length), ..site };
                let range = analysis.written_range(site).filter(|range| touches(range, &cursor))?;
                Some((analysis.unit.location_in_focus(range), Type(ty)))
            })
        })
    }
}
