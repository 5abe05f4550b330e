//! The call that an operator stands for, as `--desugar` writes it.

use precedent_core::{Fixity, Name, Operator};
use precedent_syntax::word_length;

use crate::lower::attributes::{Attributes, Invalid, invalid};

/// The call of an operator with an interface, unless it gives its own.
const BINARY_CALL: &str = "$lhs.($interface.$method)($rhs)";
const UNARY_CALL: &str = "$operand.($interface.$method)()";

/// The operator's call, with only its operands left to fill in.
pub(super) fn template(
    attributes: &Attributes<'_>,
    operator: &Operator,
) -> Result<Option<Name>, Invalid> {
    let interface = attributes.single("interface")?;
    let method = attributes.single("method")?;
    let call = attributes.single("call")?;
    let Some(blamed) = call.as_ref().or(interface.as_ref()).or(method.as_ref()) else {
        return Ok(None);
    };
    let span = blamed.key;
    if !operator.tokens.is_empty() {
        return Err(invalid(span, "an operator with inner operands cannot map to an interface"));
    }
    let is_binary = operator.fixity == Fixity::Infix;
    let operands: &[&str] = if is_binary { &["lhs", "rhs"] } else { &["operand"] };

    let mut template = match call {
        Some(call) => call.value,
        None if is_binary => BINARY_CALL.to_owned(),
        None => UNARY_CALL.to_owned(),
    };
    if let Some(interface) = interface {
        template = template.replace("$interface", &interface.value);
    }
    if let Some(method) = method {
        template = template.replace("$method", &method.value);
    }

    for after_dollar in template.split('$').skip(1) {
        let variable = &after_dollar[..word_length(after_dollar)];
        if matches!(variable, "interface" | "method") {
            return Err(invalid(span, format!("this operator's call needs its `{variable}`")));
        }
        if !operands.contains(&variable) {
            let allowed = operands.join("` and `$");
            return Err(invalid(
                span,
                format!("`${variable}` is no operand here; use `${allowed}`"),
            ));
        }
    }
    Ok(Some(template.into()))
}
