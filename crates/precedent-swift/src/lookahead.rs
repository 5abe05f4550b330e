//! Looking ahead, which is how the grammar tells its alternatives apart without trying them.
//!
//! A function named `after_…` returns the position after what it names. All of them jump over
//! brackets, and most give up after a fixed number of tokens, so that parsing takes linear time.

mod closures;
mod declarations;
mod directives;
mod expressions;
mod operators;
mod types;

pub(crate) use self::closures::{
    after_macro_arguments, starts_closure_signature, starts_labelled_closure,
    starts_trailing_closure,
};
pub(crate) use self::declarations::{
    after_accessor_head, after_attribute, after_attributes, after_modifier, is_special_attribute,
    starts_accessor, starts_declaration,
};
pub(crate) use self::directives::{after_directive, starts_postfix_conditional};
pub(crate) use self::expressions::{applies_to_operand, ends_generic_arguments, starts_expression};
pub(crate) use self::operators::{
    after_operator, is_dot, is_inout_marker, is_lone, is_operator, unwraps,
};
pub(crate) use self::types::{after_angles, after_effects, after_labels, starts_type};
