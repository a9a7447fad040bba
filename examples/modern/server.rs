//! The language server's loop. Each change brings the whole text, which is parsed anew.

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::json;

use crate::document::{Document, TOKEN_TYPES};

/// The open files, by their URI.
type Documents = HashMap<String, Document>;

pub fn serve(connection: Connection) -> Result<(), Box<dyn Error>> {
    let legend = json!({ "tokenTypes": TOKEN_TYPES, "tokenModifiers": [] });
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": 1 },
        "semanticTokensProvider": { "legend": legend, "full": true },
        "documentSymbolProvider": true,
        "foldingRangeProvider": true,
        "completionProvider": { "triggerCharacters": ["."] },
        "documentFormattingProvider": true,
    }))?;
    let mut documents = Documents::new();
    for message in &connection.receiver {
        let reply = match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => return Ok(()),
            Message::Request(request) => Some(respond(&documents, request).into()),
            Message::Notification(note) if note.method == "exit" => {
                return Err("error: `exit` came before `shutdown`".into());
            }
            Message::Notification(note) => update(&mut documents, &note).map(Message::from),
            Message::Response(_) => None,
        };
        if let Some(reply) = reply {
            connection.sender.send(reply)?;
        }
    }
    Ok(())
}

fn respond(documents: &Documents, Request { id, method, params }: Request) -> Response {
    let document = params["textDocument"]["uri"].as_str().and_then(|uri| documents.get(uri));
    let position =
        params["position"]["line"].as_u64().zip(params["position"]["character"].as_u64());
    let result = match method.as_str() {
        "textDocument/semanticTokens/full" => document.map(Document::highlights),
        "textDocument/documentSymbol" => document.map(Document::outline),
        "textDocument/foldingRange" => document.map(Document::folds),
        "textDocument/completion" => document.zip(position).map(|(it, at)| it.completions(at)),
        "textDocument/formatting" => document.map(Document::formatting),
        _ => {
            return Response::new_err(
                id,
                ErrorCode::MethodNotFound as i32,
                format!("no method {method}"),
            );
        }
    };
    let Some(result) = result else {
        let message = format!("{method}: the file is not open, or a parameter is wrong");
        return Response::new_err(id, ErrorCode::InvalidParams as i32, message);
    };
    Response::new_ok(id, result)
}

/// Follows the editor's files, and gives the diagnostics of the one that changed.
fn update(
    documents: &mut Documents,
    Notification { method, params }: &Notification,
) -> Option<Notification> {
    let file = &params["textDocument"];
    let change = params["contentChanges"].as_array().and_then(|changes| changes.last());
    let text = match method.as_str() {
        "textDocument/didOpen" => file["text"].as_str(),
        "textDocument/didChange" => {
            change.filter(|it| it["range"].is_null()).and_then(|it| it["text"].as_str())
        }
        "textDocument/didClose" => Some(""),
        _ => return None,
    };
    let Some((uri, text)) = file["uri"].as_str().zip(text) else {
        let params = json!({ "type": 1, "message": format!("{method}: no URI, or no whole text") });
        return Some(Notification::new("window/logMessage".into(), params));
    };
    let document = Document::new(text);
    let diagnostics = document.diagnostics();
    if method == "textDocument/didClose" {
        documents.remove(uri);
    } else {
        documents.insert(uri.into(), document);
    }
    let params = json!({ "uri": uri, "diagnostics": diagnostics });
    Some(Notification::new("textDocument/publishDiagnostics".into(), params))
}
