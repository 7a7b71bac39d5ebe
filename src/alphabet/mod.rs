//! Alphabets: their ids and names, their mapping files, and the lookups derived from them.

mod builtin;
mod catalog;
mod cell;
mod code;
mod edition;
mod error;
mod files;
mod id;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
mod keys;
mod list;
mod lookup;
mod mapping;
mod names;
mod parse;
mod table;

use std::fmt;
use std::sync::{Arc, LazyLock};

pub(crate) use catalog::Catalog;
pub use cell::Cell;
pub(crate) use cell::{cells, open_shifts};
pub(crate) use code::{CR, Code, NOT_PLAIN, SHIFT};
pub use edition::Edition;
pub use error::AlphabetError;
use files::Provenance;
pub(crate) use id::Id;
#[cfg(all(target_arch = "x86_64", not(feature = "portable")))]
pub(crate) use keys::{DecodeKeys, EncodeKeys, Script, ShuffleTable};
pub use list::Alphabets;
pub(crate) use lookup::{DecodeLookup, EncodeLookup};
pub(crate) use mapping::Mapping;
pub use mapping::MappingError;
pub(crate) use names::{FIRST_DRAFT, name};
pub(crate) use table::Table;

/// An alphabet of SMS and cell broadcast: a set of 7-bit tables, or UCS-2.
///
/// Tables are built on first use and shared, so a clone is cheap. The [`Default`] is the default
/// alphabet of TS 23.038, id 0x00.
///
/// ```
/// use sms7::{Alphabet, Edition};
///
/// let thai = Alphabet::new(0x1D, Edition::default())?;
/// assert!(thai.is_draft());
/// assert_eq!(Alphabet::named("thai", Edition::default())?.id(), Some(0x1D));
/// # Ok::<(), sms7::AlphabetError>(())
/// ```
#[derive(Clone)]
pub struct Alphabet(Tables);

/// Where an alphabet keeps its tables. UCS-2 has none.
#[derive(Clone)]
enum Tables {
    Ucs2,
    BuiltIn(&'static Table),
    Loaded(Arc<Table>),
}

impl Alphabet {
    /// The alphabet with this id. A national id sets both the locking-shift and the single-shift
    /// table. The edition matters for draft ids only.
    ///
    /// # Errors
    ///
    /// Fails if the edition has no alphabet with this id.
    pub fn new(id: u8, edition: Edition) -> Result<Self, AlphabetError> {
        Self::built_in(Id::from_code(id), edition)
    }

    /// The one alphabet that `name` stands for: `0x1D`, `1d`, `29`, `thai` or `ucs2`.
    ///
    /// # Errors
    ///
    /// Fails if `name` stands for no alphabet of the edition, or could mean two, as `telugu` does.
    pub fn named(name: &str, edition: Edition) -> Result<Self, AlphabetError> {
        Self::built_in(parse::parse_id(name)?, edition)
    }

    /// A standard locking-shift table with a standard single-shift table. 0x00 is the default.
    ///
    /// # Errors
    ///
    /// Fails if either id is not one of the standard's, or if `locking` is 0x02, which has only a
    /// single-shift table.
    ///
    /// ```
    /// let turkish_shifts = sms7::Alphabet::national(0x00, 0x01)?;
    /// assert_eq!(sms7::encode("ğ", &turkish_shifts)?, [0x1B, 0x67]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn national(locking: u8, single: u8) -> Result<Self, AlphabetError> {
        Self::built_in(Id::Standard { locking, single }, Edition::default())
    }

    /// UTF-16BE, which the standard calls UCS-2.
    pub fn ucs2() -> Self {
        Self(Tables::Ucs2)
    }

    /// Reads a Unicode "Format A" mapping file that stands for `id` and follows its rules:
    /// the standard's below 0x10, else the draft's.
    ///
    /// # Errors
    ///
    /// Fails at the first line that is malformed or breaks those rules, and if the file assigns no
    /// cell.
    pub fn from_mapping(text: &str, id: u8) -> Result<Self, MappingError> {
        let id = Id::from_code(id);
        Ok(Self::build(id, Mapping::parse(text, id)?))
    }

    /// Reads a mapping file that stands for no id. It follows the draft's rules, and no header
    /// can announce it.
    ///
    /// # Errors
    ///
    /// Fails as [`from_mapping`](Self::from_mapping) does.
    pub fn from_mapping_without_id(text: &str) -> Result<Self, MappingError> {
        Ok(Self::build(Id::Custom, Mapping::parse(text, Id::Custom)?))
    }

    /// The 7-bit alphabets of an edition with the standard's, one for each id, in order.
    pub fn all(edition: Edition) -> impl Iterator<Item = Self> {
        names::listing().filter_map(move |(id, _)| Self::new(id, edition).ok())
    }

