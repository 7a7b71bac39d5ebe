//! What a character tells of whether it stands in text: its class, its script, and how common it is.
//!
//! Costs are in quarters of a bit. The orders of letters are those of their counts in the Universal
//! Declaration of Human Rights, and for Arabic, Myanmar and Oriya in translated program messages.
//! The Latin order is a compromise among its languages.

use std::sync::OnceLock;

use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

use crate::char_map::CharMap;

/// One bit.
pub(crate) const BIT: i32 = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Class {
    Space,
    LatinLower,
    LatinUpper,
    Digit,
    /// What ends a clause.
    Stop,
    /// Other punctuation, and symbols.
    Sign,
    /// A letter of another script, unless it is a capital.
    Letter,
    Capital,
    Mark,
    /// Controls and the unassigned.
    Junk,
}

#[derive(Clone, Copy, Debug)]
#[repr(align(4))]
pub(crate) struct Traits {
    pub class: Class,
    /// 0 for Latin, and for what all scripts share.
    pub script: u8,
    /// What it costs to pick the character from its class, in prose.
    pub cost: u8,
    /// What it costs in a code or a token, where neighbours tell nothing.
    pub loose_cost: u8,
}

/// Each script's common letters and marks, commonest first.
const COMMON: [&str; 22] = [
    "eainotrsludcmhpgkybvfwzjxq",
    "αιετνοκσηπρςυίμδλέωάθήόγχώύξφβζ",
    "оаеинтрвслікмдупяызбьгйчюжхцшїєщфэ",
    "անորւիեմկյքվտթհսլպցդըգզղբչծևխշռէժջձօճփ",
    "ויהלתאבשרכמדחםנעזפןקגסצטךף",
    "المیيروتنهدبسةفعکكےہحقںجصأشخطزپگآإذضغھچظثئى",
    "करतसनयवपमहअजदधगलभशचबऔषउएणथआटइफडखईा्िेीोंैुू़ृौ",
    "রবকতনযসমপধঅএজদলহশষভইগণছওচথআটউফঘখঙডা্েি়ীংোুূৃৈৌ",
    "ਰਕਸਹਤਦਨਵਮਜਲਆਅਪਣਗਉਚਇਬਧਖਭਏਟਈਫਐਯਘਾਿੀੇਂੰ਼ੱੋੁੂੈ੍ੌ",
    "નરકવતમઅયસપદધજણહશષથલઆગછટભબઇખળઓચએફઉઠડાે્ોિીંુૂૃ",
    "ରକତବନପସମହଯଣୟଦଟଗଲଇଅଚଥଶଡଧଏଷଳଭଉଛଆଖଙୱଜଫ୍ାିୁେୋଁୂୀ଼ଂୃୈ",
    "தகமபவடரயலனறசளநஅஉணஎழஇஒஙஆ்ுிாைேொெோூீ",
    "నకరమయతవలపసగదటచషధడజహశబఅభణఆథఈఏఉఫు్ిాంేోీొెూైృ",
    "ವನರತಯಗಕದಲಸಳಪಮಬಹಟಅಷಡಧಜಣಶಭಥಚಆಇಉಈಎಒ್ಿಾುೂಂೆೊೇೀೋೃೈೌ",
    "തകനരയവമടലളപസങണഅചറൽൻർൾധശഷദജഎഹഭഏഗബആഞഥഖഒ്ുാിംെേൊോീൂൃ",
    "යතවමනකසරහදපලටගඅජධබෂඇශළණඳආභඩඑථඒඋ්ිාුීේෙැෝොෑූංෘ",
    "านรกอเมงยลวดทะสคบตแไหปจชพขใโำศถๆภษผซญณธฟ่้ัีิูุ็ืึ์๊",
    "ນາດກະງມສເອຄບວທລໃຕຫແຈປຍຂຊພຳໄຮຖຜຽໂໝຢໜ່້ັີົິືຸໍູຼ",
    "ကမတအငပရနခစသလယဖထညဆဒဘဟဉဝ်းုာိှ့ေျဲြွံါီူ္",
    "აიესლრობდნვმუთგფშყცხქწკტზპღძჩჯ",
    "រនសមកបងលទដតពយជគចធវអណខភញហថឬផឋឡឱឃឆឌៗ្ាិ់ុំើេីូោួែះៃៈៅឹៀ៍៌",
    "的一是不了在人有我他这中大来上国个到说们为子和你地出道也时年得就那要下以生会自着去之过家学对可她里后\
     小么心多天而能好都然没日于起还发成事只作当想看文无开手十用主行方又如前所本见经头面公同三已老从动两长\
     知民样现分将外但身些与高意进把法此实回二理美点月明其种声全工己话儿者向情部正名定女问力机给等几很业最\
     间新什打便位因重被走电四第门相次东政海口使教西再平真听世气信北少关并内加化由却代军产入先山五太水万市\
     您请验证码短服务户账元号通收效输密登录订单快递银费额余消息数据网设置件选项目错误失败示显字符式列表标\
     這個們來時說為會國對後學發開關請號碼驗證帳戶無法資訊檔案設錯誤選項顯間電話點現過還與於將從沒應當數",
];

/// Where the code points of each script start. Chinese, Japanese and Korean count as one.
const SCRIPTS: [u32; 30] = [
    0x370, 0x400, 0x530, 0x590, 0x600, 0x700, 0x780, 0x7C0, 0x900, 0x980, 0xA00, 0xA80, 0xB00,
    0xB80, 0xC00, 0xC80, 0xD00, 0xD80, 0xE00, 0xE80, 0xF00, 0x1000, 0x10A0, 0x1100, 0x1200, 0x13A0,
    0x1780, 0x1800, 0x1C50, 0x1C80,
];
const EAST_ASIAN: u8 = SCRIPTS.len() as u8 + 1;

