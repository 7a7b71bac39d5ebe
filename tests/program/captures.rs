//! Packet captures as an input.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use proptest::prelude::*;
use serde_json::json;

use crate::packets::*;
use crate::support::*;
use crate::{smpp, structure};

const CLIENT: Tcp = Tcp::SMPP;

fn submit_sm(text: &str) -> Vec<u8> {
    bytes(&smpp::command(smpp::submit_sm("Harbour", 0, text.as_bytes())))
}

/// A stream of this many `submit_sm` of the same length, and their texts.
pub fn session(count: usize) -> (Vec<u8>, Vec<String>) {
    let texts: Vec<_> = (0..count).map(|index| format!("Gate {index:05} is open")).collect();
    (
        texts.iter().flat_map(|text| submit_sm(text)).collect(),
        texts.iter().map(|it| line(it)).collect(),
    )
}

fn rp() -> Vec<u8> {
    bytes(&structure::rp_data(true, &tpdu()))
}

/// Packets of raw IP that have one message with [`TEXT`], in each of the ways that are read.
pub fn carriers() -> Vec<(&'static str, Vec<Vec<u8>>)> {
    let (request, tpdu) = (sip(1, SMS_TYPE, &rp()), bytes(&tpdu()));
    let (map, over_udp) = (forward_sm(&tpdu), datagram(5060, &request));
    let whole = m3ua(&udt(&map));
    let on_port = |port| Tcp { ports: [40_000, port], ..CLIENT };
    let parts = [
        b"--x\r\nContent-Type: text/plain\r\n\r\nhello\r\n--x\r\n".as_slice(),
        b"Content-Type: application/vnd.3gpp.sms\r\n\r\n",
        &rp(),
        b"\r\n--x--\r\n",
    ];
    let esp = [&bytes("00001000 00000001")[..], &udp(5060, &request), &[1, 2, 2, UDP], &[7; 12]];
    let sgs = [&bytes("07 0108 0910100000000010 16")[..], &[rp().len() as u8 + 3], &cp_data(&rp())];
    let mirrored = |header: &str| [bytes(header), ethernet(&over_udp)].concat();
    let mut reversed = fragments(6, 1, 64, &udp(5060, &request));
    reversed.reverse();
    let in_chunks = |tsn: u32, data: &[u8]| sctp([1, 2], &[chunk(3, tsn, &m3ua(data))]);
    vec![
        ("SIP", vec![over_udp.clone()]),
        ("SIP over TCP", on_port(5060).segments(100, &request)),
        ("a SIP response", {
            let headers = &request[request.iter().position(|&it| it == b'\r').unwrap()..];
            vec![datagram(5060, &[b"SIP/2.0 202 Accepted", headers].concat())]
        }),
        ("multipart", vec![datagram(5060, &sip(1, "multipart/mixed;boundary=x", &parts.concat()))]),
        ("IPv4 fragments", fragments(4, 1, 64, &udp(5060, &request))),
        ("IPv6 fragments", reversed),
        (
            "IPv6 options",
            vec![ipv6(60, &[bytes("1100 0104 00000000"), udp(5060, &request)].concat())],
        ),
        ("GTP-U", vec![gtp(&over_udp)]),
        (
            "GTP-U of fragments",
            fragments(6, 1, 128, &udp(5060, &request)).iter().map(|it| gtp(it)).collect(),
        ),
        ("IP in IP", vec![ipv4([8, 9], 4, &over_udp)]),
        ("ERSPAN", vec![ipv4([8, 9], 47, &mirrored("1000 88BE 00000001 10000001 00000000"))]),
        ("VXLAN", vec![datagram(4789, &mirrored("08000000 00000700"))]),
        ("ESP", vec![ipv4([1, 2], 50, &esp.concat())]),
        ("MAP", vec![in_chunks(1, &udt(&map))]),
        (
            "SCTP fragments",
            vec![
                sctp([1, 2], &[chunk(2, 1, &whole[..100])]),
                sctp([1, 2], &[chunk(1, 2, &whole[100..])]),
            ],
        ),
        ("XUDT", vec![in_chunks(1, &xudt(0x81, &map[..80])), in_chunks(2, &xudt(0, &map[80..]))]),
        ("SGsAP", {
            let mut packet = sctp([1, 2], &[chunk(3, 1, &sgs.concat())]);
            packet.splice(20..24, bytes("71BE 71BE"));
            packet[47] = 0;
            vec![packet]
        }),
        ("Diameter", on_port(3868).segments(50, &diameter(&tpdu))),
        ("GSMTAP", radio_frames(&cp_data(&rp()))),
    ]
}

