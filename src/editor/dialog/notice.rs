//! A notice is a remark that does not stop the work.

use crate::picture::Hue;

/// A notice may offer a button, whose answer is of type `M`.
pub struct Notice<M> {
    pub(super) text: String,
    pub(super) hue: Hue,
    pub(super) lasts: bool,
    pub(super) offer: Option<Offer<M>>,
}

/// An offer is the button of a notice.
pub(super) struct Offer<M> {
    /// The offers about one subject are withdrawn together.
    pub subject: &'static str,
    pub words: &'static str,
    pub answer: M,
}

impl<M> Notice<M> {
    pub fn done(text: impl Into<String>) -> Self {
        Self { text: text.into(), hue: Hue::Green, lasts: false, offer: None }
    }

    pub fn refusal(text: impl Into<String>) -> Self {
        Self { hue: Hue::Ochre, ..Self::done(text) }
    }

    /// A warning stays until it is dismissed.
    pub fn warning(text: impl Into<String>) -> Self {
        Self { hue: Hue::Red, lasts: true, ..Self::done(text) }
    }

    /// Advice also stays until it is dismissed.
    pub fn advice(text: impl Into<String>) -> Self {
        Self { hue: Hue::Blue, ..Self::warning(text) }
    }

    pub fn offering(self, subject: &'static str, words: &'static str, answer: M) -> Self {
        Self { offer: Some(Offer { subject, words, answer }), ..self }
    }

    pub fn map<N>(self, wrap: fn(M) -> N) -> Notice<N> {
        let offer = self.offer.map(|Offer { subject, words, answer }| Offer {
            subject,
            words,
            answer: wrap(answer),
        });
        Notice { text: self.text, hue: self.hue, lasts: self.lasts, offer }
    }
}
