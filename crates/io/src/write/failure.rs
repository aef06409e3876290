//! What stands in the place of an answer.

/// Why one polygon or query has no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Failure {
    /// A short kebab-case name for programs to match on.
    pub kind: &'static str,
    /// The cause and the place, for people.
    pub message: String,
}

impl Failure {
    /// A failure of the given kind.
    pub fn new(kind: &'static str, message: impl ToString) -> Self {
        Self { kind, message: message.to_string() }
    }
}

impl From<polysect_dcel::PolygonError> for Failure {
    fn from(error: polysect_dcel::PolygonError) -> Self {
        Self::new(error.name(), error)
    }
}
