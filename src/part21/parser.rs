//! Reads one record into a flat tape of values. It never fails: damage becomes a fault and a `Bad` value.

use super::fault::{Fault, FaultKind};
use super::lexer::{Lexer, ends_with_shift, id_of, real_of};
use super::node::{Node, Siblings};
use super::plain;
use super::repair::{self, Repair};
use super::token::{Kind, Token};
use crate::limits::{MAX_FAULTS_PER_RECORD, MAX_ID, MAX_NESTING};
use std::ops::Range;

/// A record: one `Keyword` node for each of its parts.
#[derive(Default)]
pub(crate) struct Tape {
    pub nodes: Vec<Node>,
    /// A reference to the record itself: its whole text, which begins with its id.
    pub itself: Node,
    pub faults: Vec<Fault>,
    pub complex: bool,
    /// Whether it surely holds no backslash and no constant, which spares a check the search for them.
    pub is_plain: bool,
    /// Where the record's own text ended.
    pub stop: usize,
}

impl Tape {
    pub fn of(bytes: &[u8], span: Range<usize>) -> Self {
        let mut tape = Self { nodes: Vec::with_capacity(12), ..Self::default() };
        tape.read(bytes, span);
        tape
    }

    /// Reads the record in `span` in place of the one held.
    pub fn read(&mut self, bytes: &[u8], span: Range<usize>) {
        self.nodes.clear();
        self.faults.clear();
        self.itself = Node { kind: Kind::Reference, start: span.start as u32, end: span.end as u32, descendants: 0 };
        self.is_plain = true;
        match plain::record(bytes, span.clone(), &mut self.nodes, &mut self.is_plain) {
            Some(complex) => (self.complex, self.stop) = (complex, span.end),
            None => self.read_carefully(bytes, span),
        }
    }

    /// Without the quick path, for which it is also the oracle.
    #[inline(never)]
    pub fn read_carefully(&mut self, bytes: &[u8], span: Range<usize>) {
        self.nodes.clear();
        self.faults.clear();
        self.is_plain = false;
        Parser { lexer: Lexer::new(&bytes[..span.end], span.start), tape: self, repairs: 0 }.record();
    }

    #[inline(always)]
    pub fn parts(&self) -> Siblings<'_> {
        Node::siblings(&self.nodes)
    }
}

struct Parser<'p> {
    lexer: Lexer<'p>,
    tape: &'p mut Tape,
    repairs: usize,
}

