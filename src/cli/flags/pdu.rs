//! The flags that fill in a PDU or a page, and how a row's own addresses go with them.

use std::cell::OnceCell;

use clap::{ArgGroup, Args};
use sms7::{Address, Language, Packing, PageHead, PduHead, Target, Timestamp, Validity};

use super::choices::SendFrame;
use super::{Format, Usage, require, usage, values};
use crate::cli::read::{Role, Row};

const PACKED: &str = "PDUs and CBS pages are packed: use --format hex or packed";

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("route").args(["to", "from"]))]
#[command(group = ArgGroup::new("sent").args(["to", "input"]).multiple(true))]
#[command(group = ArgGroup::new("received").args(["from", "input"]).multiple(true))]
#[command(group = ArgGroup::new("addressed").args(["to", "from", "input"]).multiple(true))]
pub struct PduFlags {
    /// Write SMS-SUBMIT to this number
    #[arg(long, value_name = "NUMBER", value_parser = Address::number)]
    to: Vec<Address>,
    /// Write SMS-DELIVER from this number or name
    #[arg(long, value_name = "SENDER", help_heading = "PDU")]
    from: Option<Address>,
    /// The time stamp of SMS-DELIVER [default: now]
    #[arg(long, value_name = "RFC3339", value_parser = values::time, help_heading = "PDU")]
    #[arg(requires = "received", conflicts_with = "to")]
    time: Option<Timestamp>,
    /// The service centre [default: the modem's own]
    #[arg(long, value_name = "NUMBER", value_parser = Address::number, help_heading = "PDU")]
    #[arg(requires = "addressed")]
    smsc: Option<Address>,
    /// How long the network tries to deliver, such as 2d
    ///
    /// It is rounded up to what a PDU can say.
    #[arg(long, value_name = "SPAN", value_parser = values::validity, help_heading = "PDU")]
    #[arg(requires = "sent", conflicts_with = "from")]
    validity: Option<Validity>,
    /// Ask for a status report
    #[arg(long, help_heading = "PDU", requires = "addressed")]
    status_report: bool,
    /// The message class; 0 is a flash message
    #[arg(long, value_name = "0-3", help_heading = "PDU", requires = "addressed")]
    #[arg(value_parser = clap::value_parser!(u8).range(..4))]
    class: Option<u8>,
    /// Put `AT+CMGS=<length>` on a line before each PDU
    #[arg(long, help_heading = "PDU", requires = "sent", conflicts_with_all = ["from", "objects"])]
    pub at: bool,

    /// The message identifier of the pages [default: 0]
    #[arg(long, value_name = "N", value_parser = values::number, help_heading = "Cell broadcast")]
    message_id: Option<u16>,
    /// The serial number of the first message [default: 0]
    ///
    /// In a batch its message code counts up, since a handset drops a serial number that it has seen.
    #[arg(long, value_name = "N", value_parser = values::number, help_heading = "Cell broadcast")]
    serial: Option<u16>,
    /// The language of the pages, such as en
    #[arg(long, value_name = "CODE", value_parser = values::language, help_heading = "Cell broadcast")]
    language: Option<Language>,
}

/// What each message is to become.
pub struct Addressing {
    flags: PduFlags,
    frame: SendFrame,
    packing: Packing,
    /// The target of a message that has no address of its own. With a PDU as frame there may be none.
    pub common: Option<Target>,
    /// When the first SMS-DELIVER without a time was written.
    now: OnceCell<Result<Timestamp, String>>,
}

/// Why a row has no target.
pub enum Unaddressed {
    Row(String),
    Flags(Usage),
}