#[test]
fn each_carrier_gives_its_message() {
    for (name, packets) in carriers() {
        println!("{name}");
        gives("decode", pcap(&packets), line(TEXT));
        assert_eq!(column("decode", pcapng(&packets), "line"), json!([packets.len()]));
    }
}

#[test]
fn rp_data_is_found_however_sip_wraps_or_labels_it() {
    let content = [format!("Content-Type: {SMS_TYPE}\r\n\r\n").as_bytes(), &rp()].concat();
    let cpim = [b"From: <sip:b@example.com>\r\n\r\n".as_slice(), &content].concat();
    let parts = [b"--x\r\nContent-Type: message/cpim\r\n\r\n", &cpim[..], b"\r\n--x--"].concat();
    for request in [
        sip(1, "application/octet-stream", &rp()),
        sip(1, "message/sip", &sip(2, SMS_TYPE, &rp())),
        sip(1, "message/cpim", &cpim),
        sip(1, "multipart/mixed;\r\n\tboundary=x", &parts),
    ] {
        gives("decode", pcap(&[datagram(5060, &request)]), line(TEXT));
    }
}

#[test]
fn tcp_is_put_in_order_inside_geneve_and_tzsp() {
    let (stream, texts) = session(2);
    for header in ["01 00 6558 00000700 01020300", "01 00 0001 01"] {
        let wrap = |ip: &Vec<u8>| datagram(1, &[bytes(header), ethernet(ip)].concat());
        let packets: Vec<_> = CLIENT.segments(50, &stream).iter().map(wrap).collect();
        gives("decode", pcap(&packets), texts.concat());
    }
}

#[test]
fn a_gap_before_the_first_sip_message_is_counted() {
    let request = sip(1, SMS_TYPE, &rp());
    let file = pcap(&[CLIENT.syn(), CLIENT.data(request.len(), &request)]);
    says("decode", file, 0, line(TEXT), &["1 gap in TCP"]);
}

#[test]
fn a_damaged_tpdu_in_map_or_diameter_is_an_error() {
    let whole = bytes(&format!("04{ADDRESS}0000{TIME}02EF35"));
    let padded = [&whole[..], &[0xAB; 3]].concat();
    for (tpdu, text, words) in
        [(&whole[..whole.len() - 1], "o\n", "cut short"), (&padded, "ok\n", "should end")]
    {
        for payload in [forward_sm(tpdu), diameter(tpdu)] {
            says("decode", pcap(&[datagram(1, &payload)]), 1, text, &[words]);
        }
    }
    // A report in Diameter's answer is no damaged message.
    let report = diameter(&bytes(&format!("0100{TIME}")));
    says("decode", pcap(&[datagram(1, &report)]), 0, "", &["no message"]);
}

#[test]
fn a_command_in_map_is_a_record() {
    let capture = |tpdu: &[u8]| pcap(&[datagram(1, &mo_forward_sm(tpdu))]);
    let hex = format!("0207000205{ADDRESS}00");
    let command = bytes(&hex);
    let object = &objects("decode", capture(&command))[0];
    assert_eq!(json!([object["type"], object["ref"], object["line"]]), json!(["command", 5, 1]));
    says("decode", capture(&command), 0, "", &["type command"]);
    gives("convert", capture(&command), line(&hex));
    says("decode", capture(&command[..command.len() - 1]), 1, "", &["data length"]);
}

#[test]
fn other_formats_of_captures_are_named() {
    says("decode", b"snoop\0\0\0\0\0\0\x02\0\0\0\x04", 1, "", &["editcap"]);
}