impl Traits {
    const JUNK: Self = Self { class: Class::Junk, script: 0, cost: 16, loose_cost: 56 };

    #[inline]
    pub fn of(c: char) -> Self {
        static KNOWN: OnceLock<CharMap<Option<Traits>>> = OnceLock::new();
        KNOWN.get_or_init(known).get(c).unwrap_or_else(|| unlisted(c))
    }

    /// The traits of a cell that starts with `first`, or is unassigned.
    pub fn of_cell(first: Option<char>) -> Self {
        match first {
            None => Self::JUNK,
            // Greek is written with these and the Latin capitals that look like its own.
            Some(c @ ('Δ' | 'Φ' | 'Γ' | 'Λ' | 'Ω' | 'Π' | 'Ψ' | 'Σ' | 'Θ' | 'Ξ')) => {
                Self { class: Class::LatinUpper, script: 0, cost: 28, ..Self::of(c) }
            }
            Some(crate::unicode::CSI) => Self::of('#'),
            Some(c) => Self::of(c),
        }
    }
}

fn known() -> CharMap<Option<Traits>> {
    let mut known = CharMap::new(None);
    for c in ' '..='~' {
        *known.entry(c) = Some(unlisted(c));
    }
    for letters in COMMON {
        let (mut rank, mut mark_rank) = (0, 0);
        for c in letters.chars() {
            let mut traits = unlisted(c);
            if traits.script == EAST_ASIAN {
                traits.cost = 37;
            } else if traits.class == Class::Mark {
                (traits.cost, mark_rank) = (8 + mark_rank, mark_rank + 1);
            } else {
                (traits.cost, rank) = (14 + rank / 2, rank + 1);
            }
            *known.entry(c) = Some(traits);
            let capital = c.to_uppercase().next().filter(|&capital| capital != c);
            if let Some(capital) = capital {
                let cost = (traits.cost + 19) / 2;
                *known.entry(capital) = Some(Traits { cost, ..unlisted(capital) });
            }
        }
    }
    known
}

fn unlisted(c: char) -> Traits {
    use GeneralCategory::*;
    let script = match c {
        ..'\u{370}' | '\u{1E00}'..='\u{1EFF}' | '\u{2000}'..='\u{2BFF}' => 0,
        '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{1F000}'..='\u{1FAFF}' => 0,
        '\u{964}' | '\u{965}' => 0,
        '\u{3000}'..='\u{D7AF}' | '\u{FF00}'..='\u{FFEF}' => EAST_ASIAN,
        _ => SCRIPTS.partition_point(|&start| start <= c.into()) as u8,
    };
    let (class, bits) = match c {
        ' ' => (Class::Space, 0),
        '\n' => (Class::Space, 4),
        '\r' | '\t' | '\u{A0}' | '\u{3000}' => (Class::Space, 7),
        '0'..='9' => return Traits { class: Class::Digit, script, cost: 13, loose_cost: 22 },
        '.' | '。' | '，' => (Class::Stop, 1),
        ',' | '、' => (Class::Stop, 2),
        '!' | '?' | ':' | '।' | '！' | '？' | '：' => (Class::Stop, 3),
        ';' | '…' | '،' | '؟' | '։' => (Class::Stop, 5),
        '-' | '\'' | '/' => (Class::Sign, 3),
        '(' | ')' | '"' | '*' | '&' | '#' | '+' | '’' => (Class::Sign, 4),
        '%' | '=' | '_' | '@' | '$' | '£' | '€' | '<' | '>' | '“' | '”' => (Class::Sign, 6),
        '\u{200B}'..='\u{200F}' | '\u{FE0F}' | '\u{FEFF}' => (Class::Sign, 6),
        '\u{1F300}'..='\u{1FAFF}' => (Class::Sign, 9),
        'ぁ'..='ヿ' => (Class::Letter, 7),
        '一'..='鿿' => (Class::Letter, 14),
        // Most Korean syllables have no last consonant, or one of seven.
        '가'..='힣' if matches!((c as u32 - 0xAC00) % 28, 0 | 1 | 4 | 8 | 16 | 17 | 20 | 21) => {
            (Class::Letter, 11)
        }
        '가'..='힣' => (Class::Letter, 18),
        '\u{2C00}'..='\u{2FFF}' | '\u{3100}'..='\u{FE6F}' | '\u{FFFD}' => (Class::Junk, 14),
        _ => match (c.general_category(), script) {
            (LowercaseLetter, 0) => (Class::LatinLower, 7),
            (UppercaseLetter, 0) => (Class::LatinUpper, 8),
            (UppercaseLetter, _) => (Class::Capital, 9),
            (LowercaseLetter | OtherLetter | ModifierLetter, _) => (Class::Letter, 9),
            (NonspacingMark | SpacingMark | EnclosingMark, 0) => (Class::LatinLower, 8),
            (NonspacingMark | SpacingMark | EnclosingMark, _) => (Class::Mark, 7),
            (DecimalNumber, _) => (Class::Digit, 6),
            (Control, _) => return Traits::JUNK,
            (Unassigned | PrivateUse | Surrogate, _) => (Class::Junk, 14),
            _ => (Class::Sign, if c < 'Ā' { 7 } else { 11 }),
        },
    };
    let loose_bits = match c {
        'a'..='z' | 'A'..='Z' | ' ' => 6,
        '!'..='~' | '\n' => 7,
        _ => bits.max(8) + 3,
    };
    Traits { class, script, cost: bits * BIT as u8, loose_cost: loose_bits * BIT as u8 }
}
