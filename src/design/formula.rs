//! Formulas in `phi`.
//!
//! The parser is our own because the usual crates (exmex, fasteval) read `-x^2` as `(-x)^2`,
//! which would silently cut another gear.

use std::f64::consts::{E, PI, TAU};

use super::syntax::excerpt;

/// The longest formula, in characters.
const MAX_LENGTH: usize = 4000;
/// How deep brackets, signs and powers may nest.
const MAX_DEPTH: usize = 64;

type Function = fn(f64) -> f64;

const FUNCTIONS: [(&str, Function); 13] = [
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sinh", f64::sinh),
    ("cosh", f64::cosh),
    ("tanh", f64::tanh),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("sqrt", f64::sqrt),
    ("abs", f64::abs),
];

#[derive(Clone, Copy, Debug)]
enum Step {
    Number(f64),
    Angle,
    Apply(Function),
    Combine(fn(f64, f64) -> f64),
}

/// A function of one angle, in postfix order.
#[derive(Clone, Debug)]
pub struct Formula(Vec<Step>);

impl Formula {
    /// The formula, or what is wrong with it.
    pub fn parse(text: &str) -> Result<Self, String> {
        if text.len() > MAX_LENGTH {
            return Err(format!("it is longer than {MAX_LENGTH} characters"));
        }
        let spellings = [("**", "^"), ("−", "-"), ("·", "*"), ("×", "*"), ("φ", "phi"), ("π", "pi")];
        let text = spellings.iter().fold(text.to_lowercase(), |text, (from, to)| text.replace(from, to));
        let mut parser = Parser { rest: text.trim(), steps: Vec::new() };
        parser.sum(0)?;
        if parser.rest.is_empty() { Ok(Self(parser.steps)) } else { Err(parser.expected("one of + - * / ^")) }
    }

    pub fn at(&self, angle: f64) -> f64 {
        let mut stack = Vec::with_capacity(8);
        for step in &self.0 {
            let mut pop = || stack.pop().unwrap_or(f64::NAN);
            let value = match *step {
                Step::Number(number) => number,
                Step::Angle => angle,
                Step::Apply(function) => function(pop()),
                Step::Combine(operator) => {
                    let right = pop();
                    operator(pop(), right)
                }
            };
            stack.push(value);
        }
        stack.pop().unwrap_or(f64::NAN)
    }
}

struct Parser<'a> {
    rest: &'a str,
    steps: Vec<Step>,
}

impl<'a> Parser<'a> {
    fn expected(&self, what: &str) -> String {
        match self.rest {
            "" => format!("{what} is missing at its end"),
            rest => format!("{what} is missing before `{}`", excerpt(rest)),
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest.trim_start();
        taken
    }

    fn eat(&mut self, symbols: &str) -> Option<&'a str> {
        self.rest.starts_with(|first| symbols.contains(first)).then(|| self.take(1))
    }

    fn sum(&mut self, depth: usize) -> Result<(), String> {
        self.product(depth)?;
        while let Some(sign) = self.eat("+-") {
            self.product(depth)?;
            self.steps.push(Step::Combine(if sign == "+" { |a, b| a + b } else { |a, b| a - b }));
        }
        Ok(())
    }

    fn product(&mut self, depth: usize) -> Result<(), String> {
        self.power(depth)?;
        while let Some(sign) = self.eat("*/") {
            self.power(depth)?;
            self.steps.push(Step::Combine(if sign == "*" { |a, b| a * b } else { |a, b| a / b }));
        }
        Ok(())
    }

    fn power(&mut self, depth: usize) -> Result<(), String> {
        if depth > MAX_DEPTH {
            return Err(format!("it nests more than {MAX_DEPTH} levels deep"));
        }
        if let Some(sign) = self.eat("+-") {
            self.power(depth + 1)?;
            self.steps.extend((sign == "-").then_some(Step::Apply(|value| -value)));
            return Ok(());
        }
        self.atom(depth)?;
        if self.eat("^").is_some() {
            self.power(depth + 1)?;
            self.steps.push(Step::Combine(f64::powf));
        }
        Ok(())
    }

    fn bracket(&mut self, depth: usize) -> Result<(), String> {
        self.eat("(").ok_or_else(|| self.expected("`(`"))?;
        self.sum(depth + 1)?;
        self.eat(")").map(drop).ok_or_else(|| self.expected("`)` or one of + - * / ^"))
    }

    fn atom(&mut self, depth: usize) -> Result<(), String> {
        let run = |belongs: fn(char) -> bool| self.rest.find(|letter| !belongs(letter)).unwrap_or(self.rest.len());
        if self.rest.starts_with('(') {
            return self.bracket(depth);
        }
        let step = if self.rest.starts_with(char::is_alphabetic) {
            match self.take(run(char::is_alphanumeric)) {
                "phi" => Step::Angle,
                "pi" => Step::Number(PI),
                "tau" => Step::Number(TAU),
                "e" => Step::Number(E),
                word => {
                    let (_, function) = FUNCTIONS.iter().find(|(name, _)| *name == word).ok_or_else(|| {
                        let names = FUNCTIONS.map(|(name, _)| name).join(", ");
                        format!("`{}` is unknown; it may use phi, pi, tau, e, {names}", excerpt(word))
                    })?;
                    self.bracket(depth)?;
                    Step::Apply(*function)
                }
            }
        } else {
            let longest = run(|letter| letter.is_ascii_digit() || ".e+-".contains(letter)).min(40);
            let number = (1..=longest).rev().find_map(|length| Some((length, self.rest[..length].parse().ok()?)));
            let (length, number) = number.ok_or_else(|| self.expected("a number, `phi` or `(`"))?;
            self.take(length);
            Step::Number(number)
        };
        self.steps.push(step);
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operators_bind_as_in_mathematics() {
        for (text, value) in
            [("-phi^2", -9.0), ("2^3^2", 512.0), ("2**-1", 0.5), ("8/4/2 - 1-1", -1.0), ("1e-1+2*COS(π)", -1.9)]
        {
            assert_eq!(Formula::parse(text).unwrap().at(3.0), value, "{text}");
        }
    }

    #[test]
    fn mistakes_are_pointed_out() {
        let deep = "(".repeat(999);
        for (text, words) in
            [("2phi", "before `phi`"), ("cos(x)", "`x` is unknown"), ("(1", "`)`"), ("1+", "its end"), (&deep, "nests")]
        {
            assert!(Formula::parse(text).unwrap_err().contains(words), "{text}");
        }
    }
}