#[test]
fn each_link_layer_is_taken_off() {
    let ip = CLIENT.data(0, &submit_sm(TEXT));
    for (link_type, header) in [
        (0, "02000000"),
        (1, "020000000001 020000000002 0800"),
        (1, "020000000001 020000000002 88A8 0001 8100 0002 0800"),
        (1, "020000000001 020000000002 8847 00010040 00020140"),
        (1, "020000000001 020000000002 8864 1100 0001 0000 0021"),
        (108, "00000002"),
        (113, "0000 0001 0006 0200000000010000 0800"),
        (228, ""),
        (252, "000C 0004 69700000 0000 0000"),
        (276, "0800 0000 00000002 0001 00 06 0200000000010000"),
    ] {
        // A short frame is padded, and some captures keep the check sum.
        let packet = [bytes(header), ip.clone(), vec![0; 4]].concat();
        gives("decode", pcap_with(link_type, 0, usize::MAX, &[packet]), line(TEXT));
    }
    let mtp3 = [bytes("83 02400000"), udt(&forward_sm(&bytes(&tpdu())))].concat();
    gives("decode", pcap_with(141, 0, usize::MAX, &[mtp3]), line(TEXT));
}

#[test]
fn json_has_the_packet_and_its_time() {
    let packets = [CLIENT.syn(), CLIENT.data(0, &submit_sm(TEXT))];
    for (file, time) in [(pcap(&packets), "06.001Z"), (pcapng(&packets), "06.000000002Z")] {
        let object = &objects("decode", file)[0];
        let expected = json!([2, format!("2026-03-09T01:07:{time}"), "smpp"]);
        assert_eq!(json!([object["line"], object["captured"], object["frame"]]), expected);
    }
    assert_eq!(column("inspect", pcap(&packets), "line"), json!([2]));
}

#[test]
fn convert_gives_each_record_as_a_line_of_hex() {
    let file = pcap(&[CLIENT.data(0, &submit_sm(TEXT)), datagram(5060, &sip(1, SMS_TYPE, &rp()))]);
    let lines = [submit_sm(TEXT), rp()].map(|record| line(&hex::encode_upper(record))).concat();
    gives("convert", &file, &lines);
}

#[test]
fn a_capture_is_known_whatever_the_format_flag_says() {
    let file = pcap(&[CLIENT.data(0, &submit_sm(TEXT)), datagram(5060, &sip(1, SMS_TYPE, &rp()))]);
    for flags in ["-f hex", "-f packed", "-f septets", "-f hex-septets", "--scan"] {
        gives(&format!("decode {flags}"), &file, line(TEXT).repeat(2));
    }
    gives(
        "decode",
        [file.clone(), pcapng(&[datagram(1, &cp_data(&rp()))])].concat(),
        line(TEXT).repeat(3),
    );
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tcp_is_put_in_order_however_it_is_cut_and_repeated(
        packets in (1..200_usize, 1..200_usize).prop_flat_map(|(size, again)| {
            let stream = session(6).0;
            Just([CLIENT.segments(size, &stream), CLIENT.segments(again, &stream[..200])].concat())
                .prop_shuffle()
        }),
    ) {
        gives("decode", pcap(&[vec![CLIENT.syn()], packets].concat()), session(6).1.concat());
    }
}

#[test]
fn without_a_syn_the_first_segment_need_not_be_the_earliest() {
    let (stream, texts) = session(3);
    let length = stream.len() / 3;
    let swapped = |at| pcap(&[CLIENT.data(at, &stream[at..]), CLIENT.data(0, &stream[..at])]);
    gives("decode", swapped(30), texts.concat());
    gives("decode", swapped(length), [&texts[1][..], &texts[2], &texts[0]].concat());
    gives("decode", pcap(&CLIENT.segments(1, &stream)), texts.concat());
}

