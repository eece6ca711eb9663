//! Rhai's errors as faults that can be told in either language.

use super::limits::{CALL_DEPTH, EXPRESSION_DEPTH, ITEMS, TEXT_BYTES, VARIABLES};
use rhai::{Dynamic, EvalAltResult, LexError, ParseErrorType, Position};
use talas_cam_data::{ScriptError, ScriptFault, Words};

/// Of a script's own text in a message.
const LONGEST_QUOTE: usize = 300;
/// Rhai's words that reach outside the script, or make values whose size cannot be told.
pub const LEFT_OUT: [&str; 8] = ["eval", "import", "export", "print", "debug", "Fn", "curry", "this"];

pub fn quote(text: &str) -> String {
    text.chars().take(LONGEST_QUOTE).collect()
}

pub fn broken(key: &str, name: &str, other: &str) -> ScriptFault {
    ScriptFault::Broken { key: key.into(), name: quote(name), other: quote(other), limit: 0.0 }
}

pub fn past(key: &str, limit: usize) -> ScriptFault {
    ScriptFault::Broken { key: key.into(), name: String::new(), other: String::new(), limit: limit as f64 }
}

pub fn refusal(why: Words) -> ScriptFault {
    ScriptFault::Refused { property: String::new(), label: Words::default(), why: why.into() }
}

pub fn placed(fault: ScriptFault, at: Position) -> ScriptError {
    let [line, column] = [at.line(), at.position()].map(|count| count.unwrap_or(1) as u32);
    ScriptError { line, column, fault }
}

/// For Rhai to carry out of the script.
pub fn raised(fault: ScriptFault) -> Box<EvalAltResult> {
    EvalAltResult::ErrorTerminated(Dynamic::from(fault), Position::NONE).into()
}

pub fn in_parsing(error: &ParseErrorType) -> ScriptFault {
    use ParseErrorType::*;
    let named = |key, name: &str| broken(key, name, "");
    match error {
        UnexpectedEOF => named("script-cut-short", ""),
        MissingToken(token, _) => named("script-expected", token),
        FnMissingParams(_) => named("script-expected", "("),
        FnMissingBody(_) => named("script-expected", "{"),
        PropertyExpected | VariableExpected | FnMissingName => named("script-expected-name", ""),
        ExprExpected(_) | MismatchedType(..) => named("script-expected-value", ""),
        Reserved(word) | BadInput(LexError::ImproperSymbol(word, _)) if LEFT_OUT.contains(&&**word) => {
            named("script-left-out", word)
        }
        BadInput(LexError::UnexpectedInput(word)) if matches!(&**word, "|" | "||") => {
            named("script-left-out", "|…|")
        }
        Reserved(word) => named("script-reserved", word),
        BadInput(LexError::UnterminatedString) => named("script-open-text", ""),
        BadInput(
            LexError::UnexpectedInput(text)
            | LexError::MalformedEscapeSequence(text)
            | LexError::MalformedNumber(text)
            | LexError::MalformedChar(text)
            | LexError::MalformedIdentifier(text)
            | LexError::ImproperSymbol(text, _),
        )
        | UnknownOperator(text) => named("script-unexpected", text),
        DuplicatedProperty(name)
        | DuplicatedVariable(name)
        | FnDuplicatedDefinition(name, _)
        | FnDuplicatedParam(_, name) => named("script-twice", name),
        AssignmentToConstant(name) => named("script-constant", name),
        WrongFnDefinition => named("script-inner-function", ""),
        ExprTooDeep => past("script-too-intricate", EXPRESSION_DEPTH),
        LiteralTooLarge(_, limit) => past("script-too-many-items", *limit),
        other => named("script-syntax", &other.to_string()),
    }
}

/// `latest` is where the script last was. Rhai loses the place of an error that no script may catch.
pub fn in_running(error: EvalAltResult, latest: Position) -> ScriptError {
    use EvalAltResult::*;
    let at = if error.is_system_exception() { latest } else { error.position().or_else(latest) };
    let fault = match error {
        ErrorInFunctionCall(.., inner, _) => return in_running(*inner, latest),
        ErrorTerminated(value, _) | ErrorRuntime(value, _) => {
            let why = quote(&value.to_string());
            value.try_cast().unwrap_or_else(|| refusal(Words { en: why.clone(), tr: why }))
        }
        ErrorParsing(error, _) => in_parsing(&error),
        ErrorVariableNotFound(name, _) => broken("script-unknown-name", &name, ""),
        ErrorFunctionNotFound(call, _) => broken("script-unknown-function", &call, ""),
        ErrorPropertyNotFound(name, _) => broken("script-unknown-property", &name, ""),
        ErrorDotExpr(message, _) if message.contains('\'') => {
            let is_read = message.starts_with("Unknown");
            let key = if is_read { "script-unknown-property" } else { "script-unwritable-property" };
            broken(key, message.split('\'').nth(1).unwrap_or_default(), "")
        }
        ErrorMismatchDataType(wanted, found, _) | ErrorMismatchOutputType(wanted, found, _) => {
            broken("script-wrong-type", &found, &wanted)
        }
        ErrorArrayBounds(count, index, _) | ErrorStringBounds(count, index, _) => {
            broken("script-no-item", &index.to_string(), &count.to_string())
        }
        ErrorFor(_) | ErrorIndexingType(..) => broken("script-no-list", "", ""),
        ErrorAssignmentToConstant(name, _) | ErrorNonPureMethodCallOnConstant(name, _) => {
            broken("script-constant", &name, "")
        }
        ErrorArithmetic(..) => broken("script-arithmetic", "", ""),
        ErrorTooManyVariables(_) => past("script-too-many-variables", VARIABLES),
        ErrorStackOverflow(_) => past("script-too-deep", CALL_DEPTH),
        ErrorDataTooLarge(what, _) if what.contains("string") => past("script-long-text", TEXT_BYTES >> 20),
        ErrorDataTooLarge(..) => past("script-too-many-items", ITEMS),
        mut other => broken("script-failed", &other.clear_position().to_string(), ""),
    };
    placed(fault, at)
}
