//! The packets of a pcap or pcapng file that arrives in pieces.

use std::time::Duration;

use pcap_parser::pcapng::{Block, InterfaceDescriptionBlock, OptionCode};
use pcap_parser::{PcapHeader, nom, pcap, pcapng};

use super::limits;
use super::sink::Origin;

const SECTION_HEADER: u32 = pcapng::SHB_MAGIC;
/// The packet block that early versions of Wireshark wrote.
const OLD_PACKET: u32 = 2;
/// The blocks that Wireshark numbers like packets: journal entries and custom blocks.
const NUMBERED: [u32; 3] = [pcapng::SJE_MAGIC, pcapng::CB_MAGIC, pcapng::DCB_MAGIC];
/// The least that a block of pcapng has: its type, and its length twice.
const BLOCK_HEAD: usize = 12;

/// A capture file cannot be read any further.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{problem}")]
pub struct CaptureError {
    packet: u64,
    problem: Problem,
}

impl CaptureError {
    /// The number of the first packet that was not read.
    pub fn packet(&self) -> u64 {
        self.packet
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
enum Problem {
    #[error("this is not a pcap or pcapng capture")]
    NoCapture,
    #[error("the capture file is cut short here; was it copied whole?")]
    CutShort,
    #[error("the capture file is damaged here, and the rest of it was not read")]
    Damaged,
    #[error(
        "a packet of {0} octets is over the limit of {max} MiB, so the file is probably damaged; \
         the rest of it was not read",
        max = limits::PACKET >> 20
    )]
    TooLong(usize),
    #[error("the capture has more than {} interfaces; the rest was not read", limits::INTERFACES)]
    Interfaces,
}

pub(super) struct Packet<'a> {
    pub origin: Origin,
    pub link_type: u16,
    pub data: &'a [u8],
    /// Whether the packet was longer than what the file has of it.
    pub is_cut: bool,
}

/// Whether a file that has this `start` is pcap or pcapng, or `None` if that takes more octets.
pub(super) fn is_capture(start: &[u8]) -> Option<bool> {
    const PCAP: [&[u8]; 5] = [
        b"\xD4\xC3\xB2\xA1",
        b"\xA1\xB2\xC3\xD4",
        // With nanoseconds.
        b"\x4D\x3C\xB2\xA1",
        b"\xA1\xB2\x3C\x4D",
        // With longer packet headers, as some routers write it.
        b"\x34\xCD\xB2\xA1",
    ];
    const PCAPNG: &[u8] = b"\n\r\r\n";
    if start.len() < 4 {
        let may_be = PCAP.iter().chain([&PCAPNG]).any(|magic| magic.starts_with(start));
        return if may_be { None } else { Some(false) };
    }
    if !start.starts_with(PCAPNG) {
        return Some(PCAP.contains(&&start[..4]));
    }
    // A modem's log may start with these line ends too, so the byte order mark is needed.
    start.get(8..12).map(|mark| mark == b"\x4D\x3C\x2B\x1A" || mark == b"\x1A\x2B\x3C\x4D")
}

/// Splits a file into packets.
#[derive(Debug, Default)]
pub(super) struct File {
    /// The start of a header, packet or block that has not arrived whole.
    buffer: Vec<u8>,
    parser: Parser,
    error: Option<CaptureError>,
}

