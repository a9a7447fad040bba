#!/usr/bin/env python3
"""Fills corpus/ with the grammars and inputs of this repository's docs, examples and tests."""

import hashlib
import re
import subprocess
from pathlib import Path

FUZZ = Path(__file__).resolve().parent
STRING = re.compile(r'\bb?r(#*)"(.*?)"\1|"((?:[^"\\]|\\.)*)"', re.S)
GRAMMAR = re.compile(r"^( *)grammar! \{\n(.*?)^\1\}", re.S | re.M)
FENCE = re.compile(r"^```text\n(.*?)^```", re.S | re.M)
ESCAPES = {"n": "\n", "r": "\r", "t": "\t", "\n": ""}
# The first character of an input for `parsers` picks the grammar.
PARSERS = {
    "examples/json/": "j",
    "examples/lua/": "l",
    "examples/sql/": "s",
    "examples/indented/": "im",
    "examples/all_errors/": "e",
    "tests/macro/recovery.rs": "ek",
    "tests/macro/damage.rs": "km",
    "tests/macro/forks.rs": "f",
    "tests/macro/indentation.rs": "im",
}


def add(target, text):
    data = text.encode()
    directory = FUZZ / "corpus" / target
    directory.mkdir(parents=True, exist_ok=True)
    (directory / hashlib.sha1(data).hexdigest()).write_bytes(data)


def strings(source):
    for _, raw, plain in STRING.findall(source):
        yield raw or re.sub(r"\\(.)", lambda it: ESCAPES.get(it[1], it[1]), plain, flags=re.S)


def add_input(name, text):
    for choice in "".join(choices for start, choices in PARSERS.items() if name.startswith(start)):
        add("parsers", choice + text)


def add_by_content(text):
    if "%%" in text:
        add("yacc", text)
    elif re.search(r"\bgrammar[;(<]", text):
        add("lalrpop", text)
    elif re.search(r"\brule \w+.*\{", text):
        add("macro", text if "parser " in text else f"parser P; {text}")
    elif re.search(r"\A.{1,12}(->|→|::=)", text):
        add("textbook", text)


for name in subprocess.check_output(["git", "ls-files"], cwd=FUZZ.parent, text=True).splitlines():
    path = FUZZ.parent / name
    if path.suffix not in (".rs", ".md", ".y", ".bnf", ".lalrpop") and path.stem != "sample":
        continue
    source = path.read_text()
    if path.stem == "sample":
        add_input(name, source)
    elif path.suffix == ".lalrpop":
        add("lalrpop", source)
    elif path.suffix in (".y", ".bnf"):
        add("yacc" if path.suffix == ".y" else "textbook", source)
    else:
        for _, body in GRAMMAR.findall(source):
            add("macro", body)
        for text in strings(source) if path.suffix == ".rs" else FENCE.findall(source):
            add_by_content(text)
            add_input(name, text)
