//! A diagnostic as JSON, for editors.

use serde_json::{Value, json};

use crate::diagnostic::report::position;
use crate::{Diagnostic, Source, Span};

/// Of this one alone, on one line.
pub fn json(diagnostic: &Diagnostic, source: Option<&Source>) -> String {
    let place = |span: Span, label: Option<&String>| {
        let start = source.and_then(|source| position(source, span, |bytes| bytes.start));
        let end = source.and_then(|source| position(source, span, |bytes| bytes.end));
        json!({
            "file": source.map(Source::path),
            "line": start.map(|start| start.0),
            "column": start.map(|start| start.1),
            "end_line": end.map(|end| end.0),
            "end_column": end.map(|end| end.1),
            "label": label,
        })
    };
    let related = diagnostic
        .0
        .related
        .iter()
        .filter(|(span, _)| *span != Span::NONE);
    let mut object = place(diagnostic.span(), diagnostic.0.label.as_ref());
    object["severity"] = json!(if diagnostic.0.is_warning {
        "warning"
    } else {
        "error"
    });
    object["message"] = json!(diagnostic.message());
    object["related"] = related
        .map(|(span, label)| place(*span, Some(label)))
        .collect();
    object["notes"] = diagnostic.notes().collect::<Value>();
    object["help"] = json!(diagnostic.0.help);
    object["rendered"] = json!(diagnostic.report(source, false));
    object.to_string()
}
