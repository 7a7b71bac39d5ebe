//! The [`Reader`], which makes a record of the octets that an input has found.

mod binary;
mod hints;
mod modem;
mod probe;
mod scoring;

use std::borrow::Cow;

use hints::Form;
pub use hints::{Candidate, Hints};
pub(crate) use modem::{ModemCharset, ModemText, ModemTpdu, TextModeFields};
pub(crate) use probe::Unframed;

use crate::alphabet::Edition;
use crate::detect::{History, Subject};
use crate::frame::kinds::Strength;
use crate::frame::{
    CharacterSet, Coding, Fill, Frame, FrameError, Packing, ReadOptions, Record, Scheme, Warning,
    smpp,
};

/// Reads records. By default it finds the frame of each, and warns where another reading of the
/// text is clearly better.
///
/// Its settings apply only where a record does not say: a PDU's coding scheme and a header's
/// language elements come first.
///
/// ```
/// use sms7::{DecodeOptions, Frame, Reader, Warning};
///
/// let record = Reader::new().read(&hex::decode("040B912120550501F000004210512100000002EF35")?);
/// assert_eq!(record.frame(), Some(Frame::Tpdu));
/// assert_eq!(record.envelope().from().unwrap().to_string(), "+12025550100");
/// assert_eq!(record.text(DecodeOptions::default())?, "ok");
///
/// let record = Reader::new().read(b"\0H\0e\0l\0l\0o");
/// assert!(matches!(record.warnings(), [Warning::OtherReading(it)] if it.start() == "Hello"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    pub(crate) options: ReadOptions,
    pub(crate) frame: Option<Frame>,
    pub(crate) has_edition: bool,
    pub(crate) skip: usize,
    pub(crate) guesses: bool,
    pub(crate) traces: bool,
    keeps_octets: bool,
}

impl Reader {
    /// A reader with no settings. Bare text is then packed, in the default alphabet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every record in this frame. [`Frame::Bare`] and [`Frame::Udh`] also turn off the search
    /// for a better reading, unless the reader may [`guess`](Self::guess).
    pub fn frame(self, frame: Frame) -> Self {
        Self { frame: Some(frame), ..self }
    }

    /// The alphabet or character set of text that names none. A character set also shows 8-bit
    /// data as text. An alphabet from a mapping file stands for its id in headers too.
    pub fn coding(mut self, coding: impl Into<Coding>) -> Self {
        self.options.set_coding(coding.into());
        self
    }

    /// The edition of the draft alphabets that headers name.
    pub fn edition(mut self, edition: Edition) -> Self {
        self.options.catalog.edition = edition;
        self.has_edition = true;
        self
    }

    /// How septets are laid out in bare text, user data and SMPP.
    pub fn packing(mut self, packing: Packing) -> Self {
        self.options.packing = Some(packing);
        self
    }

    /// Lets [`coding`](Self::coding) and [`packing`](Self::packing) override a record's own coding
    /// scheme and header. That turns off the search for a better reading, unless the reader may
    /// [`guess`](Self::guess).
    pub fn overrides(mut self, overrides: bool) -> Self {
        self.options.overrides = overrides;
        self
    }

    /// Drops this many octets from the start of each record, such as a SIM's status octet.
    pub fn skip(self, octets: usize) -> Self {
        Self { skip: octets, ..self }
    }

    /// What fills seven spare bits where there is no length.
    pub fn fill(mut self, fill: Fill) -> Self {
        self.options.fill = Some(fill);
        self
    }

    /// Packed bare text starts after this many bits, up to 6, since its header was taken away.
    pub fn fill_bits(mut self, bits: u8) -> Self {
        self.options.fill_bits = bits % 7;
        self
    }

    /// The TP-DCS that came with user data.
    pub fn dcs(mut self, dcs: u8) -> Self {
        self.options.scheme = Some(Scheme::Sms(dcs));
        self
    }