#[test]
fn a_gap_costs_only_the_pdus_in_it_and_is_counted() {
    let (stream, texts) = session(4);
    let length = stream.len() / 4;
    let part = |start: usize, end: usize| CLIENT.data(start, &stream[start..end]);
    let without = |index: usize| [&texts[..index], &texts[index + 1..]].concat().concat();
    let fin = CLIENT.packet(FIN, stream.len(), 0, &[]);
    for (packets, lost) in [
        (vec![part(5, 4 * length)], 0),
        (vec![part(0, length + 20), part(length + 30, 4 * length)], 1),
        (vec![part(0, 2 * length), part(3 * length, 4 * length)], 2),
        (vec![part(0, 4 * length - 1)], 3),
        (vec![part(0, 3 * length), fin], 3),
    ] {
        says("decode", pcap(&packets), 0, without(lost), &["1 gap in SMPP"]);
    }
}

#[test]
fn a_hole_is_given_up_when_it_is_acknowledged_or_old() {
    let (stream, texts) = session(3);
    let length = stream.len() / 3;
    let part = |index: usize| CLIENT.data(index * length, &stream[index * length..][..length]);
    let other = datagram(1, &cp_data(&rp()));
    let ack = CLIENT.reverse().packet(ACK, 0, stream.len(), &[]);
    let expected = [&texts[0][..], &texts[2], &line(TEXT), &texts[1]].concat();
    let file = pcap(&[part(0), part(2), ack, other.clone(), part(1), part(1)]);
    says("decode", file, 0, &expected, &["gap"]);
    let file = pcap_with(101, 11_000_000, usize::MAX, &[part(0), part(2), other, part(1)]);
    says("decode", file, 0, &expected, &["gap"]);
}

#[test]
fn a_new_connection_on_the_same_ports_is_no_retransmission() {
    let (first, second) = (CLIENT.data(0, &submit_sm("one")), submit_sm("and two"));
    gives("decode", pcap(&[first.clone(), CLIENT.data(0, &second)]), "one\nand two\n");
    gives("decode", pcap(&[first.clone(), CLIENT.data(3 << 30, &second)]), "one\nand two\n");
    let fin = CLIENT.packet(FIN, submit_sm("one").len(), 0, &[]);
    let reset = CLIENT.reverse().packet(0x04, 0, 0, &[]);
    for end in [fin, reset] {
        let packets = [CLIENT.syn(), first.clone(), end, CLIENT.syn(), first.clone()];
        gives("decode", pcap(&packets), "one\none\n");
    }
    gives("decode", pcap(&[first.clone(), CLIENT.syn(), first]), "one\none\n");
}

#[test]
fn a_retransmission_is_dropped_and_another_hop_is_not() {
    let request = |hosts, number| ipv4(hosts, UDP, &udp(5060, &sip(number, SMS_TYPE, &rp())));
    let packets = [request([1, 2], 1), request([1, 2], 1), request([2, 3], 1), request([1, 2], 2)];
    assert_eq!(column("decode", pcap(&packets), "line"), json!([1, 3, 4]));

    let data = |tsn| chunk(3, tsn, &m3ua(&udt(&forward_sm(&bytes(&tpdu())))));
    let packets = [sctp([1, 2], &[data(1)]), sctp([3, 4], &[data(1), data(2), data(3)])];
    assert_eq!(column("decode", pcap(&packets), "line"), json!([1, 2, 2]));

    let pieces = fragments(4, 1, 64, &udp(5060, &sip(1, SMS_TYPE, &rp())));
    let seen_twice: Vec<_> = pieces.iter().flat_map(|it| [gtp(it), it.clone()]).collect();
    gives("decode", pcap(&seen_twice), line(TEXT));

    let mut frames = radio_frames(&cp_data(&rp()));
    frames.insert(1, frames[1].clone());
    gives("decode", pcap(&frames), line(TEXT));
    let quoted = ipv4([2, 1], 1, &[bytes("0303 0000 00000000"), request([1, 2], 2)].concat());
    gives("decode", pcap(&[request([1, 2], 1), quoted]), line(TEXT));
}

