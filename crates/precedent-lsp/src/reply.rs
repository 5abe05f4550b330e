//! The answer to a request, and the ways in which one can fail.

use std::panic::{AssertUnwindSafe, catch_unwind};

use lsp_server::{ErrorCode, ResponseError};
use serde_json::Value;

pub(crate) type LspResult<T> = Result<T, ResponseError>;

pub(crate) type Reply = LspResult<Value>;

pub(crate) fn error(code: ErrorCode, message: impl ToString) -> ResponseError {
    ResponseError { code: code as i32, message: message.to_string(), data: None }
}

pub(crate) fn invalid_params(message: impl ToString) -> ResponseError {
    error(ErrorCode::InvalidParams, message)
}

/// The request was valid, and cannot be met.
pub(crate) fn request_failed(message: impl ToString) -> ResponseError {
    error(ErrorCode::RequestFailed, message)
}

/// Turns a panic into an error, so that a bug costs one answer and not the whole session.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> LspResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic| {
        let cause = if let Some(message) = panic.downcast_ref::<String>() {
            message
        } else if let Some(message) = panic.downcast_ref::<&str>() {
            *message
        } else {
            "it panicked"
        };
        error(ErrorCode::InternalError, format!("the server has a bug: {cause}"))
    })
}
