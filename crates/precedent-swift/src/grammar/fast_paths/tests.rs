//! Compares the grammar with its fast paths and without them, on slightly broken texts.

use std::sync::Arc;

use precedent_syntax::{ParserMode, Syntax};

use crate::grammar::GRAMMAR;
use crate::lexer::{Slash, lex};
use crate::mode;

/// Each fast path, with a space between any two tokens.
const SOURCE: &str = "func f ( a : [ T ] ? , b : A . B < C > ) -> T ! { \n let x = try ? g ( a ? . b , c : & d , [ e , . f ] ) [ 0 ] ! \n \
    a . b ( 1 ) \n x = y . z + w ( \"s\" ) * v \n if let p = q . r , s { return await t ( ) } \n \
    switch k { \n case . m ( let n ) : \n o ( ) \n } \n for i in j . l { h { u } } \n return a ? b : c as T \n } \n \
    @ objc public struct S { @ inlinable \n static let a : inout T = b \n case c \n var d : D { get \n { e } } \n \
    @ available ( x ) private init ( _ f : F = . g , h : H ) throws { } \n func i ( ) async -> I \n prefix let j \n }";

/// `SOURCE` with up to two words dropped or replaced.
fn mutate(rng: &mut fastrand::Rng) -> Vec<&'static str> {
    let original: Vec<&str> = SOURCE.split(' ').collect();
    let mut words = original.clone();
    for _ in 0..rng.u8(..3) {
        let replacement = if rng.bool() { "" } else { original[rng.usize(..original.len())] };
        words[rng.usize(..original.len())] = replacement;
    }
    words
}

/// Joins words with the usual spaces, and now and then with a wrong one.
fn join(words: &[&str], rng: &mut fastrand::Rng) -> String {
    let mut text = words[0].to_owned();
    for &[before, word] in words.array_windows() {
        // The `?`s near the start are postfix, and the last one is that of `?:`.
        let is_postfix_question = word == "?" && text.len() < 100;
        let usually_touch = ["(", "[", ".", "&", "<", "@"].contains(&before)
            || ["(", "[", ".", "!", "<", ">"].contains(&word)
            || is_postfix_question;
        let is_wrong = rng.u8(..100) == 0;
        if usually_touch == is_wrong {
            text.push(' ');
        }
        text.push_str(word);
    }
    text
}

fn parse(text: &str, mode: ParserMode) -> String {
    let tokens = lex(text, Slash::Operator).tokens;
    let output = GRAMMAR.with(|grammar| {
        precedent_syntax::parse(grammar, &text.into(), tokens, Arc::default(), mode)
    });
    let Syntax { items, operator_values, diagnostics, .. } = output.syntax;
    format!("{items:?} {operator_values:?} {diagnostics:?}")
}

#[test]
fn fast_paths_change_no_result() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..2000 {
        let text = join(&mutate(&mut rng), &mut rng);
        let with_fast_paths = parse(&text, mode::FILE_SCOPE);
        let without = parse(&text, mode::FILE_SCOPE | mode::NO_FAST_PATHS);
        assert_eq!(with_fast_paths, without, "{text}");
    }
}
