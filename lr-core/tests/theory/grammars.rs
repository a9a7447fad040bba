//! Grammars for tests: from text, at random, and by mutation.

use fastrand::Rng;
use lr_core::grammar::{
    Associativity, Grammar, Level, Precedence, Production, Recursion, Role, Sets, Token, Usefulness,
};
use lr_core::{Origin, RuleId, Symbol, TokenId};

/// Purely random grammars almost never tell the constructions apart. These do, and so do many of
/// their neighbours.
const SEEDS: [&str; 7] = [
    "S -> L = R | R\nL -> * R | id\nR -> L",
    "S -> a A d | b B d | a B e | b A e\nA -> c\nB -> c",
    "G -> G R | R\nR -> id : B\nB -> B id | ε",
    "S -> b b S | b a A\nA -> a a b a | S a b S | ε",
    "S -> a A x d | b B x d | a B x e | b A x e\nA -> c\nB -> c",
    "S -> a X a | b X b\nX -> a | a a",
    "S -> a A a | b A b\nA -> a C D E\nC -> D\nD -> a\nE -> a | ε",
];

/// Reads lines such as `A -> x B | ε`.
pub fn parse(text: &str) -> Grammar {
    let mut grammar = Grammar::default();
    let lines: Vec<_> = text.lines().filter_map(|line| line.split_once(" -> ")).collect();
    for (name, _) in &lines {
        grammar.add_rule((*name).into(), Role::Written, Origin::default());
    }
    for (at, (_, right)) in lines.iter().enumerate() {
        for alternative in right.split(" | ") {
            let names = alternative.split_whitespace().filter(|&name| name != "ε");
            let symbols = names.map(|name| symbol(&mut grammar, name)).collect();
            let origin = Origin::new(grammar.productions.len());
            grammar.add_production(Production {
                rule: RuleId::new(at + 1),
                symbols,
                origin,
                ..Production::default()
            });
        }
    }
    grammar.add_entry(RuleId(1));
    grammar
}

pub fn symbol(grammar: &mut Grammar, name: &str) -> Symbol {
    if let Some(at) = grammar.rules.iter().position(|rule| rule.name == name) {
        return Symbol::Rule(RuleId::new(at));
    }
    let known = grammar.tokens.iter().position(|token| token.name == name).map(TokenId::new);
    Symbol::Token(known.unwrap_or_else(|| {
        grammar.add_token(Token { name: name.into(), insertable: true, ..Token::default() })
    }))
}

pub fn show(grammar: &Grammar) -> String {
    let productions =
        grammar.live_productions().map(|(id, p)| format!("{} {:?}\n", grammar.quote(id), p.level));
    let tokens =
        grammar.tokens.iter().filter_map(|t| Some(format!("{} {:?}\n", t.name, t.precedence?)));
    productions.chain(tokens).collect()
}

/// The tokens that input can hold, without the end.
pub fn alphabet(grammar: &Grammar) -> Vec<TokenId> {
    (2..grammar.tokens.len()).map(TokenId::new).collect()
}

/// Grammars with no useless rule and no cycle. Half are random and half are mutants.
pub fn sample(seed: u64, count: usize) -> Vec<Grammar> {
    let rng = &mut Rng::with_seed(seed);
    let candidates = (0..).map(|n| if n % 2 == 0 { random(rng) } else { mutant(rng) });
    candidates.filter_map(reduced).take(count).collect()
}

fn reduced(mut grammar: Grammar) -> Option<Grammar> {
    let entries = grammar.starts().len();
    grammar = Usefulness::new(&grammar).useful_part(&grammar);
    let sound = grammar.starts().len() == entries
        && Recursion::new(&grammar, &Sets::new(&grammar)).cyclic.is_empty();
    sound.then_some(grammar)
}

fn random(rng: &mut Rng) -> Grammar {
    let rules = &["S", "A", "B", "C"][..rng.usize(1..=4)];
    let names = [rules, &["a", "b", "c", "d"][..rng.usize(2..=4)]].concat();
    let line = |rule: &&str| {
        let alternatives = (0..rng.usize(1..=3)).map(|_| {
            (0..rng.usize(0..=3))
                .map(|_| names[rng.usize(..names.len())])
                .collect::<Vec<_>>()
                .join(" ")
        });
        format!("{rule} -> {}\n", alternatives.collect::<Vec<_>>().join(" | "))
    };
    let mut grammar = parse(&rules.iter().map(line).collect::<String>());
    if rules.len() > 1 && rng.usize(..5) == 0 {
        grammar.add_entry(RuleId(2));
    }
    grammar
}

fn mutant(rng: &mut Rng) -> Grammar {
    let mut grammar = parse(SEEDS[rng.usize(..SEEDS.len())]);
    for _ in 0..rng.usize(1..=3) {
        let symbol = match rng.bool() {
            true => Symbol::Rule(RuleId::new(rng.usize(1..grammar.rules.len()))),
            false => Symbol::Token(TokenId::new(rng.usize(2..grammar.tokens.len()))),
        };
        let mut chosen = rng.usize(1..grammar.productions.len());
        if rng.bool() {
            chosen = grammar.add_production(grammar.productions[chosen].clone()).index();
            grammar.productions[chosen].origin = Origin::new(chosen);
        }
        let symbols = &mut grammar.productions[chosen].symbols;
        let at = rng.usize(..=symbols.len());
        let removed = usize::from(at < symbols.len() && rng.usize(..3) > 0);
        symbols.splice(at..at + removed, (removed == 0 || rng.bool()).then_some(symbol));
    }
    grammar
}

/// Gives most tokens a precedence, and each production that of its last token.
pub fn add_precedence(grammar: &mut Grammar, rng: &mut Rng) {
    use Associativity::{Left, Nonassoc, Right, Unspecified};
    let levels = [(); 3].map(|()| [Left, Left, Right, Nonassoc, Unspecified][rng.usize(..5)]);
    for token in &mut grammar.tokens[2..] {
        let level = rng.u32(..4);
        token.precedence = levels
            .get(level as usize)
            .map(|&associativity| Precedence { level: Level(level), associativity });
    }
    for production in &mut grammar.productions[1..] {
        let last = production.symbols.iter().rev().find_map(|symbol| match symbol {
            Symbol::Token(token) => Some(*token),
            Symbol::Rule(_) => None,
        });
        let inherited = |token: TokenId| grammar.tokens[token].precedence.map(|p| p.level);
        (production.precedence_token, production.level) =
            (last, last.map_or(Some(Level(rng.u32(..3))), inherited));
    }
}
