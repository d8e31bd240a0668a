//! Finds the words of an answer that may be slips.

use core::fmt;

use super::answers::Survey;
use super::sighting::{Sighting, stands_for};
use crate::journal::Question;
use crate::panel_map::{Name, Thing};
use crate::words::{Word, bare_pieces, is_usual_icon, segments_named, words};

/// A word that the user should confirm.
pub enum Query<'a> {
    /// It was taken for the name of an icon, only because it means nothing else.
    NewName(&'a str),
    /// An icon has that name, but with no quotes the word means something else.
    NameWithoutQuotes(&'a str),
}

impl Survey<'_> {
    pub fn queries<'b>(&self, seen: &Sighting<'b>) -> impl Iterator<Item = Query<'b>> {
        bare_pieces(seen.text).filter_map(|piece| {
            let is_this = |word| matches!(word, Ok(Word::BareName(Name(name))) if name == piece);
            if words(seen.text, self.digits).any(is_this) {
                let is_known = self.names().any(|name| stands_for(Thing::Icon(Name(piece)), name));
                (!is_known && !is_usual_icon(piece)).then_some(Query::NewName(piece))
            } else {
                // The wizard itself asks for "none" and for letters, so those are never slips.
                let may_be_a_name = piece.len() > 1 && !piece.eq_ignore_ascii_case("none");
                let is_known = self.names().any(|name| name == Thing::Icon(Name(piece)));
                (may_be_a_name && is_known).then_some(Query::NameWithoutQuotes(piece))
            }
        })
    }

    /// All that has been named, even in an answer that is set aside for now.
    fn names(&self) -> impl Iterator<Item = Thing<'_>> {
        let steps = self.journal.steps();
        let answers = steps.filter(|step| matches!(step.question, Question::WhatIsLit(_)));
        answers.flat_map(|step| words(step.answer, self.digits)).flatten().filter_map(Word::named)
    }
}

impl fmt::Display for Query<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NewName(word) => {
                write!(f, "Is {word:?} the name of an icon?")?;
                match segments_named(word) {
                    Some(_) => {
                        write!(f, "\nIf you mean segments, put the digit first, as in: 1{word}")
                    }
                    None => Ok(()),
                }
            }
            Self::NameWithoutQuotes(word) => write!(
                f,
                "You have an icon called {word:?}. If you mean that icon, put its name in quotes.\n\
                 Or do you mean the ordinary word?"
            ),
        }
    }
}
