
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
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
            cand -V 'Print version'
            cand --version 'Print version'
            cand encode 'Turn text into septets, split into submessages'
            cand decode 'Turn septets, user data, PDUs or CBS pages into text, reassembled'
            cand count 'Say what a text costs, why, and what would be cheaper'
            cand inspect 'Show records field by field and septet by septet'
            cand alphabets 'List the alphabets'
            cand table 'Show one alphabet as a 16 x 8 chart per table'
            cand completions 'Write the completion script for a shell'
            cand help 'Print this message or the help of the given subcommand(s)'
        }
        &'sms7;encode'= {
            cand -a 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --alphabet 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -t 'Take TEXT as the input'
            cand --text 'Take TEXT as the input'
            cand -e 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --encoding 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --unmappable 'What to do with a character that the alphabet lacks'
            cand --csi 'With `ansi`, a terminal''s styles become a draft alphabet''s styling'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --ref 'The reference of the first split message [default: derived from its text]'
            cand --ref-bits 'The size of references'
            cand --max-parts 'Refuse a message of more than N parts'
            cand --to 'Write SMS-SUBMIT to this number; implies --frame pdu'
            cand --from 'Write SMS-DELIVER from this number or name; implies --frame pdu'
            cand --time 'The time stamp of SMS-DELIVER [default: now]'
            cand --smsc 'The service centre [default: the modem''s own]'
            cand --validity 'How long the network tries to deliver, such as 2d; rounded up to what a PDU can say'
            cand --class 'The message class; 0 is a flash message'
            cand --message-id 'The message identifier of the pages [default: 0]'
            cand --serial 'The serial number of the pages [default: 0]'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --output-dir 'Write a file per submessage into DIR, named in order'
            cand -l 'Each non-empty line is a message'
            cand --lines 'Each non-empty line is a message'
            cand -0 'Messages end with NUL'
            cand --null 'Messages end with NUL'
            cand --exact 'Keep the last line end and CR LF, and try no equivalent spelling'
            cand --smart 'Replace curly quotes, dashes and special spaces where the alphabet lacks them'
            cand --status-report 'Ask for a status report'
            cand --at 'Put `AT+CMGS=<length>` on a line before each PDU'
            cand --json 'Write JSON Lines'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'sms7;decode'= {
            cand -a 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --alphabet 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --length 'Each bare or udh record has N septets, as TP-UDL counts them'
            cand -e 'The encoding of a hex file that has no byte order mark. Output is always UTF-8'
            cand --encoding 'The encoding of a hex file that has no byte order mark. Output is always UTF-8'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --csi 'What becomes of a draft alphabet''s control sequences'
            cand --wrapped 'Join lines of hex up to an empty line, as from `xxd -p` or `od -An -v -tx1`'
            cand --json 'Write an object per message, as JSON Lines'
            cand -l 'End each message with LF, whatever the format'
            cand --lines 'End each message with LF, whatever the format'
            cand -0 'End each message with NUL'
            cand --null 'End each message with NUL'
            cand --exact 'Add no line end, and do not compose 0x10 and 0x11 to NFC'
            cand --strict 'Fail on an unassigned cell or an unfinished shift, instead of substituting'
            cand --no-pagination 'Write LF for a page break'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'sms7;count'= {
            cand -a 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --alphabet 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -t 'Take TEXT as the input'
            cand --text 'Take TEXT as the input'
            cand -e 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --encoding 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]'
            cand --unmappable 'What to do with a character that the alphabet lacks'
            cand --csi 'With `ansi`, a terminal''s styles become a draft alphabet''s styling'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --ref 'The reference of the first split message [default: derived from its text]'
            cand --ref-bits 'The size of references'
            cand --max-parts 'Refuse a message of more than N parts'
            cand --to 'Write SMS-SUBMIT to this number; implies --frame pdu'
            cand --from 'Write SMS-DELIVER from this number or name; implies --frame pdu'
            cand --time 'The time stamp of SMS-DELIVER [default: now]'
            cand --smsc 'The service centre [default: the modem''s own]'
            cand --validity 'How long the network tries to deliver, such as 2d; rounded up to what a PDU can say'
            cand --class 'The message class; 0 is a flash message'
            cand --message-id 'The message identifier of the pages [default: 0]'
            cand --serial 'The serial number of the pages [default: 0]'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -l 'Each non-empty line is a message'
            cand --lines 'Each non-empty line is a message'
            cand -0 'Messages end with NUL'
            cand --null 'Messages end with NUL'
            cand --exact 'Keep the last line end and CR LF, and try no equivalent spelling'
            cand --smart 'Replace curly quotes, dashes and special spaces where the alphabet lacks them'
            cand --status-report 'Ask for a status report'
            cand --at 'Put `AT+CMGS=<length>` on a line before each PDU'
            cand --json 'Write JSON Lines'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'sms7;inspect'= {
            cand -a 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --alphabet 'The alphabet, by id (0x1D, 1d, 29) or name (thai, ucs2)'
            cand --locking 'The standard locking-shift table alone'
            cand --single 'The standard single-shift table alone'
            cand --edition 'The edition of the draft''s tables'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -f 'How bytes are written'
            cand --format 'How bytes are written'
            cand --frame 'What surrounds the text'
            cand --fill 'What fills seven spare bits in bare and udh records'
            cand --length 'Each bare or udh record has N septets, as TP-UDL counts them'
            cand -e 'The encoding of a hex file that has no byte order mark. Output is always UTF-8'
            cand --encoding 'The encoding of a hex file that has no byte order mark. Output is always UTF-8'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --wrapped 'Join lines of hex up to an empty line, as from `xxd -p` or `od -An -v -tx1`'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'sms7;alphabets'= {
            cand --edition 'The edition of the draft''s tables'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand --json 'Write an object per alphabet, as JSON Lines'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'sms7;table'= {
            cand --edition 'The edition of the draft''s tables'
            cand --table 'Load the alphabet from a Unicode "Format A" mapping file'
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help (see more with ''--help'')'
            cand --help 'Print help (see more with ''--help'')'
        }
        &'sms7;completions'= {
            cand -o 'Write to FILE, which is replaced only when the run has ended'
            cand --output 'Write to FILE, which is replaced only when the run has ended'
            cand -h 'Print help'
            cand --help 'Print help'
        }
        &'sms7;help'= {
            cand encode 'Turn text into septets, split into submessages'
            cand decode 'Turn septets, user data, PDUs or CBS pages into text, reassembled'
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