#[test]
fn parts_join_on_each_hop_and_across_hops() {
    let part = |hosts, number: u8, text: &str| {
        let tpdu = deliver(ADDRESS, &format!("0500030702{number:02}"), text.as_bytes());
        ipv4(hosts, UDP, &udp(1, &ber(4, &bytes(&tpdu[2..]))))
    };
    let (first, second) = (|hosts| part(hosts, 1, "Gate 4 "), |hosts| part(hosts, 2, "is open"));
    let relayed = [first([1, 2]), first([2, 3]), second([1, 2]), second([2, 3])];
    gives("decode", pcap(&relayed), "Gate 4 is open\n".repeat(2));
    gives("decode", pcap(&[first([1, 2]), second([3, 2])]), "Gate 4 is open\n");
}

#[test]
fn ussd_and_every_tpdu_are_found_by_their_lengths() {
    let map = |tcap: Vec<u8>| pcap(&[sctp([1, 2], &[chunk(3, 1, &m3ua(&udt(&tcap)))])]);
    gives("decode", map(ussd(0x0F, &bytes(&packed("", b"*100*25#").1))), "*100*25#\n");
    gives("decode", map(ussd(0x48, &bytes(&ucs2(&"ж".repeat(70))))), line(&"ж".repeat(70)));
    for (tpdu, kind) in [
        (format!("1107{ADDRESS}0000AA02EF35"), "submit"),
        ("010704812143000002EF35".into(), "submit"),
        ("010705811A32FB000002EF35".into(), "submit"),
        (format!("0107{ADDRESS}000000"), "submit"),
        (format!("04{ADDRESS}0000 00000000000000 02EF35"), "deliver"),
        (format!("0408D0D3F71B0E7FF6{TIME}02ABCD"), "deliver"),
        (format!("062A{ADDRESS}{TIME}{TIME}00"), "status-report"),
    ] {
        assert_eq!(
            column("decode", map(forward_sm(&bytes(&tpdu))), "type"),
            json!([kind]),
            "{tpdu}"
        );
    }
}

#[test]
fn nothing_is_found_by_how_it_looks() {
    let mut state = 7_u64;
    let mut random = || {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 56) as u8
    };
    // Half of the noise has many zeros, as binary protocols have.
    let mut noise = |zeros| (0..1400).map(|_| random() * u8::from(random() >= zeros)).collect();
    let payloads: Vec<Vec<u8>> = [0, 128].repeat(300).into_iter().map(&mut noise).collect();
    let mut packets: Vec<_> = payloads.iter().map(|payload| datagram(1, payload)).collect();
    // Any order of these few values is likely to have valid fields.
    let mut common = |_| [0, 1, 4, 8, 0x10, 0x11, 0x81, 0x91][usize::from(random() % 8)];
    packets.extend((0..200).map(|_| datagram(1, &(0..1400).map(&mut common).collect::<Vec<_>>())));
    // A time stamp without a valid address, and the lengths of RP-DATA without anything else.
    packets.push(datagram(1, &bytes(&format!("0411 040490ABCD0000{TIME}02EF35"))));
    packets.push(datagram(1, &cp_data(&bytes("00090002FBC6 07 03000000000000"))));
    packets.push(datagram(1, &bytes(&packed("", TEXT.as_bytes()).1)));
    packets.push(datagram(1, &[&[99], &bytes(&tpdu())[..], &[0; 99]].concat()));
    packets.push(datagram(5060, &sip(1, "text/plain", TEXT.as_bytes())));
    packets.push(
        CLIENT.data(0, &[bytes("00000021 00000004 00000000 00000001"), vec![0; 17]].concat()),
    );
    says("decode", pcap(&packets), 0, "", &["no message", "encrypted", "3G"]);
    assert_eq!(stderr("decode", pcap(&packets)).lines().count(), 1);
    says("decode", pcap(&[]), 0, "", &["no message"]);
}

#[test]
fn a_refusal_is_found_in_the_other_direction() {
    let refusal = CLIENT.reverse().data(0, &bytes("00000010 80000004 00000058 00000007"));
    let file = pcap(&[CLIENT.data(0, &submit_sm(TEXT)), refusal]);
    says("decode", file, 0, line(TEXT), &[":2: warning", "ESME_RTHROTTLED"]);
}

