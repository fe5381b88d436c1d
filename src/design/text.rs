//! Files to text, whichever way an editor or a spreadsheet saved them.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The largest input file, in bytes.
const MAX_SIZE: u64 = 16 << 20;
/// ASCII text in UTF-16 has a zero in every second byte. One in this many is taken as proof.
const BYTES_PER_ZERO: usize = 8;

/// The text of the file at `path`, or the reason why it cannot be had.
pub fn read(path: &Path) -> Result<String, String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_SIZE + 1).read_to_end(&mut bytes))
        .map_err(|error| error.to_string())?;
    if bytes.len() as u64 > MAX_SIZE {
        return Err(format!("it is larger than {} MB", MAX_SIZE >> 20));
    }
    // `decode` lets a byte-order mark overrule the guess.
    let (text, ..) = guess_encoding(&bytes).decode(&bytes);
    Ok(text.into_owned())
}

/// Keys and numbers are ASCII, so taking one legacy code page for another can only garble a comment.
fn guess_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity: usize| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(1) * BYTES_PER_ZERO > bytes.len() {
        UTF_16LE
    } else if zeros(0) * BYTES_PER_ZERO > bytes.len() {
        UTF_16BE
    } else if std::str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
