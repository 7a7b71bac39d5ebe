//! The choices that a caller has in encoding and decoding.

/// What the encoder does with a character that the alphabet lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Unmappable {
    /// Stop with an error
    #[default]
    Error,
    /// Write one `?`
    Replace,
    /// Leave it out
    Skip,
    /// Write a look-alike, else the nearest Latin spelling, else `?`
    Translit,
    /// Write a character reference, which loses nothing (draft alphabets only, from U+00A0 up)
    Reference,
}

/// How the control sequences of the draft alphabets appear in text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Csi {
    /// Resolve character references and leave styling out
    #[default]
    Text,
    /// Resolve references; styling is a terminal's `ESC [ ... m`, in both directions
    Ansi,
    /// Leave U+009B and what follows as it is
    Keep,
    /// Show every CSI as U+FFFD, like a handset without CSI
    Replace,
}

/// Options of an [`Encoder`](crate::Encoder). Start from the default, and call the setters or
/// set the fields.
///
/// ```
/// use sms7::{Alphabet, EncodeOptions, Encoder, Unmappable};
///
/// let options = EncodeOptions::default().smart(true).unmappable(Unmappable::Replace);
/// let mut septets = Vec::new();
/// Encoder::new(Alphabet::default(), options).encode("“ж”", &mut septets, true)?;
/// assert_eq!(septets, b"\"?\"");
/// # Ok::<(), sms7::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct EncodeOptions {
    /// What to do with a character that the alphabet lacks in every equivalent form.
    pub unmappable: Unmappable,
    /// Respell the punctuation, white space and invisible characters that the alphabet lacks.
    pub smart: bool,
    /// Try no canonically equivalent form, and keep CR LF where the alphabet can carry a CR.
    pub exact: bool,
    /// With [`Csi::Ansi`], terminal styles become the draft's styling. Other alphabets have
    /// none, and leave them out.
    pub csi: Csi,
    /// Keep CR LF as `exact` does, but still try equivalent forms.
    pub(crate) keeps_cr_lf: bool,
}

impl EncodeOptions {
    /// Sets the field `unmappable`.
    pub const fn unmappable(self, unmappable: Unmappable) -> Self {
        Self { unmappable, ..self }
    }

    /// Sets the field `smart`.
    pub const fn smart(self, smart: bool) -> Self {
        Self { smart, ..self }
    }

    /// Sets the field `exact`.
    pub const fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Sets the field `csi`.
    pub const fn csi(self, csi: Csi) -> Self {
        Self { csi, ..self }
    }

    /// Whether CR LF becomes LF, also where the alphabet can carry a CR.
    pub(crate) fn folds_cr_lf(self) -> bool {
        !self.exact && !self.keeps_cr_lf
    }

    pub(crate) fn uses_lookalikes(self) -> bool {
        self.smart || self.unmappable == Unmappable::Translit
    }

    /// These options without a policy that loses characters.
    pub(crate) fn lossless(self) -> Self {
        let unmappable = match self.unmappable {
            Unmappable::Reference => Unmappable::Reference,
            _ => Unmappable::Error,
        };
        Self { unmappable, smart: self.uses_lookalikes(), ..self }
    }
}

/// Options of a [`Decoder`](crate::Decoder). Start from the default, and call the setters or
/// set the fields.
///
/// ```
/// use sms7::{Alphabet, DecodeOptions, Decoder};
///
/// let mut decoder = Decoder::new(Alphabet::default(), DecodeOptions::default().strict(true));
/// assert!(decoder.decode(b"5 \x1B", &mut String::new(), true).is_err());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct DecodeOptions {
    /// Fail where an unassigned cell, an unfinished shift or a lone surrogate would be replaced.
    pub strict: bool,
    /// Do not compose the text of 0x10 and 0x11 to NFC.
    pub exact: bool,
    /// Write LF for the page break, U+000C.
    pub no_pagination: bool,
    /// Write what [steers a terminal](crate::steers_terminal) as escapes such as `\u{1b}`.
    pub escape_controls: bool,
    /// What becomes of control sequences.
    pub csi: Csi,
}

impl DecodeOptions {
    /// Sets the field `strict`.
    pub const fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Sets the field `exact`.
    pub const fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Sets the field `no_pagination`.
    pub const fn no_pagination(self, no_pagination: bool) -> Self {
        Self { no_pagination, ..self }
    }

    /// Sets the field `escape_controls`.
    pub const fn escape_controls(self, escape_controls: bool) -> Self {
        Self { escape_controls, ..self }
    }

    /// Sets the field `csi`.
    pub const fn csi(self, csi: Csi) -> Self {
        Self { csi, ..self }
    }
}

/// Counts of what an encoder did not write as it was typed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Changes {
    /// Characters that [`smart`](EncodeOptions::smart) respelled.
    pub lookalikes: u64,
    /// Characters that were replaced, skipped or transliterated.
    pub lost: u64,
    /// A terminal's escape sequences, left out since the alphabet has no styling.
    pub styles: u64,
    /// Clusters that were written in a canonically equivalent form.
    pub(crate) normalised: u64,
}

impl std::ops::AddAssign for Changes {
    fn add_assign(&mut self, more: Self) {
        self.lookalikes += more.lookalikes;
        self.lost += more.lost;
        self.styles += more.styles;
        self.normalised += more.normalised;
    }
}
