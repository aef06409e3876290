//! An element with its properties, after the cascade.
//!
//! As in a renderer, a value that cannot be read counts as not given. Unlike there, it is told.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::iter::successors;
use std::rc::Rc;

use roxmltree::{Document, Node};

use super::css::{Declaration, Sheet};
use crate::error::excerpt;
use crate::{Error, Place};

/// Custom properties can refer to each other in a circle, so a chain is followed only this far.
const MAX_VARIABLE_CHAIN: usize = 8;

/// What the elements of a document share.
pub(super) struct Drawing<'a> {
    sheet: Sheet<'a>,
    by_id: HashMap<&'a str, Node<'a, 'a>>,
    line_feeds: Vec<usize>,
    /// The first warning on each topic.
    pub(super) warnings: RefCell<BTreeMap<&'static str, (Place, String)>>,
}

impl<'a> Drawing<'a> {
    pub(super) fn new(document: &'a Document<'a>, sheet: Sheet<'a>) -> Self {
        let nodes = document.descendants().rev();
        let by_id = nodes.filter_map(|node| Some((node.attribute("id")?, node))).collect();
        let line_feeds = memchr::memchr_iter(b'\n', document.input_text().as_bytes()).collect();
        let drawing = Self { sheet, by_id, line_feeds, warnings: RefCell::default() };
        if let Some((offset, head)) = drawing.sheet.unread {
            let message = format!("the style rule {} is not applied", excerpt(head.as_bytes()));
            drawing.warnings.borrow_mut().insert("style", (drawing.place(offset), message));
        }
        drawing
    }

    fn place(&self, offset: usize) -> Place {
        Place::Line(1 + self.line_feeds.partition_point(|&feed| feed < offset) as u64)
    }

    pub(super) fn element(&'a self, node: Node<'a, 'a>, parent: Option<Shared<'a>>) -> Shared<'a> {
        let declarations = self.sheet.declarations_of(node);
        Rc::new(Element { node, parent, declarations, drawing: self })
    }

    /// An element that inherits from where it stands, as a clip path or a gradient does.
    fn element_in_place(&'a self, node: Node<'a, 'a>) -> Option<Shared<'a>> {
        let line: Vec<_> = node.ancestors().filter(Node::is_element).collect();
        line.into_iter().rev().fold(None, |parent, node| Some(self.element(node, parent)))
    }
}

pub(super) type Shared<'a> = Rc<Element<'a>>;

pub(super) struct Element<'a> {
    pub(super) node: Node<'a, 'a>,
    /// What it inherits from: for a copy, the `<use>` element.
    pub(super) parent: Option<Shared<'a>>,
    declarations: Vec<Declaration>,
    drawing: &'a Drawing<'a>,
}

