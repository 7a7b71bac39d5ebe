//! Building packets and capture files, by the standards and without the program.

/// When each capture starts: 2026-03-09 01:07:06 UTC.
const START: u32 = 1_773_018_426;

pub const TCP: u8 = 6;
pub const UDP: u8 = 17;
pub const SCTP: u8 = 132;

pub const FIN: u8 = 0x11;
pub const SYN: u8 = 0x02;
pub const ACK: u8 = 0x10;

pub fn bytes(hex: &str) -> Vec<u8> {
    hex::decode(hex.split_whitespace().collect::<String>()).unwrap()
}

fn be16(number: usize) -> [u8; 2] {
    u16::try_from(number).unwrap().to_be_bytes()
}

fn padded(mut octets: Vec<u8>) -> Vec<u8> {
    octets.resize(octets.len().next_multiple_of(4), 0);
    octets
}

/// A pcap file with a packet every `step` microseconds, each cut to `snapshot` octets.
pub fn pcap_with(link_type: u32, step: u64, snapshot: usize, packets: &[Vec<u8>]) -> Vec<u8> {
    let mut file = [0xA1B2_C3D4, 0x4_0002, 0, 0, 1 << 18, link_type].map(u32::to_le_bytes).concat();
    for (index, packet) in (0..).zip(packets) {
        let (time, kept) = (index * step, &packet[..packet.len().min(snapshot)]);
        let (seconds, fraction) = (START + (time / 1_000_000) as u32, (time % 1_000_000) as u32);
        file.extend(
            [seconds, fraction, kept.len() as u32, packet.len() as u32]
                .map(u32::to_le_bytes)
                .concat(),
        );
        file.extend(kept);
    }
    file
}

/// A pcap file of raw IP, with a packet every millisecond.
pub fn pcap(packets: &[Vec<u8>]) -> Vec<u8> {
    pcap_with(101, 1000, usize::MAX, packets)
}

/// A big-endian block of pcapng.
pub fn block(kind: u32, body: Vec<u8>) -> Vec<u8> {
    let body = padded(body);
    let length = (body.len() as u32 + 12).to_be_bytes();
    [&kind.to_be_bytes()[..], &length, &body, &length].concat()
}

/// A big-endian pcapng file of raw IP, with times in nanoseconds and a block of statistics.
pub fn pcapng(packets: &[Vec<u8>]) -> Vec<u8> {
    let mut file = block(0x0A0D_0D0A, bytes("1A2B3C4D 0001 0000 FFFFFFFFFFFFFFFF"));
    file.extend(block(1, bytes("0001 0000 00040000")));
    file.extend(block(1, bytes("0065 0000 00040000 0009 0001 09000000 0000 0000")));
    for (index, packet) in (1..).zip(packets) {
        let time = u64::from(START) * 1_000_000_000 + index;
        let length = (packet.len() as u32).to_be_bytes();
        file.extend(block(
            6,
            [&[0, 0, 0, 1][..], &time.to_be_bytes(), &length, &length, packet].concat(),
        ));
        file.extend(block(5, vec![0; 12]));
    }
    file
}

pub fn ethernet(ip: &[u8]) -> Vec<u8> {
    let kind = if ip[0] >> 4 == 4 { "0800" } else { "86DD" };
    [&bytes(&format!("020000000001 020000000002 {kind}")), ip].concat()
}

/// IPv4 between two hosts of 192.0.2.0/24.
pub fn ipv4([from, to]: [u8; 2], protocol: u8, payload: &[u8]) -> Vec<u8> {
    let rest = [0, 1, 0, 0, 64, protocol, 0, 0, 192, 0, 2, from, 192, 0, 2, to];
    [&[0x45, 0][..], &be16(20 + payload.len()), &rest, payload].concat()
}

pub fn ipv6(protocol: u8, payload: &[u8]) -> Vec<u8> {
    let hosts = bytes("20010DB8000000000000000000000001 20010DB8000000000000000000000002");
    [&[0x60, 0, 0, 0][..], &be16(payload.len()), &[protocol, 64], &hosts, payload].concat()
}

