//! The target of each message, from the flags and from its row's own addresses.

use std::sync::OnceLock;

use sms7::{Address, Packing, PageHead, PduHead, SmppHead, Target, Timestamp, Validity};

use super::choices::SendFrame;
use super::parsers;
use super::target::PduFlags;
use crate::cli::input::{Role, Row};
use crate::cli::usage::{Usage, require, usage};
use crate::cli::values::{self, Format};

const PACKED: &str = "PDUs and CBS pages are packed: use --format hex or packed";

/// Makes the [`Target`] of each message.
#[derive(Clone)]
pub struct Addressing {
    flags: PduFlags,
    frame: SendFrame,
    packing: Packing,
    /// The target of a message that has no address of its own. With a PDU as frame there may be
    /// none.
    pub common: Option<Target>,
    /// When the first SMS-DELIVER without a time was written.
    now: OnceLock<Result<Timestamp, String>>,
}

/// Why a row has no target.
pub enum Unaddressed {
    /// The row is at fault, and the other rows go on.
    Row(String),
    /// The flags cannot work with rows that have addresses.
    Flags(Usage),
}

impl Addressing {
    /// Checks that the flags for addresses and frames go together. With `is_bare`, the frame `auto`
    /// never has a header.
    pub fn new(
        flags: PduFlags,
        frame: SendFrame,
        format: Format,
        is_bare: bool,
        has_rows: bool,
    ) -> Result<Self, Usage> {
        check_flags(&flags, frame, format)?;
        let packing = format.packing();
        let mut addressing = Self { flags, frame, packing, common: None, now: OnceLock::new() };
        let flags = &addressing.flags;
        let given = addressing
            .target(flags.to.last().cloned(), flags.from.clone(), flags.time)
            .map_err(usage)?;
        require(
            given.is_none() && !flags.at || addressing.takes_addresses(),
            "--to, --from and --at go with --frame pdu, tpdu, rp or smpp",
        )?;
        require(
            packing == Packing::Packed
                || addressing.is_smpp()
                || given.is_none() && frame != SendFrame::Cbs,
            PACKED,
        )?;
        let page = PageHead::new(flags.message_id.unwrap_or(0), flags.serial.unwrap_or(0));
        addressing.common = match frame {
            _ if given.is_some() => given,
            SendFrame::Pdu | SendFrame::Tpdu | SendFrame::Rp | SendFrame::Smpp if has_rows => None,
            SendFrame::Pdu | SendFrame::Tpdu | SendFrame::Rp => {
                return Err(usage("a PDU needs --to NUMBER or --from SENDER"));
            }
            SendFrame::Smpp => return Err(usage("submit_sm needs --to NUMBER")),
            SendFrame::Auto if !is_bare => Some(Target::BareOrUdh(packing)),
            SendFrame::Auto | SendFrame::Bare => Some(Target::Bare(packing)),
            SendFrame::Udh => Some(Target::Udh(packing)),
            SendFrame::UserData => Some(Target::UserData(packing)),
            SendFrame::Cbs => {
                Some(Target::Cbs(flags.language.map_or(page, |it| page.language(it))))
            }
        };
        Ok(addressing)
    }

    /// Whether the frame is one in which a row's addresses count.
    pub fn takes_addresses(&self) -> bool {
        use SendFrame::{Auto, Pdu, Rp, Smpp, Tpdu};
        matches!(self.frame, Auto | Pdu | Tpdu | Rp | Smpp)
    }

    pub fn is_smpp(&self) -> bool {
        self.frame == SendFrame::Smpp
    }

    /// Whether the flags give an address.
    pub fn has_address(&self) -> bool {
        matches!(self.common, Some(Target::Pdu(_) | Target::Smpp(_)))
    }

    /// How many times `--to` was given.
    pub fn recipients(&self) -> usize {
        self.flags.to.len()
    }

    /// The target of `row`, if it has an address of its own.
    pub fn of_row(&self, row: &Row) -> Result<Option<Target>, Unaddressed> {
        let target = self.own_target(row).map_err(Unaddressed::Row)?;
        if matches!(target, Some(Target::Pdu(_))) && self.packing != Packing::Packed {
            let advice = "or --frame user-data to leave the rows' addresses out";
            return Err(Unaddressed::Flags(usage(format_args!("{PACKED}, {advice}"))));
        }
        // In a table with a column of recipients, an empty cell is a missing recipient. That does
        // not hold for a table that `decode` wrote, which has a column for every key.
        let is_expected = row.is_of_table()
            && (row.has(Role::To) || row.has(Role::From))
            && !row.has(Role::Frame);
        if target.is_none()
            && !self.has_address()
            && (is_expected || self.flags.at || self.common.is_none())
        {
            let or_sender = if self.frame == SendFrame::Smpp { "" } else { " and no sender" };
            return Err(Unaddressed::Row(format!("the row has no recipient{or_sender}")));
        }
        Ok(target)
    }

