//! This module finds where a clause ends, a byte at a time.

/// This says what kind of text the lexer is in.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
enum Within {
    #[default]
    Code,
    LineComment,
    BlockComment,
    /// Text that this quote closes.
    Quotes(u8),
    /// After a backslash in such text.
    Escape(u8),
    /// The digits of `\x41\`, which a backslash closes.
    Digits(u8),
    /// After `0'`.
    Character,
    /// After `0'\`.
    CharacterEscape,
    /// After `0''`, where some systems want the quote once more.
    CharacterQuote,
}

/// The lexer follows quotes and comments, to find the full stop of a clause.
#[derive(Default)]
pub struct Lexer {
    within: Within,
    /// The last two bytes, the latest last.
    before: [u8; 2],
}

impl Lexer {
    /// For a script, whose first line is not Prolog.
    pub fn in_line_comment() -> Self {
        Self { within: Within::LineComment, ..Self::default() }
    }

    /// Whether the next byte stands between quotes or in a comment.
    pub fn is_hidden(&self) -> bool {
        self.within != Within::Code
    }

    pub fn is_in_comment(&self) -> bool {
        matches!(self.within, Within::LineComment | Within::BlockComment)
    }

    pub fn is_in_block_comment(&self) -> bool {
        self.within == Within::BlockComment
    }

    /// Takes a byte, and returns whether it is the one after a clause's full stop.
    #[inline]
    pub fn step(&mut self, byte: u8) -> bool {
        // Nearly every byte is plain code, which changes nothing.
        let is_plain = !matches!(byte, b'%' | b'*' | b'\'' | b'"' | b'`') && self.before[1] != b'.';
        if is_plain && self.within == Within::Code {
            self.before = [self.before[1], byte];
            return false;
        }
        self.step_with_care(byte)
    }

    fn step_with_care(&mut self, byte: u8) -> bool {
        if self.within == Within::CharacterQuote && byte != b'\'' {
            self.within = Within::Code;
        }
        let ([earlier, last], was) = (self.before, self.within);
        self.within = match (was, byte) {
            (Within::Code, b'%') => Within::LineComment,
            (Within::Code, b'*') if last == b'/' => Within::BlockComment,
            (Within::Code, b'\'') if last == b'0' && !earlier.is_ascii_alphanumeric() => {
                Within::Character
            }
            (Within::Code, b'\'' | b'"' | b'`') => Within::Quotes(byte),
            (Within::Character, b'\\') => Within::CharacterEscape,
            (Within::Character, b'\'') => Within::CharacterQuote,
            (Within::Character | Within::CharacterEscape | Within::CharacterQuote, _)
            | (Within::LineComment, b'\n') => Within::Code,
            (Within::BlockComment, b'/') if last == b'*' => Within::Code,
            (Within::Quotes(quote) | Within::Digits(quote), _) if byte == quote => Within::Code,
            (Within::Quotes(quote), b'\\') => Within::Escape(quote),
            (Within::Escape(quote), b'x' | b'0'..=b'7') => Within::Digits(quote),
            (Within::Digits(_), _) if byte.is_ascii_hexdigit() => was,
            (Within::Escape(quote) | Within::Digits(quote), _) => Within::Quotes(quote),
            _ => was,
        };
        // A byte that opens or closes something cannot also be half of the next sign.
        self.before = [last, if self.within == was { byte } else { b' ' }];
        was == Within::Code
            && last == b'.'
            && earlier != b'.'
            && (byte.is_ascii_whitespace() || byte == b'%')
    }
}
