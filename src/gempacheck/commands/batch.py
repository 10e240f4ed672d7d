"""`gempacheck batch`: every submission in a folder, on all cores, into one register."""

import gc
import os
from collections.abc import Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, as_completed
from pathlib import Path

from rich.progress import track

from gempacheck.commands.console import spoken, write_json
from gempacheck.errors import InputError
from gempacheck.etabs.files import files_in
from gempacheck.report.outputs import EARLIER_FOLDER, Wanted, replace_workbook, write_outputs
from gempacheck.report.style import load_style
from gempacheck.report.terminal import Terminal
from gempacheck.report.workbook.overviews import Submission, batch_workbook
from gempacheck.results import FAIL, NOT_CHECKED, WARN, Status
from gempacheck.run import Inputs
from gempacheck.storage import file_stem
from gempacheck.text import section, text

say = section("batch")
_WHOLE_SUBMISSIONS = (".zip", ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods", ".mdb", ".accdb")
_MOST_WORKERS = 61  # Windows allows no more
Job = tuple[Path, Path, str | None, Path | None]


def _check_one(path: Path, out: Path, language: str | None, style: Path | None) -> Submission:
    spoken_here = language or "en"
    try:
        inputs = Inputs.of(
            [path], next((own for own in [path.with_suffix(".toml")] if path.is_file() and own.is_file()), None)
        )
        results = inputs.check(inputs.export(), language)
        report = write_outputs(results, [], Wanted(out, style=style or inputs.style))[0]
    except InputError as error:
        return Submission(path.name, None, findings=error.message.render(spoken_here))
    except Exception as error:
        return Submission(path.name, None, findings=text("cli.internal", error=repr(error)[:200]).render(spoken_here))
    finally:
        gc.collect(0)
    failed, warned, unchecked = (
        [check for check in results.checks if check.status is own] for own in (FAIL, WARN, NOT_CHECKED)
    )
    worst = failed or [check for check in unchecked if check.core] or warned
    findings = "\n".join(
        text("register.evidence", title=c.title, message=c.finding.message).render(spoken_here) for c in worst[:6]
    )
    return Submission(
        path.name, results.verdict, (len(failed), len(warned), len(unchecked)), findings, f"{out.name}/{report.name}"
    )


def _check_all(jobs: list[Job], workers: int) -> Iterator[Submission]:
    """If a submission brings its process down, those left are tried again one by one, to find which."""
    lost = []
    with ProcessPoolExecutor(workers) as pool:
        futures = {pool.submit(_check_one, *job): job for job in jobs}
        for future in as_completed(futures):
            try:
                yield future.result()
            except BrokenExecutor:
                lost.append(futures[future])
    for job in lost:
        yield from (
            _check_all([job], 1)
            if jobs[1:]
            else [Submission(job[0].name, None, findings=say("crashed").render(job[2] or "en"))]
        )


def _submissions(folder: Path, out: Path) -> list[Path]:
    """Each subfolder, and each archive, workbook or database that lies loose."""
    if not folder.is_dir():
        raise InputError(text("input.no_such_file", file=str(folder)))
    loose = [path for path in files_in(folder) if path.suffix.lower() in _WHOLE_SUBMISSIONS]
    found = [
        path
        for path in sorted([*filter(Path.is_dir, folder.iterdir()), *loose])
        if path.resolve() != out.resolve()
        and not path.name.startswith(".")
        and not path.stem.endswith(("-gempacheck", EARLIER_FOLDER))
    ]
    if not found:
        raise InputError(say("empty", folder=str(folder)))
    return found


def run(folder: Path, out: Path | None, json: str | None, style: Path | None) -> int:
    name, language = folder.resolve().name, spoken.language
    out = out or Path(f"{file_stem(name)}-gempacheck")
    look, paths = load_style(style), _submissions(folder, out)
    stems = [file_stem(path.name).lower() for path in paths]
    jobs: list[Job] = [
        (
            path,
            out / f"{file_stem(path.name)}{f'-{index}' if stems.count(stem) > 1 else ''}-gempacheck",
            spoken.chosen,
            style,
        )
        for index, (path, stem) in enumerate(zip(paths, stems, strict=True))
    ]
    gc.freeze()
    checked = _check_all(jobs, min(os.cpu_count() or 1, len(jobs), _MOST_WORKERS))
    done = track(
        checked,
        say("checking").render(language),
        total=len(jobs),
        console=Terminal(language, stderr=True).console,
        transient=True,
        auto_refresh=False,
    )
    submissions = sorted(done, key=lambda each: (each.verdict.rank if each.verdict else -1, each.name))
    register = out / f"{file_stem(name)}-register-gempacheck.xlsx"
    replace_workbook(register, batch_workbook(submissions, name, language, look))
    if json:
        fields = [
            {"name": s.name, "verdict": s.verdict, "findings": s.findings, "report": s.report or None}
            for s in submissions
        ]
        write_json({"schema": 1, "submissions": fields}, json)
    if json != "-":
        terminal = Terminal(language)
        terminal.table(
            [[each.verdict or say("broken"), each.name, each.findings.partition("\n")[0]] for each in submissions]
        )
        terminal.line(text("cli.wrote", file=str(register)))
    verdicts = {each.verdict for each in submissions}
    return next((code for verdict, code in ((FAIL, 1), (None, 2), (Status.INCOMPLETE, 3)) if verdict in verdicts), 0)