    /// The id that `0x1D`, `1d`, `29` or `thai` stands for, whether or not it has tables.
    ///
    /// # Errors
    ///
    /// Fails if `name` is no id and no name, or could mean two.
    pub fn parse_id(name: &str) -> Result<u8, AlphabetError> {
        parse::parse_code(name)
    }

    /// The id of the base table, or `None` for UCS-2.
    pub fn id(&self) -> Option<u8> {
        self.identity().code()
    }

    /// The id of a standard single-shift table, where it differs from [`id`](Self::id).
    pub fn single_shift_id(&self) -> Option<u8> {
        match self.identity() {
            Id::Standard { locking, single } if single != locking => Some(single),
            _ => None,
        }
    }

    /// The name of the table that sets the alphabet apart: `thai`, `telugu-draft`, `ucs2`.
    pub fn name(&self) -> &'static str {
        self.identity().name()
    }

    /// The edition of a built-in draft alphabet.
    pub fn edition(&self) -> Option<Edition> {
        match self.table()?.provenance() {
            Provenance::Draft(edition) => Some(edition),
            Provenance::Standard | Provenance::File => None,
        }
    }

    /// Whether the alphabet follows the draft, which handsets do not implement.
    pub fn is_draft(&self) -> bool {
        self.identity().is_draft()
    }

    /// Whether this is UCS-2, which has no tables.
    pub fn is_ucs2(&self) -> bool {
        matches!(self.0, Tables::Ucs2)
    }

    /// The assigned cells: the base table's, then those after SS2, then those after SS3.
    ///
    /// ```
    /// let alphabet = sms7::Alphabet::default();
    /// let euro = alphabet.cells().find(|cell| cell.text() == Some("€")).unwrap();
    /// assert_eq!(euro.septets(), [0x1B, 0x65]);
    /// ```
    pub fn cells(&self) -> impl Iterator<Item = Cell<'_>> {
        self.table().into_iter().flat_map(|table| table.mapping().cells()).map(Cell::assigned)
    }

    /// The cells that `septets` are made of, assigned or not. UCS-2 has none.
    pub fn cells_in<'a>(&'a self, septets: &'a [u8]) -> impl Iterator<Item = Cell<'a>> {
        self.table().into_iter().flat_map(move |table| {
            cells(table, septets)
                .map(move |(range, code)| Cell::found(table, &septets[range], code))
        })
    }

    fn built_in(id: Id, edition: Edition) -> Result<Self, AlphabetError> {
        Ok(Self(builtin::table(id, edition)?.map_or(Tables::Ucs2, Tables::BuiltIn)))
    }

    /// An alphabet with the cells of a mapping file.
    pub(crate) fn build(id: Id, mapping: Mapping) -> Self {
        Self(Tables::Loaded(Arc::new(Table::loaded(id, mapping))))
    }

    pub(crate) fn is_from_file(&self) -> bool {
        matches!(self.0, Tables::Loaded(_))
    }

    /// The full id with both shift tables, whereas [`id`](Self::id) has only the base table's.
    pub(crate) fn identity(&self) -> Id {
        self.table().map_or(Id::Ucs2, Table::id)
    }

    /// How many shifts wait for their septet after `septets`, if `before` did at their start.
    pub(crate) fn open_shifts_after(&self, before: usize, septets: &[u8]) -> usize {
        let at_end = septets.iter().rev().take_while(|&&septet| septet == SHIFT).count();
        let run = if at_end == septets.len() { before + at_end } else { at_end };
        self.table().map_or(0, |table| run % (table.max_shifts() + 1))
    }

    /// The 7-bit tables. UCS-2 has none.
    pub(crate) fn table(&self) -> Option<&Table> {
        match &self.0 {
            Tables::Ucs2 => None,
            Tables::BuiltIn(table) => Some(table),
            Tables::Loaded(table) => Some(table),
        }
    }
}

impl Default for Alphabet {
    #[inline]
    fn default() -> Self {
        static DEFAULT: LazyLock<Alphabet> = LazyLock::new(|| {
            Alphabet::built_in(Id::DEFAULT, Edition::default()).expect("0x00 is built in")
        });
        DEFAULT.clone()
    }
}

impl PartialEq for Alphabet {
    fn eq(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Tables::Ucs2, Tables::Ucs2) => true,
            (Tables::BuiltIn(a), Tables::BuiltIn(b)) => std::ptr::eq(*a, *b),
            (Tables::Loaded(a), Tables::Loaded(b)) => {
                a.id() == b.id() && a.mapping() == b.mapping()
            }
            _ => false,
        }
    }
}

impl Eq for Alphabet {}

/// `0x1D (thai)`, `UCS-2`.
impl fmt::Display for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.identity().fmt(f)
    }
}

impl fmt::Debug for Alphabet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Alphabet({})", self.identity())
    }
}
