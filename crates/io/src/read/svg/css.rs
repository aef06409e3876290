//! Style sheets and `style` attributes.
//!
//! `simplecss` matches the selectors. Rules and declarations are split here, because it gives up
//! on all that follows one that it cannot read, where CSS skips just that one.

use std::rc::Rc;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, PseudoClass, Selector};

/// The starts of the names of the properties that decide what is painted, or in which colour.
const PAINTING: &str = "-- clip color cx cy d display fill font-size height mask opacity overflow \
                        r rx ry stroke transform visibility width x y";

#[derive(Clone)]
pub(super) struct Declaration {
    pub(super) name: Rc<str>,
    pub(super) value: Rc<str>,
    is_important: bool,
}

struct Rule<'a> {
    selector: Selector<'a>,
    /// The arguments of the `:not()`s that end the selector.
    exceptions: Vec<Selector<'a>>,
    declarations: Vec<Declaration>,
}

#[derive(Default)]
pub(super) struct Sheet<'a> {
    /// The weakest first.
    rules: Vec<Rule<'a>>,
    /// The first selector or at-rule that is not understood and might change the picture, with
    /// the offset of its `<style>` element.
    pub(super) unread: Option<(usize, &'a str)>,
}

/// The offset and the text, without comments, of each `<style>` element.
pub(super) fn sheet_texts(document: &Document<'_>) -> Vec<(usize, String)> {
    let text_of = |style: Node<'_, '_>| {
        let text: String = style.children().filter(Node::is_text).flat_map(|n| n.text()).collect();
        let text = without_comments(&text).replace("<!--", "").replace("-->", "");
        (style.range().start, text.replace(":root", ":lang(root)"))
    };
    document.descendants().filter(|node| node.tag_name().name() == "style").map(text_of).collect()
}

impl<'a> Sheet<'a> {
    pub(super) fn new(texts: &'a [(usize, String)]) -> Self {
        let mut sheet = Self::default();
        texts.iter().for_each(|(offset, text)| sheet.read(text, *offset, true));
        sheet.rules.sort_by_cached_key(|rule| {
            let all = rule.exceptions.iter().chain([&rule.selector]).map(Selector::specificity);
            all.fold([0; 3], |sum: [u32; 3], own| [0, 1, 2].map(|k| sum[k] + u32::from(own[k])))
        });
        sheet
    }

    fn read(&mut self, mut text: &'a str, offset: usize, is_outermost: bool) {
        while !text.trim().is_empty() {
            let (head, rest) = split_outside(text, b"{;");
            let has_block = text[head.len()..].starts_with('{');
            let (block, rest) = if has_block { split_outside(rest, b"}") } else { ("", rest) };
            text = rest;
            let head = head.trim();
            let is_read = match head.split_whitespace().take(3).collect::<Vec<_>>()[..] {
                ["@media", "all" | "screen"] | ["@layer", ..] if is_outermost => {
                    self.read(block, offset, false);
                    true
                }
                ["@media", "print"] | ["@font-face" | "@charset" | "@keyframes", ..] | [] => true,
                ["@import", ..] => head.contains("font"),
                // Conditions are about a screen, and there is none.
                _ if head.starts_with('@') => !block.split(['{', '}']).any(paints),
                _ => self.add_rule(head, block) || !paints(block),
            };
            self.unread = self.unread.or((!is_read).then_some((offset, head)));
        }
    }

    /// Whether all the selectors of the list were understood.
    fn add_rule(&mut self, selectors: &'a str, block: &str) -> bool {
        let (declarations, mut is_read) = (declarations(block), true);
        for mut text in parts(selectors, b",") {
            let mut exceptions = Vec::new();
            while let Some((rest, last)) =
                text.strip_suffix(')').and_then(|t| t.rsplit_once(":not("))
                && !rest.ends_with(char::is_whitespace)
            {
                exceptions.extend(parts(last, b",").map(Selector::parse));
                text = if rest.is_empty() { "*" } else { rest };
            }
            match Selector::parse(text).zip(exceptions.into_iter().collect()) {
                Some((selector, exceptions)) => {
                    let declarations = declarations.clone();
                    self.rules.push(Rule { selector, exceptions, declarations });
                }
                None => is_read = false,
            }
        }
        is_read
    }

    /// What the sheet and the `style` attribute say of an element, the weakest first.
    pub(super) fn declarations_of(&self, node: Node<'_, '_>) -> Vec<Declaration> {
        let matches = |selector: &Selector<'_>| selector.matches(&Selectable(node));
        let applies =
            |rule: &&Rule<'_>| matches(&rule.selector) && !rule.exceptions.iter().any(matches);
        let rules = self.rules.iter().filter(applies);
        let mut all: Vec<_> = rules.flat_map(|rule| &rule.declarations).cloned().collect();
        all.extend(declarations(&without_comments(node.attribute("style").unwrap_or(""))));
        all.sort_by_key(|declaration| declaration.is_important);
        all
    }
}

fn paints(block: &str) -> bool {
    let is_painting = |name: &str| {
        PAINTING.split(' ').any(|start| name == start || start.len() > 1 && name.starts_with(start))
    };
    declarations(block).iter().any(|declaration| is_painting(&declaration.name))
}

fn declarations(block: &str) -> Vec<Declaration> {
    let declaration = |text: &str| {
        let (name, value) = text.split_once(':')?;
        let (name, marked) = (name.trim(), value.rsplit_once('!'));
        let marked = marked.filter(|(_, mark)| mark.trim().eq_ignore_ascii_case("important"));
        Some(Declaration {
            name: if name.starts_with("--") { name.into() } else { name.to_lowercase().into() },
            value: marked.map_or(value, |(value, _)| value).trim().into(),
            is_important: marked.is_some(),
        })
    };
    parts(block, b";").filter_map(declaration).collect()
}

fn without_comments(mut text: &str) -> String {
    let mut kept = String::new();
    while let Some((before, comment)) = text.split_once("/*") {
        kept.push_str(before);
        text = comment.split_once("*/").map_or("", |(_, after)| after);
    }
    kept + text
}

/// The trimmed items of a list.
fn parts<'a>(mut text: &'a str, separators: &[u8]) -> impl Iterator<Item = &'a str> {
    std::iter::from_fn(move || {
        let (item, rest) = (!text.is_empty()).then(|| split_outside(text, separators))?;
        text = rest;
        Some(item.trim())
    })
}

/// Splits at the first of the separators that is in no string and no brackets.
fn split_outside<'a>(text: &'a str, separators: &[u8]) -> (&'a str, &'a str) {
    let (mut depth, mut quote, mut bytes) = (0_usize, None, text.bytes().enumerate());
    while let Some((at, byte)) = bytes.next() {
        match byte {
            b'\\' => drop(bytes.next()),
            _ if quote.is_some() => quote = quote.filter(|&open| open != byte && byte != b'\n'),
            _ if depth == 0 && separators.contains(&byte) => return (&text[..at], &text[at + 1..]),
            b'"' | b'\'' => quote = Some(byte),
            b'(' | b'[' | b'{' => depth += 1,
            b')' | b']' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    (text, "")
}

/// An element as CSS selectors see it.
struct Selectable<'a, 'input>(Node<'a, 'input>);

impl simplecss::Element for Selectable<'_, '_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator<'_>) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass<'_>) -> bool {
        match class {
            PseudoClass::FirstChild => self.0.prev_sibling_element().is_none(),
            // `simplecss` has no `:root`, so `sheet_texts` spells it this way.
            PseudoClass::Lang("root") => self.0.parent_element().is_none(),
            _ => false,
        }
    }
}
