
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
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('-V', '-V ', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('--version', '--version', [CompletionResultType]::ParameterName, 'Print version')
            [CompletionResult]::new('encode', 'encode', [CompletionResultType]::ParameterValue, 'Turn text into septets, PDUs or pages, and split long messages')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Turn hex, PDUs, logs or packet captures into text, and join long messages')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Change the format, frame or alphabet of records, and keep everything else')
            [CompletionResult]::new('repair', 'repair', [CompletionResultType]::ParameterValue, 'Recover the text that was sent from a garbled one, and say what went wrong')
            [CompletionResult]::new('count', 'count', [CompletionResultType]::ParameterValue, 'Say what a text costs, why, and what would be cheaper')
            [CompletionResult]::new('inspect', 'inspect', [CompletionResultType]::ParameterValue, 'Show records field by field and septet by septet')
            [CompletionResult]::new('alphabets', 'alphabets', [CompletionResultType]::ParameterValue, 'List the alphabets')
            [CompletionResult]::new('table', 'table', [CompletionResultType]::ParameterValue, 'Show one alphabet as a 16 x 8 chart per table')
            [CompletionResult]::new('completions', 'completions', [CompletionResultType]::ParameterValue, 'Write the completion script for a shell')
            [CompletionResult]::new('help', 'help', [CompletionResultType]::ParameterValue, 'Print this message or the help of the given subcommand(s)')
            break
        }
        'sms7;encode' {
            [CompletionResult]::new('-t', '-t', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]')
            [CompletionResult]::new('--unmappable', '--unmappable', [CompletionResultType]::ParameterName, 'What to do with a character that the alphabet lacks')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'With `ansi`, convert a terminal''s styles to the control sequences of a draft alphabet')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('--template', '--template', [CompletionResultType]::ParameterName, 'Make each row''s text from its columns, as in ''Hi {{Name}}''')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How to write the bytes [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How to write the bytes [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'The frame to put the text in')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What to put in seven spare bits at the end of bare and udh records')
            [CompletionResult]::new('--ref', '--ref', [CompletionResultType]::ParameterName, 'The concatenation reference of the first split message [default: derived from its text]')
            [CompletionResult]::new('--ref-bits', '--ref-bits', [CompletionResultType]::ParameterName, 'The size of concatenation references')
            [CompletionResult]::new('--max-parts', '--max-parts', [CompletionResultType]::ParameterName, 'Refuse a message of more than N parts, and say how it could fit [default: 255]')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Write SMS-SUBMIT to this number')
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Write SMS-DELIVER from this number or name; in SMPP, the sender')
            [CompletionResult]::new('--time', '--time', [CompletionResultType]::ParameterName, 'The time stamp of SMS-DELIVER [default: now]')
            [CompletionResult]::new('--smsc', '--smsc', [CompletionResultType]::ParameterName, 'The service centre [default: the modem''s own]')
            [CompletionResult]::new('--validity', '--validity', [CompletionResultType]::ParameterName, 'How long the network tries to deliver, such as 2d')
            [CompletionResult]::new('--class', '--class', [CompletionResultType]::ParameterName, 'The message class; 0 is a flash message')
            [CompletionResult]::new('--message-ref', '--message-ref', [CompletionResultType]::ParameterName, 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]')
            [CompletionResult]::new('--protocol-id', '--protocol-id', [CompletionResultType]::ParameterName, 'The protocol identifier, TP-PID [default: 0]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'Send to an application''s port; the source port is 0 unless it is given')
            [CompletionResult]::new('--element', '--element', [CompletionResultType]::ParameterName, 'Put an element into each header, such as 0x01:0003; may be repeated')
            [CompletionResult]::new('--dcs', '--dcs', [CompletionResultType]::ParameterName, 'Write this coding scheme, and use only the alphabets that it allows')
            [CompletionResult]::new('--message-id', '--message-id', [CompletionResultType]::ParameterName, 'The message identifier of the pages [default: 0]')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'The serial number of the first message [default: 0]')
            [CompletionResult]::new('--language', '--language', [CompletionResultType]::ParameterName, 'The language of the pages, such as en')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Write a file for each input into DIR')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--jobs', '--jobs', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--smart', '--smart', [CompletionResultType]::ParameterName, 'Replace quotes, dashes, spaces and Greek capitals that the alphabet lacks with look-alikes')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'Read messages that each end with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'Read messages that each end with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Keep the last line end and CR LF, and do not normalise the text')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV; after --input, it starts with the input''s columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the rows of --csv as an Excel workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx')
            [CompletionResult]::new('--status-report', '--status-report', [CompletionResultType]::ParameterName, 'Ask for a status report, or in SMPP for a receipt')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Put `AT+CMGS=<length>` on a line before each PDU')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--keep-names', '--keep-names', [CompletionResultType]::ParameterName, 'Name the files of --output-dir after the inputs, as for a folder')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;decode' {
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Read this record instead of a file; may be repeated')
            [CompletionResult]::new('--skip', '--skip', [CompletionResultType]::ParameterName, 'Drop the first N octets of each record')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'The frame around the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What the sender put in seven spare bits at the end of bare and udh records')
            [CompletionResult]::new('--fill-bits', '--fill-bits', [CompletionResultType]::ParameterName, 'Skip N fill bits at the start of bare text whose header was removed')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Each bare or udh record has N septets, as TP-UDL counts them')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Write a file for each input into DIR')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--jobs', '--jobs', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Never join parts whose times are further apart than this [default: 24h]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'What to do with a draft alphabet''s control sequences')
            [CompletionResult]::new('--guess', '--guess', [CompletionResultType]::ParameterName, 'If a record is clearly in another alphabet or encoding, use that instead of warning')
            [CompletionResult]::new('--override', '--override', [CompletionResultType]::ParameterName, 'Use -a and -f even if a record''s header or coding scheme says otherwise')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Skip lines that hold no record, as in a system log')
            [CompletionResult]::new('--wrapped', '--wrapped', [CompletionResultType]::ParameterName, 'Join lines of hex up to an empty line, as from `xxd -p`')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV; after --input, it starts with the input''s columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the rows of --csv as an Excel workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'End each message with LF, whatever the format')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'End each message with LF, whatever the format')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'End each message with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'End each message with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Add no line end, and do not compose to NFC')
            [CompletionResult]::new('--strict', '--strict', [CompletionResultType]::ParameterName, 'Fail on an unassigned cell, on a part that ends inside a character, and on bare text that seems to be in another encoding')
            [CompletionResult]::new('--no-pagination', '--no-pagination', [CompletionResultType]::ParameterName, 'Write LF for a page break')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;convert' {
            [CompletionResult]::new('--to-format', '--to-format', [CompletionResultType]::ParameterName, 'Write the same septets in this format [default: that of -f]')
            [CompletionResult]::new('--to-frame', '--to-frame', [CompletionResultType]::ParameterName, 'Write the same text or TPDU in this frame [default: each record''s own]')
            [CompletionResult]::new('--to-alphabet', '--to-alphabet', [CompletionResultType]::ParameterName, 'Encode each text again, in this alphabet or the cheapest of a list, and keep its other fields')
            [CompletionResult]::new('--to-edition', '--to-edition', [CompletionResultType]::ParameterName, 'Encode each text of a draft alphabet again, in this edition')
            [CompletionResult]::new('--unmappable', '--unmappable', [CompletionResultType]::ParameterName, 'What to do with a character that the new alphabet lacks')
            [CompletionResult]::new('--ref', '--ref', [CompletionResultType]::ParameterName, 'The reference of the first split message [default: its old one, or derived from its text]')
            [CompletionResult]::new('--ref-bits', '--ref-bits', [CompletionResultType]::ParameterName, 'The size of references [default: that of the old one, or 8]')
            [CompletionResult]::new('--max-parts', '--max-parts', [CompletionResultType]::ParameterName, 'Do not convert a message that would need more than N parts')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Read this record instead of a file; may be repeated')
            [CompletionResult]::new('--skip', '--skip', [CompletionResultType]::ParameterName, 'Drop the first N octets of each record')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'The frame around the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What the sender put in seven spare bits at the end of bare and udh records')
            [CompletionResult]::new('--fill-bits', '--fill-bits', [CompletionResultType]::ParameterName, 'Skip N fill bits at the start of bare text whose header was removed')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Each bare or udh record has N septets, as TP-UDL counts them')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Write a file for each input into DIR')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--jobs', '--jobs', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--within', '--within', [CompletionResultType]::ParameterName, 'Never join parts whose times are further apart than this [default: 24h]')
            [CompletionResult]::new('--smart', '--smart', [CompletionResultType]::ParameterName, 'Respell the quotes, dashes, spaces and invisible characters that the new alphabet lacks')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Try no equivalent spelling, and do not compose to NFC')
            [CompletionResult]::new('--strict', '--strict', [CompletionResultType]::ParameterName, 'Do not convert a text that has an unassigned cell or an unfinished shift, or seems to be in another encoding')
            [CompletionResult]::new('--guess', '--guess', [CompletionResultType]::ParameterName, 'If a record is clearly in another alphabet or encoding, use that instead of warning')
            [CompletionResult]::new('--override', '--override', [CompletionResultType]::ParameterName, 'Use -a and -f even if a record''s header or coding scheme says otherwise')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Skip lines that hold no record, as in a system log')
            [CompletionResult]::new('--wrapped', '--wrapped', [CompletionResultType]::ParameterName, 'Join lines of hex up to an empty line, as from `xxd -p`')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;repair' {
            [CompletionResult]::new('-t', '-t', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabets that the text may have been shown in, besides the default one')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabets that the text may have been shown in, besides the default one')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Write a file for each input into DIR')
            [CompletionResult]::new('-j', '-j', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('--jobs', '--jobs', [CompletionResultType]::ParameterName, 'With --output-dir, work on N files at once [default: the number of cores]')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV; after --input, it starts with the input''s columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the rows of --csv as an Excel workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'Messages end with NUL, in the input and the output')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'Messages end with NUL, in the input and the output')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;count' {
            [CompletionResult]::new('-t', '-t', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('--text', '--text', [CompletionResultType]::ParameterName, 'Use TEXT as the input')
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet: an id (0x1D), a name (thai, ucs2, 8bit), or a list to pick the cheapest from [default: 0x00; for PDUs, pages and count `default,ucs2`]')
            [CompletionResult]::new('--unmappable', '--unmappable', [CompletionResultType]::ParameterName, 'What to do with a character that the alphabet lacks')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of input without a byte order mark, such as tis-620 [default: utf-8]')
            [CompletionResult]::new('--csi', '--csi', [CompletionResultType]::ParameterName, 'With `ansi`, convert a terminal''s styles to the control sequences of a draft alphabet')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('--template', '--template', [CompletionResultType]::ParameterName, 'Make each row''s text from its columns, as in ''Hi {{Name}}''')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How to write the bytes [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How to write the bytes [default: hex; for SMPP, hex-septets]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'The frame to put the text in')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What to put in seven spare bits at the end of bare and udh records')
            [CompletionResult]::new('--ref', '--ref', [CompletionResultType]::ParameterName, 'The concatenation reference of the first split message [default: derived from its text]')
            [CompletionResult]::new('--ref-bits', '--ref-bits', [CompletionResultType]::ParameterName, 'The size of concatenation references')
            [CompletionResult]::new('--max-parts', '--max-parts', [CompletionResultType]::ParameterName, 'Refuse a message of more than N parts, and say how it could fit [default: 255]')
            [CompletionResult]::new('--to', '--to', [CompletionResultType]::ParameterName, 'Write SMS-SUBMIT to this number')
            [CompletionResult]::new('--from', '--from', [CompletionResultType]::ParameterName, 'Write SMS-DELIVER from this number or name; in SMPP, the sender')
            [CompletionResult]::new('--time', '--time', [CompletionResultType]::ParameterName, 'The time stamp of SMS-DELIVER [default: now]')
            [CompletionResult]::new('--smsc', '--smsc', [CompletionResultType]::ParameterName, 'The service centre [default: the modem''s own]')
            [CompletionResult]::new('--validity', '--validity', [CompletionResultType]::ParameterName, 'How long the network tries to deliver, such as 2d')
            [CompletionResult]::new('--class', '--class', [CompletionResultType]::ParameterName, 'The message class; 0 is a flash message')
            [CompletionResult]::new('--message-ref', '--message-ref', [CompletionResultType]::ParameterName, 'TP-MR of the first SMS-SUBMIT, which counts up from there [default: always 0]')
            [CompletionResult]::new('--protocol-id', '--protocol-id', [CompletionResultType]::ParameterName, 'The protocol identifier, TP-PID [default: 0]')
            [CompletionResult]::new('--port', '--port', [CompletionResultType]::ParameterName, 'Send to an application''s port; the source port is 0 unless it is given')
            [CompletionResult]::new('--element', '--element', [CompletionResultType]::ParameterName, 'Put an element into each header, such as 0x01:0003; may be repeated')
            [CompletionResult]::new('--dcs', '--dcs', [CompletionResultType]::ParameterName, 'Write this coding scheme, and use only the alphabets that it allows')
            [CompletionResult]::new('--message-id', '--message-id', [CompletionResultType]::ParameterName, 'The message identifier of the pages [default: 0]')
            [CompletionResult]::new('--serial', '--serial', [CompletionResultType]::ParameterName, 'The serial number of the first message [default: 0]')
            [CompletionResult]::new('--language', '--language', [CompletionResultType]::ParameterName, 'The language of the pages, such as en')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('--price', '--price', [CompletionResultType]::ParameterName, 'The price of one part, such as 0.0079')
            [CompletionResult]::new('--output-dir', '--output-dir', [CompletionResultType]::ParameterName, 'Count as encode does with this flag')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('-l', '-l', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--lines', '--lines', [CompletionResultType]::ParameterName, 'Treat each non-empty line as a message')
            [CompletionResult]::new('--smart', '--smart', [CompletionResultType]::ParameterName, 'Replace quotes, dashes, spaces and Greek capitals that the alphabet lacks with look-alikes')
            [CompletionResult]::new('-0', '-0', [CompletionResultType]::ParameterName, 'Read messages that each end with NUL')
            [CompletionResult]::new('--null', '--null', [CompletionResultType]::ParameterName, 'Read messages that each end with NUL')
            [CompletionResult]::new('--exact', '--exact', [CompletionResultType]::ParameterName, 'Keep the last line end and CR LF, and do not normalise the text')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write JSON Lines')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write CSV; after --input, it starts with the input''s columns')
            [CompletionResult]::new('--xlsx', '--xlsx', [CompletionResultType]::ParameterName, 'Write the rows of --csv as an Excel workbook')
            [CompletionResult]::new('--bom', '--bom', [CompletionResultType]::ParameterName, 'Start the CSV with a byte order mark, which Excel needs to read UTF-8')
            [CompletionResult]::new('--keep-rows', '--keep-rows', [CompletionResultType]::ParameterName, 'Write one row for each input row or line, and do not join parts; needs --json, --csv or --xlsx')
            [CompletionResult]::new('--status-report', '--status-report', [CompletionResultType]::ParameterName, 'Ask for a status report, or in SMPP for a receipt')
            [CompletionResult]::new('--at', '--at', [CompletionResultType]::ParameterName, 'Put `AT+CMGS=<length>` on a line before each PDU')
            [CompletionResult]::new('--summary', '--summary', [CompletionResultType]::ParameterName, 'Print one report for the whole batch')
            [CompletionResult]::new('--show-parts', '--show-parts', [CompletionResultType]::ParameterName, 'Show each part''s text and size, and why it ends where it does')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;inspect' {
            [CompletionResult]::new('-a', '-a', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--alphabet', '--alphabet', [CompletionResultType]::ParameterName, 'The alphabet, for records that do not state theirs: an id (0x1D), a name (thai), ucs2, utf8, latin1, ascii or 8bit')
            [CompletionResult]::new('--hex', '--hex', [CompletionResultType]::ParameterName, 'Read this record instead of a file; may be repeated')
            [CompletionResult]::new('--skip', '--skip', [CompletionResultType]::ParameterName, 'Drop the first N octets of each record')
            [CompletionResult]::new('-f', '-f', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--format', '--format', [CompletionResultType]::ParameterName, 'How the input is written [default: hex]')
            [CompletionResult]::new('--frame', '--frame', [CompletionResultType]::ParameterName, 'The frame around the text')
            [CompletionResult]::new('--fill', '--fill', [CompletionResultType]::ParameterName, 'What the sender put in seven spare bits at the end of bare and udh records')
            [CompletionResult]::new('--fill-bits', '--fill-bits', [CompletionResultType]::ParameterName, 'Skip N fill bits at the start of bare text whose header was removed')
            [CompletionResult]::new('--length', '--length', [CompletionResultType]::ParameterName, 'Each bare or udh record has N septets, as TP-UDL counts them')
            [CompletionResult]::new('-e', '-e', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--encoding', '--encoding', [CompletionResultType]::ParameterName, 'The encoding of a file that has no byte order mark')
            [CompletionResult]::new('--input', '--input', [CompletionResultType]::ParameterName, 'Read rows from a table or JSON; columns are recognised by their names')
            [CompletionResult]::new('--column', '--column', [CompletionResultType]::ParameterName, 'Say which column has a role, as in text=Offer, text=3 or, in JSON, text=sms.body')
            [CompletionResult]::new('--sheet', '--sheet', [CompletionResultType]::ParameterName, 'The sheet of a workbook to read [default: the first visible one with rows]')
            [CompletionResult]::new('--locking', '--locking', [CompletionResultType]::ParameterName, 'Use this standard locking-shift table, without its single-shift table')
            [CompletionResult]::new('--single', '--single', [CompletionResultType]::ParameterName, 'Use this standard single-shift table, without its locking-shift table')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--glob', '--glob', [CompletionResultType]::ParameterName, 'In a folder, read only the files that match, such as ''*.hex''')
            [CompletionResult]::new('--guess', '--guess', [CompletionResultType]::ParameterName, 'If a record is clearly in another alphabet or encoding, use that instead of warning')
            [CompletionResult]::new('--override', '--override', [CompletionResultType]::ParameterName, 'Use -a and -f even if a record''s header or coding scheme says otherwise')
            [CompletionResult]::new('--scan', '--scan', [CompletionResultType]::ParameterName, 'Skip lines that hold no record, as in a system log')
            [CompletionResult]::new('--wrapped', '--wrapped', [CompletionResultType]::ParameterName, 'Join lines of hex up to an empty line, as from `xxd -p`')
            [CompletionResult]::new('--no-header', '--no-header', [CompletionResultType]::ParameterName, 'Read a table without a header; name its columns by number')
            [CompletionResult]::new('--no-quoting', '--no-quoting', [CompletionResultType]::ParameterName, 'Treat quotes in the CSV as text')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write an object per record, as JSON Lines')
            [CompletionResult]::new('-q', '-q', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('--quiet', '--quiet', [CompletionResultType]::ParameterName, 'Show only errors on standard error')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;alphabets' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write an object per alphabet, as JSON Lines')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'sms7;table' {
            [CompletionResult]::new('--edition', '--edition', [CompletionResultType]::ParameterName, 'The edition of the draft''s tables [default: 2026-02]')
            [CompletionResult]::new('--table', '--table', [CompletionResultType]::ParameterName, 'Load the alphabet from a Unicode "Format A" mapping file')
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--json', '--json', [CompletionResultType]::ParameterName, 'Write a line of JSON for each assigned cell')
            [CompletionResult]::new('--csv', '--csv', [CompletionResultType]::ParameterName, 'Write a row of CSV for each assigned cell')
            [CompletionResult]::new('--mapping', '--mapping', [CompletionResultType]::ParameterName, 'Write the Unicode "Format A" mapping file that --table reads')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help (see more with ''--help'')')
            break
        }
        'sms7;completions' {
            [CompletionResult]::new('-o', '-o', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('--output', '--output', [CompletionResultType]::ParameterName, 'Write to FILE, which is replaced only when the run has ended')
            [CompletionResult]::new('-h', '-h', [CompletionResultType]::ParameterName, 'Print help')
            [CompletionResult]::new('--help', '--help', [CompletionResultType]::ParameterName, 'Print help')
            break
        }
        'sms7;help' {
            [CompletionResult]::new('encode', 'encode', [CompletionResultType]::ParameterValue, 'Turn text into septets, PDUs or pages, and split long messages')
            [CompletionResult]::new('decode', 'decode', [CompletionResultType]::ParameterValue, 'Turn hex, PDUs, logs or packet captures into text, and join long messages')
            [CompletionResult]::new('convert', 'convert', [CompletionResultType]::ParameterValue, 'Change the format, frame or alphabet of records, and keep everything else')
            [CompletionResult]::new('repair', 'repair', [CompletionResultType]::ParameterValue, 'Recover the text that was sent from a garbled one, and say what went wrong')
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
        'sms7;help;convert' {
            break
        }
        'sms7;help;repair' {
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