impl Parser<'_> {
    fn fault(&mut self, kind: FaultKind, span: Range<usize>) {
        // What a record lacks at its end is most often the echo of an earlier fault.
        let echo =
            matches!(kind, FaultKind::MissingClose | FaultKind::MissingSemicolon) && !self.tape.faults.is_empty();
        if !echo && self.tape.faults.len() < MAX_FAULTS_PER_RECORD {
            self.tape.faults.push(Fault { kind, start: span.start, end: span.end });
        }
    }

    fn fault_here(&mut self, kind: FaultKind) {
        self.fault(kind, self.lexer.at..self.lexer.at);
    }

    #[inline(always)]
    fn push(&mut self, kind: Kind, span: Range<usize>) -> usize {
        self.tape.nodes.push(Node { kind, start: span.start as u32, end: span.end as u32, descendants: 0 });
        self.tape.nodes.len() - 1
    }

    fn record(&mut self) {
        self.instance_name();
        self.tape.complex = self.lexer.eat(b'(');
        if self.tape.complex {
            while self.part() && !matches!(self.lexer.peek(), Some(b')' | b';') | None) {}
            if !self.lexer.eat(b')') {
                self.fault_here(FaultKind::MissingClose);
            }
        } else {
            self.part();
        }
        let end = self.lexer.at;
        self.tape.stop = end;
        match self.lexer.next() {
            Token { kind: Kind::Semicolon, end, .. } => self.tape.stop = end,
            Token { kind: Kind::End, .. } => self.fault(FaultKind::MissingSemicolon, end..end),
            Token { kind: Kind::UnclosedComment, start, .. } => self.fault(FaultKind::UnclosedComment, start..start),
            Token { start, .. } if self.tape.faults.is_empty() => {
                self.fault(FaultKind::TextAfterRecord, start..self.lexer.bytes.len())
            }
            _ => {}
        }
    }

    /// `#12 =`, or the `ENDSCOPE /#3/` that stands before the body of a scope's owner. A header entry has neither.
    fn instance_name(&mut self) {
        let start = self.lexer.at;
        if let Some(id) = self.lexer.eat_id() {
            if id > MAX_ID {
                self.fault(FaultKind::IdTooLarge, start..self.lexer.at);
            }
            if !self.lexer.eat(b'=') {
                self.fault_here(FaultKind::MissingEquals);
            }
        } else if self.lexer.eat_word(b"ENDSCOPE") && self.lexer.eat(b'/') {
            while matches!(self.lexer.next().kind, Kind::Reference | Kind::Comma) {}
        }
    }

    fn part(&mut self) -> bool {
        let name = self.lexer.next();
        if name.kind != Kind::Keyword {
            self.fault(FaultKind::MissingName, name.start..name.start);
            return false;
        }
        // The end of the file may have cut the name short.
        if name.end < self.lexer.bytes.len() {
            let node = self.push(Kind::Keyword, name.start..name.end);
            if self.lexer.eat(b'(') {
                self.parameters(node, 0);
                return true;
            }
        }
        self.fault(FaultKind::MissingOpen, name.start..name.end);
        false
    }

    /// Reads the children of `parent` and their closing parenthesis. Recursion ends at `MAX_NESTING`.
    fn parameters(&mut self, parent: usize, depth: usize) {
        if !self.lexer.eat(b')') {
            loop {
                self.parameter(depth);
                match self.lexer.peek() {
                    Some(b',') => self.lexer.at += 1,
                    Some(b')') => break self.lexer.at += 1,
                    Some(b';') | None => break self.fault_here(FaultKind::MissingClose),
                    Some(b'/') => {}
                    Some(_) => self.fault_here(FaultKind::MissingComma),
                }
            }
        }
        self.tape.nodes[parent].descendants = (self.tape.nodes.len() - parent - 1) as u32;
    }

    fn parameter(&mut self, depth: usize) {
        let token = self.lexer.next();
        let span = token.start..token.end;
        match token.kind {
            Kind::Open | Kind::Keyword if depth >= MAX_NESTING => self.too_deep(token),
            Kind::Open => {
                let list = self.push(Kind::Open, span);
                self.parameters(list, depth + 1);
            }
            Kind::Keyword if self.lexer.eat(b'(') => {
                let typed = self.push(Kind::Keyword, span.clone());
                self.parameters(typed, depth + 1);
                if Node::siblings(&self.tape.nodes[typed + 1..]).count() != 1 {
                    self.fault(FaultKind::TypedValueCount, span);
                    self.tape.nodes.truncate(typed);
                    self.push(Kind::Bad, token.start..self.lexer.at);
                }
            }
            Kind::String if matches!(self.lexer.peek(), Some(b',' | b')' | b';')) => {
                self.push(Kind::String, token.start + 1..token.end - 1);
            }
            Kind::String | Kind::UnclosedString => self.damaged_string(token),
            Kind::Comma | Kind::Close => {
                self.lexer.at = token.start;
                self.fault_here(FaultKind::EmptyValue);
                self.push(Kind::Bad, token.start..token.start);
            }
            Kind::Semicolon | Kind::End => self.lexer.at = token.start,
            Kind::UnclosedComment => self.fault(FaultKind::UnclosedComment, token.start..token.start),
            Kind::Keyword | Kind::Bad | Kind::Equals | Kind::Slash | Kind::Comment => self.unreadable(token.start),
            _ => self.simple_value(token),
        }
    }

    #[inline]
    fn simple_value(&mut self, token: Token) {
        let (span, text) = (token.start..token.end, &self.lexer.bytes[token.start..token.end]);
        // Where nothing follows, the file may have ended inside the token, and "#12" may once have been "#123".
        let whole = match self.lexer.peek() {
            Some(b',' | b')' | b';' | b'#' | b'$' | b'/') => true,
            Some(b'\'' | b'(') | None => self.lexer.at > token.end,
            Some(_) => false,
        };
        if !whole {
            self.unreadable(token.start);
        } else if token.kind == Kind::Reference && text.len() > 16 && id_of(text).is_none() {
            self.fault(FaultKind::IdTooLarge, span.clone());
            self.push(Kind::Bad, span);
        } else if token.kind == Kind::Real && may_overflow(text) && real_of(text).is_none() {
            self.unreadable(token.start);
        } else {
            self.push(token.kind, span);
        }
    }

    /// Takes everything up to the next comma or closing parenthesis as one bad value.
    fn unreadable(&mut self, start: usize) {
        let rest = &self.lexer.bytes[start..];
        let mut depth = 0_usize;
        let ends = |&byte: &u8| {
            depth += usize::from(byte == b'(');
            let outside = depth == 0;
            depth -= usize::from(byte == b')' && !outside);
            byte == b';' || (outside && matches!(byte, b',' | b')'))
        };
        let text = rest[..rest.iter().position(ends).unwrap_or(rest.len())].trim_ascii_end();
        let kind = match text {
            [.., b'\''] => FaultKind::MissingQuote,
            [b'0'..=b'9' | b'+' | b'-', ..] | [b'.', b'0'..=b'9', ..] => FaultKind::BadNumber,
            _ if text.eq_ignore_ascii_case(b"nan") || text.eq_ignore_ascii_case(b"inf") => FaultKind::BadNumber,
            _ => FaultKind::BadValue,
        };
        self.lexer.at = start + text.len().max(1);
        self.fault(kind, start..self.lexer.at);
        self.push(Kind::Bad, start..self.lexer.at);
    }

    fn damaged_string(&mut self, token: Token) {
        let (bytes, start) = (self.lexer.bytes, token.start);
        self.repairs += 1;
        let repair = if self.repairs <= MAX_FAULTS_PER_RECORD { repair::string(bytes, start) } else { None };
        match repair {
            Some(Repair::Closed(quote)) => {
                // A path that ends in a folder named S, with lone backslashes, is not worth a fault.
                if !ends_with_shift(&bytes[start..quote]) {
                    self.fault(FaultKind::UnescapedQuote, start..quote + 1);
                }
                self.push(Kind::String, start + 1..quote);
                self.lexer.at = quote + 1;
            }
            Some(Repair::QuoteMissing(end)) => {
                self.fault(FaultKind::MissingQuote, start..end);
                self.push(Kind::String, start + 1..end);
                self.lexer.at = end;
            }
            Some(Repair::CommaMissing(end)) => {
                self.push(Kind::String, start + 1..end - 1);
                self.lexer.at = end;
            }
            None => {
                self.fault(FaultKind::MissingQuote, start..bytes.len());
                self.push(Kind::Bad, start..bytes.len());
                self.lexer.at = bytes.len();
            }
        }
    }

    fn too_deep(&mut self, first: Token) {
        self.fault(FaultKind::TooDeep, first.start..first.start);
        let mut open = usize::from(first.kind == Kind::Open || self.lexer.eat(b'('));
        while open > 0 && !matches!(self.lexer.peek(), Some(b';') | None) {
            match self.lexer.next().kind {
                Kind::Open => open += 1,
                Kind::Close => open -= 1,
                _ => {}
            }
        }
        self.push(Kind::Bad, first.start..self.lexer.at);
    }
}

/// A cheap test that spares nearly all reals from being converted: only three digits of exponent can overflow.
#[inline]
fn may_overflow(real: &[u8]) -> bool {
    real.len() > 40
        || matches!(real, [.., b'1'..=b'9', b'0'..=b'9', b'0'..=b'9'] if real.iter().any(|byte| byte | 32 == b'e'))
}
