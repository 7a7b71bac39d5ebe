//! Advice for a character that an alphabet lacks. Each flag is tried before it is suggested.

use sms7::{
    Alphabet, Alphabets, Edition, EncodeError, EncodeOptions, Encoder, Packing, Sender, Target,
    Unmappable,
};

use crate::cli::advice::flags_for;

/// Finds the flags with which a text could be encoded.
pub struct Remedies {
    options: EncodeOptions,
    edition: Edition,
    /// Searches of the deployed 7-bit alphabets and of the draft, made at the first error.
    others: Option<[Sender; 2]>,
}

impl Remedies {
    pub fn new(options: EncodeOptions, edition: Edition) -> Self {
        Self { options, edition, others: None }
    }

    /// The flags that would avoid `error`, as a sentence. `text` is the message, or the part of
    /// it around the character at fault.
    pub fn of(&mut self, error: &EncodeError, text: &str) -> String {
        let alone = error.character().to_string();
        let first_fault = |text: &str, options| {
            Encoder::new(error.alphabet().clone(), options)
                .encode(text, &mut Vec::new(), true)
                .err()
        };
        let is_same = |fault: &EncodeError| fault.character() == error.character();
        let (text, at) = match first_fault(text, self.options).filter(is_same) {
            Some(fault) => (text, fault.position()),
            None => (&alone[..], sms7::Position::START),
        };
        let works = |change: &dyn Fn(&mut EncodeOptions)| {
            let mut options = self.options;
            change(&mut options);
            options != self.options
                && first_fault(text, options).is_none_or(|fault| fault.position() > at)
        };
        let policy_works = |policy| works(&|options| options.unmappable = policy);

        let lossy = [
            (Unmappable::Translit, "translit"),
            (Unmappable::Replace, "replace"),
            (Unmappable::Skip, "skip"),
        ];
        let lossy: Vec<_> = lossy
            .into_iter()
            .filter(|&(policy, _)| policy_works(policy))
            .map(|(_, name)| name)
            .collect();
        let lossy = match &lossy[..] {
            [] => None,
            [only] => Some(format!("--unmappable {only} replaces or drops it")),
            [first @ .., last] => {
                Some(format!("--unmappable {} or {last} replaces or drops it", first.join(", ")))
            }
        };
        let ways = [
            works(&|options| options.exact = false)
                .then(|| "without --exact it is written in another form".into()),
            works(&|options| options.smart = true)
                .then(|| "--smart replaces it with a look-alike".into()),
            (error.character() == '\x1B' && works(&|options| options.csi = sms7::Csi::Ansi))
                .then(|| "--csi ansi converts a terminal's styles".into()),
            policy_works(Unmappable::Reference)
                .then(|| "--unmappable reference writes it as a character reference".into()),
            lossy,
        ];
        let other_alphabet = self.other_alphabet(text).map_or("-a ucs2".into(), |alphabet| {
            let draft = if alphabet.is_draft() { ", a draft" } else { "" };
            format!("{} ({}{draft}) or -a ucs2", flags_for(&alphabet), alphabet.name())
        });
        let first = format!("{other_alphabet} can encode the text");
        ways.into_iter().flatten().fold(first, |all, way: String| format!("{all}; {way}"))
    }

    /// A 7-bit alphabet that holds `text`, a deployed one if there is one.
    fn other_alphabet(&mut self, text: &str) -> Option<Alphabet> {
        let others = self.others.get_or_insert_with(|| {
            let mut options = self.options;
            options.smart |= options.unmappable == Unmappable::Translit;
            if options.unmappable != Unmappable::Reference {
                options.unmappable = Unmappable::Error;
            }
            // UCS-2 ends each list, so that planning never fails. If it is chosen, no 7-bit
            // alphabet of the list holds the text.
            let deployed =
                Alphabets::deployed().filter(|alphabet| !alphabet.is_ucs2()).unwrap_or_default();
            [deployed, Alphabets::draft(self.edition)]
                .map(|list| Sender::new(list.or(Alphabet::ucs2())).options(options))
        });
        let target = Target::Bare(Packing::Packed);
        let mut chosen = others
            .iter_mut()
            .filter_map(|others| Some(others.plan(text, &target).ok()?.alphabet().clone()));
        chosen.find(|alphabet| !alphabet.is_ucs2())
    }
}
