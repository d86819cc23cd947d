"""Run the snippets of one Markdown page, in order, in the current folder.

A block after ``<!-- file: NAME -->`` is saved under that name. Python blocks share one
namespace, and a pycon block is a doctest. In a console block, each ``$`` line is run and must
print the lines below it, with ``...`` for what is left out. Prolog blocks go to transcript.pl.
"""

import doctest
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import yaml

HERE = Path(__file__).resolve().parent
BLOCK = re.compile(r"^(?:<!-- file: (\S+) -->\n+)?```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
PYTHON = shlex.quote(sys.executable)
SHELL = f'graphinv() {{ {PYTHON} -m pybridge "$@"; }}; python() {{ {PYTHON} "$@"; }}; '


def run_doctest(text, namespace, place):
    test = doctest.DocTestParser().get_doctest(text, namespace, place, place, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE)
    failed = runner.run(test, clear_globs=False).failed
    namespace.update(test.globs)
    assert not failed, place


def run_console(text, place):
    for entry in re.split(r"^\$ ", text.replace("\\\n", " "), flags=re.MULTILINE)[1:]:
        command, *shown = entry.splitlines()
        done = subprocess.run(SHELL + command, shell=True, capture_output=True, text=True)
        output = " ".join((done.stdout + done.stderr).split())
        assert "Traceback" not in output, f"{place}: {command}\n{done.stderr}"
        assert shown or done.returncode == 0, f"{place}: {command}\n{done.stderr}"
        for piece in (piece for line in shown for piece in line.split("...")):
            assert " ".join(piece.split()) in output, f"{place}: no {piece!r} in\n{output}"


def run_prolog(blocks):
    entries = []
    for text in blocks:
        clauses, *queries = re.split(r"^\?- ", text, flags=re.MULTILINE)
        entries.append(["clauses", clauses, ""])
        for query in queries:
            goal, answer = re.split(r"(?<=\.)[ \t]*(?:%.*)?\n", query, maxsplit=1)
            first = re.split(r" ;$|\.$", answer.strip(), maxsplit=1, flags=re.MULTILINE)[0]
            entries.append(["query", goal, first])
    library = f"library={HERE.parent.parent / 'prolog'}"
    command = ["swipl", "-f", "none", "--on-error=status", "-p", library, HERE / "transcript.pl"]
    subprocess.run(command, input=json.dumps(entries), text=True, check=True)


def run_page(path):
    page = path.read_text(encoding="utf-8")
    namespace = {"__name__": "__main__"}
    prolog = []
    for block in BLOCK.finditer(page):
        name, language, text = block.groups()
        place = f"{path.name}:{page.count(os.linesep, 0, block.start()) + 1}"
        if name:
            Path(name).write_text(text, encoding="utf-8")
        elif language == "python":
            exec(compile(text, place, "exec"), namespace)
        elif language == "pycon":
            run_doctest(text, namespace, place)
        elif language == "console":
            run_console(text, place)
        elif language == "prolog":
            prolog.append(text)
        elif language in ("yaml", "json"):
            list(yaml.compose_all(text))
        else:
            assert language in ("sh", "text"), f"{place}: a block needs a known language"
    if prolog:
        run_prolog(prolog)


if __name__ == "__main__":
    run_page(Path(sys.argv[1]))
