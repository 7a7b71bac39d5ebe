//! A 7-bit alphabet, with everything that is derived from its mapping.

use std::cmp::Reverse;
use std::sync::OnceLock;

use unicode_normalization::UnicodeNormalization;

use super::{Code, DecodeLookup, EncodeLookup, Id, Mapping, Provenance, files};
use crate::char_map::CharMap;
use crate::unicode::{CSI, ESC, ZWNJ, first_decomposed, is_stable, steers_terminal};

/// Characters whose encoding depends on their neighbours or on the options.
const SPECIAL: [char; 4] = ['\r', ESC, CSI, ZWNJ];

/// The cells of one 7-bit alphabet, and the lookups that are derived from them.
pub(crate) struct Table {
    id: Id,
    provenance: Provenance,
    index: Option<usize>,
    // Each of these is built when first needed: a long list of alphabets uses few of them, and
    // most runs go one way and never normalise.
    mapping: OnceLock<Mapping>,
    inverse: OnceLock<Box<Inverse>>,
    decode_lookup: OnceLock<Box<DecodeLookup>>,
    decomposed: OnceLock<Box<Decomposed>>,
}

/// The inverse of the mapping: from text to cells.
struct Inverse {
    singles: CharMap<Single>,
    /// The cells of several code points, longest first.
    sequences: Vec<Code>,
    lookup: EncodeLookup,
}

/// How the alphabet can write one character.
#[derive(Clone, Copy, Default)]
struct Single {
    /// The best cell that is this character alone.
    code: Option<Code>,
    /// Whether a cell of several code points starts with it.
    starts_sequence: bool,
}

/// The cells by their canonical decompositions, for text that an alphabet has only in another form.
struct Decomposed {
    /// The best cell for each canonical decomposition, sorted by that.
    cells: Vec<(Vec<char>, Code)>,
    /// For each character, the range in `cells` of the decompositions that start with it.
    by_first: CharMap<(u16, u16)>,
    /// Which characters occur in any decomposition, and which blocks of 128 code points have such a
    /// character.
    parts: CharMap<bool>,
    blocks: [bool; 0x30],
}

impl Table {
    /// How many built-in tables there can be.
    pub const BUILT_IN: usize = files::COUNT;

    pub(super) fn built_in(id: Id, provenance: Provenance) -> Self {
        Self {
            id,
            provenance,
            index: files::index(id, provenance),
            mapping: OnceLock::new(),
            inverse: OnceLock::new(),
            decode_lookup: OnceLock::new(),
            decomposed: OnceLock::new(),
        }
    }

    pub(super) fn loaded(id: Id, mapping: Mapping) -> Self {
        Self { mapping: mapping.into(), ..Self::built_in(id, Provenance::File) }
    }

    pub fn id(&self) -> Id {
        self.id
    }

    pub(super) fn provenance(&self) -> Provenance {
        self.provenance
    }

    /// A number below [`Self::BUILT_IN`] that no other built-in table has.
    #[inline]
    pub fn index(&self) -> Option<usize> {
        self.index
    }

    pub fn mapping(&self) -> &Mapping {
        self.mapping.get_or_init(|| files::mapping(self.id, self.provenance))
    }

    /// What a cell stands for, if it is assigned.
    pub fn cell(&self, code: Code) -> Option<&str> {
        self.mapping().get(code)
    }

    /// The most shifts that lead to a cell. The standard has no SS3 table.
    pub fn max_shifts(&self) -> usize {
        if self.id.is_draft() { 2 } else { 1 }
    }

    /// The shortest, then lowest, cell that is `c` alone.
    pub fn single(&self, c: char) -> Option<Code> {
        self.inverse().singles.get(c).code
    }

    /// The cells of several code points that may start with `first`, longest first.
    pub fn sequences(&self, first: char) -> impl Iterator<Item = (Code, &str)> {
        let inverse = self.inverse();
        let codes =
            if inverse.singles.get(first).starts_sequence { &inverse.sequences[..] } else { &[] };
        codes.iter().filter_map(|&code| Some((code, self.cell(code)?)))
    }

    /// The cells whose canonical decomposition starts with `first`, each with that decomposition.
    pub fn decomposed(&self, first: char) -> &[(Vec<char>, Code)] {
        let all = self.decomposed.get_or_init(|| Box::new(Decomposed::new(self.mapping())));
        let (start, end) = all.by_first.get(first);
        &all.cells[start.into()..end.into()]
    }