impl<'a> Element<'a> {
    pub(super) fn name(&self) -> &'a str {
        self.node.tag_name().name()
    }

    pub(super) fn place(&self) -> Place {
        self.drawing.place(self.node.range().start)
    }

    pub(super) fn error(&self, message: impl Display) -> Error {
        Error::at(self.place(), format!("<{}>: {message}", self.name()))
    }

    pub(super) fn warn(&self, topic: &'static str, message: impl Display) {
        let mut warnings = self.drawing.warnings.borrow_mut();
        let warning = || (self.place(), format!("<{}>: {message}", self.name()));
        warnings.entry(topic).or_insert_with(warning);
    }

    pub(super) fn children(self: &Rc<Self>) -> impl Iterator<Item = Shared<'a>> + use<'a> {
        let (nodes, parent) = (self.node.children().filter(Node::is_element), Rc::clone(self));
        nodes.map(move |node| parent.drawing.element(node, Some(Rc::clone(&parent))))
    }

    /// This element, and then each that it inherits from.
    pub(super) fn lineage(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |element| element.parent.as_deref())
    }

    /// The `<use>` element of which this is the copy.
    pub(super) fn user(&self) -> Option<&Self> {
        self.parent.as_deref().filter(|parent| parent.name() == "use")
    }

    /// A copy of what `href` or `xlink:href` names.
    pub(super) fn target(self: &Rc<Self>) -> Option<Shared<'a>> {
        let hrefs = self.node.attributes().filter(|attribute| attribute.name() == "href");
        let href = hrefs.min_by_key(|attribute| attribute.namespace().is_some())?;
        let node = self.drawing.by_id.get(href.value().trim().strip_prefix('#')?)?;
        Some(self.drawing.element(*node, Some(Rc::clone(self))))
    }

    pub(super) fn find(&self, id: &str) -> Option<Shared<'a>> {
        self.drawing.element_in_place(*self.drawing.by_id.get(id)?)
    }

    /// The strongest of the element's own values that `read` accepts.
    pub(super) fn own<T>(&self, name: &'static str, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        self.cascade(name, &read).and_then(|value| match value {
            Value::Given(value) => Some(value),
            Value::Inherit => self.parent.as_ref()?.own_dyn(name, &read),
            Value::Initial => None,
        })
    }

    fn own_dyn<T>(&self, name: &'static str, read: &dyn Fn(&str) -> Option<T>) -> Option<T> {
        let mut values = self.lineage().map(|element| element.cascade(name, read));
        match values.find(|value| !matches!(value, Some(Value::Inherit)))?? {
            Value::Given(value) => Some(value),
            _ => None,
        }
    }

    /// The same for a property that passes from parent to child. `read` also gets the element
    /// that states the value.
    pub(super) fn inherited<T>(
        &self,
        name: &'static str,
        read: impl Fn(&Self, &str) -> Option<T>,
    ) -> Option<T> {
        for element in self.lineage() {
            match element.cascade(name, &|text| read(element, text)) {
                Some(Value::Given(value)) => return Some(value),
                Some(Value::Initial) => return None,
                Some(Value::Inherit) | None => {}
            }
        }
        None
    }

    /// The meaning of an inherited keyword.
    pub(super) fn keyword<T: Copy>(&self, name: &'static str, words: &[(&str, T)]) -> Option<T> {
        self.inherited(name, |_, text| look_up(words, text))
    }

    /// Whether the element itself gives this property, as anything but `none`.
    pub(super) fn has(&self, name: &'static str) -> bool {
        self.own(name, |text| Some(!text.eq_ignore_ascii_case("none"))) == Some(true)
    }

    fn cascade<T>(&self, name: &'static str, read: &dyn Fn(&str) -> Option<T>) -> Option<Value<T>> {
        self.texts(name).find_map(|text| {
            let text = self.substitute(text.trim()).unwrap_or("unset");
            let is = |word: &str| text.eq_ignore_ascii_case(word);
            if is("inherit") {
                return Some(Value::Inherit);
            } else if is("initial") {
                return Some(Value::Initial);
            } else if text.is_empty() || is("unset") {
                return None;
            }
            let value = read(text);
            if value.is_none() && !is("auto") {
                let text = excerpt(text.as_bytes());
                self.warn(name, format_args!("cannot read {name}={text}, so it is ignored"));
            }
            value.map(Value::Given)
        })
    }

    /// All that is said of a property, the strongest first.
    fn texts(&self, name: &str) -> impl Iterator<Item = &str> {
        let declared = self.declarations.iter().rev().filter(move |own| &*own.name == name);
        declared.map(|declaration| &*declaration.value).chain(self.node.attribute(name))
    }

    /// The value that `var(--name, fallback)` stands for. Any other text stands for itself.
    fn substitute<'s>(&'s self, mut text: &'s str) -> Option<&'s str> {
        for _ in 0..MAX_VARIABLE_CHAIN {
            let Some(inner) = text.strip_prefix("var(").and_then(|rest| rest.strip_suffix(')'))
            else {
                return Some(text);
            };
            let (name, fallback) = inner.split_once(',').unwrap_or((inner, ""));
            let mut values = self.lineage().filter_map(|element| element.texts(name.trim()).next());
            text = values.next().unwrap_or(fallback).trim();
        }
        None
    }
}

enum Value<T> {
    Given(T),
    Inherit,
    Initial,
}

pub(super) fn look_up<T: Copy>(words: &[(&str, T)], text: &str) -> Option<T> {
    words.iter().find(|(word, _)| word.eq_ignore_ascii_case(text)).map(|&(_, meaning)| meaning)
}
