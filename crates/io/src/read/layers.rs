//! Which of a file's layers is meant.

use crate::Error;

/// This many names are listed in a message.
const LISTED: usize = 12;

/// The position of the `wanted` layer among `names`, or that of the only one.
pub(super) fn choose(names: &[String], wanted: Option<&str>) -> Result<usize, Error> {
    let shown: Vec<String> = names.iter().take(LISTED).map(|name| format!("{name:?}")).collect();
    let list = shown.join(", ") + if names.len() > LISTED { ", …" } else { "" };
    let Some(wanted) = wanted else {
        let message =
            format!("the input has {} layers; name one with --layer: {list}", names.len());
        return if names.len() == 1 { Ok(0) } else { Err(Error::Unrecognised(message)) };
    };
    let exact = names.iter().position(|name| name == wanted);
    let found = exact.or_else(|| names.iter().position(|name| name.eq_ignore_ascii_case(wanted)));
    found.ok_or_else(|| {
        let known = if names.is_empty() {
            "its format has no layers".into()
        } else {
            format!("it has {list}")
        };
        Error::Unrecognised(format!("the input has no layer {wanted:?}; {known}"))
    })
}
