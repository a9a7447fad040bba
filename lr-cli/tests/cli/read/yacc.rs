use lr_cli::read::Notation::Yacc;
use lr_cli::read::read;
use lr_core::{Algorithm, ConflictCounts, ProductionId};

use super::{assert_refused, clean, messages, productions};

pub const EVERYTHING: &[u8] = b"/* caf\xe9 */
%{ char *s = \"%}\"; /* %} */ %}
%require \"3.2\"
%name-prefix=\"x_\"
%pure_parser
%define api.value.type {std::map<int, int>}
%define lr.type ielr
%code requires { struct a { int b; }; }
%union value { int n; }
%destructor { free($$); } <*> <> NUM
%left \"+\" '-'
%token <std::vector<a->b>> NUM 0x12d _(\"a number\"), PLUS \"+\" <n> END 0 \"end of file\"
%precedence NEG
%type <n> e '-'
%expect 1
%expect-rr 2
%start s
%%
e[sum]: e[a] \"+\" e { f('}', '\\'', \"\\\"}\", R\"x(\"})x\", 1'000); // }
  }
 | '-' e %prec NEG | NUM | e PLUS '\\012' %dprec 1 %merge <m>
s: %empty | s { a } <n>{ b }[mid] e '\\n' { c } ;; | error YYEOF
%token LATE;
s: LATE END
%%
} ' \" /*
";

#[test]
fn a_file_with_everything_is_read() {
    let expected = "$accept -> s ;; e -> e PLUS e ;; e -> '-' e ;; e -> NUM ;; e -> e PLUS '\\012' ;; \
        s -> ;; $@1 -> ;; $@2 -> ;; s -> s $@1 $@2 e '\\012' ;; s -> error $ ;; s -> LATE $";
    assert_eq!(clean(Yacc, EVERYTHING), expected);
    let file = read(Yacc, EVERYTHING);
    let loaded = &file.grammars[0];
    let definition = &loaded.definition;
    assert_eq!(definition.options.algorithm, Algorithm::Ielr);
    let counts = ConflictCounts { shift_reduce: 1, reduce_reduce: 2 };
    assert_eq!(definition.expected_conflicts.unwrap().0, counts);
    let actions = loaded.actions[1..].iter().map(|(id, code)| (id.0, &file.text[code.clone()]));
    assert_eq!(actions.collect::<Vec<_>>(), [(6, "{ a }"), (7, "{ b }"), (8, "{ c }")]);
    let texts = |name: &str| {
        let token = definition.grammar.tokens.iter().find(|token| token.name == name).unwrap();
        (token.alias.as_deref(), token.literal.as_deref())
    };
    assert_eq!(texts("PLUS"), (Some("+"), Some("+")));
    assert_eq!(texts("NUM"), (Some("a number"), None));
    assert_eq!(texts("'\\012'"), (None, Some("\n")));
    assert_eq!(texts("$"), (Some("end of input"), None));
    let level = |id| definition.grammar.productions[ProductionId(id)].level.map(|level| level.0);
    assert_eq!([1, 2, 3, 4].map(level), [Some(1), Some(2), None, None]);
}

#[test]
fn no_default_prec_leaves_the_conflict() {
    for (directive, conflicts) in [("", 0), ("%no-default-prec", 1)] {
        let file = read(Yacc, format!("{directive} %left '+' %% e: e '+' e | 'n'").as_bytes());
        let prepared = file.grammars[0].definition.prepare();
        let analysis = prepared.check().analysis.unwrap();
        assert_eq!(analysis.table.counts().shift_reduce, conflicts);
    }
}

#[test]
fn useless_rules_are_dropped_with_warnings() {
    let file = read(Yacc, b"%nterm n\n%%\ns: 'a' | {} b;\nb: b 'b';\nc: {} 'c';");
    let expected = [
        "Warning 1 [n] `n` is useless and is dropped: it matches no input",
        "Warning 3 [b] `s: $@1 b` is useless and is dropped: `b` matches no input",
        "Warning 4 [b] `b` is useless and is dropped: it matches no input",
        "Warning 5 [c] `c` is useless and is dropped: the start symbol does not lead to it",
    ];
    assert_eq!(messages(&file), expected);
    assert_eq!(productions(&file.grammars[0]), "$accept -> s ;; s -> 'a'");
    assert_eq!(file.grammars[0].definition.prepare().check().diagnostics, []);
}

#[test]
fn mistakes_are_refused_with_their_line() {
    let cases = [
        ("s: 'a';", "1 [s] expected a directive, or the `%%`"),
        ("%%\n", "1 [] expected a rule"),
        ("%%\ns: 'a' { if (x) { };\n", "2 [{] this `{` is not closed"),
        ("%{\n%%\ns: ;", "1 [%] this `%{` is not closed"),
        ("%%\ns: 'a;\n", "2 ['] this quote is not closed"),
        ("%%\ns: 'ab';", "2 ['ab'] single quotes hold one character"),
        ("%%\ns: A A;", "2 [A] `A` has no rule and is not a token"),
        ("%token s\n%%\ns: ;", "3 [s] `s` is a token, so it cannot have a rule"),
        ("%lefy A\n%%\ns: ;", "1 [%lefy] `%lefy` is not a directive"),
        ("%left A\n%right A\n%%\ns: A;", "2 [A] `A` has a precedence already"),
        ("%start t\n%%\ns: ;", "1 [t] the start symbol `t` has no rule"),
        ("%%\ns: %empty 'a';", "2 [%empty] this production is not empty"),
        ("%%\ns: 'a' %prec s;", "2 [s] `%prec` takes a token"),
        ("%define lr.type slr\n%%\ns: ;", "1 [slr] `lr.type` is one of"),
        ("%%\ns -> 'a'", "2 [-] a yacc rule has `:`"),
        ("%%\ns: s 'a';", "2 [s] `s` matches no input"),
    ];
    assert_refused(Yacc, &cases);
}
