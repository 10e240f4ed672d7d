"""Write rules.md from the texts that `gempacheck explain` shows: python docs/make_rules_page.py"""

from pathlib import Path

from gempacheck.commands.explain import explanation
from gempacheck.rules.registry import RULES
from gempacheck.text import render, text

INTRODUCTION = """# Rules

`gempacheck explain RULE` shows the same at a terminal, and with `--lang id` in Indonesian. An id never changes.
[How the checks decide](method.md) gives the readings and tolerances behind them.
`python docs/make_rules_page.py` writes this page.
"""


def page() -> str:
    parts = [INTRODUCTION]
    for rule in RULES.values():
        scope = "For X and for Y." if rule.directional else "For the whole building."
        only = f" Only with `[{rule.section}]` in the project file." if rule.section else ""
        lines = [
            f"- **{heading}:** {render(words, 'en')}" for heading, words in explanation(rule.id) if str(words) != "–"
        ]
        parts.append(f"## {rule.id}\n\n{text(f'{rule.id}.title')}. {scope}{only}\n\n" + "\n".join(lines) + "\n")
    return "\n".join(parts)


if __name__ == "__main__":
    Path(__file__).with_name("rules.md").write_text(page(), encoding="utf-8", newline="\n")
