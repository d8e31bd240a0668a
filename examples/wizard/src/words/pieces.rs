//! Splits an answer at spaces, commas and quotes.

use super::vocabulary::is_any_of;

const SEPARATORS: [char; 3] = [' ', ',', ';'];

#[derive(Clone, Copy)]
pub enum Piece<'a> {
    /// A name, whatever it looks like.
    Quoted(&'a str),
    Bare(&'a str),
}

/// The text that has not been read yet. Clone it to look ahead.
#[derive(Clone)]
pub struct Pieces<'a>(pub &'a str);

impl<'a> Pieces<'a> {
    /// Takes the next piece only if it has no quotes, and `read` makes something of it.
    pub fn next_as<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        let Piece::Bare(word) = ahead.next()? else { return None };
        read(word).inspect(|_| *self = ahead)
    }

    /// Whether the next piece was one of `words`.
    pub fn skip_any_of(&mut self, words: &[&str]) -> bool {
        self.next_as(|next| is_any_of(next, words).then_some(())).is_some()
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Piece<'a>;

    fn next(&mut self) -> Option<Piece<'a>> {
        loop {
            let text = self.0.trim_start_matches(SEPARATORS);
            let Some(quoted) = text.strip_prefix('"') else {
                let end = text.find(|c| c == '"' || SEPARATORS.contains(&c)).unwrap_or(text.len());
                let word = without_plus(&text[..end]);
                self.0 = &text[word.len()..];
                return (!word.is_empty()).then(|| Piece::Bare(without_full_stop(word)));
            };
            let name;
            (name, self.0) = quoted.split_once('"').unwrap_or((quoted, ""));
            if !name.trim().is_empty() {
                return Some(Piece::Quoted(name.trim()));
            }
        }
    }
}

pub fn starts_with_number(word: &str) -> bool {
    word.starts_with(|first: char| first.is_ascii_digit())
}

/// "2+" and "a+" are two words each, but "vol+" is a name.
fn without_plus(word: &str) -> &str {
    let rest = word.strip_suffix('+');
    rest.filter(|rest| rest.len() == 1 || starts_with_number(rest)).unwrap_or(word)
}

/// "none." is "none", but "2." may mean a point.
pub fn without_full_stop(word: &str) -> &str {
    let rest = word.trim_end_matches(['.', '!']);
    if rest.ends_with(char::is_alphabetic) { rest } else { word }
}
