# Print an optspec for argparse to handle cmd's options that are independent of any subcommand.
function __fish_sms7_global_optspecs
    string join \n h/help V/version
end

function __fish_sms7_needs_command
    # Figure out if the current invocation already has a command.
    set -l cmd (commandline -opc)
    set -e cmd[1]
    argparse -s (__fish_sms7_global_optspecs) -- $cmd 2>/dev/null
    or return
    if set -q argv[1]
        # Also print the command, so this can be used to figure out what it is.
        echo $argv[1]
        return 1
    end
    return 0
end

function __fish_sms7_using_subcommand
    set -l cmd (__fish_sms7_needs_command)
    test -z "$cmd"
    and return 1
    contains -- $cmd[1] $argv
end

complete -c sms7 -n "__fish_sms7_needs_command" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_needs_command" -s V -l version -d 'Print version'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "encode" -d 'Turn text into septets, PDUs or pages, and split long messages'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "decode" -d 'Turn hex, PDUs, logs or packet captures into text, and join long messages'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "convert" -d 'Change the format, frame or alphabet of records, and keep everything else'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "repair" -d 'Recover the text that was sent from a garbled one, and say what went wrong'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "count" -d 'Say what a text costs, why, and what would be cheaper'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "inspect" -d 'Show records field by field and septet by septet'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "alphabets" -d 'List the alphabets'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "table" -d 'Show one alphabet as a 16 x 8 chart per table'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "completions" -d 'Write the completion script for a shell'
complete -c sms7 -n "__fish_sms7_needs_command" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s t -l text -d 'Use TEXT as the input' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s a -l alphabet -d 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
auto\t''
draft\t''
8bit\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l unmappable -d 'What to do with a character that the alphabet lacks' -r -f -a "error\t'Stop with an error'
replace\t'Write one `?`'
skip\t'Leave it out'
translit\t'Write a look-alike, else the nearest Latin spelling, else `?`'
reference\t'Write a character reference, which loses nothing (draft alphabets only, from U+00A0 up)'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s e -l encoding -d 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l csi -d 'With `ansi`, convert a terminal\'s styles to the control sequences of a draft alphabet' -r -f -a "text\t'Resolve character references and leave styling out'
ansi\t'Resolve references; styling is a terminal\'s `ESC [ ... m`, in both directions'
keep\t'Leave U+009B and what follows as it is'
replace\t'Show every CSI as U+FFFD, like a handset without CSI'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l template -d 'Make each row\'s text from its columns, as in \'Hi {{Name}}\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s f -l format -d 'How to write the bytes [default: hex; for SMPP, hex-septets]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l frame -d 'The frame to put the text in' -r -f -a "auto\t'Bare if it fits one SMS, and otherwise udh'
bare\t'Text alone, of any length; also USSD'
udh\t'A user data header, then text'
user-data\t'A header only where one is needed, as SMPP wants; with --json or --csv'
pdu\t'A PDU with its SMSC prefix, as modems have it'
tpdu\t'A PDU without the SMSC prefix'
rp\t'RP-DATA, as in the body of a SIP message; needs --smsc'
smpp\t'A whole submit_sm of SMPP 3.4'
cbs\t'A cell broadcast page of 88 octets'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l fill -d 'What to put in seven spare bits at the end of bare and udh records' -r -f -a "cr\t'A CR, as TS 23.038 says; a last septet 0x00 is text'
zero\t'Zeros; a last septet 0x00 on an octet boundary is fill'"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l ref -d 'The concatenation reference of the first split message [default: derived from its text]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l ref-bits -d 'The size of concatenation references' -r -f -a "8\t''
16\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l max-parts -d 'Refuse a message of more than N parts, and say how it could fit [default: 255]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l to -d 'Write SMS-SUBMIT to this number' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l from -d 'Write SMS-DELIVER from this number or name; in SMPP, the sender' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l time -d 'The time stamp of SMS-DELIVER [default: now]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l smsc -d 'The service centre [default: the modem\'s own]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l validity -d 'How long the network tries to deliver, such as 2d' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l class -d 'The message class; 0 is a flash message' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l message-ref -d 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l protocol-id -d 'The protocol identifier, TP-PID [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l port -d 'Send to an application\'s port; the source port is 0 unless it is given' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l element -d 'Put an element into each header, such as 0x01:0003; may be repeated' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l dcs -d 'Write this coding scheme, and use only the alphabets that it allows' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l message-id -d 'The message identifier of the pages [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l serial -d 'The serial number of the first message [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l language -d 'The language of the pages, such as en' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l output-dir -d 'Write a file for each input into DIR' -r -f -a "(__fish_complete_directories)"
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s j -l jobs -d 'With --output-dir, work on N files at once [default: the number of cores]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s l -l lines -d 'Treat each non-empty line as a message'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l smart -d 'Replace quotes, dashes, spaces and Greek capitals that the alphabet lacks with look-alikes'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s 0 -l null -d 'Read messages that each end with NUL'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l exact -d 'Keep the last line end and CR LF, and do not normalise the text'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l json -d 'Write JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l csv -d 'Write CSV; after --input, it starts with the input\'s columns'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l xlsx -d 'Write the rows of --csv as an Excel workbook'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l bom -d 'Start the CSV with a byte order mark, which Excel needs to read UTF-8'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l keep-rows -d 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l status-report -d 'Ask for a status report, or in SMPP for a receipt'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l at -d 'Put `AT+CMGS=<length>` on a line before each PDU'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -l keep-names -d 'Name the files of --output-dir after the inputs, as for a folder'
complete -c sms7 -n "__fish_sms7_using_subcommand encode" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s a -l alphabet -d 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
ucs2-le\t''
utf8\t''
latin1\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l hex -d 'Read this record instead of a file; may be repeated' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l skip -d 'Drop the first N octets of each record' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s f -l format -d 'How the input is written [default: hex]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l frame -d 'The frame around the text' -r -f -a "auto\t'Recognise the frame of each record'
bare\t'Text alone, of any length; also USSD'
udh\t'A user data header, then text'
pdu\t'A PDU with its SMSC prefix, as modems have it'
tpdu\t'A PDU without the SMSC prefix'
rp\t'RP-DATA, RP-ACK or RP-ERROR, as in IMS and core network traces'
smpp\t'SMPP PDUs; with -f packed, a binary stream of them'
cbs\t'Cell broadcast: a page, the pages of 3G or LTE, or ETWS'"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l fill -d 'What the sender put in seven spare bits at the end of bare and udh records' -r -f -a "cr\t'A CR, as TS 23.038 says; a last septet 0x00 is text'
zero\t'Zeros; a last septet 0x00 on an octet boundary is fill'"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l fill-bits -d 'Skip N fill bits at the start of bare text whose header was removed' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l length -d 'Each bare or udh record has N septets, as TP-UDL counts them' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s e -l encoding -d 'The encoding of a file that has no byte order mark' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l output-dir -d 'Write a file for each input into DIR' -r -f -a "(__fish_complete_directories)"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s j -l jobs -d 'With --output-dir, work on N files at once [default: the number of cores]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l within -d 'Never join parts whose times are further apart than this [default: 24h]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l csi -d 'What to do with a draft alphabet\'s control sequences' -r -f -a "text\t'Resolve character references and leave styling out'
ansi\t'Resolve references; styling is a terminal\'s `ESC [ ... m`, in both directions'
keep\t'Leave U+009B and what follows as it is'
replace\t'Show every CSI as U+FFFD, like a handset without CSI'"
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l guess -d 'If a record is clearly in another alphabet or encoding, use that instead of warning'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l override -d 'Use -a and -f even if a record\'s header or coding scheme says otherwise'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l scan -d 'Skip lines that hold no record, as in a system log'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l wrapped -d 'Join lines of hex up to an empty line, as from `xxd -p`'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l json -d 'Write JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l csv -d 'Write CSV; after --input, it starts with the input\'s columns'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l xlsx -d 'Write the rows of --csv as an Excel workbook'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l bom -d 'Start the CSV with a byte order mark, which Excel needs to read UTF-8'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l keep-rows -d 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s l -l lines -d 'End each message with LF, whatever the format'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s 0 -l null -d 'End each message with NUL'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l exact -d 'Add no line end, and do not compose to NFC'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l strict -d 'Fail on an unassigned cell, on a part that ends inside a character, and on bare text that seems to be in another encoding'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -l no-pagination -d 'Write LF for a page break'
complete -c sms7 -n "__fish_sms7_using_subcommand decode" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l to-format -d 'Write the same septets in this format [default: that of -f]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l to-frame -d 'Write the same text or TPDU in this frame [default: each record\'s own]' -r -f -a "bare\t'Text alone: parts are joined, and their headers go'
udh\t'A user data header, then text; bare text gets a header and is split'
pdu\t'A PDU with an SMSC prefix, from a PDU, a TPDU or an RP message'
tpdu\t'A PDU without the SMSC prefix, from the same'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l to-alphabet -d 'Encode each text again, in this alphabet or the cheapest of a list, and keep its other fields' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
auto\t''
draft\t''
8bit\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l to-edition -d 'Encode each text of a draft alphabet again, in this edition' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l unmappable -d 'What to do with a character that the new alphabet lacks' -r -f -a "error\t'Stop with an error'
replace\t'Write one `?`'
skip\t'Leave it out'
translit\t'Write a look-alike, else the nearest Latin spelling, else `?`'
reference\t'Write a character reference, which loses nothing (draft alphabets only, from U+00A0 up)'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l ref -d 'The reference of the first split message [default: its old one, or derived from its text]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l ref-bits -d 'The size of references [default: that of the old one, or 8]' -r -f -a "8\t''
16\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l max-parts -d 'Do not convert a message that would need more than N parts' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s a -l alphabet -d 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
ucs2-le\t''
utf8\t''
latin1\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l hex -d 'Read this record instead of a file; may be repeated' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l skip -d 'Drop the first N octets of each record' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s f -l format -d 'How the input is written [default: hex]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l frame -d 'The frame around the text' -r -f -a "auto\t'Recognise the frame of each record'
bare\t'Text alone, of any length; also USSD'
udh\t'A user data header, then text'
pdu\t'A PDU with its SMSC prefix, as modems have it'
tpdu\t'A PDU without the SMSC prefix'
rp\t'RP-DATA, RP-ACK or RP-ERROR, as in IMS and core network traces'
smpp\t'SMPP PDUs; with -f packed, a binary stream of them'
cbs\t'Cell broadcast: a page, the pages of 3G or LTE, or ETWS'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l fill -d 'What the sender put in seven spare bits at the end of bare and udh records' -r -f -a "cr\t'A CR, as TS 23.038 says; a last septet 0x00 is text'
zero\t'Zeros; a last septet 0x00 on an octet boundary is fill'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l fill-bits -d 'Skip N fill bits at the start of bare text whose header was removed' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l length -d 'Each bare or udh record has N septets, as TP-UDL counts them' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s e -l encoding -d 'The encoding of a file that has no byte order mark' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l output-dir -d 'Write a file for each input into DIR' -r -f -a "(__fish_complete_directories)"
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s j -l jobs -d 'With --output-dir, work on N files at once [default: the number of cores]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l within -d 'Never join parts whose times are further apart than this [default: 24h]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l smart -d 'Respell the quotes, dashes, spaces and invisible characters that the new alphabet lacks'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l exact -d 'Try no equivalent spelling, and do not compose to NFC'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l strict -d 'Do not convert a text that has an unassigned cell or an unfinished shift, or seems to be in another encoding'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l guess -d 'If a record is clearly in another alphabet or encoding, use that instead of warning'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l override -d 'Use -a and -f even if a record\'s header or coding scheme says otherwise'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l scan -d 'Skip lines that hold no record, as in a system log'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l wrapped -d 'Join lines of hex up to an empty line, as from `xxd -p`'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand convert" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s t -l text -d 'Use TEXT as the input' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s a -l alphabet -d 'The alphabets that the text may have been shown in, besides the default one' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
auto\t''
draft\t''
8bit\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s e -l encoding -d 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l output-dir -d 'Write a file for each input into DIR' -r -f -a "(__fish_complete_directories)"
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s j -l jobs -d 'With --output-dir, work on N files at once [default: the number of cores]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s l -l lines -d 'Treat each non-empty line as a message'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l json -d 'Write JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l csv -d 'Write CSV; after --input, it starts with the input\'s columns'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l xlsx -d 'Write the rows of --csv as an Excel workbook'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l bom -d 'Start the CSV with a byte order mark, which Excel needs to read UTF-8'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l keep-rows -d 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s 0 -l null -d 'Messages end with NUL, in the input and the output'
complete -c sms7 -n "__fish_sms7_using_subcommand repair" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s t -l text -d 'Use TEXT as the input' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s a -l alphabet -d 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
auto\t''
draft\t''
8bit\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l unmappable -d 'What to do with a character that the alphabet lacks' -r -f -a "error\t'Stop with an error'
replace\t'Write one `?`'
skip\t'Leave it out'
translit\t'Write a look-alike, else the nearest Latin spelling, else `?`'
reference\t'Write a character reference, which loses nothing (draft alphabets only, from U+00A0 up)'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s e -l encoding -d 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l csi -d 'With `ansi`, convert a terminal\'s styles to the control sequences of a draft alphabet' -r -f -a "text\t'Resolve character references and leave styling out'
ansi\t'Resolve references; styling is a terminal\'s `ESC [ ... m`, in both directions'
keep\t'Leave U+009B and what follows as it is'
replace\t'Show every CSI as U+FFFD, like a handset without CSI'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l template -d 'Make each row\'s text from its columns, as in \'Hi {{Name}}\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s f -l format -d 'How to write the bytes [default: hex; for SMPP, hex-septets]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l frame -d 'The frame to put the text in' -r -f -a "auto\t'Bare if it fits one SMS, and otherwise udh'
bare\t'Text alone, of any length; also USSD'
udh\t'A user data header, then text'
user-data\t'A header only where one is needed, as SMPP wants; with --json or --csv'
pdu\t'A PDU with its SMSC prefix, as modems have it'
tpdu\t'A PDU without the SMSC prefix'
rp\t'RP-DATA, as in the body of a SIP message; needs --smsc'
smpp\t'A whole submit_sm of SMPP 3.4'
cbs\t'A cell broadcast page of 88 octets'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l fill -d 'What to put in seven spare bits at the end of bare and udh records' -r -f -a "cr\t'A CR, as TS 23.038 says; a last septet 0x00 is text'
zero\t'Zeros; a last septet 0x00 on an octet boundary is fill'"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l ref -d 'The concatenation reference of the first split message [default: derived from its text]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l ref-bits -d 'The size of concatenation references' -r -f -a "8\t''
16\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l max-parts -d 'Refuse a message of more than N parts, and say how it could fit [default: 255]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l to -d 'Write SMS-SUBMIT to this number' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l from -d 'Write SMS-DELIVER from this number or name; in SMPP, the sender' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l time -d 'The time stamp of SMS-DELIVER [default: now]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l smsc -d 'The service centre [default: the modem\'s own]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l validity -d 'How long the network tries to deliver, such as 2d' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l class -d 'The message class; 0 is a flash message' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l message-ref -d 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l protocol-id -d 'The protocol identifier, TP-PID [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l port -d 'Send to an application\'s port; the source port is 0 unless it is given' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l element -d 'Put an element into each header, such as 0x01:0003; may be repeated' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l dcs -d 'Write this coding scheme, and use only the alphabets that it allows' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l message-id -d 'The message identifier of the pages [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l serial -d 'The serial number of the first message [default: 0]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l language -d 'The language of the pages, such as en' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l price -d 'The price of one part, such as 0.0079' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l output-dir -d 'Count as encode does with this flag' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s l -l lines -d 'Treat each non-empty line as a message'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l smart -d 'Replace quotes, dashes, spaces and Greek capitals that the alphabet lacks with look-alikes'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s 0 -l null -d 'Read messages that each end with NUL'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l exact -d 'Keep the last line end and CR LF, and do not normalise the text'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l json -d 'Write JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l csv -d 'Write CSV; after --input, it starts with the input\'s columns'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l xlsx -d 'Write the rows of --csv as an Excel workbook'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l bom -d 'Start the CSV with a byte order mark, which Excel needs to read UTF-8'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l keep-rows -d 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l status-report -d 'Ask for a status report, or in SMPP for a receipt'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l at -d 'Put `AT+CMGS=<length>` on a line before each PDU'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l summary -d 'Print one report for the whole batch'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -l show-parts -d 'Show each part\'s text and size, and why it ends where it does'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand count" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s a -l alphabet -d 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''
european\t''
greek\t''
hebrew\t''
urdu-draft\t''
bengali-draft\t''
gujarati-draft\t''
hindi-draft\t''
kannada-draft\t''
malayalam-draft\t''
oriya-draft\t''
punjabi-draft\t''
tamil-draft\t''
telugu-draft\t''
thai\t''
lao\t''
khmer\t''
manipuri\t''
sinhala\t''
armenian\t''
georgian\t''
ukrainian\t''
santali\t''
ucs2\t''
ucs2-le\t''
utf8\t''
latin1\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l hex -d 'Read this record instead of a file; may be repeated' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l skip -d 'Drop the first N octets of each record' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s f -l format -d 'How the input is written [default: hex]' -r -f -a "hex\t'Packed octets as hex, a record a line'
hex-septets\t'A septet per octet as hex, a record a line (SMPP)'
packed\t'Packed octets, binary'
septets\t'A septet per byte, binary'"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l frame -d 'The frame around the text' -r -f -a "auto\t'Recognise the frame of each record'
bare\t'Text alone, of any length; also USSD'
udh\t'A user data header, then text'
pdu\t'A PDU with its SMSC prefix, as modems have it'
tpdu\t'A PDU without the SMSC prefix'
rp\t'RP-DATA, RP-ACK or RP-ERROR, as in IMS and core network traces'
smpp\t'SMPP PDUs; with -f packed, a binary stream of them'
cbs\t'Cell broadcast: a page, the pages of 3G or LTE, or ETWS'"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l fill -d 'What the sender put in seven spare bits at the end of bare and udh records' -r -f -a "cr\t'A CR, as TS 23.038 says; a last septet 0x00 is text'
zero\t'Zeros; a last septet 0x00 on an octet boundary is fill'"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l fill-bits -d 'Skip N fill bits at the start of bare text whose header was removed' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l length -d 'Each bare or udh record has N septets, as TP-UDL counts them' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s e -l encoding -d 'The encoding of a file that has no byte order mark' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l input -d 'Read rows from a table or JSON; columns are recognised by their names' -r -f -a "csv\t'Values separated by commas, semicolons, tabs or bars, under a header'
xlsx\t'An Excel or LibreOffice workbook'
json\t'JSON Lines, or one array of objects'"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l column -d 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l sheet -d 'The sheet of a workbook to read [default: the first visible one with rows]' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l locking -d 'Use this standard locking-shift table, without its single-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l single -d 'Use this standard single-shift table, without its locking-shift table' -r -f -a "default\t''
turkish\t''
spanish\t''
portuguese\t''
bengali-standard\t''
gujarati-standard\t''
hindi-standard\t''
kannada-standard\t''
malayalam-standard\t''
oriya-standard\t''
punjabi-standard\t''
tamil-standard\t''
telugu-standard\t''
urdu-standard\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l glob -d 'In a folder, read only the files that match, such as \'*.hex\'' -r
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l guess -d 'If a record is clearly in another alphabet or encoding, use that instead of warning'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l override -d 'Use -a and -f even if a record\'s header or coding scheme says otherwise'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l scan -d 'Skip lines that hold no record, as in a system log'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l wrapped -d 'Join lines of hex up to an empty line, as from `xxd -p`'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l no-header -d 'Read a table without a header; name its columns by number'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l no-quoting -d 'Treat quotes in the CSV as text'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -l json -d 'Write an object per record, as JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s q -l quiet -d 'Show only errors on standard error'
complete -c sms7 -n "__fish_sms7_using_subcommand inspect" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand alphabets" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand alphabets" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand alphabets" -l json -d 'Write an object per alphabet, as JSON Lines'
complete -c sms7 -n "__fish_sms7_using_subcommand alphabets" -s h -l help -d 'Print help'
complete -c sms7 -n "__fish_sms7_using_subcommand table" -l edition -d 'The edition of the draft\'s tables [default: 2026-02]' -r -f -a "2026-02\t''
2026-08\t''"
complete -c sms7 -n "__fish_sms7_using_subcommand table" -l table -d 'Load the alphabet from a Unicode "Format A" mapping file' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand table" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand table" -l json -d 'Write a line of JSON for each assigned cell'
complete -c sms7 -n "__fish_sms7_using_subcommand table" -l csv -d 'Write a row of CSV for each assigned cell'
complete -c sms7 -n "__fish_sms7_using_subcommand table" -l mapping -d 'Write the Unicode "Format A" mapping file that --table reads'
complete -c sms7 -n "__fish_sms7_using_subcommand table" -s h -l help -d 'Print help (see more with \'--help\')'
complete -c sms7 -n "__fish_sms7_using_subcommand completions" -s o -l output -d 'Write to FILE, which is replaced only when the run has ended' -r -F
complete -c sms7 -n "__fish_sms7_using_subcommand completions" -s h -l help -d 'Print help'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "encode" -d 'Turn text into septets, PDUs or pages, and split long messages'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "decode" -d 'Turn hex, PDUs, logs or packet captures into text, and join long messages'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "convert" -d 'Change the format, frame or alphabet of records, and keep everything else'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "repair" -d 'Recover the text that was sent from a garbled one, and say what went wrong'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "count" -d 'Say what a text costs, why, and what would be cheaper'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "inspect" -d 'Show records field by field and septet by septet'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "alphabets" -d 'List the alphabets'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "table" -d 'Show one alphabet as a 16 x 8 chart per table'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "completions" -d 'Write the completion script for a shell'
complete -c sms7 -n "__fish_sms7_using_subcommand help; and not __fish_seen_subcommand_from encode decode convert repair count inspect alphabets table completions help" -f -a "help" -d 'Print this message or the help of the given subcommand(s)'
complete -c sms7 -n "__fish_sms7_using_subcommand table" -f -a "default turkish spanish portuguese bengali-standard gujarati-standard hindi-standard kannada-standard malayalam-standard oriya-standard punjabi-standard tamil-standard telugu-standard urdu-standard european greek hebrew urdu-draft bengali-draft gujarati-draft hindi-draft kannada-draft malayalam-draft oriya-draft punjabi-draft tamil-draft telugu-draft thai lao khmer manipuri sinhala armenian georgian ukrainian santali"
complete -c sms7 -n "__fish_sms7_using_subcommand completions" -f -a "bash elvish fish powershell zsh"
