//! The table of requests: each row has a method, its handler, and what the server announces for it.

use std::sync::LazyLock;

use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::analysis::Analysis;
use crate::client::Capabilities;
use crate::navigation::{calls, goto, hints, hover, references, symbols, tokens};
use crate::protocol::{Outcome, parse};
use crate::task::Task;
use crate::{actions, completion, explain, ranges, refactor};

#[rustfmt::skip]
static FEATURES: LazyLock<Vec<Feature>> = LazyLock::new(|| vec![
    on_document("textDocument/completion", completion::complete).offers_with("completionProvider", completion::options),
    on_document("textDocument/signatureHelp", completion::signature_help).offers_with("signatureHelpProvider", completion::signature_options),
    on_document("textDocument/codeAction", actions::code_actions).offers_with("codeActionProvider", actions::options),
    on_document("textDocument/foldingRange", ranges::folding).offers("foldingRangeProvider"),
    on_document("textDocument/selectionRange", ranges::selection).offers("selectionRangeProvider"),
    on_project("workspace/executeCommand", "Explaining", explain::execute).offers_with("executeCommandProvider", explain::options),
    on_document("textDocument/hover", hover::answer).offers("hoverProvider"),
    on_project("textDocument/definition", "Finding the definition", goto::definition).offers("definitionProvider"),
    on_project("textDocument/declaration", "Finding the declaration", goto::declaration).offers("declarationProvider"),
    on_project("textDocument/typeDefinition", "Finding the type", goto::type_definition).offers("typeDefinitionProvider"),
    on_project("textDocument/implementation", "Finding implementations", goto::implementation).offers("implementationProvider"),
    on_document("textDocument/documentLink", goto::document_links).offers_with("documentLinkProvider", |_| json!({})),
    on_project("textDocument/references", "Finding references", references::in_project).offers("referencesProvider"),
    on_document("textDocument/documentHighlight", references::highlights).offers("documentHighlightProvider"),
    on_document("textDocument/documentSymbol", symbols::of_document).offers("documentSymbolProvider"),
    on_project("workspace/symbol", "Listing symbols", symbols::of_project).offers("workspaceSymbolProvider"),
    on_project("textDocument/prepareCallHierarchy", "Finding the definition", calls::prepare).offers("callHierarchyProvider"),
    on_project("callHierarchy/incomingCalls", "Finding callers", calls::incoming),
    on_project("callHierarchy/outgoingCalls", "Finding calls", calls::outgoing),
    on_document("textDocument/prepareRename", refactor::prepare_rename),
    on_project("textDocument/rename", "Renaming", refactor::rename).offers_with("renameProvider", refactor::rename_options),
    on_document("textDocument/inlayHint", hints::answer).offers("inlayHintProvider"),
    on_document("textDocument/semanticTokens/full", tokens::full).offers_with("semanticTokensProvider", tokens::offer),
    on_document("textDocument/semanticTokens/range", tokens::part),
]);

type Work<On> = Box<dyn Fn(&On, Value) -> Outcome + Send + Sync>;

/// Either kind runs on a thread of its own.
pub enum Handler {
    Document(Work<Analysis>),
    /// With the title of its progress.
    Project(&'static str, Work<Task>),
}

struct Feature {
    method: &'static str,
    handler: Handler,
    /// A field of the server's capabilities, and its value.
    offer: Option<(&'static str, Offer)>,
}

type Offer = fn(&Capabilities) -> Value;

/// A request about the open document that `params.textDocument` names.
fn on_document<P: DeserializeOwned + 'static>(method: &'static str, answer: fn(&Analysis, P) -> Outcome) -> Feature {
    let handler = Handler::Document(Box::new(move |analysis, params| answer(analysis, parse(params)?)));
    Feature { method, handler, offer: None }
}

/// A request that may need the whole project. The user sees `title` beside its progress.
fn on_project<P: DeserializeOwned + 'static>(
    method: &'static str,
    title: &'static str,
    answer: fn(&Task, P) -> Outcome,
) -> Feature {
    let handler = Handler::Project(title, Box::new(move |task, params| answer(task, parse(params)?)));
    Feature { method, handler, offer: None }
}

impl Feature {
    fn offers(self, capability: &'static str) -> Self {
        self.offers_with(capability, |_| json!(true))
    }

    fn offers_with(self, capability: &'static str, options: Offer) -> Self {
        Self { offer: Some((capability, options)), ..self }
    }
}

pub fn handler(method: &str) -> Option<&'static Handler> {
    FEATURES.iter().find(|feature| feature.method == method).map(|feature| &feature.handler)
}

/// What the server offers to such a client.
pub fn offer(client: &Capabilities) -> Value {
    let mut offer = json!({
        "positionEncoding": client.encoding.name(),
        "textDocumentSync": {"openClose": true, "change": 2, "save": true},
        "inactiveRegionsProvider": true,
    });
    if client.pulls_diagnostics {
        offer["diagnosticProvider"] = json!({"interFileDependencies": true, "workspaceDiagnostics": false});
    }
    for (capability, options) in FEATURES.iter().filter_map(|feature| feature.offer) {
        offer[capability] = options(client);
    }
    offer
}
