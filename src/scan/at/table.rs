//! The commands and results of TS 27.005 and TS 27.007, and what each does to messages.
//!
//! A command and its result have the same name, so one row stands for both.

/// The effect of a command or a result on messages.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// The result is the header of a message, which follows it.
    Header(HeaderKind),
    /// The host types a message after the command, and the result gives its reference.
    Send,
    /// The host types a message after the command, and the modem stores it.
    Write,
    /// The modem sends a stored message, and the result gives its reference.
    SendStored,
    /// The host types an SMS-COMMAND after the command.
    SendCommand,
    /// The host may type an SMS-DELIVER-REPORT after the command.
    Acknowledge,
    /// The result has a USSD string.
    Ussd,
    /// The command changes a setting, and the result shows it.
    Set(Setting),
    /// It has nothing to do with the text of a message.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum HeaderKind {
    /// `+CMGR`
    Read,
    /// `+CMGL`
    List,
    /// `+CMT`
    Deliver,
    /// `+CDS`
    StatusReport,
    /// `+CBM`
    Broadcast,
}

impl HeaderKind {
    /// Whether the header answers a command, so that a final result follows its message.
    pub fn is_stored(self) -> bool {
        matches!(self, Self::Read | Self::List)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    /// `+CMGF`: text mode or PDU mode.
    Mode,
    /// `+CSCS`: the character set.
    Charset,
    /// `+CSMP`: the first octet, protocol id and coding scheme of a text that the host types.
    TextParameters,
    /// `+CPMS`: the memory that messages are read from.
    Memory,
    /// `+CRES`: puts back saved text parameters, which the log does not show.
    Restore,
}

/// The other names of the two standards, without their `+`.
const OTHER_STANDARD: &str = "CACM CAEMLPP CALA CALM CAMM CAOC CBC CBMI CBST CCCM CCFC CCHC CCHO CCID \
    CCLK CCUG CCWA CCWV CDIP CDSI CEDRXP CEDRXS CEER CEMODE CEREG CESP CESQ CFUN CGACT CGATT CGAUTH \
    CGCLASS CGCONTRDP CGDATA CGDCONT CGEREP CGEV CGLA CGMI CGMM CGMR CGPADDR CGQMIN CGQREQ CGREG \
    CGSMS CGSN CHLD CHUP CIEV CIMI CIND CIREG CIREGU CKEV CKPD CLAC CLAN CLCC CLCK CLIP CLIR CLVL CMEC \
    CMEE CMER CMGD CMMS CMOD CMTI CMUT CMUX CNAP CNMI CNUM COLP COPN COPS CPAS CPBF CPBR CPBS CPBW \
    CPIN CPINR CPOL CPSMS CPUC CPWD CR CRC CREG CRING CRLP CRSL CRSM CSAS CSCA CSCB CSCON CSDH CSIM \
    CSMS CSQ CSSI CSSN CSSU CSTA CTZE CTZR CTZU CTZV CUSATP CVHU C5GREG GCAP GMI GMM GMR GSN ICF IFC IPR";

/// Results that common modems send unsolicited, with their sign.
const OTHER_VENDORS: &str = "^BOOT ^CEND ^CONF ^CONN ^DSFLOWRPT ^HCSQ ^MODE ^NDISSTAT ^ORIG ^RSSI \
    ^RSSILVL ^SIMST ^SMMEMFULL ^SRVST ^SYSINFO ^SYSSTART +QIND +QIURC +QCCID +QUSIM +QNITZ +ICCID \
    +SIMCARD +SIND +WIND +PACSP +STIN +STKPCI +UUSORD +UUSOCL +UUPSDD +ZUSIMR +ZPASR +ZDONR +PSUTTZ \
    *PSUTTZ *PSNWID";

/// The role of the command or result with this name, such as `+CMT`, if the name is a known one.
#[inline]
pub(super) fn role_of(name: &[u8]) -> Option<Role> {
    Some(match name {
        b"+CMT" => Role::Header(HeaderKind::Deliver),
        b"+CMGR" => Role::Header(HeaderKind::Read),
        b"+CMGL" => Role::Header(HeaderKind::List),
        b"+CDS" => Role::Header(HeaderKind::StatusReport),
        b"+CBM" => Role::Header(HeaderKind::Broadcast),
        b"+CMGS" => Role::Send,
        b"+CMGW" => Role::Write,
        b"+CMSS" => Role::SendStored,
        b"+CMGC" => Role::SendCommand,
        b"+CNMA" => Role::Acknowledge,
        b"+CUSD" => Role::Ussd,
        b"+CMGF" => Role::Set(Setting::Mode),
        b"+CSCS" => Role::Set(Setting::Charset),
        b"+CSMP" => Role::Set(Setting::TextParameters),
        b"+CPMS" => Role::Set(Setting::Memory),
        b"+CRES" => Role::Set(Setting::Restore),
        _ => return role_of_other(name),
    })
}

fn role_of_other(name: &[u8]) -> Option<Role> {
    let is_in = |list: &str, name: &[u8]| {
        let list = list.as_bytes();
        memchr::memmem::find_iter(list, name).any(|at| {
            matches!(list[..at], [] | [.., b' '])
                && matches!(list[at + name.len()..], [] | [b' ', ..])
        })
    };
    if name.len() < 3 {
        return None;
    }
    if name.strip_prefix(b"+").is_some_and(|name| is_in(OTHER_STANDARD, name))
        || is_in(OTHER_VENDORS, name)
    {
        return Some(Role::Other);
    }
    // Vendors put letters of their own around a standard name: `^HCMGR`, `^SMGL`, `+CMGRD`, `+CMGSEX`.
    let stem = name.strip_suffix(b"EX").or(name.strip_suffix(b"D")).unwrap_or(name);
    Some(match stem.last_chunk().filter(|_| stem.len() <= 7)? {
        b"MGR" if !stem.ends_with(b"GMGR") => Role::Header(HeaderKind::Read),
        b"MGL" => Role::Header(HeaderKind::List),
        b"CMT" => Role::Header(HeaderKind::Deliver),
        b"CDS" => Role::Header(HeaderKind::StatusReport),
        b"CBM" => Role::Header(HeaderKind::Broadcast),
        b"MGS" => Role::Send,
        b"MGW" => Role::Write,
        _ => return None,
    })
}
