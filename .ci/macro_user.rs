//! The new crate that `.ci/packaging` builds.

use dogmacro::{cood, dog, include_dog};

fn main() -> std::io::Result<()> {
    let (width, height) = (6, 7);

    dog! { bark "Hello, world!\n" }?; // standard input and output

    let area: i64 = dog! {                         // the value is the mouth at the end
        fetch #width                               // a Rust variable; #(any + expression) works too
        drop dish1
        dish1 fetch #height
    }?;

    let mut out = Vec::new();
    dog! {
        #![input = "6 7".as_bytes()]               // any BufRead
        #![output = &mut out]                      // any Write
        #![seed = 1]                               // also #![compat] and #![int = big]
        2 take give
    }?;

    cood!("I want 65 of this.\nI'm hungry.")?; // a string takes any text, apostrophes too
    include_dog!("programs/dice.dog")?; // any language; the path is from CARGO_MANIFEST_DIR

    assert_eq!((area, &out[..]), (42, &b"13"[..]));
    Ok(())
}