/// The fragments of a UDP datagram, of `size` octets each.
pub fn fragments(version: u8, id: u16, size: usize, datagram: &[u8]) -> Vec<Vec<u8>> {
    let fragment = |(index, piece): (usize, &[u8])| {
        let (offset, has_more) = (index * size, usize::from((index + 1) * size < datagram.len()));
        if version == 6 {
            let header = [[UDP, 0], be16(offset | has_more), [0, 0], id.to_be_bytes()].concat();
            return ipv6(44, &[&header, piece].concat());
        }
        let mut packet = ipv4([1, 2], UDP, piece);
        packet.splice(4..8, [id.to_be_bytes(), be16(has_more << 13 | (offset / 8))].concat());
        packet
    };
    datagram.chunks(size).enumerate().map(fragment).collect()
}

pub fn udp(port: u16, payload: &[u8]) -> Vec<u8> {
    [&port.to_be_bytes(), &port.to_be_bytes(), &be16(8 + payload.len()), &[0, 0], payload].concat()
}

/// A whole packet of UDP.
pub fn datagram(port: u16, payload: &[u8]) -> Vec<u8> {
    ipv4([1, 2], UDP, &udp(port, payload))
}

/// A packet in a GTP-U tunnel, with the extension header that 5G adds.
pub fn gtp(inner: &[u8]) -> Vec<u8> {
    let header = bytes("00000007 0000 00 85 01 0009 00");
    ipv4(
        [8, 9],
        UDP,
        &udp(2152, &[&[0x34, 0xFF], &be16(8 + inner.len()), &header[..], inner].concat()),
    )
}

/// One direction of a TCP connection. Its sequence numbers wrap after 100 octets.
#[derive(Clone, Copy)]
pub struct Tcp {
    pub hosts: [u8; 2],
    pub ports: [u16; 2],
}

impl Tcp {
    pub const SMPP: Self = Self { hosts: [1, 2], ports: [40_000, 2775] };

    pub fn reverse(self) -> Self {
        Self { hosts: [self.hosts[1], self.hosts[0]], ports: [self.ports[1], self.ports[0]] }
    }

    /// A packet with `data` at this `offset` of the stream, which acknowledges `received` octets.
    pub fn packet(self, flags: u8, offset: usize, received: usize, data: &[u8]) -> Vec<u8> {
        let number = |offset: usize| (offset as u32).wrapping_sub(100);
        let sequence = number(offset).wrapping_sub((flags == SYN).into());
        let numbers = [sequence, number(received)].map(u32::to_be_bytes).concat();
        let ports = self.ports.map(u16::to_be_bytes).concat();
        let rest = [0x50, flags, 0xFF, 0xFF, 0, 0, 0, 0];
        ipv4(self.hosts, TCP, &[&ports[..], &numbers, &rest, data].concat())
    }

    pub fn syn(self) -> Vec<u8> {
        self.packet(SYN, 0, 0, &[])
    }

    pub fn data(self, offset: usize, data: &[u8]) -> Vec<u8> {
        self.packet(ACK, offset, 0, data)
    }

    /// `stream` in segments of `size` octets.
    pub fn segments(self, size: usize, stream: &[u8]) -> Vec<Vec<u8>> {
        stream.chunks(size).enumerate().map(|(index, it)| self.data(index * size, it)).collect()
    }
}

/// A DATA chunk of M3UA. Bit 1 of `flags` marks the first fragment, and bit 0 the last.
pub fn chunk(flags: u8, tsn: u32, data: &[u8]) -> Vec<u8> {
    let rest = bytes("0001 0000 00000003");
    padded([&[0, flags][..], &be16(16 + data.len()), &tsn.to_be_bytes(), &rest, data].concat())
}

pub fn sctp(hosts: [u8; 2], chunks: &[Vec<u8>]) -> Vec<u8> {
    ipv4(hosts, SCTP, &[bytes("0B59 0B59 5EED1234 00000000"), chunks.concat()].concat())
}

pub fn m3ua(sccp: &[u8]) -> Vec<u8> {
    let label = bytes("00000001 00000002 03000000");
    let data = padded([&[2, 0x10], &be16(16 + sccp.len()), &label[..], sccp].concat());
    [&[1, 0, 1, 1, 0, 0][..], &be16(8 + data.len()), &data].concat()
}

