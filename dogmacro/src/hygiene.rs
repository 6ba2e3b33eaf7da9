//! Shields generated code from the crate around it.
//!
//! A module hides the user's items. It still inherits their macros, `#![no_implicit_prelude]` and
//! `#![forbid(..)]`.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::quote;

use crate::invocation::is_punct;

/// The keywords that may stand before `!(..)`, where that is a negation.
const KEYWORDS: [&str; 6] = ["if", "while", "match", "return", "break", "in"];

pub fn module(name: &str, items: TokenStream) -> TokenStream {
    let name = Ident::new(name, Span::call_site());
    let items = qualify_macros(items);
    quote! {
        mod #name {
            use ::std;
            use ::std::prelude::rust_2024::*;
            #items
        }
    }
}

/// Gives each macro and each derive its full path. Generated code uses only the standard ones.
fn qualify_macros(code: TokenStream) -> TokenStream {
    let tokens: Vec<TokenTree> = code.into_iter().collect();
    let mut qualified = TokenStream::new();
    let mut rest = &tokens[..];
    while let [first, after @ ..] = rest {
        match rest {
            [TokenTree::Ident(name), bang, TokenTree::Group(_), ..]
                if is_punct(bang, '!') && !KEYWORDS.iter().any(|keyword| name == keyword) =>
            {
                qualified.extend(quote!(::std::#name));
            }
            // `allow` is an error under `forbid`, and rustc spares another crate's macro anyway.
            [hash, TokenTree::Group(group), after @ ..]
                if is_punct(hash, '#') && arguments(group, "allow").is_some() =>
            {
                rest = after;
                continue;
            }
            [TokenTree::Group(group), ..] => {
                let inside =
                    qualify_derives(group).unwrap_or_else(|| qualify_macros(group.stream()));
                qualified.extend([TokenTree::from(Group::new(group.delimiter(), inside))]);
            }
            _ => qualified.extend([first.clone()]),
        }
        rest = after;
    }
    qualified
}

/// The new inside of `group`, if it is `[derive(..)]`.
fn qualify_derives(group: &Group) -> Option<TokenStream> {
    let list = arguments(group, "derive")?.into_iter();
    let traits = list.filter(|token| !is_punct(token, ','));
    Some(quote!(derive(#(::std::prelude::v1::#traits),*)))
}

/// What stands in the parentheses, if `group` is `[attribute(..)]`.
fn arguments(group: &Group, attribute: &str) -> Option<TokenStream> {
    if group.delimiter() != Delimiter::Bracket {
        return None;
    }
    let mut inside = group.stream().into_iter();
    match (inside.next()?, inside.next()?) {
        (TokenTree::Ident(name), TokenTree::Group(list)) if name == attribute => {
            Some(list.stream())
        }
        _ => None,
    }
}
