//! The flags that fill in a PDU.

use clap::{ArgGroup, Args};

use super::{Usage, require, usage, values};
use crate::frame::{Address, PduHead, Route, Timestamp, Validity};

#[derive(Debug, Args)]
#[command(group = ArgGroup::new("route").args(["to", "from"]))]
pub struct PduFlags {
    /// Write SMS-SUBMIT to this number; implies --frame pdu
    #[arg(long, value_name = "NUMBER", value_parser = Address::number, help_heading = "PDU")]
    to: Option<Address>,
    /// Write SMS-DELIVER from this number or name; implies --frame pdu
    #[arg(long, value_name = "SENDER", value_parser = Address::number_or_name, help_heading = "PDU")]
    from: Option<Address>,
    /// The time stamp of SMS-DELIVER [default: now]
    #[arg(long, value_name = "RFC3339", value_parser = values::time, help_heading = "PDU")]
    #[arg(requires = "from", conflicts_with = "to")]
    time: Option<Timestamp>,
    /// The service centre [default: the modem's own]
    #[arg(long, value_name = "NUMBER", value_parser = Address::number, help_heading = "PDU")]
    #[arg(requires = "route")]
    smsc: Option<Address>,
    /// How long the network tries to deliver, such as 2d; rounded up to what a PDU can say
    #[arg(long, value_name = "PERIOD", value_parser = values::validity, help_heading = "PDU")]
    #[arg(requires = "to", conflicts_with = "from")]
    validity: Option<Validity>,
    /// Ask for a status report
    #[arg(long, help_heading = "PDU", requires = "route")]
    status_report: bool,
    /// The message class; 0 is a flash message
    #[arg(long, value_name = "0-3", help_heading = "PDU", requires = "route")]
    #[arg(value_parser = clap::value_parser!(u8).range(..4))]
    class: Option<u8>,
    /// Put `AT+CMGS=<length>` on a line before each PDU
    #[arg(long, help_heading = "PDU", requires = "to", conflicts_with_all = ["from", "json"])]
    pub at: bool,
}

impl PduFlags {
    /// `None` if the flags ask for no PDU.
    pub fn head(&self, has_smsc: bool) -> Result<Option<PduHead>, Usage> {
        let route = match (self.to, self.from) {
            (Some(to), _) => Route::Submit { to, validity: self.validity },
            (_, Some(from)) => Route::Deliver {
                from,
                time: self.time.map_or_else(values::now, Ok).map_err(usage)?,
            },
            (None, None) => return Ok(None),
        };
        require(
            has_smsc || self.smsc.is_none() && !self.at,
            "--smsc and --at need the SMSC prefix, which --frame tpdu leaves out",
        )?;
        let (smsc, status_report, class) = (self.smsc, self.status_report, self.class);
        Ok(Some(PduHead { has_smsc, smsc, route, status_report, class }))
    }
}
