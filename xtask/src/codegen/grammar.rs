//! Reads the grammar into the types and accessors of the typed AST.

use ungrammar::{Grammar, Rule};

use crate::Outcome;

pub struct Model {
    pub tokens: Vec<Token>,
    pub nodes: Vec<Node>,
}

pub struct Token {
    pub kind: String,
    /// How the grammar writes it: its spelling, or `#` and its name if it has none.
    pub written: String,
}

pub struct Node {
    pub name: String,
    /// Its rule as the grammar writes it, on one line.
    pub rule: String,
    pub shape: Shape,
}

pub enum Shape {
    /// A rule that is a choice of other rules. It has no node of its own.
    Enum(Vec<String>),
    Struct(Vec<Field>),
}

pub struct Field {
    pub name: String,
    pub access: Access,
}

pub enum Access {
    /// The first token of one of these kinds.
    Token(Vec<String>),
    /// Counts the children of this type.
    Nth(String, usize),
    /// The child that directly follows one of these tokens.
    After(String, Vec<String>),
    All(String),
}

impl Model {
    pub fn new(text: &str, token_table: &str) -> Outcome<Self> {
        let grammar: Grammar = text.parse().map_err(|error| format!("cpp.ungram: {error}"))?;
        let tokens = read_tokens(token_table)?;
        let mut nodes = Vec::new();
        for node in grammar.iter().map(|node| &grammar[node]) {
            let shape = match variants(&grammar, &node.rule) {
                Some(variants) => Shape::Enum(variants),
                None => {
                    let mut fields = Fields { grammar: &grammar, tokens: &tokens, fields: Vec::new(), previous: None };
                    fields.collect(&node.rule, None, false)?;
                    Shape::Struct(fields.fields)
                }
            };
            nodes.push(Node { name: node.name.clone(), rule: rule_text(text, &node.name), shape });
        }
        Ok(Self { tokens, nodes })
    }
}

/// A rule goes on for as long as its lines are indented or start with `|`.
fn rule_text(grammar: &str, name: &str) -> String {
    let rest = grammar.split_once(&format!("\n{name} =")).map_or("", |(_, rest)| rest);
    let lines = rest.lines().enumerate().take_while(|(index, line)| *index == 0 || line.starts_with([' ', '|']));
    lines.flat_map(|(_, line)| line.split_whitespace()).collect::<Vec<_>>().join(" ")
}

/// The rows of the call of `token_kinds!`.
fn read_tokens(source: &str) -> Outcome<Vec<Token>> {
    let (_, table) = source.split_once("\ntoken_kinds! {").ok_or("token.rs has no call of token_kinds!")?;
    let rows = table.lines().skip(1).take_while(|line| !line.starts_with('}')).map(str::trim);
    let rows = rows.filter(|row| !row.starts_with("//")).filter_map(|row| row.strip_suffix(','));
    Ok(rows
        .map(|row| match row.split_once(" = ") {
            Some((kind, text)) => Token { kind: kind.into(), written: text.trim_matches('"').into() },
            None => Token { kind: row.into(), written: format!("#{}", snake_case(row)) },
        })
        .collect())
}

fn variants(grammar: &Grammar, rule: &Rule) -> Option<Vec<String>> {
    let Rule::Alt(choices) = rule else { return None };
    choices.iter().map(|it| if let Rule::Node(node) = it { Some(grammar[*node].name.clone()) } else { None }).collect()
}

struct Fields<'a> {
    grammar: &'a Grammar,
    tokens: &'a [Token],
    fields: Vec<Field>,
    /// The token that must directly precede the next part of the rule.
    previous: Option<Vec<String>>,
}

impl Fields<'_> {
    fn collect(&mut self, rule: &Rule, label: Option<&str>, repeated: bool) -> Outcome {
        match rule {
            Rule::Labeled { label, rule } => match self.token_choice(rule)? {
                Some(kinds) => self.token(label, kinds),
                None => self.collect(rule, Some(label), repeated)?,
            },
            Rule::Token(_) if repeated => self.previous = None,
            Rule::Token(token) => {
                let kind = self.kind(*token)?;
                self.token(&snake_case(kind.trim_end_matches("Kw")), vec![kind]);
            }
            Rule::Node(node) => self.node(self.grammar[*node].name.clone(), label, repeated),
            Rule::Seq(rules) => rules.iter().try_for_each(|rule| self.collect(rule, label, repeated))?,
            Rule::Alt(rules) => rules.iter().try_for_each(|rule| self.optional(rule, label, repeated))?,
            Rule::Opt(rule) => self.optional(rule, label, repeated)?,
            Rule::Rep(rule) => self.optional(rule, label, true)?,
        }
        Ok(())
    }

    fn optional(&mut self, rule: &Rule, label: Option<&str>, repeated: bool) -> Outcome {
        self.collect(rule, label, repeated)?;
        self.previous = None;
        Ok(())
    }

    fn token(&mut self, name: &str, kinds: Vec<String>) {
        self.previous = Some(kinds.clone());
        self.add(format!("{name}_token"), Access::Token(kinds));
    }

    fn node(&mut self, ty: String, label: Option<&str>, repeated: bool) {
        let name = label.map_or_else(|| snake_case(&ty), str::to_owned);
        let earlier =
            self.fields.iter().filter(|it| matches!(&it.access, Access::Nth(t, _) | Access::After(t, _) if *t == ty));
        let access = match (self.previous.take(), label) {
            (_, Some(_)) if repeated => Access::All(ty),
            (Some(kinds), Some(_)) if kinds.len() == 1 => Access::After(ty, kinds),
            _ => {
                let index = earlier.count();
                Access::Nth(ty, index)
            }
        };
        self.add(name, access);
    }

    fn add(&mut self, name: String, access: Access) {
        if self.fields.iter().all(|field| field.name != name) {
            self.fields.push(Field { name, access });
        }
    }

    /// The kinds of a rule that is a choice of tokens.
    fn token_choice(&self, rule: &Rule) -> Outcome<Option<Vec<String>>> {
        let Rule::Alt(choices) = rule else { return Ok(None) };
        choices
            .iter()
            .map(|it| if let Rule::Token(token) = it { self.kind(*token).map(Some) } else { Ok(None) })
            .collect()
    }

    fn kind(&self, token: ungrammar::Token) -> Outcome<String> {
        let written = &self.grammar[token].name;
        let token = self.tokens.iter().find(|token| token.written == *written);
        Ok(token.ok_or_else(|| format!("cpp.ungram: '{written}' is not in token.rs"))?.kind.clone())
    }
}

pub fn snake_case(name: &str) -> String {
    let mut out = String::new();
    for letter in name.chars() {
        if letter.is_ascii_uppercase() && !out.is_empty() {
            out.push('_');
        }
        out.push(letter.to_ascii_lowercase());
    }
    out
}
