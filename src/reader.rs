//! Reading one record.

use crate::alphabet::Edition;
use crate::detect::{Subject, Verdict};
use crate::frame::{
    Assumed, CharacterSet, Coding, Fill, Frame, Packing, Record, Scheme, Warning, smpp,
};

/// Reads records. Left to itself it finds the frame of each, and warns where the rest is in doubt.
///
/// What it is told applies only where a record does not say: a PDU's coding scheme and a header's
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
    pub(crate) assumed: Assumed,
    pub(crate) frame: Option<Frame>,
    pub(crate) guesses: bool,
    pub(crate) traces: bool,
}

impl Reader {
    /// A reader that has been told nothing. Bare text is then packed, in the default alphabet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads every record in this frame. That settles all doubt, unless it may
    /// [`guess`](Self::guess).
    pub fn frame(self, frame: Frame) -> Self {
        Self { frame: Some(frame), ..self }
    }

    /// The alphabet or character set of text that names none. A character set also shows 8-bit
    /// data as text. An alphabet from a mapping file stands for its id in headers too.
    pub fn coding(mut self, coding: impl Into<Coding>) -> Self {
        let coding = coding.into();
        self.assumed.catalog.custom = coding.alphabet().filter(|it| it.is_from_file()).cloned();
        self.assumed.coding = Some(coding);
        self
    }

    /// The edition of the draft alphabets that headers name.
    pub fn edition(mut self, edition: Edition) -> Self {
        self.assumed.catalog.edition = edition;
        self
    }

    /// How septets are laid out in bare text, user data and SMPP.
    pub fn packing(mut self, packing: Packing) -> Self {
        self.assumed.packing = Some(packing);
        self
    }

    /// What fills seven spare bits where there is no length.
    pub fn fill(mut self, fill: Fill) -> Self {
        self.assumed.fill = Some(fill);
        self
    }

    /// Packed bare text starts after this many bits, up to 6, since its header was taken away.
    pub fn fill_bits(mut self, bits: u8) -> Self {
        self.assumed.fill_bits = bits % 7;
        self
    }

    /// The TP-DCS that stood beside user data.
    pub fn dcs(mut self, dcs: u8) -> Self {
        self.assumed.scheme = Some(Scheme::Sms(dcs));
        self
    }

    /// The `data_coding` of SMPP that stood beside user data. Septets are then unpacked, unless
    /// the reader is told otherwise or only packed reads as text.
    pub fn data_coding(mut self, data_coding: u8) -> Self {
        self.assumed.scheme = Some(Scheme::Smpp(data_coding));
        self
    }

    /// Whether user data starts with a header: TP-UDHI, or bit 6 of SMPP's `esm_class`.
    pub fn udhi(mut self, udhi: bool) -> Self {
        self.assumed.has_header = Some(udhi);
        self
    }

    /// The length of bare text or user data, as TP-UDL counts it.
    pub fn udl(mut self, udl: usize) -> Self {
        self.assumed.length = Some(udl);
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

    /// Reads one record. What is wrong with it is in the result.
    pub fn read(&self, octets: &[u8]) -> Record {
        let mut record = Record::default();
        self.read_into(octets, &mut record);
        record
    }

    /// Like [`read`](Self::read), but several SMPP PDUs in a row give a record each.
    pub fn read_all<'a>(&'a self, octets: &'a [u8]) -> impl Iterator<Item = Record> + 'a {
        let mut reader = None;
        let mut rest = Some(octets);
        std::iter::from_fn(move || {
            let octets = rest.take()?;
            let first = reader.as_ref().unwrap_or(self).first_of_several(octets);
            let Some(length) = first else {
                return Some(reader.as_ref().unwrap_or(self).read(octets));
            };
            rest = Some(&octets[length..]);
            Some(
                reader
                    .get_or_insert_with(|| self.clone().frame(Frame::Smpp))
                    .read(&octets[..length]),
            )
        })
    }

    /// Whether `octets` start a run of SMPP PDUs.
    #[inline]
    pub(crate) fn finds_smpp(&self, octets: &[u8]) -> bool {
        self.frame.map_or_else(|| smpp::starts_soundly(octets), |frame| frame == Frame::Smpp)
    }

    /// The length of an SMPP PDU that more octets follow.
    fn first_of_several(&self, octets: &[u8]) -> Option<usize> {
        smpp::stated_length(octets)
            .filter(|&length| length < octets.len() && self.finds_smpp(octets))
    }

    pub(crate) fn subject<'a>(&'a self, octets: &'a [u8]) -> Subject<'a> {
        Subject { octets, assumed: &self.assumed, traces: self.traces }
    }

    /// Whether a [`StreamDecoder`](crate::StreamDecoder) would read a record as this reader does.
    pub(crate) fn can_stream(&self) -> bool {
        let Assumed { coding, length, fill_bits, .. } = &self.assumed;
        matches!(self.frame, None | Some(Frame::Bare))
            && coding.as_ref().is_none_or(|coding| coding.alphabet().is_some())
            && (*length, *fill_bits) == (None, 0)
    }

    #[inline]
    pub(crate) fn read_into(&self, octets: &[u8], record: &mut Record) {
        let subject = self.subject(octets);
        match self.frame {
            Some(frame) => self.read_as(frame, subject, record),
            None if subject.prove(record) => {
                if record.frame == Some(Frame::Udh) {
                    self.doubt(subject, record);
                }
            }
            None => {
                match (self.assumed.scheme, self.assumed.has_header) {
                    (None, None) => subject.parse_bare(record),
                    _ => drop(subject.parse(Frame::UserData, record)),
                }
                self.doubt(subject, record);
            }
        }
    }

    pub(crate) fn read_as(&self, frame: Frame, subject: Subject, record: &mut Record) {
        subject.parse(frame, record);
        if self.guesses && !frame.describes_itself() {
            self.doubt(subject, record);
        }
        // Any octets read as a page, so there the lack of an error says nothing.
        if record.error().is_some() || frame == Frame::Cbs {
            let mut other = Record::default();
            let fits =
                Subject { traces: false, ..subject }.prove(&mut other) && other.error().is_none();
            let fits = other.frame.filter(|&other| fits && other != frame);
            match (record.error().is_some(), fits) {
                (_, None) => {}
                (true, _) => record.findings().error.iter_mut().for_each(|it| it.set_fits(fits)),
                (false, Some(other)) => record.warn(Warning::OtherFrame(other)),
            }
        }
    }

    #[inline]
    pub(crate) fn doubt(&self, subject: Subject, record: &mut Record) {
        // A coding scheme leaves no doubt but about septets.
        let sets = [CharacterSet::Septets, CharacterSet::CentreDefault];
        if self.assumed.scheme.is_some_and(|scheme| !sets.contains(&scheme.set())) {
            return;
        }
        match subject.weigh(record) {
            Verdict::Stands => {}
            Verdict::Other(_, other) if self.guesses => {
                *record = *other;
                record.is_guessed = true;
            }
            Verdict::Other(reading, _) => {
                // That the last septet may be fill is beside the point now.
                record.findings().warnings.retain(|warning| *warning != Warning::MaybeFill);
                record.warn(Warning::OtherReading(reading));
            }
            Verdict::NoText(alphabet) => record.warn(Warning::NoText(alphabet)),
        }
    }
}
