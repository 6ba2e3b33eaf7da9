//! The five languages: their grammars, syntax trees, reference interpreters and lowerings.

pub mod chores;
pub mod cood;
mod detect;
pub mod dog;
pub(crate) mod literal;
mod lower;
mod names;
pub mod note;
mod scan;
#[cfg(test)]
mod tests;
pub mod vocabulary;

pub use detect::parse;
pub use lower::{Lowering, lower};
#[cfg(feature = "cli")]
pub(crate) use scan::{BLANKS, indentation};

use crate::diagnostic::Diagnostics;

/// One of the five source languages.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// DOG, by Jeremy Ruten.
    Dog,
    /// Collie, which adds tricks to DOG.
    Collie,
    /// Dog, which has floats, bowls and safes.
    DogPl,
    /// Cood, the language of a restaurant.
    Cood,
    /// Chores, the language of a house and two parents.
    Chores,
}

impl Language {
    /// Every language, in the order of the manual.
    #[doc(hidden)]
    pub const ALL: [Self; 5] = [
        Self::Dog,
        Self::Collie,
        Self::DogPl,
        Self::Cood,
        Self::Chores,
    ];

    /// The name as its author writes it, such as `DOG`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Dog => "DOG",
            Self::Collie => "Collie",
            Self::DogPl => "Dog",
            Self::Cood => "Cood",
            Self::Chores => "Chores",
        }
    }

    /// The value of `--lang`, such as `dogpl`.
    pub fn key(self) -> &'static str {
        match self {
            Self::Dog => "dog",
            Self::Collie => "collie",
            Self::DogPl => "dogpl",
            Self::Cood => "cood",
            Self::Chores => "chores",
        }
    }

    /// The usual file extension, without its dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Collie => "col",
            _ => self.key(),
        }
    }

    /// The language that a file extension stands for, in any letter case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| {
            extension.eq_ignore_ascii_case(language.extension())
                || extension.eq_ignore_ascii_case(language.key())
        })
    }
}

impl std::fmt::Display for Language {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.name())
    }
}

/// The integers of a DOG or Collie program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Integers {
    /// 64 bits. Leaving the range fails the run.
    I64,
    /// Exact, of any size.
    Big,
}

/// A language, with the choices that change what its programs mean.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dialect {
    /// The language.
    pub language: Language,
    /// Whether to follow the author's interpreter where it departs from the description.
    pub compat: bool,
    /// Has a meaning for DOG and Collie only, and is `I64` for the rest.
    pub integers: Integers,
}

impl Dialect {
    /// The language with no options given.
    pub fn new(language: Language) -> Self {
        Self {
            language,
            compat: false,
            integers: match language {
                Language::Collie => Integers::Big,
                _ => Integers::I64,
            },
        }
    }
}

/// A syntax tree. DOG, Collie and Dog share one.
#[derive(Clone, Debug, PartialEq)]
pub enum Tree {
    /// DOG, Collie or Dog.
    Dog(dog::syntax::Program),
    /// Cood.
    Cood(cood::syntax::Program),
    /// Chores.
    Chores(chores::syntax::Program),
}

/// How to read a source.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ParseOptions {
    /// `--lang`. Without it the source's extension decides, and then its content.
    pub language: Option<Language>,
    /// `--compat`.
    pub compat: bool,
    /// `--int`.
    pub integers: Option<Integers>,
    /// How many values a macro brings in. See [`parameter_word`].
    pub parameters: usize,
}

/// A well-formed program.
#[derive(Clone, Debug, PartialEq)]
pub struct Parsed {
    /// The language that it turned out to be in.
    pub dialect: Dialect,
    /// Its syntax tree.
    pub tree: Tree,
    /// What is legal but suspicious.
    pub warnings: Diagnostics,
}

/// Why a source gave no program.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    /// The text is not well formed.
    #[error("not a valid {language} program")]
    Rejected {
        /// The language that it was read as.
        language: Language,
        /// Never empty.
        errors: Diagnostics,
    },
    /// A usage error: the integers were chosen for a language that has no such choice.
    #[error("`--int` applies only to DOG and Collie, and this program is {0}")]
    IntegersDoNotApply(Language),
}

/// Starts a [`parameter_word`]. It is for private use, so it means nothing in any of the languages.
const PARAMETER_MARK: char = '\u{e000}';

/// The word that a macro writes in place of a number literal for its `#` value number `index`.
/// It is an ordinary word unless `index` is below [`ParseOptions::parameters`].
pub fn parameter_word(index: usize) -> String {
    format!("{PARAMETER_MARK}{index}")
}
