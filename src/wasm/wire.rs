//! Writes a result as words and one text, from which `pkg/src/wire.ts` builds its objects. That is several times
//! quicker than parsing JSON, and a text that repeats becomes one JavaScript string. The values are those of JSON.

use serde::Serialize;
use serde::ser::{self, Impossible};
use std::fmt::Error;

/// The low three bits of a word. The others are its payload.
#[derive(Clone, Copy)]
pub(super) enum Tag {
    Whole,
    /// The payload is the length, in UTF-16, of the next stretch of the text.
    Text,
    /// The payload is the number of an earlier `Text`.
    TextAgain,
    /// Null, false, true, or a double in the next two words.
    Constant,
    /// The payload is the number of values that follow.
    Array,
    /// The payload is the number of keys that follow, each with its value.
    Object,
    /// The values of a `Ref` follow, or the five of a `PropertyValue`. JavaScript is quickest at objects whose keys it
    /// knows beforehand.
    Known,
    /// Likewise for an `Assignment`, whose kind is the payload. Its items have no tags, and its detail's values come
    /// last, as an array.
    Assignment,
}

const RECENT_TEXTS: usize = 256;

#[derive(Clone, Copy, Default)]
struct Written {
    start: usize,
    length: usize,
    number: usize,
    /// Its last eight bytes, or all of a shorter one.
    end: u64,
}

pub(super) struct Wire {
    pub words: Vec<u32>,
    pub text: String,
    texts: usize,
    /// How the next struct is written, unless its keys are known.
    struct_tag: Tag,
    recent: [Option<Written>; RECENT_TEXTS],
    /// Keys and variants' names, which are known by their addresses.
    names: [(&'static str, usize); RECENT_TEXTS],
}

pub(super) type Done = Result<(), Error>;

impl Wire {
    pub fn new() -> Self {
        let (recent, names) = ([None; RECENT_TEXTS], [("", 0); RECENT_TEXTS]);
        Self {
            words: Vec::with_capacity(1024),
            text: String::with_capacity(1024),
            texts: 0,
            struct_tag: Tag::Object,
            recent,
            names,
        }
    }

    /// A struct's values alone, without the tag that serde puts first.
    pub fn values(&mut self, tagged: &impl Serialize) -> Done {
        self.struct_tag = Tag::Array;
        tagged.serialize(self)
    }

    #[inline(always)]
    pub fn word(&mut self, tag: Tag, payload: usize) {
        self.words.push((payload as u32) << 3 | tag as u32);
    }

    #[inline(always)]
    pub fn whole(&mut self, value: u64) -> Done {
        if value >= 1 << 29 {
            return (value as f64).serialize(self);
        }
        self.word(Tag::Whole, value as usize);
        Ok(())
    }

    /// Returns the text's number.
    #[inline(never)]
    pub fn text(&mut self, text: &str) -> usize {
        let bytes = text.as_bytes();
        let (start, end) = match (bytes.first_chunk(), bytes.last_chunk()) {
            (Some(&first), Some(&last)) => (u64::from_le_bytes(first), u64::from_le_bytes(last)),
            _ => (0, bytes.iter().fold(0, |end, &byte| end << 8 | u64::from(byte))),
        };
        let mixed = (start.rotate_left(29) ^ end ^ bytes.len() as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let recent = &mut self.recent[(mixed >> 56) as usize];
        if let Some(earlier) = recent
            && earlier.end == end
            && same_words(&self.text.as_bytes()[earlier.start..earlier.start + earlier.length], bytes)
        {
            let number = earlier.number;
            self.word(Tag::TextAgain, number);
            return number;
        }
        *recent = Some(Written { start: self.text.len(), length: text.len(), number: self.texts, end });
        self.word(Tag::Text, if text.is_ascii() { text.len() } else { text.encode_utf16().count() });
        self.text.push_str(text);
        self.texts += 1;
        self.texts - 1
    }

    #[inline(never)]
    pub fn name(&mut self, name: &'static str) {
        let slot = (name.as_ptr() as usize + 31 * name.len()) % RECENT_TEXTS;
        match self.names[slot] {
            (known, number) if std::ptr::eq(known, name) => self.word(Tag::TextAgain, number),
            _ => self.names[slot] = (name, self.text(name)),
        }
    }

    #[inline(always)]
    fn open(&mut self, tag: Tag) -> Result<Members<'_>, Error> {
        self.word(tag, 0);
        Ok(Members { head: self.words.len() - 1, keyed: matches!(tag, Tag::Object), skips_next: false, wire: self })
    }
}

/// An array or an object, whose first word counts its members as they come.
pub(super) struct Members<'w> {
    wire: &'w mut Wire,
    head: usize,
    keyed: bool,
    skips_next: bool,
}

impl Members<'_> {
    #[inline(never)]
    fn field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Done {
        if self.keyed {
            self.wire.name(key);
        }
        if std::mem::take(&mut self.skips_next) { Ok(()) } else { self.add(value) }
    }

