//! The leaves of a tree.

use std::any::{Any, TypeId};
use std::fmt::{Debug, Display};
use std::hash::Hash;

use crate::syntax::parsed::Parsed;
use crate::{Cursor, Symbol};

/// A Rust type that a spec can use as a leaf, after listing it under `terminals`.
///
/// Dumps show it through [`Display`]. For an enumeration, a regular expression or raw text,
/// [`terminal!`](crate::terminal!) writes all of this.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a leaf of a tree",
    note = "implement `Terminal` for `{Self}`, or define an enumeration with `terminal!`"
)]
pub trait Terminal: Clone + Eq + Hash + Debug + Display + Send + Sync + 'static {
    /// The words that it prints, which names then avoid.
    const KEYWORDS: &'static [&'static str] = &[];

    /// What a syntax error calls it, such as `a number`. By default, it goes by its type's name.
    const DESCRIPTION: Option<&'static str> = None;

    /// The highest of its [levels](Terminal::level).
    const HIGHEST_LEVEL: u8 = 0;

    /// The mark that it starts with, if it is raw text.
    #[doc(hidden)]
    const __OPENING: Option<&'static str> = None;

    /// Whether a user wrote its `parse`, which may then read any number of tokens.
    #[doc(hidden)]
    const __IS_HAND_WRITTEN: bool = true;

    /// How much tighter than others of its type it binds, as the operator in `@ 1 + op`.
    fn level(&self) -> u8 {
        0
    }

    /// Reads back what [`Display`] wrote. On `None` the cursor's position does not matter.
    fn parse(input: &mut Cursor<'_>) -> Option<Self>;

    /// The value for which a notation's `{? …}` section is left out.
    fn omitted() -> Option<Self> {
        None
    }
}

/// A terminal's type, as the grammar records it.
#[derive(Debug)]
pub struct TerminalInfo {
    /// Its name in the spec.
    pub name: &'static str,
    pub(crate) type_id: fn() -> TypeId,
    pub(crate) description: Option<&'static str>,
    pub(crate) opening: Option<&'static str>,
    pub(crate) is_hand_written: bool,
    pub(crate) keywords: &'static [&'static str],
    pub(crate) parse: fn(&mut Cursor<'_>) -> Option<Parsed>,
    #[doc(hidden)]
    pub omitted: fn() -> Option<Parsed>,
    pub(crate) highest_level: u8,
    pub(crate) level: fn(&Parsed) -> u8,
}

impl TerminalInfo {
    #[doc(hidden)]
    pub const fn of<T: Terminal>(name: &'static str) -> TerminalInfo {
        TerminalInfo {
            name,
            type_id: TypeId::of::<T>,
            description: T::DESCRIPTION,
            opening: T::__OPENING,
            is_hand_written: T::__IS_HAND_WRITTEN,
            keywords: T::KEYWORDS,
            parse: |input| T::parse(input).map(Parsed::one),
            omitted: || T::omitted().map(Parsed::one),
            highest_level: T::HIGHEST_LEVEL,
            level: |parsed| Terminal::level(&parsed.get::<T>()),
        }
    }
}

/// A terminal of any type.
pub trait AnyTerminal: Any + Display {
    fn equals(&self, other: &dyn AnyTerminal) -> bool;
    fn is_omitted(&self) -> bool;
    fn level(&self) -> u8;
    fn parsed(&self) -> Parsed;
}

impl<T: Terminal> AnyTerminal for T {
    fn equals(&self, other: &dyn AnyTerminal) -> bool {
        (other as &dyn Any).downcast_ref() == Some(self)
    }

    fn is_omitted(&self) -> bool {
        T::omitted().as_ref() == Some(self)
    }

    fn level(&self) -> u8 {
        Terminal::level(self)
    }

    fn parsed(&self) -> Parsed {
        Parsed::one(self.clone())
    }
}