impl PduFlags {
    /// With `is_bare`, the frame `auto` never has a header.
    pub fn resolve(
        self,
        frame: SendFrame,
        format: Format,
        is_bare: bool,
        has_rows: bool,
    ) -> Result<Addressing, Usage> {
        require(
            frame == SendFrame::Cbs
                || self.message_id.or(self.serial).is_none() && self.language.is_none(),
            "--message-id, --serial and --language go with --frame cbs",
        )?;
        require(
            frame != SendFrame::Tpdu || self.smsc.is_none() && !self.at,
            "--smsc and --at need the SMSC prefix, which --frame tpdu leaves out",
        )?;
        require(format.is_hex() || !self.at, "--at writes hex: leave out --format")?;
        let packing = format.packing();
        let mut addressing =
            Addressing { flags: self, frame, packing, common: None, now: OnceCell::new() };
        let flags = &addressing.flags;
        let head = addressing
            .head(flags.to.last().cloned(), flags.from.clone(), flags.time)
            .map_err(usage)?;
        let is_pdu = head.is_some();
        require(
            !is_pdu && !flags.at || addressing.takes_addresses(),
            "--to, --from and --at go with --frame pdu or tpdu",
        )?;
        require(packing == Packing::Packed || !is_pdu && frame != SendFrame::Cbs, PACKED)?;
        let page = PageHead::new(flags.message_id.unwrap_or(0), flags.serial.unwrap_or(0));
        addressing.common = match frame {
            _ if is_pdu => head.map(Target::Pdu),
            SendFrame::Pdu | SendFrame::Tpdu => {
                require(has_rows, "a PDU needs --to NUMBER or --from SENDER").map(|()| None)?
            }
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
}

impl Addressing {
    /// Whether the frame is one in which a row's addresses count.
    pub fn takes_addresses(&self) -> bool {
        matches!(self.frame, SendFrame::Auto | SendFrame::Pdu | SendFrame::Tpdu)
    }

    /// Whether the flags give an address, and how many recipients they give.
    pub fn given(&self) -> (bool, usize) {
        (matches!(self.common, Some(Target::Pdu(_))), self.flags.to.len())
    }

    /// The target of `row`, if it has an address of its own.
    pub fn of_row(&self, row: &Row) -> Result<Option<Target>, Unaddressed> {
        let head = self.head_of_row(row).map_err(Unaddressed::Row)?;
        if head.is_some() && self.packing != Packing::Packed {
            let advice = "or --frame user-data to leave the rows' addresses out";
            return Err(Unaddressed::Flags(usage(format_args!("{PACKED}, {advice}"))));
        }
        // In a column of recipients, an empty cell is one that is missing. What `decode` wrote has a
        // column for every key, and there it is not.
        let is_expected = [Role::To, Role::From].into_iter().any(|role| row.has_column(role))
            && !row.has_column(Role::Frame);
        if head.is_none()
            && !self.given().0
            && (is_expected || self.flags.at || self.common.is_none())
        {
            return Err(Unaddressed::Row("the row has no recipient and no sender".into()));
        }
        Ok(head.map(Target::Pdu))
    }

    pub fn recipient(row: &Row) -> Result<Option<Address>, String> {
        row.digits(Role::To)?
            .map(|to| Address::number(to).map_err(|error| format!("to: {error}")))
            .transpose()
    }

    fn head_of_row(&self, row: &Row) -> Result<Option<PduHead>, String> {
        if let Some(to) = Self::recipient(row)? {
            return self.head(Some(to), None, None);
        }
        let from = row
            .digits(Role::From)?
            .map(str::parse)
            .transpose()
            .map_err(|error| format!("from: {error}"))?;
        let from =
            from.or_else(|| self.flags.from.clone().filter(|_| row.value(Role::Time).is_some()));
        // `--to` makes a message an SMS-SUBMIT, as a column of that name does.
        if from.is_none() || !self.flags.to.is_empty() {
            return Ok(None);
        } else if self.flags.at {
            return Err("--at is for SMS-SUBMIT, and the row has no recipient".into());
        }
        let time = row
            .value(Role::Time)
            .map(values::time)
            .transpose()
            .map_err(|error| format!("time: {error}"))?;
        self.head(None, from, time.or(self.flags.time))
    }

    fn head(
        &self,
        to: Option<Address>,
        from: Option<Address>,
        time: Option<Timestamp>,
    ) -> Result<Option<PduHead>, String> {
        let flags = &self.flags;
        let mut head = match (to, from) {
            (Some(to), _) => {
                flags.validity.into_iter().fold(PduHead::submit(to), PduHead::validity)
            }
            (_, Some(from)) => PduHead::deliver(
                from,
                time.map_or_else(|| self.now.get_or_init(values::now).clone(), Ok)?,
            ),
            (None, None) => return Ok(None),
        };
        head =
            flags.class.into_iter().fold(head.status_report(flags.status_report), PduHead::class);
        head = flags.smsc.iter().cloned().fold(head, PduHead::smsc);
        Ok(Some(if self.frame == SendFrame::Tpdu { head.without_smsc() } else { head }))
    }
}
