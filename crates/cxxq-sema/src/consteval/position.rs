//! The values of `__builtin_LINE`, `__builtin_source_location` and their relatives. [support.srcloc]
//!
//! The checker knows tokens and no lines, so the host tells where a token stands. Only an evaluation that reads such a
//! value asks, and it then runs again after every edit. Passing a `std::source_location` on reads nothing.

use std::sync::Arc;

use salsa::{Database, Durability};

use super::constant::{Referent, Step};
use super::machine::{Eval, Machine};
use super::value::{Pointer, Value};
use crate::builtin::LocationPart;
use crate::check::Ledger;
use crate::expr::FunctionName;
use crate::prelude::*;

/// Where a token stands. That of a token from a macro is the outermost invocation.
pub struct SourcePosition {
    pub file: String,
    pub line: u32,
    pub column: u32,
}

/// It gives `None` where it cannot tell.
pub type Positions = Arc<dyn Fn(Site) -> Option<SourcePosition> + Send + Sync>;

impl Db {
    /// Takes the positions of the latest outline. Like `update`, it waits for the other handles, which it cancels.
    pub fn set_positions(&mut self, positions: Positions) {
        if self.positions.replace(positions).is_some() {
            self.synthetic_write(Durability::LOW);
            self.note_moved();
        }
    }

    fn position_of(&self, site: Site) -> Outcome<SourcePosition> {
        self.report_untracked_read();
        self.note_volatile();
        self.note_reads(crate::query::Reads::ALL);
        Ledger::note(self, |it| it.reads_positions = true);
        let position = self.positions.as_ref().and_then(|positions| positions(site));
        position.map_or_else(|| unsupported("reading a source location after a '#line' in a constant expression"), Ok)
    }
}

impl Machine<'_> {
    /// Runs `work` with source locations that mean `place`, unless code around it has given them a meaning.
    pub fn at_place<T>(&mut self, place: CodePlace, work: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        let outer = self.frame.place;
        self.frame.place = outer.or(Some(place));
        let result = work(self);
        self.frame.place = outer;
        result
    }

    /// The call of such a builtin, whose result has the type `ty`.
    pub fn position(&mut self, part: LocationPart, ty: Type) -> Eval<Value> {
        let Some(place) = self.frame.place else { return self.forbid("the location of code that is not written") };
        let position = |this: &mut Self| this.ask(this.db.position_of(place.site));
        match part {
            LocationPart::Line => Ok(Value::Integer(position(self)?.line.into())),
            LocationPart::Column => Ok(Value::Integer(position(self)?.column.into())),
            LocationPart::File => position(self).and_then(|it| self.text(&it.file)),
            LocationPart::FileName => {
                position(self).and_then(|it| self.text(it.file.rsplit('/').next().unwrap_or_default()))
            }
            LocationPart::Function => self.text(&FunctionName::Plain.text(self.db, place.env)),
            LocationPart::Whole => {
                self.external(Referent::Position(ty.pointee().unwrap_or(ty), place), None).map(Value::Pointer)
            }
        }
    }

    /// Fills in a `std::source_location::__impl`, whose members the compilers know by their names.
    pub fn load_position(&mut self, object: Pointer, place: CodePlace) -> Eval<()> {
        let SourcePosition { file, line, column } = self.ask(self.db.position_of(place.site))?;
        self.provide_cells(object)?;
        self.set_cell(object, Value::COMPLETE);
        for node in self.children(object.node)? {
            let name = if let Some(Step::Field(field)) = self.node(node).step() { field.name() } else { None };
            let value = match name.map(Symbol::as_str) {
                Some("_M_file_name") => self.text(&file)?,
                Some("_M_function_name") => self.text(&FunctionName::Pretty.text(self.db, place.env))?,
                Some("_M_line") => Value::Integer(line.into()),
                Some("_M_column") => Value::Integer(column.into()),
                _ => return self.ask(unsupported("this definition of std::source_location")),
            };
            self.set_cell(self.child(object, node), value);
        }
        Ok(())
    }

    fn text(&mut self, text: &str) -> Eval<Value> {
        let units: List<u32> = text.bytes().map(u32::from).collect();
        let ty = Type::CHAR.qualified(Cv::CONST).array(Bound::Known(units.len() as u64 + 1));
        let array = self.external(Referent::String { units, ty, site: None }, None)?;
        self.subobject(array, Step::Element(0)).map(Value::Pointer)
    }
}
