
using namespace System.Management.Automation
using namespace System.Management.Automation.Language

Register-ArgumentCompleter -Native -CommandName 'sms7' -ScriptBlock {
    param($wordToComplete, $commandAst, $cursorPosition)

    $commandElements = $commandAst.CommandElements
    $command = @(
        'sms7'
        for ($i = 1; $i -lt $commandElements.Count; $i++) {
            $element = $commandElements[$i]
            if ($element -isnot [StringConstantExpressionAst] -or
                $element.StringConstantType -ne [StringConstantType]::BareWord -or
                $element.Value.StartsWith('-') -or
                $element.Value -eq $wordToComplete) {
                break
        }
        $element.Value
    }) -join ';'

    $completions = @(switch ($command) {
        'sms7' {
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('encode', 'encode', [CompletionResultType]::ParameterValue, 'Turn text into septets, PDUs or pages, split into submessages')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Turn hex, PDUs, pages, logs or dumps into text, reassembled')
            [CompletionResult]::new('count', 'count', [CompletionResultType]::ParameterValue, 'Say what a text costs, why, and what would be cheaper')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Show records field by field and septet by septet')
            [CompletionResult]::new('alphabets', 'alphabets', [CompletionResultType]::ParameterValue, 'List the alphabets')
            [CompletionResult]::new('table', 'table', [CompletionResultType]::ParameterValue, 'Show one alphabet as a 16 x 8 chart per table')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Write the completion script for a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'sms7;encode' {
            [CompletionResult]::new('-t', '-t', [CompletionResultType]::ParameterName, 'Take TEXT as the input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Take TEXT as the input')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)')
            [CompletionResult]::new('--unmappable', '--unmappable', [CompletionResultType]::ParameterName, 'What to do with a character that the alphabet lacks')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'With `ansi`, a terminal''s styles become a draft alphabet''s')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows, whose columns are known by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first with rows]')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'What surrounds the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What fills seven spare bits in bare and udh records')
            [CompletionResult]::new('--ref', '--ref', [CompletionResultType]::ParameterName, 'The reference of the first split message [default: derived from its text]')
            [CompletionResult]::new('--ref-bits', '--ref-bits', [CompletionResultType]::ParameterName, 'The size of references')
            [CompletionResult]::new('--max-parts', '--max-parts', [CompletionResultType]::ParameterName, 'Refuse a message of more than N parts')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Write SMS-SUBMIT to this number')
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Write SMS-DELIVER from this number or name; in SMPP, the sender')
            [CompletionResult]::new('--time', '--time', [CompletionResultType]::ParameterName, 'The time stamp of SMS-DELIVER [default: now]')
            [CompletionResult]::new('--smsc', '--smsc', [CompletionResultType]::ParameterName, 'The service centre [default: the modem''s own]')
            [CompletionResult]::new('--validity', '--validity', [CompletionResultType]::ParameterName, 'How long the network tries to deliver, such as 2d')
            [CompletionResult]::new('--class', '--class', [CompletionResultType]::ParameterName, 'The message class; 0 is a flash message')
            [CompletionResult]::new('--message-ref', '--message-ref', [CompletionResultType]::ParameterName, 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]')
            [CompletionResult]::new('--protocol-id', '--protocol-id', [CompletionResultType]::ParameterName, 'TP-PID [default: 0]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'Send to an application''s port; the source port is 0 unless it is given')
            [CompletionResult]::new('--element', '--element', [CompletionResultType]::ParameterName, 'Put an element into each header, such as 0x01:0003; may be repeated')
            [CompletionResult]::new('--dcs', '--dcs', [CompletionResultType]::ParameterName, 'The coding scheme; only alphabets that it can stand for are used')
            [CompletionResult]::new('--message-id', '--message-id', [CompletionResultType]::ParameterName, 'The message identifier of the pages [default: 0]')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'The serial number of the first message [default: 0]')
            [CompletionResult]::new('--language', '--language', [CompletionResultType]::ParameterName, 'The language of the pages, such as en')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'The standard locking-shift table alone')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'The standard single-shift table alone')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Write a file per submessage into DIR, named in order')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Each non-empty line is a message')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Each non-empty line is a message')
            [CompletionResult]::new('--smart', '--smart', [CompletionResultType]::ParameterName, 'Respell the quotes, dashes, spaces and invisible characters that the alphabet lacks')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'Messages end with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'Messages end with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Keep the last line end and CR LF, and try no equivalent spelling')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'The table has no header, so columns go by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Quotes in the CSV are text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV, after the input''s own columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the same rows as a workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Keep the output in step with the input: a row out for each row in, and no parts joined')
            [CompletionResult]::new('--status-report', '--status-report', [CompletionResultType]::ParameterName, 'Ask for a status report, or in SMPP for a receipt')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Put `AT+CMGS=<length>` on a line before each PDU')
            break
        }
        'sms7;decode' {
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Take the record from here, and not from a file')
            [CompletionResult]::new('--skip', '--skip', [CompletionResultType]::ParameterName, 'Drop the first N octets of each record')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'What surrounds the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What fills seven spare bits in bare and udh records')
            [CompletionResult]::new('--fill-bits', '--fill-bits', [CompletionResultType]::ParameterName, 'Bare text starts after N bits, since its header was taken away')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Each bare or udh record has N septets, as TP-UDL counts them')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows, whose columns are known by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first with rows]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'The standard locking-shift table alone')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'The standard single-shift table alone')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Never join parts whose times are further apart than this [default: 24h]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'What becomes of a draft alphabet''s control sequences')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--guess', '--guess', [CompletionResultType]::ParameterName, 'Where another reading is clearly text, take it instead of warning')
            [CompletionResult]::new('--override', '--override', [CompletionResultType]::ParameterName, 'Let -a and -f beat a record''s own header and coding scheme')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Pass over lines that hold no record, as in a system log')
            [CompletionResult]::new('--wrapped', '--wrapped', [CompletionResultType]::ParameterName, 'Join lines of hex up to an empty line, as from `xxd -p`')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'The table has no header, so columns go by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Quotes in the CSV are text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV, after the input''s own columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the same rows as a workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Keep the output in step with the input: a row out for each row in, and no parts joined')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'End each message with LF, whatever the format')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'End each message with LF, whatever the format')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'End each message with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'End each message with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Add no line end, and do not compose to NFC')
            [CompletionResult]::new('--strict', '--strict', [CompletionResultType]::ParameterName, 'Fail on an unassigned cell, an unfinished shift or a better reading')
            [CompletionResult]::new('--no-pagination', '--no-pagination', [CompletionResultType]::ParameterName, 'Write LF for a page break')
            break
        }
        'sms7;count' {
            [CompletionResult]::new('-t', '-t', [CompletionResultType]::ParameterName, 'Take TEXT as the input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Take TEXT as the input')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'An id (0x1D), a name (thai, ucs2), or a list to take the cheapest of (auto, auto,draft)')
            [CompletionResult]::new('--unmappable', '--unmappable', [CompletionResultType]::ParameterName, 'What to do with a character that the alphabet lacks')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'With `ansi`, a terminal''s styles become a draft alphabet''s')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows, whose columns are known by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first with rows]')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'What surrounds the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What fills seven spare bits in bare and udh records')
            [CompletionResult]::new('--ref', '--ref', [CompletionResultType]::ParameterName, 'The reference of the first split message [default: derived from its text]')
            [CompletionResult]::new('--ref-bits', '--ref-bits', [CompletionResultType]::ParameterName, 'The size of references')
            [CompletionResult]::new('--max-parts', '--max-parts', [CompletionResultType]::ParameterName, 'Refuse a message of more than N parts')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Write SMS-SUBMIT to this number')
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Write SMS-DELIVER from this number or name; in SMPP, the sender')
            [CompletionResult]::new('--time', '--time', [CompletionResultType]::ParameterName, 'The time stamp of SMS-DELIVER [default: now]')
            [CompletionResult]::new('--smsc', '--smsc', [CompletionResultType]::ParameterName, 'The service centre [default: the modem''s own]')
            [CompletionResult]::new('--validity', '--validity', [CompletionResultType]::ParameterName, 'How long the network tries to deliver, such as 2d')
            [CompletionResult]::new('--class', '--class', [CompletionResultType]::ParameterName, 'The message class; 0 is a flash message')
            [CompletionResult]::new('--message-ref', '--message-ref', [CompletionResultType]::ParameterName, 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]')
            [CompletionResult]::new('--protocol-id', '--protocol-id', [CompletionResultType]::ParameterName, 'TP-PID [default: 0]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'Send to an application''s port; the source port is 0 unless it is given')
            [CompletionResult]::new('--element', '--element', [CompletionResultType]::ParameterName, 'Put an element into each header, such as 0x01:0003; may be repeated')
            [CompletionResult]::new('--dcs', '--dcs', [CompletionResultType]::ParameterName, 'The coding scheme; only alphabets that it can stand for are used')
            [CompletionResult]::new('--message-id', '--message-id', [CompletionResultType]::ParameterName, 'The message identifier of the pages [default: 0]')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'The serial number of the first message [default: 0]')
            [CompletionResult]::new('--language', '--language', [CompletionResultType]::ParameterName, 'The language of the pages, such as en')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'The standard locking-shift table alone')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'The standard single-shift table alone')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('--price', '--price', [CompletionResultType]::ParameterName, 'What one part costs, such as 0.0079')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Count as encode does with this flag')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Each non-empty line is a message')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Each non-empty line is a message')
            [CompletionResult]::new('--smart', '--smart', [CompletionResultType]::ParameterName, 'Respell the quotes, dashes, spaces and invisible characters that the alphabet lacks')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'Messages end with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'Messages end with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Keep the last line end and CR LF, and try no equivalent spelling')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'The table has no header, so columns go by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Quotes in the CSV are text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV, after the input''s own columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the same rows as a workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Keep the output in step with the input: a row out for each row in, and no parts joined')
            [CompletionResult]::new('--status-report', '--status-report', [CompletionResultType]::ParameterName, 'Ask for a status report, or in SMPP for a receipt')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Put `AT+CMGS=<length>` on a line before each PDU')
            [CompletionResult]::new('--summary', '--summary', [CompletionResultType]::ParameterName, 'Give one report for the whole batch')
            break
        }
        'sms7;inspect' {
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet of text that names none: an id (0x1D), a name (thai), ucs2, utf8 or latin1')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Take the record from here, and not from a file')
            [CompletionResult]::new('--skip', '--skip', [CompletionResultType]::ParameterName, 'Drop the first N octets of each record')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How bytes are written [default: hex]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'What surrounds the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What fills seven spare bits in bare and udh records')
            [CompletionResult]::new('--fill-bits', '--fill-bits', [CompletionResultType]::ParameterName, 'Bare text starts after N bits, since its header was taken away')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Each bare or udh record has N septets, as TP-UDL counts them')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows, whose columns are known by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first with rows]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'The standard locking-shift table alone')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'The standard single-shift table alone')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--guess', '--guess', [CompletionResultType]::ParameterName, 'Where another reading is clearly text, take it instead of warning')
            [CompletionResult]::new('--override', '--override', [CompletionResultType]::ParameterName, 'Let -a and -f beat a record''s own header and coding scheme')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Pass over lines that hold no record, as in a system log')
            [CompletionResult]::new('--wrapped', '--wrapped', [CompletionResultType]::ParameterName, 'Join lines of hex up to an empty line, as from `xxd -p`')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'The table has no header, so columns go by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Quotes in the CSV are text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write an object per record, as JSON Lines')
            break
        }
        'sms7;alphabets' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write an object per alphabet, as JSON Lines')
            break
        }
        'sms7;table' {
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            break
        }
        'sms7;completions' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help; `sms7 help COMMAND` and the man pages say more')
            break
        }
        'sms7;help' {
            [CompletionResult]::new('encode', 'encode', [CompletionResultType]::ParameterValue, 'Turn text into septets, PDUs or pages, split into submessages')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Turn hex, PDUs, pages, logs or dumps into text, reassembled')
            [CompletionResult]::new('count', 'count', [CompletionResultType]::ParameterValue, 'Say what a text costs, why, and what would be cheaper')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Show records field by field and septet by septet')
            [CompletionResult]::new('alphabets', 'alphabets', [CompletionResultType]::ParameterValue, 'List the alphabets')
            [CompletionResult]::new('table', 'table', [CompletionResultType]::ParameterValue, 'Show one alphabet as a 16 x 8 chart per table')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Write the completion script for a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'sms7;help;encode' {
            break
        }
        'sms7;help;decode' {
            break
        }
        'sms7;help;count' {
            break
        }
        'sms7;help;inspect' {
            break
        }
        'sms7;help;alphabets' {
            break
        }
        'sms7;help;table' {
            break
        }
        'sms7;help;completions' {
            break
        }
        'sms7;help;help' {
            break
        }
    })

    $completions.Where{ $_.CompletionText -like "$wordToComplete*" } |
        Sort-Object -Property ListItemText
}
