"""Add releases to the record: `python -m validation.promises [COMMIT ...]`.

Each release is built from git and asked the calls that it has not been asked yet, so this also
records new calls for the old releases. What is in the record already stays as it is.
"""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from validation.promises import asking, record
from validation.promises.calls import calls

ROOT = Path(__file__).parents[2]


def _git(*arguments: str) -> str:
    return subprocess.check_output(["git", *arguments], cwd=ROOT, text=True).strip()


def _ask(release: str, entries: list[record.Entry]) -> None:
    """Build a release, with the dependencies that are installed here, and note its answers."""
    with tempfile.TemporaryDirectory() as folder:
        source, built = Path(folder, "source.zip"), Path(folder, "built")
        _git("archive", "--prefix=source/", "-o", str(source), release)
        install = [sys.executable, "-m", "pip", "-q", "install", "--no-deps", "--target"]
        subprocess.run([*install, built, source], check=True)
        printed = subprocess.check_output(
            [sys.executable, asking.__file__],
            input=json.dumps([(entry.kind, entry.call, entry.T) for entry in entries]),
            text=True,
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(built)},
        )
    for entry, (T, found) in zip(entries, json.loads(printed), strict=True):
        entry.T, entry.answers[release] = T, found


def main(commits: list[str]) -> None:
    """Record the answers of these commits, and those of the earlier releases to new calls."""
    releases, entries = record.read()
    releases = list(
        dict.fromkeys([*releases, *(_git("rev-parse", "--short=7", c) for c in commits)])
    )
    known = {(entry.kind, entry.call) for entry in entries}
    entries += [record.Entry(*call) for call in dict.fromkeys(calls()) if call not in known]
    for release in releases:
        _ask(release, [entry for entry in entries if release not in entry.answers])
    record.write(releases, entries)
    print(f"{record.RECORD.name} holds the answers of {', '.join(releases)}.")


if __name__ == "__main__":
    main(sys.argv[1:])