    /// Whether no cell has any part of `c`'s decomposition, so that only a policy for unmappable
    /// characters can write it.
    #[inline]
    pub fn has_nothing_of(&self, c: char) -> bool {
        let all = self.decomposed.get_or_init(|| Box::new(Decomposed::new(self.mapping())));
        match c {
            // From Armenian to the end of Khmer, the first part of a character shares its block.
            '\u{530}'..'\u{1800}' if !all.blocks[c as usize >> 7] => true,
            _ => !c.is_control() && c != ZWNJ && !all.parts.get(first_decomposed(c)),
        }
    }

    /// The fast path's table of the characters that encode the same whatever stands before them.
    pub fn encode_lookup(&self) -> &EncodeLookup {
        &self.inverse().lookup
    }

    /// The fast path's table of the cells that decode the same whatever the options and whatever
    /// stands before them.
    pub fn decode_lookup(&self) -> &DecodeLookup {
        self.decode_lookup.get_or_init(|| {
            let plain = self.mapping().cells().filter_map(|(code, cell)| {
                let c = only_char(cell)?;
                let is_plain = !steers_terminal(c)
                    && c.len_utf8() < 4
                    && code.shifts() < 2
                    && (!self.id.decodes_to_nfc() || is_stable(c));
                is_plain.then_some((c, code))
            });
            Box::new(DecodeLookup::new(&plain.collect::<Vec<_>>()))
        })
    }

    fn inverse(&self) -> &Inverse {
        self.inverse.get_or_init(|| Box::new(Inverse::new(self.mapping())))
    }
}

impl Inverse {
    fn new(mapping: &Mapping) -> Self {
        let mut singles = CharMap::new(Single::default());
        let mut best = Vec::with_capacity(Code::COUNT);
        let mut sequences = Vec::new();
        for (code, cell) in mapping.cells() {
            match only_char(cell) {
                Some(c) if singles.get(c).code.is_some() => {}
                Some(c) => {
                    singles.entry(c).code = Some(code);
                    best.push((c, code));
                }
                None => sequences.push((code, cell)),
            }
        }
        sequences.sort_by_key(|&(code, cell)| (Reverse(cell.len()), code));

        // The fast path has to stop somewhere inside every longer cell. Stopping at the second
        // character keeps the common first ones (`i`, a digit, a virama) plain.
        let mut stops = SPECIAL.to_vec();
        for (_, cell) in &sequences {
            let mut chars = cell.chars();
            let (Some(first), Some(second)) = (chars.next(), chars.next()) else { continue };
            singles.entry(first).starts_sequence = true;
            if singles.get(first).code.is_some() && !SPECIAL.contains(&first) {
                stops.push(second);
            }
        }
        best.retain(|(c, code)| code.shifts() < 2 && !stops.contains(c));

        Self {
            singles,
            sequences: sequences.into_iter().map(|(code, _)| code).collect(),
            lookup: EncodeLookup::new(&best),
        }
    }
}

impl Decomposed {
    fn new(mapping: &Mapping) -> Self {
        let cells = mapping.cells().filter(|&(_, cell)| cell != "\r");
        let mut cells: Vec<(Vec<_>, _)> =
            cells.map(|(code, cell)| (cell.nfd().collect(), code)).collect();
        cells.sort();
        cells.dedup_by(|(later, _), (earlier, _)| later == earlier);
        let mut by_first = CharMap::new((0, 0));
        let mut start = 0;
        for run in cells.chunk_by(|(a, _), (b, _)| a[0] == b[0]) {
            let (first_chars, _) = &run[0];
            let end = start + run.len() as u16;
            *by_first.entry(first_chars[0]) = (start, end);
            start = end;
        }
        let (mut parts, mut blocks) = (CharMap::new(false), [false; 0x30]);
        for &c in cells.iter().flat_map(|(chars, _)| chars) {
            *parts.entry(c) = true;
            if let Some(block) = blocks.get_mut(c as usize >> 7) {
                *block = true;
            }
        }
        Self { cells, by_first, parts, blocks }
    }
}

fn only_char(text: &str) -> Option<char> {
    let mut chars = text.chars();
    chars.next().filter(|_| chars.next().is_none())
}
