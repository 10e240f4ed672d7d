"""`gempacheck templates`: copy out the files that users edit."""

from pathlib import Path

from gempacheck.commands.console import spoken
from gempacheck.storage import packaged, read_bytes, write_whole
from gempacheck.text import text


def run(out: Path) -> None:
    for template in sorted(packaged("templates").iterdir()):
        target = out / template.name
        is_new = not target.exists()
        if is_new:
            write_whole(target, read_bytes(template))
        print(text("cli.wrote" if is_new else "cli.left", file=str(target)).render(spoken.language))
