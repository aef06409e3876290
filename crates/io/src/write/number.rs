//! Numbers, strings and lists as text. Floats are written so that they read back to the last bit.

use polysect_dcel::Point;
use serde_json::Value;

use super::decimal;

/// Appending text to a byte buffer.
pub(super) trait Put {
    fn put(&mut self, text: &str);
    fn put_integer(&mut self, value: impl itoa::Integer);
    fn put_count(&mut self, value: u64);
    fn put_float(&mut self, value: f64);
    fn put_json_string(&mut self, text: &str);
    fn put_json(&mut self, value: &Value);
    /// Writes each of `items` with `put`, separated by commas.
    fn put_list<T>(&mut self, items: impl IntoIterator<Item = T>, put: impl FnMut(&mut Self, T));
}

impl Put for Vec<u8> {
    #[inline]
    fn put(&mut self, text: &str) {
        self.extend_from_slice(text.as_bytes());
    }

    #[inline]
    fn put_integer(&mut self, value: impl itoa::Integer) {
        self.put(itoa::Buffer::new().format(value));
    }

    #[inline]
    fn put_count(&mut self, value: u64) {
        match value.try_into() {
            Ok(value) => decimal::put_whole(value, self),
            Err(_) => self.put_integer(value),
        }
    }

    #[inline(always)]
    fn put_float(&mut self, value: f64) {
        decimal::put_float(value, self);
    }

    fn put_json_string(&mut self, text: &str) {
        serde_json::to_writer(self, text).expect("writing to memory cannot fail");
    }

    fn put_json(&mut self, value: &Value) {
        serde_json::to_writer(self, value).expect("writing to memory cannot fail");
    }

    #[inline]
    fn put_list<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut put: impl FnMut(&mut Self, T),
    ) {
        for (position, item) in items.into_iter().enumerate() {
            if position > 0 {
                self.push(b',');
            }
            put(self, item);
        }
    }
}

/// How a format spells coordinates.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Syntax {
    /// `(1 2,3 4)`
    Wkt,
    /// `[[1,2],[3,4]]`
    Json,
}

impl Syntax {
    #[inline]
    pub(super) fn point(self, out: &mut Vec<u8>, point: Point, height: Option<f64>) {
        let json = self == Self::Json;
        if json {
            out.push(b'[');
        }
        out.put_float(point.x);
        out.push(if json { b',' } else { b' ' });
        out.put_float(point.y);
        if let Some(height) = height {
            out.push(if json { b',' } else { b' ' });
            out.put_float(height);
        }
        if json {
            out.push(b']');
        }
    }

    #[inline]
    pub(super) fn list<T>(
        self,
        out: &mut Vec<u8>,
        items: impl IntoIterator<Item = T>,
        put: impl FnMut(&mut Vec<u8>, T),
    ) {
        out.push(if self == Self::Json { b'[' } else { b'(' });
        out.put_list(items, put);
        out.push(if self == Self::Json { b']' } else { b')' });
    }

    pub(super) fn points<'a>(self, out: &mut Vec<u8>, points: impl IntoIterator<Item = &'a Point>) {
        self.list(out, points, |out, &point| self.point(out, point, None));
    }
}