impl File {
    pub fn feed(
        &mut self,
        bytes: &[u8],
        take: &mut dyn FnMut(Packet<'_>),
    ) -> Result<(), CaptureError> {
        if let Some(error) = &self.error {
            return Err(error.clone());
        }
        self.buffer.extend_from_slice(bytes);
        let mut used = 0;
        loop {
            match self.parser.next(&self.buffer[used..], take) {
                Ok(0) => break,
                Ok(length) => used += length,
                Err(problem) => return Err(self.fail(problem)),
            }
        }
        self.buffer.drain(..used);
        Ok(())
    }

    /// Checks that the file ends after a whole packet. An earlier error is not returned again.
    pub fn finish(&mut self) -> Result<(), CaptureError> {
        let is_whole = self.buffer.is_empty() && self.parser.skipping == 0;
        if is_whole || self.error.is_some() { Ok(()) } else { Err(self.fail(Problem::CutShort)) }
    }

    fn fail(&mut self, problem: Problem) -> CaptureError {
        self.error.insert(CaptureError { packet: self.parser.packets + 1, problem }).clone()
    }
}

#[derive(Debug, Default)]
struct Parser {
    /// The header of a pcap file. A pcapng file has `interfaces` instead.
    pcap: Option<PcapHeader>,
    has_section: bool,
    is_big_endian: bool,
    interfaces: Vec<Interface>,
    /// The octets that are left of a block without packets, which is not buffered.
    skipping: usize,
    packets: u64,
}

impl Parser {
    /// Reads what starts `bytes`, and returns its length, or 0 if more is needed.
    fn next(&mut self, bytes: &[u8], take: &mut dyn FnMut(Packet<'_>)) -> Result<usize, Problem> {
        if self.skipping > 0 {
            let length = self.skipping.min(bytes.len());
            self.skipping -= length;
            return Ok(length);
        }
        if bytes.len() < BLOCK_HEAD {
            return Ok(0);
        }
        match (is_capture(bytes) == Some(true), bytes[0]) {
            (true, 0x0A) => {
                self.pcap = None;
                self.has_section = true;
                self.is_big_endian = bytes[8] == 0x1A;
                self.interfaces.clear();
            }
            // A header in the middle is that of a file which was appended.
            (true, _) => {
                let Ok((_, header)) = pcap::parse_pcap_header(bytes) else {
                    return if bytes.len() < 24 { Ok(0) } else { Err(Problem::Damaged) };
                };
                self.is_big_endian = header.is_bigendian();
                return Ok(self.pcap.insert(header).size());
            }
            (false, _) => {}
        }
        match self.pcap.clone() {
            Some(header) => self.next_record(&header, bytes, take),
            None if self.has_section => self.next_block(bytes, take),
            None => Err(Problem::NoCapture),
        }
    }

    fn word(&self, bytes: &[u8], at: usize) -> u32 {
        let word = [bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]];
        if self.is_big_endian { u32::from_be_bytes(word) } else { u32::from_le_bytes(word) }
    }

    fn next_origin(&mut self, time: Option<Duration>) -> Origin {
        self.packets += 1;
        Origin { packet: self.packets, time, hop: 0 }
    }