#[test]
fn what_cannot_be_read_is_counted() {
    let good = datagram(1, &cp_data(&rp()));
    let request = udp(5060, &sip(1, SMS_TYPE, &rp()));
    let deep = (0..5).fold(good.clone(), |inner, _| gtp(&inner));
    for (bad, words) in [
        (fragments(4, 1, 64, &request)[1..].to_vec(), "1 datagram with fragments missing"),
        (radio_frames(&cp_data(&rp()))[..2].to_vec(), "fragments missing"),
        (vec![deep], "1 packet inside more than 4 tunnels"),
        (vec![datagram(5060, &sip(1, "application/vnd.3gpp2.sms", b"\0\0"))], "CDMA"),
        (vec![good[..10].to_vec(), good[..30].to_vec()], "2 packets cut short"),
    ] {
        says("decode", pcap(&[bad, vec![good.clone()]].concat()), 0, line(TEXT), &[words]);
    }
    says(
        "decode",
        pcap_with(105, 0, 99, &[good.clone(), good]),
        0,
        "",
        &["2 packets", "link type, 105"],
    );

    let packets =
        [CLIENT.data(0, &submit_sm(TEXT)), CLIENT.data(submit_sm(TEXT).len(), &submit_sm("ok"))];
    let file = pcap_with(101, 0, packets[1].len(), &packets);
    says("decode", &file, 0, "ok\n", &["1 packet cut short", "1 gap"]);
    gives("decode -q", &file, "ok\n");
}

#[test]
fn a_file_that_is_cut_or_damaged_gives_what_came_before() {
    let packets = [datagram(1, &cp_data(&rp())), datagram(1, &cp_data(&rp()))];
    for file in [pcap(&packets), pcapng(&packets)] {
        says("decode", &file[..file.len() - 30], 1, line(TEXT), &[":2: ", "cut short"]);
        let damaged = [file, vec![0xEE; 40]].concat();
        says("decode", damaged, 1, line(TEXT).repeat(2), &[":3: ", "damaged"]);
    }
}

#[test]
fn past_a_limit_the_oldest_is_given_up_and_reported() {
    let pdu = submit_sm(TEXT);
    let flow = |port| Tcp { ports: [port, 2775], ..CLIENT };
    let mut packets: Vec<_> = (10_000..26_386).map(|port| flow(port).data(0, &pdu[..60])).collect();
    packets.extend([flow(26_385).data(60, &pdu[60..])]);
    says("decode", pcap(&packets), 0, line(TEXT), &["gave up 2 TCP connections"]);

    let request = udp(5060, &sip(1, SMS_TYPE, &rp()));
    let mut packets: Vec<_> =
        (0..4096).map(|id| fragments(4, id, 128, &request).remove(0)).collect();
    packets.extend(fragments(4, 5000, 128, &request));
    says("decode", pcap(&packets), 0, line(TEXT), &["gave up 1 datagram", "4095 datagrams"]);

    // Over a mebibyte waits behind the hole, so the first segment counts as missing when it comes.
    let (stream, texts) = session(16_000);
    let mut packets = CLIENT.segments(stream.len() / 1000, &stream);
    packets.rotate_left(1);
    let file = pcap(&[vec![CLIENT.syn()], packets].concat());
    says("decode", file, 0, texts[16..].concat() + &texts[..16].concat(), &["1 gap"]);
}

#[test]
#[cfg(unix)]
fn a_live_capture_is_printed_as_it_grows() {
    let (stream, texts) = session(3);
    let third = stream.len() / 3 * 2;
    let file =
        pcapng(&[CLIENT.data(0, &stream[..third / 2]), CLIENT.data(third, &stream[third..])]);
    let mut command = Command::new(PROGRAM);
    command.args(["decode", "-q"]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let mut input = child.stdin.take().unwrap();
    for byte in &file {
        input.write_all(&[*byte]).unwrap();
    }
    // The input is still open, and the last message is behind a hole.
    let lines = BufReader::new(child.stdout.take().unwrap()).lines().take(2);
    assert!(lines.map(|it| line(&it.unwrap())).eq([texts[0].clone(), texts[2].clone()]));
    drop(input);
    assert!(child.wait().unwrap().success());
}