/// Defines an enumeration that is a [`Terminal`], with each variant's spelling.
///
/// A notation's `{? …}` section is left out for the variant after `omit`.
/// `@ 1` after a spelling gives the variant a [level](Terminal::level).
///
/// ```
/// # use pass_macros_core as pass_macros;
/// pass_macros::terminal! {
///     /// Whether a variable can be assigned.
///     pub enum Mutability { Constant = "const", Mutable = "mut" } omit Constant
/// }
/// assert_eq!(Mutability::Mutable.to_string(), "mut");
/// ```
///
/// It also defines a `struct` that keeps its text: whatever a regular expression matches, or
/// whatever stands between two marks.
///
/// ```
/// # use pass_macros_core as pass_macros;
/// pass_macros::terminal! { pub struct Colour = r"#[0-9a-f]{6}"; }
/// pass_macros::terminal! { pub struct Code = "<<" .. ">>"; }
///
/// assert_eq!(Colour::new("red"), None);
/// let code = Code::new("a + b").unwrap();
/// assert_eq!((code.as_str(), &*code.to_string()), ("a + b", "<<a + b>>"));
/// ```
#[macro_export]
macro_rules! terminal {
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident = $open:literal .. $close:literal $(;)?) => {
        const _: () = ::core::assert!(!$open.is_empty() && !$close.is_empty(), "raw text needs a mark at each end");
        $crate::terminal! { @text $(#[$attribute])* $visibility $name {
            $crate::__private::TextForm::Raw { open: $open, close: $close }
        } }
    };
    ($(#[$attribute:meta])* $visibility:vis struct $name:ident = $regular:literal $(;)?) => {
        $crate::terminal! { @text $(#[$attribute])* $visibility $name {
            use $crate::__private::Automaton;
            $crate::__private::TextForm::Regular($crate::__private::automaton!($regular))
        } }
    };
    (@text $(#[$attribute:meta])* $visibility:vis $name:ident $form:expr) => {
        $(#[$attribute])*
        #[::core::prelude::v1::derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        $visibility struct $name($crate::Symbol);

        impl $name {
            const FORM: $crate::__private::TextForm = $form;

            /// The one with this text, or `None` if the text does not have its form.
            pub fn new(text: &str) -> ::core::option::Option<Self> {
                Self::FORM.check(text).map(Self)
            }

            /// Its text. That of raw text lacks the marks.
            pub fn as_str(self) -> &'static str {
                self.0.as_str()
            }
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                Self::FORM.write(self.0, f)
            }
        }

        impl $crate::Terminal for $name {
            const __IS_HAND_WRITTEN: bool = false;
            const __OPENING: ::core::option::Option<&'static str> = Self::FORM.opening();

            fn parse(input: &mut $crate::Cursor<'_>) -> ::core::option::Option<Self> {
                Self::FORM.read(input).map(Self)
            }
        }
    };
    (
        $(#[$attribute:meta])*
        $visibility:vis enum $name:ident {
            $($(#[$variant_attribute:meta])* $variant:ident = $spelling:literal $(@ $level:literal)?),+ $(,)?
        }
        $(omit $omitted:ident)?
    ) => {
        $(#[$attribute])*
        #[::core::prelude::v1::derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::hash::Hash,
            ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord,
        )]
        $visibility enum $name {
            $($(#[$variant_attribute])* #[doc = ""] #[doc = ::core::concat!("`", $spelling, "`")] $variant),+
        }

        impl ::core::fmt::Display for $name {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.pad(match self { $(Self::$variant => $spelling),+ })
            }
        }

        impl $crate::Terminal for $name {
            const __IS_HAND_WRITTEN: bool = false;
            const KEYWORDS: &'static [&'static str] = &[$($spelling),+];
            const HIGHEST_LEVEL: u8 = {
                let highest: u8 = 0;
                $($(let highest = highest + u8::saturating_sub($level, highest);)?)+
                highest
            };

            fn level(&self) -> u8 {
                match self { $(Self::$variant => 0 $(+ $level)?),+ }
            }

            fn parse(input: &mut $crate::Cursor<'_>) -> ::core::option::Option<Self> {
                input.one_of(&[$(($spelling, Self::$variant)),+])
            }

            $(fn omitted() -> ::core::option::Option<Self> {
                ::core::option::Option::Some(Self::$omitted)
            })?
        }
    };
}

pub(crate) const NUMBER: &str = "a number";
pub(crate) const STRING: &str = "text in quotes";
pub(crate) const CHARACTER: &str = "a character in quotes";

macro_rules! integer_terminals {
    ($($integer:ty)*) => {$(
        impl Terminal for $integer {
            const __IS_HAND_WRITTEN: bool = false;
            const DESCRIPTION: Option<&'static str> = Some(NUMBER);

            fn parse(input: &mut Cursor<'_>) -> Option<Self> {
                input.integer()
            }

            fn omitted() -> Option<Self> {
                Some(0)
            }
        }
    )*};
}

integer_terminals!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

impl Terminal for bool {
    const __IS_HAND_WRITTEN: bool = false;
    const DESCRIPTION: Option<&'static str> = Some("a truth value");
    const KEYWORDS: &'static [&'static str] = &["false", "true"];

    fn parse(input: &mut Cursor<'_>) -> Option<bool> {
        input.one_of(&[("false", false), ("true", true)])
    }

    fn omitted() -> Option<bool> {
        Some(false)
    }
}

// The printer puts these three in quotes where `parse` needs them.

impl Terminal for Symbol {
    const __IS_HAND_WRITTEN: bool = false;

    fn parse(input: &mut Cursor<'_>) -> Option<Symbol> {
        input.symbol()
    }
}

impl Terminal for char {
    const __IS_HAND_WRITTEN: bool = false;
    const DESCRIPTION: Option<&'static str> = Some(CHARACTER);

    fn parse(input: &mut Cursor<'_>) -> Option<char> {
        input.quoted('\'')?.parse().ok()
    }
}

impl Terminal for String {
    const __IS_HAND_WRITTEN: bool = false;
    const DESCRIPTION: Option<&'static str> = Some(STRING);

    fn parse(input: &mut Cursor<'_>) -> Option<String> {
        input.quoted('"')
    }
}