    /// The `data_coding` of SMPP that came with user data. Septets are then unpacked, unless the
    /// packing is set or an octet has its high bit set.
    pub fn data_coding(mut self, data_coding: u8) -> Self {
        self.options.scheme = Some(Scheme::Smpp(data_coding));
        self
    }

    /// Whether user data starts with a header: TP-UDHI, or bit 6 of SMPP's `esm_class`.
    pub fn udhi(mut self, udhi: bool) -> Self {
        self.options.has_header = Some(udhi);
        self
    }

    /// The `esm_class` of SMPP that came with user data. It says whether that starts with a header,
    /// and whether it is a delivery receipt.
    pub fn esm_class(mut self, esm_class: u8) -> Self {
        self.options.is_receipt = smpp::receipt::is_marked(esm_class);
        self.udhi(esm_class & smpp::HAS_HEADER != 0)
    }

    /// A header that was given separately from its user data, with its length octet.
    pub fn header(mut self, header: &[u8]) -> Self {
        self.options.header = Some(header.into());
        self.options.has_header.get_or_insert(false);
        self
    }

    /// The length of bare text or user data, as TP-UDL counts it.
    pub fn udl(mut self, udl: usize) -> Self {
        self.options.length = Some(udl);
        self
    }

    /// Takes another reading where that is clearly text, instead of warning of it.
    pub fn guess(self, guesses: bool) -> Self {
        Self { guesses, ..self }
    }

    /// Keeps a [`Trace`](crate::Trace) in each record.
    pub fn trace(self, traces: bool) -> Self {
        Self { traces, ..self }
    }

    /// Keeps the [`octets`](Record::octets) of every record, as a
    /// [`Converter`](crate::convert::Converter) needs them.
    pub fn keep_octets(self, keeps_octets: bool) -> Self {
        Self { keeps_octets, ..self }
    }

    /// Reads one record. What is wrong with it is in the result. Of several SMPP PDUs in a row,
    /// this reads the first, with an error for the rest.
    pub fn read(&self, octets: &[u8]) -> Record {
        let mut series = Series::new();
        if let Some(octets) = self.after_skip(octets, &mut series.record) {
            self.read_into(octets, None, &mut series);
        }
        series.record
    }

    /// Like [`read`](Self::read), but several SMPP PDUs in a row give a record each.
    pub fn read_all<'a>(&'a self, octets: &'a [u8]) -> impl Iterator<Item = Record> + 'a {
        let mut records = Vec::new();
        self.read_next(octets, &mut Series::new(), |record| records.push(std::mem::take(record)));
        records.into_iter()
    }

    /// Like [`read_all`](Self::read_all), for one of a file's many records. Each record is lent to
    /// `take`, which can keep it with [`std::mem::take`].
    ///
    /// ```
    /// use sms7::{DecodeOptions, Reader, Series};
    ///
    /// let (reader, mut series, mut texts) = (Reader::new().guess(true), Series::new(), Vec::new());
    /// for record in ["26E1749FF848F958071F8A5D3007CF4F47BA577EF8D02307FA917E9C", "DB0C1F"] {
    ///     reader.read_next(&hex::decode(record)?, &mut series, |record| {
    ///         texts.extend(record.text(DecodeOptions::default()));
    ///     });
    /// }
    /// assert_eq!(texts[1], "ได้"); // too short to judge, so it follows the Thai before it
    /// # Ok::<(), hex::FromHexError>(())
    /// ```
    #[inline]
    pub fn read_next(&self, octets: &[u8], series: &mut Series, take: impl FnMut(&mut Record)) {
        self.read_candidate(Candidate::new(octets), series, take);
    }