/// SCCP's UDT between two switching centres.
pub fn udt(tcap: &[u8]) -> Vec<u8> {
    [&bytes("09 00 030507 024208 024208")[..], &[tcap.len() as u8], tcap].concat()
}

/// One segment of SCCP's XUDT. `flags` has 0x80 in the first, and counts those that remain.
pub fn xudt(flags: u8, data: &[u8]) -> Vec<u8> {
    let length = data.len() as u8;
    let head = [0x11, 0x81, 15, 4, 6, 8, length + 8, 2, 0x42, 8, 2, 0x42, 8, length];
    [&head[..], data, &[0x10, 4, flags, 1, 2, 3, 0]].concat()
}

pub fn ber(tag: u8, value: &[u8]) -> Vec<u8> {
    let long: &[u8] = if value.len() > 127 { &[0x81] } else { &[] };
    [&[tag], long, &[u8::try_from(value.len()).unwrap()], value].concat()
}

/// A TCAP that begins a dialogue in this application `context`, and invokes an `operation`.
fn tcap(context: &str, operation: u8, argument: &[u8]) -> Vec<u8> {
    let dialogue = "4804 00000007 6B1A 2818 0607 00118605010101 A00D 600B A109 0607 0400000100";
    let invoke = ber(0xA1, &[&[2, 1, 1, 2, 1, operation][..], &ber(0x30, argument)].concat());
    ber(0x62, &[bytes(&format!("{dialogue}{context}")), ber(0x6C, &invoke)].concat())
}

/// MAP's mt-forwardSM.
pub fn forward_sm(tpdu: &[u8]) -> Vec<u8> {
    tcap("1903", 44, &[bytes("8008 00010100000000F1 8407 912120550591F9"), ber(4, tpdu)].concat())
}

/// MAP's mo-forwardSM.
pub fn mo_forward_sm(tpdu: &[u8]) -> Vec<u8> {
    tcap("1503", 46, &[bytes("8407 912120550591F9 8207 912120550501F0"), ber(4, tpdu)].concat())
}

/// MAP's processUnstructuredSS-Request.
pub fn ussd(dcs: u8, string: &[u8]) -> Vec<u8> {
    tcap("1302", 59, &[ber(4, &[dcs]), ber(4, string)].concat())
}

/// Diameter's MT-Forward-Short-Message-Request, with nothing but the TPDU.
pub fn diameter(tpdu: &[u8]) -> Vec<u8> {
    let avp = [&bytes("00000CE5 C0 00")[..], &be16(12 + tpdu.len()), &bytes("000028AF"), tpdu];
    let (avp, ids) = (padded(avp.concat()), bytes("C0800026 01000061 00000001 00000001"));
    [&[1, 0][..], &be16(20 + avp.len()), &ids, &avp].concat()
}

pub fn cp_data(rp: &[u8]) -> Vec<u8> {
    [&[0x09, 0x01, rp.len() as u8], rp].concat()
}

/// The packets of GSMTAP with the LAPDm frames of a `message` on a dedicated channel.
pub fn radio_frames(message: &[u8]) -> Vec<Vec<u8>> {
    let frame = |(index, piece): (usize, &[u8])| {
        let has_more = u8::from((index + 1) * 20 < message.len());
        let head = [0x0F, (index as u8 % 8) << 1, (piece.len() as u8) << 2 | has_more << 1 | 1];
        let mut frame = [&bytes("02040101 0010 0000 00000000 08000000")[..], &head, piece].concat();
        frame.resize(16 + 23, 0x2B);
        datagram(4729, &frame)
    };
    message.chunks(20).enumerate().map(frame).collect()
}

pub const SMS_TYPE: &str = "application/vnd.3gpp.sms";

/// The request of the SIP transaction with this `number`.
pub fn sip(number: usize, content_type: &str, body: &[u8]) -> Vec<u8> {
    let head = format!(
        "MESSAGE sip:a@example.com SIP/2.0\r\nVia: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK{number}\r\n\
         Call-ID: {number}\r\nCSeq: 1 MESSAGE\r\nContent-Type: {content_type}\r\n\
         Content-Length: {}\r\n\r\n",
        body.len()
    );
    [head.as_bytes(), body].concat()
}
