//! This module builds HTML in which a plain string can only ever be text.

use std::fmt;

use crate::base::quote;
use crate::publish::page::Page;
use crate::publish::svg;

/// This is markup, in which all text has been escaped.
#[derive(Default)]
pub struct Html(String);

pub fn text(text: impl AsRef<str>) -> Html {
    Html(quote::markup(text.as_ref()))
}

/// The `opening` is the element's name, and any attributes that hold nothing of a user's.
pub fn tag(opening: &'static str, content: impl IntoIterator<Item = Html>) -> Html {
    let name = opening.split(' ').next().unwrap_or_default();
    let gap = if ["span", "td", "th", "b"].contains(&name) { "" } else { "\n" };
    Html(format!("<{opening}>{}</{name}>{gap}", Html::from_iter(content)))
}

pub fn worded(opening: &'static str, words: impl AsRef<str>) -> Html {
    tag(opening, [text(words)])
}

pub fn link(rule: usize, name: &str) -> Html {
    Html(format!("<a href=\"#rule-{}\">{}</a>", rule + 1, text(name)))
}

/// Where a [`link`] leads.
pub fn target(rule: usize, content: impl IntoIterator<Item = Html>) -> Html {
    Html(format!("<section id=\"rule-{}\">\n{}</section>\n", rule + 1, Html::from_iter(content)))
}

pub fn bar(share: f64) -> Html {
    Html(format!("<span class=\"bar\"><span style=\"width:{:.1}%\"></span></span>", 100.0 * share))
}

pub fn drawing(page: &Page) -> Html {
    Html(svg::element(page))
}

pub fn document(title: &str, body: impl IntoIterator<Item = Html>) -> String {
    format!(
        "<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         {}<style>\n{}</style>\n</head>\n{}</html>\n",
        worded("title", title),
        include_str!("style.css"),
        tag("body", body)
    )
}

impl FromIterator<Self> for Html {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        Self(parts.into_iter().map(|part| part.0).collect())
    }
}

impl fmt::Display for Html {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0)
    }
}