    /// Reads what an input has found, with the [`Hints`] that it has for it. The record is lent to
    /// `take`, which can keep it with [`std::mem::take`]. Several SMPP PDUs in a row give a record
    /// each.
    #[inline(always)]
    pub fn read_candidate(
        &self,
        candidate: Candidate,
        series: &mut Series,
        mut take: impl FnMut(&mut Record),
    ) {
        let Some(hints) = candidate.hints else {
            return self.read_octets(candidate.octets, None, series, take);
        };
        let take: &mut dyn FnMut(&mut Record) = &mut |record| {
            hints.fill_record(record);
            take(record);
        };
        let (reader, octets) = (self.with_hints(hints), candidate.octets);
        match &hints.form {
            Form::Record => reader.read_octets(octets, hints.frame, series, take),
            Form::File => reader.read_file(octets, series, take),
            Form::ModemText(text) => {
                reader.read_modem_text(octets, text, series);
                take(&mut series.record);
            }
        }
    }

    /// This reader, with the settings that it lacks taken from `hints`.
    fn with_hints(&self, hints: &Hints) -> Cow<'_, Self> {
        let mut reader = Cow::Borrowed(self);
        if hints.describes_text() {
            hints.fill_options(&mut reader.to_mut().options, self.has_edition);
        }
        reader
    }

    /// Reads the records in `octets`, for which the input may have `announced` a frame.
    #[inline(always)]
    fn read_octets(
        &self,
        octets: &[u8],
        announced: Option<Frame>,
        series: &mut Series,
        mut take: impl FnMut(&mut Record),
    ) {
        let Some(octets) = self.after_skip(octets, &mut series.record) else {
            return take(&mut series.record);
        };
        let is_several = smpp::stated_length(octets)
            .is_some_and(|first| first < octets.len() && self.finds_smpp(octets, announced));
        if is_several {
            return self.read_smpp_run(octets, false, series, &mut take);
        }
        match self.read_into(octets, announced, series) {
            skip @ 1.. if series.record.frame == Some(Frame::Smpp) => {
                self.read_smpp_run(&octets[skip..], true, series, &mut take)
            }
            _ => take(&mut series.record),
        }
    }

    /// Reads SMPP PDUs that stand one after another. `is_guessed` says that a guess has found them.
    fn read_smpp_run(
        &self,
        mut octets: &[u8],
        is_guessed: bool,
        series: &mut Series,
        take: &mut dyn FnMut(&mut Record),
    ) {
        while !octets.is_empty() {
            let (pdu, rest) = octets
                .split_at(smpp::stated_length(octets).unwrap_or(usize::MAX).min(octets.len()));
            self.read_as(Frame::Smpp, pdu, series);
            series.record.is_guessed |= is_guessed;
            take(&mut series.record);
            octets = rest;
        }
    }

    /// The record without the octets to skip. If nothing is left of it, `record` gets the error.
    #[inline(always)]
    fn after_skip<'a>(&self, octets: &'a [u8], record: &mut Record) -> Option<&'a [u8]> {
        let rest = octets.get(self.skip..).filter(|rest| !rest.is_empty() || self.skip == 0);
        if rest.is_none() {
            self.fail_all_skipped(octets.len(), record);
        }
        rest
    }

    #[cold]
    fn fail_all_skipped(&self, length: usize, record: &mut Record) {
        record.reset(self.frame, self.traces);
        record.fail(FrameError::all_skipped(self.skip, length));
    }

    /// Whether `octets` start a run of SMPP PDUs.
    #[inline]
    pub(crate) fn finds_smpp(&self, octets: &[u8], announced: Option<Frame>) -> bool {
        self.frame
            .or(announced)
            .map_or_else(|| smpp::has_valid_header(octets), |frame| frame == Frame::Smpp)
    }

    pub(crate) fn subject<'a>(&'a self, octets: &'a [u8]) -> Subject<'a> {
        Subject { octets, options: &self.options, traces: self.traces }
    }

    /// Parses `octets` as `frame`, and scores their text.
    fn parse_and_score(&self, frame: Frame, octets: &[u8], series: &mut Series) {
        let subject = self.subject(octets);
        subject.parse(frame, &mut series.record);
        self.score(&subject, false, series);
    }

    /// Reads one record into `series`, in the frame that is set or `announced`, or else in the one
    /// that it is valid in. Returns how many octets at its start a guess has skipped.
    #[inline]
    fn read_into(&self, octets: &[u8], announced: Option<Frame>, series: &mut Series) -> usize {
        if let Some(frame) = self.frame.or(announced) {
            return self.read_stated(frame, octets, series);
        }
        let (subject, record) = (self.subject(octets), &mut series.record);
        let found = subject.find_frame(record);
        match found {
            Some(found) if !self.contradicts(record) => {
                if found.fit.strength == Strength::OnlyText {
                    self.note_guessed_frame(found.frame, record);
                }
            }
            None if self.options.scheme.is_none() && self.options.has_header.is_none() => {
                subject.parse_bare(record);
            }
            _ => {
                subject.parse(Frame::UserData, record);
                if let Some(found) = found.filter(|it| it.frame != Frame::Udh) {
                    record.warn(Warning::OtherFrame(found.frame));
                    return 0;
                }
            }
        }
        self.score(&subject, false, series)
    }

    /// Calls [`read_as`](Self::read_as), and reads an announced PDU again as a TPDU if it is one.
    fn read_stated(&self, frame: Frame, octets: &[u8], series: &mut Series) -> usize {
        let skipped = self.read_as(frame, octets, series);
        // Some modems announce a PDU and leave its SMSC prefix out.
        let is_tpdu = self.frame.is_none()
            && frame == Frame::Pdu
            && series.record.error().is_some_and(|it| it.fits() == Some(Frame::Tpdu));
        if is_tpdu { self.read_as(Frame::Tpdu, octets, series) } else { skipped }
    }

    #[cold]
    fn note_guessed_frame(&self, frame: Frame, record: &mut Record) {
        record.is_guessed = true;
        if !self.guesses {
            record.warn(Warning::GuessedFrame(frame));
        }
    }

    /// Whether the coding scheme that the caller gave rules out the frame that `record` was read
    /// in.
    #[inline]
    fn contradicts(&self, record: &Record) -> bool {
        let Some(stated) = self.options.scheme.map(Scheme::set) else { return false };
        match (record.frame, record.coding(), stated) {
            // Data can start with any octets.
            (Some(Frame::Udh), _, _) => {
                stated == CharacterSet::Octets && self.options.has_header == Some(false)
            }
            (_, None, _) => stated == CharacterSet::Octets && record.frame != Some(Frame::Smpp),
            (_, Some(_), _) => record.source.set.is_some_and(|own| !own.agrees_with(stated)),
        }
    }

    /// Parses `octets` as `frame`, notes another frame that would fit, and scores the text. Returns
    /// how many octets at the start a guess has skipped.
    fn read_as(&self, frame: Frame, octets: &[u8], series: &mut Series) -> usize {
        let (subject, record) = (self.subject(octets), &mut series.record);
        subject.parse(frame, record);
        // Any octets read as a page, so there the lack of an error says nothing.
        if record.error().is_some() || frame == Frame::Cbs {
            let mut other = Record::default();
            let found = Subject { traces: false, ..subject }.find_frame(&mut other);
            match (
                found.map(|it| it.frame).filter(|&it| it != frame && other.error().is_none()),
                &mut record.findings().error,
            ) {
                (None, _) => {}
                (fits, Some(error)) => error.set_fits(fits),
                (Some(other), None) => record.warn(Warning::OtherFrame(other)),
            }
        }
        self.score(&subject, matches!(frame, Frame::Bare | Frame::Udh), series)
    }
}

/// What a [`Reader`] keeps between the records of one file: a buffer, and the reading that its
/// guesses have had. See [`Reader::read_next`].
#[derive(Clone, Debug, Default)]
pub struct Series {
    pub(crate) record: Record,
    history: History,
}

impl Series {
    /// The state before a file's first record.
    pub fn new() -> Self {
        Self::default()
    }
}