    pub fn recipient(row: &Row) -> Result<Option<Address>, String> {
        row.digits(Role::To)?
            .map(|to| Address::number(to).map_err(|error| format!("to: {error}")))
            .transpose()
    }

    fn own_target(&self, row: &Row) -> Result<Option<Target>, String> {
        let to = Self::recipient(row)?;
        let sender = || {
            row.digits(Role::From)?
                .map(str::parse)
                .transpose()
                .map_err(|error| format!("from: {error}"))
        };
        if self.frame == SendFrame::Smpp {
            let from = sender()?;
            let is_own = to.is_some() || from.is_some();
            let to = to.or_else(|| self.flags.to.last().cloned()).filter(|_| is_own);
            return self.target(to, from.or_else(|| self.flags.from.clone()), None);
        } else if to.is_some() {
            return self.target(to, None, None);
        }
        let from = sender()?
            .or_else(|| self.flags.from.clone().filter(|_| row.value(Role::Time).is_some()));
        // `--to` makes a message an SMS-SUBMIT, as a column of that name does.
        if from.is_none() || !self.flags.to.is_empty() {
            return Ok(None);
        } else if self.flags.at {
            return Err("--at is for SMS-SUBMIT, and the row has no recipient".into());
        }
        let time = row
            .value(Role::Time)
            .map(parsers::time)
            .transpose()
            .map_err(|error| format!("time: {error}"))?;
        self.target(None, from, time.or(self.flags.time))
    }

    fn target(
        &self,
        to: Option<Address>,
        from: Option<Address>,
        time: Option<Timestamp>,
    ) -> Result<Option<Target>, String> {
        if self.frame == SendFrame::Smpp {
            return Ok(to.map(|to| Target::Smpp(self.smpp_head(to, from))));
        }
        let flags = &self.flags;
        let mut head = match (to, from) {
            (Some(to), _) => match flags.validity.and_then(Validity::at_least) {
                Some(validity) => PduHead::submit(to).validity(validity),
                None => PduHead::submit(to),
            },
            (_, Some(from)) => PduHead::deliver(
                from,
                time.map_or_else(|| self.now.get_or_init(values::now).clone(), Ok)?,
            ),
            (None, None) => return Ok(None),
        };
        head = head.status_report(flags.status_report);
        if let Some(class) = flags.class {
            head = head.class(class);
        }
        Ok(Some(Target::Pdu(match (self.frame, flags.smsc.clone()) {
            (SendFrame::Tpdu, _) => head.without_smsc(),
            (SendFrame::Rp, Some(smsc)) => head.in_rp_data(smsc),
            (_, Some(smsc)) => head.smsc(smsc),
            (_, None) => head,
        })))
    }

    fn smpp_head(&self, to: Address, from: Option<Address>) -> SmppHead {
        let flags = &self.flags;
        let mut head =
            SmppHead::submit(to).status_report(flags.status_report).packing(self.packing);
        if let Some(from) = from {
            head = head.from(from);
        }
        if let Some(validity) = flags.validity {
            head = head.validity(validity);
        }
        if let Some(class) = flags.class {
            head = head.class(class);
        }
        head
    }
}

/// Refuses the flags for which the frame has no field, and those that exclude each other.
fn check_flags(flags: &PduFlags, frame: SendFrame, format: Format) -> Result<(), Usage> {
    let is_smpp = frame == SendFrame::Smpp;
    require(
        frame == SendFrame::Cbs
            || flags.message_id.or(flags.serial).is_none() && flags.language.is_none(),
        "--message-id, --serial and --language go with --frame cbs",
    )?;
    require(
        frame != SendFrame::Tpdu || flags.smsc.is_none() && !flags.at,
        "--smsc and --at need the SMSC prefix, which --frame tpdu leaves out",
    )?;
    require(
        !is_smpp
            || flags.smsc.is_none()
                && flags.time.is_none()
                && flags.message_ref.is_none()
                && !flags.at,
        "submit_sm has no field for --smsc, --time or --message-ref, and --at is for a modem",
    )?;
    let is_rp = frame == SendFrame::Rp;
    require(!is_rp || flags.smsc.is_some(), "RP-DATA names the service centre: add --smsc NUMBER")?;
    require(!is_rp || !flags.at, "--at is for a modem, which takes --frame pdu and not RP-DATA")?;
    // RP-DATA has a reference in either direction.
    let needs_submit =
        !flags.to.is_empty() || flags.validity.is_some() || flags.message_ref.is_some() && !is_rp;
    require(
        is_smpp || flags.from.is_none() || !needs_submit,
        "--from writes SMS-DELIVER, which cannot be used with --to, --validity or --message-ref; \
             --frame smpp has both addresses",
    )?;
    require(format.is_hex() || !flags.at, "--at writes hex: leave out --format")
}
