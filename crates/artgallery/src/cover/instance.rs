//! A set cover instance, held by rows and by columns.

use alloc::vec::Vec;

use crate::lists::Lists;

/// Choose the fewest columns so that each row holds one. All lists are in rising order.
#[derive(Clone, Debug)]
pub(crate) struct Instance {
    pub(super) rows: Lists,
    pub(super) columns: Lists,
    /// What each row and column is called in the instance that this one was cut from.
    pub(super) row_names: Vec<u32>,
    pub(super) column_names: Vec<u32>,
}

/// The columns that a node of the search tree has put in the cover, and out of it.
#[derive(Clone, Default)]
pub(super) struct Decisions {
    pub(super) taken: Vec<u32>,
    pub(super) barred: Vec<u32>,
}

impl Instance {
    pub(crate) fn from_rows(rows: Lists, column_count: usize) -> Self {
        let columns = rows.transposed(column_count);
        Self::new(rows, columns)
    }

    pub(crate) fn from_columns(columns: Lists, row_count: usize) -> Self {
        Self::new(columns.transposed(row_count), columns)
    }

    fn new(rows: Lists, columns: Lists) -> Self {
        let row_names = (0..rows.len() as u32).collect();
        let column_names = (0..columns.len() as u32).collect();
        Self { rows, columns, row_names, column_names }
    }

    /// The steps that one pass over the instance takes.
    pub(super) fn size(&self) -> usize {
        self.rows.items().len() + self.rows.len() + self.columns.len()
    }

    pub(super) fn named(&self, columns: &[u32]) -> Vec<u32> {
        columns.iter().map(|&column| self.column_names[column as usize]).collect()
    }

    /// The inverse of [`Self::named`]. Names rise with the columns' numbers.
    pub(super) fn numbered(&self, names: &[u32]) -> Vec<u32> {
        names.iter().map(|name| self.column_names.partition_point(|n| n < name) as u32).collect()
    }
}
