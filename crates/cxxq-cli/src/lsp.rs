//! `cxxq lsp`: the language server on the standard streams.

use cxxq_lsp::Ending;

use crate::arguments::Project;
use crate::output::{Output, Status, Stop};

pub fn run(project: &Project, out: &mut Output) -> Result<Status, Stop> {
    match cxxq_lsp::serve(cxxq::Host::new(project.options())?, std::io::stdin(), out) {
        Ok(Ending::Orderly) => Ok(Status::Clean),
        Ok(Ending::Abrupt) => Ok(Status::Errors),
        Err(error) => Err(Stop::bad_input(format!("cannot talk to the client: {error}"))),
    }
}
