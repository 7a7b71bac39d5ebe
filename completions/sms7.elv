
use builtin;
use str;

set edit:completion:arg-completer[sms7] = {|@words|
    fn spaces {|n|
        builtin:repeat $n ' ' | str:join ''
    }
    fn cand {|text desc|
        edit:complex-candidate $text &display=$text' '(spaces (- 14 (wcswidth $text)))$desc
    }
    var command = 'sms7'
    for word $words[1..-1] {
        if (str:has-prefix $word '-') {
            break
        }
        set command = $command';'$word
    }
    var completions = [
        &'sms7'= {
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand -V 'Print version'
            cand --version 'Print version'
            cand encode 'Turn text into septets, PDUs or pages, split into submessages'
            cand decode 'Turn hex, PDUs, pages, logs or dumps into text, reassembled'
            cand count 'Say what a text costs, why, and what would be cheaper'
            cand inspect 'Show records field by field and septet by septet'
            cand alphabets 'List the alphabets'
            cand table 'Show one alphabet as a 16 x 8 chart per table'
            cand completions 'Write the completion script for a shell'
            cand help 'Print this message or the help of the given subcommand(s)'
        }
        &'sms7;encode'= {
            cand -t 'Take TEXT as the input'
            cand --text 'Take TEXT as the input'
            cand -a 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)'
            cand --alphabet 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)'
            cand --unmappable 'What to do with a character that the alphabet lacks'
            cand -e 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --encoding 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --csi 'With `ansi`, a terminal''s styles become a draft alphabet''s'
            cand --input 'Read rows, whose columns are known by their names'
            cand --column 'Say which column has a role, as in text=Offer or text=3'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --ref 'The reference of the first split message [default: derived from its text]'
            cand --ref-bits 'The size of references'
            cand --max-parts 'Refuse a message of more than N parts'
            cand --to 'Write SMS-SUBMIT to this number'
            cand --from 'Write SMS-DELIVER from this number or name'
            cand --time 'The time stamp of SMS-DELIVER [default: now]'
            cand --smsc 'The service centre [default: the modem''s own]'
            cand --validity 'How long the network tries to deliver, such as 2d'
            cand --class 'The message class; 0 is a flash message'
            cand --message-id 'The message identifier of the pages [default: 0]'
            cand --serial 'The serial number of the first message [default: 0]'
            cand --language 'The language of the pages, such as en'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --output-dir 'Write a file per submessage into DIR, named in order'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand -l 'Each non-empty line is a message'
            cand --lines 'Each non-empty line is a message'
            cand --smart 'Respell the quotes, dashes, spaces and invisible characters that the alphabet lacks'
            cand -0 'Messages end with NUL'
            cand --null 'Messages end with NUL'
            cand --exact 'Keep the last line end and CR LF, and try no equivalent spelling'
            cand --no-header 'The CSV has no header, so columns go by number'
            cand --json 'Write JSON Lines'
            cand --csv 'Write CSV, after the input''s own columns'
            cand --keep-rows 'Keep --json or --csv in step with the input: a row out for each row in, and no parts joined'
            cand --status-report 'Ask for a status report'
            cand --at 'Put `AT+CMGS=<length>` on a line before each PDU'
        }
        &'sms7;decode'= {
            cand --hex 'Take the record from here, and not from a file'
            cand -a 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1'
            cand --alphabet 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1'
            cand --skip 'Drop the first N octets of each record'
            cand -f 'How bytes are written [default: hex]'
            cand --format 'How bytes are written [default: hex]'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --fill-bits 'Bare text starts after N bits, since its header was taken away'
            cand --length 'Each bare or udh record has N septets, as TP-UDL counts them'
            cand -e 'The encoding of a file that has no byte order mark'
            cand --encoding 'The encoding of a file that has no byte order mark'
            cand --input 'Read rows, whose columns are known by their names'
            cand --column 'Say which column has a role, as in text=Offer or text=3'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --csi 'What becomes of a draft alphabet''s control sequences'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --guess 'Where another reading is clearly text, take it instead of warning'
            cand --override 'Let -a and -f beat a record''s own header and coding scheme'
            cand --scan 'Pass over lines that hold no record, as in a system log'
            cand --wrapped 'Join lines of hex up to an empty line, as from `xxd -p`'
            cand --no-header 'The CSV has no header, so columns go by number'
            cand --json 'Write JSON Lines'
            cand --csv 'Write CSV, after the input''s own columns'
            cand --keep-rows 'Keep --json or --csv in step with the input: a row out for each row in, and no parts joined'
            cand -l 'End each message with LF, whatever the format'
            cand --lines 'End each message with LF, whatever the format'
            cand -0 'End each message with NUL'
            cand --null 'End each message with NUL'
            cand --exact 'Add no line end, and do not compose to NFC'
            cand --strict 'Fail on an unassigned cell, an unfinished shift or a better reading'
            cand --no-pagination 'Write LF for a page break'
        }
        &'sms7;count'= {
            cand -t 'Take TEXT as the input'
            cand --text 'Take TEXT as the input'
            cand -a 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)'
            cand --alphabet 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)'
            cand --unmappable 'What to do with a character that the alphabet lacks'
            cand -e 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --encoding 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --csi 'With `ansi`, a terminal''s styles become a draft alphabet''s'
            cand --input 'Read rows, whose columns are known by their names'
            cand --column 'Say which column has a role, as in text=Offer or text=3'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --ref 'The reference of the first split message [default: derived from its text]'
            cand --ref-bits 'The size of references'
            cand --max-parts 'Refuse a message of more than N parts'
            cand --to 'Write SMS-SUBMIT to this number'
            cand --from 'Write SMS-DELIVER from this number or name'
            cand --time 'The time stamp of SMS-DELIVER [default: now]'
            cand --smsc 'The service centre [default: the modem''s own]'
            cand --validity 'How long the network tries to deliver, such as 2d'
            cand --class 'The message class; 0 is a flash message'
            cand --message-id 'The message identifier of the pages [default: 0]'
            cand --serial 'The serial number of the first message [default: 0]'
            cand --language 'The language of the pages, such as en'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand --price 'What one part costs, such as 0.0079'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand -l 'Each non-empty line is a message'
            cand --lines 'Each non-empty line is a message'
            cand --smart 'Respell the quotes, dashes, spaces and invisible characters that the alphabet lacks'
            cand -0 'Messages end with NUL'
            cand --null 'Messages end with NUL'
            cand --exact 'Keep the last line end and CR LF, and try no equivalent spelling'
            cand --no-header 'The CSV has no header, so columns go by number'
            cand --json 'Write JSON Lines'
            cand --csv 'Write CSV, after the input''s own columns'
            cand --keep-rows 'Keep --json or --csv in step with the input: a row out for each row in, and no parts joined'
            cand --status-report 'Ask for a status report'
            cand --at 'Put `AT+CMGS=<length>` on a line before each PDU'
            cand --summary 'Give one report for the whole batch'
        }
        &'sms7;inspect'= {
            cand --hex 'Take the record from here, and not from a file'
            cand -a 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1'
            cand --alphabet 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1'
            cand --skip 'Drop the first N octets of each record'
            cand -f 'How bytes are written [default: hex]'
            cand --format 'How bytes are written [default: hex]'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --fill-bits 'Bare text starts after N bits, since its header was taken away'
            cand --length 'Each bare or udh record has N septets, as TP-UDL counts them'
            cand -e 'The encoding of a file that has no byte order mark'
            cand --encoding 'The encoding of a file that has no byte order mark'
            cand --input 'Read rows, whose columns are known by their names'
            cand --column 'Say which column has a role, as in text=Offer or text=3'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --guess 'Where another reading is clearly text, take it instead of warning'
            cand --override 'Let -a and -f beat a record''s own header and coding scheme'
            cand --scan 'Pass over lines that hold no record, as in a system log'
            cand --wrapped 'Join lines of hex up to an empty line, as from `xxd -p`'
            cand --no-header 'The CSV has no header, so columns go by number'
        }
        &'sms7;alphabets'= {
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --json 'Write an object per alphabet, as JSON Lines'
        }
        &'sms7;table'= {
            cand --edition 'The edition of the draft''s tables [default: 2026-02]'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
        }
        &'sms7;completions'= {
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help; `sms7 help COMMAND` and the man pages say more'
            cand --help 'Print help; `sms7 help COMMAND` and the man pages say more'
        }
        &'sms7;help'= {
            cand encode 'Turn text into septets, PDUs or pages, split into submessages'
            cand decode 'Turn hex, PDUs, pages, logs or dumps into text, reassembled'
            cand count 'Say what a text costs, why, and what would be cheaper'
            cand inspect 'Show records field by field and septet by septet'
            cand alphabets 'List the alphabets'
            cand table 'Show one alphabet as a 16 x 8 chart per table'
            cand completions 'Write the completion script for a shell'
            cand help 'Print this message or the help of the given subcommand(s)'
        }
        &'sms7;help;encode'= {
        }
        &'sms7;help;decode'= {
        }
        &'sms7;help;count'= {
        }
        &'sms7;help;inspect'= {
        }
        &'sms7;help;alphabets'= {
        }
        &'sms7;help;table'= {
        }
        &'sms7;help;completions'= {
        }
        &'sms7;help;help'= {
        }
    ]
    $completions[$command]
}
