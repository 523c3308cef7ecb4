#!/usr/bin/env python3
"""Checks the shape of the source: imports run one way, name what they take, and few functions take the whole World."""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

MOST_WORLD_FUNCTIONS = 45

Module = tuple[str, ...]
OWN = ("crate", "super", "self")
COMMENT_OR_TEXT = re.compile(r"""//[^\n]*|r(#+)".*?"\1|'(?:\\.|[^\\'])'|"(?:\\.|[^\\"])*\"""", re.S)
USE = re.compile(r"\buse\s+([^;]+);")


def code_of(file: Path) -> str:
    """The file without its comments, strings, visibilities and closing block of tests."""
    before_tests = file.read_text().split("#[cfg(test)]\nmod tests {")[0]
    return re.sub(r"\bpub\(in [\w:]+\)", "", COMMENT_OR_TEXT.sub("", before_tests))


def paths_in(tree: str) -> list[list[str]]:
    """`a::{b, c::{d, e}}` as `a::b`, `a::c::d` and `a::c::e`."""
    while group := re.search(r"([\w:]*)\{([^{}]*)\}", tree):
        parts = [group[1] + part.strip() for part in group[2].split(",") if part.strip()]
        tree = tree[: group.start()] + ",".join(parts) + tree[group.end() :]
    return [path.strip().split("::") for path in tree.split(",") if path.strip()]


class Crate:
    def __init__(self, source: Path) -> None:
        self.files: dict[Module, Path] = {}
        for file in sorted(source.rglob("*.rs")):
            parts = file.relative_to(source).with_suffix("").parts
            if "tests" not in parts and parts != ("main",):
                self.files[parts[:-1] if parts[-1] in ("mod", "lib") else parts] = file
        self.code = {module: code_of(file) for module, file in self.files.items()}
        self.uses = {
            module: [path for tree in USE.findall(code) for path in paths_in(tree)]
            for module, code in self.code.items()
        }

    def is_own(self, module: Module, path: list[str]) -> bool:
        return path[0] in OWN or module + (path[0],) in self.files

    def home(self, module: Module, path: list[str]) -> Module | None:
        """The module that defines what `path` names, through any re-exports. None if it is another crate's."""
        if not self.is_own(module, path):
            return None
        for word in path:
            word = word.split(" as ")[0]
            if word in OWN:
                module = {"crate": (), "super": module[:-1], "self": module}[word]
            elif module + (word,) in self.files:
                module += (word,)
            else:
                passed_on = [used for used in self.uses[module] if used[-1].split(" as ")[-1] == word and used[1:]]
                return self.home(module, passed_on[0]) if passed_on else module
        return module

    def imports(self, module: Module) -> set[Module]:
        written_out = re.findall(r"(?<![\w:$])\w+(?:::\w+)+", USE.sub("", self.code[module]))
        paths = self.uses[module] + [path.split("::") for path in written_out]
        return {self.home(module, path) for path in paths} - {None, module}

    def faults(self) -> list[str]:
        between_files = {module: self.imports(module) for module in self.files}
        between_folders: dict[Module, set[Module]] = {}
        for module, imported in between_files.items():
            for other in imported:
                # Where the two paths part: `a/b/c` importing `a/d` is `a/b` importing `a/d`.
                depth = next((depth for depth, (a, b) in enumerate(zip(module, other), 1) if a != b), None)
                if depth:
                    between_folders.setdefault(module[:depth], set()).add(other[:depth])
        found = []
        for graph in (between_files, between_folders):
            try:
                TopologicalSorter(graph).prepare()
            except CycleError as circle:
                found.append("import circle: " + " <- ".join(str(self.files[module]) for module in circle.args[1]))
        for module, paths in self.uses.items():
            globs = [path for path in paths if path[-1] == "*" and "prelude" not in path]
            for path in globs:
                if self.is_own(module, path) or path[0].startswith("touchline"):
                    found.append(f"{self.files[module]}: glob import of {'::'.join(path)}")
        return found

    def world_functions(self) -> int:
        signatures = [found for code in self.code.values() for found in re.findall(r"\bfn \w+[^{;]*", code)]
        return sum(bool(re.search(r": &(?:'\w+ )?(?:mut )?World\b|DeferredWorld", text)) for text in signatures)


def main() -> int:
    crates = [Crate(source) for source in [Path("src"), *sorted(Path("crates").glob("*/src"))]]
    faults = [fault for crate in crates for fault in crate.faults()]
    count = sum(crate.world_functions() for crate in crates)
    if count > MOST_WORLD_FUNCTIONS:
        faults.append(f"{count} functions take the whole World; at most {MOST_WORLD_FUNCTIONS} may")
    print("\n".join(faults) or f"No import circles or globs. {count} functions take the whole World.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