    #[inline(always)]
    fn add<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        self.wire.words[self.head] += 1 << 3;
        value.serialize(&mut *self.wire)
    }
}

macro_rules! members {
    ($($trait:ident { $($methods:tt)* })*) => {$(
        impl ser::$trait for Members<'_> {
            type Ok = ();
            type Error = Error;
            $($methods)*
            fn end(self) -> Done {
                Ok(())
            }
        }
    )*};
}

members! {
    SerializeSeq {
        fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
            self.add(value)
        }
    }
    SerializeTuple {
        fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
            self.add(value)
        }
    }
    SerializeMap {
        fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
            key.serialize(&mut *self.wire)
        }
        fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
            self.add(value)
        }
    }
    SerializeStruct {
        fn serialize_field<T: Serialize + ?Sized>(&mut self, key: &'static str, value: &T) -> Done {
            self.field(key, value)
        }
    }
}

macro_rules! as_doubles {
    ($($method:ident $number:ty,)*) => {$(
        fn $method(self, value: $number) -> Done {
            self.serialize_f64(value as f64)
        }
    )*};
}

/// No result has these.
macro_rules! refused {
    ($($method:ident($($argument:ty),*) -> $result:ty,)*) => {$(
        fn $method(self, $(_: $argument),*) -> Result<$result, Error> {
            Err(Error)
        }
    )*};
}

impl<'w> ser::Serializer for &'w mut Wire {
    type Ok = ();
    type Error = Error;
    type SerializeSeq = Members<'w>;
    type SerializeTuple = Members<'w>;
    type SerializeMap = Members<'w>;
    type SerializeStruct = Members<'w>;
    type SerializeTupleStruct = Impossible<(), Error>;
    type SerializeTupleVariant = Impossible<(), Error>;
    type SerializeStructVariant = Impossible<(), Error>;

    as_doubles! {
        serialize_i8 i8, serialize_i16 i16, serialize_i32 i32, serialize_i64 i64,
        serialize_u8 u8, serialize_u16 u16, serialize_f32 f32,
    }

    refused! {
        serialize_char(char) -> (),
        serialize_bytes(&[u8]) -> (),
        serialize_unit_struct(&'static str) -> (),
        serialize_tuple_struct(&'static str, usize) -> Self::SerializeTupleStruct,
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Self::SerializeTupleVariant,
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Self::SerializeStructVariant,
    }

    fn serialize_u32(self, value: u32) -> Done {
        self.serialize_u64(value.into())
    }

    #[inline(never)]
    fn serialize_u64(self, value: u64) -> Done {
        self.whole(value)
    }

    #[inline(never)]
    fn serialize_f64(self, value: f64) -> Done {
        if !value.is_finite() {
            return self.serialize_none();
        }
        self.word(Tag::Constant, 3);
        self.words.extend([value.to_bits() as u32, (value.to_bits() >> 32) as u32]);
        Ok(())
    }

    fn serialize_bool(self, value: bool) -> Done {
        self.word(Tag::Constant, 1 + usize::from(value));
        Ok(())
    }

    fn serialize_str(self, value: &str) -> Done {
        self.text(value);
        Ok(())
    }

    #[inline(never)]
    fn serialize_none(self) -> Done {
        self.word(Tag::Constant, 0);
        Ok(())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Done {
        self.serialize_none()
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, variant: &'static str) -> Done {
        self.name(variant);
        Ok(())
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: &'static str, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: &'static str, _: u32, _: &'static str, _: &T) -> Done {
        Err(Error)
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Members<'w>, Error> {
        self.open(Tag::Array)
    }

    fn serialize_tuple(self, _: usize) -> Result<Members<'w>, Error> {
        self.open(Tag::Array)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Members<'w>, Error> {
        self.open(Tag::Object)
    }

    #[inline]
    fn serialize_struct(self, name: &'static str, fields: usize) -> Result<Members<'w>, Error> {
        let usual = std::mem::replace(&mut self.struct_tag, Tag::Object);
        let is_known = matches!((name, fields), ("Ref" | "Item", 3) | ("PropertyValue", 5));
        let members = self.open(if is_known { Tag::Known } else { usual })?;
        Ok(Members { skips_next: matches!(usual, Tag::Array), ..members })
    }
}

/// `==`, but for the bytes after the last whole eight. WebAssembly's `memcmp` goes byte by byte.
fn same_words(a: &[u8], b: &[u8]) -> bool {
    let mut words = a.as_chunks().0.iter().zip(b.as_chunks().0);
    a.len() == b.len() && words.all(|(&a, &b)| u64::from_ne_bytes(a) == u64::from_ne_bytes(b))
}
