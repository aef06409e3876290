//! The options of a search for paths.

/// How much a [`Roadmap`](crate::Roadmap) works out before the first query. The lengths are the
/// same in every case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Prepare {
    /// Whatever is quickest in all for the number of [`PathOptions::queries`].
    #[default]
    Auto,
    /// Nothing. Each query finds the lines of sight that it needs.
    None,
    /// The lines of sight between corners, and landmarks. A query is an A* search.
    Light,
    /// Hub labels, and the corners that each triangle sees. A query searches nothing.
    Full,
}

/// Options of [`Roadmap::new_with`](crate::Roadmap::new_with) and
/// [`Scene::path_with`](crate::Scene::path_with).
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct PathOptions {
    /// The radius of the traveller: paths keep this far from every wall. 0 by default.
    pub radius: f64,
    /// An end that is up to this far from where the traveller can stand is moved there, and the
    /// path starts or stops at the new place. With `Some`, even of 0, an end further out is refused
    /// with its distance.
    pub snap: Option<f64>,
    /// How much to prepare.
    pub prepare: Prepare,
    /// About how many queries there will be, for [`Prepare::Auto`]. If it is not known, that
    /// prepares lightly.
    pub queries: Option<usize>,
    /// The most bytes that the prepared tables may take. By default 4 KiB for each vertex, and at
    /// least 64 MiB. What does not fit is left out, and queries take longer.
    pub memory: Option<usize>,
}

impl PathOptions {
    /// Keeps paths this far from every wall.
    #[must_use]
    pub fn with_radius(self, radius: f64) -> Self {
        Self { radius, ..self }
    }

    /// Moves an end by up to this distance, if the traveller cannot stand there.
    #[must_use]
    pub fn with_snap(self, distance: impl Into<Option<f64>>) -> Self {
        Self { snap: distance.into(), ..self }
    }

    /// Prepares this much.
    #[must_use]
    pub fn with_prepare(self, prepare: Prepare) -> Self {
        Self { prepare, ..self }
    }

    /// Prepares for about this many queries.
    #[must_use]
    pub fn with_queries(self, count: impl Into<Option<usize>>) -> Self {
        Self { queries: count.into(), ..self }
    }

    /// Keeps the prepared tables within this many bytes.
    #[must_use]
    pub fn with_memory(self, bytes: impl Into<Option<usize>>) -> Self {
        Self { memory: bytes.into(), ..self }
    }

    /// What to prepare for a mesh with this many sectors: never `Auto`.
    pub(super) fn level(&self, sectors: usize) -> Prepare {
        /// Light preparation looks from every corner twice, and a query without it from a fifth.
        const PAYS_FOR_LIGHT: usize = 8;
        match (self.prepare, self.queries) {
            (Prepare::Auto, Some(..PAYS_FOR_LIGHT)) => Prepare::None,
            // For each vertex, labels take about as long as one query saves by them.
            (Prepare::Auto, Some(queries)) if queries >= sectors => Prepare::Full,
            (Prepare::Auto, _) => Prepare::Light,
            (chosen, _) => chosen,
        }
    }

    pub(super) fn bytes(&self, sectors: usize) -> usize {
        self.memory.unwrap_or(sectors.saturating_mul(4096).max(64 << 20))
    }
}
