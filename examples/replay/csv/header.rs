//! What the rows above the samples say.

use super::super::problem::Problem;
use super::super::rate::parse_hz;
use super::cell;
use super::rows::Row;

/// What sigrok calls every logic column, unless it is asked for their names.
const SIGROK_LABEL: &str = "logic";
const MAX_NAME_CHARS: usize = 100;

#[derive(Debug, Default)]
pub struct Header {
    /// The title of each column. A column with no title has an empty name.
    pub names: Vec<String>,
    /// The names in sigrok's comment, which are those of the columns other than time.
    channels: Vec<String>,
    pub rate_hz: Option<u64>,
    pub is_from_sigrok: bool,
    pub first_sample_line: u64,
}

impl Header {
    pub fn read(rows: impl Iterator<Item = Row>) -> Result<Self, Problem> {
        let mut header = Self::default();
        for row in rows {
            let is_bad_sample =
                !header.names.is_empty() && row.starts_with_a_number() && row.has_a_level();
            if row.has_levels() || is_bad_sample {
                header.first_sample_line = row.line;
                if header.names.is_empty() {
                    header.names.resize(row.width(), String::new());
                }
                break;
            }
            // A spreadsheet splits a comment at its commas.
            let is_remark = header.read_remark(&row.texts().collect::<Vec<_>>().join(","));
            if !is_remark && !row.is_remark() && row.texts().count() >= 3 {
                header
                    .read_titles((0..row.width()).map(|column| row.text(column).into()).collect());
            }
        }
        for name in &mut header.names {
            if name.eq_ignore_ascii_case(SIGROK_LABEL) {
                header.is_from_sigrok = true;
                name.clear();
            }
        }
        let is_time = |name: &&String| name.to_lowercase().starts_with("time[");
        if header.names.iter().filter(is_time).count() > 1 {
            return Err("it has several time columns: export the digital channels alone".into());
        }
        Ok(header)
    }

    /// The name of the channel with this number, which is in `column`.
    pub fn name_of(&self, channel: usize, column: usize) -> String {
        let names = [self.names.get(column), self.channels.get(channel)];
        let name = names.into_iter().flatten().find(|name| !name.is_empty());
        name.map_or_else(|| format!("D{channel}"), |it| it.chars().take(MAX_NAME_CHARS).collect())
    }

    /// The column whose title names a time. Failing that, the first column, unless it is a channel.
    pub fn time_column(&self, first: &Row, mut rows: impl Iterator<Item = Row>) -> Option<usize> {
        let titled = |is_time: fn(&str) -> bool| {
            self.names.iter().position(|it| cell::words(it).first().is_some_and(|it| is_time(it)))
        };
        let is_time =
            |word: &str| matches!(word, "time" | "timestamp") || word.ends_with("seconds");
        titled(is_time).or(titled(|word| matches!(word, "sample" | "samples"))).or_else(|| {
            let column = (0..self.names.len()).find(|&column| !first.text(column).is_empty())?;
            let is_channel =
                self.is_from_sigrok || rows.all(|row| cell::level(row.cell(column)).is_some());
            (!is_channel).then_some(column)
        })
    }

    fn read_titles(&mut self, titles: Vec<String>) {
        // A row of units repeats itself, as in `s, -, -, -`, and only the time's unit matters.
        let is_units = titles.len() <= self.names.len()
            && titles[1..].iter().all(|title| *title == titles[1])
            && !titles[1].eq_ignore_ascii_case(SIGROK_LABEL);
        if !is_units {
            self.names = titles;
        } else if titles[0] != titles[1] {
            self.names[0] += &format!(" [{}]", titles[0]);
        }
    }

    fn read_remark(&mut self, line: &str) -> bool {
        let Some((key, value)) = line.split_once(':') else { return false };
        let key = key.to_lowercase().replace(' ', "");
        if key.ends_with("samplerate") {
            // Other cells may follow the rate.
            let value = value.to_lowercase();
            let rate = value.split("hz").next().unwrap_or_default();
            self.rate_hz = parse_hz(rate.trim_matches([',', ';'])).or(self.rate_hz);
        } else if key.contains("channels(") {
            self.channels = value.split([',', ';']).map(|name| name.trim().into()).collect();
            self.is_from_sigrok = true;
        } else {
            return false;
        }
        true
    }
}