    fn next_record(
        &mut self,
        header: &PcapHeader,
        bytes: &[u8],
        take: &mut dyn FnMut(Packet<'_>),
    ) -> Result<usize, Problem> {
        let length = self.word(bytes, 8) as usize;
        if length > limits::PACKET {
            return Err(Problem::TooLong(length));
        }
        let parse = match header {
            _ if header.is_modified_format() => pcap::parse_pcap_frame_modified,
            _ if self.is_big_endian => pcap::parse_pcap_frame_be,
            _ => pcap::parse_pcap_frame,
        };
        let (rest, record) = match parse(bytes) {
            Ok(parsed) => parsed,
            Err(nom::Err::Incomplete(_)) => return Ok(0),
            Err(_) => return Err(Problem::Damaged),
        };
        let unit = if header.is_nanosecond_precision() { 1 } else { 1000 };
        let fraction = Duration::from_nanos(u64::from(record.ts_usec) * unit);
        take(Packet {
            origin: self.next_origin(Some(Duration::from_secs(record.ts_sec.into()) + fraction)),
            // The high bits say how long the frames' check sums are.
            link_type: header.network.0 as u16,
            data: record.data,
            is_cut: record.caplen < record.origlen,
        });
        Ok(bytes.len() - rest.len())
    }

    fn next_block(
        &mut self,
        bytes: &[u8],
        take: &mut dyn FnMut(Packet<'_>),
    ) -> Result<usize, Problem> {
        let (kind, length) = (self.word(bytes, 0), self.word(bytes, 4) as usize);
        if length < BLOCK_HEAD || !length.is_multiple_of(4) {
            return Err(Problem::Damaged);
        }
        let is_needed = matches!(
            kind,
            SECTION_HEADER | pcapng::IDB_MAGIC | pcapng::EPB_MAGIC | pcapng::SPB_MAGIC | OLD_PACKET
        );
        if !is_needed {
            // Statistics, names and keys say nothing about the messages.
            self.packets += u64::from(NUMBERED.contains(&kind));
            self.skipping = length - BLOCK_HEAD;
            return Ok(BLOCK_HEAD);
        }
        if length > limits::PACKET {
            return Err(Problem::TooLong(length));
        }
        let Some(bytes) = bytes.get(..length) else { return Ok(0) };
        let parse =
            if self.is_big_endian { pcapng::parse_block_be } else { pcapng::parse_block_le };
        let (interface, ticks, data, original) = match parse(bytes).or(Err(Problem::Damaged))?.1 {
            Block::InterfaceDescription(_) if self.interfaces.len() == limits::INTERFACES => {
                return Err(Problem::Interfaces);
            }
            Block::InterfaceDescription(block) => {
                self.interfaces.push(Interface::new(&block, self.is_big_endian));
                return Ok(length);
            }
            Block::EnhancedPacket(block) => {
                let data = block.data.get(..block.caplen as usize);
                (block.if_id, Some([block.ts_high, block.ts_low]), data, block.origlen)
            }
            Block::SimplePacket(block) => {
                let data = block.data.get(..block.origlen as usize).or(Some(block.data));
                (0, None, data, block.origlen)
            }
            Block::Unknown(_) if length >= 32 => {
                // The interface shares its word with a count of dropped packets.
                let word = self.word(bytes, 8);
                let interface = if self.is_big_endian { word >> 16 } else { word & 0xFFFF };
                let ticks = [self.word(bytes, 12), self.word(bytes, 16)];
                let data = bytes[28..].get(..self.word(bytes, 20) as usize);
                (interface, Some(ticks), data, self.word(bytes, 24))
            }
            Block::SectionHeader(_) => return Ok(length),
            _ => return Err(Problem::Damaged),
        };
        let interface = *self.interfaces.get(interface as usize).ok_or(Problem::Damaged)?;
        let data = data.ok_or(Problem::Damaged)?;
        take(Packet {
            origin: self.next_origin(ticks.and_then(|ticks| interface.time(ticks))),
            link_type: interface.link_type,
            data,
            is_cut: data.len() < original as usize,
        });
        Ok(length)
    }
}

#[derive(Clone, Copy, Debug)]
struct Interface {
    link_type: u16,
    ticks_per_second: Option<u64>,
    /// The seconds to add to each time.
    offset: i64,
}

impl Interface {
    fn new(block: &InterfaceDescriptionBlock, is_big_endian: bool) -> Self {
        // The crate knows only powers of ten, and reads the offset in one byte order.
        let base: u64 = if block.if_tsresol & 0x80 == 0 { 10 } else { 2 };
        let from_bytes = if is_big_endian { i64::from_be_bytes } else { i64::from_le_bytes };
        let offset = block.options.iter().find(|option| option.code == OptionCode::IfTsoffset);
        let offset = offset.and_then(|option| option.value().first_chunk().copied());
        Self {
            link_type: block.linktype.0 as u16,
            ticks_per_second: base.checked_pow((block.if_tsresol & 0x7F).into()),
            offset: offset.map_or(0, from_bytes),
        }
    }

    fn time(self, [high, low]: [u32; 2]) -> Option<Duration> {
        let (ticks, per_second) = (u64::from(high) << 32 | u64::from(low), self.ticks_per_second?);
        let nanoseconds = u128::from(ticks % per_second) * 1_000_000_000 / u128::from(per_second);
        let seconds = (ticks / per_second).checked_add_signed(self.offset)?;
        // A time beyond what pcap can say is damage, and the packet is read without it.
        u32::try_from(seconds).ok()?;
        Some(Duration::new(seconds, nanoseconds as u32))
    }
}
