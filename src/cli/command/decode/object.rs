//! A decoded message as JSON.

use serde::Serialize;

use crate::cli::write::json::AlphabetKeys;
use crate::frame::{Body, Kind};
use crate::message::Joined;

#[derive(Default, Serialize)]
pub struct MessageObject<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    text: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    data: Option<&'a str>,
    #[serde(flatten)]
    alphabet: Option<AlphabetKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    parts: Option<u8>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    missing: Vec<u8>,
    #[serde(rename = "ref", skip_serializing_if = "Option::is_none")]
    reference: Option<u16>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    kind: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    to: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    smsc: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    time: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    status: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    language: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    message_id: Option<u16>,
    #[serde(skip_serializing_if = "Option::is_none")]
    serial: Option<u16>,
}

impl<'a> MessageObject<'a> {
    pub fn new<T>(message: &'a Joined<T>, text: &'a str, missing: Vec<u8>) -> Self {
        let envelope = message.envelope();
        let mut object = match message.body() {
            Body::Text(alphabet, _) => Self {
                text: Some(text),
                ..Self::counted(alphabet.identity().into(), message.total())
            },
            Body::Data(_) => {
                Self { data: Some(text), ..Self::counted(AlphabetKeys::DATA, message.total()) }
            }
            Body::None => Self::default(),
        };
        object.missing = missing;
        object.reference = message.reference();
        object.smsc = envelope.smsc.map(|smsc| smsc.to_string());
        object.time = envelope.time.map(|time| time.to_string());
        object.language = envelope.language.as_deref();

        let address = envelope.address.map(|address| address.to_string());
        match envelope.kind {
            None => object,
            Some(Kind::Deliver) => Self { kind: Some("deliver"), from: address, ..object },
            Some(Kind::Submit) => Self { kind: Some("submit"), to: address, ..object },
            Some(Kind::StatusReport { reference, status }) => {
                let (reference, status) = (Some(reference.into()), Some(status));
                Self { kind: Some("status-report"), to: address, reference, status, ..object }
            }
            Some(Kind::Page { serial, message_id }) => Self {
                kind: Some("cbs"),
                serial: Some(serial),
                message_id: Some(message_id),
                ..object
            },
        }
    }

    /// The keys that every message with content has, but for the content.
    pub fn counted(alphabet: AlphabetKeys, parts: u8) -> Self {
        Self { alphabet: Some(alphabet), parts: Some(parts), ..Self::default() }
    }
}
