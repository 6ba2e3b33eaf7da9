fn to_number(text: &str, line: Line) -> io::Result<i32> {
    let number = text.trim_matches([' ', '\t']).parse();
    number.map_err(|_| fail(line, "Read it again! That is not a 32-bit integer"))
}

fn to_number_or_zero(text: &str) -> i32 {
    text.parse().unwrap_or(0)
}

fn to_char(code: i32, line: Line) -> io::Result<String> {
    let text = char::from_u32(code as u32).map(String::from);
    text.ok_or_else(|| {
        fail(
            line,
            &format!("Look it up! No character has the code {code}"),
        )
    })
}

/// A size of 0 is no limit.
fn check_memory(used: i64, size: i32, line: Line) -> io::Result<()> {
    if size != 0 && used > i64::from(size) {
        let cause = format!("Forget something! Your memory holds {size} bytes, not {used}");
        return Err(fail(line, &cause));
    }
    Ok(())
}
