//! Invariants of the files under `tables/`, read here without the library's parser.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use sms7::{Alphabet, Csi, DecodeOptions, Decoder, Edition};

/// Each folder with its edition, its number of cells, and the FNV-1a hash of those cells. The last
/// two were computed from the source assignments, and must never change: stored text depends on it.
const FOLDERS: [(&str, Edition, usize, u64); 3] = [
    ("standard", Edition::Draft2026_02, 2430, 0x7A99_3E63_BC81_727D),
    ("draft-2026-02", Edition::Draft2026_02, 4778, 0xC92F_D1EE_B993_AC0C),
    ("draft-2026-08", Edition::Draft2026_08, 6166, 0x971A_25D6_3D22_C9E0),
];

type Cells = Vec<(Vec<u8>, String)>;

fn read(folder: &str) -> BTreeMap<u8, Cells> {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tables").join(folder));
    let table = |file: fs::DirEntry| {
        let id = u8::from_str_radix(&file.file_name().to_str().unwrap()[..2], 16).unwrap();
        let text = fs::read_to_string(file.path()).unwrap();
        (
            id,
            text.lines()
                .filter(|line| !line.is_empty() && !line.starts_with('#'))
                .map(cell)
                .collect(),
        )
    };
    files.unwrap().map(Result::unwrap).map(table).collect()
}

fn cell(line: &str) -> (Vec<u8>, String) {
    let [code, points, names] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
    let point = |word: &str| char::from_u32(u32::from_str_radix(&word[2..], 16).unwrap()).unwrap();
    let text: String = points.split(' ').map(point).collect();
    assert_eq!(
        names.strip_prefix("# ").unwrap().split(" + ").count(),
        text.chars().count(),
        "{line}"
    );
    (hex::decode(&code[2..]).unwrap(), text)
}

#[test]
fn released_tables_never_change() {
    assert_eq!(Edition::default(), Edition::Draft2026_02);
    for (folder, _, count, hash) in FOLDERS {
        let tables = read(folder);
        let cells =
            || tables.iter().flat_map(|(id, cells)| cells.iter().map(move |cell| (id, cell)));
        let bytes =
            cells().flat_map(|(&id, (code, text))| [&[id], &code[..], text.as_bytes()].concat());
        let found = bytes.fold(0xCBF2_9CE4_8422_2325, |hash: u64, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
        });
        assert_eq!((cells().count(), found), (count, hash), "{folder}");
    }
}

#[test]
fn codes_are_in_order_and_the_common_cells_are_in_place() {
    for (folder, ..) in FOLDERS {
        for (id, cells) in read(folder) {
            assert!(
                cells.is_sorted_by(|(a, _), (b, _)| (a.len(), a) < (b.len(), b)),
                "{folder} {id:02X}"
            );
            let has = |code: &[u8], text: &str| cells.contains(&(code.into(), text.into()));
            assert!(has(b"\x1B\x0A", "\u{C}"));
            assert_eq!(has(b"\x1B\x0D", "\u{9B}"), id >= 0x10);
            for c in "\n\r 0123456789:;?m".chars() {
                assert_eq!(has(&[c as u8], &c.to_string()), id != 0x02, "{folder} {id:02X} {c:?}");
            }
        }
    }
}

#[test]
fn every_cell_decodes_to_its_text_and_the_first_of_equals_is_written() {
    let mut options = DecodeOptions::default();
    (options.exact, options.strict, options.csi) = (true, true, Csi::Keep);
    for (folder, edition, ..) in FOLDERS {
        for (id, cells) in read(folder) {
            let alphabet = Alphabet::new(id, edition).unwrap();
            for (code, text) in cells.iter().filter(|(_, text)| text != "\r") {
                let mut decoded = String::new();
                Decoder::new(alphabet.clone(), options).decode(code, &mut decoded, true).unwrap();
                assert_eq!(&decoded, text, "{folder} {id:02X} {code:02X?}");
                let (first, _) = cells.iter().find(|(_, other)| other == text).unwrap();
                assert_eq!(
                    &sms7::encode(text, &alphabet).unwrap(),
                    first,
                    "{folder} {id:02X} {text:?}"
                );
            }
        }
    }
}
