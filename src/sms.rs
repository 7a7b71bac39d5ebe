//! The library's view of concatenated messages.

use std::convert::Infallible;

use crate::alphabet::{Alphabet, Catalog, Edition};
use crate::codec::{DecodeError, DecodeOptions, Decoder, EncodeOptions};
use crate::frame::{Frame, FrameError, Framing, Layout, Reader};
use crate::message::{Chooser, Composer, Joined, Reassembly, SplitError};

/// One submessage: the fields of a PDU that depend on the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// TP-DCS, without a class.
    pub dcs: u8,
    /// TP-UDHI: whether the user data starts with a header.
    pub udhi: bool,
    /// TP-UDL.
    pub udl: u8,
    /// TP-UD: the header, fill bits and packed text.
    pub user_data: Vec<u8>,
}

/// Splits `text` into the fewest submessages, never cutting a cell or a surrogate pair.
///
/// If there are several, their headers carry `reference`.
///
/// ```
/// use sms7::{Alphabet, Edition, EncodeOptions};
///
/// let thai = Alphabet::new(0x1D, Edition::default())?;
/// let parts = sms7::split(&"ก".repeat(200), &thai, EncodeOptions::default(), 7)?;
/// assert_eq!(parts.len(), 2);
/// assert_eq!(parts[0].user_data[..9], [8, 0x00, 3, 7, 2, 1, 0x25, 1, 0x1D]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn split(
    text: &str,
    alphabet: &Alphabet,
    options: EncodeOptions,
    reference: u8,
) -> Result<Vec<Part>, SplitError> {
    let chooser = Chooser::only(alphabet.clone(), options, Framing::new(Frame::UserData));
    let mut composer = Composer::new(chooser, u8::MAX, Some(reference.into()));
    let mut parts = Vec::with_capacity(composer.plan(text)?.parts);
    let Ok(()) = composer.write::<Infallible>(|_, _, record, written| {
        let udl = written.length.unwrap_or_default() as u8;
        parts.push(Part {
            dcs: written.dcs,
            udhi: written.has_header,
            udl,
            user_data: record.into(),
        });
        Ok(())
    });
    Ok(parts)
}

/// Takes records in any order and gives back messages.
///
/// Copies of a part are dropped. At most 100,000 messages wait; past that the oldest is given up.
///
/// ```
/// use sms7::{Alphabet, DecodeOptions, Edition, Reassembler};
///
/// let mut inbox = Reassembler::new(Alphabet::default(), Edition::default());
/// inbox.push_pdu(&hex::decode("00440B912120550501F000004210512100000008050003000202C4")?)?;
/// assert!(inbox.pop().is_none());
/// inbox.push_pdu(&hex::decode("00440B912120550501F000004210512100000008050003000201C2")?)?;
///
/// let message = inbox.pop().unwrap();
/// assert_eq!(message.text(DecodeOptions::default())?, "ab");
/// assert_eq!(message.address().as_deref(), Some("+12025550100"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug)]
pub struct Reassembler {
    reader: Reader,
    reassembly: Reassembly<()>,
}

impl Reassembler {
    /// `alphabet` is for septets whose header names none. `edition` is for the draft ids that
    /// headers do name.
    pub fn new(alphabet: Alphabet, edition: Edition) -> Self {
        Self { reader: Reader::new(Catalog::new(edition), alphabet), reassembly: Reassembly::new() }
    }

    /// Takes a PDU with its SMSC prefix, as a modem gives it.
    ///
    /// One of the wrong length is an error, but the text that it has is still taken.
    pub fn push_pdu(&mut self, pdu: &[u8]) -> Result<(), FrameError> {
        self.push(pdu, Layout::Pdu)
    }

    /// Takes the fields of a submessage, as a [`Part`] has them.
    pub fn push_user_data(
        &mut self,
        dcs: u8,
        udhi: bool,
        udl: u8,
        user_data: &[u8],
    ) -> Result<(), FrameError> {
        self.push(user_data, Layout::UserData { dcs, udhi, udl })
    }

    /// The next message that is whole, or that was given up.
    pub fn pop(&mut self) -> Option<Message> {
        self.reassembly.settle();
        self.reassembly.pop().map(Message)
    }

    /// All messages that are left, with those that still lack parts.
    pub fn finish(mut self) -> impl Iterator<Item = Message> {
        std::iter::from_fn(move || self.reassembly.pop_at_end().map(Message))
    }

    fn push(&mut self, record: &[u8], layout: Layout) -> Result<(), FrameError> {
        let reading = self.reader.read(record, Some(layout));
        if let Some(submessage) = reading.submessage {
            self.reassembly.push(submessage, ());
        }
        reading.findings.error.map_or(Ok(()), Err)
    }
}

/// A message from a [`Reassembler`].
#[derive(Debug)]
pub struct Message(Joined<()>);

impl Message {
    /// The text, with one U+FFFD for each gap. 8-bit data is hex, and a status report is empty.
    pub fn text(&self, options: DecodeOptions) -> Result<String, DecodeError> {
        let mut text = String::new();
        self.0
            .decode(&mut Decoder::new(Alphabet::ucs2(), options), &mut text)
            .map_err(|(_, error)| error)?;
        Ok(text)
    }

    /// The sender of an SMS-DELIVER, or the recipient of another PDU.
    pub fn address(&self) -> Option<String> {
        self.0.envelope().address.map(|address| address.to_string())
    }

    /// The numbers of the parts that never came.
    pub fn missing(&self) -> Vec<u8> {
        self.0.missing()
    }
}
